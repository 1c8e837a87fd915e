//! Text and the values that it stands for: expressions, the constructors that read them, and JSON.

mod any_algebra;
mod degree_one;
pub(crate) mod evaluate;
pub(crate) mod expression;
pub mod json;
pub(crate) mod limits;
pub(crate) mod notation;
pub(crate) mod parse;
