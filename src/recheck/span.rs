//! Lattices in a semisimple algebra, where all but sums and products come from duality.

use fastrand::Rng;
use num_traits::Signed;

use super::fault;
use super::ring::{determinant, small_column};
use crate::associative::{AssociativeAlgebra, Semisimple};
use crate::error::require;
use crate::lattice::Lattice;
use crate::linear::{Matrix, Vector};
use crate::{Algebra, BigRational, Element, FieldElement, FractionalIdeal, Result};

/// Each sample reaches the least valuation at a prime with a probability above 1/4, in one factor.
const SAMPLES: usize = 1000;

/// A lattice of full rank over Z, on its Hermite basis.
#[derive(Clone)]
pub(crate) struct Span<'a> {
    ring: &'a AssociativeAlgebra,
    pub(crate) basis: Matrix,
}

impl<'a> Span<'a> {
    /// The span of some flat columns.
    pub(crate) fn of(ring: &'a AssociativeAlgebra, columns: &Matrix) -> Result<Self> {
        let basis = Lattice::spanned_by(columns)?.basis().clone();
        require(
            basis.width() == basis.height(),
            || "the elements do not span the algebra",
        )?;
        Ok(Self { ring, basis })
    }

    /// Another span in the same algebra.
    pub(crate) fn with(&self, columns: &Matrix) -> Result<Self> {
        Self::of(self.ring, columns)
    }

    pub(crate) fn coordinates(&self, columns: &Matrix) -> Result<Matrix> {
        self.basis.left_divide(columns)
    }

    pub(crate) fn holds(&self, columns: &Matrix) -> Result<bool> {
        Ok(self.coordinates(columns)?.is_integral())
    }

    /// Whether it holds 1 and its own square.
    pub(crate) fn is_order(&self) -> Result<bool> {
        Ok(self.holds(&Matrix::rational([self.ring.one()]))? && self.product(self)? == *self)
    }

    /// The number of cosets of a smaller lattice.
    pub(super) fn cosets(&self, smaller: &Self) -> Result<BigRational> {
        Ok(determinant(&self.coordinates(&smaller.basis)?)?.abs())
    }

    /// The matrix of y ↦ x·y on flat columns.
    fn left(&self, x: &Vector) -> Result<Matrix> {
        self.ring.constants().left(x)?.restricted()
    }

    /// The span of the products of at least one flat element with this lattice, in that order.
    pub(crate) fn times(&self, factors: &[Vector]) -> Result<Self> {
        let products = factors.iter().map(|x| self.left(x)?.mul(&self.basis));
        self.with(&Matrix::beside(&products.collect::<Result<Vec<_>>>()?))
    }

    /// The product with a flat element on the right.
    pub(crate) fn times_on_right(&self, x: &Vector) -> Result<Self> {
        let product = |y: &Vector| self.ring.constants().product(y, x);
        let products: Result<Vec<_>> = self.basis.vectors().iter().map(product).collect();
        self.with(&Matrix::rational(&products?))
    }

    pub(crate) fn product(&self, other: &Self) -> Result<Self> {
        other.times(&self.basis.vectors())
    }

    pub(crate) fn sum(&self, other: &Self) -> Result<Self> {
        self.with(&Matrix::beside([&self.basis, &other.basis]))
    }

    /// The dual for t(x·y), where t is the first coordinate of the trace in the regular representation.
    fn dual(&self) -> Result<Self> {
        let trace = self.ring.regular_trace()?.restricted()?.select_rows([0]);
        let form = |x: &Vector| trace.mul(&self.left(x)?);
        let forms: Result<Vec<_>> = self.basis.vectors().iter().map(form).collect();
        self.with(&Matrix::stacked(&forms?).inverted()?)
    }

    pub(crate) fn intersection(&self, other: &Self) -> Result<Self> {
        self.dual()?.sum(&other.dual()?)?.dual()
    }

    pub(crate) fn left_order(&self) -> Result<Self> {
        self.product(&self.dual()?)?.dual()
    }

