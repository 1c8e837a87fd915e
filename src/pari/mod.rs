//! The bridge to libpari: its version, its memory limit and its errors.
//!
//! No value lives inside PARI between two calls. Arguments are copied to the calling thread's own
//! PARI stack and the result is copied back, so every value is plain Rust data that may outlive
//! its thread or be shared with another. `vendor-notes.md` has the whole model.

#![allow(unsafe_code)]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("cycalg supports 64-bit targets only");

mod call;
mod complex;
mod error;
mod fractional;
#[cfg(all(test, target_os = "linux"))]
mod guest_tests;
mod heap;
mod number_field;
pub(crate) mod routines;
mod runtime;
mod small;
mod sys;
#[cfg(test)]
mod tests;
mod value;
mod vector;

pub(crate) use call::{Bits, KnownPrimes};
pub(crate) use complex::{Complex, entrywise_functions};
pub use error::PariError;
pub(crate) use fractional::Ideal;
// For the binary. It is no part of the API.
#[doc(hidden)]
pub use heap::prefer_speed_to_memory;
pub(crate) use number_field::{Bnf, Nf, PowerProduct, PrimeIdeal};
pub(crate) use number_field::{RayClassGroup, RayQuotient};
pub use runtime::{set_stack_limit, stack_limit, start, version};
pub(crate) use small::Small;
pub(crate) use value::{Gen, Variable};
pub(crate) use vector::Vector;

pub(crate) type Result<T> = std::result::Result<T, PariError>;
