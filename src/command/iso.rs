//! `iso`: for two algebras, or for two orders.

use super::parameter::{ALGEBRA, DECIDE, input, optional};
use super::stored::Stored;
use super::{Command, Outcome, Reads, Request, isomorphism, quaternion_orders};
use crate::{Assumptions, Result, Solver};

pub(super) const COMMAND: Command = Command {
    about: "Decide whether A and B, or their orders, are isomorphic over K, and give a map",
    inputs: &[ALGEBRA, input("B").help("The second algebra")],
    parameters: &[
        optional("identify", "EXPR")
            .help("The image of A's generator of K in B's copy of K, if the inputs leave it open"),
        DECIDE,
    ],
    examples: &[
        r#"iso "(-1,-1)" "(-2,-3)""#,
        "iso a.toml b.toml --decide",
        "iso a.toml b.toml --method=paper --explain",
    ],
    has_verdict: true,
    reads: Reads::Order,
    ..Command::new("iso", answer, verify)
};

fn has_orders(question: &Request) -> bool {
    (question.inputs.iter()).any(|input| input.0.lattices.is_some())
}

fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    match has_orders(question) {
        true => quaternion_orders::isomorphism::answer(question, solver),
        false => isomorphism::answer(question, solver),
    }
}

fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    match has_orders(question) {
        true => quaternion_orders::isomorphism::verify(question, stored, solver),
        false => isomorphism::verify(question, stored, solver),
    }
}
