//! Matrices over a number field, modulo the powers of one prime P.

use crate::field::{Integers, IntegralBasis, Primes, Reduction, multiplicity};
use crate::linear::Vector;
use crate::{BigInt, Error, Field, FieldElement, FinitePlace, Matrix, Result};

/// The rings O_K/Pᵏ. Below, p is the rational prime under P.
pub(super) struct Truncation<'a> {
    field: &'a Field,
    place: &'a FinitePlace,
    integers: &'a Integers,
    basis: IntegralBasis<'a>,
    residues: Reduction,
}

impl<'a> Truncation<'a> {
    pub(super) fn new(field: &'a Field, place: &'a FinitePlace, primes: &Primes) -> Result<Self> {
        let basis = field.integral_basis(primes)?;
        Ok(Self {
            field,
            place,
            integers: field.integers(primes)?,
            residues: basis.reduce(&[basis.column(&field.one())?], &place.ideal)?,
            basis,
        })
    }

    pub(super) fn residue_field(&self) -> &Field {
        &self.residues.residue_field
    }

    /// The least power of p that lies in Pᵏ.
    pub(super) fn modulus(&self, k: usize) -> BigInt {
        self.power(k.div_ceil(self.place.ideal.e))
    }

    fn power(&self, exponent: usize) -> BigInt {
        self.place.prime().pow(exponent as u32)
    }

    /// A column for each entry, on the integral basis.
    fn coordinates(&self, x: &Matrix) -> Result<Matrix> {
        let entries = x.flat().reshaped(self.field.absolute_degree());
        self.integers.inverse().mul(&entries)
    }

    /// The inverse of [`coordinates`](Self::coordinates), for a matrix of this height.
    fn assembled(&self, coordinates: &Matrix, height: usize) -> Result<Matrix> {
        let flat = self.integers.basis().mul(coordinates)?;
        Ok((flat.reshaped(height * self.field.absolute_degree())).regrouped(self.field))
    }

    /// The power of p in the denominator.
    fn depth(&self, x: &Matrix) -> Result<usize> {
        let denominator = self.coordinates(x)?.denominator()?;
        Ok(multiplicity(&denominator, self.place.prime()))
    }

    /// A small matrix that is congruent to x modulo Pᵏ, and zero if x is. Its denominator is no more
    /// than the part of that of x at p.
    pub(super) fn congruent(&self, x: &Matrix, k: usize) -> Result<Matrix> {
        let depth = self.depth(x)?;
        let (scale, k) = (self.power(depth), k + depth * self.place.ideal.e);
        let coordinates = self.coordinates(x)?.times(scale.clone())?;
        let mut rest = modulo(&coordinates, &self.modulus(k))?;
        let power = [(self.place.ideal.clone(), k as i64)];
        let hermite = Matrix::of_ideal(&self.integers.nf.ideal_of_powers(&power)?);
        for (i, pivot) in hermite
            .integral()?
            .diagonal_entries()
            .iter()
            .enumerate()
            .rev()
        {
            let quotients = rest.select_rows([i]).over(pivot.clone())?.round()?;
            rest = rest.sub(&hermite.column(i).mul(&quotients)?)?;
        }
        self.assembled(&rest, x.height())?.over(scale)
    }

    /// The same, with the least power of p as its denominator. So it is integral if x has no pole at P.
    pub(super) fn reduced(&self, x: &Matrix, k: usize) -> Result<Matrix> {
        let (e, x) = (self.place.ideal.e, self.congruent(x, k)?);
        let (pole, depth) = (self.pole(&x)?.div_ceil(e), self.depth(&x)?);
        if pole == depth {
            return Ok(x);
        }
        // This unit at P is a multiple of p at the other primes above p.
        let p = self.integers.column(&self.field.integer(self.power(1)))?;
        let (_, unit) = self.integers.nf.valuation_and_unit(&p, &self.place.ideal)?;
        let unit = self
            .integers
            .element(self.field, &unit)?
            .pow(depth - pole)?;
        let (scale, k) = (self.power(pole), k + pole * e);
        let inverse = self.inverse(&Matrix::scalar(self.field, 1, &unit)?, k)?;
        let one = inverse.scale(&unit)?.trace()?;
        (self.congruent(&x.times(scale.clone())?.scale(&one)?, k)?).over(scale)
    }

    /// The highest order of a pole at P.
    pub(super) fn pole(&self, x: &Matrix) -> Result<usize> {
        let valuations = self
            .leading_terms(x)?
            .terms
            .into_iter()
            .map(|t| t.valuation);
        Ok(valuations.fold(0, i64::min).unsigned_abs() as usize)
    }

    /// Those of the entries modulo P, column by column.
    fn leading_terms(&self, x: &Matrix) -> Result<Reduction> {
        let entries = self.congruent(x, 1)?.columns().concat();
        (self.basis).reduce(&self.basis.columns(&entries)?, &self.place.ideal)
    }

    /// A matrix that has no pole, over the residue field.
    pub(super) fn residues(&self, x: &Matrix) -> Result<Matrix> {
        let terms = self.leading_terms(x)?.terms;
        let entry = |i: usize, j: usize| terms[j * x.height() + i].residue();
        Ok(Matrix::from_fn(
            self.residue_field(),
            x.height(),
            x.width(),
            entry,
        ))
    }

    /// Integers with these residues.
    pub(super) fn lift(&self, residues: &[FieldElement]) -> Result<Vec<FieldElement>> {
        let lift = |x| self.basis.lift(&self.residues, x);
        residues.iter().map(lift).collect()
    }

    /// The inverse modulo Pᵏ of an integral matrix, by Newton's iteration y ↦ 2·y − y·x·y.
    pub(super) fn inverse(&self, x: &Matrix, k: usize) -> Result<Matrix> {
        let inverse = self.residues(x)?.checked_inverse()?;
        let inverse = inverse.ok_or_else(|| Error::internal("a matrix is singular at a prime"))?;
        let rows: Result<Vec<_>> = inverse.rows().iter().map(|row| self.lift(row)).collect();
        let mut y = Matrix::from_rows(self.field, &rows?)?;
        for k in doublings(k) {
            let next = y.add(&y)?.sub(&y.mul(x)?.mul(&y)?)?;
            let next = modulo(&self.coordinates(&next)?, &self.modulus(k))?;
            y = self.assembled(&next, x.height())?;
        }
        Ok(y)
    }
}

/// The residues of a matrix over Q whose denominator is prime to the modulus.
pub(super) fn modulo(x: &Matrix, modulus: &BigInt) -> Result<Matrix> {
    let entries: Vector = x.flattened().vector(0).modulo(modulus)?;
    Ok(Matrix::rational([&entries]).reshaped(x.height()))
}

/// The precisions of Newton's steps from 1 to k, without the first.
pub(super) fn doublings(k: usize) -> Vec<usize> {
    let halves = std::iter::successors(Some(k), |k| Some(k.div_ceil(2)));
    let mut steps = Vec::from_iter(halves.take_while(|&k| k > 1));
    steps.reverse();
    steps
}
