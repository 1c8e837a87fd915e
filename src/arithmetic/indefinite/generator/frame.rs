//! Over Q, an order Z\[w\] + j·Z\[w\] in which norm equations are easy, placed near a given order.

use std::sync::LazyLock;

use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::problem::Problem;
use crate::context::Context;
use crate::field::{cornacchia, is_prime, is_probable_prime, kronecker};
use crate::linear::Vector;
use crate::solve::quadratic::{fraction, frame_in_order};
use crate::{BigInt, Element, Error, FieldElement, Matrix, Result};

/// The bound on d. A prime is a norm from Q(√−d) with a probability of about 1/√d.
const MAX_FIELD: u64 = 1 << 24;
const ATTEMPTS: usize = 1 << 24;
/// Candidates for primes are divided by the primes below this.
const TRIAL_BOUND: u32 = 1 << 15;

/// Elements w = (1 + √−d)/2 and j, with j·w = w̄·j and j² = D, the discriminant of the algebra.
pub(super) struct Frame<'a> {
    cx: &'a Context<'a>,
    d: u64,
    pub(super) w: Element,
    /// F·j, for a multiple F of 2d that brings w, j and j·w into the order.
    j: Element,
    /// Its square D·F², and the primes that divide it.
    pub(super) modulus: BigInt,
    pub(super) primes: Vec<BigInt>,
}

impl<'a> Frame<'a> {
    /// A frame whose F has only one prime that does not divide 2d or the order's discriminant.
    /// `None` if no d is within the bound.
    pub(super) fn near(problem: &'a Problem<'a>) -> Result<Option<Self>> {
        let Problem { cx, order, .. } = *problem;
        let (algebra, field) = (order.algebra(), order.field());
        let ramified = problem.ramified_primes()?;
        let ramified = Vec::from_iter(ramified.iter().map(|place| place.prime().clone()));
        let Some(d) = inert_at(problem, &ramified)? else {
            return Ok(None);
        };
        let discriminant: BigInt = ramified.iter().product();
        let squares = [&-BigInt::from(d), &discriminant];
        let [i, j] = frame_in_order(cx, algebra, order.flat(), squares)?;
        let w = (algebra.one().add(&i)?).scale(&field.integer(2).inverse()?)?;
        let c = connecting_element(problem, &[algebra.one(), w.clone(), j.mul(&w)?, j.clone()])?;
        let [w, j] = [w, j].map(|x| c.mul(&x)?.mul(&c.inverse()?));
        let (w, j) = (w?, j?);
        let columns = Element::matrix_of(&[w.clone(), j.clone(), j.mul(&w)?]).flat();
        let conductor = order.flat().left_divide(&columns)?.denominator()?;
        let conductor = conductor.lcm(&(2 * d).into());
        Ok(Some(Self {
            cx,
            d,
            w,
            j: j.scale(&field.integer(conductor.clone()))?,
            primes: cx
                .primes
                .dividing(&[discriminant.clone(), conductor.clone()])?,
            modulus: discriminant * conductor.pow(2),
        }))
    }

    /// The norm of s + t·w.
    pub(super) fn norm(&self, [s, t]: &[BigInt; 2]) -> BigInt {
        s * (s + t) + t * t * ((self.d + 1) / 4)
    }

    fn element(&self, [s, t]: &[BigInt; 2]) -> Result<Element> {
        let algebra = self.w.algebra();
        let [s, t] = [s, t].map(|x| algebra.centre().integer(x.clone()));
        self.w.scale(&t)?.add(&algebra.scalar(&s)?)
    }

