//! The ideals of K that measure a lattice: indices, norms and discriminants.

use super::ambient::Ambient;
use super::ideal::{Ideal, multiples};
use super::order::Order;
use crate::lattice::Lattice;
use crate::linear::IntegerMatrix;
use crate::{Error, Field, FractionalIdeal, Matrix, Result};

/// So many elements are tried for the reduced norm in degree above 2.
const NORM_SAMPLES: usize = 200;

/// The ideal of K that some flat columns, not all zero, generate.
fn generated(field: &Field, columns: &Matrix) -> Result<FractionalIdeal> {
    let span = Lattice::spanned_by(columns)?;
    let span = multiples(&FractionalIdeal::whole(field)?, span.basis())?;
    let integers = field.known_integers()?;
    let basis = Lattice::spanned_by(&integers.inverse().mul(&span)?)?;
    let ideal = integers.nf.ideal_with_basis(&basis.basis().vectors())?;
    Ok(FractionalIdeal::of_integers(field, ideal))
}

impl<A: Ambient> Ideal<A> {
    /// The ideal that the determinants of its elements' coordinates generate. The Hermite basis
    /// is triangular over K too, and the blocks on its diagonal are ideals.
    fn volume(&self) -> Result<FractionalIdeal> {
        let (field, degree) = (self.field(), self.field().absolute_degree());
        let mut volume = FractionalIdeal::whole(field)?;
        for start in (0..self.flat().width()).step_by(degree) {
            let range = start..start + degree;
            let block = self.flat().select(range.clone()).select_rows(range);
            volume = volume.mul(&generated(field, &block)?)?;
        }
        Ok(volume)
    }

    /// The index of another lattice in this one, as an ideal of K. Its norm is the index of the
    /// groups. It is defined, and may be fractional, even if the other is not contained in this one.
    ///
    /// # Errors
    ///
    /// If the algebras differ.
    pub fn index(&self, other: &Self) -> Result<FractionalIdeal> {
        self.same_algebra(other)?.volume()?.div(&self.volume()?)
    }

    /// Its [`index`](Self::index) in its right order. For an ideal that is principal at each prime,
    /// in a central simple algebra of degree n, that is the n-th power of the reduced norm.
    ///
    /// # Errors
    ///
    /// Only if PARI fails.
    pub fn norm(&self) -> Result<FractionalIdeal> {
        self.right_order()?.index(self)
    }

    /// The ideal that the determinants det trd(xᵢ·xⱼ) of its elements generate.
    ///
    /// # Errors
    ///
    /// Only if PARI fails.
    pub fn discriminant(&self) -> Result<FractionalIdeal> {
        let form = self.lattice.products()?.reduced_trace_form()?;
        let of_basis = FractionalIdeal::principal(&form.determinant()?)?;
        self.volume()?.pow(2)?.mul(&of_basis)
    }
}

impl Ideal {
    /// The ideal that the reduced norms of its elements generate.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] if the degree is above 2 and the ideal is not principal at each prime.
    pub fn reduced_norm(&self) -> Result<FractionalIdeal> {
        if self.algebra().degree() != 2 {
            return self.norm_of_local_generators();
        }
        let values = [self.norm_gram()?.reshaped(1), self.basis_norms()?];
        generated(self.field(), &Matrix::beside(&values).flat())
    }

    /// The n-th power of each reduced norm lies in the norm, so elements that reach it suffice.
    fn norm_of_local_generators(&self) -> Result<FractionalIdeal> {
        let (algebra, norm) = (self.algebra(), self.norm()?);
        let (mut random, mut generators) = (fastrand::Rng::with_seed(0), Vec::new());
        if let Some(root) = norm.root(algebra.degree())? {
            for _ in 0..NORM_SAMPLES {
                let coordinates = IntegerMatrix::random_column(self.flat().width(), &mut random);
                let x = algebra.elements(&self.flat().mul(&coordinates)?).remove(0);
                let value = x.reduced_norm()?;
                if value.is_zero() {
                    continue;
                }
                generators.push(value);
                let found = FractionalIdeal::new(self.field(), &generators)?;
                if found == root {
                    return Ok(root);
                }
                generators = found.generators()?;
            }
        }
        Err(Error::Unsupported(
            "in degree above 2, the reduced norm is only supported for an ideal that is seen to be principal at each prime".into(),
        ))
    }
}

impl Order {
    /// The n-th root of the discriminant, in degree n. A quaternion order always has one.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the discriminant is no n-th power.
    pub fn reduced_discriminant(&self) -> Result<FractionalIdeal> {
        let (discriminant, n) = (self.discriminant()?, self.algebra().degree());
        discriminant.root(n)?.ok_or_else(|| {
            Error::Invalid(format!(
                "the discriminant {discriminant} of the order has no root of degree {n}"
            ))
        })
    }
}
