//! What every yes-or-no question shares: it compares two algebras over one centre.

use super::Status;
use super::stored::Stored;
use crate::module::realization::RamifiedCopy;
use crate::recheck::{Class, Name, Places};
use crate::syntax::json::{Value, json};
use crate::write::{Page, json, place_phrase};
use crate::{Algebra, Answer, Assumptions, Field, Method, Obstruction, Result, Solver, Witness};

/// A longer number could not have been tested for primality.
const MAX_PRIME_DIGITS: usize = 100_000;

/// An answer with or without the map or solution.
pub(super) enum Verdict<T> {
    Found(T),
    Decided(Assumptions),
    No(Obstruction),
}

impl<T> Verdict<T> {
    pub fn found(answer: Answer<T>) -> Self {
        match answer {
            Answer::Yes(value) => Self::Found(value),
            Answer::No(why) => Self::No(why),
        }
    }

    pub fn decided(answer: Answer<Assumptions>) -> Self {
        match answer {
            Answer::Yes(assumptions) => Self::Decided(assumptions),
            Answer::No(why) => Self::No(why),
        }
    }

    pub fn conclusion(&self) -> (Status, Assumptions) {
        match self {
            Self::Found(_) => (Status::Yes, Assumptions::default()),
            Self::Decided(assumptions) => (Status::Yes, *assumptions),
            Self::No(why) => (Status::No, why.assumptions),
        }
    }

    /// `answer`, then the keys for what was found or the `witness`.
    pub fn json(&self, centre: &Field, found: impl FnOnce(&T) -> Value) -> Value {
        match self {
            Self::Found(value) => json::merged([json!({"answer": true}), found(value)]),
            Self::Decided(_) => json!({"answer": true}),
            Self::No(why) => refusal(why, centre),
        }
    }
}

/// The keys of a "no". The words about a norm equation are left out, since nothing could check them.
pub(super) fn refusal(why: &Obstruction, centre: &Field) -> Value {
    let witness = match &why.witness {
        Witness::Degrees { left, right } => json!({"degrees": [left, right]}),
        Witness::Place { place, left, right } => {
            json!({"place": json::place(place, centre), "invariants": json::strings(&[left, right])})
        }
        Witness::NormEquation { .. } => return json!({"answer": false}),
        Witness::NoLocalNorm { place } => json!({"place": json::place(place, centre)}),
        Witness::SubfieldDegree { subfield, algebra } => json!({"degrees": [subfield, algebra]}),
        Witness::LocalDegree {
            place,
            invariant,
            degree,
        } => json!({
            "place": json::place(place, centre),
            "invariant": invariant.to_string(),
            "local_degree": *degree,
        }),
        Witness::NoSUnit { primes } => json!({"primes": json::strings(primes)}),
        Witness::NoConjugator { dimension } => json!({"dimension": *dimension}),
        Witness::Dimensions { left, right } => json!({"dimensions": [left, right]}),
        Witness::Traces { word, left, right } => {
            json!({"word": word.iter().copied().collect::<Value>(), "traces": json::strings(&[left, right])})
        }
        Witness::CommonSummand { dimension } => json!({"common_summand": *dimension}),
        Witness::CharacterField { .. } => ramified_copies(&[]),
        Witness::RamifiedCopies { copies, .. } => ramified_copies(copies),
        Witness::NotMaximal { place } => {
            json!({"reason": "not maximal", "place": json::place(place, centre)})
        }
        Witness::LocalIdeal { place }
        | Witness::LocalOrders { place }
        | Witness::LocalRoot { place } => {
            json!({"reason": "place", "place": json::place(place, centre)})
        }
        Witness::RayClass { ideal, modulus } => json!({
            "reason": "ray class",
            "ideal": ideal.to_string(),
            "modulus": modulus.iter().map(|place| json::place(place, centre)).collect::<Value>(),
        }),
        Witness::Minimum { minimum } => {
            json!({"reason": "minimum", "minimum": minimum.to_string()})
        }
        Witness::OtherOrder {} => json!({"reason": "order"}),
        Witness::Exhausted {} => json!({"reason": "enumeration"}),
    };
    json!({"answer": false, "witness": witness})
}

