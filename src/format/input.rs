//! One input file.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::InputError;
use super::source::{Description, is_shorthand};
use crate::{Algebra, Result};

/// One input: an algebra, a norm equation, a group or a conic.
///
/// Reading checks its keys and shapes. The mathematics is checked when the input is used.
///
/// ```
/// let file = "field = 'r^2 - 2'\n[quaternion]\na = -1\nb = 'r'";
/// let algebra = cycalg::format::Input::from_reader("h.toml", file.as_bytes())?.algebra()?;
/// assert_eq!(algebra.to_string(), "(-1, r) over Q(r)");
/// # Ok::<(), cycalg::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Input(pub(super) Arc<Description>);

impl Input {
    /// Reads a TOML file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let file = std::fs::File::open(path)
            .map_err(|error| InputError::new(&name, format!("cannot read the file: {error}")))?;
        Self::from_reader(&name, file)
    }

    /// Reads the contents of a TOML file. Errors call it `name`.
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self> {
        Ok(Self(Description::from_reader(name, reader)?.into()))
    }

    /// Reads a JSON object with the keys of a TOML file. Errors call it `name`.
    pub fn from_json(name: &str, text: &str) -> Result<Self> {
        let value = super::stored::parse_json(name, text.as_bytes())?;
        Ok(Self(Description::from_json(name, &value)?.into()))
    }

    /// Reads what a command-line argument stands for: a path, `-` for standard input, or a
    /// quaternion algebra over Q such as `(-1,-3)`. A file of that name comes first.
    pub fn from_argument(argument: &str) -> Result<Self> {
        if argument == "-" {
            Self::from_reader("<stdin>", std::io::stdin().lock())
        } else if is_shorthand(argument) && !Path::new(argument).exists() {
            Ok(Self(Description::from_shorthand(argument)?.into()))
        } else {
            Self::read(argument)
        }
    }

    /// The algebra that the input describes. An error points at the key whose premise is false.
    pub fn algebra(&self) -> Result<Algebra> {
        self.0.algebra()
    }
}
