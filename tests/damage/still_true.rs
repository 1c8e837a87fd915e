//! Why a damaged result that `verify` accepts is true all the same. Without a reason it is a hole.

use serde_json::Value;

use crate::corpus::Case;
use crate::recompute::{gp_accepts, is_same_algebra, serves_for_lattices};
use crate::walker::{Damage, Kind};

/// The lists whose order says nothing.
const SETS: [&str; 10] = [
    "/units/*/*",
    "/invariants/*",
    "/factors/*/invariants/*",
    "/blocks/*/endomorphisms/invariants/*",
    "/discriminant/*",
    "/factors/*",
    "/central_idempotents/*",
    "/components/*",
    "/right_ideal/*",
    "/minimal_left_ideal/*",
];

/// The keys that give a field by a polynomial.
const POLYNOMIALS: [&str; 5] = ["/field", "/field/*", "/polynomial", "/centre", "/extension"];

/// What is true by a symmetry of one case: its name, the field, the damage, and the reason.
#[rustfmt::skip]
const ACCIDENTS: &[(&str, &str, Kind, &str)] = &[
    ("construct-tower", "/algebra/field/0", Kind::Swap, "neither polynomial holds the other generator"),
    ("convert-bicyclic", "/map/1/image/3", Kind::Negate, "-v has the fourth power of v"),
    ("decompose", "/factors/1/base", Kind::Negate, "r does not occur in this block of the generators"),
    ("decompose-embedded", "/factors/0/division/embedding", Kind::Increase, "the value is still clearly nearest to the same root"),
    ("decompose-embedded", "/factors/0/map/0/image/0/0/1", Kind::Negate, "-i has the square of i"),
    ("decompose-embedded", "/factors/0/map/1/image/0/0/2", Kind::Negate, "only the sum of the squares at j and k counts"),
    ("decompose-embedded", "/factors/0/map/1/image/0/0/2", Kind::Swap, "only the sum of the squares at j and k counts"),
    ("decompose-embedded", "/factors/0/map/1/image/0/0/3", Kind::Negate, "only the sum of the squares at j and k counts"),
    ("decompose-without-one", "/factors/0/idempotent/0/0", Kind::Overwrite, "[1, 1; 0, 0] is such an idempotent too"),
    ("decompose-without-one", "/factors/0/idempotent/0/1", Kind::Increase, "[1, 1; 0, 0] is such an idempotent too"),
    ("decompose-tower", "/factors/0/base/1", Kind::Negate, "the generator's polynomial holds only the square of b"),
    ("descend-elsewhere", "/module/embedding", Kind::Increase, "the traces are rational, so either embedding serves"),
    ("descend-embedded", "/module/embedding", Kind::Zero, "0 is clearly nearest to the same root of z^2 + z - 1"),
    ("descend-no", "/witness/0/place/generator", Kind::Increase, "this is the other prime above 2, which splits"),
    ("descend-tower", "/character_field/root", Kind::Negate, "the other root of z^2 - 2 generates the same field"),
    ("descend-traces-no", "/character_field/root", Kind::Negate, "the other root of z^2 - 2 generates the same field"),
    ("idempotents-no", "/division", Kind::Drop, "the no says it too, and release 0.1.0 wrote no such key"),
    ("laurent", "/map/1/image/2", Kind::Negate, "j -> -j has order 2 too, and the series has no j"),
    ("module-floor", "/blocks/0/endomorphisms/division/field/0", Kind::Swap, "neither polynomial holds the other generator"),
    ("module-floor", "/blocks/1/endomorphisms/division/field/0", Kind::Swap, "neither polynomial holds the other generator"),
    ("representations-field", "/components/2/base", Kind::Negate, "no matrix of the component holds r"),
    ("representations-field", "/components/4/splitting_field/base", Kind::Negate, "the character is rational"),
    ("split-at-prime", "/order_images/2/0/0", Kind::Negate, "4 is -4 modulo 8"),
    ("split-at-prime", "/order_images/3/1/0", Kind::Negate, "4 is -4 modulo 8"),
    ("representations-tower", "/components/1/base/1", Kind::Negate, "no matrix of the component holds b"),
];

