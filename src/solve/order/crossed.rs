//! The orders of a cyclic algebra that can be written down. For a split algebra of prime degree
//! they are maximal except at wildly ramified primes.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::cyclic::Cyclic;
use super::frame::Frame;
use super::grid::{beside, block_diagonal, div, mul, mul3, random_combination, stacked};
use super::ring::Order;
use crate::field::{Integers, multiplicity};
use crate::pari::routines::{arithmetic, lattice};
use crate::pari::{Gen, PrimeIdeal};
use crate::solve::Context;
use crate::{CyclicAlgebra, FinitePlace, Result};

/// A prime P of K with the primes of L above it.
struct Decomposition {
    place: FinitePlace,
    above: Vec<PrimeIdeal>,
}

struct Crossed<'a> {
    algebra: &'a CyclicAlgebra,
    model: Cyclic,
    /// The integers of K and of L.
    below: &'a Integers,
    integers: &'a Integers,
}

/// The best order that needs no search, and the primes of its discriminant. If `only` names a
/// prime, no care is taken of the others.
pub(super) fn first_order(
    cx: &Context,
    algebra: &CyclicAlgebra,
    only: Option<&BigInt>,
) -> Result<(Order, Vec<BigInt>)> {
    let below = algebra.centre().integers(&cx.primes)?;
    let integers = algebra.extension().integers(&cx.primes)?;
    let crossed = Crossed {
        algebra,
        model: Cyclic::new(algebra, integers)?,
        below,
        integers,
    };
    let a = below.column(algebra.a())?;
    let mut denominator = arithmetic::denominator(&a)?.to_integer()?;
    let primes = match only {
        Some(p) => vec![p.clone()],
        None => {
            let numerator = below
                .nf
                .norm(&arithmetic::primitive_part(&a)?)?
                .to_integer()?;
            let content = arithmetic::content(&a)?.to_rational()?.numer().clone();
            let numbers = [
                &[numerator, content, denominator.clone()][..],
                &integers.ramified,
            ]
            .concat();
            cx.primes.dividing(&numbers)?
        }
    };
    let mut places = Vec::new();
    for p in &primes {
        denominator /= p.pow(multiplicity(&denominator, p) as u32);
        places.extend(crossed.decompose(cx, p)?);
    }
    let ideal = crossed.coefficients_of_v(&places, &denominator)?;
    let order = crossed.graded_order(&ideal)?;
    let mut extra = Vec::new();
    for place in &places {
        extra.extend(crossed.tame_endomorphisms(place, &ideal)?);
    }
    Ok((
        if extra.is_empty() {
            order
        } else {
            order.plus(&beside(&extra)?)?
        },
        primes,
    ))
}

