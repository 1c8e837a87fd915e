//! The options that several commands share, and those of `batch`.
//!
//! The structs carry plain comments, since clap would take a doc comment for the command's help.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum, ValueHint};
use cycalg::command::Command;
use cycalg::command::parameter::DECIDE;
use cycalg::format::Format;
use cycalg::{BigInt, Method, Solver};

use super::quantity::{self, Quantity};
use crate::failure::Failure;

pub(super) const BATCH_EPILOGUE: &str = r#"Each line is a question, with the options of its command as keys:
  {"id": "first", "command": "iso", "inputs": ["(-1,-1)", "b.toml"], "decide": true}

Examples:
  cycalg batch questions.jsonl --jobs=4 --timeout=10m --memory=2G --output=results.jsonl
  parallel cycalg batch questions.jsonl --shard={}/8 --output=part-{}.jsonl ::: {1..8}

Exit status: 0 if every line has an answer, be it yes or no; 2 if a line is bad; otherwise 3."#;

#[derive(Args)]
pub struct AskOptions {
    /// The form of the result [default: by the extension of --output, or text]
    #[arg(long, ignore_case = true, help_heading = "Output")]
    format: Option<FormatName>,
    /// Write the result to a file, which is whole or absent
    #[arg(long, short, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Show each step with its values, on stderr
    #[arg(long, help_heading = "Output")]
    pub explain: bool,
    /// Show no progress on a terminal
    #[arg(long, help_heading = "Output")]
    pub quiet: bool,
    #[command(flatten)]
    pub solving: Solving,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum FormatName {
    Text,
    Json,
    Jsonl,
    Gp,
    #[value(alias = "tex")]
    Latex,
    Toml,
    #[value(alias = "g")]
    Gap,
    #[value(alias = "gv")]
    Dot,
}

impl AskOptions {
    pub fn format(&self, command: &str) -> Result<Format, Failure> {
        let by_extension =
            || FormatName::from_str(self.output.as_ref()?.extension()?.to_str()?, true).ok();
        let declared = |format, what| {
            if Command::find(command).is_some_and(|own| own.formats.contains(&format)) {
                return Ok(format);
            }
            let others = Command::writing(format);
            let verb = if others.contains(' ') {
                "write"
            } else {
                "writes"
            };
            let message = format!("only {others} {verb} {what}: choose another --format");
            Err(Failure::bad_input(message))
        };
        match self.format.or_else(by_extension) {
            None | Some(FormatName::Text) => Ok(Format::Text),
            Some(FormatName::Json) => Ok(Format::Json),
            Some(FormatName::Jsonl) => Ok(Format::JsonLine),
            Some(FormatName::Gp) => Ok(Format::Gp),
            Some(FormatName::Latex) => Ok(Format::Latex),
            Some(FormatName::Gap) => declared(Format::Gap, "for GAP"),
            Some(FormatName::Dot) => declared(Format::Dot, "a graph"),
            Some(FormatName::Toml) => declared(Format::Toml, "TOML"),
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Solving")]
pub struct Solving {
    /// `auto` decides by local invariants and builds by the cheapest route; `paper` follows Hanke's paper
    #[arg(long, default_value = "auto", ignore_case = true)]
    pub method: MethodName,
    /// Skip the reduction that makes answers small
    #[arg(long)]
    pub no_reduce: bool,
    /// How many norm equations to solve at once; 0 is one for each processor
    #[arg(long, value_name = "N")]
    pub threads: Option<usize>,
    /// Known prime factors, tried before any integer is factored
    #[arg(long, value_name = "P,Q,...", value_delimiter = ',', value_parser = quantity::factor)]
    primes: Vec<BigInt>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MethodName {
    Auto,
    Paper,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Paper => Self::Paper,
        }
    }
}

impl Solving {
    pub fn solver(&self) -> Solver {
        Solver::new()
            .method(self.method.into())
            .reduce(!self.no_reduce)
            .threads(self.threads.unwrap_or(0))
            .known_primes(self.primes.iter().cloned())
    }
}

#[derive(Args)]
#[command(next_help_heading = "Limits for each question")]
pub struct Limits {
    /// Stop after this time: seconds, or a number with ms, s, m, h or d
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, value_parser = quantity::time)]
    pub timeout: Option<Quantity<Duration>>,
    /// Stop at this much resident memory, such as 500M or 4G
    #[arg(long, value_name = "SIZE", allow_hyphen_values = true, value_parser = quantity::memory)]
    pub memory: Option<Quantity<usize>>,
}

#[derive(Args)]
pub struct BatchOptions {
    /// A file of JSON Lines, or `-` for stdin
    #[arg(default_value = "-", value_hint = ValueHint::FilePath)]
    pub questions: PathBuf,
    /// Append the results to a file, and skip the questions that it already has
    #[arg(long, short, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// Ask again the questions that have no answer in --output, say with higher limits
    #[arg(long, requires = "output")]
    pub retry: bool,
    /// The number of worker processes [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Take only the lines I, I + N, I + 2N, ..., for I from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = Shard::parse)]
    pub shard: Shard,
    #[arg(long, help = format!("Construct nothing for {}, unless a line sets `decide` to false", Command::taking(&DECIDE)))]
    pub decide: bool,
    /// Show no progress and no summary
    #[arg(long)]
    pub quiet: bool,
    #[arg(long, hide = true)]
    pub worker: bool,
    #[command(flatten)]
    pub solving: Solving,
    #[command(flatten)]
    pub limits: Limits,
}

impl BatchOptions {
    pub fn jobs(&self) -> usize {
        let processors = || std::thread::available_parallelism().ok();
        self.jobs.or_else(processors).map_or(1, usize::from)
    }
}

/// Every `count`th line of a batch.
#[derive(Clone, Copy)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let numbers = text.split_once('/').map(|(i, n)| (i.parse(), n.parse()));
        match numbers {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Self { index, count })
            }
            _ => Err("write I/N with I from 1 to N, such as 3/8"),
        }
    }

    /// Lines are numbered from 1.
    pub fn contains(self, line: u64) -> bool {
        line % self.count == self.index % self.count
    }
}
