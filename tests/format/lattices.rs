//! Inputs with an order or an ideal, and the commands `order`, `info`, `lattice` and `convert` on them.

use cycalg::format::{Format, Input, Question};
use serde_json::{Value, json};

use crate::{accepts, ask, assert_refused, input};

const HAMILTON: &str = "[quaternion]\na = -1\nb = -1\n";
const ELEVEN: &str = "[quaternion]\na = -1\nb = -11\n";
const MATRICES: &str = "[matrix]\ndegree = 2\n";
/// Its centre has the class number 2.
const OVER_ROOT: &str = "field = 'w^2 + 5'\n[quaternion]\na = -1\nb = 'w'\n";
const CUBIC: &str = "[cyclic]\npolynomial = 't^3 + t^2 - 2*t - 1'\nsigma = 't^2 - 2'\na = 2\n";
/// The group algebra of S₃, which is Q × Q × M₂(Q).
const SYMMETRIC: &str = "[matrices]\ngenerators = [
    [[0,1,0,0],[1,0,0,0],[0,0,1,0],[0,0,0,-1]], [[0,0,1,0],[1,0,0,0],[0,1,0,0],[0,0,0,1]]]\n";

fn with(before: &str, section: &str, generators: &str) -> String {
    format!("{before}[{section}]\ngenerators = [{generators}]\n")
}

fn order(algebra: &str, generators: &str) -> String {
    with(algebra, "order", generators)
}

fn two() -> String {
    with(
        &order(ELEVEN, "'i', '(1 + j)/2'"),
        "ideal",
        "2, '(3 + 2*i + j)/2'",
    )
}

/// The result as JSON, which `verify` has accepted.
#[track_caller]
fn checked(command: &str, files: &[&str], arguments: &[(&str, &str)]) -> Value {
    let report = ask(command, files, arguments).unwrap();
    for format in [Format::Text, Format::Latex, Format::Gp] {
        report.write(format).unwrap();
    }
    let text = report.write(Format::Json).unwrap();
    assert!(accepts(&text), "{text}");
    serde_json::from_str(&text).unwrap()
}

fn toml(command: &str, files: &[&str], arguments: &[(&str, &str)]) -> String {
    checked(command, files, arguments);
    let report = ask(command, files, arguments).unwrap();
    report.write(Format::Toml).unwrap()
}

fn lattice(operation: &str, files: &[&str]) -> String {
    toml("lattice", files, &[("operation", operation)])
}

fn are_equal(first: &str, second: &str) -> bool {
    checked("lattice", &[first, second], &[("operation", "equal")])["answer"] == true
}

/// Each prime of the discriminant, with its level, its kind and any symbol.
#[track_caller]
fn kinds(file: &str) -> String {
    let result = checked("info", &[file], &[]);
    let primes = result["order"]["primes"].as_array().unwrap().iter();
    let entry = |at: &Value| {
        let symbol = at.get("eichler_symbol").map(|x| format!(" {x}"));
        let kind = at["kind"].as_str().unwrap();
        format!(
            "{}^{} {kind}{}",
            at["prime"],
            at["level"],
            symbol.unwrap_or_default()
        )
    };
    Vec::from_iter(primes.map(entry)).join(", ")
}

#[track_caller]
fn assert_wrong(result: &Value, pointer: &str, value: Value) {
    let mut changed = result.clone();
    changed.as_object_mut().unwrap().remove("question_checksum");
    *changed.pointer_mut(pointer).unwrap() = value;
    assert!(!accepts(&changed.to_string()), "{pointer}");
}

#[test]
fn generators_are_expressions_or_elements_in_toml_and_in_json() {
    let read = |text: &str| input(text).order().unwrap().unwrap();
    for (algebra, expressions, elements) in [
        (
            ELEVEN,
            "'i', '(1 + j)/2'",
            "[0, 1, 0, 0], ['1/2', 0, '1/2', 0]",
        ),
        (CUBIC, "'t', 't*v', 'v'", "['t', 0, 0], [0, 1, 0]"),
        (
            MATRICES,
            "'E1_2', '3*E2_1'",
            "[[0, 1], [0, 0]], [[0, 0], [3, 0]]",
        ),
    ] {
        assert_eq!(
            read(&order(algebra, expressions)),
            read(&order(algebra, elements))
        );
    }
    let left = two() + "side = 'left'\n";
    let question = Question::new("info", vec![input(&left)], &[]).unwrap();
    let stored: Value = serde_json::from_str(&question.to_json()).unwrap();
    let again = Input::from_json("a", &stored["inputs"][0].to_string()).unwrap();
    assert_eq!(again.ideal().unwrap(), input(&left).ideal().unwrap());
    assert_ne!(
        again.ideal().unwrap().unwrap().0,
        input(&two()).ideal().unwrap().unwrap().0
    );
    assert!(input(ELEVEN).order().unwrap().is_none());
}

