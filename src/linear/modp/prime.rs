//! A prime, and how its residues are stored.

use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use crate::Result;
use crate::field::is_prime;
use crate::pari::Gen;

/// A prime p. A residue is an integer from 0 to p − 1 in 32-bit words, least significant first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Prime {
    /// Below 2³¹. Those below 2²⁸ are the fastest.
    Word(u32),
    Large(Arc<BigInt>),
}

impl Prime {
    /// The caller knows that p is prime.
    pub(crate) fn new(p: &BigInt) -> Self {
        match u32::try_from(p) {
            Ok(word) if word < 1 << 31 => Self::Word(word),
            _ => Self::Large(Arc::new(p.clone())),
        }
    }

    /// The primes of 28 bits, from the largest down.
    pub(crate) fn descending() -> impl Iterator<Item = Self> {
        const LARGEST: u32 = (1 << 28) - 57;
        let others = (1 << 27..LARGEST).rev().filter(|&n| is_prime(n.into()));
        [LARGEST].into_iter().chain(others).map(Self::Word)
    }

    pub(crate) fn value(&self) -> BigInt {
        match self {
            Self::Word(p) => BigInt::from(*p),
            Self::Large(p) => (**p).clone(),
        }
    }

    /// The number of words in a residue.
    pub(super) fn stride(&self) -> usize {
        match self {
            Self::Word(_) => 1,
            Self::Large(p) => p.bits().div_ceil(32) as usize,
        }
    }

    /// Stores the residue of an integer.
    pub(super) fn write(&self, x: &BigInt, residue: &mut [u32]) {
        residue.fill(0);
        let reduced = x.mod_floor(&self.value());
        for (word, digit) in residue.iter_mut().zip(reduced.iter_u32_digits()) {
            *word = digit;
        }
    }

    pub(super) fn write_gen(&self, x: &Gen, residue: &mut [u32]) -> Result<()> {
        match self {
            Self::Word(p) if x.is_integer() && x.longest_integer() < 64 => {
                residue[0] = x.to_i64()?.rem_euclid(i64::from(*p)) as u32;
            }
            _ => self.write(&x.to_integer()?, residue),
        }
        Ok(())
    }

    pub(super) fn negate(&self, residue: &mut [u32]) {
        match (self, &mut *residue) {
            (_, [0]) => {}
            (Self::Word(p), [x]) => *x = p - *x,
            _ => self.write(&-lift(residue), residue),
        }
    }

    pub(super) fn add(&self, residue: &mut [u32], other: &[u32]) {
        match self {
            Self::Word(p) => {
                let sum = residue[0] + other[0];
                residue[0] = sum.min(sum.wrapping_sub(*p));
            }
            Self::Large(_) => self.write(&(lift(residue) + lift(other)), residue),
        }
    }
}

/// The integer from 0 to p − 1.
pub(super) fn lift(residue: &[u32]) -> BigInt {
    BigInt::from_slice(Sign::Plus, residue)
}
