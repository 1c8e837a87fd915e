//! Factoring integers as seldom as possible.

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::pari::routines::integer;
use crate::pari::{Gen, KnownPrimes};
use crate::{Error, Result};

const TRIAL_BOUND: i64 = 1 << 12;
/// Primes up to this size are proved when a result depends on them. It takes milliseconds.
const PROOF_BITS: u64 = 256;
/// Numbers of this size are factored in about a millisecond.
const EASY_BITS: u64 = 64;

/// A composite number above this size can take a tenth of a second, and is announced.
const SLOW_BITS: u64 = 128;

/// Is told of a number before it is factored, with `false`, and afterwards, with `true`.
type Watcher = Box<dyn Fn(&BigInt, bool) -> Result<()> + Send + Sync>;

/// The large factors met while answering one question, so that none is found twice.
#[derive(Default)]
pub(crate) struct Primes {
    /// Numbers from the user, which are only ever used to take gcds.
    hints: Vec<BigInt>,
    /// More numbers for gcds, from the question itself.
    offered: Mutex<BTreeSet<BigInt>>,
    found: Mutex<BTreeSet<BigInt>>,
    proved: Mutex<BTreeSet<BigInt>>,
    watcher: Option<Watcher>,
}

fn lock(set: &Mutex<BTreeSet<BigInt>>) -> MutexGuard<'_, BTreeSet<BigInt>> {
    set.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Primes {
    pub(crate) fn new(hints: &[BigInt], watcher: Option<Watcher>) -> Self {
        Self {
            hints: hints.to_vec(),
            watcher,
            ..Self::default()
        }
    }

    fn found(&self) -> MutexGuard<'_, BTreeSet<BigInt>> {
        lock(&self.found)
    }

    /// Keeps a number whose gcds may split others. It is never factored.
    pub(crate) fn offer(&self, n: &BigInt) {
        if n.bits() > EASY_BITS {
            lock(&self.offered).insert(n.abs());
        }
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
        let divides_one = |p: &BigInt| numbers.iter().any(|n| !n.is_zero() && (n % p).is_zero());
        let mut primes = self.found_so_far();
        primes.retain(divides_one);
        let mut rest = Vec::from_iter(numbers.iter().map(|n| cofactor(n, &primes)));
        if rest.iter().any(|n| n.bits() > EASY_BITS / 2) {
            rest.extend(helpers.iter().chain(&self.hints).cloned());
            rest.extend(lock(&self.offered).iter().cloned());
        }
        let rest = Vec::from_iter(rest.iter().map(|n| cofactor(n, &primes)));
        for piece in coprime_pieces(&rest)?.into_iter().filter(divides_one) {
            match is_probable_prime(&piece)? {
                true => primes.push(piece),
                false => primes.extend(self.factors(&piece)?),
            }
        }
        primes.sort();
        check_factors(numbers, &primes)?;
        self.remember(&primes);
        Ok(primes)
    }

    /// The primes of a composite number.
    fn factors(&self, n: &BigInt) -> Result<Vec<BigInt>> {
        let watcher = self.watcher.as_ref().filter(|_| n.bits() > SLOW_BITS);
        let tell = |is_done| watcher.map_or(Ok(()), |tell| tell(n, is_done));
        tell(false)?;
        let factors = integer::factorint(&n.into(), 0)?.get(0)?;
        tell(true)?;
        factors.entries().map(|p| Ok(p.to_integer()?)).collect()
    }

    /// Whether n is a probable prime. If it is, it is not tested again.
    pub(crate) fn accepts(&self, n: &BigInt) -> Result<bool> {
        let is_known = self.found().contains(n);
        if !is_known && !is_probable_prime(n)? {
            return Ok(false);
        }
        self.remember(std::slice::from_ref(n));
        Ok(true)
    }

    /// Whether [`dividing`](Self::dividing) takes n at once: trial division and gcds with what is
    /// known leave only primes and short numbers. A method that is free to choose an element chooses
    /// until this holds for its norm. It is false for 0.
    pub(crate) fn is_easy(&self, n: &BigInt) -> Result<bool> {
        if n.bits() <= EASY_BITS {
            return Ok(!n.is_zero());
        }
        let known = self.known();
        let shared = known.iter().map(|k| (n % k.max(&BigInt::one())).gcd(k));
        for piece in coprime_pieces(&Vec::from_iter(shared.chain([n.clone()])))? {
            let is_hard = piece.bits() > EASY_BITS && (n % &piece).is_zero();
            if is_hard && !self.found().contains(&piece) && !is_probable_prime(&piece)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Records numbers that have passed a test of primality.
    pub(crate) fn remember(&self, primes: &[BigInt]) {
        self.found()
            .extend(primes.iter().filter(|&p| *p > TRIAL_BOUND.into()).cloned());
    }

    /// The user's hints, the numbers that were offered, and the large primes found so far.
    pub(crate) fn known(&self) -> Vec<BigInt> {
        let offered = Vec::from_iter(lock(&self.offered).iter().cloned());
        [self.hints.clone(), offered, self.found_so_far()].concat()
    }

    /// The large primes found so far, in increasing order.
    pub(crate) fn found_so_far(&self) -> Vec<BigInt> {
        self.found().iter().cloned().collect()
    }

    /// The large primes known so far, for PARI routines that factor on their own.
    pub(crate) fn for_pari(&self) -> Result<KnownPrimes> {
        let mut primes = self.found_so_far();
        for hint in coprime_pieces(&self.hints)? {
            if !primes.contains(&hint) && is_probable_prime(&hint)? {
                primes.push(hint);
            }
        }
        Ok(KnownPrimes::new(primes))
    }

    /// Tries to prove every prime found so far, and tells whether that succeeded.
    pub(crate) fn prove_all(&self) -> Result<bool> {
        let mut doubtful = self.found_so_far();
        doubtful.retain(|p| p.bits() > 64 && !lock(&self.proved).contains(p));
        if doubtful.iter().any(|p| p.bits() > PROOF_BITS) {
            return Ok(false);
        }
        for p in doubtful {
            if !is_proved_prime(&p)? {
                return Err(composite(&p));
            }
            lock(&self.proved).insert(p);
        }
        Ok(true)
    }
}

/// Checks, without PARI, that no other prime divides the numbers, and that the primes below 2⁶⁴
/// are prime. Larger ones are left to [`Primes::prove_all`].
fn check_factors(numbers: &[BigInt], primes: &[BigInt]) -> Result<()> {
    let is_composite = |p: &&BigInt| p.to_u64().is_some_and(|p| !is_prime(p));
    if let Some(p) = primes.iter().find(is_composite) {
        return Err(composite(p));
    }
    match numbers
        .iter()
        .all(|n| n.is_zero() || cofactor(n, primes).is_one())
    {
        true => Ok(()),
        false => Err(Error::internal("a factorization misses a prime")),
    }
}

/// |n| without the powers of these primes.
fn cofactor(n: &BigInt, primes: &[BigInt]) -> BigInt {
    primes.iter().fold(n.abs(), |n, p| split_off(n, p).1)
}

fn composite(n: &BigInt) -> Error {
    Error::internal(format!("the composite number {n} was taken for a prime"))
}

/// Whether n is prime, with a proof.
pub(crate) fn is_proved_prime(n: &BigInt) -> Result<bool> {
    Ok(integer::isprime(&n.into())?)
}

/// The least probable prime above n.
pub(crate) fn next_prime(n: &BigInt) -> Result<BigInt> {
    Ok(integer::nextprime(&Gen::from(&(n + 1u32)))?.to_integer()?)
}

/// A square root modulo an odd prime, if there is one.
pub(crate) fn square_root_modulo(x: &BigInt, p: &BigInt) -> Result<Option<BigInt>> {
    let root = integer::square_root(&(&x.mod_floor(p)).into(), &p.into())?;
    Ok(root.map(|root| root.to_integer()).transpose()?)
}

/// Whether a positive n passes the Baillie–PSW test. A word is tested exactly, and without waiting
/// for PARI to start.
pub(crate) fn is_probable_prime(n: &BigInt) -> Result<bool> {
    match n.to_u64() {
        Some(word) => Ok(is_prime(word)),
        None => Ok(integer::ispseudoprime(&n.into(), 0)?),
    }
}

/// The Miller–Rabin test to the first twelve primes, which no composite below 2⁶⁴ passes.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 41 * 41 {
        return n > 1 && BASES.iter().all(|&p| n == p || !n.is_multiple_of(p));
    }
    if BASES.iter().any(|&p| n.is_multiple_of(p)) {
        return false;
    }
    let times = |x: u64, y: u64| match x.checked_mul(y) {
        Some(product) => product % n,
        None => (u128::from(x) * u128::from(y) % u128::from(n)) as u64,
    };
    // The first composite that passes to the bases up to 7.
    let count = if n < 3_215_031_751 { 4 } else { BASES.len() };
    let twos = (n - 1).trailing_zeros();
    BASES[..count].iter().all(|&base| {
        let step = |x, bit: u32| times(times(x, x), if (n - 1) >> bit & 1 == 1 { base } else { 1 });
        let first = (twos..=n.ilog2()).rev().fold(1, step);
        let squares = std::iter::successors(Some(first), |&x| Some(times(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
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
    split_off(n.clone(), factor).0
}

/// The k and m with n = factorᵏ·m, where `factor` does not divide m. It takes about log k divisions.
fn split_off(n: BigInt, factor: &BigInt) -> (usize, BigInt) {
    let (quotient, remainder) = n.div_rem(factor);
    if !remainder.is_zero() || n.is_zero() {
        return (0, n);
    }
    let (pairs, rest) = split_off(quotient, &(factor * factor));
    match rest.div_rem(factor) {
        (quotient, remainder) if remainder.is_zero() => (2 * pairs + 2, quotient),
        _ => (2 * pairs + 1, rest),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_primes_are_told_from_strong_pseudoprimes() {
        assert_eq!((0..10_000).filter(|&n| is_prime(n)).count(), 1229);
        assert!(is_prime((1 << 61) - 1) && is_prime(u64::MAX - 58));
        // 149491·747451·34233211 passes the test to every prime base up to 31.
        assert!(!is_prime(149491 * 747451 * 34233211) && !is_prime(151 * 751 * 28351));
    }

    #[test]
    fn a_number_is_easy_if_one_large_prime_is_new() {
        let [p, q] = [89, 107].map(|k| (BigInt::one() << k) - 1u32);
        let (fresh, told) = (
            Primes::default(),
            Primes::new(&[&q * 6, BigInt::ZERO], None),
        );
        assert!(fresh.is_easy(&(&p * &p * -360)).unwrap());
        assert!(!fresh.is_easy(&(&p * &q)).unwrap() && !fresh.is_easy(&BigInt::ZERO).unwrap());
        assert!(told.is_easy(&(&p * &q * &q)).unwrap());
    }

    #[test]
    fn a_false_factorization_is_refused() {
        let holds = |primes: &[i64]| {
            let primes: Vec<BigInt> = primes.iter().map(|&p| p.into()).collect();
            check_factors(&[BigInt::from(-12).pow(41), 2047.into()], &primes).is_ok()
        };
        assert!(holds(&[2, 3, 23, 89]));
        assert!(!holds(&[2, 23, 89]) && !holds(&[2, 3, 2047]));
        for k in 0..40 {
            assert_eq!(
                multiplicity(&(BigInt::from(6).pow(k) * -4), &6.into()),
                k as usize
            );
        }
    }

    #[test]
    fn a_composite_among_the_large_primes_is_an_error() {
        let primes = Primes::default();
        primes.remember(&[(BigInt::one() << 67) - 1]);
        assert!(matches!(primes.prove_all(), Err(Error::Internal(_))));
    }
}
