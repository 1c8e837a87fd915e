//! Brings algebras in any form to the algorithms for cyclic ones.

#![allow(unused_variables)]

use super::Context;
use crate::*;

/// An isomorphism between algebras of one degree and centre. With [`Method::Auto`] the caller knows that there is one.
pub(crate) fn isomorphism(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Answer<Map>> {
    Err(Error::Unsupported(
        "not written yet: forms::isomorphism".into(),
    ))
}
