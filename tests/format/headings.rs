//! Before its answer, each text shows the field and the object of the question.

use cycalg::format::{Format, Report, Status};

use crate::{ask, ask_again, stored_results};

/// The first paragraphs, with single spaces between their words.
fn heading(report: &Report, paragraphs: usize) -> String {
    let text = report.write(Format::Text).unwrap();
    let first = text.split("\n\n").flat_map(|part| {
        // A blank line between two matrices starts no paragraph.
        [if part.starts_with(' ') { "" } else { "¶" }, part]
    });
    let words: Vec<&str> = first.flat_map(str::split_whitespace).collect();
    let joined = words.join(" ");
    Vec::from_iter(joined.split('¶').skip(1).take(paragraphs)).concat()
}

#[track_caller]
fn assert_shows(report: &Report, paragraphs: usize, phrases: &[&str]) {
    let heading = heading(report, paragraphs);
    for phrase in phrases {
        assert!(heading.contains(phrase), "no `{phrase}` in: {heading}");
    }
}

#[test]
fn every_command_starts_with_its_field_and_its_object() {
    use Status::{No, Yes};
    let file = |section: &str| format!("field = ['r^2 - 2']\n{section}");
    let quaternion = |a, b| file(&format!("[quaternion]\na = '{a}'\nb = '{b}'"));
    let (division, split, mixed) = (
        quaternion("-1", "-1"),
        quaternion("-1", "2"),
        quaternion("-1", "r"),
    );
    let [norm, no_norm] =
        [2, -1].map(|x| file(&format!("[norm]\npolynomial = 't^2 + 1'\nvalue = {x}")));
    let [conic, no_conic] =
        ['-', '+'].map(|x| file(&format!("[conic]\nform = 'x^2 + y^2 {x} z^2'")));
    let [module, other] =
        ["r", "1"].map(|x| file(&format!("[matrices]\ngenerators = [[['{x}']]]")));
    let group = file("[group]\ngenerators = ['(1,2,3)']");
    let (shows_division, shows_split, shows_mixed) =
        ("i^2 = -1 j^2 = -1", "i^2 = -1 j^2 = 2", "i^2 = -1 j^2 = r");
    let (turn, shows_module) = ([("automorphism", "-r")], "acts on its columns: g1 = [ r ]");
    type Case<'a> = (
        &'a str,
        &'a [&'a str],
        &'a [(&'a str, &'a str)],
        Status,
        &'a str,
    );
    let with_order = format!("{division}\n[order]\ngenerators = ['i', 'j']");
    let ideal = format!("{with_order}\n[ideal]\ngenerators = [2]");
    let cases: &[Case] = &[
        (
            "iso",
            &[&division, &division],
            &[],
            Yes,
            "B is the quaternion algebra over Q(r)",
        ),
        ("iso", &[&division, &split], &[], No, shows_split),
        ("split", &[&split], &[], Yes, shows_split),
        ("split", &[&division], &[], No, shows_division),
        ("extend", &[&division], &turn, Yes, shows_division),
        ("extend", &[&mixed], &turn, No, shows_mixed),
        (
            "norm",
            &[&norm],
            &[],
            Yes,
            "0 = t^2 + 1 The equation is N(x) = 2",
        ),
        (
            "norm",
            &[&no_norm],
            &[],
            No,
            "0 = t^2 + 1 The equation is N(x) = -1",
        ),
        (
            "embed",
            &[&division],
            &[("polynomial", "x^2 + 1")],
            Yes,
            shows_division,
        ),
        (
            "embed",
            &[&division],
            &[("polynomial", "x^2 - 3")],
            No,
            shows_division,
        ),
        ("info", &[&mixed], &[], Yes, shows_mixed),
        ("decompose", &[&mixed], &[], Yes, shows_mixed),
        ("decompose", &[&module], &[], Yes, "g1 = [ r ]"),
        ("automorphisms", &[&mixed], &[], Yes, shows_mixed),
        (
            "conjugator",
            &[&division],
            &[("from", "i"), ("to", "j")],
            Yes,
            shows_division,
        ),
        (
            "conjugator",
            &[&division],
            &[("from", "i"), ("to", "2*j")],
            No,
            shows_division,
        ),
        ("order", &[&division], &[], Yes, shows_division),
        (
            "lattice",
            &[&with_order],
            &[("operation", "inverse")],
            Yes,
            shows_division,
        ),
        ("laurent", &[&division], &turn, Yes, shows_division),
        ("laurent", &[&mixed], &turn, No, shows_mixed),
        ("idempotents", &[&split], &[], Yes, shows_split),
        ("idempotents", &[&division], &[], No, shows_division),
        ("point", &[&split], &[], Yes, shows_split),
        ("point", &[&division], &[], No, shows_division),
        ("point", &[&conic], &[], Yes, "0 = x^2 + y^2 - z^2"),
        ("point", &[&no_conic], &[], No, "0 = x^2 + y^2 + z^2"),
        ("module", &[&module], &[], Yes, shows_module),
        (
            "module",
            &[&module, &module],
            &[],
            Yes,
            "W has dimension 1 over Q(r)",
        ),
        ("module", &[&other, &module], &[], No, shows_module),
        ("descend", &[&module], &[], Yes, shows_module),
        (
            "descend",
            &[&module],
            &[("field", "w^2 + 1")],
            No,
            shows_module,
        ),
        ("representations", &[&group], &[], Yes, "g1 = (1,2,3)"),
        (
            "construct",
            &[],
            &[("degree", "2"), ("field", "r^2 - 2")],
            Yes,
            "A is the",
        ),
        ("convert", &[&mixed], &[("to", "cyclic")], Yes, shows_mixed),
        ("classes", &[&mixed], &[], Yes, shows_mixed),
        ("principal", &[&ideal], &[], Yes, "reduced norm (4)"),
        ("eval", &[&mixed], &[("expression", "i")], Yes, shows_mixed),
    ];
    for &(command, files, arguments, status, object) in cases {
        let can_decide = ["iso", "split", "extend", "norm", "embed"].contains(&command);
        for decide in &[&[][..], &[("decide", "true")]][..=usize::from(can_decide)] {
            let report = ask(command, files, &[arguments, decide].concat()).unwrap();
            assert_eq!(report.status(), status, "{command}");
            assert_shows(&report, 1, &["Q(r", "0 = r^2 - 2"]);
            assert_shows(&report, files.len().max(1), &[object]);
        }
    }
    // The refusal of an unknown command lists all that there are.
    let refusal = ask("?", &[], &[]).unwrap_err().to_string();
    let commands = Vec::from_iter(refusal.split('`').skip(3).step_by(2));
    assert!(commands.len() >= 19, "{refusal}");
    for command in commands {
        assert!(cases.iter().any(|case| case.0 == command), "{command}");
    }
}

