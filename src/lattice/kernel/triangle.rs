//! A basis as the triangular factor of its QR decomposition, with the elementary steps on it.

use std::ops::Range;

use super::doubles::{
    Columns, add_combination, dot, identity, largest, nearest, orthonormalize, subtract,
};

/// Sums and products of integers below this are exact in doubles.
const LARGEST_ENTRY: f64 = (1u64 << 51) as f64;

/// A step was left out because the transformation would not have stayed exact.
pub(super) struct Overflow;

pub(super) type Step<T = ()> = Result<T, Overflow>;

#[derive(Clone)]
pub(crate) struct Triangle {
    pub(super) r: Columns,
    /// The unimodular transformation so far.
    pub(super) change: Columns,
    /// For each column of `change`, a bound on its entries.
    bounds: Vec<f64>,
    /// So many leading vectors keep their span, and the rest are measured orthogonally to it.
    pub(super) fixed: usize,
    /// In a block, the rows of the rotation so far. Otherwise empty.
    rotation: Columns,
}

impl Triangle {
    pub(super) fn new(r: Columns, fixed: usize) -> Self {
        let (change, bounds) = (identity(r.len()), vec![1.0; r.len()]);
        Self {
            r,
            change,
            bounds,
            fixed,
            rotation: Vec::new(),
        }
    }

    pub(super) fn rank(&self) -> usize {
        self.r.len()
    }

    /// The transformation so far, which then starts afresh.
    pub(super) fn take_change(&mut self) -> Columns {
        self.bounds.fill(1.0);
        std::mem::replace(&mut self.change, identity(self.r.len()))
    }

    pub(super) fn largest_change(&self) -> f64 {
        self.change.iter().map(|u| largest(u)).fold(0.0, f64::max)
    }

    /// Computes the triangle anew from `origin`, the one that the transformation starts from. That
    /// clears the rounding errors of all steps since.
    pub(super) fn refresh(&mut self, origin: &Columns) {
        let mut vectors = origin.clone();
        transform(&mut vectors, self.rank(), &self.change);
        self.r = orthonormalize(&mut vectors);
    }

    /// The squared lengths of the vectors after the fixed ones.
    pub(crate) fn squared_lengths(&self) -> Vec<f64> {
        let square = |column: &Vec<f64>| dot(&column[self.fixed..], &column[self.fixed..]);
        self.r[self.fixed..].iter().map(square).collect()
    }

    /// The vectors in `range`, projected orthogonally to those before them.
    pub(super) fn block(&self, range: Range<usize>) -> Columns {
        let part = |column: &Vec<f64>| column[range.clone()].to_vec();
        self.r[range.clone()].iter().map(part).collect()
    }

    /// A bound on the entries of Σ factorsᵢ·change[start + i], if that can be computed exactly.
    fn bound_of(&mut self, start: usize, factors: &[f64]) -> Step<f64> {
        let sum = |bounds: &[f64]| -> f64 {
            let terms = factors.iter().zip(&bounds[start..]);
            terms.map(|(factor, bound)| factor.abs() * bound).sum()
        };
        let mut bound = sum(&self.bounds);
        if bound >= LARGEST_ENTRY {
            for i in (start..start + factors.len()).filter(|i| factors[i - start] != 0.0) {
                self.bounds[i] = largest(&self.change[i]);
            }
            bound = sum(&self.bounds);
        }
        (bound < LARGEST_ENTRY).then_some(bound).ok_or(Overflow)
    }

    /// Subtracts an integer multiple of vector i from a later vector k.
    pub(super) fn subtract(&mut self, k: usize, factor: f64, i: usize) -> Step {
        let bound = |bounds: &[f64]| bounds[k] + factor.abs() * bounds[i];
        if bound(&self.bounds) >= LARGEST_ENTRY {
            (self.bounds[i], self.bounds[k]) = (largest(&self.change[i]), largest(&self.change[k]));
        }
        let bound = Some(bound(&self.bounds)).filter(|&bound| bound < LARGEST_ENTRY);
        self.bounds[k] = bound.ok_or(Overflow)?;
        let (earlier, own) = self.r.split_at_mut(k);
        subtract(&mut own[0][..=i], factor, &earlier[i]);
        let (earlier, own) = self.change.split_at_mut(k);
        subtract(&mut own[0], factor, &earlier[i]);
        Ok(())
    }

