//! Each command, its options and its exit status.

use std::fs;

use cycalg::Solver;
use cycalg::command::COMMANDS;
use cycalg::command::parameter::Spelling;
use cycalg::format::{Format, Question};
use serde_json::Value;

use crate::support::{Folder, ROOT, SIGMA};

#[test]
fn the_exit_status_is_the_answer() {
    let folder = Folder::new();
    for (arguments, status) in [
        (&["iso", "(-1,-1)", "(-2,-3)"][..], 0),
        (&["iso", "(-1,-1)", "(-1,-3)"], 1),
        (&["iso", "table.toml", "(-1,-3)", "--decide"], 0),
        (
            &[
                "split",
                "(3,-2)",
                "--method=paper",
                "--no-reduce",
                "--threads=1",
            ],
            0,
        ),
        (&["split", "cyclic.toml"], 1),
    ] {
        let run = folder
            .run(&[arguments, &["--format=json"]].concat())
            .exits(status);
        assert_eq!(run.json()["answer"], status == 0);
        assert_eq!(run.stderr, "");
    }
}

#[test]
fn every_command_writes_a_result_that_verifies() {
    let folder = Folder::new();
    for arguments in [
        &["extend", "paper.toml", "--automorphism", SIGMA][..],
        &["split", "finite.toml"],
        &["split", "matrix.toml"],
        &["norm", "norm.toml"],
        &["info", "bicyclic.toml"],
        &["automorphisms", "quaternion.toml"],
        &[
            "laurent",
            "quaternion.toml",
            "--automorphism=1-w",
            "--precision=3",
        ],
        &["decompose", "decompose.toml"],
        &["idempotents", "(3,-2)"],
        &["conic", "conic.toml"],
        &["representations", "group.toml"],
        &["representations", "group.toml", "--field=w^2 + 39"],
        &["module", "module.toml"],
        &["module", "module.toml", "module.toml"],
        &["descend", "descend.toml"],
        &[
            "construct",
            "--degree=3",
            "--invariant=7=1/3",
            "--invariant",
            "2=2/3",
        ],
        &["convert", "table.toml", "--to=cyclic"],
        &["eval", "(-1,-3)", "-i*j"],
        &[
            "iso",
            "(-1,-3)",
            "(-1,-3)",
            "--output=identity.json",
            "--format=json",
        ],
        &["conjugator", "identity.json"],
        &["eval", "--map", "identity.json", "-j"],
    ] {
        let mut result = folder
            .run(&[arguments, &["--format=json"]].concat())
            .exits(0)
            .stdout;
        if result.is_empty() {
            result = folder.read("identity.json");
        }
        folder.feed(&["verify", "-"], &result).exits(0);
    }
}

#[test]
fn a_changed_question_does_not_verify() {
    let folder = Folder::new();
    let result = folder
        .run(&["split", "(3,-2)", "--format=json"])
        .exits(0)
        .stdout;
    folder
        .feed(&["verify", "-"], &result.replacen("\"-2\"", "\"-11\"", 1))
        .exits(1);
}

#[test]
fn the_expression_of_eval_may_stand_anywhere() {
    let folder = Folder::new();
    let value = |arguments: &[&str]| folder.run(arguments).exits(0).stdout;
    let expected = value(&["eval", "(-1,-3)", "--expression=-i*j", "--format=json"]);
    assert_eq!(
        value(&["eval", "(-1,-3)", "-i*j", "--format=json"]),
        expected
    );
    assert_eq!(
        value(&["eval", "--format", "json", "(-1,-3)", "-i*j"]),
        expected
    );
}

#[test]
fn bad_usage_names_its_cause_and_prints_no_result() {
    let folder = Folder::new();
    for (arguments, cause) in [
        (&["isoo"][..], "iso"),
        (&["iso", "(-1,-1)"], "<B>"),
        (&["iso", "-", "-"], "only one input"),
        (&["info", "absent.toml", "--format=json"], "absent.toml"),
        (&["verify", "absent.json"], "absent.json"),
        (&["info", "(-1,-1)", "--format=toml"], "TOML"),
        (&["info", "(-1,-1)", "--memory=500"], "500M"),
        (&["info", "(-1,-1)", "--timeout", "-1"], "positive"),
        (&["info", "(-1,-1)", "--primes=7,x"], "integers"),
        (&["eval", "(-1,-1)"], "expression"),
        (&["batch", "--shard=0/4"], "from 1 to N"),
    ] {
        assert_eq!(folder.run(arguments).exits(2).says(cause).stdout, "");
    }
}

