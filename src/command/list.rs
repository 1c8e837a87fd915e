//! The list of the commands.

use super::arguments::Arguments;
use super::parameter::Parameter;
use super::{Command, Reads};
use crate::input::Input;
use crate::input::read::Description;
use crate::source::suggestion;
use crate::syntax::expression::{abbreviate, listed};
use crate::write::Format;
use crate::{Error, Result};

/// In the order of the help.
pub static COMMANDS: &[Command] = &[
    super::iso::COMMAND,
    super::isomorphism::SPLIT,
    super::isomorphism::EXTEND,
    super::norm::COMMAND,
    super::info::COMMAND,
    super::decompose::COMMAND,
    super::embed::COMMAND,
    super::order::COMMAND,
    super::lattice::COMMAND,
    super::quaternion_orders::principal::COMMAND,
    super::quaternion_orders::classes::COMMAND,
    super::automorphisms::COMMAND,
    super::conjugator::COMMAND,
    super::laurent::COMMAND,
    super::idempotents::COMMAND,
    super::point::COMMAND,
    super::module::COMMAND,
    super::descend::COMMAND,
    super::representations::COMMAND,
    super::construct::COMMAND,
    super::convert::COMMAND,
    super::eval::COMMAND,
];

impl Command {
    /// The command with this name or alias.
    pub fn find(name: &str) -> Option<&'static Self> {
        let is_called = |own: &&Self| own.name == name || own.aliases.contains(&name);
        COMMANDS.iter().find(is_called)
    }

    pub(crate) fn named(name: &str) -> Result<&'static Self> {
        COMMANDS.iter().find(|own| own.name == name).ok_or_else(|| {
            let names: Vec<&str> = COMMANDS.iter().map(|own| own.name).collect();
            let (typed, advice) = (abbreviate(name), suggestion(name, &names));
            Error::Invalid(format!("unknown command `{typed}`: {advice}"))
        })
    }

    /// Refuses inputs with an order or an ideal that this command would pass over. A program may
    /// make one in passing, unless the question could then be about orders.
    pub(crate) fn require_read(&self, inputs: &[Input], arguments: &Arguments) -> Result<()> {
        let has_order = |Input(own): &Input| own.lattices.is_some() || own.unread_lattice.is_some();
        let is_about_orders = match self.reads {
            Reads::Order => inputs.iter().all(has_order),
            Reads::OrderWith(key) => arguments.flag(key),
            // These say the same of the algebra with and without an order, or else demand one.
            Reads::Algebra | Reads::OrderAndIdeal | Reads::Elements => false,
        };
        for Input(input) in inputs {
            if is_about_orders {
                input.require_lattices_read()?;
            }
            self.require_sections(input, arguments)?;
        }
        Ok(())
    }

    fn require_sections(&self, input: &Description, arguments: &Arguments) -> Result<()> {
        let Some(lattices) = &input.lattices else {
            return Ok(());
        };
        let name = self.name;
        let takers = |takes: fn(Reads) -> bool| {
            let takers = COMMANDS.iter().filter(|own| takes(own.reads));
            listed(takers.map(|own| format!("`{}`", own.name)), "or")
        };
        match (self.reads, &lattices.ideal) {
            (Reads::Algebra, _) => lattices.order.header.refuse(format!(
                "`{name}` asks about the whole algebra, and would pass over this order: leave it out, or use {}",
                takers(|own| matches!(own, Reads::Order | Reads::OrderAndIdeal))
            )),
            (Reads::OrderWith(key), _) if !arguments.flag(key) => lattices.order.header.refuse(format!(
                "without `--{key}`, `{name}` asks about the whole algebra, and would pass over this order: add that option, or leave the order out"
            )),
            (Reads::Order | Reads::OrderWith(_), Some(ideal)) => ideal.generators.header.refuse(format!(
                "`{name}` asks about the order, and would pass over this ideal: leave it out, or use {}",
                takers(|own| matches!(own, Reads::OrderAndIdeal))
            )),
            _ => Ok(()),
        }
    }

    /// The commands that take a parameter, as part of a sentence.
    pub fn taking(parameter: &Parameter) -> String {
        let takers = COMMANDS.iter().filter(|own| own.takes(parameter));
        listed(takers.map(|own| own.name), "and")
    }

    /// The commands that declare TOML or GAP, as part of a sentence.
    pub fn writing(format: Format) -> String {
        let writers = COMMANDS.iter().filter(|own| own.formats.contains(&format));
        let mut names = Vec::from_iter(writers.map(|own| format!("`{}`", own.name)));
        if format == Format::Toml {
            names.sort();
        }
        listed(names, "and")
    }
}
