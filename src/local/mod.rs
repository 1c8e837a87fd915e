//! Hasse invariants, and algebras with given ones. `docs/methods/invariants.md` has the mathematics.

mod bicyclic;
mod character;
mod class;
mod class_fields;
mod construct;
mod coset;
mod decomposition;
mod dirichlet;
mod dyadic;
mod families;
mod frobenius;
mod hilbert;
mod in_ideal;
mod known;
mod on_extension;
mod part;
mod rational;
mod resolvent;
mod symbols;
mod tame;
mod units;
mod wild;

pub(crate) use character::Character;
pub(crate) use class::{invariants, splitting_obstruction};
pub(crate) use construct::{
    MAX_DEGREE as MAX_CONSTRUCTED_DEGREE, auxiliary_extensions, presentations,
};
pub(crate) use hilbert::{hilbert_places, hilbert_symbols};
pub(crate) use on_extension::presentation_on;
pub(crate) use rational::ramified_primes;
pub(crate) use units::{rational_s_units, s_units, small_places, support};
