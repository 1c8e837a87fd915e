//! `lattice`: the arithmetic of orders and ideals.

mod answer;
mod operands;
mod operation;
mod outcome;
mod recheck;

use self::answer::answer;
use self::recheck::verify;
use super::parameter::{input, optional, required, stored_result};
use super::{Command, Reads};
use crate::write::Format;

pub(super) const COMMAND: Command = Command {
    about: "Calculate with orders and ideals",
    inputs: &[
        input("A")
            .help("An algebra with an [order]. It stands for its [ideal], or else for that order"),
        input("B")
            .help("A second such input, in the same algebra")
            .optional(),
    ],
    parameters: &[
        required("operation", "NAME")
            .choices(&operation::NAMES)
            .help("What to calculate"),
        optional("element", "EXPR")
            .help("The element for contains, left-multiple and right-multiple"),
        stored_result().help("For image, a JSON result with a map"),
    ],
    examples: &[
        "example ideal | cycalg lattice - --operation=left-order",
        "lattice a.toml b.toml --operation=intersection",
        r#"lattice order.toml --operation=contains --element="(1 + j)/2""#,
    ],
    formats: &[Format::Toml],
    reads: Reads::OrderAndIdeal,
    ..Command::new("lattice", answer, verify)
};
