//! Matrices for the generators of an algebra, and the linear map that they define.

use crate::{Algebra, Element, Field, Matrix, MatrixAlgebra, Result};

/// A linear map from an algebra of degree n to Mₙ(F), for a field F that contains the centre. It
/// takes each word in the basis to the same word in the matrices, and may not be multiplicative.
#[derive(Clone, Debug)]
pub(super) struct Images {
    algebra: Algebra,
    /// One for each generator in which the algebra is written.
    generators: Vec<Matrix>,
    /// A column for each element of the basis, which holds the rows of its image in turn.
    on_basis: Matrix,
}

impl Images {
    pub(super) fn new(algebra: &Algebra, generators: Vec<Matrix>) -> Result<Self> {
        let target = MatrixAlgebra::new(generators[0].field(), algebra.degree())?;
        let images = generators.iter().map(|image| target.from_matrix(image));
        Ok(Self {
            algebra: algebra.clone(),
            on_basis: algebra.extended_linearly(images.collect::<Result<_>>()?)?,
            generators,
        })
    }

    pub(super) fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    pub(super) fn field(&self) -> &Field {
        self.on_basis.field()
    }

    pub(super) fn generators(&self) -> &[Matrix] {
        &self.generators
    }

    /// The images of at least one element, a column for each.
    pub(super) fn columns(&self, elements: &[Element]) -> Result<Matrix> {
        for x in elements {
            x.require_in(&self.algebra)?;
        }
        self.on_basis.mul(&Element::matrix_of(elements))
    }

    /// The square matrix that each of some [`columns`](Self::columns) stands for.
    pub(super) fn squares(&self, columns: &Matrix) -> Vec<Matrix> {
        let square = |j| columns.column(j).reshaped(self.algebra.degree());
        Vec::from_iter((0..columns.width()).map(|j| square(j).transpose()))
    }

    /// The images of any number of elements.
    pub(super) fn of(&self, elements: &[Element]) -> Result<Vec<Matrix>> {
        match elements.is_empty() {
            true => Ok(Vec::new()),
            false => Ok(self.squares(&self.columns(elements)?)),
        }
    }

    /// Side by side, the differences χ(g·x) − χ(g)·χ(x) for each of the `factors` g and each x of
    /// `span`, χ(1) − 1, and the difference between χ and the given matrix at each generator.
    ///
    /// The g for which the first kind vanishes form a ring. So χ is a homomorphism on a ring that
    /// the factors generate and `span` spans, to the precision to which all of this is zero.
    pub(super) fn defects(&self, factors: &[Element], span: &[Element]) -> Result<Matrix> {
        let (n, one) = (self.algebra.degree(), self.algebra.one());
        let given = [&self.generators[..], &[Matrix::identity(self.field(), n)]].concat();
        let found = self.of(&[self.algebra.written_generators(), vec![one]].concat())?;
        let mut defects = vec![Matrix::beside(&found).sub(&Matrix::beside(&given))?];
        let (columns, images) = (Element::matrix_of(span), Matrix::beside(&self.of(span)?));
        for (g, image) in factors.iter().zip(self.of(factors)?) {
            let products = self.squares(&self.on_basis.mul(&g.times_each(&columns)?)?);
            defects.push(Matrix::beside(&products).sub(&image.mul(&images)?)?);
        }
        Ok(Matrix::beside(&defects))
    }
}
