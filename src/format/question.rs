//! A command with its inputs and arguments.

use crate::command::Command;
use crate::command::arguments::Arguments;
use crate::command::parameter::FIELD;
use crate::error::InputError;
use crate::input::read::{Description, Purpose};
use crate::input::{Input, read_argument};
use crate::source::{Text, parse_json};
use crate::syntax::json::{Map, Value};
use crate::{Error, Result};

/// A command with its inputs and arguments. `docs/formats.md` lists them.
///
/// ```
/// use cycalg::format::{Question, Status};
/// let line = r#"{"command":"split","inputs":[{"quaternion":{"a":"3","b":"-2"}}],"decide":true}"#;
/// let question = Question::from_json(line)?;
/// assert_eq!(question.to_json(), line);
/// assert_eq!(question.answer(&cycalg::Solver::new())?.status(), Status::Yes);
/// # Ok::<(), cycalg::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Question {
    pub(super) command: &'static Command,
    pub(super) inputs: Vec<Input>,
    pub(super) arguments: Arguments,
}

impl Question {
    /// Checks the command, the number of inputs and the names of the arguments. A flag such as
    /// `decide` has the value `true` or `false`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] for an unknown command, a wrong number of inputs, or an argument that is
    /// unknown, missing or repeated.
    pub fn new(command: &str, inputs: Vec<Input>, arguments: &[(&str, &str)]) -> Result<Self> {
        let arguments = Vec::from_iter(arguments.iter().map(|&(name, value)| (name, value.into())));
        Self::assemble(Command::named(command)?, inputs, &arguments)
    }

    fn assemble(
        command: &'static Command,
        inputs: Vec<Input>,
        arguments: &[(&str, Value)],
    ) -> Result<Self> {
        let least = command.inputs.iter().filter(|own| own.is_required).count();
        if !(least..=command.inputs.len()).contains(&inputs.len()) {
            let wanted = match (least, command.inputs.len()) {
                (_, 0) => "no input",
                (0, _) => "at most one input",
                (1, 2) => "one or two inputs",
                (1, _) => "one input",
                _ => "two inputs",
            };
            return Err(Error::Invalid(format!(
                "`{}` takes {wanted}, not {}",
                command.name,
                inputs.len()
            )));
        }
        let (fields, mut arguments): (Vec<_>, Vec<_>) = (arguments.iter().cloned())
            .partition(|(name, value)| *name == "field" && !value.is_null());
        let inputs = match field_text(&fields) {
            Some(text) if command.takes(&FIELD) => {
                arguments.push(("field", text.into()));
                inputs
            }
            Some(text) => over_field(inputs, &Text::argument("field", &text))?,
            None => inputs,
        };
        let arguments = Arguments::new(command.name, command.parameters, &arguments)?;
        command.require_read(&inputs, &arguments)?;
        Ok(Self {
            command,
            inputs,
            arguments,
        })
    }

    /// Reads an object with `command`, `inputs` and the arguments.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new) and [`Input::from_json`].
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_value("question", &parse_json("question", text.as_bytes())?)
    }

    pub(super) fn from_value(path: &str, value: &Value) -> Result<Self> {
        let refuse = |message| Err(InputError::new(path, message).into());
        let (Some(object), Some(command)) = (value.as_object(), value["command"].as_str()) else {
            return refuse(
                r#"expected an object such as `{"command": "split", "inputs": [{"quaternion": {"a": -1, "b": -3}}]}`"#,
            );
        };
        let command = Command::named(command)?;
        let inputs = match &value["inputs"] {
            Value::Array(inputs) => inputs.as_slice(),
            Value::Null => &[],
            _ => {
                return refuse(
                    "`inputs` must be a list of objects, each with the keys of an input file",
                );
            }
        };
        let input = |(i, value)| {
            let description = Description::from_json(&format!("{path}.inputs[{i}]"), value)?;
            Ok(Input(description.into()))
        };
        let inputs: Result<_> = inputs.iter().enumerate().map(input).collect();
        let arguments: Vec<_> = object
            .iter()
            .filter(|(key, _)| !matches!(key.as_str(), "command" | "inputs"))
            .map(|(key, value)| (key.as_str(), value.clone()))
            .collect();
        Self::assemble(command, inputs?, &arguments)
    }

    /// The question on one line, as [`from_json`](Self::from_json) reads it.
    pub fn to_json(&self) -> String {
        self.to_value().to_string()
    }

    pub(super) fn to_value(&self) -> Value {
        let inputs = self.inputs.iter().map(|input| input.0.to_json());
        let own = [
            ("command".to_owned(), self.command.name.into()),
            ("inputs".to_owned(), inputs.collect()),
        ];
        Map::from_iter(own.into_iter().chain(self.arguments.json().clone())).into()
    }
}

impl Input {
    /// As [`from_argument`](Self::from_argument), for a command of this name. Where it wants a module,
    /// a bare list of n matrices of size n is not refused as a possible table.
    ///
    /// # Errors
    ///
    /// As for [`from_argument`](Self::from_argument).
    pub fn for_command(command: &str, argument: &str) -> Result<Self> {
        let purpose = Command::find(command).map_or(Purpose::Any, |own| own.purpose);
        Ok(Self(read_argument(argument, purpose)?.into()))
    }
}

/// The argument `field` as one text. A list, or several values, are its polynomials or coefficients.
fn field_text(given: &[(&str, Value)]) -> Option<String> {
    let values = given.iter().flat_map(|(_, value)| value.as_slice());
    let texts: Vec<String> = values.map(Value::to_text).collect();
    (!given.is_empty()).then(|| texts.join(", "))
}

/// Gives the field to each input that names none.
fn over_field(inputs: Vec<Input>, field: &Text) -> Result<Vec<Input>> {
    let is_idle = |input: &Input| {
        input.0.has_field() && !(field.names_the_rationals() && input.0.is_over_rationals())
    };
    if inputs.iter().all(is_idle) {
        return Err(field.error("`--field` is the field of inputs that name none, and there is no such input: leave it out, or leave the field out of the input").into());
    }
    let over = |input: Input| match input.0.has_field() {
        true => Ok(input),
        false => Ok(Input(input.0.over(field)?.into())),
    };
    inputs.into_iter().map(over).collect()
}
