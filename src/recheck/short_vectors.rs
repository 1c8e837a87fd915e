//! The short elements of a lattice in a totally definite quaternion algebra, with no floating point.

use std::ops::ControlFlow;

use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::confirm;
use crate::context::Context;
use crate::lattice::{Lattice, Metric};
use crate::linear::Vector;
use crate::{Algebra, BigInt, BigRational, Element, Error, FieldElement, Matrix, Result};

const NODES_PER_REPORT: u64 = 1 << 18;

/// A lattice with the form Tr(nrd(x)/c).
pub(super) struct Quadratic<'a> {
    cx: &'a Context<'a>,
    algebra: Algebra,
    basis: Matrix,
    /// The form is this times Σ yᵢ²/(dᵢ₋₁·dᵢ), for the leading minors dᵢ of an integer matrix.
    scale: BigRational,
    /// Row i gives the linear form yᵢ, and has dᵢ in column i.
    rows: Vec<Vec<BigInt>>,
}

/// The bilinear form over K with the values nrd(x), on the algebra's basis.
pub(super) fn polar_form(algebra: &Algebra) -> Result<Matrix> {
    let (basis, mut rows) = (algebra.basis(), Vec::new());
    for x in &basis {
        let polar = |y: &Element| x.add(y)?.reduced_norm()?.sub(&x.sub(y)?.reduced_norm()?);
        rows.push(basis.iter().map(polar).collect::<Result<Vec<_>>>()?);
    }
    Matrix::from_rows(algebra.centre(), &rows)?.over(BigInt::from(4))
}

impl<'a> Quadratic<'a> {
    /// For the lattice that some elements span over Z. It fails unless the form is definite.
    pub(super) fn new(cx: &'a Context<'a>, elements: &[Element], c: &FieldElement) -> Result<Self> {
        let (algebra, field) = (elements[0].algebra(), c.field());
        let lattice = Lattice::spanned_by(&Element::matrix_of(elements))?;
        let whole = Matrix::rational_identity(algebra.absolute_dimension()).regrouped(field);
        let values = polar_form(algebra)?.scale(&c.inverse()?)?.gram(&whole)?;
        let traces =
            |row: &Vec<FieldElement>| row.iter().map(FieldElement::absolute_trace).collect();
        let rows: Result<Vec<Vec<_>>> = values.rows().iter().map(traces).collect();
        let form = Matrix::from_rows(field.prime_field(), &rows?)?;
        let basis = lattice.reduce(Metric::Gram(&form))?.basis_as_reduced()?;
        let is_same = Lattice::spanned_by(&basis)?.basis() == lattice.basis();
        confirm(is_same, "a reduction has changed a lattice")?;
        let (gram, denominator) = form.gram(&basis)?.cleared()?;
        let mut rows = Vec::new();
        for i in 0..gram.width() {
            let top = gram.select_rows(0..=i);
            let minor = top.select(0..=i).integral()?.determinant()?;
            confirm(minor.is_positive(), "a norm form is not definite")?;
            let solved = top.select(0..=i).left_divide(&top)?.select_rows([i]);
            rows.push(solved.times(minor)?.transpose().vector(0).integers()?);
        }
        Ok(Self {
            cx,
            algebra: algebra.clone(),
            basis,
            scale: BigRational::new(BigInt::one(), denominator),
            rows,
        })
    }

    /// The least value at a nonzero element, and one element that takes it.
    pub(super) fn minimum(&self) -> Result<(BigRational, Element)> {
        let mut least = (self.rows[0][0].clone(), self.element(&[BigInt::one()])?);
        while let Some(shorter) =
            self.search(&least.0 - 1, false, |x, value| Ok(Some((value, x))))?
        {
            least = shorter;
        }
        Ok((&self.scale * least.0, least.1))
    }

    /// The first result of `visit` on the elements with a positive value, one of each pair ±x.
    pub(super) fn find<T>(
        &self,
        value: &BigRational,
        mut visit: impl FnMut(Element) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        match value / &self.scale {
            bound if bound.is_integer() => self.search(bound.to_integer(), true, |x, _| visit(x)),
            _ => Ok(None),
        }
    }

    fn element(&self, coordinates: &[BigInt]) -> Result<Element> {
        let column = Vector::new(coordinates).resized(self.rows.len());
        Ok(Element::new(&self.algebra, self.basis.apply(&column)?))
    }

    fn search<T>(
        &self,
        bound: BigInt,
        is_exact: bool,
        mut visit: impl FnMut(Element, BigInt) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let mut walk = Walk {
            form: self,
            x: vec![BigInt::ZERO; self.rows.len()],
            bound,
            is_exact,
            nodes: 0,
        };
        let mut leaf = |x: &[BigInt], value| visit(self.element(x)?, value);
        let end = walk.descend(self.rows.len() - 1, BigInt::ZERO, &mut leaf)?;
        Ok(end.break_value())
    }
}

struct Walk<'a> {
    form: &'a Quadratic<'a>,
    x: Vec<BigInt>,
    bound: BigInt,
    /// Whether only the bound itself is wanted.
    is_exact: bool,
    nodes: u64,
}

impl Walk<'_> {
    /// `above` is dᵢ times the part of the sum after level i, which is an integer.
    fn descend<T>(
        &mut self,
        i: usize,
        above: BigInt,
        leaf: &mut impl FnMut(&[BigInt], BigInt) -> Result<Option<T>>,
    ) -> Result<ControlFlow<T>, Error> {
        self.nodes += 1;
        if self.nodes.is_multiple_of(NODES_PER_REPORT) {
            (self.form.cx).step("rechecking an enumeration", self.form.algebra.centre())?;
        }
        let (row, one) = (&self.form.rows[i], BigInt::one());
        let (own, before) = (
            &row[i],
            i.checked_sub(1).map_or(&one, |k| &self.form.rows[k][k]),
        );
        let room = before * (own * &self.bound - &above);
        let (reach, is_edge) = (room.abs().sqrt(), self.is_exact && i == 0);
        if room.is_negative() || is_edge && &reach * &reach != room {
            return Ok(ControlFlow::Continue(()));
        }
        let offset: BigInt = row
            .iter()
            .zip(&self.x)
            .skip(i + 1)
            .map(|(t, x)| t * x)
            .sum();
        let (mut x, last) = (
            (-&reach - &offset).div_ceil(own),
            (&reach - &offset).div_floor(own),
        );
        if self.x[i + 1..].iter().all(Zero::is_zero) {
            x = u8::from(i == 0).into();
        }
        while x <= last {
            let y = own * &x + &offset;
            let sum = (before * &above + &y * &y) / own;
            self.x[i] = x.clone();
            if i > 0 {
                if let found @ ControlFlow::Break(_) = self.descend(i - 1, sum, leaf)? {
                    return Ok(found);
                }
            } else if (!is_edge || sum == self.bound)
                && let Some(found) = leaf(&self.x, sum)?
            {
                return Ok(ControlFlow::Break(found));
            }
            x = if is_edge && x < last {
                last.clone()
            } else {
                x + 1
            };
        }
        Ok(ControlFlow::Continue(()))
    }
}
