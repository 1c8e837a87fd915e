//! A quaternion algebra in any form as a Euclidean space, to any precision.

use super::completions::{Completion, Completions};
use crate::context::Context;
use crate::field::Integers;
use crate::lattice::{Lattice, Metric};
use crate::linear::{ComplexMatrix, Vector};
use crate::pari::{Bits, Complex};
use crate::solve::quadratic::{square, traceless};
use crate::{Algebra, Element, Error, FieldElement, Matrix, Result};

/// The algebra on a basis 1, i, j, i·j with i² = a and j² = b. At each infinite place, i/√−a and
/// j/√−b are Hamilton's i and j.
pub(super) struct Space<'a> {
    integers: &'a Integers,
    real_count: usize,
    squares: [FieldElement; 2],
    /// From flat columns to four blocks of coordinates on the integral basis of K, and back.
    to_frame: Matrix,
    from_frame: Matrix,
}

/// The values of the integral basis at a place, and those of a and b.
struct Values {
    row: ComplexMatrix,
    squares: [Complex; 2],
    completion: Completion,
}

impl<'a> Space<'a> {
    pub(super) fn of(cx: &Context, algebra: &'a Algebra) -> Result<Self> {
        let i = invertible(algebra, traceless)?;
        let j = invertible(algebra, |y| i.mul(y)?.sub(&y.mul(&i)?))?;
        let frame = [algebra.one(), i.clone(), j.clone(), i.mul(&j)?];
        let integers = algebra.centre().integers(&cx.primes)?;
        let from_frame = Element::matrix_of(&frame).restricted()?;
        let from_frame = from_frame.mul(&integers.basis().repeated(4))?;
        Ok(Self {
            integers,
            real_count: algebra.centre().real_count()?,
            squares: [square(&i)?, square(&j)?],
            to_frame: from_frame.inverted()?,
            from_frame,
        })
    }

    /// a and b.
    pub(super) fn squares(&self) -> &[FieldElement; 2] {
        &self.squares
    }

    pub(super) fn completions(&self) -> Result<Completions> {
        let values = self.values(self.precision(Bits(0), &self.squares[0])?)?;
        let completions = Vec::from_iter(values.iter().map(|at| at.completion));
        Ok(Completions::new(&completions))
    }

    /// A basis, as flat columns, that is reduced for the length of x/√|`norm`|.
    pub(super) fn reduce(&self, basis: &Matrix, norm: &FieldElement) -> Result<Matrix> {
        let lattice = Lattice::with_basis(&self.to_frame.mul(basis)?);
        let margin = self.integers.column(norm)?.longest_integer() / 2;
        let embedding = |Bits(bits)| {
            let own = self.embedding(norm, Bits(bits + margin))?;
            own.shift(margin as i64)
        };
        let reduced = lattice.reduce(Metric::Embedding(&embedding))?;
        self.from_frame.mul(&reduced.basis()?)
    }

    /// The elements x/√|`norm`| for some flat columns x, laid out as the [`Completions`] say.
    pub(super) fn image(&self, columns: &Matrix, norm: &FieldElement) -> Result<ComplexMatrix> {
        let columns = self.to_frame.mul(columns)?;
        let embedding = self.embedding(norm, Bits(128 + columns.longest_integer()))?;
        embedding.mul(&ComplexMatrix::exact(&columns))
    }

    /// The working precision. A value at one place can be as small as the inverse of the product of
    /// the others.
    fn precision(&self, Bits(bits): Bits, norm: &FieldElement) -> Result<Bits> {
        let degree = norm.field().absolute_degree() as u64;
        let mut height = self.integers.nf.discriminant()?.bits();
        for x in self.squares.iter().chain([norm]) {
            let (numerator, denominator) = self.integers.column(x)?.cleared()?;
            height += numerator.longest_integer() + denominator.bits() + 8;
        }
        Ok(Bits(bits + 64 + 2 * degree * height))
    }

    fn values(&self, precision: Bits) -> Result<Vec<Values>> {
        let rows = ComplexMatrix::at_places(self.integers, precision)?.transpose()?;
        let mut all = Vec::new();
        for (index, column) in rows.split_columns()?.into_iter().enumerate() {
            let row = column.transpose()?;
            let [a, b] = [0, 1].map(|k| self.value(&row, &self.squares[k]));
            let squares = [a?, b?];
            let [a, b] = [0, 1].map(|k| squares[k].sign() > 0);
            let completion = match index < self.real_count {
                true => Completion::Real([false, a, b, a != b]),
                false => Completion::Complex,
            };
            all.push(Values {
                row,
                squares,
                completion,
            });
        }
        Ok(all)
    }

    fn value(&self, row: &ComplexMatrix, x: &FieldElement) -> Result<Complex> {
        let column = ComplexMatrix::exact(&Matrix::rational([&self.integers.column(x)?]));
        Ok(row.mul(&column)?.columns().remove(0).remove(0))
    }

    /// The real matrix of x ↦ x/√|`norm`| on the frame's coordinates.
    fn embedding(&self, norm: &FieldElement, bits: Bits) -> Result<ComplexMatrix> {
        let (precision, mut rows) = (self.precision(bits, norm)?, Vec::new());
        let root = |x: &Complex| x.square_root(precision);
        for at in self.values(precision)? {
            let scale = root(&root(&self.value(&at.row, norm)?.norm()?)?)?;
            let [a, b] = at.squares.map(|x| root(&x.mul(&Complex::exact(-1))?));
            let (a, b) = (a?, b?);
            let weights = [Complex::exact(1), a.clone(), b.clone(), a.mul(&b)?];
            for (k, weight) in weights.iter().enumerate() {
                let blocks = Complex::entries_of(&Vector::unit(4, k));
                let blocks = blocks.iter().map(|x| at.row.times(x));
                let row = ComplexMatrix::beside(&blocks.collect::<Result<Vec<_>>>()?)?;
                let row = row.times(&weight.over(&scale)?)?;
                match at.completion {
                    Completion::Real(imaginary) if imaginary[k] => rows.push(row.imaginary_part()?),
                    Completion::Real(_) => rows.push(row.real_part()?),
                    Completion::Complex => rows.extend([row.real_part()?, row.imaginary_part()?]),
                }
            }
        }
        ComplexMatrix::stacked(&rows)
    }
}

/// The first invertible image, under a linear map, of a basis element or of the sum of two. There is
/// one unless the norm vanishes on the whole image.
fn invertible(algebra: &Algebra, map: impl Fn(&Element) -> Result<Element>) -> Result<Element> {
    let basis = algebra.basis();
    for first in [algebra.zero()].iter().chain(&basis) {
        for second in &basis {
            let image = map(&first.add(second)?)?;
            if !image.reduced_norm()?.is_zero() {
                return Ok(image);
            }
        }
    }
    Err(Error::internal("a quaternion algebra has no frame"))
}
