//! The quadratic characters of K* that tell whether an element can be the norm of a generator.

use num_integer::Integer;
use num_traits::Zero;

use super::square_classes::{square_class_rank, square_classes};
use super::unit_norms;
use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::linear::modp::{ModMatrix, Prime};
use crate::pari::PowerProduct;
use crate::{Error, Field, FieldElement, FinitePlace, Place, RealPlace, Result, order};

/// The signs at the ramified real places, and then the unit parts modulo squares at each prime where
/// Eichler's symbol is 0.
pub(super) struct Characters {
    field: Field,
    real: Vec<RealPlace>,
    finite: Vec<FinitePlace>,
    /// Generators of the values on the norms of the order's local units.
    local_norms: Vec<Vec<bool>>,
}

impl Order {
    /// The real places at which the algebra ramifies. Nothing is factored.
    pub(crate) fn ramified_real_places(&self) -> Result<Vec<RealPlace>> {
        let ramified = |(place, invariant): (Place, crate::Invariant)| match place {
            Place::Real(place) if !invariant.is_zero() => Some(place),
            _ => None,
        };
        let invariants = order::real_invariants(&self.lattice)?;
        Ok(invariants.into_iter().filter_map(ramified).collect())
    }
}

impl Characters {
    pub(super) fn of(cx: &Context, order: &Order) -> Result<Self> {
        let mut found = Self {
            field: order.field().clone(),
            real: order.ramified_real_places()?,
            finite: unit_norms::residually_ramified(cx, order)?,
            local_norms: Vec::new(),
        };
        for place in &found.finite {
            for class in square_classes(cx, place, &unit_norms::generators(order, place)?)? {
                found.local_norms.push(found.placed(place, &class));
            }
        }
        found.local_norms.sort();
        found.local_norms.dedup();
        Ok(found)
    }

    /// The number of characters.
    pub(super) fn rank(&self) -> usize {
        let ranks = self.finite.iter().map(|place| square_class_rank(place) - 1);
        self.real.len() + ranks.sum::<usize>()
    }

    pub(super) fn finite(&self) -> &[FinitePlace] {
        &self.finite
    }

    pub(super) fn places(&self) -> Vec<Place> {
        let finite = self.finite.iter().cloned().map(Place::Finite);
        let real = self.real.iter().cloned().map(Place::Real);
        finite.chain(real).collect()
    }

    pub(super) fn of_local_norms(&self) -> &[Vec<bool>] {
        &self.local_norms
    }

    /// The values on the idele that has this square class at one prime, and is 1 elsewhere.
    fn placed(&self, place: &FinitePlace, class: &[bool]) -> Vec<bool> {
        let mut values = vec![false; self.real.len()];
        for own in &self.finite {
            match own == place {
                true => values.extend(&class[1..]),
                false => values.extend(vec![false; square_class_rank(own) - 1]),
            }
        }
        values
    }

    /// The values on the idele that is x at one prime, and 1 elsewhere.
    pub(super) fn of_idele(
        &self,
        cx: &Context,
        place: &FinitePlace,
        x: &FieldElement,
    ) -> Result<Vec<bool>> {
        let classes = square_classes(cx, place, std::slice::from_ref(x))?;
        Ok(self.placed(place, &classes[0]))
    }

    /// The values on an element of K, which is not multiplied out.
    pub(super) fn of_product(&self, cx: &Context, x: &PowerProduct) -> Result<Vec<bool>> {
        let integers = self.field.integers(&cx.primes)?;
        let odd = x.factors.iter().filter(|(_, k)| k.is_odd());
        let factors = odd.map(|(x, _)| integers.element(&self.field, x));
        let factors: Vec<_> = factors.collect::<Result<_>>()?;
        let mut values = vec![false; self.real.len()];
        for x in factors.iter().filter(|_| !self.real.is_empty()) {
            let signs = x.signs()?;
            for (value, place) in values.iter_mut().zip(&self.real) {
                *value ^= signs[place.index] < 0;
            }
        }
        for place in &self.finite {
            let classes = square_classes(cx, place, &factors)?;
            let sum = |i: usize| classes.iter().fold(false, |sum, class| sum ^ class[i]);
            values.extend((1..square_class_rank(place)).map(sum));
        }
        Ok(values)
    }

    /// Fundamental units whose product with x has the values of a norm of local units. They must
    /// exist, and none is taken if x has such values already.
    pub(super) fn correcting_units(
        &self,
        cx: &Context,
        x: &PowerProduct,
    ) -> Result<Vec<PowerProduct>> {
        let mut units = self.field.integers(&cx.primes)?.bnf()?.s_units(&[])?;
        units.reverse();
        let mut columns = self.local_norms.clone();
        for unit in &units {
            columns.push(self.of_product(cx, unit)?);
        }
        let target = self.matrix(&[self.of_product(cx, x)?]);
        let Some(solution) = self.matrix(&columns).solve(&target)? else {
            return Err(Error::internal("a trivial class has no generator"));
        };
        let exponents = &solution.column(0)[self.local_norms.len()..];
        let chosen = units.into_iter().zip(exponents).filter(|(_, k)| **k == 1);
        Ok(chosen.map(|(unit, _)| unit).collect())
    }

    fn matrix(&self, columns: &[Vec<bool>]) -> ModMatrix {
        let words = columns.iter().flatten().map(|&x| u32::from(x)).collect();
        ModMatrix::from_words(&Prime::new(&2.into()), self.rank(), columns.len(), words)
    }
}
