//! Lattices over Z in Qⁿ: their arithmetic, reduction and short vectors.
//!
//! Matrices are rational, and hold vectors as columns. See `docs/methods/lattices.md`.

mod definite;
mod kernel;
mod metric;
mod module;
mod reduced;
mod subgroup;
#[cfg(test)]
mod tests;

pub(crate) use definite::DefiniteLattice;
pub(crate) use kernel::{
    Ball, Ellipsoid, Point, cholesky, combination, dot, nearest, orthonormalize, reducing_change,
};
pub(crate) use metric::Metric;
pub(crate) use module::Lattice;
pub(crate) use reduced::Reduced;
pub(crate) use subgroup::{Modulus, Subgroup};
