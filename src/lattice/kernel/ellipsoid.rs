//! The walk through all integer points of an ellipsoid, with nothing pruned.

use std::ops::ControlFlow;

use super::doubles::{Columns, cholesky, nearest};

/// Far more than the rounding error of a length, relative to the bound, on a reduced basis.
pub(in crate::lattice) const MARGIN: f64 = 1e-7;

/// The form Σ dᵢ·(xᵢ + Σ μᵢⱼ·xⱼ)², with j > i, on a reduced basis.
pub(crate) struct Ellipsoid {
    pub(in crate::lattice) pivots: Vec<f64>,
    /// Row i holds the μᵢⱼ for all j, of which those up to i are unused.
    pub(in crate::lattice) slopes: Vec<Vec<f64>>,
}

/// The points that differ in their first coordinate alone.
pub(in crate::lattice) struct Line<'a> {
    /// The first coordinate is the visitor's to set.
    pub coordinates: &'a mut [i64],
    /// The real first coordinate at which the form is least, and its value there.
    pub centre: f64,
    pub least: f64,
    /// It may be lowered.
    pub bound: &'a mut f64,
}

impl Ellipsoid {
    /// For a reduced Gram matrix whose entries are exact as doubles.
    pub(crate) fn of_gram(gram: Columns) -> Self {
        let (r, n) = (cholesky(gram.clone(), 0.0), gram.len());
        let row = |i: usize| (0..n).map(|j| r[j][i] / r[i][i]).collect();
        Self {
            pivots: (0..n).map(|i| r[i][i] * r[i][i]).collect(),
            slopes: (0..n).map(row).collect(),
        }
    }

    /// Visits each line that comes within the bound, and one of any two opposite ones.
    pub(in crate::lattice) fn lines<T>(
        &self,
        bound: f64,
        visit: &mut impl FnMut(Line) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let (mut x, mut bound) = (vec![0; self.pivots.len()], bound * (1.0 + MARGIN));
        self.descend(x.len() - 1, 0.0, &mut x, &mut bound, visit)
    }

    fn descend<T>(
        &self,
        level: usize,
        used: f64,
        x: &mut [i64],
        bound: &mut f64,
        visit: &mut impl FnMut(Line) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let later = x.iter().zip(&self.slopes[level]).skip(level + 1);
        let centre = -later.map(|(&x, mu)| x as f64 * mu).sum::<f64>();
        if level == 0 {
            return visit(Line {
                coordinates: x,
                centre,
                least: used,
                bound,
            });
        }
        let is_first = x[level + 1..].iter().all(|&x| x == 0);
        let start = nearest(centre) as i64;
        let side = if centre < start as f64 { -1 } else { 1 };
        // The candidates come by increasing distance from the centre.
        for k in 0.. {
            x[level] = match is_first {
                true => k,
                false if k % 2 == 1 => start + side * (k + 1) / 2,
                false => start - side * k / 2,
            };
            let length = used + self.pivots[level] * (x[level] as f64 - centre).powi(2);
            if length > *bound {
                break;
            }
            self.descend(level - 1, length, x, bound, visit)?;
        }
        ControlFlow::Continue(())
    }

    /// Nonzero vectors up to sign, among which are all the shortest. The others are as short up to
    /// the margin of error.
    pub(crate) fn shortest(&self) -> Vec<Vec<i64>> {
        let mut found: Vec<(f64, Vec<i64>)> = Vec::new();
        let mut least = self.pivots[0];
        let _: ControlFlow<()> = self.lines(least, &mut |line| {
            let below = line.centre.floor() as i64;
            let is_axis = line.coordinates[1..].iter().all(|&x| x == 0);
            for x in below + i64::from(is_axis)..=below + 1 {
                let length = line.least + self.pivots[0] * (x as f64 - line.centre).powi(2);
                if length <= *line.bound {
                    line.coordinates[0] = x;
                    found.push((length, line.coordinates.to_vec()));
                    least = least.min(length);
                    *line.bound = least * (1.0 + MARGIN);
                }
            }
            ControlFlow::Continue(())
        });
        found.retain(|(length, _)| *length <= least * (1.0 + MARGIN));
        found.into_iter().map(|(_, x)| x).collect()
    }
}
