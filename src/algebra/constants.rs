//! Structure constants, kept as one integer matrix so that a product takes two matrix products.

use crate::Result;
use crate::field::Field;
use crate::pari::Gen;
use crate::pari::routines::{arithmetic, lattice};

/// The coordinates cᵢⱼₖ of every eᵢ·eⱼ = Σ cᵢⱼₖ·eₖ, before anything is known about them.
#[derive(Clone)]
pub(super) struct Constants {
    pub(super) field: Field,
    /// For each i, the flat vector of all the eᵢ·eⱼ in turn.
    pub(super) rows: Vec<Gen>,
    /// Column j + N·k is the flat vector of the cᵢⱼₖ for all i, times `denominator`.
    integral: Gen,
    denominator: Gen,
}

impl Constants {
    pub(super) fn new(field: &Field, rows: Vec<Gen>) -> Result<Self> {
        let (size, d) = (rows.len(), field.absolute_degree());
        let entries: Vec<Vec<Gen>> = rows.iter().map(|row| row.entries().collect()).collect();
        let column = |at: usize| {
            let start = transposed(at, size) * d;
            Gen::column(
                entries
                    .iter()
                    .flat_map(|row| row[start..start + d].to_vec()),
            )
        };
        let (integral, denominator) =
            arithmetic::cleared(&Gen::matrix((0..size * size).map(column))?)?;
        Ok(Self {
            field: field.clone(),
            rows,
            integral,
            denominator,
        })
    }

    /// The flat products x·eⱼ for every j.
    pub(super) fn multiples(&self, x: &Gen) -> Result<Vec<Gen>> {
        let (sums, denominator) = self.combine(x, &self.integral, &self.denominator)?;
        let sums: Vec<Gen> = arithmetic::div(&sums, &denominator)?.entries().collect();
        let size = self.rows.len();
        let multiple = |j| Gen::column(sums[j..].iter().step_by(size).flat_map(Gen::entries));
        Ok((0..size).map(multiple).collect())
    }

    pub(super) fn product(&self, x: &Gen, y: &Gen) -> Result<Gen> {
        let (sums, denominator) = self.combine(x, &self.integral, &self.denominator)?;
        let sums = lattice::reshape(&sums, y.len() as i64)?;
        let (product, denominator) = self.combine(y, &sums, &denominator)?;
        let flat = Gen::column(product.entries().flat_map(|entry| entry.entries()));
        Ok(arithmetic::div(&flat, &denominator)?)
    }

    /// Σ xᵢ·cᵢ for each column c of `columns`/`denominator`, as integer columns and a denominator.
    fn combine(&self, x: &Gen, columns: &Gen, denominator: &Gen) -> Result<(Gen, Gen)> {
        let mut blocks = Vec::new();
        for coordinate in self.field.split(x) {
            blocks.extend(coordinate.multiplication_matrix()?.entries());
        }
        let (blocks, scale) = arithmetic::cleared(&Gen::matrix(blocks)?)?;
        let sums = self.field.transform(&blocks, columns)?;
        Ok((sums, arithmetic::mul(&scale, denominator)?))
    }

    /// Cuts a row into its products.
    pub(super) fn cut(&self, row: &Gen) -> Vec<Gen> {
        let (mut entries, size) = (row.entries(), row.len() / self.rows.len());
        (0..self.rows.len())
            .map(|_| Gen::column(entries.by_ref().take(size)))
            .collect()
    }
}

/// k + N·j for the position j + N·k.
fn transposed(position: usize, size: usize) -> usize {
    position / size + position % size * size
}
