//! A second opinion on a damaged result, from code that `verify` does not run.

use cycalg::format::Format;
use serde_json::{Value, json};

use crate::corpus::{Case, answer};
use crate::definitions::redefined;
use crate::systems::{PASSED, gp};
use crate::walker::Damage;

/// Whether the damage is to an algebra that no map refers to, and the solver finds the new one
/// isomorphic to the old.
pub fn is_same_algebra(case: &Case, damage: &Damage, damaged: &Value) -> bool {
    let steps: Vec<&str> = damage.pointer.split('/').skip(1).collect();
    let pointer = match (case.command(), &steps[..]) {
        ("construct", ["algebra", ..]) => "/algebra".to_owned(),
        ("representations", ["components", i, "division", "cyclic" | "quaternion", ..]) => {
            format!("/components/{i}/division")
        }
        _ => return false,
    };
    let inputs = [&case.result, damaged].map(|result| result.pointer(&pointer));
    answer(&json!({"command": "iso", "inputs": inputs, "decide": true}))["answer"] == true
}

/// Whether the damage is to a basis of an order, or to an element that tells two lattices apart,
/// and the solver finds that the new one does the same.
pub fn serves_for_lattices(case: &Case, damage: &Damage, damaged: &Value) -> bool {
    let inputs = &damaged["question"]["inputs"];
    let with_basis = |result: &Value| {
        let mut input = inputs[0].clone();
        input["order"] = json!({"generators": result["basis"]});
        input
    };
    let lattice = |mut question: Value| {
        question["command"] = json!("lattice");
        answer(&question)["answer"] == true
    };
    let element = damaged["witness"]["element"].to_string();
    let holds = |input: &Value| {
        lattice(json!({"operation": "contains", "inputs": [input], "element": element}))
    };
    match case.command() {
        "order" if damage.pointer.starts_with("/basis/") => {
            let both = [&case.result, damaged].map(with_basis);
            keeps_coordinates(&case.result, damaged)
                && lattice(json!({"operation": "equal", "inputs": both}))
        }
        "classes" if damage.pointer.starts_with("/ideals/") => {
            let with_ideal = |result: &Value, i: usize| {
                let mut input = inputs[0].clone();
                input["order"] = json!({"generators": result["order"]});
                input["ideal"] = json!({"generators": result["ideals"][i]});
                input
            };
            (0..case.result["ideals"].as_array().unwrap().len()).all(|i| {
                let both = [&case.result, damaged].map(|result| with_ideal(result, i));
                answer(&json!({"command": "principal", "inputs": both}))["answer"] == true
            })
        }
        "lattice" if damage.pointer.starts_with("/witness/element/") => {
            !holds(&inputs[0]) && holds(&inputs[1])
        }
        _ => false,
    }
}

/// Whether the damage is to a witness, and the script of the result passes with the new one.
pub fn gp_accepts(case: &Case, damage: &Damage, damaged: &Value) -> bool {
    definition(case, damage, damaged).is_some_and(|(name, value)| {
        let script = case.script(Format::Gp).unwrap();
        gp(&redefined(&script, &name, &value)).contains(PASSED)
    })
}

