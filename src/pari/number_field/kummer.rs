//! Primes of a cyclotomic field, from the factors of its polynomial. They need no [`Nf`](super::Nf).

use num_bigint::BigInt;

use super::PrimeIdeal;
use crate::pari::{Gen, Result, Variable, Vector};

pub(super) mod raw {
    use crate::pari::Gen;
    use crate::pari::call::routines;

    routines! {
        Caching fn factors(n: i64, p: &Gen) -> Gen = cyc_cyclotomic_factors if n > 0;
        Random fn prime(nf: &Gen, g: &Gen, e: i64, p: &Gen) -> Gen = cyc_kummer_prime;
        Random fn terms(field: &Gen, g: &Gen, e: i64, p: &Gen, elements: &Gen) -> Gen = cyc_kummer_terms;
        Plain fn divide(x: &Gen, g: &Gen, p: &Gen) -> Gen = cyc_divide_modulo;
    }
}

impl PrimeIdeal {
    /// The primes above p in the cyclotomic field of this degree whose level is `rest` times a power
    /// of p. Their generators are given on the powers of the root of unity.
    pub(crate) fn of_cyclotomic(degree: usize, rest: usize, p: &BigInt) -> Result<Vec<Self>> {
        let factors = raw::factors(rest as i64, &p.into())?;
        let e = degree / factors.entries().map(|g| g.len() - 1).sum::<usize>();
        let prime = |g: Gen| Self {
            p: p.clone(),
            generator: match g.len() > degree {
                true => Vector::new([p]).resized(degree),
                false => Vector::new(g.entries()).resized(degree),
            },
            e,
            f: g.len() - 1,
            ideal: g,
        };
        Ok(factors.entries().map(prime).collect())
    }

    /// The coefficients of the factor modulo p, for a prime that was found [from one](Self::of_cyclotomic).
    pub(crate) fn factor(&self) -> Option<Vector> {
        let is_polynomial = self.ideal.variable() == Some(Variable::Y);
        is_polynomial.then(|| Vector::new(self.ideal.entries()))
    }

    /// For such a prime, the `terms` of [`Nf::leading_terms`](super::Nf::leading_terms), given the
    /// polynomial of the field in y.
    pub(crate) fn leading_terms(&self, field: &Gen, elements: &[Vector]) -> Result<Gen> {
        let (p, elements) = ((&self.p).into(), Vector::pari_matrix(elements)?);
        raw::terms(field, &self.ideal, self.e as i64, &p, &elements)
    }
}

impl Vector {
    /// The quotient and the remainder modulo a prime, of polynomials given by their coefficients.
    /// The divisor is monic.
    pub(crate) fn divide_modulo(&self, divisor: &Self, p: &BigInt) -> Result<[Self; 2]> {
        let pair = raw::divide(self.as_pari(), divisor.as_pari(), &p.into())?;
        Ok([pair.get(0)?, pair.get(1)?].map(Self::from_pari))
    }
}
