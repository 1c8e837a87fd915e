//! Runs GP on one thread, with a bounded stack.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::process::Command;
use std::time::Duration;

use crate::ROOT;
use crate::process::{self, Outcome, TIMED};

const DEFAULTS: [&str; 4] = [
    "nbthreads=1",
    "parisize=64M",
    "parisizemax=2G",
    "debugmem=0",
];

/// Runs one line of GP in the repository's root. A GP error is a failure.
pub fn run(line: &str, limit: Duration) -> Outcome {
    let mut command = Command::new("gp");
    command.current_dir(ROOT).args(["-q", "-f"]);
    command.args(DEFAULTS.iter().flat_map(|default| ["-D", default]));
    match script(line) {
        Ok(file) => process::once(command.stdin(file), 0, limit),
        Err(error) => Outcome::Failed(error.to_string()),
    }
}

/// After an error GP skips the rest of the line, and goes on with the next.
fn script(line: &str) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    writeln!(file, "{line}; quit(0)\nquit(1)")?;
    file.rewind()?;
    Ok(file)
}

/// Evaluates an expression after reading gp/baseline.gp and running `setup`, and prints the
/// microseconds that it alone took. With `needs_yes`, the value 0 is a failure.
pub fn baseline(setup: &str, call: &str, needs_yes: bool, limit: Duration) -> Outcome {
    // A stack overflow is caught, so that the report names it and not the calls that led to it.
    let answer = format!("iferr({call}, e, warning(errname(e)); quit(1))");
    let is_wrong = format!("{answer} === 0 && {}", u8::from(needs_yes));
    let line = format!(
        r#"read("gp/baseline.gp"); {setup} my(started = getwalltime()); if ({is_wrong}, warning("the answer is no"); quit(1)); print("\n{TIMED}", 1000 * (getwalltime() - started))"#
    );
    run(&line, limit)
}

/// What a line of set-up prints.
pub fn output(line: &str) -> crate::Result<String> {
    match run(line, Duration::from_secs(60)) {
        Outcome::Done(run) => Ok(run.output.trim().to_owned()),
        Outcome::Stopped => Err(format!("GP did not finish {line}").into()),
        Outcome::Failed(why) => Err(format!("GP failed on {line}: {why}").into()),
    }
}
