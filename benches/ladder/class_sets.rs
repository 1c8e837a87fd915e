//! How the time and the memory of `classes` grow with the class number.

use std::process::Command;

use serde_json::Value;

use crate::process::{self, Outcome};
use crate::{Options, Result, report};

/// Primes p for which (−1, −p) ramifies at p. The first shows the cost of a process that has nothing
/// to do, and the second is the one that the others are compared with.
const PRIMES: [u64; 4] = [11, 10_007, 100_003, 1_000_003];
/// The cost of a class may grow by this factor.
const GROWTH: f64 = 2.0;
const BYTES: u64 = 1_000_000_000;

/// The table, and whether it meets the targets.
pub fn measure(options: &Options) -> Result<(String, bool)> {
    let mut text = String::from(
        "| Prime | Classes | Time | MB | Time for a class, over that at 10007 | The same for memory |\n\
         |--:|--:|--:|--:|--:|--:|\n",
    );
    let (mut idle, mut first, mut is_met) = (None, None, true);
    for p in PRIMES {
        let mut command = Command::new(&options.binary);
        let algebra = format!("(-1,-{p})");
        command.args([
            "classes",
            &algebra,
            "--neighbours=2",
            "--format=json",
            "--threads=1",
        ]);
        let outcome = process::median(|| process::once(&mut command, 0, options.duration()));
        let Outcome::Done(run) = &outcome else {
            return Err(format!("no class set was found for {p}").into());
        };
        let result: Value = serde_json::from_str(&run.output)?;
        let classes = result["class_number"].as_u64().ok_or("no class number")?;
        let costs = [run.seconds, run.bytes as f64];
        let mut ratios = [report::NOTHING; 2].map(String::from);
        if let Some::<[f64; 2]>(idle) = idle {
            let each = [0, 1].map(|i| (costs[i] - idle[i]) / classes as f64);
            let first = *first.get_or_insert(each);
            is_met &= run.bytes < BYTES && (0..2).all(|i| each[i] <= GROWTH * first[i]);
            ratios = [0, 1].map(|i| format!("{:.2}", each[i] / first[i]));
        }
        idle.get_or_insert(costs);
        text += &format!(
            "| {p} | {classes} | {} | {} | {} |\n",
            report::time(&outcome, options.limit),
            run.bytes / 1_000_000,
            ratios.join(" | "),
        );
    }
    Ok((text, is_met))
}
