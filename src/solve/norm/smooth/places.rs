//! The infinite places of L, and how σ moves them.

use std::f64::consts::LN_2;

use crate::field::{CyclicExtension, Integers};
use crate::linear::{ComplexMatrix, Matrix, Vector};
use crate::pari::{Bits, Complex};
use crate::{Error, Result};

/// The values of an element at each place, the real ones first.
pub(super) type Values = Vec<Complex>;

pub(super) struct Places {
    /// The values of the integral basis, with a row for each place.
    matrix: ComplexMatrix,
    pub(super) real: usize,
    /// For each place τ, the place of τσ, and whether τσ is the conjugate of its embedding.
    turn: Vec<(usize, bool)>,
}

/// The matrix of σ on the integral basis.
pub(super) fn sigma_matrix(extension: &CyclicExtension, integers: &Integers) -> Result<Matrix> {
    let images = (extension.sigma().embedding().matrix()).mul(&integers.basis())?;
    integers.inverse().mul(&images)
}

impl Places {
    pub(super) fn new(integers: &Integers, sigma: &Matrix, precision: Bits) -> Result<Self> {
        let matrix = ComplexMatrix::at_places(integers, precision)?;
        let real = 2 * matrix.height() - matrix.width();
        let mut places = Self {
            matrix,
            real,
            turn: Vec::new(),
        };
        // A random integer has a different value at each embedding.
        let mut random = fastrand::Rng::with_seed(0);
        let x = Vector::new((0..sigma.width()).map(|_| random.i64(-1 << 30..1 << 30)));
        let rounded = |x: &Vector| -> Result<Vec<_>> {
            let values = places.values(x)?;
            values.iter().map(|z| Ok(z.to_complex64()?)).collect()
        };
        let (own, moved) = (rounded(&x)?, rounded(&sigma.apply(&x)?)?);
        let all = || (0..own.len()).flat_map(|j| [(j, false), (j, true)]);
        let value = |(j, flip): (usize, bool)| if flip { own[j].conj() } else { own[j] };
        let nearest =
            |z: num_complex::Complex64| all().min_by_key(|&at| (value(at) - z).l1_norm().to_bits());
        places.turn = moved.into_iter().filter_map(nearest).collect();
        Ok(places)
    }

    /// For a field in which σ stands for the identity.
    pub(super) fn without_sigma(integers: &Integers, precision: Bits) -> Result<Self> {
        Self::new(
            integers,
            &Matrix::rational_identity(integers.nf.degree()?),
            precision,
        )
    }

    pub(super) fn count(&self) -> usize {
        self.turn.len()
    }

    pub(super) fn values(&self, x: &Vector) -> Result<Values> {
        Ok(self.of(&Matrix::rational([x]))?.columns().swap_remove(0))
    }

    /// The values of each column.
    pub(super) fn of(&self, columns: &Matrix) -> Result<ComplexMatrix> {
        self.matrix.mul(&ComplexMatrix::exact(columns))
    }

    /// The values of σ(x), from those of x.
    pub(super) fn moved(&self, values: &[Complex]) -> Result<Values> {
        self.turn.iter().map(|&at| value(values, at)).collect()
    }

    /// The values at one place of x, σ(x), σ²(x), …: `count` of them.
    pub(super) fn conjugates(
        &self,
        values: &[Complex],
        place: usize,
        count: usize,
    ) -> Result<Values> {
        let next = |&(j, flip): &(usize, bool)| Some((self.turn[j].0, flip != self.turn[j].1));
        let all = std::iter::successors(Some((place, false)), next);
        all.take(count).map(|at| value(values, at)).collect()
    }

    /// The places above each place of K, in the order in which σ runs through them.
    pub(super) fn orbits(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.count()];
        let orbit = |start| {
            let places = std::iter::successors(Some(start), |&j: &usize| Some(self.turn[j].0));
            Vec::from_iter(places.take_while(|&j| !std::mem::replace(&mut seen[j], true)))
        };
        let all = (0..self.count()).map(orbit);
        all.filter(|orbit| !orbit.is_empty()).collect()
    }

    /// Real coordinates for columns of values: Re + Im at each place, and then Re − Im at each
    /// complex one. Their squares add up to those of the absolute values at all embeddings.
    pub(super) fn coordinates(&self, values: &ComplexMatrix) -> Result<ComplexMatrix> {
        let (re, im) = (values.real_part()?, values.imaginary_part()?);
        let (sums, differences) = (re.add(&im)?.columns(), re.sub(&im)?.columns());
        let joined = |(x, y): (Values, Values)| x.into_iter().chain(y.into_iter().skip(self.real));
        ComplexMatrix::from_columns(sums.into_iter().zip(differences).map(joined))
    }

    /// The coordinates of the integral basis as integers, with each place shifted by some bits.
    pub(super) fn metric(&self, shifts: &[i64]) -> Result<Matrix> {
        let shifted = |column: Values| -> Result<Values> {
            let pairs = column.iter().zip(shifts);
            pairs.map(|(z, &bits)| Ok(z.shift(bits)?)).collect()
        };
        let columns: Result<Vec<_>> = self.matrix.columns().into_iter().map(shifted).collect();
        let values = ComplexMatrix::from_columns(columns?)?;
        self.coordinates(&values)?.round()
    }

    /// The integers that have about these values, as columns.
    pub(super) fn integers_near(&self, values: impl IntoIterator<Item = Values>) -> Result<Matrix> {
        let right = self.coordinates(&ComplexMatrix::from_columns(values)?)?;
        self.coordinates(&self.matrix)?.left_divide(&right)?.round()
    }

    /// The logarithms w, with mean 0 above each place of K, of the weights y for which x·y/σ(y) has
    /// one absolute value above each place of K.
    pub(super) fn imbalance(&self, x: &[Complex]) -> Result<Vec<f64>> {
        let logarithms = logarithms(x)?;
        let mut weights = vec![0.0; x.len()];
        for orbit in self.orbits() {
            let mean =
                |all: &[f64]| orbit.iter().map(|&j| all[j]).sum::<f64>() / orbit.len() as f64;
            let level = mean(&logarithms);
            for pair in orbit.windows(2) {
                weights[pair[1]] = weights[pair[0]] + logarithms[pair[0]] - level;
            }
            let centre = mean(&weights);
            orbit.iter().for_each(|&j| weights[j] -= centre);
        }
        Ok(weights)
    }
}

/// The value at a place, or its complex conjugate.
fn value(values: &[Complex], (place, flip): (usize, bool)) -> Result<Complex> {
    match flip {
        true => Ok(values[place].conjugate()?),
        false => Ok(values[place].clone()),
    }
}

/// log₂ of the absolute values.
pub(super) fn logarithms(values: &[Complex]) -> Result<Vec<f64>> {
    let word = Bits(64);
    let logarithm = |z: &Complex| match z.norm()?.to_precision(word)? {
        square if square.sign() > 0 => Ok(square.log(word)?.to_f64()? / (2.0 * LN_2)),
        _ => Err(Error::internal("a nonzero element has the value 0")),
    };
    values.iter().map(logarithm).collect()
}

/// The entrywise product.
pub(super) fn product(x: &[Complex], y: &[Complex]) -> Result<Values> {
    x.iter().zip(y).map(|(x, y)| Ok(x.mul(y)?)).collect()
}

/// The entrywise quotient.
pub(super) fn quotient(x: &[Complex], y: &[Complex]) -> Result<Values> {
    x.iter().zip(y).map(|(x, y)| Ok(x.over(y)?)).collect()
}
