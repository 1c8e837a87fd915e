//! The second route to Hasse invariants, which `verify` takes. `docs/methods/verify.md` has the
//! mathematics.
//!
//! Nothing here may call the solver's symbols, signs or valuations. What is borrowed from the solver
//! comes through `hints`, and is checked before it is used.

mod at_place;
mod automorphisms;
mod bicyclic;
mod check;
mod class;
mod cyclic;
pub(crate) mod definite;
mod dyadic;
mod extension;
mod factors;
pub(crate) mod genus;
mod hints;
mod order;
mod places;
mod prime;
mod profile;
mod quaternion;
mod ray_classes;
mod residues;
mod resolvent;
mod ring;
mod short_vectors;
mod span;
mod sturm;
mod symbol;
#[cfg(test)]
mod tests;
mod trace_form;
mod wild;

pub(crate) use automorphisms::has_no_more_automorphisms;
use check::{confirm, fault};
pub(crate) use class::Class;
pub(crate) use extension::Extension;
use places::Local;
pub(crate) use places::{Name, PlaceId, Places};
pub(crate) use profile::{AtPrime, Product};
pub(crate) use quaternion::algebra_of_conic;
pub(crate) use ray_classes::RayClasses;
pub(crate) use span::Span;
