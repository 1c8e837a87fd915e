//! A right ideal as it is seen from a distant point of the symmetric space. The way there loses many
//! digits, so it is taken in high precision. Doubles then serve for the points nearby.

use super::completions::{Columns, Completions, Quaternion};
use super::space::Space;
use crate::lattice::{orthonormalize, reducing_change};
use crate::linear::{ComplexMatrix, Vector};
use crate::pari::{Bits, Complex};
use crate::{BigRational, Error, FieldElement, Matrix, Result};

const PRECISION: Bits = Bits(192);

/// A reduced basis of h·I/√|nrd g|, for a generator g of I and an h of norm 1.
pub(super) struct Station {
    /// The elements of I that it comes from, as flat columns.
    pub(super) exact: Matrix,
    pub(super) image: ComplexMatrix,
    pub(super) basis: Columns,
}

impl Station {
    /// The station of h = 1, for a basis that is reduced there.
    pub(super) fn origin(space: &Space, basis: &Matrix, norm: &FieldElement) -> Result<Self> {
        Self::new(
            basis.clone(),
            space.image(basis, norm)?.to_precision(PRECISION)?,
        )
    }

    fn new(exact: Matrix, image: ComplexMatrix) -> Result<Self> {
        Ok(Self {
            exact,
            basis: doubles(&image)?,
            image,
        })
    }

    /// The station after a translation, which is given place by place.
    pub(super) fn moved(&self, completions: &Completions, h: &[Quaternion]) -> Result<Self> {
        let blocks = completions.0.iter().zip(h).map(|((place, _), h)| {
            let pure = [0.0.into(), h[1], h[2], h[3]];
            let pure = ComplexMatrix::exact(&exactly(&place.left_matrix(&pure))?);
            // Its square is a scalar, and the scalar part is set so that the norm is 1.
            let one = ComplexMatrix::exact(&Matrix::rational_identity(pure.width()));
            let square = pure.mul(&pure)?.add(&one)?.columns();
            pure.add(&one.times(&square[0][0].square_root(PRECISION)?)?)
        });
        let blocks: Vec<_> = blocks.collect::<Result<_>>()?;
        let image = ComplexMatrix::block_diagonal(&blocks)?.mul(&self.image)?;
        let change = exactly(&reducing_change(doubles(&image)?))?;
        let image = image.mul(&ComplexMatrix::exact(&change))?;
        Self::new(self.exact.mul(&change)?, image)
    }

    /// The total length of translations after which no vectors are unusually short any more. One of
    /// length t stretches two directions by exp t for each degree of its place.
    pub(super) fn skewness(&self) -> f64 {
        let triangle = orthonormalize(&mut self.basis.clone());
        let logarithms = Vec::from_iter(triangle.iter().enumerate().map(|(i, x)| x[i].ln()));
        let mean = logarithms.iter().sum::<f64>() / logarithms.len() as f64;
        let deficit: f64 = logarithms.iter().map(|x| (mean - x).max(0.0)).sum();
        (deficit / 2.0).max(mean - logarithms[0])
    }
}

pub(super) fn doubles(matrix: &ComplexMatrix) -> Result<Columns> {
    let column = |x: Vec<Complex>| x.iter().map(|c| Ok(c.to_f64()?)).collect();
    matrix.columns().into_iter().map(column).collect()
}

/// The rational matrix that has exactly these entries.
fn exactly(columns: &Columns) -> Result<Matrix> {
    let column = |x: &Vec<f64>| {
        let entries: Option<Vec<_>> = x.iter().map(|&c| BigRational::from_float(c)).collect();
        entries.map(|entries| Vector::new(&entries))
    };
    match columns.iter().map(column).collect::<Option<Vec<_>>>() {
        Some(columns) => Ok(Matrix::rational(&columns)),
        None => Err(Error::internal("a double has overflowed")),
    }
}
