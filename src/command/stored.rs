//! Reading the claims of a stored result.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use crate::error::InputError;
use crate::field::Embedding;
use crate::input::embedding::Ground;
use crate::input::identify::is_one_field;
use crate::input::read::Description;
use crate::linear::{Matrix, Vector};
use crate::module::MatrixModule;
use crate::source::Text;
use crate::syntax::expression::abbreviate;
use crate::syntax::json::{Map as Object, Value, json};
use crate::syntax::notation::Notation;
use crate::write::json;
use crate::{Algebra, Assumptions, Automorphism, Element, Error, Field, FieldElement, Map, Result};

/// The version of the JSON that is written, and the latest that is read.
pub(crate) const FORMAT_VERSION: u64 = 1;

/// Whether this records a limit or an error, and so claims nothing.
pub(crate) fn was_stopped(value: &Value) -> bool {
    !value["error"].is_null() || !value["stopped"].is_null()
}

/// Refuses JSON that this version cannot judge.
pub(crate) fn require_result(name: &str, value: &Value) -> Result<()> {
    let refuse = |message: &str| Err(InputError::new(name, message).into());
    match value["format_version"].as_u64() {
        Some(later) if later > FORMAT_VERSION => refuse(&format!(
            "this result has format version {later}, but this cycalg reads only version {FORMAT_VERSION}: install a newer cycalg"
        )),
        None if value["question"].is_null() => {
            refuse("this is not a result of cycalg: store one with --format=json")
        }
        _ if was_stopped(value) => {
            refuse("this run ended without an answer, so the file holds no result")
        }
        _ if value["question"]["command"] == "verify" => {
            refuse("this is a report of `verify`: give the result that it was about")
        }
        _ => Ok(()),
    }
}

/// The paths of the keys that have been read.
pub(crate) type Visited = RefCell<HashSet<String>>;

/// A value in a stored result. It records the keys that are read, so that none goes unchecked.
#[derive(Clone)]
pub(crate) struct Stored<'a> {
    pub path: String,
    pub value: &'a Value,
    visited: &'a Visited,
}

impl<'a> Stored<'a> {
    pub fn new(name: &str, value: &'a Value, visited: &'a Visited) -> Self {
        Self {
            path: name.to_owned(),
            value,
            visited,
        }
    }

    /// The error for a false or malformed claim.
    pub fn wrong(&self, message: impl Into<String>) -> Error {
        InputError::new(&self.path, message).into()
    }

    pub fn require(&self, holds: bool, otherwise: &str) -> Result<()> {
        holds.then_some(()).ok_or_else(|| self.wrong(otherwise))
    }

    /// Makes a failed check point at this value.
    pub fn blame<T>(&self, result: Result<T>) -> Result<T> {
        match result {
            Err(error) if error.is_bad_input() && !error.is_too_large() => {
                Err(self.wrong(error.to_string()))
            }
            other => other,
        }
    }

    fn child(&self, step: String, value: &'a Value) -> Self {
        Self {
            path: format!("{}{step}", self.path),
            value,
            visited: self.visited,
        }
    }

    /// Another value in the place of this one.
    pub fn instead(&self, value: &'a Value) -> Self {
        self.child(String::new(), value)
    }

    /// The item of this list that stands at `index`.
    pub fn item(&self, index: usize, value: &'a Value) -> Self {
        self.child(format!("[{index}]"), value)
    }

    pub fn optional(&self, key: &str) -> Option<Self> {
        let child = self.child(format!(".{key}"), self.value.get(key)?);
        self.visited.borrow_mut().insert(child.path.clone());
        Some(child)
    }

    pub fn get(&self, key: &str) -> Result<Self> {
        self.optional(key)
            .ok_or_else(|| self.wrong(format!("`{key}` is missing")))
    }

    /// The value of a key that must be there, but may be null.
    pub fn nullable(&self, key: &str) -> Result<Option<Self>> {
        Ok(Some(self.get(key)?).filter(|child| !child.value.is_null()))
    }

    /// The value of a key, for a reader that checks the keys inside it in its own way.
    pub fn whole(&self, key: &str) -> Result<Self> {
        let child = self.get(key)?;
        let all = format!("{}.*", child.path);
        self.visited.borrow_mut().insert(all);
        Ok(child)
    }

