//! The matrices over the prime field that fields, their elements and their maps have.

use super::Matrix;
use crate::Result;
use crate::field::{Embedding, Field, FieldElement, Integers};
use crate::pari::{Gen, Ideal, Nf, Vector};

fn over_prime_field(field: &Field, matrix: Gen) -> Matrix {
    Matrix::dense(field.prime_field(), matrix.height(), matrix)
}

impl Matrix {
    /// The Hermite basis of a fractional ideal, on the integral basis.
    pub(crate) fn of_ideal(ideal: &Ideal) -> Self {
        Self::from_pari(ideal.as_pari().clone())
    }

    /// The product with an algebraic integer, on the integral basis.
    pub(crate) fn of_product(nf: &Nf, x: &Vector) -> Result<Self> {
        Ok(Self::from_pari(nf.multiplication(x)?))
    }
}

impl FieldElement {
    /// The matrix of multiplication by this element.
    pub(crate) fn multiplication_matrix(&self) -> Result<Matrix> {
        Ok(over_prime_field(self.field(), self.pari_multiplication()?))
    }
}

impl Embedding {
    /// The map whose flat columns are the images of the source's absolute basis. The caller answers
    /// for its being a homomorphism.
    pub(crate) fn from_matrix(source: &Field, target: &Field, matrix: &Matrix) -> Self {
        Self::from_pari(source, target, matrix.to_pari())
    }
    pub(crate) fn matrix(&self) -> Matrix {
        over_prime_field(self.target(), self.as_pari().clone())
    }

    /// The elements of the source with these images; `None` if one of them is not an image.
    pub(crate) fn preimages(&self, images: &[FieldElement]) -> Result<Option<Vec<FieldElement>>> {
        let images = Matrix::from_rows(self.target(), &[images])?.flat();
        let element = |flat| FieldElement::new(self.source(), flat);
        let found = self.matrix().solve(&images)?;
        Ok(found.map(|x| x.vectors().into_iter().map(element).collect()))
    }
}

impl Integers {
    /// Its columns are the flat coordinates of the integral basis.
    pub(crate) fn basis(&self) -> Matrix {
        Matrix::from_pari(self.pari_basis.clone())
    }

    /// The inverse of [`basis`](Self::basis).
    pub(crate) fn inverse(&self) -> Matrix {
        Matrix::from_pari(self.pari_inverse.clone())
    }
}
