//! Isomorphisms of quaternion algebras over a number field, with no arithmetic in a larger field.
//!
//! If (a, b) ≅ (c, d), then some e has (a, b) ≅ (a, e) ≅ (c, e) ≅ (c, d). Each of these three steps
//! keeps one generator, and takes one norm equation.

use super::quaternion::represent;
use crate::context::Context;
use crate::linear::earliest_combination;
use crate::presentation::square_root;
use crate::{Element, Error, FieldElement, Map, Place, QuaternionAlgebra, Result, local};

/// How many further primes e may hold, in successive attempts.
const EXTRA_PRIMES: [usize; 6] = [0, 4, 12, 32, 96, 256];

/// A map between algebras that are known to be isomorphic.
pub(crate) fn isomorphism(
    cx: &Context,
    source: &QuaternionAlgebra,
    target: &QuaternionAlgebra,
) -> Result<Map> {
    let slots = |h: &QuaternionAlgebra| [(h.a().clone(), h.i()), (h.b().clone(), h.j())];
    let (left, right) = (slots(source), slots(target));
    // With a slot in common, e = b serves.
    let mut common = None;
    for (s, t) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        if common.is_none() && square_root(&left[s].0.mul(&right[t].0)?)?.is_some() {
            common = Some((s, t));
        }
    }
    let smaller = |slots: &[(FieldElement, Element); 2]| {
        usize::from(slots[1].0.height() < slots[0].0.height())
    };
    let (s, t) = common.unwrap_or((smaller(&left), smaller(&right)));
    let (a, b, (c, i), (d, j)) = (&left[s].0, &left[1 - s].0, &right[t], &right[1 - t]);
    let e = &match common {
        Some(_) => b.clone(),
        None => middle_slot(cx, [a, b, c, d])?,
    };
    cx.explain("Descent: a common slot", &[("e", e)])?;
    let equations = [(c, e, d), (e, a, c), (a, b, e)];
    let solutions = cx.in_parallel(&equations, |(root, wanted, own)| {
        represent(cx, root, &wanted.mul(own)?)
    })?;
    // For x² − root·y² = wanted·own, this turns an element with square `own` into one with square `wanted`.
    let step = |k: usize, root: &Element, element: &Element| {
        let factor = Element::combination(&solutions[k], &root.powers(2)?)?;
        factor.mul(element)?.scale(&equations[k].2.inverse()?)
    };
    let middle = step(0, i, j)?;
    let first = step(1, &middle, i)?;
    let mut images = vec![first.clone(), step(2, &first, &middle)?];
    images.swap(0, s);
    Map::new(source, images)
}

/// An e with (a, e) ≅ (a, b) and (c, e) ≅ (c, d), as a product of small S-units.
fn middle_slot(cx: &Context, [a, b, c, d]: [&FieldElement; 4]) -> Result<FieldElement> {
    let field = a.field();
    cx.step("local symbols", field)?;
    let mut places = local::hilbert_places(cx, &[a, b, c, d].map(Clone::clone))?;
    let (needed, mut small) = (places.len(), local::small_places(cx, field));
    for extra in EXTRA_PRIMES {
        while places.len() < needed + extra
            && let Some(place) = small.next()
        {
            places.extend(Some(Place::Finite(place?)).filter(|place| !places.contains(place)));
        }
        let mut units = local::s_units(cx, field, &places, 2)?;
        units.sort_by_key(FieldElement::height);
        // Where e can be b or d, one equation falls away.
        let elements = [&[b.clone(), d.clone()], &units[..]].concat();
        let symbols = |root| local::hilbert_symbols(cx, root, &elements, &places);
        if let Some(chosen) = product_with_symbols(&symbols(a)?, &symbols(c)?) {
            return (chosen.iter()).try_fold(field.one(), |e, &k| e.mul(&elements[k]));
        }
    }
    Err(Error::Inconclusive(
        "no common slot of two quaternion algebras was found".into(),
    ))
}

/// The earliest elements whose product has the `first` symbols of element 0 and the `second` of element 1.
fn product_with_symbols(first: &[Vec<bool>], second: &[Vec<bool>]) -> Option<Vec<usize>> {
    let column = |i: usize, j: usize| {
        let (upper, lower) = (first.iter().map(|x| x[i]), second.iter().map(|x| x[j]));
        Vec::from_iter(upper.chain(lower).map(i64::from))
    };
    let wanted = column(0, 1);
    if let Some(k) = (0..2).find(|&k| column(k, k) == wanted) {
        return Some(vec![k]);
    }
    let units = (2..first[0].len()).map(|k| column(k, k));
    let exponents = earliest_combination(units.chain([wanted]).collect(), 2).1?;
    let chosen = (2..).zip(exponents).filter(|(_, e)| e % 2 != 0);
    Some(chosen.map(|(k, _)| k).collect())
}
