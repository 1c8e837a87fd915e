//! The names that each system defines, each with the meaning that it has there.

mod access;
mod alginit;
mod call;
pub(super) mod conics;
mod gap;
mod gap_tables;
mod gp;
mod julia;
mod magma;
mod names;
pub(super) mod notation;
mod sage;
mod shared;
pub(super) mod structures;

pub(super) use access::{index, member};
pub(super) use call::{Call, blaming_names, joined, undefined_among};
pub(super) use names::{COLUMN, function, is_function, is_reserved, method, unbound};
pub(crate) use notation::RATIONALS;
pub(super) use shared::{LATTICE, NAMED_GROUP};
