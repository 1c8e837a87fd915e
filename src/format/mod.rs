//! Reading expressions and files; writing results.

#![allow(dead_code, unused_imports)]

pub(crate) mod expression;
pub(crate) mod limits;
pub(crate) mod source;

pub use expression::SyntaxError;
pub use source::InputError;
