//! An element of rank one, from smooth norms in a maximal subfield E that need not be Galois.
//!
//! The algebra acts on E, and a maximal order acts on an ideal M of E. The order shows the class of
//! Mⁿ, and residue symbols say which n-th root M is. So the sizes depend on the centre alone, however
//! large the given presentation is. See `docs/methods/subfield.md`.

mod choice;
mod completion;
mod pair;
mod powers;

use super::frame::Frame;
use super::{SPARE_SYMBOLS, from_relations};
use crate::context::Context;
use crate::linear::Vector;
use crate::presentation::Ranked;
use crate::{CyclicAlgebra, Element, Field, Result, search};
use pair::Pair;

/// So many fields are tried.
const FIELDS: usize = 3;

/// An element of rank one in a split algebra of odd prime degree, for which about `count` elements
/// are compared; `None` if the norms are too long, or the search fails.
pub(in super::super) fn rank_one(
    cx: &Context,
    algebra: &CyclicAlgebra,
    count: usize,
) -> Result<Option<Element>> {
    let (ball, basis) = search::short_ball(cx, algebra, count)?;
    let (centre, flat, mut fields) = (algebra.centre(), Element::matrix_of(&basis).flat(), 0);
    // A norm of this length is factored in less time than the choice takes. A longer one must be easy.
    let factored = 100 + 5 * u64::from(count.max(1).ilog2());
    for point in choice::least_discriminants(cx, algebra, (&ball, &basis))? {
        let x = Element::new(algebra, flat.apply(&Vector::new(point))?);
        let f = x.characteristic_polynomial()?;
        let discriminant = f.discriminant()?;
        let norm = discriminant.absolute_norm()?;
        if norm.is_zero() || norm.height() > factored && !discriminant.has_easy_norm()? {
            continue;
        }
        let found = match Ranked::one(algebra).lowered(&x, &f)? {
            Some(z) => (z.rank == 1).then_some(z.element),
            None if fields == FIELDS => break,
            None => {
                fields += 1;
                centre.support(&[discriminant], &cx.primes)?;
                let field = Field::quotient(&centre.unused_name("e"), &f)?;
                in_field(cx, &basis, &x, &field)?
            }
        };
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}

/// The same from the field that x generates, and a basis of the order modulo the centre.
fn in_field(
    cx: &Context,
    order: &[Element],
    x: &Element,
    field: &Field,
) -> Result<Option<Element>> {
    cx.step("ring of integers", field)?;
    let integers = field.integers(&cx.primes)?;
    cx.step("smooth norms", field)?;
    let Some(pair) = Pair::new(order, x, field)? else {
        return Ok(None);
    };
    let ideal = pair.inverse_of_determinant(integers)?;
    let Some(frame) = Frame::new(cx, field, integers, &ideal, None)? else {
        return Ok(None);
    };
    let count = frame.rank() - field.base().absolute_degree() + SPARE_SYMBOLS;
    let symbols = |growth| pair.symbols(&frame, count << growth);
    from_relations(cx, &frame, symbols, |divisors, factors| {
        let delta = powers::reduce(cx, &frame, divisors, factors)?;
        delta.map_or(Ok(None), |delta| pair.rank_one(cx, &delta))
    })
}

#[cfg(test)]
mod tests;
