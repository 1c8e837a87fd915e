//! Operations that PARI defines on values of every type.

use crate::pari::call::routines;
use crate::pari::{Bits, Gen, Result, Small};

/// The routines that [`Small`] stands in for where it can.
pub(in crate::pari) mod general {
    use super::{Gen, routines};

    routines! {
        Plain fn add(x: &Gen, y: &Gen) -> Gen = gadd;
        Plain fn sub(x: &Gen, y: &Gen) -> Gen = gsub;
        Plain fn mul(x: &Gen, y: &Gen) -> Gen = gmul;
        Plain fn div(x: &Gen, y: &Gen) -> Gen = gdiv;
        Plain fn modulo(x: &Gen, modulus: &Gen) -> Gen = gmod;
    }
}

routines! {
    Plain fn inverse(x: &Gen) -> Gen = ginv;
    Plain fn pow(x: &Gen, exponent: &Gen) -> Gen = powgi if exponent.is_integer();
    /// The same, faster in the second step of a tower of finite fields. The result may be lifted.
    Plain fn tower_pow(x: &Gen, exponent: &Gen) -> Gen = cyc_tower_power if exponent.is_integer();

    /// The product of the entries of a vector, each to its own power.
    Plain fn factorback(factors: &Gen, exponents: &Gen) -> Gen = factorback2;
    /// The quotient of Euclidean division.
    Plain fn quotient(x: &Gen, y: &Gen) -> Gen = gdivent;
    /// `x·2^bits`.
    Plain fn shift(x: &Gen, bits: i64) -> Gen = gmul2n;
    /// The least positive integer that clears every denominator inside `x`.
    Plain fn denominator(x: &Gen) -> Gen = Q_denom;
    /// `x` divided by the positive rational that leaves coprime integers inside.
    Plain fn primitive_part(x: &Gen) -> Gen = Q_primpart;
    /// The positive rational that [`primitive_part`] divides by.
    Plain fn content(x: &Gen) -> Gen = Q_content;
    Plain fn round(x: &Gen) -> Gen = cyc_round;
    Plain fn real_part(x: &Gen) -> Gen = greal;
    Plain fn imaginary_part(x: &Gen) -> Gen = gimag;
    Plain fn conjugate(x: &Gen) -> Gen = gconj;
    /// The squared absolute value, entry by entry; of a residue modulo a polynomial, its norm.
    Plain fn norm(x: &Gen) -> Gen = gnorm;
    /// Rounds the reals inside `x` to a lower precision.
    Plain fn to_precision(x: &Gen, precision: Bits) -> Gen = gprec_wtrunc;
    /// Pads the reals inside `x` with zeros.
    Plain fn extend_precision(x: &Gen, precision: Bits) -> Gen = gprec_wensure;
    Plain fn log(x: &Gen, precision: Bits) -> Gen = glog;
    Plain fn exp(x: &Gen, precision: Bits) -> Gen = gexp;
}

pub(crate) fn add(x: &Gen, y: &Gen) -> Result<Gen> {
    Small::sum(x, 1, y).map_or_else(|| general::add(x, y), Ok)
}

pub(crate) fn sub(x: &Gen, y: &Gen) -> Result<Gen> {
    Small::sum(x, -1, y).map_or_else(|| general::sub(x, y), Ok)
}

pub(crate) fn mul(x: &Gen, y: &Gen) -> Result<Gen> {
    Small::mul(x, y).map_or_else(|| general::mul(x, y), Ok)
}

pub(crate) fn div(x: &Gen, y: &Gen) -> Result<Gen> {
    Small::div(x, y).map_or_else(|| general::div(x, y), Ok)
}

/// `x % modulus`, entry by entry.
pub(crate) fn modulo(x: &Gen, modulus: &Gen) -> Result<Gen> {
    Small::modulo(x, modulus).map_or_else(|| general::modulo(x, modulus), Ok)
}

/// `x` times its [`denominator`], and that denominator.
pub(crate) fn cleared(x: &Gen) -> Result<(Gen, Gen)> {
    if let Some(cleared) = Small::cleared(x) {
        return Ok(cleared);
    }
    let denominator = denominator(x)?;
    Ok((mul(x, &denominator)?, denominator))
}
