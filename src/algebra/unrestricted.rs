//! Algebras that need not be central or simple.

use std::fmt;
use std::sync::Arc;

use super::any::indexed_names;
use super::generated::envelope_of;
use super::{Algebra, Element, TableAlgebra};
use crate::associative::{
    AssociativeAlgebra, Augmentation, Envelope, Flaw, Semisimple, StructureConstants,
};
use crate::field::{Field, FieldElement, write_sum};
use crate::linear::{Matrix, Vector};
use crate::{Error, Result};

/// Any associative algebra of finite dimension over a number field or a finite field, for
/// [`Solver::decompose`](crate::Solver::decompose). It need not have an identity.
///
/// An element is the list of its coordinates on a fixed basis. Clones are cheap.
#[derive(Clone, Debug)]
pub struct AnyAlgebra {
    /// The algebra, with an identity adjoined if it has none. Flat elements are those of this ring.
    pub(crate) ring: AssociativeAlgebra,
    /// In that case, the map whose kernel is the algebra.
    pub(crate) augmentation: Option<Augmentation>,
    pub(crate) given: Given,
}

/// What an algebra was made from.
#[derive(Clone, Debug)]
pub(crate) enum Given {
    Table,
    Matrices(Arc<Envelope>),
    Simple(Algebra),
}

impl AnyAlgebra {
    /// The algebra with these structure constants, as for [`TableAlgebra::from_entries`].
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the table is not associative, or for a position that is out of range
    /// or repeated. [`Error::TooLarge`] above dimension 8192 over Q or F_p.
    pub fn from_entries(
        field: &Field,
        dimension: usize,
        entries: impl IntoIterator<Item = ([usize; 3], FieldElement)>,
    ) -> Result<Self> {
        let constants = StructureConstants::from_entries(field, dimension, entries)?;
        let (ring, augmentation) = match AssociativeAlgebra::new(constants.clone())? {
            Ok(ring) => (ring, None),
            Err(Flaw::NoIdentity) => {
                let (ring, augmentation) = Augmentation::adjoin(&constants)?;
                (ring, Some(augmentation))
            }
            Err(flaw) => return Err(Error::Invalid(flaw.to_string())),
        };
        Ok(Self {
            ring,
            augmentation,
            given: Given::Table,
        })
    }

    /// The algebra with 1 that some square matrices generate.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless there is one and all are square and of one size, and
    /// [`Error::TooLarge`] above dimension 1024.
    pub fn from_generators(field: &Field, generators: &[Matrix]) -> Result<Self> {
        envelope_of(field, generators).map(Self::generated)
    }

    pub(crate) fn generated(envelope: Envelope) -> Self {
        Self {
            ring: envelope.ring().clone(),
            augmentation: envelope.augmentation().cloned(),
            given: Given::Matrices(envelope.into()),
        }
    }

    /// A central simple algebra, on its own basis.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] above dimension 8192 over Q or F_p.
    pub fn of(algebra: &Algebra) -> Result<Self> {
        let ring = TableAlgebra::of(algebra)?.ring().clone();
        Ok(Self {
            ring,
            augmentation: None,
            given: Given::Simple(algebra.clone()),
        })
    }

    /// The central simple algebra that it was made [`of`](Self::of), if any.
    pub(crate) fn simple(&self) -> Option<&Algebra> {
        match &self.given {
            Given::Simple(simple) => Some(simple),
            Given::Table | Given::Matrices(_) => None,
        }
    }

    /// The field K that it is given over.
    pub fn field(&self) -> &Field {
        self.ring.field()
    }

    /// The dimension over K.
    pub fn dimension(&self) -> usize {
        self.ring.dimension() - usize::from(!self.has_identity())
    }

    /// Whether it has a nonzero identity.
    pub fn has_identity(&self) -> bool {
        self.augmentation.is_none()
    }

    /// The coordinates of a flat element.
    pub(crate) fn coordinates(&self, x: &Vector) -> Vec<FieldElement> {
        match &self.augmentation {
            Some(augmentation) => augmentation.coordinates(x),
            None => self.field().split(x),
        }
    }

    /// The flat element with these coordinates.
    pub(crate) fn flat(&self, x: &[FieldElement]) -> Result<Vector> {
        if x.len() != self.dimension() {
            return Err(Error::Invalid(format!(
                "an element of this algebra has {} coordinates, not {}",
                self.dimension(),
                x.len()
            )));
        }
        match &self.augmentation {
            Some(augmentation) => augmentation.element(x),
            None => self.field().join(x),
        }
    }

    /// The generators that it was given by: the matrices, the basis of a table, or those of a form.
    pub fn generators(&self) -> Vec<Vec<FieldElement>> {
        let flat = self.flat_generators();
        flat.iter().map(|g| self.coordinates(g)).collect()
    }

    /// The product x·y.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for the wrong number of coordinates, or one outside the field.
    pub fn product(&self, x: &[FieldElement], y: &[FieldElement]) -> Result<Vec<FieldElement>> {
        let (x, y) = (self.flat(x)?, self.flat(y)?);
        Ok(self.coordinates(&self.ring.constants().product(&x, &y)?))
    }

    /// The matrix of an element, if the algebra was made [`from_generators`](Self::from_generators).
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for any other algebra, and as for [`product`](Self::product).
    pub fn matrix(&self, x: &[FieldElement]) -> Result<Matrix> {
        match &self.given {
            Given::Matrices(envelope) => envelope.matrix(&self.flat(x)?),
            _ => Err(Error::Invalid(
                "this algebra was not made from matrices".into(),
            )),
        }
    }

