//! An order as the matrices over O_K/Pᵏ.

use super::action::{Frame, trace_against};
use super::idempotent;
use super::images::Images;
use super::truncation::Truncation;
use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::error::{require, require_relation};
use crate::field::Primes;
use crate::syntax::limits::require_within;
use crate::{Algebra, Element, Error, FinitePlace, Matrix, Result};

/// The greatest length in bits of pᵏ, for the rational prime p below P.
const MAX_MODULUS_BITS: f64 = 100_000.0;
/// The same for the images of a basis of the order, all together.
const MAX_TOTAL_BITS: f64 = 200_000_000.0;

/// A map from an order O onto Mₙ(O_K/Pᵏ), with the kernel Pᵏ·O.
///
/// It has been checked by exact arithmetic to be onto, and multiplicative modulo Pᵏ.
#[derive(Clone, Debug)]
pub struct LocalSplitting {
    order: Order,
    place: FinitePlace,
    precision: usize,
    images: Images,
}

/// Refuses a prime of another field, and a precision of 0 or past the limits.
pub(crate) fn require_precision(algebra: &Algebra, place: &FinitePlace, k: usize) -> Result<()> {
    let is_own = place.generator().field() == algebra.centre();
    require(is_own, || "the prime is not one of the algebra's centre")?;
    require(k > 0, || "the precision must be positive")?;
    let numbers = (algebra.absolute_dimension() as f64).powi(2);
    let bits = MAX_MODULUS_BITS.min(MAX_TOTAL_BITS / numbers);
    let limit = ((bits / place.prime().bits() as f64) as usize).max(1);
    require_within(k, limit, || {
        format!("the precision is at most {limit} for this prime and this algebra")
    })
}

impl LocalSplitting {
    /// For an order whose discriminant is prime to P.
    ///
    /// The generators may have poles at P, and the order may have denominators in terms of them.
    /// Both cost precision. How much is found out modulo P, where trials are cheap.
    pub(super) fn find(
        cx: &Context,
        order: &Order,
        place: &FinitePlace,
        precision: usize,
    ) -> Result<Self> {
        let algebra = order.algebra();
        let at = Truncation::new(algebra.centre(), place, &cx.primes)?;
        let e = idempotent::modulo_prime(cx, &at, order)?;
        let independent = |columns: &Matrix| at.residues(columns)?.independent_columns();
        let frame = Frame::choose(&trace_against(&e)?, &order.basis(), independent)?;
        let (mut k, mut extra) = (1, 0);
        loop {
            let trace = trace_against(&idempotent::lifted(cx, &at, order, &e, k + 2 * extra)?)?;
            let (gram, pairings) = frame.pairings(algebra, &trace)?;
            let inverse = at.inverse(&gram, k + 2 * extra)?;
            let image = |pairing| at.reduced(&inverse.mul(pairing)?, k + extra);
            let images = pairings.iter().map(image).collect::<Result<_>>()?;
            match Self::checked(cx, order, place, k, images) {
                Ok(found) if k == precision => return Ok(found),
                Ok(_) => k = precision,
                Err(Error::BrokenRelation(_)) => extra += extra.div_ceil(2).max(1),
                Err(error) => return Err(error),
            }
            if extra as f64 * place.prime().bits() as f64 > 10.0 * MAX_MODULUS_BITS {
                return Err(Error::Inconclusive(
                    "the denominators of the order at the prime cost too much precision".into(),
                ));
            }
        }
    }

    /// The map with these images of the written generators; [`Error::BrokenRelation`] if it is none.
    pub(crate) fn checked(
        cx: &Context,
        order: &Order,
        place: &FinitePlace,
        precision: usize,
        images: Vec<Matrix>,
    ) -> Result<Self> {
        let (algebra, basis) = (order.algebra(), order.basis());
        cx.step("checking the local splitting", algebra.centre())?;
        let at = Truncation::new(algebra.centre(), place, &cx.primes)?;
        let images = Images::new(algebra, images)?;
        let columns = images.columns(&basis)?;
        let pole = "an element of the order has an image with a pole at the prime";
        require_relation(at.pole(&columns)? == 0, pole)?;
        let factors = generating_pair(&at, &basis, &at.residues(&columns)?)?;
        require_relation(
            (at.congruent(&images.defects(&factors, &basis)?, precision)?).is_zero(),
            "the images do not multiply rightly to this precision",
        )?;
        Ok(Self {
            order: order.clone(),
            place: place.clone(),
            precision,
            images,
        })
    }

    /// The order that it maps from.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The prime P.
    pub fn place(&self) -> &FinitePlace {
        &self.place
    }

    /// The exponent k.
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// Matrices over K for the generators in which the algebra is written. They may have poles at P,
    /// and carry as much more precision as their words need to be right modulo Pᵏ on the order.
    pub fn images(&self) -> &[Matrix] {
        self.images.generators()
    }

    /// The image of an element, as a matrix over the integers of K that is reduced modulo Pᵏ.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless the element lies in the order, apart from denominators prime to P.
    pub fn apply(&self, x: &Element) -> Result<Matrix> {
        Ok(self.apply_all(std::slice::from_ref(x))?.swap_remove(0))
    }

    /// The same for any number of elements.
    pub(crate) fn apply_all(&self, elements: &[Element]) -> Result<Vec<Matrix>> {
        let at = self.truncation()?;
        let reduced = |(x, image): (&Element, Matrix)| {
            require(at.pole(&image)? == 0, || {
                format!(
                    "{x} is not in the order at this prime: multiply it by a power of {}",
                    self.place.prime()
                )
            })?;
            at.reduced(&image, self.precision)
        };
        let images = self.images.of(elements)?;
        elements.iter().zip(images).map(reduced).collect()
    }

    /// Whether two matrices of one size agree modulo Pᵏ.
    pub(crate) fn agree(&self, x: &Matrix, y: &Matrix) -> Result<bool> {
        let difference = self.truncation()?.congruent(&x.sub(y)?, self.precision)?;
        Ok(difference.is_zero())
    }

    fn truncation(&self) -> Result<Truncation<'_>> {
        Truncation::new(self.images.field(), &self.place, &Primes::default())
    }
}

/// Elements of the order that go to a matrix unit and to the cyclic shift modulo P. These generate
/// all matrices over O_K/Pᵏ, by Nakayama's lemma. `residues` are the images of the basis.
fn generating_pair(at: &Truncation, basis: &[Element], residues: &Matrix) -> Result<Vec<Element>> {
    let (field, n) = (at.residue_field(), basis[0].algebra().degree());
    let fault = "the order does not map onto all matrices modulo the prime";
    require_relation(residues.rank()? == n * n, fault)?;
    let is_one = |t: usize, which| [t == 0, t % n == (t / n + 1) % n][which];
    let wanted = Matrix::from_fn(field, n * n, 2, |t, which: usize| {
        field.integer(u8::from(is_one(t, which)))
    });
    let found = (residues.solve(&wanted)?).ok_or_else(|| Error::internal(fault))?;
    let element = |column: &Vec<_>| Element::combination(&at.lift(column)?, basis);
    found.columns().iter().map(element).collect()
}
