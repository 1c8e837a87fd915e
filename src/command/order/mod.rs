//! `order`: a maximal order, or an Eichler order.

mod contents;
mod semisimple;
mod simple;

use super::parameter::{optional, repeated};
use super::stored::Stored;
use super::{Command, Outcome, Reads, Request};
use crate::input::lattices::Host;
use crate::write::Format;
use crate::{Assumptions, Result, Solver};

pub(super) const COMMAND: Command = Command {
    about: "Print a maximal order of A, or an Eichler order, with its discriminant",
    parameters: &[
        repeated("containing", "EXPR").help("One for each element that the order must contain"),
        optional("level", "N").help(
            "Give an Eichler order of this level: an element of K, or generators such as \"3, w + 1\"",
        ),
    ],
    examples: &[
        r#"order "(-1,-11)""#,
        r#"order "(-1,-11)" --containing="(2 + i + j)/4""#,
        r#"order "(-1,-11)" --level=6 --format=toml | cycalg info -"#,
    ],
    formats: &[Format::Toml],
    reads: Reads::Order,
    ..Command::new("order", answer, verify)
};

fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let cx = solver.context();
    Ok(match question.input().host(&cx)? {
        Host::Simple(algebra) => Box::new(simple::answer(&cx, question, algebra)?),
        Host::Semisimple(algebra) => Box::new(semisimple::answer(&cx, question, algebra)?),
    })
}

fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    let cx = solver.context();
    match question.input().host(&cx)? {
        Host::Simple(algebra) => simple::verify(&cx, question, &algebra, stored)?,
        Host::Semisimple(algebra) => semisimple::verify(&cx, question, &algebra, stored)?,
    }
    cx.assumptions()
}
