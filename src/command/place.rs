//! A place of the centre, as an argument names it.

use num_traits::Signed;

use super::field_ideal;
use crate::field::{Primes, coprime_pieces};
use crate::source::Text;
use crate::{BigInt, BigRational, Field, FieldElement, FinitePlace, Place, Result};

const USAGE: &str = "name a prime as 7, as (7,alpha-2), or by an element that generates it";

/// Reads `7`, `(7,alpha-2)`, a generator of a prime ideal, `real`, `real -1.41` or `real(-1.41)`.
pub(super) fn place(text: &Text, field: &Field) -> Result<Place> {
    field.require_places()?;
    text.blame(named(text, field))
}

/// As [`place`], where only a prime will do.
pub(super) fn prime(text: &Text, field: &Field) -> Result<FinitePlace> {
    match place(text, field)? {
        Place::Finite(prime) => Ok(prime),
        Place::Real(_) => text.refuse(format!("this is a real place: {USAGE}")),
    }
}

fn named(text: &Text, field: &Field) -> Result<Place> {
    let written = text.as_str().trim();
    let words = ["real", "infinity", "inf", "oo", "∞"];
    if let Some(rest) = words.iter().find_map(|word| written.strip_prefix(word)) {
        return match rest.trim().trim_start_matches('(').trim_end_matches(')') {
            "" => only_real_place(text, field),
            value => field.real_place(value),
        };
    }
    let generators = field_ideal::generators(text).into_iter();
    let generators: Vec<_> = generators.map(|x| x.value(field)).collect::<Result<_>>()?;
    let (prime, generator) = match &generators[..] {
        [only] if only.to_rational().is_none() => return principal(text, only),
        [prime] => (prime, None),
        [generator, prime] if generator.to_rational().is_none() => (prime, Some(generator)),
        [prime, generator] => (prime, Some(generator)),
        _ => return text.refuse(USAGE),
    };
    match prime.to_rational() {
        Some(p) if p.is_integer() => field.finite_place(p.to_integer(), generator),
        _ => text.refuse(USAGE),
    }
}

/// The prime ideal that one element generates.
fn principal(text: &Text, generator: &FieldElement) -> Result<Place> {
    let norm = generator.absolute_norm()?.to_rational();
    let norm = norm.filter(BigRational::is_integer);
    let norm = norm.map_or(BigInt::ZERO, |norm| norm.to_integer().abs());
    let integers = generator.field().integers(&Primes::default())?;
    if let [p] = &coprime_pieces(std::slice::from_ref(&norm))?[..]
        && integers.column(generator)?.is_integral()
        && let Place::Finite(place) = generator.field().finite_place(p.clone(), Some(generator))?
        && place.norm() == norm
    {
        return Ok(Place::Finite(place));
    }
    let fault = "this generates no prime ideal: name one as `(p, g)`";
    Err(text.error(fault).into())
}

fn only_real_place(text: &Text, field: &Field) -> Result<Place> {
    let fault = match &field.real_places()?[..] {
        [only] => return Ok(Place::Real(only.clone())),
        [] => format!("{field} has no real place"),
        all => {
            let choices = all
                .iter()
                .map(|own| format!("real({})", own.name_in(field)));
            let choices = Vec::from_iter(choices).join(", ");
            format!("{field} has several real places: write one of {choices}")
        }
    };
    Err(text.error(fault).into())
}
