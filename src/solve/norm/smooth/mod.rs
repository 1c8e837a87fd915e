//! Norm equations from elements with smooth norms, with no class group.
//!
//! Take an ideal J of L with the norm (a). Collect elements g of J for which N(g)/a has only small
//! primes of K, and find a product z of them for which N(z)/a is an n-th power. That is sparse linear
//! algebra modulo n, with one equation for each prime of K. See `docs/methods/smooth.md`.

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
pub(super) use choice::small_generators;
use collect::Collector;
use divisors::Divisors;
use frame::Frame;
use product::Factor;
pub(super) use subfield::rank_one;
use symbols::Symbol;
use system::{Outcome, System};

/// Of L over Q. Exponents modulo n are bytes, and sums of two must be.
const MAX_DEGREE: usize = 127;
/// How often the base of primes is enlarged. In the end it generates the class group.
const ATTEMPTS: u32 = 4;
/// The most lattices that are searched before the relations are counted again.
const MAX_ROUND: usize = 512;
/// Residue symbols beyond the degree of K. Each makes a false solution half as likely at most.
const SPARE_SYMBOLS: usize = 12;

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

/// What `finish` makes of a product of relations with trivial symbols. Each time that it fails, the
/// base grows, and `symbols` is asked for twice as many.
fn from_relations<T>(
    cx: &Context,
    frame: &Frame,
    symbols: impl Fn(u32) -> Result<Vec<Symbol>>,
    finish: impl Fn(&Divisors, Vec<Factor>) -> Result<Option<T>>,
) -> Result<Option<T>> {
    for growth in 0..ATTEMPTS {
        let Some(collector) = Collector::new(cx, frame, growth)? else {
            break;
        };
        if let Some(x) = with_base(cx, frame, collector, &symbols(growth)?, &finish)? {
            return Ok(Some(x));
        }
    }
    Ok(None)
}

fn with_base<T>(
    cx: &Context,
    frame: &Frame,
    mut collector: Collector,
    symbols: &[Symbol],
    finish: impl Fn(&Divisors, Vec<Factor>) -> Result<Option<T>>,
) -> Result<Option<T>> {
    // The symbols have a rank of about d.
    let (n, d) = (frame.degree, frame.rank() / frame.conjugates);
    let mut system = System::new(Divisors::new(frame, collector.small), n, collector.small);
    let mut excess = d + 2;
    while excess < 4 * collector.size + 64 * d {
        let Some(relations) = collector.search(cx, (collector.searched / 8 + 1).min(MAX_ROUND))?
        else {
            break;
        };
        system.extend(relations);
        let (found, wanted) = (system.full(collector.bound), collector.size);
        cx.step(
            &format!("smooth norms: {found} of about {wanted} relations"),
            frame.field,
        )?;
        if 2 * found < wanted {
            continue;
        }
        match system.solve(cx, symbols, excess)? {
            Outcome::TooFew => {}
            Outcome::None { surplus } => excess = surplus + surplus / 4 + 1,
            Outcome::Product(exponents) => {
                return finish(&system.divisors, system.factors(&exponents));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests;
