//! Elements of a maximal order that generate fields of small discriminant.

use num_complex::{Complex32, Complex64};

use super::super::places::{Places, sigma_matrix};
use crate::context::Context;
use crate::lattice::Ball;
use crate::linear::Matrix;
use crate::pari::{Bits, Complex};
use crate::{CyclicAlgebra, Element, Result};

/// The ball is shared out in so many parts, and so many elements of each are kept.
const PARTS: usize = 2;
const KEPT: usize = 48;

/// Some elements as matrices, at each infinite place of K.
struct Images {
    degree: usize,
    is_real: Vec<bool>,
    /// For each element, the entries of its matrices in turn.
    entries: Vec<Vec<Complex32>>,
}

/// The points of a ball whose discriminants have the least norms, in that order. Their coordinates
/// refer to `basis`.
pub(super) fn least_discriminants(
    cx: &Context,
    algebra: &CyclicAlgebra,
    (ball, basis): (&Ball, &[Element]),
) -> Result<Vec<Vec<i64>>> {
    cx.step("search for a small subfield", algebra.centre())?;
    let (images, parts) = (Images::new(cx, algebra, basis)?, Vec::from_iter(0..PARTS));
    let mut least = (cx.in_parallel(&parts, |&part| Ok(images.in_part(ball, part)))?).concat();
    least.sort_by(|x, y| x.0.total_cmp(&y.0));
    Ok(least.into_iter().map(|(_, x)| x).collect())
}

impl Images {
    /// An element of L is the diagonal of its conjugates, and v is a multiple of a cyclic shift.
    fn new(cx: &Context, algebra: &CyclicAlgebra, elements: &[Element]) -> Result<Self> {
        let (extension, n) = (algebra.extension(), algebra.degree());
        let (integers, mut all) = (extension.integers(&cx.primes)?, vec![algebra.a().clone()]);
        for x in elements {
            all.extend(algebra.coefficients(x)?);
        }
        let columns = Matrix::rational(&integers.columns(extension.field(), &all)?);
        let sigma = sigma_matrix(extension, integers)?;
        let precision = Bits(128 + 2 * (columns.longest_integer() + sigma.longest_integer()));
        let places = Places::new(integers, &sigma, precision)?;
        let (values, chosen) = (places.of(&columns)?.columns(), places.orbits());
        let mut entries = vec![vec![Complex32::ZERO; chosen.len() * n * n]; elements.len()];
        for (at, orbit) in chosen.iter().enumerate() {
            let logarithm = values[0][orbit[0]]
                .log(precision)?
                .over(&Complex::exact(n as i64))?;
            let power = |k| logarithm.mul(&Complex::exact(k as i64))?.exp(Bits(64));
            let powers = (0..n).map(power).collect::<Result<Vec<_>, _>>()?;
            for (position, column) in values[1..].iter().enumerate() {
                let (k, matrix) = (position % n, &mut entries[position / n][at * n * n..]);
                for (i, z) in places.conjugates(column, orbit[0], n)?.iter().enumerate() {
                    let z = z.mul(&powers[k])?.to_complex64()?;
                    matrix[i * n + (i + k) % n] = Complex32::new(z.re as f32, z.im as f32);
                }
            }
        }
        let is_real = chosen.iter().map(|orbit| orbit[0] < places.real).collect();
        Ok(Self {
            degree: n,
            is_real,
            entries,
        })
    }

    /// The least logarithms of norms of discriminants in a part of the ball, with their points.
    fn in_part(&self, ball: &Ball, part: usize) -> Vec<(f64, Vec<i64>)> {
        let (n, length) = (self.degree, self.entries[0].len());
        let (mut least, mut scratch) = (Vec::<(f64, Vec<i64>)>::new(), Vec::new());
        // The image of the coordinates from each level up.
        let mut sums = vec![Complex32::ZERO; (self.entries.len() + 1) * length];
        ball.find_map((part, PARTS), |point| {
            for level in (0..point.changed).rev() {
                let (own, above) = sums[level * length..].split_at_mut(length);
                let factor = point.coordinates[level] as f32;
                for ((sum, x), y) in own.iter_mut().zip(&*above).zip(&self.entries[level]) {
                    *sum = x + y * factor;
                }
            }
            let mut size = 0.0;
            for (&is_real, matrix) in self.is_real.iter().zip(sums.chunks(n * n)) {
                let square = discriminant(matrix, n, &mut scratch).norm_sqr().ln();
                size += if is_real { square / 2.0 } else { square };
            }
            let position = least.partition_point(|(other, _)| *other <= size);
            if position < KEPT && size.is_finite() {
                let x = point.coordinates.iter().map(|&c| c as i64).collect();
                least.insert(position, (size, x));
                least.truncate(KEPT);
            }
            None::<()>
        });
        least
    }
}

/// The discriminant of the characteristic polynomial of x, which is the determinant of Tr(xⁱ⁺ʲ).
fn discriminant(x: &[Complex32], n: usize, scratch: &mut Vec<Complex64>) -> Complex64 {
    let size = n * n;
    scratch.resize((n + 1) * size, Complex64::ZERO);
    let (form, powers) = scratch.split_at_mut(size);
    for (at, z) in x.iter().enumerate() {
        powers[at] = f64::from(u8::from(at % (n + 1) == 0)).into();
        powers[size + at] = Complex64::new(z.re.into(), z.im.into());
    }
    for row in 2 * n..size {
        for j in 0..n {
            let terms = (0..n).map(|k| powers[(row - n) * n + k] * powers[size + k * n + j]);
            powers[row * n + j] = terms.sum();
        }
    }
    for k in 0..2 * n - 1 {
        let (a, b) = (&powers[k / 2 * size..], &powers[k.div_ceil(2) * size..]);
        let row = |i: usize| (0..n).map(move |j| a[i * n + j] * b[j * n + i]);
        let trace: Complex64 = (0..n).flat_map(row).sum();
        (k.saturating_sub(n - 1)..n.min(k + 1)).for_each(|i| form[i * n + k - i] = trace);
    }
    // A small pivot costs only precision, and so at worst a poor choice.
    let mut product = Complex64::ONE;
    for k in 0..n {
        let inverse = form[k * n + k].inv();
        product *= form[k * n + k];
        for i in k + 1..n {
            let factor = form[k * n + i] * inverse;
            (i..n).for_each(|j| form[i * n + j] -= factor * form[k * n + j]);
        }
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_triangular_matrix_has_the_discriminant_of_its_diagonal() {
        let x = [1.0, 5.0, -2.0, 0.0, 3.0, 7.0, 0.0, 0.0, -4.0].map(Complex32::from);
        let expected = f64::from(2 * 5 * 7).powi(2);
        assert!((discriminant(&x, 3, &mut Vec::new()) - expected).norm() < 1e-6);
    }
}
