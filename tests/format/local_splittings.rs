//! `split --at`. Each yes is checked by `verify`, and apart from cycalg by its script in GP.

use cycalg::format::{Format, Report, Status};
use serde_json::{Value, json};

use crate::gp::assert_passes;
use crate::{accepts, ask, assert_refused, json};

const ELEVEN: &str = "[quaternion]\na = -1\nb = -11";
const CUBIC: &str = "[cyclic]\npolynomial = 't^3 - 3*t + 1'\nsigma = 't^2 - 2'\na = '2'";
/// Dedekind's field, in which 2 splits and divides the index of every generator.
const DEDEKIND: &str = "field = 'x^3 - x^2 - 2*x - 8'\n[quaternion]\na = '1 + 8*x'\nb = 'x/4'";
const KLEINIAN: &str = "field = 't^3 - t + 1'\n[quaternion]\na = '-1'\nb = 't - 2'";
const TOWER: &str = "field = ['a^2 - 2', 'b^2 - a']\n[quaternion]\na = '-1'\nb = 'b'";
const MATRICES: &str = "[matrices]\ngenerators = [
    [[1, '2/3', 0, 0], [3, 5, 0, 0], [0, 0, 1, '2/3'], [0, 0, 3, 5]],
    [[0, '1/9', 0, 0], [1, 1, 0, 0], [0, 0, 0, '1/9'], [0, 0, 1, 1]],
    [[7, 0, 0, 0], [0, 7, 0, 0], [0, 0, 7, 0], [0, 0, 0, 7]]]";
const BICYCLIC: &str =
    "[bicyclic]\npolynomial1 = 's^2 + 1'\npolynomial2 = 't^2 + 2'\nu = 1\nb1 = -1\nb2 = -3";

fn split(input: &str, at: &str, precision: &str) -> Report {
    ask("split", &[input], &[("at", at), ("precision", precision)]).unwrap()
}

#[track_caller]
fn assert_yes(report: &Report) {
    assert_eq!(report.status(), Status::Yes);
    assert!(accepts(&report.write(Format::Json).unwrap()));
    assert_passes(report);
}

fn table(input: &str) -> String {
    let table = ask("convert", &[input], &[("to", "table")]).unwrap();
    table.write(Format::Toml).unwrap()
}

#[test]
fn every_form_splits_at_a_prime() {
    let large = "170141183460469231731687303715884105727";
    for (input, at, precision) in [
        (ELEVEN, "2", "70"),
        (ELEVEN, large, "3"),
        ("[quaternion]\na = '-1/1024'\nb = '-7*4^9'", "2", "5"),
        ("[matrix]\ndegree = 1", "3", "2"),
        ("[matrix]\ndegree = 3", "2", "4"),
        (CUBIC, "5", "6"),
        (&CUBIC.replace("'2'", "'17*27'"), "3", "6"),
        (&table(ELEVEN), "2", "9"),
        (MATRICES, "3", "4"),
        (BICYCLIC, "5", "2"),
    ] {
        assert_yes(&split(input, at, precision));
    }
}

#[test]
fn primes_of_number_fields_may_be_split_inert_or_ramified() {
    let over = |field: &str| format!("field = '{field}'\n[quaternion]\na = -1\nb = -1");
    for (input, at) in [
        (DEDEKIND, "(2, x + 1)"),
        (&over("r^2 - 5"), "2"),
        (&over("r^2 - 2"), "r"),
        (&over("r^2 + 5"), "(3, r + 1)"),
        (&over("9*r^2 + 5"), "(3, 3*r + 1)"),
        (TOWER, "(7, b - 2)"),
    ] {
        assert_yes(&split(input, at, "7"));
    }
}

#[test]
fn a_prime_is_written_as_a_level_is() {
    let input = "field = 'w^2 + 5'\n[quaternion]\na = -1\nb = -1";
    let place = |at| json(&split(input, at, "1"))["place"].clone();
    for at in ["3, 1 + w", "(1 + w, 3)", "(3), (1 + w)"] {
        assert_eq!(place(at), place("(3, w + 1)"), "{at}");
    }
    assert_ne!(place("1 - w, 3"), place("(3, w + 1)"));
    for (at, phrase) in [
        ("3,5", "comma"),
        ("(w, 1 + w)", "name a prime"),
        ("(3, w + 1, 6)", "name a prime"),
    ] {
        assert_refused(ask("split", &[input], &[("at", at)]), &[phrase]);
    }
}

