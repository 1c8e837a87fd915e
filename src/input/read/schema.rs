//! The top level of an input: its version, its field, its main section, and any order and ideal.

use super::Description;
use super::lattices::{self, Lattices};
use super::sections::{Layout, layouts};
use crate::source::{Entry, Item, Keys, Place, Result, Text, keys, suggestion};
use crate::syntax::expression::abbreviate;

/// The newest `format_version` of input that can be read.
const FORMAT_VERSION: u32 = 1;

const TOP_LEVEL: [&str; 4] = ["field", "characteristic", "embedding", "format_version"];

/// Reads the top-level entries of the input that begins at `start`.
pub(super) fn describe(entries: Vec<Entry>, start: &Place) -> Result<Description> {
    // A later version may have other keys, so this comes before any complaint about them.
    if let Some(entry) = keys::find(&entries, "format_version") {
        check_version(&entry.item.text()?)?;
    }
    let known = [TOP_LEVEL.as_slice(), &section_names(), &lattices::SECTIONS].concat();
    let top = Keys::check(entries, start, &known, unknown_at_top)?;
    let (layout, Entry { item, place, .. }) = only_section(&top, start)?;
    let expectation = || format!("expected the section `[{}]` with its keys", layout.name);
    let entries = item
        .entries()
        .ok_or_else(|| item.mismatch(&expectation()))?;
    let keys = Keys::check(entries, place, layout.keys, |entry| {
        unknown_in(&layout, entry.key)
    })?;
    let field = one_or_more(&top, "field", "leave `field` out for Q or F_p")?;
    let mut description = Description {
        characteristic: top.optional_text("characteristic")?,
        embedding: one_or_more(&top, "embedding", "leave `embedding` out")?,
        lattices: Lattices::read(&top)?,
        ..Description::new(layout.read(&keys)?, place.clone())
    };
    if let Some(Lattices { order, .. }) = &description.lattices
        && layout.command != "info"
    {
        return order.header.refuse(format!(
            "an `[order]` stands beside an algebra, and `[{}]` describes none",
            layout.name
        ));
    }
    description.set_field(&field)?;
    description.follow_gap_roots()?;
    Ok(description)
}

/// The value of a key that may be a list, for a tower; none if the key is absent.
fn one_or_more(top: &Keys, key: &str, if_empty: &str) -> Result<Vec<Text>> {
    let Some(item) = top.optional(key) else {
        return Ok(Vec::new());
    };
    match item.elements() {
        Some(list) if list.is_empty() => {
            item.place.refuse(format!("this list is empty: {if_empty}"))
        }
        Some(list) => list.iter().map(Item::text).collect(),
        None => Ok(vec![item.text()?]),
    }
}

fn check_version(version: &Text) -> Result<()> {
    match version.as_str().trim().parse::<u32>() {
        Ok(1..=FORMAT_VERSION) => Ok(()),
        Ok(later) if later > FORMAT_VERSION => version.refuse(format!(
            "this input has format version {later}, but this cycalg reads only version {FORMAT_VERSION}: install a newer cycalg"
        )),
        _ => version.refuse(format!("unknown `format_version`: write {FORMAT_VERSION}, or leave it out")),
    }
}

fn section_names() -> Vec<&'static str> {
    layouts().map(|layout| layout.name).collect()
}

fn only_section<'k, 'a>(top: &'k Keys<'a>, start: &Place) -> Result<(Layout, &'k Entry<'a>)> {
    let mut sections = top.entries().iter().filter_map(|entry| {
        let layout = layouts().find(|layout| layout.name.eq_ignore_ascii_case(entry.key))?;
        Some((layout, entry))
    });
    match (sections.next(), sections.next()) {
        (Some(section), None) => Ok(section),
        (Some((first, _)), Some((second, entry))) => entry.place.refuse(format!(
            "an input has exactly one section, but `[{}]` follows `[{}]`: give each its own file",
            second.name, first.name
        )),
        (None, _) if top.optional("order").is_some() => start.refuse(
            "the input has an `[order]` but no algebra: add a section such as `[quaternion]`",
        ),
        (None, _) => start.refuse(format!(
            "the input has no section: add one of `[{}]`",
            section_names().join("]`, `[")
        )),
    }
}

fn unknown_at_top(entry: &Entry) -> String {
    let key = abbreviate(entry.key);
    if entry.item.entries().is_some() {
        let advice = suggestion(&key, &[&section_names(), &lattices::SECTIONS[..]].concat());
        return format!("unknown section `[{key}]`: {advice}");
    }
    match layouts().find(|layout| keys::contains(layout.keys, &key)) {
        None if key == "side" => "`side` belongs in a section: put it below `[ideal]`".into(),
        Some(layout) => format!(
            "`{key}` belongs in a section: put it below a header such as `[{}]`",
            layout.name
        ),
        None => format!("unknown key `{key}`: {}", suggestion(&key, &TOP_LEVEL)),
    }
}

fn unknown_in(Layout { name, keys, .. }: &Layout, key: &str) -> String {
    let key = abbreviate(key);
    if keys::contains(&TOP_LEVEL, &key) {
        format!("`{key}` belongs at the top level: move it above `[{name}]`")
    } else {
        let advice = suggestion(&key, keys);
        format!("unknown key `{key}` in `[{name}]`: {advice}")
    }
}
