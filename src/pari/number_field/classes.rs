//! Ideal classes, and the proof of a class group.

use super::{Bnf, PowerProduct, PrimeIdeal, raw};
use crate::pari::{Ideal, PariError, Result, Vector};

/// Flags of `bnfisprincipal`, which raise the precision until the element is found.
const EXPANDED: i64 = 3;
const FACTORED: i64 = 6;

impl Bnf {
    /// The orders of the cyclic factors of the class group.
    pub(crate) fn class_orders(&self) -> Result<Vector> {
        Ok(Vector::new(self.0.get(7)?.get(0)?.get(1)?.entries()))
    }

    /// The class of a prime, as exponents on the cyclic factors.
    pub(crate) fn class_of(&self, prime: &PrimeIdeal) -> Result<Vector> {
        raw::bnfisprincipal(&self.0, &self.nf()?.own(prime)?, 0).map(Vector::from_pari)
    }

    /// The exponents eᵢ and an element x for which the ideal is x·∏ gᵢ^eᵢ. The gᵢ are fixed ideals that
    /// generate the cyclic factors.
    pub(crate) fn decompose(&self, ideal: &Ideal) -> Result<(Vector, PowerProduct)> {
        let found = raw::bnfisprincipal(&self.0, ideal.as_pari(), FACTORED)?;
        let element = PowerProduct::read(&self.nf()?, &found.get(1)?)?;
        Ok((Vector::from_pari(found.get(0)?), element))
    }

    /// For each gᵢ, a generator of its least principal power.
    pub(crate) fn class_relations(&self) -> Result<Vec<PowerProduct>> {
        let (nf, found) = (self.nf()?, raw::class_relations(&self.0)?);
        (found.entries().map(|x| PowerProduct::read(&nf, &x))).collect()
    }

    /// A generator of a principal ideal, which is reduced modulo the units.
    pub(crate) fn generator(&self, ideal: &Ideal) -> Result<Vector> {
        let found = raw::bnfisprincipal(&self.0, ideal.as_pari(), EXPANDED)?;
        match found.get(0)?.entries().all(|k| k.is_zero()) {
            true => self.nf()?.column(&found.get(1)?),
            false => Err(PariError::expected("a principal ideal")),
        }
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