/// The name of the damaged witness in the script, and its value in GP's syntax.
fn definition(case: &Case, damage: &Damage, new: &Value) -> Option<(String, String)> {
    let steps: Vec<&str> = damage.pointer.split('/').skip(1).collect();
    let inputs = &new["question"]["inputs"];
    let in_a = |x: &Value| element("A", &inputs[0], x);
    let images = |label: &str, target: &Value, map: &Value| {
        list(map, |entry| element(label, target, &entry["image"]))
    };
    let (name, value) = match (case.command(), &steps[..]) {
        ("iso", ["map", _, "image", ..]) => ("chi", images("B", &inputs[1], &new["map"])),
        ("split", ["map", _, "image", ..]) => ("chi", images("M", &Value::Null, &new["map"])),
        ("extend" | "convert", ["map", _, "image", ..]) => {
            ("chi", images("A", &inputs[0], &new["map"]))
        }
        ("automorphisms", ["automorphisms", i, "map", _, "image", ..]) => {
            let entries = &new["automorphisms"].as_array()?[..=i.parse().ok()?];
            let number = entries.iter().filter(|own| own["answer"] == true).count();
            let map = &entries.last()?["map"];
            return Some((format!("chi{number}"), images("A", &inputs[0], map)));
        }
        ("norm", ["solution"]) => ("solution", scalar("L", &new["solution"])),
        ("embed", ["element", ..]) => ("root", in_a(&new["element"])),
        ("principal", ["generator", ..]) => ("generator", in_a(&new["generator"])),
        ("point", ["point", ..]) => ("point", list(&new["point"], |x| scalar("C", x))),
        ("module", ["basis", ..]) => ("basis", matrix("K", &new["basis"])),
        // With the same determinant, an order is maximal too.
        ("order", ["basis", ..]) if keeps_coordinates(&case.result, new) => {
            ("basis", list(&new["basis"], in_a))
        }
        (
            "representations",
            [
                "components",
                i,
                key @ ("rational" | "absolutely_irreducible"),
                ..,
            ],
        ) => {
            let i: usize = i.parse().ok()?;
            return representation(&new["components"][i], i + 1, key);
        }
        _ => return None,
    };
    Some((name.to_owned(), value))
}

/// The script checks a character only up to conjugacy, so the result must not state more.
fn representation(component: &Value, number: usize, key: &str) -> Option<(String, String)> {
    if !component["centre"].is_null() && !component["character"].is_null() {
        return None;
    }
    let is_over_k = key == "rational" || component["index"] == 1 && component["centre"].is_null();
    let (name, label) = match is_over_k {
        true => (format!("rational{number}"), "K".to_owned()),
        false => (format!("absolute{number}"), format!("K{number}")),
    };
    Some((name, list(&component[key], |rows| matrix(&label, rows))))
}

/// Whether no given element has a coordinate on a vector of the basis that was changed.
fn keeps_coordinates(old: &Value, new: &Value) -> bool {
    let rows = old["coordinates"].as_array().unwrap().iter();
    let mut entries = rows.flat_map(|row| row.as_array().unwrap().iter().enumerate());
    entries.all(|(i, c)| c == "0" || old["basis"][i] == new["basis"][i])
}

fn entries(items: &Value, write: impl Fn(&Value) -> String) -> Vec<String> {
    items.as_array().unwrap().iter().map(write).collect()
}

fn list(items: &Value, write: impl Fn(&Value) -> String) -> String {
    format!("[{}]", entries(items, write).join(", "))
}

/// An expression, with the label before each name.
fn scalar(label: &str, text: &Value) -> String {
    let is_break = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let word = |word: &str| match word.starts_with(char::is_alphabetic) {
        true => format!("{label}_{word}"),
        false => word.to_owned(),
    };
    let words = text.as_str().unwrap().split_inclusive(is_break);
    format!("one * ({})", String::from_iter(words.map(word)))
}

fn matrix(label: &str, rows: &Value) -> String {
    let rows = entries(rows, |row| entries(row, |x| scalar(label, x)).join(", "));
    format!("Mat([{}])", rows.join("; "))
}

/// An element of the algebra with the keys `input`, as docs/formats.md lays it out.
fn element(label: &str, input: &Value, x: &Value) -> String {
    if x[0].is_array() {
        return matrix(label, x);
    }
    let g = |i: usize| format!("generators_{label}[{i}]");
    let basis = |i: usize| match () {
        () if input["cyclic"].is_object() => format!("{}^{i}", g(2)),
        () if input["table"].is_object() => g(i + 1),
        () if input["quaternion"].is_object() => format!("{}^{} * {}^{}", g(1), i % 2, g(2), i / 2),
        // The bicyclic algebras of the cases have two quadratic fields.
        () => format!("{}^{} * {}^{}", g(3), i % 2, g(4), i / 2),
    };
    let terms = entries(x, |c| scalar(label, c)).into_iter().enumerate();
    let terms = terms.map(|(i, c)| format!("{c} * {}", basis(i)));
    Vec::from_iter(terms).join(" + ")
}
