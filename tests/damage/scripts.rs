//! GP and GAP on scripts with one damaged definition.

use cycalg::format::Format;

use crate::corpus::{CASES, Case};
use crate::definitions::{Damaged, Definition, definitions};
use crate::sample::one_of_each;
use crate::systems::{PASSED, gap_files, gp, last_line};
use crate::walker::Kind;

/// Damage to these asks another question. So does damage to an algebra or a field.
const QUESTION: [&str; 12] = [
    "cycles",
    "generators",
    "given",
    "first",
    "second",
    "sources",
    "targets",
    "coefficients",
    "modulus",
    "cycalg.given",
    "cycalg.first",
    "cycalg.second",
];

/// These are computed from the others.
const DERIVED: [&str; 10] = [
    "columns",
    "products",
    "together",
    "kernel",
    "power",
    "psi",
    "monomials",
    "monomial_images",
    "exact_entries",
    "precise",
];

/// Whether a definition holds data of the answer.
fn is_answer(case: &Case, definition: &Definition, format: Format) -> bool {
    let stem = definition.stem();
    if format == Format::Gap && !stem.starts_with("cycalg.") {
        return false;
    }
    let of_an_algebra = ["generators_", "one", "dimension_", "steps_", "x"];
    let is_generator =
        stem.starts_with(|c: char| c.is_uppercase() || c == '[') && stem.contains('_');
    let is_question = QUESTION.contains(&stem.as_str())
        || stem == "cycalg.generators" && case.command() != "descend"
        || is_generator && !stem.starts_with("E_")
        || of_an_algebra.iter().any(|start| stem.starts_with(start));
    !is_question
        && !DERIVED.contains(&stem.as_str())
        && !definition.value().starts_with("character(")
}

/// The damages that leave a script true: the command, the path, the kinds, and the reason.
#[rustfmt::skip]
const HARMLESS: &[(&str, &str, &[Kind], &str)] = &[
    ("order", "basis/", &[Kind::Swap], "a basis has no order"),
    ("point", "basis/", &[Kind::Swap], "a basis has no order"),
    ("automorphisms", "others/", &[Kind::Swap], "the list has no order"),
    ("representations", "characters/", &[Kind::Swap], "the list has no order"),
];

const FLAG: &str =
    "a vector may be scaled in a block of size 1, or changed by one of the submodule below it";

/// What is true by a symmetry of one case: its name, the path, the damage, and the reason.
#[rustfmt::skip]
const ACCIDENTS: &[(&str, &str, Kind, &str)] = &[
    ("norm-finite", "solution", Kind::Increase, "4t + 1 has the norm of 3t + 1, since 4 = -3"),
    ("conic-finite", "point/", Kind::Increase, "this is another of its points"),
    ("module-finite", "basis/", Kind::Increase, FLAG),
    ("module-finite", "cycalg.basis//", Kind::Increase, FLAG),
    ("module-finite", "cycalg.basis//", Kind::Overwrite, FLAG),
    ("module-floor", "basis/", Kind::Increase, FLAG),
    ("module-floor", "cycalg.basis//", Kind::Increase, FLAG),
    ("module-floor", "cycalg.basis//", Kind::Overwrite, FLAG),
    ("representations", "cycalg.classes/", Kind::Increase, "this is another element of the class"),
    ("representations-field", "cycalg.classes/", Kind::Increase, "this is another element of the class"),
    ("convert-order", "chi/", Kind::Swap, "exchanging i and j is an automorphism of H"),
    ("iso-matrices", "chi/", Kind::Swap, "exchanging i and j is an automorphism of H"),
    ("decompose", "chi/", Kind::Swap, "exchanging i and j is an automorphism of H"),
    ("representations-q8", "rational/", Kind::Swap, "exchanging i and j is an automorphism of Q8"),
    ("representations-q8", "absolute/", Kind::Swap, "exchanging i and j is an automorphism of Q8"),
    ("representations-q8", "cycalg.components.rational/", Kind::Swap, "exchanging i and j is an automorphism of Q8"),
    ("representations-q8", "cycalg.components.absolutely_irreducible/", Kind::Swap, "exchanging i and j is an automorphism of Q8"),
];

