//! Finding elements of J with smooth norms.

use std::collections::HashSet;

use super::frame::Frame;
use super::pool::{Pool, Special};
use super::trial::{FactorBase, MAX_BOUND};
use crate::context::Context;
use crate::field::is_probable_prime;
use crate::linear::Vector;
use crate::{Field, Result};

/// Primes are tested for roots in runs of this length, each on a thread.
const RUN: u32 = 1 << 13;
/// The most vectors in a pool, and how many of their sums are looked at for each that is tested.
const MAX_POOL: usize = 384;
const SUMS_PER_CANDIDATE: usize = 96;
/// A relation may have one prime up to this multiple of the bound.
const LARGE_FACTOR: u32 = 256;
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
    base: FactorBase,
    /// How many primes the base has that can divide a norm once.
    pub(super) size: usize,
    /// Up to here, a prime may divide a norm more than once.
    pub(super) small: u32,
    /// The largest of them.
    pub(super) bound: u32,
    special: Vec<Special>,
    next_special: u32,
    /// How many lattices have been searched.
    pub(super) searched: usize,
    /// The sizes of a pool, and of the choice among its sums.
    effort: (usize, usize),
    seen: HashSet<(Vec<u32>, Vec<i32>)>,
}

/// The least primes that have a prime of degree one above them: those below a bound, and at least
/// `count`. A few that divide the index of the field's polynomial come with them.
pub(super) fn degree_one(
    cx: &Context,
    field: &Field,
    bound: u32,
    count: usize,
) -> Result<Vec<u32>> {
    let (mut primes, mut range) = (Vec::new(), 3..bound);
    while primes.len() < count.max(1) && range.start < MAX_BOUND {
        let runs = Vec::from_iter(range.clone().step_by(RUN as usize));
        let found = cx.in_parallel(&runs, |&from| {
            field.roots_modulo(from..range.end.min(from + RUN))
        })?;
        primes.extend(found.into_iter().flatten().map(|(p, _)| p));
        range = range.end..MAX_BOUND.min(range.end + range.end / 4);
    }
    Ok(primes)
}

impl<'a> Collector<'a> {
    /// The base suits the norms in the first lattice, and each step of `growth` makes it four times
    /// as large. `None` if they are too long for two words.
    pub(super) fn new(cx: &Context, frame: &'a Frame, growth: u32) -> Result<Option<Self>> {
        let (m, n) = (frame.rank(), frame.conjugates);
        // In a larger pool, most short sums would come several times.
        let size = MAX_POOL.min(2 * m + (1.0 + m as f64 / 2.8).exp2() as usize);
        let effort = (size, (size * size / SUMS_PER_CANDIDATE).max(3 * m));
        let pool = Pool::new(frame, &[], size);
        let norms = pool
            .least_norms(effort.1)
            .filter_map(|pair| pool.cofactor(pair));
        let lengths = Vec::from_iter(norms.map(|norm| norm.ilog2() + 1));
        if 8 * lengths.len() < effort.1.min(size) {
            return Ok(None);
        }
        let length = f64::from(lengths[lengths.len() / 2]);
        // The time changes little within a factor of 4 around this bound.
        let bits = 5.0 + 0.15 * length - 0.3 * f64::from(n.ilog2()) + f64::from(2 * growth);
        let (field, least) = (frame.field, (4 + m / n) << growth);
        let found = degree_one(cx, field, (bits.exp2() as u32).min(MAX_BOUND), least)?;
        let bound = found.last().copied().unwrap_or(3);
        let small = (2.0 * f64::from(bound).cbrt()) as u32 + 2 * n as u32;
        let mut primes = Vec::from_iter((3..=small).filter(|p| (2..*p).all(|k| p % k != 0)));
        primes.extend(found.iter().filter(|&&p| p > small));
        Ok(Some(Self {
            frame,
            base: FactorBase::new(primes, bound * bound.min(LARGE_FACTOR)),
            size: found.len(),
            small,
            bound,
            special: Vec::new(),
            next_special: (bound / 4).min(FIRST_SPECIAL).max(small + 1),
            searched: 0,
            effort,
            seen: HashSet::new(),
        }))
    }

    /// The new relations in so many more lattices; `None` if there are no more.
    pub(super) fn search(&mut self, cx: &Context, count: usize) -> Result<Option<Vec<Relation>>> {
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
        let n = self.frame.degree;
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
        Ok(Some(found.into_iter().flatten().filter(is_new).collect()))
    }

    fn add_special_primes(&mut self) -> Result<()> {
        let (field, integers) = (self.frame.field, self.frame.integers);
        let range = self.next_special..self.next_special + 16 * self.frame.conjugates as u32;
        self.next_special = range.end;
        let y = integers.column(&field.primitive_element()?)?;
        for (p, root) in field.roots_modulo(range)? {
            let generator = y.sub(&Vector::new([i64::from(root)]).resized(y.len()))?;
            let form = self.frame.form_of_prime(&generator, p)?;
            self.special.extend(form.map(|form| Special { p, form }));
        }
        Ok(())
    }

    fn relations(&self, job: usize) -> Vec<Relation> {
        let chosen = <[usize; 2]>::from(pair(job)).into_iter().filter(|&i| i > 0);
        let primes = Vec::from_iter(chosen.map(|i| &self.special[i - 1]));
        let pool = Pool::new(self.frame, &primes, self.effort.0);
        let with_norm = |pair| pool.cofactor(pair).map(|norm| (norm, (norm, pair)));
        let candidates = pool.least_norms(self.effort.1).filter_map(with_norm);
        let relation = |(norm, pair)| {
            let mut factors = self.base.factors(norm);
            // A prime of higher degree outside the base leaves a power.
            let is_prime = |&p: &u32| is_probable_prime(&p.into()).unwrap_or(false);
            if !factors.last().is_none_or(is_prime) {
                return None;
            }
            factors.extend(primes.iter().map(|q| q.p));
            factors.sort_unstable();
            let mut coordinates = Vec::from_iter(pool.coordinates(pair));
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
        let smooth = self.base.smooth(candidates.collect());
        smooth.into_iter().filter_map(relation).collect()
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
