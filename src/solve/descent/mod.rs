//! Isomorphisms through cyclic subfields of L₁ ⊗ L₂, with no class group of that large field.
//!
//! `docs/methods/descent.md` gives the mathematics.

mod plan;
mod symbols;

use super::{cost, norm, paper, reduction, route};
use crate::context::{Answer, Context};
use crate::field::prime_powers::prime_power_parts;
use crate::field::{Compositum, CyclicExtension, FieldElement, Side, is_probable_prime};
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
    let direct = plan_for(cx, source, target)?;
    let direct_work = match &direct {
        Some(_) => mixed_work(cx, &first, &second)?,
        None => u64::MAX,
    };
    if direct_work > cost::MODEST_WORK
        && let Some(map) = through_third_field(
            cx,
            [source, target],
            direct.is_some().then_some(direct_work),
        )?
    {
        return reduction::shrink_map(cx, source, target, map).map(Answer::Yes);
    }
    if let Some(plan) = direct {
        return follow(cx, source, target, &plan).map(Answer::Yes);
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
        if let Some(plan) = plan::find(cx, fields, &[b1, b2], None)? {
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

/// The work for an equation in the field of a mixed character, which ramifies where either field does.
fn mixed_work(cx: &Context, first: &Character, second: &Character) -> Result<u64> {
    let places = first.ramified_and(second.ramified().iter().cloned());
    let (base, n) = (first.extension().base(), first.extension().degree());
    let work = |q| route::norm_work(cx, base, q, &Vec::from_iter(&places));
    let parts = prime_power_parts(n).into_iter();
    parts
        .map(work)
        .try_fold(0, |most, work| Ok(work?.max(most)))
}

fn plan_for(cx: &Context, source: &CyclicAlgebra, target: &CyclicAlgebra) -> Result<Option<Plan>> {
    let b = [source.a().clone(), target.a().inverse()?];
    let (fields, n) = ([source.extension(), target.extension()], source.degree());
    let Some(plan) = plan::find(cx, fields, &b, None)? else {
        return Ok(None);
    };
    let work = |l| {
        let character = Character::of(cx, l)?;
        mixed_work(cx, &character, &character)
    };
    let works = [work(fields[0])?, work(fields[1])?];
    let side = usize::from(works[1] > works[0]);
    if works[side] > cost::MODEST_WORK && is_probable_prime(&n.into())? {
        let other = plan::find(cx, fields, &b, Some(side))?;
        return Ok(other
            .filter(|other| other.len() < plan.len())
            .or(Some(plan)));
    }
    Ok(Some(plan))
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
    match reduction::is_too_large(&f, x[0].height().max(x[1].height())) {
        true => reduction::plain_map(cx, &f, [source, target], &x),
        false => reduction::small_map(cx, &f, source, target, &x),
    }
}

/// Solves the plan's norm equations, which are independent, and multiplies the results together.
fn solve_system(cx: &Context, f: &Compositum, plan: &Plan) -> Result<[FieldElement; 2]> {
    let parts = cx.in_parallel(plan, |(character, value)| {
        let field = norm::CharacterField::new(f, *character)?;
        let solve = |l: &CyclicExtension, c: &FieldElement| match reduction::is_large(f) {
            true => norm::solve_evenly(cx, l, c),
            false => norm::solve_roughly(cx, l, c),
        };
        field.partial_solution(cx, &solve, value)
    })?;
    let product = |i: usize| parts.iter().try_fold(f.ring().one(), |x, y| x.mul(&y[i]));
    Ok([product(0)?, product(1)?])
}

/// A₁ → A₃ → A₂, for a presentation A₃ on a small field from which both descents succeed. If the
/// work for one descent is given, the two must take far less.
fn through_third_field(
    cx: &Context,
    ends @ [source, target]: [&CyclicAlgebra; 2],
    direct_work: Option<u64>,
) -> Result<Option<Map>> {
    cx.step("looking for a third field", source.centre())?;
    let (centre, invariants) = (source.centre(), local::invariants(cx, source)?);
    let Some(direct) = direct_work else {
        let middles = local::presentations(cx, centre, &invariants).take(THIRD_FIELDS);
        let maps = middles.map(|middle| through(cx, ends, &middle?));
        return maps.filter_map(Result::transpose).next().transpose();
    };
    for extension in local::auxiliary_extensions(cx, centre, source.degree()).take(THIRD_FIELDS) {
        let extension = extension?;
        let third = Character::of(cx, &extension)?;
        let work =
            |end: &CyclicAlgebra| mixed_work(cx, &*Character::of(cx, end.extension())?, &third);
        // The later fields have larger conductors.
        if work(source)?.saturating_add(work(target)?) >= direct / 2 {
            break;
        }
        if let Some(middle) = local::presentation_on(cx, &extension, &invariants)?
            && let Some(map) = through(cx, ends, &middle)?
        {
            return Ok(Some(map));
        }
    }
    Ok(None)
}

/// Two descents, if there are plans for both.
fn through(
    cx: &Context,
    [source, target]: [&CyclicAlgebra; 2],
    middle: &CyclicAlgebra,
) -> Result<Option<Map>> {
    if let Some(there) = plan_for(cx, source, middle)?
        && let Some(onward) = plan_for(cx, middle, target)?
    {
        cx.explain("Descent: a third presentation", &[("algebra", middle)])?;
        return follow(cx, source, middle, &there)?
            .then(&follow(cx, middle, target, &onward)?)
            .map(Some);
    }
    Ok(None)
}
