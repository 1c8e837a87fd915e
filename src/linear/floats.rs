//! The product of dense matrices in floating point, with the vector instructions of the processor
//! at hand. They decide how sums are rounded, so callers keep every sum an exact integer.

use ndarray::linalg::general_mat_mul;
use ndarray::{ArrayView2, ArrayViewMut2, LinalgScalar};

/// The product of two matrices with this positive inner size. All three go column by column.
pub(crate) fn product<T: LinalgScalar>(left: &[T], right: &[T], inner: usize) -> Vec<T> {
    let (height, width) = (left.len() / inner, right.len() / inner);
    let (mut sums, fits) = (vec![T::zero(); height * width], "whole columns");
    // Read by rows, the matrices are their transposes.
    let left = ArrayView2::from_shape((inner, height), left).expect(fits);
    let right = ArrayView2::from_shape((width, inner), right).expect(fits);
    let mut view = ArrayViewMut2::from_shape((width, height), &mut sums[..]).expect(fits);
    general_mat_mul(T::one(), &right, &left, T::zero(), &mut view);
    sums
}
