//! A reduced basis, and what can be drawn from it.

use num_bigint::BigInt;

use super::kernel::{Ball, Digits, Geometry, MeasuredBasis, ShortVectors, Triangle};
use crate::Result;
use crate::linear::{Matrix, Vector};
use crate::pari::routines::quadratic;

/// A reduced basis of a lattice, or of its quotient by a subspace.
#[derive(Clone)]
pub(crate) struct Reduced {
    /// The numerators in the triangle's order: those of the subspace, and then the basis.
    measured: MeasuredBasis,
    denominator: BigInt,
    triangle: Triangle,
    /// Whether the triangle shows the true lengths. They may be too far apart for doubles.
    is_faithful: bool,
    /// The positions after the subspace, by increasing length.
    order: Vec<usize>,
    /// The numerators of the basis, by increasing length.
    numerators: Matrix,
}

impl Reduced {
    pub(super) fn empty() -> Result<Self> {
        let basis = Digits::new(&Matrix::rational([]))?;
        let geometry = Geometry::Vectors(basis.clone());
        let triangle = geometry.compressed_triangle();
        let nothing = MeasuredBasis {
            basis,
            geometry,
            fixed: 0,
        };
        Self::new(nothing, &1.into(), triangle, None)
    }

    /// `order` is needed when the triangle does not show the true lengths.
    fn new(
        measured: MeasuredBasis,
        denominator: &BigInt,
        triangle: Triangle,
        order: Option<Vec<usize>>,
    ) -> Result<Self> {
        let is_faithful = order.is_none();
        // Fewer bits keep equal lengths equal, and so in their order.
        let squares = triangle.squared_lengths();
        let order =
            order.unwrap_or_else(|| sorted(squares.len(), |j| (squares[j] as f32).to_bits()));
        Ok(Self {
            numerators: measured
                .basis
                .select(order.iter().map(|j| measured.fixed + j)),
            measured,
            denominator: denominator.clone(),
            triangle,
            is_faithful,
            order,
        })
    }

    /// Takes the result of the rounds in doubles. If they gave no triangle, PARI's exact LLL does
    /// the rest. `None` if the metric is degenerate.
    pub(super) fn finish(
        measured: &mut MeasuredBasis,
        triangle: Option<Triangle>,
        denominator: &BigInt,
    ) -> Result<Option<Self>> {
        if let Some(triangle) = triangle {
            return Self::new(measured.clone(), denominator, triangle, None).map(Some);
        }
        let Some((change, projected)) = exact_lll(measured)? else {
            return Ok(None);
        };
        measured.transform(&Digits::new(&change)?);
        let gram = projected.gram();
        let squares: Vec<_> = (0..gram.width()).map(|j| gram.entry(j, j)).collect();
        let order = sorted(squares.len(), |j| &squares[j]);
        let triangle = projected.compressed_triangle();
        Self::new(measured.clone(), denominator, triangle, Some(order)).map(Some)
    }

    /// A shorter basis, by BKZ.
    pub(crate) fn block_reduced(&self, block_size: usize) -> Result<Self> {
        if !self.is_faithful {
            return Ok(self.clone());
        }
        let mut measured = self.measured.clone();
        let triangle = measured.block_reduce(self.triangle.clone(), block_size);
        Self::new(measured, &self.denominator, triangle, None)
    }

    pub(crate) fn rank(&self) -> usize {
        self.order.len()
    }

    /// The basis, shortest vector first.
    pub(crate) fn basis(&self) -> Result<Matrix> {
        self.numerators.over(self.denominator.clone())
    }

    /// The basis in the order in which it is reduced, which an enumeration needs.
    pub(crate) fn basis_as_reduced(&self) -> Result<Matrix> {
        Ok(self.basis()?.select(sorted(self.rank(), |i| self.order[i])))
    }

    /// The vector with these coordinates on [`Self::basis`].
    pub(crate) fn vector(&self, coordinates: &[i32]) -> Result<Vector> {
        let column = Vector::new(coordinates.iter().map(|&x| i64::from(x)));
        Ok(self.numerators.apply(&column)?.over(&self.denominator)?)
    }

    /// A [`Ball`] in a lattice that is not zero, with the basis for its coordinates.
    pub(crate) fn ball(&self, count: usize) -> Result<(Ball, Matrix)> {
        Ok((Ball::new(&self.triangle, count), self.basis_as_reduced()?))
    }

    /// Short vectors, as coordinates on [`Self::basis`], until the `work` is spent. Its unit is one
    /// node of the search tree, and a vector takes a few times the rank.
    pub(crate) fn short_vectors(&self, work: u64) -> ShortVectors {
        ShortVectors::new(&self.triangle, self.order.clone(), work)
    }
}

fn sorted<K: Ord>(count: usize, key: impl Fn(usize) -> K) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_key(|&j| key(j));
    order
}

/// The transformation that reduces the basis, and a multiple of the new Gram matrix modulo the fixed
/// vectors. `None` if that is singular.
fn exact_lll(measured: &MeasuredBasis) -> Result<Option<(Matrix, Geometry)>> {
    let (n, fixed) = (measured.basis.width(), measured.fixed);
    let (form, identity) = (
        measured.geometry.gram().select(0..n),
        Matrix::rational_identity(n),
    );
    let (subspace, rest) = (identity.select(0..fixed), identity.select(fixed..n));
    let top = form.select_rows(0..fixed);
    let Some(inverse) = top.select(0..fixed).checked_inverse()? else {
        return Ok(None);
    };
    let along = subspace.mul(&inverse.mul(&top.select(fixed..n))?)?;
    let projected = match fixed {
        0 => form,
        _ => form.gram(&rest.sub(&along)?)?.primitive_part()?,
    };
    let step = Matrix::from_pari(quadratic::lllgramint(&projected.to_pari())?);
    if step.width() < n - fixed {
        return Ok(None);
    }
    let lifts = rest.mul(&step)?.sub(&along.mul(&step)?.round()?)?;
    let reduced = Geometry::Gram(Digits::new(&projected)?).transformed(&Digits::new(&step)?);
    Ok(Some((Matrix::beside([&subspace, &lifts]), reduced)))
}
