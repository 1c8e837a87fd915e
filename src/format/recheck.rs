//! The checks that every stored result passes, around those of its own command.

use xxhash_rust::xxh3::xxh3_64;

use super::Question;
use crate::command::Request;
use crate::command::stored::{FORMAT_VERSION, Stored};
use crate::syntax::json::{Value, json};
use crate::write::json;
use crate::{Assumptions, BigInt, Method, Result, Solver};

impl Question {
    /// What its command is handed.
    pub(super) fn request(&self) -> Request {
        Request {
            command: self.command.name,
            inputs: self.inputs.clone(),
            arguments: self.arguments.clone(),
            recheck,
        }
    }
}

/// Checks every key of a result. It gives the question, and what the check rests on.
pub(super) fn recheck(stored: &Stored, solver: &Solver) -> Result<(Request, Assumptions)> {
    stored.expect(&json!({"format_version": FORMAT_VERSION}))?;
    let question = stored.whole("question")?;
    let question = Question::from_value(&question.path, question.value)?;
    let method = stored.get("method")?;
    let known = [Method::Auto, Method::Paper].map(json::method);
    let is_known = known.iter().any(|name| *method.value == *name);
    method.require(is_known, "expected \"auto\" or \"paper\"")?;

    let hints = stored_primes(stored.value)
        .into_iter()
        .chain(solver.context().primes.known());
    let solver = solver.clone().method(Method::Auto).known_primes(hints);
    let request = question.request();
    let needed = (question.command.verify)(&request, stored, &solver)?;
    require_assumptions(stored, needed)?;
    if let Some(claimed) = stored.optional("question_checksum") {
        claimed.require(
            *claimed.value == checksum(&stored.value["question"]),
            "the question is not the one that was answered, although the result holds for it too: remove this key to accept it",
        )?;
    }
    stored.require_batch_status()?;
    stored.require_all_read()?;
    Ok((request, needed))
}

/// The primes of the stored places. As hints they spare factoring, and a false one does no harm.
fn stored_primes(value: &Value) -> Vec<BigInt> {
    match value {
        Value::Object(object) => {
            let own = value["prime"]
                .as_number()
                .filter(|p| p.as_str().len() < 3000)
                .and_then(|p| p.as_str().parse().ok());
            own.into_iter()
                .chain(object.values().flat_map(stored_primes))
                .collect()
        }
        Value::Array(items) => items.iter().flat_map(stored_primes).collect(),
        _ => Vec::new(),
    }
}

/// Compares `rests_on` with what the recheck `needed`. Whether a large prime gets a proof may
/// differ between versions, so only an omission of pseudoprimes is a fault.
fn require_assumptions(stored: &Stored, needed: Assumptions) -> Result<()> {
    let (claimed, rests_on) = (stored.assumptions()?, stored.get("rests_on")?);
    // A "no" with no witness comes from `rnfisnorm`, whose class group is not recomputed.
    let lacks_witness = |part: &Value| part["answer"] == false && part["witness"].is_null();
    let parts = stored.value["automorphisms"].as_array().into_iter();
    if parts.flatten().chain([stored.value]).any(lacks_witness) {
        return rests_on.require(claimed.grh, "a no without a witness rests on GRH");
    }
    rests_on.require(
        needed.grh || !claimed.grh,
        "such a result does not rest on GRH",
    )?;
    let is_explicit = stored.value["answer"] == true
        && stored.value["question"]["decide"].is_null()
        && stored.value["question"]["command"] != "lattice"
        && stored.value["index"].is_null();
    rests_on.require(
        !(is_explicit && claimed.pseudoprimes),
        "a checked map or solution rests on nothing",
    )?;
    // The paper's method decides by finding a map, which rests on nothing.
    let had_map = stored.value["method"] == json::method(Method::Paper)
        && stored.value["answer"] == true
        && !stored.value["question"]["decide"].is_null();
    rests_on.require(
        had_map || claimed.pseudoprimes || !needed.pseudoprimes,
        "the result rests on pseudoprimes",
    )
}

/// XXH3 of a question as compact JSON with sorted keys. It shows a change that leaves the result true.
pub(super) fn checksum(question: &Value) -> String {
    format!("{:016x}", xxh3_64(question.canonical().as_bytes()))
}
