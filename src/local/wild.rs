//! Small elements that stand in for given ones at one prime above p, and for 1 at the others.

use super::known::Known;
use super::units::short_combination;
use crate::field::{FinitePlace, IntegralBasis, Primes};
use crate::linear::Vector;
use crate::pari::PrimeIdeal;
use crate::{BigInt, Error, Result};

const MAX_SHIFTS: usize = 20_000;

/// Approximations up to m-th powers, for a power m of p.
pub(super) struct Approximations {
    prime: usize,
    /// The exponent of p in m.
    exponent: usize,
    /// All the places above p.
    places: Vec<FinitePlace>,
    idempotents: Known<(PrimeIdeal, usize), Vector>,
}

impl Approximations {
    pub(super) fn new(prime: usize, order: usize, places: Vec<FinitePlace>) -> Self {
        Self {
            prime,
            exponent: order.ilog(prime) as usize,
            places,
            idempotents: Known::default(),
        }
    }

    /// A k for which x modulo pᵏ decides x up to m-th powers, if x has the valuation v at each place.
    /// A unit that is 1 modulo a power of P above e·(v_p(m) + 1/(p − 1)) is an m-th power.
    fn precision(&self, v: usize) -> usize {
        let needed = |e: usize| (v + e * self.exponent + e / (self.prime - 1) + 1).div_ceil(e);
        let all = self.places.iter().map(|place| needed(place.ideal.e));
        all.max().unwrap_or(1)
    }

    /// For an integer x with the valuation v at a place: an integer that is x/pʲ times an m-th power
    /// there, and an m-th power at the other places. Its modulus comes second.
    pub(super) fn near(
        &self,
        basis: IntegralBasis,
        place: &FinitePlace,
        (x, v): (&Vector, usize),
        j: usize,
    ) -> Result<(Vector, BigInt)> {
        let (p, k) = (place.prime(), self.precision(v - j * place.ideal.e));
        let (modulus, scale) = (p.pow(k as u32), p.pow(j as u32));
        let idempotent = self.idempotent(basis, place, k + j)?;
        let own = basis.mul(&idempotent, &x.modulo(&(&modulus * &scale))?)?;
        let rest = Vector::unit(x.len(), 0).sub(&idempotent)?;
        let sum = own.over(&scale)?.add(&rest)?;
        let centred = sum.sub(&sum.over(&modulus)?.round()?.times(&modulus)?)?;
        Ok((centred, modulus))
    }

    /// The integer modulo pᵏ that is 1 at one place and 0 at the others, by Newton's iteration.
    fn idempotent(&self, basis: IntegralBasis, place: &FinitePlace, k: usize) -> Result<Vector> {
        self.idempotents.once(&(place.ideal.clone(), k), || {
            let (p, modulus) = (place.prime(), place.prime().pow(k as u32));
            let mut x = basis.column(&place.generator().field().one())?;
            for other in self.places.iter().filter(|&other| other != place) {
                x = basis.mul(&x, &other.ideal.generator)?.modulo(p)?;
            }
            let at = basis.reduce(std::slice::from_ref(&x), &place.ideal)?;
            let inverse = basis.lift(&at, &at.terms[0].residue().inverse()?)?;
            x = basis.mul(&x, &basis.column(&inverse)?)?.modulo(p)?;
            for _ in 0..usize::BITS {
                let square = basis.mul(&x, &x)?.modulo(&modulus)?;
                if square == x {
                    return Ok(x);
                }
                let cube = basis.mul(&square, &x)?;
                x = square.times(3)?.sub(&cube.times(2)?)?.modulo(&modulus)?;
            }
            Err(Error::internal("an idempotent does not converge"))
        })
    }
}

/// A congruent integer whose norm has, if possible, no large composite part.
pub(super) fn easy_to_factor(
    primes: &Primes,
    basis: IntegralBasis,
    start: &Vector,
    modulus: &BigInt,
) -> Result<Vector> {
    let (mut random, mut c) = (fastrand::Rng::with_seed(0), start.clone());
    for attempt in 0..MAX_SHIFTS {
        if primes.is_easy(basis.norm(&c)?.numer())? {
            return Ok(c);
        }
        c = start.add(&short_combination(c.len(), attempt, &mut random).times(modulus)?)?;
    }
    Ok(start.clone())
}
