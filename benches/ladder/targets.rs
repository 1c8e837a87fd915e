//! Speed targets, as ratios to an earlier binary or to the time that reading the input takes.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::process::{self, Outcome, Run};
use crate::{Options, Result, ladders, report};

#[derive(Clone, Copy)]
enum Goal {
    /// At least this many times as fast as the earlier binary.
    Faster(f64),
    /// The ratio to the earlier binary is only shown.
    Compared,
    /// At most this many times as long as parsing the file.
    NearParsing(f64),
}

/// A name with its call to a function in `inputs/`, its command line and its goal.
type Target = (&'static str, &'static str, &'static str, Goal);

/// The targets against each earlier release.
const RELEASES: &[(&str, &[Target])] = &[("0.1.0", AGAINST_FIRST), ("0.2.0", AGAINST_SECOND)];

#[rustfmt::skip]
const AGAINST_SECOND: &[Target] = &[
    ("degree-11", "degreepair(11)", "iso a.toml b.toml", Goal::Faster(4.0)),
    ("degree-13", "degreepair(13)", "iso a.toml b.toml", Goal::Faster(4.0)),
];

/// Parsing swells this process, which Linux counts towards its children, so those rows come last.
#[rustfmt::skip]
const AGAINST_FIRST: &[Target] = &[
    ("units-8", "matrixunits(8)", "info a.toml", Goal::Faster(20.0)),
    ("matrix-32", "matrixalgebra(32)", "split a.toml", Goal::Faster(5.0)),
    ("decide-5", "splittable(5)", "split a.toml --decide", Goal::Faster(5.0)),
    ("decide-6", "splittable(6)", "split a.toml --decide", Goal::Faster(5.0)),
    ("dense-6", "splittable(6)", "eval a.toml 1", Goal::Compared),
    ("dense-8", "splittable(8)", "eval a.toml 1", Goal::Compared),
    ("group-117", "metacyclicgroup(13, 9, 3)", "representations a.toml", Goal::Compared),
    ("group-171", "metacyclicgroup(19, 9, 7)", "representations a.toml", Goal::Faster(10.0)),
    ("group-272", "metacyclicgroup(17, 16, 13)", "representations a.toml", Goal::Compared),
    ("group-275", "metacyclicgroup(11, 25, 3)", "representations a.toml", Goal::Faster(10.0)),
    ("parse-6", "matrixunits(6)", "info a.toml", Goal::NearParsing(10.0)),
    ("parse-8", "matrixunits(8)", "info a.toml", Goal::NearParsing(10.0)),
    ("parse-10", "matrixunits(10)", "info a.toml", Goal::NearParsing(10.0)),
    ("parse-12", "matrixunits(12)", "info a.toml", Goal::NearParsing(10.0)),
];

struct Question {
    name: String,
    /// The subcommand and its arguments, which name files in `folder`.
    arguments: Vec<String>,
    folder: PathBuf,
    status: i32,
    goal: Goal,
}

pub struct Row {
    question: Question,
    ours: Outcome,
    reference: Outcome,
}

/// The targets that the options select; with `--all`, the rows of the ladders too.
fn questions(release: &str, options: &Options) -> Result<Vec<Question>> {
    let (folders, filters) = options.folders_and_filters();
    let folders: Vec<PathBuf> = folders.into_iter().map(PathBuf::from).collect();
    let mut questions = Vec::new();
    if options.all || !folders.is_empty() {
        let cases = ladders::cases(&folders, &filters)?.into_iter();
        questions.extend(
            cases
                .filter(|case| options.all || case.ladder.is_none())
                .map(|case| Question {
                    arguments: case.arguments,
                    folder: case.folder,
                    status: (!case.answer).into(),
                    name: case.name,
                    goal: Goal::Compared,
                }),
        );
    }
    let targets = RELEASES.iter().filter(|own| own.0 == release);
    for &(name, call, line, goal) in targets.flat_map(|own| own.1) {
        if ladders::is_selected(name, &filters) {
            questions.push(Question {
                name: name.into(),
                arguments: line.split(' ').map(String::from).collect(),
                folder: ladders::generate(name, call)?,
                status: 0,
                goal,
            });
        }
    }
    Ok(questions)
}

pub fn measure(earlier: &Path, release: &str, options: &Options) -> Result<Vec<Row>> {
    let limit = options.duration();
    let row = |question: Question| {
        let run = |binary: &Path| {
            let mut command = Command::new(binary);
            command
                .current_dir(&question.folder)
                .args(&question.arguments);
            process::median(|| process::once(&mut command, question.status, limit))
        };
        let ours = run(&options.binary);
        let reference = match question.goal {
            Goal::Faster(_) | Goal::Compared => run(earlier),
            Goal::NearParsing(_) => process::median(|| parse(&question.folder.join("a.toml"))),
        };
        eprintln!(
            "{:40} {}",
            question.name,
            report::time(&ours, options.limit)
        );
        Row {
            question,
            ours,
            reference,
        }
    };
    Ok(questions(release, options)?.into_iter().map(row).collect())
}

/// Reads the keys and shapes of a file, and evaluates nothing.
fn parse(file: &Path) -> Outcome {
    let start = Instant::now();
    match cycalg::format::Input::read(file) {
        Ok(_input) => Outcome::Done(Run {
            seconds: start.elapsed().as_secs_f64(),
            computation: None,
            bytes: 0,
            output: String::new(),
        }),
        Err(error) => Outcome::Failed(error.to_string()),
    }
}

impl Row {
    /// The ratio that the goal speaks of. If the earlier binary was stopped, a lower bound.
    fn ratio(&self, limit: u64) -> Option<f64> {
        let ours = self.ours.done()?.seconds;
        let reference = match &self.reference {
            Outcome::Stopped => limit as f64,
            other => other.done()?.seconds,
        };
        Some(match self.question.goal {
            Goal::Faster(_) | Goal::Compared => reference / ours,
            Goal::NearParsing(_) => ours / reference,
        })
    }

    pub fn meets_goal(&self, limit: u64) -> bool {
        self.ratio(limit)
            .is_some_and(|ratio| match self.question.goal {
                Goal::Faster(least) => ratio >= least,
                Goal::Compared => true,
                Goal::NearParsing(most) => ratio <= most,
            })
    }

    fn line(&self, limit: u64) -> String {
        let (against, unit, goal) = match self.question.goal {
            Goal::Faster(least) => ("earlier binary", "as fast", format!("≥ {least}×")),
            Goal::Compared => ("earlier binary", "as fast", report::NOTHING.into()),
            Goal::NearParsing(most) => ("parsing", "as long", format!("≤ {most}×")),
        };
        let bound = if matches!(self.reference, Outcome::Stopped) {
            "> "
        } else {
            ""
        };
        let ratio = self
            .ratio(limit)
            .map(|ratio| format!("{bound}{}× {unit}", report::rounded(ratio)));
        format!(
            "| {} | {} | {against} | {} | {} | {goal}{} |\n",
            self.question.name,
            report::time(&self.ours, limit),
            report::time(&self.reference, limit),
            ratio.as_deref().unwrap_or(report::NOTHING),
            if self.meets_goal(limit) {
                ""
            } else {
                ", missed"
            },
        )
    }
}

/// The table, and below it the cause of each failure.
pub fn table(rows: &[Row], limit: u64) -> String {
    let mut text = String::from(
        "| Case | cycalg | Against | Its time | Ratio | Target |\n|---|--:|---|--:|--:|--:|\n",
    );
    text.extend(rows.iter().map(|row| row.line(limit)));
    for row in rows {
        text.extend(report::failure("cycalg", &row.question.name, &row.ours));
        text.extend(report::failure(
            "The reference",
            &row.question.name,
            &row.reference,
        ));
    }
    text
}
