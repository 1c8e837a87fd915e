//! The symbols of a character of prime power order m, at a place that does not divide m.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::resolvent::Resolvent;
use crate::field::{Field, FieldElement, FinitePlace, IntegralBasis, LeadingTerm, Polynomial};
use crate::{BigInt, Error, Result, ensure};

/// The character at one place P, for the uniformizer π that leading terms refer to.
pub(super) struct Tame {
    /// The symbol of π.
    pub(super) of_uniformizer: i64,
    /// m/e, which generates the symbols of the units.
    pub(super) step: i64,
    /// A unit u has the symbol k·m/e if u^`exponent` is the k-th of the `roots`.
    exponent: BigInt,
    roots: Vec<FieldElement>,
}

impl Tame {
    /// For an unramified place whose Frobenius is σᵏ.
    pub(super) fn unramified(k: i64, order: usize) -> Self {
        Self {
            of_uniformizer: k,
            step: order as i64,
            exponent: BigInt::ZERO,
            roots: Vec::new(),
        }
    }

    /// The resolvent r has the valuation β/m at some primes of K\[z\] above P, and a larger one at the
    /// others. The leading term of b = rᵐ vanishes at those others, so the equations below need no
    /// choice of a prime.
    pub(super) fn new(basis: IntegralBasis, r: &Resolvent, place: &FinitePlace) -> Result<Self> {
        let (m, q) = (r.order, place.norm());
        let q0 = (&q % m).to_usize().unwrap_or_default();
        let (b, product) = (r.product(1)?, r.product(q0)?);
        let at = basis.reduce(&basis.columns(&[&b[..], &product].concat())?, &place.ideal)?;
        let field = &at.residue_field;
        let cyclotomic = (0..=b.len()).map(|i| field.integer(u8::from(i % (m / r.prime) == 0)));
        let ring = Field::quotient("z", &Polynomial::new(field, &Vec::from_iter(cyclotomic))?)?;
        let (of_b, of_product) = at.terms.split_at(b.len());
        let ((beta, b), (v, product)) = (leading(&ring, of_b)?, leading(&ring, of_product)?);
        let (z, m, q0) = (ring.generator(), m as i64, q0 as i64);
        let (exponent, rest) = ((&q - 1u8) * beta).div_rem(&m.into());
        let fits = rest == BigInt::ZERO && v * m == beta * (m - q0 + 1);
        ensure(fits, "a resolvent has an impossible valuation")?;

        // The symbol σᵏ of π sends r to z^(qk)·r_q, and to r^q/(−π)^((q−1)β/m) to first order.
        let mut moved = if exponent.is_odd() {
            product.neg()
        } else {
            product
        };
        let (wanted, shift, mut k) = (b.pow((&q - q0) / m + 1)?, z.pow(q0)?, 0);
        while moved != wanted {
            (moved, k) = (moved.mul(&shift)?, k + 1);
            ensure(k < m, "no automorphism is the symbol of a uniformizer")?;
        }
        let step = beta.gcd(&m);
        if step == m {
            return Ok(Self::unramified(k, r.order));
        }

        // That of a unit u sends r to zᵏ·r, and to r/u^((q−1)β/m). Here z^(m/e) is a scalar.
        let multiple = z.pow(step)?.mul(&b)?;
        let pairs = multiple.coefficients().into_iter().zip(b.coefficients());
        let mut ratios = pairs.filter(|(_, y)| !y.is_zero()).map(|(x, y)| x.div(&y));
        let root = ratios.next().unwrap_or_else(|| Ok(field.zero()))?;
        ensure(
            root.mul(&b)? == multiple,
            "a residue field lacks a root of unity",
        )?;
        Ok(Self {
            of_uniformizer: k,
            step,
            exponent: (-exponent).mod_floor(&(q - 1u8)),
            roots: root.powers((m / step) as usize)?,
        })
    }

    pub(super) fn is_ramified(&self) -> bool {
        !self.roots.is_empty()
    }

    /// m times the invariant for an element with this leading term, at a ramified place.
    pub(super) fn symbol(&self, x: &LeadingTerm) -> Result<i64> {
        let root = x.unit.pow(self.exponent.clone())?;
        let k = self.roots.iter().position(|known| *known == root);
        let k = k.ok_or_else(|| Error::internal("a tame symbol is not a root of unity"))?;
        Ok(x.valuation * self.of_uniformizer + k as i64 * self.step)
    }
}

/// The least valuation among the coefficients of a nonzero polynomial, and its part of that valuation.
fn leading(ring: &Field, coefficients: &[LeadingTerm]) -> Result<(i64, FieldElement)> {
    let nonzero = coefficients.iter().filter(|c| !c.unit.is_zero());
    let least = nonzero.map(|c| c.valuation).min();
    let least = least.ok_or_else(|| Error::internal("a product of resolvents vanishes"))?;
    let part = |c: &LeadingTerm| match c.valuation == least {
        true => c.unit.clone(),
        false => ring.base().zero(),
    };
    Ok((
        least,
        ring.element(&Vec::from_iter(coefficients.iter().map(part)))?,
    ))
}