    /// Four elements α + m·F·j·β of a given norm, with α ≡ `start` modulo D·F²·m². The norm of
    /// `start` must be right to that modulus. Then α is varied until N(β) has to be a prime.
    pub(super) fn of_norm(
        &self,
        norm: &BigInt,
        start: &[BigInt; 2],
        m: &BigInt,
        random: &mut fastrand::Rng,
    ) -> Result<Vec<Element>> {
        let (field, modulus) = (self.w.algebra().centre(), &self.modulus * m * m);
        let j = self.j.scale(&field.integer(m.clone()))?;
        for attempt in 0..ATTEMPTS {
            let bound = 16 + attempt as i64;
            let alpha = [0, 1].map(|k| &start[k] + &modulus * random.i64(-bound..=bound));
            let rest = (self.norm(&alpha) - norm) / &modulus;
            if !rest.is_positive()
                || has_small_factor(&rest)
                || kronecker(&rest, &self.d.into())? < 1
            {
                continue;
            }
            self.cx.step("a prime that is a norm", field)?;
            if is_probable_prime(&rest)?
                && let Some([x, y]) = cornacchia(self.d, &rest)?
            {
                let with = |(x, y): (&BigInt, &BigInt)| {
                    let beta = self.element(&[(x - y) / 2, y.clone()])?;
                    self.element(&alpha)?.add(&j.mul(&beta)?)
                };
                let (minus_x, minus_y) = (-&x, -&y);
                let signs = [
                    (&x, &y),
                    (&x, &minus_y),
                    (&minus_x, &y),
                    (&minus_x, &minus_y),
                ];
                return signs.into_iter().map(with).collect();
            }
        }
        Err(gave_up())
    }
}

/// The least prime d ≡ 3 modulo 4 for which the given primes are inert in Q(√−d).
fn inert_at(problem: &Problem, primes: &[BigInt]) -> Result<Option<u64>> {
    'candidates: for d in (3..MAX_FIELD).step_by(4).filter(|&d| is_prime(d)) {
        problem.cx.step("a small subfield", problem.order.field())?;
        for p in primes {
            if kronecker(&-BigInt::from(d), p)? != -1 {
                continue 'candidates;
            }
        }
        return Ok(Some(d));
    }
    Ok(None)
}

/// A short element of O·R, for the order R with this basis, whose relative norm is 1 or a prime up to
/// its sign. At every other prime it conjugates R towards O.
fn connecting_element(problem: &Problem, basis: &[Element]) -> Result<Element> {
    let Problem { cx, order, .. } = *problem;
    let (field, mut random) = (order.field(), fastrand::Rng::with_seed(0));
    let ideal = order.left_ideal(basis)?;
    let size = ideal.reduced_norm()?.norm();
    let reduced: Matrix = problem.space.reduce(ideal.flat(), &field.one())?;
    for attempt in 0..ATTEMPTS {
        cx.step("an element of prime norm", field)?;
        // Short vectors of the basis get their turn alone.
        let (bound, count) = (1 + attempt.isqrt() as i64, 1 + attempt.min(63) / 16);
        let coordinates = Vector::new((0..count).map(|_| random.i64(-bound..=bound)));
        let c = Element::new(order.algebra(), reduced.apply(&coordinates.resized(4))?);
        let n = (fraction(&c.reduced_norm()?)? / &size).to_integer().abs();
        if n.is_one() || is_likely_prime(&n)? {
            cx.primes.offer(&n);
            return Ok(c);
        }
    }
    Err(gave_up())
}

/// Whether a number that is not negative is a probable prime.
pub(super) fn is_likely_prime(n: &BigInt) -> Result<bool> {
    Ok(!n.is_zero() && !has_small_factor(n) && is_probable_prime(n)?)
}

/// Whether a small prime divides a number that is not itself small.
fn has_small_factor(n: &BigInt) -> bool {
    static PRIMES: LazyLock<Vec<u32>> =
        LazyLock::new(|| Vec::from_iter((2..TRIAL_BOUND).filter(|&p| is_prime(p.into()))));
    n.bits() > 64 && PRIMES.iter().any(|&p| (n % p).is_zero())
}

/// An element of Q that is known to be an integer.
pub(super) fn integer(x: &FieldElement) -> Result<BigInt> {
    Ok(fraction(x)?.to_integer())
}

pub(super) fn gave_up() -> Error {
    Error::Inconclusive("the answer is yes, but a search for a suitable prime failed".into())
}
