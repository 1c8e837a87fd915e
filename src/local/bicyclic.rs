//! The invariants of a bicyclic algebra.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::decomposition::DecompositionGroup;
use super::part::ramified_real_places;
use super::symbols::{Local, of_symbol, total};
use crate::context::{Context, Invariant};
use crate::field::{FieldElement, FinitePlace, Place, multiplicity};
use crate::pari::PrimeIdeal;
use crate::{BicyclicAlgebra, BigInt, Element, Error, Result, ensure, order};

pub(super) fn invariants(cx: &Context, algebra: &BicyclicAlgebra) -> Result<Local> {
    let (extension, centre) = (algebra.extension(), algebra.centre());
    if algebra.u().is_one() {
        let first = of_symbol(cx, extension.first(), &algebra.b1().known_in(centre)?)?;
        let second = of_symbol(cx, extension.second(), &algebra.b2().known_in(centre)?)?;
        return Ok([first, second].concat());
    }
    let (mut local, mut incomplete) = (at_real_places(algebra)?, Vec::new());
    for p in doubtful_primes(cx, algebra)? {
        let integers = extension.field().integers(&cx.primes)?;
        let above = integers.nf.primes_above(&p)?;
        let mut wild = Vec::new();
        for place in centre.places_above(&p, &cx.primes)? {
            let action = |x: &FieldElement| conjugates(algebra, x);
            let at = DecompositionGroup::new(cx, (extension.field(), &action), &place, &above)?;
            match at.tame {
                Some(_) => local.push((Place::Finite(place), at_tame_place(cx, algebra, &at)?)),
                None => wild.push((place, at.degree)),
            }
        }
        match (wild.as_slice(), p.to_usize()) {
            ([], _) => {}
            ([(place, degree)], Some(p)) => {
                let part = part_prime_to(cx, algebra, (place, p, *degree), &above)?;
                local.push((Place::Finite(place.clone()), part));
                incomplete.push((Place::Finite(place.clone()), p, *degree));
            }
            _ => {
                let is_wild = |place: &Place| matches!(place, Place::Finite(place) if wild.iter().any(|(other, _)| other == place));
                let found = order::invariants_above(cx, algebra, &p)?;
                local.extend(found.into_iter().filter(|(place, _)| is_wild(place)));
            }
        }
    }
    // The p-part at the only wild place above p is what reciprocity leaves for it.
    let missing = -total(&local);
    for (place, p, degree) in incomplete {
        let part = primary_part(missing, p);
        let fits = (part * degree as i64).is_integer();
        ensure(fits, "a wild invariant does not fit the local degree")?;
        local.push((place, part));
    }
    Ok(local)
}

/// The primes that ramify in F or divide u, b₁ or b₂. The algebra splits above all others.
fn doubtful_primes(cx: &Context, algebra: &BicyclicAlgebra) -> Result<Vec<BigInt>> {
    let (extension, field) = (algebra.extension(), algebra.extension().field());
    // The ramified primes are cheaper to find in L₂ than in F.
    extension.second().integers(&cx.primes)?;
    extension.first().integers(&cx.primes)?;
    let over_first = extension.0.over_first()?;
    let integers = over_first.integers(&cx.primes)?;
    let constants = [algebra.u(), algebra.b1(), algebra.b2()].map(Clone::clone);
    let mut primes = integers.primes_below(&integers.columns(field, &constants)?, &cx.primes)?;
    primes.extend(integers.ramified.iter().cloned());
    primes.sort();
    primes.dedup();
    Ok(primes)
}

fn conjugates(algebra: &BicyclicAlgebra, x: &FieldElement) -> Result<Vec<FieldElement>> {
    let image = |[i, j]: [usize; 2]| algebra.extension().apply(i as i64, j as i64, x);
    (0..algebra.degree())
        .map(|g| image(exponents(algebra, g)))
        .collect()
}

/// The i and j of the automorphism σ₁ⁱσ₂ʲ at position g = i + n₁·j.
fn exponents(algebra: &BicyclicAlgebra, g: usize) -> [usize; 2] {
    let n1 = algebra.extension().first().degree();
    [g % n1, g / n1]
}

/// The monomial c·z₁ⁱz₂ʲ that induces the automorphism at position g.
fn monomial(algebra: &BicyclicAlgebra, c: &FieldElement, g: usize) -> Result<Element> {
    let field = algebra.extension().field();
    algebra.sum(&[vec![field.zero(); g], vec![c.clone()]].concat())
}

