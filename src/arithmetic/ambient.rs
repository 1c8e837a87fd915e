//! The algebras in which lattices can lie.

use crate::algebra::Component;
use crate::context::Context;
use crate::order::{Space, spanning_words};
use crate::{Algebra, Element, FieldElement, Matrix, Result};

/// An algebra in which orders and ideals can lie: an [`Algebra`], or an
/// [`AnyAlgebra`](crate::AnyAlgebra) that is semisimple. Only this crate implements it.
#[allow(private_bounds)]
pub trait Ambient: Rings {
    /// How its elements are given.
    type Element: Clone;

    #[doc(hidden)]
    fn coordinates_of(&self, x: &Self::Element) -> Result<Vec<FieldElement>>;

    /// The elements with these flat columns.
    #[doc(hidden)]
    fn members(&self, columns: &Matrix) -> Vec<Self::Element>;
}

/// What each kind of algebra does in its own way.
pub(crate) trait Rings: Space {
    fn require_semisimple(&self) -> Result<()>;

    /// Its simple factors.
    fn components(&self) -> Result<Vec<Component>>;

    /// Flat columns that span, over the integers of K, the ring with 1 that some flat columns
    /// generate. It is the input's fault if that ring lies in no order.
    fn words(&self, cx: &Context, generators: &Matrix) -> Result<Matrix>;
}

/// The flat columns of some elements, which may be none.
pub(crate) fn columns<A: Ambient>(algebra: &A, elements: &[A::Element]) -> Result<Matrix> {
    let field = algebra.scalars();
    let flat = |x| field.join(&algebra.coordinates_of(x)?);
    let mut vectors = vec![algebra.flat_one()];
    vectors.extend(elements.iter().map(flat).collect::<Result<Vec<_>>>()?);
    Ok(Matrix::rational(&vectors).select(1..vectors.len()))
}

impl Ambient for Algebra {
    type Element = Element;

    fn coordinates_of(&self, x: &Element) -> Result<Vec<FieldElement>> {
        x.require_in(self)?;
        Ok(x.coordinates())
    }

    fn members(&self, columns: &Matrix) -> Vec<Element> {
        self.elements(columns)
    }
}

impl Rings for Algebra {
    fn require_semisimple(&self) -> Result<()> {
        Ok(())
    }

    fn components(&self) -> Result<Vec<Component>> {
        Ok(vec![Component::whole(self)?])
    }

    fn words(&self, cx: &Context, generators: &Matrix) -> Result<Matrix> {
        let words = spanning_words(cx, self, &self.elements(generators))?;
        Ok(Element::matrix_of(&words).flat())
    }
}
