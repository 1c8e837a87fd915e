//! An element with given symbols, from the short elements of one ideal. It takes no class group.

use fastrand::Rng;
use num_integer::Integer;

use super::Character;
use super::coset::Coset;
use super::units::support;
use crate::context::{Context, Invariants};
use crate::{CyclicAlgebra, Error, FieldElement, FinitePlace, Place, Result};

const BATCH: usize = 64;
const BATCHES: usize = 400;

/// An algebra (L/K, σᵏ, a) with these invariants, for an L that splits the class; `None` if the search ends.
///
/// The ideal gives a the valuations that the symbols need. A short element of it serves if it has
/// the right symbols at the ramified places, and its other primes, which are few, split in L.
pub(super) fn presentation(
    cx: &Context,
    character: &Character,
    wanted: &Invariants,
) -> Result<Option<CyclicAlgebra>> {
    let (extension, n) = (character.extension(), wanted.degree());
    let (field, mut best) = (extension.base(), None);
    let places = character.ramified_and(wanted.ramified().iter().map(|(place, _)| place.clone()));
    let target =
        |place: &Place, k: usize| (wanted.at(place) * n as i64).to_integer() as usize * k % n;
    // (σᵏ, aᵏ) is the same algebra as (σ, a).
    for k in (1..n).filter(|k| k.gcd(&n) == 1) {
        let mut powers = Vec::new();
        for place in &places {
            if let Place::Finite(prime) = place {
                powers.push((prime, valuation(cx, character, prime, target(place, k))?));
            }
        }
        let size: u64 = powers
            .iter()
            .map(|(prime, v)| prime.norm().bits() * *v as u64)
            .sum();
        if best.as_ref().is_none_or(|(least, _, _)| size < *least) {
            best = Some((size, k, powers));
        }
    }
    let Some((_, k, powers)) = best else {
        return Ok(None);
    };
    let integers = field.integers(&cx.primes)?;
    let coset = Coset::new(cx, character, &powers, &|place| target(place, k))?;
    let mut random = Rng::with_seed(0);
    // The symbols above the primes of n cost the most, so they come last.
    let mut order = places.clone();
    order.sort_by_key(
        |place| matches!(place, Place::Finite(prime) if prime.prime().gcd(&n.into()) > 1.into()),
    );
    for batch in 0..BATCHES {
        cx.step("element with given symbols", field)?;
        let draw = |i| integers.element(field, &coset.draw(batch * BATCH + i, &mut random)?);
        let mut left: Vec<FieldElement> = (0..BATCH).map(draw).collect::<Result<_>>()?;
        left.retain(|a| !a.is_zero());
        for place in &order {
            let mut symbols = character
                .symbols(cx, std::slice::from_ref(place), &left)?
                .into_iter()
                .flatten();
            left.retain(|_| symbols.next() == Some(target(place, k)));
        }
        for a in left {
            if cx
                .primes
                .is_easy(integers.nf.norm(&integers.column(&a)?)?.numer())?
            {
                let one = std::slice::from_ref(&a);
                let mut others = support(cx, one)?;
                others.retain(|place| !places.contains(place));
                if character
                    .symbols(cx, &others, one)?
                    .iter()
                    .all(|row| row[0] == 0)
                {
                    return CyclicAlgebra::new(&extension.with_generator(k as i64)?, a).map(Some);
                }
            }
        }
    }
    Ok(None)
}

/// The least valuation of an element with this symbol at a place.
fn valuation(
    cx: &Context,
    character: &Character,
    prime: &FinitePlace,
    symbol: usize,
) -> Result<usize> {
    let (n, e) = (
        character.extension().degree(),
        character.ramification(cx, prime)?,
    );
    let step =
        character.symbols(cx, &[Place::Finite(prime.clone())], &[prime.uniformizer()])?[0][0];
    let found = (0..n).find(|v| ((v * step + n - symbol) * e).is_multiple_of(n));
    found.ok_or_else(|| Error::internal("a local degree is too small for a symbol"))
}
