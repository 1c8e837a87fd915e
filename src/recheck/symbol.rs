//! The norm residue symbols of an element in a cyclic extension, away from the wild primes.

use std::collections::BTreeSet;

use super::prime::Prime;
use super::{Local, PlaceId, Places, factors};
use crate::field::{FieldElement, Primes};
use crate::{BigInt, CyclicExtension, Invariant, Polynomial, Result};

/// A character of the absolute Galois group of the centre.
pub(super) trait Character {
    /// A multiple of its order.
    fn degree(&self) -> i64;
    /// Primes outside which it is unramified.
    fn conductor(&self) -> &[BigInt];
    /// Whether the formula of [`tame`](Self::tame) fails at this prime.
    fn is_wild(&self, place: &PlaceId, prime: &Prime) -> Result<bool>;
    /// The symbol of x at a prime that is not wild.
    fn tame(&self, place: &PlaceId, prime: &Prime, x: &FieldElement) -> Result<Invariant>;
    /// The symbol of x at a wild prime, which may be the only one, if reciprocity is not the best way to it.
    fn in_completion(
        &self,
        _: &Prime,
        _x: &FieldElement,
        _is_alone: bool,
    ) -> Result<Option<Invariant>> {
        Ok(None)
    }
    /// Whether it ramifies, for each real place.
    fn is_imaginary(&self) -> Result<Vec<bool>>;
}

/// The symbols of `x` outside the wild primes, among them all that are not 0. The factors of `x` are
/// recorded in `known`.
pub(super) fn where_tame(
    places: &Places,
    known: &Primes,
    chi: &dyn Character,
    x: &FieldElement,
) -> Result<Local> {
    let support = factors::of(known, &places.ring()?.support(x)?)?;
    let primes: BTreeSet<_> = support.iter().chain(chi.conductor()).collect();
    let mut local = Vec::new();
    for (place, prime) in places.above(primes)? {
        if !chi.is_wild(&place, &prime)? {
            let symbol = chi.tame(&place, &prime, x)?;
            local.push((place, symbol));
        }
    }
    if chi.degree() % 2 == 0 {
        let signs = places.signs(x)?;
        if signs.contains(&-1) {
            let both = signs.into_iter().zip(chi.is_imaginary()?).enumerate();
            let ramified = both.filter(|(_, pair)| *pair == (-1, true));
            local.extend(ramified.map(|(i, _)| (PlaceId::Real(i), Invariant::new(1, 2))));
        }
    }
    Ok(local)
}

/// Whether each real place ramifies.
///
/// All the roots of a polynomial are real exactly if each remainder in its Sturm chain loses
/// one degree and has a positive leading coefficient.
pub(super) fn is_imaginary(places: &Places, extension: &CyclicExtension) -> Result<Vec<bool>> {
    let f = extension.polynomial();
    let mut imaginary = vec![false; places.roots()?.count()];
    let (mut before, mut last): (Polynomial, _) = (f.clone(), f.derivative()?.monic()?);
    while last.degree() > 0 && imaginary.contains(&false) {
        let next = before.quotient(&last)?.mul(&last)?.sub(&before)?;
        let signs = places.signs(&next.coefficient(last.degree() - 1))?;
        for (known, sign) in imaginary.iter_mut().zip(signs) {
            *known |= sign <= 0;
        }
        (before, last) = (last, next.monic()?);
    }
    Ok(imaginary)
}
