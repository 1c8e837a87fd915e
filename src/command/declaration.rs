//! All that the library, the command line, a batch and `serve` know of a command.

use super::parameter::{ALGEBRA, Operand, Parameter};
use super::reads::Reads;
use super::stored::Stored;
use super::{Outcome, Request};
use crate::input::read::Purpose;
use crate::write::Format;
use crate::{Assumptions, Result, Solver};

type Answer = fn(&Request, &Solver) -> Result<Box<dyn Outcome>>;
/// Checks the command's own keys, and tells what that check rests on. A false claim is an error
/// that [blames the input](crate::Error::is_bad_input).
type Verify = fn(&Request, &Stored, &Solver) -> Result<Assumptions>;

#[derive(Debug)]
pub struct Command {
    pub name: &'static str,
    /// Other names on the command line and in a batch. A result never stores them.
    pub aliases: &'static [&'static str],
    pub about: &'static str,
    /// The lines of usage, if they do not follow from the inputs and parameters.
    pub usage: Option<&'static str>,
    pub inputs: &'static [Operand],
    /// In the order of the help and of a stored question.
    pub parameters: &'static [Parameter],
    /// Calls for the help, without the name of the program.
    pub examples: &'static [&'static str],
    /// Which of TOML and GAP it writes. Every command writes the other formats.
    pub formats: &'static [Format],
    /// Whether the solver's verdict is its answer, so that a run that is stopped may report it.
    /// It is not if the command asks other questions on its way.
    pub has_verdict: bool,
    pub(crate) purpose: Purpose,
    pub(crate) reads: Reads,
    pub(crate) answer: Answer,
    pub(crate) verify: Verify,
}

impl Command {
    /// A command that takes one algebra and no arguments.
    pub(super) const fn new(name: &'static str, answer: Answer, verify: Verify) -> Self {
        Self {
            name,
            aliases: &[],
            about: "",
            usage: None,
            inputs: &[ALGEBRA],
            parameters: &[],
            examples: &[],
            formats: &[],
            has_verdict: false,
            purpose: Purpose::Any,
            reads: Reads::Algebra,
            answer,
            verify,
        }
    }

    pub fn takes(&self, parameter: &Parameter) -> bool {
        self.parameters.iter().any(|own| own.name == parameter.name)
    }
}
