//! LLL reduction of lattices in an order.

use super::grid::{mul, transpose};
use super::ring::Order;
use crate::pari::Gen;
use crate::pari::routines::{arithmetic, lattice, matrix};
use crate::{Error, Result};

/// The length of each reduced vector must exceed its rounding error by so many bits.
const MARGIN: i64 = 16;
const DOUBLINGS: usize = 16;

impl Order {
    /// An LLL-reduced basis, shortest first, of the lattice of known rank that the columns span.
    ///
    /// The embedding is rounded to a fixed number of places, which is doubled until the rounding
    /// is seen not to matter.
    pub(super) fn reduce(&self, generators: &Gen, rank: usize) -> Result<Gen> {
        let (mut generators, mut bits) = (generators.clone(), 2 * MARGIN as u64);
        for _ in 0..DOUBLINGS {
            let embedding = self.frame.model.embedding(bits)?;
            let rounded = arithmetic::round(&arithmetic::shift(&embedding, bits as i64)?)?;
            let vectors = arithmetic::primitive_part(&mul(&self.basis, &generators)?)?;
            let change = matrix::lll(&mul(&rounded, &vectors)?, 99)?;
            if change.len() == rank {
                generators = mul(&generators, &change)?;
                let vectors = mul(&vectors, &change)?;
                if let Some(sorted) = by_length(&generators, &vectors, &mul(&rounded, &vectors)?)? {
                    return Ok(sorted);
                }
            }
            bits *= 2;
        }
        Err(Error::Inconclusive(
            "the reduction of an order ran out of precision".into(),
        ))
    }
}

/// The columns of `basis` by the lengths of their `images`; `None` if rounding blurs one.
fn by_length(basis: &Gen, vectors: &Gen, images: &Gen) -> Result<Option<Gen>> {
    let mut columns = Vec::new();
    for ((column, vector), image) in basis.entries().zip(vectors.entries()).zip(images.entries()) {
        if lattice::exponent(&image)? < lattice::exponent(&vector)? + MARGIN {
            return Ok(None);
        }
        columns.push((mul(&transpose(&image)?, &image)?.to_integer()?, column));
    }
    columns.sort_by(|x, y| x.0.cmp(&y.0));
    Ok(Some(Gen::matrix(
        columns.into_iter().map(|(_, column)| column),
    )?))
}
