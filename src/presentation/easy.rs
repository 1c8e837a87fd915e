//! Choosing an element again, until its norm is easy to factor.

use num_integer::Integer;
use num_traits::{One, Zero};

use crate::context::Context;
use crate::field::Primes;
use crate::linear::Vector;
use crate::{BigInt, Error, FieldElement, Result};

/// A number of this size is factored in some milliseconds, which the best candidate is worth.
const AFFORDABLE_BITS: u64 = 112;
/// The sums that are tried for each bit of the number. About one in 20 bits is expected to be needed.
const SUMS_PER_BIT: u64 = 2;

/// The candidate of least size, unless the norm to Q of its `value` is hard to factor. Then it is the
/// next one for which that is easy, or else a short sum of candidates. No candidate may be zero.
///
/// The choice ignores the primes found so far, since other threads add to those.
pub(crate) fn with_easy_norm(
    cx: &Context,
    mut sized: Vec<(u64, Vector)>,
    value: impl Fn(&Vector) -> Result<FieldElement>,
) -> Result<Vector> {
    sized.sort_by_key(|(size, _)| *size);
    let candidates = Vec::from_iter(sized.into_iter().map(|(_, x)| x));
    let number = |x: &Vector| {
        let (top, bottom) = value(x)?.rational_norm()?.into_raw();
        Ok::<_, Error>(top * bottom)
    };
    let best = (candidates.first()).ok_or_else(|| Error::internal("nothing to choose from"))?;
    let bits = number(best)?.bits();
    if bits <= AFFORDABLE_BITS {
        return Ok(best.clone());
    }
    cx.step(
        "search for a norm that is easy to factor",
        value(best)?.field(),
    )?;
    let mut random = fastrand::Rng::with_seed(0);
    let sums = (0..SUMS_PER_BIT * bits).map(|attempt| {
        (0..2 + attempt / 8).try_fold(Vector::zero(best.len()), |sum, _| {
            let term = &candidates[random.usize(..candidates.len())];
            if random.bool() {
                sum.add(term)
            } else {
                sum.sub(term)
            }
        })
    });
    let all = candidates.iter().cloned().map(Ok).chain(sums);
    let mut all = all
        .filter(|x| !x.as_ref().is_ok_and(Vector::is_zero))
        .map(|x| {
            let x = x?;
            Ok::<_, Error>((number(&x)?, x))
        });
    let first: Vec<_> = all
        .by_ref()
        .take(candidates.len() + 4)
        .collect::<Result<_>>()?;
    // No choice avoids a factor that they all have.
    let common = first.iter().fold(BigInt::ZERO, |g, (n, _)| g.gcd(n));
    cx.primes.offer(&common);
    for found in first.into_iter().map(Ok).chain(all) {
        let (mut n, x) = found?;
        while let Some(shared) = Some(n.gcd(&common)).filter(|g| !n.is_zero() && !g.is_one()) {
            n /= shared;
        }
        if n.is_zero() || Primes::default().is_easy(&n)? {
            return Ok(x);
        }
    }
    Ok(best.clone())
}
