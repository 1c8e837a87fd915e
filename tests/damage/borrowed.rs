//! A yes is turned into a no, and a no into a yes, with all the keys that go with it. The solver
//! gave the opposite answer, so none of these is true.

use serde_json::{Map, Value, json};

use crate::corpus::{BETWEEN, CASES, Case, accepts, answer, ask, json};
use crate::sample::one_of_each;

type Keys = Map<String, Value>;

/// The keys of an answer, without those that say what was asked and how.
fn claims(result: &Value) -> Keys {
    let frame = [
        "format_version",
        "question",
        "question_checksum",
        "automorphism",
    ];
    let mut keys = result.as_object().unwrap().clone();
    keys.retain(|key, _| !frame.contains(&key.as_str()) && key != "method" && key != "rests_on");
    keys
}

/// The pointers of the objects in a result that hold an answer.
fn answers(result: &Value) -> Vec<String> {
    match result["automorphisms"].as_array() {
        Some(list) => (0..list.len())
            .map(|i| format!("/automorphisms/{i}"))
            .collect(),
        None => Vec::from_iter(result["answer"].as_bool().map(|_| String::new())),
    }
}

/// What can be borrowed for a case: a bare answer, the answers of the same command, and the no of
/// `split` about the same algebra, whose witness is right.
fn loans(case: &Case) -> Vec<Keys> {
    let mut all = Vec::from([true, false].map(|answer| claims(&json!({"answer": answer}))));
    for Case { result, .. } in CASES
        .iter()
        .filter(|other| other.command() == case.command())
    {
        all.extend(
            answers(result)
                .iter()
                .map(|at| claims(result.pointer(at).unwrap())),
        );
    }
    let mut input = case.result["question"]["inputs"][0].clone();
    if let Some(keys) = input.as_object_mut() {
        keys.retain(|key, _| key != "order" && key != "ideal");
    }
    if input["quaternion"].is_object() || input["cyclic"].is_object() {
        let split = answer(&json!({"command": "split", "inputs": [input], "decide": true}));
        all.push(claims(&split));
    }
    all
}

/// The results in which the answer at a pointer is that of the loan: with or without the old keys,
/// with each borrowed key missing in turn, and by either method.
fn forgeries(result: &Value, at: &str, loan: &Keys) -> Vec<Value> {
    let own = result.pointer(at).unwrap();
    let mut frame = own.as_object().unwrap().clone();
    frame.retain(|key, _| !claims(own).contains_key(key));
    let missing = loan
        .keys()
        .filter(|key| *key != "answer")
        .map(Some)
        .chain([None]);
    let parts = missing.map(|missing| {
        loan.clone()
            .into_iter()
            .filter(move |(key, _)| Some(key) != missing)
    });
    let mut all: Vec<Keys> = parts
        .map(|part| frame.clone().into_iter().chain(part).collect())
        .collect();
    let mut kept = claims(own);
    kept.retain(|key, _| key != "witness" && key != "map");
    all.push(frame.into_iter().chain(kept).chain(loan.clone()).collect());
    let forge = |keys: Keys| {
        let mut forged = result.clone();
        *forged.pointer_mut(at).unwrap() = keys.into();
        let mut by_paper = forged.clone();
        by_paper["method"] = json!("paper");
        by_paper["rests_on"] = json!(["GRH"]);
        [forged, by_paper]
    };
    all.into_iter().flat_map(forge).collect()
}

#[test]
fn the_opposite_answer_is_rejected() {
    let mut all = Vec::new();
    for case in CASES
        .iter()
        .filter(|case| !answers(&case.result).is_empty())
    {
        let loans = loans(case);
        for at in answers(&case.result) {
            let own = &case.result.pointer(&at).unwrap()["answer"];
            for (i, loan) in loans
                .iter()
                .enumerate()
                .filter(|(_, loan)| loan["answer"] != *own)
            {
                let forged = forgeries(&case.result, &at, loan).into_iter();
                all.extend(forged.map(|forged| (&case.name, i + 1 == loans.len(), forged)));
            }
        }
    }
    let sample = one_of_each(all, |(name, is_last, forged)| {
        let keys = Vec::from_iter(forged.as_object().unwrap().keys().cloned());
        (*name, *is_last, keys, forged["method"] == "paper")
    });
    assert!(sample.len() > 300);
    eprintln!("{} opposite answers were tried", sample.len());
    for (name, _, forged) in sample {
        assert!(!accepts(&forged), "{name}: {forged}");
    }
}

/// A yes from `--decide` needs no other key, so the question may be changed to that.
#[test]
fn a_bare_yes_is_rejected_where_the_answer_is_no() {
    let can_decide = |case: &&Case| {
        ["iso", "split", "extend", "norm", "embed", "principal"].contains(&case.command())
    };
    let refusals = CASES.iter().filter(|case| case.result["answer"] == false);
    let refusals = Vec::from_iter(refusals.filter(can_decide));
    assert!(refusals.len() > 10);
    for case in refusals {
        let mut question = case.result["question"].clone();
        question["decide"] = json!(true);
        let forged = json!({"format_version": 1, "question": question, "answer": true, "method": "auto", "rests_on": []});
        assert!(!accepts(&forged), "{}", case.name);
    }
}

/// M₂(H) ramifies, so the witness is right, but it has idempotents.
#[test]
fn a_no_from_idempotents_needs_a_division_algebra() {
    let mut forged = json(&ask("split", &[BETWEEN], &[]));
    forged.as_object_mut().unwrap().remove("question_checksum");
    assert!(accepts(&forged));
    forged["question"]["command"] = json!("idempotents");
    assert!(!accepts(&forged));
    forged["division"] = json!(true);
    assert!(!accepts(&forged));
}

fn result(name: &str) -> Value {
    let case = CASES.iter().find(|case| case.name == name);
    case.unwrap().result.clone()
}

#[test]
fn a_key_that_no_check_reads_is_rejected() {
    let mut dotted = result("iso-no");
    dotted["witness.invariants"] = json!(["0", "0"]);
    assert!(!accepts(&dotted));
    let mut yes = result("norm-decide");
    yes["witness"] = json!("it is no norm at 5");
    yes["sigma"] = json!("-t");
    assert!(!accepts(&yes));
}

#[test]
fn the_other_method_does_not_excuse_a_missing_assumption() {
    for name in ["module-pseudoprime", "split-pseudoprime-no"] {
        let mut forged = result(name);
        assert_eq!(forged["rests_on"], json!(["pseudoprimes"]));
        forged["method"] = json!("paper");
        forged["rests_on"] = json!([]);
        assert!(!accepts(&forged), "{name}");
    }
}
