//! Lattices of any rank in the completion of a quaternion algebra.

use std::sync::OnceLock;

use super::completion::Completion;
use super::form::{Form, pairs, random_vector};
use crate::order::once;
use crate::{BigInt, Element, Error, FieldElement, Matrix, Result};

/// A random search in which a twelfth of the trials succeed is given up after so many.
pub(super) const TRIALS: usize = 1000;

/// The span of some independent quaternions over the integers R of a completion of the centre.
#[derive(Clone)]
pub(super) struct Span<'a> {
    pub(super) at: &'a Completion<'a>,
    pub(super) basis: Vec<Element>,
    inverse: OnceLock<Matrix>,
}

/// 2x − trd x, which is x − x̄.
pub(super) fn pure(x: &Element) -> Result<Element> {
    x.sub(&conjugate(x)?)
}

/// x̄, which stands for the inverse wherever scalars do not matter.
pub(crate) fn conjugate(x: &Element) -> Result<Element> {
    x.algebra().scalar(&x.reduced_trace()?)?.sub(x)
}

/// The reduced norms of some elements.
pub(super) fn norms(elements: &[Element]) -> Result<Vec<FieldElement>> {
    elements.iter().map(Element::reduced_norm).collect()
}

impl<'a> Span<'a> {
    pub(super) fn new(at: &'a Completion<'a>, basis: Vec<Element>) -> Self {
        let inverse = OnceLock::new();
        Self { at, basis, inverse }
    }

    /// The span of elements that are not all zero. Its basis is chosen among them.
    pub(super) fn of(at: &'a Completion<'a>, generators: &[Element]) -> Result<Self> {
        let (mut rest, mut basis) = (Element::matrix_of(generators), Vec::new());
        while let Some((_, i, j)) = at.pivot(&rest)? {
            basis.push(generators[j].clone());
            let row = rest.select_rows([i]);
            let row = row.scale(&row.column(j).trace()?.inverse()?)?;
            rest = rest.sub(&rest.column(j).mul(&row)?)?;
        }
        Ok(Self::new(at, basis))
    }

    /// The ternary lattice {2x − trd x} of the order that some elements span. It determines the order.
    pub(super) fn ternary(at: &'a Completion<'a>, order: &[Element]) -> Result<Self> {
        Self::of(at, &order.iter().map(pure).collect::<Result<Vec<_>>>()?)
    }

    /// The coordinates, as columns, of elements of the space that the lattice spans.
    pub(super) fn coordinates(&self, elements: &[Element]) -> Result<Matrix> {
        self.inverse()?.mul(&Element::matrix_of(elements))
    }

    fn inverse(&self) -> Result<&Matrix> {
        once(&self.inverse, || {
            Element::matrix_of(&self.basis).left_inverse()
        })
    }

    /// The matrix on the basis of a linear map of the algebra that keeps its space.
    pub(super) fn matrix_of(&self, map: &Matrix) -> Result<Matrix> {
        (self.inverse()?).mul(&map.mul(&Element::matrix_of(&self.basis))?)
    }

    /// The elements with these columns as their coordinates.
    pub(super) fn elements(&self, columns: &Matrix) -> Result<Vec<Element>> {
        let columns = Element::matrix_of(&self.basis).mul(columns)?;
        Ok(self.basis[0].algebra().elements(&columns))
    }

    pub(super) fn element(&self, column: &Matrix) -> Result<Element> {
        Ok(self.elements(column)?.swap_remove(0))
    }

    /// The greatest n for which some elements of its space lie in Pⁿ times the lattice.
    pub(super) fn depth(&self, elements: &[Element]) -> Result<i64> {
        self.at.content(&self.coordinates(elements)?)
    }

    /// Whether another lattice in the same space is equal to it.
    pub(super) fn equals(&self, other: &Self) -> Result<bool> {
        let determinant = self.coordinates(&other.basis)?.determinant()?;
        Ok(self.at.valuation(&determinant)? == 0 && self.depth(&other.basis)? >= 0)
    }

    /// a⁻¹·L·a.
    pub(super) fn under(&self, a: &Element) -> Result<Self> {
        let inverse = a.inverse()?;
        let basis = self.basis.iter().map(|x| inverse.mul(x)?.mul(a));
        Ok(Self::new(self.at, basis.collect::<Result<_>>()?))
    }

    /// The reduced norm, on the basis.
    pub(super) fn form(&self) -> Result<Form> {
        let (field, n) = (self.at.field, self.basis.len());
        let mut rows = vec![vec![field.zero(); n]; n];
        for (j, y) in self.basis.iter().enumerate() {
            let y = conjugate(y)?;
            for (row, x) in rows.iter_mut().zip(&self.basis).take(j + 1) {
                row[j] = x.mul(&y)?.reduced_trace()?;
            }
            rows[j][j] = rows[j][j].div(&field.integer(2))?;
        }
        Ok(Form(Matrix::from_rows(field, &rows)?))
    }

    /// The form over the residue field, after the greatest power of π has been divided out.
    pub(super) fn residual_form(&self) -> Result<Form> {
        let (primitive, _) = self.at.primitive(&self.form()?.0)?;
        Ok(Form(self.at.reduce(&primitive)?))
    }

    /// The vectors whose residues are singular for that form. For an order this is the radical.
    pub(super) fn radical(&self) -> Result<Self> {
        let columns = self.at.preimage(&self.residual_form()?.singular()?)?;
        Ok(Self::new(self.at, self.elements(&columns)?))
    }

