//! Input files, questions, the writers and `verify`.

mod decompose;
mod fields_in_gap;
mod gp;
mod guest;
mod headings;
mod identity;
mod inputs;
mod latex;
mod lattices;
mod layers;
mod local_splittings;
mod meataxe;
mod misreading;
mod modules;
mod names;
mod norms;
mod pasted;
mod quaternion_orders;
mod questions;
mod second_route;
mod stored;
mod subrings;
mod tables;
mod untyped;
mod without_one;

use std::path::{Path, PathBuf};

use cycalg::format::{Format, Input, Question, Report, Status, verify};
use cycalg::{Method, Solver};
use serde_json::Value;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored")
}

/// The name and the text of each stored result of format version 1.
fn stored_results() -> Vec<(String, String)> {
    let paths = std::fs::read_dir(folder().join("v1"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let read = |path: PathBuf| {
        (
            path.file_stem().unwrap().to_str().unwrap().to_owned(),
            std::fs::read_to_string(&path).unwrap(),
        )
    };
    let mut all: Vec<_> = paths.map(read).collect();
    all.sort();
    all
}

fn stored_result(name: &str) -> String {
    std::fs::read_to_string(folder().join(format!("v1/{name}.json"))).unwrap()
}

/// Today's answer to the question of a stored result.
fn ask_again(stored: &str) -> Report {
    let stored: Value = serde_json::from_str(stored).unwrap();
    let method = if stored["method"] == "paper" {
        Method::Paper
    } else {
        Method::Auto
    };
    let question = Question::from_json(&stored["question"].to_string()).unwrap();
    question.answer(&Solver::new().method(method)).unwrap()
}

fn input(text: &str) -> Input {
    Input::from_reader("a.toml", text.as_bytes()).unwrap()
}

fn ask(command: &str, files: &[&str], arguments: &[(&str, &str)]) -> cycalg::Result<Report> {
    let inputs = files.iter().map(|text| input(text)).collect();
    Question::new(command, inputs, arguments)?.answer(&Solver::new())
}

fn json(report: &Report) -> Value {
    serde_json::from_str(&report.write(Format::Json).unwrap()).unwrap()
}

fn accepts(text: &str) -> bool {
    verify("result.json", text.as_bytes(), &Solver::new())
        .is_ok_and(|report| report.status() == Status::Yes)
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: cycalg::Result<T>, phrases: &[&str]) {
    let error = result.unwrap_err();
    assert!(error.is_bad_input(), "{error}");
    for phrase in phrases {
        assert!(
            error.to_string().contains(phrase),
            "no `{phrase}` in: {error}"
        );
    }
}
