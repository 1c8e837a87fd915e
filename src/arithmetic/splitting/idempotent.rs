//! An idempotent of rank one in an order, modulo a power of a prime at which it is a matrix ring.

use super::truncation::{Truncation, doublings, modulo};
use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::linear::IntegerMatrix;
use crate::{Element, Error, Matrix, Polynomial, Result};

/// Over a finite field, at least one matrix in five has a simple eigenvalue.
const TRIALS: usize = 400;

/// One modulo P: the projection onto the eigenvector of a simple eigenvalue of some element.
pub(super) fn modulo_prime(cx: &Context, at: &Truncation, order: &Order) -> Result<Element> {
    let (algebra, mut random) = (order.algebra(), fastrand::Rng::with_seed(0));
    let (centre, flat) = (algebra.centre(), order.flat());
    for _ in 0..TRIALS {
        cx.step("an idempotent modulo the prime", centre)?;
        let column = IntegerMatrix::random_column(flat.width(), &mut random);
        let x = Element::new(algebra, flat.mul(&column)?.vector(0));
        let f = Matrix::from_rows(centre, &[x.characteristic_polynomial()?.coefficients()])?;
        let f = Polynomial::new(at.residue_field(), &at.residues(&f)?.rows()[0])?;
        let is_simple = |(g, power): &(Polynomial, usize)| g.degree() == 1 && *power == 1;
        if let Some((linear, _)) = f.factors()?.into_iter().find(is_simple) {
            let rest = f.quotient(&linear)?;
            let projection = rest.quotient(&rest.remainder(&linear)?)?;
            let projection = at.lift(projection.coefficients())?;
            return x.substitute_in(&Polynomial::new(centre, &projection)?);
        }
    }
    Err(Error::Inconclusive(format!(
        "none of {TRIALS} random elements has a simple eigenvalue modulo the prime"
    )))
}

/// The lift to Pᵏ of an idempotent modulo P, by Newton's iteration e ↦ 3·e² − 2·e³.
pub(super) fn lifted(
    cx: &Context,
    at: &Truncation,
    order: &Order,
    e: &Element,
    k: usize,
) -> Result<Element> {
    let (algebra, inverse, mut e) = (order.algebra(), order.flat().inverted()?, e.clone());
    let three = algebra.scalar(&algebra.centre().integer(3))?;
    for k in doublings(k) {
        cx.step("lifting an idempotent", algebra.centre())?;
        let next = e.mul(&e)?.mul(&three.sub(&e.add(&e)?)?)?;
        let coordinates = inverse.mul(&Matrix::rational([next.flat()]))?;
        let flat = order.flat().mul(&modulo(&coordinates, &at.modulus(k))?)?;
        e = Element::new(algebra, flat.vector(0));
    }
    Ok(e)
}
