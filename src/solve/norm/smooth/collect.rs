//! Finding elements of J with smooth norms.

use std::collections::HashSet;

use super::frame::Frame;
use super::grid::{Grid, Special};
use super::ideals::{Ideals, primes_in};
use super::sieve::survivors;
use super::trial::{FactorBase, MAX_BOUND};
use crate::context::Context;
use crate::{Field, Result};

pub(super) fn tune(name: &str, default: f64) -> f64 {
    std::env::var(format!("T_{name}")).ok().and_then(|x| x.parse().ok()).unwrap_or(default)
}

/// Primes are tested for roots in runs of this length, each on a thread.
const RUN: u32 = 1 << 12;
/// A grid with so many cells is worth a thread, and a round has no more than so many in all.
const SHARED_CELLS: usize = 1 << 19;
const ROUND_CELLS: usize = 1 << 30;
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
    ideals: Ideals,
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
    /// The lengths of the two lists of a grid.
    counts: [usize; 2],
    /// The bits of a cofactor that the sieve may leave.
    spare: f64,
    t: [f64; 4], //TUNE
    seen: HashSet<(Vec<u32>, Vec<i32>)>,
    /// How many relations have had no large prime.
    full: usize,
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
        let t0 = cpu(); //TUNE
        let length = Grid::new(frame, &[], [4 * m, 2 * m]).sample(64)[32];
        if length > 150.0 {
            return Ok(None);
        }
        // The time changes little within a factor of 4 around this bound.
        let bits = tune("B", 4.5) + tune("S", 0.12) * length - 0.3 * f64::from(n.ilog2()) + f64::from(2 * growth);
        let (mut ideals, mut range) = (Ideals::default(), 2..(bits.exp2() as u32).min(MAX_BOUND));
        while ideals.norms.len() < (4 * n + m) << growth && range.start < MAX_BOUND {
            let runs = Vec::from_iter(range.clone().step_by(RUN as usize));
            let of_run = |&from: &u32| Ideals::new(frame, from..range.end.min(from + RUN));
            (cx.in_parallel(&runs, of_run)?.into_iter()).for_each(|run| ideals.extend(run));
            range = range.end..MAX_BOUND.min(range.end + range.end / 4);
        }
        let bound = ideals.primes.last().copied().unwrap_or(3);
        let small = (2.0 * f64::from(bound).cbrt()) as u32 + 2 * frame.degree as u32;
        let mut primes = Vec::from_iter(primes_in(3..small + 1));
        primes.extend(ideals.primes.iter().filter(|&&p| p > small));
        let large = bound * bound.min(tune("L", 128.0) as u32);
        let rest = match tune("D", 0.0) { 0.0 => large.into(), d => (u64::from(bound).pow(2) as f64 * d) as u64 };
        let side = (ideals.norms.len() as f64 * tune("W", 0.7) / (n as f64).powf(tune("N", 0.4))).clamp(tune("F", 16.0), tune("C", 8192.0));
        let pairs = ((side / tune("R", 2.4)) as usize).next_power_of_two();
        let rows = (side * side) as usize / pairs;
        Ok(Some(Self {
            frame,
            base: FactorBase::new(primes, large, rest),
            size: ideals.norms.len() / n,
            ideals,
            small,
            bound,
            special: Vec::new(),
            next_special: (bound / 4).min(FIRST_SPECIAL).max(small + 1),
            searched: 0,
            t: [t0, cpu() - t0, 0.0, length], //TUNE
            counts: [rows, pairs],
            spare: (rest as f64).log2() + tune("K", 1.0),
            seen: HashSet::new(),
            full: 0,
        }))
    }

    /// The new relations in so many more lattices; `None` if there are no more.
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
        let t0 = cpu(); //TUNE
        let found = cx.in_parallel(&jobs, |&job| Ok(self.relations(job)))?;
        self.t[2] += cpu() - t0; //TUNE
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
        let needed = self.searched * self.size / (4 * self.full + 32);
        let count = count.max(needed.saturating_sub(self.searched));
        count.min(ROUND_CELLS / cells).next_multiple_of(2)
    }

    fn add_special_primes(&mut self) -> Result<()> {
        let range = self.next_special..self.next_special + 16 * self.frame.conjugates as u32;
        self.next_special = range.end;
        let ideals = Ideals::new(self.frame, range)?;
        for (&p, form) in ideals.norms.iter().zip(ideals.forms.chunks(self.frame.rank())) {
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
        let grid = Grid::new(self.frame, &primes, self.counts);
        let norms = Vec::from_iter(primes.iter().map(|q| q.p));
        let mut cells = survivors(&grid, &self.ideals, &norms, self.spare);
        cells.sort_by(|x, y| x.0.total_cmp(&y.0));
        let total = cells.len();
        let relation = |(_, cell)| {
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
        let found: Vec<_> = cells.into_iter().filter_map(relation).take(self.size + 2 * self.frame.rank()).collect();
        if tune("V", 0.0) > 1.0 { eprintln!("job {job} median {:.1} survivors {total} relations {} full {}", grid.sample(64)[32], found.len(), found.iter().filter(|x| x.factors.last() <= Some(&self.bound)).count()); }
        found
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
//TUNE
fn cpu() -> f64 { std::fs::read_to_string("/proc/thread-self/schedstat").unwrap().split(' ').next().unwrap().parse::<f64>().unwrap() * 1e-9 }
impl Drop for Collector<'_> { fn drop(&mut self) {
    if tune("V", 0.0) > 0.0 { eprintln!("STAT m {} n {} real {} bound {} size {} grid {:?} lattices {} rels {} len {:.1} est {:.1} full {} setup {:.3} search {:.3} rest {:.3}", self.frame.rank(), self.frame.degree, self.frame.real, self.bound, self.size, self.counts, self.searched, self.seen.len(), self.t[3], self.frame.integers.nf.discriminant().unwrap().bits() as f64 / 2.0 - 2.1 * self.frame.rank() as f64 - 0.65 * self.frame.real as f64, self.full, self.t[1], self.t[2], cpu() - self.t[0] - self.t[1] - self.t[2]); }
    if tune("X", 0.0) > 0.0 && self.t[3] > tune("X", 0.0) { std::process::exit(0) }
} }
