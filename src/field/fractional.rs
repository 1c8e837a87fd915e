//! Fractional ideals of a number field, as values.

use std::fmt;
use std::hash::{Hash, Hasher};

use num_traits::One;

use super::{Field, FieldElement, FinitePlace, Integers, Kind, Primes};
use crate::error::require;
use crate::pari::{Ideal, Vector};
use crate::{BigRational, Error, Result};

/// A nonzero fractional ideal of the integers of a number field.
///
/// ```
/// use cycalg::{FractionalIdeal, NumberField};
/// let k = NumberField::parse("w^2 + 5")?;
/// let p = FractionalIdeal::new(&k, &[k.integer(2), k.parse_element("w + 1")?])?;
/// assert_eq!(p.pow(2)?, FractionalIdeal::new(&k, &[k.integer(2)])?);
/// # Ok::<(), cycalg::Error>(())
/// ```
#[derive(Clone)]
pub struct FractionalIdeal {
    field: Field,
    pub(crate) ideal: Ideal,
}

impl Field {
    /// The ring of integers, for a caller that knows no primes, or knows that it has been computed.
    pub(crate) fn known_integers(&self) -> Result<&Integers> {
        self.require_integers(&Primes::new(&[], None))
    }

    /// The ring of integers. A finite field is the input's fault.
    pub(crate) fn require_integers(&self, primes: &Primes) -> Result<&Integers> {
        match self.kind() {
            Kind::Number => self.integers(primes),
            Kind::Finite => Err(Error::Invalid(format!(
                "orders and ideals belong to number fields, and {self} is finite"
            ))),
        }
    }
}

impl FractionalIdeal {
    /// The ideal that some elements generate.
    ///
    /// # Errors
    ///
    /// If the field is finite, or the elements are of another field or are all zero.
    pub fn new(field: &Field, generators: &[FieldElement]) -> Result<Self> {
        let (integers, mut sum) = (field.known_integers()?, None);
        for x in generators.iter().filter(|x| !x.is_zero()) {
            let own = (integers.nf).principal_ideal(&integers.column(&field.embed(x)?)?)?;
            sum = Some(match sum {
                Some(sum) => integers.nf.ideal_sum(&sum, &own)?,
                None => own,
            });
        }
        let zero = || Error::Invalid("the generators give the zero ideal".into());
        Ok(Self::of_integers(field, sum.ok_or_else(zero)?))
    }

    /// The ideal must have been made by the field's own integers.
    pub(crate) fn of_integers(field: &Field, ideal: Ideal) -> Self {
        let field = field.clone();
        Self { field, ideal }
    }

    /// The multiples of a nonzero element.
    pub(crate) fn principal(x: &FieldElement) -> Result<Self> {
        Self::new(x.field(), std::slice::from_ref(x))
    }

    /// The ring of integers itself.
    pub(crate) fn whole(field: &Field) -> Result<Self> {
        Self::principal(&field.one())
    }

    /// The prime ideal of a place.
    ///
    /// # Errors
    ///
    /// Only if PARI fails.
    pub fn of_place(place: &FinitePlace) -> Result<Self> {
        let field = place.generator().field();
        let p = field.integer(place.prime().clone());
        Self::new(field, &[p, place.generator().clone()])
    }

    fn integers(&self) -> Result<&Integers> {
        self.field.known_integers()
    }

    fn beside(&self, other: &Self) -> Result<&Integers> {
        require(
            self.field == other.field,
            || "the ideals belong to different fields",
        )?;
        self.integers()
    }

    /// The field that it lies in.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The sum, which is the greatest common divisor.
    ///
    /// # Errors
    ///
    /// If the fields differ.
    pub fn add(&self, other: &Self) -> Result<Self> {
        let sum = (self.beside(other)?.nf).ideal_sum(&self.ideal, &other.ideal)?;
        Ok(Self::of_integers(&self.field, sum))
    }

