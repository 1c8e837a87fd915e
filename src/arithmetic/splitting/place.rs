//! The real and the complex places of a number field.

use std::fmt;

use num_complex::Complex64;
use num_traits::{Signed, Zero};

use super::conjugate::Conjugate;
use super::decimal::Decimal;
use crate::error::require;
use crate::field::{Embedded, FEWEST_DIGITS};
use crate::{Error, Field, Place, RealPlace, Result};

/// An embedding of a number field into R or C. The two embeddings of a complex place count as two,
/// since they give conjugate matrices.
#[derive(Clone, Debug)]
pub struct InfinitePlace {
    pub(super) conjugate: Conjugate,
    real: Option<RealPlace>,
    /// The values of the generators.
    name: String,
}

impl InfinitePlace {
    /// A real place of this field, as [`Field::real_place`] gives it.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for any other place.
    pub fn real(field: &Field, place: &Place) -> Result<Self> {
        field.require_places()?;
        match place {
            Place::Real(real) if field.real_places()?.contains(real) => Ok(Self {
                conjugate: Conjugate::all(field)?.swap_remove(real.index),
                real: Some(real.clone()),
                name: real.name_in(field),
            }),
            _ => Err(Error::Invalid(format!(
                "{place} is not a real place of {field}"
            ))),
        }
    }

    /// The complex embedding under which the generators, from the bottom of the tower, are clearly
    /// nearest to these pairs of a real and an imaginary part. A field with a single complex place
    /// needs none: its first generator that is not real then has a positive imaginary part.
    ///
    /// ```
    /// use cycalg::arithmetic::InfinitePlace;
    /// let k = cycalg::NumberField::parse("t^3 - t + 1")?;
    /// let place = InfinitePlace::complex(&k, &[[0.66, -0.56]])?;
    /// assert_eq!(place.to_string(), "complex 0.66235898 - 0.56227951*I");
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless exactly one fits. The message then lists the choices.
    pub fn complex(field: &Field, near: &[[f64; 2]]) -> Result<Self> {
        field.require_places()?;
        field.refuse_if_huge()?;
        let (mut places, mut choices) = (Vec::new(), Vec::new());
        for (conjugate, values) in named_conjugates(field)? {
            let mut parts = values.iter().map(|z| &z.scaled[1]);
            if parts
                .find(|im| !im.is_zero())
                .is_some_and(Signed::is_positive)
            {
                choices.push(places.len());
            }
            places.push(Self {
                conjugate,
                real: None,
                name: Vec::from_iter(values.iter().map(Decimal::to_string)).join(", "),
            });
        }
        require(!places.is_empty(), || {
            format!("{field} has no complex place")
        })?;
        let found = match (near, &choices[..]) {
            ([], [only]) => Some(*only),
            ([], _) => None,
            _ => nearest(&places, near)?,
        };
        let choices = Vec::from_iter(choices.iter().map(|&i| format!("`{}`", places[i])));
        found.map(|i| places.swap_remove(i)).ok_or_else(|| {
            Error::Invalid(format!(
                "this does not name one complex place of {field}; the choices are {} and their conjugates",
                choices.join(", ")
            ))
        })
    }

    /// The place, if it is real.
    pub fn as_real(&self) -> Option<&RealPlace> {
        self.real.as_ref()
    }

    /// The values of the generators, as decimals.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }
}

/// The embeddings that are not real, each with the values of the generators to as many decimal places
/// as tell them apart.
fn named_conjugates(field: &Field) -> Result<Vec<(Conjugate, Vec<Decimal>)>> {
    let (generators, mut all) = (field.named_generators()?, Conjugate::all(field)?);
    all.retain(|conjugate| !conjugate.is_real());
    let mut digits = FEWEST_DIGITS;
    loop {
        let name = |conjugate| Decimal::of(conjugate, &generators, digits);
        let names = all.iter().map(name).collect::<Result<Vec<_>>>()?;
        if (1..names.len()).all(|i| !names[..i].contains(&names[i])) {
            return Ok(all.into_iter().zip(names).collect());
        }
        digits *= 2;
    }
}

/// The position of the only place that the values name, by the rule for the `embedding` of an input.
fn nearest(places: &[InfinitePlace], near: &[[f64; 2]]) -> Result<Option<usize>> {
    let field = places[0].conjugate.field();
    let near = Vec::from_iter(near.iter().map(|&[re, im]| Complex64::new(re, im)));
    let embedded = match Embedded::new(field, &near) {
        Err(Error::Invalid(_)) => return Ok(None),
        found => found?,
    };
    let mut matching = Vec::new();
    for (i, place) in places.iter().enumerate() {
        let values = place.conjugate.values(&field.named_generators()?, 128)?;
        let mut pairs = values.iter().zip(embedded.generator_values());
        if pairs.all(|(own, z)| crate::field::agree(&own.centre(), z)) {
            matching.push(i);
        }
    }
    Ok(matching.pop().filter(|_| matching.is_empty()))
}

/// `real -1.41421356` or `complex 0.66235898 + 0.56227951*I`.
impl fmt::Display for InfinitePlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = self.real.as_ref().map_or("complex", |_| "real");
        write!(f, "{kind} {}", self.name)
    }
}
