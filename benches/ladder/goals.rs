//! The targets of the rows of the series, as ratios to the peer or to the time limit.

use crate::peer::Peer;
use crate::process::Outcome;
use crate::schedule::Row;

const BYTES: u64 = 1_000_000_000;
/// The bound on memory for the sweep, and for the rows whose goal is a part of the limit.
pub const LARGE_BYTES: u64 = 2 * BYTES;

#[derive(Clone, Copy)]
enum Goal {
    /// At most the time limit divided by this.
    PartOfLimit(f64),
    /// At most so many times the peer's whole process.
    TimesPeer(f64),
}

/// The rows whose names start so have this goal in place of the ratio to `rnfisnorm`.
const GOALS: &[(&str, Goal)] = &[
    ("degree-17", Goal::PartOfLimit(3.0)),
    ("degree-19", Goal::PartOfLimit(1.0)),
    ("degree-23", Goal::PartOfLimit(1.0)),
    ("embed-", Goal::PartOfLimit(1.0)),
    ("info-", Goal::PartOfLimit(30.0)),
    ("symbols-", Goal::PartOfLimit(60.0)),
    ("isogeny-", Goal::TimesPeer(5.0)),
    ("noncyclic-", Goal::TimesPeer(1.0)),
    ("quaternion-", Goal::TimesPeer(1.0)),
];

/// The targets in docs/benchmark.md that an answered row misses.
pub fn missed(row: &Row, limit: f64) -> Vec<String> {
    let Some(ours) = row.answer.done() else {
        return Vec::new();
    };
    let own = GOALS.iter().find(|goal| row.case.name.starts_with(goal.0));
    let (theirs, mut bytes, mut missed) = (row.baseline.outcome(), BYTES, Vec::new());
    match own.map(|goal| goal.1) {
        Some(Goal::PartOfLimit(parts)) => {
            bytes = LARGE_BYTES;
            if ours.seconds * parts > limit {
                missed.push(format!("1/{parts} of the limit"));
            }
        }
        Some(Goal::TimesPeer(most)) => {
            let theirs = theirs.and_then(Outcome::done);
            if theirs.is_some_and(|run| ours.seconds > most * run.seconds) {
                missed.push(format!("at most {most}× the peer's whole process"));
            }
        }
        None if matches!(row.case.peer, Some(Peer::NormEquation(_))) => {
            let goal = match theirs {
                Some(Outcome::Done(run)) if run.counted() < 1.0 => Some((run.counted(), 1.0)),
                Some(Outcome::Done(run)) => Some((run.counted(), 20.0)),
                Some(Outcome::Stopped) | None => Some((limit, 6.0)),
                Some(Outcome::Failed(_)) => None,
            };
            let goal = goal.filter(|(theirs, ratio)| ours.seconds * ratio > *theirs);
            missed.extend(goal.map(|(_, ratio)| format!("a ratio of {ratio}")));
            let decision = row.decision.as_ref().and_then(Outcome::done);
            if decision.is_some_and(|run| run.seconds * 60.0 > limit) {
                missed.push("`--decide` in a sixtieth of the limit".into());
            }
        }
        None => {}
    }
    if ours.bytes >= bytes {
        missed.push(format!("under {} GB", bytes / BYTES));
    }
    missed
}