/// An invariant from two choices of the c in its monomials, which must give the same. Reciprocity
/// cannot test the sum from which a wild invariant is found, so this tests each term of it.
fn by_two_choices(
    algebra: &BicyclicAlgebra,
    invariant: impl Fn(&FieldElement) -> Result<Invariant>,
) -> Result<Invariant> {
    let (field, mut random) = (algebra.extension().field(), fastrand::Rng::with_seed(0));
    let mut other = field.zero();
    while other.is_zero() {
        other = field.random(&mut random, 2);
    }
    let first = invariant(&field.one())?;
    let agree = (first - invariant(&other)?).is_integer();
    ensure(agree, "an invariant depends on the choice of generators")?;
    Ok(first)
}

/// The c of an element c·z₁ⁱz₂ʲ.
fn coefficient(algebra: &BicyclicAlgebra, x: &Element) -> Result<FieldElement> {
    let found = algebra.coefficients(x)?.into_iter().find(|c| !c.is_zero());
    found.ok_or_else(|| Error::internal("a monomial is zero"))
}

fn at_tame_place(
    cx: &Context,
    algebra: &BicyclicAlgebra,
    at: &DecompositionGroup,
) -> Result<Invariant> {
    let inertia = at.tame.as_ref().map_or(0, |tame| tame.inertia);
    let (e, m) = (at.ramification as i64, at.degree as i64);
    by_two_choices(algebra, |c| {
        let s = monomial(algebra, c, inertia)?;
        let phi = monomial(algebra, c, at.frobenius)?;
        let products = [s.pow(e)?, phi.pow(m)?, phi.mul(&s)?, s.mul(&phi)?];
        let coefficients = products.iter().map(|x| coefficient(algebra, x));
        let terms = at.leading_terms(cx, &coefficients.collect::<Result<Vec<_>>>()?)?;
        let commutator = terms[2].unit.div(&terms[3].unit)?;
        let slope = Invariant::new(terms[1].valuation, m);
        at.invariant(&terms[0], &commutator, slope)
    })
}

/// If z induces complex conjugation above a real place, then z² is real there, and its sign decides.
fn at_real_places(algebra: &BicyclicAlgebra) -> Result<Local> {
    let (first, second) = (algebra.extension().first(), algebra.extension().second());
    let ramified = [ramified_real_places(first)?, ramified_real_places(second)?];
    let halves = [first.degree() / 2, second.degree() / 2 * first.degree()];
    let mut local = Vec::new();
    for place in algebra.centre().real_places()?.into_iter().map(Place::Real) {
        let half = |i: usize| halves[i] * usize::from(ramified[i].contains(&place));
        let conjugation = half(0) + half(1);
        let by_sign = |c: &FieldElement| {
            let trace = monomial(algebra, c, conjugation)?.pow(2)?.reduced_trace()?;
            let is_negative = trace.negative_places()?.contains(&place);
            Ok(Invariant::new(is_negative.into(), 2))
        };
        local.push((place.clone(), by_two_choices(algebra, by_sign)?));
    }
    Ok(local)
}

/// The part of order prime to p of the invariant at a wild place. Over the fixed field of the
/// automorphisms of order prime to p the place is tame, and the invariant is multiplied by a power of p.
fn part_prime_to(
    cx: &Context,
    algebra: &BicyclicAlgebra,
    (place, p, degree): (&FinitePlace, usize, usize),
    above: &[PrimeIdeal],
) -> Result<Invariant> {
    let (f, power) = (algebra.extension(), full_power(algebra.degree(), p));
    let steps = [f.first(), f.second()].map(|l| l.degree().gcd(&power));
    let in_subgroup = |g| {
        let [i, j] = exponents(algebra, g);
        i % steps[0] == 0 && j % steps[1] == 0
    };
    let action = |x: &FieldElement| conjugates(algebra, x);
    let at = DecompositionGroup::for_subgroup(cx, (f.field(), &action), place, above, in_subgroup)?;
    Ok(at_tame_place(cx, algebra, &at)? * inverse_modulo(degree / at.degree, at.degree))
}

/// The part of x in Q/Z whose order is a power of p.
fn primary_part(x: Invariant, p: usize) -> Invariant {
    let order = *x.denom() as usize;
    let power = full_power(order, p);
    let numerator = x.numer() * inverse_modulo(order / power, power);
    Invariant::new(numerator, power as i64)
}

/// The largest power of p that divides n.
fn full_power(n: usize, p: usize) -> usize {
    p.pow(multiplicity(&n.into(), &p.into()) as u32)
}

fn inverse_modulo(x: usize, modulus: usize) -> i64 {
    (x as i64).extended_gcd(&(modulus as i64)).x
}
