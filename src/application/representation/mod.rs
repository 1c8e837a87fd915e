//! The irreducible representations of a finite group.
//!
//! The central idempotents cut QG into its simple components. In each, an idempotent made from
//! subgroups generates a small left ideal. Zero divisors among its endomorphisms cut it down until
//! these form a division algebra, which the Hasse invariants prove.

mod block;
mod centre;
mod check;
mod component;
mod corner;
mod decomposition;
mod endomorphisms;
mod group;
mod module;
mod permutation;
mod small_basis;
mod subgroups;

pub use check::StoredComponent;
pub use component::{Component, Matrices, Representation};
pub use decomposition::Decomposition;
pub use group::PermutationGroup;
pub use permutation::Permutation;
