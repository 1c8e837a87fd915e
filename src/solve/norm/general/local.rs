//! Whether a value is a norm from L ⊗ K_v at each place v of K.

use num_integer::Integer;

use super::primes::critical_primes;
use crate::context::Context;
use crate::field::prime_powers::prime_powers;
use crate::field::{Field, FieldElement, FinitePlace, Integers, Place, PrimeAbove, multiplicity};
use crate::linear::{HowellForm, Vector};
use crate::{BigInt, Error, Result, ensure};

/// The first real place at which the value is no norm, if there is one.
pub(super) fn real_obstacle(
    cx: &Context,
    field: &Field,
    value: &FieldElement,
) -> Result<Option<Place>> {
    cx.step("local norms", field)?;
    for place in value.negative_places()? {
        if !field.local_degrees(&place, &cx.primes)?.contains(&1) {
            return Ok(Some(place));
        }
    }
    Ok(None)
}

/// The first place at which the value is no norm, if there is one.
pub(super) fn obstacle(cx: &Context, field: &Field, value: &FieldElement) -> Result<Option<Place>> {
    if let Some(place) = real_obstacle(cx, field, value)? {
        return Ok(Some(place));
    }
    // Elsewhere the value is a unit and L is unramified.
    for p in &critical_primes(cx, field, value)? {
        for place in field.base().places_above(p, &cx.primes)? {
            if !is_norm_at(cx, field, value, &place)? {
                return Ok(Some(Place::Finite(place)));
            }
        }
    }
    Ok(None)
}

