//! An algebra as real or complex matrices.

use super::conjugate::Conjugate;
use super::decimal::Decimal;
use super::eigenvalue;
use super::images::Images;
use super::place::InfinitePlace;
use crate::context::Context;
use crate::error::require_relation;
use crate::{Algebra, Element, Field, FieldElement, Matrix, Result};

/// The greatest number of decimal places.
pub(crate) const MAX_DIGITS: usize = 10_000;

/// A map into Mₙ(L), for an extension L of the centre, whose relations have been checked.
#[derive(Clone, Debug)]
pub(crate) struct Exact(Images);

impl Exact {
    /// The map with these images of the written generators; an error if they break a relation.
    pub(crate) fn checked(algebra: &Algebra, images: Vec<Matrix>) -> Result<Self> {
        let images = Images::new(algebra, images)?;
        let defects = images.defects(&algebra.few_generators(), &algebra.basis())?;
        require_relation(defects.is_zero(), "the images break a relation")?;
        Ok(Self(images))
    }

    /// For each embedding of L above the place, real if that is real, whether each of the `claims`
    /// is a rounding there: first of the generator of L, unless L is the centre, and then of the
    /// entries of the images of some elements, row by row.
    pub(crate) fn judge(
        &self,
        place: &InfinitePlace,
        elements: &[Element],
        claims: &[Decimal],
        digits: usize,
    ) -> Result<Vec<Vec<bool>>> {
        let (field, place) = (self.0.field(), &place.conjugate);
        let root = (field != self.0.algebra().centre()).then(|| field.generator());
        let numbers = Vec::from_iter(root.into_iter().chain(self.entries(elements)?));
        let judge = |above: Conjugate| {
            let finer = Decimal::of(&above, &numbers, digits + 3)?;
            Ok(claims
                .iter()
                .zip(&finer)
                .map(|(x, y)| x.rounds(y))
                .collect())
        };
        let above = place.extensions(field)?.into_iter();
        let alike = above.filter(|above| above.is_real() == place.is_real());
        alike.map(judge).collect()
    }

    fn entries(&self, elements: &[Element]) -> Result<Vec<FieldElement>> {
        let images = self.0.of(elements)?;
        Ok(images.iter().flat_map(Matrix::rows).flatten().collect())
    }
}

/// A map from an algebra into Mₙ(R) or Mₙ(C) that extends an embedding of its centre K.
///
/// It is an exact map into Mₙ(L) for a field L = K(root), followed by an embedding of L. The former
/// has been checked by its relations, and the errors of the latter are bounded by proof.
#[derive(Clone, Debug)]
pub struct InfiniteSplitting {
    exact: Exact,
    embedding: Conjugate,
    digits: usize,
}

impl InfiniteSplitting {
    /// For a place at which the algebra does not ramify.
    pub(super) fn find(
        cx: &Context,
        algebra: &Algebra,
        place: &InfinitePlace,
        digits: usize,
    ) -> Result<Self> {
        let (images, embedding) = eigenvalue::split(cx, algebra, &place.conjugate)?;
        cx.step("checking the splitting", algebra.centre())?;
        Ok(Self {
            exact: Exact::checked(algebra, images)?,
            embedding,
            digits,
        })
    }

    /// The number of decimal places.
    pub fn digits(&self) -> usize {
        self.digits
    }

    /// The field L. It is the centre itself, or is built on it.
    pub fn field(&self) -> &Field {
        self.exact.0.field()
    }

    /// The value of an element of L.
    ///
    /// # Errors
    ///
    /// If the element lies in another field.
    pub fn value(&self, x: &FieldElement) -> Result<Decimal> {
        let x = [self.field().embed(x)?];
        Ok(Decimal::of(&self.embedding, &x, self.digits)?.swap_remove(0))
    }

    /// The image of an element, as a list of rows.
    ///
    /// # Errors
    ///
    /// If the element is of another algebra.
    pub fn apply(&self, x: &Element) -> Result<Vec<Vec<Decimal>>> {
        Ok(self.apply_all(std::slice::from_ref(x))?.swap_remove(0))
    }

    /// The image of an element in Mₙ(L).
    ///
    /// # Errors
    ///
    /// If the element is of another algebra.
    pub fn apply_exactly(&self, x: &Element) -> Result<Matrix> {
        Ok(self.exact.0.of(std::slice::from_ref(x))?.swap_remove(0))
    }

    /// As [`apply`](Self::apply), for any number of elements.
    pub(crate) fn apply_all(&self, elements: &[Element]) -> Result<Vec<Vec<Vec<Decimal>>>> {
        let n = self.exact.0.algebra().degree();
        let values = Decimal::of(&self.embedding, &self.exact.entries(elements)?, self.digits)?;
        let rows = |entries: &[Decimal]| entries.chunks(n).map(<[_]>::to_vec).collect();
        Ok(values.chunks(n * n).map(rows).collect())
    }

    /// The exact images of the written generators.
    pub(crate) fn exact_images(&self) -> &[Matrix] {
        self.exact.0.generators()
    }
}
