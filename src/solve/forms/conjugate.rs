//! Makes an isomorphism small by composing it with an inner automorphism.
//!
//! Let O and O′ be the lattices that the bases of the source and the target span over the integers
//! of K. For d in χ(O)·O′, the conjugate d⁻¹·χ(O)·d has denominators bounded by the index of d·O′ in
//! that lattice. Its entries are small when d is short for the norm Σ|χ(eᵢ)·d|², which
//! between quaternion algebras is weighed at each embedding.

use num_traits::{Signed, Zero};

use crate::algebra::{Algebra, Element, Form, Map};
use crate::context::Context;
use crate::lattice::{Lattice, Metric};
use crate::linear::signature;
use crate::presentation::lattice;
use crate::solve::quadratic::{fraction, norm_form};
use crate::{BigInt, Matrix, Result, search};

/// The largest dimension over Q in which the lattice is reduced.
const MAX_DIMENSION: usize = 64;
/// A map whose integers have at most this many bits is left as it is.
const SMALL_BITS: u64 = 10;
/// How many short elements are tried.
const CANDIDATES: usize = 4;

/// The smallest of `map` and a few of its conjugates.
pub(crate) fn smallest(cx: &Context, map: Map) -> Result<Map> {
    let target = map.target();
    if !cx.reduces_over(target.centre())
        || target.absolute_dimension() > MAX_DIMENSION
        || map.height() <= SMALL_BITS
    {
        return Ok(map);
    }
    cx.step("reduction of the map", target.centre())?;
    let images = Element::matrix_of(map.images());
    let mut best = (map.height(), None);
    let mut short = short_elements(cx, &map)?;
    if target.degree() == 2 {
        // The norm of Nrd(d) is the denominator, but for a factor that is the same for all d.
        let mut sized = Vec::new();
        for d in short {
            sized.push((fraction(&d.reduced_norm()?.absolute_norm()?)?.abs(), d));
        }
        sized.retain(|(norm, _)| !norm.is_zero());
        sized.sort_by(|x, y| x.0.cmp(&y.0));
        short = sized.into_iter().map(|(_, d)| d).collect();
    }
    for d in short.iter().take(CANDIDATES) {
        let Some(inverse) = d.checked_inverse()? else {
            continue;
        };
        let times_d = d.right_matrix()?.mul(&images)?;
        let found = target.elements(&inverse.left_matrix()?.mul(&times_d)?);
        let height = found.iter().map(Element::height).max().unwrap_or(0);
        if height < best.0 {
            best = (height, Some(found));
        }
    }
    let Some(found) = best.1 else { return Ok(map) };
    Map::new(map.source(), found)
}

/// The Gram matrix of the reduced norm, for a definite algebra of degree 2 over Q. The denominator is
/// then least for a shortest d. Between maximal orders it is the least norm of a connecting ideal.
fn definite_norm(algebra: &Algebra) -> Result<Option<Matrix>> {
    if algebra.degree() != 2 || !algebra.centre().is_rationals() {
        return Ok(None);
    }
    let form = norm_form(algebra)?;
    Ok((signature(&form)? == 4).then_some(form))
}

/// A reduced basis of χ(O)·O′.
fn short_elements(cx: &Context, map: &Map) -> Result<Vec<Element>> {
    let target = map.target();
    let identity = Matrix::identity(target.centre(), target.dimension());
    let integral = lattice::over_integers(cx, &identity)?;
    let back = integral.inverted()?;
    let operator = |x: &Element| back.mul(&lattice::over_integers(cx, &x.left_matrix()?)?);
    let images = map.basis_images()?;
    let operators: Vec<Matrix> = images.iter().map(operator).collect::<Result<_>>()?;

    let module = Lattice::spanned_modulo(&Matrix::beside(&operators), BigInt::from(1))?;
    let reduced = match (map.source().form(), target.form(), definite_norm(target)?) {
        (.., Some(form)) => module.reduce(Metric::Gram(&form))?,
        (Form::Quaternion(source), Form::Quaternion(target), _) => {
            let integers = target.centre().integers(&cx.primes)?;
            let embedding = search::bimodule_embedding(integers, [&source, &target], &operators)?;
            module.reduce(Metric::Embedding(&embedding))?
        }
        _ => {
            let all = Matrix::stacked(&operators).numerator()?;
            module.reduce(Metric::Gram(&all.transpose().mul(&all)?))?
        }
    };
    Ok(target.elements(&integral.mul(&reduced.basis()?.primitive_part()?)?))
}
