//! Norm equations that are known to be solvable.

#![allow(unused_variables)]

use super::Context;
use crate::*;

/// A solution of N(x) = value, small if the context asks for that.
pub(crate) fn solve(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<FieldElement> {
    Err(Error::Unsupported("not written yet: norm::solve".into()))
}
