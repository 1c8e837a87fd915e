//! Hanke's algorithms, step by step.

#![allow(unused_variables)]

use super::Context;
use crate::*;

/// Solves N(x) = value with `rnfisnorm`, or directly over a finite field.
pub(crate) fn norm_equation(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Answer<FieldElement>> {
    Err(Error::Unsupported(
        "not written yet: paper::norm_equation".into(),
    ))
}

/// Algorithm 1.
pub(crate) fn split_cyclic(cx: &Context, algebra: &CyclicAlgebra) -> Result<Answer<Map>> {
    Err(Error::Unsupported(
        "not written yet: paper::split_cyclic".into(),
    ))
}

/// Algorithm 2 and the splitting that follows.
pub(crate) fn split_bicyclic(cx: &Context, algebra: &BicyclicAlgebra) -> Result<Answer<Map>> {
    Err(Error::Unsupported(
        "not written yet: paper::split_bicyclic".into(),
    ))
}

/// The three cases of the isomorphism problem.
pub(crate) fn isomorphism(
    cx: &Context,
    source: &CyclicAlgebra,
    target: &CyclicAlgebra,
) -> Result<Answer<Map>> {
    Err(Error::Unsupported(
        "not written yet: paper::isomorphism".into(),
    ))
}

/// An invertible d with d·x = y·d for each pair (x, y); `None` if there is no such d.
pub(crate) fn conjugator(pairs: &[(Element, Element)]) -> Result<Option<Element>> {
    Err(Error::Unsupported(
        "not written yet: paper::conjugator".into(),
    ))
}
