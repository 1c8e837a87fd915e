//! Small answers.
//!
//! A solution (x₁, x₂) of the splitting system gives commuting operators Zᵢ = xᵢ·σᵢ on F, and any
//! unit e of F gives another solution, xᵢ·σᵢ(e)/e. It is small when e is short in a lattice that
//! both operators keep, for a metric in which both are isometries up to a scalar. A norm equation
//! is the case where the second field is K. See `docs/methods/descent.md`.

mod bimodule;
mod lattice;
mod metric;
mod variants;

use crate::context::Context;
use crate::field::{Compositum, CyclicExtension, FieldElement, Side};
use crate::{CyclicAlgebra, Element, Error, Map, Result};
use bimodule::images_from_generator;

pub(crate) use metric::logarithms;

/// How many generators are tried before giving up. In a division algebra the first one serves.
const GENERATOR_ATTEMPTS: usize = 400;

/// In a ring of lower degree over Q, a map is read off sooner than a thread is started.
const THREAD_DEGREE: usize = 32;

/// Up to this degree n, the variants of a map cost little next to finding it.
const VARIANTS_DEGREE: usize = 3;

/// Above this degree of F over Q, its lattice would cost more than all the norm equations together.
const MAX_RANK: usize = 100;
/// So it would if the cube of that degree times the length of the solution in bits is above this.
const MAX_WORK: u64 = 1 << 28;

/// Whether F is so large that [`plain_map`] may have to do, so that the parts of a solution should be
/// [`balanced`] in their own fields.
pub(crate) fn is_large(f: &Compositum) -> bool {
    2 * f.ring().absolute_degree() > MAX_RANK
}

/// Whether the lattice in F would take too long. Without it, a map has up to three times as many digits.
pub(crate) fn is_too_large(f: &Compositum, bits: u64) -> bool {
    let rank = f.ring().absolute_degree();
    is_large(f) && (rank > MAX_RANK || rank.pow(3) as u64 * bits > MAX_WORK)
}

/// An element with the same norm as `x`, for which 1 is a short vector of the stable lattice.
pub(crate) fn balanced(
    cx: &Context,
    extension: &CyclicExtension,
    x: &FieldElement,
) -> Result<FieldElement> {
    if !cx.reduces_over(extension.base()) || x.in_subfield(extension.base()).is_some() {
        return Ok(x.clone());
    }
    let first = conjugates(cx, extension, x, 1)?.swap_remove(0);
    // What the stable lattice misses at small primes grows with the length of x.
    match 2 * first.height() < x.height() {
        true => Ok(conjugates(cx, extension, &first, 1)?.swap_remove(0)),
        false => Ok(first),
    }
}

/// x·σ(y)/y for the shortest few y.
fn conjugates(
    cx: &Context,
    extension: &CyclicExtension,
    x: &FieldElement,
    count: usize,
) -> Result<Vec<FieldElement>> {
    let f = Compositum::with_base(extension)?;
    let solution = [f.embed(Side::First, x)?, f.ring().one()];
    let moved = |y: &FieldElement| {
        let y = y.known_in(extension.field())?;
        x.mul(&extension.apply(1, &y)?)?.div(&y)
    };
    short_elements(cx, &f, &solution)?
        .iter()
        .take(count)
        .map(moved)
        .collect()
}

/// A basis of the stable lattice that is short for the balanced metric, shortest first.
fn short_elements(
    cx: &Context,
    f: &Compositum,
    x: &[FieldElement; 2],
) -> Result<Vec<FieldElement>> {
    cx.step("lattice reduction", f.ring())?;
    let lattice = lattice::stable_lattice(cx, f, x)?;
    let basis = metric::reduce(f, x, &lattice)?;
    let element = |flat| FieldElement::new(f.ring(), flat);
    Ok(basis.vectors().into_iter().map(element).collect())
}

fn size(x: &FieldElement) -> (u64, u64) {
    (x.height(), x.flat().size_in_bits())
}

/// A small element with the same norm as `x`, unless the context asks for no reduction.
pub(crate) fn shrink(
    cx: &Context,
    extension: &CyclicExtension,
    x: &FieldElement,
) -> Result<FieldElement> {
    if !cx.reduces_over(extension.base()) || extension.degree() == 1 || x.height() <= 3 {
        return Ok(x.clone());
    }
    let others = conjugates(cx, extension, x, 3)?.into_iter();
    Ok(others.fold(x.clone(), |best, other| {
        std::cmp::min_by_key(best, other, size)
    }))
}

/// A small solution of the same splitting system with u = 1, when F is a field.
pub(crate) fn shrink_solution(
    cx: &Context,
    f: &Compositum,
    x: &[FieldElement; 2],
) -> Result<[FieldElement; 2]> {
    if !cx.reduces_over(f.base()) {
        return Ok(x.clone());
    }
    let mut best = x.clone();
    for e in short_elements(cx, f, x)?.iter().take(3) {
        let inverse = e.inverse()?;
        let moved = |side, x: &FieldElement| x.mul(&f.apply(side, 1, e)?)?.mul(&inverse);
        let other = [moved(Side::First, &x[0])?, moved(Side::Second, &x[1])?];
        best = std::cmp::min_by_key(best, other, |[x1, x2]| size(x1).max(size(x2)));
    }
    Ok(best)
}

