//! `cycalg serve`: the worker process of the Python package, which ships with this program.
//!
//! A request is a JSON object on one line of stdin: a `task`, its `text`, the `directory` of its
//! paths, and `options` as on the command line. Each line of stdout is an object too: any number
//! with `progress` or `note`, and then the reply, with `status`, `stays` and `json`.

use std::sync::Mutex;
use std::time::Instant;
use std::{env, thread};

use clap::Parser;
use cycalg::format::{self, Format, Input, Question, Report};
use cycalg::json::{self, Map, Value};
use cycalg::{Solver, pari};

use super::lock;
use super::question::{self, no_stream};
use super::worker::{GROWTH_BYTES, lines_until_orphaned};
use crate::arguments::AskOptions;
use crate::failure::{Failure, Outcome};
use crate::input::read_text;
use crate::output::{self, Destination};
use crate::progress::{CHECKING, Progress, StatusLine};
use crate::watchdog::{REDRAW, resident_bytes, supervise};

#[derive(Parser)]
#[command(no_binary_name = true)]
struct Options {
    #[command(flatten)]
    own: AskOptions,
}

type Reply = (Outcome, Map);

/// The question in hand, and when it began. One thread reports on all questions, since starting a
/// thread costs as much as a small question does.
static CURRENT: Mutex<Option<(Progress, Instant)>> = Mutex::new(None);

fn report_progress() {
    loop {
        thread::sleep(REDRAW);
        if let Some((progress, start)) = &*lock(&CURRENT)
            && start.elapsed() >= REDRAW
        {
            progress.show(start.elapsed());
        }
    }
}

pub fn run() -> Result<Outcome, Failure> {
    let questions = lines_until_orphaned();
    thread::Builder::new().spawn(report_progress).ok();
    let roomy = resident_bytes().unwrap_or(0) + GROWTH_BYTES;
    let (stack_limit, mut last_options) = (pari::stack_limit(), None);
    for line in questions {
        let reply = respond(&line, &mut last_options).unwrap_or_else(|failure| stopped(&failure));
        *lock(&CURRENT) = None;
        pari::set_stack_limit(stack_limit);
        let sound = !matches!(reply.0, Outcome::Failed | Outcome::Memory);
        send(reply, sound && resident_bytes() <= Some(roomy));
    }
    Ok(Outcome::Yes)
}

fn respond(line: &str, last_options: &mut Option<(Value, AskOptions)>) -> Result<Reply, Failure> {
    let request = json::parse(line).map_err(Failure::bad_input)?;
    let (Some(task), Some(text)) = (request["task"].as_str(), request["text"].as_str()) else {
        return Err(Failure::bad_input("a request needs a `task` and a `text`"));
    };
    if let Some(directory) = request["directory"].as_str() {
        env::set_current_dir(directory)
            .map_err(|error| Failure::bad_input(format!("cannot enter {directory}: {error}")))?;
    }
    let words = &request["options"];
    let (_, options) = match last_options.take().filter(|(known, _)| known == words) {
        Some(same) => last_options.insert(same),
        None => last_options.insert((words.clone(), parse_options(words)?)),
    };
    let progress = Progress::new(StatusLine::relayed());
    *lock(&CURRENT) = Some((progress.clone(), Instant::now()));
    let last_words = |failure: &Failure| send(stopped(failure), false);
    supervise(&options.limits, &progress, last_words, || {
        progress.begin(CHECKING);
        perform(task, text, options, &progress)
    })
}

fn parse_options(words: &Value) -> Result<AskOptions, Failure> {
    let words = words.as_array().into_iter().flatten();
    let parsed = Options::try_parse_from(words.filter_map(Value::as_str));
    parsed.map(|options| options.own).map_err(|error| {
        let message = error.to_string();
        let cause = message.lines().next().unwrap_or_default();
        Failure::bad_input(cause.trim_start_matches("error: "))
    })
}

fn perform(
    task: &str,
    text: &str,
    options: &AskOptions,
    progress: &Progress,
) -> Result<Reply, Failure> {
    let solver = |command: &str| -> Solver {
        let observer = progress.observer(command, options.explain);
        options.solving.solver().observer(observer)
    };
    let destination = Destination::new(options.output.as_deref())?;
    if options.output.is_some() && !matches!(destination, Destination::File(_)) {
        return Err(Failure::bad_input("a worker writes only to regular files"));
    }
    let verified = |name: &str, stored: &str| -> Result<_, Failure> {
        let form = options.format("verify")?;
        Ok((
            form,
            format::verify(name, stored.as_bytes(), &solver("verify"))?,
        ))
    };
    let (form, report) = match task {
        "ask" => {
            let (question, command, method) = question::load(text)?;
            let form = options.format(&command)?;
            (form, question.answer(&solver(&command).method(method))?)
        }
        "question" => return Ok(plain(Outcome::Yes, question::load(text)?.0.to_json())),
        "verify" => verified("<result>", text)?,
        "verify-file" => verified(text, &read_text(no_stream(text)?)?)?,
        "parse" => return keys(Input::from_reader("<text>", text.as_bytes())?),
        "generators" => {
            let algebra = Input::from_json("algebra", text)?.any_algebra()?;
            let names: Value = algebra.generator_names().into_iter().collect();
            return Ok(plain(Outcome::Yes, names.to_string()));
        }
        _ => return Err(Failure::bad_input(format!("unknown task `{task}`"))),
    };
    progress.begin("writing the result");
    if options.output.is_some() {
        destination.write(&report.write(form)?)?;
    }
    written(&report)
}

/// The result in each form that Python shows, so that it can be pickled and needs no worker again.
fn written(report: &Report) -> Result<Reply, Failure> {
    let (outcome, mut reply) = plain(report.status().into(), report.write(Format::Json)?);
    reply.insert("text", report.write(Format::Text)?);
    reply.insert("latex", report.write(Format::Latex)?);
    if let Ok(graph) = report.write(Format::Dot) {
        reply.insert("dot", graph);
    }
    Ok((outcome, reply))
}

/// A question whose one input has the keys that results store.
fn keys(input: Input) -> Result<Reply, Failure> {
    let question = Question::new("info", vec![input], &[])?;
    Ok(plain(Outcome::Yes, question.to_json()))
}

fn stopped(failure: &Failure) -> Reply {
    plain(failure.outcome(), failure.to_json().to_string())
}

fn plain(outcome: Outcome, json: String) -> Reply {
    (outcome, Map::from_iter([("json", json.into())]))
}

fn send((outcome, mut reply): Reply, stays: bool) {
    reply.insert("status", outcome.name());
    reply.insert("stays", stays);
    output::relay(&reply);
}
