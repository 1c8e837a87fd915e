//! A first test for an eigenvalue in the centre, at several primes side by side.
//!
//! Single floats hold the residues, since every processor has vector instructions for those. All
//! sums stay below 2²², so they are exact.

use crate::field::prime_powers::power;

/// The number of primes. Each lets about two elements in three pass.
pub(super) const PRIMES: usize = 8;

type Residues = [f32; PRIMES];

pub(super) struct Screen {
    n: usize,
    primes: Residues,
    reciprocals: Residues,
    /// For each vector of a basis, the entries of its matrix. A sum that overflows only loses a chance.
    images: Vec<[i16; PRIMES]>,
    sum: Vec<[i16; PRIMES]>,
    /// For each prime, the powers xⁿ, …, x, 1 of its residues x, a run of those at a time.
    powers: [Vec<Residues>; PRIMES],
    /// −1/k, for k from 1.
    factors: Vec<Residues>,
    /// Room for the powers of a matrix, and then for its traces and its polynomial.
    room: Vec<Residues>,
}

/// The nearest integer, for |x| < 2²².
#[inline]
fn nearest(x: f32) -> f32 {
    const SHIFT: f32 = (3u32 << 22) as f32;
    (x + SHIFT) - SHIFT
}

#[inline]
fn add_product(sum: &mut Residues, x: &Residues, y: &Residues) {
    for k in 0..PRIMES {
        sum[k] += x[k] * y[k];
    }
}

impl Screen {
    /// For n × n matrices modulo each prime, and some combinations of those as the basis.
    pub(super) fn new(n: usize, places: &[(u64, &[i32]); PRIMES], basis: &[Vec<i64>]) -> Self {
        let each = |f: &dyn Fn(u64) -> u64| places.map(|(p, _)| f(p) as f32);
        let entry = |x: &[i64], at: usize| {
            places.map(|(p, images)| {
                let terms = x.iter().zip(images[at..].iter().step_by(n * n));
                let sum: i64 = terms
                    .map(|(c, &y)| c.wrapping_mul(y.into()))
                    .fold(0, i64::wrapping_add);
                (sum.wrapping_add(p as i64 / 2).rem_euclid(p as i64) - p as i64 / 2) as i16
            })
        };
        let of_prime = |p: u64| {
            let run =
                |start: u64, k| std::array::from_fn(|i| power((start + i as u64) % p, k, p) as f32);
            let starts = (0..p).step_by(PRIMES);
            Vec::from_iter(
                starts.flat_map(|start| (0..=n as u64).rev().map(move |k| run(start, k))),
            )
        };
        let primes = each(&|p| p);
        Self {
            n,
            primes,
            reciprocals: primes.map(f32::recip),
            images: basis
                .iter()
                .flat_map(|x| (0..n * n).map(|at| entry(x, at)))
                .collect(),
            powers: places.map(|(p, _)| of_prime(p)),
            factors: (1..=n as u64)
                .map(|k| each(&|p| p - power(k, p - 2, p)))
                .collect(),
            sum: vec![[0; PRIMES]; n * n],
            room: vec![[0.0; PRIMES]; n * n * n.div_ceil(2) + 2 * n + 2],
        }
    }

    #[inline]
    fn reduced(&self, mut x: Residues) -> Residues {
        for (k, x) in x.iter_mut().enumerate() {
            *x -= nearest(*x * self.reciprocals[k]) * self.primes[k];
        }
        x
    }

    /// Whether the combination has an eigenvalue at each prime.
    pub(super) fn passes(&mut self, coordinates: &[i32]) -> bool {
        // The loops are unrolled for the degrees in which searches are long.
        match self.n {
            3 => self.passes_in_degree(3, coordinates),
            5 => self.passes_in_degree(5, coordinates),
            n => self.passes_in_degree(n, coordinates),
        }
    }

