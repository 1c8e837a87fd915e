//! Arithmetic at the primes of a number field.

use super::{Nf, PrimeIdeal, raw};
use crate::pari::{Gen, Result, Vector};

/// A product of powers of distinct primes, prepared for the Chinese remainder theorem.
pub(crate) struct Congruences {
    nf: Nf,
    prepared: Gen,
}

impl Nf {
    /// The valuations of nonzero elements.
    pub(crate) fn valuations(&self, elements: &[Vector], prime: &PrimeIdeal) -> Result<Vec<i64>> {
        let found = raw::valuations(&self.0, &Vector::pari_matrix(elements)?, &self.own(prime)?)?;
        found.entries().map(|v| v.to_i64()).collect()
    }

    /// `[T, t, terms]`, as `cyc_leading_terms` describes. T and t depend on the prime alone.
    pub(crate) fn leading_terms(&self, elements: &[Vector], prime: &PrimeIdeal) -> Result<Gen> {
        raw::leading_terms(&self.0, &Vector::pari_matrix(elements)?, &self.own(prime)?)
    }

    pub(super) fn factorization(&self, powers: &[(&PrimeIdeal, usize)]) -> Result<Gen> {
        let primes: Result<Vec<Gen>> = powers.iter().map(|(p, _)| self.own(p)).collect();
        let exponents = powers.iter().map(|&(_, k)| Gen::from(k as i64));
        Gen::matrix([Gen::column(primes?), Gen::column(exponents)])
    }

    /// For each of some distinct primes, an integer of valuation 1 there and 0 at the others.
    pub(crate) fn uniformizers(&self, primes: &[&PrimeIdeal]) -> Result<Vec<Vector>> {
        let squares: Vec<_> = primes.iter().map(|&prime| (prime, 2)).collect();
        let congruences = self.congruences(&squares)?;
        let degree = self.degree()?;
        let value = |prime: &PrimeIdeal, own: &PrimeIdeal| match prime.e {
            _ if prime != own => Ok(Vector::unit(degree, 0)),
            1 => Ok(Vector::new([&prime.p]).resized(degree)),
            _ => self.column(&self.own(prime)?.get(1)?),
        };
        let solve = |own| {
            let values = primes.iter().map(|prime| value(prime, own));
            congruences.solve(values.collect::<Result<Vec<_>>>()?)
        };
        primes.iter().copied().map(solve).collect()
    }

    /// Prepares congruences modulo positive powers of distinct primes, at least one.
    pub(crate) fn congruences(&self, powers: &[(&PrimeIdeal, usize)]) -> Result<Congruences> {
        self.prepared(&self.factorization(powers)?)
    }

    /// The same for any number of primes, with a sign ±1 for each real place, or 0 for none. The
    /// signs of the solutions rest on floating point.
    pub(crate) fn signed_congruences(
        &self,
        powers: &[(&PrimeIdeal, usize)],
        signs: &[i64],
    ) -> Result<Congruences> {
        let signs = Gen::vector(signs.iter().map(|&sign| sign.into()));
        self.prepared(&Gen::vector([self.factorization(powers)?, signs]))
    }

    fn prepared(&self, modulus: &Gen) -> Result<Congruences> {
        Ok(Congruences {
            nf: self.clone(),
            prepared: raw::idealchinese(&self.0, modulus, None)?,
        })
    }
}

impl Congruences {
    /// A small integer that is congruent to the given integers, one for each prime.
    pub(crate) fn solve(&self, values: impl IntoIterator<Item = Vector>) -> Result<Vector> {
        let values = Gen::vector(values.into_iter().map(|x| x.as_pari().clone()));
        self.nf.column(&raw::idealchinese(
            &self.nf.0,
            &self.prepared,
            Some(&values),
        )?)
    }
}
