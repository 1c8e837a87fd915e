//! The reduced norms of the local units of a quaternion order.

use num_integer::Integer;

use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::{Element, FieldElement, FinitePlace, FractionalIdeal, Result};

/// The primes at which Eichler's symbol is 0. At the others, every unit is the norm of a unit.
///
/// They divide trd(x)² − 4·nrd(x) for all x, so the rest of the discriminant is not factored.
pub(super) fn residually_ramified(cx: &Context, order: &Order) -> Result<Vec<FinitePlace>> {
    let (field, basis) = (order.field(), order.basis());
    let traces = basis.iter().map(Element::reduced_trace);
    let traces: Vec<_> = traces.collect::<Result<_>>()?;
    // The bilinear form of that expression has the same primes. Above 2 it is trd(x)·trd(y).
    let (gram, mut values) = (order.norm_gram()?.rows(), Vec::new());
    for (i, row) in gram.iter().enumerate() {
        for (j, x) in row[..=i].iter().enumerate() {
            values.push(traces[i].mul(&traces[j])?.sub(&x.add(x)?)?);
        }
    }
    let factors = FractionalIdeal::new(field, &values)?.factors(&cx.primes)?;
    Ok(factors.into_iter().map(|(place, _)| place).collect())
}

/// At such a prime, units that generate the norms of the order's units together with the squares.
///
/// The units are those of K_P times 1 + J, for the radical J. At an odd prime 1 + J has only square
/// norms. Above 2, the chain J ⊃ J² + P·O ⊃ P·O ⊃ P²·O ⊃ … has elementary abelian steps, and the
/// norms of 1 + P²ᵉ⁺¹·O are squares.
pub(super) fn generators(order: &Order, place: &FinitePlace) -> Result<Vec<FieldElement>> {
    if place.prime().is_odd() {
        return Ok(Vec::new());
    }
    let radical = order.radical(place)?;
    let mut steps = radical.basis();
    steps.extend(radical.mul(&radical)?.basis());
    let mut layer = order.basis();
    for _ in 0..2 * place.ideal.e {
        for x in &mut layer {
            *x = x.scale(&place.uniformizer())?;
        }
        steps.extend_from_slice(&layer);
    }
    let one = order.algebra().one();
    steps.iter().map(|x| one.add(x)?.reduced_norm()).collect()
}
