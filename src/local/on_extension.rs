//! The cyclic algebra with given invariants on a given extension.

use num_integer::Integer;

use super::units::small_places;
use super::{Character, in_ideal, s_units};
use crate::context::{Context, Invariants};
use crate::linear::{Matrix, Vector};
use crate::{CyclicAlgebra, CyclicExtension, Error, FieldElement, Place, Result};

/// The numbers of split primes to add to S, in turn.
const BATCHES: [usize; 7] = [3, 5, 8, 16, 32, 64, 128];

/// From this length of the discriminant of K, its class group takes longer than a search without one.
const LONG_DISCRIMINANT_BITS: u64 = 80;

/// An algebra (L/K, σᵏ, a) with these invariants, where k is chosen to make a small; `None` if L
/// does not split the class. The search is among S-units, for growing S.
pub(crate) fn presentation_on(
    cx: &Context,
    extension: &CyclicExtension,
    wanted: &Invariants,
) -> Result<Option<CyclicAlgebra>> {
    let (character, field) = (Character::of(cx, extension)?, extension.base());
    for (place, invariant) in wanted.ramified() {
        cx.primes.remember(&Place::primes_below([place]));
        if character.local_degree(cx, place)? as i64 % invariant.denom() != 0 {
            return Ok(None);
        }
    }
    if field.integers(&cx.primes)?.nf.discriminant()?.bits() > LONG_DISCRIMINANT_BITS
        && let Some(algebra) = in_ideal::presentation(cx, &character, wanted)?
    {
        return Ok(Some(algebra));
    }
    let mut places =
        character.ramified_and(wanted.ramified().iter().map(|(place, _)| place.clone()));
    let mut candidates = small_places(cx, field);
    for batch in BATCHES {
        let size = places.len() + batch;
        while places.len() < size
            && let Some(place) = candidates.next()
        {
            let place = Place::Finite(place?);
            if !places.contains(&place) && character.local_degree(cx, &place)? == 1 {
                places.push(place);
            }
        }
        if let Some(algebra) = among_units(cx, &character, &places, wanted)? {
            return Ok(Some(algebra));
        }
    }
    Err(Error::Inconclusive(format!(
        "no element with small prime factors has the wanted symbols in {}",
        extension.field()
    )))
}

/// Solves for the exponents of a modulo n. Outside `places` its symbols vanish.
fn among_units(
    cx: &Context,
    character: &Character,
    places: &[Place],
    wanted: &Invariants,
) -> Result<Option<CyclicAlgebra>> {
    let (extension, n) = (character.extension(), character.extension().degree() as i64);
    let units = s_units(cx, extension.base(), places, extension.degree().max(2))?;
    let symbols = character.symbols(cx, places, &units)?;
    let column = |j: usize| Vector::new(symbols.iter().map(|row| row[j] as i64));
    let system = Matrix::rational(&Vec::from_iter((0..units.len()).map(column))).integral()?;
    let symbol = |place| (wanted.at(place) * n).to_integer();
    let target = Vector::new(places.iter().map(symbol));
    let Some(solution) = system.solve_modulo(&target, &Vector::new(vec![n; places.len()]))? else {
        return Ok(None);
    };
    let kernel = system.kernel_modulo(&n.into())?.vectors();
    let kernel = kernel.iter().map(Vector::small_integers);
    let kernel = kernel.collect::<Result<Vec<_>, _>>()?;
    let (solution, products) = (solution.small_integers()?, Products::new(&units, n)?);
    // (σᵏ, aᵏ) is the same algebra as (σ, a).
    let for_generator = |k: i64| {
        let exponents = solution.iter().map(|x| x * k).collect();
        (k, products.shorten(exponents, &kernel))
    };
    let choices = (1..=n).filter(|k| k.gcd(&n) == 1).map(for_generator);
    let best = choices.min_by_key(|(_, exponents)| products.cost(exponents));
    best.map(|(k, exponents)| {
        CyclicAlgebra::new(&extension.with_generator(k)?, products.expand(&exponents)?)
    })
    .transpose()
}

/// Products of powers of some elements, modulo n-th powers.
struct Products<'a> {
    factors: &'a [FieldElement],
    n: i64,
    /// The size of each factor, and whether it is a unit, so that it may have a negative exponent.
    sizes: Vec<(u64, bool)>,
}

impl<'a> Products<'a> {
    fn new(factors: &'a [FieldElement], n: i64) -> Result<Self> {
        let size = |x: &FieldElement| Ok((x.pow(4)?.height(), x.absolute_norm()?.height() == 1));
        let sizes = factors.iter().map(size).collect::<Result<_>>()?;
        Ok(Self { factors, n, sizes })
    }

    fn exponent(&self, i: usize, x: i64) -> i64 {
        match x.rem_euclid(self.n) {
            x if self.sizes[i].1 && 2 * x > self.n => x - self.n,
            x => x,
        }
    }

    fn cost(&self, exponents: &[i64]) -> u64 {
        let cost = |(i, &x)| self.exponent(i, x).unsigned_abs() * self.sizes[i].0;
        exponents.iter().enumerate().map(cost).sum()
    }

    /// Adds multiples of the `moves` for as long as the cost falls.
    fn shorten(&self, mut exponents: Vec<i64>, moves: &[Vec<i64>]) -> Vec<i64> {
        loop {
            let moved = |step: &Vec<i64>, k: i64| {
                let pairs = exponents.iter().zip(step);
                pairs.map(|(x, y)| (x + k * y) % self.n).collect()
            };
            let neighbours = moves
                .iter()
                .flat_map(|step| (1..self.n).map(move |k| moved(step, k)));
            match neighbours.min_by_key(|x: &Vec<i64>| self.cost(x)) {
                Some(best) if self.cost(&best) < self.cost(&exponents) => exponents = best,
                _ => return exponents,
            }
        }
    }

    fn expand(&self, exponents: &[i64]) -> Result<FieldElement> {
        let mut product = self.factors[0].field().one();
        for (i, (factor, &x)) in self.factors.iter().zip(exponents).enumerate() {
            product = product.mul(&factor.pow(self.exponent(i, x))?)?;
        }
        Ok(product)
    }
}
