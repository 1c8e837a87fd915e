//! Expressions in an algebra that need not be central or simple.

use super::evaluate::Ring;
use crate::linear::Vector;
use crate::{AnyAlgebra, BigInt, Error, FieldElement, Result};

impl AnyAlgebra {
    fn flat_scalar(&self, c: &FieldElement) -> Result<Vector> {
        Ok(self.ring.column(self.ring.one()).scale(c)?.vector(0))
    }
}

/// Names are those of the field and of the generators. Values are flat elements.
impl Ring for AnyAlgebra {
    type Value = Vector;
    fn names(&self) -> Vec<String> {
        [Ring::names(self.field()), self.generator_names()].concat()
    }
    fn named(&self, position: usize) -> Result<Vector> {
        match position.checked_sub(self.field().names().len()) {
            Some(i) => Ok(self.flat_generators().swap_remove(i)),
            None => self.flat_scalar(&self.field().named(position)?),
        }
    }
    fn integer(&self, n: &BigInt) -> Result<Vector> {
        self.flat_scalar(&self.field().integer(n.clone()))
    }
    fn add(&self, x: &Vector, y: &Vector) -> Result<Vector> {
        Ok(self.ring.column(x).add(&self.ring.column(y))?.vector(0))
    }
    fn sub(&self, x: &Vector, y: &Vector) -> Result<Vector> {
        Ok(self.ring.column(x).sub(&self.ring.column(y))?.vector(0))
    }
    fn mul(&self, x: &Vector, y: &Vector) -> Result<Vector> {
        self.ring.constants().product(x, y)
    }
    fn inverse(&self, x: &Vector) -> Result<Vector> {
        let left = self.ring.constants().left(x)?;
        match left.solve(&self.ring.column(self.ring.one()))? {
            Some(inverse) => Ok(inverse.vector(0)),
            None => Err(Error::NotInvertible("this element has no inverse".into())),
        }
    }
    fn is_zero(&self, x: &Vector) -> bool {
        x.is_zero()
    }
    fn size(&self, x: &Vector) -> u64 {
        x.size_in_bits()
    }
}
