//! Cyclic algebras, by the action of the Artin symbol on a completion of L.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use num_integer::Integer;
use num_traits::Zero;

use super::prime::Prime;
use super::ring::{self, Ring};
use super::symbol::{self, Character};
use super::{Local, PlaceId, Places, confirm, factors, fault, resolvent, wild};
use crate::{BigInt, CyclicAlgebra, CyclicExtension, Error, FieldElement, Invariant, Result};

/// Up to this degree of L, its ring of integers is cheap. With it, the routes share no formula.
const MAX_SMALL_DEGREE: usize = 16;
/// Up to this degree it is still used where it spares factoring the index of the polynomial.
const MAX_GENERAL_DEGREE: usize = 96;

pub(super) fn invariants(places: &Places, algebra: &CyclicAlgebra) -> Result<Local> {
    let (extension, a, centre) = (algebra.extension(), algebra.a(), algebra.centre());
    let size = extension.field().absolute_degree();
    let is_large = size > MAX_SMALL_DEGREE && !centre.is_rationals();
    if a.is_one() {
        Ok(Vec::new())
    } else if is_large && extension.is_from_rationals() {
        let (below, l) = (
            Places::of(centre.prime_field(), places.known),
            extension.over_rationals()?,
        );
        let rational = Artin::new(&below, &l)?;
        wild::all_symbols(
            places,
            &Restricted {
                places,
                extension,
                rational,
            },
            a,
        )
    } else if is_large
        && let Some(local) = resolvent::invariants(places, extension, a, size > MAX_GENERAL_DEGREE)?
    {
        Ok(local)
    } else {
        wild::all_symbols(places, &Artin::new(places, extension)?, a)
    }
}

/// The character with the value 1/n at σ.
struct Artin<'a> {
    places: &'a Places<'a>,
    extension: &'a CyclicExtension,
    /// The integers of L.
    ring: Rc<Ring>,
    conductor: Vec<BigInt>,
    /// `None` for a wild prime.
    completions: RefCell<BTreeMap<PlaceId, Option<Rc<Completion>>>>,
}

impl<'a> Artin<'a> {
    fn new(places: &'a Places<'a>, extension: &'a CyclicExtension) -> Result<Self> {
        let ring = Ring::new(extension.field(), extension.integers(places.known)?)?;
        Ok(Self {
            places,
            extension,
            conductor: factors::of(places.known, &[ring.discriminant()?])?,
            ring: Rc::new(ring),
            completions: RefCell::default(),
        })
    }

    fn completion(&self, place: &PlaceId, prime: &Prime) -> Result<Option<Rc<Completion>>> {
        if let Some(known) = self.completions.borrow().get(place) {
            return Ok(known.clone());
        }
        let found = Completion::new(self.extension, prime, &self.ring)?.map(Rc::new);
        let mut known = self.completions.borrow_mut();
        Ok(known.entry(place.clone()).or_insert(found).clone())
    }
}

impl Character for Artin<'_> {
    fn degree(&self) -> i64 {
        self.extension.degree() as i64
    }

    fn conductor(&self) -> &[BigInt] {
        &self.conductor
    }

    fn is_wild(&self, place: &PlaceId, prime: &Prime) -> Result<bool> {
        Ok((self.degree() % &prime.p).is_zero()
            && self.conductor.contains(&prime.p)
            && self.completion(place, prime)?.is_none())
    }

    fn tame(&self, place: &PlaceId, prime: &Prime, x: &FieldElement) -> Result<Invariant> {
        let (n, v) = (self.degree(), prime.valuation(x)?);
        if v % n == 0 && !self.conductor.contains(&prime.p) {
            return Ok(Invariant::zero());
        }
        let completion = self.completion(place, prime)?;
        let completion = completion.ok_or_else(|| fault("a tame prime is wild"))?;
        Ok(Invariant::new(completion.symbol(x, v)?, n))
    }

    fn is_imaginary(&self) -> Result<Vec<bool>> {
        symbol::is_imaginary(self.places, self.extension)
    }
}

/// A character that comes from Q, which is its own there composed with the norm.
struct Restricted<'a> {
    places: &'a Places<'a>,
    extension: &'a CyclicExtension,
    rational: Artin<'a>,
}

