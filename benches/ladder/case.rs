//! One question, as `cycalg` and GP are asked it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use toml::de::{DeTable, DeValue};

use crate::Result;

pub struct Case {
    pub name: String,
    /// The ladder, and this rung's place on its scale. A user's folder is on none.
    pub ladder: Option<(&'static str, u32)>,
    /// The call to gp/baseline.gp, where it has a function for the question.
    pub baseline: Option<String>,
    subcommand: &'static str,
    files: Vec<PathBuf>,
}

impl Case {
    /// Two files ask for an isomorphism, and one for a norm or a splitting.
    pub fn read(name: String, ladder: Option<(&'static str, u32)>, folder: &Path) -> Result<Self> {
        let mut files = vec![folder.join("a.toml")];
        files.extend(Some(folder.join("b.toml")).filter(|file| file.exists()));
        let read = |file: &PathBuf| {
            Input::read(file).map_err(|e| format!("{}: {e}", file.display()).into())
        };
        let inputs: Vec<Input> = files.iter().map(read).collect::<Result<_>>()?;
        let (subcommand, baseline) = match &inputs[..] {
            [a, b] => ("iso", step_one(a, b).or_else(|| quaternions(a, b))),
            [a] if a.get("norm.value").is_some() => ("norm", norm(a)),
            _ => ("split", None),
        };
        Ok(Self {
            name,
            ladder,
            baseline,
            subcommand,
            files,
        })
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cycalg"));
        command
            .arg(self.subcommand)
            .args(&self.files)
            .arg("--format=json");
        command
    }
}

fn step_one(a: &Input, b: &Input) -> Option<String> {
    let (p1, p2) = (a.gp("cyclic.polynomial")?, b.gp("cyclic.polynomial")?);
    let (centre, a1) = (a.centre()?, a.gp("cyclic.a")?);
    (centre == b.centre()?).then(|| format!("baselinestep1({centre}, {p1}, {a1}, {p2})"))
}

fn quaternions(a: &Input, b: &Input) -> Option<String> {
    let pair = |input: &Input| {
        let (a, b) = (input.gp("quaternion.a")?, input.gp("quaternion.b")?);
        (input.centre()? == "field()").then(|| format!("[{a}, {b}]"))
    };
    Some(format!("baselinequaternion({}, {})", pair(a)?, pair(b)?))
}

fn norm(a: &Input) -> Option<String> {
    let (polynomial, value) = (a.gp("norm.polynomial")?, a.gp("norm.value")?);
    Some(format!(
        "baselinenorm({}, {polynomial}, {value})",
        a.centre()?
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