    /// The product.
    ///
    /// # Errors
    ///
    /// If the fields differ.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let product = (self.beside(other)?.nf).ideal_product(&self.ideal, &other.ideal)?;
        Ok(Self::of_integers(&self.field, product))
    }

    /// The quotient.
    ///
    /// # Errors
    ///
    /// If the fields differ.
    pub fn div(&self, other: &Self) -> Result<Self> {
        self.mul(&other.pow(-1)?)
    }

    /// A power, which may be negative.
    ///
    /// # Errors
    ///
    /// If PARI runs out of memory.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let power = self.integers()?.nf.ideal_power(&self.ideal, exponent)?;
        Ok(Self::of_integers(&self.field, power))
    }

    /// The n-th root, if there is one.
    pub(crate) fn root(&self, n: usize) -> Result<Option<Self>> {
        let root = self.integers()?.nf.ideal_root(&self.ideal, n)?;
        Ok(root.map(|root| Self::of_integers(&self.field, root)))
    }

    /// The diagonal of the Hermite form. Its first entry generates the rational numbers in the ideal.
    pub(crate) fn diagonal(&self) -> Vec<BigRational> {
        let columns = self.ideal.basis().into_iter().enumerate();
        columns.filter_map(|(i, x)| x.entries().nth(i)).collect()
    }

    /// The norm down to Q. That of an integral ideal is its index.
    pub fn norm(&self) -> BigRational {
        self.diagonal().into_iter().product()
    }

    /// Whether it lies in the ring of integers.
    pub fn is_integral(&self) -> bool {
        self.ideal.basis().iter().all(Vector::is_integral)
    }

    /// Whether it is the ring of integers.
    pub fn is_one(&self) -> bool {
        self.is_integral() && self.norm().is_one()
    }

    /// Whether an element lies in it.
    ///
    /// # Errors
    ///
    /// If the element is of another field.
    pub fn contains(&self, x: &FieldElement) -> Result<bool> {
        let x = self.field.embed(x)?;
        Ok(x.is_zero() || Self::principal(&x)?.div(self)?.is_integral())
    }

    /// The power to which a prime divides it.
    ///
    /// # Errors
    ///
    /// If the place is of another field.
    pub fn valuation(&self, place: &FinitePlace) -> Result<i64> {
        require(
            *place.generator().field() == self.field,
            || "the place belongs to another field",
        )?;
        Ok((self.integers()?.nf).ideal_valuation(&self.ideal, &place.ideal)?)
    }

    /// The primes that divide it, each with its exponent, by increasing rational primes.
    pub(crate) fn factors(&self, primes: &Primes) -> Result<Vec<(FinitePlace, i64)>> {
        let least = self.diagonal().swap_remove(0);
        let denominator = Vector::concat(&self.ideal.basis()).denominator()?;
        let mut factors = Vec::new();
        for p in primes.dividing(&[least.numer().clone(), denominator])? {
            for place in self.field.places_above(&p, primes)? {
                let exponent = self.valuation(&place)?;
                factors.extend((exponent != 0).then_some((place, exponent)));
            }
        }
        Ok(factors)
    }

    /// Its Hermite basis over Z. The first element is rational.
    pub(crate) fn basis(&self) -> Result<Vec<FieldElement>> {
        let (integers, columns) = (self.integers()?, self.ideal.basis());
        (columns.iter().map(|x| integers.element(&self.field, x))).collect()
    }

    /// A few generators, which depend on the ideal alone. The first is its least positive rational number.
    ///
    /// # Errors
    ///
    /// Only if PARI fails.
    pub fn generators(&self) -> Result<Vec<FieldElement>> {
        let mut basis = self.basis()?;
        let rest = basis.split_off(1);
        let mut generated = Self::new(&self.field, &basis)?;
        for x in rest {
            if generated != *self && !generated.contains(&x)? {
                basis.push(x);
                generated = Self::new(&self.field, &basis)?;
            }
        }
        Ok(basis)
    }
}

impl PartialEq for FractionalIdeal {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && self.ideal == other.ideal
    }
}

impl Eq for FractionalIdeal {}

impl Hash for FractionalIdeal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ideal.hash(state);
    }
}

/// Its generators in brackets: `(11)` or `(2, w + 1)`.
impl fmt::Display for FractionalIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.generators() {
            Ok(generators) => {
                let texts = Vec::from_iter(generators.iter().map(ToString::to_string));
                write!(f, "({})", texts.join(", "))
            }
            Err(_) => write!(f, "(an ideal of norm {})", self.norm()),
        }
    }
}

impl fmt::Debug for FractionalIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
