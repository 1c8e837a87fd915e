//! Elements of a field and their arithmetic.

use std::hash::{Hash, Hasher};

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Field, Polynomial};
use crate::pari::routines::{arithmetic, matrix};
use crate::pari::{Gen, PariError, Variable, Vector};
use crate::{Error, Result};

/// An element of a [`Field`].
///
/// In an operation, either operand may come from a field lower in the other's tower. Arithmetic
/// returns a [`Result`], because the operands may not fit and PARI's memory limit can stop it.
///
/// The operators `+`, `-`, `*` and `/` return one too, and never panic. The left operand is a
/// reference, and the right one a reference or a value. Either may be the `Result` of another
/// operator, so that one `?` serves a whole formula. Negation cannot fail.
///
/// ```
/// let k = cycalg::NumberField::parse("r^2 - 2")?;
/// let unit = k.parse_element("1 + r")?;
/// assert_eq!(unit.inverse()?.to_string(), "r - 1");
/// assert_eq!((&unit * &unit - k.integer(3))?, (&k.generator() * k.integer(2))?);
/// # Ok::<(), cycalg::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct FieldElement {
    flat: Vector,
    field: Field,
}

impl FieldElement {
    /// `flat` must hold reduced coordinates over the prime field, as many as the field has.
    pub(crate) fn new(field: &Field, flat: Vector) -> Self {
        debug_assert!(flat.len() == field.absolute_degree());
        let field = field.clone();
        Self { flat, field }
    }

    /// The field that the element was made in.
    pub fn field(&self) -> &Field {
        &self.field
    }

    pub(crate) fn flat(&self) -> &Vector {
        &self.flat
    }

    /// The coefficients of 1, t, t², … in the field below, where t is the generator.
    pub fn coefficients(&self) -> Vec<Self> {
        self.field.base().split(&self.flat)
    }

    /// The element as a fraction, if it lies in Q; in F_p, as an integer from 0 to p − 1.
    pub fn to_rational(&self) -> Option<BigRational> {
        self.as_prime()?.to_rational().ok()
    }

    /// The only coordinate, if the element lies in the prime field.
    pub(super) fn as_prime(&self) -> Option<Gen> {
        let mut entries = self.flat.as_pari().entries();
        entries.next().filter(|_| entries.all(|x| x.is_zero()))
    }

    /// The element in a field lower in the tower, if it lies there.
    pub(crate) fn in_subfield(&self, subfield: &Field) -> Option<Self> {
        let mut rest = self
            .flat
            .as_pari()
            .entries()
            .skip(subfield.absolute_degree());
        (self.field.contains(subfield) && rest.all(|x| x.is_zero()))
            .then(|| subfield.padded(&self.flat))
    }

    /// As [`in_subfield`](Self::in_subfield), where theory says that it must succeed.
    pub(crate) fn known_in(&self, subfield: &Field) -> Result<Self> {
        self.in_subfield(subfield)
            .ok_or_else(|| Error::internal(format!("an element is not in {subfield}")))
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.flat.is_zero()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.as_prime().is_some_and(|x| x.to_i64() == Ok(1))
    }

    fn common_field<'a>(&'a self, other: &'a Self) -> Result<&'a Field> {
        if self.field.contains(&other.field) {
            Ok(&self.field)
        } else if other.field.contains(&self.field) {
            Ok(&other.field)
        } else {
            let (left, right) = (&self.field, &other.field);
            Err(Error::Invalid(format!(
                "the operands lie in different fields, {left} and {right}"
            )))
        }
    }

    fn linear(
        &self,
        other: &Self,
        operation: fn(&Vector, &Vector) -> Result<Vector, PariError>,
    ) -> Result<Self> {
        let field = self.common_field(other)?;
        let flat = operation(&field.embed(self)?.flat, &field.embed(other)?.flat)?;
        Ok(Self::new(field, field.reduce(flat)?))
    }

