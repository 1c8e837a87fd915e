//! The part of a cyclic extension whose degree m is a power of one prime p.

use std::sync::Arc;

use num_integer::Integer;
use num_traits::One;

use super::dyadic;
use super::frobenius::Frobenius;
use super::known::Known;
use super::resolvent::Resolvent;
use super::tame::Tame;
use super::units::support;
use super::wild::{Approximations, easy_to_factor};
use crate::context::Context;
use crate::field::prime_powers::prime_powers;
use crate::field::{CyclicExtension, FieldElement, FinitePlace, IntegralBasis, Place};
use crate::linear::Vector;
use crate::pari::PrimeIdeal;
use crate::{BigInt, Result, ensure};

/// The work for a symbol above 2 grows with the cube of the ramification index over Q.
const MAX_DYADIC_INDEX: usize = 64;

/// The character with the value 1/m at σ. Its symbols are m times the invariants.
pub(super) struct Part {
    extension: CyclicExtension,
    pub(super) order: usize,
    frobenius: Arc<Frobenius>,
    resolvent: Arc<Resolvent>,
    /// The same part over Q, if L comes from there.
    rational: Option<Arc<Self>>,
    /// The real places, and those outside p, that ramify.
    pub(super) ramified: Vec<Place>,
    /// The places above p that the polynomial does not show to be unramified.
    pub(super) doubtful: Vec<FinitePlace>,
    approximations: Approximations,
    tame: Known<PrimeIdeal, Arc<Tame>>,
    generators: Known<PrimeIdeal, (i64, i64)>,
    /// For each approximation met so far, the sum of its symbols above p.
    wild: Known<Vector, i64>,
}

impl Part {
    /// The parts of an extension, computed once for each question.
    pub(super) fn all(cx: &Context, extension: &CyclicExtension) -> Result<Vec<Arc<Self>>> {
        cx.once((extension.clone(), extension.field().to_string()), || {
            let mut rational = match extension.is_from_rationals() {
                true => Self::all(cx, &extension.over_rationals()?)?.into_iter(),
                false => Vec::new().into_iter(),
            };
            let frobenius = Frobenius::new(cx, extension)?;
            let part = |(p, m)| {
                let part = Self::new(
                    cx,
                    extension,
                    (p as usize, m as usize),
                    &frobenius,
                    rational.next(),
                );
                part.map(Arc::new)
            };
            prime_powers(extension.degree() as u64)
                .into_iter()
                .map(part)
                .collect()
        })
    }

    fn new(
        cx: &Context,
        extension: &CyclicExtension,
        (p, order): (usize, usize),
        frobenius: &Arc<Frobenius>,
        rational: Option<Arc<Self>>,
    ) -> Result<Self> {
        let base = extension.base();
        let basis = base.integral_basis(&cx.primes)?;
        let resolvent = match &rational {
            Some(part) => part.resolvent.clone(),
            None => Arc::new(Resolvent::new(extension, p, order)?),
        };
        let mut radicand = basis.columns(&resolvent.product(1)?)?;
        radicand.retain(|c| !c.is_zero());
        let mut ramified = Vec::new();
        for l in resolvent.suspects(cx)?.iter().filter(|&l| *l != p.into()) {
            for place in base.places_above(l, &cx.primes)? {
                let least = basis.valuations(&radicand, &place.ideal)?.into_iter().min();
                if least.is_some_and(|v| v % order as i64 != 0) {
                    ramified.push(Place::Finite(place));
                }
            }
        }
        if p == 2 {
            ramified.extend(ramified_real_places(extension)?);
        }
        let (above, mut doubtful) = (base.places_above(&p.into(), &cx.primes)?, Vec::new());
        for place in &above {
            if Self::frobenius(cx, frobenius, rational.as_deref(), place)?.is_none() {
                doubtful.push(place.clone());
            }
        }
        Ok(Self {
            extension: extension.clone(),
            order,
            frobenius: frobenius.clone(),
            resolvent,
            rational,
            ramified,
            doubtful,
            approximations: Approximations::new(p, order, above),
            tame: Known::default(),
            generators: Known::default(),
            wild: Known::default(),
        })
    }

    /// The k for which σᵏ is the Frobenius, if the polynomial shows it.
    fn frobenius(
        cx: &Context,
        own: &Frobenius,
        rational: Option<&Self>,
        place: &FinitePlace,
    ) -> Result<Option<usize>> {
        let Some(part) = rational else {
            return own.at(cx, place);
        };
        let below = &part
            .extension
            .base()
            .places_above(place.prime(), &cx.primes)?[0];
        Ok(part.frobenius.at(cx, below)?.map(|k| k * place.ideal.f))
    }

