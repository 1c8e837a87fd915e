//! The invariants of a bicyclic algebra.

use super::character::{negative_places, ramified_real_places};
use super::decomposition::Decomposition;
use super::units::primes_below;
use super::{Local, of_symbol, total};
use crate::algebra::{BicyclicAlgebra, Element};
use crate::field::{FieldElement, Place};
use crate::solve::{Context, Invariant, order};
use crate::{Error, Result};

pub(super) fn invariants(cx: &Context, algebra: &BicyclicAlgebra) -> Result<Local> {
    let (extension, centre) = (algebra.extension(), algebra.centre());
    if algebra.u().is_one() {
        let first = of_symbol(cx, extension.first(), &algebra.b1().known_in(centre)?)?;
        let second = of_symbol(cx, extension.second(), &algebra.b2().known_in(centre)?)?;
        return Ok([first, second].concat());
    }
    let (mut local, mut wild) = (at_real_places(cx, algebra)?, Vec::new());
    for (place, decomposition) in doubtful_places(cx, algebra)? {
        match &decomposition.tame {
            Some(tame) => local.push((
                place,
                at_tame_place(cx, algebra, &decomposition, tame.inertia)?,
            )),
            None => wild.push(place),
        }
    }
    if let Some(last) = wild.pop() {
        local.extend(from_orders(cx, algebra, &wild)?);
        local.push((last, -total(&local)));
    }
    Ok(local)
}

/// The finite places above primes that ramify in F or divide u, b₁ or b₂. The algebra splits at all others.
fn doubtful_places(cx: &Context, algebra: &BicyclicAlgebra) -> Result<Vec<(Place, Decomposition)>> {
    let (extension, field) = (algebra.extension(), algebra.extension().field());
    extension.second().integers(&cx.primes)?;
    extension.first().integers(&cx.primes)?;
    let over_first = extension.0.over_first()?;
    let integers = over_first.integers(&cx.primes)?;
    let constants = [algebra.u(), algebra.b1(), algebra.b2()].map(Clone::clone);
    let mut primes = primes_below(cx, integers, &integers.columns(field, &constants)?)?;
    primes.extend(integers.ramified.iter().cloned());
    primes.sort();
    primes.dedup();
    let conjugates = |x: &FieldElement| {
        let image = |g| exponents(algebra, g).map(|k| k as i64);
        (0..algebra.degree())
            .map(image)
            .map(|[i, j]| extension.apply(i, j, x))
            .collect()
    };
    let mut found = Vec::new();
    for p in primes {
        let above = integers.nf.primes_above(&p)?;
        for place in algebra.centre().places_above(&p, &cx.primes)? {
            let decomposition = Decomposition::new(cx, (field, &conjugates), &place, &above)?;
            found.push((Place::Finite(place), decomposition));
        }
    }
    Ok(found)
}

/// The i and j of the automorphism σ₁ⁱσ₂ʲ at position g = i + n₁·j.
fn exponents(algebra: &BicyclicAlgebra, g: usize) -> [usize; 2] {
    let n1 = algebra.extension().first().degree();
    [g % n1, g / n1]
}

/// The monomial z₁ⁱz₂ʲ that induces the automorphism at position g.
fn monomial(algebra: &BicyclicAlgebra, g: usize) -> Result<Element> {
    let field = algebra.extension().field();
    algebra.sum(&[vec![field.zero(); g], vec![field.one()]].concat())
}

/// The c of an element c·z₁ⁱz₂ʲ.
fn coefficient(algebra: &BicyclicAlgebra, x: &Element) -> Result<FieldElement> {
    let found = algebra.coefficients(x)?.into_iter().find(|c| !c.is_zero());
    found.ok_or_else(|| Error::internal("a monomial is zero"))
}

fn at_tame_place(
    cx: &Context,
    algebra: &BicyclicAlgebra,
    at: &Decomposition,
    inertia: usize,
) -> Result<Invariant> {
    let (s, phi) = (
        monomial(algebra, inertia)?,
        monomial(algebra, at.frobenius)?,
    );
    let (e, m) = (at.ramification as i64, at.degree as i64);
    let products = [s.pow(e)?, phi.pow(m)?, phi.mul(&s)?, s.mul(&phi)?];
    let coefficients: Result<Vec<_>> = products.iter().map(|x| coefficient(algebra, x)).collect();
    let terms = at.leading_terms(cx, &coefficients?)?;
    let commutator = terms[2].unit.div(&terms[3].unit)?;
    at.invariant(
        &terms[0],
        &commutator,
        Invariant::new(terms[1].valuation, m),
    )
}

/// If z induces complex conjugation above a real place, then z² is real there, and its sign decides.
fn at_real_places(cx: &Context, algebra: &BicyclicAlgebra) -> Result<Local> {
    let (first, second) = (algebra.extension().first(), algebra.extension().second());
    let ramified = [
        ramified_real_places(cx, first)?,
        ramified_real_places(cx, second)?,
    ];
    let halves = [first.degree() / 2, second.degree() / 2 * first.degree()];
    let mut local = Vec::new();
    for place in algebra
        .centre()
        .real_places(&cx.primes)?
        .into_iter()
        .map(Place::Real)
    {
        let conjugation = (0..2)
            .filter(|&i| ramified[i].contains(&place))
            .map(|i| halves[i])
            .sum();
        let trace = monomial(algebra, conjugation)?.pow(2)?.reduced_trace()?;
        if negative_places(cx, &trace)?.contains(&place) {
            local.push((place, Invariant::new(1, 2)));
        }
    }
    Ok(local)
}

/// The invariants at finite places, sorted by their primes, from orders that are maximal there.
fn from_orders(cx: &Context, algebra: &BicyclicAlgebra, places: &[Place]) -> Result<Local> {
    let mut primes: Vec<_> = places
        .iter()
        .filter_map(|place| match place {
            Place::Finite(place) => Some(place.prime()),
            Place::Real(_) => None,
        })
        .collect();
    primes.dedup();
    let mut local = Vec::new();
    for p in primes {
        local.extend(order::invariants_above(cx, algebra, p)?);
    }
    local.retain(|(place, _)| places.contains(place));
    Ok(local)
}
