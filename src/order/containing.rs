//! A maximal order that contains given elements.

use super::ideal::Ideal;
use super::maximal::Maximal;
use super::ring::Order;
use crate::context::Context;
use crate::lattice::Lattice;
use crate::linear::{Matrix, Vector};
use crate::{Algebra, Element, Error, Polynomial, Result};

type Of<'a, T> = &'a dyn Fn(&Vector) -> Result<T>;

/// What is needed of an algebra to find the ring that some elements generate. Columns are over K.
pub(crate) struct Words<'a> {
    pub one: &'a Matrix,
    /// The products of a flat element with each column.
    pub times: &'a dyn Fn(&Vector, &Matrix) -> Result<Matrix>,
    /// A polynomial over K that is integral if a flat element is, and what it is called.
    pub polynomial: (&'a str, Of<'a, Polynomial>),
    pub text: Of<'a, String>,
}

impl Words<'_> {
    /// Products of the generators, the first being 1, that span the ring which they generate with the
    /// integers of K, as flat columns. It is the input's fault if that ring lies in no order.
    ///
    /// The search ends: if each word that enlarges the span is integral, then so are the traces of all
    /// elements of the ring, and it is a lattice by Shirshov's theorem.
    pub(crate) fn spanning(&self, cx: &Context, generators: &Matrix) -> Result<Matrix> {
        let field = self.one.field();
        let integers = field.integers(&cx.primes)?.basis();
        let multiples = |x: &Matrix| Lattice::spanned_by(&x.restricted()?.mul(&integers)?);
        let mut span = multiples(self.one)?;
        let (mut words, mut next) = (vec![(self.one.vector(0), Vec::new())], 0);
        while let Some((word, letters)) = words.get(next).cloned() {
            cx.step("the ring that the elements generate", field)?;
            next += 1;
            let products = (self.times)(&word, generators)?;
            if products.width() == 0 || span.contains(&products)? {
                continue;
            }
            for (i, product) in products.vectors().into_iter().enumerate() {
                if span.contains(&products.column(i))? {
                    continue;
                }
                let letters = [&letters[..], &[i + 1]].concat();
                self.require_integral(cx, &product, &letters)?;
                span = span.sum(&multiples(&products.column(i))?)?;
                words.push((product, letters));
            }
        }
        Ok(Matrix::rational(words.iter().map(|(word, _)| word)))
    }

    fn require_integral(&self, cx: &Context, x: &Vector, letters: &[usize]) -> Result<()> {
        let (field, (name, polynomial)) = (self.one.field(), self.polynomial);
        let (integers, f) = (field.integers(&cx.primes)?, polynomial(x)?);
        let columns = integers.columns(field, f.coefficients())?;
        if columns.iter().all(Vector::is_integral) {
            return Ok(());
        }
        let subject = match letters {
            [_] => "lies in no order: it".to_owned(),
            _ => {
                let letters: Vec<String> = letters.iter().map(usize::to_string).collect();
                format!(
                    "is the product of the elements number {}, so they lie in no order together: it",
                    letters.join(", ")
                )
            }
        };
        Err(Error::Invalid(format!(
            "{} {subject} has the {name} polynomial {}, which is not integral",
            (self.text)(x)?,
            f.text(&field.unused_name("X"))
        )))
    }
}

/// The [spanning](Words::spanning) words in a central simple algebra.
pub(crate) fn spanning_words(
    cx: &Context,
    algebra: &Algebra,
    elements: &[Element],
) -> Result<Vec<Element>> {
    let element = |x: &Vector| Element::new(algebra, x.clone());
    let words = Words {
        one: &Element::matrix_of(&[algebra.one()]),
        times: &|x, columns| element(x).times_each(columns),
        polynomial: ("reduced characteristic", &|x| {
            element(x).characteristic_polynomial()
        }),
        text: &|x| Ok(element(x).to_string()),
    };
    match elements {
        [] => Ok(vec![algebra.one()]),
        _ => Ok(algebra.elements(&words.spanning(cx, &Element::matrix_of(elements))?)),
    }
}

/// A maximal order that contains the [`spanning_words`] w. For any maximal order M, the left order
/// of Σ w·M is one.
pub(crate) fn containing(cx: &Context, algebra: &Algebra, words: &[Element]) -> Result<Order> {
    let order = &Maximal::of(cx, algebra)?.order;
    match order.contains(words)? {
        true => Ok(order.clone()),
        false => Ideal::generated_with_one(order, words)?.left_order(words),
    }
}
