//! Starter files, the functions for GP, shell completions and man pages.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::{Command, Subcommand, ValueHint};
use clap_complete::Shell;

use crate::failure::{Failure, Outcome};
use crate::output::{self, cannot_write};

struct Example {
    file: &'static str,
    summary: &'static str,
    text: &'static str,
}

macro_rules! examples {
    ($($file:literal: $summary:literal,)*) => {
        &[$(Example {
            file: $file,
            summary: $summary,
            text: include_str!(concat!("../../../examples/inputs/", $file)),
        }),*]
    };
}

const EXAMPLES: &[Example] = examples![
    "paper.toml": "the division algebra D of degree 3 from Hanke's paper",
    "paper-twisted.toml": "D twisted by an automorphism of its centre, and isomorphic to D",
    "cyclic.toml": "a cyclic algebra of degree 3 over Q",
    "quaternion.toml": "a quaternion algebra over a quadratic field",
    "bicyclic.toml": "a bicyclic algebra of degree 4 over Q",
    "table.toml": "an algebra given by structure constants",
    "matrices.toml": "an algebra given by matrices that generate it",
    "matrix.toml": "a matrix algebra",
    "finite.toml": "a cyclic algebra over a finite field",
    "ideal.toml": "an order and an ideal in a quaternion algebra",
    "decompose.toml": "an algebra with a radical, for `decompose`",
    "norm.toml": "a norm equation, for `norm`",
    "biquadratic.toml": "a norm equation that is solvable at every place, and yet not solvable",
    "conic.toml": "a conic, for `point`",
    "module.toml": "matrices that act on a module, for `module`",
    "descend.toml": "a representation as GAP prints it, for `descend`",
    "group.toml": "a permutation group, for `representations`",
    "group-q8.toml": "a group with a Schur index of 2",
    "batch.jsonl": "questions for `batch`",
];

impl Example {
    fn name(&self) -> &'static str {
        self.file.split('.').next().unwrap_or(self.file)
    }
}

#[derive(Subcommand)]
pub enum Topic {
    /// Print a starter file, or list them
    #[command(after_help = "Examples:\n  cycalg example cyclic > a.toml")]
    Example {
        /// The starter file to print
        #[arg(value_parser = PossibleValuesParser::new(EXAMPLES.iter().map(Example::name)))]
        name: Option<String>,
    },
    /// Print the file that lets GP call cycalg
    #[command(after_help = "Examples:\n  cycalg gp > cycalg.gp")]
    Gp,
    /// Print completions for a shell
    #[command(after_help = "Examples:\n  source <(cycalg completions bash)")]
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Print the man page
    #[command(
        after_help = "Examples:\n  cycalg man | man -l -\n  cycalg man --directory ~/.local/share/man/man1"
    )]
    Man {
        /// Write it, and a page for each command, into this folder
        #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
        directory: Option<PathBuf>,
    },
}

pub fn run(topic: &Topic, mut command: Command) -> Result<Outcome, Failure> {
    let mut text = Vec::new();
    match topic {
        Topic::Example { name } => text = example(name.as_deref()).into_bytes(),
        Topic::Gp => text.extend(include_bytes!("../../../gp/cycalg.gp")),
        Topic::Completions { shell } => {
            clap_complete::generate(*shell, &mut command, "cycalg", &mut text);
        }
        Topic::Man { directory: None } => clap_mangen::Man::new(command)
            .render(&mut text)
            .map_err(Failure::failed)?,
        Topic::Man {
            directory: Some(folder),
        } => std::fs::create_dir_all(folder)
            .and_then(|()| clap_mangen::generate_to(command, folder))
            .map_err(|error| Failure::bad_input(cannot_write(folder, error)))?,
    }
    output::print(&text)?;
    Ok(Outcome::Yes)
}

/// The starter file of that name, or else the list of all.
fn example(name: Option<&str>) -> String {
    let entry = |example: &Example| format!("{:15}{}\n", example.name(), example.summary);
    match EXAMPLES.iter().find(|example| Some(example.name()) == name) {
        Some(example) => example.text.to_owned(),
        None => EXAMPLES.iter().map(entry).collect(),
    }
}
