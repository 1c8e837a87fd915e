//! Totally definite quaternion orders, where questions come down to short vectors.
//! `docs/methods/definite.md` has the mathematics.

mod canonical;
mod classifier;
mod forms;
mod general;
mod generator;
mod mass;
mod narrow;
mod orbit;
mod planes;
mod rational;
mod root;
mod small;
mod table;
#[cfg(test)]
mod tests;

pub(super) use canonical::isomorphism;
pub(super) use generator::generator;
pub(super) use root::root;
pub(super) use table::{Table, classes};
