//! `order` in a semisimple algebra that is not central simple.

use super::contents::Contents;
use crate::application::maximal_order::in_each_factor;
use crate::arithmetic::{Order, columns};
use crate::command::stored::Stored;
use crate::command::{Outcome, Request, Status, any_element};
use crate::context::Context;
use crate::input::{Input, export};
use crate::recheck::{Product, Span};
use crate::syntax::json::{Value, json};
use crate::write::{Page, Script, json};
use crate::{AnyAlgebra, Assumptions, BigInt, Error, Matrix, Result};

pub(super) struct Found {
    input: Input,
    order: Order<AnyAlgebra>,
    determinant: BigInt,
    /// Those of each given element, as a column.
    coordinates: Matrix,
    assumptions: Assumptions,
}

fn contents(
    cx: &Context,
    question: &Request,
    algebra: &AnyAlgebra,
) -> Result<Contents<AnyAlgebra>> {
    match question.arguments.flag("level") {
        true => Err(Error::Unsupported(
            "an Eichler order is supported for quaternion algebras alone, and this algebra is not central simple".into(),
        )),
        false => Contents::read(cx, question, algebra),
    }
}

pub(super) fn answer(cx: &Context, question: &Request, algebra: AnyAlgebra) -> Result<Found> {
    let given = contents(cx, question, &algebra)?;
    let order = in_each_factor(cx, &algebra, &given.words(cx, &algebra)?)?;
    let elements = columns(&algebra, &given.elements)?;
    let determinant = order.lattice.trace_form()?.integral()?.determinant()?;
    Ok(Found {
        input: question.inputs[0].clone(),
        determinant: determinant.into_parts().1.into(),
        coordinates: order.lattice.inverse()?.mul(&elements)?,
        assumptions: cx.assumptions()?,
        order,
    })
}

pub(super) fn verify(
    cx: &Context,
    question: &Request,
    algebra: &AnyAlgebra,
    stored: &Stored,
) -> Result<()> {
    let (given, claim) = (contents(cx, question, algebra)?, stored.get("basis")?);
    let basis = any_element::stored_basis(&claim, algebra)?;
    let span = claim.blame(Span::of(&algebra.ring, &basis))?;
    let product = Product::of(cx, algebra)?;
    claim.require(product.is_maximal(cx, &span)?, "they span no maximal order")?;
    let has_all = span.holds(&given.columns(algebra)?)?;
    claim.require(has_all, "their span lacks something that it must contain")?;
    let coordinates = basis.left_divide(&columns(algebra, &given.elements)?)?;
    stored.expect(&numbers(&product.determinant(&span)?, &coordinates))
}

fn numbers(determinant: &BigInt, coordinates: &Matrix) -> Value {
    json!({"determinant": determinant.to_string(), "coordinates": json::rows(&coordinates.columns())})
}

impl Found {
    fn basis(&self) -> Result<Value> {
        any_element::list(self.order.algebra(), self.order.flat())
    }
}

impl Outcome for Found {
    fn conclusion(&self) -> (Status, Assumptions) {
        (Status::Yes, self.assumptions)
    }

    fn json(&self) -> Result<Value> {
        let numbers = numbers(&self.determinant, &self.coordinates);
        Ok(json::merged([json!({"basis": self.basis()?}), numbers]))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        let algebra = self.order.algebra();
        page.any_algebra("A", algebra)?;
        page.begin("A maximal order of $A$, as was checked exactly, has this basis over the rational integers:");
        page.show(any_element::basis_lines(algebra, self.order.flat())?);
        if self.coordinates.width() > 0 {
            page.say("It contains the given elements.");
        }
        if self.input.0.lattices.is_some() {
            page.say("It contains the given order.");
        }
        page.begin(format!(
            "The trace form has the determinant ${}$ on this basis, up to its sign.",
            self.determinant
        ));
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        script.any_algebra("A", self.order.algebra())
    }

    fn input_file(&self) -> Result<String> {
        export::with_lattices(&self.input.0.algebra_json(), self.basis()?, None)
    }
}
