//! Brings algebras in any form to the algorithms for cyclic ones.

mod bicyclic;
mod conjugate;
mod ideal;
mod lattice;
mod presentation;
mod quadratic;
mod quaternion;
mod split;
mod standard;
mod subfield;
mod table;
mod wedderburn;

pub(crate) use presentation::cyclic_form;
pub(crate) use quadratic::{conic_point, quadratic_norm};
pub(crate) use quaternion::hilbert_symbols_agree;

pub(super) use presentation::KnownPresentations;

use presentation::{Form, Presentation};
use split::{is_refuted, splitting, splitting_of};

use super::{Answer, Context, Method, dispatch};
use crate::algebra::{Algebra, Element, Map};
use crate::{Error, Result};

/// An isomorphism between algebras of one degree and centre. With [`Method::Auto`] the caller knows
/// that there is one.
pub(crate) fn isomorphism(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Answer<Map>> {
    if source == target {
        return Map::new(source, target.generators()).map(Answer::Yes);
    }
    if source.degree() == 1 {
        return between_fields(source, target).map(Answer::Yes);
    }
    if target.as_matrix_algebra().is_some() {
        return match is_refuted(cx, source, target)? {
            Some(why) => Ok(Answer::No(why)),
            None => splitting(cx, source),
        };
    }
    if source.as_matrix_algebra().is_some() {
        return match is_refuted(cx, source, target)? {
            Some(why) => Ok(Answer::No(why)),
            None => splitting(cx, target)?.try_map(|map| map.inverse()),
        };
    }
    if quaternion::applies(cx, source) {
        return quaternion::isomorphism(cx, source, target).map(Answer::Yes);
    }
    if let Some(answer) = bicyclic::on_one_field(cx, source, target)? {
        return answer.try_map(|map| conjugate::smallest(cx, map));
    }
    match is_refuted(cx, source, target)? {
        Some(why) => Ok(Answer::No(why)),
        None if source.as_cyclic().is_some() && target.as_cyclic().is_some() => {
            through_forms(cx, source, target)
        }
        None => through_forms(cx, source, target)?.try_map(|map| conjugate::smallest(cx, map)),
    }
}

/// In degree 1 both algebras are their centre.
fn between_fields(source: &Algebra, target: &Algebra) -> Result<Map> {
    let image = |g: &Element| match g.to_scalar()? {
        Some(c) => target.scalar(&c),
        None => Err(Error::internal("an algebra of degree 1 is not its centre")),
    };
    let images: Result<_> = source.generators().iter().map(image).collect();
    Map::new(source, images?)
}

/// Goes through cyclic presentations of both algebras, or else through matrices.
fn through_forms(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Answer<Map>> {
    let (left, right) = (Form::of(cx, source)?, Form::of(cx, target)?);
    match (&left, &right) {
        (Form::Cyclic(left), Form::Cyclic(right)) => return between(cx, left, right),
        (Form::Split(_), _) | (_, Form::Split(_)) => {}
        _ if super::local::invariants(cx, source)?.is_split() => {}
        _ => {
            let left = left.or_search(cx, source, right.extension())?;
            let right = right.or_search(cx, target, Some(left.cyclic.extension()))?;
            return between(cx, &left, &right);
        }
    }
    let forth = match splitting_of(cx, source, left)? {
        Answer::Yes(map) => map,
        no => return Ok(no),
    };
    splitting_of(cx, target, right)?.try_map(|back| forth.then(&back.inverse()?))
}

fn between(cx: &Context, source: &Presentation, target: &Presentation) -> Result<Answer<Map>> {
    let answer = match *source.cyclic == *target.cyclic {
        true => Answer::Yes(Map::new(&source.cyclic, target.cyclic.generators())?),
        false => dispatch::cyclic_isomorphism(cx, &source.cyclic, &target.cyclic)?,
    };
    answer.try_map(|map| source.precede(target.follow(map)?))
}

/// Whether the caller has already seen that the answer is yes.
fn is_promised(cx: &Context) -> bool {
    cx.method() == Method::Auto
}
