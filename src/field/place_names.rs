//! Finding the place that a user names.

use std::fmt::Display;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::real::FEWEST_DIGITS;
use super::{Field, FieldElement, FiniteField, Kind, Place, Primes, RealPlace};
use crate::{Error, Result};

const MAX_DECIMAL_LENGTH: usize = 10_000;

impl Field {
    /// The prime ideal above `prime` that contains `generator`, which may be left out when there
    /// is only one.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the field is finite, `prime` is not a prime, or not exactly one place
    /// fits. The message then lists the choices.
    ///
    /// # Examples
    ///
    /// ```
    /// let k = cycalg::NumberField::parse("i^2 + 1")?;
    /// let place = k.finite_place(5, Some(&k.parse_element("i + 3")?))?;
    /// assert_eq!(place.to_string(), "(5, i - 2)");
    /// assert!(k.finite_place(5, None).is_err());
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    pub fn finite_place(
        &self,
        prime: impl Into<BigInt>,
        generator: Option<&FieldElement>,
    ) -> Result<Place> {
        self.require_places()?;
        let (p, primes) = (prime.into(), Primes::default());
        FiniteField::prime(p.clone()).map_err(|error| match error {
            Error::Invalid(_) => Error::Invalid(format!("{p} is not a prime")),
            other => other,
        })?;
        let basis = self.integral_basis(&primes)?;
        let column = basis.column(&generator.map_or(Ok(self.zero()), |g| self.embed(g))?)?;
        let (mut all, mut matching) = (Vec::new(), Vec::new());
        for place in self.places_above(&p, &primes)? {
            if column.is_zero()
                || basis.valuations(std::slice::from_ref(&column), &place.ideal)?[0] > 0
            {
                matching.push(Place::Finite(place.clone()));
            }
            all.push(Place::Finite(place));
        }
        let name = generator.map_or(format!("({p})"), |g| format!("({p}, {g})"));
        only(matching, &all, || {
            format!("{name} is not one prime of {self}")
        })
    }

    /// The real place at which the field's generator is about `value`, a number or decimal text.
    /// It may be wrong by one in its last digit. The real place of Q has the value 0.
    /// In a tower, the values of lower generators may follow, after commas.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the field is finite, `value` is not a decimal, or not exactly one
    /// place fits. The message then lists the choices. [`Error::TooLarge`] for more than 10,000
    /// characters that are not the name of a place.
    ///
    /// # Examples
    ///
    /// ```
    /// let k = cycalg::NumberField::parse("r^2 - 2")?;
    /// assert_eq!(k.real_place(-1.41)?.to_string(), "real -1.41421356");
    /// assert!(k.real_place("1.7").is_err());
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    pub fn real_place(&self, value: impl Display) -> Result<Place> {
        self.require_places()?;
        let text = value.to_string();
        let mut places = self.real_places()?;
        let all: Vec<Place> = places.iter().cloned().map(Place::Real).collect();
        let generators = self.place_coordinates()?;
        for (depth, part) in text.split(',').enumerate() {
            if depth >= generators.len() {
                return Err(Error::Invalid(format!(
                    "{text} is not a decimal such as -1.414"
                )));
            }
            places = nearest(places, (depth, &generators[depth]), part)?;
        }
        if all.is_empty() {
            return Err(Error::Invalid(format!("{self} has no real place")));
        }
        let matching = places.into_iter().map(Place::Real).collect();
        only(matching, &all, || {
            format!("{text} does not name one real place of {self}")
        })
    }

    pub(crate) fn require_places(&self) -> Result<()> {
        match self.kind() {
            Kind::Finite => Err(Error::Invalid(format!(
                "{self} is finite, so it has no places"
            ))),
            Kind::Number => Ok(()),
        }
    }
}

/// The places at which the generator that stands at `depth` in their names is about `text`.
///
/// A name as it is printed comes first. Otherwise the exact values decide, under the finest
/// tolerance that lets a place through: eight digits, the digits of `text`, or those of the names.
fn nearest(
    places: Vec<RealPlace>,
    (depth, generator): (usize, &FieldElement),
    text: &str,
) -> Result<Vec<RealPlace>> {
    let select = |keep: &dyn Fn(&RealPlace) -> bool| -> Vec<RealPlace> {
        places.iter().filter(|place| keep(place)).cloned().collect()
    };
    let plain = text.trim().replace('−', "-");
    let named = select(&|place| place.values.get(depth) == Some(&plain));
    if !named.is_empty() {
        return Ok(named);
    }
    let (wanted, last_digit) = read_decimal(text)?;
    let name = places.first().and_then(|place| place.values.get(depth));
    let printed = name.and_then(|name| name.split_once('.'));
    let printed = unit(printed.map_or(FEWEST_DIGITS, |(_, fraction)| fraction.len()));
    let finest = unit(FEWEST_DIGITS).min(last_digit.clone());
    let side = |x: BigRational| generator.sub(&generator.field().rational(&x)?)?.signs();
    for tolerance in [finest, last_digit, printed] {
        let (above, below) = (side(&wanted - &tolerance)?, side(&wanted + tolerance)?);
        let near = select(&|place| above[place.index] > 0 && below[place.index] < 0);
        if !near.is_empty() {
            return Ok(near);
        }
    }
    Ok(Vec::new())
}

/// The value of a 1 in the last of so many decimal places.
fn unit(digits: usize) -> BigRational {
    BigRational::new(1.into(), BigInt::from(10).pow(digits as u32))
}

fn only(mut matching: Vec<Place>, all: &[Place], problem: impl Fn() -> String) -> Result<Place> {
    if matching.len() == 1 {
        return Ok(matching.remove(0));
    }
    let choices: Vec<String> = all.iter().map(Place::to_string).collect();
    Err(Error::Invalid(format!(
        "{}; the choices are {}",
        problem(),
        choices.join(", ")
    )))
}

/// The value of a decimal, and that of a 1 in its last digit.
fn read_decimal(text: &str) -> Result<(BigRational, BigRational)> {
    if text.len() > MAX_DECIMAL_LENGTH {
        return Err(Error::TooLarge(format!(
            "a decimal has at most {MAX_DECIMAL_LENGTH} characters"
        )));
    }
    let plain = text.trim().replace('−', "-");
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
    let digits = format!("{whole}{fraction}").parse::<BigInt>().ok();
    let digits = digits
        .filter(|_| fraction.bytes().all(|c| c.is_ascii_digit()))
        .ok_or_else(|| Error::Invalid(format!("{text} is not a decimal such as -1.414")))?;
    let last_digit = unit(fraction.len());
    Ok((&last_digit * digits, last_digit))
}
