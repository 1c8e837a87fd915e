//! Ideal classes, and the proof of a class group.

use super::{Bnf, PrimeIdeal, raw};
use crate::pari::{PariError, Result, Vector};

impl Bnf {
    /// The orders of the cyclic factors of the class group.
    pub(crate) fn class_orders(&self) -> Result<Vector> {
        Ok(Vector::new(self.0.get(7)?.get(0)?.get(1)?.entries()))
    }

    /// The class of a prime, as exponents on the cyclic factors.
    pub(crate) fn class_of(&self, prime: &PrimeIdeal) -> Result<Vector> {
        raw::bnfisprincipal(&self.0, &self.nf()?.own(prime)?, 0).map(Vector::from_pari)
    }

    /// Shows that the group holds the class of every prime of norm at most `bound`, and counts those.
    /// Before PARI 2.19, `bnfinit` and `bnfcertify` skip some of these checks in degree above 2.
    pub(crate) fn check_primes(&self, bound: u32) -> Result<i64> {
        raw::express_primes(&self.0, bound.into())
    }

    /// Proves the class group and the units without GRH, once [`check_primes`](Self::check_primes)
    /// has reached Minkowski's bound.
    pub(crate) fn certify(&self) -> Result<()> {
        match raw::bnfcertify(&self.0, 0)? {
            true => Ok(()),
            false => Err(PariError::expected("a class group that can be certified")),
        }
    }
}
