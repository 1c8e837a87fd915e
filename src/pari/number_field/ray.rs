//! Ray class groups and their class fields. Like [`Bnf`], they assume GRH.

use super::{Bnf, Nf, PRECISION, PrimeIdeal, raw};
use crate::pari::{Gen, Result, Variable, Vector};

/// Above this degree over Q, a smaller polynomial costs far more than the class field.
const MAX_REDUCED_DEGREE: usize = 18;

/// The ray class group for a product of distinct primes and real places.
pub(crate) struct RayClassGroup {
    nf: Nf,
    bnr: Gen,
    finite: Gen,
    /// For each real place, whether the modulus holds it.
    real: Vec<bool>,
}

impl Bnf {
    /// There must be at least one prime. Real places are given by their positions.
    pub(crate) fn ray_class_group(
        &self,
        primes: &[PrimeIdeal],
        real: &[usize],
    ) -> Result<RayClassGroup> {
        let nf = self.nf()?;
        let finite =
            nf.factorization(&primes.iter().map(|prime| (prime, 1)).collect::<Vec<_>>())?;
        let count = nf.0.get(1)?.get(0)?.to_i64()? as usize;
        let real: Vec<bool> = (0..count).map(|i| real.contains(&i)).collect();
        let infinite = Gen::vector(real.iter().map(|&held| i64::from(held).into()));
        let bnr = raw::bnrinit(&self.0, &Gen::vector([finite.clone(), infinite]), 0)?;
        Ok(RayClassGroup {
            nf,
            bnr,
            finite,
            real,
        })
    }
}

impl RayClassGroup {
    /// The orders of the cyclic factors.
    pub(crate) fn orders(&self) -> Result<Vector> {
        Ok(Vector::new(self.bnr.get(4)?.get(1)?.entries()))
    }

    /// The class of a prime outside the modulus, as exponents on the cyclic factors.
    pub(crate) fn class_of(&self, prime: &PrimeIdeal) -> Result<Vector> {
        raw::bnrisprincipal(&self.bnr, &self.nf.own(prime)?, 0).map(Vector::from_pari)
    }

    /// The class of complex conjugation at a real place of the modulus.
    pub(crate) fn conjugation(&self, place: usize) -> Result<Vector> {
        let sign = |(i, &held)| if i == place { -1 } else { i64::from(held) };
        let signs = Gen::vector(self.real.iter().enumerate().map(sign).map(Gen::from));
        let ones = Gen::vector((0..self.finite.height()).map(|_| 1.into()));
        let x = raw::idealchinese(
            &self.nf.0,
            &Gen::vector([self.finite.clone(), signs]),
            Some(&ones),
        )?;
        raw::bnrisprincipal(&self.bnr, &x, 0).map(Vector::from_pari)
    }

    /// The class field of the character that sends the generator of each cyclic factor to the given
    /// multiple of 1/order, by the coefficients of a polynomial, each on the integral basis.
    pub(crate) fn class_field(&self, character: &Vector) -> Result<Vec<Vector>> {
        let row = |x: &Vector| Gen::vector(x.as_pari().entries());
        let kernel = raw::charker(&row(&self.orders()?), &row(character))?;
        let mut polynomial = raw::bnrclassfield(&self.bnr, &kernel, 1, PRECISION)?;
        if (polynomial.len() - 1) * self.nf.degree()? <= MAX_REDUCED_DEGREE {
            polynomial = raw::rnfpolredbest(&self.nf.0, &polynomial, 0)?;
        }
        let coefficients = polynomial.coefficients(Variable::X);
        coefficients.iter().map(|c| self.nf.column(c)).collect()
    }
}
