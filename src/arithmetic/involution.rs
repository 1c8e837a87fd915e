//! The standard involution of a quaternion algebra, and its norm form, on lattices.

use super::ideal::Ideal;
use crate::{Algebra, BigInt, Error, Matrix, Result};

/// The error for an algebra whose degree is not 2. `what` is the subject of the message.
pub(crate) fn unsupported(algebra: &Algebra, what: &str) -> Error {
    Error::Unsupported(format!(
        "{what} is supported for quaternion algebras alone, and this algebra has degree {}",
        algebra.degree()
    ))
}

impl Ideal {
    /// Refuses an algebra whose degree is not 2. `what` is the subject of the message.
    pub(crate) fn require_quaternions(&self, what: &str) -> Result<()> {
        match self.algebra().degree() {
            2 => Ok(()),
            _ => Err(unsupported(self.algebra(), what)),
        }
    }

    /// In a quaternion algebra, the matrix over K of x ↦ trd(x) − x.
    pub(crate) fn conjugation(&self) -> Result<Matrix> {
        let trace = &self.lattice.products()?.reduced_trace;
        let one = self.one().regrouped(self.field());
        one.mul(trace)?.sub(&Matrix::identity(self.field(), 4))
    }

    /// In a quaternion algebra, the Gram matrix over K of trd(x·ȳ) on the algebra's basis. Its
    /// value at (x, x) is 2·nrd(x).
    pub(crate) fn norm_form(&self) -> Result<Matrix> {
        let products = self.lattice.products()?;
        let trace = &products.reduced_trace;
        (trace.transpose().mul(trace)?).sub(&products.reduced_trace_form()?)
    }

    /// The same Gram matrix on the lattice's basis over Z.
    pub(crate) fn norm_gram(&self) -> Result<Matrix> {
        self.norm_form()?.gram(&self.flat().regrouped(self.field()))
    }

    /// In a quaternion algebra, the row over K of the reduced norms of the basis.
    pub(crate) fn basis_norms(&self) -> Result<Matrix> {
        let gram = self.norm_gram()?;
        let diagonal = Vec::from_iter((0..gram.width()).filter_map(|i| gram.get(i, i)));
        Matrix::from_rows(self.field(), &[diagonal])?.over(BigInt::from(2))
    }

    /// The image under the standard involution x ↦ trd(x) − x of a quaternion algebra.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] if the degree is not 2.
    pub fn conjugate(&self) -> Result<Self> {
        self.require_quaternions("the conjugate of an ideal")?;
        self.image(&self.conjugation()?.restricted()?)
    }
}
