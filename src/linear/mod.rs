//! Linear algebra. There is one [`Matrix`] over a field, one [`IntegerMatrix`] over Z and one
//! [`ModMatrix`](modp::ModMatrix) modulo a prime. All are exact, and each chooses its own storage
//! and algorithms. A [`ComplexMatrix`] holds approximations, which only guide searches.

mod combination;
mod complex;
mod floats;
mod howell;
mod integer;
mod krylov;
mod lift;
mod matrix;
pub(crate) mod modp;
mod signature;
mod sparse;

pub(crate) use crate::pari::Vector;
pub(crate) use combination::sparse_combination;
pub(crate) use complex::ComplexMatrix;
pub(crate) use floats::product as float_product;
pub(crate) use howell::{HowellForm, earliest_combination};
pub(crate) use integer::IntegerMatrix;
pub(crate) use krylov::Krylov;
pub(crate) use lift::{Lifting, Space};
pub use matrix::Matrix;
pub(crate) use signature::signature;
