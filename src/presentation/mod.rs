//! Other presentations of an algebra that take only linear algebra: the cyclic one on a known
//! subfield, and the matrices of its action on a minimal left ideal.

mod corner;
mod cyclic;
mod easy;
mod given;
pub(crate) mod ideal;
pub(crate) mod lattice;
mod skolem_noether;
pub(crate) mod subfield;
mod zero_divisor;

pub(crate) use corner::Corner;
pub(crate) use cyclic::Presentation;
pub(crate) use easy::with_easy_norm;
pub(crate) use given::{given, pure_generator, quadratic_extension, square_root};
pub(crate) use skolem_noether::{conjugator, intertwining_dimension, short_conjugator};
pub(crate) use zero_divisor::{Ranked, shows_rank_one};
