//! From any order to a maximal one, one prime at a time.

use num_traits::{One, Zero};

use super::hereditary::{Outcome, Residue};
use super::ideal::Ideal;
use super::ring::{Order, not_an_order};
use crate::context::Context;
use crate::field::{coprime_pieces, multiplicity};
use crate::lattice::{Modulus, Subgroup};
use crate::linear::modp::Prime;
use crate::{BigInt, Error, Invariant, Matrix, Place, Result};

/// Invariants at some finite places.
pub(crate) type Local = Vec<(Place, Invariant)>;

/// A maximal order that contains `start`, and the invariants above the primes of that one's
/// discriminant. Gcds with `helpers` split it before it is factored.
pub(super) fn maximal(cx: &Context, start: &Order, helpers: Vec<BigInt>) -> Result<(Order, Local)> {
    // Every prime needs these, so they are found before any thread starts.
    start.products().and(start.inverse())?;
    let (start, helpers) = without_factoring(cx, start.clone(), helpers)?;
    let discriminant = std::slice::from_ref(&start.discriminant);
    let primes = cx.primes.dividing_with(discriminant, &helpers)?;
    let at = |p: &BigInt| maximal_at(cx, start.clone(), p);
    let found = match start.rank() {
        ..THREAD_RANK => primes.iter().map(at).collect::<Result<_>>()?,
        _ => cx.in_parallel(&primes, at)?,
    };
    let (mut orders, invariants): (Vec<Order>, Vec<Local>) = found.into_iter().unzip();
    orders.retain(|order| order.discriminant != start.discriminant);
    let order = match orders.len() {
        0 | 1 => orders.pop().unwrap_or(start),
        _ => start.enlarged(start.plus(&Matrix::beside(orders.iter().map(|x| x.basis())))?)?,
    };
    Ok((order, invariants.concat()))
}

/// In a lower rank, a prime is dealt with sooner than a thread is started.
const THREAD_RANK: usize = 25;

/// Treats the composite parts of the discriminant as primes for as long as the order grows. This
/// removes what only an awkward basis put there. The helpers gain the divisors that show up.
fn without_factoring(
    cx: &Context,
    mut order: Order,
    mut helpers: Vec<BigInt>,
) -> Result<(Order, Vec<BigInt>)> {
    let mut random = fastrand::Rng::with_seed(0);
    helpers.extend(cx.primes.known());
    let mut finished = Vec::new();
    // Each round makes the discriminant smaller, or splits or finishes one of its parts.
    loop {
        helpers.push(order.discriminant.clone());
        helpers = coprime_pieces(&helpers)?;
        helpers.retain(|q| !order.is_unramified_at(q));
        let Some(q) = helpers.iter().find(|&q| !finished.contains(q)).cloned() else {
            return Ok((order, helpers));
        };
        if q.bits() <= 64 || cx.primes.accepts(&q)? {
            finished.push(q);
            continue;
        }
        // The x with Tr(x·O) ⊂ qZ are an ideal.
        let modulus = Modulus::Composite(q.clone());
        let whole = Matrix::rational_identity(order.rank());
        let kernel = modulus.kernel_within(&whole, &order.trace_form()?)?;
        let ideal = modulus.span(&kernel.ok_or_else(not_an_order)?)?;
        if ideal.pivots.iter().any(|d| !d.is_one() && *d != q) {
            helpers.extend(ideal.pivots);
        } else if let Some(larger) =
            Ideal::preimage(&order, &ideal)?.larger_left_order(&modulus, &mut random)?
        {
            order = larger;
        } else {
            finished.push(q);
        }
    }
}

/// An order that is maximal at p and unchanged elsewhere, and the invariants above p.
pub(super) fn maximal_at(cx: &Context, mut order: Order, p: &BigInt) -> Result<(Order, Local)> {
    let algebra = order.algebra().clone();
    let (prime, places) = (Prime::new(p), algebra.centre().places_above(p, &cx.primes)?);
    let (modulus, mut random) = (Modulus::Prime(prime.clone()), fastrand::Rng::with_seed(0));
    let e = places.iter().map(|place| place.ideal.e).max().unwrap_or(1);
    // Each round but the last divides the discriminant by a power of p.
    'grow: while !order.is_unramified_at(p) {
        let radical = order.radical(&prime, e, &mut random)?;
        let ideal = Ideal::preimage(&order, &Subgroup::of(&radical))?;
        if let Some(larger) = ideal.larger_left_order(&modulus, &mut random)? {
            order = larger;
            continue;
        }
        let (mut invariants, mut exponent) = (Vec::new(), 0);
        for place in &places {
            match Residue::new(&order, &radical, place)?.examine(&mut random)? {
                Outcome::Larger(larger) => {
                    order = *larger;
                    continue 'grow;
                }
                Outcome::Maximal(invariant) => {
                    let dimension = algebra.dimension();
                    exponent +=
                        place.ideal.f * (dimension - dimension / *invariant.denom() as usize);
                    invariants.push((Place::Finite(place.clone()), invariant));
                }
            }
        }
        if multiplicity(&order.discriminant, p) != exponent {
            return Err(Error::internal(format!(
                "the local indices above {p} do not give the discriminant"
            )));
        }
        return Ok((order, invariants));
    }
    let split = |place| (Place::Finite(place), Invariant::zero());
    Ok((order, places.into_iter().map(split).collect()))
}
