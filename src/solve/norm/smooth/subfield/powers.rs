//! From a long product of relations to a small element with the same class modulo n-th powers.
//!
//! The product z has the ideal J·Bⁿ, times a few small primes. If B = β·I for a small I, and the values
//! of βⁿ are about those of z, then z/βⁿ is small. Its coordinates are rounded from its values.

use std::collections::BTreeMap;

use num_traits::Signed;

use super::super::compact::{Arithmetic, Factored, STEP_BITS};
use super::super::divisors::{Divisors, Orbit};
use super::super::frame::Frame;
use super::super::places::{Places, Values, logarithms, product, quotient};
use super::super::product::{Factor, evaluate};
use crate::context::Context;
use crate::pari::{Bits, Complex};
use crate::{BigInt, FieldElement, Result};

/// The product up to an n-th power and a rational factor; `None` if the precision did not suffice.
pub(super) fn reduce(
    cx: &Context,
    frame: &Frame,
    divisors: &Divisors,
    mut factors: Vec<Factor>,
) -> Result<Option<FieldElement>> {
    cx.step("reduction of a product of smooth elements", frame.field)?;
    let (nf, n, m) = (
        &frame.integers.nf,
        frame.degree() as i64,
        frame.rank() as u64,
    );
    // With exponents of both signs, most primes cancel.
    (factors.iter_mut()).for_each(|x| x.exponent = (x.exponent + n / 2) % n - n / 2);
    let (parts, rest) = root(frame, divisors, &factors);
    let length = nf.discriminant()?.bits() + m * m / 8;
    let sizes = n as u64 * (length / 2 + 4 * STEP_BITS as u64) + rest.bits() / m;
    let precision = Bits(sizes + length + 2 * frame.basis.longest_integer() + 128);
    let arithmetic = Arithmetic::new(frame, Places::without_sigma(frame.integers, precision)?)?;
    let places = &arithmetic.places;

    let z = evaluate(cx, places, frame, &factors)?;
    let parts = cx.in_parallel(&parts, |part| arithmetic.expand(part))?;
    let mut b = arithmetic.mul(&parts[0], &arithmetic.inverse(&parts[1])?)?;
    let shortened = |beta: &Values| (0..n).try_fold(z.clone(), |y, _| quotient(&y, beta));
    let missing = |beta: &Values| centred(&shortened(beta)?, n);
    let shift = arithmetic.shift(&missing(&b.values)?, |x| centred(x, 1))?;
    b = arithmetic.mul(&b, &shift)?;
    b = arithmetic.reduced_towards(&b, &missing(&b.values)?)?;

    // The rational factor that β has lost shows in the norm.
    let (y, norm) = (shortened(&b.values)?, rest * b.norm.pow(n as u32));
    let mut ratio = Complex::exact(&norm.pow(2));
    for (j, value) in y.iter().enumerate() {
        for _ in 0..1 + usize::from(j >= places.real) {
            ratio = ratio.over(&value.norm()?)?;
        }
    }
    let exponent = ratio.log(precision)?.over(&Complex::exact(2 * m as i64))?;
    let scale = vec![exponent.exp(precision)?; y.len()];
    let column = places.integers_near([product(&y, &scale)?])?.vector(0);
    let is_exact = nf.norm(&column)?.numer().abs() == norm;
    is_exact
        .then(|| frame.integers.element(frame.field, &column))
        .transpose()
}

/// The numerator and the denominator of B, and the norm of the product's ideal over Bⁿ.
fn root(frame: &Frame, divisors: &Divisors, factors: &[Factor]) -> ([Factored; 2], BigInt) {
    let (n, mut exponents) = (frame.degree() as i64, BTreeMap::<_, i64>::new());
    for factor in factors {
        for power in factor.powers {
            *exponents.entry((power.orbit, power.t)).or_default() +=
                power.v as i64 * factor.exponent;
        }
    }
    let (mut parts, mut rest) = (<[Factored; 2]>::default(), frame.norm.clone());
    let of_frame = factors
        .iter()
        .map(|x| x.exponent)
        .sum::<i64>()
        .div_euclid(n);
    parts[usize::from(of_frame < 0)].of_frame = of_frame.unsigned_abs() as usize;
    for ((orbit, t), u) in exponents {
        let k = u.div_euclid(n);
        let part = &mut parts[usize::from(k < 0)];
        match divisors.orbit(orbit) {
            Orbit::Small(all) => {
                let prime = &all[t].ideal;
                rest *= prime.p.pow(prime.f as u32 * u.rem_euclid(n) as u32);
                part.small.push((prime.clone(), k.abs()));
            }
            Orbit::Split { p, residues } => {
                (part.split).push((*p, residues.clone(), k.unsigned_abs() as usize));
            }
        }
    }
    (parts, rest)
}

/// log₂ of the k-th roots of the absolute values, less their mean.
fn centred(values: &[Complex], k: i64) -> Result<Vec<f64>> {
    let all = logarithms(values)?;
    let mean = all.iter().sum::<f64>() / all.len() as f64;
    Ok(all.iter().map(|w| (w - mean) / k as f64).collect())
}
