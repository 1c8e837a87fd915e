//! Short integers of K among which given symbols are frequent.

use fastrand::Rng;

use super::Character;
use super::units::{short_combination, small_places};
use crate::context::Context;
use crate::field::multiplicity;
use crate::linear::{Matrix, Vector};
use crate::pari::{Nf, PrimeIdeal};
use crate::{Error, FinitePlace, Place, Result};

/// One element in at most this many has all the symbols that are left to chance.
const MAX_ODDS: f64 = 16.0;
/// Up to this norm, a prime that does not split in L divides no element.
const MAX_AVOIDED_NORM: u32 = 7;
/// How many elements are tried for the symbol at one place.
const MAX_SAMPLES: usize = 20_000;
/// After so many elements, the next ones lie one step further from a change of sign.
const DRAWS_PER_STEP: usize = 64;

/// A coset of an ideal. Vectors are on the integral basis.
pub(super) struct Coset {
    start: Vector,
    /// An element of the ideal with the wanted signs, or 0 if those are left to chance.
    inward: Vector,
    basis: Matrix,
}

impl Coset {
    /// Inside the ideal with these valuations, which must allow the `target` symbols and be given at
    /// all ramified primes. Congruences fix the symbols at as few and as small primes as will do.
    pub(super) fn new(
        cx: &Context,
        character: &Character,
        valuations: &[(&FinitePlace, usize)],
        target: &dyn Fn(&Place) -> usize,
    ) -> Result<Self> {
        let (field, n) = (character.extension().base(), character.extension().degree());
        let nf = &field.integers(&cx.primes)?.nf;
        let zero = Vector::zero(field.absolute_degree());
        let mut avoided = small_unsplit_primes(cx, character)?;
        avoided.retain(|prime| valuations.iter().all(|(given, _)| *given != prime));
        let mut powers = Vec::from_iter(valuations.iter().map(|&(prime, v)| (&prime.ideal, v)));
        let whole = Self::of_ideal(nf, &powers)?;

        let (mut signs, mut odds) = (vec![0; field.real_count()?], 1.0);
        for place in character.ramified() {
            if let Place::Real(real) = place {
                signs[real.index] = if target(place) == 0 { 1 } else { -1 };
                odds *= 2.0;
            }
        }
        if odds > MAX_ODDS {
            odds = 1.0;
        } else {
            signs.fill(0);
        }
        let cost = |prime: &FinitePlace| prime.norm().bits() * depth(&prime.ideal, n) as u64;
        let mut order = Vec::from_iter(0..valuations.len());
        order.sort_by_key(|&i| std::cmp::Reverse(cost(valuations[i].0)));
        let mut values = vec![zero.clone(); powers.len()];
        for i in order {
            let (prime, v) = valuations[i];
            let index = character.ramification(cx, prime)? as f64;
            if odds * index <= MAX_ODDS {
                odds *= index;
            } else {
                values[i] = whole.sample(cx, character, (prime, v), target)?;
                powers[i].1 += depth(&prime.ideal, n);
            }
        }
        for prime in &avoided {
            powers.push((&prime.ideal, 1));
            values.push(Vector::unit(zero.len(), 0));
        }

        let conditions = powers.into_iter().zip(values).filter(|((_, k), _)| *k > 0);
        let (powers, values): (Vec<_>, Vec<_>) = conditions.unzip();
        let congruences = nf.signed_congruences(&powers, &signs)?;
        Ok(Self {
            start: congruences.solve(values)?,
            inward: congruences.solve(vec![zero; powers.len()])?,
            ..Self::of_ideal(nf, &powers)?
        })
    }

    fn of_ideal(nf: &Nf, powers: &[(&PrimeIdeal, usize)]) -> Result<Self> {
        let (mut ideal, zero) = (nf.unit_ideal()?, Vector::zero(nf.degree()?));
        for &(prime, k) in powers {
            ideal = nf.times_prime_power(&ideal, prime, k as i64)?;
        }
        Ok(Self {
            start: zero.clone(),
            inward: zero,
            basis: Matrix::rational(&nf.reduced_basis(&ideal)?),
        })
    }

    /// A random element. They grow with the number of the attempt.
    pub(super) fn draw(&self, attempt: usize, random: &mut Rng) -> Result<Vector> {
        let combination = short_combination(self.basis.width(), attempt, random);
        let shift = self.inward.times((attempt / DRAWS_PER_STEP) as i64)?;
        Ok(self
            .basis
            .apply(&combination)?
            .add(&self.start)?
            .add(&shift)?)
    }

    /// An element with the valuation v and the target symbol at one prime.
    fn sample(
        &self,
        cx: &Context,
        character: &Character,
        (prime, v): (&FinitePlace, usize),
        target: &dyn Fn(&Place) -> usize,
    ) -> Result<Vector> {
        let (field, places) = (character.extension().base(), [Place::Finite(prime.clone())]);
        let (integers, mut random) = (field.integers(&cx.primes)?, Rng::with_seed(0));
        for attempt in 0..MAX_SAMPLES {
            let x = self.draw(attempt, &mut random)?;
            if integers.nf.valuation(&x, &prime.ideal)? == v as i64
                && character.symbols(cx, &places, &[integers.element(field, &x)?])?[0][0]
                    == target(&places[0])
            {
                return Ok(x);
            }
        }
        Err(Error::Inconclusive(format!(
            "no element with the wanted symbol at {} was found",
            places[0]
        )))
    }
}

/// The primes that would spoil many elements by dividing them.
fn small_unsplit_primes(cx: &Context, character: &Character) -> Result<Vec<FinitePlace>> {
    let mut found = Vec::new();
    for prime in small_places(cx, character.extension().base()) {
        let prime = prime?;
        if prime.norm() > MAX_AVOIDED_NORM.into() {
            break;
        } else if character.local_degree(cx, &Place::Finite(prime.clone()))? > 1 {
            found.push(prime);
        }
    }
    Ok(found)
}

/// A unit that is 1 modulo this power of the prime is an n-th power there.
fn depth(prime: &PrimeIdeal, n: usize) -> usize {
    match (multiplicity(&n.into(), &prime.p), usize::try_from(&prime.p)) {
        (k @ 1.., Ok(p)) => prime.e * k + prime.e / (p - 1) + 1,
        _ => 1,
    }
}
