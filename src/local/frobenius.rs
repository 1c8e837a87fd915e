//! Frobenius automorphisms from the polynomial of a cyclic extension.

use std::sync::Arc;

use super::known::Known;
use crate::Result;
use crate::context::Context;
use crate::field::{CyclicExtension, Field, FieldElement, FinitePlace, LeadingTerm, Polynomial};
use crate::linear::Vector;
use crate::pari::PrimeIdeal;

/// The polynomial f of L/K and its roots, ready to be reduced modulo primes of K.
pub(super) struct Frobenius {
    extension: CyclicExtension,
    /// The coefficients of f, then those of θ, σθ, …, on the integral basis of K.
    coefficients: Vec<Vector>,
    known: Known<PrimeIdeal, Option<usize>>,
}

impl Frobenius {
    pub(super) fn new(cx: &Context, extension: &CyclicExtension) -> Result<Arc<Self>> {
        let mut all = extension.polynomial().coefficients().to_vec();
        for root in extension.conjugates(&extension.field().generator())? {
            all.extend(root.coefficients());
        }
        Ok(Arc::new(Self {
            extension: extension.clone(),
            coefficients: extension.base().integral_basis(&cx.primes)?.columns(&all)?,
            known: Known::default(),
        }))
    }

    /// The k with θ^q ≡ σᵏθ modulo the place; `None` if the polynomial is of no use there.
    ///
    /// If there is such a k, the q-th power is injective modulo f. So f has no repeated root, the
    /// place is unramified, and σᵏ is its Frobenius.
    pub(super) fn at(&self, cx: &Context, place: &FinitePlace) -> Result<Option<usize>> {
        self.known.once(&place.ideal, || {
            let basis = self.extension.base().integral_basis(&cx.primes)?;
            let reduction = basis.reduce(&self.coefficients, &place.ideal)?;
            if reduction.terms.iter().any(|c| c.valuation < 0) {
                return Ok(None);
            }
            let residues: Vec<FieldElement> =
                reduction.terms.iter().map(LeadingTerm::residue).collect();
            let n = self.extension.degree();
            let (f, roots) = residues.split_at(n + 1);
            let ring = Field::quotient("theta", &Polynomial::new(&reduction.residue_field, f)?)?;
            let image = ring.generator().pow(place.norm())?.coefficients();
            Ok(roots.chunks(n).position(|root| root == image))
        })
    }
}
