//! The quadratic Hilbert symbol at a prime above 2, in the completion.

use crate::field::{FieldElement, FinitePlace, IntegralBasis, LeadingTerm};
use crate::{Error, Result};

/// Whether (a, b) ramifies. Neither may be zero.
///
/// The symbol stays when a becomes a·(1 − b·y²), or b becomes b·(s² − a). These steps bring a as near
/// to a square s² as 1 + 4u is to 1. Then K(√a) is unramified, and is a field if u has the trace 1.
/// Each step raises the valuation of the error, so there are at most 2e of them.
pub(super) fn ramifies(
    basis: IntegralBasis,
    place: &FinitePlace,
    a: &FieldElement,
    b: &FieldElement,
) -> Result<bool> {
    let (pi, prime) = (place.uniformizer(), &place.ideal);
    let (field, last) = (pi.field(), 2 * prime.e as i64);
    let integral = |x: &FieldElement| {
        let denominator = basis.column(x)?.denominator()?;
        x.mul(&field.integer(denominator.pow(2)))
    };
    let (mut a, mut b) = (integral(a)?, integral(b)?);
    let known = [a.clone(), b.clone(), pi.clone(), field.integer(4)];
    let at = basis.reduce(&basis.columns(&known)?, prime)?;
    let (of_pi, of_four) = (&at.terms[2].unit, &at.terms[3].unit);
    match (at.terms[0].valuation % 2, at.terms[1].valuation % 2) {
        (0, _) => {}
        (_, 0) => std::mem::swap(&mut a, &mut b),
        _ => a = a.mul(&b)?.neg(),
    }
    // An integer whose square has this leading term.
    let root = |unit: &FieldElement, v: i64| {
        let residue = unit.div(&of_pi.pow(v)?)?.pow(place.norm() / 2)?;
        basis.lift(&at, &residue)?.mul(&pi.pow(v / 2)?)
    };
    let (mut s, mut y, mut of_a) = (field.zero(), field.zero(), basis.leading(&a, prime)?);
    // a·b and its leading term, once b has an odd valuation.
    let mut odd: Option<(FieldElement, LeadingTerm)> = None;
    let mut of_b = basis.leading(&b, prime)?;
    for _ in 0..last + 3 {
        if odd.is_none() && of_b.valuation % 2 == 1 {
            // Scaling a keeps y integral.
            let (product, scale) = (a.mul(&b)?, pi.pow(of_b.valuation / 2)?);
            (a, s) = (a.mul(&scale.pow(2)?)?, s.mul(&scale)?);
            of_a = basis.leading(&a, prime)?;
            odd = Some((product.clone(), basis.leading(&product, prime)?));
        }
        let mut error = a.sub(&s.mul(&s)?)?;
        if let Some((product, _)) = &odd {
            error = error.sub(&product.mul(&y.mul(&y)?)?)?;
        }
        let LeadingTerm { valuation, unit } = basis.leading(&error, prime)?;
        let level = valuation - of_a.valuation;
        if error.is_zero() || level > last || level == last && odd.is_none() {
            return Ok(false);
        } else if level == last {
            return Ok(unit
                .div(&of_four.mul(&of_a.unit)?)?
                .absolute_trace()?
                .is_one());
        } else if level % 2 == 0 {
            s = s.add(&root(&unit, valuation)?)?;
        } else if let Some((_, term)) = &odd {
            y = y.add(&root(&unit.div(&term.unit)?, valuation - term.valuation)?)?;
        } else {
            b = b.mul(&error)?.neg();
            of_b = basis.leading(&b, prime)?;
        }
    }
    Err(Error::internal(
        "a quaternion algebra has no unramified subfield",
    ))
}
