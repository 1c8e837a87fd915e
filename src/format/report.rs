//! A result, ready to be written in any format.

use std::fmt;
use std::sync::OnceLock;

use super::Question;
use super::recheck::checksum;
use crate::command::stored::FORMAT_VERSION;
use crate::command::{Command, Outcome, Status};
use crate::input::Input;
use crate::syntax::json::{Value, json};
use crate::write::{Format, GapScript, Page, Script, json, latex, text};
use crate::{Error, Method, Result, Solver};

/// The checked result of a [`Question`].
pub struct Report {
    /// Only JSON holds the question, and a large table takes long to write.
    question: Box<dyn Fn() -> Value + Send + Sync>,
    /// A page starts with one paragraph for each.
    inputs: Vec<Input>,
    /// Those that the command declares.
    formats: &'static [Format],
    method: Method,
    outcome: Box<dyn Outcome>,
    /// Text and LaTeX share it.
    page: OnceLock<Page>,
}

impl Question {
    /// Checks the premises and answers, by the solver's method.
    ///
    /// # Errors
    ///
    /// One for which [`is_bad_input`](crate::Error::is_bad_input) holds if a premise is false, and
    /// any other if the solver finds no answer.
    pub fn answer(&self, solver: &Solver) -> Result<Report> {
        let outcome = (self.command.answer)(&self.request(), solver)?;
        let question = self.clone();
        let method = solver.context().method();
        Ok(Report {
            inputs: self.inputs.clone(),
            formats: self.command.formats,
            ..Report::new(move || question.to_value(), method, outcome)
        })
    }
}

impl Report {
    pub(super) fn new(
        question: impl Fn() -> Value + Send + Sync + 'static,
        method: Method,
        outcome: Box<dyn Outcome>,
    ) -> Self {
        Self {
            question: Box::new(question),
            inputs: Vec::new(),
            formats: &[],
            method,
            outcome,
            page: OnceLock::new(),
        }
    }

    /// How the question came out.
    pub fn status(&self) -> Status {
        self.outcome.conclusion().0
    }

    /// The result as text that ends in a line break.
    ///
    /// # Errors
    ///
    /// For [`Format::Toml`], [`Invalid`](crate::Error::Invalid) if the command makes no algebra,
    /// and [`TooLarge`](crate::Error::TooLarge) if the file could not be read back. For
    /// [`Format::Gap`] and [`Format::Dot`], `Invalid` if the command has no such form.
    pub fn write(&self, format: Format) -> Result<String> {
        match format {
            Format::Text => Ok(text::write(self.page()?)),
            Format::Json => Ok(format!("{:#}\n", self.json()?)),
            Format::JsonLine => Ok(format!("{}\n", self.json()?)),
            Format::Latex => Ok(latex::write(self.page()?)),
            Format::Gp => self.script(),
            Format::Gap => {
                for Input(input) in &self.inputs {
                    input.require_usual_floor()?;
                }
                self.require(format, "write a file for GAP")?;
                let mut script = GapScript::default();
                self.outcome.gap(&mut script)?;
                Ok(script.finish())
            }
            Format::Dot => {
                self.require(format, "write a graph")?;
                self.outcome.graph()
            }
            Format::Toml => {
                self.require(format, "make an input to write as TOML")?;
                self.outcome.input_file()
            }
        }
    }

    /// Refuses a format that the command does not declare. `deed` is what the others do.
    fn require(&self, format: Format, deed: &str) -> Result<()> {
        if self.formats.contains(&format) {
            return Ok(());
        }
        let others = Command::writing(format);
        Err(Error::Invalid(format!(
            "only {others} {deed}; choose another format"
        )))
    }

    fn page(&self) -> Result<&Page> {
        if let Some(page) = self.page.get() {
            return Ok(page);
        }
        let mut page = Page::default();
        self.outcome.page(&mut page)?;
        for (paragraph, Input(input)) in self.inputs.iter().enumerate() {
            if !input.embedding.is_empty() {
                let field = input.centre()?;
                let named = field.names().into_iter().zip(&input.embedding);
                page.amend(paragraph, |page| {
                    page.say(
                        "The field of this input lies in the complex numbers, with approximately",
                    );
                    named.for_each(|(name, x)| page.quote(&format!("{name} = {}", x.as_str())));
                });
            }
        }
        page.rests_on(self.outcome.conclusion().1);
        Ok(self.page.get_or_init(|| page))
    }

    fn script(&self) -> Result<String> {
        let mut script = Script::default();
        self.outcome.script(&mut script)?;
        Ok(script.finish(&text::write(self.page()?)))
    }

    fn json(&self) -> Result<Value> {
        let question = (self.question)();
        let checksum = checksum(&question);
        Ok(json::merged([
            json!({"format_version": FORMAT_VERSION}),
            // The question can be large, and `json!` would copy it.
            Value::Object([("question", question)].into_iter().collect()),
            json!({"question_checksum": checksum}),
            self.outcome.json()?,
            json!({"method": json::method(self.method), "rests_on": json::assumptions(self.outcome.conclusion().1)}),
        ]))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report")
            .field("status", &self.status())
            .finish_non_exhaustive()
    }
}
