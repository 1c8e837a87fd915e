//! The vectors of a large length in a ternary lattice over Z, one plane at a time.

use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::field::representations;
use crate::lattice::DefiniteLattice;
use crate::{BigInt, BigRational, Error, Result};

/// A plane with more lines than this costs less as a whole.
const PLANE_LINES: u64 = 2000;
const MAX_PLANES: u64 = 1 << 22;

pub(super) fn unfinished() -> Error {
    Error::Inconclusive(
        "the order has too many elements of this norm to try them all, and no root was found among those tried".into(),
    )
}

/// The equation Q(x, y, z) = T of a ternary form over Z, as v² + Δ·u² = a·(Δ·T − det·z²) for each z,
/// where u = a·x + b·y + c·z and v = Δ·y + e·z.
pub(super) struct Planes {
    /// a, b, c.
    row: [BigInt; 3],
    minor: BigInt,
    e: BigInt,
    determinant: BigInt,
    target: BigInt,
}

impl Planes {
    /// `None` unless the rank is 3 and the planes are large.
    pub(super) fn of(lattice: &DefiniteLattice, length: &BigRational) -> Option<Self> {
        let ([first, second, third], target) = (&lattice.gram[..], length / &lattice.scale) else {
            return None;
        };
        let minor = &first[0] * &second[1] - &first[1] * &first[1];
        let e = &first[0] * &second[2] - &first[1] * &first[2];
        let corner = &first[0] * &third[2] - &first[2] * &first[2];
        let is_large = &first[0] * target.numer() > &minor * PLANE_LINES.pow(2);
        (target.is_integer() && is_large).then(|| Self {
            row: [0, 1, 2].map(|j| first[j].clone()),
            determinant: (&minor * corner - &e * &e) / &first[0],
            minor,
            e,
            target: target.to_integer(),
        })
    }

    /// The first result on the solutions, up to sign. A plane whose number is hard to factor is left
    /// until all the others have failed.
    pub(super) fn find<T>(
        &self,
        cx: &Context,
        order: &Order,
        visit: impl Fn(&[BigInt]) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let last = (&self.minor * &self.target / &self.determinant).sqrt();
        let count = last.to_u64().map_or(MAX_PLANES, |z| MAX_PLANES.min(z + 1));
        let mut hard = Vec::new();
        for z in 0..count {
            cx.step("the search for a root", order.field())?;
            if !cx.primes.is_easy(&self.value(z).max(1.into()))? {
                hard.push(z);
            } else if let Some(found) = self.search(cx, z, &visit)? {
                return Ok(Some(found));
            }
        }
        if last >= count.into() {
            return Err(unfinished());
        }
        for z in hard {
            cx.step("factoring in the search for a root", order.field())?;
            if let Some(found) = self.search(cx, z, &visit)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn value(&self, z: u64) -> BigInt {
        &self.row[0] * (&self.minor * &self.target - &self.determinant * z * z)
    }

    fn search<T>(
        &self,
        cx: &Context,
        z: u64,
        visit: &impl Fn(&[BigInt]) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let [a, b, c] = &self.row;
        for [v, u] in representations(&self.minor, &self.value(z), &cx.primes)? {
            let (y, left) = (v - &self.e * z).div_rem(&self.minor);
            let (x, over) = (u - b * &y - c * z).div_rem(a);
            if left.is_zero()
                && over.is_zero()
                && let Some(found) = visit(&[x, y, z.into()])?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
