//! A quaternion algebra at its infinite places, in doubles.

use std::ops::Range;

use num_complex::Complex64;

/// An element of Hamilton's algebra over C, on 1, i, j and k. Each completion lies in that algebra.
pub(super) type Quaternion = [Complex64; 4];

/// A matrix of doubles, by columns.
pub(super) type Columns = Vec<Vec<f64>>;

/// The longest translation at one place. Doubles cannot reduce a lattice that is moved further.
const MAX_LENGTH: f64 = 14.0;

/// One completion. Its elements are lists of doubles.
#[derive(Clone, Copy)]
pub(super) enum Completion {
    /// Each of the four coordinates is real, or else is marked here and is imaginary.
    Real([bool; 4]),
    /// The real and the imaginary part of each coordinate in turn.
    Complex,
}

impl Completion {
    /// The degree of the place.
    pub(super) fn degree(self) -> usize {
        match self {
            Self::Real(_) => 1,
            Self::Complex => 2,
        }
    }

    /// The coordinates that can be imaginary. There are none at a ramified place, and otherwise as
    /// many as the hyperbolic space has dimensions.
    fn imaginary(self) -> Vec<usize> {
        match self {
            Self::Real(imaginary) => (1..4).filter(|&k| imaginary[k]).collect(),
            Self::Complex => vec![1, 2, 3],
        }
    }

    fn is_split(self) -> bool {
        !matches!(self, Self::Real([false, false, false, false]))
    }

    fn read(self, x: &[f64]) -> Quaternion {
        std::array::from_fn(|k| match self {
            Self::Real(imaginary) if imaginary[k] => Complex64::new(0.0, x[k]),
            Self::Real(_) => Complex64::new(x[k], 0.0),
            Self::Complex => Complex64::new(x[2 * k], x[2 * k + 1]),
        })
    }

    fn write(self, x: &Quaternion, target: &mut [f64]) {
        for (k, z) in x.iter().enumerate() {
            match self {
                Self::Real(imaginary) => target[k] = if imaginary[k] { z.im } else { z.re },
                Self::Complex => (target[2 * k], target[2 * k + 1]) = (z.re, z.im),
            }
        }
    }

    /// The matrix of x ↦ h·x.
    pub(super) fn left_matrix(self, h: &Quaternion) -> Columns {
        let size = 4 * self.degree();
        let column = |j: usize| {
            let mut x = Vec::from_iter((0..size).map(|i| f64::from(i == j)));
            self.write(&mul(h, &self.read(&x)), &mut x);
            x
        };
        (0..size).map(column).collect()
    }

    /// The absolute value of the reduced norm, to the power of the degree.
    fn size(self, x: &[f64]) -> f64 {
        let Self::Real(imaginary) = self else {
            return norm(&self.read(x)).norm_sqr();
        };
        let term = |k: usize| {
            if imaginary[k] {
                -x[k] * x[k]
            } else {
                x[k] * x[k]
            }
        };
        (term(0) + term(1) + term(2) + term(3)).abs()
    }

    /// An element of norm 1 with the eigenvalues exp(±`length`), whose axis has a random direction
    /// from the base point. At a ramified place it is 1.
    fn translation(self, length: f64, random: &mut fastrand::Rng) -> Quaternion {
        let mut h = [1.0, 0.0, 0.0, 0.0].map(Complex64::from);
        let axes = self.imaginary();
        while !axes.is_empty() {
            let direction = Vec::from_iter(axes.iter().map(|_| 2.0 * random.f64() - 1.0));
            let size = direction.iter().map(|x| x * x).sum::<f64>().sqrt();
            if (0.1..1.0).contains(&size) {
                h[0].re = length.cosh();
                for (&k, x) in axes.iter().zip(direction) {
                    h[k].im = length.sinh() * x / size;
                }
                break;
            }
        }
        h
    }
}

/// All completions, each with its share of a list of 4·\[K:Q\] doubles.
pub(super) struct Completions(pub(super) Vec<(Completion, Range<usize>)>);

impl Completions {
    pub(super) fn new(completions: &[Completion]) -> Self {
        let mut end = 0;
        let placed = |&completion: &Completion| {
            let start = end;
            end += 4 * completion.degree();
            (completion, start..end)
        };
        Self(completions.iter().map(placed).collect())
    }

    /// The absolute value of the reduced norm down to Q.
    pub(super) fn size(&self, x: &[f64]) -> f64 {
        let own = |(place, range): &(Completion, Range<usize>)| place.size(&x[range.clone()]);
        self.0.iter().map(own).product()
    }

    /// Random translations at all the split places. Their lengths, each counted as often as the degree
    /// of its place, add up to a little more than `total`. The ball of that radius has a volume of
    /// about exp(2·`total`).
    pub(super) fn translation(&self, total: f64, random: &mut fastrand::Rng) -> Vec<Quaternion> {
        let places = || self.0.iter().map(|(place, _)| *place);
        let split = places().filter(|place| place.is_split());
        let length = total / split.map(Completion::degree).sum::<usize>() as f64;
        let own = |place: Completion| {
            place.translation(length.min(MAX_LENGTH) + 0.25 + random.f64() / 2.0, random)
        };
        places().map(own).collect()
    }

    /// The product h·x, where h is given place by place.
    pub(super) fn times(&self, h: &[Quaternion], x: &[f64], product: &mut [f64]) {
        for ((place, range), h) in self.0.iter().zip(h) {
            let own = mul(h, &place.read(&x[range.clone()]));
            place.write(&own, &mut product[range.clone()]);
        }
    }

    /// The inverse, place by place.
    pub(super) fn inverse(&self, x: &[f64]) -> Vec<Quaternion> {
        let own = |(place, range): &(Completion, Range<usize>)| {
            let x = place.read(&x[range.clone()]);
            let scale = norm(&x).inv();
            [x[0] * scale, -x[1] * scale, -x[2] * scale, -x[3] * scale]
        };
        self.0.iter().map(own).collect()
    }
}

fn norm(x: &Quaternion) -> Complex64 {
    x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3]
}

fn mul(x: &Quaternion, y: &Quaternion) -> Quaternion {
    [
        x[0] * y[0] - x[1] * y[1] - x[2] * y[2] - x[3] * y[3],
        x[0] * y[1] + x[1] * y[0] + x[2] * y[3] - x[3] * y[2],
        x[0] * y[2] - x[1] * y[3] + x[2] * y[0] + x[3] * y[1],
        x[0] * y[3] + x[1] * y[2] - x[2] * y[1] + x[3] * y[0],
    ]
}
