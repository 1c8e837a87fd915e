//! The places of a number field at which an algebra can ramify.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Zero;

use super::real::distinct;
use super::{Field, FieldElement, Primes};
use crate::Result;
use crate::pari::routines::arithmetic;
use crate::pari::{Gen, PrimeIdeal, Variable};

/// A finite or real place of a number field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// A prime ideal.
    Finite(FinitePlace),
    /// An embedding into R.
    Real(RealPlace),
}

/// A prime ideal (p, g) of the ring of integers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FinitePlace {
    pub(crate) ideal: PrimeIdeal,
    generator: FieldElement,
}

/// An embedding of a number field into R.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RealPlace {
    /// The position among the real places of the field.
    pub(crate) index: usize,
    /// The value of the generator, then those of as many lower ones as tell the places apart.
    pub(super) values: Vec<String>,
}

impl Place {
    /// The rational primes below the finite ones among some places.
    pub(crate) fn primes_below<'a>(places: impl IntoIterator<Item = &'a Self>) -> Vec<BigInt> {
        let prime = |place: &Self| match place {
            Self::Finite(place) => Some(place.prime().clone()),
            Self::Real(_) => None,
        };
        places.into_iter().filter_map(prime).collect()
    }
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

    /// An integer of valuation 1.
    pub(crate) fn uniformizer(&self) -> FieldElement {
        match self.ideal.e {
            1 => self.generator.field().integer(self.prime().clone()),
            _ => self.generator.clone(),
        }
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
        &self.values[0]
    }

    /// Its name as a place of `centre`: the values of all generators, if that is a tower.
    pub(crate) fn name_in(&self, centre: &Field) -> String {
        match centre.is_flattened() {
            true => self.values.join(", "),
            false => self.value().to_owned(),
        }
    }
}

impl Field {
    /// The places above the prime `p`, in a fixed order.
    pub(crate) fn places_above(&self, p: &BigInt, primes: &Primes) -> Result<Vec<FinitePlace>> {
        let basis = self.integral_basis(primes)?;
        let place = |ideal: PrimeIdeal| {
            let generator = match ideal.f == self.absolute_degree() {
                true => self.integer(p.clone()),
                false if self.large_cyclotomic().is_some() => basis.element(&ideal.generator)?,
                false => shortened(basis.element(&ideal.generator)?, p)?,
            };
            Ok(FinitePlace { ideal, generator })
        };
        basis.primes_above(p)?.into_iter().map(place).collect()
    }

    /// The real places, in the order of [`FieldElement::signs`].
    pub(crate) fn real_places(&self) -> Result<Vec<RealPlace>> {
        self.0.cache.once(|| self.name_real_places()).cloned()
    }

    /// The generators whose values name a real place: those of a centre as it was written, and
    /// otherwise the top one first.
    pub(crate) fn place_coordinates(&self) -> Result<Vec<FieldElement>> {
        let mut generators = self.named_generators()?;
        if generators.is_empty() {
            generators.push(self.generator());
        } else if !self.is_flattened() {
            generators.reverse();
        }
        Ok(generators)
    }

    fn name_real_places(&self) -> Result<Vec<RealPlace>> {
        let mut names = vec![Vec::new(); self.real_count()?];
        for generator in self.place_coordinates()? {
            names
                .iter_mut()
                .zip(generator.decimals()?)
                .for_each(|(name, value)| name.push(value));
            if !self.is_flattened() && distinct(&names) == names.len() {
                break;
            }
        }
        let place = |(index, values)| RealPlace { index, values };
        Ok(names.into_iter().enumerate().map(place).collect())
    }
}

impl FieldElement {
    /// The real places at which the element is negative.
    pub(crate) fn negative_places(&self) -> Result<Vec<Place>> {
        let signs = self.signs()?;
        if !signs.contains(&-1) {
            return Ok(Vec::new());
        }
        let places = self.field().real_places()?.into_iter();
        let negative = places.filter(|place| signs[place.index] < 0);
        Ok(negative.map(Place::Real).collect())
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

/// `(7)`, `(7, alpha - 2)` or `real -1.41421356`. Where the top generator of a tower takes one
/// value at several places, the values of lower generators follow it: `real 1.73205081, -1.41421356`.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(place) if place.generator.to_rational().is_some() => {
                write!(f, "({})", place.prime())
            }
            Self::Finite(place) => write!(f, "({}, {})", place.prime(), place.generator),
            Self::Real(place) => write!(f, "real {}", place.values.join(", ")),
        }
    }
}
