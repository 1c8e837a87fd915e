//! The short elements x of a right ideal I at one point of the symmetric space, each with a key of the
//! ideal x⁻¹·I. Doubles only propose: every collision of keys is checked exactly.

use num_integer::Integer;

use super::completions::{Columns, Completions};
use crate::lattice::{Ball, combination, dot, nearest, reducing_change};

/// Larger norms are beyond the precision of doubles.
const MAX_NORM: f64 = (1u64 << 31) as f64;
/// A number this far from the integers has lost its precision.
const TOLERANCE: f64 = 0.2;
/// For each dimension, so many vectors of the least norms get a key. Those of larger norms would fill
/// the memory and rarely collide.
const KEPT: usize = 8;
/// The distance from the station.
const RADIUS: f64 = 2.0;
/// So many elements of I are tried for a pair that generates it modulo x·O.
const PARTNERS: usize = 4;

/// What the keys of I and of O share.
pub(super) struct Keys {
    pub(super) completions: Completions,
    /// Three linear forms that are integral on O.
    pub(super) forms: [Vec<f64>; 3],
}

/// The lattice h·I for one random h of norm 1.
pub(super) struct Visit<'a> {
    keys: &'a Keys,
    /// A reduced basis, and its coordinates on that of the station.
    basis: Columns,
    change: Columns,
    partners: Columns,
}

/// A short element x.
pub(super) struct Sample {
    /// The absolute norm of nrd(x)/nrd(I).
    norm: f64,
    coordinates: Vec<f64>,
}

impl<'a> Visit<'a> {
    /// The lattice at a random point near the station that has this basis.
    pub(super) fn near(keys: &'a Keys, basis: &Columns, seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let h = keys.completions.translation(RADIUS, &mut random);
        let mut moved = basis.clone();
        for (x, image) in basis.iter().zip(&mut moved) {
            keys.completions.times(&h, x, image);
        }
        let change = reducing_change(moved.clone());
        let basis = Vec::from_iter(change.iter().map(|u| combination(&moved, u)));
        let partner = |_| {
            let factors = Vec::from_iter(basis.iter().map(|_| f64::from(random.i8(-2..=2))));
            combination(&basis, &factors)
        };
        Self {
            keys,
            partners: (0..PARTNERS).map(partner).collect(),
            basis,
            change,
        }
    }

    /// The invertible elements of the least norms, by increasing norm, in a ball that holds `size`
    /// vectors for each dimension.
    pub(super) fn samples(&self, size: usize) -> Vec<Sample> {
        let rank = self.basis.len();
        let (count, kept) = (size * rank, KEPT * rank);
        let (mut sums, mut samples) = (vec![vec![0.0; rank]; rank + 1], Vec::new());
        let mut bound = MAX_NORM;
        Ball::of_columns(self.basis.clone(), count).find_map((0, 1), |point| {
            for level in (0..point.changed).rev() {
                let (own, above) = sums[level..].split_at_mut(1);
                let terms = above[0].iter().zip(&self.basis[level]);
                for (sum, (above, x)) in own[0].iter_mut().zip(terms) {
                    *sum = above + point.coordinates[level] * x;
                }
            }
            let norm = self.keys.completions.size(&sums[0]);
            if (0.5..bound).contains(&norm) {
                let coordinates = point.coordinates.to_vec();
                samples.push(Sample { norm, coordinates });
            }
            if samples.len() == 2 * kept {
                samples.select_nth_unstable_by(kept, |x, y| x.norm.total_cmp(&y.norm));
                bound = samples[kept].norm;
                samples.truncate(kept);
            }
            None::<()>
        });
        samples.sort_by(|x, y| x.norm.total_cmp(&y.norm));
        samples.truncate(kept);
        samples
    }

    /// The coordinates of a sample on the basis of the station.
    pub(super) fn coordinates(&self, x: &Sample) -> Vec<i64> {
        let sum = combination(&self.change, &x.coordinates);
        sum.into_iter().map(|c| c as i64).collect()
    }

    /// A number that depends on x⁻¹·I alone, if its quotient by O is seen to be (Z/m)².
    ///
    /// The three forms map that quotient to a plane in (Z/m)³, and the key is made of its normal.
    pub(super) fn key(&self, x: &Sample) -> Option<u64> {
        let completions = &self.keys.completions;
        let mut scratch = combination(&self.basis, &x.coordinates);
        // The rounding errors of this norm cancel those of the inverse.
        let norm = completions.size(&scratch);
        let m = integer(norm).filter(|&m| m > 0)?;
        let inverse = completions.inverse(&scratch);
        let mut images = [[0; 3]; PARTNERS];
        for (count, partner) in self.partners.iter().enumerate() {
            completions.times(&inverse, partner, &mut scratch);
            for (image, form) in images[count].iter_mut().zip(&self.keys.forms) {
                *image = integer(norm * dot(form, &scratch))? % m;
            }
            let mut earlier = images[..count].iter();
            if let Some(normal) = earlier.find_map(|u| normal(u, &images[count], m)) {
                let mix = |key: u64, &x: &i64| key.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ x as u64;
                return Some(normal.iter().fold(m as u64, mix));
            }
        }
        None
    }
}

fn integer(x: f64) -> Option<i64> {
    let rounded = nearest(x);
    ((x - rounded).abs() < TOLERANCE).then_some(rounded as i64)
}

/// The cross product modulo m, scaled so that its first invertible entry is 1, if it has one.
fn normal(u: &[i64; 3], v: &[i64; 3], m: i64) -> Option<[i64; 3]> {
    let cross = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| (u[i] * v[j] - u[j] * v[i]).rem_euclid(m));
    let unit = cross.iter().find(|x| m.gcd(x) == 1)?;
    let inverse = unit.extended_gcd(&m).x;
    Some(cross.map(|x| (x * inverse).rem_euclid(m)))
}
