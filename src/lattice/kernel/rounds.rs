//! LLL for long integers: each round reduces the leading bits in doubles, and applies the small
//! transformation exactly.

use num_bigint::BigInt;

use super::digits::Digits;
use super::doubles::{Columns, dot, nearest, power_of_two, subtract};
use super::geometry::Geometry;
use super::lll::{DELTA, PLAIN_RANK};
use super::triangle::{Overflow, Step, Triangle};

/// The Lovász constant while the entries are still long.
const EARLY_DELTA: f64 = 0.9;
/// A vector is seen in full when it is so many bits longer than its added coordinates.
const CLEAR_BITS: i64 = 12;
/// How many rounds in a row may overflow with no gain in length.
const OVERFLOWS: usize = 8;
/// A vector so many bits shorter than the longest is hardly seen in a round.
const GAP_BITS: i64 = 12;
/// How many leading bits of a long multiplier are found at a time.
const MULTIPLIER_BITS: i64 = 40;

/// A basis and its geometry, which undergo the same steps.
#[derive(Clone)]
pub(crate) struct MeasuredBasis {
    pub(crate) basis: Digits,
    pub(crate) geometry: Geometry,
    /// So many leading vectors keep their span, and the rest are measured orthogonally to it.
    pub(crate) fixed: usize,
}

impl MeasuredBasis {
    pub(crate) fn transform(&mut self, change: &Digits) {
        (self.basis, self.geometry) = (self.basis.mul(change), self.geometry.transformed(change));
    }

    /// Returns the triangle of the reduced basis; `None` if the basis is only roughly reduced,
    /// because its lengths are too far apart for one window.
    pub(crate) fn reduce(&mut self) -> Option<Triangle> {
        let bits: i64 = self.geometry.bits().iter().map(|bits| bits + 8).sum();
        self.reduce_within(&mut (bits as usize / 4 + 8))
    }

    fn reduce_within(&mut self, rounds: &mut usize) -> Option<Triangle> {
        let widest = self.geometry.widest_window();
        let mut window = widest.min(fast_window(self.basis.width()));
        let (mut least, mut total, mut overflows) = (self.longest(), self.total(), 0);
        loop {
            *rounds = rounds.checked_sub(1)?;
            match self.round(window, 0, DELTA) {
                Ok(Some(triangle)) => return Some(triangle),
                // If all but a few directions are long, a round gains only a bit or two on each vector.
                _ if self.longest() + 2 < least || self.total() + GAP_BITS < total => overflows = 0,
                Err(Overflow) if overflows < OVERFLOWS => overflows += 1,
                _ if self.use_short_vectors(rounds) => {}
                _ if window < widest => window = widest.min(window + 4),
                // In a large rank, any real work takes a transformation that fills the window.
                _ if self.basis.width() > PLAIN_RANK => {
                    return self.round(widest, self.fixed, 0.75).ok()?;
                }
                _ if self.fixed > 0 => return self.round(widest, self.fixed, DELTA).ok()?,
                _ => return None,
            }
            (least, total) = (least.min(self.longest()), total.min(self.total()));
        }
    }

    fn longest(&self) -> i64 {
        self.geometry.bits().into_iter().max().unwrap_or(0)
    }

    fn total(&self) -> i64 {
        self.geometry.bits().into_iter().sum()
    }

    /// The leading `window` bits.
    pub(super) fn triangle(&self, window: i64) -> Triangle {
        let bits = vec![self.longest(); self.basis.width()];
        Triangle::new(self.geometry.factor(&bits, window), self.fixed)
    }

    /// Catches up with the steps that the triangle has taken.
    pub(super) fn apply(&mut self, triangle: &mut Triangle) {
        self.transform(&Digits::from_doubles(&triangle.take_change()));
    }

    /// Returns the triangle if the round saw the vectors from `first` on in full. What was done
    /// before an overflow is kept.
    fn round(&mut self, window: i64, first: usize, delta: f64) -> Step<Option<Triangle>> {
        let mut triangle = self.triangle(window);
        let origin = triangle.r.clone();
        let is_done = triangle
            .lll(EARLY_DELTA.min(delta), &origin)
            .and_then(|()| {
                if is_above(&triangle, first, window) {
                    triangle.lll(delta, &origin)?;
                }
                Ok(is_above(&triangle, first, window))
            });
        self.apply(&mut triangle);
        Ok(is_done?.then_some(triangle))
    }

    /// Reduces the vectors that are too short for the window among themselves, and then the others
    /// by them. Returns whether one of the others got shorter.
    fn use_short_vectors(&mut self, rounds: &mut usize) -> bool {
        let (bits, n, longest) = (self.geometry.bits(), self.basis.width(), self.longest());
        let is_short = |&j: &usize| j < self.fixed || bits[j] + GAP_BITS < longest;
        let (short, long): (Vec<usize>, Vec<usize>) = (0..n).partition(is_short);
        if short.is_empty() || long.is_empty() {
            return false;
        }
        let basis = Digits::selection(n, &short);
        let mut part = Self {
            geometry: self.geometry.transformed(&basis),
            basis,
            fixed: self.fixed % short.len(),
        };
        part.reduce_within(rounds);
        self.transform(&part.basis.joined(Digits::selection(n, &long)));
        let mut has_gained = false;
        while *rounds > 0 && self.shorten_by_first(short.len()) {
            (*rounds, has_gained) = (*rounds - 1, true);
        }
        has_gained
    }

    /// One step of size reduction by the first `count` vectors, with each vector seen at its own
    /// scale. Returns whether the others got shorter.
    fn shorten_by_first(&mut self, count: usize) -> bool {
        let bits = self.geometry.bits();
        let r = self.geometry.factor(&bits, self.geometry.widest_window());
        let column = |k: usize| {
            let mut column = multipliers(&r, &bits, k, if k < count { 0 } else { count });
            column[k] = 1.into();
            column
        };
        self.transform(&Digits::from_columns(
            bits.len(),
            (0..bits.len()).map(column),
        ));
        let after = self.geometry.bits();
        bits.iter().zip(after).any(|(&old, new)| new + 2 < old)
    }
}

/// The leading bits of the multiples of the first `count` vectors that shorten vector k.
fn multipliers(r: &Columns, bits: &[i64], k: usize, count: usize) -> Vec<BigInt> {
    let (mut rest, mut multipliers) = (r[k].clone(), vec![BigInt::ZERO; r.len()]);
    for i in (0..count).rev() {
        let seen = (bits[k] - bits[i]).min(MULTIPLIER_BITS);
        let leading = nearest(rest[i] / r[i][i] * power_of_two(seen));
        if leading != 0.0 && leading.abs() < power_of_two(62) {
            subtract(&mut rest[..=i], leading * power_of_two(-seen), &r[i]);
            multipliers[i] = BigInt::from(-leading as i64) << (bits[k] - bits[i] - seen);
        }
    }
    multipliers
}

/// The window in which sweeps seldom overflow. Their multipliers grow with the rank.
fn fast_window(rank: usize) -> i64 {
    match rank {
        ..=PLAIN_RANK => i64::MAX,
        _ => (36 - rank as i64 / 25).max(28),
    }
}

/// Whether the added coordinates make up next to nothing of the vectors from `first` on.
fn is_above(triangle: &Triangle, first: usize, window: i64) -> bool {
    (first..triangle.rank()).all(|k| {
        let (change, vector) = (&triangle.change[k], &triangle.r[k][triangle.fixed.min(k)..]);
        dot(change, change) * power_of_two(2 * (CLEAR_BITS - window)) < dot(vector, vector)
    })
}