#[test]
fn a_faulty_order_or_ideal_is_refused_at_its_key() {
    let lipschitz = order(HAMILTON, "'i', 'j'");
    let triangular = "[matrices]\ngenerators = [[[1, 0], [0, 0]], [[0, 1], [0, 0]]]\n";
    for (file, phrases) in [
        (
            with(HAMILTON, "ideal", "1"),
            ["a.toml:4", "add the section `[order]`"],
        ),
        (order("", "1"), ["a.toml:1", "no algebra"]),
        (
            order("[conic]\nform = 'x*y - z^2'\n", "1"),
            ["a.toml:3", "beside an algebra"],
        ),
        (
            order(HAMILTON, "'i', 'j/2'"),
            ["a.toml:5", "lies in no order"],
        ),
        (
            order(HAMILTON, "'i', '(3*i + 4*j)/5'"),
            ["a.toml:5", "no order together"],
        ),
        (
            order(HAMILTON, "'i'"),
            ["a.toml:5", "do not reach full rank"],
        ),
        (order(HAMILTON, ""), ["a.toml:5", "do not reach full rank"]),
        (
            order(HAMILTON, "[0, 1, 0]"),
            ["a.toml:5", "a list of 4 elements"],
        ),
        (
            order(MATRICES, "[0, 1, 0, 0]"),
            ["a.toml:4", "2 rows of 2 entries"],
        ),
        (
            order(SYMMETRIC, "'g1', 'g2/2'"),
            ["a.toml:5", "minimal polynomial"],
        ),
        (
            order(triangular, "'g1', 'g2'"),
            ["a.toml:1", "has a radical"],
        ),
        (
            order(&format!("characteristic = 3\n{HAMILTON}"), "'i'"),
            ["number fields", "finite"],
        ),
        (with(&lipschitz, "ideal", "0"), ["a.toml:7", "zero ideal"]),
        (with(&lipschitz, "ideal", ""), ["a.toml:7", "zero"]),
        (
            with(&order(MATRICES, "'E1_2', 'E2_1'"), "ideal", "'E1_1'"),
            ["a.toml:6", "full rank"],
        ),
        (
            with(&lipschitz, "ideal", "2") + "side = 'both'",
            ["a.toml:8", "\"right\" or \"left\""],
        ),
        (
            lipschitz.clone() + "side = 'left'",
            ["a.toml:6", "unknown key `side`"],
        ),
    ] {
        let read = Input::from_reader("a.toml", file.as_bytes());
        let question = read.and_then(|input| Question::new("info", vec![input], &[]));
        assert_refused(
            question.and_then(|own| own.answer(&cycalg::Solver::new())),
            &phrases,
        );
    }
}

#[test]
fn no_command_passes_over_an_order_or_an_ideal() {
    let lipschitz = order(HAMILTON, "'i', 'j'");
    for command in [
        "split",
        "idempotents",
        "decompose",
        "automorphisms",
        "point",
    ] {
        assert_refused(
            ask(command, &[&lipschitz], &[]),
            &["a.toml:4", "pass over this order"],
        );
    }
    assert_refused(
        ask("order", &[&two()], &[]),
        &["a.toml:6", "pass over this ideal"],
    );
    assert_eq!(
        checked("eval", &[&two()], &[("expression", "i*i")])["reduced_norm"],
        "1"
    );
    let mut made = checked("convert", &[HAMILTON], &[("to", "table")]);
    made["algebra"]["order"] = json!({"generators": ["e2", "e3"]});
    assert!(!accepts(&made.to_string()));
}

#[test]
fn the_name_of_a_field_may_stand_in_the_order_alone() {
    let golden = order(
        &format!("field = [-1, -1, 1]\n{HAMILTON}"),
        "'i', '(w + (w - 1)*i + j)/2'",
    );
    assert_eq!(kinds(&golden), "");
}

