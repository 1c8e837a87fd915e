//! The discriminant of a polynomial, in pieces that PARI can take for primes.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{coprime_pieces, multiplicity};
use crate::Result;
use crate::pari::routines::{arithmetic, integer, polynomial};
use crate::pari::{Gen, Variable};

/// Pieces up to this size are factored, which takes a millisecond or so.
const CHEAP_BITS: u64 = 72;

/// The discriminant of a monic integral polynomial in y, with some of its divisors.
pub(crate) struct Discriminant {
    value: BigInt,
    divisors: Vec<BigInt>,
}

impl Discriminant {
    /// `nfinit` can loop on a composite piece if the Newton polygons at its primes differ. Gcds with
    /// the coefficients, also after a shift to trace zero, tell most such primes apart.
    pub(crate) fn of(f: &Gen) -> Result<Self> {
        let value = polynomial::poldisc(f, Variable::Y)?.to_integer()?;
        let coefficients = [f.coefficients(Variable::Y), centred(f)?.1].concat();
        let mut divisors = vec![value.clone()];
        for c in coefficients.iter().filter(|c| !c.is_zero()) {
            divisors.push(c.to_rational()?.numer().gcd(&value));
        }
        Ok(Self { value, divisors })
    }

    /// Coprime numbers of which the discriminant is a product, split further by gcds with `helpers`.
    pub(crate) fn pieces(&self, helpers: &[BigInt]) -> Result<Vec<BigInt>> {
        let mut pieces = Vec::new();
        for piece in coprime_pieces(&[helpers, &self.divisors].concat())? {
            if !(&self.value % &piece).is_zero() {
                continue;
            }
            if piece.bits() > CHEAP_BITS {
                pieces.push(piece);
                continue;
            }
            for prime in integer::factorint(&(&piece).into(), 0)?.get(0)?.entries() {
                pieces.push(prime.to_integer()?);
            }
        }
        pieces.sort();
        Ok(pieces)
    }
}

/// The mean of the roots, and the coefficients of the polynomial of the roots less their mean.
fn centred(f: &Gen) -> Result<(BigRational, Vec<Gen>)> {
    let n = f.len() - 1;
    let mean = arithmetic::div(&f.get(n - 1)?, &(-(n as i64)).into())?;
    let shifted = polynomial::poleval(f, &Gen::polynomial(Variable::Y, &[mean.clone(), 1.into()]))?;
    Ok((mean.to_rational()?, shifted.coefficients(Variable::Y)))
}

/// Integers c and s for which (y − c)/s is still integral at a root y, where s is too large to be
/// factored. No gcd would split such an s, and `nfinit` can loop on it.
pub(super) fn large_scale(f: &Gen) -> Result<Option<(BigInt, BigInt)>> {
    let (mean, coefficients) = centred(f)?;
    let mut weighted = Vec::new();
    for (weight, c) in coefficients
        .iter()
        .rev()
        .enumerate()
        .skip(1)
        .filter(|(_, c)| !c.is_zero())
    {
        weighted.push((weight, c.to_rational()?.into_raw().0));
    }
    let common = weighted.iter().fold(BigInt::ZERO, |g, (_, c)| g.gcd(c));
    if common.bits() <= CHEAP_BITS {
        return Ok(None);
    }
    let mut numbers: Vec<BigInt> = weighted.iter().map(|(_, c)| c.clone()).collect();
    numbers.push(common);
    let mut scale = BigInt::one();
    for piece in coprime_pieces(&numbers)?
        .iter()
        .filter(|piece| piece.bits() > CHEAP_BITS)
    {
        let exponents = weighted
            .iter()
            .map(|(weight, c)| multiplicity(c, piece) / weight);
        scale *= piece.pow(exponents.min().unwrap_or(0) as u32);
    }
    let inverse = mean.denom().modinv(&scale).filter(|_| !scale.is_one());
    Ok(inverse.map(|inverse| (mean.numer() * inverse % &scale, scale)))
}
