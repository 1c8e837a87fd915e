//! The eigenvalues of a small matrix modulo a small prime.

use crate::field::prime_powers::power;

/// What the roots in F_p of a polynomial say of the field that it defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    MayBeGalois,
    /// All roots are multiple. That is so for a power, and at a few primes for any polynomial.
    MayBePower,
    NotGalois,
}

/// F_p for a prime n < p < 2¹⁴, prepared for n × n matrices.
#[derive(Clone)]
pub(super) struct SmallField {
    pub(super) p: u64,
    /// ⌈2⁶⁴/p⌉, for remainders without division.
    reciprocal: u64,
    n: usize,
    /// For n = 2, whether each residue is a square.
    is_square: Vec<bool>,
    inverses: Vec<u64>,
    /// Row k holds the k-th powers of all residues.
    powers: Vec<Vec<u32>>,
    matrices: Vec<u64>,
    values: Vec<u32>,
}

impl SmallField {
    pub(super) fn new(p: u32, n: usize) -> Self {
        let mut powers = vec![vec![1; p as usize]];
        for k in 0..n.max(2) {
            let next = (0..).zip(&powers[k]).map(|(x, power)| x * power % p);
            powers.push(next.collect());
        }
        let mut is_square = vec![false; p as usize];
        powers[2]
            .iter()
            .for_each(|&square| is_square[square as usize] = true);
        let p = u64::from(p);
        Self {
            p,
            reciprocal: u64::MAX / p + 1,
            n,
            is_square,
            inverses: (0..=n as u64).map(|k| power(k, p - 2, p)).collect(),
            powers,
            matrices: vec![0; n * n * n.div_ceil(2)],
            values: vec![0; p as usize],
        }
    }

    /// The remainder of x < 2⁴⁸.
    fn reduce(&self, x: u64) -> u64 {
        x - ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64 * self.p
    }

    fn residue(&self, x: i32) -> u64 {
        self.reduce((i64::from(x) + ((self.p as i64) << 31)) as u64)
    }

    /// A simple root of a polynomial of degree n, given from its constant term up.
    pub(super) fn simple_root(&self, f: &[u32]) -> Option<u32> {
        let is_simple_root = |&x: &u32| {
            let from_top = f.iter().rev().map(|&c| c.into());
            matches!(self.value_and_slope(from_top, x.into()), (0, 1..))
        };
        (0..self.p as u32)
            .find(is_simple_root)
            .filter(|_| f[self.n] != 0)
    }

    /// Whether the characteristic polynomial, divided by X^`nullity`, has a root.
    pub(super) fn has_eigenvalue(&mut self, matrix: &[i32], nullity: usize) -> bool {
        if let [a, b, c, d] = *matrix {
            let difference = self.residue(a.wrapping_sub(d));
            let discriminant = difference * difference + 4 * self.residue(b) * self.residue(c);
            return self.is_square[self.reduce(discriminant) as usize];
        }
        let f = self.coefficients(matrix, self.n - nullity);
        self.roots(&f).next().is_some()
    }

    /// Whether the characteristic polynomial could be that of a Galois extension. One simple root
    /// shows that the prime splits completely, and so that all roots are in F_p.
    pub(super) fn evidence(&mut self, matrix: &[i32]) -> Evidence {
        let f = self.coefficients(matrix, self.n);
        let roots: Vec<u64> = self.roots(&f).collect();
        let is_multiple = |&x: &u64| self.value_and_slope(f.iter().copied(), x).1 == 0;
        let multiple = roots.iter().copied().filter(is_multiple).count();
        match roots.len() - multiple {
            0 if multiple > 0 => Evidence::MayBePower,
            simple if multiple == 0 && (1..self.n).contains(&simple) => Evidence::NotGalois,
            _ => Evidence::MayBeGalois,
        }
    }

