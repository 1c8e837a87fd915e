//! What a command finds.

use crate::syntax::json::Value;
use crate::write::{GapScript, Page, Script};
use crate::{Assumptions, Error, Result};

/// How a question came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The answer is yes, or the work is done.
    Yes,
    /// The answer is no.
    No,
    /// Part of the result is missing, and the report says which.
    Incomplete,
}

impl Status {
    pub(crate) fn of(is_yes: bool) -> Self {
        if is_yes { Self::Yes } else { Self::No }
    }
}

/// What a command found, in the terms of each writer.
pub(crate) trait Outcome: Send + Sync {
    /// How the question came out, and what that rests on.
    fn conclusion(&self) -> (Status, Assumptions) {
        (Status::Yes, Assumptions::default())
    }

    /// An object with the command's own keys.
    fn json(&self) -> Result<Value>;

    fn page(&self, page: &mut Page) -> Result<()>;

    fn script(&self, script: &mut Script) -> Result<()>;

    /// For a command that declares the format GAP.
    fn gap(&self, _: &mut GapScript) -> Result<()> {
        Err(Error::internal("this command has no writer for GAP"))
    }

    /// For a command that declares the format of Graphviz.
    fn graph(&self) -> Result<String> {
        Err(Error::internal("this command has no writer for Graphviz"))
    }

    /// For a command that declares the format TOML.
    fn input_file(&self) -> Result<String> {
        Err(Error::internal("this command has no writer for TOML"))
    }
}
