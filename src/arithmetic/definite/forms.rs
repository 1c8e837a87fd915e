//! The definite forms Tr(nrd(x)/c) of a totally definite quaternion algebra.

use crate::arithmetic::ideal::Ideal;
use crate::lattice::{DefiniteLattice, Lattice};
use crate::{BigInt, BigRational, Error, FieldElement, Matrix, Result};

/// The reduced norm of one algebra, on flat columns.
#[derive(Clone)]
pub(super) struct NormForms {
    /// The Gram matrix over K of the reduced norm.
    pub(super) over_centre: Matrix,
    /// The same, as a map of flat columns.
    flat: Matrix,
    /// The matrix over K of x ↦ x̄.
    pub(super) conjugation: Matrix,
    /// Half the Gram matrix of Tr(trd(x·y)).
    trace_form: Matrix,
}

/// The shortest vectors of a lattice that have one reduced norm, which depends on no basis.
pub(super) struct Shortest {
    /// The least value of Tr(nrd(x)/c).
    pub(super) minimum: BigRational,
    /// Of the nrd(x)/c with that trace, the one with the least coordinates.
    pub(super) value: FieldElement,
    /// The x with that value, one of each pair ±x.
    pub(super) vectors: Vec<Matrix>,
}

impl NormForms {
    /// Those of the algebra that a lattice lies in.
    pub(super) fn of(lattice: &Ideal) -> Result<Self> {
        let half = |x: &Matrix| x.over(BigInt::from(2));
        let over_centre = half(&lattice.norm_form()?)?;
        Ok(Self {
            flat: over_centre.restricted()?,
            over_centre,
            conjugation: lattice.conjugation()?,
            trace_form: half(&lattice.lattice.products()?.trace_form)?,
        })
    }

    /// A flat column, over K.
    pub(super) fn column(&self, x: &Matrix) -> Matrix {
        x.regrouped(self.over_centre.field())
    }

    pub(super) fn norm(&self, x: &Matrix) -> Result<FieldElement> {
        let (field, x) = (self.over_centre.field(), x.vector(0));
        let mut pairs = field
            .split(&self.flat.apply(&x)?)
            .into_iter()
            .zip(field.split(&x));
        pairs.try_fold(field.zero(), |sum, (x, y)| sum.add(&x.mul(&y)?))
    }

    pub(super) fn conjugate(&self, x: &Matrix) -> Result<Matrix> {
        Ok(self.conjugation.mul(&self.column(x))?.flat())
    }

    /// The lattice of the 2x − trd(x), for x in an order. Its isometries over K are the
    /// isomorphisms of the order, up to sign.
    pub(super) fn ternary(&self, order: &Ideal) -> Result<Lattice> {
        Lattice::spanned_by(&order.flat().sub(&self.conjugate(order.flat())?)?)
    }

    /// A lattice with the form Tr(nrd(x)/c), for a totally positive c.
    pub(super) fn scaled(&self, lattice: &Lattice, c: &FieldElement) -> Result<DefiniteLattice> {
        let twisted = self.conjugation.scale(&c.inverse()?)?.restricted()?;
        DefiniteLattice::new(lattice, &self.trace_form.mul(&twisted)?)
    }

    pub(super) fn shortest(&self, lattice: &Lattice, c: &FieldElement) -> Result<Shortest> {
        let (minimum, columns) = self.scaled(lattice, c)?.minimum()?;
        let (mut found, inverse) = (Vec::new(), c.inverse()?);
        for j in 0..columns.width() {
            let x = columns.column(j);
            found.push((self.norm(&x)?.mul(&inverse)?, x));
        }
        let least = found.iter().map(|(value, _)| value).min_by_key(|x| key(x));
        let value = (least.cloned()).ok_or_else(|| Error::internal("a lattice has no minimum"))?;
        found.retain(|(own, _)| *own == value);
        Ok(Shortest {
            minimum,
            value,
            vectors: found.into_iter().map(|(_, x)| x).collect(),
        })
    }
}

impl Shortest {
    /// Puts the values in an order.
    pub(super) fn key(&self) -> (BigRational, Vec<BigRational>) {
        (self.minimum.clone(), key(&self.value))
    }
}

fn key(x: &FieldElement) -> Vec<BigRational> {
    x.flat().entries().collect()
}

/// The entries of a rational matrix, by which matrices are put in an order.
pub(super) fn entries(matrix: &Matrix) -> Vec<BigRational> {
    matrix.flattened().vector(0).entries().collect()
}

/// The items with the least key.
pub(super) fn least<T, K: Ord>(items: Vec<T>, key: impl Fn(&T) -> K) -> Vec<T> {
    let keys = Vec::from_iter(items.iter().map(key));
    let least = keys.iter().min();
    let chosen = items.into_iter().zip(&keys).filter(|x| Some(x.1) == least);
    chosen.map(|(item, _)| item).collect()
}
