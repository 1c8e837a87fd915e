//! What the searches for a generator share.

use super::space::Space;
use crate::algebra::Form;
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::linear::Vector;
use crate::{Element, FieldElement, FinitePlace, Matrix, Place, Result, local};

/// A principal right ideal of an order, with the reduced norm of one of its generators.
pub(super) struct Problem<'a> {
    pub(super) cx: &'a Context<'a>,
    pub(super) space: Space<'a>,
    pub(super) order: &'a Order,
    pub(super) ideal: &'a Ideal,
    pub(super) norm: FieldElement,
    /// A basis of the ideal, as flat columns, that is reduced for the length relative to that norm.
    pub(super) basis: Matrix,
}

impl<'a> Problem<'a> {
    pub(super) fn new(
        cx: &'a Context<'a>,
        space: Space<'a>,
        order: &'a Order,
        ideal: &'a Ideal,
        norm: FieldElement,
    ) -> Result<Self> {
        Ok(Self {
            basis: space.reduce(ideal.flat(), &norm)?,
            cx,
            space,
            order,
            ideal,
            norm,
        })
    }

    /// nrd(x) over the norm of a generator. It is an integer for x in the ideal.
    pub(super) fn relative_norm(&self, x: &Element) -> Result<FieldElement> {
        x.reduced_norm()?.div(&self.norm)
    }

    /// An element of the ideal whose coordinates on the reduced basis are at most `bound` in size.
    pub(super) fn random(&self, random: &mut fastrand::Rng, bound: i64) -> Result<Element> {
        let coordinates = Vector::new((0..self.basis.width()).map(|_| random.i64(-bound..=bound)));
        let flat = self.basis.apply(&coordinates)?;
        Ok(Element::new(self.ideal.algebra(), flat))
    }

    /// The primes at which the algebra ramifies. Only the discriminant of the order is factored.
    pub(super) fn ramified_primes(&self) -> Result<Vec<FinitePlace>> {
        let [a, b] = self.space.squares();
        let mut ramified = Vec::new();
        for (place, _) in (self.order.reduced_discriminant()?).factors(&self.cx.primes)? {
            let at = [Place::Finite(place.clone())];
            if local::hilbert_symbols(self.cx, a, std::slice::from_ref(b), &at)?[0][0] {
                ramified.push(place);
            }
        }
        Ok(ramified)
    }

    pub(super) fn is_split(&self) -> Result<bool> {
        if let Form::Matrix(_) = self.order.algebra().form() {
            return Ok(true);
        }
        Ok(self.order.ramified_real_places()?.is_empty() && self.ramified_primes()?.is_empty())
    }
}