    /// The roots of a polynomial that is given from its leading term down.
    fn roots(&mut self, f: &[u64]) -> impl Iterator<Item = u64> {
        self.values.fill(0);
        for (k, &c) in f.iter().enumerate() {
            let terms = self.values.iter_mut().zip(&self.powers[f.len() - 1 - k]);
            terms.for_each(|(value, power)| *value += c as u32 * power);
            if k % 8 == 7 {
                (self.values.iter_mut()).for_each(|value| *value %= self.p as u32);
            }
        }
        let is_zero = |value: u32| u64::from(value).wrapping_mul(self.reciprocal) < self.reciprocal;
        let pairs = (0..).zip(&self.values);
        pairs.filter_map(move |(x, &value)| is_zero(value).then_some(x))
    }

    fn value_and_slope(&self, from_top: impl Iterator<Item = u64>, x: u64) -> (u64, u64) {
        let step = |(value, slope), c| (self.reduce(value * x + c), self.reduce(slope * x + value));
        from_top.fold((0, 0), step)
    }

    /// The first `degree` + 1 coefficients of the characteristic polynomial, by Newton's identities.
    fn coefficients(&mut self, matrix: &[i32], degree: usize) -> Vec<u64> {
        let (n, size, mut powers) = (self.n, matrix.len(), std::mem::take(&mut self.matrices));
        powers
            .iter_mut()
            .zip(matrix)
            .for_each(|(entry, &x)| *entry = self.residue(x));
        for at in size..size * degree.div_ceil(2) {
            let (row, column) = (at - size - at % n, at % n);
            let terms = (0..n).map(|k| powers[row + k] * powers[k * n + column]);
            powers[at] = self.reduce(terms.sum());
        }
        let power = |k: usize| &powers[(k - 1) * size..][..size];
        let trace = |k: usize| match k {
            1 => power(1).iter().step_by(n + 1).sum(),
            _ => {
                let (rows, second) = (power(k / 2).chunks_exact(n), power(k - k / 2));
                let row = |(i, row): (usize, &[u64])| {
                    let column = second[i..].iter().step_by(n);
                    row.iter().zip(column).map(|(x, y)| x * y).sum::<u64>()
                };
                rows.enumerate().map(row).sum()
            }
        };
        let traces: Vec<u64> = (1..=degree).map(|k| self.reduce(trace(k))).collect();
        let mut coefficients = Vec::with_capacity(degree + 1);
        coefficients.push(1);
        for k in 1..=degree {
            let pairs = coefficients.iter().rev().zip(&traces);
            let sum = pairs.map(|(c, t)| c * t).sum();
            coefficients.push(self.reduce(self.reduce(sum) * (self.p - self.inverses[k])));
        }
        self.matrices = powers;
        coefficients
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn companion_matrices_have_the_roots_of_their_polynomials() {
        let mut random = fastrand::Rng::with_seed(0);
        for (n, p) in [(2, 23), (3, 29), (4, 101), (7, 16381), (9, 16381)] {
            let mut field = SmallField::new(p as u32, n);
            for _ in 0..40 {
                let lower: Vec<i32> = (0..n).map(|_| random.i32(-p..p)).collect();
                let mut matrix = vec![0; n * n];
                (1..n).for_each(|i| matrix[i * n + i - 1] = 1);
                (0..n).for_each(|i| matrix[i * n + n - 1] = -lower[i]);
                let is_root = |x| lower.iter().rev().fold(1, |value, c| (value * x + c) % p) == 0;
                assert_eq!(field.has_eigenvalue(&matrix, 0), (0..p).any(is_root));
                let slope = |x| {
                    (1..n)
                        .rev()
                        .fold(n as i32, |s, k| (s * x + k as i32 * lower[k]) % p)
                };
                let roots: Vec<i32> = (0..p).filter(|&x| is_root(x)).collect();
                let multiple = roots.iter().filter(|&&x| slope(x) == 0).count();
                let refutes = (1..n).contains(&roots.len()) && multiple == 0;
                assert_eq!(field.evidence(&matrix) == Evidence::NotGalois, refutes);
            }
        }
    }

    #[test]
    fn a_scalar_may_be_a_power_and_refutes_nothing() {
        let scalar = [5, 0, 0, 0, 5, 0, 0, 0, 5];
        assert_eq!(
            SmallField::new(29, 3).evidence(&scalar),
            Evidence::MayBePower
        );
    }
}
