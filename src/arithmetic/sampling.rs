//! Elements of a lattice that are chosen at random until one serves.

use super::ideal::Ideal;
use crate::linear::IntegerMatrix;
use crate::{Element, Error, FinitePlace, FractionalIdeal, Result};

/// So many elements are tried for a test that a good part of them pass.
const ATTEMPTS: usize = 400;
/// Small vectors are tried for longer, since they may have to serve at many primes.
const SMALL_ATTEMPTS: usize = 100_000;

/// The first result of a test on nonzero coordinates: the unit vectors, and then ever larger ones.
pub(super) fn small_search<T>(
    rank: usize,
    test: impl Fn(&[i64]) -> Result<Option<T>>,
) -> Result<T> {
    let (mut random, mut x) = (fastrand::Rng::with_seed(0), vec![0; rank]);
    for attempt in 0..SMALL_ATTEMPTS {
        let bound = 1 + (attempt / (8 * rank)).min(1000) as i64;
        for (i, x) in x.iter_mut().enumerate() {
            *x = match attempt < rank {
                true => i64::from(i == attempt),
                false => random.i64(-bound..=bound),
            };
        }
        if x.iter().any(|&x| x != 0)
            && let Some(found) = test(&x)?
        {
            return Ok(found);
        }
    }
    Err(Error::Inconclusive(
        "no generator of an ideal at some primes was found".into(),
    ))
}

impl Ideal {
    /// The first result of a test on random elements, of which a good part must pass it.
    pub(crate) fn find<T>(&self, test: impl Fn(&Element) -> Result<Option<T>>) -> Result<T> {
        let mut random = fastrand::Rng::with_seed(0);
        for _ in 0..ATTEMPTS {
            if let Some(found) = test(&self.random(&mut random)?)? {
                return Ok(found);
            }
        }
        Err(Error::Inconclusive(
            "no suitable element of a lattice was found".into(),
        ))
    }

    /// A combination of the basis with small coefficients.
    pub(crate) fn random(&self, random: &mut fastrand::Rng) -> Result<Element> {
        let coordinates = IntegerMatrix::random_column(self.flat().width(), random);
        let column = self.flat().mul(&coordinates)?;
        Ok(self.algebra().elements(&column).remove(0))
    }

    /// An invertible element that generates the ideal at a few primes, where it must be principal.
    /// `norm` is its reduced norm.
    pub(crate) fn local_generator(
        &self,
        norm: &FractionalIdeal,
        places: &[FinitePlace],
    ) -> Result<Element> {
        self.find(|x| {
            let own = x.reduced_norm()?;
            if own.is_zero() {
                return Ok(None);
            }
            let own = FractionalIdeal::principal(&own)?;
            for place in places {
                if own.valuation(place)? != norm.valuation(place)? {
                    return Ok(None);
                }
            }
            Ok(Some(x.clone()))
        })
    }
}
