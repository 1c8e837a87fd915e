//! The inputs and the named arguments that a command declares.

/// An input. The command line takes it by its position.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    /// What the help calls it.
    pub name: &'static str,
    pub help: &'static str,
    pub is_required: bool,
}

/// A named argument: an option on the command line, and a key in a batch and in a stored question.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
    /// What the help calls its value.
    pub value: &'static str,
    pub help: &'static str,
    /// If there are any, the command line offers these values and no others.
    pub choices: &'static [&'static str],
    pub spelling: Spelling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// True or false.
    Flag,
    Required,
    Optional,
    Repeated,
    /// An optional stored result, which the command line and a batch may name by its path.
    StoredResult,
}

/// How the command line takes a parameter.
#[derive(Clone, Copy, Debug)]
pub enum Spelling {
    /// As `--name`.
    Named,
    /// As `--name`, or else as a last operand with this help.
    NamedOrLast(&'static str),
    /// A stored result stands in place of the only input, unless one of these options is given.
    InPlaceOfInput(&'static [&'static str]),
}

/// The one name of every [`Kind::StoredResult`].
pub const MAP: &str = "map";

pub(super) const ALGEBRA: Operand = input("A").help("An algebra: a TOML file, `-` for stdin, \"(a,b)\" for quaternions, or a call such as \"QuaternionAlgebra(QQ,-1,-7)\"");
pub(super) const MODULE: Operand = input("FILE").help("A file with a [matrices] section");
pub(super) const AUTOMORPHISM: Parameter =
    required("automorphism", "EXPR").help("The image of the generator of K");
pub const DECIDE: Parameter = flag("decide").help("Answer yes or no, and construct nothing");
/// Every command takes this, unless it declares a `field` of its own.
pub const FIELD: Parameter = optional("field", "FIELD").help(
    "The field of each input that names none: a polynomial, a tower, or a name such as CF(8)",
);

pub(super) const fn input(name: &'static str) -> Operand {
    Operand {
        name,
        help: "",
        is_required: true,
    }
}

const fn parameter(name: &'static str, kind: Kind, value: &'static str) -> Parameter {
    Parameter {
        name,
        kind,
        value,
        help: "",
        choices: &[],
        spelling: Spelling::Named,
    }
}

pub(super) const fn required(name: &'static str, value: &'static str) -> Parameter {
    parameter(name, Kind::Required, value)
}

pub(super) const fn flag(name: &'static str) -> Parameter {
    parameter(name, Kind::Flag, "")
}

pub(super) const fn optional(name: &'static str, value: &'static str) -> Parameter {
    parameter(name, Kind::Optional, value)
}

pub(super) const fn repeated(name: &'static str, value: &'static str) -> Parameter {
    parameter(name, Kind::Repeated, value)
}

pub(super) const fn stored_result() -> Parameter {
    parameter(MAP, Kind::StoredResult, "RESULT")
}

impl Operand {
    pub(super) const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(super) const fn optional(mut self) -> Self {
        self.is_required = false;
        self
    }
}

impl Parameter {
    pub(super) const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(super) const fn choices(self, choices: &'static [&'static str]) -> Self {
        Self { choices, ..self }
    }

    pub(super) const fn spelled(self, spelling: Spelling) -> Self {
        Self { spelling, ..self }
    }
}
