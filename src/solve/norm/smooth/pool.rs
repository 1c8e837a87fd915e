//! Many short vectors of a sublattice of J, and the sums of two that have the least norms.

use std::collections::HashSet;

use super::frame::{Frame, inverse, value_at};
use super::wide::{Long, Wide};
use crate::BigInt;
use crate::lattice::reducing_change;

/// So many sums are evaluated side by side.
const LANES: usize = 8;

/// A prime Q of degree one, by the linear form modulo p that vanishes on J·Q.
pub(super) struct Special {
    pub(super) p: u32,
    pub(super) form: Vec<u32>,
}

/// The sum of two vectors of the pool, or their difference.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    /// What pairs are sorted by. Positive floats have the order of their bits.
    size: u32,
    first: u16,
    second: u16,
    sign: i8,
}

impl Pair {
    /// No two pairs are equal in this order, so any way of sorting gives the same result.
    fn order(&self) -> u64 {
        let rest =
            u64::from(self.first) << 17 | u64::from(self.second) << 2 | (self.sign + 1) as u64;
        u64::from(self.size) << 32 | rest
    }
}

/// Short vectors of one lattice. Each list has a run of `rank` entries for each vector.
pub(super) struct Pool {
    rank: usize,
    real: usize,
    /// On the basis of J.
    coordinates: Vec<i32>,
    /// As [`Frame::fixed_point`].
    exact: Vec<Long>,
    /// The same, times `unit`, so that they are about 1.
    rough: Vec<f32>,
    unit: f64,
    /// A random linear form, by which a repeated vector is seen.
    keys: Vec<i64>,
    /// Turns a product of exact values into the index of the element's ideal in the lattice.
    factor: Wide,
}

impl Pool {
    /// About `size` short vectors of J times some primes.
    pub(super) fn new(frame: &Frame, primes: &[&Special], size: usize) -> Self {
        let (m, index) = (frame.rank(), primes.iter().map(|q| BigInt::from(q.p)));
        let exponent = -frame.scale * m as i64 - (m - frame.real) as i64 / 2;
        let mut pool = Self {
            rank: m,
            real: frame.real,
            coordinates: Vec::with_capacity(size * m),
            exact: Vec::with_capacity(size * m),
            rough: Vec::with_capacity(size * m),
            unit: 0.0,
            keys: Vec::new(),
            factor: Wide::quotient(exponent, &(index.product::<BigInt>() * &frame.norm)),
        };
        let mut random = fastrand::Rng::with_seed(0);
        for vector in reduced_basis(frame, primes) {
            let mut exact = vec![Long::default(); m];
            for (&c, column) in vector.iter().zip(&frame.fixed_point) {
                let pairs = exact.iter_mut().zip(column);
                pairs.for_each(|(sum, x)| *sum = sum.add(x.times(c)));
            }
            pool.coordinates.extend(vector.iter().map(|&c| c as i32));
            pool.exact.extend(exact);
            pool.keys.push(random.i64(..));
        }
        let total: f64 = pool.exact.iter().map(|&x| x.rough().abs()).sum();
        pool.unit = (m * m) as f64 / total;
        (pool.rough).extend(pool.exact.iter().map(|&x| (x.rough() * pool.unit) as f32));
        let mut wanted = m;
        while wanted < size {
            wanted = size.min(wanted * 5 / 2);
            pool = pool.grown(wanted);
        }
        pool
    }

