//! A zero divisor in degree 2 over a quadratic field K, from three quadratic forms over Q.
//!
//! The method is that of P. Kutas, arXiv:1606.01053: the algebra is H ⊗ K for a rational quaternion
//! algebra H, and K embeds in H since it splits H.

use super::forms::{diagonal, fraction, isotropic_vector, primes_of, squarefree};
use super::pair::{rational_square, traceless};
use crate::context::Context;
use crate::lattice::Lattice;
use crate::linear::{Matrix, Vector};
use crate::presentation::with_easy_norm;
use crate::{Algebra, BigRational, Element, Result, search};

/// A zero divisor of an algebra that is known to be split.
pub(crate) fn zero_divisor(cx: &Context, algebra: &Algebra) -> Result<Element> {
    let (centre, integers) = (algebra.centre(), algebra.centre().integers(&cx.primes)?);
    let basis = search::reduced_modulo_centre(cx, algebra)?;
    let pure: Vec<Element> = basis.iter().map(traceless).collect::<Result<_>>()?;
    cx.step("zeros of quadratic forms", centre)?;
    // On a maximal order this form is all but unimodular, so there is nothing to factor.
    let i = with_rational_square(cx, &pure)?;
    let a = rational_square(&i)?;
    if a == BigRational::default() {
        return Ok(i);
    }
    primes_of(cx, std::slice::from_ref(&a))?;
    let j = with_rational_square(cx, &anticommuting(cx, &i, &pure)?)?;
    let b = rational_square(&j)?;
    if b == BigRational::default() {
        return Ok(j);
    }
    let omega = integers.element(centre, &Vector::unit(2, 1))?;
    let root = omega
        .mul(&centre.integer(2))?
        .add(&omega.characteristic_polynomial()?.coefficient(1))?;
    let squares = [a, b, fraction(&root.pow(2)?)?];
    let primes = primes_of(cx, &squares)?;
    let [(a, x), (b, y), (m, t)] = squares.map(|square| squarefree(&square, &primes));
    let zero = isotropic_vector(cx, &diagonal(&[a.clone(), b.clone(), -a * b, -m]))?;
    let scales = [x.clone(), y.clone(), x * y, t];
    let terms = [i.clone(), j.clone(), i.mul(&j)?, algebra.scalar(&root)?];
    let coefficients = Vec::from_iter(zero.entries().zip(scales).map(|(c, scale)| c * scale));
    let flat = Element::matrix_of(&terms)
        .flat()
        .apply(&Vector::new(&coefficients))?;
    Ok(Element::new(algebra, flat))
}

/// The values of x·y + y·x, for x and each y of trace zero, as columns on the integral basis 1, ω.
fn pairings(cx: &Context, x: &Element, basis: &[Element]) -> Result<Matrix> {
    let centre = x.algebra().centre();
    let traces: Result<Vec<_>> = basis.iter().map(|y| x.mul(y)?.reduced_trace()).collect();
    let columns = centre.integers(&cx.primes)?.columns(centre, &traces?)?;
    Ok(Matrix::rational(&columns))
}

/// A nonzero combination of elements of trace zero whose square is rational and easy to factor.
fn with_rational_square(cx: &Context, basis: &[Element]) -> Result<Element> {
    let row = |x| Ok(pairings(cx, x, basis)?.select_rows([1]));
    let form = Matrix::stacked(&basis.iter().map(row).collect::<Result<Vec<_>>>()?);
    let zero = isotropic_vector(cx, &form)?.primitive_part()?;
    // The line from that zero in the direction v meets the quadric once more.
    let element = |v: &Vector| {
        let values = Matrix::rational([v, &zero])
            .transpose()
            .apply(&form.apply(v)?)?;
        let (own, mixed) = (values.entry(0)?, values.entry(1)?);
        let point = match own == BigRational::default() {
            true => v.clone(),
            false => zero.times(&own)?.sub(&v.times(&(&mixed + &mixed))?)?,
        };
        let flat = Element::matrix_of(basis)
            .flat()
            .apply(&point.primitive_part()?)?;
        Ok(Element::new(basis[0].algebra(), flat))
    };
    let units = Matrix::rational_identity(basis.len()).vectors();
    let directions = (0..).zip([zero.clone()].into_iter().chain(units)).collect();
    let q = basis[0].algebra().centre().prime_field();
    element(&with_easy_norm(cx, directions, |v| {
        q.rational(&rational_square(&element(v)?)?)
    })?)
}

/// A reduced basis of the integer combinations that anticommute with x.
fn anticommuting(cx: &Context, x: &Element, basis: &[Element]) -> Result<Vec<Element>> {
    let plane = Lattice::saturated(&pairings(cx, x, basis)?.kernel()?)?.short_basis()?;
    Ok(x.algebra()
        .elements(&Element::matrix_of(basis).flat().mul(&plane)?))
}