pub(super) fn ramified_copies(copies: &[RamifiedCopy]) -> Value {
    let entry = |(root, place, invariant): &RamifiedCopy| json!({"root": root.to_string(), "place": json::place(place, root.field()), "invariant": invariant.to_string()});
    copies.iter().map(entry).collect()
}

/// Says why two algebras differ. `labels` name them in a sentence.
pub(super) fn explain(
    page: &mut Page,
    why: &Obstruction,
    centre: &Field,
    [first, second]: [&str; 2],
) {
    match &why.witness {
        Witness::Degrees { left, right } => page.say(format!(
            "The degree of {first} is {left}, and that of {second} is {right}."
        )),
        Witness::Place { place, left, right } => page.say(format!(
            "At {}, the invariant of {first} is ${left}$, and that of {second} is ${right}$.",
            place_phrase(place, centre)
        )),

        Witness::NoLocalNorm { place } => page.say(format!(
            "It is not even one at {}.",
            place_phrase(place, centre)
        )),
        Witness::SubfieldDegree { subfield, algebra } => page.say(format!(
            "The degree {subfield} of {first} does not divide the degree {algebra} of {second}."
        )),
        Witness::LocalDegree {
            place,
            invariant,
            degree,
        } => {
            page.say(format!(
                "At {}, the invariant of {second} is ${invariant}$, and {first} has a local factor of degree {degree}.",
                place_phrase(place, centre)
            ));
            page.say(format!(
                "That leaves the index {}, which times the degree of {first} does not divide that of {second}.",
                (invariant * *degree as i64).denom()
            ));
        }
        Witness::NoSUnit { primes } => {
            let primes: Vec<String> = primes.iter().map(ToString::to_string).collect();
            page.say("It is one at every place. But by Simon's theorem on class groups, some solution would be a unit outside");
            page.say(format!(
                "the primes above ${}$, and no such unit has this norm.",
                primes.join(", ")
            ));
        }
        _ => page.quote(&why.to_string()),
    }
}

/// Rechecks a stored `answer` that comes with no map, and its `witness`, by the second route.
/// `top` is the whole result, of which `stored` may be a part.
pub(super) fn recheck(
    top: &Stored,
    stored: &Stored,
    [left, right]: [&Algebra; 2],
    solver: &Solver,
) -> Result<Assumptions> {
    left.require_same_centre(right)?;
    let answer = stored.get("answer")?;
    let by_paper = top.value["method"] == json::method(Method::Paper);
    let is_bare = answer.boolean()? || by_paper && stored.optional("witness").is_none();
    let require_answer = |right: bool| {
        answer.require(
            answer.boolean()? == right,
            "the degrees and the local invariants give the opposite answer",
        )
    };
    if left.degree() != right.degree() || left == right {
        require_answer(left == right)?;
        if !is_bare {
            let degrees = json!({"degrees": [left.degree(), right.degree()]});
            stored.get("witness")?.expect(&degrees)?;
        }
        return Ok(Assumptions::default());
    }
    let (cx, centre) = (solver.context(), left.centre());
    let places = Places::of(centre, &cx.primes);
    let left = Class::of(&cx, &places, left)?;
    let right = Class::of(&cx, &places, right)?;
    require_answer(left == right)?;
    if !is_bare {
        let witness = stored.get("witness")?;
        let ramified = left.ramified().chain(right.ramified());
        let differing = ramified.filter(|site| left.at(site) != right.at(site));
        let site = places
            .find(&place_name(&witness.get("place")?, centre)?, differing)?
            .ok_or_else(|| witness.wrong("this is not a place at which the invariants differ"))?;
        witness.expect(&json!({"invariants": json::strings(&[left.at(site), right.at(site)])}))?;
    }
    cx.assumptions()
}

/// Reads the keys that name a place.
pub(super) fn place_name(stored: &Stored, centre: &Field) -> Result<Name> {
    if let Some(real) = stored.optional("real") {
        return Ok(Name::Real(real.text()?.as_str().to_owned()));
    }
    let prime = stored.get("prime")?;
    let digits = prime.value.as_number().map(|p| p.as_str());
    let p = digits
        .filter(|digits| digits.len() <= MAX_PRIME_DIGITS)
        .and_then(|digits| digits.parse().ok())
        .ok_or_else(|| prime.wrong("expected a prime"))?;
    Ok(Name::Finite(p, stored.get("generator")?.scalar(centre)?))
}
