//! Isomorphisms through cyclic subfields of L₁ ⊗ L₂, with no class group of that large field.
//!
//! `docs/methods/descent.md` gives the mathematics.

mod plan;
pub(super) mod quaternion;
mod symbols;

use super::{norm, paper, reduction};
use crate::context::{Answer, Context};
use crate::field::{Compositum, CyclicExtension, FieldElement, Side};
use crate::local::{self, Character};
use crate::{BicyclicAlgebra, CyclicAlgebra, Map, Result};
use plan::Plan;

/// How many small cyclic fields are tried as a bridge between the two given ones.
const THIRD_FIELDS: usize = 200;

/// An isomorphism between cyclic algebras over a number field that have the same invariants.
pub(crate) fn isomorphism(
    cx: &Context,
    source: &CyclicAlgebra,
    target: &CyclicAlgebra,
) -> Result<Answer<Map>> {
    if let Some(map) = symbols::isomorphism(cx, source, target)? {
        return Ok(Answer::Yes(map));
    }
    let first = Character::of(cx, source.extension())?;
    let second = Character::of(cx, target.extension())?;
    let (left, right) = (first.ramified(), second.ramified());
    if left.len() == right.len()
        && left.iter().all(|place| right.contains(place))
        && let Some(answer) =
            paper::same_field(cx, source, target, &|l, value| solve_norm(cx, l, value))?
    {
        return Ok(answer);
    }
    if let Some(plan) = plan_for(cx, source, target)? {
        return follow(cx, source, target, &plan).map(Answer::Yes);
    }
    if let Some(map) = through_third_field(cx, source, target)? {
        return reduction::shrink_map(cx, source, target, map).map(Answer::Yes);
    }
    paper::isomorphism(cx, source, target)
}

/// A splitting of a bicyclic algebra over a number field that is known to be split.
pub(crate) fn split_bicyclic(cx: &Context, algebra: &BicyclicAlgebra) -> Result<Answer<Map>> {
    let f = &algebra.extension().0;
    if algebra.u().is_one() {
        let b1 = algebra.b1().known_in(f.base())?;
        let b2 = algebra.b2().known_in(f.base())?;
        let fields = [f.factor(Side::First), f.factor(Side::Second)];
        if let Some(plan) = plan::find(cx, fields, &[b1, b2])? {
            let [x1, x2] = reduction::shrink_solution(cx, f, &solve_system(cx, f, &plan)?)?;
            return paper::splitting_from_solution(algebra, &x1, &x2).map(Answer::Yes);
        }
    }
    let solution = paper::splitting_system(cx, algebra, &|l, value| solve_norm(cx, l, value))?;
    solution.try_map(|(x1, x2)| paper::splitting_from_solution(algebra, &x1, &x2))
}

fn solve_norm(cx: &Context, l: &CyclicExtension, c: &FieldElement) -> Result<Answer<FieldElement>> {
    norm::solve(cx, l, c).map(Answer::Yes)
}

fn plan_for(cx: &Context, source: &CyclicAlgebra, target: &CyclicAlgebra) -> Result<Option<Plan>> {
    let b = [source.a().clone(), target.a().inverse()?];
    plan::find(cx, [source.extension(), target.extension()], &b)
}

fn follow(
    cx: &Context,
    source: &CyclicAlgebra,
    target: &CyclicAlgebra,
    plan: &Plan,
) -> Result<Map> {
    let f = Compositum::new(source.extension(), target.extension())?;
    let x = solve_system(cx, &f, plan)?;
    cx.explain(
        "Descent: a solution of the splitting system",
        &[("x1", &x[0]), ("x2", &x[1])],
    )?;
    reduction::small_map(cx, &f, source, target, &x)
}

/// Solves the plan's norm equations, which are independent, and multiplies the results together.
fn solve_system(cx: &Context, f: &Compositum, plan: &Plan) -> Result<[FieldElement; 2]> {
    let parts = cx.in_parallel(plan, |(character, value)| {
        let field = norm::CharacterField::new(f, *character)?;
        field.partial_solution(cx, &|l, c| norm::solve_roughly(cx, l, c), value)
    })?;
    let product = |i: usize| parts.iter().try_fold(f.ring().one(), |x, y| x.mul(&y[i]));
    Ok([product(0)?, product(1)?])
}

/// A₁ → A₃ → A₂, for a presentation A₃ on a small field from which both descents succeed.
fn through_third_field(
    cx: &Context,
    source: &CyclicAlgebra,
    target: &CyclicAlgebra,
) -> Result<Option<Map>> {
    cx.step("looking for a third field", source.centre())?;
    let invariants = local::invariants(cx, source)?;
    let extensions = local::auxiliary_extensions(cx, source.centre(), source.degree());
    for extension in extensions.take(THIRD_FIELDS) {
        let Some(middle) = local::presentation_on(cx, &extension?, &invariants)? else {
            continue;
        };
        if let Some(there) = plan_for(cx, source, &middle)?
            && let Some(onward) = plan_for(cx, &middle, target)?
        {
            cx.explain("Descent: a third presentation", &[("algebra", &middle)])?;
            return follow(cx, source, &middle, &there)?
                .then(&follow(cx, &middle, target, &onward)?)
                .map(Some);
        }
    }
    Ok(None)
}