    /// Compares the keys of an object with their recomputed values.
    pub fn expect(&self, recomputed: &Value) -> Result<()> {
        for (key, value) in recomputed.as_object().into_iter().flat_map(Object::iter) {
            let claim = self.whole(key)?;
            if claim.value != value {
                let [stored, right] =
                    [claim.value, value].map(|value| abbreviate(&value.to_string()));
                return Err(claim.wrong(format!("the file has {stored}, but it should be {right}")));
            }
        }
        Ok(())
    }

    /// Fails if there is a key, at any depth, that no check has read.
    pub fn require_all_read(&self) -> Result<()> {
        let visited = self.visited.borrow();
        match self.value {
            _ if visited.contains(&format!("{}.*", self.path)) => Ok(()),
            Value::Object(object) => object.iter().try_for_each(|(key, value)| {
                let child = self.child(format!(".{}", abbreviate(key)), value);
                // A key such as `witness.place` has the path of one that was read.
                child.require(
                    visited.contains(&child.path) && !key.contains(['.', '[']),
                    "this key has no place in such a result",
                )?;
                child.require_all_read()
            }),
            Value::Array(items) if items.iter().any(Value::is_object) => {
                self.items()?.iter().try_for_each(Self::require_all_read)
            }
            _ => Ok(()),
        }
    }

