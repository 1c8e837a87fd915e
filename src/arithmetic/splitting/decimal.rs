//! Real and complex numbers to a fixed number of decimal places.

use std::fmt;

use num_traits::{Signed, Zero};

use super::conjugate::Conjugate;
use crate::field::decimal;
use crate::{BigInt, BigRational, FieldElement, Result};

/// Values are computed to so many bits beyond their last digit.
const GUARD_BITS: u64 = 16;

/// A real or complex number, rounded to some decimal places. Each part is off by at most 0.51 of a
/// unit in the last place. It is displayed as `1.414` or `0.662 + 0.562*I`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// The real and the imaginary part, times 10^digits.
    pub(super) scaled: [BigInt; 2],
    digits: usize,
}

impl Decimal {
    /// The values of some elements under an embedding of their field.
    pub(super) fn of(
        at: &Conjugate,
        elements: &[FieldElement],
        digits: usize,
    ) -> Result<Vec<Self>> {
        let unit = BigInt::from(10).pow(digits as u32);
        let values = at.values(elements, unit.bits() + GUARD_BITS)?.into_iter();
        let rounded = |x: BigInt, bits: u64| (((x * &unit) >> (bits - 1)) + 1) >> 1;
        Ok(Vec::from_iter(values.map(|z| Self {
            scaled: [rounded(z.re, z.bits), rounded(z.im, z.bits)],
            digits,
        })))
    }

    /// The real part.
    pub fn real_part(&self) -> BigRational {
        self.part(0)
    }

    /// The imaginary part.
    pub fn imaginary_part(&self) -> BigRational {
        self.part(1)
    }

    fn part(&self, which: usize) -> BigRational {
        let unit = BigInt::from(10).pow(self.digits as u32);
        BigRational::new(self.scaled[which].clone(), unit)
    }

    /// Reads what [`Display`](fmt::Display) writes for this number of digits, and nothing else.
    pub(crate) fn read(text: &str, digits: usize) -> Option<Self> {
        let (re, im) = match text.strip_suffix("*I") {
            Some(both) => both.split_once(' ')?,
            None => (text, "0"),
        };
        let [re, im] = [re, im].map(|part| part.replace(['.', ' '], "").parse().ok());
        let read = Self {
            scaled: [re?, im?],
            digits,
        };
        (read.to_string() == text).then_some(read)
    }

    /// Whether this is a rounding of a number that `finer` gives with three more digits.
    pub(super) fn rounds(&self, finer: &Self) -> bool {
        let mut parts = self.scaled.iter().zip(&finer.scaled);
        parts.all(|(own, its)| BigInt::abs(&(own * 1000 - its)) < 510.into())
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [re, im] = &self.scaled;
        f.write_str(&decimal(re, self.digits))?;
        if im.is_zero() {
            return Ok(());
        }
        let sign = if im.is_negative() { '-' } else { '+' };
        write!(f, " {sign} {}*I", decimal(&im.abs(), self.digits))
    }
}
