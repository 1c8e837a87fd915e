//! The vectors of a large length in a ternary lattice over Z, one plane at a time.

use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::arithmetic::order::Order;
use crate::context::Context;
use crate::field::representations;
use crate::lattice::DefiniteLattice;
use crate::{BigInt, BigRational, Result};

/// A plane with more lines than this costs less as a whole.
const PLANE_LINES: u64 = 2000;

/// The equation Q(x, y, z) = T of a ternary form over Z, as v² + Δ·u² = a·(Δ·T − det·z²) for each z,
/// where u = a·x + b·y + c·z and v = Δ·y + e·z.
pub(super) struct Planes {
    /// a, b, c.
    row: [BigInt; 3],
    minor: BigInt,
    e: BigInt,
    determinant: BigInt,
    target: BigInt,
    /// The first z that has not been tried.
    next: u64,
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
            next: 0,
        })
    }

    /// The first result on the solutions in so many further planes. Those whose number is hard to
    /// factor are passed over, so finding none proves nothing.
    pub(super) fn find<T>(
        &mut self,
        cx: &Context,
        order: &Order,
        count: u64,
        visit: impl Fn(&[BigInt]) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        for z in self.next..self.next + count {
            cx.step("the search for a root", order.field())?;
            let value = self.value(z);
            if !value.is_positive() {
                break;
            } else if cx.primes.is_easy(&value)?
                && let Some(found) = self.search(cx, z, &value, &visit)?
            {
                return Ok(Some(found));
            }
        }
        self.next += count;
        Ok(None)
    }

    fn value(&self, z: u64) -> BigInt {
        &self.row[0] * (&self.minor * &self.target - &self.determinant * z * z)
    }

    fn search<T>(
        &self,
        cx: &Context,
        z: u64,
        value: &BigInt,
        visit: &impl Fn(&[BigInt]) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let [a, b, c] = &self.row;
        for [v, u] in representations(&self.minor, value, &cx.primes)? {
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