#[test]
fn each_kind_of_quaternion_order_is_told() {
    for (algebra, generators, expected) in [
        (HAMILTON, "'i', '(1 + i + j + k)/2'", "2^0 maximal -1"),
        (HAMILTON, "'i', 'j'", "2^1 Bass 0"),
        (
            HAMILTON,
            "'3*i', '3*j', '3*(1 + i + j + k)/2', '3*k'",
            "2^0 maximal -1, 3^3 not Gorenstein 0",
        ),
        (
            MATRICES,
            "'E1_1', 'E1_2', '12*E2_1'",
            "2^2 Eichler 1, 3^1 hereditary 1",
        ),
        (MATRICES, "'E1_2 - E2_1', '3*E1_1'", "3^2 Bass -1"),
        // Its ternary form is x² + 9·y² + 9·z², up to a unit.
        (
            "[quaternion]\na = -9\nb = -9\n",
            "'i', 'j'",
            "2^1 Bass 0, 3^4 Gorenstein 0",
        ),
    ] {
        assert_eq!(kinds(&order(algebra, generators)), expected, "{generators}");
    }
}

#[test]
fn hereditary_orders_are_told_in_any_algebra() {
    let chain = "'E1_1', 'E2_2', 'E1_2', 'E2_3', '18*E3_1'";
    let chain = order("[matrix]\ndegree = 3\n", chain);
    assert_eq!(kinds(&chain), "2^3 hereditary, 3^6 not hereditary");
    assert_eq!(kinds(&order(CUBIC, "'t', 'v'")), "2^0 maximal, 7^0 maximal");
    let ring = order(SYMMETRIC, "'g1', 'g2'");
    assert_eq!(kinds(&ring), "2^1 not hereditary, 3^3 not hereditary");
    let blocks = order(
        SYMMETRIC,
        "'g1', 'g2', '(1 + g2 + g2^2)/3', '(1 + g1)*(1 + g2 + g2^2)/6'",
    );
    assert_eq!(kinds(&blocks), "3^1 hereditary");
}

#[test]
fn an_ideal_is_measured_against_the_given_order() {
    let facts = |file: &str| {
        let ideal = checked("info", &[file], &[])["ideal"].clone();
        let flags = ["integral", "proper", "invertible"].map(|key| ideal[key] == true);
        (
            ideal["index"]["norm"].clone(),
            ideal["reduced_norm"]["norm"].clone(),
            flags,
        )
    };
    assert_eq!(facts(&two()), (json!("4"), json!("2"), [true; 3]));
    let hurwitz = with(
        &order(HAMILTON, "'i', 'j'"),
        "ideal",
        "1, '(1 + i + j + k)/2'",
    );
    assert_eq!(facts(&hurwitz), (json!("1/2"), json!("1"), [false; 3]));
    let cubic = with(&toml("order", &[CUBIC], &[]), "ideal", "'v'") + "side = 'left'";
    assert_eq!(facts(&cubic), (json!("8"), json!("2"), [true; 3]));
}

#[test]
fn a_maximal_order_contains_the_given_one() {
    for (file, element) in [
        (order(ELEVEN, "'3*i', 'j'"), "(1 + j)/2"),
        (order(OVER_ROOT, "'i', '3*j'"), "j"),
        (order(CUBIC, "'2*t', 'v'"), "t"),
        (order(SYMMETRIC, "'g1', '2*g2'"), "g2"),
        (
            order(&format!("field = 'w^2 + 5'\n{SYMMETRIC}"), "'g1', 'g2'"),
            "w*g2",
        ),
    ] {
        let maximal = toml("order", &[&file], &[("containing", element)]);
        assert_eq!(checked("info", &[&maximal], &[])["order"]["maximal"], true);
        let includes = checked("lattice", &[&maximal, &file], &[("operation", "includes")]);
        let arguments = [("operation", "contains"), ("element", element)];
        let contains = checked("lattice", &[&maximal], &arguments);
        assert!(includes["answer"] == true && contains["answer"] == true);
    }
    let cyclic = "[matrices]\ngenerators = [[[0,0,0,1], [1,0,0,0], [0,1,0,0], [0,0,1,0]]]\n";
    assert_eq!(checked("order", &[cyclic], &[])["determinant"], "4");
    let apart = ask(
        "order",
        &[&order(HAMILTON, "'i', 'j'")],
        &[("containing", "(3*i + 4*j)/5")],
    );
    assert_refused(apart, &["no order contains both"]);
}

