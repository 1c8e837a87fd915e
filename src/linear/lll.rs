//! LLL for lattices whose successive minima are about equal, such as ideals.
//!
//! Each round reduces the leading bits of the basis in doubles, and applies the resulting small
//! transformation exactly. That is many times faster than exact row operations. Rounding errors can
//! only make the basis longer: the transformation is unimodular whatever they are.

use crate::Result;
use crate::pari::Gen;
use crate::pari::routines::arithmetic;

/// One round sees this many bits below the longest vector, which bounds its transformation.
const WINDOW_BITS: f64 = 32.0;
/// Doubles hold integers exactly up to 2⁵³; a round stops before it could pass that.
const LARGEST_ENTRY: f64 = (1u64 << 50) as f64;

/// A reduced basis of the lattice with the integer columns `basis`, for the length |`metric`·x|.
/// The shortest vector comes first.
pub(crate) fn reduce_basis(metric: &Gen, basis: &Gen) -> Result<Gen> {
    let (mut basis, mut image) = (basis.clone(), arithmetic::mul(metric, basis)?);
    let mut rounds = 0..8 + image.longest_integer() * image.len() as u64 / 8;
    for delta in [0.9, 0.99] {
        while rounds.next().is_some() {
            let round = Round::new(&leading_bits(&image)).run(delta);
            let column =
                |column: &Vec<f64>| Gen::column(column.iter().map(|&x| Gen::from(x as i64)));
            let change = Gen::matrix(round.change.iter().map(column))?;
            (basis, image) = (
                arithmetic::mul(&basis, &change)?,
                arithmetic::mul(&image, &change)?,
            );
            if !round.used_its_window() || change.longest_integer() <= 1 {
                break;
            }
        }
    }
    let lengths = leading_bits(&image).into_iter().map(|v| dot(&v, &v));
    let mut columns: Vec<(f64, Gen)> = lengths.zip(basis.entries()).collect();
    columns.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(Gen::matrix(columns.into_iter().map(|(_, column)| column))?)
}

/// The columns, scaled to entries below 1.
fn leading_bits(matrix: &Gen) -> Vec<Vec<f64>> {
    let bits = matrix.longest_integer();
    matrix
        .entries()
        .map(|column| column.entries().map(|x| x.scaled_down(bits)).collect())
        .collect()
}

fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(a, b)| a * b).sum()
}

fn subtract(x: &mut [f64], factor: f64, y: &[f64]) {
    x.iter_mut().zip(y).for_each(|(a, b)| *a -= factor * b);
}

/// The triangular factor R of a basis and the transformation so far, both by columns.
struct Round {
    r: Vec<Vec<f64>>,
    change: Vec<Vec<f64>>,
}

impl Round {
    /// Each vector gets a small coordinate of its own, so that what lies below the window is ignored.
    fn new(vectors: &[Vec<f64>]) -> Self {
        let n = vectors.len();
        let unit = |j: usize, value: f64| (0..n).map(move |i| if i == j { value } else { 0.0 });
        let padded = |j: usize| {
            vectors[j]
                .iter()
                .copied()
                .chain(unit(j, (-WINDOW_BITS).exp2()))
                .collect()
        };
        let (mut q, mut r): (Vec<Vec<f64>>, _) =
            ((0..n).map(padded).collect(), vec![vec![0.0; n]; n]);
        for i in 0..n {
            let (done, rest) = q.split_at_mut(i + 1);
            r[i][i] = dot(&done[i], &done[i]).sqrt();
            for (j, vector) in (i + 1..).zip(rest) {
                r[j][i] = dot(&done[i], vector) / r[i][i];
                subtract(vector, r[j][i] / r[i][i], &done[i]);
            }
        }
        Self {
            r,
            change: (0..n).map(|j| unit(j, 1.0).collect()).collect(),
        }
    }

    fn run(mut self, delta: f64) -> Self {
        let (n, mut k) = (self.r.len(), 1);
        for _ in 0..1000 * n * n {
            if k >= n || !self.size_reduce(k, k - 1..k) {
                break;
            }
            let (above, own) = (self.r[k][k - 1], self.r[k][k]);
            if delta * self.r[k - 1][k - 1].powi(2) > above * above + own * own {
                self.swap(k);
                k = (k - 1).max(1);
            } else if self.size_reduce(k, 0..k - 1) {
                k += 1;
            } else {
                break;
            }
        }
        self
    }

    /// Whether the added coordinates make up much of some vector, which is then shorter than it looks.
    fn used_its_window(&self) -> bool {
        let floor = (-2.0 * WINDOW_BITS).exp2();
        self.r
            .iter()
            .zip(&self.change)
            .any(|(r, u)| 100.0 * floor * dot(u, u) > dot(r, r))
    }

    /// Reduces column k by the given earlier ones; false if the entries would get too large.
    fn size_reduce(&mut self, k: usize, earlier: std::ops::Range<usize>) -> bool {
        let ((r, own), (change, own_change)) =
            (self.r.split_at_mut(k), self.change.split_at_mut(k));
        for i in earlier.rev() {
            if own[0][i].abs() <= 0.51 * r[i][i].abs() {
                continue;
            }
            let factor = (own[0][i] / r[i][i]).round();
            let fits = |(x, y): (&f64, &f64)| x.abs() + (factor * y).abs() < LARGEST_ENTRY;
            if !own_change[0]
                .iter()
                .zip(&change[i])
                .fold(true, |all, pair| all & fits(pair))
            {
                return false;
            }
            subtract(&mut own[0][..=i], factor, &r[i]);
            subtract(&mut own_change[0], factor, &change[i]);
        }
        true
    }

    /// Exchanges columns k − 1 and k, and restores the triangle by a rotation.
    fn swap(&mut self, k: usize) {
        self.r.swap(k - 1, k);
        self.change.swap(k - 1, k);
        let (x, y) = (self.r[k - 1][k - 1], self.r[k - 1][k]);
        let length = (x * x + y * y).sqrt();
        let (cos, sin) = (x / length, y / length);
        for column in &mut self.r[k - 1..] {
            (column[k - 1], column[k]) = (
                cos * column[k - 1] + sin * column[k],
                cos * column[k] - sin * column[k - 1],
            );
        }
        self.r[k - 1][k] = 0.0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scrambled_cubic_lattice_is_recovered() -> Result<()> {
        let (n, mut random) = (8, fastrand::Rng::with_seed(1));
        let mut columns: Vec<Gen> = Gen::identity(n).entries().collect();
        for step in 0..400 {
            let (i, j) = (step % n, (step + random.usize(1..n)) % n);
            columns[i] = arithmetic::add(
                &columns[i],
                &arithmetic::mul(&columns[j], &random.i64(-99..99).into())?,
            )?;
        }
        let scrambled = Gen::matrix(columns)?;
        assert!(scrambled.longest_integer() > 300);
        let reduced = reduce_basis(&Gen::identity(n), &scrambled)?;
        let transpose = crate::pari::routines::matrix::transpose(&reduced)?;
        assert_eq!(arithmetic::mul(&transpose, &reduced)?, Gen::identity(n));
        Ok(())
    }
}
