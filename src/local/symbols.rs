//! The invariants of a cyclic or quaternion algebra, place by place.

use super::character::{symbols, union};
use super::hilbert::{hilbert_places, hilbert_symbols};
use super::part::Part;
use super::units::support;
use crate::context::{Context, Invariant};
use crate::presentation::square_root;
use crate::{Automorphism, CyclicExtension, Field, FieldElement, Place, Polynomial, Result};

/// Above this degree of a cyclotomic centre, looking for a square root costs more than it may save.
const MAX_ROOT_DEGREE: usize = 64;

/// Local invariants, to be added up where a place is repeated.
pub(super) type Local = Vec<(Place, Invariant)>;

pub(super) fn total(local: &[(Place, Invariant)]) -> Invariant {
    local.iter().map(|(_, x)| x).sum()
}

/// The invariants of (L/K, σ, a).
pub(super) fn of_symbol(
    cx: &Context,
    extension: &CyclicExtension,
    a: &FieldElement,
) -> Result<Local> {
    if a.is_one() {
        return Ok(Vec::new());
    }
    let (parts, a) = (Part::all(cx, extension)?, std::slice::from_ref(a));
    let places = union(
        support(cx, a)?,
        parts.iter().flat_map(|part| part.critical()),
    );
    let symbols = symbols(cx, extension, &parts, &places, a)?;
    let n = extension.degree() as i64;
    let invariants = symbols.iter().map(|row| Invariant::new(row[0] as i64, n));
    Ok(places.into_iter().zip(invariants).collect())
}

/// The invariants of the quaternion algebra (a, b). If a or b is a square, nothing is factored.
pub(super) fn of_quaternion(cx: &Context, a: &FieldElement, b: &FieldElement) -> Result<Local> {
    let (field, is_large) = (a.field(), a.field().large_cyclotomic().is_some());
    let is_cheap = !is_large || field.absolute_degree() <= MAX_ROOT_DEGREE;
    let seeks_roots = is_cheap || !a.has_easy_norm()? || !b.has_easy_norm()?;
    if seeks_roots && (square_root(a)?.is_some() || square_root(b)?.is_some()) {
        return Ok(Vec::new());
    }
    if is_large {
        // The cyclic form has shorter ways at the primes above 2. Its L need not be a field.
        let (a, b) = if b.to_rational().is_some() {
            (b, a)
        } else {
            (a, b)
        };
        let f = Polynomial::new(field, &[a.neg(), field.zero(), field.one()])?;
        let sigma = Automorphism::trusted(&Field::quotient("i", &f)?.generator().neg())?;
        return of_symbol(cx, &CyclicExtension::trusted(sigma), b);
    }
    let places = hilbert_places(cx, &[a.clone(), b.clone()])?;
    let symbols = hilbert_symbols(cx, a, std::slice::from_ref(b), &places)?;
    let invariants = symbols.iter().map(|row| Invariant::new(row[0].into(), 2));
    Ok(places.into_iter().zip(invariants).collect())
}
