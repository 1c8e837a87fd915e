//! Finding elements of J with smooth norms.

use std::collections::HashSet;
use std::ops::Range;

use super::frame::Frame;
use super::grid::{Grid, Special};
use super::ideals::{Ideals, primes_in};
use super::sieve::survivors;
use super::trial::{FactorBase, MAX_BOUND};
use crate::Result;
use crate::context::Context;

/// Primes are tested for roots in runs of this length, each on a thread.
const RUN: u32 = 1 << 12;
/// The most bits in a typical cofactor of a small grid. Those of a large one have about 10 more.
const MAX_LENGTH: f64 = 145.0;
/// Above so many bits, a relation may have two large primes.
const LONG: f64 = 78.0;
/// A large prime may be this multiple of the bound.
const LARGE_FACTOR: u32 = 128;
/// On the geometric mean of the lengths of the two lists. The largest grid takes about 150 MB.
const SIDES: (f64, f64) = (16.0, 8192.0);
/// A grid with so many cells is worth a thread, and a round has no more than so many in all.
const SHARED_CELLS: usize = 1 << 19;
const ROUND_CELLS: usize = 1 << 29;
/// The primes that make new lattices start here at the latest. The product of two must leave room in a double.
const FIRST_SPECIAL: u32 = 1 << 11;
const LAST_SPECIAL: u32 = 1 << 19;

/// An element g of J with the prime factors of N(g)/N(J), each as often as it divides.
pub(super) struct Relation {
    pub(super) coordinates: Vec<i32>,
    pub(super) factors: Vec<u32>,
}

/// Searches the lattices J, J·Q₁, J·Q₂, J·Q₁·Q₂, J·Q₃, … in turn.
pub(super) struct Collector<'a> {
    frame: &'a Frame<'a>,
    ideals: Ideals,
    base: FactorBase,
    /// How many equations the ideals of the base give.
    pub(super) size: usize,
    /// Up to here, a prime may divide a norm more than once.
    pub(super) small: u32,
    /// The largest prime of the base.
    pub(super) bound: u32,
    special: Vec<Special>,
    next_special: u32,
    /// How many lattices have been searched.
    pub(super) searched: usize,
    /// The lengths of the two lists of a grid.
    counts: [usize; 2],
    seen: HashSet<(Vec<u32>, Vec<i32>)>,
    /// How many relations have had no large prime.
    full: usize,
}

/// The least ideals of degree one: those with a norm below a bound, and at least `count`.
fn least_ideals(cx: &Context, frame: &Frame, bound: u32, count: usize) -> Result<Ideals> {
    let mut ideals = Ideals::default();
    for runs in runs(2..bound.min(MAX_BOUND)) {
        let found = cx.in_parallel(&runs, |run| Ideals::new(frame, run.clone()))?;
        found.into_iter().for_each(|run| ideals.extend(run));
        if ideals.norms.len() >= count {
            break;
        }
    }
    Ok(ideals)
}

/// A range, and then those that each add a quarter to its end. Each is cut into runs.
fn runs(first: Range<u32>) -> impl Iterator<Item = Vec<Range<u32>>> {
    let next =
        |x: &Range<u32>| (x.end < MAX_BOUND).then(|| x.end..MAX_BOUND.min(x.end + x.end / 4));
    std::iter::successors(Some(first), next).map(|range| {
        let starts = range.clone().step_by(RUN as usize);
        starts.map(|from| from..range.end.min(from + RUN)).collect()
    })
}

/// The lengths of the lists for a base of so many ideals. An ideal costs time for each vector, and a
/// larger grid shares that among more cells, but has longer norms.
fn counts(ideals: usize, conjugates: usize) -> [usize; 2] {
    let side = 0.6 * ideals as f64 / (conjugates as f64).powf(0.4);
    let side = side.clamp(SIDES.0, SIDES.1);
    let pairs = ((side / 2.4) as usize).next_power_of_two();
    [(side * side) as usize / pairs, pairs]
}

impl<'a> Collector<'a> {
    /// The base suits the norms in the first lattice, and each step of `growth` makes it four times
    /// as large. `None` if they are too long.
    pub(super) fn new(cx: &Context, frame: &'a Frame, growth: u32) -> Result<Option<Self>> {
        let (m, n) = (frame.rank(), frame.conjugates());
        let median = Grid::new(frame, &[], [4 * m, 2 * m]).map(|grid| grid.sample(128)[64]);
        let Some(length) = median.filter(|&length| length < MAX_LENGTH) else {
            return Ok(None);
        };
        // The time changes little within a factor of 2 around this bound.
        let bits = 5.1 + 0.112 * length - 0.3 * f64::from(n.ilog2()) + f64::from(2 * growth);
        let ideals = least_ideals(cx, frame, bits.exp2() as u32, (4 * n + m) << growth)?;
        let bound = ideals.primes.last().copied().unwrap_or(3);
        let small = (2.0 * f64::from(bound).cbrt()) as u32 + 2 * frame.degree() as u32;
        let mut primes = Vec::from_iter(primes_in(3..small + 1));
        primes.extend(ideals.primes.iter().filter(|&&p| p > small));
        let large = bound * bound.min(LARGE_FACTOR);
        let product = match length > LONG {
            true => u64::from(bound).pow(2) << ((length - LONG) as u32 / 4).min(10),
            false => large.into(),
        };
        Ok(Some(Self {
            frame,
            base: FactorBase::new(primes, large, product),
            size: ideals.norms.len() / n,
            counts: counts(ideals.norms.len(), n),
            ideals,
            small,
            bound,
            special: Vec::new(),
            next_special: (bound / 4).min(FIRST_SPECIAL).max(small + 1),
            searched: 0,
            seen: HashSet::new(),
            full: 0,
        }))
    }

