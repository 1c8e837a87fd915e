//! Imports flow one way: between the layers of `docs/architecture.md`, and between their files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Each may use only those before it. So `recheck`, the second route, cannot use `local`.
const LAYERS: &str = "pari error field linear lattice group associative algebra syntax context \
    presentation order search recheck local solve wedderburn arithmetic module application \
    shorthand deprecated program source write form input command format";

const SOLVER: &str =
    "cost route reduction paper quadratic norm descent cyclic forms dispatch questions";

/// Modules whose types hold each other, as a field holds its polynomial and that its field.
const RECURSIVE: [&str; 4] = ["pari", "field", "algebra", "application::laurent"];

/// A path from the crate's root.
type Name = Vec<String>;

/// Each module, with the paths into the crate that it names.
struct Crate(BTreeMap<Name, Vec<Name>>);

/// Words, `::` and single marks, without comments and without the inline tests at the end.
fn tokens(source: &str) -> Vec<&str> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut tokens = Vec::new();
    for line in code.lines().filter(|l| !l.trim_start().starts_with("//")) {
        let mut rest = line.trim_start();
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
            let length = match word.unwrap_or(rest.len()) {
                0 if rest.starts_with("::") => 2,
                0 => first.len_utf8(),
                length => length,
            };
            tokens.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
    }
    tokens
}

