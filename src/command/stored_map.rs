//! The argument `map`: a stored result whose map is to be used.

use super::isomorphism::Problem;
use super::parameter::MAP;
use super::stored::{Stored, Visited, require_result};
use super::{Request, convert};
use crate::error::InputError;
use crate::input::export;
use crate::input::identify::is_one_field;
use crate::input::read::Description;
use crate::syntax::json::{Value, json};
use crate::write::json::merged;
use crate::{Error, Map, Result, Solver};

/// The checked map of the result in the argument `map`, and the problem that it solves.
pub(super) fn stored_map(question: &Request, solver: &Solver) -> Result<Option<(Problem, Map)>> {
    let Some(value) = question.arguments.json().get(MAP) else {
        return Ok(None);
    };
    require_result(MAP, value)?;
    if value["map"].is_null() {
        let message = match value["automorphisms"].is_null() {
            true => {
                "this result holds no map: give a yes from `iso`, `split`, `extend`, `laurent` or `convert`"
            }
            false => "this result holds several maps: store the one that you want with `extend`",
        };
        return Err(InputError::new(MAP, message).into());
    }
    if !value["question"]["at"].is_null() {
        let message = "this map holds at one place only: ask `split` for images with `--element`";
        return Err(InputError::new(MAP, message).into());
    }
    let visited = Visited::default();
    let stored = Stored::new(MAP, value, &visited);
    let asked = (question.recheck)(&stored, solver)?.0;
    require_one_field(question, &asked)?;
    let problem = match asked.command {
        "convert" => convert::stored_problem(&asked, &stored)?,
        _ => Problem::new(&asked)?,
    };
    let map = problem.stored_map(&stored)?;
    Ok(Some((problem, map)))
}

/// The keys of an input that describes the target of that map.
pub(super) fn target_input(question: &Request, problem: &Problem) -> Result<Value> {
    let asked = question
        .arguments
        .json()
        .get(MAP)
        .map(|own| &own["question"]);
    let last = asked.and_then(|own| own["inputs"].as_array()?.last());
    let input = Description::from_json(MAP, last.unwrap_or(&Value::Null))?;
    if asked.is_none_or(|own| own["command"] != "split") {
        return Ok(input.algebra_json());
    }
    let ground = input.ground()?;
    let field = export::field_keys(&ground.field, ground.embedded.as_ref());
    Ok(merged([
        field,
        json!({"matrix": {"degree": problem.target.degree()}}),
    ]))
}

/// Equal polynomials do not make fields one, if their names or embeddings tell them apart. This
/// compares the stored source with the input, and for `conjugator` with the stored target too.
fn require_one_field(question: &Request, asked: &Request) -> Result<()> {
    let Some((source, target)) = asked.inputs.split_first() else {
        return Ok(());
    };
    let target = target.iter().filter(|_| question.command == "conjugator");
    for other in question.inputs.iter().chain(target) {
        let (own, its) = (source.0.ground()?, other.0.ground()?);
        if own.field == its.field && !is_one_field(&own, &its) {
            return Err(Error::Invalid(format!(
                "the stored map starts from an algebra over {}, and the other algebra is over a field with other generators or another embedding",
                own.field
            )));
        }
    }
    Ok(())
}
