//! Eichler's mass formula, for any order.

use std::f64::consts::TAU;

use num_traits::{One, Signed};

use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::field::prime_powers::prime_powers;
use crate::field::{Field, log2};
use crate::pari::Complex;
use crate::{BigInt, BigRational, Error, Result, ensure};

/// PARI's zeta value is compared with the Euler product up to this bound.
const EULER_BOUND: u64 = 500;

/// The sum of 1/w over the classes, where w counts the units of a left order modulo the centre. It is
/// 2^(1−n)·|ζ_K(−1)|·h·N(𝔡)·∏ (1 − q⁻²)/(1 − e/q), over the primes of the reduced discriminant 𝔡 with
/// their norms q and Eichler symbols e (Voight, *Quaternion Algebras*, Theorem 26.1.5).
pub(super) fn mass(cx: &Context, order: &Order, class_number: &BigInt) -> Result<BigRational> {
    let field = order.field();
    let mass = order.local_mass(cx)? * class_number * zeta_value(cx, field)?.abs();
    Ok(mass / (BigInt::one() << (field.absolute_degree() - 1)))
}

impl Order {
    /// The part of the mass that depends on more than K: N(𝔡) and the product over its primes.
    pub(crate) fn local_mass(&self, cx: &Context) -> Result<BigRational> {
        let discriminant = self.reduced_discriminant()?;
        let mut product = discriminant.norm();
        for (place, _) in discriminant.factors(&cx.primes)? {
            let symbol = self.residue(&place)?.symbol();
            let symbol = symbol.ok_or_else(|| Error::internal("a bad prime has no symbol"))?;
            let q = place.norm();
            product *= BigRational::new(&q * &q - 1, &q * (&q - symbol));
        }
        Ok(product)
    }
}

/// The binary logarithm of a lower bound on the mass, for which nothing is factored. A prime of norm
/// q keeps at least q − 1 of each q in the discriminant, and q − 1 ≥ √q unless q = 2.
pub(super) fn least_mass_bits(cx: &Context, order: &Order) -> Result<f64> {
    let n = order.field().absolute_degree() as f64;
    let norm = order.reduced_discriminant()?.norm().to_integer();
    Ok(zeta_bits(cx, order.field())? + 1.0 - n + (log2(&norm) - n) / 2.0)
}

/// The binary logarithm of |ζ_K(−1)|/ζ_K(2), by the functional equation.
fn zeta_bits(cx: &Context, field: &Field) -> Result<f64> {
    let discriminant = field.integers(&cx.primes)?.nf.discriminant()?.abs();
    let n = field.absolute_degree() as f64;
    Ok(1.5 * log2(&discriminant) + n - 2.0 * n * TAU.log2())
}

/// ζ_K(−1). By the theorem of Serre, its denominator divides twice the product of the largest prime
/// powers m for which K can hold cos(2π/m).
fn zeta_value(cx: &Context, field: &Field) -> Result<BigRational> {
    if field.is_rationals() {
        return Ok(BigRational::new((-1).into(), 12.into()));
    }
    cx.step("the zeta function", field)?;
    let (n, mut denominator) = (field.absolute_degree() as u64, BigInt::from(2));
    for m in 2..=4 * n {
        if let [(p, _)] = prime_powers(m)[..]
            && (2 * n).is_multiple_of(m / p * (p - 1))
        {
            denominator *= p;
        }
    }
    let size = zeta_bits(cx, field)?.max(0.0) as u64 + n + denominator.bits();
    let integers = field.integers(&cx.primes)?;
    let value = integers.nf.zeta_at_minus_one(size as u32 + 40)?;
    let numerator = value.mul(&Complex::exact(&denominator))?;
    let rounded = numerator.round()?;
    let error = numerator.shift(16)?.round()? - (&rounded << 16);
    ensure(error == BigInt::ZERO, "a zeta value is not rational")?;
    let expected = zeta_bits(cx, field)? + integers.euler_bits(2..EULER_BOUND)?;
    let gap = log2(&rounded.abs()) - log2(&denominator) - expected;
    let is_near = gap.abs() < n as f64 / EULER_BOUND as f64;
    ensure(is_near, "a zeta value is far from its Euler product")?;
    Ok(BigRational::new(rounded, denominator))
}
