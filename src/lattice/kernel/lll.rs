//! LLL on a triangle. A large one is swept in overlapping blocks.

use std::ops::Range;

use super::doubles::{Columns, orthonormalize};
use super::triangle::{Overflow, Step, Triangle};

/// The Lovász constant of a finished basis.
pub(super) const DELTA: f64 = 0.99;
/// The rank of a block in a sweep.
const BLOCK: usize = 32;
/// The largest rank that is reduced in one piece.
pub(super) const PLAIN_RANK: usize = 48;
/// Rounding errors are cleared after so many sweeps.
const FRESH_SWEEPS: usize = 12;
/// Sweeping ends when so many sweeps flatten the slope by fewer bits than this.
const LEAST_GAIN: f64 = 0.1;

/// The transformation that reduces a basis whose numbers are short enough for doubles. It takes no
/// exact arithmetic, for callers that reduce many small lattices and mind no poor result.
pub(crate) fn reducing_change(mut columns: Columns) -> Columns {
    let origin = orthonormalize(&mut columns);
    let mut triangle = Triangle::new(origin.clone(), 0);
    // After an overflow, the steps so far still give a basis.
    let _ = triangle
        .lll(0.6, &origin)
        .and_then(|()| triangle.lll(0.95, &origin));
    triangle.take_change()
}

impl Triangle {
    /// LLL with Lovász constant `delta`. The transformation so far starts from the triangle `origin`.
    pub(super) fn lll(&mut self, delta: f64, origin: &Columns) -> Step {
        let (n, mut stale) = (self.rank(), 0);
        if n <= PLAIN_RANK {
            return self.plain_lll(1..n, delta);
        }
        let mut slope = self.slope();
        for sweep in 0..20 * n {
            self.size_reduce_all()?;
            if stale == FRESH_SWEEPS || (stale > 0 && self.is_reduced(0..n, delta)) {
                self.refresh(origin);
                self.size_reduce_all()?;
                if std::mem::replace(&mut slope, self.slope()) - slope < LEAST_GAIN {
                    return Ok(());
                }
                stale = 0;
            }
            if self.is_reduced(0..n, delta) {
                return Ok(());
            }
            stale += 1;
            let ends = (BLOCK / 2 * (1 + sweep % 2)..n + BLOCK).step_by(BLOCK);
            for block in ends.map(|end| end.saturating_sub(BLOCK)..end.min(n)) {
                if !self.is_reduced(block.clone(), delta) {
                    self.in_block(block, |local| local.plain_lll(1..local.rank(), delta))?;
                }
            }
        }
        Err(Overflow)
    }

    /// By how many bits the line that best fits the Gram–Schmidt lengths falls.
    fn slope(&self) -> f64 {
        let n = self.rank() as f64;
        let term = |i: usize| (n - 1.0 - 2.0 * i as f64) * self.r[i][i].abs().log2();
        (0..self.rank()).map(term).sum::<f64>() * 6.0 / (n * n)
    }

    /// Whether the block passes Lovász's test, with some room so that rounding cannot undo it.
    fn is_reduced(&self, block: Range<usize>, delta: f64) -> bool {
        !(block.start + 1..block.end).any(|k| self.gains_by_swap(k, delta - 0.001))
    }

    fn gains_by_swap(&self, k: usize, delta: f64) -> bool {
        let (before, above, own) = (self.r[k - 1][k - 1], self.r[k][k - 1], self.r[k][k]);
        delta * before * before > above * above + own * own && k != self.fixed
    }

    /// Reduces the vectors up to the end of `range`, given that those before it are reduced.
    pub(super) fn plain_lll(&mut self, range: Range<usize>, delta: f64) -> Step {
        let mut k = range.start.max(1);
        for _ in 0..=1000 * range.end * range.end {
            if k >= range.end {
                return Ok(());
            }
            self.size_reduce(k, k - 1..k)?;
            if self.gains_by_swap(k, delta) {
                self.swap(k);
                k = (k - 1).max(1);
            } else {
                self.size_reduce(k, 0..k - 1)?;
                k += 1;
            }
        }
        Err(Overflow)
    }
}
