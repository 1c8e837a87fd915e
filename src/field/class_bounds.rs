//! Bounds on the primes that generate a class group, and the checks of PARI's class group.

use std::f64::consts::{LN_2, PI};

use num_traits::{Signed, ToPrimitive};

use super::{Field, Primes};
use crate::{BigInt, Error, Result};

/// Up to this bound of Minkowski's, proving a class group takes a few seconds at most.
const SMALL_BOUND: f64 = 4096.0;

/// The binary logarithm of a positive integer of any length.
pub(crate) fn log2(n: &BigInt) -> f64 {
    let finite = n.to_f64().filter(|x| x.is_finite());
    finite.map_or(n.bits() as f64, f64::log2)
}

impl Field {
    fn discriminant_bits(&self, primes: &Primes) -> Result<f64> {
        Ok(log2(&self.integers(primes)?.nf.discriminant()?.abs()))
    }

    /// The primes whose norms are at most this generate the class group.
    pub(crate) fn minkowski_bound(&self, primes: &Primes) -> Result<f64> {
        let n = self.absolute_degree();
        let complex = (n - self.real_count()?) as f64 / 2.0;
        let factor = complex * (4.0 / PI).log2()
            + (1..=n).map(|k| (k as f64 / n as f64).log2()).sum::<f64>();
        Ok((self.discriminant_bits(primes)? / 2.0 + factor).exp2())
    }

    /// Whether the class group is so cheap to prove that no question should leave it to GRH.
    pub(crate) fn has_small_minkowski_bound(&self, primes: &Primes) -> Result<bool> {
        Ok(self.minkowski_bound(primes)? <= SMALL_BOUND)
    }

    /// Checks that no ideal class is missing under GRH, by the bound of Grenié and Molteni, or else
    /// removes the dependence on GRH.
    pub(crate) fn confirm_class_group(&self, primes: &Primes, certify: bool) -> Result<()> {
        let (bnf, mut bound) = (self.integers(primes)?.bnf()?, self.minkowski_bound(primes)?);
        if !certify {
            bound = bound.min(4.01 * (self.discriminant_bits(primes)? * LN_2).powi(2));
        }
        let too_large = |_| Error::Unsupported("a class group is too large to certify".into());
        bnf.check_primes(u32::try_from(bound.ceil() as u64).map_err(too_large)?)?;
        if certify {
            bnf.certify()?;
        }
        Ok(())
    }
}
