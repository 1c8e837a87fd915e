//! What a quaternion order is at one prime.

use super::ideal::Ideal;
use super::order::Order;
use crate::{BigRational, Element, Error, FieldElement, FinitePlace, FractionalIdeal, Result};

/// The quotient of a quaternion order by its radical at a prime with the residue field k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Residue {
    /// M₂(k). The prime does not divide the discriminant.
    Matrices,
    /// k × k, as for an Eichler order that is not maximal. Eichler's symbol is 1.
    Split,
    /// The quadratic extension of k. Eichler's symbol is −1.
    Inert,
    /// k. Eichler's symbol is 0.
    Ramified,
}

impl Residue {
    /// Eichler's symbol, at a prime of the discriminant.
    pub(crate) fn symbol(self) -> Option<i64> {
        match self {
            Self::Matrices => None,
            Self::Split => Some(1),
            Self::Inert => Some(-1),
            Self::Ramified => Some(0),
        }
    }
}

impl Order {
    /// The two-sided ideal that is the Jacobson radical at P, and the order itself elsewhere. It
    /// consists of the x for which nrd(x) and all trd(x·ȳ) lie in P.
    pub(crate) fn radical(&self, place: &FinitePlace) -> Result<Ideal> {
        let prime = FractionalIdeal::of_place(place)?;
        let orthogonal = self.kernel_modulo(&self.norm_gram()?, &prime)?;
        // There the norm is additive modulo P.
        orthogonal.kernel_modulo(&orthogonal.basis_norms()?, &prime)
    }

    pub(crate) fn residue(&self, place: &FinitePlace) -> Result<Residue> {
        let size = self.index(&self.radical(place)?)?.norm();
        let has_dimension = |d: u32| size == BigRational::from(place.norm().pow(d));
        if has_dimension(4) {
            return Ok(Residue::Matrices);
        } else if has_dimension(1) {
            return Ok(Residue::Ramified);
        }
        for x in self.basis() {
            if is_separable(&x, place)? {
                return Ok(match eigenvalue(&x, place)? {
                    Some(_) => Residue::Split,
                    None => Residue::Inert,
                });
            }
        }
        Err(Error::internal("a residue ring is not separable"))
    }
}

/// Whether the characteristic polynomial of an integral quaternion has distinct roots modulo P.
pub(crate) fn is_separable(x: &Element, place: &FinitePlace) -> Result<bool> {
    let discriminant = x.characteristic_polynomial()?.discriminant()?;
    Ok(!FractionalIdeal::of_place(place)?.contains(&discriminant)?)
}

/// An integer of K that is a root of that polynomial modulo P, if there is one.
pub(crate) fn eigenvalue(x: &Element, place: &FinitePlace) -> Result<Option<FieldElement>> {
    let (field, f) = (x.algebra().centre(), x.characteristic_polynomial()?);
    let integers = field.known_integers()?;
    let columns = integers.columns(field, f.coefficients())?;
    let root = integers.nf.polynomial_root_modulo(&columns, &place.ideal)?;
    root.map(|root| integers.element(field, &root)).transpose()
}
