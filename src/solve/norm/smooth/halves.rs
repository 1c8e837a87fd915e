//! Two lists of short vectors of a lattice, whose sums and differences are distinct and short.
//!
//! The first list lies in the span of the first k vectors of a reduced basis. The second is short in the
//! projection orthogonal to that span, and is lifted by Babai's rounding.

use std::f64::consts::{E, PI};

use crate::lattice::nearest;

/// No more vectors are listed than this multiple of those wanted.
const SURPLUS: usize = 8;
/// How often a radius is changed before its vectors are taken as they are.
const TRIES: usize = 24;
/// The product of a coordinate and a residue must be exact in a double.
const MAX_COORDINATE: f64 = (1 << 28) as f64;

/// The two lists, each with 0 and about so many vectors up to sign. `r` has the columns of the triangular
/// factor of the basis. Each list has a run of coordinates for each vector, the shortest first.
/// `None` if the basis is far from reduced.
pub(super) fn halves(r: &[Vec<f64>], counts: [usize; 2]) -> Option<[Vec<f64>; 2]> {
    let diagonal = Vec::from_iter(r.iter().enumerate().map(|(i, column)| column[i]));
    let is_sound = |x: &[f64]| x[0].is_normal() && x[1].is_normal() && 4.0 * x[1] > x[0];
    if !diagonal.windows(2).all(is_sound) {
        return None;
    }
    let square = |k: usize| {
        let (lower, upper) = diagonal.split_at(k);
        let rounding = lower.iter().map(|x| x * x).sum::<f64>() / 12.0;
        squared_radius(lower, counts[0]) + squared_radius(upper, counts[1]) + rounding
    };
    let squares = (1..r.len()).map(|k| (square(k), k));
    let (_, k) = squares.min_by(|x, y| x.0.total_cmp(&y.0))?;
    let lists = [(0..k, counts[0]), (k..r.len(), counts[1])].map(|(levels, count)| {
        let mut walk = Walk {
            r,
            last: levels.start,
            bound: squared_radius(&diagonal[levels.clone()], count + count / 4),
            limit: SURPLUS * count,
            coordinates: vec![0.0; r.len()],
            sums: vec![0.0; r.len() * (r.len() + 1)],
            squares: Vec::new(),
            found: Vec::new(),
        };
        walk.shortest(levels.end, count)
    });
    let is_small =
        |list: &Vec<f64>| !list.is_empty() && list.iter().all(|c| c.abs() < MAX_COORDINATE);
    lists.iter().all(is_small).then_some(lists)
}

/// By the Gaussian heuristic, for the leading vectors that give the least.
fn squared_radius(diagonal: &[f64], count: usize) -> f64 {
    let (mut volume, mut least) = ((2.0 * count as f64).ln(), f64::INFINITY);
    for (n, x) in (1..).map(f64::from).zip(diagonal) {
        volume += x.ln();
        let root = ((2.0 * volume + (PI * n + 1.0).ln()) / n).exp();
        least = least.min(n / (2.0 * PI * E) * root);
    }
    least
}

/// An enumeration down to a level, below which only the nearest point is taken.
struct Walk<'a> {
    r: &'a [Vec<f64>],
    last: usize,
    /// On the squared length above that level.
    bound: f64,
    limit: usize,
    coordinates: Vec<f64>,
    /// For each level, the vector that the coordinates from there on give.
    sums: Vec<f64>,
    /// The squared lengths of the vectors found, and their coordinates.
    squares: Vec<f64>,
    found: Vec<f64>,
}

impl Walk<'_> {
    fn shortest(&mut self, top: usize, count: usize) -> Vec<f64> {
        let (m, mut step) = (self.r.len(), 2.0 / (top - self.last).max(1) as f64);
        for _ in 0..TRIES {
            self.squares.clear();
            self.found.clear();
            self.descend(top, 0.0);
            if (count..self.limit).contains(&self.squares.len()) {
                break;
            }
            let ratio = 1.5 * count as f64 / self.squares.len().max(1) as f64;
            step *= if ratio < 1.0 { 0.8 } else { 1.0 };
            self.bound *= ratio.min(4.0).powf(step);
        }
        let mut order = Vec::from_iter(self.squares.iter().map(|x| x.to_bits()).zip(0..));
        order.sort_unstable();
        let mut shortest = Vec::with_capacity(count * m);
        (order.iter().take(count)).for_each(|(_, i)| shortest.extend(&self.found[i * m..][..m]));
        shortest
    }

    /// Visits the vectors with the present coordinates from level `above` on.
    fn descend(&mut self, above: usize, square: f64) {
        let Some(level) = above.checked_sub(1) else {
            self.squares.push(square);
            return self.found.extend(&self.coordinates);
        };
        let (m, column) = (self.r.len(), &self.r[level]);
        let (offset, unit) = (self.sums[above * m + level], column[level]);
        let (mut x, last) = if level < self.last {
            (nearest(-offset / unit), nearest(-offset / unit))
        } else {
            let reach = (self.bound - square).max(0.0).sqrt();
            let first = nearest((-reach - offset) / unit + 0.5);
            // Of a vector and its negative, the one whose last coordinate is positive is taken.
            (
                if square > 0.0 { first } else { 0.0 },
                (reach - offset) / unit,
            )
        };
        while x <= last && self.squares.len() < self.limit {
            let (own, before) = self.sums[level * m..].split_at_mut(m);
            let terms = own[..level].iter_mut().zip(&*before).zip(column);
            terms.for_each(|((sum, before), c)| *sum = before + x * c);
            self.coordinates[level] = x;
            self.descend(level, square + (offset + x * unit).powi(2));
            x += 1.0;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn sums_are_distinct_and_short_in_a_round_lattice_and_in_a_skew_one() {
        for (m, slope, longest) in [(2, 1.0, 70.0), (12, 0.97, 4.0), (5, 30.0, 900.0)] {
            let mut random = fastrand::Rng::with_seed(0);
            let mut entry = |i: i32, j: i32| match i.cmp(&j) {
                std::cmp::Ordering::Less => (random.f64() - 0.5) * f64::powi(slope, i),
                _ => f64::from(i == j) * f64::powi(slope, i),
            };
            let r = Vec::from_iter((0..m).map(|j| Vec::from_iter((0..m).map(|i| entry(i, j)))));
            let ([first, second], m) = (halves(&r, [60, 20]).unwrap(), m as usize);
            let mut seen = HashSet::new();
            for (x, y) in (first.chunks(m)).flat_map(|x| second.chunks(m).map(move |y| (x, y))) {
                let sum = Vec::from_iter(x.iter().zip(y).map(|(x, y)| (x + y) as i32));
                let entry = |i: usize| (0..m).map(|j| f64::from(sum[j]) * r[j][i]).sum::<f64>();
                assert!((0..m).map(|i| entry(i).powi(2)).sum::<f64>().sqrt() < longest);
                seen.insert(sum);
            }
            assert_eq!(seen.len(), 60 * 20);
        }
        assert_eq!(halves(&[vec![1e9, 0.0], vec![0.0, 1.0]], [60, 20]), None);
    }
}
