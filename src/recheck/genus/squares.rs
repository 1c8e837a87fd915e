//! The square classes of a completion.

use std::rc::Rc;

use crate::recheck::prime::Prime;
use crate::recheck::ring::Ring;
use crate::recheck::{Name, PlaceId, Places, dyadic, fault, quaternion};
use crate::{BigInt, FieldElement, FinitePlace, Result};

/// The defect of a square. Sums of a few such numbers do not overflow.
pub(super) const INFINITE: i64 = 1 << 40;

/// The multiplicative group of the completion at a prime, modulo squares.
#[derive(Clone)]
pub(crate) struct SquareClasses {
    ring: Rc<Ring>,
    pub(super) prime: Rc<Prime>,
    pub(super) uniformizer: FieldElement,
    /// The valuation of 2.
    pub(super) e: i64,
}

impl SquareClasses {
    /// At the prime that has the name of this place.
    pub(crate) fn at(places: &Places, place: &FinitePlace) -> Result<Self> {
        let above = places.above([place.prime()])?;
        let name = Name::Finite(place.prime().clone(), place.generator().clone());
        let found: Option<&PlaceId> = places.find(&name, above.iter().map(|pair| &pair.0))?;
        let prime = above.iter().find(|pair| Some(&pair.0) == found);
        let prime = prime.ok_or_else(|| fault("a place is no prime"))?.1.clone();
        Ok(Self {
            ring: places.ring()?.clone(),
            uniformizer: prime.uniformizer()?,
            e: if prime.p == 2.into() { prime.e } else { 0 },
            prime,
        })
    }

    /// The valuation; [`INFINITE`] for 0.
    pub(crate) fn valuation(&self, x: &FieldElement) -> Result<i64> {
        Ok(self.prime.valuation(x)?.min(INFINITE))
    }

    /// Whether the Hilbert symbol (a, b) is −1.
    pub(crate) fn ramifies(&self, a: &FieldElement, b: &FieldElement) -> Result<bool> {
        match self.e {
            0 => quaternion::ramifies_tamely(&self.prime, a, b),
            _ => dyadic::ramifies(&self.ring, &self.prime, a, b),
        }
    }

    /// The greatest d for which a nonzero x is a square times an element of 1 + Pᵈ.
    pub(super) fn defect(&self, x: &FieldElement) -> Result<i64> {
        let (v, x) = self.prime.without_powers(x, 2)?;
        if v == 1 {
            return Ok(0);
        }
        let (mut root, half): (_, BigInt) = (x.field().zero(), self.prime.norm() / 2);
        loop {
            let error = x.sub(&root.mul(&root)?)?;
            let level = self.valuation(&error)?;
            if level >= 2 * self.e {
                // Now x is a square, or it defines the unramified extension.
                let is_square = !self.ramifies(&x, &self.uniformizer)?;
                return Ok(if is_square { INFINITE } else { 2 * self.e });
            } else if level % 2 == 1 {
                return Ok(level);
            }
            let unit = self.prime.leading(&error.div(&self.power(level)?)?)?.1;
            let digit = self.prime.lift(&unit.pow(half.clone())?)?;
            root = root.add(&digit.mul(&self.power(level / 2)?)?)?;
        }
    }

    pub(super) fn power(&self, n: i64) -> Result<FieldElement> {
        self.uniformizer.pow(n)
    }

    /// Integers whose residues are a basis over the prime field.
    fn digits(&self) -> Result<Vec<FieldElement>> {
        let basis = self.prime.residue_field.absolute_basis();
        basis.iter().map(|x| self.prime.lift(x)).collect()
    }

    /// An integer for each residue, where those are few.
    pub(super) fn residues(&self) -> Result<Vec<FieldElement>> {
        let mut all = vec![self.ring.field.zero()];
        for digit in self.digits()? {
            let (size, mut count) = (all.len(), BigInt::from(1));
            while count < self.prime.p {
                for i in all.len() - size..all.len() {
                    all.push(all[i].add(&digit)?);
                }
                count += 1;
            }
        }
        Ok(all)
    }

    /// Generators of the classes of 1 + Pⁿ, or of all units if n is not positive.
    pub(super) fn units(&self, n: i64) -> Result<Vec<FieldElement>> {
        let (field, mut found) = (&self.ring.field, Vec::new());
        for level in n.max(1)..=2 * self.e {
            for digit in self.digits()? {
                found.push(field.one().add(&digit.mul(&self.power(level)?)?)?);
            }
        }
        let mut random = fastrand::Rng::with_seed(0);
        while self.e == 0 && n <= 0 && found.is_empty() {
            let residue = self.prime.residue_field.random(&mut random, 0);
            let unit = self.prime.lift(&residue)?;
            if !residue.is_zero() && self.ramifies(&unit, &self.uniformizer)? {
                found.push(unit);
            }
        }
        Ok(found)
    }

    /// Generators of the norms from K_P(√d) in the group that some elements generate.
    pub(super) fn norms_among(
        &self,
        d: &FieldElement,
        generators: &[FieldElement],
    ) -> Result<Vec<FieldElement>> {
        let (mut norms, mut other) = (Vec::new(), None);
        for x in generators {
            match (self.ramifies(d, x)?, other) {
                (false, _) => norms.push(x.clone()),
                (true, None) => other = Some(x),
                (true, Some(y)) => norms.push(x.mul(y)?),
            }
        }
        Ok(norms)
    }
}
