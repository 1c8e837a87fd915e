//! The search among the short elements of a maximal order, for zero divisors and for subfields.
//! `docs/methods/orders.md` has the mathematics.

mod bases;
mod conjugates;
mod eigenvalues;
mod numerical;
mod power_sums;
mod restarts;
mod root;
mod screen;
mod sieve;
mod space;
mod subfield;
#[cfg(test)]
mod tests;
mod weights;
mod zero_divisor;

pub(crate) use bases::{
    basis_containing, on_reduced_basis, reduced_basis, reduced_modulo_centre, short_ball,
    short_basis,
};
pub(crate) use conjugates::shortening_elements;
pub(crate) use root::short_root;
pub(crate) use subfield::short_galois_element;
pub(crate) use weights::{balancing_factor, bimodule_embedding, short_factor};
pub(crate) use zero_divisor::{any_rank_one, evident_corner, norm_solution, rank_one};
