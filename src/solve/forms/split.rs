//! The splitting problem for an algebra in any form.

use super::presentation::{Form, Presentation};
use super::{ideal, is_promised, quaternion, table};
use crate::algebra::{Algebra, Map, MatrixAlgebra};
use crate::field::{CyclicExtension, Field, FieldElement, Polynomial};
use crate::linear::Matrix;
use crate::solve::{Answer, Context, Obstruction, dispatch, local, order};
use crate::{Error, Result};

/// Over a finite field, about one polynomial of degree n in n is irreducible.
const TRIALS_PER_DEGREE: usize = 400;

/// A map onto the matrix algebra. An algebra that the paper has no route for must be split.
pub(super) fn splitting(cx: &Context, algebra: &Algebra) -> Result<Answer<Map>> {
    if quaternion::applies(cx, algebra) {
        let e = quaternion::zero_divisor(cx, algebra)?;
        return ideal::splitting(cx, &e).map(Answer::Yes);
    }
    if let Some(bicyclic) = algebra.as_bicyclic() {
        return dispatch::bicyclic_splitting(cx, &bicyclic);
    }
    // Over Q a maximal order is the cheapest way for a table, and gives the smallest entries.
    if is_promised(cx)
        && algebra.as_table().is_some()
        && algebra.centre().is_rationals()
        && (is_bare(algebra) || algebra.degree() <= 4)
        && let Some(e) = order::rank_one(cx, algebra)?
    {
        return ideal::splitting(cx, &e).map(Answer::Yes);
    }
    splitting_of(cx, algebra, Form::of(cx, algebra)?)
}

/// As [`splitting`], from what is already known of the algebra.
pub(super) fn splitting_of(cx: &Context, algebra: &Algebra, form: Form) -> Result<Answer<Map>> {
    match (form, algebra.as_bicyclic()) {
        (Form::Split(e), _) => ideal::splitting(cx, &e).map(Answer::Yes),
        (Form::Cyclic(presentation), _) => dispatch::cyclic_splitting(cx, &presentation.cyclic)?
            .try_map(|map| match algebra.as_cyclic() {
                Some(_) => Ok(map),
                None => ideal::shrink(cx, presentation.precede(map)?),
            }),
        (Form::Unknown, Some(bicyclic)) => dispatch::bicyclic_splitting(cx, &bicyclic),
        (Form::Unknown, None) => match order::rank_one(cx, algebra)? {
            Some(e) => ideal::splitting(cx, &e).map(Answer::Yes),
            None => Err(table::needs_subfield(algebra)),
        },
    }
}

/// Whether the algebra comes with no maximal subfield.
pub(super) fn is_bare(algebra: &Algebra) -> bool {
    match algebra.as_table() {
        Some(table) => table.subfield().is_none(),
        None => algebra.as_generalized_cyclic().is_some(),
    }
}

/// Decides by invariants where nothing is known yet and the paper has no route.
pub(super) fn is_refuted(
    cx: &Context,
    source: &Algebra,
    target: &Algebra,
) -> Result<Option<Obstruction>> {
    let pair = [source, target];
    let is_splitting = pair.iter().any(|x| x.as_matrix_algebra().is_some());
    let has_no_cyclic_field = |algebra: &Algebra| {
        algebra.as_bicyclic().is_some_and(|bicyclic| {
            let extension = bicyclic.extension();
            num_integer::gcd(extension.first().degree(), extension.second().degree()) > 1
        })
    };
    let has_no_route = |x: &&Algebra| is_bare(x) || !is_splitting && has_no_cyclic_field(x);
    if is_promised(cx) || !pair.iter().any(has_no_route) {
        return Ok(None);
    }
    Ok(local::invariants(cx, source)?.obstruction(&local::invariants(cx, target)?))
}

/// The presentation (L/K, σ, 1) of a split algebra, for some cyclic extension L.
pub(super) fn presentation(cx: &Context, splitting: &Map) -> Result<Presentation> {
    let (centre, n) = (splitting.source().centre(), splitting.source().degree());
    let extension = some_extension(cx, centre, n)?;
    cx.step("cyclic presentation", extension.field())?;
    let (matrices, back) = (MatrixAlgebra::new(centre, n)?, splitting.inverse()?);
    let theta = extension.field().generator();
    let operator = |f: &dyn Fn(&FieldElement) -> Result<FieldElement>| {
        let powers = theta.powers(n)?;
        let columns: Result<_> = powers.iter().map(|x| Ok(f(x)?.coefficients())).collect();
        back.apply(&matrices.element_of(&Matrix::from_columns(centre, n, columns?)?)?)
    };
    let v = operator(&|x| extension.apply(1, x))?;
    Presentation::new(&extension, operator(&|x| x.mul(&theta))?, v)
}

/// A cyclic extension of degree n: from an abelian field, or by a random polynomial.
fn some_extension(cx: &Context, base: &Field, n: usize) -> Result<CyclicExtension> {
    let missing = || Error::Inconclusive(format!("no cyclic extension of degree {n} was found"));
    if !base.is_finite() && n > 1 {
        return local::auxiliary_extensions(cx, base, n)
            .next()
            .ok_or_else(missing)?;
    }
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..TRIALS_PER_DEGREE * n {
        let lower = (0..n).map(|_| base.random(&mut random, 0));
        let f = Polynomial::new(base, &lower.chain([base.one()]).collect::<Vec<_>>())?;
        match Field::with_root(&base.unused_name("theta"), &f) {
            Err(Error::Reducible(_)) => {}
            field => return CyclicExtension::with_any_generator(&field?),
        }
    }
    Err(missing())
}
