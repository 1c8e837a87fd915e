//! The arguments of `scripts/soak`.

use std::path::PathBuf;

use clap::Parser;
use clap::builder::PossibleValuesParser;

use crate::draw::Draw;
use crate::families::FAMILIES;

/// The first questions are all heavy, so that a short run meets every family.
const HEAVY_START: u64 = 120;

/// Plants answers, disguises them, and checks that cycalg finds them.
#[derive(Parser)]
pub struct Options {
    /// A binary to ask; repeat it to put the same questions to several
    #[arg(long, default_value = env!("CARGO_BIN_EXE_cycalg"), hide_default_value = true)]
    pub binary: Vec<PathBuf>,
    /// With its number, the seed fixes a question
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// The number of the first question
    #[arg(long, default_value_t = 0)]
    pub from: u64,
    /// How many questions
    #[arg(long, default_value_t = 300)]
    pub count: u64,
    /// Skip the questions of other families; may be repeated
    #[arg(long, value_parser = PossibleValuesParser::new(FAMILIES.iter().map(|family| family.name)))]
    pub family: Vec<String>,
    /// The largest degree times [K:Q] at which a map is asked for; 24 covers every question. `large-fields` takes twice this, and `symbols` and `subfields` ignore it
    #[arg(long, default_value_t = 6)]
    pub maps_up_to: usize,
    /// Make one question in this many a heavy one
    #[arg(long, default_value_t = 50, value_parser = clap::value_parser!(u64).range(1..))]
    pub heavy_every: u64,
    /// Seconds for each answer, and for each recheck
    #[arg(long, default_value_t = 60)]
    pub timeout: u64,
    /// The folder for the files of failed questions
    #[arg(long, default_value = concat!(env!("CARGO_TARGET_TMPDIR"), "/soak"), hide_default_value = true)]
    pub findings: PathBuf,
}

impl Options {
    pub(super) fn draw(&self, number: u64) -> Draw {
        let is_heavy = number < HEAVY_START || number.is_multiple_of(self.heavy_every);
        Draw::new(self.seed, number, self.maps_up_to, is_heavy)
    }

    /// The arguments that give these questions again.
    pub(super) fn range(&self, from: u64, count: u64) -> String {
        format!(
            "--seed={} --from={from} --count={count} --maps-up-to={} --heavy-every={}",
            self.seed, self.maps_up_to, self.heavy_every
        )
    }
}
