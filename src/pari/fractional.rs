//! Fractional ideals, as Hermite forms on the integral basis.

use num_bigint::BigInt;

use super::routines::{arithmetic, quadratic};
use super::{Gen, Nf, PariError, PrimeIdeal, Result, Vector};

mod raw {
    use crate::pari::Gen;
    use crate::pari::call::routines;

    routines! {
        Random fn idealhnf(nf: &Gen, x: &Gen, second: Option<&Gen>) -> Gen = idealhnf0;
        Random fn idealadd(nf: &Gen, x: &Gen, y: &Gen) -> Gen = idealadd;
        Random fn idealmul(nf: &Gen, x: &Gen, y: &Gen) -> Gen = idealmul;
        Random fn idealpow(nf: &Gen, x: &Gen, exponent: &Gen) -> Gen = idealpow;
        Random fn idealfactorback(nf: &Gen, primes: &Gen, exponents: &Gen) -> Gen = cyc_ideal_of_powers;
        Random fn idealval(nf: &Gen, x: &Gen, prime: &Gen) -> i64 = idealval;
        Caching fn idealstar(nf: &Gen, modulus: &Gen, flag: i64) -> Gen = idealstar0;
        Random fn ideallog(nf: &Gen, x: &Gen, group: &Gen) -> Gen = ideallog;
        Plain fn multiplication(nf: &Gen, x: &Gen) -> Gen = zk_multable;
        Random fn root(nf: &Gen, x: &Gen, n: &Gen, prime: &Gen) -> Option<Gen> = cyc_root_mod_prime;
        Random fn ideal_root(nf: &Gen, x: &Gen, n: i64) -> Option<Gen> = cyc_ideal_root;
        Random fn polynomial_root(nf: &Gen, f: &Gen, prime: &Gen) -> Option<Gen> = cyc_polynomial_root_mod_prime;
    }
}

/// A nonzero fractional ideal, to be used only with the [`Nf`] that made it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Ideal(Gen);

impl Ideal {
    /// Its Hermite form.
    pub(crate) fn as_pari(&self) -> &Gen {
        &self.0
    }

    /// The columns of its Hermite form.
    pub(crate) fn basis(&self) -> Vec<Vector> {
        self.0.entries().map(Vector::from_pari).collect()
    }
}

impl Nf {
    fn ideal(&self, x: &Gen) -> Result<Ideal> {
        raw::idealhnf(&self.0, x, None).map(Ideal)
    }

    /// The ring of integers itself.
    pub(crate) fn unit_ideal(&self) -> Result<Ideal> {
        Ok(Ideal(Gen::identity(self.degree()?)))
    }

    /// The ideal with this basis over Z.
    pub(crate) fn ideal_with_basis(&self, basis: &[Vector]) -> Result<Ideal> {
        self.ideal(&Vector::pari_matrix(basis)?)
    }

    /// The ideal that a nonzero element generates.
    pub(crate) fn principal_ideal(&self, x: &Vector) -> Result<Ideal> {
        self.ideal(x.as_pari())
    }

    /// The ideal that a nonzero rational integer and some other integers generate.
    pub(crate) fn generated_ideal(&self, modulus: &BigInt, others: &[Vector]) -> Result<Ideal> {
        let mut sum = self.ideal(&modulus.into())?.0;
        for x in others {
            let x = x.modulo(modulus)?;
            let pair = raw::idealhnf(&self.0, &modulus.into(), Some(x.as_pari()))?;
            sum = raw::idealadd(&self.0, &sum, &pair)?;
        }
        self.ideal(&sum)
    }

    /// A basis of an integral ideal that is LLL-reduced for the sum of the squared absolute values.
    pub(crate) fn reduced_basis(&self, ideal: &Ideal) -> Result<Vec<Vector>> {
        let embedded = arithmetic::mul(&self.0.get(4)?.get(2)?, &ideal.0)?;
        let basis = arithmetic::mul(&ideal.0, &quadratic::lllint(&embedded)?)?;
        Ok(basis.entries().map(Vector::from_pari).collect())
    }

    /// The n-th root of an ideal, if it has one.
    pub(crate) fn ideal_root(&self, ideal: &Ideal, n: usize) -> Result<Option<Ideal>> {
        let root = raw::ideal_root(&self.0, &ideal.0, n as i64)?;
        root.map(|root| self.ideal(&root)).transpose()
    }

