//! Zero divisors among the short elements of a maximal order.
//!
//! Any element with an eigenvalue in the centre K gives one, so the order is searched modulo K.

use super::bases::{Bases, reduced_basis};
use super::restarts::{Restarts, work_in};
use super::sieve::{Sieve, Wanted};

use crate::context::Context;
use crate::lattice::{Lattice, Reduced};
use crate::presentation::{Corner, Ranked};
use crate::{Algebra, CyclicAlgebra, Element, Error, FieldElement, Matrix, Result, ensure};

/// The work for the basis that LLL leaves, for each square of the rank.
const FIRST_WORK: u64 = 20;
/// The sizes of the blocks for each later basis. Each gets about as much work as its reduction took.
const BLOCK_SIZES: [usize; 5] = [12, 20, 26, 32, 38];

/// In a lower rank, long vectors are so cheap that a new metric does not pay.
const MIN_RESTART_RANK: usize = 24;
/// In a higher rank, larger blocks come before a new metric.
const MAX_RESTART_RANK: usize = 80;

/// An element of rank one in an algebra that is known to be split; `None` if none turns up within
/// `work` nodes of a search tree.
pub(crate) fn rank_one(cx: &Context, algebra: &Algebra, work: u64) -> Result<Option<Element>> {
    if algebra.degree() == 1 {
        return Ok(Some(algebra.one()));
    }
    let bases = Bases::of(cx, algebra)?;
    let mut search = Search {
        cx,
        bases: &bases,
        sieve: None,
        best: Ranked::one(algebra),
    };
    while search.best.rank > 1 {
        cx.step("lattice reduction", algebra.centre())?;
        let basis = match search.best.rank == algebra.degree() {
            true => bases.modulo_centre()?.clone(),
            false => endomorphisms(&bases, &search.best.element)?,
        };
        match search.among(basis, work)? {
            Some(lower) => search.best = lower,
            None => return Ok(None),
        }
    }
    Ok(Some(search.best.element))
}

/// An element of rank one in an algebra that is known to be split. The search has no end but success.
pub(crate) fn any_rank_one(cx: &Context, algebra: &Algebra) -> Result<Element> {
    let found = rank_one(cx, algebra, u64::MAX)?;
    found.ok_or_else(|| Error::internal("a search without a limit has ended"))
}

/// A corner of lower degree, if one of the shortest elements of a maximal order generates no field.
pub(crate) fn evident_corner(cx: &Context, algebra: &Algebra) -> Result<Option<Corner>> {
    let basis = reduced_basis(cx, algebra)?;
    let tried = 4 * algebra.degree() + algebra.centre().absolute_degree();
    for x in basis.iter().take(tried) {
        if let Some(z) = Ranked::zero_divisor(x)? {
            return Corner::of(&z, &basis).map(Some);
        }
    }
    Ok(None)
}

/// An x with N(x) = a, from an element z = Σ cᵢ·vⁱ of rank one in (L/K, σ, a) of degree above 1.
///
/// As A·z = L·z, we have v·z = x·z for some x in L, whose norm is vⁿ. The coefficients of v show that
/// x = σ(c₀)/c₁.
pub(crate) fn norm_solution(algebra: &CyclicAlgebra, z: &Element) -> Result<FieldElement> {
    let (extension, c) = (algebra.extension(), algebra.coefficients(z)?);
    let x = extension.apply(1, &c[0])?.div(&c[1])?;
    let is_solution = extension.norm(&x)? == *algebra.a();
    ensure(is_solution, "an element of rank one gave the wrong norm")?;
    Ok(x)
}

/// The elements of the order in z·A, modulo those that act on the image of z as scalars.
fn endomorphisms(bases: &Bases, z: &Element) -> Result<Reduced> {
    let (space, order) = (&bases.space, bases.reduced()?.basis()?);
    let map = |basis: &Matrix, f: &dyn Fn(&Element) -> Result<Element>| {
        let images: Result<Vec<_>> = space.elements(basis)?.iter().map(f).collect();
        space.columns(&images?)
    };
    let ideal = order.left_divide(&map(&order, &|x| z.mul(x))?)?;
    let basis = order.mul(Lattice::saturated(&ideal)?.basis())?;
    let both = Matrix::beside([&map(&basis, &|x| x.mul(z))?, &space.multiples(z)?]);
    let relations = both.primitive_part()?.kernel()?;
    let trivial = basis.mul(&relations.select_rows(0..basis.width()))?;
    space.reduce_modulo(&Lattice::with_basis(&basis), &trivial)
}

struct Search<'a> {
    cx: &'a Context<'a>,
    bases: &'a Bases,
    /// Made when the shortest element has failed.
    sieve: Option<Sieve<'a>>,
    best: Ranked,
}

impl Search<'_> {
    /// An element of lower rank than the best. Better bases and longer searches take turns.
    fn among(&mut self, mut basis: Reduced, mut work: u64) -> Result<Option<Ranked>> {
        let rank = basis.rank();
        if let Some(found) = lowered(
            &self.best,
            &self.bases.space.element(&basis.basis()?.vector(0))?,
        )? {
            return Ok(Some(found));
        }
        let mut share = FIRST_WORK * (rank * rank) as u64;
        let is_first = self.best.rank == self.bases.space.algebra.degree();
        let restarts = is_first && rank >= MIN_RESTART_RANK && work / 4 >= work_in(rank);
        for size in BLOCK_SIZES {
            let spent = share.min(work);
            work -= spent;
            match self.stream(&basis, spent)? {
                None if restarts && size > 26 && rank <= MAX_RESTART_RANK => break,
                None if work > 0 => basis = basis.block_reduced(size)?,
                found => return Ok(found),
            }
            share *= 6;
            if size >= rank {
                break;
            }
        }
        match &self.sieve {
            Some(sieve) if restarts => {
                Restarts::new(self.bases)?
                    .search(self.cx, sieve.clone(), work, |x| lowered(&self.best, &x))
            }
            _ => self.stream(&basis, work),
        }
    }

    fn stream(&mut self, basis: &Reduced, work: u64) -> Result<Option<Ranked>> {
        let sieve = match &mut self.sieve {
            Some(sieve) => sieve,
            empty => empty.insert(Sieve::new(&self.bases.space)?),
        };
        let wanted = Wanted::Eigenvalue {
            rank: self.best.rank,
        };
        sieve.search(self.cx, (basis, wanted), work, |x| lowered(&self.best, &x))
    }
}

fn lowered(best: &Ranked, x: &Element) -> Result<Option<Ranked>> {
    best.lowered(x, &x.characteristic_polynomial()?)
}