/// The isomorphism that a solution of the splitting system for (a₁, 1/a₂) defines: the smallest of
/// those that a few short generators give.
pub(crate) fn small_map(
    cx: &Context,
    f: &Compositum,
    source: &CyclicAlgebra,
    target: &CyclicAlgebra,
    x: &[FieldElement; 2],
) -> Result<Map> {
    match cx.reduces_over(f.base()) {
        true => read_off(cx, f, [source, target], x, Some(short_elements(cx, f, x)?)),
        false => plain_map(cx, f, [source, target], x),
    }
}

/// The same isomorphism for the generator 1, or the first after it that is one.
pub(crate) fn plain_map(
    cx: &Context,
    f: &Compositum,
    algebras: [&CyclicAlgebra; 2],
    x: &[FieldElement; 2],
) -> Result<Map> {
    read_off(cx, f, algebras, x, None)
}

fn read_off(
    cx: &Context,
    f: &Compositum,
    [source, target]: [&CyclicAlgebra; 2],
    x: &[FieldElement; 2],
    short: Option<Vec<FieldElement>>,
) -> Result<Map> {
    let (reduces, basis) = (
        short.is_some(),
        short.unwrap_or_else(|| f.ring().absolute_basis()),
    );
    cx.step("reading off the map", f.ring())?;
    let wanted = match source.degree() {
        2..=7 if reduces => 3,
        _ => 1,
    };
    let mut random = fastrand::Rng::with_seed(0);
    // In a split algebra the shortest elements tend to be zero divisors, so sums follow them.
    let mut generator = |attempt: usize| match basis.get(attempt) {
        Some(e) if attempt < 4 => Ok(e.clone()),
        _ => (0..attempt - attempt / 2).try_fold(f.ring().zero(), |sum, _| {
            let term = &basis[random.usize(..basis.len().min(2 * attempt))];
            match random.bool() {
                true => sum.add(term),
                false => sum.sub(term),
            }
        }),
    };
    let (mut maps, mut attempts) = (Vec::new(), 0..GENERATOR_ATTEMPTS);
    while maps.len() < wanted && !attempts.is_empty() {
        let next = attempts.by_ref().take(wanted - maps.len());
        let generators = next.map(&mut generator).collect::<Result<Vec<_>>>()?;
        let images = |e: &FieldElement| images_from_generator(f, source, target, x, e);
        let found = match f.ring().absolute_degree() {
            ..THREAD_DEGREE => generators.iter().map(images).collect::<Result<_>>()?,
            _ => cx.in_parallel(&generators, images)?,
        };
        maps.extend(found.into_iter().flatten());
    }
    let smallest = match source.degree() {
        2..=VARIANTS_DEGREE if reduces => variants::smallest(cx, source, target, &maps)?,
        _ => maps
            .into_iter()
            .min_by_key(|images| images.iter().map(Element::height).max()),
    };
    let missing = || Error::Inconclusive("no generator of the bimodule was found".into());
    Map::new(source, smallest.ok_or_else(missing)?)
}

/// A small isomorphism between the same two cyclic algebras as `map`.
///
/// The target is a module over F = L₁ ⊗ L₂, where l₁ ⊗ l₂ sends y to χ(l₁)·y·l₂. It is free of
/// rank one, and the operators y ↦ χ(v₁)·y and y ↦ y·v₂⁻¹ give a solution of the splitting system.
pub(crate) fn shrink_map(
    cx: &Context,
    source: &CyclicAlgebra,
    target: &CyclicAlgebra,
    map: Map,
) -> Result<Map> {
    if !cx.reduces_over(source.centre()) || map.height() <= 3 {
        return Ok(map);
    }
    let f = Compositum::new(source.extension(), target.extension())?;
    if is_too_large(&f, map.height()) {
        return Ok(map);
    }
    let n = source.degree();
    let (theta, v) = (&map.images()[0], &map.images()[1]);
    let mut random = fastrand::Rng::with_seed(0);
    for attempt in 0..GENERATOR_ATTEMPTS {
        let e = match attempt {
            0 => target.one(),
            _ => target.random(&mut random, 2),
        };
        let mut orbit = vec![e.clone()];
        for i in 1..n {
            orbit.push(theta.mul(&orbit[i - 1])?);
        }
        for i in n..n * n {
            orbit.push(orbit[i - n].mul(&target.theta())?);
        }
        let orbit = Element::matrix_of(&orbit);
        if orbit.rank()? < n * n {
            continue;
        }
        let moved = Element::matrix_of(&[v.mul(&e)?, e.mul(&target.v().inverse()?)?]);
        let solution = orbit.left_divide(&moved)?;
        let x = [0, 1].map(|i| FieldElement::new(f.ring(), solution.vector(i)));
        if is_too_large(&f, x[0].height().max(x[1].height())) {
            break;
        }
        let smaller = small_map(cx, &f, source, target, &x)?;
        return Ok(std::cmp::min_by_key(map, smaller, Map::height));
    }
    Ok(map)
}
