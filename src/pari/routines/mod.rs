//! Safe wrappers for PARI's routines, one file a subject. Each bears its name in GP.

pub(crate) mod arithmetic;
pub(crate) mod integer;
pub(crate) mod lattice;
pub(crate) mod matrix;
pub(super) mod number_field;
pub(crate) mod polynomial;
pub(crate) mod quadratic;