#[test]
fn an_element_to_contain_may_be_a_list_as_results_write_it() {
    let list = r#"["1/2", "1/4", "1/4", 0]"#;
    let [listed, written] =
        [list, "(2 + i + j)/4"].map(|x| checked("order", &[ELEVEN], &[("containing", x)]));
    for key in ["basis", "coordinates"] {
        assert_eq!(listed[key], written[key]);
    }
}

#[test]
fn an_eichler_order_has_the_level_that_was_asked_for() {
    let eichler = |file: &str, level: &str| toml("order", &[file], &[("level", level)]);
    assert_eq!(
        kinds(&eichler(ELEVEN, "24")),
        "2^3 Eichler 1, 3^1 hereditary 1, 11^0 maximal -1"
    );
    let large = eichler(MATRICES, "(2^127 - 1)^2");
    assert!(kinds(&large).ends_with("^2 Eichler 1"));
    let split = format!("field = 'w^2 + 5'\n{MATRICES}");
    assert_eq!(
        kinds(&eichler(&split, "(6, 3*w + 3)")),
        "2^1 hereditary 1, 3^1 hereditary 1, 3^1 hereditary 1"
    );
    let maximal = order(ELEVEN, "'i', '(1 + j)/2'");
    assert!(are_equal(&eichler(&maximal, "1"), &maximal));
    let index = checked(
        "lattice",
        &[&maximal, &eichler(&maximal, "9")],
        &[("operation", "index")],
    );
    assert_eq!(index["ideal"]["norm"], "9");

    for (file, level, phrase) in [
        (ELEVEN, "22", "prime to the discriminant"),
        (ELEVEN, "1/2", "integral"),
        (ELEVEN, "0", "zero ideal"),
        (ELEVEN, "1,000", "unexpected comma"),
        (ELEVEN, "2^20000", "the level is too large"),
        (&order(HAMILTON, "'i', 'j'"), "3", "inside a maximal order"),
    ] {
        assert_refused(ask("order", &[file], &[("level", level)]), &[phrase]);
    }
    assert_refused(
        ask("order", &[ELEVEN], &[("level", "2"), ("containing", "i")]),
        &["--containing"],
    );
    for file in [CUBIC, SYMMETRIC] {
        assert!(
            !ask("order", &[file], &[("level", "5")])
                .unwrap_err()
                .is_bad_input()
        );
    }
}

#[test]
fn every_operation_is_confirmed_by_the_second_route() {
    for (ring, first, second, x) in [
        (
            order(OVER_ROOT, "'i', 'j'"),
            "2, 'w + 1'",
            "3, 'i + w*j/2'",
            "1 + j",
        ),
        (order(CUBIC, "'t', 'v'"), "'1 + v'", "5, 't + v/3'", "t + v"),
        (
            order(SYMMETRIC, "'g1', 'g2'"),
            "3, '1 - g2'",
            "'2 + g1'",
            "g1 + 3",
        ),
    ] {
        let [i, j] = [first, second].map(|generators| with(&ring, "ideal", generators));
        for operation in [
            "sum",
            "product",
            "intersection",
            "index",
            "includes",
            "equal",
        ] {
            checked("lattice", &[&i, &j], &[("operation", operation)]);
        }
        for operation in [
            "inverse",
            "left-order",
            "right-order",
            "norm",
            "discriminant",
            "invertible",
        ] {
            checked("lattice", &[&j], &[("operation", operation)]);
        }
        for operation in ["left-multiple", "right-multiple", "contains"] {
            checked(
                "lattice",
                &[&i],
                &[("operation", operation), ("element", x)],
            );
        }
        assert!(are_equal(&lattice("basis", &[&j]), &j) && !are_equal(&i, &j));
    }
}

#[test]
fn an_ideal_times_its_conjugate_is_its_norm_times_its_left_order() {
    let product = lattice("product", &[&two(), &lattice("conjugate", &[&two()])]);
    let arguments = [("operation", "left-multiple"), ("element", "[2, 0, 0, 0]")];
    let multiple = toml("lattice", &[&lattice("left-order", &[&two()])], &arguments);
    assert!(are_equal(&product, &multiple));
    let norm = checked("lattice", &[&two()], &[("operation", "reduced-norm")]);
    assert_eq!(norm["ideal"], json!({"generators": ["2"], "norm": "2"}));
}

