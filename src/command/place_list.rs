//! A stored list with one entry for each of some places.

use super::comparison::place_name;
use super::stored::Stored;
use crate::recheck::{PlaceId, Places};
use crate::syntax::json::Value;
use crate::{Field, Result};

/// What the places of a list are, and how a sentence begins that names a missing one.
type Words = [&'static str; 2];

pub(super) const RAMIFIED: Words = ["ramified place", "the algebra also ramifies at"];
pub(super) const OF_DISCRIMINANT: Words =
    ["prime of the discriminant", "the discriminant also has"];

/// Checks that a list names each of the `sites` once, with the `keys` of that site.
pub(super) fn require_listed(
    list: &Stored,
    field: &Field,
    places: &Places,
    ([noun, missing], mut sites): (Words, Vec<&PlaceId>),
    mut keys: impl FnMut(&PlaceId) -> Result<Value>,
) -> Result<()> {
    for entry in list.items()? {
        let name = place_name(&entry, field)?;
        let fault = || format!("this is not a {noun}, or it is listed twice");
        let site = places.find(&name, sites.iter().copied())?;
        let site = site.ok_or_else(|| entry.wrong(fault()))?;
        entry.expect(&keys(site)?)?;
        sites.retain(|other| *other != site);
    }
    match sites.first() {
        Some(site) => Err(list.wrong(format!("{missing} {site}"))),
        None => Ok(()),
    }
}
