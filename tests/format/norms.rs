//! Norm equations in extensions that are not cyclic, against planted solutions and known failures
//! of Hasse's principle.

use cycalg::format::Format;
use cycalg::{Field, FieldElement, NumberField, Solver};
use serde_json::{Value, json};

use crate::{accepts, ask, gp, json};

const BIQUADRATIC: &str = "t^4 - 60*t^2 + 16";

fn file(field: &str, polynomial: &str, value: &str) -> String {
    format!("{field}\n[norm]\npolynomial = '{polynomial}'\nvalue = '{value}'")
}

/// The result, which `verify` has accepted.
fn solved(field: &str, polynomial: &str, value: &str, arguments: &[(&str, &str)]) -> Value {
    let report = ask("norm", &[&file(field, polynomial, value)], arguments).unwrap();
    assert!(
        accepts(&report.write(Format::Json).unwrap()),
        "{polynomial}, {value}"
    );
    json(&report)
}

/// The determinant of multiplication by x, as the resultant that `gp` computes.
fn norm_by_gp(field: &str, polynomial: &str, x: &str) -> String {
    let script = format!(
        "t; y = Mod(y, {field}); f = {polynomial}; print(lift(polresultant(f / pollead(f), {x}, t)))"
    );
    gp::run(&script).trim().to_owned()
}

#[test]
fn planted_norms_are_found_and_small() {
    let mut random = fastrand::Rng::with_seed(1);
    for (field, polynomial) in [
        ("y", "t^3 - 21"),
        ("y", "3*t^5 - 7"),
        ("y", "t^4 + 1"),
        ("y", "t^4 - 2"),
        ("y", "t^6 + 3"),
        ("y", "t^4 + 8*t + 12"),
        ("y^2 + 1", "t^4 - y - 1"),
        ("y^2 - 10", "t^3 - y"),
    ] {
        for _ in 0..2 {
            let [a, b, c] = [(); 3].map(|()| random.i32(1..=6));
            let value = norm_by_gp(field, polynomial, &format!("({a} + y + {b}*t - t^2)/{c}"));
            let centre = if field == "y" {
                String::new()
            } else {
                format!("field = '{field}'")
            };
            let result = solved(&centre, polynomial, &value, &[]);
            let solution = result["solution"].as_str().unwrap();
            assert_eq!(norm_by_gp(field, polynomial, solution), value);
            let digits = crate::stored::numbers(solution)
                .iter()
                .map(|run| run.len())
                .max();
            assert!(digits < Some(6), "{solution}");
        }
    }
}

#[test]
fn a_small_solution_takes_no_class_group() {
    let solver = Solver::new().observer(|event: &cycalg::Event| match event {
        cycalg::Event::Step { name, .. } if name.contains("class group") => {
            std::ops::ControlFlow::Break(())
        }
        _ => std::ops::ControlFlow::Continue(()),
    });
    for (polynomial, x) in [
        ("t^3 - 21", "3 - t"),
        (BIQUADRATIC, "t^2/2 + 3*t + 1"),
        ("t^8 - 1000003", "t - 2"),
    ] {
        let l: Field = NumberField::parse(polynomial).unwrap().into();
        let value = norm_by_gp("y", polynomial, x);
        let parsed = NumberField::rationals().parse_element(&value).unwrap();
        let found = solver.solve_norm_in(&l, &parsed).unwrap().yes().unwrap();
        assert_eq!(norm_by_gp("y", polynomial, &found.to_string()), value);
    }
}

#[test]
fn a_large_regulator_gives_no_long_solution() {
    let l: Field = NumberField::parse("t^3 - 100000007").unwrap().into();
    let value: FieldElement = NumberField::rationals().integer(100000007 - 27);
    let x = Solver::new()
        .solve_norm_in(&l, &value)
        .unwrap()
        .yes()
        .unwrap();
    assert!(x.to_string().len() < 100, "{x}");
}

#[test]
fn a_local_obstruction_is_named() {
    for (field, polynomial, value, place) in [
        ("", "t^4 + 2", "-1", json!({"real": "0"})),
        // Inert, tame and wild.
        ("", "t^3 - 2", "7", json!({"prime": 7, "generator": "7"})),
        ("", "t^3 - 7", "2", json!({"prime": 7, "generator": "7"})),
        ("", "t^4 + 1", "5", json!({"prime": 2, "generator": "2"})),
        (
            "field = 'y^2 - 2'",
            "t^4 - y",
            "-1",
            json!({"real": "-1.41421356"}),
        ),
    ] {
        let result = solved(field, polynomial, value, &[]);
        assert_eq!(result["witness"]["place"], place, "{polynomial}");
        assert_eq!(result["rests_on"], json!([]));
    }
}

#[test]
fn the_two_routes_agree_at_wild_primes() {
    // A refusal at 2 or 3 is rechecked, and a solution shows that a value passed rightly.
    let mut refusals = 0;
    for polynomial in ["t^4 + 1", "t^4 - 2", "t^6 + 3"] {
        for value in ["2", "7", "17", "73", "3/4", "49"] {
            refusals += usize::from(solved("", polynomial, value, &[])["answer"] == false);
        }
    }
    assert!((4..14).contains(&refusals), "{refusals}");
}

#[test]
fn a_norm_at_every_place_need_not_be_a_norm() {
    // Serre and Tate's example Q(√13, √17).
    let result = solved("", BIQUADRATIC, "25", &[]);
    assert_eq!(result["witness"], json!({"primes": ["5", "13", "17"]}));
    assert_eq!(result["rests_on"], json!([]));
    assert_eq!(solved("", BIQUADRATIC, "9", &[])["answer"], true);

    let mut false_no = result.clone();
    false_no
        .as_object_mut()
        .unwrap()
        .remove("question_checksum");
    false_no["question"]["inputs"][0]["norm"]["value"] = json!("625");
    assert!(!accepts(&false_no.to_string()));
    let mut too_few = result;
    too_few["witness"]["primes"] = json!(["5"]);
    assert!(!accepts(&too_few.to_string()));
}

#[test]
fn a_no_needs_no_galois_extension() {
    // The closure has the group A₄, and only cyclic decomposition groups.
    let quartic = "t^4 - t^3 - 7*t^2 + 2*t + 9";
    assert_eq!(
        solved("", quartic, "-1", &[])["witness"],
        json!({"primes": ["5", "163"]})
    );
    assert_eq!(solved("", quartic, "49", &[])["answer"], true);
}

#[test]
fn a_prime_degree_is_decided_by_the_places_alone() {
    let decide = [("decide", "true")];
    let result = solved("", "t^3 - 21", "6", &decide);
    assert_eq!(
        (&result["answer"], &result["solution"]),
        (&json!(true), &Value::Null)
    );
    assert_eq!(solved("", BIQUADRATIC, "25", &decide)["answer"], false);
    assert!(solved("", BIQUADRATIC, "9", &decide)["solution"].is_string());
}

#[test]
fn every_element_of_a_finite_field_is_a_norm() {
    for value in ["y", "2", "y + 1"] {
        let field = "characteristic = 3\nfield = 'y^2 + 1'";
        assert_eq!(solved(field, "t^3 - t - 1", value, &[])["answer"], true);
    }
}
