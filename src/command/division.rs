//! The key `division` of a result: a division algebra over K or an extension of it, as an input.

use super::info;
use super::stored::Stored;
use crate::context::Context;
use crate::field::{Embedded, Embedding};
use crate::input::export;
use crate::input::read::Description;
use crate::recheck::{Class, Places};
use crate::syntax::json::{Value, json};
use crate::write::{Page, json};
use crate::{Algebra, Invariants, Result};

/// The keys of an input file for a division algebra, which may be a field. `base` takes K into its
/// centre. If that is all of it, the centre has the embedding of K.
pub(super) fn keys(
    algebra: &Algebra,
    base: &Embedding,
    embedded: Option<&Embedded>,
) -> Result<Value> {
    let is_onto = base.source().absolute_degree() == base.target().absolute_degree();
    let carried = |own| Embedded::principal(base.target(), &[(own, base)]);
    let embedded = embedded.filter(|_| is_onto).map(carried).transpose()?;
    match algebra.degree() {
        1 => Ok(export::field_keys(algebra.centre(), embedded.as_ref())),
        _ => export::input(algebra, embedded.as_ref()),
    }
}

/// Introduces one of degree above 1.
pub(super) fn show(
    page: &mut Page,
    label: &str,
    algebra: &Algebra,
    own: &Invariants,
) -> Result<()> {
    page.algebra(label, algebra)?;
    page.say("It is a division algebra, with these Hasse invariants:");
    page.invariants(own, algebra.centre());
    Ok(())
}

/// Checks that an embedding of the centre, if the claim has one, extends that of K.
pub(super) fn require_embedding(
    claim: &Stored,
    base: &Embedding,
    embedded: Option<&Embedded>,
) -> Result<()> {
    let keys = claim.whole("division")?;
    let Some(stored) = description(&keys)?.embedded(base.target())? else {
        return Ok(());
    };
    let below = stored.restricted(base)?;
    keys.require(
        embedded.is_some_and(|own| own.has_values_of(&below)),
        "this embedding is not that of the input",
    )
}

fn is_field(keys: &Stored) -> bool {
    keys.value["quaternion"].is_null() && keys.value["cyclic"].is_null()
}

fn description(keys: &Stored) -> Result<Description> {
    let section = is_field(keys).then(|| json!({"matrix": {"degree": 1}}));
    let input = json::merged([keys.value.clone()].into_iter().chain(section));
    keys.instead(&input).input()
}

/// D, which is shown to be a division algebra by the second route.
pub(super) fn stored(cx: &Context, claim: &Stored) -> Result<Algebra> {
    let keys = claim.whole("division")?;
    keys.require(keys.value.is_object(), "expected the keys of an input file")?;
    if is_field(&keys) {
        keys.require(keys.value["matrix"].is_null(), "a field has no section")?;
        claim.expect(&json!({"index": 1}))?;
        claim.get("invariants")?.list(0, |_| Ok(()))?;
        return description(&keys)?.algebra();
    }
    let division = keys.algebra()?;
    let places = Places::of(division.centre(), &cx.primes);
    let class = Class::of(cx, &places, &division)?;
    let is_division = class.index() == division.degree();
    keys.require(is_division, "this is not a division algebra")?;
    claim.expect(&json!({"index": class.index()}))?;
    info::compare_places(claim, &division, &places, &class)?;
    Ok(division)
}
