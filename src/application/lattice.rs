//! Short integer vectors in a rational subspace.

use crate::algebra::Element;
use crate::field::{Field, FieldElement, NumberField};
use crate::pari::Gen;
use crate::pari::routines::{arithmetic, matrix};
use crate::{Error, Result};

/// The chosen columns of a matrix.
pub(super) fn select(matrix: &Gen, chosen: impl IntoIterator<Item = usize>) -> Result<Gen> {
    let columns: Vec<Gen> = matrix.entries().collect();
    Ok(Gen::matrix(chosen.into_iter().map(|j| columns[j].clone()))?)
}

/// a⁻¹·b for rational matrices, where a is known to be invertible.
pub(super) fn divide(a: &Gen, b: &Gen) -> Result<Gen> {
    matrix::solve_rational(a, b)?.ok_or_else(|| Error::internal("a basis is singular"))
}

/// As rows, an LLL-reduced basis of all integer vectors in the span of the rows of a nonzero
/// rational matrix.
pub(super) fn reduced_rows(spanning: &Gen) -> Result<Gen> {
    let rationals: Field = NumberField::rationals().into();
    let (rows, columns) = rationals.rank_profile(spanning)?;
    let independent = matrix::transpose(&select(&matrix::transpose(spanning)?, rows)?)?;
    let echelon = divide(&select(&independent, columns)?, &independent)?;
    // The rows are saturated once the columns span Zⁿ.
    let (integral, denominator) = arithmetic::cleared(&echelon)?;
    let saturated = divide(&matrix::mathnfmodid(&integral, &denominator)?, &integral)?;
    let basis = matrix::transpose(&saturated)?;
    let reduced = arithmetic::mul(&basis, &matrix::lll(&basis, 99)?)?;
    Ok(matrix::transpose(&reduced)?)
}

/// A short nonzero multiple of a nonzero x by an element of the span of `scalars` over the prime
/// field. Its first nonzero coordinate there is positive, and 1 over a finite field.
pub(super) fn short_multiple(x: &Element, scalars: &[FieldElement]) -> Result<Element> {
    let field = x.algebra().centre();
    let multiples = scalars.iter().map(|c| Ok(x.scale(c)?.flat().clone()));
    let mut candidates = multiples.collect::<Result<Vec<Gen>>>()?;
    if !field.is_finite() {
        let rows = reduced_rows(&matrix::transpose(&Gen::matrix(candidates)?)?)?;
        candidates = matrix::transpose(&rows)?.entries().collect();
    }
    let terms = |flat: &Gen| flat.entries().filter(|c| !c.is_zero()).count();
    let start = |flat: &Gen| flat.entries().position(|c| !c.is_zero());
    let best = candidates
        .into_iter()
        .filter(|flat| !flat.is_zero())
        .min_by_key(|flat| (flat.longest_integer(), terms(flat), start(flat)))
        .ok_or_else(|| Error::internal("an element has no nonzero multiple"))?;
    let first = best.get(start(&best).unwrap_or(0))?;
    let factor = match field.is_finite() {
        true => field.padded([first]).inverse()?,
        false => field.integer(first.sign()),
    };
    Element::new(x.algebra(), best).scale(&factor)
}
