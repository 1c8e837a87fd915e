//! Times whole processes.

use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use wait4::Wait4;

/// A peer ends its output with these words and the time of its computation.
pub const TIMED: &str = "microseconds: ";

/// A process that ended with the expected status.
pub struct Run {
    /// Wall time.
    pub seconds: f64,
    /// For a peer, the wall time of its computation alone, if that is the one to compare.
    pub computation: Option<f64>,
    /// Peak resident memory.
    pub bytes: u64,
    pub output: String,
}

impl Run {
    /// The time that is shown.
    pub fn counted(&self) -> f64 {
        self.computation.unwrap_or(self.seconds)
    }
}

pub enum Outcome {
    Done(Run),
    /// Killed at the limit.
    Stopped,
    Failed(String),
}

impl Outcome {
    pub fn done(&self) -> Option<&Run> {
        match self {
            Self::Done(run) => Some(run),
            _ => None,
        }
    }
}

/// The run of median time among 21, 7, 3 or 1, by the time of the first. One bad run is the outcome.
pub fn median(mut run: impl FnMut() -> Outcome) -> Outcome {
    let mut runs: Vec<Run> = Vec::new();
    let wanted = |runs: &[Run]| match runs.first().map(|run| (run.seconds, run.counted())) {
        Some((..0.04, _)) => 21,
        Some((..0.2, _)) => 7,
        Some((_, ..1.0)) => 3,
        _ => 1,
    };
    while runs.len() < wanted(&runs) {
        match run() {
            Outcome::Done(run) => runs.push(run),
            other => return other,
        }
    }
    runs.sort_by(|a, b| a.counted().total_cmp(&b.counted()));
    Outcome::Done(runs.swap_remove(runs.len() / 2))
}

pub fn once(command: &mut Command, status: i32, limit: Duration) -> Outcome {
    watch(command, status, limit).unwrap_or_else(|error| {
        Outcome::Failed(format!(
            "cannot run {}: {error}",
            command.get_program().display()
        ))
    })
}

/// The release that a binary of cycalg names as its own.
pub fn version(binary: &Path) -> crate::Result<String> {
    let output = Command::new(binary).arg("--version").output();
    let output = output.map_err(|error| format!("{}: {error}", binary.display()))?;
    let text = String::from_utf8(output.stdout)?;
    Ok(text.split_whitespace().nth(1).unwrap_or_default().into())
}

fn watch(command: &mut Command, status: i32, limit: Duration) -> io::Result<Outcome> {
    let mut errors = tempfile::tempfile()?;
    command.stdout(Stdio::piped()).stderr(errors.try_clone()?);
    let start = Instant::now();
    let mut child = command.spawn()?;
    // The pipe closes when the process ends, so this waits with a limit and without polling.
    let stdout = child.stdout.take().expect("stdout is piped");
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(io::read_to_string(stdout)));
    let output = receiver.recv_timeout(limit);
    if output.is_err() {
        child.kill()?;
    }
    let end = child.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    let Ok(output) = output else {
        return Ok(Outcome::Stopped);
    };
    if end.status.code() == Some(status) {
        let (bytes, output) = (end.rusage.maxrss, output?);
        return Ok(Outcome::Done(Run {
            seconds,
            computation: None,
            bytes,
            output,
        }));
    }
    let mut message = String::new();
    errors.rewind()?;
    errors.read_to_string(&mut message)?;
    let words: Vec<&str> = message.split_whitespace().take(40).collect();
    Ok(Outcome::Failed(format!(
        "{} ({})",
        words.join(" "),
        end.status
    )))
}
