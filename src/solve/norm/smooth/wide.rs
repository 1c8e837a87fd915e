//! Numbers of three words, for norms that doubles cannot hold exactly.

use num_traits::ToPrimitive;

use crate::BigInt;

/// An integer modulo 2¹⁹², which counts as signed.
#[derive(Clone, Copy, Default)]
pub(super) struct Long {
    high: u128,
    low: u64,
}

impl Long {
    /// For an integer of less than 192 bits.
    pub(super) fn new(x: &BigInt) -> Self {
        Self {
            high: (x >> 64u8).to_i128().unwrap_or(0) as u128,
            low: (x & BigInt::from(u64::MAX)).to_u64().unwrap_or(0),
        }
    }

    /// The highest word.
    pub(super) fn rough(self) -> f64 {
        (self.high >> 64) as i64 as f64
    }

    #[inline]
    pub(super) fn add(self, other: Self) -> Self {
        let (low, carry) = self.low.overflowing_add(other.low);
        let high = self
            .high
            .wrapping_add(other.high)
            .wrapping_add(carry.into());
        Self { high, low }
    }

    #[inline]
    pub(super) fn times(self, factor: i64) -> Self {
        let low = i128::from(self.low) * i128::from(factor);
        let high = self.high.wrapping_mul(i128::from(factor) as u128);
        Self {
            high: high.wrapping_add((low >> 64) as u128),
            low: low as u64,
        }
    }

    #[inline]
    fn magnitude(self) -> Self {
        self.times(1 - 2 * (self.high >> 127) as i64)
    }

    /// The product with 2^`bits`, for fewer than 64 bits.
    #[inline]
    fn shifted(self, bits: u32) -> Self {
        let low = u128::from(self.low) << bits;
        Self {
            high: self.high << bits | low >> 64,
            low: low as u64,
        }
    }

    /// The product of two unsigned numbers over 2¹⁹², with an error below 6.
    #[inline]
    fn high_product(self, other: Self) -> Self {
        let words = |x: Self| [x.high >> 64, u128::from(x.high as u64), x.low.into()];
        let ([a, b, c], [d, e, f]) = (words(self), words(other));
        let lower = |x: u128| Self {
            high: x >> 64,
            low: x as u64,
        };
        let last = ((a * f) >> 64) + ((b * e) >> 64) + ((c * d) >> 64);
        let first = Self {
            high: a * d,
            low: 0,
        };
        first.add(lower(a * e)).add(lower(b * d)).add(lower(last))
    }
}

/// The positive number `mantissa`·2^`exponent`. The mantissa is unsigned, and has its top bit set
/// unless it has lost a whole word.
#[derive(Clone, Copy)]
pub(super) struct Wide {
    mantissa: Long,
    exponent: i64,
}

impl Wide {
    #[inline]
    fn new(mantissa: Long, exponent: i64) -> Self {
        let shift = mantissa.high.leading_zeros().min(63);
        Self {
            mantissa: mantissa.shifted(shift),
            exponent: exponent - i64::from(shift),
        }
    }

    /// 2^`exponent`/`divisor`, for a positive divisor.
    pub(super) fn quotient(exponent: i64, divisor: &BigInt) -> Self {
        let shift = divisor.bits() + 189;
        let mantissa = Long::new(&((BigInt::from(1) << shift) / divisor));
        Self::new(mantissa, exponent - shift as i64)
    }

    /// |x|.
    #[inline]
    pub(super) fn absolute(x: Long) -> Self {
        Self::new(x.magnitude(), 0)
    }

    /// x² + y².
    #[inline]
    pub(super) fn squared_length(x: Long, y: Long) -> Self {
        let (x, y) = (x.magnitude(), y.magnitude());
        let shift = (x.high | y.high).leading_zeros().clamp(1, 64) - 1;
        let square = |x: Long| x.shifted(shift).high_product(x.shifted(shift));
        Self::new(square(x).add(square(y)), 192 - 2 * i64::from(shift))
    }

    #[inline]
    pub(super) fn mul(self, other: Self) -> Self {
        let product = self.mantissa.high_product(other.mantissa);
        Self::new(product, self.exponent + other.exponent + 192)
    }

    /// About the logarithm to the base 2.
    pub(super) fn bits(self) -> f64 {
        (self.mantissa.high as f64).log2() + (64 + self.exponent) as f64
    }

    /// The positive integer below 2¹⁶⁰ that lies within 1/8 of the number, if there is one.
    pub(super) fn integer(self) -> Option<BigInt> {
        let places = u32::try_from(-self.exponent - 3)
            .ok()
            .filter(|&k| k >= 29)?;
        let mantissa = (BigInt::from(self.mantissa.high) << 64u8) + self.mantissa.low;
        let eighths: BigInt = (mantissa >> places) + 1u8;
        (!eighths.bit(1) && !eighths.bit(2) && eighths.bits() > 3).then(|| eighths >> 3u8)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quotient_of_up_to_160_bits_is_exact() {
        let (x, y, z) = (3i128.pow(37), -5i128.pow(25), -7i128.pow(11));
        let long = |x: i128, shift: u32| Long::new(&(BigInt::from(x) << shift));
        let sum = long(x + y, 120).add(long(y, 120).times(-1));
        let product = Wide::squared_length(sum, long(y, 120)).mul(Wide::absolute(long(z, 150)));
        let over = |divisor: i128| product.mul(Wide::quotient(-390, &divisor.into())).integer();
        assert_eq!(over(7i128.pow(9)), Some(BigInt::from(x * x + y * y) * 49));
        assert_eq!(over(1), Some(BigInt::from(x * x + y * y) * -z));
        assert_eq!(over(3 * 7i128.pow(9)), None);
        assert_eq!(product.mul(Wide::quotient(-370, &1.into())).integer(), None);
    }
}
