//! Answers one question from the command line.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use cycalg::Solver;
use cycalg::format::{self, Format, Input, Question, Report};
use serde_json::Value;

use crate::arguments::{AskOptions, Request};
use crate::failure::{Failure, Outcome};
use crate::output::{self, Destination, cannot_read};
use crate::progress::{Progress, StatusLine};
use crate::watchdog::supervise;

/// The size of a stored result or of a line of a batch.
pub const MAX_JSON_BYTES: u64 = 256 << 20;

pub fn run(request: &Request, options: &AskOptions) -> Result<Outcome, Failure> {
    let format = options.format(&request.command)?;
    let destination = Destination::new(options.output.as_deref())?;
    let files = || request.inputs.iter().chain(&request.stored_result);
    files().try_for_each(|file| destination.spare(file.as_ref()))?;
    if files().filter(|file| *file == "-").count() > 1 {
        return Err(Failure::bad_input("only one input can be `-`, for stdin"));
    }

    let progress = Progress::new(StatusLine::new(options.quiet), options.explain);
    let solver = options.solving.solver().observer(progress.clone());
    let complain = |failure: &Failure| complain(failure, format);
    let result = supervise(&options.limits, &progress, complain, || {
        let report = answer(request, &solver)?;
        Ok((report.status(), report.write(format)?))
    });
    match result {
        Ok((status, text)) => {
            destination.write(&format!("{}\n", text.trim_end_matches('\n')))?;
            Ok(status.into())
        }
        Err(failure) => {
            complain(&failure);
            Ok(failure.outcome())
        }
    }
}

/// Reads the files of a request and makes the library call.
fn answer(request: &Request, solver: &Solver) -> Result<Report, Failure> {
    let stored = request.stored_result.as_deref();
    if let ("verify", Some(path)) = (request.command.as_str(), stored) {
        let name = if path == "-" { "<stdin>" } else { path };
        return Ok(format::verify(name, &read_bytes(path)?, solver)?);
    }
    let map = stored.map(read_text).transpose()?;
    let inputs = request
        .inputs
        .iter()
        .map(|input| Input::from_argument(input));
    let arguments = request.arguments.iter();
    let mut arguments: Vec<_> = arguments.map(|(key, value)| (*key, &**value)).collect();
    arguments.extend(map.as_deref().map(|map| ("map", map)));
    let inputs = inputs.collect::<Result<_, _>>()?;
    Ok(Question::new(&request.command, inputs, &arguments)?.answer(solver)?)
}

fn complain(failure: &Failure, format: Format) {
    failure.print();
    let json = Value::Object(failure.to_json());
    let text = match format {
        _ if failure.outcome() == Outcome::BadInput => return,
        Format::Json => format!("{json:#}\n"),
        Format::JsonLine => format!("{json}\n"),
        _ => return,
    };
    output::print(text.as_bytes()).ok();
}

fn read_bytes(path: &str) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let mut fill = |source: &mut dyn Read| source.take(MAX_JSON_BYTES + 1).read_to_end(&mut bytes);
    let too_large = format!(
        "it is larger than the limit of {} MiB",
        MAX_JSON_BYTES >> 20
    );
    let read = match path {
        "-" => fill(&mut io::stdin()),
        _ => File::open(path).and_then(|mut file| match file.metadata()?.len() {
            0..=MAX_JSON_BYTES => fill(&mut file),
            _ => Err(io::Error::other(too_large.as_str())),
        }),
    };
    match read {
        Ok(length) if length as u64 <= MAX_JSON_BYTES => Ok(bytes),
        Ok(_) => Err(cannot_read(Path::new(path), too_large)),
        Err(error) => Err(cannot_read(Path::new(path), error)),
    }
}

pub fn read_text(path: &str) -> Result<String, Failure> {
    String::from_utf8(read_bytes(path)?)
        .map_err(|_| cannot_read(Path::new(path), "it is not UTF-8 text"))
}