#[test]
fn an_operation_takes_its_own_operands_and_no_others() {
    let (two, other) = (two(), order(HAMILTON, "'i', 'j'"));
    let operation = |name| [("operation", name)];
    assert_refused(
        ask("lattice", &[&two], &operation("sum")),
        &["needs the second input"],
    );
    assert_refused(
        ask("lattice", &[&two, &two], &operation("norm")),
        &["takes no second input"],
    );
    assert_refused(ask("lattice", &[&two], &operation("image")), &["`--map`"]);
    assert_refused(
        ask("lattice", &[&two], &operation("invers")),
        &["did you mean `inverse`"],
    );
    assert_refused(
        ask("lattice", &[ELEVEN], &operation("norm")),
        &["add an `[order]`"],
    );
    assert_refused(
        ask("lattice", &[&two, &other], &operation("sum")),
        &["one algebra"],
    );
}

#[test]
fn maps_carry_lattices() {
    let image = |file: &str, map: Value| {
        toml(
            "lattice",
            &[file],
            &[("operation", "image"), ("map", &map.to_string())],
        )
    };
    let split = "[quaternion]\na = 3\nb = -2\n";
    let matrices = image(&order(split, "'i', 'j'"), checked("split", &[split], &[]));
    assert!(matrices.contains("[matrix]"));
    assert_eq!(kinds(&matrices), kinds(&order(split, "'i', 'j'")));

    let algebra = format!("field = 'w^2 - 2'\n{HAMILTON}");
    let [prime, conjugate] = ["'3 + w'", "'3 - w'"];
    let moved = image(
        &with(&order(&algebra, "'i', 'j'"), "ideal", prime),
        checked("extend", &[&algebra], &[("automorphism", "-w")]),
    );
    let norm = |file: &str| checked("lattice", &[file], &[("operation", "norm")])["ideal"].clone();
    assert_eq!(
        norm(&moved),
        norm(&with(&order(&algebra, "'i', 'j'"), "ideal", conjugate))
    );

    let left = two() + "side = 'left'\n";
    let table = toml("convert", &[&left], &[("to", "table")]);
    assert_eq!(
        checked("info", &[&table], &[])["ideal"],
        checked("info", &[&left], &[])["ideal"]
    );
    let back = image(&table, checked("convert", &[ELEVEN], &[("to", "table")]));
    assert!(are_equal(&back, &left));
}

#[test]
fn a_false_claim_about_a_lattice_is_caught() {
    let info = checked(
        "info",
        &[&with(&order(HAMILTON, "'i', 'j'"), "ideal", "3")],
        &[],
    );
    assert_wrong(&info, "/order/primes/0/kind", json!("Gorenstein"));
    assert_wrong(&info, "/order/primes/0/eichler_symbol", json!(1));
    assert_wrong(&info, "/order/primes", json!([]));
    assert_wrong(&info, "/order/maximal", json!(true));
    assert_wrong(&info, "/ideal/invertible", json!(false));

    // The other prime above 3 has the same norm.
    let split = format!("field = 'w^2 + 5'\n{MATRICES}");
    let eichler = checked("order", &[&split], &[("level", "3, w + 1")]);
    assert_wrong(&eichler, "/question/level", json!("3, w - 1"));
    let inert = order(MATRICES, "'E1_2 - E2_1', '3*E1_1'");
    let inert = checked("lattice", &[&inert], &[("operation", "basis")]);
    let eichler = checked("order", &[MATRICES], &[("level", "9")]);
    assert_wrong(&eichler, "/basis", inert["basis"].clone());

    let maximal = checked("order", &[&order(ELEVEN, "'i', '(1 + j)/2'")], &[]);
    assert_wrong(
        &maximal,
        "/question/inputs/0/order/generators/1",
        json!("(i + j)/2 + 0*k"),
    );
    let left = checked("lattice", &[&two()], &[("operation", "left-order")]);
    assert_wrong(&left, "/question/operation", json!("right-order"));
    let table = checked("convert", &[&(two() + "side = 'left'")], &[("to", "table")]);
    assert_wrong(&table, "/algebra/ideal/side", json!("right"));
}
