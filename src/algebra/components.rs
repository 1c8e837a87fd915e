//! A semisimple algebra over a number field, as a product of central simple algebras.

use super::unrestricted::outline;
use super::{Algebra, AnyAlgebra, Given, TableAlgebra};
use crate::associative::Semisimple;
use crate::error::ensure;
use crate::field::Embedding;
use crate::linear::{IntegerMatrix, Matrix};
use crate::{Element, Error, Result};

/// A simple factor of a semisimple algebra over K.
pub(crate) struct Component {
    pub simple: Algebra,
    /// From K to the centre of `simple`.
    pub scalars: Embedding,
    /// The projection onto the factor and its inclusion, as maps of flat columns.
    pub down: Matrix,
    pub up: Matrix,
}

impl Component {
    /// A central simple algebra, as its own only factor.
    pub(crate) fn whole(simple: &Algebra) -> Result<Self> {
        let same = Matrix::rational_identity(simple.absolute_dimension());
        Ok(Self {
            simple: simple.clone(),
            scalars: Embedding::inclusion(simple.centre(), simple.centre())?,
            down: same.clone(),
            up: same,
        })
    }

    /// The algebra itself, on its own basis, if these are the factors of a central simple one.
    pub(crate) fn only(all: &[Self]) -> Option<&Algebra> {
        match all {
            [only] if only.scalars.source() == only.simple.centre() => Some(&only.simple),
            _ => None,
        }
    }

    /// The images of some flat columns.
    pub(crate) fn project(&self, columns: &Matrix) -> Result<Vec<Element>> {
        Ok(self.simple.elements(&self.down.mul(columns)?))
    }

    /// The flat columns of at least one element of the factor, in the whole algebra.
    pub(crate) fn include(&self, elements: &[Element]) -> Result<Matrix> {
        self.up.mul(&Element::matrix_of(elements).flat())
    }
}

impl AnyAlgebra {
    /// Refuses an algebra that has no maximal orders.
    pub(crate) fn require_semisimple(&self) -> Result<()> {
        let fault = match (self.has_identity(), self.simple()) {
            (false, _) => "no identity",
            (true, None) if !self.ring.radical()?.is_empty() => "a radical",
            (true, _) => return Ok(()),
        };
        Err(Error::Invalid(format!(
            "orders and ideals need a semisimple algebra, and this one has {fault}. {}; the command `decompose` takes such an algebra",
            outline(&self.ring, !self.has_identity())?
        )))
    }

    /// The simple factors of an algebra that is semisimple.
    pub(crate) fn components(&self) -> Result<Vec<Component>> {
        if let Given::Simple(simple) = &self.given {
            return Ok(vec![Component::whole(simple)?]);
        }
        let (whole, mut parts) = (Semisimple::of(&self.ring)?, Vec::new());
        for number in 0..whole.count() {
            let part = whole.factor(number)?;
            let scalars = part.scalars.matrix().flat().repeated(self.dimension());
            parts.push((part.images.restricted()?.mul(&scalars)?, part));
        }
        let inverse = Matrix::stacked(parts.iter().map(|(down, _)| down)).inverted()?;
        let (mut components, mut start) = (Vec::new(), 0);
        for (down, part) in parts {
            let columns = start..start + down.height();
            start = columns.end;
            let component = Component {
                simple: TableAlgebra::assemble(part.ring, None)?.into(),
                scalars: part.scalars,
                up: inverse.select(columns),
                down,
            };
            self.check_projection(&component)?;
            components.push(component);
        }
        Ok(components)
    }

    /// Checks that a projection respects the products with each generator and with a random element.
    fn check_projection(&self, part: &Component) -> Result<()> {
        let random = &mut fastrand::Rng::with_seed(0);
        let random = IntegerMatrix::random_column(part.down.width(), random).vector(0);
        for x in self.ring.generators().iter().chain([&random]) {
            let own = self.ring.constants().left(x)?.restricted()?;
            let image = Element::new(&part.simple, part.down.apply(x)?);
            let its = image.left_matrix()?.restricted()?;
            let commutes = part.down.mul(&own)? == its.mul(&part.down)?;
            ensure(commutes, "a projection onto a factor is not multiplicative")?;
        }
        Ok(())
    }
}
