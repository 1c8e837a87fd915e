//! The places where elements are not units, and the elements that are units outside given places.

use std::collections::BTreeSet;

use fastrand::Rng;
use num_integer::{Integer, Roots};

use crate::context::Context;
use crate::field::prime_powers::prime_powers;
use crate::field::{Field, FieldElement, FinitePlace, Integers, Place};
use crate::pari::{PowerProduct, PrimeIdeal, Vector};
use crate::{BigInt, Error, Matrix, Result, search};

/// Up to these bounds on the logarithms of units and on the class number, S-units are written out as they are.
const MAX_LOGARITHM: f64 = 30.0;
const MAX_CLASS_NUMBER: u32 = 4;
const MAX_SMALL_NORM: u64 = 1 << 20;

/// The finite places at which some element of a nonempty list is not a unit. None may be zero.
pub(crate) fn support(cx: &Context, elements: &[FieldElement]) -> Result<Vec<Place>> {
    let finite = elements[0].field().support(elements, &cx.primes)?;
    Ok(finite.into_iter().map(Place::Finite).collect())
}

fn finite(places: &[Place]) -> impl Iterator<Item = &FinitePlace> {
    places.iter().filter_map(|place| match place {
        Place::Finite(place) => Some(place),
        Place::Real(_) => None,
    })
}

/// The finite places in order of their norms, up to a bound that no search should reach.
pub(crate) fn small_places<'a>(
    cx: &'a Context,
    field: &'a Field,
) -> impl Iterator<Item = Result<FinitePlace>> + 'a {
    (2..MAX_SMALL_NORM).flat_map(|norm| {
        let [(p, _)] = prime_powers(norm)[..] else {
            return Vec::new();
        };
        match field.places_above(&p.into(), &cx.primes) {
            Ok(places) => places
                .into_iter()
                .filter(|place| place.norm() == norm.into())
                .map(Ok)
                .collect(),
            Err(error) => vec![Err(error)],
        }
    })
}

/// Small generators modulo n-th powers of the units outside the finite ones among `places`: one for each such place,
/// then the fundamental units, then a root of unity. Without GRH they may generate a subgroup.
pub(crate) fn s_units(
    cx: &Context,
    field: &Field,
    places: &[Place],
    n: usize,
) -> Result<Vec<FieldElement>> {
    let finite = finite(places).map(|place| place.ideal.clone());
    if field.is_rationals() {
        let generators = finite.map(|prime| prime.p).chain([BigInt::from(-1)]);
        return Ok(generators.map(|p| field.integer(p)).collect());
    }
    let (integers, primes) = (field.integers(&cx.primes)?, finite.collect::<Vec<_>>());
    let bnf = integers.bnf()?;
    let units = bnf.s_units(&primes)?;
    let is_small =
        bnf.largest_unit()? <= MAX_LOGARITHM && bnf.class_number()? <= MAX_CLASS_NUMBER.into();
    let element = |x: PowerProduct| match is_small {
        true => integers.element(field, &integers.nf.expand(&x)?),
        false => modulo_powers(integers, field, x, &primes, n),
    };
    units.into_iter().map(element).collect()
}

/// Generators of the rational numbers that are units outside the finite ones among `places`.
pub(crate) fn rational_s_units(
    cx: &Context,
    field: &Field,
    places: &[Place],
) -> Result<Vec<FieldElement>> {
    let mut units = vec![field.integer(-1)];
    for p in BTreeSet::from_iter(finite(places).map(FinitePlace::prime)) {
        let mut above = field.places_above(p, &cx.primes)?.into_iter();
        if above.all(|place| places.contains(&Place::Finite(place))) {
            units.push(field.integer(p.clone()));
        }
    }
    Ok(units)
}

/// A small element that differs by an n-th power from an S-unit.
fn modulo_powers(
    integers: &Integers,
    field: &Field,
    mut factored: PowerProduct,
    primes: &[PrimeIdeal],
    n: usize,
) -> Result<FieldElement> {
    for (_, exponent) in &mut factored.factors {
        *exponent = exponent.mod_floor(&n.into());
    }
    let nf = &integers.nf;
    let column = nf.expand(&factored)?;
    let x = integers.element(field, &column)?;
    let mut ideal = nf.principal_ideal(&integers.column(&x.inverse()?)?)?;
    for prime in primes {
        let exponent = nf.valuation(&column, prime)?.rem_euclid(n as i64);
        ideal = nf.times_prime_power(&ideal, prime, exponent)?;
    }
    let root = nf.ideal_root(&ideal, n)?;
    let root = root.ok_or_else(|| Error::internal("an S-unit has another prime"))?;
    let factor = search::short_factor(integers, &x, &Matrix::of_ideal(&root), n)?;
    factor.pow(n)?.mul(&x)
}

/// A nonzero random vector with a few entries, which grow in number and size as attempts use them up.
pub(super) fn short_combination(length: usize, attempt: usize, random: &mut Rng) -> Vector {
    let mut entries = vec![0; length];
    let bound = 1 + (attempt / 8).nth_root(length as u32) as i64 / 2;
    while entries.iter().all(|&x| x == 0) {
        for _ in 0..2 + (attempt + 1).ilog2() / 3 {
            entries[random.usize(..length)] = random.i64(-bound..=bound);
        }
    }
    Vector::new(entries)
}
