//! An algebra as a Euclidean space, in which its elements of small rank are short.

use super::numerical;
use super::weights::Weights;
use crate::algebra::Form;
use crate::context::Context;
use crate::field::{Field, FieldElement, Integers};
use crate::lattice::{Lattice, Metric, Reduced};
use crate::linear::{ComplexMatrix, Matrix, Vector};
use crate::order::Order;
use crate::pari::Bits;
use crate::{Algebra, Element, Result};

/// Coordinates on an algebra, with a length. Lattices and columns are given in those coordinates.
pub(super) struct EuclideanSpace {
    pub(super) algebra: Algebra,
    /// Turns each block of coordinates into a block of an element's flat coordinates.
    to_flat: Matrix,
    from_flat: Matrix,
    /// For b bits, a real matrix E with errors of about 2⁻ᵇ, such that |E·x| is the length of x in
    /// an embedding of the algebra in ∏ Mₙ(C).
    embedding: Box<dyn Fn(Bits) -> Result<ComplexMatrix> + Send + Sync>,
}

impl EuclideanSpace {
    pub(super) fn of(cx: &Context, algebra: &Algebra) -> Result<Self> {
        match algebra.form() {
            Form::Quaternion(h) => {
                let (k, squares) = (h.centre(), [h.a().clone(), h.b().clone()]);
                Self::graded(algebra, k, k.integers(&cx.primes)?, &squares)
            }
            Form::Cyclic(cyclic) => {
                let (l, power) = (cyclic.extension(), [cyclic.a().clone()]);
                Self::graded(algebra, l.field(), l.integers(&cx.primes)?, &power)
            }
            Form::Bicyclic(_) | Form::Generalized(_) | Form::Table(_) | Form::Matrix(_) => {
                Ok(Self {
                    algebra: algebra.clone(),
                    to_flat: Matrix::rational_identity(1),
                    from_flat: Matrix::rational_identity(1),
                    embedding: Box::new(numerical::embedding(algebra.clone())),
                })
            }
        }
    }

    /// For an algebra ⊕ F·wᵢ in which the wᵢ are multiples of unitary matrices: the coordinates on
    /// the integral basis of F. The wᵢ are the products of powers of some v, with vⁿ in `powers`, and
    /// |Σ cᵢ·wᵢ|² is the sum of |τ(cᵢ)|²·|τ(wᵢⁿ)|^(2/n) over all i and all embeddings τ of F.
    fn graded(
        algebra: &Algebra,
        field: &Field,
        integers: &Integers,
        powers: &[FieldElement],
    ) -> Result<Self> {
        let weights = Weights::new(field, integers, powers, algebra.degree())?;
        Ok(Self {
            algebra: algebra.clone(),
            to_flat: integers.basis(),
            from_flat: integers.inverse(),
            embedding: Box::new(move |bits| ComplexMatrix::block_diagonal(&weights.blocks(bits)?)),
        })
    }

    /// The flat coordinates of some columns.
    pub(super) fn flat(&self, columns: &Matrix) -> Result<Matrix> {
        self.to_flat.blockwise(columns)
    }

    pub(super) fn elements(&self, columns: &Matrix) -> Result<Vec<Element>> {
        Ok(self.algebra.elements(&self.flat(columns)?))
    }

    pub(super) fn element(&self, column: &Vector) -> Result<Element> {
        Ok(self.elements(&Matrix::rational([column]))?.swap_remove(0))
    }

    /// The coordinates of at least one element, as columns.
    pub(super) fn columns(&self, elements: &[Element]) -> Result<Matrix> {
        (self.from_flat).blockwise(&Matrix::rational(elements.iter().map(Element::flat)))
    }

    pub(super) fn lattice(&self, order: &Order) -> Result<Lattice> {
        Ok(match &order.on_integers {
            Some(basis) => Lattice::with_basis(basis),
            None => Lattice::with_basis(&self.from_flat.blockwise(order.basis())?),
        })
    }

    /// A basis over Q of K·x.
    pub(super) fn multiples(&self, x: &Element) -> Result<Matrix> {
        let flat = Element::matrix_of(std::slice::from_ref(x)).restricted()?;
        self.from_flat.blockwise(&flat)
    }

    /// An integer matrix whose columns have the lengths and angles of a reduced basis, up to a factor.
    pub(super) fn metric_on(&self, basis: &Matrix) -> Result<Matrix> {
        let embedding = (self.embedding)(Bits(96 + basis.longest_integer()))?;
        let image = embedding.mul(&ComplexMatrix::exact(basis))?.shift(64)?;
        image.shift(48 - image.integer_bits()? as i64)?.round()
    }

    pub(super) fn reduce(&self, lattice: &Lattice) -> Result<Reduced> {
        lattice.reduce(Metric::Embedding(&self.embedding))
    }

    /// The same for a lattice of pairs of elements, one column above the other.
    pub(super) fn reduce_pairs(&self, lattice: &Lattice) -> Result<Reduced> {
        let doubled = |bits| ComplexMatrix::block_diagonal(&vec![(self.embedding)(bits)?; 2]);
        lattice.reduce(Metric::Embedding(&doubled))
    }

    pub(super) fn reduce_modulo(&self, lattice: &Lattice, subspace: &Matrix) -> Result<Reduced> {
        lattice.reduce_modulo(subspace, Metric::Embedding(&self.embedding))
    }

    pub(super) fn reduce_modulo_centre(&self, order: &Order) -> Result<Reduced> {
        self.reduce_modulo(&self.lattice(order)?, &self.multiples(&self.algebra.one())?)
    }
}
