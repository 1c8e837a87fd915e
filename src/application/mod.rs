//! What the paper names as the reasons to solve the isomorphism problem.

mod brauer_severi;
mod conic;
mod idempotents;
mod parametrization;

pub use brauer_severi::BrauerSeveriPoint;
pub use conic::Conic;
pub use idempotents::MatrixUnits;
pub use parametrization::Parametrization;