    /// The new relations in about so many more lattices; `None` if there are no more.
    pub(super) fn search(&mut self, cx: &Context, count: usize) -> Result<Option<Vec<Relation>>> {
        let count = self.round(count);
        let jobs = Vec::from_iter(self.searched..self.searched + count);
        self.searched += count;
        while self.special.len() < pair(self.searched).1 {
            if self.next_special >= LAST_SPECIAL {
                return Ok(None);
            }
            self.add_special_primes()?;
        }
        let found = cx.in_parallel(&jobs, |&job| Ok(self.relations(job)))?;
        // Norms that differ by an n-th power mostly come from g and a multiple by an element of K. Only
        // the few with no larger prime are kept, since they show the units.
        let n = self.frame.degree();
        let is_new = |Relation {
                          coordinates,
                          factors,
                      }: &Relation| {
            let runs = factors
                .chunk_by(|p, q| p == q)
                .flat_map(|run| &run[..run.len() % n]);
            let is_tiny = factors.iter().all(|&p| p <= self.small);
            self.seen.insert((
                runs.copied().collect(),
                if is_tiny {
                    coordinates.clone()
                } else {
                    Vec::new()
                },
            ))
        };
        let new = Vec::from_iter(found.into_iter().flatten().filter(is_new));
        let is_full = |x: &&Relation| x.factors.last() <= Some(&self.bound);
        self.full += new.iter().filter(is_full).count();
        Ok(Some(new))
    }

    /// How many lattices to search at once. Large ones come in pairs, and as many as are sure to be needed.
    fn round(&self, count: usize) -> usize {
        let cells = 2 * self.counts[0] * self.counts[1];
        if cells < SHARED_CELLS {
            return count;
        }
        let needed = self.searched * self.size / (8 * self.full + 32);
        let count = count.max(needed.saturating_sub(self.searched));
        count.min(ROUND_CELLS / cells).next_multiple_of(2)
    }

    fn add_special_primes(&mut self) -> Result<()> {
        let range = self.next_special..self.next_special + 16 * self.frame.conjugates() as u32;
        self.next_special = range.end;
        let ideals = Ideals::new(self.frame, range)?;
        for (&p, form) in ideals
            .norms
            .iter()
            .zip(ideals.forms.chunks(self.frame.rank()))
        {
            if self.special.last().is_none_or(|q| q.p != p) {
                let form = form.iter().map(|c| c.rem_euclid(p.into()) as u32).collect();
                self.special.push(Special { p, form });
            }
        }
        Ok(())
    }

    fn relations(&self, job: usize) -> Vec<Relation> {
        let chosen = <[usize; 2]>::from(pair(job)).into_iter().filter(|&i| i > 0);
        let primes = Vec::from_iter(chosen.map(|i| &self.special[i - 1]));
        let Some(grid) = Grid::new(self.frame, &primes, self.counts) else {
            return Vec::new();
        };
        let norms = Vec::from_iter(primes.iter().map(|q| q.p));
        let cells = survivors(&grid, &self.ideals, &norms, self.base.spare_bits());
        let relation = |cell| {
            let mut coordinates = grid.coordinates(cell);
            let mut factors = self.base.factors(grid.cofactor(&coordinates)?)?;
            factors.extend(&norms);
            factors.sort_unstable();
            let sign = coordinates.iter().find(|&&c| c != 0)?.signum();
            coordinates
                .iter_mut()
                .for_each(|c| *c = c.wrapping_mul(sign));
            let is_square = |pair: &[u32]| pair[0] == pair[1] && pair[0] > self.small;
            (!factors.windows(2).any(is_square)).then_some(Relation {
                coordinates,
                factors,
            })
        };
        // Where most norms are smooth, the least ones are enough.
        let enough = self.size + 2 * grid.rank() + self.counts[0] * self.counts[1] / 2048;
        cells
            .into_iter()
            .filter_map(relation)
            .take(enough)
            .collect()
    }
}

/// (0, 0), and then the pairs i < j by increasing j.
fn pair(job: usize) -> (usize, usize) {
    let j = ((8 * job).saturating_sub(7).isqrt()).div_ceil(2);
    (job.saturating_sub(1 + j * j.saturating_sub(1) / 2), j)
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_lattice_comes_once() {
        let pairs = Vec::from_iter((0..8).map(super::pair));
        let expected = [
            (0, 0),
            (0, 1),
            (0, 2),
            (1, 2),
            (0, 3),
            (1, 3),
            (2, 3),
            (0, 4),
        ];
        assert_eq!(pairs, expected);
    }
}
