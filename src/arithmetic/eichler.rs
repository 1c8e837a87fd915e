//! An Eichler order of a given level, inside a maximal quaternion order.

use super::ideal::multiples;
use super::neighbours::Neighbours;
use super::order::Order;
use super::profile::Profile;
use crate::context::Context;
use crate::error::{ensure, require};
use crate::syntax::limits::require_within;
use crate::{Error, FinitePlace, FractionalIdeal, Matrix, Result, Solver};

/// The length of the norm of a level.
const MAX_LEVEL_BITS: u64 = 16_384;

impl Solver {
    /// An Eichler order of this level, inside a maximal order of a quaternion algebra.
    ///
    /// ```
    /// use cycalg::{FractionalIdeal, NumberField, QuaternionAlgebra, Solver};
    /// let (q, solver) = (NumberField::rationals(), Solver::new());
    /// let h = QuaternionAlgebra::new(q.integer(-1), q.integer(-11))?;
    /// let maximal = solver.maximal_order(&h, &[])?.order()?;
    /// let eichler = solver.eichler_order(&maximal, &FractionalIdeal::new(&q, &[q.integer(12)])?)?;
    /// assert_eq!(eichler.reduced_discriminant()?.to_string(), "(132)");
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the order is not maximal, or the level is of another field, is not
    /// integral, or is not prime to the discriminant. [`Error::Unsupported`] if the degree is not 2,
    /// and [`Error::TooLarge`] if the norm of the level has more than 16,384 bits.
    pub fn eichler_order(&self, maximal: &Order, level: &FractionalIdeal) -> Result<Order> {
        Ok(maximal.eichler(&self.context(), level)?.0)
    }
}

impl Order {
    /// That order, with the profile by which it was checked.
    pub(crate) fn eichler(&self, cx: &Context, level: &FractionalIdeal) -> Result<(Self, Profile)> {
        self.require_level(cx, level)?;
        self.intersect_paths(cx, level).map_err(Error::blame_solver)
    }

    fn require_level(&self, cx: &Context, level: &FractionalIdeal) -> Result<()> {
        self.require_quaternions("an Eichler order")?;
        require_within(level.norm().numer().bits(), MAX_LEVEL_BITS, || {
            format!("the level is too large: the limit for its norm is {MAX_LEVEL_BITS} bits")
        })?;
        let discriminant = self.reduced_discriminant()?;
        let common = discriminant.add(level)?;
        require(level.is_integral(), || {
            format!("a level is an integral ideal, and {level} is not one")
        })?;
        let own = Self::maximal(cx, self.algebra())?.index(self)?;
        require(own.is_one(), || {
            format!(
                "an Eichler order is sought inside a maximal order, and the given order has the level {own}"
            )
        })?;
        require(common.is_one(), || {
            format!(
                "the level must be prime to the discriminant {discriminant} of the algebra, and {common} divides both"
            )
        })
    }

    fn intersect_paths(&self, cx: &Context, level: &FractionalIdeal) -> Result<(Self, Profile)> {
        let mut order = self.clone();
        for (place, exponent) in level.factors(&cx.primes)? {
            cx.step("an Eichler order", self.field())?;
            order = order.meet(&self.of_prime_power(&place, exponent)?)?;
        }
        let order = Self::try_from((*order).clone())?;
        let profile = Profile::of(cx, &order)?;
        let mut local = profile.primes.iter();
        let is_eichler = local.all(|own| own.level == 0 || own.eichler_symbol == Some(1));
        let is_right = is_eichler && profile.level == *level;
        ensure(is_right, "an Eichler order has another level")?;
        Ok((order, profile))
    }

    /// O_K + zᵉ·O + Pᵉ·O, where z has one eigenvalue in P and one outside. Modulo Pᵉ, the element
    /// zᵉ is a unit times an idempotent of rank 1, so these are the triangular matrices.
    fn of_prime_power(&self, place: &FinitePlace, exponent: i64) -> Result<Self> {
        let z = Neighbours::new(self, place)?.zero_divisor(0)?;
        let power = FractionalIdeal::of_place(place)?.pow(exponent)?;
        let generators = [
            multiples(&power, self.flat())?,
            multiples(&FractionalIdeal::whole(self.field())?, &self.one())?,
            self.left_multiples(&self.column(&z.pow(exponent)?)?)?,
        ];
        Ok(Self::trusted(self.spanned(&Matrix::beside(&generators))?))
    }
}
