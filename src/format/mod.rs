//! Reading expressions and files; writing results.

pub(crate) mod evaluate;
pub(crate) mod expression;
pub(crate) mod limits;
pub(crate) mod parse;
pub(crate) mod source;

pub use expression::SyntaxError;
pub use source::InputError;
