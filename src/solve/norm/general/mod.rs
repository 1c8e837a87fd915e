//! Norm equations in extensions that are not cyclic. `docs/methods/norms.md` has the mathematics.

mod class_groups;
mod local;
mod primes;
mod s_units;
mod short;
mod small_integers;

use crate::context::{Answer, Assumptions, Context, Witness};
use crate::solve::paper::rnfisnorm_outside;
use crate::{BigInt, Error, Field, FieldElement, Result, ensure};
use class_groups::ClassGroups;
use primes::{primes_of, with_small_primes};
use s_units::Solutions;

/// The rank that small primes add to the group of S-units of norm 1, in successive attempts. Each
/// makes a solution likelier to exist, and the smallest one smaller.
const EXTRA_RANKS: [usize; 3] = [4, 20, 60];
/// The same for a last attempt where a "no" could not be proved.
const LAST_EXTRA_RANK: usize = 160;
/// A solution that is no more bits longer than the value ends the search for a smaller one.
const SLACK_BITS: f64 = 12.0;

/// Whether `value` is a norm from the number field `field` to the field below it.
pub(crate) fn answer(
    cx: &Context,
    field: &Field,
    value: &FieldElement,
) -> Result<Answer<FieldElement>> {
    if let Some(root) = value.rational_root(field.degree())? {
        cx.verdict(true)?;
        return Ok(Answer::Yes(field.embed(&root)?));
    }
    if local::real_obstacle(cx, field, value)?.is_none()
        && let Some(x) = small_integers::solution(cx, field, value)?
    {
        cx.verdict(true)?;
        return Ok(Answer::Yes(x));
    }
    let answer = match local::obstacle(cx, field, value)? {
        Some(place) => Answer::because(Witness::NoLocalNorm { place }, cx.assumptions()?),
        None => {
            if obeys_hasse_principle(field) {
                cx.verdict(true)?;
            }
            globally(cx, field, value)?
        }
    };
    if !(answer.is_yes() && obeys_hasse_principle(field)) {
        cx.verdict(answer.is_yes())?;
    }
    Ok(answer)
}

/// The verdict, if the completions give it.
pub(crate) fn decide(
    cx: &Context,
    field: &Field,
    value: &FieldElement,
) -> Result<Option<Answer<Assumptions>>> {
    let answer = match local::obstacle(cx, field, value)? {
        Some(place) => Answer::because(Witness::NoLocalNorm { place }, cx.assumptions()?),
        None if obeys_hasse_principle(field) => Answer::Yes(cx.assumptions()?),
        None => return Ok(None),
    };
    cx.verdict(answer.is_yes())?;
    Ok(Some(answer))
}

/// In prime degree, a norm at every place is a norm (Bartels 1981).
pub(crate) fn obeys_hasse_principle(field: &Field) -> bool {
    let n = field.degree();
    (2..n).all(|k| !n.is_multiple_of(k))
}

/// For a value that is a norm at every place.
fn globally(cx: &Context, field: &Field, value: &FieldElement) -> Result<Answer<FieldElement>> {
    let mut needed = primes_of(cx, value)?;
    let mut best: Option<Solutions> = None;
    let is_small = |found: &Solutions| {
        !cx.reduces() && found.can_be_written()
            || found.bits() <= value.height() as f64 + SLACK_BITS
    };
    // A Galois extension is decided by its own class group, which every attempt needs anyway.
    if let Some(groups) = ClassGroups::if_galois(field)? {
        needed = groups.sufficient_primes(cx, field, value)?;
        best = Solutions::find(cx, field, value, &needed)?;
        if best.is_none() {
            return refusal(cx, &groups, needed);
        }
    }
    for (attempt, extra) in EXTRA_RANKS.into_iter().enumerate() {
        if best.as_ref().is_some_and(is_small) {
            break;
        }
        let primes = with_small_primes(cx, field, &needed, extra)?;
        let mut found = Solutions::find(cx, field, value, &primes)?;
        // Most equations are solved before the Galois closure is called for.
        if found.is_none() && attempt == 1 && !obeys_hasse_principle(field) {
            let Some(groups) = ClassGroups::of(cx, field)? else {
                continue;
            };
            needed = groups.sufficient_primes(cx, field, value)?;
            found = Solutions::find(cx, field, value, &needed)?;
            if found.is_none() {
                return refusal(cx, &groups, needed);
            }
        }
        best = (best.into_iter().chain(found)).min_by(|x, y| x.bits().total_cmp(&y.bits()));
    }
    if best.is_none() {
        let primes = with_small_primes(cx, field, &needed, LAST_EXTRA_RANK)?;
        best = Solutions::find(cx, field, value, &primes)?;
    }
    let x = best.ok_or_else(|| {
        Error::Inconclusive(match obeys_hasse_principle(field) {
            true => format!("{value} is a norm, but no solution was found"),
            false => format!(
                "{value} is a norm at every place, but no solution was found; a proof that there is none needs a Galois closure of degree at most {} over Q",
                class_groups::MAX_CLOSURE_DEGREE
            ),
        })
    })?;
    let x = x.smallest()?;
    let is_solution = x.norm_to_base()? == *value;
    ensure(is_solution, "a product of S-units has the wrong norm")?;
    Ok(Answer::Yes(x))
}

fn refusal<T>(cx: &Context, groups: &ClassGroups, primes: Vec<BigInt>) -> Result<Answer<T>> {
    let is_certified = groups.are_cheap_to_certify(cx)?;
    groups.confirm(cx, is_certified)?;
    let mut assumptions = cx.assumptions()?;
    assumptions.grh = !is_certified;
    Ok(Answer::because(Witness::NoSUnit { primes }, assumptions))
}

/// For `verify`: the primes outside which some solution is a unit if there is any, provided that
/// PARI's `rnfisnorm` finds no such solution.
pub(crate) fn refute(
    cx: &Context,
    field: &Field,
    value: &FieldElement,
    certify: bool,
) -> Result<Option<Vec<BigInt>>> {
    let groups = ClassGroups::of(cx, field)?.ok_or_else(|| {
        Error::Unsupported("the Galois closure is too large for this check".into())
    })?;
    let primes = groups.sufficient_primes(cx, field, value)?;
    if rnfisnorm_outside(cx, field, value, &primes)? {
        return Ok(None);
    }
    groups.confirm(cx, certify)?;
    Ok(Some(primes))
}
