//! All the vectors of a given length, or of the least one, for a definite rational form.

use std::f64::consts::TAU;
use std::ops::ControlFlow;

use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::kernel::{Ellipsoid, Line, MARGIN};
use super::{Lattice, Metric};
use crate::linear::{Matrix, Vector};
use crate::{BigInt, BigRational, Result, ensure};

/// A squared length is kept between this and its inverse, which changes no walk that can end.
const LARGEST_RATIO: f64 = 1e200;
/// On a line with more points than this, doubles do not tell which is nearest to the boundary.
const RESOLVED_POINTS: f64 = 1e5;

/// Above this rank, a better basis than LLL's saves more than it costs.
const PLAIN_RANK: usize = 24;
const BLOCK_SIZE: usize = 12;

/// A lattice that is not zero, with a positive definite form, on a reduced basis.
pub(crate) struct DefiniteLattice {
    pub(crate) basis: Matrix,
    /// The Gram matrix is `scale` times this.
    pub(crate) gram: Vec<Vec<BigInt>>,
    pub(crate) scale: BigRational,
    /// That matrix after elimination without fractions. Its diagonal holds the leading minors.
    triangle: Vec<Vec<BigInt>>,
}

impl DefiniteLattice {
    /// For the form xᵀ·`form`·x.
    pub(crate) fn new(lattice: &Lattice, form: &Matrix) -> Result<Self> {
        let mut reduced = lattice.reduce(Metric::Gram(form))?;
        if reduced.rank() > PLAIN_RANK {
            reduced = reduced.block_reduced(BLOCK_SIZE)?;
        }
        let basis = reduced.basis_as_reduced()?;
        let gram = form.gram(&basis)?;
        let scale = gram.content()?;
        let columns = gram.over(scale.clone())?.vectors();
        let gram = (columns.iter().map(Vector::integers)).collect::<Result<Vec<_>, _>>()?;
        let (mut triangle, mut previous) = (gram.clone(), BigInt::from(1));
        for k in 0..gram.len() {
            let (done, rest) = triangle.split_at_mut(k + 1);
            let pivot = &done[k];
            ensure(pivot[k].is_positive(), "a form is not definite")?;
            for (i, row) in (k + 1..).zip(rest) {
                for j in i..gram.len() {
                    row[j] = (&pivot[k] * &row[j] - &pivot[i] * &pivot[j]) / &previous;
                }
            }
            previous = pivot[k].clone();
        }
        Ok(Self {
            basis,
            gram,
            scale,
            triangle,
        })
    }

    /// The form of `gram`, divided by a positive integer.
    fn ellipsoid(&self, unit: &BigInt) -> Ellipsoid {
        let ratio = |x: &BigInt, y: BigInt| {
            let value = BigRational::new_raw(x.clone(), y).to_f64();
            value.unwrap_or(f64::INFINITY)
        };
        let (mut pivots, mut slopes, mut previous) = (Vec::new(), Vec::new(), unit.clone());
        for (i, row) in self.triangle.iter().enumerate() {
            pivots.push(ratio(&row[i], previous).clamp(1.0 / LARGEST_RATIO, LARGEST_RATIO));
            let slope = |j| {
                if j > i {
                    ratio(&row[j], row[i].clone())
                } else {
                    0.0
                }
            };
            slopes.push((0..row.len()).map(slope).collect());
            previous = &row[i] * unit;
        }
        Ellipsoid { pivots, slopes }
    }

    /// The value of `gram`.
    fn length(&self, x: &[i64]) -> BigInt {
        let terms = self.gram.iter().zip(x).filter(|(_, x)| **x != 0);
        terms.map(|(row, y)| product(row, x) * y).sum()
    }

    /// The vector with these coordinates on the reduced basis, as a column.
    pub(crate) fn vector(&self, coordinates: &[BigInt]) -> Result<Matrix> {
        (self.basis).mul(&Matrix::rational([&Vector::new(coordinates)]))
    }

