//! From a question to its verdict, and from there to a map.

use super::route::{self, Family};
use super::{forms, norm, paper, quadratic};
use crate::algebra::Form;
use crate::context::{Answer, Assumptions, Context, Method, Obstruction};
use crate::{Algebra, CyclicAlgebra, Error, FieldElement, Map, Result, local};

/// Decides without constructing, as far as the method allows.
pub(crate) fn decide(cx: &Context, left: &Algebra, right: &Algebra) -> Result<Answer<Assumptions>> {
    if left.degree() != right.degree() {
        let why = Obstruction::degrees(left.degree(), right.degree());
        return Ok(Answer::No(why));
    }
    match route::decides_first(cx, left, right) {
        true => by_invariants(cx, left, right),
        false => construct(cx, left, right)?.try_map(|_| Ok(Assumptions::default())),
    }
}

fn by_invariants(cx: &Context, left: &Algebra, right: &Algebra) -> Result<Answer<Assumptions>> {
    if left == right {
        return Ok(Answer::Yes(Assumptions::default()));
    }
    crate::order::share_factors(cx, [left, right])?;
    let centres = [left.centre(), right.centre()];
    let (left, right) = (local::invariants(cx, left)?, local::invariants(cx, right)?);
    // Places are compared by their coordinates on the integral basis of each copy of the centre.
    if !left.is_split()
        && !right.is_split()
        && centres[0].absolute_degree() > 1
        && centres[0].large_cyclotomic().is_none()
        && centres[0].integers(&cx.primes)?.basis() != centres[1].integers(&cx.primes)?.basis()
    {
        return Err(Error::internal("one field has two integral bases"));
    }
    let yes = Answer::Yes(left.assumptions().and(right.assumptions()));
    Ok(left.obstruction(&right).map_or(yes, Answer::No))
}

/// Answers the user's own question, telling the observer the verdict as soon as it is known.
pub(crate) fn answer(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Answer<Map>> {
    if route::family(cx, source) == Family::Quadratic
        && source.degree() == target.degree()
        && quadratic::hilbert_symbols_agree(cx, source, target)?
    {
        cx.verdict(true)?;
    } else if route::decides_first(cx, source, target) {
        let decision = decide(cx, source, target)?;
        cx.verdict(decision.is_yes())?;
        if let Answer::No(why) = decision {
            return Ok(Answer::No(why));
        }
    }
    construct(cx, source, target)
}

/// The map or the reason for a no, for a question that is asked on the way to another.
pub(crate) fn isomorphism(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Answer<Map>> {
    if route::decides_first(cx, source, target)
        && let Answer::No(why) = decide(cx, source, target)?
    {
        return Ok(Answer::No(why));
    }
    construct(cx, source, target)
}

/// Looks for the map. A no that turns up on the way must agree with the local invariants.
fn construct(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Answer<Map>> {
    [source, target].into_iter().try_for_each(refuse_if_huge)?;
    forms::isomorphism(cx, source, target)?
        .confirmed(|| Ok(by_invariants(cx, source, target)?.no()))
}

/// Over a large cyclotomic centre, the size limits admit algebras that can only be decided.
fn refuse_if_huge(algebra: &Algebra) -> Result<()> {
    algebra.centre().refuse_if_huge()?;
    match algebra.form() {
        Form::Cyclic(cyclic) => cyclic.extension().field().refuse_if_huge(),
        _ => Ok(()),
    }
}

/// Answers whether the `a` of a cyclic algebra is a norm.
pub(crate) fn norm_answer(cx: &Context, algebra: &CyclicAlgebra) -> Result<Answer<FieldElement>> {
    let (extension, value) = (algebra.extension(), algebra.a());
    let answer = match cx.method() {
        Method::Paper => {
            refuse_if_huge(algebra)?;
            let answer = paper::norm_equation(cx, extension, value)?;
            answer.confirmed(|| local::splitting_obstruction(cx, algebra))?
        }
        Method::Auto => {
            let obstruction = local::splitting_obstruction(cx, algebra)?;
            cx.verdict(obstruction.is_none())?;
            match obstruction {
                Some(why) => Answer::No(why),
                None => {
                    refuse_if_huge(algebra)?;
                    Answer::Yes(norm::solve(cx, extension, value)?)
                }
            }
        }
    };
    answer.try_map(|x| match extension.norm(&x)? == *value {
        true => Ok(x),
        false => Err(Error::internal("a solution has the wrong norm")),
    })
}