impl Character for Restricted<'_> {
    fn degree(&self) -> i64 {
        self.rational.degree()
    }

    fn conductor(&self) -> &[BigInt] {
        self.rational.conductor()
    }

    fn is_wild(&self, _: &PlaceId, _: &Prime) -> Result<bool> {
        Ok(false)
    }

    /// The symbol at p of the norm of x from the completion, which is needed up to n-th powers.
    fn tame(&self, _: &PlaceId, prime: &Prime, x: &FieldElement) -> Result<Invariant> {
        let (chi, p) = (&self.rational, &prime.p);
        let (q, (place, below)) = (&chi.places.field, chi.places.above([p])?.swap_remove(0));
        let (is_wild, (v, unit)) = (chi.is_wild(&place, &below)?, prime.leading(x)?);
        let of_p = || {
            Ok::<_, Error>(chi.tame(&place, &below, &q.integer(p.clone()))? * v * prime.f as i64)
        };
        if !chi.conductor.contains(p) {
            return of_p();
        } else if prime.e == 1 && !is_wild {
            let unit = unit.div(&prime.leading(&q.integer(p.clone()))?.1.pow(v)?)?;
            let norm = unit.pow((prime.norm() - 1) / (p - 1))?;
            return Ok(of_p()? + chi.tame(&place, &below, &q.padded(norm.flat()))?);
        }
        let c = wild::nearby(
            self.places,
            std::slice::from_ref(p),
            prime,
            x,
            self.degree(),
        )?
        .0;
        let norm = q.rational(&ring::norm(&c)?)?;
        match is_wild {
            true => wild::symbol_at(chi.places, chi, &below, &norm),
            false => chi.tame(&place, &below, &norm),
        }
    }

    fn is_imaginary(&self) -> Result<Vec<bool>> {
        symbol::is_imaginary(self.places, self.extension)
    }
}

/// L at a tame prime w above P, with the uniformizers π = 1/τ_w and ϖ = 1/τ_P.
///
/// Let s = (q − 1)/e. The Artin symbol of ϖ raises residues to the q-th power, and multiplies π by
/// (−πᵉ/ϖ)ˢ. That of a unit u fixes residues, and divides π by uˢ.
struct Completion {
    w: Prime,
    s: BigInt,
    /// The residue of πᵉ/ϖ.
    ratio: FieldElement,
    /// The k for which σᵏ is the symbol of ϖ.
    of_uniformizer: i64,
    /// Each k with σᵏ in the inertia group, and the residue of π/σᵏπ.
    inertia: Vec<(i64, FieldElement)>,
}

impl Completion {
    /// `None` if the prime is wild.
    fn new(extension: &CyclicExtension, below: &Prime, ring: &Rc<Ring>) -> Result<Option<Self>> {
        let ((w, e), q) = (below.extend_to(ring)?, below.norm());
        let ratio = w.leading(&below.pole)?.1;
        if (e % &w.p).is_zero() {
            return Ok(None);
        }
        let (s, rest) = (&q - 1u8).div_rem(&e.into());
        let (t, factor) = (w.residue(&w.primitive)?, ratio.neg().pow(s.clone())?);
        let frobenius = t.pow(q)?;
        let (mut inertia, mut matches) = (Vec::new(), Vec::new());
        let poles = extension.conjugates(&w.pole)?;
        let images = extension.conjugates(&w.primitive)?;
        for ((pole, moved), k) in poles.iter().zip(images).zip(0..) {
            // σᵏτ has its only pole at σᵏw.
            let (-1, quotient) = w.leading(pole)? else {
                continue;
            };
            let moved = w.residue(&moved)?;
            if moved == frobenius && quotient.mul(&factor)?.is_one() {
                matches.push(k);
            }
            if moved == t {
                inertia.push((k, quotient));
            }
        }
        let fits = rest.is_zero() && inertia.len() as i64 == e && matches.len() == 1;
        confirm(fits, "a decomposition group has the wrong shape")?;
        Ok(Some(Self {
            w,
            s,
            ratio,
            of_uniformizer: matches[0],
            inertia,
        }))
    }

    /// A k for which σᵏ is the Artin symbol of x, which has the valuation v at P.
    fn symbol(&self, x: &FieldElement, v: i64) -> Result<i64> {
        if self.inertia.len() == 1 {
            return Ok(v * self.of_uniformizer);
        }
        let unit = self.w.leading(x)?.1.mul(&self.ratio.pow(v)?)?;
        let power = unit.pow(self.s.clone())?;
        let found = self.inertia.iter().find(|(_, quotient)| *quotient == power);
        let (of_unit, _) = found.ok_or_else(|| fault("a unit has no symbol"))?;
        Ok(v * self.of_uniformizer + of_unit)
    }
}
