//! Algebras of degree 2 over Q, by quadratic forms and with no ring of integers.

use num_bigint::BigInt;
use num_traits::Signed;

use super::quadratic::{fraction, primes_of};
use super::standard::{Standard, square};
use super::{ideal, is_promised, lattice, table};
use crate::Result;
use crate::algebra::{Algebra, Element, Map, MatrixAlgebra};
use crate::pari::routines::quadratic;
use crate::solve::Context;

/// Whether the methods here are the ones to use.
pub(super) fn applies(cx: &Context, algebra: &Algebra) -> bool {
    is_promised(cx) && algebra.degree() == 2 && algebra.centre().is_rationals()
}

/// Whether these are quaternion or matrix algebras over Q with the same Hilbert symbols.
pub(crate) fn hilbert_symbols_agree(cx: &Context, left: &Algebra, right: &Algebra) -> Result<bool> {
    let has_symbols = |x: &Algebra| {
        applies(cx, x) && (x.as_quaternion().is_some() || x.as_matrix_algebra().is_some())
    };
    if !has_symbols(left) || !has_symbols(right) {
        return Ok(false);
    }
    if left == right {
        return Ok(true);
    }
    cx.step("Hilbert symbols", left.centre())?;
    let mut values = Vec::new();
    for h in [left, right].into_iter().filter_map(Algebra::as_quaternion) {
        if evident_zero_divisor(&[h.i(), h.j()])?.is_none() {
            values.extend([fraction(h.a())?, fraction(h.b())?]);
        }
    }
    // The real place is PARI's 0. By the product formula, the prime 2 need not be looked at.
    for p in primes_of(cx, &values)?.iter().chain([&BigInt::ZERO]) {
        let mut product = 1;
        for pair in values.chunks(2) {
            product *= quadratic::hilbert(&(&pair[0]).into(), &(&pair[1]).into(), &p.into())?;
        }
        if product != 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Two anticommuting elements of trace zero.
fn frame(cx: &Context, algebra: &Algebra) -> Result<[Element; 2]> {
    if let Some(h) = algebra.as_quaternion() {
        return Ok([h.i(), h.j()]);
    }
    match algebra.as_cyclic() {
        Some(cyclic) => Ok([table::traceless(&cyclic.theta())?, cyclic.v()]),
        None => table::anticommuting_pair(cx, algebra),
    }
}

/// A zero divisor that takes no factoring, because i², j² or k² is a square.
fn evident_zero_divisor([i, j]: &[Element; 2]) -> Result<Option<Element>> {
    let (a, b) = (square(i)?, square(j)?);
    for (position, c) in [a.clone(), b.clone(), -a * b].into_iter().enumerate() {
        let (whole, q) = (c.numer() * c.denom(), i.algebra().centre());
        let root = whole.abs().sqrt();
        if &root * &root == whole {
            let root = q.integer(root).div(&q.integer(c.denom().clone()))?;
            let x = &[i.clone(), j.clone(), i.mul(j)?][position];
            return x.add(&x.algebra().scalar(&root)?).map(Some);
        }
    }
    Ok(None)
}

/// A zero divisor of an algebra that is known to be split.
pub(super) fn zero_divisor(cx: &Context, algebra: &Algebra) -> Result<Element> {
    cx.step("rational point on a conic", algebra.centre())?;
    let frame = frame(cx, algebra)?;
    match evident_zero_divisor(&frame)? {
        Some(e) => Ok(e),
        None => Standard::new(cx, &frame)?.zero_divisor(cx),
    }
}

/// A map between algebras that are known to be isomorphic.
pub(super) fn isomorphism(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Map> {
    let frames = [frame(cx, source)?, frame(cx, target)?];
    let through_matrices = || {
        let back = ideal::splitting(cx, &zero_divisor(cx, target)?)?.inverse()?;
        ideal::splitting(cx, &zero_divisor(cx, source)?)?.then(&back)
    };
    if evident_zero_divisor(&frames[0])?.is_some() || evident_zero_divisor(&frames[1])?.is_some() {
        return through_matrices();
    }
    let (left, right) = (
        Standard::new(cx, &frames[0])?,
        Standard::new(cx, &frames[1])?,
    );
    if *left.algebra == *right.algebra {
        return left.transport(&right, &lattice::columns_of(&right.algebra.generators())?);
    }
    if hilbert_symbols_agree(cx, &left.algebra, &*MatrixAlgebra::new(source.centre(), 2)?)? {
        return through_matrices();
    }
    cx.step("zeros of quadratic forms", source.centre())?;
    left.map_to(cx, &right)
}
