//! The algorithms: invariants, norm equations, splitting, isomorphism and extension.

mod answer;
mod context;
mod descent;
pub(crate) mod dispatch;
pub(crate) mod forms;
mod invariants;
pub(crate) mod local;
pub(crate) mod norm;
mod observer;
pub(crate) mod order;
pub(crate) mod paper;
mod prime_powers;
mod questions;
pub(crate) mod reduction;
mod solver;

pub use answer::{Answer, Assumptions, Invariant, Obstruction, Witness};
pub(crate) use context::Context;
pub use invariants::Invariants;
pub use observer::{Event, Observer};
pub use solver::{Method, Solver};
