//! A presentation of an order that depends on nothing but its isomorphism class.

use super::forms::{NormForms, entries, least};
use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::lattice::Lattice;
use crate::{BigRational, Element, Error, FieldElement, Map, Matrix, Result};

/// The norms of two elements x and y that anticommute, and the order's Hermite basis on 1, x, y, xy.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Type([FieldElement; 2], Vec<BigRational>);

/// The type of an order, and the matrix over K whose columns are 1, x, y and xy.
///
/// x is a shortest vector of the ternary lattice, and y one of that lattice's projection orthogonal
/// to K·x. Among these few choices, the least Hermite basis decides.
pub(super) fn presentation(forms: &NormForms, order: &Order) -> Result<(Type, Matrix)> {
    let (ternary, one) = (forms.ternary(order)?, order.field().one());
    let first = forms.shortest(&ternary, &one)?;
    let mut pairs = Vec::new();
    for x in &first.vectors {
        let column = forms.column(x);
        let along = column.transpose().mul(&forms.over_centre)?;
        let along = column.mul(&along)?.scale(&first.value.inverse()?)?;
        let along = along.mul(&forms.column(ternary.basis()))?.flat();
        let projection = Lattice::spanned_by(&ternary.basis().sub(&along)?)?;
        pairs.push((x, forms.shortest(&projection, &one)?));
    }
    let mut choices = Vec::new();
    for (x, second) in least(pairs, |(_, second)| second.key()) {
        let left = order.lattice.products()?.left(x)?;
        for y in &second.vectors {
            let basis = forms.column(&Matrix::beside([&order.one(), x, y, &left.mul(y)?]));
            let coordinates = basis.left_divide(&forms.column(order.flat()))?;
            for signs in [[1, 1, 1, 1], [1, -1, 1, -1], [1, 1, -1, -1], [1, -1, -1, 1]] {
                let signs = diagonal(order, signs)?;
                let hermite = Lattice::spanned_by(&signs.mul(&coordinates)?)?;
                let norms = [first.value.clone(), second.value.clone()];
                choices.push((Type(norms, entries(hermite.basis())), basis.mul(&signs)?));
            }
        }
    }
    let best = choices.into_iter().min_by(|x, y| x.0.1.cmp(&y.0.1));
    best.ok_or_else(|| Error::internal("an order has no presentation"))
}

fn diagonal(order: &Order, signs: [i64; 4]) -> Result<Matrix> {
    let field = order.field();
    let blocks = signs.map(|sign| Matrix::scalar(field, 1, &field.integer(sign)));
    let blocks: Result<Vec<_>> = blocks.into_iter().collect();
    Ok(Matrix::block_diagonal(&blocks?))
}

/// An isomorphism of the algebras that carries one order onto the other, if there is one. Nothing
/// is factored, and no equation is solved.
pub(in crate::arithmetic) fn isomorphism(
    cx: &Context,
    source: &Order,
    target: &Order,
) -> Result<Option<Map>> {
    let present = |order: &Order| {
        cx.step("the shortest vectors of an order", order.field())?;
        presentation(&NormForms::of(order)?, order)
    };
    let ((left, from), (right, to)) = (present(source)?, present(target)?);
    if left != right {
        return Ok(None);
    }
    let generators = Element::matrix_of(&source.algebra().generators());
    let images = to.mul(&from.left_divide(&generators)?)?;
    Map::new(source.algebra(), target.algebra().elements(&images)).map(Some)
}