    /// The shortest among these vectors and their sums.
    fn grown(&self, size: usize) -> Self {
        let (m, lanes) = (self.rank, self.lanes());
        let mut least = Least::new(2 * size);
        let squares = Vec::from_iter(
            self.rough
                .chunks(m)
                .map(|x| x.iter().map(|c| c * c).sum::<f32>()),
        );
        for (i, x) in self.rough.chunks(m).enumerate() {
            least.offer(squares[i], (i, i, 0));
            for (block, start) in lanes.chunks(m).zip((0..i).step_by(LANES)) {
                let mut products = [0.0; LANES];
                for (c, row) in x.iter().zip(block) {
                    (0..LANES).for_each(|k| products[k] += c * row[k]);
                }
                for (j, product) in (start..i).zip(products) {
                    let square = squares[i] + squares[j] - 2.0 * product.abs();
                    least.offer(square, (i, j, if product > 0.0 { -1 } else { 1 }));
                }
            }
        }
        let mut next = Self {
            coordinates: Vec::with_capacity(size * m),
            exact: Vec::with_capacity(size * m),
            rough: Vec::with_capacity(size * m),
            keys: Vec::with_capacity(size),
            ..*self
        };
        for pair in self.distinct(least).take(size) {
            next.coordinates.extend(self.coordinates(pair));
            next.exact.extend(self.exact(pair));
            next.keys.push(self.key(pair));
        }
        (next.rough).extend(next.exact.iter().map(|&x| (x.rough() * self.unit) as f32));
        next
    }

    /// The rough values again, with [`LANES`] vectors side by side.
    fn lanes(&self) -> Vec<[f32; LANES]> {
        let m = self.rank;
        let mut lanes = vec![[0.0; LANES]; self.keys.len().div_ceil(LANES) * m];
        for (j, x) in self.rough.chunks(m).enumerate() {
            let block = &mut lanes[j / LANES * m..];
            (block.iter_mut().zip(x)).for_each(|(row, &c)| row[j % LANES] = c);
        }
        lanes
    }

    /// At most `count` of the vectors and their sums, those of least norm first.
    pub(super) fn least_norms(&self, count: usize) -> impl Iterator<Item = Pair> {
        let (m, lanes, mut least) = (self.rank, self.lanes(), Least::new(count));
        let zeros = vec![[0.0; LANES]; m];
        for (i, x) in self.rough.chunks(m).enumerate() {
            least.offer(self.norms(x, &zeros)[0][0].abs(), (i, i, 0));
            for (block, start) in lanes.chunks(m).zip((0..i).step_by(LANES)) {
                let norms = self.norms(x, block);
                let all = norms.as_flattened().iter();
                if all.fold(false, |any, norm| any | (norm.abs() < least.bound)) {
                    for (k, j) in (start..i).take(LANES).enumerate() {
                        least.offer(norms[0][k].abs(), (i, j, 1));
                        least.offer(norms[1][k].abs(), (i, j, -1));
                    }
                }
            }
        }
        self.distinct(least)
    }

    /// Multiples of the norms of x plus each vector of a block, and of x minus each.
    #[inline]
    fn norms(&self, x: &[f32], block: &[[f32; LANES]]) -> [[f32; LANES]; 2] {
        let ([mut plus, mut minus], places) = ([[1.0f32; LANES]; 2], (self.rank + self.real) / 2);
        for (c, row) in x[..self.real].iter().zip(block) {
            for k in 0..LANES {
                plus[k] *= c + row[k];
                minus[k] *= c - row[k];
            }
        }
        let first = x[self.real..places].iter().zip(&block[self.real..places]);
        for ((a, upper), (b, lower)) in first.zip(x[places..].iter().zip(&block[places..])) {
            for k in 0..LANES {
                plus[k] *= (a + upper[k]) * (a + upper[k]) + (b + lower[k]) * (b + lower[k]);
                minus[k] *= (a - upper[k]) * (a - upper[k]) + (b - lower[k]) * (b - lower[k]);
            }
        }
        [plus, minus]
    }

    fn distinct(&self, mut least: Least) -> impl Iterator<Item = Pair> {
        least.trim();
        least.pairs.sort_unstable_by_key(Pair::order);
        let mut seen = HashSet::with_capacity(least.pairs.len() + 1);
        seen.insert(0);
        let is_new = move |pair: &Pair| seen.insert(self.key(*pair).unsigned_abs());
        least.pairs.into_iter().filter(is_new)
    }

    fn key(&self, pair: Pair) -> i64 {
        let second = self.keys[usize::from(pair.second)].wrapping_mul(pair.sign.into());
        self.keys[usize::from(pair.first)].wrapping_add(second)
    }