/// The data that no check needs, each with the words in which the last line must own to that.
const UNCHECKED: [(&str, &str); 12] = [
    ("order", "`order` is a basis"),
    ("source", "`source` is a basis"),
    ("ideal", "`ideal` is a basis"),
    ("ideals", "one from each class"),
    ("weights", "types, units and neighbours"),
    ("neighbours", "types, units and neighbours"),
    ("terms", "the series"),
    ("cycalg.index", "the Schur index"),
    ("cycalg.factors/.index", "Schur indices"),
    (
        "cycalg.factors/.endomorphisms",
        "their rings of endomorphisms",
    ),
    ("cycalg.components.local_indices", "the local indices"),
    (
        "cycalg.factors/",
        "the factors are irreducible and different",
    ),
];

/// Whether a damaged script that passed has said nothing false in this last line.
fn is_honest(case: &Case, Damaged { path, kind, .. }: &Damaged, line: &str) -> bool {
    let is_below = |start: &str| match start.ends_with('/') {
        true => path == start,
        false => path.starts_with(start),
    };
    let inputs = case.result["question"].to_string();
    // A prime field has no generator, so its image is a number that nothing reads.
    let is_unused =
        ["chi_centre", "base"].contains(&path.as_str()) && !inputs.contains("\"field\"");
    is_unused
        || UNCHECKED
            .iter()
            .any(|(start, words)| is_below(start) && line.contains(words))
        || HARMLESS
            .iter()
            .any(|own| (own.0, own.1) == (case.command(), path) && own.2.contains(kind))
        || ACCIDENTS
            .iter()
            .any(|own| (own.0, own.1, own.2) == (&case.name, path, *kind))
}

/// Each case that has a script with something to check, and that script.
fn scripts(format: Format) -> Vec<(&'static Case, String)> {
    let all = CASES
        .iter()
        .filter_map(|case| Some((case, case.script(format)?)));
    all.filter(|(_, script)| script.contains(PASSED)).collect()
}

/// `run` gives the output of each script.
fn assert_only_true_scripts_pass(format: Format, run: fn(&[String]) -> Vec<String>) {
    let (cases, right): (Vec<_>, Vec<_>) = scripts(format).into_iter().unzip();
    let mut all = Vec::new();
    for (case, script) in cases.iter().zip(&right) {
        let own = definitions(script)
            .into_iter()
            .filter(|own| is_answer(case, own, format));
        all.extend(
            own.flat_map(|own| own.damages())
                .map(|damaged| (*case, damaged)),
        );
    }
    let sample = one_of_each(all, |(case, damaged)| {
        // The checks in GAP are the same for every field, and those in GP differ with the algebra.
        let scope = if format == Format::Gap {
            case.command()
        } else {
            &case.name
        };
        (scope, damaged.path.clone(), damaged.kind)
    });
    assert!(sample.len() > 100);
    eprintln!("{} damaged scripts were tried", sample.len());
    let damaged = sample.iter().map(|(_, damaged)| damaged.script.clone());
    let outputs = run(&Vec::from_iter(right.iter().cloned().chain(damaged)));
    let mut faults = Vec::new();
    for (case, output) in cases.iter().zip(&outputs) {
        if !last_line(output).ends_with(PASSED) || output.contains("***") {
            faults.push(format!("{} fails as it is written:\n{output}", case.name));
        }
    }
    for ((case, damaged), output) in sample.iter().zip(&outputs[cases.len()..]) {
        if output.contains(PASSED) && !is_honest(case, damaged, last_line(output)) {
            faults.push(format!(
                "{} passes after {:?} at {}",
                case.name, damaged.kind, damaged.path
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_damaged_script_for_gp_fails_or_is_still_true() {
    assert_only_true_scripts_pass(Format::Gp, |all| all.iter().map(|own| gp(own)).collect());
}

#[test]
fn a_damaged_file_for_gap_fails_or_is_still_true() {
    assert_only_true_scripts_pass(Format::Gap, gap_files);
}

#[test]
fn a_script_with_nothing_to_check_says_so() {
    for case in CASES.iter() {
        let has_nothing = case.result["answer"] == false
            || case.result["question"]["decide"] == true
            || case.name == "order-semisimple"
            || ["info", "construct", "lattice"].contains(&case.command());
        let script = case.script(Format::Gp).unwrap();
        assert_eq!(script.contains(PASSED), !has_nothing, "{}", case.name);
        if has_nothing {
            let output = gp(&script);
            let is_clean = !output.contains("FAILED") && !output.contains("***");
            assert!(
                is_clean && output.ends_with("use `cycalg verify`.\n"),
                "{}: {output}",
                case.name
            );
        }
    }
}