pub fn reason(case: &Case, damage: &Damage, damaged: &Value) -> Option<&'static str> {
    let is_this = |(name, pointer, kind, _): &&(&str, &str, Kind, _)| {
        (*name, *pointer, *kind) == (&case.name, &damage.pointer, damage.kind)
    };
    let accident = ACCIDENTS.iter().find(is_this).map(|(.., why)| *why);
    (accident.or_else(|| harmless(&case.result, damage, damaged)))
        .or_else(|| {
            is_same_algebra(case, damage, damaged).then_some("the solver finds it isomorphic")
        })
        .or_else(|| serves_for_lattices(case, damage, damaged).then_some("the solver confirms it"))
        .or_else(|| gp_accepts(case, damage, damaged).then_some("GP checks the new witness"))
}

/// The damages that change no claim, or only weaken one.
fn harmless(result: &Value, damage: &Damage, damaged: &Value) -> Option<&'static str> {
    let (shape, kind) = (damage.shape(), damage.kind);
    let (parent, key) = damage.pointer.rsplit_once('/')?;
    let (old, parent) = (result.pointer(&damage.pointer)?, result.pointer(parent)?);
    let is_generator_of_a_prime = key == "generator" && parent["prime"].is_number();
    let is_multiple =
        |pointer: &str| are_proportional(result.pointer(pointer), damaged.pointer(pointer));
    let vector = Vec::from_iter(damage.pointer.split('/').take(3)).join("/");
    let reasons = [
        (
            shape == "/question_checksum" && kind == Kind::Drop,
            "a result may go without its checksum",
        ),
        (
            shape == "/method"
                && ["auto", "paper"]
                    .iter()
                    .any(|name| damaged["method"] == *name),
            "the method is history, and no claim about the question",
        ),
        (
            shape.starts_with("/rests_on") && assumes_more(damaged, result),
            "what is true is true under more assumptions",
        ),
        (
            (shape == "/module/embedding" || shape.ends_with("/division/embedding"))
                && [Kind::Drop, Kind::Null].contains(&kind),
            "a field with no place in C claims less",
        ),
        (
            kind == Kind::Swap && SETS.contains(&shape.as_str()),
            "the list has no order",
        ),
        (
            kind == Kind::Negate && POLYNOMIALS.iter().any(|end| shape.ends_with(end)),
            "a polynomial and its negative have the same roots",
        ),
        (
            is_generator_of_a_prime && kind == Kind::Negate,
            "(p, -g) is (p, g)",
        ),
        (
            is_generator_of_a_prime
                && kind == Kind::Zero
                && old.as_str() == Some(&parent["prime"].to_string()),
            "(p, 0) is (p, p)",
        ),
        (
            key == "sigma"
                && [Kind::Drop, Kind::Null].contains(&kind)
                && parent["polynomial"]
                    .as_str()
                    .is_some_and(|f| f.starts_with("theta^2")),
            "a quadratic extension has only one sigma",
        ),
        (
            shape.starts_with("/radical/*/") && is_multiple(&vector),
            "a vector of a basis may be scaled",
        ),
        (
            shape.starts_with("/d/")
                && is_multiple("/d")
                && !result["question"]["expression"].to_string().contains('t'),
            "a rational multiple of d serves as well, and the series does not speak of t",
        ),
    ];
    reasons
        .into_iter()
        .find_map(|(holds, why)| holds.then_some(why))
}

fn assumes_more(damaged: &Value, result: &Value) -> bool {
    let known = |word: &Value| word == "GRH" || word == "pseudoprimes";
    let old = result["rests_on"].as_array().unwrap();
    let new = damaged["rests_on"].as_array();
    new.is_some_and(|new| new.iter().all(known) && old.iter().all(|word| new.contains(word)))
}

/// Whether two lists of integers, of any depth, are nonzero multiples of each other.
fn are_proportional(old: Option<&Value>, new: Option<&Value>) -> bool {
    fn integers(value: &Value) -> Option<Vec<i64>> {
        match value {
            Value::Array(items) => Some(
                items
                    .iter()
                    .map(integers)
                    .collect::<Option<Vec<_>>>()?
                    .concat(),
            ),
            other => Some(vec![other.as_str()?.parse().ok()?]),
        }
    }
    let (Some(old), Some(new)) = (old.and_then(integers), new.and_then(integers)) else {
        return false;
    };
    let pairs = Vec::from_iter(old.iter().zip(&new));
    let first = pairs.iter().find(|(x, y)| **x != 0 && **y != 0);
    old.len() == new.len()
        && first.is_some_and(|(a, b)| pairs.iter().all(|(x, y)| *a * *y == *b * *x))
}
