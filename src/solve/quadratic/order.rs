//! Elements with given squares in an algebra of degree 2 over Q, from the quadratic form on an order.

use num_traits::Zero;

use super::forms::{diagonal, isotropic_vector};
use crate::context::Context;
use crate::lattice::Lattice;
use crate::order::Maximal;
use crate::{Algebra, BigInt, Element, Matrix, Result, ensure};

/// An order whose discriminant has been factored. The determinants of the forms below have no other
/// primes but 2 and those of the squares that are asked for.
pub(super) struct KnownOrder {
    algebra: Algebra,
    basis: Matrix,
    /// Half the reduced trace, as a row.
    mean: Matrix,
    /// The map x ↦ x − Trd(x)/2.
    pure: Matrix,
    /// The Gram matrix of Trd(x²)/2, which is x² where the trace is zero.
    squares: Matrix,
}

impl KnownOrder {
    pub(super) fn new(algebra: &Algebra, basis: Matrix) -> Result<Self> {
        let lefts = algebra
            .basis()
            .iter()
            .map(Element::left_matrix)
            .collect::<Result<Vec<_>>>()?;
        let traces: Result<Vec<_>> = lefts.iter().map(Matrix::trace).collect();
        let mean = Matrix::from_rows(algebra.centre(), &[traces?])?.over(BigInt::from(4))?;
        let scalar = Matrix::rational([algebra.one().flat()]).mul(&mean)?;
        Ok(Self {
            algebra: algebra.clone(),
            basis,
            pure: Matrix::rational_identity(4).sub(&scalar)?,
            squares: mean.mul(&Matrix::beside(&lefts))?.reshaped(4),
            mean,
        })
    }

    pub(super) fn maximal(cx: &Context, algebra: &Algebra) -> Result<Self> {
        Self::new(algebra, Maximal::of(cx, algebra)?.order.basis().clone())
    }

    /// A basis of the parts of trace zero of the order's elements.
    fn pure_parts(&self) -> Result<Matrix> {
        let parts = self.pure.mul(&self.basis)?;
        match parts.nonzero_columns() {
            three if three.len() == 3 => Ok(parts.select(three)),
            _ => Lattice::spanned_by(&parts)?.short_basis(),
        }
    }

    /// A nonzero element with the square 0, in an algebra that is split.
    pub(super) fn nilpotent(&self, cx: &Context) -> Result<Element> {
        let span = self.pure_parts()?;
        let point = isotropic_vector(cx, &self.squares.gram(&span)?)?;
        Ok(Element::new(
            &self.algebra,
            span.apply(&point)?.primitive_part()?,
        ))
    }

    /// Anticommuting elements with the squares a and b, in a division algebra isomorphic to (a, b).
    pub(super) fn frame(&self, cx: &Context, a: &BigInt, b: &BigInt) -> Result<[Element; 2]> {
        let i = self.with_square(cx, &self.pure_parts()?, a)?;
        let j = self.with_square(cx, &self.plane_across(&i)?, b)?;
        Ok([i, j])
    }

    /// An element with the square c in the span of some columns of trace zero.
    fn with_square(&self, cx: &Context, span: &Matrix, c: &BigInt) -> Result<Element> {
        let blocks = [self.squares.gram(span)?, diagonal(&[-c])];
        let point = isotropic_vector(cx, &Matrix::block_diagonal(&blocks))?;
        let last = point.entry(span.width())?;
        ensure(!last.is_zero(), "a division algebra has an isotropic norm")?;
        let flat = span.apply(&point.slice(0..span.width()))?;
        Ok(Element::new(&self.algebra, flat.over(&last)?))
    }

    /// A basis of the elements that anticommute with `i`, whose square is an integer.
    ///
    /// They are commutators with the right order of O + O·i. That order contains i and has no new
    /// primes in its discriminant, so the denominator of i is never factored.
    fn plane_across(&self, i: &Element) -> Result<Matrix> {
        let ideal = with_multiples(&self.basis, i)?;
        let conjugates = ideal.sub(&self.pure.mul(&ideal)?.times(BigInt::from(2))?)?;
        let times = |y: &Element| y.right_matrix()?.mul(&conjugates);
        let products: Result<Vec<_>> = self.algebra.elements(&ideal).iter().map(times).collect();
        let right_order = Matrix::beside(&products?);
        let scale = self.mean.mul(&right_order)?.content()?;
        let commutator = i.left_matrix()?.sub(&i.right_matrix()?)?;
        Lattice::spanned_by(&commutator.mul(&right_order)?.over(scale)?)?.short_basis()
    }
}

/// Anticommuting elements with given squares a and b, in a division algebra over Q that is isomorphic
/// to (a, b). Beside those, only the discriminant of the order with this basis is factored.
pub(crate) fn frame_in_order(
    cx: &Context,
    algebra: &Algebra,
    basis: &Matrix,
    [a, b]: [&BigInt; 2],
) -> Result<[Element; 2]> {
    KnownOrder::new(algebra, basis.clone())?.frame(cx, a, b)
}

/// The Gram matrix of the reduced norm, which is 2·(Trd(x)/2)² − Trd(x²)/2.
pub(crate) fn norm_form(algebra: &Algebra) -> Result<Matrix> {
    let KnownOrder { mean, squares, .. } = KnownOrder::new(algebra, Matrix::rational_identity(4))?;
    mean.transpose()
        .mul(&mean)?
        .times(BigInt::from(2))?
        .sub(&squares)
}

/// A short basis of M + M·x.
pub(super) fn with_multiples(module: &Matrix, x: &Element) -> Result<Matrix> {
    let multiples = x.right_matrix()?.mul(module)?;
    Lattice::spanned_by(&Matrix::beside([module, &multiples]))?.short_basis()
}
