//! Follows a computation: remembers how far it has come, and shows that on stderr.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use cycalg::command::Command;
use cycalg::json::Map;
use cycalg::{Event, Observer};

use crate::reached::{Part, Reached, Step};
use crate::{output, stderr};

/// The step before the solver's first.
pub const CHECKING: &str = "evaluating and checking the input";

/// The status line must not wrap, or it could not be erased.
const WIDTH: usize = 79;
const ERASE_LINE: &str = "\r\x1b[K";

/// The progress of one question. Its clones share their state.
#[derive(Clone, Default)]
pub struct Progress {
    reached: Arc<Mutex<Reached>>,
    pub line: Arc<StatusLine>,
}

impl Progress {
    pub fn new(line: StatusLine) -> Self {
        Self {
            reached: Arc::default(),
            line: Arc::new(line),
        }
    }

    pub fn observer(&self, command: &str, explains: bool) -> impl Observer + use<> {
        Recorder {
            progress: self.clone(),
            has_verdict: Command::find(command).is_some_and(|own| own.has_verdict),
            explains,
        }
    }

    fn lock(&self) -> MutexGuard<'_, Reached> {
        self.reached.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Announces a step that the library does not report.
    pub fn begin(&self, name: &str) {
        self.lock().step = Some(Step {
            name: name.to_owned(),
            field_degree: None,
        });
    }

    pub fn reached(&self) -> Reached {
        self.lock().clone()
    }

    /// Shows nothing before the first step, when the user may still be typing the input.
    pub fn show(&self, elapsed: Duration) {
        if let Some(text) = status(&self.reached(), elapsed) {
            self.line.show(&text);
        }
    }
}

fn status(reached: &Reached, elapsed: Duration) -> Option<String> {
    let known = if reached.verdict == Some(true) {
        "yes; "
    } else {
        ""
    };
    let Step { name, field_degree } = reached.current()?;
    let field = field_degree.map_or(String::new(), |n| format!("field of degree {n}: "));
    Some(format!("[{}] {known}{field}{name}", clock(elapsed)))
}

struct Recorder {
    progress: Progress,
    has_verdict: bool,
    explains: bool,
}

impl Observer for Recorder {
    fn notify(&self, event: &Event) -> ControlFlow<()> {
        match event {
            Event::Step {
                name, field_degree, ..
            } => {
                let (name, field_degree) = (name.clone(), Some(*field_degree));
                self.progress.lock().step = Some(Step { name, field_degree });
            }
            Event::Factoring(n) => self.progress.lock().factoring.push(n.clone()),
            Event::Factored(n) => self.progress.lock().factoring.retain(|other| other != n),
            Event::Verdict(answer) if self.has_verdict => {
                self.progress.lock().verdict = Some(*answer)
            }
            Event::Explanation { title, values, .. } => {
                let lines = values
                    .iter()
                    .map(|(name, value)| format!("  {name} = {}\n", value.replace('\n', "\n    ")));
                let text = format!("{title}\n{}", lines.collect::<String>());
                self.progress.line.print_above(&text);
            }
            Event::Finished { text, json, .. } => {
                let (text, json) = (text.clone(), json.clone());
                self.progress
                    .lock()
                    .finished
                    .push(Part { text, json }.into());
            }
            _ => {}
        }
        ControlFlow::Continue(())
    }

    fn wants_explanations(&self) -> bool {
        self.explains
    }

    fn wants_finished_parts(&self) -> bool {
        true
    }
}

/// A line at the bottom of a terminal that is rewritten in place. The default one is never shown.
#[derive(Default)]
pub struct StatusLine {
    enabled: bool,
    /// Whether all text goes to stdout instead, for the Python package to show.
    relayed: bool,
    visible: AtomicBool,
}

impl StatusLine {
    pub fn new(quiet: bool) -> Self {
        let capable = std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        Self {
            enabled: !quiet && capable && io::stderr().is_terminal(),
            ..Self::default()
        }
    }

    /// Its owner redraws it, so it does not count as enabled.
    pub fn relayed() -> Self {
        Self {
            relayed: true,
            ..Self::default()
        }
    }

    pub fn is_enabled(&self) -> bool {
        self.enabled
    }

    pub fn show(&self, text: &str) {
        if self.relayed {
            output::relay(&Map::from_iter([("progress", text.into())]));
        } else if self.enabled {
            let _stderr = io::stderr().lock();
            self.visible.store(true, Ordering::Relaxed);
            stderr::note(format_args!("{ERASE_LINE}{text:.WIDTH$}"));
        }
    }

    pub fn clear(&self) {
        if self.visible.swap(false, Ordering::Relaxed) {
            stderr::note(ERASE_LINE);
        }
    }

    /// Writes lasting text to stderr.
    pub fn print_above(&self, text: &str) {
        if self.relayed {
            return output::relay(&Map::from_iter([("note", text.into())]));
        }
        let _stderr = io::stderr().lock();
        self.clear();
        stderr::note(text);
    }
}

fn clock(elapsed: Duration) -> String {
    match elapsed.as_secs() {
        0..60 => format!("{:.1} s", elapsed.as_secs_f64()),
        s => format!("{}:{:02}:{:02}", s / 3600, s / 60 % 60, s % 60),
    }
}

#[cfg(test)]
mod tests {
    use cycalg::json::Value;

    use super::*;
    use crate::failure::{Failure, Outcome};

    fn stopped_after_a_verdict(command: &str) -> Failure {
        let progress = Progress::default();
        let observer = progress.observer(command, false);
        assert!(observer.notify(&Event::Verdict(true)).is_continue());
        Failure::new(Outcome::Timeout, "too late").after(progress.reached())
    }

    #[test]
    fn a_number_is_named_while_it_is_factored() {
        let (progress, n) = (
            Progress::default(),
            cycalg::BigInt::from(10).pow(12_344) + 7u32,
        );
        let observer = progress.observer("iso", false);
        let after = |event: Event| {
            assert!(observer.notify(&event).is_continue());
            status(&progress.reached(), Duration::from_secs(360_000)).unwrap()
        };
        progress.begin(CHECKING);
        let before = after(Event::Verdict(true));
        let line = after(Event::Factoring(n.clone()));
        assert!(line.ends_with("yes; factoring 10000000...00000007 (12345 digits); see --primes"));
        assert!(line.len() <= WIDTH);
        assert_eq!(after(Event::Factored(n)), before);
    }

    #[test]
    fn only_the_commands_own_verdict_is_reported() {
        let own = stopped_after_a_verdict("iso");
        assert_eq!(own.to_json().get("verdict"), Some(&Value::Bool(true)));
        assert!(own.to_string().contains("verdict: yes"));
        let other = stopped_after_a_verdict("automorphisms");
        assert_eq!(other.to_json().get("verdict"), Some(&Value::Null));
    }
}
