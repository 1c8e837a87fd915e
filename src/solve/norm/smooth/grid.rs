//! A sublattice of J, with the sums and differences of two lists of its short vectors, and their norms.

use super::frame::{Frame, inverse, value_at};
use super::halves::halves;
use super::roots::add_combination;
use super::wide::{Long, Wide};
use crate::BigInt;
use crate::lattice::{orthonormalize, reducing_change};

/// So many places are evaluated side by side.
const LANES: usize = 4;

/// A prime Q of degree one, by the linear form modulo p that vanishes on J·Q.
pub(super) struct Special {
    pub(super) p: u32,
    pub(super) form: Vec<u32>,
}

/// Row i holds vector i of the first list, plus (in column 2j) or minus (in column 2j + 1) vector j of
/// the second.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) row: usize,
    pub(super) column: usize,
}

pub(super) struct Grid<'a> {
    frame: &'a Frame<'a>,
    /// The reduced basis of the lattice on that of J, vector by vector.
    pub(super) basis: Vec<f64>,
    /// The coordinates on it of the two lists.
    pub(super) lists: [Vec<f64>; 2],
    /// Their [values](Frame::fixed_point), scaled to be about 1. The real places, and each of the two parts
    /// of the complex ones, are filled up with places that have the value 1.
    rough: [Vec<[f32; LANES]>; 2],
    /// How many runs of lanes the real places take, and one part of the complex ones.
    runs: (usize, usize),
    /// Turns a product of exact values into the index of the element's ideal in the lattice.
    factor: Wide,
    /// The logarithm of what does the same for rough values.
    pub(super) unit_bits: f64,
}

impl<'a> Grid<'a> {
    /// For J times some primes, with lists of about these lengths. `None` if doubles cannot reduce the lattice.
    pub(super) fn new(frame: &'a Frame, primes: &[&Special], counts: [usize; 2]) -> Option<Self> {
        let (m, index) = (frame.rank(), primes.iter().map(|q| BigInt::from(q.p)));
        let (real, complex) = (frame.real, (m - frame.real) / 2);
        let exponent = -frame.scale * m as i64 - complex as i64;
        let factor = Wide::quotient(exponent, &(index.product::<BigInt>() * &frame.norm));
        let basis = reduced_basis(frame, primes);
        let images = Vec::from_iter(basis.iter().map(|x| image(frame, x)));
        let lists = halves(&orthonormalize(&mut images.clone()), counts)?;
        let (images, runs) = (
            images.concat(),
            (real.div_ceil(LANES), complex.div_ceil(LANES)),
        );
        let mut longest = vec![0.0; m];
        add_combination(&mut longest, lists[0].rchunks(m).next()?, &images);
        let unit = 2.0 * (longest.iter().map(|x| x * x).sum::<f64>() / m as f64).sqrt();
        let rough = [0, 1].map(|side| rough_values(frame, &lists[side], &images, unit, side == 0));
        Some(Self {
            frame,
            basis: basis.iter().flatten().map(|&c| c as f64).collect(),
            lists,
            rough,
            runs,
            factor,
            unit_bits: factor.bits() + m as f64 * (128.0 + unit.log2()),
        })
    }

    pub(super) fn rank(&self) -> usize {
        self.frame.rank()
    }

    /// The numbers of rows and columns.
    pub(super) fn shape(&self) -> (usize, usize) {
        let [rows, pairs] = [0, 1].map(|side| self.lists[side].len() / self.rank());
        (rows, 2 * pairs)
    }

    /// About the cofactor of a cell, over 2^`unit_bits`.
    #[inline]
    pub(super) fn rough_norm(&self, Cell { row, column }: Cell) -> f64 {
        let (real, complex) = self.runs;
        let (length, sign) = (real + 2 * complex, [1.0, -1.0][column % 2]);
        let x = &self.rough[0][row * length..][..length];
        let y = &self.rough[1][column / 2 * length..][..length];
        let sum = |i: usize| -> [f32; LANES] { std::array::from_fn(|k| x[i][k] + sign * y[i][k]) };
        let mut products = [1.0; LANES];
        for value in (0..real).map(sum) {
            (0..LANES).for_each(|k| products[k] *= value[k]);
        }
        for (a, b) in (real..real + complex).map(|i| (sum(i), sum(i + complex))) {
            (0..LANES).for_each(|k| products[k] *= a[k] * a[k] + b[k] * b[k]);
        }
        products.into_iter().map(f64::from).product::<f64>().abs()
    }

