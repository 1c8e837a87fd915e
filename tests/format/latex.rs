//! LaTeX against a snapshot that `pdflatex` has compiled.

use cycalg::Solver;
use cycalg::format::{Format, verify};

use crate::{ask, folder, stored_result};

/// The results here have no freedom, so the snapshot does not depend on the solvers.
/// `UPDATE_SNAPSHOT=1` rewrites it; compile it again afterwards.
#[test]
fn the_snapshot_is_current() {
    let awkward = "field = 'a_1^2 + 1'\n[cyclic]\npolynomial = 'Pi^2 - 3'\na = '2 + a_1'";
    let reports = [
        ask("info", &[awkward], &[]),
        ask(
            "iso",
            &["[quaternion]\na = -1\nb = -1", "[matrix]\ndegree = 3"],
            &[],
        ),
        ask(
            "extend",
            &["field = 'I^2 - 2'\n[quaternion]\na = -1\nb = 'I'"],
            &[("automorphism", "-I")],
        ),
        ask(
            "eval",
            &["characteristic = 7\nfield = 'α₁² + 1'\n[matrix]\ndegree = 2"],
            &[("expression", "α₁ + E1_2")],
        ),
        ask(
            "eval",
            &[],
            &[("expression", "theta"), ("map", &stored_result("extend"))],
        ),
        verify(
            "r.json",
            stored_result("split")
                .replace("\"13\"", "\"1_#\"")
                .as_bytes(),
            &Solver::new(),
        ),
    ];
    let body = reports
        .map(|report| report.unwrap().write(Format::Latex).unwrap())
        .join("\n");
    let document = format!(
        "\\documentclass{{article}}\n\\usepackage{{amsmath,amssymb}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    );
    let path = folder().join("snapshot.tex");
    if std::env::var_os("UPDATE_SNAPSHOT").is_some() {
        std::fs::write(&path, &document).unwrap();
    }
    assert_eq!(document, std::fs::read_to_string(path).unwrap());
}
