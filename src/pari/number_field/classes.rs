//! Ideal classes, and the proof of a class group.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Bnf, PowerProduct, PrimeIdeal, raw};
use crate::pari::routines::lattice;
use crate::pari::{Gen, Ideal, PariError, Result, Vector};

/// Flags of `bnfisprincipal`, which raise the precision until the element is found.
const EXPANDED: i64 = 3;
const FACTORED: i64 = 6;
const CHECKING_PRIME: u64 = (1 << 61) - 1;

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
        let exponents = Vector::from_pari(found.get(0)?);
        self.check_norms(ideal.as_pari(), &element, &exponents)?;
        Ok((exponents, element))
    }

    /// For each gᵢ, a generator of its least principal power.
    pub(crate) fn class_relations(&self) -> Result<Vec<PowerProduct>> {
        let (nf, orders) = (self.nf()?, self.class_orders()?.integers()?);
        let (whole, mut relations) = (nf.unit_ideal()?, Vec::new());
        for (i, (x, n)) in (raw::class_relations(&self.0)?.entries().zip(&orders)).enumerate() {
            let x = PowerProduct::read(&nf, &x)?;
            let exponents = Vector::unit(orders.len(), i).times(&-n)?;
            self.check_norms(whole.as_pari(), &x, &exponents)?;
            relations.push(x);
        }
        Ok(relations)
    }

    /// Checks that an ideal in Hermite form has the norm of x·∏ gᵢ^eᵢ, modulo one large prime. The
    /// powers of that prime are left out of each norm.
    fn check_norms(&self, ideal: &Gen, x: &PowerProduct, exponents: &Vector) -> Result<()> {
        let (nf, p) = (self.nf()?, BigInt::from(CHECKING_PRIME));
        let norm = |ideal: &Gen| lattice::determinant(ideal)?.to_rational();
        let mut powers = vec![(norm(ideal)?, BigInt::from(-1))];
        for (factor, k) in &x.factors {
            powers.push((nf.norm(factor)?, k.clone()));
        }
        let generators = self.0.get(7)?.get(0)?.get(2)?;
        for (generator, k) in generators.entries().zip(exponents.integers()?) {
            powers.push((norm(&generator)?, k));
        }
        let mut product = BigInt::one();
        for (norm, k) in powers {
            for (n, k) in [(norm.numer(), k.clone()), (norm.denom(), -k)] {
                let mut n = n.abs();
                while !n.is_zero() && n.is_multiple_of(&p) {
                    n /= &p;
                }
                product = product * n.modpow(&k.mod_floor(&(&p - 1)), &p) % &p;
            }
        }
        match product.is_one() {
            true => Ok(()),
            false => Err(PariError::expected("a relation in the class group")),
        }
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
