//! Generators of principal right ideals.

mod collision;
mod completions;
mod cornacchia;
mod frame;
mod linear;
mod problem;
mod space;
mod station;
mod visit;

use num_traits::Zero;

use super::class_group::ClassGroup;
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::order::Order;
use crate::context::{Answer, Assumptions, Context};
use crate::{Element, Result, ensure};
use problem::Problem;
use space::Space;

/// Is a locally principal right ideal of the order principal? A yes carries what it rests on. The
/// order must not be totally definite.
pub(crate) fn decide(cx: &Context, order: &Order, ideal: &Ideal) -> Result<Answer<Assumptions>> {
    let group = ClassGroup::of(cx, order)?;
    match obstruction(cx, &group, ideal)? {
        Some(no) => Ok(no),
        None => Ok(Answer::Yes(group.assumptions(cx)?)),
    }
}

/// The same question, but a yes carries a checked g for which the ideal is g·O.
pub(crate) fn generator(cx: &Context, order: &Order, ideal: &Ideal) -> Result<Answer<Element>> {
    let space = Space::of(cx, order.algebra())?;
    let found = match evident(cx, &space, ideal)? {
        Some(found) => found,
        None => {
            let group = ClassGroup::of(cx, order)?;
            if let Some(no) = obstruction(cx, &group, ideal)? {
                return Ok(no);
            }
            // Each question that leads here has the answer yes if this one has.
            cx.verdict(true)?;
            let norm = group.norm_of_generator(cx, ideal)?;
            search(&Problem::new(cx, space, order, ideal, norm)?)?
        }
    };
    let generates = order.left_multiple(&found)? == *ideal;
    ensure(generates, "an element does not generate its ideal")?;
    Ok(Answer::Yes(found))
}

fn obstruction<T>(cx: &Context, group: &ClassGroup, ideal: &Ideal) -> Result<Option<Answer<T>>> {
    if group.class_of(cx, ideal)?.is_trivial() {
        return Ok(None);
    }
    let witness = group.witness(cx, ideal)?;
    Ok(Some(Answer::because(witness, group.assumptions(cx)?)))
}

/// A generator in a reduced basis. It takes no class group.
fn evident(cx: &Context, space: &Space, ideal: &Ideal) -> Result<Option<Element>> {
    cx.step("reducing an ideal", ideal.field())?;
    let size = ideal.reduced_norm()?.norm();
    let basis = space.reduce(ideal.flat(), &ideal.field().one())?;
    for x in ideal.algebra().elements(&basis) {
        let own = x.reduced_norm()?.rational_norm()?;
        if own == size || (own + &size).is_zero() {
            return Ok(Some(x));
        }
    }
    Ok(None)
}

fn search(problem: &Problem) -> Result<Element> {
    if problem.is_split()? {
        return linear::generator(problem);
    }
    match cornacchia::generator(problem)? {
        Some(found) => Ok(found),
        None => collision::generator(problem),
    }
}
