//! The order of the runs: everything quick alone, then the long runs of peers two at a time.

use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant};

use crate::case::Case;
use crate::process::{self, Outcome};
use crate::{Options, report};

/// A run of a peer that takes longer is put off, with the higher rungs of its ladder.
const QUICK: Duration = Duration::from_secs(3);

pub enum Baseline {
    /// The question has no peer.
    Absent,
    NotRun,
    Alone(Outcome),
    /// Another peer may have run at the same time.
    Shared(Outcome),
    /// The manual's table has the peer as stopped at this limit, and it was not run again.
    Recorded,
}

impl Baseline {
    pub fn outcome(&self) -> Option<&Outcome> {
        match self {
            Self::Alone(outcome) | Self::Shared(outcome) => Some(outcome),
            Self::Recorded => Some(&Outcome::Stopped),
            Self::Absent | Self::NotRun => None,
        }
    }

    fn is_stopped(&self) -> bool {
        matches!(self.outcome(), Some(Outcome::Stopped))
    }
}

pub struct Row {
    pub case: Case,
    pub answer: Outcome,
    pub decision: Option<Outcome>,
    pub baseline: Baseline,
}

impl Row {
    pub fn is_answered(&self) -> bool {
        let mut runs = std::iter::once(&self.answer).chain(&self.decision);
        runs.all(|run| run.done().is_some())
    }

    fn shares_ladder(&self, other: &Self) -> bool {
        matches!((self.case.ladder, other.case.ladder), (Some(a), Some(b)) if a.0 == b.0)
    }
}

pub fn measure(cases: Vec<Case>, options: &Options, start: Instant) -> Vec<Row> {
    let limit = options.duration();
    let mut rows: Vec<Row> = Vec::new();
    for case in cases {
        let mut row = product(case, options);
        if options.reuse && report::records_stop(&row.case.name, options.limit) {
            row.baseline = Baseline::Recorded;
        }
        let is_slow =
            |lower: &Row| matches!(lower.baseline, Baseline::NotRun) || lower.baseline.is_stopped();
        // The peer follows at once, since the speed of a shared machine drifts.
        if !rows
            .last()
            .is_some_and(|lower| lower.shares_ladder(&row) && is_slow(lower))
        {
            quick_baseline(&mut row, limit);
        }
        rows.push(row);
    }
    // The user's own folders are the last to be left out when the budget runs short.
    let mut ladders: Vec<_> = rows.chunk_by_mut(Row::shares_ladder).collect();
    ladders.sort_by_key(|ladder| ladder[0].case.ladder.is_some());
    let queue = Mutex::new(ladders.into_iter());
    let next = || queue.lock().expect("no worker panics").next();
    let workers = thread::available_parallelism().map_or(1, |cores| cores.get().min(2));
    thread::scope(|scope| {
        for _ in 0..workers {
            scope.spawn(|| {
                while let Some(ladder) = next() {
                    long_baselines(ladder, options, start);
                }
            });
        }
    });
    rows
}

fn product(case: Case, options: &Options) -> Row {
    let (answer, decision) = (case.run(options), case.decide(options));
    announce("cycalg", &case, &answer, options.duration());
    let baseline = case
        .peer
        .as_ref()
        .map_or(Baseline::Absent, |_| Baseline::NotRun);
    Row {
        case,
        answer,
        decision,
        baseline,
    }
}

fn quick_baseline(row: &mut Row, limit: Duration) {
    let (Baseline::NotRun, Some(peer)) = (&row.baseline, &row.case.peer) else {
        return;
    };
    let outcome = process::median(|| peer.run(row.case.answer, limit.min(QUICK)));
    if !matches!(outcome, Outcome::Stopped) || limit <= QUICK {
        announce("peer", &row.case, &outcome, limit);
        row.baseline = Baseline::Alone(outcome);
    }
}

fn long_baselines(ladder: &mut [Row], options: &Options, start: Instant) {
    let limit = options.duration();
    let mut stopped = false;
    for row in ladder {
        let late = start.elapsed() + limit > Duration::from_secs(options.budget);
        if (stopped || late) && !options.all {
            return;
        }
        if let (Baseline::NotRun, Some(peer)) = (&row.baseline, &row.case.peer) {
            let outcome = process::median(|| peer.run(row.case.answer, limit));
            announce("peer", &row.case, &outcome, limit);
            row.baseline = Baseline::Shared(outcome);
        }
        stopped = row.baseline.is_stopped();
    }
}

fn announce(program: &str, case: &Case, outcome: &Outcome, limit: Duration) {
    eprintln!(
        "{program:6} {:40} {}",
        case.name,
        report::time(outcome, limit.as_secs())
    );
}