#[test]
fn explanations_leave_the_result_alone() {
    let folder = Folder::new();
    let plain = folder.run(&["split", "(3,-2)", "--method=paper"]).exits(0);
    let explained = folder.run(&["split", "(3,-2)", "--method=paper", "--explain"]);
    assert_eq!(explained.exits(0).says("Algorithm 1").stdout, plain.stdout);
}

#[test]
fn known_primes_spare_the_factoring() {
    let primes = format!("--primes=1{:060},1{:070}", 7, 33);
    Folder::new()
        .run(&["split", crate::support::ENDLESS, &primes, "--timeout=100"])
        .exits(1);
}

#[test]
fn every_starter_file_is_listed_and_printed() {
    let folder = Folder::new();
    let list = folder.run(&["example"]).exits(0).stdout;
    assert!(list.lines().count() >= 12);
    for name in list.lines().filter_map(|line| line.split(' ').next()) {
        let extension = if name == "batch" { "jsonl" } else { "toml" };
        let file = folder.read(&format!("{name}.{extension}"));
        assert_eq!(folder.run(&["example", name]).exits(0).stdout, file);
    }
}

#[test]
fn the_version_names_pari() {
    let version = Folder::new().run(&["--version"]).exits(0).stdout;
    assert!(version.contains(&format!("PARI {}", cycalg::pari::version())));
}

#[test]
fn completions_and_man_pages_know_the_options() {
    let folder = Folder::new();
    let script = "source <(cycalg completions bash); COMP_WORDS=(cycalg iso --ti); COMP_CWORD=2
        _cycalg cycalg --ti iso; echo $COMPREPLY";
    assert_eq!(folder.shell(script).stdout, "--timeout\n");
    assert!(
        folder
            .run(&["man"])
            .exits(0)
            .stdout
            .contains("representations")
    );
    folder.run(&["man", "--directory=man1"]).exits(0);
    assert!(folder.read("man1/cycalg-iso.1").contains("timeout"));
}

#[test]
fn a_list_that_could_be_a_table_holds_matrices_for_a_module() {
    const QUATERNION_GROUP: &str = "[ [ [ E(4), 0 ], [ 0, -E(4) ] ], [ [ 0, 1 ], [ -1, 0 ] ] ]";
    let folder = Folder::new();
    folder.write("q8.g", QUATERNION_GROUP);
    for input in [QUATERNION_GROUP, "q8.g"] {
        let run = folder.run(&["descend", input, "--format=json"]).exits(0);
        assert_eq!(run.json()["index"], 2);
        folder.run(&["decompose", input]).exits(2).says("a table");
    }
    let line = r#"{"command": "module", "inputs": ["q8.g"]}"#;
    let run = folder.feed(&["batch", "-"], line).exits(0);
    assert_eq!(run.json()["blocks"][0]["dimension"], 2);
}

#[test]
fn every_command_is_explained_and_writes_the_formats_that_it_declares() {
    let stored = fs::read_dir(format!("{ROOT}/tests/stored/v1")).unwrap();
    let read = |path| serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
    let results: Vec<Value> = stored.map(|entry| read(entry.unwrap().path())).collect();
    let folder = Folder::new();
    for command in COMMANDS {
        let name = command.name;
        let help = folder.run(&[name, "--help"]).exits(0).stdout;
        assert!(!command.examples.is_empty(), "`{name}` has no example");
        let named = command.parameters.iter();
        let named = named.filter(|own| !matches!(own.spelling, Spelling::InPlaceOfInput(_)));
        let inputs = command.inputs.iter().map(|own| own.help);
        for text in named
            .map(|own| own.help)
            .chain(inputs)
            .chain([command.about])
        {
            assert!(!text.is_empty() && help.contains(text), "{help}");
        }

        let is_own =
            |result: &&Value| result["question"]["command"] == name && result["answer"] != false;
        let result = results.iter().find(is_own);
        let result = result.unwrap_or_else(|| panic!("`{name}` has no stored result"));
        let question = Question::from_json(&result["question"].to_string()).unwrap();
        let report = question.answer(&Solver::new()).unwrap();
        for format in [Format::Toml, Format::Gap, Format::Dot] {
            match report.write(format) {
                Ok(_) => assert!(command.formats.contains(&format)),
                Err(error) => assert!(
                    error.is_bad_input() && !command.formats.contains(&format),
                    "`{name}`: {error}"
                ),
            }
        }
    }
}
