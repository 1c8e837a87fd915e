//! What another program is asked for the same question.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use toml::de::{DeTable, DeValue};

use crate::process::{self, Outcome, TIMED};
use crate::{Result, gp};

/// A GP process that takes fewer seconds is compared as a whole, like ours: both are mostly start-up.
const BRIEF: f64 = 0.1;

pub enum Peer {
    /// A call to gp/baseline.gp that solves one norm equation by `rnfisnorm`.
    NormEquation(String),
    /// Any other expression in GP, which is 0 for a no.
    Gp(String),
    /// A script in GP, whose last value is 0 for a no.
    GpScript(PathBuf),
    /// A script that must end without an error.
    Gap(PathBuf),
}

impl Peer {
    /// The folder's own peer.gp or peer.g, or else the baseline for the command, if there is one.
    /// `is_galois` spares GP the test of that for the field of `[norm]`.
    pub fn of(folder: &Path, arguments: &[String], is_galois: bool) -> Result<Option<Self>> {
        let (in_gp, in_gap) = (folder.join("peer.gp"), folder.join("peer.g"));
        if in_gp.exists() {
            return Ok(Some(Self::GpScript(in_gp)));
        }
        if in_gap.exists() {
            return Ok(Some(Self::Gap(in_gap)));
        }
        let read = |name: &str| {
            let file = folder.join(name);
            Input::read(&file).map_err(|error| format!("{}: {error}", file.display()))
        };
        let words: Vec<&str> = arguments.iter().map(String::as_str).collect();
        Ok(match words[..] {
            ["iso", a, b] => {
                let (a, b) = (read(a)?, read(b)?);
                let by_forms = quaternions(&a, &b).map(Self::Gp);
                by_forms.or_else(|| step_one(&a, &b).map(Self::NormEquation))
            }
            ["split", a] => norm(&read(a)?, true).map(Self::NormEquation),
            ["norm", a] => norm(&read(a)?, is_galois).map(Self::NormEquation),
            _ => None,
        })
    }

    /// One run. If the right answer is yes, a no is a failure.
    pub fn run(&self, answer: bool, limit: Duration) -> Outcome {
        let mut outcome = match self {
            Self::NormEquation(call) | Self::Gp(call) => gp::baseline("", call, answer, limit),
            Self::GpScript(script) => {
                let call = format!("read({script:?})");
                gp::baseline(&setup("read", script), &call, answer, limit)
            }
            Self::Gap(script) => {
                let line = format!(
                    r#"{} started := NanosecondsSinceEpoch();; Read({script:?}); Print("\n{TIMED}", QuoInt(NanosecondsSinceEpoch() - started, 1000), "\n"); QuitGap(0);"#,
                    setup("Read", script)
                );
                let mut command = Command::new("gap");
                command.args(["-q", "-b", "-A", "-r", "--quitonbreak", "-c", &line]);
                process::once(command.stdin(Stdio::null()), 0, limit)
            }
        };
        if let Outcome::Done(run) = &mut outcome
            && run.seconds >= BRIEF
            && let Some((_, time)) = run.output.rsplit_once(TIMED)
        {
            // GP's clock counts whole milliseconds.
            run.computation = time.trim().parse().ok().map(|t: f64| (t / 1e6).max(1e-3));
        }
        outcome
    }
}

/// The statement that reads the file `setup` beside a script, if there is one.
fn setup(read: &str, script: &Path) -> String {
    let extension = script.extension().unwrap_or_default();
    match script.with_file_name("setup").with_extension(extension) {
        file if file.exists() => format!("{read}({file:?});"),
        _ => String::new(),
    }
}

fn step_one(a: &Input, b: &Input) -> Option<String> {
    let ([p1, a1], [p2, _], centre) = (a.equation()?, b.equation()?, a.centre()?);
    let applies = centre == b.centre()? && p1 != p2;
    applies.then(|| format!("baselinestep1({centre}, {p1}, {a1}, {p2})"))
}

fn quaternions(a: &Input, b: &Input) -> Option<String> {
    let pair = |input: &Input| {
        let (a, b) = (input.gp("quaternion.a")?, input.gp("quaternion.b")?);
        (input.centre()? == "field()").then(|| format!("[{a}, {b}]"))
    };
    Some(format!("baselinequaternion({}, {})", pair(a)?, pair(b)?))
}

fn norm(a: &Input, is_galois: bool) -> Option<String> {
    let ([polynomial, value], centre) = (a.equation()?, a.centre()?);
    let flag = if is_galois { 1 } else { 2 };
    Some(format!(
        "baselinenorm({centre}, {polynomial}, {value}, {flag})"
    ))
}

/// The expressions of an input file, under dotted keys.
struct Input(Vec<(String, String)>);

impl Input {
    fn read(file: &Path) -> Result<Self> {
        let text = fs::read_to_string(file)?;
        // A table has no baseline. Parsing one would swell this process, and Linux counts a
        // parent's peak memory towards that of the programs it starts.
        let head = text.split("[table]").next().unwrap_or_default();
        let head = head.split("[matrices]").next().unwrap_or_default();
        let mut input = Self(Vec::new());
        input.collect("", DeTable::parse(head)?.get_ref());
        Ok(input)
    }

    fn collect(&mut self, prefix: &str, table: &DeTable) {
        for (key, value) in table {
            let key = format!("{prefix}{}", key.get_ref());
            match value.get_ref() {
                DeValue::String(text) => self.0.push((key, text.to_string())),
                DeValue::Integer(number) => self.0.push((key, number.to_string())),
                DeValue::Table(section) => self.collect(&format!("{key}."), section),
                _ => {}
            }
        }
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.0
            .iter()
            .find(|entry| entry.0 == key)
            .map(|entry| entry.1.as_str())
    }

    /// The polynomial and the value of the norm equation that the input stands for.
    fn equation(&self) -> Option<[String; 2]> {
        let both = |first, second| Some([self.gp(first)?, self.gp(second)?]);
        let quadratic = |[a, b]: [String; 2]| [format!("x^2-({a})"), b];
        both("norm.polynomial", "norm.value")
            .or_else(|| both("cyclic.polynomial", "cyclic.a"))
            .or_else(|| both("quaternion.a", "quaternion.b").map(quadratic))
    }

    /// The centre in GP, if it is a number field.
    fn centre(&self) -> Option<String> {
        let polynomial = self.gp("field").unwrap_or_default();
        matches!(self.get("characteristic"), None | Some("0"))
            .then(|| format!("field({polynomial})"))
    }

    /// An expression on one line, with y for the centre's generator and x for any other name.
    fn gp(&self, key: &str) -> Option<String> {
        let generator = self
            .get("field")
            .and_then(|field| tokens(field).find(|t| is_name(t)));
        let renamed = tokens(self.get(key)?).map(|token| match token {
            _ if Some(token) == generator => "y",
            _ if is_name(token) => "x",
            _ => token.trim(),
        });
        Some(renamed.collect())
    }
}

fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// Splits an expression into words and single other characters.
fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let word = text
            .find(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(text.len());
        let (token, rest) = text.split_at(word.max(text.chars().next()?.len_utf8()));
        text = rest;
        Some(token)
    })
}
