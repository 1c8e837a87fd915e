//! Trial division of many numbers of two words, which gives up early on most of them.

/// The product of three primes below this fits a word, with a bit to spare.
pub(super) const MAX_BOUND: u32 = 1 << 21;
/// Every number is tried by so many groups of primes.
const FIRST_GROUPS: usize = 64;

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
    /// The bound on what may remain of a norm.
    large: u32,
}

impl FactorBase {
    /// For some odd primes below [`MAX_BOUND`] in increasing order. The prime 2 is always tried.
    pub(super) fn new(mut primes: Vec<u32>, large: u32) -> Self {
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
        }
    }

    /// The items whose positive numbers are products of these primes and at most one large one. Each
    /// stage tries four times as many primes, on the third of the numbers that has shrunk most.
    pub(super) fn smooth<T>(&self, mut items: Vec<(u128, T)>) -> Vec<T> {
        let (mut start, mut end) = (0, FIRST_GROUPS);
        while start < self.groups.len() {
            if start > 0 {
                items.sort_by_key(|(rest, _)| *rest);
                let done = items.partition_point(|(rest, _)| *rest <= self.large.into());
                items.truncate(done + (items.len() - done).div_ceil(3));
            }
            for (rest, _) in &mut items {
                *rest = self.divide(*rest, start..end.min(self.groups.len()), |_| ());
            }
            (start, end) = (end, 4 * end);
        }
        items.retain(|(rest, _)| *rest <= self.large.into());
        items.into_iter().map(|(_, item)| item).collect()
    }

    /// The prime factors of a smooth number in increasing order, each as often as it divides.
    pub(super) fn factors(&self, n: u128) -> Vec<u32> {
        let mut factors = Vec::new();
        let rest = self.divide(n, 0..self.groups.len(), |p| factors.push(p));
        factors.extend((rest > 1).then_some(rest as u32));
        factors
    }

    fn divide(
        &self,
        mut n: u128,
        groups: std::ops::Range<usize>,
        mut found: impl FnMut(u32),
    ) -> u128 {
        (0..n.trailing_zeros()).for_each(|_| found(2));
        n >>= n.trailing_zeros();
        for (group, at) in self.groups[groups.clone()].iter().zip(groups) {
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
    fn one_large_prime_is_allowed() {
        let base = FactorBase::new(vec![3, 7, 13, 2097133, 2097143], 1 << 24);
        let smooth = 4 * 7 * 13u128.pow(9) * 2097133 * 2097143;
        let numbers = [smooth, smooth * 16777213, smooth * 16777259, 1];
        let found = base.smooth(numbers.into_iter().zip(0..).collect());
        assert_eq!(found, [0, 1, 3]);
        assert_eq!(
            base.factors(4 * 49 * 2097143 * 16777213),
            [2, 2, 7, 7, 2097143, 16777213]
        );
    }
}
