//! Reading expressions and files; writing results.

#![allow(dead_code, unused_imports)]

pub(crate) mod expression;
pub(crate) mod limits;

pub use expression::SyntaxError;
