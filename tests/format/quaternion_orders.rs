//! `principal` and `classes`, and `iso` and `embed` with orders. `verify` checks every result.

use cycalg::Error;
use cycalg::format::{Format, Question};
use serde_json::{Value, json};

use crate::{accepts, ask, assert_refused, gp, input};

const ELEVEN: &str = "[quaternion]\na = -1\nb = -11\n[order]\ngenerators = ['i', '(1 + j)/2']\n";
const HURWITZ: &str =
    "[quaternion]\na = -1\nb = -1\n[order]\ngenerators = ['i', '(1 + i + j + k)/2']\n";
const LIPSCHITZ: &str = "[quaternion]\na = -1\nb = -1\n[order]\ngenerators = ['i', 'j']\n";
const SIX: &str = "[quaternion]\na = -1\nb = 3\n[order]\ngenerators = ['i', '(1 + i + j + k)/2']\n";
/// Its centre has the class number 2.
const MATRICES: &str = "field = 'w^2 + 5'\n[matrix]\ndegree = 2\n[order]
    generators = [[[0, 1], [0, 0]], [[0, 0], [1, 0]]]\n";
const CUBIC: &str = "[cyclic]\npolynomial = 't^3 + t^2 - 2*t - 1'\nsigma = 't^2 - 2'\na = 2
    [order]\ngenerators = ['t', 'v']\n";

fn ideal(order: &str, generators: &str) -> String {
    format!("{order}[ideal]\ngenerators = [{generators}]\n")
}

fn hamilton(field: &str) -> String {
    format!("field = '{field}'\n[quaternion]\na = -1\nb = -1\n")
}

fn maximal(algebra: &str) -> String {
    let report = ask("order", &[algebra], &[]).unwrap();
    report.write(Format::Toml).unwrap()
}

/// The result as JSON. Its script passes too, if it has anything to check.
#[track_caller]
fn checked(command: &str, files: &[&str], arguments: &[(&str, &str)]) -> Value {
    let report = ask(command, files, arguments).unwrap();
    report.write(Format::Latex).unwrap();
    let text = report.write(Format::Json).unwrap();
    assert!(accepts(&text), "{text}");
    let result: Value = serde_json::from_str(&text).unwrap();
    if result["answer"] != false && result["question"]["decide"] != true {
        gp::assert_passes(&report);
    }
    result
}

/// `yes`, or the kind of reason for a no.
#[track_caller]
fn verdict(command: &str, files: &[&str], arguments: &[(&str, &str)]) -> String {
    let result = checked(command, files, arguments);
    let reason = result["witness"]["reason"].as_str().unwrap_or("algebra");
    (if result["answer"] == true {
        "yes"
    } else {
        reason
    })
    .to_owned()
}

fn numbers(result: &Value) -> [u64; 2] {
    ["class_number", "type_number"].map(|key| result[key].as_u64().unwrap())
}

#[test]
fn the_class_set_of_eleven_has_its_units_and_its_brandt_matrix() {
    let arguments = [("neighbours", "2"), ("brandt", "true")];
    let result = checked("classes", &[ELEVEN], &arguments);
    assert_eq!(result["mass"], "5/6");
    assert_eq!(result["groups"], json!(["C2", "C3"]));
    assert_eq!(result["brandt"], json!([[1, 2], [3, 0]]));
    let graph = ask("classes", &[ELEVEN], &arguments)
        .unwrap()
        .write(Format::Dot);
    assert!(
        graph
            .unwrap()
            .contains("  0 -> 0;\n  0 -> 1 [label=2];\n  1 -> 0 [label=3];\n")
    );
}

/// The class numbers are those of Vignéras, *Arithmétique des algèbres de quaternions*, chapter V.
#[test]
fn real_quadratic_fields_with_positive_units_or_ideal_classes() {
    for (d, classes, mass) in [(3, 2, "1/12"), (6, 3, "1/4"), (10, 4, "7/6")] {
        let result = checked("classes", &[&hamilton(&format!("w^2 - {d}"))], &[]);
        assert_eq!(
            (numbers(&result)[0], result["mass"].as_str()),
            (classes, Some(mass))
        );
    }
    checked(
        "classes",
        &["field = 'w^2 - 10'\n[quaternion]\na = -1\nb = -3"],
        &[],
    );
    let result = checked("classes", &[&hamilton("w^2 - w - 1")], &[]);
    assert_eq!(result["groups"], json!(["A5"]));
}

