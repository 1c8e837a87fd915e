//! A maximal order of a cyclic algebra at a prime P that ramifies in L and splits the algebra.
//!
//! If u = z·v has uⁿ = 1, it acts on O_L as σ, and End(O_L) = D⁻¹·(1 + u + ⋯ + uⁿ⁻¹)·O_L for the
//! different D. It is enough to know z modulo D, and so to have uⁿ ≡ 1 modulo the trace of D.

use num_traits::Zero;

use super::crossed::{Crossed, PrimesAbove};
use crate::linear::{Matrix, Vector};
use crate::pari::Ideal;
use crate::{BigInt, FieldElement, FinitePlace, Result};

/// Random elements drawn for each degree of L over Q. If they fail, the general method takes over.
const DRAWS: usize = 16;

impl Crossed<'_> {
    /// Columns that make ⊕ (I·v)ⁱ maximal at P, if the recipe applies there.
    pub(super) fn endomorphisms(&self, at: &PrimesAbove, ideal: &Ideal) -> Result<Option<Matrix>> {
        let (place, above) = at;
        let (nf, e) = (&self.integers.nf, above[0].e as i64);
        if e == 1 {
            return Ok(None);
        }
        let of_centre = self.below.nf.different_exponent(&place.ideal)?;
        let different = nf.different_exponent(&above[0].ideal)? - e * of_centre;
        let ideal = &Matrix::of_ideal(ideal);
        let z = match (BigInt::from(e) % place.prime()).is_zero() {
            true => self.wild_solution(place, ideal, 2 * different / e)?,
            false => self.tame_solution(place, ideal)?,
        };
        let Some(z) = z else { return Ok(None) };
        let mut codifferent = nf.unit_ideal()?;
        for prime in above {
            codifferent = nf.times_prime_power(&codifferent, &prime.ideal, -different)?;
        }
        let times = |c: &Vector| -> Result<Matrix> {
            Ok(self.table.mul(&Matrix::rational([c]))?.reshaped(c.len()))
        };
        // The matrices of δ ↦ δ·z·σ(z)⋯σⁱ⁻¹(z) on the basis of D⁻¹.
        let mut terms = vec![Matrix::of_ideal(&codifferent)];
        for i in 1..self.algebra.degree() {
            terms.push(times(&self.sigmas[i - 1].apply(&z)?)?.mul(&terms[i - 1])?);
        }
        // If P is fully ramified, the powers of a uniformizer span O_L over O_K there.
        let (n, uniformizer) = (self.algebra.degree(), &above[0].ideal.generator);
        let spanning = match above[0].e == n && nf.valuation(uniformizer, &above[0].ideal)? == 1 {
            true => times(uniformizer)?.iterates(&self.sigmas[0].column(0), n)?,
            false => self.sigmas[0].clone(),
        };
        // The coefficients of vⁱ, for each of those elements in turn.
        let row = |(sigma, term): (&Matrix, &Matrix)| {
            let images = sigma.mul(&spanning)?.vectors();
            let blocks: Result<Vec<_>> = images.iter().map(|x| times(x)?.mul(term)).collect();
            Ok(Matrix::beside(&blocks?))
        };
        let rows: Result<Vec<_>> = self.sigmas.iter().zip(&terms).map(row).collect();
        Ok(Some(Matrix::stacked(&rows?)))
    }

    /// Elements y of a lattice in L for which c·N(y) is a unit at P, each with that unit.
    fn unit_norms(
        &self,
        lattice: &Matrix,
        c: &FieldElement,
        place: &FinitePlace,
    ) -> impl Iterator<Item = Result<(Vector, Vector)>> {
        let (extension, mut random) = (self.algebra.extension(), fastrand::Rng::with_seed(0));
        let draw = move |attempt| {
            let coordinates = (0..lattice.width()).map(|_| random.i64(-9..=9));
            let y = match attempt {
                0 => lattice.vector(0),
                _ => lattice.apply(&Vector::new(coordinates))?,
            };
            let norm = extension.norm(&self.integers.element(extension.field(), &y)?)?;
            let value = self.below.column(&norm.mul(c)?)?;
            let is_unit = !value.is_zero() && self.below.nf.valuation(&value, &place.ideal)? == 0;
            Ok(is_unit.then_some((y, value)))
        };
        (0..DRAWS * lattice.width())
            .map(draw)
            .filter_map(Result::transpose)
    }

    /// Some z in I with a·N(z) ≡ 1 (mod P): a generator of I at P times an n-th root in K.
    fn tame_solution(&self, place: &FinitePlace, ideal: &Matrix) -> Result<Option<Vector>> {
        let (l, below, integers) = (self.algebra.extension(), self.below, self.integers);
        for pair in self.unit_norms(ideal, self.algebra.a(), place) {
            let (y, value) = pair?;
            let inverse = below.column(&below.element(l.base(), &value)?.inverse()?)?;
            if let Some(root) = below.nf.root_modulo(&inverse, l.degree(), &place.ideal)? {
                let root = l.field().embed(&below.element(l.base(), &root)?)?;
                return Ok(Some(integers.nf.mul(&integers.column(&root)?, &y)?));
            }
        }
        Ok(None)
    }

    /// Some z in I with a·N(z) ≡ 1 (mod Pᵏ): a generator of I at P times powers of random units,
    /// whose exponents come from discrete logarithms in (O_K/Pᵏ)*.
    fn wild_solution(&self, place: &FinitePlace, ideal: &Matrix, k: i64) -> Result<Option<Vector>> {
        let (a, centre) = (self.algebra.a(), self.algebra.centre());
        let Some((y, value)) = self.unit_norms(ideal, a, place).next().transpose()? else {
            return Ok(None);
        };
        let (one, count) = (centre.one(), centre.absolute_degree() + 16);
        let units = self.unit_norms(&self.sigmas[0], &one, place).take(count);
        let (units, norms): (Vec<Vector>, Vec<Vector>) = units.collect::<Result<_>>()?;
        let values = [&[value], &norms[..]].concat();
        let (orders, logarithms) = self.below.nf.logarithms_modulo(&values, &place.ideal, k)?;
        let system = Matrix::rational(&logarithms[1..]).integral()?;
        let Some(exponents) = system.solve_modulo(&logarithms[0].times(-1)?, &orders)? else {
            return Ok(None);
        };
        let exponents = exponents.modulo(&orders.entry(0)?)?.integers()?;
        let (nf, modulus) = (&self.integers.nf, place.prime().pow(k as u32));
        let mut product = Vector::unit(y.len(), 0);
        for bit in (0..exponents.iter().map(BigInt::bits).max().unwrap_or(0)).rev() {
            product = nf.mul(&product, &product)?.modulo(&modulus)?;
            for (unit, _) in units.iter().zip(&exponents).filter(|(_, k)| k.bit(bit)) {
                product = nf.mul(&product, unit)?.modulo(&modulus)?;
            }
        }
        Ok(Some(nf.mul(&product, &y)?))
    }
}
