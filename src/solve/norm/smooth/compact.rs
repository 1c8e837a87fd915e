//! Ideals of L that are too long to write down, up to factors from K.

use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::frame::{Frame, METRIC_BITS, inverse};
use super::places::{Places, Values, product, quotient};
use crate::lattice::{Lattice, Metric};
use crate::linear::{IntegerMatrix, Matrix, Vector};
use crate::pari::{Complex, Ideal, PrimeIdeal};
use crate::{BigInt, Error, Result};
use std::cmp::Ordering;

/// One reduction moves the values of an ideal by at most so many bits.
pub(super) const STEP_BITS: f64 = 24.0;
/// An ideal is reduced once it holds no integer shorter than this, and primes join it in batches of
/// twice this length.
const LONG_BITS: u64 = 200;

/// The ideal β·I, where I is integral and fairly small. Only the values of β are kept.
#[derive(Clone)]
pub(super) struct Compact {
    /// A basis of I.
    basis: Matrix,
    /// A positive integer in I.
    pub(super) integer: BigInt,
    pub(super) norm: BigInt,
    pub(super) values: Values,
}

/// A product of powers of primes and of J.
#[derive(Default)]
pub(super) struct Factored {
    /// Primes of degree one, each as p and the residues of the integral basis.
    pub(super) split: Vec<(u32, Vec<u32>, usize)>,
    pub(super) small: Vec<(PrimeIdeal, i64)>,
    pub(super) of_frame: usize,
}

/// The arithmetic of such ideals.
pub(super) struct Arithmetic<'a> {
    frame: &'a Frame<'a>,
    pub(super) places: Places,
    metric: Matrix,
}

impl<'a> Arithmetic<'a> {
    pub(super) fn new(frame: &'a Frame, places: Places) -> Result<Self> {
        let metric = places.metric(&vec![METRIC_BITS; places.count()])?;
        Ok(Self {
            frame,
            places,
            metric,
        })
    }

    pub(super) fn one(&self) -> Compact {
        Compact {
            basis: Matrix::rational_identity(self.frame.rank()),
            integer: BigInt::one(),
            norm: BigInt::one(),
            values: vec![Complex::exact(1); self.places.count()],
        }
    }

    /// The ideal with this Hermite form, as β·I with the given β.
    fn of_hermite(&self, form: &Matrix, values: Values) -> Result<Compact> {
        let basis = form.primitive_part()?;
        let diagonal = basis.integral()?.diagonal_entries();
        Ok(Compact {
            basis,
            integer: diagonal[0].clone(),
            norm: diagonal.iter().product(),
            values,
        })
    }

    fn shortened(&self, x: Compact) -> Result<Compact> {
        match x.integer.bits() > LONG_BITS {
            true => self.reduced(&x, &self.metric),
            false => Ok(x),
        }
    }

    /// The same ideal, with a short element of I moved into β.
    fn reduced(&self, x: &Compact, metric: &Matrix) -> Result<Compact> {
        let basis = (Lattice::with_basis(&x.basis).reduce(Metric::Image(metric))?).basis()?;
        let short = basis.vector(0);
        let divided = Matrix::of_product(&self.frame.integers.nf, &short)?.left_divide(&basis)?;
        let (basis, integer) = divided.cleared()?;
        let values = product(&x.values, &self.places.values(&short)?)?;
        let norm = &x.norm * integer.pow(short.len() as u32)
            / self.frame.integers.nf.norm(&short)?.numer().abs();
        Ok(Compact {
            norm,
            basis,
            integer,
            values,
        })
    }

    /// The same, for a short element whose values have about these logarithms.
    pub(super) fn reduced_towards(&self, x: &Compact, logarithms: &[f64]) -> Result<Compact> {
        let top = logarithms.iter().copied().fold(0.0, f64::max);
        let spread = top - logarithms.iter().copied().fold(0.0, f64::min);
        let shift = |w: &f64| METRIC_BITS + (spread + top - w).round() as i64;
        let shifts = Vec::from_iter(logarithms.iter().map(shift));
        self.reduced(x, &self.places.metric(&shifts)?)
    }