    #[inline(always)]
    fn passes_in_degree(&mut self, n: usize, coordinates: &[i32]) -> bool {
        let (size, mut room) = (n * n, std::mem::take(&mut self.room));
        let (matrices, rest) = room.split_at_mut(size * n.div_ceil(2));
        let (traces, f) = rest.split_at_mut(n + 1);
        let sum = &mut self.sum[..size];
        sum.fill([0; PRIMES]);
        // Half of the coordinates are 0, but a branch on that would cost more than it saves.
        for (&c, image) in coordinates.iter().zip(self.images.chunks_exact(size)) {
            for (sum, x) in sum.as_flattened_mut().iter_mut().zip(image.as_flattened()) {
                *sum = sum.wrapping_add(x.wrapping_mul(c as i16));
            }
        }
        (0..size).for_each(|at| matrices[at] = self.reduced(self.sum[at].map(f32::from)));
        for row in (size..matrices.len()).step_by(n) {
            for j in 0..n {
                let mut sum = [0.0; PRIMES];
                (0..n).for_each(|k| {
                    add_product(&mut sum, &matrices[row - size + k], &matrices[k * n + j])
                });
                matrices[row + j] = self.reduced(sum);
            }
        }
        // Newton's identities give the characteristic polynomial from the traces of the powers.
        f[0] = [1.0; PRIMES];
        for k in 1..=n {
            let (mut sum, second) = ([0.0; PRIMES], (k - k / 2 - 1) * size);
            for i in 0..n {
                match k / 2 {
                    0 => add_product(&mut sum, &f[0], &matrices[i * n + i]),
                    half => (0..n).for_each(|j| {
                        add_product(
                            &mut sum,
                            &matrices[(half - 1) * size + i * n + j],
                            &matrices[second + j * n + i],
                        );
                    }),
                }
            }
            (traces[k], sum) = (self.reduced(sum), [0.0; PRIMES]);
            (1..=k).for_each(|j| add_product(&mut sum, &f[k - j], &traces[j]));
            f[k] = [0.0; PRIMES];
            add_product(&mut f[k], &self.reduced(sum), &self.factors[k - 1]);
            f[k] = self.reduced(f[k]);
        }
        let has_root = |(at, powers): (usize, &Vec<Residues>)| {
            let mut roots = [0u32; PRIMES];
            for powers in powers.chunks_exact(n + 1) {
                let mut values = [0.0; PRIMES];
                (0..=n).for_each(|k| add_product(&mut values, &[f[k][at]; PRIMES], &powers[k]));
                for (roots, x) in roots.iter_mut().zip(values) {
                    *roots |= u32::from(x == nearest(x * self.reciprocals[at]) * self.primes[at]);
                }
            }
            roots != [0; PRIMES]
        };
        let passes = self.powers.iter().enumerate().all(has_root);
        self.room = room;
        passes
    }
}

#[cfg(test)]
mod tests {
    use super::super::eigenvalues::SmallField;
    use super::*;

    #[test]
    fn the_screen_agrees_with_the_test_at_each_prime() {
        let (primes, mut random) = (
            [23, 29, 29, 37, 41, 53, 101, 211],
            fastrand::Rng::with_seed(0),
        );
        for n in 2..=7 {
            let matrices = primes
                .map(|p| Vec::from_iter((0..2 * n * n).map(|_| random.i32(..).rem_euclid(p))));
            let places = std::array::from_fn(|k| (primes[k] as u64, &matrices[k][..]));
            let mut screen = Screen::new(n, &places, &[vec![1, 0], vec![1, 1]]);
            let mut fields = primes.map(|p| SmallField::new(p as u32, n));
            let mut passed = 0;
            for _ in 0..600 {
                let (x, y) = (random.i32(-99..99), random.i32(-99..99));
                let expected = fields.iter_mut().zip(&matrices).all(|(field, entries)| {
                    let pairs = entries.iter().zip(&entries[n * n..]);
                    field
                        .has_eigenvalue(&Vec::from_iter(pairs.map(|(a, b)| (x + y) * a + y * b)), 0)
                });
                assert_eq!(screen.passes(&[x, y]), expected);
                passed += usize::from(expected);
            }
            assert!(passed > 0);
        }
    }
}
