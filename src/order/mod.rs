//! Lattices in an algebra, its orders and their ideals. `docs/methods/orders.md` has the mathematics.

mod completion;
mod containing;
mod crossed;
mod first;
mod grow;
mod hereditary;
mod ideal;
mod lattice;
mod maximal;
mod products;
mod quaternion;
mod quaternion_local;
mod radical;
mod ramified;
mod real;
mod ring;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use containing::{Words, containing, spanning_words};
pub(crate) use lattice::{FullLattice, once};
pub(crate) use maximal::{
    Maximal, basis, invariants, invariants_above, ramified_primes, share_factors,
};
pub(crate) use products::Space;
pub(crate) use real::invariants as real_invariants;
pub(crate) use ring::{Order, central_integers};
