//! Ray class groups modulo powers. Like [`Bnf`], they assume GRH.

use num_bigint::BigInt;

use super::{Bnf, PrimeIdeal, raw};
use crate::pari::{Gen, Ideal, Result, Vector};

/// A ray class group modulo its n-th powers. Discrete logarithms are taken at the primes of n alone.
pub(crate) struct RayQuotient {
    bnr: Gen,
    exponent: Gen,
}

impl Bnf {
    /// For the modulus that is made of powers of distinct primes and of the marked real places.
    pub(crate) fn ray_quotient(
        &self,
        powers: &[(&PrimeIdeal, usize)],
        real: &[bool],
        exponent: &BigInt,
    ) -> Result<RayQuotient> {
        let finite = match powers {
            [] => 1.into(),
            _ => self.nf()?.factorization(powers)?,
        };
        let infinite = Gen::vector(real.iter().map(|&held| i64::from(held).into()));
        let exponent = Gen::from(exponent);
        let bnr = raw::bnrinitmod(&self.0, &Gen::vector([finite, infinite]), 0, &exponent)?;
        Ok(RayQuotient { bnr, exponent })
    }
}

impl RayQuotient {
    /// The orders of the cyclic factors.
    pub(crate) fn orders(&self) -> Result<Vector> {
        Ok(Vector::new(self.bnr.get(4)?.get(1)?.entries()))
    }

    /// The class of an integral ideal that is prime to the modulus, as exponents on those factors.
    pub(crate) fn class_of(&self, ideal: &Ideal) -> Result<Vector> {
        let found = raw::bnrisprincipalmod(&self.bnr, ideal.as_pari(), &self.exponent, 0)?;
        Ok(Vector::new(found.entries()))
    }
}
