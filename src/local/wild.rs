//! Symbols at wildly ramified places, by approximation and reciprocity.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use num_traits::{One, ToPrimitive};

use crate::context::Context;
use crate::field::{Field, FieldElement, FinitePlace, multiplicity};
use crate::linear::Vector;
use crate::pari::Congruences;
use crate::{BigInt, Result, ensure};

const MAX_SHIFTS: i64 = 5000;

/// The sum of n times the symbols of an element at all places that are not wild.
pub(super) type Elsewhere<'a> = &'a dyn Fn(&FieldElement) -> Result<i64>;

/// The wild places of a character, with a modulus that decides the symbols there.
pub(super) struct Wild {
    field: Field,
    places: Vec<FinitePlace>,
    congruences: Congruences,
    /// A rational integer that the modulus divides.
    period: BigInt,
    /// For each approximation met so far, the sum of its symbols at the wild places.
    known: Mutex<HashMap<Vector, i64>>,
}

impl Wild {
    /// For the wild places with their ramification indices; `None` if there are none.
    pub(super) fn new(
        cx: &Context,
        field: &Field,
        places: Vec<(FinitePlace, usize)>,
    ) -> Result<Option<Self>> {
        if places.is_empty() {
            return Ok(None);
        }
        // One more than units need, so that uniformizers are approximated as well.
        let powers: Vec<_> = places
            .iter()
            .map(|(place, e)| (&place.ideal, precision(place, *e) + 1))
            .collect();
        let period = powers.iter().fold(BigInt::from(1), |period, (prime, k)| {
            num_integer::lcm(period, prime.p.pow(k.div_ceil(prime.e) as u32))
        });
        let congruences = field.integers(&cx.primes)?.nf.congruences(&powers)?;
        let places = places.into_iter().map(|(place, _)| place).collect();
        Ok(Some(Self {
            field: field.clone(),
            places,
            congruences,
            period,
            known: Mutex::default(),
        }))
    }

    pub(super) fn contains(&self, place: &FinitePlace) -> bool {
        self.places.contains(place)
    }

    /// n times the invariants at one wild place, for elements given by their columns.
    pub(super) fn symbols(
        &self,
        cx: &Context,
        (n, elsewhere): (i64, Elsewhere),
        place: &FinitePlace,
        columns: &[Vector],
    ) -> Result<Vec<i64>> {
        let (nf, prime) = (&self.field.integers(&cx.primes)?.nf, &place.ideal);
        let symbol = |x: &Vector| self.symbol(cx, elsewhere, place, x);
        let integer = |n: &BigInt| Vector::new([n]).resized(self.field.absolute_degree());
        let uniformizer = match prime.e {
            1 => integer(&prime.p),
            _ => prime.generator.clone(),
        };
        // An integer is τ⁻ᵛ times an integer that is a unit here, and `step` is the symbol of τ⁻¹.
        let step = symbol(&uniformizer)? - symbol(&nf.valuation_and_unit(&uniformizer, prime)?.1)?;
        let of_integer = |x: &Vector| {
            let (valuation, unit) = nf.valuation_and_unit(x, prime)?;
            Ok::<_, crate::Error>(valuation % n * step + symbol(&unit)?)
        };
        let of_fraction = |x: &Vector| match x.cleared()? {
            (top, bottom) if bottom.is_one() => of_integer(&top),
            (top, bottom) => Ok(of_integer(&top)? - of_integer(&integer(&bottom))?),
        };
        columns.iter().map(of_fraction).collect()
    }

    /// For an integer of valuation 0 or 1. Its approximation c has the same symbol at this place
    /// and none at the other wild ones, so the symbols of c elsewhere add up to the negative.
    fn symbol(
        &self,
        cx: &Context,
        elsewhere: Elsewhere,
        place: &FinitePlace,
        x: &Vector,
    ) -> Result<i64> {
        let one = || Vector::unit(x.len(), 0);
        let wanted = |other| if other == place { x.clone() } else { one() };
        let column = self.congruences.solve(self.places.iter().map(wanted))?;
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = known().get(&column) {
            return Ok(symbol);
        }
        let symbol = -elsewhere(&self.easy_to_factor(cx, &column)?)?;
        known().insert(column, symbol);
        Ok(symbol)
    }

    /// A congruent element whose norm has, if possible, no large composite part.
    fn easy_to_factor(&self, cx: &Context, column: &Vector) -> Result<FieldElement> {
        let field = &self.field;
        let integers = field.integers(&cx.primes)?;
        let start = integers.element(field, column)?;
        for shift in 0..MAX_SHIFTS {
            let c = start.add(&field.integer(&self.period * shift))?;
            let norm = integers.nf.norm(&integers.column(&c)?)?;
            ensure(norm.is_integer(), "an approximation is not integral")?;
            if cx.primes.is_easy(&norm.to_integer())? {
                return Ok(c);
            }
        }
        Ok(start)
    }
}

/// An m such that every unit that is 1 modulo Pᵐ is an e-th power in the completion.
pub(super) fn precision(place: &FinitePlace, e: usize) -> usize {
    let (p, index) = (place.prime(), place.ideal.e);
    index * multiplicity(&e.into(), p) + p.to_usize().map_or(0, |p| index / (p - 1)) + 1
}
