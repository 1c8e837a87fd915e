//! The class set of a quaternion order that is not totally definite.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::sync::Arc;

use num_traits::One;

use super::class_group::{Class, ClassGroup};
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::neighbours::Neighbours;
use crate::arithmetic::order::Order;
use crate::context::{Assumptions, Context};
use crate::{BigInt, Error, FinitePlace, FractionalIdeal, Result, ensure, local};

/// One integral right ideal of small norm for each class, the order itself first.
pub(crate) struct Classes {
    pub(crate) ideals: Vec<Ideal>,
    pub(crate) assumptions: Assumptions,
    group: Arc<ClassGroup>,
    classes: Vec<Class>,
    positions: HashMap<Class, usize>,
}

/// A prime outside the discriminant.
struct Step {
    place: FinitePlace,
    class: Class,
    neighbours: Option<Neighbours>,
}

/// The classes, unless there are more than `limit`. They are reached in the order of their norms, by
/// steps to a neighbour at small primes.
pub(crate) fn classes(cx: &Context, order: &Order, limit: usize) -> Result<Classes> {
    let group = ClassGroup::of(cx, order)?;
    let count = group.order();
    if count > limit.into() {
        return Err(Error::TooLarge(format!(
            "the order has {count} classes, and at most {limit} are listed"
        )));
    }
    let mut steps = steps(cx, order, &group)?;
    let mut found = Classes {
        ideals: Vec::new(),
        assumptions: group.assumptions(cx)?,
        group: group.clone(),
        classes: Vec::new(),
        positions: HashMap::new(),
    };
    let mut norms: Vec<FractionalIdeal> = Vec::new();
    let mut queue = BinaryHeap::from([Reverse((BigInt::one(), None, group.trivial()))]);
    while let Some(Reverse((size, origin, class))) = queue.pop() {
        if found.positions.contains_key(&class) {
            continue;
        }
        cx.step("listing the classes", order.field())?;
        let (ideal, norm) = match origin {
            None => (order.clone().into(), FractionalIdeal::whole(order.field())?),
            Some((i, k)) => Step::take(&mut steps[k], order, &found.ideals[i], &norms[i])?,
        };
        let position = found.ideals.len();
        found.ideals.push(ideal);
        norms.push(norm);
        found.positions.insert(class.clone(), position);
        for (k, step) in steps.iter().enumerate() {
            let next = group.mul(&class, &step.class);
            if !found.positions.contains_key(&next) {
                let size = &size * step.place.norm();
                queue.push(Reverse((size, Some((position, k)), next)));
            }
        }
        found.classes.push(class);
    }
    ensure(count == found.ideals.len().into(), "a class was missed")?;
    Ok(found)
}

/// The smallest primes outside the discriminant. They generate the group, and there are enough of them
/// for every class to be a short product.
fn steps(cx: &Context, order: &Order, group: &ClassGroup) -> Result<Vec<Step>> {
    let (discriminant, mut index) = (order.reduced_discriminant()?, group.order());
    let wanted = 4 * (index.bits() as usize - 1);
    let (mut steps, mut classes) = (Vec::new(), Vec::new());
    for (seen, place) in local::small_places(cx, order.field()).enumerate() {
        if index.is_one() && seen >= wanted {
            return Ok(steps);
        }
        cx.step("the class of a prime", order.field())?;
        let place = place?;
        if discriminant.valuation(&place)? > 0 {
            continue;
        }
        let class = group.class_of_prime(cx, &place)?;
        if !class.is_trivial() && !classes.contains(&class) {
            classes.push(class.clone());
            index = group.index(&classes)?;
            steps.push(Step {
                place,
                class,
                neighbours: None,
            });
        }
    }
    Err(Error::Inconclusive(
        "no small primes generate a class group".into(),
    ))
}

impl Step {
    /// A neighbour of an ideal that has this norm, and the neighbour's norm.
    fn take(
        &mut self,
        order: &Order,
        ideal: &Ideal,
        norm: &FractionalIdeal,
    ) -> Result<(Ideal, FractionalIdeal)> {
        let neighbours = match &mut self.neighbours {
            Some(known) => known,
            empty => empty.insert(Neighbours::new(order, &self.place)?),
        };
        let next = neighbours.of(ideal, norm)?(0)?;
        Ok((next, norm.mul(&FractionalIdeal::of_place(&self.place)?)?))
    }
}

impl Classes {
    /// For each class, the position of the one class that holds all its N(P) + 1 neighbours. The prime
    /// must not divide the discriminant.
    pub(crate) fn neighbours(&self, cx: &Context, place: &FinitePlace) -> Result<Vec<usize>> {
        let step = self.group.class_of_prime(cx, place)?;
        let next = |class| self.positions[&self.group.mul(class, &step)];
        Ok(self.classes.iter().map(next).collect())
    }

    /// The position of the class of a locally principal right ideal.
    pub(crate) fn position(&self, cx: &Context, ideal: &Ideal) -> Result<usize> {
        Ok(self.positions[&self.group.class_of(cx, ideal)?])
    }
}
