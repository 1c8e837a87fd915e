//! A simple component of QG and its representations.

use std::fmt;

use super::StoredComponent;
use crate::field::{Field, FieldElement};
use crate::linear::Matrix;

/// A square matrix for each generator of a group, as a list of rows.
pub type Matrices = Vec<Vec<Vec<FieldElement>>>;

/// A homomorphism ρ from a [`PermutationGroup`](super::PermutationGroup) to a matrix group.
///
/// ρ(g·h) = ρ(g)·ρ(h), where g·h is g followed by h.
#[derive(Clone, Debug)]
pub struct Representation {
    pub(super) field: Field,
    pub(super) dimension: usize,
    pub(super) matrices: Vec<Matrix>,
}

impl Representation {
    /// The field of the entries.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The size of the matrices.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The image of each generator.
    pub fn matrices(&self) -> Matrices {
        let rows = |matrix: &Matrix| matrix.transpose().columns().to_vec();
        self.matrices.iter().map(rows).collect()
    }
}

/// The matrices one below another, each after the name `g1`, `g2`, … of its generator.
impl fmt::Display for Representation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = Vec::new();
        for (s, matrix) in self.matrices.iter().enumerate() {
            let text = |column: &Vec<FieldElement>| column.iter().map(|x| x.to_string()).collect();
            let columns: Vec<Vec<String>> = matrix.columns().iter().map(text).collect();
            let width = |column: &Vec<String>| column.iter().map(String::len).max().unwrap_or(0);
            let widths: Vec<usize> = columns.iter().map(width).collect();
            let mut label = format!("g{} -> ", s + 1);
            for i in 0..self.dimension {
                let entries = columns.iter().zip(&widths);
                let row: Vec<String> = entries
                    .map(|(column, &w)| format!("{:>w$}", column[i]))
                    .collect();
                lines.push(format!("{label}[{}]", row.join(", ")));
                label = " ".repeat(label.len());
            }
        }
        f.write_str(&lines.join("\n"))
    }
}

/// A simple component of QG: a matrix algebra over a division algebra with centre K.
///
/// It stands for the Galois conjugates of one irreducible complex character χ. K is the field of
/// the values of χ, the degree is χ(1), and the index is the Schur index of χ over Q.
#[derive(Clone, Debug)]
pub struct Component {
    pub(super) centre: Field,
    pub(super) degree: usize,
    pub(super) character: Vec<FieldElement>,
    pub(super) index: Option<usize>,
    pub(super) rational: Option<Representation>,
    pub(super) absolutely_irreducible: Option<Representation>,
    pub(super) unfinished: Option<String>,
}

impl Component {
    /// The centre K. Unless it is Q, its generator is called `z`.
    pub fn centre(&self) -> &Field {
        &self.centre
    }

    /// The degree of K over Q.
    pub fn centre_degree(&self) -> usize {
        self.centre.absolute_degree()
    }

    /// The degree of the component over K, which is χ(1).
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The values of χ, in K, on the
    /// [class representatives](super::PermutationGroup::class_representatives).
    pub fn character(&self) -> &[FieldElement] {
        &self.character
    }

    /// The Schur index. It can be missing only if the component is [unfinished](Self::unfinished).
    pub fn index(&self) -> Option<usize> {
        self.index
    }

    /// The irreducible representation over Q, by integer matrices of size
    /// `centre_degree·degree·index`; `None` if the component is [unfinished](Self::unfinished).
    pub fn rational(&self) -> Option<&Representation> {
        self.rational.as_ref()
    }

    /// For a finished component of index 1, the representation over K with character χ.
    pub fn absolutely_irreducible(&self) -> Option<&Representation> {
        self.absolutely_irreducible.as_ref()
    }

    /// Why no irreducible representation was found, if none was.
    pub fn unfinished(&self) -> Option<&str> {
        self.unfinished.as_deref()
    }

    /// Its parts, as [`Solver::check_representations`](crate::Solver::check_representations) takes
    /// them.
    pub fn to_stored(&self) -> StoredComponent {
        StoredComponent {
            centre: self.centre.clone(),
            degree: self.degree,
            index: self.index,
            rational: self.rational().map(Representation::matrices),
            absolutely_irreducible: self.absolutely_irreducible().map(Representation::matrices),
        }
    }

    /// `Q`, `M_2(Q(z))`, or `M_2(D)` for a division algebra D.
    pub(super) fn name(&self) -> String {
        let centre = &self.centre;
        let Some(index) = self.index else {
            return format!("a central simple algebra over {centre}");
        };
        match (self.degree / index, index) {
            (1, 1) => centre.to_string(),
            (size, 1) => format!("M_{size}({centre})"),
            (1, _) => format!("a division algebra over {centre}"),
            (size, _) => format!("M_{size}(D) for a division algebra D over {centre}"),
        }
    }
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())?;
        if let Some((name, polynomial)) = self.centre.name().zip(self.centre.polynomial()) {
            write!(f, ", where {} = 0", polynomial.text(name))?;
        }
        let index = self
            .index
            .map_or("unknown".into(), |index| index.to_string());
        let (centre_degree, degree) = (self.centre_degree(), self.degree);
        write!(
            f,
            "\n  centre of degree {centre_degree}, degree {degree}, Schur index {index}"
        )?;
        let values: Vec<String> = self.character.iter().map(|x| x.to_string()).collect();
        write!(f, "\n  character: {}", values.join(", "))?;
        if let Some(why) = &self.unfinished {
            write!(f, "\n  UNFINISHED: {why}")?;
        }
        let over_centre = self.absolutely_irreducible().filter(|_| centre_degree > 1);
        for rho in self.rational().into_iter().chain(over_centre) {
            let kind = match rho.dimension == degree {
                true => "absolutely irreducible",
                false => "irreducible",
            };
            write!(
                f,
                "\n  {kind} over {}, of dimension {}:",
                rho.field, rho.dimension
            )?;
            for line in rho.to_string().lines() {
                write!(f, "\n    {line}")?;
            }
        }
        Ok(())
    }
}
