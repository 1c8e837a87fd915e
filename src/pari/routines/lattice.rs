//! Matrices as lattices and as forms.

use crate::pari::call::routines;
use crate::pari::{Bits, Gen};

routines! {
    /// The Hermite form of the columns.
    Plain fn hermite(matrix: &Gen) -> Gen = ZM_hnf if matrix.is_integer_matrix();
    /// The Hermite form of the lattice spanned by the columns and by p·Zⁿ, for a prime p.
    Plain fn hermite_mod_prime(matrix: &Gen, p: &Gen) -> Gen = cyc_hermite_mod_prime;
    /// `scale`/`matrix`, for a Hermite form whose lattice contains `scale`·Zⁿ.
    Plain fn hermite_inverse(matrix: &Gen, scale: &Gen) -> Gen = cyc_hermite_inverse;
    /// The Hermite form of the columns, and a small unimodular V with `matrix`·V = (0 | that form).
    Plain fn hermite_with_change(matrix: &Gen) -> Gen = hnflll if matrix.is_integer_matrix();
    /// The entries of a column or matrix, in the same order, as columns of another height.
    Plain fn reshape(matrix: &Gen, height: i64) -> Gen = cyc_reshape;
    /// Joins a row, a column or a matrix of blocks.
    Plain fn join_blocks(blocks: &Gen) -> Gen = matconcat;
    /// That of an integer matrix is checked modulo a prime.
    Random fn determinant(matrix: &Gen) -> Gen = cyc_determinant;
    Plain fn matrix_trace(matrix: &Gen) -> Gen = gtrace;
    Plain fn square_root(x: &Gen, precision: Bits) -> Gen = gsqrt;
}
