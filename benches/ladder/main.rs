//! Runs `cycalg` beside GP and GAP. docs/benchmark.md describes the method.

mod case;
mod class_sets;
mod goals;
mod gp;
mod ladders;
mod peer;
mod plot;
mod process;
mod report;
mod schedule;
mod sweep;
mod targets;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The repository's root.
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Measures cycalg beside GP and GAP
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench ladder --")]
struct Options {
    /// Parts of the names of the rows to run, and folders of cases to add as rows
    #[arg(value_name = "FILTER | FOLDER")]
    selection: Vec<String>,
    /// Stop each process after this many seconds
    #[arg(long, default_value_t = 60, value_parser = clap::value_parser!(u64).range(1..1 << 32))]
    limit: u64,
    /// Start no long run of a peer that could end more than this many seconds into the benchmark, and no later pair of the sweep
    #[arg(long, default_value_t = 1020)]
    budget: u64,
    /// The binary to measure, in place of this checkout's
    #[arg(long, value_parser = program, default_value = env!("CARGO_BIN_EXE_cycalg"), hide_default_value = true)]
    binary: PathBuf,
    /// Measure the speed targets against this binary of an earlier release, in place of the ladders against GP
    #[arg(long, value_name = "BINARY", value_parser = program)]
    against: Option<PathBuf>,
    /// Run the sweep of random pairs, in place of the ladders
    #[arg(long, conflicts_with = "against")]
    sweep: bool,
    /// Run the series for orders and ideals, in place of the others
    #[arg(long, conflicts_with_all = ["against", "sweep"])]
    orders: bool,
    /// How many pairs the sweep draws
    #[arg(long, default_value_t = 200, requires = "sweep")]
    count: u32,
    /// With its number, the seed fixes a pair of the sweep
    #[arg(long, default_value_t = 1, requires = "sweep")]
    seed: u32,
    /// The largest coefficient of the parameters t and a in the sweep
    #[arg(long, default_value_t = 9, requires = "sweep", value_parser = clap::value_parser!(u32).range(1..))]
    bound: u32,
    /// Do not run a peer that docs/benchmark.md shows as stopped at the same limit
    #[arg(long)]
    reuse: bool,
    /// Run the peer on every row, whatever the budget and the lower rungs; with --against, add those rows
    #[arg(long)]
    all: bool,
    /// Rewrite this run's table in docs/benchmark.md and the plot, without the rows of folders
    #[arg(long)]
    write: bool,
    /// Passed by `cargo bench`, and not by `cargo test`
    #[arg(long, hide = true)]
    bench: bool,
}

/// A path that holds in any working folder. A bare name is left to the search path.
fn program(name: &str) -> std::io::Result<PathBuf> {
    Ok(Path::new(name)
        .canonicalize()
        .unwrap_or_else(|_| name.into()))
}

impl Options {
    fn duration(&self) -> Duration {
        Duration::from_secs(self.limit)
    }

    /// An argument is a folder if it has a separator or holds a.toml.
    fn folders_and_filters(&self) -> (Vec<&str>, Vec<&str>) {
        let is_folder = |a: &&str| a.contains('/') || Path::new(a).join("a.toml").is_file();
        self.selection
            .iter()
            .map(String::as_str)
            .partition(is_folder)
    }
}

fn run_targets(earlier: &Path, options: &Options) -> Result<()> {
    let release = process::version(earlier)?;
    let rows = targets::measure(earlier, &release, options)?;
    if rows.is_empty() {
        return Err("no row has such a name".into());
    }
    let section = format!(
        "{}\n{}",
        report::setting(options)?,
        targets::table(&rows, options.limit)
    );
    println!("{section}");
    if options.write {
        report::rewrite(&format!("against {release}"), &section)?;
    }
    match rows.iter().all(|row| row.meets_goal(options.limit)) {
        true => Ok(()),
        false => Err("a run failed or a target was missed".into()),
    }
}

fn run_sweep(options: &Options) -> Result<()> {
    let pairs = sweep::measure(options)?;
    if pairs.is_empty() {
        return Err("no pair has such a name".into());
    }
    let section = format!("{}\n{}", report::setting(options)?, sweep::table(&pairs));
    println!("{section}");
    if options.write {
        report::rewrite("sweep", &section)?;
    }
    match sweep::meets_goal(&pairs) {
        true => Ok(()),
        false => Err("the sweep missed its target".into()),
    }
}

fn run_orders(options: &Options) -> Result<()> {
    let cases = ladders::of_orders(&options.folders_and_filters().1)?;
    let rows = schedule::measure(cases, options, Instant::now());
    // Reading a long class set swells this process, which Linux counts towards its later children.
    let (growth, is_linear) = class_sets::measure(options)?;
    let (setting, generators) = (
        report::setting(options)?,
        report::table(&rows, options.limit),
    );
    let section = format!("{setting}\n{growth}\n{generators}");
    println!("{section}");
    if options.write {
        report::rewrite("orders", &section)?;
    }
    match is_linear && rows.iter().all(schedule::Row::is_answered) {
        true => Ok(()),
        false => Err("a run failed or a target was missed".into()),
    }
}

fn run_ladders(options: &Options) -> Result<()> {
    let start = Instant::now();
    let (folders, filters) = options.folders_and_filters();
    let folders: Vec<PathBuf> = folders.into_iter().map(PathBuf::from).collect();
    let setting = report::setting(options)?;
    let cases = ladders::cases(&folders, &filters)?;
    if cases.is_empty() {
        return Err("no row has such a name".into());
    }
    let mut rows = schedule::measure(cases, options, start);
    println!("{setting}\n{}", report::table(&rows, options.limit));
    let answered = rows.iter().all(schedule::Row::is_answered);
    if options.write {
        rows.retain(|row| row.case.ladder.is_some());

        let section = format!("{setting}\n{}", report::table(&rows, options.limit));
        report::rewrite("results", &section)?;
        plot::draw(&report::page().with_extension("svg"), &rows, options.limit)?;
    }
    eprintln!("The benchmark took {} s.", start.elapsed().as_secs());
    match answered {
        true => Ok(()),
        false => Err("cycalg left a question without an answer".into()),
    }
}

fn main() -> ExitCode {
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let options = Options::parse();
    let outcome = match &options.against {
        Some(earlier) => run_targets(earlier, &options),
        None if options.sweep => run_sweep(&options),
        None if options.orders => run_orders(&options),
        None => run_ladders(&options),
    };
    match outcome {
        Ok(()) => return ExitCode::SUCCESS,
        Err(error) => eprintln!("error: {error}"),
    }
    ExitCode::FAILURE
}
