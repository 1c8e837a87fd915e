//! Algorithm 3 for cyclic algebras, without its n⁴ unknowns.
//!
//! Let (x₁, x₂) solve the splitting system of (F/K, z, 1, (a₁, 1/a₂)), and put Zᵢ = xᵢ·σᵢ. Then F is
//! a left A₁-module, with v₁ acting as Z₁, and a right A₂-module, with v₂ acting as Z₂⁻¹. Choosing a
//! generator e of F is choosing the matrix X of step 2, and χ is given by a·e = e·χ(a).

use crate::field::{Compositum, FieldElement, Side};
use crate::{CyclicAlgebra, Element, Matrix, Result};

/// χ(θ₁) and χ(v₁) for a nonzero e in F = L₁ ⊗ L₂, which need not be a field. `None` if e does not
/// generate F, which can happen only when the target is not a division algebra.
pub(super) fn images_from_generator(
    f: &Compositum,
    source: &CyclicAlgebra,
    target: &CyclicAlgebra,
    x: &[FieldElement; 2],
    e: &FieldElement,
) -> Result<Option<Vec<Element>>> {
    if e.is_zero() {
        return Ok(None);
    }
    let (l2, n, e) = (target.extension(), target.degree(), f.ring().embed(e)?);
    let over_l2 = |elements: &[FieldElement]| {
        let columns = elements.iter().map(|y| f.coefficients(Side::Second, y));
        Matrix::from_columns(l2.field(), n, &columns.collect::<Result<Vec<_>>>()?)
    };
    // e·(c·v₂ⁱ) = σ₂⁻ⁱ(c)·Z₂⁻ⁱ(e), and Z₂⁻ⁱ = a₂·Z₂ⁿ⁻ⁱ.
    let mut orbit = vec![e.clone(); n];
    let mut power = e.mul(target.a())?;
    for slot in orbit[1..].iter_mut().rev() {
        power = f.apply(Side::Second, 1, &power)?.mul(&x[1])?;
        *slot = power.clone();
    }
    let theta_e = e.mul(&source.extension().field().generator())?;
    let v_e = f.apply(Side::First, 1, &e)?.mul(&x[0])?;
    // If both lie in e·A₂, that is a sub-bimodule. F is simple, so e then generates it.
    let scales = orbit
        .iter()
        .map(|y| l2.base().rational(&y.denominator()?.into()));
    let scales = match l2.field().has_lattices() {
        true => scales.collect::<Result<Vec<_>>>()?,
        false => vec![l2.base().one(); n],
    };
    let cleared: Result<Vec<_>> = orbit.iter().zip(&scales).map(|(y, c)| y.mul(c)).collect();
    let Some(solution) = over_l2(&cleared?)?.solve_square(&over_l2(&[theta_e, v_e])?)? else {
        return Ok(None);
    };
    let image = |column: &Vec<FieldElement>| {
        let coefficients = (0..)
            .zip(column)
            .map(|(i, c)| l2.apply(i, &c.mul(&scales[i as usize])?));
        target.sum(&coefficients.collect::<Result<Vec<_>>>()?)
    };
    let images: Result<_> = solution.columns().iter().map(image).collect();
    images.map(Some)
}
