//! Lattices of rank 3 and 4 in machine integers.

use std::array::from_fn;

use num_integer::Integer;

use crate::lattice::reducing_change;

/// Vectors, or the rows of a Gram matrix.
pub(super) type Square<const N: usize> = [[i128; N]; N];

pub(super) fn combination<const N: usize>(basis: &Square<N>, x: [i128; N]) -> [i128; N] {
    from_fn(|k| (0..N).map(|i| x[i] * basis[i][k]).sum())
}

pub(super) fn dot<const N: usize>(x: &[i128; N], y: &[i128; N]) -> i128 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

/// The Gram matrix of some vectors, divided by an integer that divides it.
pub(super) fn gram<const N: usize>(form: &Square<N>, basis: &Square<N>, by: i128) -> Square<N> {
    let images = basis.map(|x| combination(form, x));
    images.map(|x| basis.map(|y| dot(&x, &y) / by))
}

/// The Hermite basis of the lattice that some vectors span together with `modulus`·Zᴺ.
pub(super) fn hermite<const N: usize>(
    vectors: impl IntoIterator<Item = [i128; N]>,
    modulus: i128,
) -> Square<N> {
    let mut basis: Square<N> = from_fn(|i| from_fn(|k| if i == k { modulus } else { 0 }));
    for x in vectors {
        let mut x = x.map(|x| x % modulus);
        for i in (0..N).rev() {
            if x[i] == 0 {
                continue;
            }
            let (own, found) = (basis[i], (basis[i][i] as i64).extended_gcd(&(x[i] as i64)));
            let [gcd, u, v] = [found.gcd, found.x, found.y].map(i128::from);
            let (a, b) = (own[i] / gcd, x[i] / gcd);
            basis[i] = from_fn(|k| (u * own[k] + v * x[k]) % modulus);
            basis[i][i] = gcd;
            x = from_fn(|k| (a * x[k] - b * own[k]) % modulus);
        }
    }
    for j in 1..N {
        for i in (0..j).rev() {
            let (quotient, pivot) = (basis[j][i].div_euclid(basis[i][i]), basis[i]);
            basis[j] = from_fn(|k| basis[j][k] - quotient * pivot[k]);
        }
    }
    basis
}

/// A definite integral form, with vectors in doubles that have it as their Gram matrix.
pub(super) struct Form<const N: usize> {
    pub(super) gram: Square<N>,
    vectors: Vec<Vec<f64>>,
}

impl<const N: usize> Form<N> {
    /// The Gram matrix must be a reduced one.
    pub(super) fn new(gram: Square<N>) -> Self {
        let vectors = crate::lattice::cholesky(doubles(&gram), 0.0);
        Self { gram, vectors }
    }

    /// An LLL-reduced basis of a sublattice. Each round starts from exact vectors, so the last one,
    /// which changes them little, has no rounding errors to speak of.
    pub(super) fn reduce(&self, mut basis: Square<N>) -> Square<N> {
        loop {
            let embed = |x: &[i128; N]| {
                let entry = |k| (0..N).map(|i| x[i] as f64 * self.vectors[i][k]).sum();
                (0..N).map(entry).collect()
            };
            let change = reducing_change(basis.iter().map(embed).collect());
            basis = from_fn(|j| combination(&basis, from_fn(|i| change[j][i] as i128)));
            if change.iter().flatten().all(|x| x.abs() < 1e4) {
                return basis;
            }
        }
    }
}

pub(super) fn doubles<const N: usize>(gram: &Square<N>) -> Vec<Vec<f64>> {
    let row = |row: &[i128; N]| row.iter().map(|&x| x as f64).collect();
    gram.iter().map(row).collect()
}

/// The least norms in the seven nonzero classes modulo 2 of a lattice of rank 3, in an order that
/// depends on no basis. They determine the lattice (Conway and Sloane, *Low-dimensional lattices VI*).
pub(super) fn voronoi_norms(gram: &Square<3>) -> [i128; 7] {
    let product = |x: &[i128; 3], y: &[i128; 3]| dot(&combination(gram, *x), y);
    // Selling's reduction makes all angles among four vectors of sum zero obtuse.
    let mut v = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [-1, -1, -1]];
    let pairs = || (0..4).flat_map(|i| (0..i).map(move |j| (i, j)));
    while let Some((i, j)) = pairs().find(|&(i, j)| product(&v[i], &v[j]) > 0) {
        let own = v[i];
        for k in (0..4).filter(|&k| k != i && k != j) {
            v[k] = from_fn(|c| v[k][c] + own[c]);
        }
        v[i] = own.map(|x| -x);
    }
    let norms: [i128; 8] = from_fn(|class| {
        let x = from_fn(|c| (0..3).map(|i| (class >> i & 1) as i128 * v[i][c]).sum());
        product(&x, &x)
    });
    let mut best = [i128::MAX; 7];
    for (a, b) in (1..8).flat_map(|a| (1..8).map(move |b| (a, b))) {
        for c in (1..8).filter(|&c| a != b && ![a, b, a ^ b].contains(&c)) {
            best = best.min([a, b, c, a ^ b, a ^ c, b ^ c, a ^ b ^ c].map(|class| norms[class]));
        }
    }
    best
}
