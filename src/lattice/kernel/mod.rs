//! The numerical part of reduction. Doubles only choose among unimodular
//! transformations, so a rounding error can make a basis longer but never changes its lattice.

mod ball;
mod beam;
mod bkz;
mod digits;
mod doubles;
mod ellipsoid;
mod geometry;
mod lll;
mod rounds;
mod stream;
mod tree;
mod triangle;

pub(crate) use ball::{Ball, Point};
pub(super) use digits::Digits;
pub(crate) use doubles::{cholesky, combination, dot, nearest, orthonormalize};
pub(crate) use ellipsoid::Ellipsoid;
pub(super) use ellipsoid::{Line, MARGIN};
pub(super) use geometry::Geometry;
pub(crate) use lll::reducing_change;
pub(super) use rounds::MeasuredBasis;
pub(crate) use stream::ShortVectors;
pub(super) use triangle::Triangle;
