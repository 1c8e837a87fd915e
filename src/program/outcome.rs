//! Which value of a finished run is the one that was asked about.

use std::collections::HashMap;
use std::rc::Rc;

use super::library::structures::{self, spread};
use super::library::{Call, LATTICE, NAMED_GROUP, conics, notation, undefined_among};
use super::machine::{Machine, Shown};
use super::numbers::{Domain, Scalar};
use super::reading::{NamedField, Reading, Source};
use super::refusal::refuse;
use super::subject::{Object, One, Subject};
use super::system::System;
use super::value::Value;
use crate::syntax::evaluate::placed;
use crate::syntax::expression::abbreviate;
use crate::syntax::limits::MAX_MATRIX_DEGREE;
use crate::{Error, Result};

const BOTH: &str = "n lists of n lists may be matrices or a table, and the two can give opposite algebras: write `MatrixGroup(...)` around matrices, or put a table in a `[table]` section with its `convention`";

/// The components that only describe the generators, in the records of GAP's MeatAxe and of the
/// ATLAS of Group Representations.
const DESCRIPTIONS: &str = "generators IsOverFiniteField dimension isMTXModule IsIrreducible \
    IsAbsolutelyIrreducible comment symmetricforms antisymmetricforms hermitianforms \
    centralizeralgebra charactername constituents contents dim groupname id identifier isPrimitive \
    maxnr orbits p rankAction repname repnr size stabilizer standardization transitivity type";

/// The field that a record with `generators` states.
fn field_of_record(record: &HashMap<String, Value>) -> Result<Option<&Rc<Domain>>> {
    let is_known = |name: &&String| DESCRIPTIONS.split(' ').any(|own| own == *name);
    let mut others = Vec::from_iter(record.keys().filter(|name| !is_known(name)));
    others.sort();
    let is_field = |name: &str| ["field", "ring"].contains(&name);
    match others[..] {
        [] => Ok(None),
        [name] if is_field(name) => match &record[name] {
            Value::Field(field) => Ok(Some(field).filter(|own| !own.is_ambient)),
            other => Err(other.instead_of("a field")),
        },
        [first, ..] => {
            let name = others.iter().find(|name| !is_field(name)).unwrap_or(&first);
            refuse(format!(
                "the component `{}` of this record is not read: leave it out if it changes nothing",
                abbreviate(name)
            ))
        }
    }
}

/// The first few values of a kind, each with one of its names.
fn distinct<'a>(
    all: impl IntoIterator<Item = (&'a str, &'a Value)>,
    is_wanted: impl Fn(&Value) -> bool,
) -> Vec<(&'a str, &'a Value)> {
    let mut found: Vec<(&str, &Value)> = Vec::new();
    for (name, value) in all {
        if found.len() < 3 && is_wanted(value) && !found.iter().any(|own| own.1.is_same(value)) {
            found.push((name, value));
        }
    }
    found
}

fn is_unusable(x: &Value, reason: &str) -> bool {
    matches!(x, Value::Unusable(own) if &**own == reason)
}

fn is_object(x: &Value) -> bool {
    matches!(x, Value::Object(_)) || is_unusable(x, NAMED_GROUP)
}

fn is_whole(x: &Value) -> bool {
    matches!(x, Value::Matrices { .. } | Value::Symmetric(_))
}

