//! The recheck of an operation, by the second route.

use super::operands::{Operands, Other};
use super::operation::Operation::*;
use super::outcome::Reason;
use crate::command::stored::Stored;
use crate::command::{Request, any_element, field_ideal};
use crate::recheck::Span;
use crate::syntax::json::json;
use crate::{Algebra, AnyAlgebra, Assumptions, Element, Error, Matrix, Result, Solver};

pub(super) fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    let cx = solver.context();
    let operands = Operands::new(&cx, question, solver)?;
    cx.step(
        "the arithmetic of lattices by the second route",
        operands.first.field(),
    )?;
    compare(&operands, stored)?;
    cx.assumptions()
}

fn compare(operands: &Operands, stored: &Stored) -> Result<()> {
    let (first, target) = (&operands.first, &operands.target.0);
    let i = Span::of(&first.algebra().ring, first.flat())?;
    let ideal = |right| field_ideal::require(&stored.get("ideal")?, &right);
    let lattice = match (operands.entry.operation, &operands.other) {
        (Basis, _) => i,
        (Sum, Other::Lattice(j)) => i.sum(&i.with(j.flat())?)?,
        (Product, Other::Lattice(j)) => i.product(&i.with(j.flat())?)?,
        (Intersection, Other::Lattice(j)) => i.intersection(&i.with(j.flat())?)?,
        (Conjugate, _) => i.with(&conjugates(operands.simple()?, &i.basis, stored)?)?,
        (Inverse, _) => i.inverse()?,
        (LeftOrder, _) => i.left_order()?,
        (RightOrder, _) => i.right_order()?,
        (LeftMultiple, Other::Element(x)) => i.times(std::slice::from_ref(x))?,
        (RightMultiple, Other::Element(x)) => i.times_on_right(x)?,
        (Image, Other::Images(images)) => Span::of(&target.ring, images)?,
        (Norm, _) => return ideal(i.right_order()?.index(&i)?),
        (ReducedNorm, _) => return ideal(i.reduced_norm(operands.simple()?)?),
        (Discriminant, _) => return ideal(i.discriminant()?),
        (Index, Other::Lattice(j)) => return ideal(i.index(&i.with(j.flat())?)?),
        _ => return compare_answer(operands, &i, stored),
    };
    for (key, right) in [
        ("basis", &lattice),
        ("right_order", &lattice.right_order()?),
    ] {
        let claim = stored.get(key)?;
        let is_right = any_element::stored_basis(&claim, target)? == right.basis;
        claim.require(is_right, "this is not the Hermite basis of that lattice")?;
    }
    stored.expect(&json!({"is_order": lattice.is_order()?}))
}

fn conjugates(algebra: &Algebra, columns: &Matrix, stored: &Stored) -> Result<Matrix> {
    stored.require(algebra.degree() == 2, "only quaternions have conjugates")?;
    let conjugate = |x: &Element| algebra.scalar(&x.reduced_trace()?)?.sub(x);
    let all: Result<Vec<_>> = algebra.elements(columns).iter().map(conjugate).collect();
    Ok(Element::matrix_of(&all?).flat())
}

fn compare_answer(operands: &Operands, i: &Span, stored: &Stored) -> Result<()> {
    let algebra = operands.first.algebra();
    // The witness, unless the answer is rightly yes.
    let witness = |right: bool| {
        stored.expect(&json!({"answer": right}))?;
        (!right).then(|| stored.get("witness")).transpose()
    };
    let expect = |claim: Stored, reason: Reason| claim.expect(&reason.json(algebra)?);
    match (operands.entry.operation, &operands.other) {
        (Contains, Other::Element(x)) => {
            let own = i.coordinates(&Matrix::rational([x]))?;
            witness(own.is_integral())?.map(|claim| expect(claim, Reason::Coordinates(own)))
        }
        (operation @ (Includes | Equal), Other::Lattice(j)) => {
            let j = i.with(j.flat())?;
            let right = i.holds(&j.basis)? && (operation == Includes || *i == j);
            witness(right)?.map(|claim| separates(&claim, algebra, [i, &j], operation == Equal))
        }
        (Invertible, _) => {
            let [left, right] = i.invertibility()?;
            let side = Reason::Side(if left { "right" } else { "left" });
            witness(left && right)?.map(|claim| expect(claim, side))
        }
        _ => return Err(Error::internal("an operation lacks its operand")),
    }
    .unwrap_or(Ok(()))
}

/// Checks that the stored element lies in J and not in I, or with `either` in just one of the two.
fn separates(
    witness: &Stored,
    algebra: &AnyAlgebra,
    [i, j]: [&Span; 2],
    either: bool,
) -> Result<()> {
    let claim = witness.get("element")?;
    let x = Matrix::rational([&any_element::stored(&claim, algebra)?]);
    let (in_first, in_second) = (i.holds(&x)?, j.holds(&x)?);
    let holds = in_first != in_second && (either || in_second);
    claim.require(holds, "this element does not tell the lattices apart")
}