#[test]
fn a_given_order_and_chosen_elements_get_their_images() {
    let lipschitz = "[quaternion]\na = -1\nb = -1\n[order]\ngenerators = ['i', 'j']";
    let arguments = [
        ("at", "3"),
        ("precision", "4"),
        ("element", r#"["1/2", 0, 0, 0]"#),
    ];
    let report = ask("split", &[lipschitz], &arguments).unwrap();
    assert_yes(&report);
    let half = json!([[["-40", "0"], ["0", "-40"]]]);
    assert_eq!(json(&report)["element_images"], half);
    assert_refused(
        ask("split", &[lipschitz], &[("at", "3"), ("element", "i/3")]),
        &["not in the order at this prime"],
    );
}

#[test]
fn a_yes_for_a_given_order_factors_nothing() {
    let hard = "[quaternion]\na = -1\nb = '(10^60 + 7)*(10^70 + 33)'";
    let input = format!("{hard}\n[order]\ngenerators = ['i', 'j']");
    assert_yes(&split(&input, "3", "20"));
    assert_yes(&split(hard, "real", "20"));
}

#[test]
fn a_no_names_its_reason_and_cannot_be_turned_round() {
    let small = format!("{ELEVEN}\n[order]\ngenerators = ['i', 'j']");
    for (input, at, key, value) in [
        (ELEVEN, "11", "invariants", json!(["1/2", "0"])),
        (ELEVEN, "real", "invariants", json!(["1/2", "0"])),
        (CUBIC, "2", "invariants", json!(["1/3", "0"])),
        (TOWER, "real 1.41, -1.19", "invariants", json!(["1/2", "0"])),
        (&small, "11", "invariants", json!(["1/2", "0"])),
        (&small, "2", "reason", json!("not maximal")),
    ] {
        for flags in [&[][..], &[("decide", "true")]] {
            let arguments = [&[("at", at)], flags].concat();
            let mut result = json(&ask("split", &[input], &arguments).unwrap());
            assert_eq!(result["witness"][key], value, "{input} at {at}");
            assert!(accepts(&result.to_string()));
            result["answer"] = true.into();
            result.as_object_mut().unwrap().remove("witness");
            assert!(!accepts(&result.to_string()));
        }
    }
    let decided = ask("split", &[&small], &[("at", "3"), ("decide", "true")]).unwrap();
    assert!(decided.status() == Status::Yes && accepts(&json(&decided).to_string()));
}

#[test]
fn every_form_splits_at_an_infinite_place() {
    // On this basis of M₂(R), all short combinations are elliptic or nearly nilpotent.
    let skew = "[matrices]\ngenerators = [[[0, '-10^30'], [1, 0]], [[1, '-10^30'], [2, 0]]]";
    let with_order = "[quaternion]\na = 3\nb = -1\n[order]\ngenerators = ['i', '(1+i+j+k)/2']";
    for (input, at) in [
        (with_order, "real"),
        ("[quaternion]\na = -1\nb = 3", "real"),
        ("[quaternion]\na = 4\nb = 3", "real"),
        ("[matrix]\ndegree = 1", "real"),
        (CUBIC, "real"),
        (&table("[quaternion]\na = -2\nb = 5"), "real"),
        (skew, "real"),
        (BICYCLIC, "real"),
        (KLEINIAN, "complex"),
        (KLEINIAN, "complex 0.66 - 0.56*I"),
        (TOWER, "real 1.41, 1.19"),
        (TOWER, "complex(-1.41, 1.19*I)"),
    ] {
        assert_yes(&split(input, at, "45"));
    }
}

#[test]
fn decimals_are_right_in_spite_of_cancellation() {
    let arguments = [
        ("at", "real"),
        ("precision", "12"),
        ("element", "(2 + i)^100 / (2 + i)^99"),
        ("element", "10^57 * (2 + i)^100"),
    ];
    let report = ask("split", &["[quaternion]\na = 3\nb = -1"], &arguments).unwrap();
    assert_yes(&report);
    let images = &json(&report)["element_images"];
    assert_eq!(images[0][0][0], "3.732050807569");
    assert_eq!(images[0][1][1], "0.267949192431");
    assert_eq!(images[1][1][1], "0.638624016205");
}

#[test]
fn a_complex_place_follows_the_embedding_of_the_input() {
    let input = format!("embedding = '0.66 - 0.56*I'\n{KLEINIAN}");
    let place = |input: &str| json(&split(input, "complex", "5"))["place"]["complex"].clone();
    assert_eq!(place(KLEINIAN), "0.66235898 + 0.56227951*I");
    assert_eq!(place(&input), "0.66235898 - 0.56227951*I");
}

#[test]
fn a_result_holds_neither_more_precisely_nor_at_another_place() {
    let gaussian = "field = 'w^2 + 1'\n[quaternion]\na = 3\nb = 'w + 4'";
    let changed = |at: &str, change: &dyn Fn(&mut Value)| {
        let mut result = json(&split(gaussian, at, "6"));
        result.as_object_mut().unwrap().remove("question_checksum");
        assert!(accepts(&result.to_string()));
        change(&mut result);
        accepts(&result.to_string())
    };
    assert!(!changed("2 + w", &|result| {
        result["question"]["precision"] = "9".into();
        result["precision"] = 9.into();
    }));
    for (at, other) in [("2 + w", "2 - w"), ("complex I", "complex -I")] {
        assert!(!changed(at, &|result| {
            result["question"]["at"] = other.into();
            result["place"] = json(&split(gaussian, other, "6"))["place"].clone();
        }));
    }
}

#[test]
fn bad_places_and_precisions_are_refused() {
    let quartic = "field = 'z^4 + 1'\n[quaternion]\na = 3\nb = 5";
    let finite = "characteristic = 7\n[quaternion]\na = 3\nb = 5";
    for (input, at, precision, phrase) in [
        (ELEVEN, "6", "1", "6 is not a prime"),
        (ELEVEN, "2", "0", "the precision"),
        (ELEVEN, "2", "50001", "at most 50000"),
        (ELEVEN, "real", "10001", "10000"),
        (ELEVEN, "complex", "5", "no complex place"),
        (DEDEKIND, "2", "1", "the choices are"),
        (TOWER, "real", "5", "several real places"),
        (
            quartic,
            "complex",
            "5",
            "`complex 0.70710678 + 0.70710678*I`",
        ),
        (quartic, "complex 0.7", "5", "the choices are"),
        (quartic, "complex z", "5", "write a complex place as"),
        (KLEINIAN, "complex -1.32", "5", "the choices are"),
        (finite, "7", "1", "no places"),
    ] {
        let arguments = [("at", at), ("precision", precision)];
        assert_refused(ask("split", &[input], &arguments), &[phrase]);
    }
    assert_refused(ask("split", &[ELEVEN], &[("precision", "3")]), &["--at"]);
    let stored = split(ELEVEN, "2", "3").write(Format::Json).unwrap();
    let arguments = [("expression", "i"), ("map", &stored)];
    assert_refused(ask("eval", &[], &arguments), &["at one place only"]);
}
