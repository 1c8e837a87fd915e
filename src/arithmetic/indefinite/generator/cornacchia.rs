//! Generators over Q in polynomial time, after Kohel, Lauter, Petit and Tignol.
//!
//! An element a of the ideal has a prime n as its relative norm. For a γ of norm n, and a μ of norm
//! 1 that turns the image of γ modulo n into the kernel of a, the generator is a·μ·γ/n. Both γ and μ
//! are integers modulo the [`Frame`]'s conductor, so nothing changes at the primes of the order.

use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::frame::{Frame, gave_up, integer, is_likely_prime};
use super::problem::Problem;
use crate::field::square_root_modulo_factored;
use crate::linear::Vector;
use crate::{BigInt, Element, Result};

/// Up to a discriminant of so many bits the search for a collision is quick, and its generator is
/// much shorter.
const SMALL_BITS: u64 = 36;
/// The norm is a square by chance at this many of the largest primes, and by design at the others.
const PRIMES_LEFT_TO_CHANCE: usize = 6;
const ATTEMPTS: usize = 1 << 22;
/// Each γ serves with a probability of at least a half.
const NORM_ATTEMPTS: usize = 64;

/// `None` unless K is Q, the discriminant is large, and a small imaginary quadratic field lies in the
/// algebra, which must not be split.
pub(super) fn generator(problem: &Problem) -> Result<Option<Element>> {
    let order = problem.order;
    if order.field().absolute_degree() > 1
        || order.reduced_discriminant()?.norm().numer().bits() <= SMALL_BITS
    {
        return Ok(None);
    }
    let Some(frame) = Frame::near(problem)? else {
        return Ok(None);
    };
    let (a, n, root) = of_prime_norm(problem, &frame)?;
    if n.abs().is_one() {
        return Ok(Some(a));
    }
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..NORM_ATTEMPTS {
        let start = [root.clone(), BigInt::zero()];
        for gamma in frame.of_norm(&n, &start, &BigInt::one(), &mut random)? {
            if let Some(start) = turning(problem, &frame, [&a, &gamma], &n.abs())? {
                let units = frame.of_norm(&BigInt::one(), &start, &n.abs(), &mut random)?;
                let product = a.mul(&units[0])?.mul(&gamma)?;
                return product
                    .scale(&order.field().integer(n).inverse()?)
                    .map(Some);
            }
        }
    }
    Err(gave_up())
}

/// An element a of the ideal whose relative norm n is prime or 1 up to its sign, with n, and with a
/// square root of n modulo the frame's modulus.
fn of_prime_norm(problem: &Problem, frame: &Frame) -> Result<(Element, BigInt, BigInt)> {
    let (field, mut random) = (problem.order.field(), fastrand::Rng::with_seed(0));
    let (start, step) = with_square_norm(problem, frame, &mut random)?;
    let step = field.integer(step);
    for attempt in 0..ATTEMPTS {
        problem.cx.step("an element of prime norm", field)?;
        let x = problem.random(&mut random, 2 + attempt.isqrt() as i64)?;
        let a = start.add(&x.scale(&step)?)?;
        let n = integer(&problem.relative_norm(&a)?)?;
        if n.gcd(&frame.modulus).is_one()
            && (n.abs().is_one() || is_likely_prime(&n.abs())?)
            && let Some(root) = square_root_modulo_factored(&n, &frame.modulus, &frame.primes)?
        {
            return Ok((a, n, root));
        }
    }
    Err(gave_up())
}

/// A coset a + s·I, as a and s, on which the relative norm is a square at all but the largest primes.
fn with_square_norm(
    problem: &Problem,
    frame: &Frame,
    random: &mut fastrand::Rng,
) -> Result<(Element, BigInt)> {
    let count = frame.primes.len().saturating_sub(PRIMES_LEFT_TO_CHANCE);
    let (mut coordinates, mut step) = (Vector::zero(4), BigInt::one());
    let element = |x: &Vector| -> Result<_> {
        let flat = problem.basis.apply(x)?;
        Ok(Element::new(problem.order.algebra(), flat))
    };
    'primes: for p in &frame.primes[..count.max(1)] {
        let modulus = if p.is_even() { 8.into() } else { p.clone() };
        for _ in 0..ATTEMPTS {
            let shift = Vector::new((0..4).map(|_| random.i64(..))).modulo(&modulus)?;
            let next = coordinates.add(&shift.times(&step)?)?;
            let n = integer(&problem.relative_norm(&element(&next)?)?)?;
            let primes = std::slice::from_ref(p);
            if !n.is_multiple_of(p) && square_root_modulo_factored(&n, &modulus, primes)?.is_some()
            {
                (coordinates, step) = (next, step * modulus);
                continue 'primes;
            }
        }
        return Err(gave_up());
    }
    Ok((element(&coordinates)?, step))
}

/// An α in Z\[w\] with a·α·γ in n·I, of norm 1 modulo n², that is 1 modulo the frame's modulus. The
/// first condition leaves a line modulo n, and `None` says that its norms are not squares.
fn turning(
    problem: &Problem,
    frame: &Frame,
    [a, gamma]: [&Element; 2],
    n: &BigInt,
) -> Result<Option<[BigInt; 2]>> {
    let residues = |x: Element| -> Result<Vec<BigInt>> {
        let coordinates = problem.basis.left_divide(&problem.ideal.column(&x)?)?;
        Ok(coordinates.vector(0).modulo(n)?.integers()?)
    };
    let (u, v) = (a.mul(gamma)?, a.mul(&frame.w)?.mul(gamma)?);
    let mut pairs = residues(u)?.into_iter().zip(residues(v)?);
    let Some((u, v)) = pairs.find(|(u, v)| !u.is_zero() || !v.is_zero()) else {
        return Ok(None);
    };
    let (line, square) = ([v, -u], n * n);
    let Some(inverse) = frame.norm(&line).modinv(&square) else {
        return Ok(None);
    };
    let Some(scale) = square_root_modulo_factored(&inverse, &square, std::slice::from_ref(n))?
    else {
        return Ok(None);
    };
    let (modulus, ones) = (&frame.modulus, [BigInt::one(), BigInt::zero()]);
    let lift = modulus.modinv(&square).ok_or_else(gave_up)?;
    let joined = |k: usize| {
        let difference = (&line[k] * &scale - &ones[k]) * &lift;
        &ones[k] + modulus * difference.mod_floor(&square)
    };
    Ok(Some([0, 1].map(joined)))
}
