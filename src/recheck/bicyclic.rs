//! Large bicyclic algebras, for which a maximal order costs too much.

use std::rc::Rc;

use num_traits::Zero;

use super::prime::Prime;
use super::ring::Ring;
use super::{Local, PlaceId, Places, confirm, cyclic, fault, symbol};
use crate::{BicyclicAlgebra, CyclicAlgebra, Element, FieldElement, Invariant, Result};

/// `None` if several primes are wild. A single one gets what reciprocity leaves for it.
pub(super) fn invariants(places: &Places, algebra: &BicyclicAlgebra) -> Result<Option<Local>> {
    let (extension, centre) = (algebra.extension(), algebra.centre());
    let sides = [extension.first(), extension.second()];
    if algebra.u().is_one() {
        let mut local = Vec::new();
        for (l, b) in sides.into_iter().zip([algebra.b1(), algebra.b2()]) {
            let factor = CyclicAlgebra::new(l, b.known_in(centre)?)?;
            local.extend(cyclic::invariants(places, &factor)?);
        }
        return Ok(Some(local));
    }
    // The ramified primes are cheaper to find in the two sides than in F.
    for side in sides {
        side.integers(places.known)?;
    }
    let over_first = extension.0.over_first()?;
    let integers = over_first.integers(places.known)?;
    let ring = Rc::new(Ring::new(extension.field(), integers)?);
    let mut numbers = vec![ring.discriminant()?];
    for constant in [algebra.u(), algebra.b1(), algebra.b2()] {
        numbers.extend(ring.support(constant)?);
    }
    let (mut local, mut wild) = (at_real_places(places, algebra)?, Vec::new());
    for (place, prime) in places.dividing(&numbers)? {
        let (w, e) = prime.extend_to(&ring)?;
        match (e % &w.p).is_zero() {
            true => wild.push(place),
            false => local.push((place, at_tame_prime(algebra, &prime, &w, e)?)),
        }
    }
    if wild.len() > 1 {
        return Ok(None);
    }
    let rest = -local.iter().map(|(_, x)| x).sum::<Invariant>();
    local.extend(wild.pop().map(|place| (place, rest)));
    Ok(Some(local))
}

/// The element z₁ⁱz₂ʲ times c.
fn monomial(algebra: &BicyclicAlgebra, c: FieldElement, [i, j]: [usize; 2]) -> Result<Element> {
    let mut coefficients = vec![c.field().zero(); i + algebra.extension().first().degree() * j];
    coefficients.push(c);
    algebra.sum(&coefficients)
}

/// If z induces complex conjugation, the sign of z² decides.
fn at_real_places(places: &Places, algebra: &BicyclicAlgebra) -> Result<Local> {
    let (f, mut local) = (algebra.extension(), Vec::new());
    let first = symbol::is_imaginary(places, f.first())?;
    let second = symbol::is_imaginary(places, f.second())?;
    for (k, (first, second)) in first.into_iter().zip(second).enumerate() {
        let i = usize::from(first) * f.first().degree() / 2;
        let j = usize::from(second) * f.second().degree() / 2;
        let square = monomial(algebra, f.field().one(), [i, j])?.pow(2)?;
        if places.signs(&square.reduced_trace()?)?[k] < 0 {
            local.push((PlaceId::Real(k), Invariant::new(1, 2)));
        }
    }
    Ok(local)
}

/// The formula for tame primes of `docs/methods/invariants.md`, in its notation.
fn at_tame_prime(algebra: &BicyclicAlgebra, below: &Prime, w: &Prime, e: i64) -> Result<Invariant> {
    let (f, q) = (algebra.extension(), below.norm());
    let t = w.residue(&w.primitive)?;
    let (power, mut inertia, mut frobenius) = (t.pow(q.clone())?, Vec::new(), None);
    for g in (0..algebra.degree()).map(|k| [k % f.first().degree(), k / f.first().degree()]) {
        let apply = |x| f.apply(g[0] as i64, g[1] as i64, x);
        if let (-1, quotient) = w.leading(&apply(&w.pole)?)? {
            let moved = w.residue(&apply(&w.primitive)?)?;
            frobenius = frobenius.or((moved == power).then_some(g));
            let roots = quotient.powers(e as usize)?;
            if moved == t && !roots[1..].iter().any(FieldElement::is_one) {
                inertia.push((g, roots));
            }
        }
    }
    let ((s, roots), phi) = (inertia.pop().zip(frobenius))
        .ok_or_else(|| fault("a decomposition group has the wrong shape"))?;

    let leading = |x: Element| {
        let c = algebra.coefficients(&x)?.into_iter().find(|c| !c.is_zero());
        w.leading(&c.ok_or_else(|| fault("a monomial is 0"))?)
    };
    let (one, n) = (f.field().one(), algebra.degree() as i64);
    let v = leading(monomial(algebra, one.clone(), s)?.pow(e)?)?.0;
    let s = monomial(algebra, w.pole.pow(v / e)?, s)?;
    let phi = monomial(algebra, one, phi)?;
    let (v, b) = leading(s.pow(e)?)?;
    confirm(v == 0, "a monomial cannot be scaled to a unit")?;
    let u = leading(phi.mul(&s)?)?.1.div(&leading(s.mul(&phi)?)?.1)?;
    let wanted = b.pow((q - 1) / e)?.div(&u)?;
    let j = roots.iter().position(|root| *root == wanted);
    let j = j.ok_or_else(|| fault("a commutator has no logarithm"))?;
    Ok((Invariant::new(leading(phi.pow(n)?)?.0, n) + j as i64) / e)
}
