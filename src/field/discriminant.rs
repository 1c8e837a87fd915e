//! The discriminant of a polynomial, in pieces that PARI can take for primes.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::coprime_pieces;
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
        let mut coefficients = f.coefficients(Variable::Y);
        let n = coefficients.len() - 1;
        let mean = arithmetic::div(&coefficients[n - 1], &(-(n as i64)).into())?;
        let shifted = polynomial::poleval(f, &Gen::polynomial(Variable::Y, &[mean, 1.into()]))?;
        coefficients.extend(shifted.coefficients(Variable::Y));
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