    /// The constants of an algebra that was given by them, without those of an adjoined identity.
    pub(crate) fn table(&self) -> Result<StructureConstants> {
        let (constants, n) = (self.ring.constants(), self.dimension());
        if self.has_identity() {
            return Ok(constants.clone());
        }
        let entries = constants.entries().into_iter();
        let own = entries.filter(|([i, j, _], _)| *i < n && *j < n);
        StructureConstants::from_entries(self.field(), n, own)
    }

    pub(crate) fn flat_generators(&self) -> Vec<Vector> {
        match &self.given {
            Given::Table => (0..self.dimension())
                .map(|i| self.ring.constants().basis_element(i))
                .collect(),
            Given::Matrices(_) => self.ring.generators().to_vec(),
            Given::Simple(algebra) => algebra
                .written_generators()
                .iter()
                .map(|g| g.flat().clone())
                .collect(),
        }
    }

    /// A flat element as an expression in the generators.
    pub(crate) fn text(&self, x: &Vector) -> Result<String> {
        Ok(match &self.given {
            Given::Table => write_sum(self.coordinates(x).into_iter().zip(self.generator_names())),
            Given::Matrices(envelope) => write_sum(envelope.terms(x)?),
            Given::Simple(simple) => Element::new(simple, x.clone()).to_string(),
        })
    }

    /// The names by which results call the [`generators`](Self::generators).
    pub fn generator_names(&self) -> Vec<String> {
        match &self.given {
            Given::Table => {
                let numbers: Vec<String> = (1..=self.dimension()).map(|i| i.to_string()).collect();
                indexed_names(self.field(), "e", &numbers)
            }
            Given::Matrices(envelope) => envelope.names(),
            Given::Simple(algebra) => algebra.written_names(),
        }
    }
}

/// Algebras are equal when their defining data are.
impl PartialEq for AnyAlgebra {
    fn eq(&self, other: &Self) -> bool {
        match (&self.given, &other.given) {
            (Given::Simple(own), Given::Simple(its)) => own == its,
            (Given::Matrices(own), Given::Matrices(its)) => own == its,
            (Given::Table, Given::Table) => {
                self.ring.constants() == other.ring.constants()
                    && self.has_identity() == other.has_identity()
            }
            _ => false,
        }
    }
}

impl Eq for AnyAlgebra {}

impl fmt::Display for AnyAlgebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "an algebra of dimension {} over {}",
            self.dimension(),
            self.field()
        )
    }
}

/// The refusal of an algebra with no identity, which is given with one adjoined.
pub(super) fn lacks_identity(larger: &AssociativeAlgebra, subject: &str) -> Result<Error> {
    Ok(Error::NotCentralSimple(format!(
        "{subject} has no identity, so it is not a central simple algebra. {}; the command `decompose` takes such an algebra",
        outline(larger, true)?
    )))
}

/// An algebra with centre K is simple exactly when it has a linear form t with t(xy) = t(yx) for
/// which t(xy) is nondegenerate. This holds in every characteristic.
pub(super) fn require_central_simple(ring: &AssociativeAlgebra, subject: &str) -> Result<()> {
    let why = match ring.centre()?.len() {
        1 => match ring.symmetric_forms()?.as_slice() {
            [form] if ring.null_space(form)?.is_empty() => return Ok(()),
            _ => "it has a nonzero radical, so it is not simple".into(),
        },
        dimension => format!("its centre has dimension {dimension}"),
    };
    Err(Error::NotCentralSimple(format!(
        "{subject} is not a central simple algebra over {}: {why}. {}; the command `decompose` takes such an algebra",
        ring.field(),
        outline(ring, false)?
    )))
}

/// What an algebra is, as far as linear algebra and the factors of polynomials tell. An adjoined
/// identity adds one factor K, and those come first.
pub(super) fn outline(ring: &AssociativeAlgebra, is_adjoined: bool) -> Result<String> {
    let (quotient, k) = (Semisimple::of(ring)?, ring.field());
    let kind = |(centre, degree): (usize, usize)| match (centre / k.absolute_degree(), degree) {
        (1, 1) => k.to_string(),
        (t, 1) => format!("a field of degree {t} over {k}"),
        (1, n) => format!("a central simple algebra of degree {n} over {k}"),
        (t, n) => {
            format!("a central simple algebra of degree {n} over a field of degree {t} over {k}")
        }
    };
    let own = quotient.degrees().skip(is_adjoined.into());
    let kinds: Vec<String> = own.map(kind).collect();
    let counted = |same: &[String]| match same.len() {
        1 => same[0].clone(),
        count => format!("{} ({count} times)", same[0]),
    };
    let list: Vec<String> = kinds.chunk_by(|a, b| a == b).map(counted).collect();
    let product = match kinds.len() {
        1 => list.concat(),
        count => format!("a product of {count} simple algebras: {}", list.join(", ")),
    };
    Ok(match quotient.radical.len() {
        0 if kinds.is_empty() => "It is 0".to_owned(),
        dimension if kinds.is_empty() => format!("It is nilpotent, of dimension {dimension}"),
        0 => format!("It is {product}"),
        dimension => format!("Modulo a radical of dimension {dimension} it is {product}"),
    })
}