    fn basis(&self, cx: &Context) -> Result<IntegralBasis<'_>> {
        self.extension.base().integral_basis(&cx.primes)
    }

    /// The places at which the symbol of a unit may not be 0.
    pub(super) fn critical(&self) -> impl Iterator<Item = Place> {
        let doubtful = self.doubtful.iter().cloned().map(Place::Finite);
        self.ramified.iter().cloned().chain(doubtful)
    }

    /// The ramification index and the local degree.
    pub(super) fn shape(&self, cx: &Context, place: &FinitePlace) -> Result<[usize; 2]> {
        let (step, of_uniformizer) = match self.doubtful.contains(place) {
            true => (self.generators).once(&place.ideal, || self.wild_generators(cx, place))?,
            false => self
                .tame_at(cx, place)
                .map(|at| (at.step, at.of_uniformizer))?,
        };
        Ok([step, step.gcd(&of_uniformizer)].map(|k| self.order / k as usize))
    }

    /// The divisor of m that generates the symbols of the units, and the symbol of a uniformizer. Up to
    /// p-th powers, units are products of the 1 + tⁱ·πʲ with j below p·e/(p − 1) and prime to p, or equal to it.
    fn wild_generators(&self, cx: &Context, place: &FinitePlace) -> Result<(i64, i64)> {
        let (basis, pi) = (self.basis(cx)?, place.uniformizer());
        let symbol = |x: &FieldElement| self.wild_symbol(cx, place, &basis.column(x)?);
        let (p, e) = (self.resolvent.prime, place.ideal.e);
        let t = basis.reduce(&[basis.column(&pi)?], &place.ideal)?.generator;
        let (residues, mut step) = (basis.element(&t)?.powers(place.ideal.f)?, self.order as i64);
        for j in (1..=p * e / (p - 1)).filter(|j| j % p != 0 || j * (p - 1) == p * e) {
            for t in &residues {
                if step > 1 {
                    step = step.gcd(&symbol(&t.mul(&pi.pow(j)?)?.add(&pi.field().one())?)?);
                }
            }
        }
        Ok((step, symbol(&pi)?))
    }

    /// The symbols at one place of nonzero elements, given with their columns.
    pub(super) fn symbols(
        &self,
        cx: &Context,
        place: &Place,
        elements: &[FieldElement],
        columns: &[Vector],
    ) -> Result<Vec<i64>> {
        let (basis, m, is_ramified) = (
            self.basis(cx)?,
            self.order as i64,
            self.ramified.contains(place),
        );
        match place {
            Place::Real(_) if !is_ramified => Ok(vec![0; elements.len()]),
            Place::Real(real) => {
                let symbol = |c| {
                    let signs = self.extension.base().embed(c)?.signs()?;
                    Ok(if signs[real.index] < 0 { m / 2 } else { 0 })
                };
                elements.iter().map(symbol).collect()
            }
            Place::Finite(place) if is_ramified => {
                let (at, terms) = (
                    self.tame_at(cx, place)?,
                    basis.reduce(columns, &place.ideal)?.terms,
                );
                terms.iter().map(|x| at.symbol(x)).collect()
            }
            Place::Finite(place) if self.doubtful.contains(place) => columns
                .iter()
                .map(|x| self.wild_symbol(cx, place, x))
                .collect(),
            Place::Finite(place) => {
                let valuations = basis.valuations(columns, &place.ideal)?;
                if valuations.iter().all(|v| v % m == 0) {
                    return Ok(vec![0; elements.len()]);
                }
                let at = self.tame_at(cx, place)?;
                ensure(!at.is_ramified(), "a ramified place was missed")?;
                Ok(valuations.iter().map(|v| v * at.of_uniformizer).collect())
            }
        }
    }

    /// For a place that is not doubtful.
    fn tame_at(&self, cx: &Context, place: &FinitePlace) -> Result<Arc<Tame>> {
        self.tame.once(&place.ideal, || {
            let (l, basis) = (&self.extension, self.basis(cx)?);
            // The congruence needs no new product of resolvents, but works in a larger ring.
            let is_cheap = l.base().large_cyclotomic().is_none() || self.rational.is_some();
            if (is_cheap || *place.prime() == self.resolvent.prime.into())
                && let Some(k) =
                    Self::frobenius(cx, &self.frobenius, self.rational.as_deref(), place)?
            {
                return Ok(Arc::new(Tame::unramified(k as i64, self.order)));
            }
            let at = Tame::new(basis, &self.resolvent, place)?;
            if at.is_ramified() {
                let norm = l.polynomial().coefficient(0);
                let norm = if l.degree() % 2 == 0 {
                    norm
                } else {
                    norm.neg()
                };
                let symbol = at.symbol(&basis.leading(&norm, &place.ideal)?)?;
                ensure(
                    symbol % self.order as i64 == 0,
                    "the norm of θ is no local norm",
                )?;
            }
            Ok(Arc::new(at))
        })
    }

    fn wild_symbol(&self, cx: &Context, place: &FinitePlace, x: &Vector) -> Result<i64> {
        let (basis, e) = (self.basis(cx)?, place.ideal.e);
        let is_alone =
            self.doubtful.len() == 1 && self.extension.base().large_cyclotomic().is_some();
        if self.order == 2 && (e <= MAX_DYADIC_INDEX || !is_alone) && self.rational.is_none() {
            let square = &self.resolvent.product(1)?[0];
            return Ok(dyadic::ramifies(basis, place, square, &basis.element(x)?)?.into());
        } else if is_alone && self.rational.is_none() {
            // The norm of an approximation would be far harder to factor than that of x.
            return Ok(-self.sum_elsewhere(cx, &basis.element(x)?)?);
        }
        let near = |x: &Vector, v: usize, j: usize| {
            let (c, modulus) = self.approximations.near(basis, place, (x, v), j)?;
            self.wild.once(&c, || self.sum_above_p(cx, &c, &modulus))
        };
        let integer = |n: &BigInt| Vector::new([n]).resized(x.len());
        let of_integer = |x: &Vector| {
            let v = basis.valuations(std::slice::from_ref(x), &place.ideal)?[0] as usize;
            Ok::<_, crate::Error>(match v / e {
                0 => near(x, v, 0)?,
                j => near(x, v, j)? + j as i64 * near(&integer(place.prime()), e, 0)?,
            })
        };
        match x.cleared()? {
            (top, bottom) if bottom.is_one() => of_integer(&top),
            (top, bottom) => Ok(of_integer(&top)? - of_integer(&integer(&bottom))?),
        }
    }

    /// The sum of the symbols above p of an approximation, which may be changed by a multiple of its modulus.
    fn sum_above_p(&self, cx: &Context, c: &Vector, modulus: &BigInt) -> Result<i64> {
        let basis = self.basis(cx)?;
        let Some(part) = &self.rational else {
            let c = basis.element(&easy_to_factor(&cx.primes, basis, c, modulus)?)?;
            return Ok(-self.sum_elsewhere(cx, &c)?);
        };
        // A character that comes from Q is composed with the norm.
        let q = part.extension.base();
        let below = q
            .places_above(&self.resolvent.prime.into(), &cx.primes)?
            .swap_remove(0);
        let norm = [q.rational(&basis.norm(c)?)?];
        Ok(part.symbols(
            cx,
            &Place::Finite(below),
            &norm,
            &part.basis(cx)?.columns(&norm)?,
        )?[0])
    }

    /// The sum of the symbols of c at all places but the doubtful ones. By reciprocity, the sum at
    /// those is its negative.
    fn sum_elsewhere(&self, cx: &Context, c: &FieldElement) -> Result<i64> {
        let (c, mut sum) = (std::slice::from_ref(c), 0);
        let (mut others, columns) = (support(cx, c)?, self.basis(cx)?.columns(c)?);
        let critical = Vec::from_iter(self.critical());
        others.retain(|place| !critical.contains(place));
        for place in self.ramified.iter().chain(&others) {
            sum += self.symbols(cx, place, c, &columns)?[0];
        }
        Ok(sum % self.order as i64)
    }
}

/// Above a ramified real place σ^(n/2) is complex conjugation, so σ^(n/2)θ − θ is imaginary.
pub(super) fn ramified_real_places(extension: &CyclicExtension) -> Result<Vec<Place>> {
    let (n, theta) = (extension.degree() as i64, extension.field().generator());
    if n % 2 == 1 || extension.base().real_count()? == 0 {
        return Ok(Vec::new());
    }
    let difference = extension.conjugates(&theta)?[n as usize / 2].sub(&theta)?;
    extension
        .trace(&difference.mul(&difference)?)?
        .negative_places()
}
