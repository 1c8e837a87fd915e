//! A value as it was written.

use super::{InputError, Place};
use crate::format::expression::{self, Expression, SyntaxError};

/// A string from the input that can turn a byte offset in itself into a place for an error.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    value: Box<str>,
    place: Place,
}

impl Text {
    pub(super) fn new(value: impl Into<Box<str>>, place: Place) -> Self {
        Self {
            value: value.into(),
            place,
        }
    }

    /// The value of a command's argument.
    pub(crate) fn argument(name: &str, value: &str) -> Self {
        Self::new(value, Place::start_of(&format!("--{name}"), value))
    }

    /// A string at this path in a JSON document.
    pub(crate) fn in_json(path: &str, value: &str) -> Self {
        Self::new(value, Place::json(path.into(), None))
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.value
    }

    /// Parses the value as an expression.
    pub(crate) fn parse(&self) -> Result<Expression, InputError> {
        expression::parse(&self.value).map_err(|error| self.locate(error))
    }

    /// Places an error that was found in this value.
    pub(crate) fn locate(&self, error: SyntaxError) -> InputError {
        self.error_at(error.offset, error.message)
    }

    /// An error about the whole value.
    pub(crate) fn error(&self, message: impl Into<String>) -> InputError {
        self.error_at(self.value.len() - self.value.trim_start().len(), message)
    }

    /// An error at a byte offset in the value.
    pub(crate) fn error_at(&self, offset: usize, message: impl Into<String>) -> InputError {
        self.place.error_within(&self.value, offset, message.into())
    }
}
