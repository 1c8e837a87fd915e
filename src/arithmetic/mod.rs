//! Orders and their ideals, and the questions about those of quaternion algebras.
//!
//! ```
//! use cycalg::arithmetic::Order;
//! let q = cycalg::NumberField::rationals();
//! let h = cycalg::QuaternionAlgebra::new(q.integer(-1), q.integer(-11))?;
//! let order = Order::new(&h, &[h.i(), h.parse_element("(1 + j)/2")?])?;
//! let ideal = order.right_ideal(&[h.parse_element("2")?, h.parse_element("(3 + 2*i + j)/2")?])?;
//! assert_eq!(ideal.reduced_norm()?.to_string(), "(2)");
//! assert_eq!(ideal.right_order()?, order);
//! # Ok::<(), cycalg::Error>(())
//! ```

mod ambient;
mod class_set;
mod definite;
mod eichler;
pub(crate) mod genus;
mod ideal;
mod indefinite;
mod involution;
mod kind;
mod neighbours;
mod norms;
mod order;
mod profile;
mod quaternion;
mod questions;
mod sampling;
mod semisimple;
pub(crate) mod splitting;
#[cfg(test)]
mod tests;

pub use ambient::Ambient;
pub(crate) use ambient::{Rings, columns};
pub use class_set::ClassSet;
pub(crate) use class_set::brandt_matrix;
pub use ideal::Ideal;
pub(crate) use involution::unsupported;
pub use order::{Order, Side};
pub use profile::{Kind, LocalProfile, Profile};
pub(crate) use questions::Quotient;
pub use splitting::{Decimal, InfinitePlace, InfiniteSplitting, LocalSplitting};
