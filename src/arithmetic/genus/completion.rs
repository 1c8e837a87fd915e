//! The completion of the centre at a prime, whose elements are approximated by those of the centre.

use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::context::Context;
use crate::field::{IntegralBasis, Reduction, multiplicity};
use crate::local::hilbert_symbols;
use crate::pari::Vector;
use crate::{BigInt, Error, Field, FieldElement, FinitePlace, Matrix, Place, Result};

/// A number field K, seen from a prime P with the uniformizer π and the residue field k.
pub(super) struct Completion<'a> {
    pub(super) cx: &'a Context<'a>,
    pub(super) field: &'a Field,
    pub(super) place: &'a FinitePlace,
    integers: IntegralBasis<'a>,
    reduction: Reduction,
}

impl<'a> Completion<'a> {
    pub(super) fn new(cx: &'a Context<'a>, place: &'a FinitePlace) -> Result<Self> {
        let field = place.generator().field();
        let integers = field.integral_basis(&cx.primes)?;
        let reduction = integers.reduce(&[integers.column(&field.one())?], &place.ideal)?;
        Ok(Self {
            cx,
            field,
            place,
            integers,
            reduction,
        })
    }

    pub(super) fn residue_field(&self) -> &Field {
        &self.reduction.residue_field
    }

    /// The valuation of 2.
    pub(super) fn of_two(&self) -> i64 {
        match self.place.prime().is_even() {
            true => self.place.ideal.e as i64,
            false => 0,
        }
    }

    /// πⁿ.
    pub(super) fn power(&self, n: i64) -> Result<FieldElement> {
        self.place.uniformizer().pow(n)
    }

    /// The valuation of an element; `i64::MAX` for 0.
    pub(super) fn valuation(&self, x: &FieldElement) -> Result<i64> {
        if x.is_zero() {
            return Ok(i64::MAX);
        }
        let column = self.integers.column(x)?;
        Ok(self.integers.valuations(&[column], &self.place.ideal)?[0])
    }

    /// The valuation, the row and the column of an entry of least valuation; `None` for the matrix 0.
    pub(super) fn pivot(&self, matrix: &Matrix) -> Result<Option<(i64, usize, usize)>> {
        let entries = matrix.entries();
        if entries.is_empty() {
            return Ok(None);
        }
        let values: Vec<_> = entries.iter().map(|entry| entry.2.clone()).collect();
        let columns = self.integers.columns(&values)?;
        let valuations = self.integers.valuations(&columns, &self.place.ideal)?;
        let pivots = valuations.into_iter().zip(&entries);
        Ok(pivots.map(|(v, (i, j, _))| (v, *i, *j)).min())
    }

    /// The least valuation of an entry; `i64::MAX` for the matrix 0.
    pub(super) fn content(&self, matrix: &Matrix) -> Result<i64> {
        Ok(self.pivot(matrix)?.map_or(i64::MAX, |pivot| pivot.0))
    }

    /// A nonzero matrix divided by π to the power of its content, and that content.
    pub(super) fn primitive(&self, matrix: &Matrix) -> Result<(Matrix, i64)> {
        match self.content(matrix)? {
            i64::MAX => Err(Error::internal("a local lattice is degenerate")),
            0 => Ok((matrix.clone(), 0)),
            content => Ok((matrix.scale(&self.power(-content)?)?, content)),
        }
    }

    /// The residues of entries that have no pole at P.
    pub(super) fn reduce(&self, matrix: &Matrix) -> Result<Matrix> {
        let (k, height) = (self.residue_field(), matrix.height());
        let columns = self.integers.columns(&matrix.columns().concat())?;
        let terms = self.integers.reduce(&columns, &self.place.ideal)?.terms;
        if terms.iter().any(|term| term.valuation < 0) {
            return Err(Error::internal("an element with a pole has no residue"));
        }
        let residues = terms.iter().map(|term| term.residue().flat().clone());
        let residues: Vec<_> = residues.map(|flat| FieldElement::new(k, flat)).collect();
        Matrix::from_columns(k, height, &Vec::from_iter(residues.chunks(height)))
    }

