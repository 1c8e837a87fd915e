//! The second route to the genus of a quaternion order. `docs/methods/genus.md` has the mathematics.

mod characters;
mod squares;
mod ternary;
mod vectors;

pub(crate) use characters::Genus;
pub(crate) use squares::SquareClasses;
pub(crate) use ternary::Ternary;
