//! All roots of a polynomial modulo a small prime. The residues are doubles, so that long sums of
//! products are exact and take vector instructions.

use crate::field::prime_powers::power;
use crate::lattice::nearest;

/// A polynomial by its residues of least absolute value, from the constant one to the last that is not 0.
type Residues = Vec<f64>;

/// A prime below 2²⁰.
#[derive(Clone, Copy)]
pub(super) struct Modulus {
    p: f64,
    reciprocal: f64,
}

impl Modulus {
    pub(super) fn new(p: u32) -> Self {
        Self {
            p: p.into(),
            reciprocal: 1.0 / f64::from(p),
        }
    }

    /// A residue of least absolute value, for an integer below 2⁵¹.
    #[inline]
    pub(super) fn reduce(self, x: f64) -> f64 {
        x - self.p * nearest(x * self.reciprocal)
    }

    pub(super) fn reduce_all(self, x: &mut [f64]) {
        x.iter_mut().for_each(|x| *x = self.reduce(*x));
    }

    /// The quotient of f by x − r, from the leading coefficient down, and then the value f(r).
    pub(super) fn horner(self, f: &[f64], r: f64) -> impl Iterator<Item = f64> {
        f.iter().rev().scan(0.0, move |value, c| {
            *value = self.reduce(*value * r + c);
            Some(*value)
        })
    }

    /// The distinct roots of a monic polynomial of positive degree.
    pub(super) fn roots(self, f: &[f64]) -> Vec<f64> {
        if self.p < 64.0 {
            let all = (0..self.p as u32).map(f64::from);
            return Vec::from_iter(all.filter(|&r| self.horner(f, r).last() == Some(0.0)));
        }
        let mut frobenius = self.linear_power(0.0, self.p as u32, f);
        frobenius.resize(frobenius.len().max(2), 0.0);
        frobenius[1] -= 1.0;
        let mut roots = Vec::new();
        self.split(self.gcd(f.to_vec(), frobenius), 0.0, &mut roots);
        roots
    }

    /// Finds the roots r of a product of distinct linear factors, by whether r + `shift` is a square.
    fn split(self, f: Residues, shift: f64, roots: &mut Vec<f64>) {
        if f.len() <= 2 {
            return roots.extend((f.len() == 2).then_some(-f[0]));
        }
        let mut symbols = self.linear_power(shift, self.p as u32 / 2, &f);
        symbols[0] -= 1.0;
        let (squares, mut rest) = (self.gcd(f.clone(), symbols), f);
        for i in (0..=rest.len() - squares.len()).rev() {
            let (lower, upper) = rest[i..].split_at_mut(squares.len() - 1);
            upper[0] = self.reduce(upper[0]);
            add_multiple(lower, -upper[0], &squares);
        }
        rest.drain(..squares.len() - 1);
        self.split(squares, shift + 1.0, roots);
        self.split(rest, shift + 1.0, roots);
    }

    /// (x + `shift`)^`exponent` modulo a monic f, with zeros up to the degree of f.
    fn linear_power(self, shift: f64, exponent: u32, f: &[f64]) -> Vec<f64> {
        let m = f.len() - 1;
        let times_linear = |y: &mut [f64], shift: f64| {
            let top = y[m - 1];
            (1..m).rev().for_each(|i| y[i] = y[i] * shift + y[i - 1]);
            y[0] *= shift;
            add_multiple(y, -top, f);
            self.reduce_all(y);
        };
        // The powers of x from the m-th on.
        let (mut high, mut y) = (Vec::with_capacity(m * m), vec![0.0; m]);
        y[m - 1] = 1.0;
        for _ in 1..m {
            times_linear(&mut y, 0.0);
            high.extend(&y);
        }
        y.fill(0.0);
        y[0] = 1.0;
        let mut square = vec![0.0; 2 * m - 1];
        for bit in (0..=exponent.ilog2()).rev() {
            square.fill(0.0);
            for (i, &c) in y.iter().enumerate().filter(|(_, c)| **c != 0.0) {
                square[2 * i] += c * c;
                add_multiple(&mut square[2 * i + 1..], 2.0 * c, &y[i + 1..]);
            }
            self.reduce_all(&mut square);
            y.copy_from_slice(&square[..m]);
            add_combination(&mut y, &square[m..], &high);
            self.reduce_all(&mut y);
            if exponent >> bit & 1 == 1 {
                times_linear(&mut y, shift);
            }
        }
        y
    }

    /// The monic greatest common divisor, for a nonzero f.
    fn gcd(self, mut f: Residues, mut g: Vec<f64>) -> Residues {
        self.reduce_all(&mut g);
        loop {
            while g.pop_if(|c| *c == 0.0).is_some() {}
            let Some(&leading) = g.last() else { break };
            while f.len() >= g.len() {
                let (top, start) = (f[f.len() - 1], f.len() - g.len());
                f.iter_mut().for_each(|c| *c *= leading);
                add_multiple(&mut f[start..], -top, &g);
                f.pop();
                self.reduce_all(&mut f);
            }
            (f, g) = (g, f);
        }
        let (p, leading) = (self.p as u64, f[f.len() - 1] + self.p);
        let inverse = power(leading as u64 % p, p - 2, p) as f64;
        f.iter().map(|c| self.reduce(c * inverse)).collect()
    }
}

#[inline]
fn add_multiple(sums: &mut [f64], factor: f64, terms: &[f64]) {
    (sums.iter_mut().zip(terms)).for_each(|(sum, x)| *sum += factor * x);
}

/// Adds multiples of the vectors that follow each other in `terms`, four at a time.
pub(super) fn add_combination(sums: &mut [f64], factors: &[f64], terms: &[f64]) {
    let (m, (fours, rest)) = (sums.len(), factors.as_chunks());
    for (&[a, b, c, d], terms) in fours.iter().zip(terms.chunks_exact(4 * m)) {
        let [w, x, y, z] = [0, 1, 2, 3].map(|k| &terms[k * m..][..m]);
        (0..m).for_each(|i| sums[i] += (a * w[i] + b * x[i]) + (c * y[i] + d * z[i]));
    }
    for (&c, terms) in rest.iter().zip(terms[4 * m * fours.len()..].chunks(m)) {
        add_multiple(sums, c, terms);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_roots_are_those_that_trial_finds() {
        let (mut random, mut count) = (fastrand::Rng::with_seed(0), 0);
        for p in [2, 3, 61, 67, 1009, 65537] {
            let modulus = Modulus::new(p);
            for (degree, planted) in [(1, 0), (2, 0), (0, 2), (9, 0), (0, 12), (20, 7)] {
                let mut residue = || modulus.reduce(random.u32(..p).into());
                let mut f = Vec::from_iter((0..degree).map(|_| residue()).chain([1.0]));
                for _ in 0..planted {
                    let before = f.clone();
                    f.insert(0, 0.0);
                    add_multiple(&mut f, residue(), &before);
                    modulus.reduce_all(&mut f);
                }
                let positive = |r: f64| r.rem_euclid(p.into()) as u32;
                let mut roots = Vec::from_iter(modulus.roots(&f).into_iter().map(positive));
                roots.sort_unstable();
                let is_root = |&r: &u32| modulus.horner(&f, r.into()).last() == Some(0.0);
                assert_eq!(roots, Vec::from_iter((0..p).filter(is_root)), "{p}: {f:?}");
                count += roots.len();
            }
        }
        assert!(count > 100);
    }
}
