//! Central simple algebras, with explicit and checked maps.

#![allow(dead_code, unused_imports)]

mod algebra;
pub mod application;
mod error;
mod field;
pub mod format;
mod linear;
pub mod pari;
mod solve;

pub use algebra::{
    Algebra, BicyclicAlgebra, CyclicAlgebra, Element, GeneralizedCyclicAlgebra, Map, MatrixAlgebra,
    QuaternionAlgebra, TableAlgebra,
};
pub use error::{Error, Result};
pub use field::{
    Automorphism, BicyclicExtension, CyclicExtension, Field, FieldElement, FiniteField,
    FinitePlace, NumberField, Place, Polynomial, RealPlace,
};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use solve::{
    Answer, Assumptions, Event, Invariant, Invariants, Method, Observer, Obstruction, Solver,
    Witness,
};
