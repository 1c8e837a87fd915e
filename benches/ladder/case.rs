//! One question, as `cycalg` is asked it.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::peer::Peer;
use crate::process::{self, Outcome};
use crate::{Options, Result};

/// The commands that take `--decide`.
const DECIDING: [&str; 6] = ["iso", "split", "extend", "norm", "embed", "principal"];

pub struct Case {
    pub name: String,
    /// The ladder, and this rung's place on its scale. A user's folder is on none.
    pub ladder: Option<(&'static str, u32)>,
    pub peer: Option<Peer>,
    /// The subcommand and its arguments, which name files in `folder`.
    pub arguments: Vec<String>,
    pub folder: PathBuf,
    /// Whether the right answer is yes.
    pub answer: bool,
}

impl Case {
    pub fn rung(
        name: String,
        ladder: (&'static str, u32),
        line: &str,
        folder: PathBuf,
    ) -> Result<Self> {
        let more = fs::read_to_string(folder.join("arguments")).unwrap_or_default();
        let arguments = Vec::from_iter(line.split(' ').chain(more.lines()).map(String::from));
        Ok(Self {
            name,
            ladder: Some(ladder),
            peer: Peer::of(&folder, &arguments, true)?,
            arguments,
            folder,
            answer: true,
        })
    }

    /// The `command` and `answer` of case.json; `None` if that expects a `refusal`. Without that
    /// file, two inputs ask for an isomorphism, and one for a norm or a splitting.
    pub fn read(name: String, folder: PathBuf) -> Result<Option<Self>> {
        let file = folder.join("case.json");
        let blame = |error| format!("{}: {error}", file.display());
        let case: Value = match file.exists() {
            true => serde_json::from_slice(&fs::read(&file)?).map_err(blame)?,
            false => Value::Null,
        };
        if case.get("refusal").is_some() {
            return Ok(None);
        }
        let line = |line: &str| line.split(' ').map(String::from).collect();
        let arguments: Vec<String> = match case.get("command") {
            Some(command) => serde_json::from_value(command.clone()).map_err(blame)?,
            None if folder.join("b.toml").exists() => line("iso a.toml b.toml"),
            None if fs::read_to_string(folder.join("a.toml"))?.contains("[norm]") => {
                line("norm a.toml")
            }
            None => line("split a.toml"),
        };
        Ok(Some(Self {
            name,
            ladder: None,
            peer: Peer::of(&folder, &arguments, false)?,
            arguments,
            folder,
            answer: case["answer"] != false,
        }))
    }

    pub fn run(&self, options: &Options) -> Outcome {
        self.with_flags(&[], options)
    }

    /// The run for the yes or no alone, if the command has one.
    pub fn decide(&self, options: &Options) -> Option<Outcome> {
        let applies = DECIDING.contains(&self.arguments.first()?.as_str())
            && !self.arguments.iter().any(|given| given == "--decide");
        applies.then(|| self.with_flags(&["--decide"], options))
    }

    fn with_flags(&self, flags: &[&str], options: &Options) -> Outcome {
        let mut command = Command::new(&options.binary);
        command.current_dir(&self.folder).args(&self.arguments);
        command.args(flags).arg("--format=json");
        process::median(|| process::once(&mut command, (!self.answer).into(), options.duration()))
    }
}
