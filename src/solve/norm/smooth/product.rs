//! From a long product of relations to a small solution.
//!
//! The product z has the ideal J·σ(B)/B, up to an ideal of K. If B = β·I for a small I, then
//! z·β/σ(β) is small but for a factor in K. Neither z nor β is written out: their values give the
//! small element σ(z·β/σ(β))/(z·β/σ(β)), and Hilbert's Theorem 90 gives the rest.

use std::collections::BTreeMap;

use super::compact::{Arithmetic, Compact};
use super::divisors::{Divisors, Orbit, Power};
use super::frame::Frame;
use super::places::{Places, Values, product, quotient};
use crate::context::Context;
use crate::linear::{ComplexMatrix, Matrix, Vector};
use crate::pari::{Bits, Complex, PowerProduct, PrimeIdeal};
use crate::{FieldElement, Result};

/// One reduction moves the values of an ideal by at most so many bits.
const STEP_BITS: f64 = 24.0;
/// A product with so many factors for each conjugate but one is multiplied out.
const SHORT_PRODUCT: usize = 6;
/// So many relations are evaluated at a time.
const BATCH: usize = 256;

/// The power of one relation in the product.
pub(super) struct Factor<'a> {
    pub(super) coordinates: &'a [i32],
    pub(super) powers: &'a [Power],
    pub(super) exponent: usize,
}

impl Factor<'_> {
    fn column(&self) -> Vector {
        Vector::new(self.coordinates.iter().map(|&c| i64::from(c)))
    }
}

/// A product of powers of primes and of J.
#[derive(Default)]
struct Factored {
    split: Vec<(u32, Vec<u32>, usize)>,
    small: Vec<(PrimeIdeal, i64)>,
    of_frame: usize,
}

/// A fairly small element that differs from the product by a factor in K and one of norm 1. `None` if
/// the precision did not suffice.
pub(super) fn reduce(
    cx: &Context,
    frame: &Frame,
    divisors: &Divisors,
    factors: &[Factor],
) -> Result<Option<FieldElement>> {
    let (extension, m) = (frame.extension, frame.rank() as u64);
    let count: usize = factors.iter().map(|x| x.exponent).sum();
    if count <= SHORT_PRODUCT * (extension.degree() - 1) {
        let power = |x: &Factor| Ok((frame.basis.apply(&x.column())?, x.exponent.into()));
        let factors = factors.iter().map(power).collect::<Result<_>>()?;
        let z = frame.integers.nf.expand(&PowerProduct { factors })?;
        return frame
            .integers
            .element(extension.field(), &z.primitive_part()?)
            .map(Some);
    }
    cx.step(
        "reduction of a product of smooth elements",
        extension.field(),
    )?;
    let integer = Matrix::of_ideal(&frame.ideal)
        .vector(0)
        .entry(0)?
        .to_integer();
    let length = frame.integers.nf.discriminant()?.bits() + m * m / 8;
    let precision = Bits(3 * length / 2 + 2 * integer.bits() + 4 * STEP_BITS as u64 + 128);
    let places = Places::new(frame.integers, &frame.sigma, precision)?;
    let arithmetic = Arithmetic::new(frame, places)?;
    let places = &arithmetic.places;

    let z = evaluate(cx, places, frame, factors)?;
    let parts = parts(frame, divisors, factors);
    let parts = cx.in_parallel(&parts, |part| expand(&arithmetic, frame, part))?;
    // B is the product of the (Cₜ/C₀)^(1 + σ + ⋯ + σᵗ⁻¹).
    let (mut b, mut tail, inverse) = (
        arithmetic.one(),
        arithmetic.one(),
        arithmetic.inverse(&parts[0])?,
    );
    for part in parts[1..].iter().rev() {
        tail = arithmetic.mul(&arithmetic.mul(&tail, part)?, &inverse)?;
        b = arithmetic.mul(&arithmetic.moved(&b)?, &tail)?;
    }
    let shortened = |b: &Compact| quotient(&product(&z, &b.values)?, &places.moved(&b.values)?);
    let shift = shift(&arithmetic, &places.imbalance(&shortened(&b)?)?)?;
    b = arithmetic.mul(&b, &shift)?;
    b = arithmetic.reduced_towards(&b, &places.imbalance(&shortened(&b)?)?)?;

    let (x, denominator) = (shortened(&b)?, integer * b.integer.pow(2));
    let cleared = product(
        &places.moved(&x)?,
        &vec![Complex::exact(&denominator); x.len()],
    )?;
    let ratio = places
        .integer_near(quotient(&cleared, &x)?)?
        .over(&denominator)?;
    let ratio = frame.integers.element(extension.field(), &ratio)?;
    let is_exact = extension.norm(&ratio)?.is_one();
    is_exact.then(|| extension.hilbert_90(&ratio)).transpose()
}