#[test]
fn other_orders_and_other_forms_have_class_sets() {
    assert_eq!(
        checked("classes", &[LIPSCHITZ], &[])["groups"],
        json!(["D2"])
    );
    // Z + 3·O has no units but ±1, and the mass 27·(1 − 1/9)/12 = 2, with one class of each norm modulo 3.
    let thin = HURWITZ.replace(
        "'i', '(1 + i + j + k)/2'",
        "'3*i', '3*j', '3*k', '3*(1 + i + j + k)/2'",
    );
    let result = checked("classes", &[&thin], &[("neighbours", "5")]);
    assert_eq!(numbers(&result), [2, 1]);
    assert_eq!(
        result["neighbours"],
        json!([[1, 1, 1, 1, 1, 1], [0, 0, 0, 0, 0, 0]])
    );
    let cyclic = "[cyclic]\npolynomial = 't^2 + t + 1'\nsigma = '-1 - t'\na = -23";
    assert_eq!(numbers(&checked("classes", &[cyclic], &[])), [3, 3]);
    let result = checked("classes", &[MATRICES], &[("neighbours", "(2, w + 1)")]);
    assert_eq!(numbers(&result), [2, 2]);
    assert_eq!(result["neighbours"], json!([[1, 1, 1], [0, 0, 0]]));
}

#[test]
fn a_class_set_may_be_stored_with_other_ideals_but_not_with_wrong_ones() {
    let mut result = checked("classes", &[ELEVEN], &[]);
    result["ideals"][0] = json!([["7", "0", "0", "0"], ["0", "7", "0", "0"]]);
    assert!(accepts(&result.to_string()));
    result["ideals"][1] = json!([["2", "0", "0", "0"], ["1", "1", "0", "0"]]);
    assert!(!accepts(&result.to_string()));
}

#[test]
fn an_ideal_has_a_generator_or_a_reason() {
    let principal = |order, generators| verdict("principal", &[&ideal(order, generators)], &[]);
    assert_eq!(principal(ELEVEN, "2, '1 + i'"), "yes");
    assert_eq!(principal(ELEVEN, "2, '(1 + 2*i + j)/2'"), "minimum");
    assert_eq!(principal(LIPSCHITZ, "2, '1 + i + j + k'"), "place");
    assert_eq!(principal(SIX, "13, '5 + i'"), "yes");
    assert_eq!(
        principal(MATRICES, "2, [[1, 0], [0, 'w + 1']]"),
        "ray class"
    );
    // The ideal (√3) has no totally positive generator.
    let three = maximal(&hamilton("w^2 - 3"));
    assert_eq!(principal(&three, "'w', '1 + i + j'"), "ray class");
    let left = ideal(ELEVEN, "'(3 + i + 2*j)/7'") + "side = 'left'\n";
    assert_eq!(verdict("principal", &[&left], &[]), "yes");
    for file in [&left, &ideal(SIX, "13, '5 + i'")] {
        assert_eq!(verdict("principal", &[file], &[("decide", "true")]), "yes");
    }
}

#[test]
fn two_ideals_are_compared_even_if_they_are_not_invertible() {
    let compare = |order, first, second| {
        verdict(
            "principal",
            &[&ideal(order, first), &ideal(order, second)],
            &[],
        )
    };
    let (other, moved) = (
        "2, '(1 + 2*i + j)/2'",
        "'(3 + k)*2', '(3 + k)*(1 + 2*i + j)/2'",
    );
    assert_eq!(compare(ELEVEN, other, moved), "yes");
    assert_eq!(compare(ELEVEN, other, "5"), "minimum");
    let thick = "2, '1 + i + j + k'";
    assert_eq!(
        compare(LIPSCHITZ, thick, "'(2 + i)*2', '(2 + i)*(1 + i + j + k)'"),
        "yes"
    );
    assert_eq!(compare(LIPSCHITZ, thick, "1"), "order");
    // The index of these two orders in each other is hard to factor.
    let g = "(3^90 + 5*i + 7^60*j)";
    let moved = ELEVEN.replace(
        "'i', '(1 + j)/2'",
        &format!("'{g}^-1*i*{g}', '{g}^-1*(1 + j)/2*{g}'"),
    );
    assert_eq!(
        verdict(
            "principal",
            &[&ideal(ELEVEN, "1"), &ideal(&moved, "1")],
            &[]
        ),
        "order"
    );
}

#[test]
fn orders_are_isomorphic_or_have_a_reason() {
    let iso = |first: &str, second: &str| verdict("iso", &[first, second], &[]);
    let cube_root =
        "[quaternion]\na = -3\nb = -11\n[order]\ngenerators = ['(1 + i)/2', '(i + k)/3', 'j']\n";
    assert_eq!(iso(ELEVEN, cube_root), "enumeration");
    assert_eq!(
        iso(HURWITZ, &maximal("[quaternion]\na = -2\nb = -3\n")),
        "yes"
    );
    assert_eq!(iso(HURWITZ, LIPSCHITZ), "place");
    assert_eq!(iso(HURWITZ, SIX), "algebra");
    assert_eq!(iso(SIX, &maximal("[quaternion]\na = 2\nb = -3\n")), "yes");
    let other = "field = 'w^2 + 5'\n[matrix]\ndegree = 2\n[order]
        generators = [[[0, 2], [0, 0]], [[0, 'w + 1'], [0, 0]], [[0, 0], [1, 0]], [[0, 0], ['(1 - w)/2', 0]]]\n";
    assert_eq!(iso(MATRICES, other), "ray class");
}

