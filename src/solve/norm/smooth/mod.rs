//! Norm equations from elements with smooth norms, with no class group.
//!
//! Take an ideal J of L with the norm (a). Collect elements g of J for which N(g)/a has only small
//! primes of K, and find a product z of them for which N(z)/a is an n-th power. That is sparse linear
//! algebra modulo n, with one equation for each prime of K. See `docs/methods/smooth.md`.

mod attempts;
mod choice;
mod collect;
mod compact;
mod divisors;
mod frame;
mod grid;
mod halves;
mod ideals;
mod places;
mod product;
mod roots;
mod sieve;
mod subfield;
mod symbols;
mod system;
mod trial;
mod wide;

use crate::Result;
use crate::context::Context;
use crate::field::{CyclicExtension, FieldElement};
use attempts::{SPARE_SYMBOLS, from_relations};
pub(super) use choice::small_generators;
use frame::Frame;
pub(super) use subfield::rank_one;
use symbols::Symbol;

/// Of L over Q. Exponents modulo n are bytes, and sums of two must be.
const MAX_DEGREE: usize = 127;

/// A solution for a degree that is a prime power; `None` if the norms are too long, or the search fails.
pub(super) fn solve(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    if extension.field().absolute_degree() > MAX_DEGREE {
        return Ok(None);
    }
    cx.step("smooth norms", extension.field())?;
    let Some(frame) = Frame::of_norm(cx, extension, value)? else {
        return Ok(None);
    };
    let (n, d) = (extension.degree(), extension.base().absolute_degree());
    // Over Q the only unit is −1, which is an odd power.
    let count = if d == 1 && n % 2 == 1 {
        0
    } else {
        d + SPARE_SYMBOLS
    };
    let symbols = |growth| Symbol::of_norms((&frame, extension), value, count << growth);
    from_relations(cx, &frame, symbols, |divisors, factors| {
        let Some(z) = product::reduce(cx, (&frame, extension), divisors, &factors)? else {
            return Ok(None);
        };
        let root = value.div(&extension.norm(&z)?)?.root(n)?;
        root.map(|k| z.mul(&k)).transpose()
    })
}

#[cfg(test)]
mod tests;
