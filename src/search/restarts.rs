//! The search for an element of rank one, in one metric after another.
//!
//! The chance that an element has an eigenvalue in K falls with a high power of its length. So it
//! pays to list short vectors for many metrics |g·x·g⁻¹|, rather than ever longer ones for one.

use super::bases::Bases;
use super::screen::Screen;
use super::sieve::{Sieve, Wanted};
use crate::context::Context;
use crate::lattice::{Lattice, Metric, Reduced};
use crate::linear::{ComplexMatrix, Matrix, Vector};
use crate::pari::{Bits, Complex};
use crate::{BigInt, Element, Result};

/// Each g is a product of so many factors h + c, with one of two short elements h and a random c.
const FACTORS: usize = 3;
/// So many metrics are handed to the threads at a time. The first to succeed in their order counts.
const BATCH: usize = 8;
const BLOCK_SIZE: usize = 30;

/// The work in one metric, for a lattice of this rank. It is some five times that of the reduction.
pub(super) fn work_in(rank: usize) -> u64 {
    100 * (rank as u64).pow(3)
}

/// A maximal order on a reduced basis, where all its numbers are short.
pub(super) struct Restarts<'a> {
    bases: &'a Bases,
    basis: Matrix,
    metric: Matrix,
    centre: Matrix,
    /// The products with each h from the left and from the right.
    products: [[Matrix; 2]; 2],
}

impl<'a> Restarts<'a> {
    pub(super) fn new(bases: &'a Bases) -> Result<Self> {
        let (space, short) = (&bases.space, bases.modulo_centre()?.basis()?);
        let (basis, mut random) = (bases.reduced()?.basis()?, fastrand::Rng::with_seed(0));
        let (elements, mut columns) = (space.elements(&basis)?, Vec::new());
        for _ in 0..2 {
            let signs = Vector::new((0..short.width()).map(|_| random.i64(-1..=1)));
            let h = space.element(&short.apply(&signs)?)?;
            let left: Result<Vec<_>> = elements.iter().map(|x| h.mul(x)).collect();
            let right: Result<Vec<_>> = elements.iter().map(|x| x.mul(&h)).collect();
            columns.extend([space.columns(&left?)?, space.columns(&right?)?]);
        }
        columns.push(space.multiples(&space.algebra.one())?);
        let (all, size) = (basis.left_divide(&Matrix::beside(&columns))?, basis.width());
        let block = |k: usize| all.select(k * size..all.width().min((k + 1) * size));
        Ok(Self {
            bases,
            metric: space.metric_on(&basis)?,
            basis,
            centre: block(4),
            products: [[block(0), block(1)], [block(2), block(3)]],
        })
    }

    /// The first element within `work` that passes the sieve, and that `confirm` accepts.
    pub(super) fn search<T: Send>(
        &self,
        cx: &Context,
        mut sieve: Sieve,
        work: u64,
        confirm: impl Fn(Element) -> Result<Option<T>> + Sync,
    ) -> Result<Option<T>> {
        let algebra = &self.bases.space.algebra;
        let rank = algebra.degree();
        sieve.aim(&self.basis, Wanted::Eigenvalue { rank })?;
        let screen = sieve.take_screen()?;
        let attempt = |job: usize, is_late: &dyn Fn() -> bool| {
            let step = format!("search for a zero divisor, in metric {}", job + 1);
            cx.step(&step, algebra.centre())?;
            self.among(
                &self.reduced(job as u64)?,
                (&screen, sieve.clone()),
                is_late,
                &confirm,
            )
        };
        let count = (work / work_in(self.basis.width() - self.centre.width())) as usize;
        let batch = |start: usize| {
            cx.earliest(start..count.min(start + BATCH), attempt)
                .transpose()
        };
        (0..count).step_by(BATCH).find_map(batch).transpose()
    }

    /// A basis modulo the centre that is reduced for a random metric.
    fn reduced(&self, seed: u64) -> Result<Reduced> {
        let (mut random, one) = (
            fastrand::Rng::with_seed(seed),
            Lattice::standard(self.basis.width()),
        );
        let [mut left, mut right] = [one.basis().clone(), one.basis().clone()];
        for [from_left, from_right] in self.products.iter().cycle().take(FACTORS) {
            let spread = 2i64 << from_left.longest_integer().min(40);
            let c = one
                .basis()
                .times(BigInt::from(random.i64(-spread..=spread)))?;
            (left, right) = (
                from_left.add(&c)?.mul(&left)?,
                right.mul(&from_right.add(&c)?)?,
            );
        }
        let inexact_one = Complex::exact(1).square_root(Bits(128))?;
        let rough = |x: &Matrix| ComplexMatrix::exact(x).times(&inexact_one)?.transpose();
        let metric = rough(&right)?.left_divide(&rough(&self.metric.mul(&left)?)?)?;
        let reduced =
            one.reduce_modulo(&self.centre, Metric::Image(&metric.transpose()?.round()?))?;
        reduced.block_reduced(BLOCK_SIZE)
    }

    fn among<T>(
        &self,
        reduced: &Reduced,
        (screen, mut sieve): (impl Fn(&[Vec<i64>]) -> Screen, Sieve),
        is_late: impl Fn() -> bool,
        confirm: impl Fn(Element) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let columns = reduced.basis()?.vectors();
        let columns = columns
            .iter()
            .map(Vector::small_integers)
            .collect::<Result<Vec<_>, _>>()?;
        let (mut screen, mut vectors) = (
            screen(&columns),
            reduced.short_vectors(work_in(reduced.rank())),
        );
        while let Some(x) = vectors.next_vector().filter(|_| !is_late()) {
            if !screen.passes(x) {
                continue;
            }
            let mut sums = vec![0i32; self.basis.width()];
            for (&c, column) in x.iter().zip(&columns).filter(|(c, _)| **c != 0) {
                let pairs = sums.iter_mut().zip(column);
                pairs.for_each(|(sum, &y)| *sum = sum.wrapping_add(c.wrapping_mul(y as i32)));
            }
            if sieve.admits(&sums)? {
                let column = self
                    .basis
                    .apply(&Vector::new(sums.into_iter().map(i64::from)))?;
                if let Some(found) = confirm(self.bases.space.element(&column)?)? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }
}
