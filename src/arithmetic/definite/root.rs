//! A root of a quadratic polynomial in an order, as a vector of its ternary lattice.

use super::forms::NormForms;
use super::orbit::Orbit;
use super::planes::Planes;
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::lattice::DefiniteLattice;
use crate::{
    BigRational, Element, Error, FieldElement, FractionalIdeal, Matrix, Place, Polynomial, Result,
    order,
};

/// The enumeration gets 2ᵏ lines for each of these k in turn, and the last takes minutes.
const ROUNDS: [u32; 6] = [20, 23, 26, 28, 30, 32];
/// An enumeration that cannot end gets only so many.
const FEW_LINES: u64 = 1 << 12;
/// A step of an [`Orbit`] takes about as long as so many lines.
const LINES_PER_STEP: u64 = 1 << 16;
/// The same for one of the [`Planes`].
const LINES_PER_PLANE: u64 = 1 << 11;
const LINES_PER_REPORT: u64 = 1 << 20;

/// A root of a monic integral polynomial X² − t·X + n with a totally positive D = 4n − t², or `None`
/// if there is none. The roots are the (t + y)/2, for the y in the ternary lattice with nrd(y) = D.
pub(in crate::arithmetic) fn root(
    cx: &Context,
    order: &Order,
    f: &Polynomial,
    optimal: bool,
) -> Result<Option<Element>> {
    let (field, forms, d) = (
        order.field(),
        NormForms::of(order)?,
        f.discriminant()?.neg(),
    );
    let ternary = forms.ternary(&order.holder(cx, &d)?)?;
    let (shift, half) = (
        order.algebra().scalar(&f.coefficient(1))?,
        field.integer(2).inverse()?,
    );
    let accept = |y: Matrix| {
        if forms.norm(&y)? != d {
            return Ok(None);
        }
        let x = order
            .algebra()
            .elements(&y)
            .remove(0)
            .sub(&shift)?
            .scale(&half)?;
        Ok((!optimal || order.meets_optimally(&x)?).then_some(x))
    };
    let lattice = forms.scaled(&ternary, &d)?;
    let length = BigRational::from_integer(field.absolute_degree().into());
    let mut planes = Planes::of(&lattice, &length);
    // An orbit takes the factors of D, which planes can do without.
    let may_factor = planes.is_none() || cx.primes.is_easy(&d.rational_norm()?.to_integer())?;
    let (mut orbit, can_end) = (None, lattice.line_bits(&length) < 34.0);
    for lines in ROUNDS.map(|k| 1 << k) {
        if let Some(planes) = &mut planes
            && let Some(x) = planes.find(cx, order, lines / LINES_PER_PLANE, |x| {
                accept(lattice.vector(x)?)
            })?
        {
            return Ok(Some(x));
        }
        let own = if can_end { lines } else { FEW_LINES };
        match enumerate(cx, order, &lattice, &length, own, &accept) {
            Err(Error::Inconclusive(_)) => {}
            finished => return finished,
        }
        if orbit.is_none() && may_factor {
            orbit = Orbit::new(cx, order, f, optimal)?;
        }
        if let Some(orbit) = &mut orbit
            && let Some(x) = orbit.walk(lines / LINES_PER_STEP)?
        {
            return Ok(Some(x));
        }
    }
    Err(unfinished())
}

fn unfinished() -> Error {
    Error::Inconclusive(
        "the order has too many elements of this norm to try them all, and no root was found among those tried".into(),
    )
}

fn enumerate(
    cx: &Context,
    order: &Order,
    lattice: &DefiniteLattice,
    length: &BigRational,
    lines: u64,
    accept: &impl Fn(Matrix) -> Result<Option<Element>>,
) -> Result<Option<Element>> {
    let mut lines = 0..lines;
    let proceed = || match lines.next() {
        Some(k) if k % LINES_PER_REPORT == 0 => cx.step("the search for a root", order.field()),
        Some(_) => Ok(()),
        None => Err(unfinished()),
    };
    lattice.find_of_length(length, proceed, accept)
}

impl Order {
    /// A part of the order that holds each x with nrd(x − x̄) = `d`. Where the algebra ramifies, a
    /// valuation v of `d` gives x − x̄ and its multiples the valuation v/2, and their traces too.
    pub(crate) fn holder(&self, cx: &Context, d: &FieldElement) -> Result<Ideal> {
        let (field, own) = (self.field(), FractionalIdeal::principal(d)?);
        let (common, mut modulus) = (
            own.add(&self.discriminant()?)?,
            FractionalIdeal::whole(field)?,
        );
        if !cx.primes.is_easy(&common.norm().to_integer())? {
            return Ok(self.clone().into());
        }
        for (prime, _) in common.factors(&cx.primes)? {
            let (v, place) = (own.valuation(&prime)?, Place::Finite(prime.clone()));
            let ramifies = |(own, invariant): &(Place, crate::Invariant)| {
                *own == place && !invariant.is_integer()
            };
            if v > 1
                && order::invariants_above(cx, self.algebra(), prime.prime())?
                    .iter()
                    .any(ramifies)
            {
                modulus = modulus.mul(&FractionalIdeal::of_place(&prime)?.pow((v + 1) / 2)?)?;
            }
        }
        if modulus.is_one() {
            return Ok(self.clone().into());
        }
        let basis = self.flat().regrouped(field);
        let pure = basis.sub(&self.conjugation()?.mul(&basis)?)?;
        self.kernel_modulo(
            &basis.transpose().mul(&self.norm_form()?)?.mul(&pure)?,
            &modulus,
        )
    }
}
