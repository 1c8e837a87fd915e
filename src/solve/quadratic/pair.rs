//! Anticommuting elements in an algebra of degree 2 over a number field.

use super::forms::fraction;
use crate::algebra::{Algebra, Element, Form};
use crate::context::Context;
use crate::field::{FieldElement, coprime_pieces, multiplicity};
use crate::linear::Vector;
use crate::presentation::with_easy_norm;
use crate::{BigInt, BigRational, Error, Result, search};

/// Two anticommuting elements of trace zero.
pub(crate) fn frame(cx: &Context, algebra: &Algebra) -> Result<[Element; 2]> {
    written_frame(algebra)?.map_or_else(|| anticommuting_pair(cx, algebra), Ok)
}

/// Two such elements, if the algebra is written on them.
pub(super) fn written_frame(algebra: &Algebra) -> Result<Option<[Element; 2]>> {
    Ok(match algebra.form() {
        Form::Quaternion(h) => Some([h.i(), h.j()]),
        Form::Cyclic(cyclic) => Some([traceless(&cyclic.theta())?, cyclic.v()]),
        Form::Bicyclic(_) | Form::Generalized(_) | Form::Table(_) | Form::Matrix(_) => None,
    })
}

/// The square of an element of trace zero.
pub(crate) fn square(x: &Element) -> Result<FieldElement> {
    x.mul(x)?
        .to_scalar()?
        .ok_or_else(|| Error::internal("a square is not central"))
}

/// The same square, where it is known to be rational.
pub(super) fn rational_square(x: &Element) -> Result<BigRational> {
    fraction(&square(x)?)
}

/// An s that makes c·s² an integer of the field, with no large unit and no square factor that gcds show.
pub(crate) fn square_scale(cx: &Context, c: &FieldElement) -> Result<FieldElement> {
    let k = search::balancing_factor(cx, c, 2)?;
    let column = c.field().integers(&cx.primes)?.column(&k.pow(2)?.mul(c)?)?;
    let (top, bottom) = column.content()?.into_raw();
    let (whole, mut root) = (&top * &bottom, BigInt::from(1));
    for piece in coprime_pieces(&[top, bottom.clone()])? {
        root *= piece.pow(multiplicity(&whole, &piece) as u32 / 2);
    }
    c.field().rational(&BigRational::new(bottom, root))?.mul(&k)
}

/// x − Trd(x)/n, times n if that keeps an integral x integral.
pub(crate) fn traceless(x: &Element) -> Result<Element> {
    let (algebra, trace) = (x.algebra(), x.reduced_trace()?);
    let n = algebra.centre().integer(algebra.degree());
    let mean = trace.div(&n)?;
    match mean.denominator()? == 1.into() {
        true => x.sub(&algebra.scalar(&mean)?),
        false => x.scale(&n)?.sub(&algebra.scalar(&trace)?),
    }
}

/// In degree 2, nonzero elements i and j = i·y − y·i of trace zero, with small norms that
/// are easy to factor.
pub(crate) fn anticommuting_pair(cx: &Context, algebra: &Algebra) -> Result<[Element; 2]> {
    let basis = search::reduced_modulo_centre(cx, algebra)?;
    with_partner(cx, smallest(cx, algebra, basis.iter().map(traceless))?)
}

/// The same for a given i.
pub(crate) fn with_partner(cx: &Context, i: Element) -> Result<[Element; 2]> {
    let algebra = i.algebra();
    let basis = search::reduced_modulo_centre(cx, algebra)?;
    let j = smallest(
        cx,
        algebra,
        basis.iter().map(|y| i.mul(y)?.sub(&y.mul(&i)?)),
    )?;
    Ok([i, j])
}

/// The nonzero element whose reduced norm has the least norm to Q, unless that is hard to factor.
fn smallest(
    cx: &Context,
    algebra: &Algebra,
    candidates: impl Iterator<Item = Result<Element>>,
) -> Result<Element> {
    let mut sized = Vec::new();
    for x in candidates {
        let x = x?;
        if !x.is_zero() {
            sized.push((
                x.reduced_norm()?.absolute_norm()?.height(),
                x.flat().clone(),
            ));
        }
    }
    let norm = |x: &Vector| square(&Element::new(algebra, x.clone()));
    Ok(Element::new(algebra, with_easy_norm(cx, sized, norm)?))
}
