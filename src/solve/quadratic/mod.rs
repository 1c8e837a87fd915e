//! Degree 2 over Q and over quadratic fields, by quadratic forms over Q.

pub(super) mod centre;
mod forms;
mod order;
pub(super) mod pair;
mod quaternion;
mod squarefree;

pub(crate) use forms::conic_point;
pub(super) use forms::{fraction, quadratic_norm};
pub(super) use order::norm_form;
pub(super) use quaternion::{hilbert_symbols_agree, isomorphism, splitting};
