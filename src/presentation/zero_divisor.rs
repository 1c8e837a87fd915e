//! From a factor of a characteristic polynomial to a zero divisor.

use crate::{Algebra, Element, Polynomial, Result};

/// A nonzero element, with its rank as a matrix over a splitting field.
pub(crate) struct Ranked {
    pub(crate) element: Element,
    pub(crate) rank: usize,
}

impl Ranked {
    pub(crate) fn one(algebra: &Algebra) -> Self {
        Self {
            element: algebra.one(),
            rank: algebra.degree(),
        }
    }

    /// A zero divisor in K\[x\], unless that is a field.
    pub(crate) fn zero_divisor(x: &Element) -> Result<Option<Self>> {
        Self::one(x.algebra()).lowered(x, &x.characteristic_polynomial()?)
    }

    /// An element of lower rank in K\[x\]·z, for this element z and an x in z·A, unless x acts on the
    /// image of z through a field. `f` is the characteristic polynomial of x.
    pub(crate) fn lowered(&self, x: &Element, f: &Polynomial) -> Result<Option<Self>> {
        let f = Polynomial::new(f.field(), &f.coefficients()[f.degree() - self.rank..])?;
        let factors = f.factors()?;
        let Some((h, m)) = factors.iter().min_by_key(|(h, m)| h.degree() * m) else {
            return Ok(None);
        };
        if h.degree() == self.rank {
            return Ok(None);
        }
        let cofactor = (0..*m).try_fold(f.clone(), |g, _| g.quotient(h))?;
        let mut element = x.substitute_in(&cofactor)?.mul(&self.element)?;
        let mut rank = h.degree() * m;
        if *m > 1 {
            let nilpotent = x.substitute_in(h)?;
            while let Some(next) = Some(nilpotent.mul(&element)?).filter(|y| !y.is_zero()) {
                (element, rank) = (next, 0);
            }
        }
        if rank == 0 {
            rank = match h.degree() * m {
                2 | 3 => 1,
                _ if shows_rank_one(&element)? => 1,
                _ => element.right_matrix()?.rank()? / x.algebra().degree(),
            };
        }
        Ok((rank < self.rank).then_some(Self { element, rank }))
    }
}

/// Whether z·y·z = t·z for a random y and t = Trd(z·y) ≠ 0. Then z·y/t is an idempotent of trace 1
/// that fixes the image of z, which in characteristic 0 proves rank one with two products.
pub(crate) fn shows_rank_one(z: &Element) -> Result<bool> {
    if z.algebra().centre().has_positive_characteristic() {
        return Ok(false);
    }
    let e = z.mul(&z.algebra().random(&mut fastrand::Rng::with_seed(0), 9))?;
    let trace = e.reduced_trace()?;
    Ok(!trace.is_zero() && e.mul(z)? == z.scale(&trace)?)
}
