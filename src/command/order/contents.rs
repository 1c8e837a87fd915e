//! What a maximal order is asked to contain.

use crate::arithmetic::{Order, columns};
use crate::command::Request;
use crate::context::Context;
use crate::input::lattices::Readable;
use crate::input::read::Written;
use crate::{Error, Matrix, Result};

pub(super) struct Contents<A: Readable> {
    /// Those of `--containing`.
    pub elements: Vec<A::Element>,
    pub order: Option<Order<A>>,
}

impl<A: Readable> Contents<A> {
    pub fn read(cx: &Context, question: &Request, algebra: &A) -> Result<Self> {
        let texts = question.arguments.repeated("containing").into_iter();
        let elements = texts.map(|text| algebra.read(&Written::of_argument("containing", text)?));
        Ok(Self {
            elements: elements.collect::<Result<_>>()?,
            order: question.input().order(cx, algebra)?,
        })
    }

    /// The elements, and then the basis of the order, as flat columns.
    pub fn columns(&self, algebra: &A) -> Result<Matrix> {
        let elements = columns(algebra, &self.elements)?;
        let order = self.order.as_ref().map(|order| order.flat());
        Ok(Matrix::beside([&elements].into_iter().chain(order)))
    }

    /// Flat columns that span the ring which all of them generate.
    pub fn words(&self, cx: &Context, algebra: &A) -> Result<Matrix> {
        match algebra.words(cx, &self.columns(algebra)?) {
            Err(Error::Invalid(fault)) if self.order.is_some() => Err(Error::Invalid(format!(
                "no order contains both the `[order]` and the given elements; if its Hermite basis is numbered after them, {fault}"
            ))),
            words => words,
        }
    }
}
