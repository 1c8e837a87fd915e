//! Norm equations of degree 4, by four conics over K.
//!
//! A cyclic algebra of degree 4 whose square is split is a product of two quaternion algebras. If it
//! is split itself they are isomorphic, and an isomorphism gives an idempotent of rank one. See
//! `docs/methods/norms.md`.

use super::common_slot;
use super::quaternion::represent;
use crate::context::Context;
use crate::lattice::Lattice;
use crate::linear::Vector;
use crate::presentation::with_easy_norm;
use crate::solve::route;
use crate::{
    BigInt, CyclicAlgebra, CyclicExtension, Element, FieldElement, QuaternionAlgebra, Result,
    search,
};

pub(super) fn solve(
    cx: &Context,
    l: &CyclicExtension,
    a: &FieldElement,
) -> Result<Option<FieldElement>> {
    match route::prefers_conics(cx, l)? {
        true => by_conics(cx, l, a),
        false => Ok(None),
    }
}

fn by_conics(cx: &Context, l: &CyclicExtension, a: &FieldElement) -> Result<Option<FieldElement>> {
    cx.step("two quaternion algebras in one of degree 4", l.base())?;
    // σ² fixes the quadratic subfield K(δ), and σ sends δ to −δ.
    let delta = short_eigenvectors(cx, l, 1, -1)?.swap_remove(0);
    let square = delta.pow(2)?.known_in(l.base())?;
    let [x, y] = represent(cx, &square, &a.neg())?;
    let alpha = delta.mul(&y)?.add(&x)?;
    let trace = |x: &FieldElement| x.add(&l.apply(1, x)?)?.known_in(l.base());
    let first = |xi: &FieldElement| trace(&alpha.mul(&xi.pow(2)?)?);
    let second = |z: &FieldElement| trace(&l.apply(1, &alpha)?.mul(&z.pow(2)?)?);
    let xi = with_easy_value(cx, &short_eigenvectors(cx, l, 2, 1)?, first)?;
    let z = with_easy_value(cx, &short_eigenvectors(cx, l, 2, -1)?, second)?;
    let (Some((xi, q)), Some((z, r))) = (xi, z) else {
        return Ok(None);
    };

    // With α of norm −a and w = v², the element u = (α + w)·v has a square in K. It anticommutes with
    // δ, and both commute with w and with j.
    let algebra = CyclicAlgebra::new(l, a.clone())?;
    let lift = |x: &FieldElement| algebra.sum(std::slice::from_ref(x));
    let (conjugate, w) = (l.apply(1, &xi)?, algebra.v().pow(2)?);
    let (alpha, z) = (alpha.mul(&xi)?.div(&conjugate)?, z.div(&conjugate)?);
    let u = lift(&conjugate)?
        .mul(&lift(&alpha)?.add(&w)?)?
        .mul(&algebra.v())?;
    let left = lift(&z)?
        .mul(&w)?
        .add(&lift(&l.apply(1, &z)?.mul(&alpha)?)?)?;
    let right = lift(&alpha)?
        .sub(&w)?
        .mul(&lift(&xi.mul(&conjugate)?.div(&alpha)?)?)?;
    let j = left.mul(&right)?;

    let source = QuaternionAlgebra::new(square, a.mul(&q)?)?;
    let target = QuaternionAlgebra::new(a.clone(), q.mul(&r)?)?;
    let map = common_slot::isomorphism(cx, &source, &target)?;
    let basis = [algebra.one(), w.clone(), j.clone(), w.mul(&j)?];
    // An element times its image has the square of its own square, so adding that gives a projector.
    let projector = |own: Element, image: &Element, square: &FieldElement| {
        let image = Element::combination(&image.coordinates(), &basis)?;
        own.mul(&image)?.add(&algebra.scalar(square)?)
    };
    let rank_one = projector(lift(&delta)?, &map.images()[0], source.a())?.mul(&projector(
        u,
        &map.images()[1],
        source.b(),
    )?)?;
    search::norm_solution(&algebra, &rank_one).map(Some)
}

/// A short basis of the integers x with σᵏ(x) = sign·x.
fn short_eigenvectors(
    cx: &Context,
    l: &CyclicExtension,
    k: i64,
    sign: i64,
) -> Result<Vec<FieldElement>> {
    let (integers, field) = (l.integers(&cx.primes)?, l.field());
    let moved = l.power(k)?.embedding().matrix().mul(&integers.basis())?;
    let defect = moved.sub(&integers.basis().times(BigInt::from(sign))?)?;
    let short = Lattice::saturated(&defect.kernel()?)?.short_basis()?;
    short
        .vectors()
        .iter()
        .map(|x| integers.element(field, x))
        .collect()
}

/// A short sum of the elements, with its value, whose norm is easy to factor apart from the primes
/// that all values share.
fn with_easy_value(
    cx: &Context,
    basis: &[FieldElement],
    value: impl Fn(&FieldElement) -> Result<FieldElement>,
) -> Result<Option<(FieldElement, FieldElement)>> {
    let field = basis[0].field();
    let element = |flat: &Vector| FieldElement::new(field, flat.clone());
    let mut sized = Vec::new();
    for x in basis {
        let norm = value(x)?.absolute_norm()?;
        sized.extend((!norm.is_zero()).then(|| (norm.height(), x.flat().clone())));
    }
    if sized.is_empty() {
        return Ok(None);
    }
    let x = with_easy_norm(cx, sized, |x| value(&element(x)))?;
    let found = value(&element(&x))?;
    Ok((!found.is_zero()).then(|| (element(&x), found)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{NumberField, Solver, local};

    /// Gras's quartic fields, with values that are drawn until they are norms at every place.
    #[test]
    fn conics_solve_what_is_solvable_everywhere() -> Result<()> {
        let mut random = fastrand::Rng::with_seed(0);
        for centre in ["r^2 - 7", "r^2 + 1", "r^3 - 2*r + 5"] {
            let k = NumberField::parse(centre)?;
            let l = CyclicExtension::parse(
                &k,
                "t^4 - (r + 3)*t^3 - 6*t^2 + (r + 3)*t + 1",
                "(t - 1)/(t + 1)",
            )?;
            let solver = Solver::new();
            let cx = solver.context();
            let mut values = vec![k.integer(-4)];
            values.extend(
                (0..400)
                    .map(|_| k.random(&mut random, 30))
                    .filter(|a| a.height() > 1),
            );
            let is_norm = |a: &&FieldElement| {
                let algebra = CyclicAlgebra::new(&l, (*a).clone()).unwrap();
                local::splitting_obstruction(&cx, &algebra)
                    .unwrap()
                    .is_none()
            };
            let norms = Vec::from_iter(values.iter().filter(is_norm).take(3));
            assert!(!norms.is_empty());
            for a in norms {
                assert_eq!(l.norm(&by_conics(&cx, &l, a)?.unwrap())?, *a);
            }
        }
        Ok(())
    }
}
