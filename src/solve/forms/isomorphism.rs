//! The isomorphism problem for algebras in any form.

use super::division::Division;
use super::examine::examine;
use super::known_form::KnownForm;
use super::split::{splitting, splitting_of};
use super::{bicyclic, conjugate, quaternions};
use crate::algebra::{Algebra, Element, Form, Map};
use crate::context::{Answer, Context};
use crate::presentation::Presentation;
use crate::solve::route::{Family, family};
use crate::solve::{cyclic, quadratic};
use crate::{Error, Result, local};

/// An isomorphism between algebras of one degree and centre. Off the paper's route, the caller
/// knows that there is one.
pub(crate) fn isomorphism(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Answer<Map>> {
    let small = |map| conjugate::smallest(cx, map);
    match (source.form(), target.form()) {
        _ if source == target => Map::new(source, target.generators()).map(Answer::Yes),
        _ if source.degree() == 1 => between_fields(source, target).map(Answer::Yes),
        (_, Form::Matrix(_)) => splitting(cx, source),
        (Form::Matrix(_), _) => splitting(cx, target)?.try_map(|map| map.inverse()),
        // Between two frames the map comes out small.
        (Form::Quaternion(_) | Form::Cyclic(_), Form::Quaternion(_) | Form::Cyclic(_))
            if family(cx, source) == Family::Quadratic =>
        {
            quadratic::isomorphism(cx, source, target).map(Answer::Yes)
        }
        _ if family(cx, source) == Family::Quadratic => {
            small(quadratic::isomorphism(cx, source, target)?).map(Answer::Yes)
        }
        _ if family(cx, source) == Family::Quaternion => {
            small(quaternions::isomorphism(cx, source, target)?).map(Answer::Yes)
        }
        (Form::Bicyclic(left), Form::Bicyclic(right)) if left.extension() == right.extension() => {
            bicyclic::on_one_field(cx, &left, &right)?.try_map(small)
        }
        (Form::Cyclic(_), Form::Cyclic(_)) => through_presentations(cx, source, target),
        _ => through_presentations(cx, source, target)?.try_map(small),
    }
}

/// An isomorphism between algebras that are known to have the same invariants.
pub(crate) fn between_equals(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Map> {
    let map = isomorphism(cx, source, target)?.yes();
    map.ok_or_else(|| Error::internal("algebras with equal invariants are not isomorphic"))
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

/// Goes through cyclic presentations of both algebras, or else through rings of matrices.
fn through_presentations(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Answer<Map>> {
    let (left, right) = (examine(cx, source)?, examine(cx, target)?);
    match (&left, &right) {
        (KnownForm::Cyclic(left), KnownForm::Cyclic(right)) => return between(cx, left, right),
        (KnownForm::Split(_), _) | (_, KnownForm::Split(_)) => {}
        _ if local::invariants(cx, source)?.is_split() => {}
        _ => return through_division(cx, [source, target], [left, right]),
    }
    let forth = match splitting_of(cx, source, left)? {
        Answer::Yes(map) => map,
        no => return Ok(no),
    };
    splitting_of(cx, target, right)?.try_map(|back| forth.then(&back.inverse()?))
}

/// Writes both algebras as matrices over one division algebra. If they are division algebras, one
/// that has a cyclic presentation is compared with it as a cyclic algebra.
fn through_division(
    cx: &Context,
    algebras: [&Algebra; 2],
    known: [KnownForm; 2],
) -> Result<Answer<Map>> {
    let is_division = local::invariants(cx, algebras[0])?.is_division_algebra();
    let is_mapped = |&i: &usize| !is_division || matches!(known[i], KnownForm::Neither);
    let sources: Vec<_> = (0..2).filter(is_mapped).map(|i| algebras[i]).collect();
    let division = Division::of(cx, algebras[0], &sources)?;
    let onto = |algebra: &Algebra, known: &KnownForm| match known {
        KnownForm::Cyclic(own) if is_division => {
            between(cx, own, &Presentation::itself(division.cyclic.clone()))
        }
        _ => division.map_from(cx, algebra).map(Answer::Yes),
    };
    let forth = match onto(algebras[0], &known[0])? {
        Answer::Yes(map) => map,
        no => return Ok(no),
    };
    onto(algebras[1], &known[1])?.try_map(|back| forth.then(&back.inverse()?))
}

fn between(cx: &Context, source: &Presentation, target: &Presentation) -> Result<Answer<Map>> {
    let answer = match *source.cyclic == *target.cyclic {
        true => Answer::Yes(Map::new(&source.cyclic, target.cyclic.generators())?),
        false => cyclic::isomorphism(cx, &source.cyclic, &target.cyclic)?,
    };
    answer.try_map(|map| source.precede(target.follow(map)?))
}
