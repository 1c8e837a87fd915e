//! A solution among the smallest integers of L, which takes no class group and no factoring.

use num_complex::Complex64;

use crate::Result;
use crate::context::Context;
use crate::field::{Field, FieldElement};
use crate::linear::{ComplexMatrix, Vector};
use crate::pari::Complex;

/// The points of the box times the degrees of L over Q and over K, each taken to be at least 4. This
/// keeps the search to about a tenth of the time of the easiest class group.
const WORK: usize = 1 << 21;
/// Beyond this degree over Q, the work does not reach the sums of the basis.
const MAX_DEGREE: usize = 12;

/// A solution whose coordinates on the reduced integral basis lie in a small box, if there is one.
pub(super) fn solution(
    cx: &Context,
    field: &Field,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    if field.absolute_degree() > MAX_DEGREE {
        return Ok(None);
    }
    let integers = field.integers(&cx.primes)?;
    let doubles = |column: &Vec<Complex>| column.iter().map(Complex::to_complex64).collect();
    let basis = ComplexMatrix::of_integral_basis(integers)?.columns();
    let basis: Vec<Vec<Complex64>> = basis.iter().map(doubles).collect::<Result<_, _>>()?;
    let conjugates = |x: &FieldElement| -> Result<Vec<Complex64>> {
        let column = Complex::entries_of(&integers.column(&field.embed(x)?)?);
        let column: Vec<f64> = column
            .iter()
            .map(Complex::to_f64)
            .collect::<Result<_, _>>()?;
        let at = |i: usize| basis.iter().zip(&column).map(|(b, c)| b[i] * c).sum();
        Ok((0..basis.len()).map(at).collect())
    };
    // One embedding of K tells its elements apart. Those of L above it agree on a random element of K.
    let (base, mut random) = (field.base(), fastrand::Rng::with_seed(0));
    let coordinates = (0..base.absolute_degree()).map(|_| random.i64(1..1000));
    let generic = conjugates(&FieldElement::new(base, Vector::new(coordinates)))?;
    let mut above = Vec::from_iter(0..basis.len());
    let distance = |i: usize| (generic[i] - generic[0]).norm();
    above.sort_by(|&i, &j| distance(i).total_cmp(&distance(j)));
    above.truncate(field.degree());

    let length = |b: &Vec<Complex64>| b.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
    let lengths = Vec::from_iter(basis.iter().map(length));
    let mut search = Search {
        basis: Vec::from_iter(basis.iter().map(|b| above.iter().map(|&i| b[i]).collect())),
        radii: radii(
            &lengths,
            (WORK / (basis.len().max(4) * above.len().max(4))) as f64,
        ),
        wanted: conjugates(value)?[0],
        coordinates: vec![0; basis.len()],
        polynomial: Vec::new(),
        found: Vec::new(),
    };
    search.visit(basis.len() - 1, &vec![Complex64::default(); above.len()]);
    let size = |x: &[i64]| {
        (x.iter().zip(&lengths))
            .map(|(&c, l)| (c as f64 * l).powi(2))
            .sum::<f64>()
    };
    search.found.sort_by(|x, y| size(x).total_cmp(&size(y)));
    for coordinates in search.found.into_iter().take(8) {
        let x = integers.element(field, &Vector::new(coordinates))?;
        for x in [x.clone(), x.neg()] {
            if x.norm_to_base()? == *value {
                return Ok(Some(x));
            }
        }
    }
    Ok(None)
}

/// The bounds on the coordinates of a box with about equal sides and about so many points.
fn radii(lengths: &[f64], points: f64) -> Vec<i64> {
    let mut radii = vec![0; lengths.len()];
    loop {
        let side = |k: &usize| (radii[*k] + 1) as f64 * lengths[*k];
        let shortest = (0..radii.len())
            .min_by(|i, j| side(i).total_cmp(&side(j)))
            .unwrap_or(0);
        radii[shortest] += 1 + radii[shortest] / 8;
        if radii.iter().map(|&r| (2 * r + 1) as f64).product::<f64>() > points {
            return radii;
        }
    }
}

/// The points of a box, up to sign, whose norm at one embedding of K is about `wanted` but for signs.
struct Search {
    basis: Vec<Vec<Complex64>>,
    radii: Vec<i64>,
    wanted: Complex64,
    coordinates: Vec<i64>,
    found: Vec<Vec<i64>>,
    /// Room for a characteristic polynomial, leading term first.
    polynomial: Vec<Complex64>,
}

impl Search {
    /// `sum` holds the conjugates of the part from the coordinates above `level`.
    fn visit(&mut self, level: usize, sum: &[Complex64]) {
        if level == 0 {
            return self.shift(sum);
        }
        let is_first = self.coordinates[level + 1..].iter().all(|&c| c == 0);
        let mut next = sum.to_vec();
        for c in if is_first { 0 } else { -self.radii[level] }..=self.radii[level] {
            self.coordinates[level] = c;
            for ((y, x), b) in next.iter_mut().zip(sum).zip(&self.basis[level]) {
                *y = x + b * c as f64;
            }
            self.visit(level - 1, &next);
        }
    }

    /// The basis starts with 1, and the norm of x + c is a polynomial in c. Its real part rules most out.
    fn shift(&mut self, conjugates: &[Complex64]) {
        let (f, wanted) = (&mut self.polynomial, self.wanted);
        f.clear();
        f.resize(conjugates.len() + 1, Complex64::default());
        f[0].re = 1.0;
        for (count, x) in conjugates.iter().enumerate() {
            for k in (0..=count).rev() {
                let term = f[k] * x;
                f[k + 1] += term;
            }
        }
        let is_near = |x: f64, y: f64| (x.abs() - y.abs()).abs() < 1e-8 * wanted.l1_norm();
        for c in -self.radii[0]..self.radii[0] + 1 {
            let value =
                |part: fn(&Complex64) -> f64| f.iter().fold(0.0, |y, a| y * c as f64 + part(a));
            if is_near(value(|a| a.re), wanted.re) && is_near(value(|a| a.im), wanted.im) {
                self.coordinates[0] = c;
                self.found.push(self.coordinates.clone());
            }
        }
    }
}
