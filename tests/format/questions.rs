//! Commands, their arguments and their JSON.

use cycalg::format::{Format, Question, Status};
use serde_json::json;

use crate::{accepts, ask, assert_refused, input, json, stored_result};

const HAMILTON: &str = "[quaternion]\na = -1\nb = -1";
/// Ramified at (3) and at (2 + i), but not at (2 - i).
pub const GAUSSIAN: &str = "field = 'i^2 + 1'\n[quaternion]\na = '2 + i'\nb = 3";

#[test]
fn commands_and_arguments_are_checked() {
    assert_refused(ask("splitt", &[HAMILTON], &[]), &["did you mean `split`"]);
    assert_refused(ask("iso", &[HAMILTON], &[]), &["two inputs, not 1"]);
    assert_refused(
        ask("split", &[HAMILTON], &[("decid", "true")]),
        &["did you mean `decide`"],
    );
    assert_refused(
        ask("split", &[HAMILTON], &[("decide", "maybe")]),
        &["true or false"],
    );
    assert_refused(
        ask("extend", &[HAMILTON], &[]),
        &["needs the argument `automorphism`"],
    );
    assert_refused(
        ask("extend", &[GAUSSIAN], &[("automorphism", "2i")]),
        &["--automorphism:1:1", "not an automorphism"],
    );
    assert_refused(
        ask(
            "eval",
            &[HAMILTON],
            &[("expression", "i"), ("expression", "j")],
        ),
        &["more than once"],
    );
    assert_refused(
        ask("convert", &[HAMILTON], &[("to", "matrix")]),
        &["`table` or `cyclic`"],
    );
    assert_refused(
        ask("construct", &[], &[("degree", "2"), ("invariant", "7=0.5")]),
        &["--invariant:1:3", "1/2"],
    );
    assert_refused(
        ask("info", &[HAMILTON], &[]).unwrap().write(Format::Toml),
        &["`construct`"],
    );
}

#[test]
fn json_takes_natural_values_and_round_trips() {
    let question = Question::from_json(
        r#"{"invariant": ["2=1/2", "real=1/2"], "degree": 2, "command": "construct"}"#,
    )
    .unwrap();
    let line =
        r#"{"command":"construct","inputs":[],"degree":"2","invariant":["2=1/2","real=1/2"]}"#;
    assert_eq!(question.to_json(), line);
    assert_eq!(Question::from_json(line).unwrap().to_json(), line);
}