    /// The values in a list, which must have the given length if there is one.
    fn array(&self, length: Option<usize>) -> Result<&'a [Value]> {
        let items = self.value.as_array();
        let items = items.ok_or_else(|| self.wrong("expected a list"))?;
        match length.filter(|&length| length != items.len()) {
            Some(length) => {
                Err(self.wrong(format!("expected {length} entries, not {}", items.len())))
            }
            None => Ok(items),
        }
    }

    pub fn items(&self) -> Result<Vec<Self>> {
        let items = self.array(None)?;
        Ok((0..).zip(items).map(|(i, x)| self.item(i, x)).collect())
    }

    /// Reads each item of a list that must have this length.
    pub fn list<T>(&self, length: usize, read: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        self.array(Some(length))?;
        self.items()?.iter().map(read).collect()
    }

    pub fn boolean(&self) -> Result<bool> {
        let flag = self.value.as_bool();
        flag.ok_or_else(|| self.wrong("expected true or false"))
    }

    pub fn count(&self) -> Result<usize> {
        let count = self.value.as_u64().and_then(|n| n.try_into().ok());
        count.ok_or_else(|| self.wrong("expected a natural number"))
    }

    pub fn text(&self) -> Result<Text> {
        let text = (self.value.as_str()).map(|text| Text::in_json(&self.path, text));
        text.ok_or_else(|| self.wrong("expected a string"))
    }

    pub fn scalar(&self, field: &Field) -> Result<FieldElement> {
        self.text()?.value(field)
    }

    pub fn scalars(&self, field: &Field, length: usize) -> Result<Vec<FieldElement>> {
        self.list(length, |item| item.scalar(field))
    }

    /// A square matrix of this size.
    pub fn matrix(&self, field: &Field, size: usize) -> Result<Matrix> {
        // Most entries are repeats.
        let (mut known, mut entries) = (HashMap::<&str, Vector>::new(), Vec::new());
        for (i, row) in self.list(size, |row| Ok(row.clone()))?.iter().enumerate() {
            let items = row.array(Some(size))?;
            for (j, item) in items.iter().enumerate() {
                let text = item.as_str().unwrap_or_default();
                if text != "0" && !known.contains_key(text) {
                    let value = row.item(j, item).scalar(field)?;
                    known.insert(text, value.flat().clone());
                }
                entries.extend(known.get(text).map(|value| (i, j, value.clone())));
            }
        }
        Ok(Matrix::from_entries(field, size, size, entries))
    }

    /// So many square matrices of this size, which is positive.
    pub fn module(&self, field: &Field, count: usize, size: usize) -> Result<MatrixModule> {
        self.require(size > 0, "a module has a positive dimension")?;
        let generators = self.list(count, |matrix| matrix.matrix(field, size))?;
        Ok(MatrixModule::of(field, size, generators))
    }

    /// The inverse of [`json::base`], for a map from `k`.
    pub fn base(&self, k: &Field, target: &Field) -> Result<Embedding> {
        let is_alike = k.characteristic() == target.characteristic();
        self.require(is_alike, "the characteristic is not that of the module")?;
        let images = match k.names().len() {
            0 => Vec::new(),
            1 => vec![self.get("base")?.scalar(target)?],
            count => self.get("base")?.scalars(target, count)?,
        };
        let blame = |error: Error| match error.is_bad_input() {
            true => self.wrong("`base` is no root of the polynomial of `field`"),
            false => error,
        };
        k.embedding(target, &images).map_err(blame)
    }

    /// The inverse of [`json::element`].
    pub fn element(&self, algebra: &Algebra) -> Result<Element> {
        let n = algebra.degree();
        match Notation::of(algebra) {
            Notation::Coefficients(field) => {
                let flat = field.join(&self.scalars(&field, n)?)?;
                Ok(Element::new(algebra, flat))
            }
            Notation::Rows(matrices) => matrices.from_matrix(&self.matrix(algebra.centre(), n)?),
            Notation::Generated(table, size) => {
                self.blame(table.from_matrix(&self.matrix(algebra.centre(), size)?))
            }
            Notation::Quaternion | Notation::Coordinates => {
                algebra.element(&self.scalars(algebra.centre(), n * n)?)
            }
        }
    }

    pub fn elements(&self, algebra: &Algebra, length: usize) -> Result<Vec<Element>> {
        self.list(length, |item| item.element(algebra))
    }

    /// An object with the keys of an input file, which has no order.
    pub fn input(&self) -> Result<Description> {
        let input = Description::from_json(&self.path, self.value)?;
        self.require(input.lattices.is_none(), "an order has no place here")?;
        Ok(input)
    }

    /// The algebra that it describes.
    pub fn algebra(&self) -> Result<Algebra> {
        self.input()?.algebra()
    }

    /// Fails unless an object with the keys of an input file has this field.
    pub fn require_field(&self, wanted: &Ground) -> Result<()> {
        let own = Description::from_json(&self.path, self.value)?.ground()?;
        let fault = "this is not over the field in the question";
        self.require(is_one_field(&own, wanted), fault)
    }

    /// The inverse of [`json::images`].
    pub fn images<T>(&self, names: &[String], read: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        let entries = self.list(names.len(), |entry| Ok(entry.clone()))?;
        let image = |(entry, name): (&Self, _)| {
            entry.expect(&json!({"generator": name}))?;
            read(&entry.get("image")?)
        };
        entries.iter().zip(names).map(image).collect()
    }

    /// The inverse of [`json::map`]. The relations of the source are checked.
    pub fn map(
        &self,
        names: &[String],
        source: &Algebra,
        phi: &Automorphism,
        target: &Algebra,
    ) -> Result<Map> {
        let images = self.images(names, |image| image.element(target))?;
        self.blame(Map::of_written(source, phi, images))
    }

    /// Compares the `status` of a line of a batch with its result. The other keys of `batch` say
    /// where the line stood, which is no claim about the question.
    pub fn require_batch_status(&self) -> Result<()> {
        let right = match self.value {
            value if value["answer"] == false => "no",
            value if value["complete"] == false => "incomplete",
            _ => "yes",
        };
        let batch = self.whole("batch").ok();
        match batch.and_then(|batch| batch.optional("status")) {
            Some(status) if *status.value != right => Err(status.wrong(format!(
                "this contradicts the result, whose status is \"{right}\""
            ))),
            _ => Ok(()),
        }
    }

    /// What the result says that it rests on.
    pub fn assumptions(&self) -> Result<Assumptions> {
        let claim = self.get("rests_on")?;
        [(false, false), (false, true), (true, false), (true, true)]
            .map(|(grh, pseudoprimes)| Assumptions { grh, pseudoprimes })
            .into_iter()
            .find(|&assumptions| json::assumptions(assumptions) == *claim.value)
            .ok_or_else(|| {
                claim.wrong(r#"expected a list of "GRH" and "pseudoprimes", in this order"#)
            })
    }
}
