//! A maximal order of a quaternion algebra, glued from those at its primes.
//!
//! Each has a triangular basis on e₀, …, e₃ = 1, i, j, k. So the order is ⊕ Iᵣ·(eᵣ + Σ xᵣₛ·eₛ), with
//! s < r, for ideals Iᵣ and elements xᵣₛ that the Chinese remainder theorem gives.

use num_bigint::BigInt;
use num_integer::lcm;

use super::completion::Completion;
use super::grow::Local;
use super::lattice::FullLattice;
use super::quaternion_local::LocalOrder;
use super::ring::Order;
use crate::context::Context;
use crate::field::{Integers, multiplicity};
use crate::lattice::Lattice;
use crate::linear::{Matrix, Vector};
use crate::{Element, FieldElement, FinitePlace, Invariant, Place, QuaternionAlgebra, Result};

/// A maximal order, and the finite places that ramify.
pub(super) fn maximal(cx: &Context, h: &QuaternionAlgebra) -> Result<(Order, Local)> {
    let (field, integers) = (h.centre(), h.centre().integers(&cx.primes)?);
    let constants = [h.a().clone(), h.b().clone(), field.integer(2)];
    let places = field.support(&constants, &cx.primes)?;
    let (mut triangles, mut ramified, mut discriminant) = (Vec::new(), Vec::new(), BigInt::from(1));
    for place in &places {
        let at = Completion::new(field, integers, place)?;
        let local = LocalOrder::new(&at, h)?;
        if local.is_ramified {
            ramified.push((Place::Finite(place.clone()), Invariant::new(1, 2)));
            discriminant *= place.norm().pow(2);
        }
        triangles.push(Triangle::new(at, &local)?);
    }
    let (mut entries, mut basis) = (entries(cx, h, &triangles)?.into_iter(), Vec::new());
    for r in 0..4 {
        let mut coordinates: Vec<_> = entries.by_ref().take(r).chain([field.one()]).collect();
        coordinates.resize(4, field.zero());
        let generator = h.element(&coordinates)?;
        for c in ideal(integers, &triangles, r)?.vectors() {
            basis.push(generator.scale(&integers.element(field, &c)?)?);
        }
    }
    let lattice = FullLattice::new(&**h, Element::matrix_of(&basis).flat(), None);
    Ok((Order::new(lattice, discriminant), ramified))
}

/// The triangular basis at one prime P.
struct Triangle<'a> {
    at: Completion<'a>,
    /// The valuations of the Iᵣ.
    exponents: [i64; 4],
    entries: Vec<FieldElement>,
    /// The order of the worst pole among the entries.
    pole: i64,
}

impl<'a> Triangle<'a> {
    fn new(at: Completion<'a>, order: &LocalOrder) -> Result<Self> {
        let mut rows: Vec<Vec<FieldElement>> =
            order.basis.iter().map(|x| x.coordinates()).collect();
        let (mut exponents, mut entries, mut pole) = ([0; 4], Vec::new(), 0);
        for r in (1..4).rev() {
            let valuations = rows.iter().map(|row| at.valuation(&row[r]));
            let valuations: Vec<i64> = valuations.collect::<Result<_>>()?;
            let best = (0..r).min_by_key(|&k| valuations[k]).unwrap_or(0);
            let (row, mut scaled) = (rows.remove(best), Vec::new());
            exponents[r] = valuations[best];
            let inverse = row[r].inverse()?;
            for (s, x) in row[..r].iter().enumerate() {
                scaled.push(x.mul(&inverse)?);
                pole = pole.max(-at.valuation(&scaled[s])?);
                for other in rows.iter_mut().filter(|other| !other[r].is_zero()) {
                    other[s] = other[s].sub(&other[r].mul(&scaled[s])?)?;
                }
            }
            entries.splice(..0, scaled);
        }
        Ok(Self {
            at,
            exponents,
            entries,
            pole,
        })
    }

    /// A power of P modulo which the entries do not matter.
    fn precision(&self) -> i64 {
        let (low, high) = (self.exponents.iter().min(), self.exponents.iter().max());
        high.zip(low).map_or(0, |(high, low)| high - low) + 3 * self.pole
    }
}

/// A reduced basis of Iᵣ.
fn ideal(integers: &Integers, triangles: &[Triangle], r: usize) -> Result<Matrix> {
    let (nf, mut ideal) = (&integers.nf, integers.nf.unit_ideal()?);
    for Triangle { at, exponents, .. } in triangles.iter().filter(|x| x.exponents[r] != 0) {
        ideal = nf.times_prime_power(&ideal, &at.place.ideal, exponents[r])?;
    }
    Lattice::with_basis(&Matrix::of_ideal(&ideal)).short_basis()
}

/// The xᵣₛ, by r and then by s. They are integers over a rational denominator that clears the poles.
fn entries(
    cx: &Context,
    h: &QuaternionAlgebra,
    triangles: &[Triangle],
) -> Result<Vec<FieldElement>> {
    let (field, integers) = (h.centre(), h.centre().integers(&cx.primes)?);
    let clearing = |triangle: &Triangle| {
        let ideal = &triangle.at.place.ideal;
        ideal.p.pow((triangle.pole as u32).div_ceil(ideal.e as u32))
    };
    let denominator = triangles.iter().map(clearing).fold(1.into(), lcm::<BigInt>);
    let in_denominator =
        |place: &FinitePlace| multiplicity(&denominator, place.prime()) * place.ideal.e;
    let scale = field.integer(denominator.clone());
    let mut others = field.support(std::slice::from_ref(&scale), &cx.primes)?;
    others.retain(|place| triangles.iter().all(|triangle| triangle.at.place != place));
    let exponent = |triangle: &Triangle| {
        triangle.precision().max(1) as usize + in_denominator(triangle.at.place)
    };
    let own = triangles.iter().map(|x| (&x.at.place.ideal, exponent(x)));
    let others = others.iter().map(|v| (&v.ideal, in_denominator(v)));
    let powers: Vec<_> = own.chain(others).collect();
    let congruences = integers.nf.congruences(&powers)?;
    let entry = |k: usize| {
        let mut values = vec![Vector::zero(field.absolute_degree()); powers.len()];
        for (value, triangle) in values.iter_mut().zip(triangles) {
            let x = triangle.entries[k].mul(&scale)?;
            *value = integers.column(&triangle.at.approximation(&x, exponent(triangle) as i64)?)?;
        }
        let numerator = integers.element(field, &congruences.solve(values)?)?;
        numerator.div(&scale)
    };
    (0..6).map(entry).collect()
}
