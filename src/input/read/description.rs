//! One input as it was written, with its keys and shapes checked.

use super::lattices::Lattices;
use crate::form::{Formulas, Matrices, Table};
use crate::source::{Place, Text};

/// The contents of one input file.
#[derive(Clone, Debug)]
pub(crate) struct Description {
    /// The polynomials that define the centre, from the bottom; none for a prime field.
    pub tower: Vec<Text>,
    pub characteristic: Option<Text>,
    /// The values in C of the generators, from the bottom. The upper ones, or all, may have none.
    pub embedding: Vec<Text>,
    pub stated: Stated,
    pub section: Section,
    /// Where the section starts, for errors that concern it as a whole.
    pub header: Place,
    /// The order and the ideal that stand beside an algebra.
    pub lattices: Option<Lattices>,
    /// The end of a program that makes an order or an ideal, of which only the algebra was read.
    pub unread_lattice: Option<Place>,
}

/// Whether an input names its own field, which `--field` must then leave alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stated {
    /// It does if it has `field` or `characteristic`.
    ByKeys,
    /// It does, even if that field is Q and needs no key.
    Yes,
    /// It does not. Any `field` is only that of the roots in a program's numbers.
    No,
}

/// What an input is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Any,
    /// No table gives a module, so a list that could be one holds matrices.
    Module,
}

/// The main section of an input. Fields are named after their keys.
#[derive(Clone, Debug)]
pub(crate) enum Section {
    /// Each key holds one formula, as in `[cyclic]` and `[norm]`.
    Formulas(Formulas),
    Table(Table),
    Matrices(Matrices),
    /// The algebra of square matrices of this size, which is at least 1.
    Matrix {
        degree: usize,
    },
    /// Permutations in cycle notation, not yet parsed.
    Group {
        generators: Vec<Text>,
    },
    /// The `variables` are distinct names, in the ASCII form that expressions use.
    Conic {
        form: Text,
        variables: Option<[String; 3]>,
    },
}

impl Description {
    /// An input over Q.
    pub(super) fn new(section: Section, header: Place) -> Self {
        Self {
            tower: Vec::new(),
            characteristic: None,
            embedding: Vec::new(),
            stated: Stated::ByKeys,
            section,
            header,
            lattices: None,
            unread_lattice: None,
        }
    }
}

impl Section {
    /// The name between the brackets of the header.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Formulas(keys) => keys.kind.name,
            Self::Table(_) => "table",
            Self::Matrices(_) => "matrices",
            Self::Matrix { .. } => "matrix",
            Self::Group { .. } => "group",
            Self::Conic { .. } => "conic",
        }
    }
}