#[test]
fn an_isomorphism_of_orders_follows_the_identification_of_the_centres() {
    let eichler = |level| {
        let report = ask("order", &[&hamilton("w^2 - w - 1")], &[("level", level)]);
        report.unwrap().write(Format::Toml).unwrap()
    };
    let (first, second) = (eichler("3*w - 1"), eichler("3*w - 2"));
    assert_eq!(verdict("iso", &[&first, &second], &[]), "place");
    assert_eq!(
        verdict("iso", &[&first, &second], &[("identify", "1 - w")]),
        "yes"
    );
}

#[test]
fn an_order_has_a_root_or_a_reason() {
    let embed = |order, f, optimal| {
        verdict(
            "embed",
            &[order],
            &[("polynomial", f), ("optimal", optimal)],
        )
    };
    assert_eq!(embed(ELEVEN, "w^2 + 4", "false"), "yes");
    assert_eq!(embed(ELEVEN, "w^2 + 4", "true"), "enumeration");
    assert_eq!(embed(ELEVEN, "w^2 + w + 1", "false"), "enumeration");
    assert_eq!(embed(ELEVEN, "w^2 + 7", "false"), "place");
    assert_eq!(embed(ELEVEN, "w^2 + 121", "true"), "place");
    assert_eq!(embed(ELEVEN, "4*w^2 + 1", "false"), "place");
    assert_eq!(embed(ELEVEN, "w^2 - 2", "false"), "algebra");
    assert_eq!(embed(ELEVEN, "w^3 - 2", "false"), "algebra");
    assert_eq!(embed(ELEVEN, "3*w - 6", "true"), "yes");
    assert_eq!(embed(LIPSCHITZ, "w^2 + 10^60 + 1", "true"), "yes");
    assert_eq!(embed(ELEVEN, "w^2 + 3*11^40", "false"), "yes");
    assert_eq!(
        embed(ELEVEN, "w^2 + 11^20*w + 11^40", "false"),
        "enumeration"
    );
    let large = maximal("field = 'r^2 - r - 1'\n[quaternion]\na = -1\nb = -11");
    assert_eq!(embed(&large, "w^2 + 10^14 + r", "true"), "yes");
    assert_eq!(embed(SIX, "w^2 - 3*w + 1", "true"), "yes");
}

#[test]
fn a_class_group_that_is_not_proved_must_be_named() {
    let field = "field = 'w^2 - w + 25000014'\n[matrix]\ndegree = 2\n[order]\ngenerators = ";
    let steinitz = "[[[1, 0], [0, 0]], [[0, 2], [0, 0]], [[0, 'w'], [0, 0]], [[0, 0], [1, 0]], [[0, 0], ['(w - 1)/2', 0]]]\n";
    let order = format!("{field}{steinitz}");
    let selective = checked("embed", &[&order], &[("polynomial", "x^2 - x - 1")]);
    assert_eq!(selective["witness"]["reason"], "ray class");
    let mut result = checked("principal", &[&ideal(&order, "2, [[1, 0], [0, 'w']]")], &[]);
    assert_eq!(result["rests_on"], json!(["GRH"]));
    result["rests_on"] = json!([]);
    assert!(!accepts(&result.to_string()));
}

#[test]
fn what_cannot_be_answered_says_why() {
    let huge = "[quaternion]\na = -1\nb = '1 - 2^521'";
    assert_refused(ask("classes", &[huge], &[]), &["too large to list", "10^"]);
    let large = "[quaternion]\na = -1\nb = -100000007";
    assert_refused(ask("classes", &[large], &[]), &["at least 8333334 classes"]);
    let at = |p| ask("classes", &[ELEVEN], &[("neighbours", p)]);
    assert_refused(at("11"), &["divides the discriminant"]);
    assert_refused(at("1000000007"), &["edges"]);
    assert_refused(
        ask("classes", &[ELEVEN], &[("brandt", "true")]),
        &["--neighbours"],
    );
    assert_refused(ask("principal", &[ELEVEN], &[]), &["[ideal]"]);
    assert_refused(
        ask("iso", &[ELEVEN, "[quaternion]\na = -1\nb = -11"], &[]),
        &["or neither"],
    );
    let optimal = [("polynomial", "w^2 + 1"), ("optimal", "true")];
    assert_refused(
        ask("embed", &["[quaternion]\na = -1\nb = -1"], &optimal),
        &["[order]"],
    );
    let (with_ideal, root) = (ideal(CUBIC, "'v'"), [("polynomial", "w^3 - 2")]);
    for (command, files, arguments) in [
        ("classes", vec![CUBIC], &[][..]),
        ("iso", vec![CUBIC, CUBIC], &[]),
        ("embed", vec![CUBIC], &root),
        ("principal", vec![&with_ideal], &[]),
    ] {
        let question = Question::new(command, files.into_iter().map(input).collect(), arguments);
        let error = question
            .unwrap()
            .answer(&cycalg::Solver::new())
            .unwrap_err();
        assert!(matches!(error, Error::Unsupported(_)), "{command}: {error}");
    }
}
