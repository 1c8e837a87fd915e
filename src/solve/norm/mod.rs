//! Norm equations that are known to be solvable, each by the method that should be cheapest.

mod relations;
mod residues;

use num_bigint::BigInt;

use super::prime_powers::prime_power_parts;
use super::{Answer, Context, descent, forms, order, paper, reduction};
use crate::field::{CyclicExtension, FieldElement};
use crate::{Error, Result};

/// Up to this height, a solution costs later steps less than its reduction would.
const MODEST_BITS: u64 = 32;

/// A solution of N(x) = value, small if the context asks for that.
pub(crate) fn solve(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<FieldElement> {
    reduction::shrink(cx, extension, &any_solution(cx, extension, value)?)
}

/// A solution for a caller that makes its own result small, and minds only a very long one.
pub(crate) fn solve_roughly(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<FieldElement> {
    let x = any_solution(cx, extension, value)?;
    match x.height() {
        ..=MODEST_BITS => Ok(x),
        _ => reduction::shrink(cx, extension, &x),
    }
}

fn any_solution(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<FieldElement> {
    let (base, n) = (extension.base(), extension.degree());
    if let Some(root) = root_in_base(value, n)? {
        return extension.field().embed(&root);
    }
    Ok(if base.is_finite() {
        as_in_paper(cx, extension, value)?
    } else if n == 2 && base.is_rationals() {
        forms::quadratic_norm(cx, extension, value)?
    } else if prime_power_parts(n).len() > 1 {
        descent::norm_by_parts(cx, extension, value)?
    } else if order_is_cheaper(cx, extension)?
        && let Some(x) = order::norm_equation(cx, extension, value)?
    {
        x
    } else if let Some(x) = relations::solve(cx, extension, value)? {
        x
    } else {
        as_in_paper(cx, extension, value)?
    })
}

/// An n-th root of a rational value, where there is one.
fn root_in_base(value: &FieldElement, n: usize) -> Result<Option<FieldElement>> {
    let Some(x) = value
        .to_rational()
        .filter(|x| n % 2 == 1 || *x.numer() > BigInt::ZERO)
    else {
        return Ok(None);
    };
    let root = value
        .field()
        .integer(x.numer().nth_root(n as u32))
        .div(&value.field().integer(x.denom().nth_root(n as u32)))?;
    Ok((root.pow(n)? == *value).then_some(root))
}

/// A maximal order costs a polynomial in the dimension of the algebra and hardly depends on the
/// discriminant of L. A class group is cheap in any degree while that discriminant is small, and
/// then soon out of reach. The thresholds are estimates of where the two meet.
fn order_is_cheaper(cx: &Context, extension: &CyclicExtension) -> Result<bool> {
    let (n, d) = (extension.degree(), extension.base().absolute_degree());
    let digits = extension.integers(&cx.primes)?.nf.discriminant()?.bits() as usize * 3 / 10;
    Ok(match (d, n) {
        (1, ..=3) => true,
        (1, 4 | 5) => digits >= 3 * n,
        (1, _) => digits >= 4 * n,
        _ => digits >= 8 + 2 * n * d,
    })
}

fn as_in_paper(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<FieldElement> {
    match paper::any_solution(cx, extension, value)? {
        Answer::Yes(x) => Ok(x),
        Answer::No(_) => Err(Error::Inconclusive(
            "rnfisnorm found no solution of a norm equation that is solvable at every place".into(),
        )),
    }
}
