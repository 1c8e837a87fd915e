//! The vectors of a given norm d in a local lattice.
//!
//! They are the zeros (y, 1) of the form nrd y − d·w². A zero modulo P that is smooth lifts by
//! Hensel's lemma. The other zeros lie in the sublattice of singular vectors, where the form is
//! divided by π and the search is repeated. So it never branches.

use super::completion::Completion;
use super::form::{Form, random_vector};
use super::span::{Span, TRIALS, integral_kernel, unlucky};
use crate::{Error, FieldElement, Matrix, Result};

/// Up to this size of the residue field all points are listed. Over a larger one, each kind of
/// point that exists at all makes up a good part of its component.
const MAX_LISTED: u32 = 5;

/// The vectors of a lattice that have a given nonzero norm.
pub(super) struct Sphere<'a> {
    pub(super) lattice: &'a Span<'a>,
    pub(super) norm: FieldElement,
    /// Whether they must lie outside P times the lattice.
    pub(super) primitive: bool,
}

/// One step of the search: a lattice of pairs (y, w), and the form on it.
pub(super) struct Level {
    /// Its basis, as columns of the coordinates of y and then w.
    pub(super) basis: Matrix,
    /// The form divided by π^`content`, which is primitive.
    pub(super) form: Form,
    pub(super) content: i64,
    residual: Form,
    /// The residues of y and of w on the basis.
    y: Matrix,
    pub(super) w: Matrix,
}

impl Level {
    fn new(at: &Completion, whole: &Form, basis: Matrix) -> Result<Self> {
        let (form, content) = at.primitive(&whole.on(&basis)?.0)?;
        let (residues, n) = (at.reduce(&basis)?, basis.height() - 1);
        Ok(Self {
            residual: Form(at.reduce(&form)?),
            form: Form(form),
            content,
            y: residues.select_rows(0..n),
            w: residues.select_rows([n]),
            basis,
        })
    }
}

impl Sphere<'_> {
    pub(super) fn is_empty(&self) -> Result<bool> {
        Ok(self.first_among_components(|_, _| Ok(Some(())))?.is_none())
    }

    /// The vectors y for which (y, 0) lies in a level.
    pub(super) fn directions(&self, level: &Level) -> Result<Span<'_>> {
        let (at, n) = (self.lattice.at, self.lattice.basis.len());
        let kernel = integral_kernel(at, &level.basis.select_rows([n]))?;
        let columns = level.basis.select_rows(0..n).mul(&kernel)?;
        Ok(Span::new(at, self.lattice.elements(&columns)?))
    }

    /// Whether some vector in the span of residual columns has a unit w, and some a y that serves.
    fn admits(&self, level: &Level, span: &Matrix) -> Result<bool> {
        Ok(span.width() > 0
            && !level.w.mul(span)?.is_zero()
            && !(self.primitive && level.y.mul(span)?.is_zero()))
    }

    /// The first result for a component, on any level, that has a point which serves.
    pub(super) fn first_among_components<T>(
        &self,
        visit: impl Fn(&Level, &Matrix) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let at = self.lattice.at;
        let last = Matrix::scalar(at.field, 1, &self.norm.neg())?;
        let whole = Form(Matrix::block_diagonal(&[self.lattice.form()?.0, last]));
        let mut basis = Matrix::identity(at.field, whole.0.width());
        loop {
            at.cx.step("local roots", at.field)?;
            let level = Level::new(at, &whole, basis)?;
            let singular = level.residual.singular()?;
            for span in level.residual.components(&singular)? {
                if self.has_point(&level, &span)?
                    && let Some(found) = visit(&level, &span)?
                {
                    return Ok(Some(found));
                }
            }
            if !self.admits(&level, &singular)? {
                return Ok(None);
            }
            basis = level.basis.mul(&at.preimage(&singular)?)?;
        }
    }

    fn has_point(&self, level: &Level, span: &Matrix) -> Result<bool> {
        let found = || self.first_among_points(level, span, |_| Ok(Some(())));
        Ok(self.admits(level, span)? && found()?.is_some())
    }

    /// The first result for a smooth point that serves. Over a large field there must be one.
    pub(super) fn first_among_points<T>(
        &self,
        level: &Level,
        span: &Matrix,
        visit: impl Fn(&Matrix) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let (form, polar) = (&level.residual, level.residual.polar()?);
        let first = |zeros: Vec<Matrix>| {
            for v in &zeros {
                if self.admits(level, v)?
                    && !polar.mul(v)?.is_zero()
                    && let Some(found) = visit(v)?
                {
                    return Ok(Some(found));
                }
            }
            Ok::<_, Error>(None)
        };
        if let Some(scalars) = self.lattice.at.residues(MAX_LISTED) {
            for v in projective_points(&scalars, span.width()) {
                let v = span.mul(&Matrix::from_columns(span.field(), v.len(), &[v])?)?;
                if form.value(&v)?.is_zero()
                    && let Some(found) = first(vec![v])?
                {
                    return Ok(Some(found));
                }
            }
            return Ok(None);
        }
        let mut random = fastrand::Rng::with_seed(0);
        for _ in 0..TRIALS {
            let mut vector = || random_vector(span, &mut random);
            if let Some(found) = first(form.zeros_on_line(&vector()?, &vector()?)?)? {
                return Ok(Some(found));
            }
        }
        Err(unlucky())
    }
}

/// The vectors of length n whose first nonzero entry is 1.
fn projective_points(scalars: &[FieldElement], n: usize) -> Vec<Vec<FieldElement>> {
    let k = scalars[0].field();
    let mut points: Vec<Vec<_>> = Vec::new();
    for length in 0..n {
        let longer = points.iter().flat_map(|v| {
            let extended = move |c: &FieldElement| [&v[..], std::slice::from_ref(c)].concat();
            scalars.iter().map(extended)
        });
        let last = [vec![k.zero(); length], vec![k.one()]].concat();
        points = longer.chain([last]).collect();
    }
    points
}