#[test]
fn a_prime_is_a_bare_integer_of_any_size() {
    let report = ask("info", &["[quaternion]\na = -1\nb = '1 - 2^127'"], &[]).unwrap();
    let expected = r#""invariants":[{"prime":170141183460469231731687303715884105727,"#;
    let line = report.write(Format::JsonLine).unwrap();
    assert!(
        line.contains(expected) && line.contains(r#"{"real":"0","invariant":"1/2"}"#),
        "{line}"
    );
    assert!(accepts(&line));
}

#[test]
fn each_side_keeps_its_own_names() {
    let first = "field = 'p^2 - 2'\n[cyclic]\npolynomial = 'x^2 - p'\na = 'p + 3'";
    let second = "field = 'q^2 - 2'\n[cyclic]\npolynomial = 'p^2 - q'\na = 'q + 3'";
    let report = ask("iso", &[first, second], &[]).unwrap();
    assert_eq!(
        json(&report)["map"][0],
        json!({"generator": "x", "image": ["p", "0"]})
    );
    assert!(
        report
            .write(Format::Text)
            .unwrap()
            .contains("    p -> q\n    x -> p\n")
    );
}

#[test]
fn the_answer_depends_on_the_identification() {
    let second = "field = 'w^2 + 4'\n[quaternion]\na = '2 + w/2'\nb = 3";
    assert_refused(
        ask("iso", &[GAUSSIAN, second], &[]),
        &["--identify=\"1/2*w\"", "--identify=\"-1/2*w\""],
    );
    assert_refused(
        ask("iso", &[GAUSSIAN, second], &[("identify", "w")]),
        &["does not identify"],
    );
    assert_refused(
        ask("iso", &[GAUSSIAN, HAMILTON], &[]),
        &["different centres"],
    );
    let table = ask("convert", &[GAUSSIAN], &[("to", "table")])
        .unwrap()
        .write(Format::Toml)
        .unwrap();
    let cyclic = "field = 'i^2 + 1'\n[cyclic]\npolynomial = 'w^2 - 2 - i'\na = 3";
    for first in [GAUSSIAN, &table, cyclic] {
        for (image, status) in [("w/2", Status::Yes), ("-w/2", Status::No)] {
            let report = ask("iso", &[first, second], &[("identify", image)]).unwrap();
            assert_eq!(report.status(), status);
            assert!(accepts(&report.write(Format::Json).unwrap()));
        }
    }
}

#[test]
fn a_made_algebra_can_be_read_back() {
    let arguments = [
        ("degree", "3"),
        ("invariant", "7=1/3"),
        ("invariant", "(2)=-1/3"),
    ];
    let file = ask("construct", &[], &arguments)
        .unwrap()
        .write(Format::Toml)
        .unwrap();
    let table = ask("convert", &[&file], &[("to", "table")])
        .unwrap()
        .write(Format::Toml)
        .unwrap();
    assert!(
        input(&table)
            .algebra()
            .unwrap()
            .as_table()
            .unwrap()
            .subfield()
            .is_some()
    );
    let expected = json!([{"prime": 2, "generator": "2", "invariant": "2/3"}, {"prime": 7, "generator": "7", "invariant": "1/3"}]);
    assert_eq!(
        json(&ask("info", &[&table], &[]).unwrap())["invariants"],
        expected
    );
}

#[test]
fn eval_shows_an_element_and_its_image() {
    let found = json(&ask("eval", &[HAMILTON], &[("expression", "1 + i*j")]).unwrap());
    assert_eq!(found["inverse"], json!(["1/2", "0", "0", "-1/2"]));
    assert_eq!(found["characteristic_polynomial"], "X^2 - 2*X + 2");
    let map = stored_result("split");
    let found = json(&ask("eval", &[], &[("expression", "v^3"), ("map", &map)]).unwrap());
    assert_eq!(
        found["image"],
        json!([["13", "0", "0"], ["0", "13", "0"], ["0", "0", "13"]])
    );
    assert_refused(
        ask("eval", &[HAMILTON], &[("expression", "1"), ("map", &map)]),
        &["starts from"],
    );
    assert_refused(
        ask("conjugator", &[], &[("map", &stored_result("extend"))]),
        &["moves the centre"],
    );
    assert_refused(
        ask("conjugator", &[], &[("map", &stored_result("iso-no"))]),
        &["holds no map"],
    );
}

#[test]
fn matrices_are_aligned() {
    let report = ask(
        "eval",
        &["[matrix]\ndegree = 2"],
        &[("expression", "E1_1 - 100*E2_1 + E2_2/2")],
    )
    .unwrap();
    let text = report.write(Format::Text).unwrap();
    assert!(
        text.contains("       x = [    1    0 ]\n           [ -100  1/2 ]\n"),
        "{text}"
    );
}

#[test]
fn frobenius_can_be_written_as_a_power() {
    let file = "characteristic = '2^127 - 1'\nfield = 'w^2 + 1'\n[quaternion]\na = 'w'\nb = 3";
    let [power, negative] = ["w^(2^127 - 1)", "-w"]
        .map(|image| json(&ask("extend", &[file], &[("automorphism", image)]).unwrap()));
    assert_eq!(
        (&power["answer"], &power["map"]),
        (&json!(true), &negative["map"])
    );
    assert_refused(
        ask("eval", &[HAMILTON], &[("expression", "2^(2^127)")]),
        &["limit"],
    );
}

#[test]
fn a_principal_prime_is_named_by_its_generator() {
    let construct = |place: &str| {
        let arguments = [
            ("degree", "2"),
            ("field", "w^2 + 1"),
            ("invariant", place),
            ("invariant", "3=1/2"),
        ];
        ask("construct", &[], &arguments)
    };
    let [short, long] =
        ["(2 + w)=1/2", "(5, w + 2)=1/2"].map(|place| json(&construct(place).unwrap()));
    assert_eq!(short["invariants"], long["invariants"]);
    for place in ["(2*w)=1/2", "(3 + w)=1/2", "(w)=1/2", "(w/2)=1/2"] {
        assert_refused(construct(place), &["no prime ideal"]);
    }
}

#[test]
fn cycles_without_commas_are_not_read_as_fixed_points() {
    let group = |generators: &str| {
        ask(
            "representations",
            &[&format!("[group]\ngenerators = {generators}")],
            &[],
        )
    };
    assert_refused(group("['(123)', '(12)']"), &["(1,2,3)"]);
    assert_eq!(
        json(&group("['(1,2,3)(45)', '(10,11)']").unwrap())["order"],
        6
    );
}
