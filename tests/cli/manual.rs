//! Runs the `console` blocks of the README and of docs/, and compares what they show.
//!
//! A block runs if one of its `$ ` lines calls cycalg. The blocks of a page share a scratch folder
//! with copies of examples/ and gp/. A line `...` stands for any lines, and `...` within a line for
//! any text. With `UPDATE_DOCS=1`, outputs that differ are rewritten in place.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{ROOT, copy_folder, shell};

const ELISION: &str = "...";

#[test]
fn the_manual_shows_what_the_commands_print() {
    let root = Path::new(ROOT);
    let mut pages = vec![root.join("README.md")];
    collect_pages(&root.join("docs"), &mut pages);
    let (mut commands, mut differences) = (0, String::new());
    for path in pages.iter().filter(|path| path.exists()) {
        let mut page = Page::new();
        let text = page.refresh(&fs::read_to_string(path).unwrap());
        commands += page.commands;
        if page.differences.is_empty() {
            continue;
        }
        match std::env::var_os("UPDATE_DOCS") {
            Some(_) => fs::write(path, text).unwrap(),
            None => differences += &format!("== {}\n{}", path.display(), page.differences),
        }
    }
    assert!(commands > 0);
    assert!(
        differences.is_empty(),
        "{differences}\nUPDATE_DOCS=1 accepts the new outputs."
    );
}

fn collect_pages(folder: &Path, pages: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            collect_pages(&path, pages);
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
}

struct Page {
    folder: tempfile::TempDir,
    commands: usize,
    differences: String,
}

impl Page {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        for name in ["examples", "gp"] {
            copy_folder(&Path::new(ROOT).join(name), &folder.path().join(name));
        }
        Self {
            folder,
            commands: 0,
            differences: String::new(),
        }
    }

    /// The page with today's outputs.
    fn refresh(&mut self, text: &str) -> String {
        let (mut lines, mut fresh) = (text.lines(), Vec::new());
        while let Some(line) = lines.next() {
            fresh.push(line.to_owned());
            if line == "```console" {
                let block: Vec<_> = lines.by_ref().take_while(|line| *line != "```").collect();
                let calls = |line: &&str| line.starts_with("$ ") && line.contains(" cycalg ");
                match block.iter().any(calls) {
                    true => fresh.extend(self.run_block(&block)),
                    false => fresh.extend(block.iter().map(|line| line.to_string())),
                }
                fresh.push("```".to_owned());
            }
        }
        fresh.join("\n") + "\n"
    }

    fn run_block(&mut self, block: &[&str]) -> Vec<String> {
        let (mut fresh, mut status) = (Vec::new(), 0);
        for example in block.chunk_by(|_, next| !next.starts_with("$ ")) {
            let length = 1 + example
                .iter()
                .take_while(|line| line.ends_with('\\'))
                .count();
            let (typed, shown) = example.split_at(length);
            let command = typed.join("\n");
            let script = format!("exec 2>&1; (exit {status})\n{}", &command[2..]);
            let run = shell(self.folder.path(), &script);
            status = run.status.unwrap();
            let printed: Vec<_> = run.stdout.trim_end().lines().map(str::trim_end).collect();
            let end = shown
                .iter()
                .rposition(|line| !line.is_empty())
                .map_or(0, |i| i + 1);
            self.commands += 1;
            let lines = match lines_match(&comparable(&shown[..end]), &comparable(&printed)) {
                true => shown[..end].to_vec(),
                false => {
                    self.differences += &format!("{command}\n{}\n", run.stdout);
                    keep_elisions(&shown[..end], &printed)
                }
            };
            fresh.extend(
                [typed, &lines, &shown[end..]]
                    .concat()
                    .into_iter()
                    .map(str::to_owned),
            );
        }
        fresh
    }
}

/// Formulas are indented. Those shown come from PARI 2.15; another series may find another map.
fn comparable<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let is_exact = cycalg::pari::version().starts_with("2.15.");
    lines
        .iter()
        .copied()
        .filter(|line| is_exact || !line.starts_with(' '))
        .collect()
}

fn lines_match(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        ([first, rest @ ..], _) if first.trim() == ELISION => {
            (0..=printed.len()).any(|skipped| lines_match(rest, &printed[skipped..]))
        }
        ([first, rest @ ..], [line, others @ ..]) => {
            line_matches(first.trim_end(), line) && lines_match(rest, others)
        }
        _ => shown.is_empty() && printed.is_empty(),
    }
}

fn line_matches(shown: &str, printed: &str) -> bool {
    let Some((start, rest)) = shown.split_once(ELISION) else {
        return shown == printed;
    };
    printed.strip_prefix(start).is_some_and(|tail| {
        (0..=tail.len()).any(|i| tail.get(i..).is_some_and(|tail| line_matches(rest, tail)))
    })
}

/// The printed lines, with as many shown before and after the elided ones as there were.
fn keep_elisions<'a>(shown: &[&'a str], printed: &[&'a str]) -> Vec<&'a str> {
    let abridge = |line: &&'a str| {
        let fits = |old: &&&str| old.trim() != ELISION && line_matches(old, line);
        *shown.iter().find(fits).unwrap_or(line)
    };
    let mut lines: Vec<_> = printed.iter().map(abridge).collect();
    let is_elision = |line: &&str| line.trim() == ELISION;
    let before = shown.iter().position(is_elision);
    if let Some((before, after)) = before.zip(shown.iter().rev().position(is_elision))
        && before + after < lines.len()
    {
        lines.splice(before..lines.len() - after, [shown[before]]);
    }
    lines
}

#[test]
fn only_what_is_elided_may_differ() {
    let printed = ["yes", "v -> 3*v", "checked"];
    assert!(lines_match(&["yes", "..."], &printed));
    assert!(lines_match(&["...", "v -> ...*v", "checked"], &printed));
    assert!(!lines_match(&["yes", "v -> ...*w", "checked"], &printed));
    assert!(!lines_match(&["yes"], &printed));
    assert!(!lines_match(&["no", "..."], &printed));
    assert_eq!(keep_elisions(&["no", "..."], &printed), ["yes", "..."]);
}
