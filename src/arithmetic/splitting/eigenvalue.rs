//! An exact splitting over the field of a simple eigenvalue of some element.

use super::action::{Frame, trace_against};
use super::conjugate::Conjugate;
use super::decimal::Decimal;
use crate::context::Context;
use crate::field::FEWEST_DIGITS;
use crate::syntax::notation::unused_name;
use crate::{Algebra, Element, Error, Field, FieldElement, Matrix, Polynomial, Result};

/// The generators that are tried first, since they give the simplest matrices.
const GENERATORS: usize = 8;
const TRIALS: usize = 200;

/// Matrices for the written generators over a field L = K(root), and an extension of the embedding
/// of K to L, which is real if that of K is.
pub(super) fn split(
    cx: &Context,
    algebra: &Algebra,
    place: &Conjugate,
) -> Result<(Vec<Matrix>, Conjugate)> {
    let mut random = fastrand::Rng::with_seed(0);
    let mut candidates = algebra.written_generators();
    candidates.truncate(GENERATORS);
    for _ in 0..TRIALS {
        for x in &candidates {
            cx.step("search for a simple eigenvalue", algebra.centre())?;
            let f = x.characteristic_polynomial()?;
            if let Some((root, above)) = simple_root(algebra, &f, place)? {
                return Ok((on_eigenvectors(x, &f, &root)?, above));
            }
        }
        candidates = triple(algebra, &mut random)?;
    }
    Err(Error::Inconclusive(format!(
        "none of {TRIALS} random elements has a simple eigenvalue at this place"
    )))
}

/// A random x of trace zero, a commutator y of it, and x·y. In degree 2 they anticommute, so one of
/// them has a positive square at each real place that splits the algebra, however skew the basis is.
fn triple(algebra: &Algebra, random: &mut fastrand::Rng) -> Result<Vec<Element>> {
    let [a, b, c] = std::array::from_fn(|_| algebra.random(random, 2));
    let commutator = |x: &Element, y: &Element| x.mul(y)?.sub(&y.mul(x)?);
    let x = commutator(&a, &b)?;
    let y = commutator(&x, &c)?;
    let product = x.mul(&y)?;
    let primitive = |x: Element| match x.is_zero() {
        true => Ok(x),
        false => Ok(Element::new(algebra, x.flat().primitive_part()?)),
    };
    [x, y, product, a].into_iter().map(primitive).collect()
}

/// A simple root of f, of the least degree over K that the place allows. Of its values above the
/// place, the one that lies furthest right, and then highest, is taken.
fn simple_root(
    algebra: &Algebra,
    f: &Polynomial,
    place: &Conjugate,
) -> Result<Option<(FieldElement, Conjugate)>> {
    for (g, _) in f.factors()?.iter().filter(|(_, power)| *power == 1) {
        if g.degree() == 1 {
            return Ok(Some((g.coefficient(0).neg(), place.clone())));
        }
        let field = Field::quotient(&unused_name(algebra, "w"), g)?;
        let (root, mut found) = ([field.generator()], Vec::new());
        for above in place.extensions(&field)? {
            if above.is_real() == place.is_real() {
                let value = Decimal::of(&above, &root, FEWEST_DIGITS)?.swap_remove(0);
                found.push((value.scaled, above));
            }
        }
        if let Some((_, above)) = found.into_iter().max_by(|x, y| x.0.cmp(&y.0)) {
            return Ok(Some((field.generator(), above)));
        }
    }
    Ok(None)
}

/// The action on the left ideal of h(x), which has rank one for h = f/(X − root).
fn on_eigenvectors(x: &Element, f: &Polynomial, root: &FieldElement) -> Result<Vec<Matrix>> {
    let (algebra, field) = (x.algebra(), root.field());
    let linear = Polynomial::new(field, &[root.neg(), field.one()])?;
    let h = Polynomial::new(field, f.coefficients())?.quotient(&linear)?;
    let powers = x.powers(algebra.degree())?;
    let traces: Result<Vec<_>> = powers.iter().map(trace_against).collect();
    let trace = Matrix::from_rows(field, &[h.coefficients()])?.mul(&Matrix::stacked(&traces?))?;
    let frame = Frame::choose(&trace, &algebra.basis(), Matrix::independent_columns)?;
    let (gram, pairings) = frame.pairings(algebra, &trace)?;
    let inverse = gram.inverted()?;
    pairings.iter().map(|x| inverse.mul(x)).collect()
}
