//! The Hilbert symbol at a prime above 2, from the relation (x, 1 − x) = 1.

use super::fault;
use super::prime::Prime;
use super::ring::Ring;
use crate::{BigInt, FieldElement, Result};

/// Whether (a, b) ramifies. An a of even valuation is a product of two elements of odd valuation.
pub(super) fn ramifies(
    ring: &Ring,
    prime: &Prime,
    a: &FieldElement,
    b: &FieldElement,
) -> Result<bool> {
    let (pi, (v, a)) = (prime.uniformizer()?, prime.without_powers(a, 2)?);
    let b = prime.without_powers(b, 2)?.1;
    match v {
        1 => with_uniformizer(ring, prime, &a, &b),
        _ => Ok(with_uniformizer(ring, prime, &pi, &b)?
            != with_uniformizer(ring, prime, &a.mul(&pi)?, &b)?),
    }
}

/// Whether (π, b) ramifies, for integers π of valuation 1 and b of valuation 0 or 1.
///
/// Squares, −π and the units 1 − y²·πⁱ with an odd i are norms from K(√π). Their products approach b
/// until the quotient is 1 + 4u, which is a norm exactly if the residue of u has the trace 0.
fn with_uniformizer(
    ring: &Ring,
    prime: &Prime,
    pi: &FieldElement,
    b: &FieldElement,
) -> Result<bool> {
    // All that matters is known modulo 4·P³.
    let reduced = |x: FieldElement| ring.element(&ring.coordinates(&x)?.modulo(32)?);
    let (pi, b, one) = (reduced(pi.clone())?, reduced(b.clone())?, ring.field.one());
    let root = |x: &FieldElement| prime.lift(&x.pow(prime.norm() / 2)?);
    let (of_pi, (v, of_b)) = (prime.leading(&pi)?.1, prime.leading(&b)?);
    let mut norm = root(&of_b.div(&of_pi.pow(v)?)?)?
        .pow(2)?
        .mul(&pi.neg().pow(v)?)?;
    let mut powers = vec![one.clone()];
    for _ in 0..=2 * prime.e {
        let error = b.sub(&norm)?;
        if error.is_zero() {
            return Ok(false);
        }
        let (level, residue) = prime.leading(&error)?;
        let (level, residue) = (level - v, residue.div(&of_b)?);
        if level >= 2 * prime.e {
            let u = residue.div(&prime.leading(&ring.field.integer(4))?.1)?;
            let add = |sum: FieldElement, i| sum.add(&u.pow(BigInt::from(1) << i)?);
            return Ok(
                level == 2 * prime.e && (0..prime.f).try_fold(u.field().zero(), add)?.is_one()
            );
        }
        while powers.len() <= level as usize {
            powers.push(reduced(powers[powers.len() - 1].mul(&pi)?)?);
        }
        let y = root(&residue.div(&of_pi.pow(level)?)?)?;
        let factor = match level as usize {
            i if i % 2 == 0 => one.add(&y.mul(&powers[i / 2])?)?.pow(2)?,
            i => one.sub(&y.pow(2)?.mul(&powers[i])?)?,
        };
        norm = reduced(norm.mul(&factor)?)?;
    }
    Err(fault("norms do not approach a unit"))
}
