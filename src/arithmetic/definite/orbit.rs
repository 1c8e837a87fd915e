//! A root of a polynomial of large discriminant, by a walk through the orders that hold one.

use super::canonical::{Type, presentation};
use super::forms::NormForms;
use crate::arithmetic::genus;
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::kind::{eigenvalue, is_separable};
use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::lattice::Lattice;
use crate::{Element, FieldElement, FractionalIdeal, Matrix, Polynomial, Result, local};

/// The walk multiplies by the primes of K(x) above so many primes of K.
const SPLIT_PRIMES: usize = 12;

/// A root x in the left order of an ideal I. The ideals of K(x) act on such I, and for a large
/// discriminant their left orders soon run through all types.
pub(super) struct Orbit<'a> {
    cx: &'a Context<'a>,
    forms: NormForms,
    /// The type of the order that is to hold a root, and its basis.
    goal: (Type, Matrix),
    x: Element,
    ideal: Ideal,
    /// Primes that split in K(x), each with one of the two eigenvalues of x there.
    primes: Vec<(FractionalIdeal, FieldElement)>,
    random: fastrand::Rng,
}

impl<'a> Orbit<'a> {
    /// `None` if the local conditions allow no root.
    pub(super) fn new(
        cx: &'a Context,
        order: &Order,
        f: &Polynomial,
        optimal: bool,
    ) -> Result<Option<Self>> {
        let Some((x, ideal)) = genus::holding_ideal(cx, order, f, optimal)? else {
            return Ok(None);
        };
        let (discriminant, mut primes) = (order.discriminant()?, Vec::new());
        for place in local::small_places(cx, order.field()) {
            let place = place?;
            if primes.len() == 2 * SPLIT_PRIMES {
                break;
            } else if discriminant.valuation(&place)? == 0
                && is_separable(&x, &place)?
                && let Some(root) = eigenvalue(&x, &place)?
            {
                let (prime, other) = (
                    FractionalIdeal::of_place(&place)?,
                    x.reduced_trace()?.sub(&root)?,
                );
                primes.extend([(prime.clone(), root), (prime, other)]);
            }
        }
        let forms = NormForms::of(order)?;
        Ok(Some(Self {
            cx,
            goal: presentation(&forms, order)?,
            forms,
            x,
            ideal,
            primes,
            random: fastrand::Rng::with_seed(0),
        }))
    }

    /// A root in the order, if one of so many further steps meets its type.
    pub(super) fn walk(&mut self, steps: u64) -> Result<Option<Element>> {
        let algebra = self.x.algebra().clone();
        for _ in 0..steps {
            self.cx
                .step("the orders that hold a root", algebra.centre())?;
            self.shorten()?;
            let (own, basis) = presentation(&self.forms, &self.ideal.left_order()?)?;
            if own == self.goal.0 {
                let column = Element::matrix_of(std::slice::from_ref(&self.x));
                let image = self.goal.1.mul(&basis.left_divide(&column)?)?;
                return Ok(algebra.elements(&image).pop());
            }
            let Some((prime, root)) = self.random.choice(&self.primes) else {
                break;
            };
            self.ideal = self.ideal.times_prime_above(prime, &self.x, root)?;
        }
        Ok(None)
    }

    /// Divides I by one of its short elements, and conjugates x to match.
    fn shorten(&mut self) -> Result<()> {
        let lattice = Lattice::with_basis(self.ideal.flat());
        let reduced = self.forms.scaled(&lattice, &self.ideal.field().one())?;
        let y = self
            .x
            .algebra()
            .elements(&reduced.basis.column(0))
            .remove(0);
        let inverse = y.inverse()?;
        self.ideal = self.ideal.left_multiple(&inverse)?;
        self.x = inverse.mul(&self.x)?.mul(&y)?;
        Ok(())
    }
}