    fn runs<'a, T>(
        &self,
        list: &'a [T],
        pair: Pair,
    ) -> impl Iterator<Item = (&'a T, &'a T)> + use<'a, T> {
        let run = |i: u16| &list[usize::from(i) * self.rank..][..self.rank];
        run(pair.first).iter().zip(run(pair.second))
    }

    pub(super) fn coordinates(&self, pair: Pair) -> impl Iterator<Item = i32> {
        let sum = move |(x, y): (&i32, &i32)| x.wrapping_add(y.wrapping_mul(pair.sign.into()));
        self.runs(&self.coordinates, pair).map(sum)
    }

    fn exact(&self, pair: Pair) -> impl Iterator<Item = Long> {
        let sum = move |(x, y): (&Long, &Long)| x.add(y.times(pair.sign.into()));
        self.runs(&self.exact, pair).map(sum)
    }

    /// The index in the lattice of the ideal of an element, if rounding leaves it in no doubt.
    pub(super) fn cofactor(&self, pair: Pair) -> Option<u128> {
        let complex = (self.rank - self.real) / 2;
        let values = Vec::from_iter(self.exact(pair));
        let (real, rest) = values.split_at(self.real);
        let squares = rest
            .iter()
            .zip(&rest[complex..])
            .map(|(&x, &y)| Wide::squared_length(x, y));
        let real = real.iter().copied().map(Wide::absolute);
        real.chain(squares).fold(self.factor, Wide::mul).integer()
    }
}

/// A reduced basis of J times some primes, on the basis of J.
fn reduced_basis(frame: &Frame, primes: &[&Special]) -> Vec<Vec<i64>> {
    let m = frame.rank();
    let unit = |j| Vec::from_iter((0..m).map(|i| i64::from(i == j)));
    let mut basis = Vec::from_iter((0..m).map(unit));
    for Special { p, form } in primes {
        let values = Vec::from_iter(basis.iter().map(|x| u64::from(value_at(form, x, *p))));
        let Some(pivot) = values.iter().position(|&value| value != 0) else {
            continue;
        };
        let (p, first) = (u64::from(*p), basis[pivot].clone());
        let scale = inverse(values[pivot], p);
        for (j, x) in basis.iter_mut().enumerate() {
            let factor = if j == pivot {
                p - 1
            } else {
                (p - values[j]) * scale % p
            };
            (x.iter_mut().zip(&first)).for_each(|(x, y)| *x += factor as i64 * y);
        }
    }
    if primes.is_empty() {
        return basis;
    }
    let image = |x: &Vec<i64>| {
        let mut sums = vec![0.0; m];
        for (&c, column) in x.iter().zip(&frame.fixed_point).filter(|(c, _)| **c != 0) {
            (sums.iter_mut().zip(column)).for_each(|(sum, &y)| *sum += c as f64 * y.rough());
        }
        sums
    };
    let combination = |factors: Vec<f64>| {
        let mut sums = vec![0i64; m];
        for (c, x) in factors.into_iter().zip(&basis) {
            (sums.iter_mut().zip(x))
                .for_each(|(sum, y)| *sum = sum.wrapping_add(y.wrapping_mul(c as i64)));
        }
        sums
    };
    let change = reducing_change(basis.iter().map(image).collect());
    change.into_iter().map(combination).collect()
}

/// The smallest of the pairs offered so far, and perhaps as many more.
struct Least {
    pairs: Vec<Pair>,
    count: usize,
    bound: f32,
}

impl Least {
    fn new(count: usize) -> Self {
        Self {
            pairs: Vec::with_capacity(2 * count),
            count,
            bound: f32::INFINITY,
        }
    }

    #[inline]
    fn offer(&mut self, size: f32, (i, j, sign): (usize, usize, i8)) {
        if size < self.bound {
            self.pairs.push(Pair {
                size: size.to_bits(),
                first: i as u16,
                second: j as u16,
                sign,
            });
            if self.pairs.len() == 2 * self.count {
                self.trim();
            }
        }
    }

    fn trim(&mut self) {
        if self.pairs.len() > self.count {
            let (_, last, _) = self
                .pairs
                .select_nth_unstable_by_key(self.count, Pair::order);
            self.bound = f32::from_bits(last.size);
            self.pairs.truncate(self.count);
        }
    }
}