    /// An integer with a given residue.
    pub(super) fn lift(&self, residue: &FieldElement) -> Result<FieldElement> {
        self.integers.lift(&self.reduction, residue)
    }

    /// A matrix of integers with given residues.
    pub(super) fn lift_all(&self, residues: &Matrix) -> Result<Matrix> {
        self.entrywise(residues, |x| self.lift(x))
    }

    /// Integers whose residues are a basis of k over its prime field.
    pub(super) fn digits(&self) -> Result<Vec<FieldElement>> {
        let basis = self.residue_field().absolute_basis();
        basis.iter().map(|x| self.lift(x)).collect()
    }

    /// All elements of k, if there are at most `limit`.
    pub(super) fn residues(&self, limit: u32) -> Option<Vec<FieldElement>> {
        let (k, size) = (self.residue_field(), self.place.norm().to_u32()?);
        let (p, f) = (self.place.prime().to_u32()?, k.absolute_degree() as u32);
        let flat = |n: u32| Vector::new((0..f).map(|i| i64::from(n / p.pow(i) % p)));
        (size <= limit).then(|| (0..size).map(|n| FieldElement::new(k, flat(n))).collect())
    }

    /// Small integers that agree modulo P^`precision` with entries that have no pole at P.
    pub(super) fn truncate(&self, matrix: &Matrix, precision: i64) -> Result<Matrix> {
        let (p, e) = (self.place.prime(), self.place.ideal.e);
        let modulus: BigInt = p.pow((precision as usize).div_ceil(e) as u32);
        self.entrywise(matrix, |x| {
            let mut column = self.integers.column(x)?;
            let denominator = column.denominator()?;
            if (&denominator % p).is_zero() {
                // For P = (p, g), the factor is near to 1 at P, and clears the other poles above p.
                let n = multiplicity(&denominator, p);
                let scale = self.field.integer(p.pow(n as u32));
                let rest = self.place.generator().pow((e * n) as i64 + precision)?;
                column = (self.integers).column(&x.mul(&scale)?.div(&scale.add(&rest)?)?)?;
            }
            self.integers.element(&column.modulo(&modulus)?)
        })
    }

    fn entrywise(
        &self,
        matrix: &Matrix,
        image: impl Fn(&FieldElement) -> Result<FieldElement>,
    ) -> Result<Matrix> {
        let column = |column: &Vec<FieldElement>| column.iter().map(&image).collect();
        let columns: Vec<Vec<_>> = matrix.columns().iter().map(column).collect::<Result<_>>()?;
        Matrix::from_columns(self.field, matrix.height(), &columns)
    }

    /// A basis of the integral columns whose residues lie in a subspace, which is given by a basis.
    pub(super) fn preimage(&self, subspace: &Matrix) -> Result<Matrix> {
        let (n, rank) = (subspace.height(), subspace.width());
        let multiples = Matrix::scalar(self.field, n, &self.place.uniformizer())?;
        if rank == 0 {
            return Ok(multiples);
        }
        let all = Matrix::beside([subspace, &Matrix::identity(subspace.field(), n)]);
        let others = all.independent_columns()?.into_iter();
        let others = multiples.select(others.filter_map(|j| j.checked_sub(rank)));
        Ok(Matrix::beside([&self.lift_all(subspace)?, &others]))
    }

    /// For each nonzero element, whether it fails to be a norm from K_P(√d).
    pub(super) fn are_not_norms(
        &self,
        d: &FieldElement,
        elements: &[FieldElement],
    ) -> Result<Vec<bool>> {
        let place = [Place::Finite(self.place.clone())];
        Ok(hilbert_symbols(self.cx, d, elements, &place)?.concat())
    }
}
