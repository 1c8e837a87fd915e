//! A maximal order of an algebra in any form, and the invariants that it shows.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_traits::One;

use super::grow::{self, Local};
use super::ring::Order;
use super::{crossed, first, quaternion, real};
use crate::algebra::Form;
use crate::context::Context;
use crate::{Algebra, BigInt, Element, Invariant, Invariants, Place, Result, ensure};

/// Over a centre of a higher degree, a norm is not worth computing just for its gcds.
const SHARING_DEGREE: usize = 8;

/// A maximal order, with what was learnt on the way to it.
pub(crate) struct Maximal {
    pub(crate) order: Order,
    /// The order from which it was grown, if that is a smaller one.
    pub(crate) start: Option<Order>,
    /// The invariants at finite places, among them all that are not zero.
    invariants: Local,
}

impl Maximal {
    /// A maximal order of the algebra, computed once for each question.
    pub(crate) fn of(cx: &Context, algebra: &Algebra) -> Result<Arc<Self>> {
        cx.once(algebra.clone(), || Self::compute(cx, algebra).map(Arc::new))
    }

    fn compute(cx: &Context, algebra: &Algebra) -> Result<Self> {
        cx.step("maximal order", algebra.centre())?;
        let written = |(order, invariants)| Self {
            order,
            start: None,
            invariants,
        };
        let (start, helpers) = match algebra.form() {
            Form::Quaternion(h) => return quaternion::maximal(cx, &h).map(written),
            Form::Cyclic(cyclic) => match crossed::first_order(cx, &cyclic)? {
                (order, _) if order.discriminant.is_one() => {
                    return Ok(written((order, Vec::new())));
                }
                found => found,
            },
            Form::Bicyclic(_) | Form::Generalized(_) | Form::Table(_) | Form::Matrix(_) => {
                first::first_order(cx, algebra)?
            }
        };
        let (order, invariants) = grow::maximal(cx, &start, helpers)?;
        Ok(Self {
            start: (order.discriminant != start.discriminant).then_some(start),
            order,
            invariants,
        })
    }
}

/// The invariants of an algebra in any form over a number field, from a maximal order.
pub(crate) fn invariants(cx: &Context, algebra: &Algebra) -> Result<Invariants> {
    let maximal = Maximal::of(cx, algebra)?;
    let mut local = maximal.invariants.clone();
    local.extend(real::invariants(&maximal.order)?);
    let total: Invariant = local.iter().map(|(_, x)| x).sum();
    ensure(total.is_integer(), "the invariants do not add up to 0")?;
    Ok(Invariants::new(algebra.degree(), local, cx.assumptions()?))
}

/// The rational primes above which the algebra ramifies. Unlike [`invariants`], it proves none of them.
pub(crate) fn ramified_primes(cx: &Context, algebra: &Algebra) -> Result<Vec<BigInt>> {
    let mut primes = BTreeSet::new();
    for (place, x) in &Maximal::of(cx, algebra)?.invariants {
        if let (Place::Finite(place), false) = (place, x.is_integer()) {
            primes.insert(place.prime().clone());
        }
    }
    Ok(Vec::from_iter(primes))
}

/// Lets the numbers that the invariants of these algebras would factor split each other by gcds. Two
/// orders of the discriminants p·M and p·N in one algebra then need only M and N factored.
pub(crate) fn share_factors(cx: &Context, algebras: [&Algebra; 2]) -> Result<()> {
    let centre = algebras[0].centre();
    if !centre.has_lattices() || centre.absolute_degree() > SHARING_DEGREE {
        return Ok(());
    }
    for algebra in algebras.into_iter().filter(|x| x.degree() > 1) {
        let constants = match algebra.form() {
            Form::Quaternion(h) => vec![h.a().clone(), h.b().clone()],
            Form::Cyclic(cyclic) => vec![cyclic.a().clone()],
            Form::Table(table) if table.subfield().is_none() && !algebra.is_all_matrices() => {
                cx.primes
                    .offer(&first::first_order(cx, algebra)?.0.discriminant);
                continue;
            }
            Form::Table(_) | Form::Bicyclic(_) | Form::Generalized(_) | Form::Matrix(_) => continue,
        };
        for c in constants {
            let norm = c.rational_norm()?;
            cx.primes.offer(norm.numer());
            cx.primes.offer(norm.denom());
        }
    }
    Ok(())
}

/// The invariants at all the places above one prime, from an order that is maximal there.
pub(crate) fn invariants_above(cx: &Context, algebra: &Algebra, p: &BigInt) -> Result<Local> {
    let (start, _) = first::first_order(cx, algebra)?;
    Ok(grow::maximal_at(cx, start, p)?.1)
}

/// A basis over Z of a maximal order. `verify` checks it by its own means.
pub(crate) fn basis(cx: &Context, algebra: &Algebra) -> Result<Vec<Element>> {
    Ok(algebra.elements(Maximal::of(cx, algebra)?.order.basis()))
}
