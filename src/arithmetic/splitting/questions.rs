//! The public questions, and the reasons for a no.

use super::finite::{LocalSplitting, require_precision};
use super::infinite::{InfiniteSplitting, MAX_DIGITS};
use super::place::InfinitePlace;
use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::error::require;
use crate::order::{FullLattice, real_invariants};
use crate::syntax::limits::require_within;
use crate::{
    Algebra, Answer, FinitePlace, Invariant, Matrix, Obstruction, Place, Result, Solver, Witness,
    local,
};

impl Solver {
    /// Is there a map from the order onto Mₙ(O_K/Pᵏ), for the prime P and k = `precision`?
    ///
    /// There is none if the algebra ramifies at P, or the order is not maximal there.
    ///
    /// ```
    /// use cycalg::{Place, arithmetic::Order};
    /// let q = cycalg::NumberField::rationals();
    /// let h = cycalg::QuaternionAlgebra::new(q.integer(-1), q.integer(-11))?;
    /// let order = Order::new(&*h, &[h.i(), h.parse_element("(1 + j)/2")?])?;
    /// let Place::Finite(two) = q.finite_place(2, None)? else { unreachable!() };
    /// let map = cycalg::Solver::new().split_at_prime(&order, &two, 10)?.yes().unwrap();
    /// assert_eq!(map.apply(&h.parse_element("1/3")?)?.get(0, 0), Some(q.integer(-341)));
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Invalid`](crate::Error::Invalid) for a prime of another field or the precision 0.
    /// [`TooLarge`](crate::Error::TooLarge) if k times the bits of the rational prime below P passes
    /// 100,000, or less in an algebra of dimension above 44 over Q.
    pub fn split_at_prime(
        &self,
        order: &Order,
        prime: &FinitePlace,
        precision: usize,
    ) -> Result<Answer<LocalSplitting>> {
        require_precision(order.algebra(), prime, precision)?;
        self.run(
            |cx| match obstruction_at_prime(cx, order.algebra(), Some(order), prime)? {
                Some(why) => Ok(Answer::No(why)),
                None => LocalSplitting::find(cx, order, prime, precision).map(Answer::Yes),
            },
        )
    }

    /// Is the algebra one of real or complex matrices at this place? A yes gives them to so many
    /// decimal places.
    ///
    /// ```
    /// use cycalg::arithmetic::InfinitePlace;
    /// let q = cycalg::NumberField::rationals();
    /// let h = cycalg::QuaternionAlgebra::new(q.integer(3), q.integer(-1))?;
    /// let place = InfinitePlace::real(&q, &q.real_place(0)?)?;
    /// let map = cycalg::Solver::new().split_at_infinity(&h, &place, 6)?.yes().unwrap();
    /// assert_eq!(map.apply(&h.parse_element("2 + i")?)?[0][0].to_string(), "3.732051");
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Invalid`](crate::Error::Invalid) for a place of another field or for no digits, and
    /// [`TooLarge`](crate::Error::TooLarge) for more than 10,000.
    pub fn split_at_infinity(
        &self,
        algebra: &Algebra,
        place: &InfinitePlace,
        digits: usize,
    ) -> Result<Answer<InfiniteSplitting>> {
        let is_own = place.conjugate.field() == algebra.centre();
        require(is_own, || "the place is not one of the algebra's centre")?;
        require(digits > 0, || "the precision must be positive")?;
        require_within(digits, MAX_DIGITS, || {
            format!("the precision is at most {MAX_DIGITS} digits")
        })?;
        self.run(|cx| match obstruction_at_infinity(algebra, place)? {
            Some(why) => Ok(Answer::No(why)),
            None => InfiniteSplitting::find(cx, algebra, place, digits).map(Answer::Yes),
        })
    }
}

/// Why the order, or a maximal one, is no matrix ring at the prime. It is one exactly if its
/// discriminant is a unit there, and in that case nothing is factored for a given order.
pub(crate) fn obstruction_at_prime(
    cx: &Context,
    algebra: &Algebra,
    order: Option<&Order>,
    prime: &FinitePlace,
) -> Result<Option<Obstruction>> {
    if let Some(order) = order
        && order.discriminant()?.valuation(prime)? == 0
    {
        return Ok(None);
    }
    let place = Place::Finite(prime.clone());
    let invariant = local::invariants(cx, algebra)?.at(&place);
    let witness = match (ramification(&place, invariant), order) {
        (Some(witness), _) => witness,
        (None, Some(_)) => Witness::NotMaximal { place },
        (None, None) => return Ok(None),
    };
    Ok(Some(Obstruction {
        witness,
        assumptions: cx.assumptions()?,
    }))
}

/// The same at an infinite place, from the signature of the trace form. Nothing is factored.
pub(crate) fn obstruction_at_infinity(
    algebra: &Algebra,
    place: &InfinitePlace,
) -> Result<Option<Obstruction>> {
    let Some(place) = place.as_real().cloned().map(Place::Real) else {
        return Ok(None);
    };
    let basis = Matrix::rational_identity(algebra.absolute_dimension());
    let invariants = real_invariants(&FullLattice::new(algebra, basis, None))?.into_iter();
    let mut own = invariants.filter(|(at, _)| *at == place);
    let witness = own.find_map(|(_, invariant)| ramification(&place, invariant));
    Ok(witness.map(|witness| Obstruction {
        witness,
        assumptions: Default::default(),
    }))
}

fn ramification(place: &Place, invariant: Invariant) -> Option<Witness> {
    (!invariant.is_integer()).then(|| Witness::Place {
        place: place.clone(),
        left: invariant,
        right: 0.into(),
    })
}
