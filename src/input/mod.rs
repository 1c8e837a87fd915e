//! From an input file to checked fields and algebras. Every error points at the key at fault.

mod any;
mod elements;
pub(crate) mod embedding;
pub(crate) mod export;
mod given_field;
pub(crate) mod identify;
pub(crate) mod lattices;
pub(crate) mod matrices;
pub(crate) mod meaning;
pub(crate) mod quadratic_form;
pub(crate) mod read;
mod roots_of_unity;

pub use any::Input;
pub(crate) use any::read_argument;
