//! The reduced ideal of a class, over any totally real field.

use std::collections::HashMap;
use std::sync::Mutex;

use super::canonical::{Type, presentation};
use super::classifier::{Classifier, Weighted};
use super::forms::{NormForms, entries, least};
use super::narrow::Narrow;
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::neighbours::Neighbours;
use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::lattice::Lattice;
use crate::linear::IntegerMatrix;
use crate::{
    BigInt, Element, Error, FieldElement, FinitePlace, FractionalIdeal, Matrix, Result, ensure,
};

/// Write nrd(I) = c·𝔞, where 𝔞 is fixed in its narrow class and c is totally positive. The c modulo
/// squares of units, with the shortest x for each Tr(nrd(x)/c), give ideals x̄·I/c that depend on the
/// class alone. The least of them is its reduced ideal.
#[derive(Clone)]
pub(super) struct General {
    order: Order,
    forms: NormForms,
    narrow: Narrow,
}

/// An integral ideal, whose reduced norm is `scalar`·`rest`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Reduced {
    pub(super) ideal: Ideal,
    scalar: FieldElement,
    rest: FractionalIdeal,
}

pub(super) struct Step {
    neighbours: Neighbours,
    prime: FractionalIdeal,
    /// For each 𝔞 that was met, how 𝔞·P splits.
    products: Mutex<HashMap<FractionalIdeal, (FieldElement, FractionalIdeal)>>,
}

/// One of the ideals x̄·I/c, in coordinates on the order.
struct Candidate {
    hermite: IntegerMatrix,
    inverse: Matrix,
    /// The x̄/c that give it.
    multipliers: Vec<Matrix>,
}

impl Candidate {
    /// Adds the ideal with this basis, which holds `modulus`. All have one index, so an inclusion
    /// shows that it is there already.
    fn record(
        all: &mut Vec<Self>,
        basis: &IntegerMatrix,
        modulus: &BigInt,
        multiplier: Matrix,
    ) -> Result<()> {
        let basis = basis.reduced(modulus)?;
        for known in all.iter_mut() {
            if known.inverse.mul(&basis)?.is_integral() {
                known.multipliers.push(multiplier);
                return Ok(());
            }
        }
        let hermite = basis.hermite_modulo(modulus)?;
        all.push(Self {
            inverse: hermite.hermite_inverse(modulus)?.over(modulus.clone())?,
            hermite,
            multipliers: vec![multiplier],
        });
        Ok(())
    }
}

impl General {
    pub(super) fn new(order: &Order, narrow: Narrow) -> Result<Self> {
        Ok(Self {
            order: order.clone(),
            forms: NormForms::of(order)?,
            narrow,
        })
    }

    /// The reduced ideal in the class of an ideal of the norm c·`rest`, and all the multipliers
    /// x̄/c that take it there, modulo the centre.
    fn reduce(
        &self,
        ideal: &Ideal,
        c: &FieldElement,
        rest: &FractionalIdeal,
    ) -> Result<(Reduced, Vec<Matrix>)> {
        let (lattice, mut found) = (Lattice::with_basis(ideal.flat()), Vec::new());
        for unit in &self.narrow.positive_units {
            let c = c.mul(unit)?;
            found.push((self.forms.shortest(&lattice, &c)?, c));
        }
        let found = least(found, |(shortest, _)| shortest.key());
        let none = || Error::internal("a class has no reduced ideal");
        let scalar = found.first().ok_or_else(none)?.0.value.clone();
        let norm = FractionalIdeal::principal(&scalar)?.mul(rest)?;
        let modulus = norm.diagonal()[0].to_integer();
        let mut candidates: Vec<Candidate> = Vec::new();
        for (shortest, c) in &found {
            let over = c.inverse()?.multiplication_matrix()?;
            for x in &shortest.vectors {
                let multiplier = over.blockwise(&self.forms.conjugate(x)?)?;
                let basis = self
                    .order
                    .coordinates(&ideal.left_multiples(&multiplier)?)?;
                Candidate::record(&mut candidates, &basis, &modulus, multiplier)?;
            }
        }
        let best = least(candidates, |own| entries(&own.hermite)).pop();
        let best = best.ok_or_else(none)?;
        let reduced = Reduced {
            ideal: self.order.sublattice(&best.hermite)?,
            scalar,
            rest: rest.clone(),
        };
        Ok((reduced, best.multipliers))
    }

    fn reduce_any(&self, cx: &Context, ideal: &Ideal) -> Result<(Reduced, Vec<Matrix>)> {
        let (c, rest) = self.narrow.split(cx, &ideal.reduced_norm()?)?;
        self.reduce(ideal, &c, &rest)
    }

    /// The units of the left order of an ideal, one from each class modulo the centre but that of 1.
    pub(super) fn units(&self, cx: &Context, ideal: &Ideal) -> Result<Vec<Element>> {
        let multipliers = self.reduce_any(cx, ideal)?.1;
        let multipliers = self.order.algebra().elements(&Matrix::beside(&multipliers));
        let inverse = multipliers[0].inverse()?;
        let unit = |x: &Element| {
            let unit = inverse.mul(x)?;
            ensure(ideal.has_left_unit(&unit)?, "a unit is none")?;
            Ok(unit)
        };
        multipliers[1..].iter().map(unit).collect()
    }
}

impl Reduced {
    fn norm(&self) -> Result<FractionalIdeal> {
        FractionalIdeal::principal(&self.scalar)?.mul(&self.rest)
    }
}

impl Classifier for General {
    type Class = Reduced;
    type Type = Type;
    type Step = Step;
    const BATCH: usize = 1;

    fn classify(&self, cx: &Context, ideal: &Ideal) -> Result<Weighted<Reduced>> {
        let (reduced, multipliers) = self.reduce_any(cx, ideal)?;
        Ok((reduced, multipliers.len()))
    }

    fn step(&self, place: &FinitePlace) -> Result<Step> {
        Ok(Step {
            neighbours: Neighbours::new(&self.order, place)?,
            prime: FractionalIdeal::of_place(place)?,
            products: Mutex::default(),
        })
    }

    fn neighbours<'a>(
        &'a self,
        cx: &Context,
        class: &'a Reduced,
        step: &'a Step,
    ) -> Result<impl Fn(usize) -> Result<Weighted<Reduced>> + 'a> {
        let poisoned = |_| Error::internal("a table of ideals was left unfinished");
        let mut products = step.products.lock().map_err(poisoned)?;
        if !products.contains_key(&class.rest) {
            let split = self.narrow.split(cx, &class.rest.mul(&step.prime)?)?;
            products.insert(class.rest.clone(), split);
        }
        let (factor, rest) = products[&class.rest].clone();
        drop(products);
        let c = class.scalar.mul(&factor)?;
        let neighbour = step.neighbours.of(&class.ideal, &class.norm()?)?;
        Ok(move |number| {
            let (reduced, multipliers) = self.reduce(&neighbour(number)?, &c, &rest)?;
            Ok((reduced, multipliers.len()))
        })
    }

    fn type_of(&self, class: &Reduced) -> Result<Type> {
        Ok(presentation(&self.forms, &class.ideal.left_order()?)?.0)
    }

    fn generators(&self, classes: &[Reduced]) -> Result<Vec<Vec<Element>>> {
        let pair = |class: &Reduced| {
            let lattice = Lattice::with_basis(class.ideal.flat());
            let reduced = self.forms.scaled(&lattice, &class.scalar)?;
            self.order
                .two_generators_among(&class.ideal, &reduced.basis)
        };
        classes.iter().map(pair).collect()
    }
}
