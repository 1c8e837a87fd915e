//! The completion of K at a prime of degree one, to a finite precision.

use num_integer::Integer;
use num_traits::{One, Zero};

use crate::field::p_adic_roots;
use crate::lattice::Lattice;
use crate::linear::{IntegerMatrix, Matrix, Vector};
use crate::{BigInt, Field, FieldElement, Result};

/// A homomorphism from the elements of K without a pole to Z/pᵏ. Residues are integers.
pub(super) struct Completion<'a> {
    field: &'a Field,
    pub(super) p: u32,
    digits: u32,
    pub(super) modulus: BigInt,
    /// The residues of the flat basis, as a row.
    row: Matrix,
}

impl<'a> Completion<'a> {
    /// Modulo p alone, where the primitive element has the residue `root`. The columns of `on_powers` are
    /// the flat basis on the powers of that element.
    pub(super) fn new(field: &'a Field, on_powers: &Matrix, (p, root): (u32, u32)) -> Result<Self> {
        Self::at_root(field, on_powers, (p, 1), &root.into())
    }

    /// The same prime with so many digits; `None` if the root is not simple.
    pub(super) fn refined(&self, on_powers: &Matrix, digits: u32) -> Result<Option<Self>> {
        let own = self
            .vector(self.field.primitive_element()?.flat())?
            .integers()?;
        let roots = p_adic_roots(&self.field.absolute_polynomial()?, self.p, digits)?;
        let root = roots.iter().find(|&root| root % self.p == &own[0] % self.p);
        root.map(|root| Self::at_root(self.field, on_powers, (self.p, digits), root))
            .transpose()
    }

    fn at_root(
        field: &'a Field,
        on_powers: &Matrix,
        (p, digits): (u32, u32),
        root: &BigInt,
    ) -> Result<Self> {
        let modulus = BigInt::from(p).pow(digits);
        let powers = powers(root, on_powers.height(), &modulus);
        let row = on_powers.transpose().apply(&powers)?.modulo(&modulus)?;
        let row = Matrix::rational([&row]).transpose();
        Ok(Self {
            field,
            p,
            digits,
            modulus,
            row,
        })
    }

    /// The residues of the entries of a flat vector over K.
    pub(super) fn vector(&self, flat: &Vector) -> Result<Vector> {
        let entries = Matrix::rational([flat]).reshaped(self.row.width());
        Ok(self
            .row
            .mul(&entries)?
            .transpose()
            .vector(0)
            .modulo(&self.modulus)?)
    }

    /// The residues of the entries of a matrix over K.
    pub(super) fn matrix(&self, matrix: &Matrix) -> Result<Matrix> {
        let columns: Result<Vec<_>> = matrix.vectors().iter().map(|x| self.vector(x)).collect();
        Ok(Matrix::rational(&columns?))
    }

    /// The roots of a monic polynomial, from the residues of its coefficients.
    pub(super) fn roots(&self, coefficients: &Vector) -> Result<Vec<BigInt>> {
        p_adic_roots(coefficients, self.p, self.digits)
    }

    /// A vector over K of low height that is a multiple of these residues; `None` if there is plainly
    /// none. The first two residues must have a ratio that is as complicated as any.
    pub(super) fn proportional(&self, residues: &[BigInt]) -> Result<Option<Vec<FieldElement>>> {
        let (row, d) = (self.row.transpose().vector(0).integers()?, self.row.width());
        let Some(inverse) = residues[0].modinv(&self.modulus) else {
            return Ok(None);
        };
        let multiples = row.iter().map(|c| -c * &residues[1] * &inverse);
        let Some(fraction) = self.relation(row.iter().cloned().chain(multiples))? else {
            return Ok(None);
        };
        let scale = inverse
            * self
                .vector(&fraction.slice(d..2 * d))?
                .entry(0)?
                .to_integer();
        let mut entries = Vec::new();
        for residue in residues {
            // What is left of the denominator is a small integer.
            let Some(x) = self.relation(row.iter().cloned().chain([-residue * &scale]))? else {
                return Ok(None);
            };
            let denominator = x.entry(d)?.to_integer();
            if denominator.is_zero() {
                return Ok(None);
            }
            entries.push(FieldElement::new(
                self.field,
                x.slice(0..d).over(&denominator)?,
            ));
        }
        Ok(Some(entries))
    }

    /// A relation among residues, of which the first is 1, if it is far shorter than chance would give.
    fn relation(&self, residues: impl Iterator<Item = BigInt>) -> Result<Option<Vector>> {
        let mut entries = vec![(0, 0, self.modulus.clone())];
        for (j, x) in residues.enumerate().skip(1) {
            entries.extend([(0, j, (-x).mod_floor(&self.modulus)), (j, j, BigInt::one())]);
        }
        let rank = entries.len().div_ceil(2);
        let basis = IntegerMatrix::from_entries(rank, rank, entries);
        let short = Lattice::with_basis(&basis).short_basis()?.vector(0);
        Ok(((short.longest_integer() + 4) * (rank as u64) < self.modulus.bits()).then_some(short))
    }
}

/// 1, x, x², … modulo a number: `count` of them.
pub(super) fn powers(x: &BigInt, count: usize, modulus: &BigInt) -> Vector {
    let all = std::iter::successors(Some(BigInt::one()), |power| Some(power * x % modulus));
    Vector::new(&Vec::from_iter(all.take(count)))
}
