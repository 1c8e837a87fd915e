//! Elements of an order that conjugate a long quaternion to a short one.

use super::space::EuclideanSpace;
use super::weights::balancing_factor;
use crate::context::Context;
use crate::lattice::Lattice;
use crate::{BigInt, Element, Matrix, Result};

/// The work of the enumeration, which is enough for some thousands of elements.
const WORK: u64 = 1 << 20;

/// Elements g of the lattice with this basis over Z for which g·z·g⁻¹ is short, for an invertible
/// pure quaternion z. They are short for |nrd z|·|g|² + |g·z|², which grows with the norm of g and
/// with the length of that conjugate.
pub(crate) fn shortening_elements(
    cx: &Context,
    basis: &[Element],
    z: &Element,
) -> Result<impl Iterator<Item = Result<Element>> + use<>> {
    let z = z.scale(&balancing_factor(cx, &z.reduced_norm()?, 2)?)?;
    let (space, degree) = (
        EuclideanSpace::of(cx, z.algebra())?,
        z.algebra().centre().absolute_degree(),
    );
    let size = z.reduced_norm()?.rational_norm()?.to_integer();
    let weight = BigInt::from(size.magnitude().nth_root(2 * degree as u32)) + 1u8;
    let products: Vec<_> = basis.iter().map(|g| g.mul(&z)).collect::<Result<_>>()?;
    let halves = [
        space.columns(basis)?.times(weight.clone())?,
        space.columns(&products)?,
    ];
    let reduced = space.reduce_pairs(&Lattice::with_basis(&Matrix::stacked(&halves)))?;
    let (rank, mut vectors) = (basis.len(), reduced.short_vectors(WORK));
    Ok(std::iter::from_fn(move || {
        let pair = reduced.vector(vectors.next_vector()?);
        Some(pair.and_then(|pair| space.element(&pair.slice(0..rank).over(&weight)?)))
    }))
}
