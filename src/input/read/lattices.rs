//! The layout of `[order]` and `[ideal]`, which stand beside an algebra.

use crate::arithmetic::Side;
use crate::source::{Entry, Item, Keys, Place, Result, Text, keys, parse_json, suggestion};
use crate::syntax::expression::abbreviate;
use crate::syntax::json::{ToJson, Value, json, object};

pub(super) const SECTIONS: [&str; 2] = ["order", "ideal"];

const SHAPE: &str = r#"`generators` must be a list of elements, each an expression or a list, such as `["(1 + j)/2", [0, 1, 0, 0]]`"#;

/// An element of an algebra, as it was written.
#[derive(Clone, Debug)]
pub(crate) enum Written {
    Expression(Text),
    /// Its coordinates, or its coefficients in a maximal subfield.
    List(Vec<Text>, Place),
    Rows(Vec<Vec<Text>>, Place),
}

/// The key `generators` of one section.
#[derive(Clone, Debug)]
pub(crate) struct Generators {
    pub elements: Vec<Written>,
    /// Where the list starts.
    pub place: Place,
    /// Where its section starts.
    pub header: Place,
}

/// The keys of `[ideal]`.
#[derive(Clone, Debug)]
pub(crate) struct IdealKeys {
    pub generators: Generators,
    pub side: Side,
}

/// The section `[order]`, and the section `[ideal]` if there is one.
#[derive(Clone, Debug)]
pub(crate) struct Lattices {
    pub order: Generators,
    pub ideal: Option<IdealKeys>,
}

impl Lattices {
    /// Finds the two sections among the keys of the top level.
    pub(super) fn read(top: &Keys) -> Result<Option<Self>> {
        let [order, ideal] = SECTIONS.map(|name| keys::find(top.entries(), name));
        let Some(order) = order else {
            return ideal.map_or(Ok(None), |ideal| ideal.place.refuse(
                "an `[ideal]` is an ideal of an order, and this input has none: add the section `[order]`",
            ));
        };
        let own = section(order, &["generators"])?;
        Ok(Some(Self {
            order: Generators::read(&own, order)?,
            ideal: ideal.map(IdealKeys::read).transpose()?,
        }))
    }

    pub(super) fn to_json(&self) -> Value {
        let ideal = |ideal: &IdealKeys| {
            object([
                ("generators", json!(ideal.generators.elements)),
                ("side", (ideal.side == Side::Left).then_some("left").into()),
            ])
        };
        object([
            ("order", json!({"generators": self.order.elements})),
            ("ideal", self.ideal.as_ref().map(ideal).into()),
        ])
    }

    /// Every expression and every entry of a list.
    pub(super) fn texts(&self) -> Vec<&Text> {
        let ideal = self.ideal.iter().map(|ideal| &ideal.generators);
        let elements = ideal.chain([&self.order]).flat_map(|own| &own.elements);
        elements.flat_map(Written::texts).collect()
    }
}

impl IdealKeys {
    fn read(entry: &Entry) -> Result<Self> {
        let own = section(entry, &["generators", "side"])?;
        let side = own.optional_text("side")?;
        let side = match side.as_ref().map(|side| (side, side.as_str())) {
            None | Some((_, "right")) => Side::Right,
            Some((_, "left")) => Side::Left,
            Some((side, _)) => return side.refuse(r#"`side` must be "right" or "left""#),
        };
        Ok(Self {
            generators: Generators::read(&own, entry)?,
            side,
        })
    }
}

fn section<'a>(entry: &Entry<'a>, known: &[&str]) -> Result<Keys<'a>> {
    let Entry { key, place, item } = entry;
    let expectation = || format!("expected the section `[{key}]` with its `generators`");
    let entries = item.entries();
    let entries = entries.ok_or_else(|| item.mismatch(&expectation()))?;
    Keys::check(entries, place, known, |unknown| {
        let typed = abbreviate(unknown.key);
        let advice = suggestion(&typed, known);
        format!("unknown key `{typed}` in `[{key}]`: {advice}")
    })
}

impl Generators {
    fn read(own: &Keys, section: &Entry) -> Result<Self> {
        let item = own.required("generators")?;
        let elements = item.list(SHAPE)?;
        Ok(Self {
            elements: elements.iter().map(Written::read).collect::<Result<_>>()?,
            place: item.place.clone(),
            header: section.place.clone(),
        })
    }
}

impl Written {
    /// The value of an argument: an expression, or a list in JSON.
    pub(crate) fn of_argument(name: &str, text: Text) -> crate::Result<Self> {
        if !text.as_str().trim_start().starts_with('[') {
            return Ok(Self::Expression(text));
        }
        let path = format!("--{name}");
        let value = parse_json(&path, text.as_str().as_bytes())?;
        Ok(Self::read(&Item::json(
            &value,
            Place::json(path.into(), None),
        ))?)
    }

    fn read(item: &Item) -> Result<Self> {
        let texts = |items: &[Item]| items.iter().map(Item::text).collect::<Result<Vec<_>>>();
        let row = |row: &Item| texts(&row.list("expected a row of a matrix")?);
        Ok(match item.elements() {
            None => Self::Expression(item.text()?),
            Some(rows) if rows.first().is_some_and(Item::is_list) => {
                let rows = rows.iter().map(row).collect::<Result<_>>()?;
                Self::Rows(rows, item.place.clone())
            }
            Some(entries) => Self::List(texts(&entries)?, item.place.clone()),
        })
    }

    fn texts(&self) -> Vec<&Text> {
        match self {
            Self::Expression(text) => vec![text],
            Self::List(entries, _) => entries.iter().collect(),
            Self::Rows(rows, _) => rows.iter().flatten().collect(),
        }
    }
}

impl ToJson for Written {
    fn to_json(&self) -> Value {
        match self {
            Self::Expression(text) => json!(text),
            Self::List(entries, _) => json!(entries),
            Self::Rows(rows, _) => json!(rows),
        }
    }
}
