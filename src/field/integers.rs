//! The ring of integers of a number field.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_traits::Signed;

use super::absolute::Absolute;
use super::discriminant::Discriminant;
use super::{CyclicExtension, Field, FieldElement, Primes};
use crate::pari::routines::{arithmetic, lattice};
use crate::pari::{Bnf, Gen, Nf, PariError, Vector};
use crate::{BigRational, Error, Result};

/// From this product of the degree and the length of a polynomial, its index is too long for LLL.
const LONG_INDEX_BITS: u64 = 2048;

/// The maximal order of a number field, with an LLL-reduced basis that starts with 1.
pub(crate) struct Integers {
    pub(crate) nf: Nf,
    /// Its columns are the flat coordinates of the integral basis.
    pub(crate) pari_basis: Gen,
    pub(crate) pari_inverse: Gen,
    /// The primes that divide the discriminant.
    pub(crate) ramified: Vec<BigInt>,
    bnf: OnceLock<Bnf>,
}

/// An order that is maximal at the primes among some numbers. In a tower, its Hermite basis on the
/// tower's own coordinates is far nearer to a reduced one than that on the powers of y.
fn order(field: &Field, absolute: &Absolute, numbers: &[BigInt]) -> Result<Nf, PariError> {
    let f = &absolute.polynomial;
    let length = f.longest_integer() * field.absolute_degree() as u64;
    if field.base().absolute_degree() == 1 || length < LONG_INDEX_BITS {
        return Nf::new(f, numbers);
    }
    Nf::with_change(f, numbers, |basis| {
        let (flat, denominator) = arithmetic::cleared(&arithmetic::mul(&absolute.powers, basis)?)?;
        let in_y = arithmetic::mul(&absolute.inverse, &lattice::hermite(&flat)?)?;
        arithmetic::div(&in_y, &denominator)
    })
}

impl Integers {
    /// The discriminant of the polynomial is split by gcds with `helpers`, and its parts are taken
    /// for primes. Only those that stay in the discriminant of the order are then factored.
    fn compute(field: &Field, primes: &Primes, helpers: &[BigInt]) -> Result<Self> {
        field.refuse_if_huge()?;
        let absolute = field.absolute()?;
        let discriminant = Discriminant::of(&absolute.polynomial)?;
        let mut numbers = helpers.to_vec();
        for _ in 0..8 {
            let pieces = discriminant.pieces(&numbers)?;
            let nf = match order(field, absolute, &pieces) {
                Ok(nf) => nf,
                Err(error @ (PariError::StackOverflow { .. } | PariError::OutOfMemory)) => {
                    return Err(error.into());
                }
                // A composite piece has upset PARI.
                Err(_) => {
                    numbers.extend(primes.dividing(&pieces)?);
                    continue;
                }
            };
            let remaining = nf.discriminant()?.abs();
            let ramified = primes.dividing_with(std::slice::from_ref(&remaining), &pieces)?;
            if ramified.iter().all(|p| pieces.contains(p)) {
                return Self::from_nf(field, nf, ramified);
            }
            numbers.extend(ramified);
        }
        Err(Error::internal(format!(
            "the maximal order of {field} was not found"
        )))
    }

    fn from_nf(field: &Field, nf: Nf, ramified: Vec<BigInt>) -> Result<Self> {
        let in_y = Vector::pari_matrix(&nf.integral_basis()?)?;
        let basis = arithmetic::mul(&field.absolute()?.powers, &in_y)?;
        let inverse = field
            .invert(&basis)?
            .ok_or_else(|| Error::internal("a singular integral basis"))?;
        Ok(Self {
            nf,
            pari_basis: basis,
            pari_inverse: inverse,
            ramified,
            bnf: OnceLock::new(),
        })
    }

    /// The coordinates on the integral basis of an element of the field itself.
    pub(crate) fn column(&self, x: &FieldElement) -> Result<Vector> {
        x.field().transform(&self.pari_inverse, x.flat())
    }

    /// The coordinates of elements of `field`, whose integers these are, or of a field below it.
    pub(crate) fn columns(&self, field: &Field, elements: &[FieldElement]) -> Result<Vec<Vector>> {
        let own: Result<Vec<_>> = elements.iter().map(|x| field.embed(x)).collect();
        let flat = Vector::pari_matrix(own?.iter().map(FieldElement::flat))?;
        let columns = arithmetic::mul(&self.pari_inverse, &flat)?;
        Ok(columns.entries().map(Vector::from_pari).collect())
    }

    /// The element of `field`, whose integers these are, with the given coordinates.
    pub(crate) fn element(&self, field: &Field, column: &Vector) -> Result<FieldElement> {
        Ok(FieldElement::new(
            field,
            field.transform(&self.pari_basis, column)?,
        ))
    }

    /// The class group and units, which rest on GRH.
    pub(crate) fn bnf(&self) -> Result<&Bnf> {
        if let Some(bnf) = self.bnf.get() {
            return Ok(bnf);
        }
        let bnf = Bnf::new(&self.nf)?;
        Ok(self.bnf.get_or_init(|| bnf))
    }
}

impl Field {
    /// The ring of integers of a number field, computed once.
    pub(crate) fn integers(&self, primes: &Primes) -> Result<&Integers> {
        self.integers_with(primes, || Ok(Vec::new()))
    }

