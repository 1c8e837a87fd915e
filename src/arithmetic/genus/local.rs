//! The questions about the completion of a quaternion order at one prime.

use super::completion::Completion;
use super::roots::Roots;
use super::span::{Span, pure};
use super::sphere::Sphere;
use super::{tame, wild};
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::order::Order;
use crate::{Element, Error, FieldElement, FractionalIdeal, Result};

impl Completion<'_> {
    /// A g with g·`source`·g⁻¹ = `target` at the prime, if there is one.
    pub(super) fn conjugator(&self, source: &Order, target: &Order) -> Result<Option<Element>> {
        let own = Span::ternary(self, &source.basis())?;
        let other = Span::ternary(self, &target.basis())?;
        let found = match (tame::applies(&own)?, tame::applies(&other)?) {
            _ if own.equals(&other)? => return Ok(Some(source.algebra().one())),
            (true, true) => tame::conjugator(&own, &other)?,
            (false, false) => wild::conjugator(&own, &other)?,
            _ => None,
        };
        let found = found.map(|g| self.shortened(source, &g)).transpose()?;
        if let Some(g) = &found {
            confirm_conjugate(&own, &other, g)?;
        }
        Ok(found)
    }

    /// Elements of the normalizer at the prime whose norms generate all its norms, modulo squares.
    pub(super) fn normalizer(&self, order: &Order) -> Result<Vec<Element>> {
        let lattice = Span::ternary(self, &order.basis())?;
        let found = match tame::applies(&lattice)? {
            true => tame::normalizer(&lattice)?,
            false => wild::normalizer(&lattice)?,
        };
        for g in &found {
            confirm_conjugate(&lattice, &lattice, g)?;
        }
        Ok(found)
    }

    /// Whether the order has, at the prime, a root of a monic integral polynomial with this discriminant.
    pub(super) fn has_root(
        &self,
        order: &Order,
        discriminant: &FieldElement,
        optimal: bool,
    ) -> Result<bool> {
        let sphere = Sphere {
            lattice: &Span::ternary(self, &order.basis())?,
            norm: discriminant.neg(),
            primitive: optimal,
        };
        Ok(!sphere.is_empty()?)
    }

    /// For an integral x outside the centre, an a for which a⁻¹·x·a lies in the order at the prime,
    /// if there is one. If one is `known`, nrd a must differ from its norm by no norm from K_P(x).
    pub(super) fn root(
        &self,
        order: &Order,
        x: &Element,
        optimal: bool,
        known: Option<&Element>,
    ) -> Result<Option<Element>> {
        let (z, factors) = (pure(x)?, order.algebra().basis());
        let lattice = Span::ternary(self, &order.basis())?;
        let roots = Roots::new(&z, &lattice, optimal, &factors)?;
        let found = match known {
            Some(known) => roots.in_other_class(known)?,
            None => roots.any()?,
        };
        found.map(|a| self.shortened(order, &a)).transpose()
    }

    /// A small element of K_P·a·(1 + 4·P·O). Its norm has the square class of that of a.
    fn shortened(&self, order: &Order, a: &Element) -> Result<Element> {
        let lattice = Span::of(self, &order.basis())?;
        let (column, content) = self.primitive(&lattice.coordinates(std::slice::from_ref(a))?)?;
        let precision = self.valuation(&a.reduced_norm()?)? - 2 * content + 2 * self.of_two() + 1;
        lattice.element(&self.truncate(&column, precision)?)
    }

    /// For an x in the order, whether K(x) meets it in O_K\[x\] at the prime.
    pub(super) fn is_optimal(&self, order: &Order, x: &Element) -> Result<bool> {
        Ok(Span::ternary(self, &order.basis())?.depth(&[pure(x)?])? == 0)
    }

    /// The lattice that is a·`order` at the prime, and `ideal` at all others.
    pub(super) fn replace(&self, ideal: &Ideal, a: &Element, order: &Order) -> Result<Ideal> {
        let local = order.left_multiple(a)?;
        let (old, new) = (
            Span::of(self, &ideal.basis())?,
            Span::of(self, &local.basis())?,
        );
        let (down, up) = (old.depth(&new.basis)?, new.depth(&old.basis)?);
        if down == 0 && up == 0 {
            return Ok(ideal.clone());
        }
        let prime = FractionalIdeal::of_place(self.place)?;
        let inner = local.intersection(&ideal.scale(&prime.pow(down.min(0))?)?)?;
        inner.add(&ideal.scale(&prime.pow(-up.min(0))?)?)
    }
}

fn confirm_conjugate(source: &Span, target: &Span, g: &Element) -> Result<()> {
    match source.equals(&target.under(g)?)? {
        true => Ok(()),
        false => Err(Error::internal("a local conjugator fails its check")),
    }
}