impl Machine<'_> {
    fn last(&self) -> Result<&Shown> {
        self.shown
            .last()
            .ok_or_else(|| Error::Invalid("this program has no statement with a value".into()))
    }

    /// The value of the last statement if that is an algebra, a group or a conic. Otherwise the one
    /// such value that the program has, or else its generators.
    fn subject(&self) -> Result<Value> {
        let last = self.last()?;
        if is_object(&last.value) || is_whole(&last.value) {
            return Ok(last.value.clone());
        }
        let mut all = Vec::from_iter(self.names.iter().map(|(name, x)| (name.as_str(), x)));
        all.sort_by_key(|(name, _)| *name);
        let unnamed = self.shown.iter().map(|own| &own.value).chain(&self.made);
        let shown = unnamed.map(|value| ("one with no name", value));
        let mut objects = distinct(all.iter().copied().chain(shown), is_object);
        if last.value.is_plain_input() && (objects.is_empty() || !last.is_assigned) {
            return Ok(last.value.clone());
        }
        match &self.later {
            Some(later) if is_whole(later) || !objects.is_empty() => {
                objects.push(("a later value", later))
            }
            _ if objects.is_empty() => {
                let is_list = |x: &Value| x.depth() > 0 && x.depth() != 2 && x.is_plain_input();
                objects = distinct(all, is_list);
            }
            _ => {}
        }
        match objects[..] {
            [(_, only)] => Ok(only.clone()),
            [] => {
                let undefined = undefined_among(&self.cx, std::slice::from_ref(&last.value));
                let wanted = "an algebra, a group, a conic or a list of matrices";
                Err(undefined.unwrap_or_else(|| last.value.instead_of(wanted)))
            }
            _ => {
                let names: Vec<&str> = objects.iter().map(|(name, _)| *name).collect();
                refuse(format!(
                    "this program makes several inputs ({}), and does not end with one: add its name as the last statement",
                    names.join(", ")
                ))
            }
        }
    }

    /// The place of the last statement, if the program has made an order or an ideal and does not
    /// end with an algebra.
    fn unread_lattice(&self) -> Option<usize> {
        let last = self.shown.last()?;
        let mut values = self.names.values().chain([&last.value]);
        let is_settled = is_object(&last.value) || is_whole(&last.value);
        (!is_settled && values.any(|x| is_unusable(x, LATTICE))).then_some(last.offset)
    }

    fn object(&mut self, value: Value, offset: usize) -> Result<Rc<Object>> {
        let (cx, call) = (&mut self.cx, Call::new("", offset, &[]));
        let is_cycle = |x: &Value| match x {
            Value::List(list) => list.is_tuple || list.items.first().is_some_and(Value::is_tuple),
            _ => matches!(x, Value::Permutation(_) | Value::Text(_)),
        };
        let made = match &value {
            Value::Object(object) => return Ok(Rc::clone(object)),
            Value::Record(record) => {
                let record = record.borrow();
                let field = field_of_record(&record)?;
                match record.get("generators").and_then(Value::items) {
                    Some(all) if all.first().is_some_and(is_cycle) && field.is_none() => {
                        structures::permutations(cx, &call, usize::MAX, all)?
                    }
                    Some(all) => structures::matrices(cx, &call, field, all, One::Adjoined)?,
                    None => return Err(value.instead_of("a record with the list `generators`")),
                }
            }
            Value::List(list) if list.items.iter().any(is_cycle) => {
                structures::permutations(cx, &call, usize::MAX, &list.items)?
            }
            Value::List(list)
                if value.depth() == 3
                    && !cx.wants_module
                    && list.items.len() > 1
                    && list.items[0].items().map(<[_]>::len) == Some(list.items.len()) =>
            {
                return Err(cx.unsettled(BOTH));
            }
            Value::List(_) | Value::Matrix(_) => {
                let generators = spread(std::slice::from_ref(&value));
                structures::matrices(cx, &call, None, generators, One::Adjoined)?
            }
            Value::Matrices {
                field,
                size,
                is_group: false,
            } => {
                let degree = Value::from(Scalar::Word((*size).into())).count(MAX_MATRIX_DEGREE)?;
                call.object(cx, Some(field), Subject::Matrix(degree))?
            }
            Value::Scalar(_) | Value::Equation(_) => conics::conic(cx, &call, None, &value, &[])?,
            _ => return refuse(NAMED_GROUP),
        };
        self.object(made, offset)
    }

    /// Every name that the program left unbound must have served as a variable or a generator.
    fn require_explained(&self) -> Result<()> {
        match self.cx.variables.iter().position(|own| !own.is_explained) {
            Some(position) => Err(self.cx.undefined(position, "assign it first")),
            None => Ok(()),
        }
    }

    pub fn reading(&mut self) -> Result<Reading> {
        let offset = placed(0, self.last())?.offset;
        let subject = placed(offset, self.subject())?;
        let object = placed(offset, self.object(subject, offset))?;
        let reading = Reading {
            unread_lattice: self.unread_lattice(),
            ..placed(object.offset, self.cx.reading(&object))?
        };
        placed(offset, self.require_explained()).map(|()| reading)
    }

    /// The field that the last statement gives.
    pub fn field(&mut self) -> Result<NamedField> {
        let Shown { value, offset, .. } = placed(0, self.last())?;
        let (offset, q) = (*offset, Rc::clone(&self.cx.rationals));
        let value = match value.items() {
            Some([field @ Value::Field(_), _]) => field.clone(),
            Some(_) if self.cx.system == System::Notation => {
                let list = value.clone();
                placed(offset, notation::field(&mut self.cx, &list, &[]))?
            }
            _ => value.clone(),
        };
        let is_extension = |x: &Value| matches!(x, Value::Field(own) if !own.is_rational());
        let (source, naming) = match &value {
            Value::Field(field) | Value::Relative(field) if !field.is_ambient => {
                (Source::Field(Rc::clone(field)), field.naming.clone())
            }
            Value::Scalar(Scalar::Form(_)) if self.names.values().any(is_extension) => {
                let message = "this program makes a field, but ends with a polynomial: end it with the field that you mean";
                return placed(offset, refuse(message));
            }
            Value::Scalar(f @ Scalar::Form(_)) => {
                let (variable, f) = placed(offset, self.cx.polynomial_over(f, &q))?;
                (Source::Polynomial(f), self.cx.root_naming(variable, None)?)
            }
            _ => return placed(offset, Err(value.instead_of("a field or its polynomial"))),
        };
        placed(offset, self.require_explained())?;
        let own = naming.own.into_inner();
        let names = own.map_or(naming.usual, |name| vec![name]);
        Ok(NamedField { source, names })
    }
}
