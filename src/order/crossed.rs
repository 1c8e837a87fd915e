//! The orders of a cyclic algebra that can be written down. For a split algebra they are maximal.

use std::collections::BTreeSet;

use num_integer::Integer;
use num_traits::Signed;

use super::lattice::FullLattice;
use super::ring::Order;
use crate::context::Context;
use crate::field::{Integers, PrimeAbove};
use crate::lattice::Lattice;
use crate::pari::Ideal;
use crate::{BigInt, CyclicAlgebra, FinitePlace, Matrix, Result};

/// A prime P of K with the primes of L above it.
pub(super) type PrimesAbove = (FinitePlace, Vec<PrimeAbove>);

/// A cyclic algebra with the arithmetic of its fields.
pub(super) struct Crossed<'a> {
    pub(super) algebra: &'a CyclicAlgebra,
    /// The integers of K and of L.
    pub(super) below: &'a Integers,
    pub(super) integers: &'a Integers,
    /// The matrices of σ⁰, …, σⁿ⁻¹ on the integral basis of L.
    pub(super) sigmas: Vec<Matrix>,
    /// Its k-th column holds the matrix of multiplication by the k-th element of that basis.
    pub(super) table: Matrix,
}

/// The best order that needs no search, and the primes that can divide its discriminant.
pub(super) fn first_order(cx: &Context, algebra: &CyclicAlgebra) -> Result<(Order, Vec<BigInt>)> {
    let (crossed, n) = (Crossed::new(cx, algebra)?, algebra.degree() as u32);
    let (centre, l, integers) = (
        algebra.centre(),
        algebra.extension().field(),
        crossed.integers,
    );
    let relative = integers.nf.discriminant()? / crossed.below.nf.discriminant()?.pow(n);
    let mut primes = BTreeSet::from_iter(integers.ramified.iter().cloned());
    primes.retain(|p| relative.is_multiple_of(p));
    let of_a = centre.support(std::slice::from_ref(algebra.a()), &cx.primes)?;
    primes.extend(of_a.iter().map(|place| place.prime().clone()));
    let mut places = Vec::new();
    for p in &primes {
        let all = integers.nf.primes_above(p)?;
        for place in centre.places_above(p, &cx.primes)? {
            let above = l.primes_among(&all, &place, &cx.primes)?;
            places.push((place, above));
        }
    }
    let ideal = crossed.coefficients_of_v(&places)?;
    let (blocks, defect) = crossed.graded_order(&ideal)?;
    let mut discriminant = (relative * defect.pow(n - 1)).pow(n).abs();
    let mut basis = Matrix::block_diagonal(&blocks);
    let mut extra = Vec::new();
    for place in &places {
        extra.extend(crossed.endomorphisms(place, &ideal)?);
    }
    if !extra.is_empty() {
        let inverses: Vec<_> = blocks.iter().map(Matrix::inverted).collect::<Result<_>>()?;
        let own = Matrix::block_diagonal(&inverses).mul(&Matrix::beside(&extra))?;
        let larger = Lattice::spanned_modulo(&own, BigInt::from(1))?;
        let (hermite, denominator) = larger.basis().cleared()?;
        let pivots = hermite.integral()?.diagonal_entries();
        let index: BigInt = pivots.iter().map(|x| &denominator / x).product();
        discriminant /= index.pow(2);
        basis = basis.mul(larger.basis())?;
    }
    let mut lattice = FullLattice::new(&**algebra, integers.basis().blockwise(&basis)?, None);
    lattice.on_integers = Some(basis);
    Ok((Order::new(lattice, discriminant), Vec::from_iter(primes)))
}

impl<'a> Crossed<'a> {
    fn new(cx: &Context, algebra: &'a CyclicAlgebra) -> Result<Self> {
        let (l, below) = (algebra.extension(), algebra.centre().integers(&cx.primes)?);
        let (integers, size) = (l.integers(&cx.primes)?, l.field().absolute_degree());
        let images = l.sigma().embedding().matrix().mul(&integers.basis())?;
        let sigma = integers.inverse().mul(&images)?;
        let mut sigmas = vec![Matrix::rational_identity(size)];
        for i in 1..l.degree() {
            sigmas.push(sigma.mul(&sigmas[i - 1])?);
        }
        let columns = (0..size).map(|k| integers.nf.basis_products(k));
        let table = Matrix::rational(&columns.collect::<Result<Vec<_>, _>>()?);
        Ok(Self {
            algebra,
            below,
            integers,
            sigmas,
            table,
        })
    }

    /// An ideal I of L for which a·N(I) is integral, and as small as can be at these places.
    fn coefficients_of_v(&self, places: &[PrimesAbove]) -> Result<Ideal> {
        let (nf, a) = (&self.integers.nf, self.below.column(self.algebra.a())?);
        let mut ideal = nf.unit_ideal()?;
        for (place, above) in places {
            let valuation = self.below.nf.valuation(&a, &place.ideal)?;
            let exponent = valuation.div_euclid(above[0].f as i64);
            if exponent != 0 {
                ideal = nf.times_prime_power(&ideal, &above[0].ideal, -exponent)?;
            }
        }
        Ok(ideal)
    }

    /// Reduced bases of the coefficients of each vⁱ in the order ⊕ (I·v)ⁱ, and the norm of a·N(I).
    /// That order is maximal wherever L/K is unramified and a·N(I) is a unit.
    fn graded_order(&self, ideal: &Ideal) -> Result<(Vec<Matrix>, BigInt)> {
        let (nf, basis) = (&self.integers.nf, Matrix::of_ideal(ideal));
        let mut blocks = vec![nf.unit_ideal()?];
        for i in 1..self.algebra.degree() {
            let conjugate = nf.ideal_with_basis(&self.sigmas[i - 1].mul(&basis)?.vectors())?;
            blocks.push(nf.ideal_product(&blocks[i - 1], &conjugate)?);
        }
        let norm = self.algebra.a().absolute_norm()?;
        let defect = norm.mul(&basis.determinant()?)?;
        let reduced = |block| Lattice::with_basis(&Matrix::of_ideal(block)).short_basis();
        let blocks = blocks.iter().map(reduced).collect::<Result<_>>()?;
        Ok((blocks, defect.flat().integers()?.swap_remove(0)))
    }
}