    pub(crate) fn ideal_sum(&self, x: &Ideal, y: &Ideal) -> Result<Ideal> {
        raw::idealadd(&self.0, &x.0, &y.0).map(Ideal)
    }

    pub(crate) fn ideal_valuation(&self, x: &Ideal, prime: &PrimeIdeal) -> Result<i64> {
        raw::idealval(&self.0, &x.0, &self.own(prime)?)
    }

    pub(crate) fn ideal_product(&self, x: &Ideal, y: &Ideal) -> Result<Ideal> {
        raw::idealmul(&self.0, &x.0, &y.0).map(Ideal)
    }

    pub(crate) fn ideal_power(&self, x: &Ideal, exponent: i64) -> Result<Ideal> {
        raw::idealpow(&self.0, &x.0, &exponent.into()).map(Ideal)
    }

    /// The product of the powers of at least one prime.
    pub(crate) fn ideal_of_powers(&self, powers: &[(PrimeIdeal, i64)]) -> Result<Ideal> {
        let primes: Result<Vec<Gen>> = powers.iter().map(|(p, _)| self.own(p)).collect();
        let exponents = Gen::vector(powers.iter().map(|&(_, k)| k.into()));
        self.ideal(&raw::idealfactorback(
            &self.0,
            &Gen::vector(primes?),
            &exponents,
        )?)
    }

    /// The matrix of the product with an integer.
    pub(crate) fn multiplication(&self, x: &Vector) -> Result<Gen> {
        match x.len() == self.degree()? && x.is_integral() {
            true => raw::multiplication(&self.0, x.as_pari()),
            false => Err(PariError::expected("an integer of this field")),
        }
    }

    /// `ideal`·`prime`^`exponent`.
    pub(crate) fn times_prime_power(
        &self,
        ideal: &Ideal,
        prime: &PrimeIdeal,
        exponent: i64,
    ) -> Result<Ideal> {
        let power = raw::idealpow(&self.0, &self.own(prime)?, &exponent.into())?;
        self.ideal_product(ideal, &self.ideal(&power)?)
    }

    /// The valuation of the different over Q.
    pub(crate) fn different_exponent(&self, prime: &PrimeIdeal) -> Result<i64> {
        raw::idealval(&self.0, &self.0.get(4)?.get(4)?, &self.own(prime)?)
    }

    /// The orders of the cyclic factors of (O/`prime`ᵏ)*, largest first, and the discrete
    /// logarithms of some units at `prime`.
    pub(crate) fn logarithms_modulo(
        &self,
        units: &[Vector],
        prime: &PrimeIdeal,
        k: i64,
    ) -> Result<(Vector, Vec<Vector>)> {
        let factored = [self.own(prime)?, k.into()].map(|x| Gen::column([x]));
        let group = raw::idealstar(&self.0, &Gen::matrix(factored)?, 1)?;
        let logarithm = |x: &Vector| {
            Ok(Vector::new(
                raw::ideallog(&self.0, x.as_pari(), &group)?.entries(),
            ))
        };
        let orders = Vector::new(group.get(1)?.get(1)?.entries());
        Ok((orders, units.iter().map(logarithm).collect::<Result<_>>()?))
    }

    /// The products of one element of the integral basis with all of them, in turn.
    pub(crate) fn basis_products(&self, index: usize) -> Result<Vector> {
        let degree = self.degree()?;
        if index >= degree {
            return Err(PariError::expected("an index into the integral basis"));
        }
        let matrix = raw::multiplication(&self.0, Vector::unit(degree, index).as_pari())?;
        Ok(Vector::new(matrix.entries().flat_map(|x| x.entries())))
    }

    /// An integer that is a root modulo `prime` of the monic polynomial with these coefficients, if
    /// there is one.
    pub(crate) fn polynomial_root_modulo(
        &self,
        f: &[Vector],
        prime: &PrimeIdeal,
    ) -> Result<Option<Vector>> {
        let root = raw::polynomial_root(&self.0, &Vector::pari_matrix(f)?, &self.own(prime)?)?;
        root.map(|x| self.column(&x)).transpose()
    }

    /// An integer whose n-th power is the unit x modulo `prime`, if there is one.
    pub(crate) fn root_modulo(
        &self,
        x: &Vector,
        n: usize,
        prime: &PrimeIdeal,
    ) -> Result<Option<Vector>> {
        let root = raw::root(&self.0, x.as_pari(), &(n as i64).into(), &self.own(prime)?)?;
        root.map(|x| self.column(&x)).transpose()
    }
}
