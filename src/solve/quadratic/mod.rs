//! Degree 2 over Q and over quadratic fields, by quadratic forms over Q.

pub(super) mod centre;
mod forms;
mod order;
pub(super) mod pair;
mod quaternion;
mod squarefree;

pub(super) use forms::quadratic_norm;
pub(crate) use forms::{conic_point, fraction};
pub(crate) use order::frame_in_order;
pub(super) use order::norm_form;
pub(crate) use pair::{square, traceless};
pub(super) use quaternion::{hilbert_symbols_agree, isomorphism, splitting};
