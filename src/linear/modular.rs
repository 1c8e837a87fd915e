//! Large systems, restricted to the prime field and solved by PARI's modular methods.

use super::Matrix;
use crate::Result;
use crate::pari::Gen;

impl Matrix {
    /// The matrix of the same map on flat vectors.
    pub(crate) fn over_prime_field(&self) -> Result<Gen> {
        let (field, basis) = (self.field(), self.field().absolute_basis());
        let mut columns = Vec::with_capacity(self.width() * basis.len());
        for column in self.columns() {
            let flat = field.join(column)?;
            columns.push(flat.clone());
            for scalar in &basis[1..] {
                columns.push(field.scale(&flat, scalar)?);
            }
        }
        Ok(Gen::matrix(columns)?)
    }

    /// `None` if PARI's independent columns do not come in whole blocks, as the earliest would.
    pub(super) fn independent_columns_modular(&self) -> Result<Option<Vec<usize>>> {
        let size = self.field().absolute_degree();
        let (_, mut flat) = self.field().rank_profile(&self.over_prime_field()?)?;
        flat.sort_unstable();
        let whole = |block: &[usize]| {
            (block.len() == size && block[0] / size == block[size - 1] / size)
                .then(|| block[0] / size)
        };
        Ok(flat.chunks(size).map(whole).collect())
    }

    pub(super) fn solve_modular(&self, right: &Self) -> Result<Option<Self>> {
        let field = self.field();
        let right: Result<Vec<Gen>> = right
            .columns()
            .iter()
            .map(|column| field.join(column))
            .collect();
        let solution = field.solve_flat(&self.over_prime_field()?, &Gen::matrix(right?)?)?;
        Ok(solution.map(|x| Self::from_flat(field, &x.entries().collect::<Vec<_>>())))
    }
}
