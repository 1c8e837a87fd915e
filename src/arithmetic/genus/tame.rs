//! Conjugacy of local orders whose ternary lattice is split by each of its shortest vectors. These
//! are all orders at an odd prime, and those whose Gorenstein closure has an Eichler symbol other than 0.

use super::roots::Roots;
use super::span::Span;
use crate::{Element, Result};

/// Whether the methods of this file apply to a ternary lattice.
pub(super) fn applies(lattice: &Span) -> Result<bool> {
    Ok(lattice.at.of_two() == 0 || !lattice.dual()?.residual_form()?.polar()?.is_zero())
}

/// A g with g·`source`·g⁻¹ = `target`, if there is one.
///
/// A shortest vector of the target is carried into the source, and then a shortest one of its
/// complement. By Witt's theorem it does not matter where they arrive.
pub(super) fn conjugator(source: &Span, target: &Span) -> Result<Option<Element>> {
    let z = target.first()?;
    let (algebra, j) = (z.algebra(), target.orthogonal(&z)?.first()?);
    let Some(a) = Roots::new(&z, source, true, &algebra.basis())?.any()? else {
        return Ok(None);
    };
    let moved = Span::new(source.at, vec![z.clone(), j]).under(&a)?.basis;
    let (plane, factors) = (
        source.orthogonal(&moved[0])?,
        [algebra.one(), moved[0].clone()],
    );
    let Some(b) = Roots::new(&moved[1], &plane, true, &factors)?.any()? else {
        return Ok(None);
    };
    let g = a.mul(&b)?;
    Ok(source.equals(&target.under(&g)?)?.then_some(g))
}

/// Elements of the normalizer whose norms generate all its norms, modulo squares.
///
/// Conjugation by a pure quaternion is the negative of its reflection, and the reflections in
/// shortest vectors of the Jordan components give all spinor norms.
pub(super) fn normalizer(lattice: &Span) -> Result<Vec<Element>> {
    let (at, z) = (lattice.at, lattice.first()?);
    let plane = lattice.orthogonal(&z)?;
    let j = plane.first()?;
    let mut found = vec![z.clone(), j.clone()];
    if at.of_two() > 0 {
        found.extend(lattice.dual()?.gorenstein()?.units()?);
        return Ok(found);
    }
    let last = plane.orthogonal(&j)?.first()?;
    for pair in [vec![z, j.clone()], vec![j, last]] {
        found.extend(Span::new(at, pair).nonsquare()?);
    }
    Ok(found)
}
