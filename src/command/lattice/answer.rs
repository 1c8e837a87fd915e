//! Each operation, by the arithmetic of the library.

use super::operands::{Operands, Other};
use super::operation::Operation::*;
use super::outcome::{Calculated, Reason, Value};
use crate::arithmetic::Ideal;
use crate::command::{Outcome, Request};
use crate::{AnyAlgebra, Error, Matrix, Result, Solver};

type Lattice = Ideal<AnyAlgebra>;

pub(super) fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let cx = solver.context();
    let operands = Operands::new(&cx, question, solver)?;
    cx.step("the arithmetic of lattices", operands.first.field())?;
    let value = value(&operands)?;
    Ok(Box::new(Calculated {
        are_ideals: question
            .inputs
            .iter()
            .map(|own| own.0.has_ideal())
            .collect(),
        assumptions: cx.assumptions()?,
        operands,
        value,
    }))
}

fn value(operands: &Operands) -> Result<Value> {
    let (i, algebra) = (&operands.first, operands.first.algebra());
    let simple = || operands.simple().map(|simple| i.within(simple));
    let lattice = match (operands.entry.operation, &operands.other) {
        (Basis, _) => i.clone(),
        (Sum, Other::Lattice(j)) => i.add(j)?,
        (Product, Other::Lattice(j)) => i.mul(j)?,
        (Intersection, Other::Lattice(j)) => i.intersection(j)?,
        (Conjugate, _) => simple()?.conjugate()?.within(algebra),
        (Inverse, _) => i.inverse()?,
        (LeftOrder, _) => i.left_order()?.into(),
        (RightOrder, _) => i.right_order()?.into(),
        (LeftMultiple, Other::Element(x)) => i.left_multiple(&algebra.coordinates(x))?,
        (RightMultiple, Other::Element(x)) => i.right_multiple(&algebra.coordinates(x))?,
        (Image, Other::Images(images)) => Ideal::of_columns(&operands.target.0, images)?,
        (Norm, _) => return i.norm().map(Value::Ideal),
        (ReducedNorm, _) => return simple()?.reduced_norm().map(Value::Ideal),
        (Discriminant, _) => return i.discriminant().map(Value::Ideal),
        (Index, Other::Lattice(j)) => return i.index(j).map(Value::Ideal),
        _ => return reason(operands).map(Value::Answer),
    };
    let right_order = lattice.right_order()?.into();
    Ok(Value::Lattice([lattice, right_order].into()))
}

/// Why the answer to a question is no; `None` if it is yes.
fn reason(operands: &Operands) -> Result<Option<Reason>> {
    let i = &operands.first;
    Ok(match (operands.entry.operation, &operands.other) {
        (Contains, Other::Element(x)) => {
            let own = i.lattice.inverse()?.mul(&Matrix::rational([x]))?;
            (!own.is_integral()).then_some(Reason::Coordinates(own))
        }
        (Includes, Other::Lattice(j)) => outside(i, j)?,
        (Equal, Other::Lattice(j)) => outside(i, j)?.or(outside(j, i)?),
        (Invertible, _) => {
            let inverse = i.inverse()?;
            let sides = [("left", i.mul(&inverse)?), ("right", inverse.mul(i)?)];
            let mut failed = None;
            for (side, product) in sides.iter().rev() {
                if !product.holds(&i.one())? {
                    failed = Some(Reason::Side(side));
                }
            }
            failed
        }
        _ => return Err(Error::internal("an operation lacks its operand")),
    })
}

/// An element of `other` that is not in the lattice.
fn outside(lattice: &Lattice, other: &Lattice) -> Result<Option<Reason>> {
    let coordinates = lattice.lattice.inverse()?.mul(other.flat())?;
    let columns = coordinates.fractional_part().nonzero_columns();
    Ok(columns
        .first()
        .map(|&j| Reason::Element(other.flat().vector(j))))
}
