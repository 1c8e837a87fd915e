//! Quadratic forms in any characteristic, and their zeros over a finite field.

use num_integer::Integer;

use crate::{FieldElement, Matrix, Polynomial, Result};

/// The form Q(v) = vᵀ·M·v, for an upper triangular M. Vectors are columns.
#[derive(Clone)]
pub(super) struct Form(pub(super) Matrix);

impl Form {
    /// The form vᵀ·M·v, for any square matrix.
    pub(super) fn new(matrix: &Matrix) -> Result<Self> {
        let (field, mut rows) = (matrix.field(), matrix.rows());
        for (i, j) in pairs(rows.len()) {
            (rows[i][j], rows[j][i]) = (rows[i][j].add(&rows[j][i])?, field.zero());
        }
        Ok(Self(Matrix::from_rows(field, &rows)?))
    }

    pub(super) fn value(&self, v: &Matrix) -> Result<FieldElement> {
        self.0.gram(v)?.trace()
    }

    /// The matrix of Q(u + v) − Q(u) − Q(v).
    pub(super) fn polar(&self) -> Result<Matrix> {
        self.0.add(&self.0.transpose())
    }

    /// The form on the span of some columns.
    pub(super) fn on(&self, columns: &Matrix) -> Result<Self> {
        Self::new(&self.0.gram(columns)?)
    }

    /// Over a finite field, a basis of the zeros that are orthogonal to every vector.
    pub(super) fn singular(&self) -> Result<Matrix> {
        let (k, radical) = (self.0.field(), self.polar()?.kernel()?);
        if k.characteristic().is_odd() || radical.width() == 0 {
            return Ok(radical);
        }
        // On the radical, the form is the square of a linear one.
        let half = k.characteristic().pow(k.absolute_degree() as u32 - 1);
        let root = |j| self.value(&radical.column(j))?.pow(half.clone());
        let roots: Vec<_> = (0..radical.width()).map(root).collect::<Result<_>>()?;
        let kernel = Matrix::from_rows(k, &[roots])?.kernel()?;
        match kernel.width() {
            0 => Ok(radical.select([])),
            _ => radical.mul(&kernel),
        }
    }

    /// The zeros among the u + t·v, and v if it is one. If all are zeros, they are u and v.
    pub(super) fn zeros_on_line(&self, u: &Matrix, v: &Matrix) -> Result<Vec<Matrix>> {
        let (k, rows) = (u.field(), self.on(&Matrix::beside([u, v]))?.0.rows());
        let coefficients = [&rows[0][0], &rows[0][1], &rows[1][1]].map(Clone::clone);
        let roots = match coefficients.iter().all(FieldElement::is_zero) {
            true => vec![k.zero()],
            false => Polynomial::new(k, &coefficients)?.roots_in(k)?,
        };
        let at_infinity = rows[1][1].is_zero().then(|| Ok(v.clone()));
        let finite = roots.iter().map(|t| u.add(&v.scale(t)?));
        finite.chain(at_infinity).collect()
    }

    /// The components of the quadric over a finite field that have smooth points, each by a basis of
    /// its span. A quadric of rank 3 or more is irreducible, and one of rank 2 is a pair of hyperplanes.
    pub(super) fn components(&self, singular: &Matrix) -> Result<Vec<Matrix>> {
        let all = Matrix::identity(self.0.field(), self.0.width());
        match all.width() - singular.width() {
            0 | 1 => Ok(Vec::new()),
            2 => {
                let both = Matrix::beside([singular, &all]);
                let others = &both.independent_columns()?[singular.width()..];
                let zeros = self.zeros_on_line(&both.column(others[0]), &both.column(others[1]))?;
                let hyperplane = |zero| Matrix::beside([singular, zero]);
                Ok(zeros.iter().map(hyperplane).collect())
            }
            _ => Ok(vec![all]),
        }
    }
}

/// The pairs i < j below n.
pub(super) fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(|j| (0..j).map(move |i| (i, j)))
}

/// A uniformly random vector in the span of some columns over a finite field.
pub(super) fn random_vector(span: &Matrix, random: &mut fastrand::Rng) -> Result<Matrix> {
    let k = span.field();
    let column: Vec<_> = (0..span.width()).map(|_| k.random(random, 0)).collect();
    span.mul(&Matrix::from_columns(k, span.width(), &[column])?)
}
