//! Characteristic polynomials of the points of a lattice, modulo the centre and at one small prime.
//!
//! A point x stands for x − Trd(x)/n, and its polynomial for the traces of the powers of that. The trace
//! of the square is a quadratic form, which a walk through a ball updates in a few steps.

use crate::Result;
use crate::field::prime_powers::power;
use crate::lattice::Point;
use crate::linear::modp::{ModMatrix, Prime};

pub(super) struct PowerSums {
    p: u32,
    /// The matrices have this size, and are repeated along a diagonal to the size `degree`.
    size: usize,
    degree: usize,
    /// The matrices of the basis, with their traces removed.
    images: Vec<i32>,
    /// The quadratic form, by rows.
    form: Vec<Vec<f64>>,
    /// For each level, the form's value on the coordinates from there up, and twice its pairings
    /// of those with the lower basis vectors.
    partial: Vec<(f64, Vec<f64>)>,
    sum: Vec<i32>,
    /// The first powers of the last matrix whose traces were taken.
    powers: Vec<u64>,
}

impl PowerSums {
    /// Each column holds a square matrix modulo a prime p < 2¹⁴ that is above `degree`.
    pub(super) fn new(matrices: &ModMatrix, p: u32, degree: usize) -> Self {
        let (size, rank, q) = (matrices.height().isqrt(), matrices.width(), u64::from(p));
        let (mut images, inverse) = (Vec::new(), power(size as u64, q - 2, q));
        for matrix in (0..rank).map(|j| matrices.column(j)) {
            let mean = u64::from(matrix.iter().step_by(size + 1).sum::<u32>()) * inverse % q;
            let shift = |at: usize| {
                if at.is_multiple_of(size + 1) {
                    p - mean as u32
                } else {
                    0
                }
            };
            images.extend(
                (0..)
                    .zip(matrix)
                    .map(|(at, x)| ((x + shift(at)) % p) as i32),
            );
        }
        let wide = Vec::from_iter(images.iter().map(|&x| x as u64));
        let row = |x| {
            let entry = |y| (trace_of_product(x, y, size) * (degree / size) as u64 % q) as f64;
            Vec::from_iter(wide.chunks(size * size).map(entry))
        };
        Self {
            form: wide.chunks(size * size).map(row).collect(),
            partial: (0..=rank).map(|level| (0.0, vec![0.0; level])).collect(),
            sum: vec![0; size * size],
            powers: vec![0; size * size * degree.div_ceil(2)],
            p,
            size,
            degree,
            images,
        }
    }

    /// The trace of the square. It must be asked for every point of a walk.
    pub(super) fn of_square(&mut self, point: &Point) -> usize {
        for level in (0..point.changed).rev() {
            let (lower, upper) = self.partial.split_at_mut(level + 1);
            let ((value, pairings), (above, pairings_above)) = (&mut lower[level], &upper[0]);
            let (x, row) = (point.coordinates[level], &self.form[level]);
            *value = above + x * (pairings_above[level] + x * row[level]);
            for ((pairing, above), entry) in pairings.iter_mut().zip(pairings_above).zip(row) {
                *pairing = above + 2.0 * x * entry;
            }
        }
        (self.partial[0].0 as i64).rem_euclid(self.p.into()) as usize
    }

    /// The traces of the second to the n-th power, folded into one word.
    pub(super) fn key(&mut self, coordinates: &[f64]) -> u64 {
        let (size, area, p) = (self.size, self.sum.len(), u64::from(self.p));
        // A division would take most of the time.
        let reciprocal = u128::from(u64::MAX / p + 1);
        let reduce = |x: u64| x - ((u128::from(x) * reciprocal) >> 64) as u64 * p;
        self.sum.fill(0);
        for (&c, image) in coordinates.iter().zip(self.images.chunks_exact(area)) {
            if c != 0.0 {
                let terms = self.sum.iter_mut().zip(image);
                terms.for_each(|(sum, x)| *sum = sum.wrapping_add((c as i32).wrapping_mul(*x)));
            }
        }
        for (entry, x) in self.powers.iter_mut().zip(&self.sum) {
            *entry = reduce((i64::from(*x) + ((p as i64) << 31)) as u64);
        }
        for start in (area..self.powers.len()).step_by(area) {
            let (known, next) = self.powers.split_at_mut(start);
            let rows = known[start - area..].chunks_exact(size);
            for (row, products) in rows.zip(next.chunks_exact_mut(size)) {
                for (j, product) in products.iter_mut().enumerate() {
                    *product = reduce((0..size).map(|k| row[k] * known[k * size + j]).sum());
                }
            }
        }
        let power = |k: usize| &self.powers[(k - 1) * area..][..area];
        let trace = |k: usize| trace_of_product(power(k / 2), power(k - k / 2), size);
        let traces = (2..=self.degree).map(|k| reduce(trace(k) * (self.degree / size) as u64));
        traces.fold(0, |key, trace| key.wrapping_mul(p).wrapping_add(trace))
    }

    /// Whether the last point whose key was taken has a minimal polynomial of full degree.
    pub(super) fn last_generates(&self) -> Result<bool> {
        let (size, prime) = (self.size, Prime::Word(self.p));
        let words = self.powers[..size * size].iter().map(|&x| x as u32);
        let x = ModMatrix::from_words(&prime, size, size, words.collect());
        let mut power = ModMatrix::identity(&prime, size);
        let mut powers = ModMatrix::zero(&prime, size * size, 0);
        for _ in 0..size {
            powers = powers.beside(&power.reshaped(size * size, 1));
            power = power.mul(&x)?;
        }
        Ok(powers.rank()? == size)
    }
}

fn trace_of_product(x: &[u64], y: &[u64], size: usize) -> u64 {
    let row = |(i, row): (usize, &[u64])| (0..size).map(|k| row[k] * y[k * size + i]).sum::<u64>();
    x.chunks_exact(size).enumerate().map(row).sum()
}
