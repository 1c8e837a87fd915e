//! Gauss–Jordan elimination.

use super::Matrix;
use crate::Result;
use crate::field::{Field, FieldElement};
use crate::pari::Gen;
use crate::pari::routines::arithmetic;

/// The reduced row echelon form of a matrix, without its zero rows.
pub(crate) struct Echelon {
    field: Field,
    width: usize,
    pivots: Vec<usize>,
    rows: Vec<Vec<FieldElement>>,
}

impl Matrix {
    /// Each pivot is the shortest entry on offer, which keeps the entries small.
    pub(crate) fn echelon(&self) -> Result<Echelon> {
        let (field, size) = (self.field(), self.field().absolute_degree());
        let entry = |row: &Gen, j: usize| field.padded(row.entries().skip(j * size));
        let mut rows: Vec<Gen> = self
            .transpose()
            .columns()
            .iter()
            .map(|row| field.join(row))
            .collect::<Result<_>>()?;
        let mut pivots = Vec::new();
        for j in 0..self.width() {
            let (done, mut column) = (
                pivots.len(),
                rows.iter().map(|row| entry(row, j)).collect::<Vec<_>>(),
            );
            let candidates = (done..rows.len()).filter(|&i| !column[i].is_zero());
            let Some(best) = candidates.min_by_key(|&i| column[i].flat().size_in_bits()) else {
                continue;
            };
            rows.swap(done, best);
            column.swap(done, best);
            let pivot_row = field.scale(&rows[done], &column[done].inverse()?)?;
            for (i, factor) in column
                .iter()
                .enumerate()
                .filter(|(i, x)| *i != done && !x.is_zero())
            {
                rows[i] = field.reduce(arithmetic::sub(
                    &rows[i],
                    &field.scale(&pivot_row, factor)?,
                )?)?;
            }
            rows[done] = pivot_row;
            pivots.push(j);
        }
        let rows = rows[..pivots.len()]
            .iter()
            .map(|row| field.split(row))
            .collect();
        Ok(Echelon {
            field: field.clone(),
            width: self.width(),
            pivots,
            rows,
        })
    }

    /// Some X with self·X = right; `None` if there is none.
    pub(crate) fn solve_by_elimination(&self, right: &Self) -> Result<Option<Self>> {
        let (field, width) = (self.field(), self.width());
        let both = [self.columns(), right.columns()].concat();
        let echelon = Self::from_columns(field, self.height(), both)?.echelon()?;
        if echelon.pivots.last().is_some_and(|&j| j >= width) {
            return Ok(None);
        }
        let entry = |i, j: usize| match echelon.pivots.binary_search(&i) {
            Ok(row) => echelon.rows[row][width + j].clone(),
            Err(_) => field.zero(),
        };
        Ok(Some(Self::from_fn(field, width, right.width(), entry)))
    }
}

impl Echelon {
    /// The column of each row's leading 1: the earliest independent columns.
    pub(crate) fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// A basis of the kernel of the matrix.
    pub(crate) fn kernel(&self) -> Vec<Vec<FieldElement>> {
        let vector = |j: usize| {
            let relation: Vec<_> = self.rows.iter().map(|row| row[j].clone()).collect();
            null_vector(&self.field, self.width, j, &self.pivots, &relation)
        };
        (0..self.width)
            .filter(|j| !self.pivots.contains(j))
            .map(vector)
            .collect()
    }
}

/// The kernel vector which says that column `free` is this combination of the pivot columns.
pub(super) fn null_vector(
    field: &Field,
    width: usize,
    free: usize,
    pivots: &[usize],
    combination: &[FieldElement],
) -> Vec<FieldElement> {
    let mut vector = vec![field.zero(); width];
    vector[free] = field.one();
    for (&j, c) in pivots.iter().zip(combination) {
        vector[j] = c.neg();
    }
    vector
}
