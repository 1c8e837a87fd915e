//! A generator of an ideal, as a shortest vector.

use super::forms::NormForms;
use super::narrow::Narrow;
use crate::arithmetic::ideal::Ideal;
use crate::context::Context;
use crate::lattice::Lattice;
use crate::{Answer, BigRational, Element, Place, Result, Witness};

/// A generator of a locally principal ideal I. For a totally positive generator c of nrd(I), the
/// value nrd(x)/c is a totally positive integer, so its trace is at least \[K:Q\], and only 1 has that.
pub(in crate::arithmetic) fn generator(cx: &Context, ideal: &Ideal) -> Result<Answer<Element>> {
    let (field, norm) = (ideal.field(), ideal.reduced_norm()?);
    let narrow = Narrow::of(cx, field)?;
    let Some(c) = narrow.generator(&norm)? else {
        let witness = Witness::RayClass {
            ideal: narrow.split(cx, &norm)?.1,
            modulus: field.real_places()?.into_iter().map(Place::Real).collect(),
        };
        return Ok(Answer::because(witness, cx.class_group_assumptions(field)?));
    };
    let (forms, lattice) = (NormForms::of(ideal)?, Lattice::with_basis(ideal.flat()));
    let mut minima = Vec::new();
    for unit in &narrow.positive_units {
        cx.step("the shortest vectors of the ideal", field)?;
        let (minimum, vectors) = forms.scaled(&lattice, &c.mul(unit)?)?.minimum()?;
        if minimum == BigRational::from_integer(field.absolute_degree().into()) {
            return Ok(Answer::Yes(ideal.algebra().elements(&vectors).remove(0)));
        }
        minima.push(minimum);
    }
    let minimum = minima.into_iter().min().unwrap_or_default();
    let witness = Witness::Minimum { minimum };
    Ok(Answer::because(witness, cx.class_group_assumptions(field)?))
}
