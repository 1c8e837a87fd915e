//! An algebra as matrices at one place of its centre. `docs/applications/local-splittings.md` has
//! the mathematics.

mod action;
mod ball;
mod conjugate;
mod decimal;
mod eigenvalue;
mod finite;
mod idempotent;
mod images;
mod infinite;
mod place;
mod questions;
mod truncation;

pub use decimal::Decimal;
pub use finite::LocalSplitting;
pub(crate) use finite::require_precision;
pub use infinite::InfiniteSplitting;
pub(crate) use infinite::{Exact, MAX_DIGITS};
pub use place::InfinitePlace;
pub(crate) use questions::{obstruction_at_infinity, obstruction_at_prime};