    /// The lengths in bits of the cofactors of some random cells, in increasing order.
    pub(super) fn sample(&self, count: usize) -> Vec<f64> {
        let ((rows, columns), mut random) = (self.shape(), fastrand::Rng::with_seed(0));
        let mut cell = || Cell {
            row: random.u32(..rows as u32) as usize,
            column: random.u32(..columns as u32) as usize,
        };
        let bits = (0..count).map(|_| self.rough_norm(cell()).log2() + self.unit_bits);
        let mut bits = Vec::from_iter(bits.map(|bits| bits.max(0.0)));
        bits.sort_unstable_by(f64::total_cmp);
        bits
    }

    /// The element of a cell, on the basis of J.
    pub(super) fn coordinates(&self, Cell { row, column }: Cell) -> Vec<i32> {
        let (m, sign) = (self.rank(), [1.0, -1.0][column % 2]);
        let pairs = (self.lists[0][row * m..][..m].iter()).zip(&self.lists[1][column / 2 * m..]);
        let (factors, mut sums) = (
            Vec::from_iter(pairs.map(|(x, y)| x + sign * y)),
            vec![0.0; m],
        );
        add_combination(&mut sums, &factors, &self.basis);
        sums.into_iter().map(|c| c as i32).collect()
    }

    /// The index in the lattice of the ideal of an element, if rounding leaves it in no doubt.
    pub(super) fn cofactor(&self, coordinates: &[i32]) -> Option<BigInt> {
        let mut values = vec![Long::default(); self.rank()];
        for (&c, column) in coordinates.iter().zip(&self.frame.fixed_point) {
            let pairs = values.iter_mut().zip(column).filter(|_| c != 0);
            pairs.for_each(|(sum, x)| *sum = sum.add(x.times(c.into())));
        }
        let (real, rest) = values.split_at(self.frame.real);
        let pairs = rest.iter().zip(&rest[rest.len() / 2..]);
        let squares = pairs.map(|(&x, &y)| Wide::squared_length(x, y));
        let real = real.iter().copied().map(Wide::absolute);
        real.chain(squares).fold(self.factor, Wide::mul).integer()
    }
}

/// The values of some combinations of `images`, over `unit`. The first list holds the places that fill up lanes.
fn rough_values(
    frame: &Frame,
    list: &[f64],
    images: &[f64],
    unit: f64,
    is_first: bool,
) -> Vec<[f32; LANES]> {
    let (m, real) = (frame.rank(), frame.real);
    let (mut rough, mut values) = (Vec::new(), vec![0.0; m]);
    for x in list.chunks(m) {
        values.fill(0.0);
        add_combination(&mut values, x, images);
        let parts = [0..real, real..(m + real) / 2, (m + real) / 2..m];
        for (part, filling) in parts.into_iter().zip([is_first, is_first, false]) {
            rough.extend(values[part].chunks(LANES).map(|run| {
                std::array::from_fn(|k| run.get(k).map_or(filling.into(), |x| (x / unit) as f32))
            }));
        }
    }
    rough
}

/// The highest words of the values of an element of J.
fn image(frame: &Frame, x: &[i64]) -> Vec<f64> {
    let mut sums = vec![0.0; x.len()];
    for (&c, column) in x.iter().zip(&frame.fixed_point).filter(|(c, _)| **c != 0) {
        (sums.iter_mut().zip(column)).for_each(|(sum, &y)| *sum += c as f64 * y.rough());
    }
    sums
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
    let combination = |factors: Vec<f64>| {
        let mut sums = vec![0i64; m];
        for (c, x) in factors.into_iter().zip(&basis) {
            (sums.iter_mut().zip(x))
                .for_each(|(sum, y)| *sum = sum.wrapping_add(y.wrapping_mul(c as i64)));
        }
        sums
    };
    let change = reducing_change(basis.iter().map(|x| image(frame, x)).collect());
    change.into_iter().map(combination).collect()
}
