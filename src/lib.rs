//! Central simple algebras, with explicit and checked maps.

pub mod format;
pub mod pari;
