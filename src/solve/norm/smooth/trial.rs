//! Factoring the cofactors that the sieve lets through.

use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::BigInt;
use crate::field::is_prime;

/// The product of three primes below this fits 60 bits, and single precision holds small combinations
/// of their residues.
pub(super) const MAX_BOUND: u32 = 1 << 19;

/// An odd divisor, prepared for tests without division.
#[derive(Clone, Copy)]
struct Divisor {
    /// Its inverse modulo 2⁶⁴.
    inverse: u64,
    /// The largest quotient that a word can have.
    limit: u64,
}

struct Group {
    product: u64,
    inverse: u64,
    divisors: [Divisor; 3],
}

/// The primes by which norms are divided.
pub(super) struct FactorBase {
    /// The odd ones, with the last repeated to fill its group.
    primes: Vec<u32>,
    groups: Vec<Group>,
    /// The bound on a prime outside the base.
    large: u32,
    /// The bound on the product of two of those.
    product: u64,
}

impl FactorBase {
    /// For some odd primes below [`MAX_BOUND`] in increasing order. The prime 2 is always tried.
    pub(super) fn new(mut primes: Vec<u32>, large: u32, product: u64) -> Self {
        let last = primes.last().copied().unwrap_or(3);
        primes.resize(primes.len().next_multiple_of(3), last);
        let group = |primes: &[u32; 3]| {
            let product = primes.iter().map(|&p| u64::from(p)).product();
            let divisor = |p: u32| Divisor {
                inverse: word_inverse(p.into()),
                limit: u64::MAX / u64::from(p),
            };
            Group {
                product,
                inverse: word_inverse(product),
                divisors: primes.map(divisor),
            }
        };
        let groups = primes.as_chunks().0.iter().map(group).collect();
        Self {
            primes,
            groups,
            large,
            product,
        }
    }

    /// The bits of a norm that a sieve may leave unexplained. It misses some powers and small primes.
    pub(super) fn spare_bits(&self) -> f64 {
        (self.product.max(4 * u64::from(self.large)) as f64).log2()
    }

    /// The prime factors of a positive number in increasing order, each as often as it divides; `None`
    /// unless they are these primes and at most two large ones.
    pub(super) fn factors(&self, mut n: BigInt) -> Option<Vec<u32>> {
        let (mut factors, mut primes) = (Vec::new(), std::iter::once(&2).chain(&self.primes));
        // The first few primes bring a longer number down to two words.
        while n.bits() > 127 {
            let &p = primes.next()?;
            while (&n % p).is_zero() {
                n /= p;
                factors.push(p);
            }
        }
        let rest = self.divide(n.to_u128()?, |p| factors.push(p));
        let rest = u64::try_from(rest)
            .ok()
            .filter(|&rest| rest <= self.product)?;
        let first = if rest <= self.large.into() || is_prime(rest) {
            1
        } else {
            divisor(rest)?
        };
        for p in [first.min(rest / first), first.max(rest / first)] {
            // A prime of higher degree outside the base leaves a power.
            if p > self.large.into() || (p > 1 && !is_prime(p)) {
                return None;
            }
            factors.extend((p > 1).then_some(p as u32));
        }
        Some(factors)
    }

    fn divide(&self, mut n: u128, mut found: impl FnMut(u32)) -> u128 {
        (0..n.trailing_zeros()).for_each(|_| found(2));
        n >>= n.trailing_zeros();
        for (at, group) in self.groups.iter().enumerate() {
            // Montgomery's reduction gives a word that is n/2⁶⁴ modulo the product.
            let multiple =
                u128::from((n as u64).wrapping_mul(group.inverse)) * u128::from(group.product);
            let residue = (n >> 64) as u64 + group.product - (multiple >> 64) as u64;
            let divides = |d: &Divisor| residue.wrapping_mul(d.inverse) <= d.limit;
            if group.divisors.iter().fold(false, |any, d| any | divides(d)) {
                let hits = group.divisors.iter().zip(&self.primes[3 * at..]);
                for (_, &p) in hits.filter(|(d, _)| divides(d)) {
                    while n.is_multiple_of(p.into()) {
                        n /= u128::from(p);
                        found(p);
                    }
                }
            }
        }
        n
    }
}

/// A proper divisor of an odd composite below 2⁶², if Pollard's rho method finds one soon.
fn divisor(n: u64) -> Option<u64> {
    let inverse = word_inverse(n);
    let times = |x: u64, y: u64| {
        let product = u128::from(x) * u128::from(y);
        let multiple = u128::from((product as u64).wrapping_mul(inverse)) * u128::from(n);
        (product >> 64) as u64 + n - (multiple >> 64) as u64
    };
    let (mut x, mut fixed, mut product) = (2, 2, 1);
    for run in 1..256u32 {
        for _ in 0..64 {
            x = times(x, x) + 1;
            product = times(product, x.abs_diff(fixed));
        }
        match product.gcd(&n) {
            1 if run.is_power_of_two() => fixed = x,
            1 => {}
            found => return (found < n).then_some(found),
        }
    }
    None
}

/// The inverse of an odd word modulo 2⁶⁴, by Newton's method.
fn word_inverse(x: u64) -> u64 {
    (0..5).fold(x, |y, _| {
        y.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(y)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_large_primes_are_allowed() {
        let base = FactorBase::new(vec![3, 7, 13, 524269, 524287], 1 << 24, 1 << 45);
        let factors =
            |primes: &[u32]| base.factors(primes.iter().copied().map(BigInt::from).product());
        let smooth = [&[2, 2, 7][..], &[13; 20], &[524269, 524287]].concat();
        for large in [&[][..], &[16777213], &[1048583, 16777213]] {
            let primes = [&smooth, large].concat();
            assert_eq!(factors(&primes), Some(primes));
        }
        for large in [
            &[16777259][..],
            &[1048583, 16777259],
            &[16777199, 16777213],
            &[11, 11],
        ] {
            assert_eq!(factors(&[&smooth, large].concat()), None, "{large:?}");
        }
        assert_eq!(factors(&[]), Some(Vec::new()));
    }
}
