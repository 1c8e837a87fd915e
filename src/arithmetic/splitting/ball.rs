//! Discs in C, whose arithmetic bounds its own errors.

use num_complex::Complex64;
use num_traits::{Signed, ToPrimitive};

use crate::{BigInt, BigRational};

/// The disc with the centre (re + im·i)/2^bits and the radius radius/2^bits.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    pub(super) re: BigInt,
    pub(super) im: BigInt,
    pub(super) radius: BigInt,
    pub(super) bits: u64,
}

/// What rounding the centre and the radius can add to the radius.
const ROUNDING: u32 = 3;

impl Ball {
    pub(super) fn point(re: BigInt, im: BigInt, bits: u64) -> Self {
        Self {
            re,
            im,
            radius: BigInt::ZERO,
            bits,
        }
    }

    /// The centre, in floating point.
    pub(super) fn centre(&self) -> Complex64 {
        let part = |x: &BigInt| BigRational::new_raw(x.clone(), BigInt::from(1) << self.bits);
        let [re, im] = [&self.re, &self.im].map(|x| part(x).to_f64().unwrap_or(f64::NAN));
        Complex64::new(re, im)
    }

    /// An upper bound for the absolute values in it, times 2^bits.
    pub(super) fn most(&self) -> BigInt {
        self.re.abs() + self.im.abs() + &self.radius
    }

    /// A lower bound, which may be negative.
    pub(super) fn least(&self) -> BigInt {
        self.re.abs().max(self.im.abs()) - &self.radius
    }

    /// A disc that holds the values of the polynomial with these coefficients, constant first.
    pub(super) fn substitute_in(&self, coefficients: &[BigInt]) -> Self {
        let zero = Self::point(BigInt::ZERO, BigInt::ZERO, self.bits);
        coefficients.iter().rev().fold(zero, |sum, c| {
            let spread = sum.most() * &self.radius + self.most() * &sum.radius;
            Self {
                re: ((&sum.re * &self.re - &sum.im * &self.im) >> self.bits) + (c << self.bits),
                im: (&sum.re * &self.im + &sum.im * &self.re) >> self.bits,
                radius: (spread >> self.bits) + ROUNDING,
                bits: self.bits,
            }
        })
    }

    /// The quotient by a positive integer.
    pub(super) fn over(&self, divisor: &BigInt) -> Self {
        Self {
            re: &self.re / divisor,
            im: &self.im / divisor,
            radius: &self.radius / divisor + ROUNDING,
            bits: self.bits,
        }
    }

    /// False only if the two discs are disjoint.
    pub(super) fn may_meet(&self, other: &Self) -> bool {
        let (own, its) = (|x: &BigInt| x << other.bits, |x: &BigInt| x << self.bits);
        let reach = own(&self.radius) + its(&other.radius);
        (own(&self.re) - its(&other.re)).abs() <= reach
            && (own(&self.im) - its(&other.im)).abs() <= reach
    }

    /// Whether the radius is below 2^−`accuracy`.
    pub(super) fn is_within(&self, accuracy: u64) -> bool {
        self.radius.bits() + accuracy <= self.bits
    }
}
