//! Squares and sums of squares among the rational integers.

use super::multiplicity;
use num_traits::One;

use crate::pari::Gen;
use crate::pari::Vector;
use crate::pari::routines::quadratic;
use crate::{BigInt, Result};

/// Kronecker's symbol (x/n).
pub(crate) fn kronecker(x: &BigInt, n: &BigInt) -> Result<i64> {
    Ok(quadratic::kronecker(&x.into(), &n.into())?)
}

/// A square root of a unit modulo an integer above 1, given all its primes in increasing order, if
/// there is one.
pub(crate) fn square_root_modulo_factored(
    x: &BigInt,
    modulus: &BigInt,
    primes: &[BigInt],
) -> Result<Option<BigInt>> {
    let exponents = primes.iter().map(|p| multiplicity(modulus, p) as i64);
    let columns = [
        Gen::column(primes.iter().map(Gen::from)),
        Gen::column(exponents.map(Gen::from)),
    ];
    let root = quadratic::factored_square_root(&x.into(), &Gen::matrix(columns)?)?;
    Ok(root.map(|root| root.to_integer()).transpose()?)
}

/// Integers with x² + d·y² = 4p, for a prime p and d ≡ 3 modulo 4, if there are any.
pub(crate) fn cornacchia(d: u64, p: &BigInt) -> Result<Option<[BigInt; 2]>> {
    let found = quadratic::cornacchia(&(&BigInt::from(d)).into(), &(&(p * 4u8)).into())?;
    Ok(match found.len() {
        2 => Some([found.get(0)?.to_integer()?, found.get(1)?.to_integer()?]),
        _ => None,
    })
}

/// All integers x, y with x² + d·y² = n, for positive d and n. It factors n.
pub(crate) fn representations(
    d: &BigInt,
    n: &BigInt,
    primes: &super::Primes,
) -> Result<Vec<[BigInt; 2]>> {
    let form = quadratic::binary_form(&1.into(), &0.into(), &d.into())?;
    let mut all = Vec::new();
    // PARI gives one from each orbit of the rotations.
    for found in quadratic::qfbsolve(&primes.for_pari()?, &form, &n.into(), 3)?.entries() {
        let [x, y] = &Vector::new(found.entries()).integers()?[..] else {
            continue;
        };
        all.extend([[x.clone(), y.clone()], [-x, -y]]);
        if d.is_one() {
            all.extend([[-y, x.clone()], [y.clone(), -x]]);
        }
    }
    Ok(all)
}
