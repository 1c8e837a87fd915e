//! The action of an algebra on the left ideal of an element e of rank one, by traces alone.

use crate::{Algebra, Element, Matrix, Result, ensure};

/// The row that gives trd(e·x) on the coordinates of x.
pub(super) fn trace_against(e: &Element) -> Result<Matrix> {
    let algebra: &Algebra = e.algebra();
    let basis = algebra.basis();
    let traces: Result<Vec<_>> = basis.iter().map(Element::reduced_trace).collect();
    Matrix::from_rows(algebra.centre(), &[traces?])?.mul(&e.left_matrix()?)
}

/// Elements bᵢ and cⱼ for which the bᵢ·e are a basis of A·e, and the e·cⱼ one of e·A.
///
/// The trace pairs these two ideals. So if F(x) has the entries trd(e·cⱼ·x·bᵢ), then x acts on A·e
/// by the matrix F(1)⁻¹·F(x).
pub(super) struct Frame {
    /// The bᵢ, as columns.
    vectors: Matrix,
    /// The matrices of left multiplication by the cⱼ.
    covectors: Vec<Matrix>,
}

impl Frame {
    /// Chooses among elements that span the algebra. `trace` is [`trace_against`] e, and
    /// `independent` gives the earliest columns that count as independent.
    pub(super) fn choose(
        trace: &Matrix,
        span: &[Element],
        independent: impl Fn(&Matrix) -> Result<Vec<usize>>,
    ) -> Result<Self> {
        let (n, all) = (span[0].algebra().degree(), Element::matrix_of(span));
        let (mut covectors, mut rows) = (Vec::new(), Vec::new());
        for c in span {
            if rows.len() == n {
                break;
            }
            let left = c.left_matrix()?;
            rows.push(trace.mul(&left)?.mul(&all)?);
            match independent(&Matrix::stacked(&rows).transpose())?.len() == rows.len() {
                true => covectors.push(left),
                false => drop(rows.pop()),
            }
        }
        ensure(rows.len() == n, "an element does not have rank one")?;
        Ok(Self {
            vectors: all.select(independent(&Matrix::stacked(&rows))?),
            covectors,
        })
    }

    /// F(1), and F at each generator in which the algebra is written.
    pub(super) fn pairings(
        &self,
        algebra: &Algebra,
        trace: &Matrix,
    ) -> Result<(Matrix, Vec<Matrix>)> {
        let rows: Result<Vec<_>> = self.covectors.iter().map(|c| trace.mul(c)).collect();
        let rows = Matrix::stacked(&rows?);
        let pairing = |x: &Element| rows.mul(&x.times_each(&self.vectors)?);
        let generators = algebra.written_generators();
        let at_generators = generators.iter().map(pairing).collect::<Result<_>>()?;
        Ok((rows.mul(&self.vectors)?, at_generators))
    }
}
