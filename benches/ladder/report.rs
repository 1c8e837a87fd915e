//! The results as Markdown.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::process::{self, Outcome};
use crate::schedule::{Baseline, Row};
use crate::{Options, ROOT, Result, goals, gp};

pub const NOTHING: &str = "–";

pub fn page() -> PathBuf {
    Path::new(ROOT).join("docs/benchmark.md")
}

/// Whether the page shows the peer of this row as stopped at this limit.
pub fn records_stop(name: &str, limit: u64) -> bool {
    let (text, stopped) = (fs::read_to_string(page()), format!("> {limit} s"));
    text.unwrap_or_default().lines().any(|line| {
        let cells = Vec::from_iter(line.split('|').map(str::trim));
        matches!(cells[..], ["", own, _, peer, ..] if own == name && peer.starts_with(&stopped))
    })
}

/// The command, the machine and the versions.
pub fn setting(options: &Options) -> Result<String> {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpuinfo
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let model = model.map_or(std::env::consts::ARCH, |(_, name)| name.trim());
    let cores = std::thread::available_parallelism()?;
    let pari = gp::output(r#"print(strjoin(version()[1..3], "."))"#)?;
    let is_own = options.binary == Path::new(env!("CARGO_BIN_EXE_cycalg")).canonicalize()?;
    let profile = match (is_own, cfg!(debug_assertions)) {
        (false, _) => "",
        (true, true) => " (debug build)",
        (true, false) => " (release build)",
    };
    let (seed, count, bound) = (options.seed, options.count, options.bound);
    let sweep = format!("--sweep --seed={seed} --count={count} --bound={bound}");
    let mut arguments = options.folders_and_filters().1;
    arguments.extend(options.sweep.then_some(sweep.as_str()));
    arguments.extend(options.orders.then_some("--orders"));
    arguments.extend(options.reuse.then_some("--reuse"));
    arguments.extend(options.against.as_ref().map(|_| "--against=BINARY"));
    arguments.extend(options.all.then_some("--all"));
    arguments.extend(options.write.then_some("--write"));
    Ok(format!(
        "Command: `cargo bench --bench ladder -- --limit={} --budget={} {}`\n\n\
         Machine: {model}, {cores} cores. cycalg {}{profile}, PARI/GP {pari}.\n",
        options.limit,
        options.budget,
        arguments.join(" "),
        process::version(&options.binary)?,
    ))
}

/// The table, and below it the cause of each failure and the targets that were missed.
pub fn table(rows: &[Row], limit: u64) -> String {
    let mut text = String::from(
        "| Case | cycalg | Peer | Ratio | cycalg MB | Peer MB | Digits | `--decide` |\n\
         |---|--:|--:|--:|--:|--:|--:|--:|\n",
    );
    for row in rows {
        text += &format!("| {} |\n", cells(row, limit).join(" | "));
    }
    for row in rows {
        let runs = [
            ("cycalg", Some(&row.answer)),
            ("`--decide`", row.decision.as_ref()),
            ("The peer", row.baseline.outcome()),
        ];
        for (program, outcome) in runs {
            text.extend(outcome.and_then(|outcome| failure(program, &row.case.name, outcome)));
        }
    }
    let mut missed = Vec::new();
    for row in rows {
        let line = |target| format!("- {}: {target}\n", row.case.name);
        missed.extend(goals::missed(row, limit as f64).into_iter().map(line));
    }
    if !missed.is_empty() {
        text += &format!("\nTargets missed:\n\n{}", missed.concat());
    }
    text
}

/// A paragraph with the cause, if the run failed.
pub fn failure(program: &str, case: &str, outcome: &Outcome) -> Option<String> {
    let Outcome::Failed(why) = outcome else {
        return None;
    };
    let why = why.replace('`', "'");
    Some(format!("\n{program} failed on {case}: `{}`\n", why.trim()))
}

fn cells(row: &Row, limit: u64) -> [String; 8] {
    let or_nothing = |cell: Option<String>| cell.unwrap_or_else(|| NOTHING.into());
    let megabytes = |outcome: &Outcome| Some(format!("{:.0}", outcome.done()?.bytes as f64 / 1e6));
    let baseline = match &row.baseline {
        Baseline::Absent => NOTHING.into(),
        Baseline::NotRun => "not run".into(),
        Baseline::Alone(outcome @ Outcome::Done(run)) if run.computation.is_none() => {
            format!("{} ‡", time(outcome, limit))
        }
        Baseline::Recorded => format!("{} §", time(&Outcome::Stopped, limit)),
        Baseline::Alone(outcome) => time(outcome, limit),
        Baseline::Shared(outcome) => format!("{} †", time(outcome, limit)),
    };
    [
        row.case.name.clone(),
        time(&row.answer, limit),
        baseline,
        or_nothing(ratio(row, limit)),
        or_nothing(megabytes(&row.answer)),
        or_nothing(row.baseline.outcome().and_then(megabytes)),
        or_nothing(row.answer.done().and_then(|run| digits(&run.output))),
        or_nothing(row.decision.as_ref().map(|run| time(run, limit))),
    ]
}

pub fn time(outcome: &Outcome, limit: u64) -> String {
    match outcome {
        Outcome::Done(run) => seconds(run.counted()),
        Outcome::Stopped => format!("> {limit} s"),
        Outcome::Failed(_) => "failed".into(),
    }
}

pub fn seconds(seconds: f64) -> String {
    match seconds {
        ..1.0 => format!("{} ms", rounded(seconds * 1e3)),
        _ => format!("{} s", rounded(seconds)),
    }
}

/// The leading digits of a number, with zeros for the rest.
fn leading(x: f64, digits: i32) -> f64 {
    let unit = 10f64.powi((x.log10().floor() as i32 + 1 - digits).max(0));
    (x / unit).floor() * unit
}

/// With two significant digits, which is all that one run measures.
pub fn rounded(x: f64) -> String {
    let x = if x < 100.0 { x } else { leading(x, 2) };
    let decimals = usize::from(x < 10.0) + usize::from(x < 1.0);
    format!("{x:.decimals$}")
}

fn ratio(row: &Row, limit: u64) -> Option<String> {
    let ours = row.answer.done()?.seconds;
    match row.baseline.outcome()? {
        Outcome::Done(run) => Some(format!("{}×", rounded(run.counted() / ours))),
        Outcome::Stopped => Some(format!("> {}×", leading(limit as f64 / ours, 1))),
        Outcome::Failed(_) => None,
    }
}

/// The length of the longest integer in what a result has found.
fn digits(output: &str) -> Option<String> {
    let result: Value = serde_json::from_str(output).ok()?;
    let answer = match result["map"].as_array() {
        Some(map) => map.iter().map(|entry| entry["image"].to_string()).collect(),
        None => {
            let keys = [
                "solution",
                "element",
                "generator",
                "factors",
                "basis",
                "module",
            ];
            keys.iter().find_map(|key| result.get(key))?.to_string()
        }
    };
    let longest = answer
        .split(|c: char| !c.is_ascii_digit())
        .map(str::len)
        .max()?;
    Some(longest.to_string())
}

/// Replaces the section of the page that is marked with this name.
pub fn rewrite(name: &str, section: &str) -> Result<()> {
    let page = &page();
    let (begin, end) = (
        format!("<!-- begin {name} -->"),
        format!("<!-- end {name} -->"),
    );
    let text = fs::read_to_string(page)?;
    let missing = || format!("{} lacks {begin} and {end}", page.display());
    let (before, rest) = text.split_once(&begin).ok_or_else(missing)?;
    let (_, after) = rest.split_once(&end).ok_or_else(missing)?;
    Ok(fs::write(
        page,
        format!("{before}{begin}\n\n{section}\n{end}{after}"),
    )?)
}
