//! The integers of a number field, as far as questions about one prime at a time need them.

use super::cyclotomic::Cyclotomic;
use super::{Field, FieldElement, Integers, LeadingTerm, Polynomial, Primes, Reduction};
use crate::pari::{Gen, PrimeIdeal, Vector};
use crate::{BigInt, BigRational, Result};

/// Up to this degree, ideals of a cyclotomic field are computed with to spare factoring.
const MAX_IDEAL_DEGREE: usize = 64;

/// A basis of the ring of integers. Columns are coordinates on it.
#[derive(Clone, Copy)]
pub(crate) struct IntegralBasis<'a> {
    field: &'a Field,
    source: Source<'a>,
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Computed(&'a Integers),
    /// The powers of a root of unity, for which nothing is computed.
    Powers(&'a Cyclotomic),
}

impl Field {
    pub(crate) fn integral_basis(&self, primes: &Primes) -> Result<IntegralBasis<'_>> {
        let source = match self.large_cyclotomic() {
            Some(cyclotomic) => Source::Powers(cyclotomic),
            None => Source::Computed(self.integers(primes)?),
        };
        Ok(IntegralBasis {
            field: self,
            source,
        })
    }
}

impl IntegralBasis<'_> {
    /// The coordinates of elements of the field or of one below it.
    pub(crate) fn columns(&self, elements: &[FieldElement]) -> Result<Vec<Vector>> {
        match self.source {
            Source::Computed(integers) => integers.columns(self.field, elements),
            Source::Powers(_) => {
                let flat = |x| Ok(self.field.embed(x)?.flat().clone());
                elements.iter().map(flat).collect()
            }
        }
    }

    pub(crate) fn column(&self, x: &FieldElement) -> Result<Vector> {
        Ok(self.columns(std::slice::from_ref(x))?.swap_remove(0))
    }

    pub(crate) fn element(&self, column: &Vector) -> Result<FieldElement> {
        match self.source {
            Source::Computed(integers) => integers.element(self.field, column),
            Source::Powers(_) => Ok(self.field.padded(column)),
        }
    }

    pub(crate) fn mul(&self, x: &Vector, y: &Vector) -> Result<Vector> {
        match self.source {
            Source::Computed(integers) => Ok(integers.nf.mul(x, y)?),
            Source::Powers(_) => self.column(&self.element(x)?.mul(&self.element(y)?)?),
        }
    }

    /// The norm down to Q.
    pub(crate) fn norm(&self, x: &Vector) -> Result<BigRational> {
        match self.source {
            Source::Computed(integers) => Ok(integers.nf.norm(x)?),
            Source::Powers(_) => self.element(x)?.rational_norm(),
        }
    }

    /// The primes above p, in a fixed order.
    pub(super) fn primes_above(&self, p: &BigInt) -> Result<Vec<PrimeIdeal>> {
        match self.source {
            Source::Computed(integers) => Ok(integers.nf.primes_above(p)?),
            Source::Powers(cyclotomic) => cyclotomic.primes_above(p),
        }
    }

    /// The valuations of nonzero elements.
    pub(crate) fn valuations(&self, columns: &[Vector], prime: &PrimeIdeal) -> Result<Vec<i64>> {
        match self.source {
            Source::Computed(integers) => Ok(integers.nf.valuations(columns, prime)?),
            Source::Powers(cyclotomic) => {
                let terms = prime.leading_terms(&cyclotomic.polynomial, columns)?;
                terms.entries().map(|x| Ok(x.get(0)?.to_i64()?)).collect()
            }
        }
    }

    /// As [`Integers::reduce`].
    pub(crate) fn reduce(&self, columns: &[Vector], prime: &PrimeIdeal) -> Result<Reduction> {
        match self.source {
            Source::Computed(integers) => integers.reduce(columns, prime),
            Source::Powers(cyclotomic) => {
                let terms = prime.leading_terms(&cyclotomic.polynomial, columns)?;
                let factor = prime.factor().unwrap_or_else(|| Vector::zero(0));
                let root = self.field.generator().flat().clone();
                Reduction::read(prime, factor.as_pari(), root, &terms)
            }
        }
    }

    /// The leading term of one element.
    pub(crate) fn leading(&self, x: &FieldElement, prime: &PrimeIdeal) -> Result<LeadingTerm> {
        let mut reduction = self.reduce(&[self.column(x)?], prime)?;
        Ok(reduction.terms.swap_remove(0))
    }

    /// An integer with a given residue.
    pub(crate) fn lift(&self, at: &Reduction, residue: &FieldElement) -> Result<FieldElement> {
        match self.source {
            Source::Computed(_) if residue.flat().len() > 1 => {
                let q = self.field.prime_field();
                let f = Polynomial::new(q, &q.split(residue.flat()))?;
                f.evaluate(&self.element(&at.generator)?)
            }
            _ => Ok(self.field.padded(residue.flat())),
        }
    }

    /// Whether the ideal that a rational integer and some other integers generate is an n-th power.
    /// Nothing is factored. It may say no where the test would cost too much.
    pub(crate) fn is_power(&self, modulus: &BigInt, others: &[Vector], n: usize) -> Result<bool> {
        let Source::Computed(Integers { nf, .. }) = self.source else {
            if self.field.absolute_degree() > MAX_IDEAL_DEGREE {
                return Ok(false);
            }
            let source = Source::Computed(self.field.integers(&Primes::default())?);
            let computed = Self { source, ..*self };
            let others = others.iter().map(|x| computed.column(&self.element(x)?));
            return computed.is_power(modulus, &others.collect::<Result<Vec<_>>>()?, n);
        };
        let ideal = nf.generated_ideal(modulus, others)?;
        let Some(root) = nf.ideal_root(&ideal, n)? else {
            return Ok(false);
        };
        let power = (1..n).try_fold(root.clone(), |power, _| nf.ideal_product(&power, &root))?;
        Ok(Gen::eq(power.as_pari(), ideal.as_pari()))
    }
}
