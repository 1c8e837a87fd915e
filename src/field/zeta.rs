//! Euler's product for the zeta function of a number field.

use std::f64::consts::LN_2;

use super::{Integers, is_prime};
use crate::Result;

impl Integers {
    /// The binary logarithm of the part of ζ_K(2) that comes from the rational primes in a range. The
    /// primes above X leave a factor below 1 + \[K:Q\]/(2X), as the odd numbers above X do.
    pub(crate) fn euler_bits(&self, range: std::ops::Range<u64>) -> Result<f64> {
        let mut sum = 0.0;
        for p in range.filter(|&p| is_prime(p)) {
            for prime in self.nf.primes_above(&p.into())? {
                sum -= (-(p as f64).powi(-2 * prime.f as i32)).ln_1p();
            }
        }
        Ok(sum / LN_2)
    }
}
