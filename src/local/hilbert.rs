//! Quadratic Hilbert symbols, in the field itself.

use super::dyadic;
use crate::context::Context;
use crate::field::{FieldElement, FinitePlace, LeadingTerm, Place};
use crate::{BigInt, Result};

/// Whether (a, x) ramifies, indexed by place and then by the element x. None may be zero.
pub(crate) fn hilbert_symbols(
    cx: &Context,
    a: &FieldElement,
    elements: &[FieldElement],
    places: &[Place],
) -> Result<Vec<Vec<bool>>> {
    let (field, all) = (a.field(), [std::slice::from_ref(a), elements].concat());
    let basis = field.integral_basis(&cx.primes)?;
    let columns = basis.columns(&all)?;
    let signs: Vec<Vec<i64>> = all.iter().map(FieldElement::signs).collect::<Result<_>>()?;
    let odd = |place: &FinitePlace| {
        let terms = basis.reduce(&columns, &place.ideal)?.terms;
        let (own, half): (_, BigInt) = (&terms[0], place.norm() / 2);
        let is_nonsquare = |x: &FieldElement| Ok(!x.pow(half.clone())?.is_one());
        // The tame symbol is the class of (−1)^(αβ)·a^β·x^α, for the valuations α and β.
        let symbol = |x: &LeadingTerm| match (own.valuation % 2, x.valuation % 2) {
            (0, 0) => Ok(false),
            (0, _) => is_nonsquare(&own.unit),
            (_, 0) => is_nonsquare(&x.unit),
            _ => is_nonsquare(&own.unit.mul(&x.unit)?.neg()),
        };
        terms[1..].iter().map(symbol).collect()
    };
    let row = |place: &Place| match place {
        Place::Real(real) => Ok(signs[1..]
            .iter()
            .map(|x| signs[0][real.index] < 0 && x[real.index] < 0)
            .collect()),
        Place::Finite(place) if place.prime().bit(0) => odd(place),
        Place::Finite(place) => {
            let symbol = |x| dyadic::ramifies(basis, place, a, x);
            elements.iter().map(symbol).collect()
        }
    };
    places.iter().map(row).collect()
}

/// The places at which a symbol of some of these nonzero elements of one field can ramify.
pub(crate) fn hilbert_places(cx: &Context, elements: &[FieldElement]) -> Result<Vec<Place>> {
    let field = elements[0].field();
    let finite = field.support(&[elements, &[field.integer(2)]].concat(), &cx.primes)?;
    let real = field.real_places()?.into_iter().map(Place::Real);
    Ok(finite.into_iter().map(Place::Finite).chain(real).collect())
}
