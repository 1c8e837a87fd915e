//! Elements of a maximal order that generate fields of small discriminant.

use num_complex::{Complex32, Complex64};

use super::places::{Places, sigma_matrix};
use crate::context::Context;
use crate::lattice::Ball;
use crate::linear::{Matrix, Vector};
use crate::pari::{Bits, Complex};
use crate::solve::quadratic::pair;
use crate::{Algebra, CyclicAlgebra, Element, Result, search};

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

/// A basis of a maximal order modulo the centre, in an algebra that is cyclic or of degree 2. With it
/// come the best of about `count` short elements, by increasing norms of their discriminants. Those
/// are not zero, and are factored as the elements are drawn.
pub(in super::super) fn small_generators(
    cx: &Context,
    algebra: &Algebra,
    count: usize,
) -> Result<(Vec<Element>, impl Iterator<Item = Result<Element>>)> {
    let (ball, basis) = search::short_ball(cx, algebra, count)?;
    cx.step("search for a small subfield", algebra.centre())?;
    let images = match algebra.as_cyclic() {
        Some(cyclic) if algebra.degree() > 2 => Images::in_cyclic(cx, &cyclic, &basis)?,
        _ => Images::in_degree_two(cx, algebra, &basis)?,
    };
    let parts = Vec::from_iter(0..PARTS);
    let mut least = (cx.in_parallel(&parts, |&part| Ok(images.in_part(&ball, part)))?).concat();
    least.sort_by(|x, y| x.0.total_cmp(&y.0));
    // A norm of this length is factored in less time than the choice takes. A longer one must be easy.
    let affordable = 100 + 5 * u64::from(count.max(1).ilog2());
    let flat = Element::matrix_of(&basis).flat();
    let factored = move |(_, point)| {
        let x = Element::new(algebra, flat.apply(&Vector::new(point))?);
        let discriminant = x.characteristic_polynomial()?.discriminant()?;
        let norm = discriminant.absolute_norm()?;
        if norm.is_zero() || norm.height() > affordable && !discriminant.has_easy_norm()? {
            return Ok(None);
        }
        algebra.centre().support(&[discriminant], &cx.primes)?;
        Ok(Some(x))
    };
    Ok((
        basis,
        least
            .into_iter()
            .map(factored)
            .filter_map(Result::transpose),
    ))
}

impl Images {
    /// On a frame, i is diagonal and j is a multiple of an exchange. The traces are left out.
    fn in_degree_two(cx: &Context, algebra: &Algebra, elements: &[Element]) -> Result<Self> {
        let ([i, j], centre) = (pair::frame(cx, algebra)?, algebra.centre());
        let (integers, mut all) = (
            centre.integers(&cx.primes)?,
            vec![pair::square(&i)?, pair::square(&j)?],
        );
        let frame = Element::matrix_of(&[algebra.one(), i.mul(&j)?, i, j]);
        all.extend(
            frame
                .left_divide(&Element::matrix_of(elements))?
                .columns()
                .concat(),
        );
        let columns = Matrix::rational(&integers.columns(centre, &all)?);
        let precision =
            Bits(128 + (centre.absolute_degree() as u64 + 1) * columns.longest_integer());
        let places = Places::without_sigma(integers, precision)?;
        let values = places.of(&columns)?.columns();
        let mut entries = vec![Vec::new(); elements.len()];
        for at in 0..places.count() {
            let (i, j) = (
                values[0][at].square_root(Bits(64))?,
                values[1][at].square_root(Bits(64))?,
            );
            for (entries, c) in entries.iter_mut().zip(values[2..].chunks(4)) {
                let z = single(&c[1][at].mul(&i)?.mul(&j)?)?;
                let (x, y) = (single(&c[2][at].mul(&i)?)?, single(&c[3][at].mul(&j)?)?);
                entries.extend([x, y + z, y - z, -x]);
            }
        }
        let is_real = (0..places.count()).map(|at| at < places.real).collect();
        Ok(Self {
            degree: 2,
            is_real,
            entries,
        })
    }

    /// An element of L is the diagonal of its conjugates, and v is a multiple of a cyclic shift.
    fn in_cyclic(cx: &Context, algebra: &CyclicAlgebra, elements: &[Element]) -> Result<Self> {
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
                    matrix[i * n + (i + k) % n] = single(&z.mul(&powers[k])?)?;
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

fn single(z: &Complex) -> Result<Complex32> {
    let z = z.to_complex64()?;
    Ok(Complex32::new(z.re as f32, z.im as f32))
}

/// The discriminant of the characteristic polynomial of x, which is the determinant of Tr(xⁱ⁺ʲ).
fn discriminant(x: &[Complex32], n: usize, scratch: &mut Vec<Complex64>) -> Complex64 {
    if let [a, b, c, d] = *x {
        let value = (a - d) * (a - d) + 4.0 * b * c;
        return Complex64::new(value.re.into(), value.im.into());
    }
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
