//! An order, as a value.

use std::ops::Deref;

use super::ambient::{Ambient, columns};
use super::ideal::Ideal;
use crate::context::Context;
use crate::error::require;
use crate::order::Maximal;
use crate::{Algebra, Element, Error, Map, Matrix, Result, Solver};

/// A lattice that is a ring with 1. It has all the methods of an [`Ideal`].
#[derive(Clone, Debug)]
pub struct Order<A: Ambient = Algebra>(Ideal<A>);

/// The side from which an order multiplies one of its ideals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// O·I = I.
    Left,
    /// I·O = I.
    Right,
}

impl<A: Ambient> Order<A> {
    /// The ring that some elements generate, with the known primes and the observer of a question.
    pub(crate) fn generated(cx: &Context, algebra: &A, generators: &[A::Element]) -> Result<Self> {
        algebra.scalars().require_integers(&cx.primes)?;
        algebra.require_semisimple()?;
        let words = algebra.words(cx, &columns(algebra, generators)?)?;
        Ideal::of_columns(algebra, &words).map(Self)
    }

    /// A lattice that theory shows to be an order.
    pub(crate) fn trusted(lattice: Ideal<A>) -> Self {
        Self(lattice)
    }

    /// The right ideal Σ g·O that some elements generate. It may be fractional.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the elements are of another algebra, or the ideal does not span it.
    pub fn right_ideal(&self, generators: &[A::Element]) -> Result<Ideal<A>> {
        self.spanned(&self.left_multiples(&self.some_columns(generators)?)?)
    }

    /// The left ideal Σ O·g.
    ///
    /// # Errors
    ///
    /// As for [`right_ideal`](Self::right_ideal).
    pub fn left_ideal(&self, generators: &[A::Element]) -> Result<Ideal<A>> {
        self.spanned(&self.right_multiples(&self.some_columns(generators)?)?)
    }

    fn some_columns(&self, generators: &[A::Element]) -> Result<Matrix> {
        require(
            !generators.is_empty(),
            || "no generators are given, so the ideal is zero",
        )?;
        columns(self.algebra(), generators)
    }

    /// The intersection with another order.
    ///
    /// # Errors
    ///
    /// If the algebras differ.
    pub fn meet(&self, other: &Self) -> Result<Self> {
        self.intersection(other).map(Self)
    }

    /// The order x·O·x⁻¹.
    ///
    /// # Errors
    ///
    /// If x is of another algebra, or is not invertible.
    pub fn conjugated_by(&self, x: &A::Element) -> Result<Self> {
        self.0.conjugated_by(x).map(Self)
    }
}

impl Order {
    /// The ring with 1 that some elements generate over the integers of K.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if K is finite, or the elements are of another algebra, lie in no order
    /// together, or do not generate the algebra.
    pub fn new(algebra: &Algebra, generators: &[Element]) -> Result<Self> {
        Self::generated(&Solver::new().context(), algebra, generators)
    }

    /// The image under an isomorphism, which may move the centre.
    ///
    /// # Errors
    ///
    /// If the map starts from another algebra.
    pub fn mapped(&self, map: &Map) -> Result<Self> {
        self.0.mapped(map).map(Self)
    }

    /// Some maximal order, the same one throughout a question.
    pub(crate) fn maximal(cx: &Context, algebra: &Algebra) -> Result<Self> {
        algebra.centre().require_integers(&cx.primes)?;
        let lattice = &Maximal::of(cx, algebra)?.order;
        Ideal::beside(lattice, lattice.basis()).map(Self)
    }
}

impl<A: Ambient> Ideal<A> {
    /// The x with x·I ⊂ I.
    ///
    /// # Errors
    ///
    /// Only if PARI fails.
    pub fn left_order(&self) -> Result<Order<A>> {
        self.left_quotient(self).map(Order)
    }

    /// The x with I·x ⊂ I.
    ///
    /// # Errors
    ///
    /// Only if PARI fails.
    pub fn right_order(&self) -> Result<Order<A>> {
        self.right_quotient(self).map(Order)
    }
}

impl<A: Ambient> Deref for Order<A> {
    type Target = Ideal<A>;
    fn deref(&self) -> &Ideal<A> {
        &self.0
    }
}

impl<A: Ambient> From<Order<A>> for Ideal<A> {
    fn from(order: Order<A>) -> Self {
        order.0
    }
}

/// It fails unless the lattice holds 1 and is closed under multiplication.
impl<A: Ambient> TryFrom<Ideal<A>> for Order<A> {
    type Error = Error;
    fn try_from(lattice: Ideal<A>) -> Result<Self> {
        let products = lattice.left_multiples(lattice.flat())?;
        let is_ring = lattice.holds(&lattice.one())? && lattice.holds(&products)?;
        require(is_ring, || "the lattice is not a ring with 1")?;
        Ok(Self(lattice))
    }
}

impl<A: Ambient> PartialEq for Order<A> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<A: Ambient> Eq for Order<A> {}

impl<A: Ambient> std::hash::Hash for Order<A> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}
