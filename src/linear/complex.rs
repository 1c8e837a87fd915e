//! Matrices of real and complex numbers in floating point.

use super::Matrix;
use crate::Result;
use crate::field::{ComplexEmbedding, Integers};
use crate::pari::routines::{arithmetic, lattice, matrix};
use crate::pari::{Bits, Complex, Gen, Vector, entrywise_functions};

/// A matrix whose entries each carry their own precision. It has at least one row and one column.
#[derive(Clone, Debug)]
pub(crate) struct ComplexMatrix(Gen);

impl ComplexMatrix {
    /// The flat columns of a matrix in characteristic 0, which stay exact.
    pub(crate) fn exact(matrix: &Matrix) -> Self {
        Self(matrix.to_pari())
    }

    pub(crate) fn from_columns<C: IntoIterator<Item = Complex>>(
        columns: impl IntoIterator<Item = C>,
    ) -> Result<Self> {
        let column = |x: C| Gen::column(x.into_iter().map(|z| z.as_pari().clone()));
        Ok(Self(Gen::matrix(columns.into_iter().map(column))?))
    }

    /// The matrix that takes a flat element to its values at these embeddings.
    pub(crate) fn of_embeddings(embeddings: &[ComplexEmbedding]) -> Result<Self> {
        Self::from_columns(embeddings.iter().map(|tau| tau.values().to_vec()))?.transpose()
    }

    /// The values of an integral basis that its field has already, with a row for each embedding.
    /// They have about [`Nf::GOOD_BITS`](crate::pari::Nf::GOOD_BITS) significant bits.
    pub(crate) fn of_integral_basis(integers: &Integers) -> Result<Self> {
        Ok(Self(integers.nf.embeddings()?))
    }

    /// The values of an integral basis, with a row for each place, the real ones first.
    pub(crate) fn at_places(integers: &Integers, precision: Bits) -> Result<Self> {
        Ok(Self(integers.nf.values_at_places(precision)?))
    }

    /// For each row, the product of its entries, each to the power that its column has.
    pub(crate) fn row_products(&self, exponents: &Vector) -> Result<Vec<Complex>> {
        let product = |row: Gen| {
            Ok(Complex::from_pari(arithmetic::factorback(
                &row,
                exponents.as_pari(),
            )?))
        };
        self.transpose()?.0.entries().map(product).collect()
    }

    pub(crate) fn height(&self) -> usize {
        self.0.height()
    }

    pub(crate) fn width(&self) -> usize {
        self.0.len()
    }

    /// Whether all entries are exactly 0.
    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn columns(&self) -> Vec<Vec<Complex>> {
        let column = |x: Gen| x.entries().map(Complex::from_pari).collect();
        self.0.entries().map(column).collect()
    }

    /// Each column, as a matrix.
    pub(crate) fn split_columns(&self) -> Result<Vec<Self>> {
        self.0
            .entries()
            .map(|x| Ok(Self(Gen::matrix([x])?)))
            .collect()
    }

    entrywise_functions!();

    pub(crate) fn add(&self, other: &Self) -> Result<Self> {
        Ok(Self(arithmetic::add(&self.0, &other.0)?))
    }

    pub(crate) fn sub(&self, other: &Self) -> Result<Self> {
        Ok(Self(arithmetic::sub(&self.0, &other.0)?))
    }

    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        Ok(Self(arithmetic::mul(&self.0, &other.0)?))
    }

    pub(crate) fn times(&self, factor: &Complex) -> Result<Self> {
        Ok(Self(arithmetic::mul(&self.0, factor.as_pari())?))
    }

    pub(crate) fn transpose(&self) -> Result<Self> {
        Ok(Self(matrix::transpose(&self.0)?))
    }

    /// The conjugate transpose.
    pub(crate) fn adjoint(&self) -> Result<Self> {
        Self(arithmetic::conjugate(&self.0)?).transpose()
    }

    /// self⁻¹·`right`.
    pub(crate) fn left_divide(&self, right: &Self) -> Result<Self> {
        Ok(Self(matrix::matsolve(&self.0, &right.0)?))
    }

    pub(crate) fn determinant(&self) -> Result<Complex> {
        Ok(Complex::from_pari(lattice::determinant(&self.0)?))
    }

    pub(crate) fn inverse(&self) -> Result<Self> {
        Ok(Self(arithmetic::inverse(&self.0)?))
    }

    /// The same entries, column by column, in columns of another height.
    pub(crate) fn reshaped(&self, height: usize) -> Result<Self> {
        Ok(Self(lattice::reshape(&self.0, height as i64)?))
    }

    /// The columns of at least one matrix, in turn.
    pub(crate) fn beside(parts: &[Self]) -> Result<Self> {
        Ok(Self(Gen::matrix(parts.iter().flat_map(|x| x.0.entries()))?))
    }

    /// The rows of at least one matrix, in turn.
    pub(crate) fn stacked(parts: &[Self]) -> Result<Self> {
        Ok(Self(lattice::join_blocks(&Gen::column(
            parts.iter().map(|x| x.0.clone()),
        ))?))
    }

    /// The matrix with at least one block along its diagonal.
    pub(crate) fn block_diagonal(blocks: &[Self]) -> Result<Self> {
        let (height, zero) = (blocks.iter().map(Self::height).sum(), Gen::from(0));
        let (mut columns, mut top) = (Vec::new(), 0);
        for block in blocks {
            let zeros = || std::iter::repeat(zero.clone());
            let padded = |x: Gen| {
                Gen::column(
                    zeros()
                        .take(top)
                        .chain(x.entries())
                        .chain(zeros())
                        .take(height),
                )
            };
            columns.extend(block.0.entries().map(padded));
            top += block.height();
        }
        Ok(Self(Gen::matrix(columns)?))
    }

    /// The length in bits of the longest real or imaginary part, once those are rounded.
    pub(crate) fn integer_bits(&self) -> Result<u64> {
        Ok(arithmetic::round(&self.0)?.longest_integer())
    }

    /// The integers nearest to the entries of a real matrix.
    pub(crate) fn round(&self) -> Result<Matrix> {
        Ok(Matrix::from_pari(arithmetic::round(&self.0)?))
    }
}
