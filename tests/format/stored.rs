//! The format promise: stored results stay valid, and a changed question is caught unless the
//! result holds for it too. `tests/damage` damages the answers.

use std::ops::Range;

use cycalg::Solver;
use cycalg::format::{Format, Status, verify};
use serde_json::{Value, json};

use crate::{accepts, ask_again, assert_refused, json, stored_result, stored_results};

/// How many numbers of one file are damaged, at most.
const SAMPLE: usize = 24;

#[test]
fn every_stored_result_verifies_and_so_does_a_new_answer() {
    for (name, text) in stored_results() {
        assert!(accepts(&text), "{name}");
        assert!(
            accepts(&ask_again(&text).write(Format::JsonLine).unwrap()),
            "{name}"
        );
    }
}

/// The runs of digits that are not part of a name.
pub fn numbers(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut start = 0;
    for word in text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_') {
        if word.starts_with(|c: char| c.is_ascii_digit()) {
            found.push(start..start + word.bytes().take_while(u8::is_ascii_digit).count());
        }
        start += word.len() + 1;
    }
    found
}

fn increased(text: &str, number: Range<usize>) -> String {
    let value: u128 = text[number.clone()].parse().unwrap();
    format!(
        "{}{}{}",
        &text[..number.start],
        value + 1,
        &text[number.end..]
    )
}

/// The files in which a damaged number is accepted without the checksum, each with the damaged line.
fn survivors() -> Vec<String> {
    let mut survivors = Vec::new();
    for (name, text) in stored_results() {
        let lines = text.lines().filter(|line| !line.contains("checksum"));
        let text = lines.collect::<Vec<_>>().join("\n");
        let numbers = numbers(&text);
        for number in numbers.iter().step_by(numbers.len().div_ceil(SAMPLE)) {
            let damaged = increased(&text, number.clone());
            let line = damaged
                .lines()
                .nth(text[..number.start].matches('\n').count())
                .unwrap();
            if accepts(&damaged) {
                survivors.push(format!("{name}: {}", line.trim().trim_end_matches(',')));
            }
        }
    }
    survivors
}

#[test]
fn without_the_checksum_only_true_results_are_accepted() {
    let still_true = [
        // The algebra comes from Q, or has the same signs at the real places.
        r#"automorphisms: "field": "r^2-3""#,
        r#"automorphisms: "b": "-4""#,
        r#"automorphisms-no: "a": "-2""#,
        // Other generators of the order, and other ideals of the same classes.
        r#"classes: ["2", "0", "0", "0"]"#,
        r#"classes: ["2", "0", "0", "0"]"#,
        r#"classes-indefinite: ["1", "0"]"#,
        r#"classes-indefinite: ["0", "1"]"#,
        r#"classes-indefinite: ["1", "1"]"#,
        r#"classes-indefinite: ["2", "0"]"#,
        r#"classes-indefinite: ["0", "1"]"#,
        // Another cyclic subfield.
        r#"convert-cyclic: "subfield": ["0", "1", "0", "1"]"#,
        // These values are nearest to the same root.
        r#"decompose-embedded: "embedding": "-1.73205080758*I""#,
        r#"decompose-embedded: "embedding": "-2.73205080756888*I""#,
        // Other generators of the algebra, another basis of its radical, and another idempotent.
        r#"decompose-without-one: ["1", "1"]"#,
        r#"decompose-without-one: ["0", "2"]"#,
        r#"decompose-without-one: ["0", "2"]"#,
        r#"decompose-without-one: ["1", "1"]"#,
        // The algebra has the same signs at the real places.
        r#"descend-no: ["0", "2"]"#,
        r#"descend-no: ["-2", "0"]"#,
        r#"embed-no: "a": "-2""#,
        r#"extend-no: "a": "-2""#,
        // Another ideal of the norm 3.
        r#"info-order: "generators": ["3", "2 + i + j"]"#,
        r#"info-real: "a": "-2""#,
        r#"iso-degrees: "a": "-2""#,
        r#"iso-degrees: "b": "-2""#,
        r#"iso-degrees: "a": "3""#,
        r#"iso-no: "a": "-2""#,
        r#"iso-no: "b": "-2""#,
        // With this parameter the first order is not maximal, and the second is.
        r#"iso-orders-no: "a": "-2""#,
        // The order lies in neither of these ideals, and these elements show it as well.
        r#"lattice-no: "generators": ["3", "(3 + 2*i + j)/2"]"#,
        r#"lattice-no: "generators": ["2", "(3 + 2*i + j)/3"]"#,
        r#"lattice-no: "element": ["1", "1", "0", "0"]"#,
        r#"lattice-no: "element": ["1", "0", "0", "1"]"#,
        r#"laurent: "b": "-4""#,
        // A rational multiple of d serves as well as d.
        r#"laurent: "d": ["2", "0", "0", "0"]"#,
        // The same root, and a multiple of an eigenvector.
        r#"module-floor: "embedding": "1.41421356238""#,
        r#"module-floor: ["10*b + 12*a", "2"]"#,
        // These questions have the same answer for the same reason.
        r#"module-no: ["0", "2"]"#,
        r#"norm-local-no: "polynomial": "t^4 + 2""#,
        r#"norm-local-no: "value": "6""#,
        // Another basis of the order.
        r#"order-eichler: ["1/2", "-2", "1/2", "0"]"#,
        r#"order-eichler: ["1", "3/2", "0", "1/2"]"#,
        r#"order-eichler: ["1", "-3/2", "0", "1/2"]"#,
        // Other orders and ideals, whose norms have the same nontrivial class.
        r#"principal-ray-class: ["1", "1"]"#,
        r#"principal-ray-class: ["1", "0"]"#,
        r#"principal-ray-class: ["0", "1"]"#,
        r#"principal-ray-class: ["1", "0"]"#,
        r#"principal-ray-class: ["0", "1"]"#,
        r#"principal-ray-class: ["1", "1"]"#,
        r#"principal-ray-class: "3""#,
        r#"principal-ray-class: ["2", "0"]"#,
        r#"principal-ray-class: ["1", "1"]"#,
        r#"principal-ray-class: ["1", "w + 1"]"#,
        r#"principal-ray-class: "ideal": "(3, w + 1)""#,
        // The same places forbid these splittings.
        r#"split-at-not-maximal: "b": "-12""#,
        r#"split-at-real-no: "a": "-2""#,
        r#"split-at-real-no: "b": "-12""#,
        r#"split-paper-no: "a": "3""#,
    ];
    assert_eq!(survivors(), still_true);
}

