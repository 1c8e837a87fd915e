//! The places of a number field at which an algebra can ramify.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{Field, FieldElement, Primes};
use crate::Result;
use crate::pari::routines::{arithmetic, polynomial};
use crate::pari::{Bits, Gen, PrimeIdeal, Variable};

/// A finite or real place of a number field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// A prime ideal.
    Finite(FinitePlace),
    /// An embedding into R.
    Real(RealPlace),
}

/// A prime ideal (p, g) of the ring of integers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FinitePlace {
    pub(crate) ideal: PrimeIdeal,
    generator: FieldElement,
}

/// An embedding of a number field into R.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealPlace {
    /// The position among the real places of the field's `nf`.
    pub(crate) index: usize,
    value: String,
}

impl FinitePlace {
    /// The rational prime p below.
    pub fn prime(&self) -> &BigInt {
        &self.ideal.p
    }

    /// The second generator g of the ideal (p, g). It is p itself when p is inert.
    pub fn generator(&self) -> &FieldElement {
        &self.generator
    }

    /// The size of the residue field.
    pub fn norm(&self) -> BigInt {
        self.ideal.p.pow(self.ideal.f as u32)
    }
}

impl RealPlace {
    /// The image of the field's generator (0 for Q) as a decimal: to eight places, or to as many
    /// more as tell the real places apart.
    pub fn value(&self) -> &str {
        &self.value
    }
}

impl Field {
    /// The places above the prime `p`, in a fixed order.
    pub(crate) fn places_above(&self, p: &BigInt, primes: &Primes) -> Result<Vec<FinitePlace>> {
        let integers = self.integers(primes)?;
        let place = |ideal: PrimeIdeal| {
            let generator = match ideal.f == self.absolute_degree() {
                true => self.integer(p.clone()),
                false => shortened(integers.element(self, &ideal.generator)?, p)?,
            };
            Ok(FinitePlace { ideal, generator })
        };
        integers
            .nf
            .primes_above(p)?
            .into_iter()
            .map(place)
            .collect()
    }

    /// The real places, in the order of [`Nf::signs`](crate::pari::Nf::signs).
    pub(crate) fn real_places(&self, primes: &Primes) -> Result<Vec<RealPlace>> {
        let count = self.integers(primes)?.nf.real_places()?;
        let (f, generator) = (&self.absolute()?.polynomial, self.generator().in_y()?);
        let size =
            f.longest_integer() * self.absolute_degree() as u64 + generator.longest_integer();
        let roots = polynomial::polroots(f, Bits(256 + 2 * size))?;
        let mut values = Vec::new();
        for root in roots.entries().take(count) {
            let value = arithmetic::real_part(&polynomial::poleval(&generator, &root)?)?;
            let scaled = arithmetic::round(&arithmetic::shift(&value, 192 + size as i64)?)?;
            values.push(BigRational::new(
                scaled.to_integer()?,
                BigInt::from(1) << (192 + size),
            ));
        }
        // In a tower the generator may take one value at several places.
        let distinct = |mut list: Vec<String>| {
            list.sort();
            list.dedup();
            list.len()
        };
        let written = |digits| {
            values
                .iter()
                .map(|x| decimal(x, digits))
                .collect::<Vec<_>>()
        };
        let most = 40 + size as usize / 4;
        let digits = (8..most).find(|&digits| distinct(written(digits)) == distinct(written(most)));
        let places = written(digits.unwrap_or(most)).into_iter().enumerate();
        Ok(places
            .map(|(index, value)| RealPlace { index, value })
            .collect())
    }
}

/// An integer that is congruent to `x` modulo p, with small coefficients if their denominators allow.
fn shortened(x: FieldElement, p: &BigInt) -> Result<FieldElement> {
    let in_y = x.in_y()?;
    if (arithmetic::denominator(&in_y)?.to_integer()? % p).is_zero() {
        return Ok(x);
    }
    let mut coefficients = Vec::new();
    for c in in_y.coefficients(Variable::Y) {
        let c = arithmetic::modulo(&c, &p.into())?.to_integer()?;
        coefficients.push(Gen::from(&if &c * 2 > *p { c - p } else { c }));
    }
    x.field()
        .element_in_y(&Gen::polynomial(Variable::Y, &coefficients))
}

fn decimal(x: &BigRational, digits: usize) -> String {
    let scaled = (x * BigInt::from(10).pow(digits as u32))
        .round()
        .to_integer();
    let text = format!("{:0>width$}", scaled.abs().to_string(), width = digits + 1);
    let (whole, fraction) = text.split_at(text.len() - digits);
    format!(
        "{}{whole}.{fraction}",
        if scaled.is_negative() { "-" } else { "" }
    )
}

/// `(7)`, `(7, alpha - 2)` or `real -1.41421356`.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(place) if place.generator.to_rational().is_some() => {
                write!(f, "({})", place.prime())
            }
            Self::Finite(place) => write!(f, "({}, {})", place.prime(), place.generator),
            Self::Real(place) => write!(f, "real {}", place.value),
        }
    }
}
