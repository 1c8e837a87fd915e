//! Collecting relations until they give a product, with ever larger bases.

use super::collect::Collector;
use super::divisors::Divisors;
use super::frame::Frame;
use super::product::Factor;
use super::symbols::Symbol;
use super::system::{Outcome, System};
use crate::Result;
use crate::context::Context;

/// How often the base of primes is enlarged. In the end it generates the class group.
const ATTEMPTS: u32 = 4;
/// The most lattices that are searched before the relations are counted again.
const MAX_ROUND: usize = 512;
/// Residue symbols beyond the rank of the units. Each makes a false solution half as likely at most.
pub(super) const SPARE_SYMBOLS: usize = 12;

/// What `finish` makes of a product of relations with trivial symbols. Each time that it fails, the
/// base grows, and `symbols` is asked for twice as many.
pub(super) fn from_relations<T>(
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
    let (n, d) = (frame.degree(), frame.rank() / frame.conjugates());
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