#[test]
fn a_wrong_result_is_a_no_with_the_reason() {
    let damaged = stored_result("split").replace("\"13\"", "\"14\"");
    let report = verify("r.json", damaged.as_bytes(), &Solver::new()).unwrap();
    assert_eq!(report.status(), Status::No);
    assert!(
        report
            .write(Format::Text)
            .unwrap()
            .contains("result.map: the images break the relation v^3 = 14")
    );
}

#[test]
fn a_place_may_be_written_with_any_generator() {
    let mut result: Value = serde_json::from_str(&stored_result("construct-field")).unwrap();
    for (generator, is_right) in [
        ("r + 4", true),
        ("2*r + 1", true),
        ("r + 3", false),
        ("0", false),
        ("1", false),
    ] {
        result["invariants"][0]["generator"] = json!(generator);
        assert_eq!(accepts(&result.to_string()), is_right, "{generator}");
    }
}

#[test]
fn what_is_no_result_is_an_error() {
    let later = stored_result("split").replace("\"format_version\": 1", "\"format_version\": 2");
    let repeated = stored_result("split").replacen('{', r#"{"answer": false,"#, 1);
    let cases = [
        ("", "not one JSON value"),
        ("[1]", "not a result"),
        (
            r#"{"format_version": 1, "stopped": "timeout"}"#,
            "holds no result",
        ),
        (&later, "newer cycalg"),
        (&repeated, "repeats a key"),
    ];
    for (text, phrase) in cases {
        assert_refused(
            verify("r.json", text.as_bytes(), &Solver::new()),
            &["r.json", phrase],
        );
    }
}

#[test]
fn a_result_past_a_limit_is_not_called_wrong() {
    for large in ["13*1^(10^5000)", "13 + 0*7^(10^9)"] {
        for place in ["\"13\"", "\"-5\""] {
            let text = stored_result("split").replace(place, &format!("\"{large}\""));
            assert_refused(
                verify("r.json", text.as_bytes(), &Solver::new()),
                &["limit"],
            );
        }
    }
}

#[test]
fn all_the_results_of_a_batch_are_verified() {
    let line = |name| {
        serde_json::from_str::<Value>(&stored_result(name))
            .unwrap()
            .to_string()
    };
    let (split, stopped) = (line("split"), r#"{"format_version":1,"stopped":"timeout"}"#);
    let check = |text: String| verify("r.jsonl", text.as_bytes(), &Solver::new());
    for text in [
        format!("{split}\r{stopped}\r{}\r", line("iso-no")),
        format!("[{split}, {stopped}, {}]", line("iso-no")),
        format!(
            "```json\n{}{stopped}\n{}```",
            stored_result("split"),
            stored_result("iso-no")
        ),
    ] {
        let report = json(&check(text).unwrap());
        assert_eq!(
            json!([report["answer"], report["right"], report["without_result"]]),
            json!([true, 2, 1])
        );
    }
    let report = check(format!(
        "{split}\n\n{}\n{}",
        split.replace("\"13\"", "\"14\""),
        &split[..40]
    ))
    .unwrap();
    assert_eq!(report.status(), Status::No);
    let report = json(&report);
    assert_eq!(
        [&report["wrong"][0]["line"], &report["unchecked"][0]["line"]],
        [3, 4]
    );
    assert_eq!(
        check(format!("{split}\n{}", &split[..40]))
            .unwrap()
            .status(),
        Status::Incomplete
    );
    assert_refused(check(format!("{stopped}\n{stopped}")), &["no result"]);
}
