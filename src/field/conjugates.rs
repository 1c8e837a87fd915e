//! The roots of a number field's polynomial in the field itself.

use super::{Field, FieldElement, Polynomial};
use crate::Result;
use crate::pari::routines::polynomial;
use crate::pari::{Bits, Variable};

impl Polynomial {
    /// For a monic integral irreducible polynomial over Q with a root θ, the g for which g(θ) is a
    /// root too. They are not checked.
    pub(crate) fn conjugates(&self) -> Result<Vec<Self>> {
        let all = polynomial::nfgaloisconj(&self.to_pari(Variable::X)?, 0, None, Bits(128))?;
        all.entries()
            .map(|g| Self::from_pari(self.field(), &g))
            .collect()
    }
}

impl Field {
    /// What [`Polynomial::roots_in`] gives for the field's own polynomial f, in the same order unless they are evident.
    /// Faster methods go first, and count only if they show all the roots.
    pub(super) fn own_roots(&self, f: &Polynomial) -> Result<Vec<FieldElement>> {
        if let Some(roots) = self.evident_roots(f)? {
            return Ok(roots);
        }
        let mut keyed = Vec::new();
        for root in self.proposed_roots(f)? {
            if f.evaluate(&root)?.is_zero() {
                let coefficients = root.in_y()?.coefficients(Variable::Y);
                let from_top = coefficients.iter().rev().map(|c| c.to_rational());
                let from_top = from_top.collect::<Result<Vec<_>, _>>()?;
                keyed.push(((from_top.len(), from_top), root));
            }
        }
        keyed.sort_by(|x, y| x.0.cmp(&y.0));
        keyed.dedup();
        match keyed.len() == f.degree() {
            true => Ok(keyed.into_iter().map(|(_, root)| root).collect()),
            false => f.roots_in(self),
        }
    }

    fn proposed_roots(&self, f: &Polynomial) -> Result<Vec<FieldElement>> {
        let (base, theta) = (self.base(), self.generator());
        if f.degree() == 3 {
            // The other two roots differ by √D/f′(θ), for the discriminant D = −N(f′(θ)).
            let slope = f.derivative()?.evaluate(&theta)?;
            let square = Polynomial::new(base, &[slope.norm_to_base()?, base.zero(), base.one()])?;
            let (sum, inverse) = (f.coefficient(2).add(&theta)?.neg(), slope.inverse()?);
            let other = |root: &FieldElement| root.mul(&inverse)?.add(&sum)?.div(&base.integer(2));
            let roots = square.roots_in(base)?;
            return roots.iter().map(other).chain([Ok(theta.clone())]).collect();
        }
        if !base.is_rationals() {
            return Ok(Vec::new());
        }
        // θ has degree 1 in the primitive element.
        let (minimal, theta) = (&self.absolute()?.polynomial, theta.in_y()?);
        let images = polynomial::nfgaloisconj(minimal, 0, None, Bits(64))?.entries();
        images
            .map(|y| self.element_in_y(&polynomial::poleval(&theta, &y)?))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Field, NumberField, Polynomial};

    #[test]
    fn own_roots_are_those_that_factoring_finds() {
        let number_field = |text| Field::from(NumberField::parse(text).unwrap());
        let k = number_field("w^2 + w + 1");
        let kummer = Polynomial::new(&k, &[k.integer(-2), k.zero(), k.zero(), k.one()]).unwrap();
        for (field, count) in [
            (number_field("z^3 - 2"), 1),
            (number_field("8*z^3 - 6*z + 1"), 3),
            (number_field("z^4 - 2"), 2),
            (number_field("z^4 - 10*z^2 + 1"), 4),
            (
                number_field("32*z^5 + 16*z^4 - 32*z^3 - 12*z^2 + 6*z + 1"),
                5,
            ),
            (number_field("z^6 + 108"), 6),
            (Field::quotient("t", &kummer).unwrap(), 3),
        ] {
            let f = field.polynomial().unwrap();
            let roots = field.own_roots(f).unwrap();
            assert_eq!(roots, f.roots_in(&field).unwrap(), "{field}");
            assert_eq!(roots.len(), count);
            if count == f.degree() {
                assert_eq!(field.proposed_roots(f).unwrap().len(), count);
            }
        }
    }
}
