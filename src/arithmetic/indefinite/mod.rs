//! Quaternion orders that are not totally definite, where Eichler's theorem reduces classes of
//! ideals to ray classes of the centre. `docs/methods/generators.md` has the mathematics.

mod characters;
mod class_group;
mod classes;
mod generator;
mod square_classes;
#[cfg(test)]
mod tests;
mod unit_norms;

pub(crate) use class_group::{Class, ClassGroup};
pub(crate) use classes::{Classes, classes};
pub(crate) use generator::{decide, generator};
#[cfg(test)]
pub(crate) use square_classes::square_classes;
