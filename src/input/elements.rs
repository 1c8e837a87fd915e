//! What the generators of an order or an ideal mean in an algebra.

use super::read::Written;
use crate::algebra::Given;
use crate::linear::Vector;
use crate::source::Text;
use crate::syntax::notation::Notation;
use crate::{Algebra, AnyAlgebra, Element, Error, Field, FieldElement, Matrix, Result};

impl Written {
    pub(crate) fn element(&self, algebra: &Algebra) -> Result<Element> {
        if let Self::Expression(text) = self {
            return text.value(algebra);
        }
        let (centre, n) = (algebra.centre(), algebra.degree());
        match Notation::of(algebra) {
            Notation::Coefficients(field) => {
                let count = algebra.absolute_dimension() / field.absolute_degree();
                let flat = field.join(&self.entries(&field, count)?)?;
                Ok(Element::new(algebra, flat))
            }
            Notation::Rows(matrices) => matrices.from_matrix(&self.matrix(centre, n)?),
            Notation::Generated(table, size) => {
                self.blame(table.from_matrix(&self.matrix(centre, size)?))
            }
            Notation::Quaternion | Notation::Coordinates => {
                algebra.element(&self.entries(centre, n * n)?)
            }
        }
    }

    /// The flat element of an algebra with an identity.
    pub(crate) fn flat(&self, algebra: &AnyAlgebra) -> Result<Vector> {
        let k = algebra.field();
        match (&algebra.given, self) {
            (Given::Simple(simple), _) => Ok(self.element(simple)?.flat().clone()),
            (_, Self::Expression(text)) => text.value(algebra),
            (Given::Table, _) => algebra.flat(&self.entries(k, algebra.dimension())?),
            (Given::Matrices(envelope), _) => {
                self.blame(envelope.of_matrix(&self.matrix(k, envelope.size())?))
            }
        }
    }

    fn entries(&self, field: &Field, count: usize) -> Result<Vec<FieldElement>> {
        match self {
            Self::List(entries, _) if entries.len() == count => values(entries, field),
            _ => self.refuse(format!("a list of {count} elements of {field}")),
        }
    }

    fn matrix(&self, field: &Field, size: usize) -> Result<Matrix> {
        match self {
            Self::Rows(rows, _) if rows.len() == size && rows.iter().all(|x| x.len() == size) => {
                let rows: Result<Vec<_>> = rows.iter().map(|row| values(row, field)).collect();
                Matrix::from_rows(field, &rows?)
            }
            _ => self.refuse(format!("a list of {size} rows of {size} entries")),
        }
    }

    fn refuse<T>(&self, shape: String) -> Result<T> {
        let message = format!("an element of this algebra is an expression, or {shape}");
        self.blame(Err(Error::Invalid(message)))
    }

    /// Makes a fault of the input point at this element.
    fn blame<T>(&self, result: Result<T>) -> Result<T> {
        match self {
            Self::Expression(text) => text.blame(result),
            Self::List(_, place) | Self::Rows(_, place) => place.blame(result),
        }
    }
}

fn values(texts: &[Text], field: &Field) -> Result<Vec<FieldElement>> {
    texts.iter().map(|text| text.value(field)).collect()
}
