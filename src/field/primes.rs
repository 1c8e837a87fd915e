//! Factoring integers as seldom as possible.

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::Result;
use crate::pari::routines::integer;
use crate::pari::{Gen, KnownPrimes};

const TRIAL_BOUND: i64 = 1 << 12;
/// Primes up to this size are proved when a result depends on them. It takes milliseconds.
const PROOF_BITS: u64 = 256;

/// The large factors met while answering one question, so that none is found twice.
#[derive(Debug, Default)]
pub(crate) struct Primes {
    /// Numbers from the user, which are only ever used to take gcds.
    hints: Vec<BigInt>,
    found: Mutex<BTreeSet<BigInt>>,
}

impl Primes {
    pub(crate) fn new(hints: &[BigInt]) -> Self {
        let (hints, found) = (hints.to_vec(), Mutex::default());
        Self { hints, found }
    }

    fn found(&self) -> MutexGuard<'_, BTreeSet<BigInt>> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The primes that divide any of the nonzero `numbers`, in increasing order.
    pub(crate) fn dividing(&self, numbers: &[BigInt]) -> Result<Vec<BigInt>> {
        self.dividing_with(numbers, &[])
    }

    /// As [`dividing`](Self::dividing). Gcds with `helpers` split the numbers first; the helpers
    /// themselves are never factored.
    pub(crate) fn dividing_with(
        &self,
        numbers: &[BigInt],
        helpers: &[BigInt],
    ) -> Result<Vec<BigInt>> {
        let known: Vec<BigInt> = self.found().iter().cloned().collect();
        let mut primes = BTreeSet::new();
        for piece in coprime_pieces(&[numbers, helpers, &self.hints, &known].concat())? {
            if numbers
                .iter()
                .all(|n| n.is_zero() || !(n % &piece).is_zero())
            {
                continue;
            }
            if known.contains(&piece) || integer::ispseudoprime(&(&piece).into(), 0)? {
                primes.insert(piece);
                continue;
            }
            for factor in integer::factorint(&(&piece).into(), 0)?.get(0)?.entries() {
                primes.insert(factor.to_integer()?);
            }
        }
        let primes: Vec<BigInt> = primes.into_iter().collect();
        self.remember(&primes);
        Ok(primes)
    }

    /// Records numbers that have passed a test of primality.
    pub(crate) fn remember(&self, primes: &[BigInt]) {
        self.found()
            .extend(primes.iter().filter(|&p| *p > TRIAL_BOUND.into()).cloned());
    }

    /// The user's hints and the large primes found so far.
    pub(crate) fn known(&self) -> Vec<BigInt> {
        self.hints
            .iter()
            .chain(self.found().iter())
            .cloned()
            .collect()
    }

    /// The large primes found so far, in increasing order.
    pub(crate) fn found_so_far(&self) -> Vec<BigInt> {
        self.found().iter().cloned().collect()
    }

    /// The large primes known so far, for PARI routines that factor on their own.
    pub(crate) fn for_pari(&self) -> Result<KnownPrimes> {
        let mut primes: Vec<BigInt> = self.found().iter().cloned().collect();
        for hint in coprime_pieces(&self.hints)? {
            if integer::ispseudoprime(&(&hint).into(), 0)? {
                primes.push(hint);
            }
        }
        Ok(KnownPrimes::new(primes))
    }

    /// Tries to prove every prime found so far, and tells whether that succeeded.
    pub(crate) fn prove_all(&self) -> Result<bool> {
        let doubtful: Vec<BigInt> = self
            .found()
            .iter()
            .filter(|p| p.bits() > 64)
            .cloned()
            .collect();
        for p in doubtful {
            if p.bits() > PROOF_BITS || !integer::isprime(&(&p).into())? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Pairwise coprime integers above 1, none a perfect power, of which each nonzero number is a
/// product up to sign. It takes trial division and gcds only.
pub(crate) fn coprime_pieces(numbers: &[BigInt]) -> Result<Vec<BigInt>> {
    let mut parts = BTreeSet::new();
    for n in numbers
        .iter()
        .filter(|n| n.bits() > 1)
        .map(Signed::abs)
        .collect::<BTreeSet<_>>()
    {
        for part in integer::factor_below(&(&n).into(), &TRIAL_BOUND.into())?
            .get(0)?
            .entries()
        {
            parts.insert(part.to_integer()?);
        }
    }
    let large = parts.split_off(&TRIAL_BOUND.into());
    if !large.is_empty() {
        for piece in integer::coprime_base(&Gen::column(large.iter().map(Gen::from)))?.entries() {
            parts.insert(integer::perfect_power_root(&piece)?.to_integer()?);
        }
    }
    Ok(parts.into_iter().filter(|n| n.bits() > 1).collect())
}

/// How often `factor` > 1 divides the nonzero integer `n`.
pub(crate) fn multiplicity(n: &BigInt, factor: &BigInt) -> usize {
    let divisible = |m: &BigInt| (m % factor).is_zero().then(|| m / factor);
    std::iter::successors(divisible(n), divisible).count()
}
