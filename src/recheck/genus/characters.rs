//! The quadratic extensions of the centre whose characters tell the types of a genus apart.

use super::squares::SquareClasses;
use super::ternary::Ternary;
use crate::context::Context;
use crate::recheck::{Class, PlaceId, Places};
use crate::{Algebra, Field, FieldElement, Matrix, Result};

/// The conditions for K(√δ) to give a character of the group of types: δ is positive at the real
/// places that split the algebra, and the spinor norms of the order are norms at every prime.
pub(crate) struct Genus<'a> {
    places: &'a Places<'a>,
    /// For each real place, whether the algebra ramifies there.
    is_ramified: Vec<bool>,
    spinor_norms: Vec<(SquareClasses, FieldElement)>,
}

impl<'a> Genus<'a> {
    /// The `lattices` are those of the order at some primes. Among them must be the primes of 2,
    /// of the discriminant, and of each δ that is tested.
    pub(crate) fn new(
        cx: &Context,
        places: &'a Places<'a>,
        algebra: &Algebra,
        lattices: &[Ternary],
    ) -> Result<Self> {
        let class = Class::of(cx, places, algebra)?;
        let is_ramified = |i| class.ramified().any(|place| *place == PlaceId::Real(i));
        let mut spinor_norms = Vec::new();
        for lattice in lattices {
            let norms = lattice.spinor_norms()?.into_iter();
            spinor_norms.extend(norms.map(|norm| (lattice.at.clone(), norm)));
        }
        Ok(Self {
            places,
            is_ramified: (0..places.roots()?.count()).map(is_ramified).collect(),
            spinor_norms,
        })
    }

    /// The real places at which the algebra ramifies.
    pub(crate) fn ramified(&self) -> Vec<PlaceId> {
        let all = (0..).map(PlaceId::Real).zip(&self.is_ramified);
        all.filter_map(|(place, is)| is.then_some(place)).collect()
    }

    /// For each condition, whether δ fails it.
    fn failures(&self, delta: &FieldElement) -> Result<Vec<bool>> {
        let signs = self.places.signs(delta)?.into_iter().zip(&self.is_ramified);
        let real = signs.map(|(sign, is_ramified)| Ok(sign < 0 && !is_ramified));
        let finite = (self.spinor_norms.iter()).map(|(at, norm)| at.ramifies(delta, norm));
        real.chain(finite).collect()
    }

    pub(crate) fn is_character(&self, delta: &FieldElement) -> Result<bool> {
        Ok(!self.failures(delta)?.contains(&true))
    }

    /// A basis of the δ that give characters, among the products of some independent square classes.
    pub(crate) fn characters(&self, classes: &[FieldElement]) -> Result<Vec<FieldElement>> {
        let two = Field::prime(2.into());
        let column = |x| {
            let failures = self.failures(x)?.into_iter();
            Ok(failures.map(|fails| two.integer(u8::from(fails))).collect())
        };
        let columns: Vec<Vec<_>> = classes.iter().map(column).collect::<Result<_>>()?;
        let kernel = Matrix::from_columns(&two, columns[0].len(), &columns)?.kernel()?;
        let product = |exponents: &Vec<FieldElement>| {
            let mut factors = classes.iter().zip(exponents).filter(|x| x.1.is_one());
            factors.try_fold(self.places.field.one(), |product, x| product.mul(x.0))
        };
        kernel.columns().iter().map(product).collect()
    }

    /// Whether the character of δ is −1 on the idele that is `real` at the real places, has the given
    /// components at some primes, and is 1 elsewhere.
    pub(crate) fn value(
        &self,
        delta: &FieldElement,
        real: &FieldElement,
        finite: &[(SquareClasses, FieldElement)],
    ) -> Result<bool> {
        let (own, other) = (self.places.signs(delta)?, self.places.signs(real)?);
        let signs = own.iter().zip(&other);
        let at_infinity = signs.filter(|&(&x, &y)| x < 0 && y < 0).count() % 2 == 1;
        (finite.iter()).try_fold(
            at_infinity,
            |sum, (at, x)| Ok(sum != at.ramifies(delta, x)?),
        )
    }
}
