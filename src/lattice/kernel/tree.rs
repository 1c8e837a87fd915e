//! Schnorr and Euchner's walk through the lattice vectors whose projections are within bounds.
//!
//! Level i fixes coordinate i, from the last down. Of two opposite vectors, the walk meets the one
//! whose last nonzero coordinate is positive.

use super::doubles::{Columns, nearest};

pub(super) struct Tree {
    /// Row i holds the Gram–Schmidt coefficients of all vectors along vector i.
    pub(super) mu: Columns,
    /// The squared Gram–Schmidt lengths.
    pub(super) squares: Vec<f64>,
    /// For each level, the largest squared length of the projection.
    pub(super) bounds: Vec<f64>,
    x: Vec<f64>,
    /// What to add to each coordinate next, in a zigzag around its centre.
    steps: Vec<f64>,
    partial: Vec<f64>,
    /// `centres[i][j]` is −Σ xₖ·mu\[i\]\[k\] over k ≥ j. It is up to date for j > `stale[i + 1]`.
    centres: Columns,
    stale: Vec<usize>,
    level: usize,
}

impl Tree {
    /// A finished walk for the basis with this triangular factor.
    pub(super) fn new(r: &Columns) -> Self {
        let n = r.len();
        let row = |i: usize| r.iter().map(|column| column[i] / r[i][i]).collect();
        Self {
            mu: (0..n).map(row).collect(),
            squares: (0..n).map(|i| r[i][i] * r[i][i]).collect(),
            bounds: vec![-1.0; n],
            x: vec![0.0; n],
            steps: vec![1.0; n],
            partial: vec![0.0; n + 1],
            centres: vec![vec![0.0; n + 1]; n],
            stale: (0..n).collect(),
            level: n,
        }
    }

    /// Starts again at the zero vector.
    pub(super) fn restart(&mut self, bounds: Vec<f64>) {
        (self.bounds, self.level) = (bounds, 0);
        self.x.fill(0.0);
        self.partial.fill(0.0);
        self.centres.iter_mut().for_each(|row| row.fill(0.0));
    }

    /// At a vector, skips all others that agree with it from this level up.
    pub(super) fn leave_for(&mut self, level: usize) {
        self.level = level;
    }

    pub(super) fn is_finished(&self) -> bool {
        self.level == self.x.len()
    }

    pub(super) fn coordinates(&self) -> &[f64] {
        &self.x
    }

    /// For each level, the squared length of the projection of the current vector.
    pub(super) fn partial_squares(&self) -> &[f64] {
        &self.partial[..self.x.len()]
    }

    /// Moves to the next vector. False if there is none, or if the `work`, in nodes, is spent.
    pub(super) fn advance(&mut self, work: &mut u64) -> bool {
        let n = self.x.len();
        let (x, steps, stale) = (&mut self.x[..n], &mut self.steps[..n], &mut self.stale[..n]);
        let (partial, squares, bounds) = (
            &mut self.partial[..=n],
            &self.squares[..n],
            &self.bounds[..n],
        );
        let (mut k, mut left, mut found) = (self.level, *work, false);
        while k < n && left > 0 && !found {
            if partial[k + 1] == 0.0 {
                x[k] += 1.0;
            } else {
                x[k] += steps[k];
                steps[k] = -steps[k] - 1f64.copysign(steps[k]);
            }
            let mut centre = self.centres[k][k + 1];
            loop {
                left = left.saturating_sub(1);
                let square = partial[k + 1] + (x[k] - centre) * (x[k] - centre) * squares[k];
                if square > bounds[k] {
                    k += 1;
                    break;
                }
                partial[k] = square;
                if k == 0 {
                    found = true;
                    break;
                }
                let (top, centres) = (stale[k], &mut self.centres[k - 1]);
                centre = centres[top + 1];
                let terms = x[k..=top].iter().zip(&self.mu[k - 1][k..=top]);
                for (sum, (x, mu)) in centres[k..=top].iter_mut().zip(terms).rev() {
                    centre -= x * mu;
                    *sum = centre;
                }
                (stale[k - 1], stale[k]) = (stale[k - 1].max(top), k);
                k -= 1;
                x[k] = nearest(centre);
                steps[k] = 1f64.copysign(centre - x[k]);
            }
        }
        (self.level, *work) = (k, left);
        found
    }
}
