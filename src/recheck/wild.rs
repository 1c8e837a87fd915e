//! Symbols at wild primes, from those of a nearby element at all the other places.

use std::rc::Rc;

use fastrand::Rng;
use num_integer::Integer;
use num_traits::Zero;

use super::prime::Prime;
use super::ring;
use super::symbol::{self, Character};
use super::{Local, PlaceId, Places, factors, fault};
use crate::field::{FieldElement, Primes, coprime_pieces, is_proved_prime};
use crate::linear::Vector;
use crate::{BigInt, Error, Invariant, Result};

const ATTEMPTS: usize = 100_000;

/// The symbols of `x` at all places, among them all that are not 0.
pub(super) fn all_symbols(places: &Places, chi: &dyn Character, x: &FieldElement) -> Result<Local> {
    let (mut local, wild) = (
        symbol::where_tame(places, places.known, chi, x)?,
        wild_places(places, chi)?,
    );
    let is_alone = wild.len() == 1 && places.field.large_cyclotomic().is_some();
    for (place, prime) in wild {
        let symbol = match chi.in_completion(&prime, x, is_alone)? {
            Some(symbol) => symbol,
            // The norm of a nearby element would be far harder to factor than that of x.
            None if is_alone => -total(&local),
            None => symbol_at(places, chi, &prime, x)?,
        };
        local.push((place, symbol));
    }
    Ok(local)
}

fn total(local: &Local) -> Invariant {
    local.iter().map(|(_, x)| x).sum()
}

fn wild_places(places: &Places, chi: &dyn Character) -> Result<Vec<(PlaceId, Rc<Prime>)>> {
    let mut wild = Vec::new();
    for (place, prime) in places.above(chi.conductor())? {
        if chi.is_wild(&place, &prime)? {
            wild.push((place, prime));
        }
    }
    Ok(wild)
}

/// For a wild prime P, let c be x times an n-th power at P, and an n-th power at the other wild primes.
/// By reciprocity, the symbol at P is minus the sum of those of c at the places that are not wild.
pub(super) fn symbol_at(
    places: &Places,
    chi: &dyn Character,
    prime: &Prime,
    x: &FieldElement,
) -> Result<Invariant> {
    let mut below = Vec::from_iter(wild_places(places, chi)?.iter().map(|(_, w)| w.p.clone()));
    below.dedup();
    let (c, modulus) = nearby(places, &below, prime, x, chi.degree())?;
    let c = easy_solution(places, &c, &modulus)?;
    Ok(-total(&symbol::where_tame(
        places,
        &Primes::default(),
        chi,
        &c,
    )?))
}

/// An integer that is x times an n-th power at one prime, and an n-th power at all the others above
/// the primes `below`. So is any integer that is congruent to it modulo the second value.
///
/// A unit that is 1 modulo n·p² is a local n-th power, by the binomial series.
pub(super) fn nearby(
    places: &Places,
    below: &[BigInt],
    prime: &Prime,
    x: &FieldElement,
    n: i64,
) -> Result<(FieldElement, BigInt)> {
    let (ring, one) = (places.ring()?, places.field.one());
    let (v, x) = prime.without_powers(x, n)?;
    let power = |p: &BigInt| p.pow(factors::remove(n.into(), p).0 as u32 + 2);
    let extra = prime.p.pow(Integer::div_ceil(&v, &prime.e) as u32);
    let modulus = below.iter().map(power).product::<BigInt>() * extra;
    let reduced = |x: FieldElement| {
        let column = ring.coordinates(&x)?;
        ring.element(&column.sub(&column.over(&modulus)?.round()?.times(&modulus)?)?)
    };
    // This integer is a unit at the prime, and lies in each of the others.
    let radical = places.field.integer(below.iter().product::<BigInt>());
    let unit = reduced(prime.pole.pow(prime.e)?.mul(&radical)?)?;
    let mut idempotent = reduced(unit.mul(&prime.lift(&prime.residue(&unit)?.inverse()?)?)?)?;
    for _ in 0..i64::BITS {
        let square = idempotent.pow(2)?;
        if reduced(square.sub(&idempotent)?)?.is_zero() {
            return Ok((
                reduced(idempotent.mul(&reduced(x.sub(&one)?)?)?.add(&one)?)?,
                modulus,
            ));
        }
        let factor = one.add(&one.sub(&idempotent)?.mul(&places.field.integer(2))?)?;
        idempotent = reduced(square.mul(&factor)?)?;
    }
    Err(fault("an idempotent does not converge"))
}

/// A congruent integer whose norm is easy to factor.
fn easy_solution(places: &Places, first: &FieldElement, step: &BigInt) -> Result<FieldElement> {
    let (ring, rank) = (places.ring()?, places.field.absolute_degree());
    let (mut c, mut random) = (first.clone(), Rng::with_seed(0));
    for attempt in 0..ATTEMPTS {
        if is_easy_to_factor(ring::integer(ring::norm(&c)?)?)? {
            return Ok(c);
        }
        let bound = 1 + (attempt / (4 * rank * rank)) as i64;
        // About four entries change, so that the norm stays small.
        let entry = |_| i64::from(random.usize(..rank) < 4) * random.i64(-bound..=bound);
        c = first.add(&ring.element(&Vector::new((0..rank).map(entry)).times(step)?)?)?;
    }
    Err(Error::Inconclusive(
        "no element near a wild prime has a norm that is easy to factor".into(),
    ))
}

/// Whether trial division leaves a short number or a proved prime.
fn is_easy_to_factor(n: BigInt) -> Result<bool> {
    let is_zero = n.is_zero();
    Ok(match coprime_pieces(&[n])?.pop() {
        Some(rest) if rest.bits() > factors::PROVED_BITS => is_proved_prime(&rest)?,
        _ => !is_zero,
    })
}