/// Reads one path or tree of paths, such as `super::a::{b, c::d}`, and returns what follows it.
fn tree<'a>(mut at: Name, mut rest: &'a [&'a str], found: &mut Vec<Name>) -> &'a [&'a str] {
    loop {
        match rest[0] {
            "{" => {
                while rest[0] != "}" && rest[1] != "}" {
                    rest = tree(at.clone(), &rest[1..], found);
                }
                return &rest[if rest[0] == "}" { 1 } else { 2 }..];
            }
            "crate" => at.clear(),
            "super" => drop(at.pop()),
            "self" => {}
            "$" => return rest,
            word => at.push(word.into()),
        }
        match rest {
            [_, "::", tail @ ..] => rest = tail,
            [_, "as", _, tail @ ..] | [_, tail @ ..] => {
                found.push(at);
                return tail;
            }
            [] => unreachable!(),
        }
    }
}

impl Crate {
    fn new(files: &[(String, String)]) -> Self {
        let name = |file: &str| -> Name {
            let parts = file.trim_end_matches(".rs").split('/');
            let parts = parts.filter(|part| !matches!(*part, "mod" | "lib" | "main"));
            parts.map(String::from).collect()
        };
        let mut modules = BTreeMap::new();
        for (file, source) in files {
            let (own, tokens, mut found) = (name(file), tokens(source), Vec::new());
            let declared = tokens.windows(2).filter(|pair| pair[0] == "mod");
            let mut starts: Vec<&str> = declared.map(|pair| pair[1]).collect();
            starts.extend(["crate", "super", "self"]);
            let mut rest = &tokens[..];
            while let [first, tail @ ..] = rest {
                rest = match tail {
                    [next, "::", ..] if !matches!(*first, "::" | "in") && starts.contains(next) => {
                        tree(own.clone(), tail, &mut found)
                    }
                    _ => tail,
                };
            }
            modules.insert(own, found);
        }
        Self(modules)
    }

    /// The crate whose root is in this folder.
    fn read(root: &str) -> Self {
        fn collect(root: &str, folder: &Path, files: &mut Vec<(String, String)>) {
            for entry in fs::read_dir(folder).unwrap() {
                let path = entry.unwrap().path();
                let name = path.strip_prefix(root).unwrap().to_str().unwrap();
                if path.is_dir() && name != "bin" && !name.ends_with("tests") {
                    collect(root, &path, files);
                } else if name.ends_with(".rs") && !name.ends_with("tests.rs") {
                    files.push((name.into(), fs::read_to_string(&path).unwrap()));
                }
            }
        }
        let mut files = Vec::new();
        collect(root, Path::new(root), &mut files);
        Self::new(&files)
    }

    /// The module that defines what a path names, through any re-exports.
    fn home(&self, path: &[String]) -> Name {
        let mut lengths = (0..=path.len()).rev();
        let length = lengths.find(|&n| self.0.contains_key(&path[..n])).unwrap();
        let (module, item) = (&path[..length], path.get(length));
        let is_export = |other: &&Name| {
            other.last() == item && other.len() > length + 1 && other.starts_with(module)
        };
        match self.0[module].iter().find(is_export) {
            Some(original) => self.home(original),
            None => module.to_vec(),
        }
    }

    fn imports(&self) -> BTreeSet<(Name, Name)> {
        let all = self.0.iter().flat_map(|(from, paths)| {
            let homes = paths.iter().map(|path| self.home(path));
            homes.map(|to| (from.clone(), to))
        });
        all.filter(|(from, to)| from != to && !from.is_empty() && !to.is_empty())
            .collect()
    }

    fn against_the_order(&self) -> Vec<String> {
        let position = |list: &str, part: &str| {
            let found = list.split_whitespace().position(|known| known == part);
            found.unwrap_or_else(|| panic!("give `{part}` its place among the layers"))
        };
        let rank = |name: &Name| {
            let part = name.get(1).filter(|_| name[0] == "solve");
            let part = part.map_or(usize::MAX, |part| position(SOLVER, part));
            (position(LAYERS, &name[0]), part)
        };
        let is_hidden = |from: &Name, to: &Name| {
            from[0] == "recheck"
                && matches!(&*to[0], "order" | "search")
                && *from != ["recheck", "hints"]
        };
        let imports = self.imports().into_iter();
        imports
            .filter(|(from, to)| rank(from) < rank(to) || is_hidden(from, to))
            .map(describe)
            .collect()
    }

    /// The imports that lie on a circle, or between two.
    fn circles(&self) -> Vec<String> {
        let mut imports = self.imports();
        let is_free = |name: &Name| {
            RECURSIVE
                .iter()
                .any(|part| name.join("::").starts_with(part))
        };
        imports.retain(|(from, _)| !is_free(from));
        loop {
            let (sources, targets): (BTreeSet<_>, BTreeSet<_>) = imports.iter().cloned().unzip();
            let before = imports.len();
            imports.retain(|(from, to)| targets.contains(from) && sources.contains(to));
            if imports.len() == before {
                return imports.into_iter().map(describe).collect();
            }
        }
    }
}

fn describe((from, to): (Name, Name)) -> String {
    format!("{} uses {}", from.join("::"), to.join("::"))
}

#[test]
fn no_layer_uses_a_later_one() {
    let faults = Crate::read("src").against_the_order();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for root in ["src", "src/bin/cycalg"] {
        let faults = Crate::read(root).circles();
        assert!(faults.is_empty(), "in {root}: {faults:#?}");
    }
}

#[test]
fn planted_faults_are_found() {
    let files = [
        ("lib.rs", "mod context;\npub use context::{Solver};"),
        ("context/mod.rs", "mod a;\npub use a::Solver;"),
        ("context/a.rs", "// crate::local::f\nuse crate::field;"),
        ("field.rs", "use crate::{\n  Solver as S,\n};"),
        ("local/mod.rs", "mod a;\nfn f() { a::g() }"),
        ("local/a.rs", "use super::{self, f};"),
        ("recheck.rs", "fn f() { g(crate::local::f()) }"),
        ("write.rs", "use crate::form::f;"),
        ("form.rs", "use crate::write::g;"),
        ("solve/mod.rs", "mod norm;\nmod paper;"),
        ("solve/norm.rs", "fn f() {}"),
        ("solve/paper/mod.rs", "use super::norm::f;"),
    ];
    let planted = Crate::new(&files.map(|(file, source)| (file.into(), source.into())));
    assert_eq!(
        planted.against_the_order(),
        [
            "field uses context::a",
            "recheck uses local",
            "solve::paper uses solve::norm",
            "write uses form"
        ]
    );
    assert_eq!(
        planted.circles(),
        [
            "form uses write",
            "local uses local::a",
            "local::a uses local",
            "write uses form"
        ]
    );
}
