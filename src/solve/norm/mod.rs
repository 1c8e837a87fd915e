//! Norm equations that are known to be solvable, each by the method that should be cheapest.

mod character_field;
pub(super) mod common_slot;
pub(crate) mod general;
pub(super) mod kummer;
mod quartic;
pub(super) mod quaternion;

mod smooth;

use num_integer::Integer;

use super::{paper, quadratic, reduction, route};
use crate::context::Context;
use crate::field::prime_powers::prime_power_parts;
use crate::field::{Compositum, CyclicExtension, FieldElement, Kind};
use crate::presentation::pure_generator;
use crate::{CyclicAlgebra, Element, Error, Result, local, search};

pub(super) use character_field::{CharacterField, order};

/// Up to this height, a solution costs later steps less than its reduction would.
const MODEST_BITS: u64 = 32;
/// A method gives `None` if it does not apply, or gives up.
type Method = fn(&Context, &CyclicExtension, &FieldElement) -> Result<Option<FieldElement>>;

/// In the order in which they are tried.
const METHODS: &[Method] = &[
    in_base,
    over_rationals,
    in_finite_field,
    in_degree_two,
    kummer::solve,
    by_parts,
    quartic::solve,
    by_short_elements,
    in_small_subfield,
    smooth::solve,
    last_resort,
];

/// A solution of N(x) = value, small if the context asks for that.
pub(crate) fn solve(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<FieldElement> {
    if extension.field().absolute_degree() > kummer::REDUCED_DEGREE
        && let Some(x) = kummer::solve(cx, extension, value)?
    {
        return Ok(x);
    }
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

/// A solution whose partial norms are small too.
pub(crate) fn solve_evenly(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<FieldElement> {
    reduction::balanced(cx, extension, &any_solution(cx, extension, value)?)
}

fn any_solution(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<FieldElement> {
    let found = METHODS
        .iter()
        .find_map(|method| method(cx, extension, value).transpose());
    found.unwrap_or_else(|| {
        Err(Error::Inconclusive(
            "no solution was found of a norm equation that is solvable at every place".into(),
        ))
    })
}

/// An n-th root of the value in the field below.
fn in_base(
    _: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    let root = match extension.degree() {
        1 => Some(value.clone()),
        n => value.rational_root(n)?,
    };
    root.map(|x| extension.field().embed(&x)).transpose()
}

/// There the paper's random search is the fast method.
fn in_finite_field(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    match extension.base().kind() {
        Kind::Finite => as_in_paper(cx, extension, value),
        Kind::Number => Ok(None),
    }
}

fn as_in_paper(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    Ok(paper::any_solution(cx, extension, value)?.yes())
}

/// A rational point on a conic, or over a larger field a zero divisor of a quaternion algebra.
fn in_degree_two(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    match extension.degree() {
        2 if extension.base().is_rationals() => {
            quadratic::quadratic_norm(cx, extension, value).map(Some)
        }
        2 => {
            let [root, square] = pure_generator(extension)?;
            let [x, y] = quaternion::represent(cx, &square, value)?;
            root.mul(&y)?.add(&x).map(Some)
        }
        _ => Ok(None),
    }
}

/// A solution with rational coefficients, if the equation has them and is solvable over Q.
fn over_rationals(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    let rational = value.in_subfield(extension.base().prime_field());
    let Some(value) = rational.filter(|_| extension.is_from_rationals()) else {
        return Ok(None);
    };
    let smaller = extension.over_rationals()?;
    let algebra = CyclicAlgebra::new(&smaller, value.clone())?;
    if local::splitting_obstruction(cx, &algebra)?.is_some() {
        return Ok(None);
    }
    let x = solve_roughly(cx, &smaller, &value)?;
    extension.field().element(&x.coefficients()).map(Some)
}

/// From an element of rank one in a maximal order.
fn by_short_elements(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    let Some(work) = route::norm_search(cx, extension)? else {
        return Ok(None);
    };
    search_within(cx, extension, value, work)
}

/// Smooth norms fail by rare bad luck in a small field, and for their length in a large one.
fn last_resort(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    match route::is_small(cx, extension)? {
        true => as_in_paper(cx, extension, value),
        false => search_within(cx, extension, value, u64::MAX),
    }
}

/// From smooth norms in the field of a short element of a maximal order.
fn in_small_subfield(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    let Some(count) = route::subfield_samples(cx, extension)? else {
        return Ok(None);
    };
    from_rank_one(cx, extension, value, |algebra| {
        smooth::rank_one(cx, algebra, count)
    })
}

fn search_within(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
    work: u64,
) -> Result<Option<FieldElement>> {
    from_rank_one(cx, extension, value, |algebra| {
        search::rank_one(cx, algebra, work)
    })
}

fn from_rank_one(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
    rank_one: impl FnOnce(&CyclicAlgebra) -> Result<Option<Element>>,
) -> Result<Option<FieldElement>> {
    let k = search::balancing_factor(cx, value, extension.degree())?;
    let algebra = CyclicAlgebra::new(extension, k.pow(extension.degree())?.mul(value)?)?;
    let z = rank_one(&algebra)?;
    z.map(|z| search::norm_solution(&algebra, &z)?.div(&k))
        .transpose()
}

/// Solves a norm equation in the subfields of prime-power degree q. An element of norm c there has
/// norm c^(n/q) from L, and the n/q have no common factor.
fn by_parts(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    let n = extension.degree();
    if prime_power_parts(n).len() == 1 {
        return Ok(None);
    }
    let f = Compositum::with_base(extension)?;
    let (mut x, mut rest) = (extension.field().one(), 1);
    for q in prime_power_parts(n) {
        let exponent = ((n / q) as i64).extended_gcd(&(q as i64)).x;
        let subfield = CharacterField::new(&f, (n / q, 0))?;
        let z = subfield.solve(cx, &|l, c| solve_roughly(cx, l, c), value)?;
        x = x.mul(&z.known_in(extension.field())?.pow(exponent)?)?;
        rest -= exponent * (n / q) as i64;
    }
    x.mul(&value.pow(rest / n as i64)?).map(Some)
}