/// The values of the product.
fn evaluate(cx: &Context, places: &Places, frame: &Frame, factors: &[Factor]) -> Result<Values> {
    let (basis, batches) = (
        places.of(&frame.basis)?,
        Vec::from_iter(factors.chunks(BATCH)),
    );
    let products = cx.in_parallel(&batches, |batch| {
        let columns = Matrix::rational(&Vec::from_iter(batch.iter().map(Factor::column)));
        let values = basis.mul(&ComplexMatrix::exact(&columns))?;
        values.row_products(&Vector::new(batch.iter().map(|x| x.exponent as i64)))
    })?;
    let one = vec![Complex::exact(1); places.count()];
    products.iter().try_fold(one, |x, y| product(&x, y))
}

/// The ideals C₀, …, Cₙ₋₁ for which the product has the ideal J·∏ (Cₜ/C₀)^(σᵗ − 1), up to one of K.
///
/// If the conjugates σᵗ(Q) have the exponents uₜ with the sum k·n, then Cₜ holds Q^uₜ and C₀ holds Qᵏ.
fn parts(frame: &Frame, divisors: &Divisors, factors: &[Factor]) -> Vec<Factored> {
    let (n, mut exponents) = (frame.extension.degree(), BTreeMap::new());
    for Factor {
        powers, exponent, ..
    } in factors
    {
        for power in *powers {
            exponents.entry(power.orbit).or_insert_with(|| vec![0; n])[power.t] +=
                power.v * exponent;
        }
    }
    let mut parts = Vec::from_iter((0..n).map(|_| Factored::default()));
    parts[0].of_frame = factors.iter().map(|x| x.exponent).sum::<usize>() / n;
    for (orbit, mut u) in exponents {
        match divisors.orbit(orbit) {
            Orbit::Small { conjugates, .. } => {
                let mean = u.iter().sum::<usize>() / conjugates.len();
                for (part, &u) in parts.iter_mut().zip(&u).take(conjugates.len()).skip(1) {
                    (part.small).push((conjugates[0].ideal.clone(), u as i64 - mean as i64));
                }
            }
            Orbit::Split { p, residues } => {
                // The conjugate with the largest exponent takes the place of Q, and costs nothing.
                let first = (0..n).max_by_key(|&t| u[t]).unwrap_or(0);
                let turns = 0..(n - first) % n;
                let residues = turns.fold(residues.clone(), |x, _| frame.pulled_back(&x, *p));
                u.rotate_left(first);
                let least = u.iter().copied().min().unwrap_or(0);
                u[0] = u.iter().sum::<usize>() / n;
                for (part, u) in parts.iter_mut().zip(u).filter(|(_, u)| *u > least) {
                    part.split.push((*p, residues.clone(), u - least));
                }
            }
        }
    }
    parts
}

/// Multiplies out, by the binary digits of all the exponents at once.
fn expand(arithmetic: &Arithmetic, frame: &Frame, ideal: &Factored) -> Result<Compact> {
    let of_small = ideal.small.iter().map(|(_, k)| k.unsigned_abs() as usize);
    let exponents = of_small.chain(ideal.split.iter().map(|(_, _, k)| *k));
    let (largest, mut x) = (exponents.fold(ideal.of_frame, usize::max), arithmetic.one());
    for bit in (0..usize::BITS - largest.leading_zeros()).rev() {
        x = arithmetic.mul(&x, &x)?;
        let digit = |(prime, k): &(PrimeIdeal, i64)| {
            (k.abs() >> bit & 1 == 1).then(|| (prime.clone(), k.signum()))
        };
        let small = Vec::from_iter(ideal.small.iter().filter_map(digit));
        if !small.is_empty() {
            x = arithmetic.times(&x, &frame.integers.nf.ideal_of_powers(&small)?)?;
        }
        if ideal.of_frame >> bit & 1 == 1 {
            x = arithmetic.times(&x, &frame.ideal)?;
        }
        let split = ideal.split.iter().filter(|(_, _, k)| k >> bit & 1 == 1);
        x = arithmetic.times_primes(
            x,
            split.map(|(p, residues, _)| (*p, &residues[..])).collect(),
        )?;
    }
    Ok(x)
}

/// The ring of integers as β·I, where the values of β have about these logarithms, up to a factor in
/// K. Each squaring doubles them.
fn shift(arithmetic: &Arithmetic, logarithms: &[f64]) -> Result<Compact> {
    let largest = logarithms.iter().fold(0.0, |most, w| w.abs().max(most));
    let (places, mut x) = (&arithmetic.places, arithmetic.one());
    for halvings in (0..u64::BITS - ((largest / STEP_BITS) as u64).leading_zeros()).rev() {
        x = arithmetic.mul(&x, &x)?;
        let reached = places.imbalance(&quotient(&places.moved(&x.values)?, &x.values)?)?;
        let missing = logarithms
            .iter()
            .zip(reached)
            .map(|(w, own)| w / (1u64 << halvings) as f64 - own);
        x = arithmetic.reduced_towards(&x, &Vec::from_iter(missing))?;
    }
    Ok(x)
}
