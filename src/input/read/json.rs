//! An input embedded in JSON, as in a stored result or a line of a batch.

use super::lattices::Lattices;
use super::{Description, Section, schema};
use crate::error::InputError;
use crate::source::{Item, Place};
use crate::syntax::json::{Value, json, object, one_or_list};
use crate::write::json::merged;

impl Description {
    /// Reads an object with the keys of an input file.
    ///
    /// Errors extend `path`: with `result.json: source` they name `result.json: source.cyclic.a`.
    pub(crate) fn from_json(path: &str, value: &Value) -> Result<Self, InputError> {
        let item = Item::json(value, Place::json(path.into(), None));
        let entries = item.entries().ok_or_else(|| {
            item.mismatch(r#"expected an object such as `{"quaternion": {"a": -1, "b": -3}}`"#)
        })?;
        schema::describe(entries, &item.place)
    }

    /// The object that [`Self::from_json`] reads back, with every expression as it was written.
    pub(crate) fn to_json(&self) -> Value {
        let lattices = self.lattices.as_ref().map(Lattices::to_json);
        merged([self.algebra_json(), lattices.into()])
    }

    /// The same without any order or ideal.
    pub(crate) fn algebra_json(&self) -> Value {
        object([
            ("field", one_or_list(&self.tower)),
            ("embedding", one_or_list(&self.embedding)),
            ("characteristic", json!(self.characteristic)),
            (self.section.name(), section(&self.section)),
        ])
    }
}

fn section(section: &Section) -> Value {
    match section {
        Section::Formulas(keys) => keys.to_json(),
        Section::Table(keys) => keys.to_json(),
        Section::Matrices(keys) => keys.to_json(),
        Section::Matrix { degree } => json!({"degree": degree}),
        Section::Group { generators } => json!({"generators": generators}),
        Section::Conic { form, variables } => {
            object([("form", json!(form)), ("variables", json!(variables))])
        }
    }
}
