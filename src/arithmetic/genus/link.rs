//! Locally principal right ideals that are prescribed at a few primes.

use super::completion::Completion;
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::{Element, FieldElement, FinitePlace, FractionalIdeal, Result};

/// A right ideal of an order, with its generators at some primes.
pub(super) struct Link<'a> {
    pub(super) order: &'a Order,
    pub(super) ideal: Ideal,
    generators: Vec<(FinitePlace, Element)>,
}

impl<'a> Link<'a> {
    /// The lattice must be a right ideal, except at the primes that will be [set](Self::set).
    pub(super) fn new(order: &'a Order, ideal: Ideal) -> Self {
        let generators = Vec::new();
        Self {
            order,
            ideal,
            generators,
        }
    }

    /// Makes `a` the generator at one prime.
    pub(super) fn set(&mut self, cx: &Context, place: &FinitePlace, a: Element) -> Result<()> {
        self.ideal = Completion::new(cx, place)?.replace(&self.ideal, &a, self.order)?;
        self.generators.retain(|(own, _)| own != place);
        self.generators.push((place.clone(), a));
        Ok(())
    }

    /// The generator that was set at a prime.
    pub(super) fn generator(&self, place: &FinitePlace) -> Option<&Element> {
        let found = self.generators.iter().find(|(own, _)| own == place);
        found.map(|(_, a)| a)
    }
}

/// The primes that divide an ideal of K.
pub(super) fn primes_of(cx: &Context, ideal: &FractionalIdeal) -> Result<Vec<FinitePlace>> {
    let factors = ideal.factors(&cx.primes)?.into_iter();
    Ok(factors.map(|(place, _)| place).collect())
}

/// The primes of the discriminant of an order.
pub(super) fn bad_primes(cx: &Context, order: &Order) -> Result<Vec<FinitePlace>> {
    primes_of(cx, &order.reduced_discriminant()?)
}

/// The primes of the discriminant of an order, and then the others that divide an integer of K.
pub(super) fn bad_primes_with(
    cx: &Context,
    order: &Order,
    x: &FieldElement,
) -> Result<Vec<FinitePlace>> {
    let mut places = bad_primes(cx, order)?;
    let mut others = primes_of(cx, &FractionalIdeal::principal(x)?)?;
    others.retain(|place| !places.contains(place));
    places.extend(others);
    Ok(places)
}

/// A short element c of an ideal of K, and the small integral ideal c/`ideal`.
pub(super) fn reduced(
    cx: &Context,
    ideal: &FractionalIdeal,
) -> Result<(FieldElement, FractionalIdeal)> {
    let (field, integers) = (ideal.field(), ideal.field().integers(&cx.primes)?);
    let poles = ideal.add(&FractionalIdeal::whole(field)?)?.pow(-1)?;
    let denominator = poles.basis()?.swap_remove(0);
    let integral = ideal.mul(&FractionalIdeal::principal(&denominator)?)?;
    let short = integers.element(field, &integers.nf.reduced_basis(&integral.ideal)?[0])?;
    let c = short.div(&denominator)?;
    Ok((c.clone(), FractionalIdeal::principal(&c)?.div(ideal)?))
}
