//! The neighbours of a right ideal of a quaternion order, at a prime outside the discriminant.

use super::ideal::{Ideal, scaled};
use super::kind::{eigenvalue, is_separable};
use super::order::Order;
use crate::linear::{IntegerMatrix, Vector};
use crate::{BigInt, Element, Error, FieldElement, FinitePlace, FractionalIdeal, Matrix, Result};

/// A random element serves with a probability of at least 1/4.
const ATTEMPTS: usize = 400;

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

impl Ideal {
    /// The first result of a test on random elements, of which a good part must pass it.
    pub(crate) fn find<T>(&self, test: impl Fn(&Element) -> Result<Option<T>>) -> Result<T> {
        let mut random = fastrand::Rng::with_seed(0);
        for _ in 0..ATTEMPTS {
            if let Some(found) = test(&self.random(&mut random)?)? {
                return Ok(found);
            }
        }
        Err(Error::Inconclusive(
            "no suitable element of a lattice was found".into(),
        ))
    }

    /// A combination of the basis with small coefficients.
    pub(crate) fn random(&self, random: &mut fastrand::Rng) -> Result<Element> {
        let coordinates = IntegerMatrix::random_column(self.flat().width(), random);
        let column = self.flat().mul(&coordinates)?;
        Ok(self.algebra().elements(&column).remove(0))
    }

    /// An invertible element that generates the ideal at a few primes, where it must be principal.
    /// `norm` is its reduced norm.
    pub(crate) fn local_generator(
        &self,
        norm: &FractionalIdeal,
        places: &[FinitePlace],
    ) -> Result<Element> {
        self.find(|x| {
            let own = x.reduced_norm()?;
            if own.is_zero() {
                return Ok(None);
            }
            let own = FractionalIdeal::principal(&own)?;
            for place in places {
                if own.valuation(place)? != norm.valuation(place)? {
                    return Ok(None);
                }
            }
            Ok(Some(x.clone()))
        })
    }
}
