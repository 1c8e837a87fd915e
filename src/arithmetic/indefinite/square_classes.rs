//! The elements of a completion modulo squares, as vectors over F₂.

use num_integer::Integer;

use crate::context::Context;
use crate::field::Integers;
use crate::linear::Vector;
use crate::{FieldElement, FinitePlace, Result};

/// The classes of nonzero elements in K_P*/K_P*². The first entry of each is the parity of the
/// valuation. The basis depends on the place alone, so the results of two calls can be compared.
pub(crate) fn square_classes(
    cx: &Context,
    place: &FinitePlace,
    elements: &[FieldElement],
) -> Result<Vec<Vec<bool>>> {
    let field = place.generator().field();
    let integers = field.integers(&cx.primes)?;
    if elements.is_empty() {
        return Ok(Vec::new());
    }
    let columns = integers.columns(field, elements)?;
    match place.prime().is_odd() {
        true => by_characters(integers, place, &columns),
        false => by_logarithms(integers, place, &columns),
    }
}

/// The dimension of K_P*/K_P*² over F₂.
pub(crate) fn square_class_rank(place: &FinitePlace) -> usize {
    match place.prime().is_odd() {
        true => 2,
        false => 2 + place.ideal.e * place.ideal.f,
    }
}

/// At an odd prime, a unit is a square if its residue is.
fn by_characters(
    integers: &Integers,
    place: &FinitePlace,
    columns: &[Vector],
) -> Result<Vec<Vec<bool>>> {
    let mut classes = Vec::new();
    for term in integers.reduce(columns, &place.ideal)?.terms {
        let is_square = term.unit.pow(place.norm() / 2)?.is_one();
        classes.push(vec![term.valuation.is_odd(), !is_square]);
    }
    Ok(classes)
}

/// Above 2, a unit is a square if it is one modulo 4·P.
fn by_logarithms(
    integers: &Integers,
    place: &FinitePlace,
    columns: &[Vector],
) -> Result<Vec<Vec<bool>>> {
    let (nf, prime) = (&integers.nf, &place.ideal);
    let (mut classes, mut units) = (Vec::new(), Vec::new());
    for x in columns {
        let integral = x.times(&x.denominator()?.pow(2))?;
        let (valuation, unit) = nf.valuation_and_unit(&integral, prime)?;
        classes.push(vec![valuation.is_odd()]);
        units.push(unit.modulo(8)?);
    }
    let (orders, logarithms) = nf.logarithms_modulo(&units, prime, 2 * prime.e as i64 + 1)?;
    let orders = orders.integers()?;
    for (class, logarithm) in classes.iter_mut().zip(logarithms) {
        let exponents = logarithm.integers()?.into_iter().zip(&orders);
        class.extend(exponents.filter_map(|(k, order)| order.is_even().then(|| k.is_odd())));
    }
    Ok(classes)
}