    pub(crate) fn right_order(&self) -> Result<Self> {
        self.dual()?.product(self)?.dual()
    }

    /// The x with I·x·I ⊂ I.
    pub(crate) fn inverse(&self) -> Result<Self> {
        self.product(&self.dual()?)?.product(self)?.dual()
    }

    /// Whether I·I⁻¹ is the left order, and whether I⁻¹·I is the right order.
    pub(crate) fn invertibility(&self) -> Result<[bool; 2]> {
        let inverse = self.inverse()?;
        let left = self.product(&inverse)? == self.left_order()?;
        Ok([left, inverse.product(self)? == self.right_order()?])
    }

    /// The ideal that some values generate, which are known to lie in an ideal of this norm.
    fn sampled(
        &self,
        norm: &BigRational,
        value: impl Fn(&mut Rng) -> Result<FieldElement>,
    ) -> Result<FractionalIdeal> {
        let (mut random, mut generators) = (Rng::with_seed(0), Vec::new());
        for _ in 0..SAMPLES {
            generators.push(value(&mut random)?);
            if generators.iter().any(|x| !x.is_zero()) {
                let ideal = FractionalIdeal::new(self.ring.field(), &generators)?;
                if ideal.norm() == *norm {
                    return Ok(ideal);
                }
                generators = ideal.generators()?;
            }
        }
        Err(fault("random elements do not reach the norm of a lattice"))
    }

    fn random(&self, random: &mut Rng) -> Result<Vector> {
        self.basis.apply(&small_column(self.basis.width(), random))
    }

    /// For a module over the integers of K, the ideal that the determinants of its elements generate.
    fn volume(&self) -> Result<FractionalIdeal> {
        let (field, dimension) = (self.ring.field(), self.ring.dimension());
        let unit = determinant(&field.known_integers()?.basis())?.pow(dimension as i32);
        self.sampled(&(determinant(&self.basis)? / unit).abs(), |random| {
            let columns: Result<Vec<_>> = (0..dimension).map(|_| self.random(random)).collect();
            self.ring.columns(&columns?).determinant()
        })
    }

    /// The index of another such module in this one.
    pub(crate) fn index(&self, other: &Self) -> Result<FractionalIdeal> {
        other.volume()?.div(&self.volume()?)
    }

    /// The discriminant over the integers of K, for the reduced trace.
    pub(crate) fn discriminant(&self) -> Result<FractionalIdeal> {
        let trace = Semisimple::of(self.ring)?.reduced_trace()?;
        let products = self.ring.constants().products();
        let form = (products.mul(&trace.transpose())?).reshaped(self.ring.dimension());
        let of_basis = FractionalIdeal::principal(&form.determinant()?)?;
        self.volume()?.pow(2)?.mul(&of_basis)
    }

    /// The ideal of the reduced norms. Above degree 2 the lattice must be principal at each prime.
    pub(crate) fn reduced_norm(&self, algebra: &Algebra) -> Result<FractionalIdeal> {
        let (basis, n) = (algebra.elements(&self.basis), algebra.degree());
        if n == 2 {
            let mut values = Vec::new();
            for (i, x) in basis.iter().enumerate() {
                values.push(x.reduced_norm()?);
                for y in &basis[..i] {
                    values.push(x.add(y)?.reduced_norm()?);
                }
            }
            return FractionalIdeal::new(algebra.centre(), &values);
        }
        // The n-th power of each reduced norm lies in the index of the lattice in its right order.
        let index = self.right_order()?.cosets(self)?;
        let [top, bottom] = [index.numer(), index.denom()].map(|x| x.nth_root(n as u32));
        let norm = BigRational::new(top, bottom);
        require(
            norm.pow(n as i32) == index,
            || "the lattice is not principal at each prime",
        )?;
        self.sampled(&norm, |random| {
            Element::new(algebra, self.random(random)?).reduced_norm()
        })
    }
}

impl PartialEq for Span<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.basis == other.basis
    }
}
