//! Algebras that are given by matrices which generate them.
//!
//! Such an algebra is a table on a basis of small matrices, so every method for tables serves it.
//! It is written differently: its elements as matrices, and its maps on the given generators.

use super::any::indexed_names;
use super::relations::Assignment;
use super::{Algebra, Element, Map, TableAlgebra};
use crate::associative::{Envelope, Words};
use crate::field::{Automorphism, Field, FieldElement};
use crate::linear::Matrix;
use crate::linear::Vector;
use crate::{Error, Result};

impl TableAlgebra {
    /// The algebra with 1 that some square matrices generate. Its basis consists of small matrices,
    /// and its elements are written in the generators g1, g2, …
    ///
    /// ```
    /// let q = cycalg::NumberField::rationals();
    /// let matrix = |rows: [[i32; 2]; 2]| {
    ///     cycalg::Matrix::from_rows(&q, &rows.map(|row| row.map(|x| q.integer(x))))
    /// };
    /// let (turn, flip) = (matrix([[0, -1], [1, 0]])?, matrix([[1, 0], [0, -1]])?);
    /// let a = cycalg::TableAlgebra::from_generators(&q, &[turn.clone(), flip.clone()])?;
    /// assert_eq!(a.matrix(&a.parse_element("g1*g2")?)?, (&turn * &flip)?);
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotCentralSimple`] if they generate another kind of algebra, [`Error::Invalid`]
    /// unless there is one and all are square and of one size, and [`Error::TooLarge`] above
    /// dimension 1024.
    pub fn from_generators(field: &Field, generators: &[Matrix]) -> Result<Self> {
        Self::generated(envelope_of(field, generators)?)
    }

    /// The matrix of an element of an algebra that was made [`from_generators`](Self::from_generators).
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for any other table, or if x lies in another algebra.
    pub fn matrix(&self, x: &Element) -> Result<Matrix> {
        self.required_envelope()?.matrix(x.require_in(self)?)
    }

    /// The inverse of [`matrix`](Self::matrix).
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for any other table, or if the matrix is not in the algebra.
    pub fn from_matrix(&self, matrix: &Matrix) -> Result<Element> {
        Ok(Element::new(
            self,
            self.required_envelope()?.of_matrix(matrix)?,
        ))
    }

    fn required_envelope(&self) -> Result<&Envelope> {
        self.envelope()
            .ok_or_else(|| Error::Invalid("this table was not made from matrices".into()))
    }
}

pub(super) fn envelope_of(field: &Field, generators: &[Matrix]) -> Result<Envelope> {
    Envelope::new(square_matrices(field, generators)?)
}

/// Checks that there are matrices, all square and of one positive size, and takes them into `field`.
pub(crate) fn square_matrices(field: &Field, matrices: &[Matrix]) -> Result<Vec<Matrix>> {
    match matrices.first().map_or(0, Matrix::height) {
        0 => Err(Error::Invalid(
            "there must be one or more square matrices, with at least one row".into(),
        )),
        size => matrices
            .iter()
            .map(|m| square_matrix(field, size, m))
            .collect(),
    }
}

/// Checks the size of a matrix, and takes it into `field` from any field of that tower.
pub(crate) fn square_matrix(field: &Field, size: usize, matrix: &Matrix) -> Result<Matrix> {
    if (matrix.height(), matrix.width()) != (size, size) {
        return Err(Error::Invalid(format!(
            "a matrix here has {size} rows of {size} entries"
        )));
    }
    match matrix.field() == field {
        true => Ok(matrix.regrouped(field)),
        false => Matrix::from_rows(field, &matrix.rows()),
    }
}

impl Envelope {
    pub(crate) fn names(&self) -> Vec<String> {
        let numbers: Vec<String> = (1..=self.matrices().len()).map(|i| i.to_string()).collect();
        indexed_names(self.ring().field(), "g", &numbers)
    }

    /// The rows of the matrix of a flat element.
    pub(crate) fn rows(&self, x: &Vector) -> Result<Vec<Vec<FieldElement>>> {
        Ok(self.matrix(x)?.rows())
    }

    /// The flat element with this matrix.
    pub(crate) fn of_matrix(&self, matrix: &Matrix) -> Result<Vector> {
        let matrix = square_matrix(self.ring().field(), self.size(), matrix)?;
        self.element(&matrix)?.ok_or_else(|| {
            Error::Invalid("this matrix is not in the algebra that the generators generate".into())
        })
    }

    /// The terms of a flat element, as a combination of words in the generators.
    pub(super) fn terms(&self, x: &Vector) -> Result<Vec<(FieldElement, String)>> {
        let (words, inverse) = self.on_words()?;
        let flat = inverse.apply(x)?;
        let coefficients = self.ring().field().split(&flat).into_iter();
        Ok(coefficients.zip(words.texts(&self.names())).collect())
    }
}

impl Algebra {
    /// The matrices that it was given by, if any.
    pub(crate) fn envelope(&self) -> Option<&Envelope> {
        self.0.envelope().map(|shared| &**shared)
    }

    /// Whether it was given by matrices that generate all of their size. Its basis is then that of
    /// a [`MatrixAlgebra`](super::MatrixAlgebra).
    pub(crate) fn is_all_matrices(&self) -> bool {
        self.envelope().is_some_and(Envelope::is_everything)
    }

    /// The generators in which elements and maps are written.
    pub(crate) fn written_generators(&self) -> Vec<Element> {
        match self.envelope() {
            Some(_) => self.few_generators(),
            None => self.generators(),
        }
    }

    /// Their names.
    pub(crate) fn written_names(&self) -> Vec<String> {
        self.envelope()
            .map_or_else(|| self.generator_names(), Envelope::names)
    }

    /// The images of the basis, as columns, under the linear map that takes each word in the written
    /// generators to the same word in `images`. These may lie over a larger centre.
    pub(crate) fn extended_linearly(&self, images: Vec<Element>) -> Result<Matrix> {
        if let Some(envelope) = self.envelope() {
            let (words, inverse) = envelope.on_words()?;
            return values_of(words, &images)?.mul(inverse);
        }
        let assignment = Assignment::new(self, &Automorphism::identity(self.centre()), images)?;
        Ok(Element::matrix_of(&assignment.basis_images()?))
    }
}

/// The values of words at some elements, as columns.
fn values_of(words: &Words, generators: &[Element]) -> Result<Matrix> {
    let algebra = generators[0].algebra();
    words.evaluate(Element::matrix_of(&[algebra.one()]), |g, word| {
        algebra.0.left_products(generators[g].flat(), word)
    })
}

impl Map {
    /// As [`semilinear`](Self::semilinear), from one image of each written generator.
    pub(crate) fn of_written(
        source: &Algebra,
        phi: &Automorphism,
        images: Vec<Element>,
    ) -> Result<Self> {
        let Some(envelope) = source.envelope() else {
            return Self::semilinear(source, phi, images);
        };
        let target = images[0].algebra();
        source.require_same_centre(target)?;
        let (words, inverse) = envelope.on_words()?;
        let on_basis = values_of(words, &images)?.mul(&inverse.map(phi.embedding())?)?;
        let broken =
            || Error::BrokenRelation("the images break a relation among the matrices".into());
        match Self::semilinear(source, phi, target.elements(&on_basis)) {
            Ok(map) if map.written_images() == images => Ok(map),
            Ok(_) | Err(Error::BrokenRelation(_)) => Err(broken()),
            Err(error) => Err(error),
        }
    }
}
