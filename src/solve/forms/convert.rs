//! A small cyclic presentation of an algebra in any form.

use super::division::{Division, no_splitting_field};
use super::examine::examine;
use super::isomorphism::between_equals;
use super::known_form::KnownForm;
use super::split::known_splitting;
use super::{conjugate, matrices};
use crate::algebra::{Algebra, CyclicAlgebra, Form, Map};
use crate::context::{Context, Solver};
use crate::order::Maximal;
use crate::presentation::{given, ideal};
use crate::solve::route;
use crate::{Result, local};

/// An isomorphism from a division algebra onto a quaternion or a cyclic algebra on small numbers.
pub(crate) fn onto_small_presentation(cx: &Context, algebra: &Algebra) -> Result<Map> {
    if route::keeps_found_presentation(cx, algebra)?
        && given(cx, algebra)?.is_none()
        && let KnownForm::Cyclic(found) = examine(cx, algebra)?
    {
        return found.into_map()?.inverse();
    }
    between_equals(cx, algebra, &Division::of(cx, algebra, &[])?.algebra)
}

/// Exchanges a field that a search has found for the first small one that splits the algebra.
fn simplified(cx: &Context, map: Map) -> Result<Map> {
    let (found, algebra) = (map.source(), map.target());
    if !cx.reduces_over(found.centre())
        || matches!(algebra.form(), Form::Matrix(_))
        || found.degree() != 3
        || route::keeps_found_presentation(cx, algebra)?
    {
        return Ok(map);
    }
    match first_presentation(cx, algebra)?
        .filter(|small| small.size_in_bits() < found.size_in_bits())
    {
        Some(small) => conjugate::smallest(cx, between_equals(cx, &small, found)?.then(&map)?),
        None => Ok(map),
    }
}

/// Whether this is a table of degree 2 with so large a discriminant that its short elements would
/// bring long primes of their own into a presentation.
fn has_long_squares(cx: &Context, algebra: &Algebra) -> Result<bool> {
    Ok(algebra.degree() == 2
        && algebra.centre().has_lattices()
        && matches!(algebra.form(), Form::Table(_))
        && Maximal::of(cx, algebra)?.order.discriminant.bits() > 128)
}

/// The cyclic algebra with the same invariants on the field of least conductor.
fn first_presentation(cx: &Context, algebra: &Algebra) -> Result<Option<CyclicAlgebra>> {
    let class = local::invariants(cx, algebra)?;
    local::presentations(cx, algebra.centre(), &class)
        .next()
        .transpose()
}

impl Solver {
    /// An isomorphism from a [`CyclicAlgebra`](crate::CyclicAlgebra), which is the map's source, onto `algebra`.
    ///
    /// ```
    /// use cycalg::{NumberField, QuaternionAlgebra, Solver};
    /// let q = NumberField::rationals();
    /// let h = QuaternionAlgebra::new(q.integer(-1), q.integer(-3))?;
    /// let map = Solver::new().cyclic_presentation(&h)?;
    /// assert_eq!(map.source().as_cyclic().unwrap().a(), &q.integer(-3));
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [any solver](crate::Solver#errors).
    pub fn cyclic_presentation(&self, algebra: &Algebra) -> Result<Map> {
        self.run(|cx| {
            if let Some(given) = given(cx, algebra)? {
                return given.into_map();
            }
            if has_long_squares(cx, algebra)?
                && let Some(cyclic) = first_presentation(cx, algebra)?
            {
                return between_equals(cx, &cyclic, algebra);
            }
            match examine(cx, algebra)? {
                KnownForm::Cyclic(found) => simplified(cx, found.into_map()?),
                KnownForm::Split(e) => {
                    let found = matrices::presentation(cx, &ideal::splitting(cx, &e)?)?;
                    simplified(cx, found.into_map()?)
                }
                KnownForm::Neither if local::invariants(cx, algebra)?.is_split() => {
                    matrices::presentation(cx, &known_splitting(cx, algebra)?)?.into_map()
                }
                KnownForm::Neither => match first_presentation(cx, algebra)? {
                    Some(cyclic) => between_equals(cx, &cyclic, algebra),
                    None => Err(no_splitting_field(algebra.degree())),
                },
            }
        })
    }
}