    /// A vector whose norm has the least valuation; `None` if all norms are zero. The elements of
    /// the basis may be dependent.
    pub(super) fn shortest(&self) -> Result<Option<Element>> {
        let form = self.form()?.0;
        let Some((least, i, j)) = self.at.pivot(&form)? else {
            return Ok(None);
        };
        for (n, row) in form.rows().iter().enumerate() {
            if self.at.valuation(&row[n])? == least {
                return Ok(Some(self.basis[n].clone()));
            }
        }
        self.basis[i].add(&self.basis[j]).map(Some)
    }

    /// The same, where the form is not degenerate.
    pub(super) fn first(&self) -> Result<Element> {
        (self.shortest()?).ok_or_else(|| Error::internal("a local lattice is isotropic"))
    }

    /// The vectors of a lattice of pure quaternions that are orthogonal to one of them.
    pub(super) fn orthogonal(&self, z: &Element) -> Result<Self> {
        let products = self.basis.iter().map(|x| x.mul(z)?.reduced_trace());
        let row = Matrix::from_rows(self.at.field, &[products.collect::<Result<Vec<_>>>()?])?;
        let kernel = integral_kernel(self.at, &row)?;
        Ok(Self::new(self.at, self.elements(&kernel)?))
    }

    /// The products of two elements of the basis.
    pub(super) fn products(&self) -> Result<Vec<Element>> {
        let product = |(i, j): (usize, usize)| self.basis[i].mul(&self.basis[j]);
        pairs(self.basis.len()).map(product).collect()
    }

    /// A multiple of the dual of a ternary lattice, by a scalar that depends on its determinant alone.
    pub(super) fn dual(&self) -> Result<Self> {
        let basis: Result<_> = self.products()?.iter().map(pure).collect();
        Ok(Self::new(self.at, basis?))
    }

    /// The even Clifford order of a ternary lattice, for the form nrd/πⁿ, which must be integral.
    pub(super) fn clifford(&self, n: i64) -> Result<Self> {
        let (scale, mut basis) = (self.at.power(-n)?, vec![self.basis[0].algebra().one()]);
        for product in self.products()? {
            basis.push(product.scale(&scale)?);
        }
        Ok(Self::new(self.at, basis))
    }

    /// The same for the primitive multiple of the form. For the dual of the ternary lattice of an
    /// order, this is the Gorenstein closure, which has the same normalizer.
    pub(super) fn gorenstein(&self) -> Result<Self> {
        self.clifford(self.at.content(&self.form()?.0)?)
    }

    /// The first of some random vectors, which are uniform modulo P, that passes a test.
    pub(super) fn find(&self, test: impl Fn(&Element) -> Result<bool>) -> Result<Element> {
        let all = Matrix::identity(self.at.residue_field(), self.basis.len());
        let mut random = fastrand::Rng::with_seed(0);
        for _ in 0..TRIALS {
            let x = self.element(&self.at.lift_all(&random_vector(&all, &mut random)?)?)?;
            if test(&x)? {
                return Ok(x);
            }
        }
        Err(unlucky())
    }

    /// At an odd prime, and if the first vector of the basis is a shortest one: a vector whose norm
    /// is that one's times a unit that is not a square. There is one if the residual rank exceeds 1.
    pub(super) fn nonsquare(&self) -> Result<Option<Element>> {
        if self.basis.len() - self.residual_form()?.singular()?.width() < 2 {
            return Ok(None);
        }
        let (at, first) = (self.at, self.basis[0].reduced_norm()?);
        let half: BigInt = at.place.norm() / 2;
        let is_nonsquare = |x: &Element| {
            let ratio = Matrix::scalar(at.field, 1, &x.reduced_norm()?.div(&first)?)?;
            Ok(at
                .reduce(&ratio)?
                .trace()?
                .pow(half.clone())?
                .neg()
                .is_one())
        };
        self.find(is_nonsquare).map(Some)
    }

    /// For an order whose basis starts with 1, units whose norms generate those of all units modulo
    /// squares. At a prime above 2, they include such generators for the units that are 1 modulo P.
    pub(super) fn units(&self) -> Result<Vec<Element>> {
        let at = self.at;
        if at.of_two() == 0 {
            return Ok(Vec::from_iter(self.nonsquare()?));
        }
        // The radical J has the filtration J, J² + P·O, P·O, P²·O, …, and 1 + 4·P consists of squares.
        let radical = self.radical()?;
        let mut steps = [radical.products()?, radical.basis].concat();
        for n in 1..=2 * at.of_two() {
            for x in &self.basis {
                steps.push(x.scale(&at.power(n)?)?);
            }
        }
        one_plus(at, &steps)
    }
}

/// The elements 1 + c·y, for each step y and each c of a basis of the residue field.
pub(super) fn one_plus(at: &Completion, steps: &[Element]) -> Result<Vec<Element>> {
    let digits = at.digits()?;
    let all = steps
        .iter()
        .flat_map(|y| digits.iter().map(move |c| (y, c)));
    all.map(|(y, c)| y.algebra().one().add(&y.scale(c)?))
        .collect()
}

/// A basis of the integral columns on which a nonzero row vanishes.
pub(super) fn integral_kernel(at: &Completion, row: &Matrix) -> Result<Matrix> {
    let pivot = at.pivot(row)?;
    let (_, _, j) = pivot.ok_or_else(|| Error::internal("a linear form is zero"))?;
    let all = Matrix::identity(at.field, row.width());
    let row = row.scale(&row.column(j).trace()?.inverse()?)?;
    let projection = all.sub(&all.column(j).mul(&row)?)?;
    Ok(projection.select((0..row.width()).filter(|&i| i != j)))
}

/// The error of a random search that should have succeeded.
pub(super) fn unlucky() -> Error {
    Error::Inconclusive("a random search over a residue field failed".into())
}
