//! Quaternion algebras, by Hilbert symbols in the centre alone.

use num_traits::Signed;

use super::prime::Prime;
use super::symbol::Character;
use super::{Local, PlaceId, Places, dyadic, factors, ring, trace_form, wild};
use crate::{BigInt, Field, FieldElement, Invariant, Polynomial, QuaternionAlgebra, Result};

/// Above this degree of a cyclotomic centre, looking for a square root costs more than it may save.
const MAX_ROOT_DEGREE: usize = 64;
/// The largest ramification index at which a symbol is found in the completion, if there is a choice.
const MAX_INDEX: i64 = 16;

/// The invariants of (a, b).
pub(super) fn symbols(places: &Places, a: &FieldElement, b: &FieldElement) -> Result<Local> {
    // The other constant then need not be factored.
    if is_square(a, b)? || is_square(b, a)? {
        return Ok(Vec::new());
    }
    let (ring, two) = (places.ring()?, [BigInt::from(2)]);
    let (of_a, of_b) = (ring.support(a)?, ring.support(b)?);
    // Together, so that gcds between them help.
    factors::of(places.known, &[&of_a[..], &of_b].concat())?;
    let conductor = factors::of(places.known, &[&of_a[..], &two].concat())?;
    let chi = SquareRoot {
        places,
        a,
        conductor,
    };
    wild::all_symbols(places, &chi, b)
}

/// Whether a square root is found. In a huge field one is sought only to spare factoring.
fn is_square(x: &FieldElement, other: &FieldElement) -> Result<bool> {
    let is_costly =
        x.field().large_cyclotomic().is_some() && x.field().absolute_degree() > MAX_ROOT_DEGREE;
    if is_costly && x.has_easy_norm()? && other.has_easy_norm()? {
        return Ok(false);
    }
    let (field, (top, bottom)) = (x.field(), ring::norm(x)?.into_raw());
    let norm = top * bottom;
    if norm.is_negative() || norm.sqrt().pow(2) != norm {
        return Ok(false);
    }
    let f = Polynomial::new(field, &[x.neg(), field.zero(), field.one()])?;
    match f.roots_in(field)?.first() {
        Some(root) => Ok(root.mul(root)? == *x),
        None => Ok(false),
    }
}

/// The algebra that is split exactly if a conic over a number field has a point. The coefficients
/// are those of x², xy, xz, y², yz and z².
pub(crate) fn algebra_of_conic(field: &Field, c: &[FieldElement]) -> Result<QuaternionAlgebra> {
    let half = |i: usize| c[i].div(&field.integer(2));
    let d = trace_form::diagonal(vec![
        vec![c[0].clone(), half(1)?, half(2)?],
        vec![half(1)?, c[3].clone(), half(4)?],
        vec![half(2)?, half(4)?, c[5].clone()],
    ])?;
    QuaternionAlgebra::new(d[0].mul(&d[1])?.neg(), d[0].mul(&d[2])?.neg())
}

/// Whether (a, x) ramifies at an odd prime. With v and w the valuations of a and x, it does unless
/// (−1)ᵛʷ·aʷ/xᵛ is a square in the residue field.
pub(super) fn ramifies_tamely(prime: &Prime, a: &FieldElement, x: &FieldElement) -> Result<bool> {
    let ((v, a), (w, x)) = (prime.leading(a)?, prime.leading(x)?);
    let unit = match (v % 2 != 0, w % 2 != 0) {
        (false, false) => return Ok(false),
        (false, true) => a,
        (true, false) => x,
        (true, true) => a.mul(&x)?.neg(),
    };
    Ok(!unit.pow(prime.norm() / 2)?.is_one())
}

/// The character of K(√a).
struct SquareRoot<'a> {
    places: &'a Places<'a>,
    a: &'a FieldElement,
    conductor: Vec<BigInt>,
}

impl Character for SquareRoot<'_> {
    fn degree(&self) -> i64 {
        2
    }

    fn conductor(&self) -> &[BigInt] {
        &self.conductor
    }

    fn is_wild(&self, _: &PlaceId, prime: &Prime) -> Result<bool> {
        Ok(prime.p == 2.into())
    }

    fn tame(&self, _: &PlaceId, prime: &Prime, x: &FieldElement) -> Result<Invariant> {
        Ok(Invariant::new(ramifies_tamely(prime, self.a, x)?.into(), 2))
    }

    fn in_completion(
        &self,
        prime: &Prime,
        x: &FieldElement,
        is_alone: bool,
    ) -> Result<Option<Invariant>> {
        if self.places.field.large_cyclotomic().is_none() || is_alone && prime.e > MAX_INDEX {
            return Ok(None);
        }
        let is_ramified = dyadic::ramifies(self.places.ring()?, prime, self.a, x)?;
        Ok(Some(Invariant::new(is_ramified.into(), 2)))
    }

    fn is_imaginary(&self) -> Result<Vec<bool>> {
        Ok(self.places.signs(self.a)?.iter().map(|&s| s < 0).collect())
    }
}
