//! The solutions of a norm equation among the S-units, which stay products of powers until the end.

use std::cell::Cell;
use std::collections::HashMap;
use std::f64::consts::LN_2;

use num_traits::{One, Signed, Zero};

use super::short::{self, Size};
use crate::context::Context;
use crate::field::log2;
use crate::field::{Field, FieldElement, Integers};
use crate::lattice::{Lattice, Metric};
use crate::linear::{ComplexMatrix, IntegerMatrix, Matrix, Vector};
use crate::pari::{Bits, Complex, PowerProduct, PrimeIdeal};
use crate::{BigInt, Error, Result, ensure};

/// A longer solution is not multiplied out.
const MAX_BITS: f64 = (1 << 20) as f64;

/// Elements of L as products of powers of small ones.
struct Products<'a> {
    field: &'a Field,
    integers: &'a Integers,
    /// The small elements, as columns on the integral basis.
    factors: Vec<Vector>,
    /// A column of exponents for each product.
    exponents: Matrix,
}

/// The smallest solution that was found among the units outside some primes.
pub(super) struct Solutions<'a> {
    product: Products<'a>,
    size: Size,
}

impl<'a> Solutions<'a> {
    /// `None` if no unit outside `primes`, which include those of the value, is a solution.
    pub(super) fn find(
        cx: &Context,
        field: &'a Field,
        value: &FieldElement,
        primes: &[BigInt],
    ) -> Result<Option<Self>> {
        cx.step("class group and S-units", field)?;
        let (integers, mut places) = (field.integers(&cx.primes)?, Vec::new());
        for p in primes {
            places.extend(integers.nf.primes_above(p)?);
        }
        let units = Products::new(field, integers, integers.bnf()?.s_units(&places)?);
        let Some(relations) = units.relations(cx, value, primes)? else {
            return Ok(None);
        };
        cx.step("lattice reduction", field)?;
        let (exponents, size) = units.shortest(&relations, &places)?;
        let exponents = units.exponents.mul(&Matrix::rational([&exponents]))?;
        let used = exponents.transpose().nonzero_columns();
        let product = match used.is_empty() {
            true => Products { exponents, ..units },
            false => Products {
                factors: used.iter().map(|&i| units.factors[i].clone()).collect(),
                exponents: exponents.select_rows(used),
                ..units
            },
        };
        Ok(Some(Self { product, size }))
    }

    /// About the length of the solution's numbers.
    pub(super) fn bits(&self) -> f64 {
        let denominator_bits = self.size.denominator.bits() as f64;
        self.size.numerator_bits.max(denominator_bits)
    }

    pub(super) fn can_be_written(&self) -> bool {
        self.bits() <= MAX_BITS
    }

    /// Multiplies it out, by rounding its coordinates. The caller checks the norm.
    pub(super) fn smallest(&self) -> Result<FieldElement> {
        if !self.can_be_written() {
            return Err(Error::Inconclusive(format!(
                "the value is a norm, but the solution that was found has {:.0} bits",
                self.bits()
            )));
        }
        let (field, integers) = (self.product.field, self.product.integers);
        let bits = self.bits() as u64 + integers.nf.discriminant()?.bits() + 32;
        let (basis, logarithms) = self.product.logarithms(bits, |z| Ok(z.clone()))?;
        let (values, denominator) = (logarithms.exp(Bits(bits + 64))?, &self.size.denominator);
        let column = basis
            .left_divide(&values)?
            .times(&Complex::exact(denominator))?;
        let column = column.real_part()?.round()?.vector(0);
        integers.element(field, &column.over(denominator)?)
    }
}

impl<'a> Products<'a> {
    fn new(field: &'a Field, integers: &'a Integers, products: Vec<PowerProduct>) -> Self {
        let (mut factors, mut positions, mut exponents) =
            (Vec::new(), HashMap::new(), HashMap::new());
        let count = products.len();
        for (j, product) in products.into_iter().enumerate() {
            for (factor, k) in product.factors {
                let i = *positions.entry(factor.clone()).or_insert_with(|| {
                    factors.push(factor);
                    factors.len() - 1
                });
                *exponents.entry((i, j)).or_insert(BigInt::ZERO) += k;
            }
        }
        let entries = exponents.into_iter().map(|((i, j), k)| (i, j, k));
        let exponents = IntegerMatrix::from_entries(factors.len(), count, entries).into();
        Self {
            field,
            integers,
            factors,
            exponents,
        }
    }

