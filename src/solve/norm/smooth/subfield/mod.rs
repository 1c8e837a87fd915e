//! An element of rank one, from smooth norms in a maximal subfield E that need not be Galois.
//!
//! The algebra acts on E, and a maximal order acts on an ideal M of E. The order shows the class of
//! Mⁿ, and residue symbols say which n-th root M is. So the sizes depend on the centre alone, however
//! large the given presentation is. See `docs/methods/subfield.md`.

mod completion;
mod pair;
mod powers;

use super::attempts::{SPARE_SYMBOLS, from_relations};
use super::choice::small_generators;
use super::frame::Frame;
use crate::context::Context;
use crate::presentation::Ranked;
use crate::{CyclicAlgebra, Element, Field, Result};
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
    let (basis, generators) = small_generators(cx, algebra, count)?;
    let mut fields = 0;
    for x in generators {
        let x = x?;
        let f = x.characteristic_polynomial()?;
        let found = match Ranked::one(algebra).lowered(&x, &f)? {
            Some(z) => (z.rank == 1).then_some(z.element),
            None => {
                fields += 1;
                let field = Field::quotient(&algebra.centre().unused_name("e"), &f)?;
                in_field(cx, &basis, &x, &field)?
            }
        };
        if found.is_some() || fields == FIELDS {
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
