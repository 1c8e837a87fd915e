//! From a long product of relations to a small solution.
//!
//! The product z has the ideal J·σ(B)/B, up to an ideal of K. If B = β·I for a small I, then
//! z·β/σ(β) is small but for a factor in K. Neither z nor β is written out: their values give the
//! small element σ(z·β/σ(β))/(z·β/σ(β)), and Hilbert's Theorem 90 gives the rest.

use std::collections::BTreeMap;

use super::compact::{Arithmetic, Compact, Factored, STEP_BITS};
use super::divisors::{Divisors, Orbit, Power};
use super::frame::Frame;
use super::places::{Places, Values, product, quotient};
use crate::context::Context;
use crate::linear::{ComplexMatrix, Matrix, Vector};
use crate::pari::{Bits, Complex, PowerProduct};
use crate::{CyclicExtension, FieldElement, Result};

/// A product with so many factors for each conjugate but one is multiplied out.
const SHORT_PRODUCT: usize = 6;
/// So many relations are evaluated at a time.
const BATCH: usize = 256;

/// The power of one relation in the product.
pub(super) struct Factor<'a> {
    pub(super) coordinates: &'a [i32],
    pub(super) powers: &'a [Power],
    pub(super) exponent: i64,
}

impl Factor<'_> {
    fn column(&self) -> Vector {
        Vector::new(self.coordinates.iter().map(|&c| i64::from(c)))
    }
}

/// A fairly small element that differs from the product by a factor in K and one of norm 1. `None` if
/// the precision did not suffice.
pub(super) fn reduce(
    cx: &Context,
    (frame, extension): (&Frame, &CyclicExtension),
    divisors: &Divisors,
    factors: &[Factor],
) -> Result<Option<FieldElement>> {
    let m = frame.rank() as u64;
    let count: usize = factors.iter().map(|x| x.exponent as usize).sum();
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
    let parts = cx.in_parallel(&parts, |part| arithmetic.expand(part))?;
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
    let reached = |x: &Values| places.imbalance(&quotient(&places.moved(x)?, x)?);
    let shift = arithmetic.shift(&places.imbalance(&shortened(&b)?)?, reached)?;
    b = arithmetic.mul(&b, &shift)?;
    b = arithmetic.reduced_towards(&b, &places.imbalance(&shortened(&b)?)?)?;

    let (x, denominator) = (shortened(&b)?, integer * b.integer.pow(2));
    let cleared = product(
        &places.moved(&x)?,
        &vec![Complex::exact(&denominator); x.len()],
    )?;
    let ratio = places
        .integers_near([quotient(&cleared, &x)?])?
        .vector(0)
        .over(&denominator)?;
    let ratio = frame.integers.element(extension.field(), &ratio)?;
    let is_exact = extension.norm(&ratio)?.is_one();
    is_exact.then(|| extension.hilbert_90(&ratio)).transpose()
}

/// The values of the product.
pub(super) fn evaluate(
    cx: &Context,
    places: &Places,
    frame: &Frame,
    factors: &[Factor],
) -> Result<Values> {
    let (basis, batches) = (
        places.of(&frame.basis)?,
        Vec::from_iter(factors.chunks(BATCH)),
    );
    let products = cx.in_parallel(&batches, |batch| {
        let columns = Matrix::rational(&Vec::from_iter(batch.iter().map(Factor::column)));
        let values = basis.mul(&ComplexMatrix::exact(&columns))?;
        values.row_products(&Vector::new(batch.iter().map(|x| x.exponent)))
    })?;
    let one = vec![Complex::exact(1); places.count()];
    products.iter().try_fold(one, |x, y| product(&x, y))
}

/// The ideals C₀, …, Cₙ₋₁ for which the product has the ideal J·∏ (Cₜ/C₀)^(σᵗ − 1), up to one of K.
///
/// If the conjugates σᵗ(Q) have the exponents uₜ with the sum k·n, then Cₜ holds Q^uₜ and C₀ holds Qᵏ.
fn parts(frame: &Frame, divisors: &Divisors, factors: &[Factor]) -> Vec<Factored> {
    let (n, mut exponents) = (frame.degree(), BTreeMap::new());
    for Factor {
        powers, exponent, ..
    } in factors
    {
        for power in *powers {
            exponents.entry(power.orbit).or_insert_with(|| vec![0; n])[power.t] +=
                power.v * *exponent as usize;
        }
    }
    let mut parts = Vec::from_iter((0..n).map(|_| Factored::default()));
    parts[0].of_frame = factors.iter().map(|x| x.exponent as usize).sum::<usize>() / n;
    for (orbit, mut u) in exponents {
        match divisors.orbit(orbit) {
            Orbit::Small(conjugates) => {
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
