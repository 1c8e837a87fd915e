//! One input as it was written, with its keys and shapes checked.

use super::{Place, Text};

/// The contents of one input file.
#[derive(Clone, Debug)]
pub(crate) struct Description {
    /// The polynomial that defines the centre; absent for a prime field.
    pub field: Option<Text>,
    pub characteristic: Option<Text>,
    pub section: Section,
    /// Where the section starts, for errors that concern it as a whole.
    pub header: Place,
}

/// The one section of an input. Fields are named after their keys.
#[derive(Clone, Debug)]
pub(crate) enum Section {
    Cyclic {
        polynomial: Text,
        sigma: Option<Text>,
        a: Text,
    },
    Quaternion {
        a: Text,
        b: Text,
    },
    Bicyclic(Box<Bicyclic>),
    /// For some n ≥ 1, `products` is n × n × n and `subfield` has length n.
    Table {
        products: Vec<Vec<Vec<Text>>>,
        subfield: Option<Vec<Text>>,
    },
    /// The algebra of square matrices of this size, which is at least 1.
    Matrix {
        degree: usize,
    },
    Norm {
        polynomial: Text,
        sigma: Option<Text>,
        value: Text,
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

/// The keys of `[bicyclic]`.
#[derive(Clone, Debug)]
pub(crate) struct Bicyclic {
    pub polynomial1: Text,
    pub sigma1: Option<Text>,
    pub polynomial2: Text,
    pub sigma2: Option<Text>,
    pub u: Text,
    pub b1: Text,
    pub b2: Text,
}

impl Section {
    /// The name between the brackets of the header.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Cyclic { .. } => "cyclic",
            Self::Quaternion { .. } => "quaternion",
            Self::Bicyclic(_) => "bicyclic",
            Self::Table { .. } => "table",
            Self::Matrix { .. } => "matrix",
            Self::Norm { .. } => "norm",
            Self::Group { .. } => "group",
            Self::Conic { .. } => "conic",
        }
    }
}
