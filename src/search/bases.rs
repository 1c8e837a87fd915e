//! Reduced bases of a maximal order.

use std::sync::{Arc, OnceLock};

use num_traits::{Signed, Zero};

use super::space::EuclideanSpace;
use crate::context::Context;
use crate::lattice::{Ball, Reduced};
use crate::order::{self, Maximal, Order, once};
use crate::{Algebra, Element, Map, Result};

/// A maximal order in its Euclidean space. Each basis is reduced once for each question.
pub(super) struct Bases {
    pub(super) maximal: Arc<Maximal>,
    pub(super) space: EuclideanSpace,
    reduced: OnceLock<Reduced>,
    modulo_centre: OnceLock<Reduced>,
}

impl Bases {
    pub(super) fn of(cx: &Context, algebra: &Algebra) -> Result<Arc<Self>> {
        cx.once(algebra.clone(), || {
            Ok(Arc::new(Self {
                maximal: Maximal::of(cx, algebra)?,
                space: EuclideanSpace::of(cx, algebra)?,
                reduced: OnceLock::new(),
                modulo_centre: OnceLock::new(),
            }))
        })
    }

    /// An LLL-reduced basis.
    pub(super) fn reduced(&self) -> Result<&Reduced> {
        let (space, order) = (&self.space, &self.maximal.order);
        once(&self.reduced, || space.reduce(&space.lattice(order)?))
    }

    /// An LLL-reduced basis modulo the centre.
    pub(super) fn modulo_centre(&self) -> Result<&Reduced> {
        let (space, order) = (&self.space, &self.maximal.order);
        once(&self.modulo_centre, || space.reduce_modulo_centre(order))
    }
}

/// An LLL-reduced basis over Z of a maximal order, shortest first.
pub(crate) fn reduced_basis(cx: &Context, algebra: &Algebra) -> Result<Vec<Element>> {
    let bases = Bases::of(cx, algebra)?;
    cx.step("lattice reduction", algebra.centre())?;
    bases.space.elements(&bases.reduced()?.basis()?)
}

/// A reduced basis over Z of a maximal order modulo the centre, shortest first.
pub(crate) fn reduced_modulo_centre(cx: &Context, algebra: &Algebra) -> Result<Vec<Element>> {
    let bases = Bases::of(cx, algebra)?;
    cx.step("lattice reduction", algebra.centre())?;
    bases.space.elements(&bases.modulo_centre()?.basis()?)
}

/// A ball of about so many elements of a maximal order modulo the centre, with the basis for its
/// coordinates.
pub(crate) fn short_ball(
    cx: &Context,
    algebra: &Algebra,
    count: usize,
) -> Result<(Ball, Vec<Element>)> {
    let bases = Bases::of(cx, algebra)?;
    cx.step("lattice reduction", algebra.centre())?;
    // The reduction then takes a small part of the time of the walk through the ball.
    let block_size = (2 * count.max(1).ilog2() as usize).clamp(20, 40);
    let (ball, basis) = bases
        .modulo_centre()?
        .block_reduced(block_size)?
        .ball(count)?;
    Ok((ball.widened(), bases.space.elements(&basis)?))
}

/// The isomorphism onto a table whose basis is made of short elements of a maximal order.
pub(crate) fn on_reduced_basis(cx: &Context, algebra: &Algebra) -> Result<Map> {
    algebra.on_basis(&Element::independent(reduced_basis(cx, algebra)?)?)
}

/// A basis over Z of a maximal order that contains some [`order::spanning_words`]: the integers of
/// the centre, and then a reduced basis modulo them.
pub(crate) fn basis_containing(
    cx: &Context,
    algebra: &Algebra,
    words: &[Element],
) -> Result<Vec<Element>> {
    match algebra.degree() {
        1 => order::central_integers(cx, algebra),
        _ => short_basis(cx, &order::containing(cx, algebra, words)?),
    }
}

/// Such a basis of any order, in degree 2 or more.
pub(crate) fn short_basis(cx: &Context, order: &Order) -> Result<Vec<Element>> {
    let algebra = order.algebra();
    let mut basis = order::central_integers(cx, algebra)?;
    let bases = Bases::of(cx, algebra)?;
    cx.step("lattice reduction", algebra.centre())?;
    let reduced = bases.space.reduce_modulo_centre(order)?;
    for x in bases.space.elements(&reduced.basis()?)? {
        let last = x.flat().entries().filter(|c| !c.is_zero()).last();
        let is_negative = last.is_some_and(|c| c.is_negative());
        basis.push(if is_negative { x.neg() } else { x });
    }
    Ok(basis)
}
