//! The sweep: `iso` for random algebras over random centres, each against the algebra that
//! `construct` makes from its invariants.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::process::{self, Outcome};
use crate::{Options, Result, goals, ladders, report};

const STAGES: [&str; 3] = ["info", "construct", "iso"];
/// The share of the pairs, in percent, that must be answered within the limit.
const PERCENTILE: usize = 95;
/// How many of the slowest pairs are named.
const SLOWEST: usize = 5;
/// `--timeout` ends a run and names its step. A run that outlives it by so much is killed.
const GRACE: Duration = Duration::from_secs(5);

pub struct Pair {
    name: String,
    degree: usize,
    centre_degree: usize,
    /// The runs of the stages, up to the first that failed. Their output is not kept.
    runs: Vec<Outcome>,
}

/// Asks the pairs that the options select, for as long as the budget lasts.
pub fn measure(options: &Options) -> Result<Vec<Pair>> {
    let (start, filters) = (Instant::now(), options.folders_and_filters().1);
    let (seed, count, bound) = (options.seed, options.count, options.bound);
    let mut pairs = Vec::new();
    let lines = ladders::evaluate(&format!("printalgebras({seed}, {count}, {bound})"))?;
    for (number, line) in lines.lines().enumerate() {
        let (degree, centre_degree, text): (usize, usize, String) = serde_json::from_str(line)?;
        let name = format!("{number:03}-n{degree}-d{centre_degree}");
        if !ladders::is_selected(&name, &filters) {
            continue;
        }
        if start.elapsed().as_secs() > options.budget && !options.all {
            break;
        }
        let folder = ladders::empty_folder(&Path::new("sweep").join(&name))?;
        fs::write(folder.join("a.toml"), text)?;
        let runs = stages(folder, options)?;
        let times = runs.iter().map(|run| report::time(run, options.limit));
        eprintln!("{name:12} {}", Vec::from_iter(times).join(", "));
        pairs.push(Pair {
            name,
            degree,
            centre_degree,
            runs,
        });
    }
    Ok(pairs)
}

fn stages(folder: PathBuf, options: &Options) -> Result<Vec<Outcome>> {
    let (mut runs, mut output) = (Vec::new(), String::new());
    for stage in STAGES {
        let mut command = Command::new(&options.binary);
        command.current_dir(&folder).arg(stage);
        match stage {
            "info" => command.args(["a.toml", "--format=json"]),
            "construct" => command.args(construction(&output)?),
            _ => command.args(["a.toml", "b.toml", "--output=map.json"]),
        };
        command.arg(format!("--timeout={}", options.limit));
        let mut outcome = process::once(&mut command, 0, options.duration() + GRACE);
        let Outcome::Done(run) = &mut outcome else {
            runs.push(outcome);
            break;
        };
        output = std::mem::take(&mut run.output);
        runs.push(outcome);
    }
    Ok(runs)
}

/// The arguments of `construct` for the algebra that a result of `info` describes.
fn construction(output: &str) -> Result<Vec<String>> {
    // serde_json would round a long prime, so each is put in quotes.
    let quoted = |line: &str| match line.split_once(r#""prime": "#) {
        Some((_, prime)) => format!(r#""prime": "{}","#, prime.trim_end_matches(',')),
        None => line.to_owned(),
    };
    let info: Value = serde_json::from_str(&String::from_iter(output.lines().map(quoted)))?;
    let text = |value: &Value| value.as_str().map_or(value.to_string(), String::from);
    let mut arguments = vec![
        format!("--degree={}", info["degree"]),
        "--output=b.toml".into(),
    ];
    let field = info["question"]["inputs"][0].get("field");
    arguments.extend(field.map(|field| format!("--field={}", text(field))));
    for entry in info["invariants"].as_array().into_iter().flatten() {
        let place = match entry.get("real") {
            Some(value) => format!("real({})", text(value)),
            None => format!("({},{})", text(&entry["prime"]), text(&entry["generator"])),
        };
        arguments.push(format!("--invariant={place}={}", text(&entry["invariant"])));
    }
    Ok(arguments)
}

impl Pair {
    /// The time of a stage. It is infinite if that stage or an earlier one failed.
    fn seconds(&self, stage: usize) -> f64 {
        let run = self.runs.get(stage).and_then(Outcome::done);
        run.map_or(f64::INFINITY, |run| run.seconds)
    }

    fn is_answered(&self) -> bool {
        self.seconds(STAGES.len() - 1).is_finite()
    }
}

fn peak_bytes(pairs: &[Pair], stage: usize) -> u64 {
    let runs = pairs.iter().filter_map(|pair| pair.runs.get(stage)?.done());
    runs.map(|run| run.bytes).max().unwrap_or(0)
}

pub fn meets_goal(pairs: &[Pair]) -> bool {
    let answered = pairs.iter().filter(|pair| pair.is_answered()).count();
    100 * answered >= PERCENTILE * pairs.len()
        && (0..STAGES.len()).all(|stage| peak_bytes(pairs, stage) < goals::LARGE_BYTES)
}

/// A row for each stage, then the slowest pairs, and then each failure. There is at least one pair.
pub fn table(pairs: &[Pair]) -> String {
    let time = |seconds: f64| match seconds.is_finite() {
        true => report::seconds(seconds),
        false => "no answer".into(),
    };
    let mut text = format!(
        "| Stage | Answered | Median | {PERCENTILE}th percentile | Most MB |\n|---|--:|--:|--:|--:|\n"
    );
    for (stage, name) in STAGES.iter().enumerate() {
        let mut times = Vec::from_iter(pairs.iter().map(|pair| pair.seconds(stage)));
        times.sort_by(f64::total_cmp);
        let at = |percent: usize| time(times[(percent * times.len()).div_ceil(100) - 1]);
        text += &format!(
            "| `{name}` | {} of {} | {} | {} | {} |\n",
            times.partition_point(|seconds| seconds.is_finite()),
            times.len(),
            at(50),
            at(PERCENTILE),
            peak_bytes(pairs, stage) / 1_000_000,
        );
    }
    let last = STAGES.len() - 1;
    let (mut answered, failed): (Vec<_>, Vec<_>) = pairs.iter().partition(|p| p.is_answered());
    answered.sort_by(|a, b| b.seconds(last).total_cmp(&a.seconds(last)));
    let named = |pair: &&Pair| format!("{} ({})", pair.name, time(pair.seconds(last)));
    let slowest = Vec::from_iter(answered.iter().take(SLOWEST).map(named));
    if !slowest.is_empty() {
        text += &format!("\nThe slowest answers: {}.\n", slowest.join(", "));
    }
    if !failed.is_empty() {
        text += "\n| Failure | Stage | n | [K:Q] | Message |\n|---|---|--:|--:|---|\n";
    }
    for pair in failed {
        let why = match pair.runs.last() {
            Some(Outcome::Failed(why)) => why.replace(['|', '`'], "'"),
            _ => "killed after the limit".into(),
        };
        let (stage, n, d) = (STAGES[pair.runs.len() - 1], pair.degree, pair.centre_degree);
        text += &format!("| {} | `{stage}` | {n} | {d} | {why} |\n", pair.name);
    }
    text
}
