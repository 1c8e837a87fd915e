//! Local invariants.

#![allow(unused_variables)]

use super::Context;
use crate::*;

/// The invariants of an algebra in any form.
pub(crate) fn invariants(cx: &Context, algebra: &Algebra) -> Result<Invariants> {
    Err(Error::Unsupported(
        "not written yet: local::invariants".into(),
    ))
}
