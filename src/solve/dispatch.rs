//! Chooses the algorithm for a question.

use super::{
    Answer, Assumptions, Context, Method, Obstruction, descent, forms, local, norm, paper,
};
use crate::algebra::{Algebra, BicyclicAlgebra, CyclicAlgebra, Map};
use crate::field::FieldElement;
use crate::{Error, Result};

/// Decides without constructing, as far as the method allows.
pub(crate) fn decide(cx: &Context, left: &Algebra, right: &Algebra) -> Result<Answer<Assumptions>> {
    if left.degree() != right.degree() {
        return Ok(Answer::No(Obstruction::degrees(
            left.degree(),
            right.degree(),
        )));
    }
    if cx.method() == Method::Paper {
        return forms::isomorphism(cx, left, right)?.try_map(|_| Ok(Assumptions::default()));
    }
    if left == right {
        return Ok(Answer::Yes(Assumptions::default()));
    }
    let centres = [left.centre(), right.centre()];
    let (left, right) = (local::invariants(cx, left)?, local::invariants(cx, right)?);
    // Places are compared by their coordinates on the integral basis of each copy of the centre.
    if !left.is_split()
        && !right.is_split()
        && centres[0].absolute_degree() > 1
        && centres[0].integers(&cx.primes)?.basis != centres[1].integers(&cx.primes)?.basis
    {
        return Err(Error::internal("one field has two integral bases"));
    }
    let pseudoprimes = left.assumptions().pseudoprimes || right.assumptions().pseudoprimes;
    Ok(left.obstruction(&right).map_or(
        Answer::Yes(Assumptions {
            grh: false,
            pseudoprimes,
        }),
        Answer::No,
    ))
}

/// Answers the user's own question, telling the observer the verdict as soon as it is known.
pub(crate) fn answer(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Answer<Map>> {
    if forms::hilbert_symbols_agree(cx, source, target)? {
        cx.verdict(true)?;
    } else if cx.method() == Method::Auto || source.degree() != target.degree() {
        let decision = decide(cx, source, target)?;
        cx.verdict(decision.is_yes())?;
        if let Answer::No(why) = decision {
            return Ok(Answer::No(why));
        }
    }
    forms::isomorphism(cx, source, target)
}

/// Answers whether the `a` of a cyclic algebra is a norm.
pub(crate) fn norm_answer(cx: &Context, algebra: &CyclicAlgebra) -> Result<Answer<FieldElement>> {
    let (extension, value) = (algebra.extension(), algebra.a());
    let answer = match cx.method() {
        Method::Paper => paper::norm_equation(cx, extension, value)?,
        Method::Auto => {
            let obstruction = local::invariants(cx, algebra)?
                .obstruction(&super::Invariants::split(algebra.degree()));
            cx.verdict(obstruction.is_none())?;
            match obstruction {
                Some(why) => Answer::No(why),
                None => Answer::Yes(norm::solve(cx, extension, value)?),
            }
        }
    };
    answer.try_map(|x| match extension.norm(&x)? == *value {
        true => Ok(x),
        false => Err(Error::internal("a solution has the wrong norm")),
    })
}

/// The isomorphism problem for cyclic algebras of one degree. With [`Method::Auto`] the caller
/// knows that they are isomorphic.
pub(crate) fn cyclic_isomorphism(
    cx: &Context,
    source: &CyclicAlgebra,
    target: &CyclicAlgebra,
) -> Result<Answer<Map>> {
    match follows_paper(cx, source) {
        true => paper::isomorphism(cx, source, target),
        false => descent::isomorphism(cx, source, target),
    }
}

/// The splitting problem for a cyclic algebra. With [`Method::Auto`] the caller knows it is split.
pub(crate) fn cyclic_splitting(cx: &Context, algebra: &CyclicAlgebra) -> Result<Answer<Map>> {
    if follows_paper(cx, algebra) {
        return paper::split_cyclic(cx, algebra);
    }
    let x = norm::solve(cx, algebra.extension(), algebra.a())?;
    paper::splitting_from_norm(algebra, &x).map(Answer::Yes)
}

/// The splitting problem for a bicyclic algebra. With [`Method::Auto`] the caller knows it is split.
pub(crate) fn bicyclic_splitting(cx: &Context, algebra: &BicyclicAlgebra) -> Result<Answer<Map>> {
    match follows_paper(cx, algebra) {
        true => paper::split_bicyclic(cx, algebra),
        false => descent::split_bicyclic(cx, algebra),
    }
}

/// Over a finite field norm equations are easy, and the paper's route is the fast one.
fn follows_paper(cx: &Context, algebra: &Algebra) -> bool {
    cx.method() == Method::Paper || algebra.centre().is_finite()
}
