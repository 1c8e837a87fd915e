//! Exact linear algebra over any [`Field`](crate::Field).

mod echelon;
mod matrix;
mod modular;

pub(crate) use matrix::Matrix;
