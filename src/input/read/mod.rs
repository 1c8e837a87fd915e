//! From a file, a JSON object or a command-line argument to a [`Description`] of one input.
//!
//! Keys and shapes are checked here, and a named field gets its polynomial.

mod centre;
mod description;
mod file;
mod finite_field;
mod hints;
mod json;
mod lattices;
pub(super) mod meataxe;
mod named_field;
mod printed;
mod program;
mod scalars;
mod schema;
mod sections;
mod shorthand;
#[cfg(test)]
mod tests;

pub(crate) use description::{Description, Purpose, Section, Stated};
pub(crate) use lattices::{Generators, Written};
pub(super) use sections::layouts;
pub(crate) use shorthand::is_shorthand;
