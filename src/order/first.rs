//! An order to start from, for an algebra that is known by its structure constants.

use super::ideal::Ideal;
use super::lattice::FullLattice;
use super::ring::{Order, discriminant, not_an_order, quotient};
use crate::context::Context;
use crate::lattice::Modulus;
use crate::linear::{IntegerMatrix, Matrix};
use crate::{Algebra, BigInt, FieldElement, Result};

/// An order, and numbers whose gcds split its discriminant.
///
/// Let Λ be the span of the basis over the integers of K. The order is the ring that Λ generates, if
/// that is a lattice. Otherwise Λ is first scaled until its structure constants are coprime integers.
pub(super) fn first_order(cx: &Context, algebra: &Algebra) -> Result<(Order, Vec<BigInt>)> {
    cx.once(algebra.clone(), || compute(cx, algebra))
}

fn compute(cx: &Context, algebra: &Algebra) -> Result<(Order, Vec<BigInt>)> {
    let (centre, dimension) = (algebra.centre(), algebra.dimension());
    let integers = centre.integers(&cx.primes)?;
    let [basis, inverse] = [integers.basis(), integers.inverse()].map(|x| x.repeated(dimension));
    let span = FullLattice::new(algebra, basis.clone(), Some(inverse.clone()));
    let mut scalars = Vec::new();
    for omega in integers.basis().vectors() {
        let matrix = FieldElement::new(centre, omega).multiplication_matrix()?;
        scalars.push(matrix.repeated(dimension));
    }
    let products = span.products()?.of_basis();
    let content = inverse.mul(&products)?.content()?;
    let mut helpers = vec![content.denom().clone()];
    if !content.is_integer()
        && let Some(discriminant) = discriminant(cx, algebra, &span.trace_form()?)?
        && let Some(order) = generated_ring(span.clone(), discriminant, &scalars, products)?
    {
        return Ok((order, helpers));
    }
    let scaled = span.with_basis(basis.over(content.clone())?, Some(inverse.times(content)?));
    let least = scaled.column(&algebra.one())?.denominator()?;
    helpers.push(least.clone());
    let one = Matrix::rational([algebra.one().flat()]);
    let of_scaled = discriminant(cx, algebra, &scaled.trace_form()?)?.ok_or_else(not_an_order)?;
    let with_one = scaled.plus(&multiples(&scalars, &one)?)?;
    let order = Order::new(scaled.clone(), of_scaled).enlarged(with_one)?;
    // If Λ is an ideal of norm N in a maximal order, this is an Eichler order of level N, and it takes
    // the factors of N to leave it. The left order of Λ takes none.
    if least.bits() > 64 {
        let (ideal, mut random) = (Ideal::new(&order, scaled), fastrand::Rng::with_seed(0));
        if let Some(left) = ideal.larger_left_order(&Modulus::Composite(least), &mut random)? {
            return Ok((left, helpers));
        }
    }
    Ok((order, helpers))
}

/// The images of some columns under each of the maps, side by side.
fn multiples(maps: &[Matrix], columns: &Matrix) -> Result<Matrix> {
    let images: Result<Vec<_>> = maps.iter().map(|map| map.mul(columns)).collect();
    Ok(Matrix::beside(&images?))
}

/// The ring that a lattice over the integers of K generates, given its discriminant and the products
/// of its basis; `None` if that is no lattice.
///
/// Random combinations of the products that lie outside are added until none does, and then those of
/// the products with each new element. The discriminant falls each time, so this ends.
fn generated_ring(
    mut lattice: FullLattice,
    mut discriminant: BigInt,
    scalars: &[Matrix],
    mut pending: Matrix,
) -> Result<Option<Order>> {
    let mut random = fastrand::Rng::with_seed(0);
    let mut combination = |x: &Matrix| x.mul(&IntegerMatrix::random_column(x.width(), &mut random));
    let one = Matrix::rational([lattice.algebra().one().flat()]);
    let (mut new, mut added, mut checked) = (vec![one, combination(&pending)?], Vec::new(), 0);
    loop {
        let (larger, index) = lattice.plus(&multiples(scalars, &Matrix::beside(&new))?)?;
        let Some(smaller) = quotient(&discriminant, &index.pow(2)) else {
            return Ok(None);
        };
        (lattice, discriminant) = (larger, smaller);
        added.append(&mut new);
        pending = loop {
            let own = lattice.inverse()?.mul(&pending)?;
            let outside = own.fractional_part().nonzero_columns();
            if !outside.is_empty() {
                break pending.select(outside);
            }
            let Some(x) = added.get(checked) else {
                return Ok(Some(Order::new(lattice, discriminant)));
            };
            // Products with the elements that are added later are checked in their turn.
            let sides = [lattice.products()?.left(x)?, lattice.products()?.right(x)?];
            pending = multiples(&sides, lattice.basis())?;
            checked += 1;
        };
        for _ in 0..added.len().min(pending.width()) {
            new.push(combination(&pending)?);
        }
    }
}
