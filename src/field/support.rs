//! The primes at which elements of a number field are not units.

use num_bigint::BigInt;

use super::integers::Integers;
use super::place::FinitePlace;
use super::primes::{Primes, is_probable_prime, multiplicity};
use super::{Field, FieldElement};
use crate::pari::Vector;
use crate::pari::routines::integer;
use crate::{BigRational, Error, Result};

impl Field {
    /// The finite places at which one of some nonzero elements is not a unit.
    pub(crate) fn support(
        &self,
        elements: &[FieldElement],
        primes: &Primes,
    ) -> Result<Vec<FinitePlace>> {
        let basis = self.integral_basis(primes)?;
        let (columns, mut places) = (basis.columns(elements)?, Vec::new());
        let sizes = contents_and_norms(&columns, |x| basis.norm(x))?;
        for p in primes.dividing(sizes.as_flattened())? {
            // What the valuations above p have still to give of the power of p in each norm.
            let in_norm = |size: &[BigInt; 3]| {
                let [top, bottom, norm] = size.each_ref().map(|n| multiplicity(n, &p) as i64);
                (top - bottom) * self.absolute_degree() as i64 + norm
            };
            let mut missing: Vec<i64> = sizes.iter().map(in_norm).collect();
            for place in self.places_above(&p, primes)? {
                let valuations = basis.valuations(&columns, &place.ideal)?;
                for (left, v) in missing.iter_mut().zip(&valuations) {
                    *left -= v * place.ideal.f as i64;
                }
                if valuations.iter().any(|&v| v != 0) {
                    places.push(place);
                }
            }
            if missing.iter().any(|&left| left != 0) {
                return Err(Error::internal(format!(
                    "the valuations above {p} do not give the norm"
                )));
            }
        }
        Ok(places)
    }
}

impl Integers {
    /// The rational primes above which one of the nonzero columns is not a unit.
    pub(crate) fn primes_below(&self, columns: &[Vector], primes: &Primes) -> Result<Vec<BigInt>> {
        primes.dividing(contents_and_norms(columns, |x| Ok(self.nf.norm(x)?))?.as_flattened())
    }
}

/// Divisors of n, which need not be prime, from a short run of Pollard's rho.
pub(crate) fn rough_factors(n: &BigInt) -> Result<Vec<BigInt>> {
    if is_probable_prime(n)? {
        return Ok(Vec::new());
    }
    // The flags turn off the quadratic sieve and both stages of elliptic curves.
    let factors = integer::factorint(&n.into(), 1 | 2 | 8)?.get(0)?;
    factors.entries().map(|x| Ok(x.to_integer()?)).collect()
}

/// For each nonzero column, the numerator and denominator of its content, and the norm of the rest.
fn contents_and_norms(
    columns: &[Vector],
    norm: impl Fn(&Vector) -> Result<BigRational>,
) -> Result<Vec<[BigInt; 3]>> {
    let size = |x: &Vector| {
        let (top, bottom) = x.content()?.into_raw();
        let norm = norm(&x.primitive_part()?)?;
        Ok([top, bottom, norm.to_integer()])
    };
    columns.iter().map(size).collect()
}