    /// An order that is maximal at p, for which nothing is factored.
    pub(crate) fn order_at(&self, p: &BigInt) -> Result<Integers> {
        let nf = order(self, self.absolute()?, std::slice::from_ref(p))?;
        Integers::from_nf(self, nf, Vec::new())
    }

    fn integers_with(
        &self,
        primes: &Primes,
        helpers: impl FnOnce() -> Result<Vec<BigInt>>,
    ) -> Result<&Integers> {
        if !self.has_lattices() {
            return Err(Error::internal("a finite field has no ring of integers"));
        }
        let compute = || Integers::compute(self, primes, &[helpers()?, primes.known()].concat());
        let integers = self.0.cache.once(compute)?;
        primes.remember(&integers.ramified);
        Ok(integers)
    }
}

impl CyclicExtension {
    /// The ring of integers of L. This factors far less than [`Field::integers`].
    pub(crate) fn integers(&self, primes: &Primes) -> Result<&Integers> {
        self.field().integers_with(primes, || {
            let mut helpers = self.base().integers(primes)?.ramified.clone();
            helpers.extend(self.ramification_witnesses()?);
            Ok(helpers)
        })
    }

    /// Integers whose gcds separate the ramified primes from those of the index.
    ///
    /// If an automorphism τ is in the inertia group of P, then P divides every lower coefficient
    /// of the characteristic polynomial of τ(θ) − θ.
    fn ramification_witnesses(&self) -> Result<Vec<BigInt>> {
        let (n, theta) = (self.degree(), self.field().generator());
        let mut witnesses = vec![self.apply(1, &theta)?.denominator()?];
        for order in (2..=n).filter(|&l| n % l == 0 && (2..l).all(|k| l % k != 0)) {
            let difference = self.apply((n / order) as i64, &theta)?.sub(&theta)?;
            let (f, base) = (difference.characteristic_polynomial()?, self.base());
            let mut norms = Vec::new();
            for c in f.coefficients()[..n].iter().filter(|c| !c.is_zero()) {
                norms.push(c.absolute_norm()?);
            }
            let content = base.prime_field().join(&norms)?.content()?;
            witnesses.extend([content.numer().clone(), content.denom().clone()]);
        }
        Ok(witnesses)
    }
}

impl FieldElement {
    /// The norm down to the prime field.
    pub(crate) fn absolute_norm(&self) -> Result<Self> {
        if self.field().polynomial().is_none() {
            return Ok(self.clone());
        }
        self.norm_to_base()?.absolute_norm()
    }

    /// The norm down to Q, in a number field.
    pub(crate) fn rational_norm(&self) -> Result<BigRational> {
        Ok(self.absolute_norm()?.flat().entry(0)?)
    }

    /// Whether the norm to Q and the denominator are easy to factor with no primes known. So the answer
    /// does not depend on what other threads have found.
    pub(crate) fn has_easy_norm(&self) -> Result<bool> {
        let (primes, norm) = (Primes::default(), self.rational_norm()?);
        Ok(primes.is_easy(&self.denominator()?)? && primes.is_easy(norm.numer())?)
    }

    /// The trace down to the prime field.
    pub(crate) fn absolute_trace(&self) -> Result<Self> {
        let trace = lattice::matrix_trace(&self.pari_multiplication()?)?;
        self.field().prime_field().element_from_pari(&trace)
    }

    /// The norm down to the field below.
    pub(crate) fn norm_to_base(&self) -> Result<Self> {
        if self.field().large_cyclotomic().is_some() && !self.is_zero() {
            // A resultant, whose cost grows with the length of the coefficients.
            let (field, q) = (self.field(), self.field().base());
            let scale = q.rational(&self.flat().content()?)?.pow(field.degree())?;
            let rest = field.padded(&self.flat().primitive_part()?).to_pari()?;
            return scale.mul(&q.element_from_pari(&arithmetic::norm(&rest)?)?);
        }
        if self.field().base().is_rationals() {
            let determinant = lattice::determinant(&self.pari_multiplication()?)?;
            return self.field().base().element_from_pari(&determinant);
        }
        let constant = self.characteristic_polynomial()?.coefficient(0);
        Ok(match self.field().degree().is_multiple_of(2) {
            true => constant,
            false => constant.neg(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::NumberField;

    /// The quadratic subfields of Q(√2, √p) have the discriminants 8, 4p and 8p.
    #[test]
    fn a_tower_with_a_long_polynomial_has_the_right_discriminant() -> Result<()> {
        let l = NumberField::parse("r^2 - 2")?.parse_extension("t^2 - 2^521 + 1")?;
        assert!(4 * l.absolute()?.polynomial.longest_integer() > LONG_INDEX_BITS);
        let (integers, p) = (
            l.integers(&Primes::default())?,
            BigInt::from(2).pow(521) - 1u8,
        );
        assert_eq!(integers.nf.discriminant()?, 256 * &p * &p);
        assert!(integers.element(&l, &Vector::unit(4, 0))?.is_one());
        assert_eq!(integers.nf.primes_above(&2.into())?[0].e, 4);
        Ok(())
    }
}