/// The norms contain the g-th powers, for the gcd g of the local degrees. So this is linear algebra
/// modulo each prime power q in g.
fn is_norm_at(
    cx: &Context,
    field: &Field,
    value: &FieldElement,
    place: &FinitePlace,
) -> Result<bool> {
    let above = field.primes_over(place, &cx.primes)?;
    let gcd = |of: fn(&PrimeAbove) -> usize| above.iter().fold(0, |g, w| of(w).gcd(&g)) as u64;
    let (g, e, f) = (gcd(|w| w.e * w.f), gcd(|w| w.e), gcd(|w| w.f));
    let (base, integers) = (field.base(), field.base().integers(&cx.primes)?);
    let valuation = (integers.nf).valuation(&integers.column(value)?, &place.ideal)?;
    if valuation % f as i64 != 0 || e == 1 {
        return Ok(valuation % f as i64 == 0);
    }
    let uniformizers = uniformizers(cx, field, &above)?;
    for (l, q) in prime_powers(g).into_iter().filter(|(l, _)| e % l == 0) {
        let is_wild = *place.prime() == l.into();
        let mut elements = uniformizers.clone();
        if is_wild {
            elements.extend(principal_units(cx, field, &above, &uniformizers, l)?);
        }
        let norms = elements.iter().map(FieldElement::norm_to_base);
        let norms: Vec<_> = norms.chain([Ok(value.clone())]).collect::<Result<_>>()?;
        let columns = integers.columns(base, &norms)?;
        let mut classes = match is_wild {
            true => wild_classes(integers, place, &columns, q)?,
            false => tame_classes(integers, place, &columns, e.gcd(&q), q)?,
        };
        let mut wanted = classes.pop().unwrap_or_default();
        let mut span = HowellForm::new(q as i64, wanted.len());
        classes.into_iter().for_each(|class| span.insert(class));
        if span.reduce(&mut wanted).is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// For each prime, an integer of valuation 1 there and 0 at the others.
fn uniformizers(cx: &Context, field: &Field, above: &[PrimeAbove]) -> Result<Vec<FieldElement>> {
    let integers = field.integers(&cx.primes)?;
    let ideals: Vec<_> = above.iter().map(|w| &w.ideal).collect();
    let mut found = Vec::new();
    for (i, column) in integers.nf.uniformizers(&ideals)?.iter().enumerate() {
        for (j, ideal) in ideals.iter().enumerate() {
            let fits = integers.nf.valuation(column, ideal)? == i64::from(i == j);
            ensure(fits, "a uniformizer has a wrong valuation")?;
        }
        found.push(integers.element(field, column)?);
    }
    Ok(found)
}

/// Generators over Z_p of the units that are 1 modulo all the primes. Those of a level above
/// p·e/(p − 1) are p-th powers.
fn principal_units(
    cx: &Context,
    field: &Field,
    above: &[PrimeAbove],
    uniformizers: &[FieldElement],
    p: u64,
) -> Result<Vec<FieldElement>> {
    let (integers, p) = (field.integers(&cx.primes)?, p as usize);
    let levels = above.iter().map(|w| p * w.ideal.e / (p - 1)).max();
    let all = uniformizers.iter().try_fold(field.one(), |x, y| x.mul(y))?;
    let (one, mut units) = (integers.columns(field, &[field.one()])?, Vec::new());
    for (w, pi) in above.iter().zip(uniformizers) {
        // It has the valuation 1 at w, and 2 at the others.
        let step = all.pow(2)?.div(pi)?;
        let t = integers.element(field, &integers.reduce(&one, &w.ideal)?.generator)?;
        for mut term in t.powers(w.ideal.f)? {
            for _ in 0..levels.unwrap_or(0) {
                term = term.mul(&step)?;
                units.push(term.add(&field.one())?);
            }
        }
    }
    Ok(units)
}

/// Classes modulo q-th powers and `e`-th powers of units, for a q that is prime to the place.
fn tame_classes(
    integers: &Integers,
    place: &FinitePlace,
    columns: &[Vector],
    e: u64,
    q: u64,
) -> Result<Vec<Vec<i64>>> {
    let units: BigInt = place.norm() - 1;
    let d = (1..=e).rfind(|d| e.is_multiple_of(*d) && &units % d == BigInt::ZERO);
    let d = d.unwrap_or(1);
    let terms = integers.reduce(columns, &place.ideal)?.terms;
    let roots = terms.iter().map(|term| term.unit.pow(&units / d));
    let roots: Vec<FieldElement> = roots.collect::<Result<_>>()?;
    // The d-th roots of unity form a chain of subgroups, so one of these generates them all.
    for generator in &roots {
        let powers = generator.powers(d as usize)?;
        let logarithm = |root| powers.iter().position(|power| power == root);
        let Some(logarithms) = roots.iter().map(logarithm).collect::<Option<Vec<_>>>() else {
            continue;
        };
        let order = powers.iter().skip(1).take_while(|x| !x.is_one()).count() + 1;
        let (q, scale) = (q as i64, q as i64 / order as i64);
        let classes = terms.iter().zip(logarithms);
        let classes = classes.map(|(x, k)| vec![x.valuation.rem_euclid(q), k as i64 * scale]);
        return Ok(classes.collect());
    }
    Err(Error::internal("power residues form no cyclic group"))
}

/// Classes modulo q-th powers, for a power q of the prime below the place.
fn wild_classes(
    integers: &Integers,
    place: &FinitePlace,
    columns: &[Vector],
    q: u64,
) -> Result<Vec<Vec<i64>>> {
    let (nf, ideal) = (&integers.nf, &place.ideal);
    let pairs = columns.iter().map(|x| nf.valuation_and_unit(x, ideal));
    let (valuations, units): (Vec<i64>, Vec<Vector>) = pairs.collect::<Result<_, _>>()?;
    let level = ideal.e * (multiplicity(&q.into(), &ideal.p) + 1) + 1;
    let (orders, logarithms) = nf.logarithms_modulo(&units, ideal, level as i64)?;
    let (q, mut classes) = (q as i64, Vec::new());
    let orders = orders.modulo(q)?.small_integers()?;
    for (valuation, logarithm) in valuations.into_iter().zip(logarithms) {
        let mut class = vec![valuation.rem_euclid(q)];
        for (k, order) in logarithm.modulo(q)?.small_integers()?.iter().zip(&orders) {
            class.push(k * (q / order.gcd(&q)) % q);
        }
        classes.push(class);
    }
    Ok(classes)
}