    /// Shortens vector k by the given earlier ones.
    pub(super) fn size_reduce(&mut self, k: usize, earlier: Range<usize>) -> Step {
        for i in earlier.rev() {
            let (entry, diagonal) = (self.r[k][i], self.r[i][i]);
            if entry.abs() > 0.505 * diagonal.abs() {
                self.subtract(k, nearest(entry / diagonal), i)?;
            }
        }
        Ok(())
    }

    /// Shortens each vector by all the earlier ones.
    pub(super) fn size_reduce_all(&mut self) -> Step {
        let mut factors = vec![0.0; self.rank()];
        for k in 1..self.rank() {
            let (earlier, own) = self.r.split_at_mut(k);
            let own = &mut own[0];
            factors[k] = 1.0;
            for (i, column) in earlier.iter().enumerate().rev() {
                factors[i] = 0.0;
                if own[i].abs() > 0.505 * column[i].abs() {
                    factors[i] = -nearest(own[i] / column[i]);
                    subtract(&mut own[..=i], -factors[i], column);
                }
            }
            self.bounds[k] = self.bound_of(0, &factors[..=k])?;
            let (earlier, own) = self.change.split_at_mut(k);
            add_combination(&mut own[0], earlier, &factors);
        }
        Ok(())
    }

    /// Exchanges vectors k − 1 and k, and restores the triangle by a rotation.
    pub(super) fn swap(&mut self, k: usize) {
        self.r.swap(k - 1, k);
        self.change.swap(k - 1, k);
        self.bounds.swap(k - 1, k);
        let (x, y) = (self.r[k - 1][k - 1], self.r[k - 1][k]);
        let length = (x * x + y * y).sqrt();
        let (cos, sin) = (x / length, y / length);
        for column in &mut self.r[k - 1..] {
            let pair = &mut column[k - 1..=k];
            (pair[0], pair[1]) = (cos * pair[0] + sin * pair[1], cos * pair[1] - sin * pair[0]);
        }
        self.r[k - 1][k] = 0.0;
        if let Some([upper, lower]) = self.rotation.get_mut(k - 1..=k) {
            for (x, y) in upper.iter_mut().zip(lower) {
                (*x, *y) = (cos * *x + sin * *y, cos * *y - sin * *x);
            }
        }
    }

    /// Lets `reduce` work on one block alone, where steps are cheap, and then updates the rest by
    /// matrix products.
    pub(super) fn in_block(
        &mut self,
        range: Range<usize>,
        reduce: impl FnOnce(&mut Self) -> Step,
    ) -> Step {
        let fixed = self.fixed.saturating_sub(range.start);
        let mut local = Self::new(self.block(range.clone()), fixed);
        local.rotation = identity(range.len());
        let outcome = reduce(&mut local);
        let bounds = local.change.iter().map(|u| self.bound_of(range.start, u));
        let bounds = bounds.collect::<Step<Vec<f64>>>()?;
        self.bounds[range.clone()].copy_from_slice(&bounds);
        let rank = self.rank();
        transform(&mut self.change[range.clone()], rank, &local.change);
        transform(&mut self.r[range.clone()], range.start, &local.change);
        self.rotate(range, &local);
        outcome
    }

    /// Takes over a reduced block, and rotates its rows in the later columns as it was rotated.
    fn rotate(&mut self, range: Range<usize>, local: &Self) {
        for (column, part) in self.r[range.clone()].iter_mut().zip(&local.r) {
            column[range.clone()].copy_from_slice(part);
        }
        let column = |j: usize| local.rotation.iter().map(|row| row[j]).collect();
        let rotation: Columns = (0..range.len()).map(column).collect();
        let mut old = vec![0.0; range.len()];
        for column in &mut self.r[range.end..] {
            let part = &mut column[range.clone()];
            old.copy_from_slice(part);
            part.fill(0.0);
            add_combination(part, &rotation, &old);
        }
    }
}

/// Multiplies the first `height` rows of the columns by `change`, and clears the rest.
fn transform(columns: &mut [Vec<f64>], height: usize, change: &Columns) {
    let old = columns.to_vec();
    for (column, factors) in columns.iter_mut().zip(change) {
        column.fill(0.0);
        add_combination(&mut column[..height], &old, factors);
    }
}
