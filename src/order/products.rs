//! An algebra as an algebra over Q, in its flat coordinates.

use crate::associative::StructureConstants;
use crate::linear::Vector;
use crate::{Algebra, Element, Field, FieldElement, Matrix, Result};

/// A semisimple algebra with 1 over a number field K, on a basis over K.
pub(crate) trait Space: Clone + PartialEq + std::fmt::Debug {
    /// K.
    fn scalars(&self) -> &Field;
    fn constants(&self) -> Result<StructureConstants>;
    /// The reduced trace down to K of each element of the basis.
    fn reduced_traces(&self) -> Result<Vec<FieldElement>>;
    fn flat_one(&self) -> Vector;
}

impl Space for Algebra {
    fn scalars(&self) -> &Field {
        self.centre()
    }

    fn constants(&self) -> Result<StructureConstants> {
        self.structure_constants()
    }

    fn reduced_traces(&self) -> Result<Vec<FieldElement>> {
        self.basis().iter().map(Element::reduced_trace).collect()
    }

    fn flat_one(&self) -> Vector {
        self.one().flat().clone()
    }
}

/// The multiplication of columns of N = n²·\[K:Q\] rationals. Tr is the reduced trace followed by
/// the trace of K/Q.
#[derive(Debug)]
pub(crate) struct Products {
    constants: StructureConstants,
    /// Row j + n²·i holds the coordinates of eᵢ·eⱼ.
    rows: Matrix,
    /// The trace form of K in each block of coordinates, and its inverse.
    pairing: [Matrix; 2],
    /// Tr as a column, and the Gram matrix of Tr(x·y).
    pub(super) trace: Matrix,
    pub(crate) trace_form: Matrix,
    /// The reduced trace down to K, as a row over K.
    pub(crate) reduced_trace: Matrix,
}

impl Products {
    pub(super) fn new(algebra: &impl Space) -> Result<Self> {
        let (centre, constants) = (algebra.scalars(), algebra.constants()?);
        let scalars = centre.absolute_basis();
        let matrices = scalars.iter().map(FieldElement::multiplication_matrix);
        let matrices: Vec<_> = matrices.collect::<Result<_>>()?;
        let traces: Vec<_> = matrices.iter().map(Matrix::trace).collect::<Result<_>>()?;
        let form = Matrix::from_rows(centre.prime_field(), &[traces])?;
        let form = form.mul(&Matrix::beside(&matrices))?;
        let form = form.reshaped(scalars.len());
        let pairing = [&form, &form.inverted()?].map(|x| x.repeated(constants.dimension()));
        let reduced = algebra.reduced_traces()?;
        let mut products = Self {
            rows: constants.products(),
            constants,
            trace: pairing[0].mul(&Matrix::rational([&centre.join(&reduced)?]))?,
            reduced_trace: Matrix::from_rows(centre, &[reduced])?,
            trace_form: form,
            pairing,
        };
        products.trace_form = products.form(&products.trace)?;
        Ok(products)
    }

    /// The matrix of y ↦ x·y.
    pub(crate) fn left(&self, x: &Matrix) -> Result<Matrix> {
        let (x, denominator) = x.cleared()?;
        let matrix = self.constants.left(&x.vector(0))?;
        matrix.restricted()?.over(denominator)
    }

    /// The matrix of y ↦ y·x.
    pub(crate) fn right(&self, x: &Matrix) -> Result<Matrix> {
        let (x, denominator) = x.cleared()?;
        let matrix = self.constants.right(&x.vector(0))?;
        matrix.restricted()?.over(denominator)
    }

    /// The Gram matrix over K of the reduced trace of x·y.
    pub(crate) fn reduced_trace_form(&self) -> Result<Matrix> {
        let traces = self.rows.mul(&self.reduced_trace.transpose())?;
        Ok(traces.reshaped(self.rows.width()))
    }

    /// The products eᵢ·eⱼ of the algebra's own basis, as columns.
    pub(super) fn of_basis(&self) -> Matrix {
        self.rows.transpose().flat()
    }

    /// The matrix whose column x holds the values g(x·y), for a linear form g that is given as a column.
    pub(super) fn form(&self, g: &Matrix) -> Result<Matrix> {
        let over_centre = self.pairing[1].mul(g)?.regrouped(self.rows.field());
        let gram = self.rows.mul(&over_centre)?.reshaped(self.rows.width());
        self.pairing[0].mul(&gram.restricted()?)
    }
}
