//! The places of a number field L above one place of the field K below it.

use super::{
    Field, FinitePlace, Place, Primes, RealPlace, coprime_pieces, is_probable_prime, multiplicity,
};
use crate::pari::{Nf, PrimeIdeal, Vector};
use crate::{Error, Result};

/// A composite number of this size is factored in about a tenth of a second.
const FACTORED_BITS: u64 = 150;

/// A prime of L, with its ramification index and residue degree over K.
pub(crate) struct PrimeAbove {
    pub(crate) ideal: PrimeIdeal,
    pub(crate) e: usize,
    pub(crate) f: usize,
}

impl Field {
    /// The primes above a finite place of the field below. Their degrees must add up.
    pub(crate) fn primes_over(
        &self,
        place: &FinitePlace,
        primes: &Primes,
    ) -> Result<Vec<PrimeAbove>> {
        let all = self.integers(primes)?.nf.primes_above(place.prime())?;
        self.primes_among(&all, place, primes)
    }

    /// The same, given all the primes above the same rational prime.
    pub(crate) fn primes_among(
        &self,
        all: &[PrimeIdeal],
        place: &FinitePlace,
        primes: &Primes,
    ) -> Result<Vec<PrimeAbove>> {
        let integers = self.integers(primes)?;
        let generator = integers.column(&self.embed(place.generator())?)?;
        self.primes_dividing(&integers.nf, &generator, all, place)
    }

    /// The same in any order that is maximal there, with the column of the place's generator.
    fn primes_dividing(
        &self,
        nf: &Nf,
        generator: &Vector,
        all: &[PrimeIdeal],
        place: &FinitePlace,
    ) -> Result<Vec<PrimeAbove>> {
        let (below, mut above, mut fits) = (&place.ideal, Vec::new(), true);
        for ideal in all.iter().cloned() {
            if nf.valuation(generator, &ideal)? > 0 {
                fits &= ideal.e % below.e == 0 && ideal.f % below.f == 0;
                let (e, f) = (ideal.e / below.e, ideal.f / below.f);
                above.push(PrimeAbove { ideal, e, f });
            }
        }
        match fits && above.iter().map(|w| w.e * w.f).sum::<usize>() == self.degree() {
            true => Ok(above),
            false => Err(Error::internal(format!(
                "the local degrees of {self} above {} do not add up",
                place.prime()
            ))),
        }
    }

    /// How many real places lie above a real place of the field below.
    fn real_places_over(&self, place: &RealPlace) -> Result<usize> {
        let separators = self.base().real_separators()?;
        let before = |index: usize| match separators.get(index) {
            Some(x) => Ok(self.embed(x)?.signs()?.iter().filter(|&&s| s < 0).count()),
            None => self.real_count(),
        };
        Ok(before(place.index + 1)? - before(place.index)?)
    }

    /// Whether the ring of integers would take the factors of a long number. A square in the
    /// discriminant of the polynomial is taken for part of its index, which need not be factored.
    pub(crate) fn has_hard_discriminant(&self, primes: &Primes) -> Result<bool> {
        let Some(f) = self.polynomial() else {
            return Ok(false);
        };
        let norm = f.discriminant()?.rational_norm()?.into_raw().0;
        if norm.bits() <= FACTORED_BITS {
            return Ok(false);
        }
        for piece in coprime_pieces(&[vec![norm.clone()], primes.known()].concat())? {
            if piece.bits() > FACTORED_BITS
                && multiplicity(&norm, &piece) % 2 == 1
                && !is_probable_prime(&piece)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The degrees of the completions above a place of the field below, in increasing order.
    pub(crate) fn local_degrees(&self, place: &Place, primes: &Primes) -> Result<Vec<usize>> {
        let mut degrees: Vec<usize> = match place {
            Place::Finite(place) => {
                let above = if self.has_hard_discriminant(primes)? {
                    let order = self.order_at(place.prime())?;
                    let generator = order.column(&self.embed(place.generator())?)?;
                    self.primes_dividing(
                        &order.nf,
                        &generator,
                        &order.nf.primes_above(place.prime())?,
                        place,
                    )?
                } else {
                    self.primes_over(place, primes)?
                };
                above.iter().map(|w| w.e * w.f).collect()
            }
            Place::Real(place) => {
                let real = self.real_places_over(place)?;
                let complex = self.degree().checked_sub(real).filter(|rest| rest % 2 == 0);
                let complex = complex
                    .ok_or_else(|| Error::internal("complex places do not come in pairs"))?;
                [vec![1; real], vec![2; complex / 2]].concat()
            }
        };
        degrees.sort_unstable();
        Ok(degrees)
    }
}
