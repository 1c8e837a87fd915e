//! A lattice of full rank in an algebra over a number field.

use std::sync::{Arc, OnceLock};

use num_traits::One;

use super::products::{Products, Space};
use crate::lattice::{Modulus, Subgroup};
use crate::{Algebra, BigInt, Element, Matrix, Result};

/// A lattice over Z that spans an algebra, with a chosen basis. Its methods take and give elements
/// as columns on that basis, unless they are said to be flat. Clones are cheap.
#[derive(Clone, Debug)]
pub(crate) struct FullLattice<A = Algebra> {
    algebra: A,
    /// Lattices that are made from each other share this. One that is written down may never need it.
    products: Arc<OnceLock<Products>>,
    basis: Matrix,
    inverse: OnceLock<Matrix>,
    /// The basis in coordinates on the integers of a cyclic algebra's L, if it was found so.
    pub(crate) on_integers: Option<Matrix>,
}

impl<A: Space> FullLattice<A> {
    /// The lattice with these flat columns as its basis, and their inverse if that is known.
    pub(crate) fn new(algebra: &A, basis: Matrix, inverse: Option<Matrix>) -> Self {
        Self {
            algebra: algebra.clone(),
            products: Arc::default(),
            basis,
            inverse: inverse.map_or_else(OnceLock::new, OnceLock::from),
            on_integers: None,
        }
    }

    /// Another lattice in the same algebra.
    pub(crate) fn with_basis(&self, basis: Matrix, inverse: Option<Matrix>) -> Self {
        Self {
            products: self.products.clone(),
            ..Self::new(&self.algebra, basis, inverse)
        }
    }

    pub(crate) fn algebra(&self) -> &A {
        &self.algebra
    }

    /// The basis, as flat columns.
    pub(crate) fn basis(&self) -> &Matrix {
        &self.basis
    }

    pub(crate) fn rank(&self) -> usize {
        self.basis.width()
    }

    /// The matrix from flat coordinates to those on the basis.
    pub(crate) fn inverse(&self) -> Result<&Matrix> {
        once(&self.inverse, || self.basis.inverted())
    }

    pub(crate) fn products(&self) -> Result<&Products> {
        once(&self.products, || Products::new(&self.algebra))
    }

    /// The matrix on this basis of a linear map on flat columns.
    pub(crate) fn matrix_of(&self, map: &Matrix) -> Result<Matrix> {
        self.inverse()?.mul(&map.mul(&self.basis)?)
    }

    /// The matrix of y ↦ x·y.
    pub(crate) fn left(&self, x: &Matrix) -> Result<Matrix> {
        self.matrix_of(&self.products()?.left(&self.basis.mul(x)?)?)
    }

    /// The matrix of y ↦ y·x.
    pub(crate) fn right(&self, x: &Matrix) -> Result<Matrix> {
        self.matrix_of(&self.products()?.right(&self.basis.mul(x)?)?)
    }

    /// The Gram matrix of Tr(x·y), for the reduced trace down to Q.
    pub(crate) fn trace_form(&self) -> Result<Matrix> {
        self.products()?.trace_form.gram(&self.basis)
    }

    /// The preimage of a subgroup of L/q·L.
    pub(super) fn sublattice(&self, part: &Subgroup) -> Result<Self> {
        let inverse = part.scaled_inverse.mul(self.inverse()?)?;
        let inverse = inverse.over(part.modulus.clone())?;
        Ok(self.with_basis(self.basis.mul(&part.basis)?, Some(inverse)))
    }

    /// That preimage divided by q, and the index of this lattice in it.
    pub(super) fn superlattice(&self, part: &Subgroup) -> Result<(Self, BigInt)> {
        let basis = self.basis.mul(&part.basis)?.over(part.modulus.clone())?;
        let inverse = part.scaled_inverse.mul(self.inverse()?)?;
        let index = part.pivots.iter().map(|x| &part.modulus / x).product();
        Ok((self.with_basis(basis, Some(inverse)), index))
    }

    /// The sum with the group that some flat columns span, and the index of this lattice in it.
    pub(super) fn plus(&self, columns: &Matrix) -> Result<(Self, BigInt)> {
        let (numerators, q) = self.inverse()?.mul(columns)?.fractional_part().cleared()?;
        if q.is_one() {
            return Ok((self.clone(), q));
        }
        let outside = numerators.select(numerators.nonzero_columns());
        self.superlattice(&Modulus::Composite(q).span(&outside)?)
    }
}

impl FullLattice {
    /// The rational coordinates of an element of the algebra.
    pub(super) fn column(&self, x: &Element) -> Result<Matrix> {
        (self.inverse()?).mul(&Matrix::rational([x.require_in(&self.algebra)?]))
    }

    /// The coordinates of an element; `None` if it is not in the lattice.
    pub(crate) fn coordinates(&self, x: &Element) -> Result<Option<Vec<BigInt>>> {
        Ok(self.column(x)?.vector(0).integers().ok())
    }

    /// Whether all of at least one element lie in the lattice.
    pub(crate) fn contains(&self, elements: &[Element]) -> Result<bool> {
        let flat = Element::matrix_of(elements).flat();
        Ok(self.inverse()?.mul(&flat)?.is_integral())
    }
}

/// The value in a cell, which is computed when it is first needed. An error is not kept.
pub(crate) fn once<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}
