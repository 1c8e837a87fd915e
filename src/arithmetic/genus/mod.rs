//! The completions of any quaternion order, and what they decide about an order that is not totally
//! definite: its types, its conjugates and its roots. `docs/methods/genus.md` has the mathematics.

mod completion;
mod confirm;
mod embedding;
mod form;
mod hereditary;
mod isomorphism;
mod link;
mod local;
mod roots;
mod span;
mod sphere;
mod tame;
#[cfg(test)]
mod tests;
mod types;
mod wild;

pub(crate) use confirm::{
    confirms_no_conjugator, confirms_no_root, type_number_by_characters, types_by_characters,
};
pub(crate) use embedding::{holding_ideal, local_obstruction, root};
pub(crate) use isomorphism::conjugator;
pub(super) use span::conjugate;
pub(crate) use types::{Types, numbered};
