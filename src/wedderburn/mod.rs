//! An algebra modulo its radical as a product of rings Mᵣ(D), and its subfields.

mod decomposition;
mod embed;
mod embed_module;
mod matrix_ring;
pub(crate) mod projection;

pub(crate) use decomposition::decompose_in_steps;
pub use decomposition::{Factor, WedderburnDecomposition};
pub(crate) use embed::{field_of, quiet_root, quiet_verdict};
pub(crate) use matrix_ring::{MatrixRing, matrix_ring};
