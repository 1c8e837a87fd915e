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
use crate::{Algebra, BigRational, Element, Error, Result, search};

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
    let omega = integers.element(centre, &Vector::unit(2, 1))?;
    let root = omega
        .mul(&centre.integer(2))?
        .add(&omega.characteristic_polynomial()?.coefficient(1))?;
    let plane = Element::matrix_of(&anticommuting(cx, &i, &pure)?).flat();
    let (_, zero) = first_zero(cx, &algebra.elements(&plane))?;
    let mut j = Element::new(algebra, plane.apply(&zero)?);
    // The other choices are u·w·j, with u in Q(i) and w in Q(i·√m). Each brings its own norm into b.
    for u in [i.clone(), i.scale(&root)?] {
        j = along_line(cx, &plane, &j, &u)?;
        if rational_square(&j)? == BigRational::default() {
            return Ok(j);
        }
    }
    let b = rational_square(&j)?;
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

/// For elements of trace zero, the form that is the irrational part of the square, and a zero of it.
fn first_zero(cx: &Context, basis: &[Element]) -> Result<(Matrix, Vector)> {
    let row = |x| Ok(pairings(cx, x, basis)?.select_rows([1]));
    let form = Matrix::stacked(&basis.iter().map(row).collect::<Result<Vec<_>>>()?);
    let zero = isotropic_vector(cx, &form)?.primitive_part()?;
    Ok((form, zero))
}

/// An element of the lattice `plane` in Q(u)·j whose square is easy to factor, but for what all share.
fn along_line(cx: &Context, plane: &Matrix, j: &Element, u: &Element) -> Result<Element> {
    let line = plane.solve(&Element::matrix_of(&[j.clone(), u.mul(j)?]).flat())?;
    let line = line.ok_or_else(|| Error::internal("a line has left its plane"))?;
    let short = plane.mul(&Lattice::saturated(&line)?.short_basis()?)?;
    let all = [j.flat().clone()].into_iter().chain(short.vectors());
    let element = |x: &Vector| Element::new(j.algebra(), x.clone());
    let square = |x: &Vector| plane.field().rational(&rational_square(&element(x))?);
    Ok(element(&with_easy_norm(
        cx,
        (0..).zip(all).collect(),
        square,
    )?))
}

/// A nonzero combination of elements of trace zero whose square is rational and easy to factor.
fn with_rational_square(cx: &Context, basis: &[Element]) -> Result<Element> {
    let (form, zero) = first_zero(cx, basis)?;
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

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};

    use super::*;
    use crate::{Event, NumberField, QuaternionAlgebra, Solver};

    /// The first zeros of the forms have squares of some 200 bits.
    #[test]
    fn long_squares_are_chosen_again() -> Result<()> {
        // The discriminant and both norms are primes, and GP's `nfhilbert` says that it is split.
        let k = NumberField::parse("r^2 + 2^400 + 435")?;
        let h = QuaternionAlgebra::new(
            k.parse_element("r + 3^126 + 187")?,
            k.parse_element("r + 5^86 + 1561")?,
        )?;
        let has_chosen = Arc::new(AtomicBool::new(false));
        let flag = has_chosen.clone();
        let solver = Solver::new().observer(move |event: &Event| {
            let chooses = matches!(event, Event::Step { name, .. } if name.contains("easy"));
            flag.fetch_or(chooses, Ordering::Relaxed);
            match event {
                Event::Factoring(_) => ControlFlow::Break(()),
                _ => ControlFlow::Continue(()),
            }
        });
        let z = solver.run(|cx| zero_divisor(cx, &h))?;
        assert!(!z.is_zero() && z.reduced_norm()?.is_zero());
        assert!(has_chosen.load(Ordering::Relaxed));
        Ok(())
    }
}
