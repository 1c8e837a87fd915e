//! Algebras in every form, and the idempotents and points that a splitting gives.

mod centres;
mod conics;
mod idempotents;
mod large_discriminants;
mod mixed;
mod quaternions;
mod sparse;
mod support;
mod tables;
