//! Isomorphisms, splittings and automorphisms of central simple algebras over number fields and
//! finite fields, with explicit and checked maps.
//!
//! This is the example of T. Hanke, *The isomorphism problem for cyclic algebras and an
//! application*, ISSAC 2007:
//!
//! ```
//! use cycalg::{Answer, CyclicAlgebra, CyclicExtension, NumberField};
//!
//! let k = NumberField::parse("alpha^3 + alpha^2 - 2*alpha - 1")?;
//! let l = CyclicExtension::parse(
//!     &k,
//!     "theta^3 + (alpha - 2)*theta^2 + (-alpha - 1)*theta + 1",
//!     "-theta^2 + (1 - alpha)*theta + 2",
//! )?;
//! let d = CyclicAlgebra::new(&l, k.parse_element("2*(alpha^2 - alpha - 2)")?)?;
//! let sigma = k.automorphism("-alpha^2 - alpha + 1")?;
//! match d.extend(&sigma)? {
//!     Answer::Yes(map) => assert_eq!(map.apply(&d.v())?.pow(3)?, d.scalar(&sigma.apply(d.a())?)?),
//!     Answer::No(why) => panic!("{why}"),
//! }
//! # Ok::<(), cycalg::Error>(())
//! ```
//!
//! # Where to look
//!
//! | For | See |
//! |---|---|
//! | Fields | [`NumberField`], [`FiniteField`], [`CyclicExtension`], [`BicyclicExtension`] |
//! | Matrices over a field | [`Matrix`] |
//! | Algebras | [`CyclicAlgebra`], [`QuaternionAlgebra`], [`TableAlgebra`], [`BicyclicAlgebra`], [`GeneralizedCyclicAlgebra`], [`MatrixAlgebra`]; each is an [`Algebra`] |
//! | Algebras that are not central simple | [`AnyAlgebra`], [`WedderburnDecomposition`] |
//! | Modules given by matrices | [`MatrixModule`], [`CompositionSeries`], [`Realization`] |
//! | Finite groups | [`PermutationGroup`], [`Permutation`] |
//! | Questions and their options | [`Solver`] |
//! | Answers | [`Answer`], [`Map`], [`Obstruction`], [`Invariants`] |
//! | Automorphism groups, Laurent series, idempotents, conics, representations | [`application`] |
//! | Orders, their ideals and their classes | [`arithmetic`], [`FractionalIdeal`] |
//! | Input files and stored results | [`format`](mod@format) |
//! | PARI's memory limit and errors | [`pari`] |
//!
//! # Guarantees
//!
//! - A [`Map`] cannot exist without having passed an exact check of its relations.
//! - [`Answer::No`] carries a mathematical reason. A failed search or a limit is an [`Error`].
//! - Values are immutable, cheap to clone, and usable from any thread.

#![warn(clippy::missing_errors_doc)]

mod algebra;
pub mod application;
pub mod arithmetic;
mod associative;
// For the binary. It is no part of the API.
#[doc(hidden)]
pub mod command;
mod context;
mod deprecated;
mod error;
mod field;
mod form;
pub mod format;
mod group;
mod input;
mod lattice;
mod linear;
mod local;
mod module;
mod order;
pub mod pari;
mod presentation;
mod program;
mod recheck;
mod search;
mod shorthand;
mod solve;
mod source;
mod syntax;
mod wedderburn;
mod write;

pub use algebra::{
    Algebra, AnyAlgebra, BicyclicAlgebra, CyclicAlgebra, Element, GeneralizedCyclicAlgebra, Map,
    MatrixAlgebra, QuaternionAlgebra, TableAlgebra,
};
pub use context::{
    Answer, Assumptions, Event, Invariant, Invariants, Method, Observer, Obstruction, Solver,
    Witness,
};
#[allow(deprecated)]
pub use deprecated::{Descent, ModuleComparison, ModuleDifference, Refusal};
pub(crate) use error::ensure;
pub use error::{Error, Result};
pub use field::{
    Automorphism, BicyclicExtension, CyclicExtension, Field, FieldElement, FiniteField,
    FinitePlace, FractionalIdeal, NumberField, Place, Polynomial, RealPlace,
};
pub use group::{Permutation, PermutationGroup};
pub use linear::Matrix;
pub use module::{CompositionSeries, MatrixModule, Realization, SimpleModule};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use wedderburn::{Factor, WedderburnDecomposition};
// For the binary. It is no part of the API.
#[doc(hidden)]
pub use syntax::json;

/// The Rust examples in the manual run as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/library.md")]
struct Manual;