    /// The product. PARI's would factor the integers in the ideals, which takes ten times as long.
    pub(super) fn mul(&self, x: &Compact, y: &Compact) -> Result<Compact> {
        let values = product(&x.values, &y.values)?;
        for (one, other) in [(x, y), (y, x)] {
            if one.integer.is_one() {
                return self.shortened(Compact {
                    values,
                    ..other.clone()
                });
            }
        }
        // Its integer and a few random elements generate y.
        let (modulus, norm) = (&x.integer * &y.integer, &x.norm * &y.norm);
        let (mut sum, mut random) = (
            x.basis.times(y.integer.clone())?,
            fastrand::Rng::with_seed(0),
        );
        loop {
            let element = y.basis.mul(&IntegerMatrix::random_column(
                self.frame.rank(),
                &mut random,
            ))?;
            let element = element.vector(0).modulo(&y.integer)?;
            let multiples = Matrix::of_product(&self.frame.integers.nf, &element)?.mul(&x.basis)?;
            let form = Matrix::beside([&multiples, &sum])
                .integral()?
                .hermite_modulo(&modulus)?;
            match form
                .diagonal_entries()
                .iter()
                .product::<BigInt>()
                .cmp(&norm)
            {
                Ordering::Greater => sum = form.into(),
                Ordering::Equal => return self.shortened(self.of_hermite(&form, values)?),
                Ordering::Less => {
                    return Err(Error::internal("a product of ideals has the wrong norm"));
                }
            }
        }
    }

    pub(super) fn inverse(&self, x: &Compact) -> Result<Compact> {
        let (nf, form) = (
            &self.frame.integers.nf,
            x.basis.integral()?.hermite_modulo(&x.integer)?,
        );
        let inverse = nf.ideal_power(&nf.ideal_with_basis(&form.vectors())?, -1)?;
        self.of_hermite(
            &Matrix::of_ideal(&inverse),
            quotient(&self.one().values, &x.values)?,
        )
    }

    /// Multiplies out, by the binary digits of all the exponents at once.
    pub(super) fn expand(&self, ideal: &Factored) -> Result<Compact> {
        let of_small = ideal.small.iter().map(|(_, k)| k.unsigned_abs() as usize);
        let exponents = of_small.chain(ideal.split.iter().map(|(_, _, k)| *k));
        let (largest, mut x) = (exponents.fold(ideal.of_frame, usize::max), self.one());
        for bit in (0..usize::BITS - largest.leading_zeros()).rev() {
            x = self.mul(&x, &x)?;
            let digit = |(prime, k): &(PrimeIdeal, i64)| {
                (k.abs() >> bit & 1 == 1).then(|| (prime.clone(), k.signum()))
            };
            let small = Vec::from_iter(ideal.small.iter().filter_map(digit));
            if !small.is_empty() {
                x = self.times(&x, &self.frame.integers.nf.ideal_of_powers(&small)?)?;
            }
            if ideal.of_frame >> bit & 1 == 1 {
                x = self.times(&x, &self.frame.ideal)?;
            }
            let split = ideal.split.iter().filter(|(_, _, k)| k >> bit & 1 == 1);
            x = self.times_primes(
                x,
                split.map(|(p, residues, _)| (*p, &residues[..])).collect(),
            )?;
        }
        Ok(x)
    }

    /// The ring of integers as β·I, where `measure` finds about these logarithms in the values of β.
    /// Each squaring doubles them.
    pub(super) fn shift(
        &self,
        logarithms: &[f64],
        measure: impl Fn(&Values) -> Result<Vec<f64>>,
    ) -> Result<Compact> {
        let largest = logarithms.iter().fold(0.0, |most, w| w.abs().max(most));
        let mut x = self.one();
        for halvings in (0..u64::BITS - ((largest / STEP_BITS) as u64).leading_zeros()).rev() {
            x = self.mul(&x, &x)?;
            let pairs = logarithms.iter().zip(measure(&x.values)?);
            let missing = pairs.map(|(w, own)| w / (1u64 << halvings) as f64 - own);
            x = self.reduced_towards(&x, &Vec::from_iter(missing))?;
        }
        Ok(x)
    }

