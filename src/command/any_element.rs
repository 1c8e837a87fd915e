//! The elements of an algebra that need not be central or simple, in a result.

use super::stored::Stored;
use crate::algebra::Given;
use crate::linear::Vector;
use crate::syntax::evaluate::Ring;
use crate::syntax::json::Value;
use crate::write::{Line, json};
use crate::{AnyAlgebra, Element, Matrix, Result};

pub(super) fn json(algebra: &AnyAlgebra, x: &Vector) -> Result<Value> {
    Ok(match &algebra.given {
        Given::Table => json::strings(&algebra.coordinates(x)),
        Given::Matrices(envelope) => json::matrix(&envelope.matrix(x)?),
        Given::Simple(simple) => json::element(&Element::new(simple, x.clone())),
    })
}

/// The list of the elements that are these flat columns.
pub(super) fn list(algebra: &AnyAlgebra, columns: &Matrix) -> Result<Value> {
    columns.vectors().iter().map(|x| json(algebra, x)).collect()
}

/// The inverse of [`json`](json()).
pub(super) fn stored(claim: &Stored, algebra: &AnyAlgebra) -> Result<Vector> {
    let k = algebra.field();
    match &algebra.given {
        Given::Table => algebra.flat(&claim.scalars(k, algebra.dimension())?),
        Given::Matrices(envelope) => {
            claim.blame(envelope.of_matrix(&claim.matrix(k, envelope.size())?))
        }
        Given::Simple(simple) => Ok(claim.element(simple)?.flat().clone()),
    }
}

/// The flat columns of a list of as many elements as a basis over Z has.
pub(super) fn stored_basis(claim: &Stored, algebra: &AnyAlgebra) -> Result<Matrix> {
    let rank = algebra.dimension() * algebra.field().absolute_degree();
    Ok(Matrix::rational(&claim.list(rank, |x| stored(x, algebra))?))
}

pub(super) fn line(algebra: &AnyAlgebra, name: String, x: &Vector) -> Result<Line> {
    Ok(match &algebra.given {
        Given::Table => Line::equals(name, algebra.text(x)?),
        Given::Matrices(envelope) => Line::equals(name, &envelope.matrix(x)?),
        Given::Simple(simple) => Line::equals(name, &Element::new(simple, x.clone())),
    })
}

/// The lines b1 = …, b2 = … for some flat columns.
pub(super) fn basis_lines(algebra: &AnyAlgebra, columns: &Matrix) -> Result<Vec<Line>> {
    let named = basis_names(algebra, columns.width()).into_iter();
    let lines = named.zip(columns.vectors());
    lines.map(|(name, x)| line(algebra, name, &x)).collect()
}

/// So many names b1, b2, …, with more letters if the algebra has one of them.
pub(super) fn basis_names(algebra: &impl Ring, count: usize) -> Vec<String> {
    let (taken, mut stem) = (algebra.names(), String::new());
    loop {
        stem.push('b');
        let names = Vec::from_iter((1..=count).map(|i| format!("{stem}{i}")));
        if !names.iter().any(|name| taken.contains(name)) {
            return names;
        }
    }
}
