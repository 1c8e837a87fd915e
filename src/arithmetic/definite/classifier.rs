//! What the walk through a class set needs.

use std::hash::Hash;

use crate::arithmetic::ideal::Ideal;
use crate::context::Context;
use crate::{Element, FinitePlace, Result};

/// A class by its own ideal, and the number of units of that ideal's left order modulo the centre.
pub(super) type Weighted<C> = (C, usize);

/// Finds the one reduced ideal in each class of locally principal right ideals of an order.
pub(super) trait Classifier: Send + Sync + 'static {
    /// A reduced ideal. Two are equal exactly when their classes are.
    type Class: Clone + Eq + Hash + Send + Sync;
    /// Two are equal exactly when the left orders are isomorphic.
    type Type: Eq + Hash + Send;
    /// What the neighbours at one prime have in common.
    type Step: Sync;
    /// So many classes are worth one report of progress.
    const BATCH: usize;

    fn classify(&self, cx: &Context, ideal: &Ideal) -> Result<Weighted<Self::Class>>;

    /// For a prime outside the discriminant.
    fn step(&self, place: &FinitePlace) -> Result<Self::Step>;

    /// The classes of the neighbours, by their numbers from 0 to N(P).
    fn neighbours<'a>(
        &'a self,
        cx: &Context,
        class: &'a Self::Class,
        step: &'a Self::Step,
    ) -> Result<impl Fn(usize) -> Result<Weighted<Self::Class>> + 'a>;

    fn type_of(&self, class: &Self::Class) -> Result<Self::Type>;

    /// For each class, a positive integer and an element that generate its ideal.
    fn generators(&self, classes: &[Self::Class]) -> Result<Vec<Vec<Element>>>;
}
