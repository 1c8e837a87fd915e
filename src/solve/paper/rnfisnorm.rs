//! Puts a norm equation into the form that PARI's `rnfisnorm` takes.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::field::{CyclicExtension, FieldElement, Integers, Polynomial, coprime_pieces};
use crate::pari::routines::{arithmetic, matrix, polynomial};
use crate::pari::{Gen, KnownPrimes, Nf, Variable};
use crate::solve::Context;
use crate::{Error, Result};

/// PARI is left to factor the parts of a polynomial's discriminant up to this size.
const EASY_BITS: u64 = 128;

/// An x with N(x) = value in an extension of number fields. `None` assumes GRH.
pub(super) fn rnfisnorm(
    cx: &Context,
    extension: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    let (field, base) = (extension.field(), extension.base());
    cx.step("ring of integers", field)?;
    let integers = extension.integers(&cx.primes)?;
    let (generator, absolute) = small_generator(extension, integers)?;
    cx.step("factoring the value of a norm equation", base)?;
    factor_value(cx, value)?;
    let factors = discriminant_factors(cx, integers, &absolute)?;

    cx.step("class group and norm equation (rnfisnorm)", field)?;
    let relative = generator.characteristic_polynomial()?.in_y()?;
    let bnf = base.integers(&cx.primes)?.bnf()?;
    let (x, quotient) = bnf.rnfisnorm(&relative, &value.in_y()?, &factors)?;
    if !base.element_in_y(&quotient)?.is_one() {
        return Ok(None);
    }
    let coefficients = polynomial::liftall(&x)?.coefficients(Variable::X);
    let coefficients: Result<Vec<_>> = coefficients.iter().map(|c| base.element_in_y(c)).collect();
    let x = Polynomial::new(base, &coefficients?)?.evaluate(&generator)?;
    Ok(Some(x))
}

/// A short integer that generates L over Q, with its minimal polynomial in y. PARI then works with
/// this polynomial, however large the user's is.
fn small_generator(
    extension: &CyclicExtension,
    integers: &Integers,
) -> Result<(FieldElement, Gen)> {
    let (field, n) = (extension.field(), extension.field().absolute_degree());
    let mut random = fastrand::Rng::with_seed(0);
    let mut column = vec![0; n];
    for _ in 0..100 * n {
        column[random.usize(1..n)] += if random.bool() { 1 } else { -1 };
        let column = Gen::column(column.iter().map(|&c| Gen::from(c)));
        let products = (0..n).map(|i| integers.nf.mul(&column, &Gen::unit_column(n, i)));
        let products = Gen::matrix(products.collect::<Result<Vec<_>, _>>()?)?;
        let absolute = matrix::charpoly(&products, Variable::Y, 5)?;
        if !polynomial::poldisc(&absolute, Variable::Y)?.is_zero() {
            return Ok((integers.element(field, &column)?, absolute));
        }
    }
    Err(Error::internal(format!(
        "no generator of {field} was found"
    )))
}

/// Finds the primes of the value here, where the user's known primes and gcds help.
fn factor_value(cx: &Context, value: &FieldElement) -> Result<()> {
    let integers = value.field().integers(&cx.primes)?;
    let column = integers.column(value)?;
    let content = arithmetic::content(&column)?.to_rational()?;
    let norm = integers.nf.norm(&arithmetic::primitive_part(&column)?)?;
    let (numerator, denominator) = content.into_raw();
    cx.primes
        .dividing(&[numerator, denominator, norm.to_integer()?])?;
    Ok(())
}

/// What `rnfisnorminit` should take for primes when it factors the discriminant of `absolute`.
///
/// The large parts of the index are included unfactored, provided that they lead to the maximal
/// order. They are coprime to the primes of the value, so the equation itself never meets them.
fn discriminant_factors(cx: &Context, integers: &Integers, absolute: &Gen) -> Result<KnownPrimes> {
    let discriminant = polynomial::poldisc(absolute, Variable::Y)?.to_integer()?;
    let primes = cx.primes.found_so_far();
    let mut pieces = coprime_pieces(&[&primes[..], std::slice::from_ref(&discriminant)].concat())?;
    pieces.retain(|piece| (&discriminant % piece).is_zero());
    let is_hard = |piece: &BigInt| piece.bits() > EASY_BITS && !primes.contains(piece);
    let mut hard: Vec<BigInt> = pieces.iter().filter(|p| is_hard(p)).cloned().collect();
    if !hard.is_empty()
        && Nf::new(absolute, &pieces)?.discriminant()? != integers.nf.discriminant()?
    {
        hard.clear();
    }
    Ok(KnownPrimes::new(primes.into_iter().chain(hard)))
}