impl Crossed<'_> {
    fn decompose(&self, cx: &Context, p: &BigInt) -> Result<Vec<Decomposition>> {
        let (nf, field) = (&self.integers.nf, self.algebra.extension().field());
        let all = nf.primes_above(p)?;
        let mut found = Vec::new();
        for place in self.algebra.centre().places_above(p, &cx.primes)? {
            let generator = self.integers.column(&field.embed(place.generator())?)?;
            let mut above = Vec::new();
            for prime in &all {
                if nf.valuation(&generator, prime)? > 0 {
                    above.push(prime.clone());
                }
            }
            found.push(Decomposition { place, above });
        }
        Ok(found)
    }

    /// An ideal I of L for which a·N(I) is integral, and as small as can be at these places.
    /// `denominator` must make a integral at the others.
    fn coefficients_of_v(&self, places: &[Decomposition], denominator: &BigInt) -> Result<Gen> {
        let a = self.below.column(self.algebra.a())?;
        let mut ideal = mul(&self.model.sigmas[0], &denominator.into())?;
        for Decomposition { place, above } in places {
            let residue_degree = (above[0].f / place.ideal.f) as i64;
            let exponent = self
                .below
                .nf
                .valuation(&a, &place.ideal)?
                .div_euclid(residue_degree);
            if exponent != 0 {
                ideal = self
                    .integers
                    .nf
                    .times_prime_power(&ideal, &above[0], -exponent)?;
            }
        }
        Ok(ideal)
    }

    /// The order ⊕ (I·v)ⁱ. It is maximal wherever L/K is unramified and a·N(I) is a unit.
    fn graded_order(&self, ideal: &Gen) -> Result<Order> {
        let (nf, n) = (&self.integers.nf, self.algebra.degree());
        let mut blocks = vec![self.model.sigmas[0].clone()];
        for i in 1..n {
            let conjugate = nf.ideal_with_basis(&mul(&self.model.sigmas[i - 1], ideal)?)?;
            blocks.push(nf.ideal_product(&blocks[i - 1], &conjugate)?);
        }
        let inverses = blocks
            .iter()
            .map(arithmetic::inverse)
            .collect::<crate::pari::Result<Vec<_>>>()?;
        let norm = self.below.nf.norm(&self.below.column(self.algebra.a())?)?;
        let defect = mul(&norm, &lattice::determinant(ideal)?)?.to_integer()?;
        let relative = nf.discriminant()? / self.below.nf.discriminant()?.pow(n as u32);
        let (to_flat, from_flat) = (self.integers.basis.clone(), self.integers.inverse.clone());
        Ok(Order {
            frame: Arc::new(Frame::new(
                self.algebra,
                self.model.clone(),
                to_flat,
                from_flat,
            )),
            basis: block_diagonal(&blocks)?,
            inverse: block_diagonal(&inverses)?,
            discriminant: (relative * defect.pow(n as u32 - 1)).pow(n as u32).abs(),
        })
    }

    /// Columns that make the graded order maximal at a tamely ramified P, if the recipe applies.
    ///
    /// If u = z·v has uⁿ = 1, it acts on O_L as σ, and End(O_L) = D⁻¹·(1 + u + ⋯ + uⁿ⁻¹)·O_L for
    /// the different D. As D divides P, it is enough that uⁿ ≡ 1 (mod P).
    fn tame_endomorphisms(&self, at: &Decomposition, ideal: &Gen) -> Result<Option<Gen>> {
        let (model, n) = (&self.model, self.algebra.degree());
        let ramification = (at.above[0].e / at.place.ideal.e) as i64;
        if ramification == 1 || (BigInt::from(n) % at.place.prime()).is_zero() {
            return Ok(None);
        }
        let Some(z) = self.norm_solution(&at.place, ideal)? else {
            return Ok(None);
        };
        let mut codifferent = model.sigmas[0].clone();
        for prime in &at.above {
            codifferent =
                self.integers
                    .nf
                    .times_prime_power(&codifferent, prime, 1 - ramification)?;
        }
        // The matrices of δ ↦ δ·z·σ(z)⋯σⁱ⁻¹(z) on the basis of D⁻¹.
        let mut terms = vec![codifferent];
        for i in 1..n {
            terms.push(mul(
                &model.times(&mul(&model.sigmas[i - 1], &z)?)?,
                &terms[i - 1],
            )?);
        }
        let mut columns = Vec::new();
        for k in 0..z.len() {
            let block = |(sigma, term): (&Gen, &Gen)| Ok(mul(&model.times(&sigma.get(k)?)?, term)?);
            columns.push(stacked(
                model
                    .sigmas
                    .iter()
                    .zip(&terms)
                    .map(block)
                    .collect::<Result<Vec<_>>>()?,
            )?);
        }
        beside(&columns).map(Some)
    }

    /// Some z in I with a·N(z) ≡ 1 (mod P), as a generator of I at P times an n-th root in K.
    fn norm_solution(&self, place: &FinitePlace, ideal: &Gen) -> Result<Option<Gen>> {
        let (extension, nf) = (self.algebra.extension(), &self.below.nf);
        let (field, mut random) = (extension.field(), fastrand::Rng::with_seed(0));
        for attempt in 0..30 {
            let y = match attempt {
                0 => ideal.get(0)?,
                _ => random_combination(ideal, 5, &mut random)?,
            };
            let y = self.integers.element(field, &y)?;
            let value = extension.norm(&y)?.mul(self.algebra.a())?;
            if value.is_zero() || nf.valuation(&self.below.column(&value)?, &place.ideal)? != 0 {
                continue;
            }
            let inverse = self.below.column(&value.inverse()?)?;
            if let Some(root) = nf.root_modulo(&inverse, extension.degree(), &place.ideal)? {
                let root = self.below.element(extension.base(), &root)?;
                return self.integers.column(&y.mul(&root)?).map(Some);
            }
        }
        Ok(None)
    }
}
