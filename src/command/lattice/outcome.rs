//! The result of an operation, for each writer.

use super::operands::{Operands, Other};
use crate::arithmetic::Ideal;
use crate::command::{Outcome, Status, any_element, field_ideal};
use crate::input::export;
use crate::linear::Vector;
use crate::syntax::json::{Value as Json, json};
use crate::write::{Page, Script, json};
use crate::{AnyAlgebra, Assumptions, Error, FractionalIdeal, Matrix, Result};

pub(super) struct Calculated {
    pub operands: Operands,
    /// Whether each input stands for an ideal, and not for its order.
    pub are_ideals: Vec<bool>,
    pub value: Value,
    pub assumptions: Assumptions,
}

pub(super) enum Value {
    /// A lattice and its right order.
    Lattice(Box<[Ideal<AnyAlgebra>; 2]>),
    Ideal(FractionalIdeal),
    /// A yes, or the reason for a no.
    Answer(Option<Reason>),
}

pub(super) enum Reason {
    /// The column of an element on the Hermite basis, which is not integral.
    Coordinates(Matrix),
    /// It lies in one of two lattices alone.
    Element(Vector),
    /// The order on this side is larger than the product with the inverse.
    Side(&'static str),
}

fn basis(lattice: &Ideal<AnyAlgebra>) -> Result<Json> {
    any_element::list(lattice.algebra(), lattice.flat())
}

impl Reason {
    pub fn json(&self, algebra: &AnyAlgebra) -> Result<Json> {
        Ok(match self {
            Self::Coordinates(own) => {
                json!({"coordinates": json::strings(&own.columns().concat())})
            }
            Self::Element(x) => json!({"element": any_element::json(algebra, x)?}),
            Self::Side(side) => json!({"side": side}),
        })
    }

    fn state(&self, page: &mut Page, algebra: &AnyAlgebra) -> Result<()> {
        match self {
            Self::Coordinates(own) => {
                let texts = Vec::from_iter(own.columns().concat().iter().map(|x| format!("${x}$")));
                page.say(format!(
                    "Its coordinates on the Hermite basis are {}.",
                    texts.join(", ")
                ));
            }
            Self::Element(x) => {
                page.say("This element lies in only one of them:");
                page.show(any_element::basis_lines(algebra, &Matrix::rational([x]))?);
            }
            Self::Side(side) => page.say(format!(
                "No product of $I$ with another lattice, on the opposite side, is its {side} order."
            )),
        }
        Ok(())
    }
}

impl Calculated {
    fn introduce(&self, page: &mut Page) -> Result<()> {
        let (algebra, target) = (self.operands.first.algebra(), &self.operands.target.0);
        page.any_algebra("A", algebra)?;
        let nouns = self
            .are_ideals
            .iter()
            .map(|&own| if own { "ideal" } else { "order" });
        page.begin(match &Vec::from_iter(nouns)[..] {
            [first, second] => format!(
                "$I$ is the {first} of the first input, and $J$ is the {second} of the second."
            ),
            only => format!("$I$ is the given {}.", only.concat()),
        });
        if matches!(self.operands.other, Other::Images(_)) && target != algebra {
            page.any_algebra("B", target)?;
        }
        Ok(())
    }
}

impl Outcome for Calculated {
    fn conclusion(&self) -> (Status, Assumptions) {
        let is_no = matches!(self.value, Value::Answer(Some(_)));
        (Status::of(!is_no), self.assumptions)
    }

    fn json(&self) -> Result<Json> {
        Ok(match &self.value {
            Value::Lattice(pair) => json!({
                "basis": basis(&pair[0])?,
                "is_order": pair[0] == pair[1],
                "right_order": basis(&pair[1])?,
            }),
            Value::Ideal(ideal) => json!({"ideal": field_ideal::json(ideal)?}),
            Value::Answer(None) => json!({"answer": true}),
            Value::Answer(Some(reason)) => {
                json!({"answer": false, "witness": reason.json(&self.operands.target.0)?})
            }
        })
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        let (words, target) = (self.operands.entry.words, &self.operands.target.0);
        self.introduce(page)?;
        match &self.value {
            Value::Lattice(pair) => {
                page.begin(format!(
                    "{words} has this Hermite basis over the rational integers:"
                ));
                page.show(any_element::basis_lines(target, pair[0].flat())?);
                if pair[0] == pair[1] {
                    page.say("It is an order.");
                }
            }
            Value::Ideal(ideal) => {
                page.begin(format!("{words} is {}.", field_ideal::phrase(ideal)))
            }
            Value::Answer(None) => page.begin(format!("Yes: {words}.")),
            Value::Answer(Some(reason)) => {
                page.begin(format!("No: it is false that {words}."));
                reason.state(page, target)?;
            }
        }
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        script.any_algebra("A", self.operands.first.algebra())
    }

    fn input_file(&self) -> Result<String> {
        let Value::Lattice(pair) = &self.value else {
            return Err(Error::Invalid(format!(
                "the operation `{}` gives no lattice to write as TOML; choose another format",
                self.operands.entry.name
            )));
        };
        let ideal = (pair[0] != pair[1]).then(|| basis(&pair[0])).transpose()?;
        export::with_lattices(&self.operands.target.1, basis(&pair[1])?, ideal)
    }
}
