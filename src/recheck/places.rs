//! The places of the centre, and the place that a name in a result stands for.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use super::prime::Prime;
use super::ring::Ring;
use super::sturm::RealRoots;
use crate::field::{Field, FieldElement, Place, Primes};
use crate::{BigInt, BigRational, Invariant, Result};

/// The digits after the point in the name of a real place.
const DIGITS: std::ops::Range<usize> = 8..100_000;

/// Local invariants, to be added up where a place is repeated.
pub(super) type Local = Vec<(PlaceId, Invariant)>;

/// A place, by its position in the lists of one [`Places`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PlaceId {
    Finite(BigInt, usize),
    Real(usize),
}

impl std::fmt::Display for PlaceId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Finite(p, _) => write!(f, "a prime above {p}"),
            Self::Real(_) => write!(f, "a real place"),
        }
    }
}

/// A place as it is written.
pub(crate) enum Name {
    /// The ideal (p, g).
    Finite(BigInt, FieldElement),
    /// The value of the field's generator, as a rounded decimal.
    Real(String),
}

impl Name {
    pub(crate) fn of(place: &Place, centre: &Field) -> Self {
        match place {
            Place::Finite(place) => Self::Finite(place.prime().clone(), place.generator().clone()),
            Place::Real(place) => Self::Real(place.name_in(centre)),
        }
    }
}

/// The places of one field. Each is computed when it is first needed.
pub(crate) struct Places<'a> {
    pub(super) field: Field,
    pub(super) known: &'a Primes,
    ring: OnceCell<Rc<Ring>>,
    roots: OnceCell<RealRoots>,
    above: RefCell<BTreeMap<BigInt, Vec<Rc<Prime>>>>,
}

impl<'a> Places<'a> {
    pub(crate) fn of(field: &Field, known: &'a Primes) -> Self {
        Self {
            field: field.clone(),
            known,
            ring: OnceCell::new(),
            roots: OnceCell::new(),
            above: RefCell::default(),
        }
    }

    pub(super) fn ring(&self) -> Result<&Rc<Ring>> {
        get_or_try(&self.ring, || match self.field.large_cyclotomic() {
            Some(_) => Ok(Rc::new(Ring::of_powers(&self.field))),
            None => Ring::new(&self.field, self.field.integers(self.known)?).map(Rc::new),
        })
    }

    pub(super) fn roots(&self) -> Result<&RealRoots> {
        get_or_try(&self.roots, || RealRoots::of(&self.field))
    }

    /// The sign at each real place.
    pub(super) fn signs(&self, x: &FieldElement) -> Result<Vec<i64>> {
        self.roots()?.signs(&self.field.embed(x)?)
    }

    /// The places above the given primes.
    pub(super) fn above<'p>(
        &self,
        primes: impl IntoIterator<Item = &'p BigInt>,
    ) -> Result<Vec<(PlaceId, Rc<Prime>)>> {
        let (mut known, mut found) = (self.above.borrow_mut(), Vec::new());
        for p in primes {
            if !known.contains_key(p) {
                let all = Prime::all_above(self.ring()?, p)?;
                known.insert(p.clone(), all.into_iter().map(Rc::new).collect());
            }
            let ids = (0..).map(|i| PlaceId::Finite(p.clone(), i));
            found.extend(ids.zip(known[p].iter().cloned()));
        }
        Ok(found)
    }

    /// The places above the primes that divide any of the nonzero `numbers`.
    pub(super) fn dividing(&self, numbers: &[BigInt]) -> Result<Vec<(PlaceId, Rc<Prime>)>> {
        self.above(&super::factors::of(self.known, numbers)?)
    }

    /// The size of the residue field; 1 for a real place.
    pub(crate) fn norm(&self, place: &PlaceId) -> Result<BigInt> {
        match place {
            PlaceId::Finite(p, index) => Ok(self.above([p])?[*index].1.norm()),
            PlaceId::Real(_) => Ok(1.into()),
        }
    }

    /// The discriminant of the field, up to its sign.
    pub(crate) fn discriminant(&self) -> Result<BigInt> {
        let discriminant = self.ring()?.discriminant()?;
        // The primes that divide it show that the order is maximal.
        self.dividing(std::slice::from_ref(&discriminant))?;
        Ok(discriminant)
    }

    /// The first of the `candidates` that has this name.
    pub(crate) fn find<'s>(
        &self,
        name: &Name,
        candidates: impl IntoIterator<Item = &'s PlaceId>,
    ) -> Result<Option<&'s PlaceId>> {
        let candidates: Vec<&PlaceId> = candidates.into_iter().collect();
        let is_above = |place: &PlaceId, p| matches!(place, PlaceId::Finite(own, _) if own == p);
        let named = match name {
            Name::Finite(p, g) if candidates.iter().any(|place| is_above(place, p)) => {
                self.ideal(p, g)?
            }
            Name::Real(text)
                if candidates
                    .iter()
                    .any(|place| matches!(place, PlaceId::Real(_))) =>
            {
                self.rounding_to(text)?
            }
            _ => Vec::new(),
        };
        Ok(candidates.into_iter().find(|place| named.contains(place)))
    }

    /// The place that is the ideal (p, g), if that is a prime. Any second generator will do, since
    /// another version of PARI may choose another.
    fn ideal(&self, p: &BigInt, g: &FieldElement) -> Result<Vec<PlaceId>> {
        let (above, mut dividing) = (self.above([p])?, Vec::new());
        let column = self.ring()?.coordinates(g)?;
        if let Some((place, _)) = above
            .iter()
            .find(|(_, prime)| prime.hint.generator == column)
        {
            return Ok(vec![place.clone()]);
        }
        for (place, prime) in above {
            match prime.valuation(g)?.min(prime.e) {
                0 => {}
                1 if dividing.is_empty() => dividing.push(place),
                _ => return Ok(Vec::new()),
            }
        }
        Ok(dividing)
    }

    /// The real places at which the generator rounds to `text`. In a tower there may be several.
    fn rounding_to(&self, text: &str) -> Result<Vec<PlaceId>> {
        if self.field.name().is_none() && text == "0" {
            return Ok(vec![PlaceId::Real(0)]);
        }
        let generators = match self.field.is_flattened() {
            true => self.field.named_generators()?,
            false => vec![self.field.generator()],
        };
        let intervals: Option<Vec<_>> = text.split(", ").map(rounding_interval).collect();
        let Some(intervals) = intervals.filter(|all| all.len() == generators.len()) else {
            return Ok(Vec::new());
        };
        let mut inside: Vec<usize> = (0..self.roots()?.count()).collect();
        for (generator, [low, high]) in generators.iter().zip(intervals) {
            let compare = |x| self.signs(&generator.sub(&self.field.rational(x)?)?);
            let (low, high) = (compare(&low)?, compare(&high)?);
            inside.retain(|&i| low[i] != high[i]);
        }
        Ok(inside.into_iter().map(PlaceId::Real).collect())
    }
}

/// The least and the greatest number that round to a decimal.
fn rounding_interval(text: &str) -> Option<[BigRational; 2]> {
    let (whole, fraction) = text.split_once('.')?;
    let is_decimal = DIGITS.contains(&fraction.len())
        && whole.len() < DIGITS.end
        && fraction.bytes().all(|c| c.is_ascii_digit());
    let digits = is_decimal.then(|| format!("{whole}{fraction}"))?;
    let digits: BigInt = digits.parse().ok()?;
    let scale: BigInt = BigInt::from(10).pow(fraction.len() as u32) * 2;
    Some([-1, 1].map(|side| BigRational::new(&digits * 2 + side, scale.clone())))
}

fn get_or_try<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}
