//! How a run can end, and what is said when it ends without an answer.

use std::fmt::{self, Display};
use std::panic::{AssertUnwindSafe, catch_unwind};

use cycalg::format::Status;
use cycalg::json::{self, Map};
use cycalg::pari::PariError;

use crate::reached::Reached;
use crate::stderr;

/// The version of the JSON that describes a [`Failure`].
const FORMAT_VERSION: u32 = 1;

/// How a question ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Yes,
    No,
    /// A part of the result is missing.
    Incomplete,
    BadInput,
    Unsupported,
    /// A search ended without a result, or an error came from within.
    Failed,
    Timeout,
    Memory,
    /// The worker process of a batch died.
    Crashed,
}

const NAMES: [(Outcome, &str); 9] = [
    (Outcome::Yes, "yes"),
    (Outcome::No, "no"),
    (Outcome::Incomplete, "incomplete"),
    (Outcome::BadInput, "bad-input"),
    (Outcome::Unsupported, "unsupported"),
    (Outcome::Failed, "failed"),
    (Outcome::Timeout, "timeout"),
    (Outcome::Memory, "memory"),
    (Outcome::Crashed, "crashed"),
];

impl Outcome {
    pub fn exit_status(self) -> u8 {
        match self {
            Self::Yes => 0,
            Self::No => 1,
            Self::BadInput => 2,
            _ => 3,
        }
    }

    pub fn is_answer(self) -> bool {
        matches!(self, Self::Yes | Self::No)
    }

    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1
    }

    pub fn from_name(name: &str) -> Option<Self> {
        let (outcome, _) = NAMES.iter().find(|(_, known)| *known == name)?;
        Some(*outcome)
    }
}

impl From<Status> for Outcome {
    fn from(status: Status) -> Self {
        match status {
            Status::Yes => Self::Yes,
            Status::No => Self::No,
            _ => Self::Incomplete,
        }
    }
}

/// Why there is no result, and how far the computation came.
#[derive(Debug)]
pub struct Failure {
    outcome: Outcome,
    message: String,
    reached: Box<Reached>,
}

impl Failure {
    pub fn new(outcome: Outcome, message: impl Display) -> Self {
        Self {
            outcome,
            message: message.to_string(),
            reached: Box::default(),
        }
    }

    pub fn bad_input(message: impl Display) -> Self {
        Self::new(Outcome::BadInput, message)
    }

    pub fn failed(message: impl Display) -> Self {
        Self::new(Outcome::Failed, message)
    }

    /// Adds how far the computation came, which is of no interest when the input is at fault.
    pub fn after(self, reached: Reached) -> Self {
        match self.outcome {
            Outcome::BadInput => self,
            _ => Self {
                reached: Box::new(reached),
                ..self
            },
        }
    }

    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    pub fn print(&self) {
        stderr::note(format_args!("{self}\n"));
    }

    /// It has no key `answer`, so that nothing takes it for a result.
    pub fn to_json(&self) -> Map {
        let step = self.reached.step.as_ref();
        let entries = [
            ("format_version", FORMAT_VERSION.into()),
            ("stopped", self.outcome.name().into()),
            ("message", self.message.as_str().into()),
            ("step", self.reached.current().map(|step| step.name).into()),
            (
                "field_degree",
                step.and_then(|step| step.field_degree).into(),
            ),
            ("verdict", self.reached.verdict.into()),
        ];
        let mut keys = Map::from_iter(entries);
        if let Some(n) = self.reached.factoring.first() {
            keys.insert("factoring", n.to_string());
        }
        if !self.reached.finished.is_empty() {
            let parts = self
                .reached
                .finished
                .iter()
                .filter_map(|part| json::parse(&part.json).ok());
            keys.insert("finished", parts.collect::<json::Value>());
        }
        keys
    }

    /// The parts of the result that were finished, if there are any.
    pub fn finished_text(&self) -> Option<String> {
        let parts = self.reached.finished.iter().map(|part| part.text.as_str());
        let parts = parts.collect::<Vec<_>>().join("\n");
        (!parts.is_empty()).then(|| {
            format!("The result is incomplete. These parts were finished and checked:\n\n{parts}")
        })
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.outcome {
            Outcome::BadInput => write!(f, "error: {}", self.message)?,
            _ => write!(f, "stopped: {}", self.message)?,
        }
        if let Some(step) = self.reached.current() {
            write!(f, "\nstep reached: {step}")?;
        }
        match self.reached.verdict {
            Some(true) => f.write_str("\nverdict: yes, but the construction is not finished"),
            Some(false) => f.write_str("\nverdict: no"),
            None => Ok(()),
        }
    }
}

impl From<cycalg::Error> for Failure {
    fn from(error: cycalg::Error) -> Self {
        match error {
            cycalg::Error::Pari(PariError::StackOverflow { .. }) => {
                Self::new(Outcome::Memory, format!("{error}: raise it with --memory"))
            }
            cycalg::Error::Pari(PariError::OutOfMemory) => Self::new(Outcome::Memory, error),
            cycalg::Error::Unsupported(_) => Self::new(Outcome::Unsupported, error),
            _ if error.is_bad_input() => Self::bad_input(error),
            _ => Self::failed(error),
        }
    }
}

/// Turns a panic, whose own message is already on stderr, into a failure.
pub fn catch_panic<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(Failure::failed(
            "internal error, please report it with the input: the program panicked",
        ))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_outcome_has_its_own_name() {
        for (outcome, _) in NAMES {
            assert_eq!(Outcome::from_name(outcome.name()), Some(outcome));
        }
    }

    #[test]
    fn a_panic_is_not_an_answer() {
        let failure = catch_panic::<()>(|| panic!("on purpose")).unwrap_err();
        assert_eq!(failure.outcome().exit_status(), 3);
    }
}
