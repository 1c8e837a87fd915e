//! Structure constants alone: what the short elements of a maximal order reveal.

use super::presentation::Form;
use super::{ideal, wedderburn};
use crate::algebra::{Algebra, Element, Map, QuaternionAlgebra};
use crate::solve::{Context, order};
use crate::{Error, Result};

/// The error for an algebra that no method here can bring to a cyclic form.
pub(super) fn needs_subfield(algebra: &Algebra) -> Error {
    Error::Unsupported(format!(
        "no cyclic maximal subfield is known in this algebra of degree {} over {}, and one is \
         searched for only in degrees 2 and 3; give the table a `subfield`: the coordinates of an \
         element that generates one",
        algebra.degree(),
        algebra.centre()
    ))
}

/// Looks for a zero divisor or a cyclic subfield in an algebra over a number field.
pub(super) fn search(cx: &Context, algebra: &Algebra) -> Result<Form> {
    match algebra.degree() {
        2 => of_degree_two(cx, algebra),
        3 => wedderburn::search(cx, &order::reduced_basis(cx, algebra)?),
        _ => Ok(Form::Unknown),
    }
}

fn of_degree_two(cx: &Context, algebra: &Algebra) -> Result<Form> {
    let pair = anticommuting_pair(cx, algebra)?;
    let mut squares = Vec::new();
    for x in &pair {
        let f = x.characteristic_polynomial()?;
        if let Some(e) = ideal::rank_one_from(x, &f)? {
            return Ok(Form::Split(e));
        }
        squares.push(f.coefficient(0).neg());
    }
    let h = QuaternionAlgebra::new(squares[0].clone(), squares[1].clone())?;
    let Form::Cyclic(presentation) = Form::of(cx, &h)? else {
        return Err(Error::internal("a non-square generates no field"));
    };
    let extension = presentation.cyclic.extension();
    let map = presentation.follow(Map::identity(&presentation.cyclic)?)?;
    let theta = map.then(&Map::new(&h, pair.to_vec())?)?.images()[0].clone();
    super::subfield::presentation(cx, extension, theta).map(Form::Cyclic)
}

/// x − Trd(x)/n, times n if that keeps an integral x integral.
pub(super) fn traceless(x: &Element) -> Result<Element> {
    let (algebra, trace) = (x.algebra(), x.reduced_trace()?);
    let n = algebra.centre().integer(algebra.degree());
    let mean = trace.div(&n)?;
    match mean.denominator()? == 1.into() {
        true => x.sub(&algebra.scalar(&mean)?),
        false => x.scale(&n)?.sub(&algebra.scalar(&trace)?),
    }
}

/// In degree 2, nonzero elements i and j = i·y − y·i of trace zero, with small norms.
pub(super) fn anticommuting_pair(cx: &Context, algebra: &Algebra) -> Result<[Element; 2]> {
    let basis = order::reduced_basis(cx, algebra)?;
    let i = smallest(basis.iter().map(traceless))?;
    let j = smallest(basis.iter().map(|y| i.mul(y)?.sub(&y.mul(&i)?)))?;
    Ok([i, j])
}

/// The nonzero element whose reduced norm has the least norm to Q.
fn smallest(candidates: impl Iterator<Item = Result<Element>>) -> Result<Element> {
    let mut sized = Vec::new();
    for x in candidates {
        let x = x?;
        if !x.is_zero() {
            sized.push((x.reduced_norm()?.absolute_norm()?.height(), x));
        }
    }
    let best = sized.into_iter().min_by_key(|(size, _)| *size);
    best.map(|(_, x)| x)
        .ok_or_else(|| Error::internal("an algebra of degree 2 is commutative"))
}
