//! The questions about quaternion orders and ideals: `principal`, `classes`, and `iso` and `embed`
//! where their inputs have orders.

pub(super) mod classes;
mod classes_page;
mod classes_recheck;
mod heading;
pub(super) mod isomorphism;
pub(super) mod principal;
pub(super) mod root;
mod script;
mod witness;
