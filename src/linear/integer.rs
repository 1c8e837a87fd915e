//! Matrices over Z: Hermite forms, and systems modulo any integer.

use std::ops::Deref;

use num_bigint::BigInt;

use super::matrix::{Matrix, RATIONALS};
use super::modp::ModMatrix;
use super::sparse::SparseInteger;
use crate::field::Primes;
use crate::pari::routines::{arithmetic, lattice, matrix, quadratic};
use crate::pari::{Gen, Vector};
use crate::{Error, Result};

/// A matrix over Z. For its shape and its products it is the [`Matrix`] over Q with the same entries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct IntegerMatrix(Matrix);

impl Matrix {
    /// The flat columns times their common denominator. Over F_p they are integers from 0 to p − 1.
    pub(crate) fn numerator(&self) -> Result<IntegerMatrix> {
        Ok(IntegerMatrix(self.regrouped(&RATIONALS).cleared()?.0))
    }

    /// In characteristic 0, the flat columns, where theory says that they are integral.
    pub(crate) fn integral(&self) -> Result<IntegerMatrix> {
        match self.is_integral() {
            true => Ok(IntegerMatrix(self.flat())),
            false => Err(Error::internal(
                "a matrix that must be integral has a denominator",
            )),
        }
    }
}

impl IntegerMatrix {
    /// The matrix with these entries, each at its own (row, column). The others are zero.
    pub(crate) fn from_entries(
        height: usize,
        width: usize,
        entries: impl IntoIterator<Item = (usize, usize, BigInt)>,
    ) -> Self {
        Self(Matrix::over_rationals(
            SparseInteger::from_entries(height, width, entries).into(),
        ))
    }

    pub(crate) fn diagonal(entries: &[BigInt]) -> Self {
        let size = entries.len();
        Self::from_entries(size, size, (0..size).map(|i| (i, i, entries[i].clone())))
    }

    /// The integers from 0 to p − 1 with these residues.
    pub(crate) fn lift(residues: &ModMatrix) -> Self {
        Self(Matrix::over_rationals(SparseInteger::lift(residues).into()))
    }

    /// A column of small entries that is as good as uniform for finding generators.
    pub(crate) fn random_column(height: usize, random: &mut fastrand::Rng) -> Self {
        Self::from_entries(
            height,
            1,
            (0..height).map(|i| (i, 0, random.i8(-50..=50).into())),
        )
    }

    fn from_pari(matrix: Gen, height: usize) -> Self {
        match matrix.len() {
            0 => Self::from_entries(height, 0, []),
            _ => Self(Matrix::from_pari(matrix)),
        }
    }

    /// The row and the value of each nonzero entry in a column.
    pub(crate) fn nonzero_in(&self, j: usize) -> impl Iterator<Item = (usize, BigInt)> {
        self.0.as_sparse().numerator.entries(j)
    }

    /// The diagonal of a square matrix.
    pub(crate) fn diagonal_entries(&self) -> Vec<BigInt> {
        let entry = |j| {
            self.nonzero_in(j)
                .find(|(i, _)| *i == j)
                .unwrap_or_default()
                .1
        };
        (0..self.width()).map(entry).collect()
    }

    pub(crate) fn determinant(&self) -> Result<BigInt> {
        Ok(lattice::determinant(&self.to_pari())?.to_integer()?)
    }

    /// The entries brought into 0..`modulus`.
    pub(crate) fn reduced(&self, modulus: &BigInt) -> Result<Self> {
        if self.as_dense().is_none() {
            let residues = self.as_sparse().numerator.modulo(modulus);
            return Ok(Self(Matrix::over_rationals(residues.into())));
        }
        Ok(Self::from_pari(
            arithmetic::modulo(&self.to_pari(), &modulus.into())?,
            self.height(),
        ))
    }

    /// The Hermite form, which is upper triangular, of the columns together with `modulus`·Zⁿ.
    pub(crate) fn hermite_modulo(&self, modulus: &BigInt) -> Result<Self> {
        let form = matrix::mathnfmodid(&self.reduced(modulus)?.to_pari(), &modulus.into())?;
        Ok(Self::from_pari(form, self.height()))
    }

    /// The Hermite form of a triangular matrix. For any other, its entries would grow on the way.
    pub(crate) fn hermite_of_triangle(&self) -> Result<Self> {
        Ok(Self::from_pari(
            lattice::hermite(&self.to_pari())?,
            self.height(),
        ))
    }

    /// `scale`/self, for a Hermite form whose lattice contains `scale`·Zⁿ.
    pub(crate) fn hermite_inverse(&self, scale: &BigInt) -> Result<Self> {
        Ok(Self::from_pari(
            lattice::hermite_inverse(&self.to_pari(), &scale.into())?,
            self.height(),
        ))
    }

    /// The Hermite form H, and a small unimodular V with self·V = (0 | H).
    pub(crate) fn hermite_with_change(&self) -> Result<(Self, Self)> {
        let found = lattice::hermite_with_change(&self.to_pari())?;
        Ok((
            Self::from_pari(found.get(0)?, self.height()),
            Self::from_pari(found.get(1)?, self.width()),
        ))
    }

    /// A nonzero zero of the nondegenerate form with this Gram matrix, by PARI's `qfsolve`. `None`
    /// if that reports a local obstruction, which is not always a true one.
    pub(crate) fn isotropic_vector(&self, primes: &Primes) -> Result<Option<Vector>> {
        let found = quadratic::qfsolve(&primes.for_pari()?, &self.to_pari())?;
        let found = if found.is_matrix() {
            found.get(0)?
        } else {
            found
        };
        Ok(found.is_column().then(|| Vector::from_pari(found)))
    }

    /// Columns that generate the kernel modulo a positive integer.
    pub(crate) fn kernel_modulo(&self, modulus: &BigInt) -> Result<Self> {
        Ok(Self::from_pari(
            matrix::matkermod(&self.to_pari(), &modulus.into())?,
            self.width(),
        ))
    }

    /// An x with self·x ≡ `right`, with a modulus for each row. The modulus 0 asks for equality.
    pub(crate) fn solve_modulo(&self, right: &Vector, moduli: &Vector) -> Result<Option<Vector>> {
        let found = matrix::matsolvemod(&self.to_pari(), moduli.as_pari(), right.as_pari(), 0)?;
        Ok(found.is_column().then(|| Vector::from_pari(found)))
    }
}

impl Deref for IntegerMatrix {
    type Target = Matrix;
    fn deref(&self) -> &Matrix {
        &self.0
    }
}

impl From<IntegerMatrix> for Matrix {
    fn from(matrix: IntegerMatrix) -> Self {
        matrix.0
    }
}
