//! Orders and ideals in a semisimple algebra that need not be central or simple.

use super::ambient::{Ambient, Rings, columns};
use super::ideal::Ideal;
use super::order::Order;
use crate::algebra::{Component, Given};
use crate::associative::{Semisimple, StructureConstants};
use crate::context::Context;
use crate::linear::Vector;
use crate::order::{Space, Words};
use crate::{AnyAlgebra, Error, Field, FieldElement, Matrix, Result, Solver};

impl Ideal<AnyAlgebra> {
    /// The span of some elements over the integers of K. An element is the list of its coordinates.
    ///
    /// # Errors
    ///
    /// As for [`Ideal::new`], and [`Error::Invalid`] if the algebra is not semisimple.
    pub fn in_semisimple(algebra: &AnyAlgebra, generators: &[Vec<FieldElement>]) -> Result<Self> {
        algebra.field().known_integers()?;
        algebra.require_semisimple()?;
        Self::of_columns(algebra, &columns(algebra, generators)?)
    }
}

impl Order<AnyAlgebra> {
    /// The ring with 1 that some elements generate over the integers of K.
    ///
    /// ```
    /// let q = cycalg::NumberField::rationals();
    /// // The group ring of the cyclic group of order 3.
    /// let entries = (0..9).map(|t| ([t / 3, t % 3, (t / 3 + t) % 3], q.one()));
    /// let a = cycalg::AnyAlgebra::from_entries(&q, 3, entries)?;
    /// let ring = cycalg::arithmetic::Order::in_semisimple(&a, &a.generators())?;
    /// assert_eq!(ring.discriminant()?.to_string(), "(27)");
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Order::new`], and [`Error::Invalid`] if the algebra is not semisimple.
    pub fn in_semisimple(algebra: &AnyAlgebra, generators: &[Vec<FieldElement>]) -> Result<Self> {
        Self::generated(&Solver::new().context(), algebra, generators)
    }
}

impl Ambient for AnyAlgebra {
    type Element = Vec<FieldElement>;

    fn coordinates_of(&self, x: &Self::Element) -> Result<Vec<FieldElement>> {
        Ok(self.coordinates(&self.flat(x)?))
    }

    fn members(&self, columns: &Matrix) -> Vec<Self::Element> {
        Vec::from_iter(columns.vectors().iter().map(|x| self.coordinates(x)))
    }
}

impl Space for AnyAlgebra {
    fn scalars(&self) -> &Field {
        self.field()
    }

    fn constants(&self) -> Result<StructureConstants> {
        Ok(self.ring.constants().clone())
    }

    fn reduced_traces(&self) -> Result<Vec<FieldElement>> {
        match &self.given {
            Given::Simple(simple) => simple.reduced_traces(),
            _ => Ok(Semisimple::of(&self.ring)?.reduced_trace()?.rows().concat()),
        }
    }

    fn flat_one(&self) -> Vector {
        self.ring.one().clone()
    }
}

impl Rings for AnyAlgebra {
    fn require_semisimple(&self) -> Result<()> {
        Self::require_semisimple(self)
    }

    fn components(&self) -> Result<Vec<Component>> {
        Self::components(self)
    }

    fn words(&self, cx: &Context, generators: &Matrix) -> Result<Matrix> {
        if let Given::Simple(simple) = &self.given {
            return simple.words(cx, generators);
        }
        let (ring, one) = (&self.ring, self.ring.column(self.ring.one()));
        let minimal = |x: &Vector| {
            let left = ring.constants().left(x)?;
            let found = one.annihilator(ring.dimension(), |y| left.mul(y))?;
            let fault = || Error::internal("an element has no minimal polynomial");
            Ok(found.ok_or_else(fault)?.0)
        };
        let words = Words {
            one: &one,
            times: &|x, columns| ring.constants().left(x)?.mul(columns),
            polynomial: ("minimal", &minimal),
            text: &|x| self.text(x),
        };
        words.spanning(cx, &generators.regrouped(self.field()))
    }
}