    /// σ(x).
    pub(super) fn moved(&self, x: &Compact) -> Result<Compact> {
        Ok(Compact {
            basis: self.frame.sigma.mul(&x.basis)?,
            integer: x.integer.clone(),
            norm: x.norm.clone(),
            values: self.places.moved(&x.values)?,
        })
    }

    fn times(&self, x: &Compact, ideal: &Ideal) -> Result<Compact> {
        self.mul(
            x,
            &self.of_hermite(&Matrix::of_ideal(ideal), self.one().values)?,
        )
    }

    /// The product with primes of degree one, each given by p and the residues of the integral basis.
    fn times_primes(&self, mut x: Compact, mut primes: Vec<(u32, &[u32])>) -> Result<Compact> {
        while !primes.is_empty() {
            let mut modulus = BigInt::one();
            let mut form = vec![BigInt::ZERO; self.frame.rank()];
            primes.retain(|&(p, residues)| {
                let residue = |n: &BigInt| (n % p).to_u64().unwrap_or(0);
                if modulus.bits() > 2 * LONG_BITS || residue(&modulus) == 0 {
                    return true;
                }
                let (p, scale) = (u64::from(p), inverse(residue(&modulus), p.into()));
                for (c, &r) in form.iter_mut().zip(residues) {
                    *c += &modulus * ((u64::from(r) + p - residue(c)) * scale % p);
                }
                modulus *= p;
                false
            });
            x = self.times_kernel(x, &Vector::new(&form), modulus)?;
        }
        Ok(x)
    }

    /// The product with the kernel of a homomorphism from the integers of L onto Z/`modulus`.
    fn times_kernel(&self, mut x: Compact, form: &Vector, mut modulus: BigInt) -> Result<Compact> {
        while !modulus.is_one() {
            let values = x
                .basis
                .transpose()
                .apply(form)?
                .modulo(&modulus)?
                .integers()?;
            let shared = values.iter().fold(modulus.clone(), |g, value| g.gcd(value));
            if shared.is_one() {
                // Coprime ideals meet in their product.
                x.basis = x.basis.mul(&kernel(values, &modulus))?;
                (x.integer, x.norm) = (x.integer * &modulus, x.norm * modulus);
                return self.shortened(x);
            }
            let ideal = kernel(form.integers()?, &shared);
            x = self.mul(&x, &self.of_hermite(&ideal, self.one().values)?)?;
            modulus /= shared;
        }
        Ok(x)
    }
}

/// A basis of the kernel of a linear form that takes Zᵐ onto Z/`modulus`, for a squarefree modulus.
fn kernel(values: Vec<BigInt>, modulus: &BigInt) -> IntegerMatrix {
    // A vector with the first entry 1, at which the form is a unit.
    let (mut first, mut unit) = (vec![BigInt::one()], values[0].clone());
    for value in &values[1..] {
        let missing = unit.gcd(modulus);
        first.push(if missing.is_one() {
            BigInt::ZERO
        } else {
            modulus / missing
        });
        unit += value * &first[first.len() - 1];
    }
    let scale = -unit.modinv(modulus).unwrap_or_default();
    let column = |(j, value): (usize, &BigInt)| {
        let factor = if j == 0 {
            modulus - 1
        } else {
            (value * &scale).mod_floor(modulus)
        };
        let entry = move |(i, c): (usize, &BigInt)| {
            let own = if j == 0 {
                c.clone()
            } else {
                u8::from(i == j).into()
            };
            (i, j, &factor * c + own)
        };
        first.iter().enumerate().map(entry)
    };
    let entries = values.iter().enumerate().flat_map(column);
    IntegerMatrix::from_entries(
        values.len(),
        values.len(),
        entries.filter(|x| x.2 != BigInt::ZERO),
    )
}
