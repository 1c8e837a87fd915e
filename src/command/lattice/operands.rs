//! The question of `lattice`, with its premises checked.

use super::operation::{Entry, Takes};
use crate::arithmetic::Ideal;
use crate::command::Request;
use crate::command::isomorphism::Problem;
use crate::command::parameter::MAP;
use crate::command::stored_map::{stored_map, target_input};
use crate::context::Context;
use crate::error::require;
use crate::input::identify::is_one_field;
use crate::input::read::{Description, Written};
use crate::linear::Vector;
use crate::syntax::json::Value;
use crate::{Algebra, AnyAlgebra, Element, Error, Map, Matrix, Result, Solver};

pub(super) struct Operands {
    pub entry: &'static Entry,
    pub first: Ideal<AnyAlgebra>,
    pub other: Other,
    /// The algebra of the result, and its keys as an input.
    pub target: (AnyAlgebra, Value),
}

pub(super) enum Other {
    Nothing,
    Lattice(Box<Ideal<AnyAlgebra>>),
    Element(Vector),
    /// The images of the first lattice's basis under the stored map, as flat columns.
    Images(Matrix),
}

impl Operands {
    pub fn new(cx: &Context, question: &Request, solver: &Solver) -> Result<Self> {
        let entry = Entry::named(&question.arguments.required("operation")?)?;
        require_operands(question, entry)?;
        let first = lattice(cx, question.input())?;
        let mut target = (first.algebra().clone(), question.input().algebra_json());
        let element = question.arguments.optional("element");
        let other = match (
            question.inputs.get(1),
            element,
            stored_map(question, solver)?,
        ) {
            (Some(second), ..) => {
                Other::Lattice(beside(cx, question.input(), &first, &second.0)?.into())
            }
            (_, Some(text), _) => {
                Other::Element(Written::of_argument("element", text)?.flat(&target.0)?)
            }
            (_, _, Some((problem, map))) => {
                target = (
                    AnyAlgebra::of(&problem.target)?,
                    target_input(question, &problem)?,
                );
                Other::Images(images(&first, &problem, &map)?)
            }
            (None, None, None) => Other::Nothing,
        };
        Ok(Self {
            entry,
            first,
            other,
            target,
        })
    }

    /// The algebra, for an operation that needs it to be central simple.
    pub fn simple(&self) -> Result<&Algebra> {
        self.first.algebra().simple().ok_or_else(|| {
            Error::Unsupported(format!(
                "the operation `{}` is supported for central simple algebras alone",
                self.entry.name
            ))
        })
    }
}

fn require_operands(question: &Request, entry: &Entry) -> Result<()> {
    let given = [
        (Takes::Lattice, question.inputs.len() > 1, "second input"),
        (
            Takes::Element,
            question.arguments.flag("element"),
            "`--element`",
        ),
        (Takes::Map, question.arguments.flag(MAP), "`--map`"),
    ];
    for (takes, is_given, what) in given {
        require(is_given == (takes == entry.takes), || match is_given {
            true => format!("the operation `{}` takes no {what}", entry.name),
            false => format!("the operation `{}` needs the {what}", entry.name),
        })?;
    }
    Ok(())
}

/// The ideal of an input, or else its order.
fn lattice(cx: &Context, input: &Description) -> Result<Ideal<AnyAlgebra>> {
    let Some(order) = input.order(cx, &input.host(cx)?.into_any()?)? else {
        let fault = "this input has no lattice: add an `[order]`, or get one from `cycalg order --format=toml`";
        return input.header.refuse(fault);
    };
    Ok(input
        .ideal(&order)?
        .map_or(order.into(), |(ideal, _)| ideal))
}

/// The lattice of the second input, which must lie in the algebra of the first.
fn beside(
    cx: &Context,
    own: &Description,
    first: &Ideal<AnyAlgebra>,
    other: &Description,
) -> Result<Ideal<AnyAlgebra>> {
    let second = lattice(cx, other)?;
    match is_one_field(&own.ground()?, &other.ground()?) && first.algebra() == second.algebra() {
        true => Ok(second.within(first.algebra())),
        false => other.header.refuse("the two lattices must lie in one algebra, given in the same way: carry one over with `iso` and the operation `image`"),
    }
}

fn images(lattice: &Ideal<AnyAlgebra>, problem: &Problem, map: &Map) -> Result<Matrix> {
    let (source, algebra) = (&problem.given, lattice.algebra());
    require(algebra.simple() == Some(source), || {
        format!("the stored map starts from {source}, not from the algebra of this lattice")
    })?;
    let basis = source.elements(lattice.flat());
    let images: Result<Vec<_>> = basis.iter().map(|x| problem.apply(map, x)).collect();
    Ok(Element::matrix_of(&images?).flat())
}