    /// The sum.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if neither operand's field contains the other's.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.linear(other, Vector::add)
    }

    /// The difference.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if neither operand's field contains the other's.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.linear(other, Vector::sub)
    }

    /// The negative.
    pub fn neg(&self) -> Self {
        Self::new(&self.field, self.field.negative(&self.flat))
    }

    /// The product.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if neither operand's field contains the other's.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let field = self.common_field(other)?;
        for (x, y) in [(self, other), (other, self)] {
            if let Some(c) = x.as_prime() {
                return Ok(Self::new(
                    field,
                    field.reduce(field.embed(y)?.flat.times(c)?)?,
                ));
            }
        }
        if let Some(product) =
            field.scale_in_words(&field.embed(self)?.flat, &field.embed(other)?)?
        {
            return Ok(Self::new(field, product));
        }
        if field.has_positive_characteristic() || field.base().absolute_degree() == 1 {
            return field.element_from_pari(&arithmetic::mul(&self.to_pari()?, &other.to_pari()?)?);
        }
        // In a tower PARI would reduce fractions at every level.
        let ((x, c), (y, d)) = (self.over_denominator()?, other.over_denominator()?);
        let product = field.element_from_pari(&arithmetic::mul(&x, &y)?)?;
        Ok(Self::new(field, product.flat.over(&(c * d))?))
    }

    /// The nested form of a multiple with integer coordinates, and the multiplier.
    fn over_denominator(&self) -> Result<(Gen, BigInt)> {
        let (multiple, denominator) = self.flat.cleared()?;
        Ok((Self::new(&self.field, multiple).to_pari()?, denominator))
    }

    /// The quotient.
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`] for a division by 0, and [`Error::Invalid`] if neither operand's
    /// field contains the other's.
    pub fn div(&self, other: &Self) -> Result<Self> {
        self.mul(&other.inverse()?)
    }

    /// The inverse.
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`] for 0.
    pub fn inverse(&self) -> Result<Self> {
        if let Some(c) = self
            .as_prime()
            .filter(|c| !c.is_zero() && self.field.has_characteristic_zero())
        {
            return Ok(Self::new(&self.field, self.field.one().flat.over(c)?));
        }
        match arithmetic::inverse(&self.to_pari()?) {
            Err(PariError::NotInvertible(_)) => {
                Err(Error::NotInvertible("division by zero".into()))
            }
            inverse => self.field.element_from_pari(&inverse?),
        }
    }

    /// A power, which may be negative.
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`] for a negative power of 0, and [`Error::Pari`] if the power does
    /// not fit in memory.
    pub fn pow(&self, exponent: impl Into<BigInt>) -> Result<Self> {
        let exponent = exponent.into();
        if exponent < BigInt::ZERO {
            return self.inverse()?.pow(-exponent);
        }
        let is_finite_tower =
            self.field.has_positive_characteristic() && self.field.base().absolute_degree() > 1;
        let power = match is_finite_tower && self.field.base().base().polynomial().is_none() {
            true => arithmetic::tower_pow,
            false => arithmetic::pow,
        };
        self.field
            .element_from_pari(&power(&self.to_pari()?, &(&exponent).into())?)
    }

    /// 1, x, x², …: `count` of them.
    pub(crate) fn powers(&self, count: usize) -> Result<Vec<Self>> {
        let mut powers = vec![self.field.one()];
        for i in 1..count {
            powers.push(powers[i - 1].mul(self)?);
        }
        Ok(powers)
    }

    /// The matrix of multiplication by this element, over the prime field.
    pub(crate) fn pari_multiplication(&self) -> Result<Gen> {
        let columns = self.multiples_of_basis(&self.field)?;
        Ok(Vector::pari_matrix(columns.iter().map(Self::flat))?)
    }

    /// The products with the absolute basis of a field in the tower. Each is an earlier one times
    /// a generator, which is much cheaper than a general product.
    fn multiples_of_basis(&self, field: &Field) -> Result<Vec<Self>> {
        if field.absolute_degree() == 1 {
            return Ok(vec![self.clone()]);
        }
        let (mut multiples, generator) =
            (self.multiples_of_basis(field.base())?, field.generator());
        for i in 0..multiples.len() * (field.degree() - 1) {
            multiples.push(multiples[i].mul(&generator)?);
        }
        Ok(multiples)
    }

    /// The characteristic polynomial over the field below.
    pub(crate) fn characteristic_polynomial(&self) -> Result<Polynomial> {
        let (base, generator) = (self.field.base(), self.field.generator());
        if base.is_rationals() {
            // PARI's method for integer matrices is far faster than that for fractions.
            let (integral, denominator) = arithmetic::cleared(&self.pari_multiplication()?)?;
            let f = Polynomial::from_pari(base, &matrix::charpoly(&integral, Variable::X, 5)?)?;
            let powers = base
                .element_from_pari(&denominator)?
                .powers(f.degree() + 1)?;
            let scaled = f
                .coefficients()
                .iter()
                .zip(powers.iter().rev())
                .map(|(c, d)| c.div(d));
            return Polynomial::new(base, &scaled.collect::<Result<Vec<_>>>()?);
        }
        let (mut multiple, mut columns) = (self.clone(), Vec::new());
        for _ in 0..self.field.degree() {
            columns.push(Gen::column(base.nested_entries(&multiple.flat)?));
            multiple = multiple.mul(&generator)?;
        }
        Polynomial::from_pari(
            base,
            &matrix::charpoly(&Gen::matrix(columns)?, Variable::X, 3)?,
        )
    }

    /// The least positive integer that clears the denominators of the coordinates.
    pub(crate) fn denominator(&self) -> Result<BigInt> {
        Ok(self.flat.denominator()?)
    }

    /// The length in bits of the longest integer in the coordinates.
    pub(crate) fn height(&self) -> u64 {
        self.flat.longest_integer()
    }

    /// The total length in bits of the coordinates, for choosing the smallest of several elements.
    pub(crate) fn bits(&self) -> u64 {
        self.flat.bits()
    }
}

impl Hash for FieldElement {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.flat.hash(state);
    }
}
