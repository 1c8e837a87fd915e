//! Conjugacy of quaternion orders.

use super::completion::Completion;
use super::link::{Link, bad_primes, primes_of};
use super::types::Types;
use crate::arithmetic::order::Order;
use crate::context::{Answer, Context, Witness};
use crate::{Element, FinitePlace, Place, Result, ensure};

/// A local conjugator at each prime of the discriminant, or a prime that has none.
type Conjugators = std::result::Result<Vec<(FinitePlace, Element)>, FinitePlace>;

fn local_conjugators(cx: &Context, source: &Order, target: &Order) -> Result<Conjugators> {
    let (bad, own) = (bad_primes(cx, source)?, source.reduced_discriminant()?);
    let quotient = target.reduced_discriminant()?.div(&own)?;
    for place in &bad {
        if quotient.valuation(place)? != 0 {
            return Ok(Err(place.clone()));
        }
    }
    if let Some(place) = primes_of(cx, &quotient)?.into_iter().next() {
        return Ok(Err(place));
    }
    let mut found = Vec::new();
    for place in bad {
        match Completion::new(cx, &place)?.conjugator(source, target)? {
            Some(g) => found.push((place, g)),
            None => return Ok(Err(place)),
        }
    }
    Ok(Ok(found))
}

/// A checked g with g·`source`·g⁻¹ = `target`, for two orders of one quaternion algebra that is not
/// totally definite. Nothing is factored but their discriminants.
pub(crate) fn conjugator(cx: &Context, source: &Order, target: &Order) -> Result<Answer<Element>> {
    if source == target {
        return Ok(Answer::Yes(source.algebra().one()));
    }
    let local = match local_conjugators(cx, source, target)? {
        Ok(local) => local,
        Err(place) => {
            let place = Place::Finite(place);
            return Ok(Answer::because(
                Witness::LocalOrders { place },
                cx.assumptions()?,
            ));
        }
    };
    // Where both orders are matrix rings, their product joins them.
    let mut link = Link::new(source, target.mul(source)?);
    for (place, g) in local {
        link.set(cx, &place, g)?;
    }
    let types = Types::of(cx, source)?;
    let class = types.group.class_of(cx, &link.ideal)?;
    if types.express(&[], &class)?.is_none() {
        return types.no(cx, &[], &class);
    }
    let g = types.conjugator(cx, link)?;
    let is_carried = source.conjugated_by(&g)? == *target;
    ensure(is_carried, "an element does not conjugate the orders")?;
    Ok(Answer::Yes(g))
}
