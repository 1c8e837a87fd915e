//! The neighbours of a right ideal of a quaternion order, at a prime outside the discriminant.

use super::ideal::{Ideal, scaled};
use super::kind::{eigenvalue, is_separable};
use super::order::Order;
use crate::linear::Vector;
use crate::{BigInt, Element, FieldElement, FinitePlace, FractionalIdeal, Matrix, Result};

/// The N(P) + 1 right ideals of norm P in an order O. They are z·O + P·O, for z = `first` and for
/// z = `second` + λ·`first`, where λ runs through the residues.
pub(crate) struct Neighbours {
    order: Order,
    place: FinitePlace,
    prime: FractionalIdeal,
    prime_generators: Vec<FieldElement>,
    first: Element,
    second: Element,
}

impl Neighbours {
    /// The prime must not divide the discriminant.
    pub(crate) fn new(order: &Order, place: &FinitePlace) -> Result<Self> {
        let prime = FractionalIdeal::of_place(place)?;
        let first = order.find(|x| {
            let root = eigenvalue(x, place)?;
            match root {
                Some(root) if is_separable(x, place)? => {
                    x.sub(&order.algebra().scalar(&root)?).map(Some)
                }
                _ => Ok(None),
            }
        })?;
        let mut found = Self {
            order: order.clone(),
            place: place.clone(),
            prime_generators: prime.generators()?,
            prime,
            second: first.clone(),
            first,
        };
        let line = found.below(order, &found.first)?;
        found.second = order.find(|x| {
            let product = x.mul(&found.first)?;
            Ok((!line.contains(&product)?).then_some(product))
        })?;
        Ok(found)
    }

    /// The z of the ideal with this number, which is at most N(P).
    pub(crate) fn zero_divisor(&self, number: usize) -> Result<Element> {
        let Some(mut rest) = number.checked_sub(1).map(BigInt::from) else {
            return Ok(self.first.clone());
        };
        let field = self.order.field();
        let mut digits = Vec::new();
        for pivot in self.prime.diagonal() {
            let base = pivot.to_integer();
            digits.push(&rest % &base);
            rest /= base;
        }
        let residue = (field.known_integers()?).element(field, &Vector::new(&digits))?;
        self.second.add(&self.first.scale(&residue)?)
    }

    /// x·O + P·I, for x in I.
    pub(crate) fn below(&self, ideal: &Ideal, x: &Element) -> Result<Ideal> {
        let multiples = self.order.left_multiples(&ideal.column(x)?)?;
        let smaller = scaled(&self.prime_generators, ideal.flat())?;
        let coordinates = ideal.coordinates(&Matrix::beside([&smaller, &multiples]))?;
        ideal.sublattice(&coordinates.hermite_modulo(self.place.prime())?)
    }

    /// The neighbours of a right ideal I that is principal at P, by their numbers. They are the right
    /// ideals in I of the norm P·nrd(I), for the given `norm` nrd(I).
    pub(crate) fn of<'a>(
        &'a self,
        ideal: &'a Ideal,
        norm: &FractionalIdeal,
    ) -> Result<impl Fn(usize) -> Result<Ideal> + use<'a>> {
        let generator = ideal.local_generator(norm, std::slice::from_ref(&self.place))?;
        Ok(move |number| self.below(ideal, &generator.mul(&self.zero_divisor(number)?)?))
    }
}
