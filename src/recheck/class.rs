//! The Brauer class of an algebra in any form.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::Zero;

use super::{Local, PlaceId, Places, bicyclic, confirm, cyclic, factors, hints, order, quaternion};
use crate::algebra::{Algebra, Form};
use crate::context::{Context, Invariant};
use crate::field::Kind;
use crate::{Error, Result};

/// Up to this dimension over Q, a bicyclic algebra takes a route that shares no formula with the solver.
const MAX_SMALL_DIMENSION: usize = 36;

/// A Brauer class, as its nonzero invariants at the places of one [`Places`].
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Class(BTreeMap<PlaceId, Invariant>);

impl Class {
    /// The class of an algebra over the field of `places`.
    pub(crate) fn of(cx: &Context, places: &Places, algebra: &Algebra) -> Result<Self> {
        let class = Self::sum(local(cx, places, algebra).map_err(Error::blame_solver)?);
        let total: Invariant = class.0.values().sum();
        confirm(total.is_integer(), "the invariants do not add up to 0")?;
        Ok(class)
    }

    /// Adds up what is listed for each place, modulo 1.
    pub(crate) fn sum(local: Local) -> Self {
        let mut sums = BTreeMap::<PlaceId, Invariant>::new();
        for (place, x) in local {
            let sum = sums.entry(place).or_default();
            *sum += x;
            *sum -= sum.floor();
        }
        sums.retain(|_, x| !x.is_zero());
        Self(sums)
    }

    pub(crate) fn ramified(&self) -> impl Iterator<Item = &PlaceId> {
        self.0.keys()
    }

    pub(crate) fn at(&self, place: &PlaceId) -> Invariant {
        self.0.get(place).copied().unwrap_or_default()
    }

    pub(crate) fn index(&self) -> usize {
        self.0.values().fold(1, |index, x| index.lcm(x.denom())) as usize
    }
}

fn local(cx: &Context, places: &Places, algebra: &Algebra) -> Result<Local> {
    let centre = algebra.centre();
    match centre.kind() {
        Kind::Number => {}
        Kind::Finite => {
            factors::of(&cx.primes, std::slice::from_ref(centre.characteristic()))?;
            return Ok(Vec::new());
        }
    }
    cx.step("local invariants by the second route", centre)?;
    match algebra.form() {
        _ if algebra.degree() == 1 => Ok(Vec::new()),
        Form::Matrix(_) => Ok(Vec::new()),
        Form::Quaternion(h) => quaternion::symbols(places, h.a(), h.b()),
        Form::Cyclic(a) => cyclic::invariants(places, &a),
        Form::Bicyclic(a) if algebra.absolute_dimension() > MAX_SMALL_DIMENSION => {
            bicyclic::invariants(places, &a)?.map_or_else(|| by_hints(cx, places, algebra), Ok)
        }
        Form::Bicyclic(_) | Form::Table(_) | Form::Generalized(_) => by_hints(cx, places, algebra),
    }
}

fn by_hints(cx: &Context, places: &Places, algebra: &Algebra) -> Result<Local> {
    match hints::cyclic_presentation(cx, algebra)? {
        Some(map) => local(cx, places, map.source()),
        None => order::invariants(places, &hints::maximal_order(cx, algebra)?),
    }
}