    /// The lattice of the (k, m) for which the product with the exponents k has the norm valueᵐ;
    /// `None` if m = 1 does not occur.
    fn relations(
        &self,
        cx: &Context,
        value: &FieldElement,
        primes: &[BigInt],
    ) -> Result<Option<Matrix>> {
        let (base, count) = (self.field.base(), self.exponents.width());
        let (below, mut norms) = (base.integers(&cx.primes)?, Vec::new());
        for factor in &self.factors {
            norms.push(match base.is_rationals() {
                true => Vector::new([&self.integers.nf.norm(factor)?]),
                false => {
                    below.column(&self.integers.element(self.field, factor)?.norm_to_base()?)?
                }
            });
        }
        let exponents = self.exponents.integral()?;
        let norm = |j| {
            let factors = exponents.nonzero_in(j).map(|(i, k)| (norms[i].clone(), k));
            PowerProduct {
                factors: factors.collect(),
            }
        };
        let mut all = Vec::from_iter((0..count).map(norm));
        all.push(below.column(&value.inverse()?)?.into());
        let columns = below.bnf()?.s_unit_exponents(primes, &all)?;
        let system = Matrix::rational(&columns);

        let (hermite, change) = system.integral()?.hermite_with_change()?;
        let kernel = change.select(0..system.width() - hermite.width());
        if kernel.select_rows([count]).content()?.is_one() {
            return Ok(Some(kernel.select_rows(0..=count)));
        }
        let others = system.select((0..system.width()).filter(|&j| j != count));
        let moduli = Vector::zero(system.height());
        let solution = others.integral()?.solve_modulo(&columns[count], &moduli)?;
        ensure(
            solution.is_none(),
            "two routines disagree on a linear system",
        )?;
        Ok(None)
    }

    /// The embeddings of the integral basis, and the logarithms of a multiplicative `part` of those of
    /// each product, to about so many bits after the point.
    fn logarithms(
        &self,
        bits: u64,
        part: fn(&ComplexMatrix) -> Result<ComplexMatrix>,
    ) -> Result<(ComplexMatrix, ComplexMatrix)> {
        let (n, sizes) = (self.field.absolute_degree() as u64, self.integers.basis());
        let f = self.field.polynomial();
        let coefficients = f.into_iter().flat_map(|f| f.coefficients());
        let height = coefficients.map(FieldElement::height).max().unwrap_or(0);
        let wanted = bits + self.exponents.longest_integer() + 32;
        let longest = self.factors.iter().map(Vector::longest_integer).max();
        let lost = 2 * (sizes.longest_integer() + height) + 4 * longest.unwrap_or(0);
        let precision = Bits(wanted + lost + 8 * n + 32);
        let embeddings = self.field.complex_embeddings(precision)?;
        let basis =
            ComplexMatrix::of_embeddings(&embeddings)?.mul(&ComplexMatrix::exact(&sizes))?;
        let values = basis.mul(&ComplexMatrix::exact(&Matrix::rational(&self.factors)))?;
        let (kept, exponents) = (Bits(wanted + 32), ComplexMatrix::exact(&self.exponents));
        let logarithms = part(&values.to_precision(kept)?)?.log(kept)?;
        Ok((basis, logarithms.mul(&exponents)?))
    }

    /// The exponents of a small solution, and its size. The last product must be a root of unity.
    fn shortest(&self, relations: &Matrix, places: &[PrimeIdeal]) -> Result<(Vector, Size)> {
        let (count, mut columns, mut weights) = (self.exponents.width(), Vec::new(), Vec::new());
        for place in places {
            let valuations = self.integers.nf.valuations(&self.factors, place)?;
            columns.push(Vector::new(valuations));
            weights.push(((8.0 * (log2(&place.p) * LN_2 * place.f as f64)) as i64).into());
        }
        // The valuations and the real logarithms have a row for each product, and a column for each place.
        let columns = Matrix::from_vectors(self.exponents.field(), self.factors.len(), &columns);
        let valuations = self.exponents.transpose().mul(&columns)?;
        let finite = ComplexMatrix::exact(&valuations.mul(&IntegerMatrix::diagonal(&weights))?);
        let torsion = ComplexMatrix::exact(&Matrix::rational([&Vector::unit(count, count - 1)]));
        let heavy = Complex::exact(1).shift(self.exponents.longest_integer() as i64 + 24)?;
        let heavy = ComplexMatrix::from_columns([[heavy]])?;
        let last = Cell::new(None);
        let embedding = |Bits(bits)| {
            let infinite = self
                .logarithms(bits, ComplexMatrix::norm)?
                .1
                .shift(-1)?
                .transpose()?;
            let all =
                ComplexMatrix::beside(&[finite.clone(), infinite.shift(3)?, torsion.clone()])?;
            last.set(Some(infinite));
            ComplexMatrix::block_diagonal(&[all, heavy.clone()])?.transpose()
        };
        let reduced = Lattice::with_basis(relations).reduce(Metric::Embedding(&embedding))?;

        let (mut start, mut moves) = (None, Vec::new());
        for vector in reduced.basis()?.vectors() {
            match vector.entry(count)? {
                m if m.is_zero() => moves.push(vector.slice(0..count)),
                m if m.abs().is_one() => start = Some(vector.slice(0..count).times(&m)?),
                _ => {}
            }
        }
        let lost = || Error::internal("reduction lost a solution");
        let (start, infinite) = start.zip(last.take()).ok_or_else(lost)?;
        let vectors = Matrix::rational([&start].into_iter().chain(&moves));
        let measures = ComplexMatrix::beside(&[ComplexMatrix::exact(&valuations), infinite])?;
        let images = measures.transpose()?.mul(&ComplexMatrix::exact(&vectors))?;
        let doubles = |image: &Vec<Complex>| image.iter().map(Complex::to_f64).collect();
        let images: Result<Vec<_>, _> = images.columns().iter().map(doubles).collect();
        let (combination, size) = short::shorten(&images?, places);
        Ok((vectors.apply(&Vector::new(combination))?, size))
    }
}
