//! Central simple algebras in their several forms, their elements, and maps between them.

mod any;
mod bicyclic;
mod components;
mod cyclic;
mod derived;
mod element;
mod form;
mod generalized;
mod generated;
mod map;
mod matrix;
mod quaternion;
mod reduced;
mod relations;
mod table;
mod unrestricted;

pub use any::Algebra;
pub use bicyclic::BicyclicAlgebra;
pub(crate) use components::Component;
pub use cyclic::CyclicAlgebra;
pub use element::Element;
pub(crate) use form::Form;
pub use generalized::GeneralizedCyclicAlgebra;
pub(crate) use generated::{square_matrices, square_matrix};
pub use map::Map;
pub use matrix::MatrixAlgebra;
pub use quaternion::QuaternionAlgebra;
pub use table::TableAlgebra;
pub use unrestricted::AnyAlgebra;
pub(crate) use unrestricted::Given;
