//! Maximal orders and their short elements.

#![allow(unused_variables)]

use super::Context;
use crate::*;

/// The invariants of an algebra in any form over a number field, from a maximal order.
pub(crate) fn invariants(cx: &Context, algebra: &Algebra) -> Result<Invariants> {
    Err(Error::Unsupported(
        "not written yet: order::invariants".into(),
    ))
}

/// The invariants at the places above one prime, from an order that is maximal there.
pub(crate) fn invariants_above(
    cx: &Context,
    algebra: &Algebra,
    p: &num_bigint::BigInt,
) -> Result<Vec<(Place, Invariant)>> {
    Err(Error::Unsupported(
        "not written yet: order::invariants_above".into(),
    ))
}

/// An LLL-reduced basis over Z of a maximal order, shortest first.
pub(crate) fn reduced_basis(cx: &Context, algebra: &Algebra) -> Result<Vec<Element>> {
    Err(Error::Unsupported(
        "not written yet: order::reduced_basis".into(),
    ))
}

/// An element of rank one in an algebra that is known to be split; `None` if the search fails.
pub(crate) fn rank_one(cx: &Context, algebra: &Algebra) -> Result<Option<Element>> {
    Err(Error::Unsupported(
        "not written yet: order::rank_one".into(),
    ))
}

/// A solution of a solvable norm equation, with no class group; `None` if the search fails.
pub(crate) fn norm_equation(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    Err(Error::Unsupported(
        "not written yet: order::norm_equation".into(),
    ))
}