#[test]
fn a_prime_field_is_named_too() {
    for (name, text) in stored_results() {
        let heading = heading(&ask_again(&text), 1);
        let fields = [
            "over Q",
            "over F_",
            "to Q",
            "the field Q",
            "which is Q",
            "(Q",
        ];
        assert!(
            fields.iter().any(|field| heading.contains(field)),
            "{name}: {heading}"
        );
    }
}

#[test]
fn what_could_be_read_in_two_ways_is_shown() {
    let rows = "generators = [[[1,2,0],[3,4,0],[0,0,0]], [[0,1,0],[0,0,0],[0,0,0]]]";
    let corner = format!("[matrices]\nwith_one = false\n{rows}");
    let cases: [(&str, &str, &[&str]); 6] = [
        (
            "info",
            &corner,
            &[
                "g1 = [ 1 2 0 ] [ 3 4 0 ]",
                "not adjoined. A has dimension 4",
                "1 = [ 1 0 0 ] [ 0 1 0 ] [ 0 0 0 ]",
            ],
        ),
        (
            "decompose",
            "[matrices]\nwith_one = false\ngenerators = [[[0,1],[0,0]]]",
            &["dimension 1 over Q", "A has no identity"],
        ),
        (
            "decompose",
            "[table]\nproducts = [[[1,0],[0,1]], [[0,0],[0,0]]]",
            &["dimension 2 over Q", "e1*e2 = e2", "It has no identity"],
        ),
        (
            "module",
            "characteristic = 3\nfield = 'w^2 + 1'\n[matrices]\ngenerators = [[['w + 4']]]",
            &["over F_3(w)", "0 = w^2 + 1", "g1 = [ w + 1 ]"],
        ),
        (
            "norm",
            "field = ['a^2 - 2', 'b^2 - a']\n[norm]\npolynomial = 't^2 + 1'\nvalue = 1",
            &["0 = a^2 - 2 0 = b^2 - a 0 = t^2 + 1"],
        ),
        (
            "info",
            "field = 'r^2 - 2'\nembedding = '-1.414'\n[matrix]\ndegree = 2",
            &["0 = r^2 - 2", "r = -1.414"],
        ),
    ];
    for (command, file, phrases) in cases {
        assert_shows(&ask(command, &[file], &[]).unwrap(), 1, phrases);
    }
}
