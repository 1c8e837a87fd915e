//! A line of a batch's output: a result or a failure, with the batch's own keys under `batch`.

use serde_json::{Map, Value, json};

use super::question::Task;
use crate::failure::{Failure, Outcome};

/// How every line of output begins, even a torn one.
pub const START: &str = r#"{"batch":"#;

/// What became of a question.
pub struct Record {
    pub outcome: Outcome,
    /// A JSON object with at least one key, on one line.
    pub body: String,
}

impl From<&Failure> for Record {
    fn from(failure: &Failure) -> Self {
        Self {
            outcome: failure.outcome(),
            body: Value::Object(failure.to_json()).to_string(),
        }
    }
}

impl Record {
    /// The body is spliced in as text, because it can be large.
    pub fn to_line(&self, task: &Task) -> String {
        let mut header = json!({ "line": task.line });
        if let Some(id) = &task.id {
            header["id"] = id.clone();
        }
        header["status"] = self.outcome.name().into();
        header["fingerprint"] = format!("{:032x}", task.fingerprint).into();
        format!("{START}{header},{}\n", &self.body[1..])
    }

    /// For the summary on stderr.
    pub fn message(&self) -> Option<String> {
        let body: Value = serde_json::from_str(&self.body).ok()?;
        Some(body["message"].as_str()?.to_owned())
    }
}

/// A line of output, read back.
pub struct Stored {
    pub line: u64,
    pub outcome: Outcome,
    pub fingerprint: u128,
    keys: Map<String, Value>,
}

impl Stored {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let keys: Map<String, Value> = serde_json::from_slice(bytes).ok()?;
        let header = keys.get("batch")?;
        Some(Self {
            line: header["line"].as_u64()?,
            outcome: Outcome::from_name(header["status"].as_str()?)?,
            fingerprint: u128::from_str_radix(header["fingerprint"].as_str()?, 16).ok()?,
            keys,
        })
    }

    pub fn moved_to(mut self, line: u64) -> String {
        self.keys["batch"]["line"] = line.into();
        format!("{}\n", Value::Object(self.keys))
    }
}
