//! A lattice in F that the operators Zᵢ = xᵢ·σᵢ keep, up to scalars.

use crate::context::Context;
use crate::field::{Compositum, FieldElement, Side, coprime_pieces, multiplicity};
use crate::lattice::Lattice;
use crate::linear::{IntegerMatrix, Matrix, Vector};
use crate::{BigInt, BigRational, Result};

/// A fractional ideal of the order O = O_L₁·O_L₂, up to a rational factor.
pub(super) struct StableIdeal {
    /// Its columns are the flat coordinates of a basis of O.
    pub(super) order: Matrix,
    /// Whether that basis is short already.
    pub(super) order_is_reduced: bool,
    /// The ideal, in coordinates on that basis.
    pub(super) ideal: Lattice,
}

/// The ideal Σ O·cᵢⱼ·Z₁ⁱZ₂ʲ(1), with cᵢⱼ in K that make the operators as integral as they can be.
///
/// A random element β of it generates it together with 1, except at a few small primes at worst.
/// That would cost a digit in the answer, never its truth.
pub(super) fn stable_lattice(
    cx: &Context,
    f: &Compositum,
    x: &[FieldElement; 2],
) -> Result<StableIdeal> {
    let [order, inverse] = order_basis(cx, f)?;
    let (size, mut random) = (order.width(), fastrand::Rng::with_seed(0));
    let mut integer = || {
        let coordinates = Vector::new((0..size).map(|_| random.i64(-3..=3)));
        Ok(FieldElement::new(f.ring(), order.apply(&coordinates)?))
    };
    let mut multiples = Vec::new();
    for _ in 0..if size <= 12 { 2 } else { 1 } {
        let inner = orbit_sum(cx, f, Side::Second, &x[1], &mut integer)?;
        let beta = orbit_sum(cx, f, Side::First, &x[0], &mut || integer()?.mul(&inner))?;
        multiples.push(inverse.mul(&beta.multiplication_matrix()?.mul(&order)?)?);
    }
    let generators = Matrix::beside(&multiples).fractional_part();
    Ok(StableIdeal {
        order,
        order_is_reduced: f.base().is_rationals() || f.factor(Side::Second).degree() == 1,
        ideal: Lattice::spanned_modulo(&generators, BigInt::from(1))?,
    })
}

/// The flat basis of O and its inverse.
fn order_basis(cx: &Context, f: &Compositum) -> Result<[Matrix; 2]> {
    let (first, second) = (f.factor(Side::First), f.factor(Side::Second));
    let (left, n) = (first.integers(&cx.primes)?, second.degree());
    let (basis, inverse) = (left.basis(), left.inverse());
    if n == 1 {
        return Ok([basis, inverse]);
    }
    // The products of O_L₁ with the element of L₂ that has these coordinates, on the basis ⊕ O_L₁·θ₂ʲ.
    let products = |flat: &Vector| {
        let block = |c: &FieldElement| {
            let times_c = c.multiplication_matrix()?.repeated(first.degree());
            inverse.mul(&times_c.mul(&basis)?)
        };
        let blocks: Result<Vec<_>> = f.base().split(flat).iter().map(block).collect();
        Ok(Matrix::stacked(&blocks?))
    };
    let all = |matrix: Matrix| {
        let parts: Result<Vec<_>> = matrix.vectors().iter().map(products).collect();
        parts.map(|parts| Matrix::beside(&parts))
    };
    let right = second.integers(&cx.primes)?;
    let [step, back] = match f.base().is_rationals() {
        true => [all(right.basis())?, all(right.inverse())?],
        false => {
            let multiple = right.inverse().denominator()?;
            let order = Lattice::spanned_modulo(&all(right.basis())?, multiple.clone())?;
            let scale = &multiple * order.basis().denominator()?;
            let back = order.basis().numerator()?.hermite_inverse(&scale)?;
            [order.basis().clone(), back.over(multiple)?]
        }
    };
    Ok([
        basis.repeated(n).mul(&step)?,
        back.mul(&inverse.repeated(n))?,
    ])
}

/// Σ cᵢ·Zⁱ(yᵢ) over one period of Z = x·σ, for elements yᵢ drawn from `next`.
fn orbit_sum(
    cx: &Context,
    f: &Compositum,
    side: Side,
    x: &FieldElement,
    next: &mut dyn FnMut() -> Result<FieldElement>,
) -> Result<FieldElement> {
    let n = f.factor(side).degree();
    let power = f.norm(side, x)?.known_in(f.base())?;
    let mut sum = f.ring().zero();
    for scalar in balancing_scalars(cx, &power, n)?.iter().rev() {
        let moved = x.mul(&f.apply(side, 1, &sum)?)?;
        sum = moved.add(&next()?.mul(scalar)?)?;
    }
    Ok(sum)
}

/// For Zⁿ = b, the cᵢ in K, for i < n, that bring cᵢ·Zⁱ as near as they can to a unit at each prime.
fn balancing_scalars(cx: &Context, b: &FieldElement, n: usize) -> Result<Vec<FieldElement>> {
    let field = b.field();
    if let Some(b) = b.to_rational() {
        let scalars = rational_scalars(&b, n)?;
        return scalars.iter().map(|c| field.rational(c)).collect();
    }
    // A random element stands for the ideal ∏ P^−⌊i·v_P(b)/n⌋.
    let (integers, mut random) = (field.integers(&cx.primes)?, fastrand::Rng::with_seed(0));
    let (column, mut valuations) = (integers.column(b)?, Vec::new());
    for place in field.support(std::slice::from_ref(b), &cx.primes)? {
        valuations.push((integers.nf.valuation(&column, &place.ideal)?, place.ideal));
    }
    let scalar = |i: i64| {
        let powers = valuations
            .iter()
            .map(|(v, prime)| (prime.clone(), -(v * i).div_euclid(n as i64)));
        let powers = Vec::from_iter(powers.filter(|(_, k)| *k != 0));
        if powers.is_empty() {
            return Ok(field.one());
        }
        let ideal = Matrix::of_ideal(&integers.nf.ideal_of_powers(&powers)?);
        // One that keeps each valuation, since the primes may be small.
        loop {
            let x = ideal
                .mul(&IntegerMatrix::random_column(ideal.width(), &mut random))?
                .vector(0);
            let is_exact =
                |(prime, k): &(_, i64)| integers.nf.valuation(&x, prime).map(|v| v == *k);
            let exact: Result<Vec<_>, _> = powers
                .iter()
                .filter(|_| !x.is_zero())
                .map(is_exact)
                .collect();
            if !x.is_zero() && (!exact?.contains(&false) || random.u8(..32) == 0) {
                return integers.element(field, &x);
            }
        }
    };
    (0..n as i64).map(scalar).collect()
}

/// ∏ p^−⌊i·v_p(b)/n⌋ for i < n. Unfactored parts of b stand in for primes.
fn rational_scalars(b: &BigRational, n: usize) -> Result<Vec<BigRational>> {
    let mut scalars = vec![BigRational::from(BigInt::from(1)); n];
    for p in coprime_pieces(&[b.numer().clone(), b.denom().clone()])? {
        let v = multiplicity(b.numer(), &p) as i64 - multiplicity(b.denom(), &p) as i64;
        for (i, scalar) in (0i64..).zip(&mut scalars) {
            *scalar *= BigRational::from(p.clone()).pow(-(v * i).div_euclid(n as i64) as i32);
        }
    }
    Ok(scalars)
}
