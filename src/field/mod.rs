//! Number fields and finite fields, their cyclic extensions and their places.

mod above;
mod absolute;
mod automorphism;
mod cache;
mod complex;
mod compositum;
mod conjugates;
mod conway;
pub(crate) mod cyclotomic;
mod discriminant;
mod display;
mod element;
mod embedded;
mod embedding;
mod extension;
mod flat;
mod integers;
mod integral_basis;
mod kinds;
mod large_cyclotomic;
pub(crate) mod meeting;
mod nested;
mod operators;
mod place;
mod place_names;
mod polynomial;
pub(crate) mod prime_powers;
mod primes;
mod real;
mod residue;
mod rnfisnorm;
mod roots;
mod short_generators;
mod small_polynomials;
mod spelling;
mod support;
mod tower;
mod words;

pub(crate) use above::PrimeAbove;
pub(crate) use absolute::integral_scale;
pub use automorphism::Automorphism;
pub(crate) use complex::ComplexEmbedding;
pub use compositum::BicyclicExtension;
pub(crate) use compositum::{Compositum, Side};
pub(crate) use conway::{MAX_CONWAY_SIZE, conway_polynomial};
pub(crate) use discriminant::Discriminant;
pub(crate) use display::{power_name, write_sum};
pub use element::FieldElement;
pub(crate) use embedded::{Embedded, agree};
pub(crate) use embedding::Embedding;
pub use extension::CyclicExtension;
pub(crate) use integers::Integers;
pub(crate) use integral_basis::IntegralBasis;
pub(crate) use kinds::Kind;
pub use kinds::{FiniteField, NumberField};
pub(crate) use operators::operators;
pub use place::{FinitePlace, Place, RealPlace};
pub use polynomial::Polynomial;
pub(crate) use primes::{
    Primes, coprime_pieces, is_prime, is_probable_prime, is_proved_prime, multiplicity, next_prime,
    square_root_modulo,
};
pub(crate) use residue::{LeadingTerm, Reduction, hilbert_symbol};
pub(crate) use rnfisnorm::NormEquation;
pub use tower::Field;
pub(crate) use tower::{MAX_FIELD_DEGREE, MAX_STEP_DEGREE};