    /// The least nonzero value of the form, and the vectors that take it, one of each pair ±x.
    pub(crate) fn minimum(&self) -> Result<(BigRational, Matrix)> {
        let candidates = self.ellipsoid(&self.gram[0][0]).shortest();
        let lengths = Vec::from_iter(candidates.iter().map(|x| self.length(x)));
        let least = lengths.iter().min().unwrap_or(&self.gram[0][0]);
        let shortest = candidates.iter().zip(&lengths).filter(|x| x.1 == least);
        let columns = Vec::from_iter(shortest.map(|(x, _)| Vector::new(x.iter().copied())));
        ensure(!columns.is_empty(), "an enumeration found no vector")?;
        let vectors = self.basis.mul(&Matrix::rational(&columns))?;
        Ok((&self.scale * least, vectors))
    }

    /// The binary logarithm of about the number of lines that [`find_of_length`](Self::find_of_length)
    /// takes in all, from the volumes of the projections of its ball.
    pub(crate) fn line_bits(&self, length: &BigRational) -> f64 {
        let pivots = self
            .ellipsoid(&(length / &self.scale).ceil().to_integer())
            .pivots;
        let (mut balls, mut stretch, mut most) = ([1.0, 2.0], 0.0, 0f64);
        for (dimension, pivot) in (1..).zip(pivots[1..].iter().rev()) {
            stretch -= pivot.log2() / 2.0;
            most = most.max(stretch + f64::log2(balls[1]) - 1.0);
            balls = [balls[1], balls[0] * TAU / f64::from(dimension + 1)];
        }
        most
    }

    /// The first result of `visit` on the vectors of a positive length, one of each pair ±x. Before
    /// each line of the search, `proceed` can end it with an error.
    pub(crate) fn find_of_length<T>(
        &self,
        length: &BigRational,
        mut proceed: impl FnMut() -> Result<()>,
        mut visit: impl FnMut(Matrix) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let target = length / &self.scale;
        if !target.is_integer() {
            return Ok(None);
        }
        let (target, ellipsoid) = (target.numer(), self.ellipsoid(target.numer()));
        let mut examine = |line: Line| {
            proceed()?;
            if !may_touch(&line, ellipsoid.pivots[0]) {
                return Ok(None);
            }
            for coordinates in self.solutions(line.coordinates, target) {
                if let Some(found) = visit(self.vector(&coordinates)?)? {
                    return Ok(Some(found));
                }
            }
            Ok(None)
        };
        let walk = ellipsoid.lines(1.0, &mut |line| match examine(line).transpose() {
            Some(end) => ControlFlow::Break(end),
            None => ControlFlow::Continue(()),
        });
        walk.break_value().transpose()
    }

    /// The points of a line at which `gram` takes a value.
    fn solutions(&self, line: &mut [i64], target: &BigInt) -> Vec<Vec<BigInt>> {
        line[0] = 0;
        let (a, b) = (&self.gram[0][0], product(&self.gram[0], line));
        let square = &b * &b - a * (self.length(line) - target);
        let root = square.abs().sqrt();
        if &root * &root != square {
            return Vec::new();
        }
        let mut roots = vec![&root - &b];
        if !root.is_zero() && line.iter().any(|&x| x != 0) {
            roots.push(-root - b);
        }
        let point = |x: BigInt| {
            let rest = line[1..].iter().map(|&x| x.into());
            (x.is_multiple_of(a)).then(|| [x / a].into_iter().chain(rest).collect())
        };
        roots.into_iter().filter_map(point).collect()
    }
}

fn product(row: &[BigInt], x: &[i64]) -> BigInt {
    let terms = row.iter().zip(x).filter(|(_, x)| **x != 0);
    terms.map(|(entry, x)| entry * x).sum()
}

/// Whether an integer point of the line may have the length 1, as far as doubles can tell.
fn may_touch(line: &Line, pivot: f64) -> bool {
    let reach = ((1.0 - line.least).max(0.0) / pivot).sqrt();
    let is_near = |x: f64| {
        let length = line.least + pivot * (x - line.centre).powi(2);
        (length - 1.0).abs() <= MARGIN
    };
    let ends = [line.centre - reach, line.centre + reach];
    pivot * RESOLVED_POINTS.powi(2) < 1.0 || ends.iter().any(|x| is_near(x.round()))
}
