//! A bicyclic field F as a cyclic extension of F₁, the fixed field of σ₁.

use crate::Result;
use crate::field::{Compositum, CyclicExtension, FieldElement, Side};

/// F is built as L₁(θ₂). This is the same field built as L₂(θ₁), since F₁ = L₂.
pub(super) struct OverFixedField<'a> {
    f: &'a Compositum,
    /// F/F₁ with the generator σ₁.
    pub(super) extension: CyclicExtension,
}

impl<'a> OverFixedField<'a> {
    pub(super) fn new(f: &'a Compositum) -> Result<Self> {
        let extension = f.swapped()?.over_first()?;
        Ok(Self { f, extension })
    }

    /// An element of L₁(θ₂) as one of L₂(θ₁).
    pub(super) fn import(&self, x: &FieldElement) -> Result<FieldElement> {
        let coefficients = self.f.coefficients(Side::Second, x)?;
        self.extension.field().element(&coefficients)
    }

    /// An element of L₂(θ₁) as one of L₁(θ₂).
    pub(super) fn export(&self, x: &FieldElement) -> Result<FieldElement> {
        self.f.element(Side::Second, &x.coefficients())
    }
}
