//! The class set of a totally definite order, by a walk through neighbours until its mass is met.

use std::collections::HashMap;
use std::sync::Arc;

use num_traits::{Signed, ToPrimitive};

use super::classifier::{Classifier, Weighted};
use super::general::General;
use super::mass::{least_mass_bits, mass};
use super::narrow::Narrow;
use super::rational::Rational;
use crate::arithmetic::genus::numbered;
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::order::Order;
use crate::context::{Assumptions, Context};
use crate::{BigInt, BigRational, Element, Error, FinitePlace, Result, ensure, local};

/// The classes of an order, with that of the order itself first.
pub(in crate::arithmetic) struct Table {
    /// For each class, the units of its left order modulo the centre, without 1.
    pub units: Vec<Vec<Element>>,
    pub mass: BigRational,
    pub assumptions: Assumptions,
    pub index: Box<dyn Index>,
}

/// The table, two generators of an ideal in each class, and the number of each one's type, counted
/// as the types appear.
type Found = (Table, Vec<Vec<Element>>, Vec<usize>);

/// Finds classes by their positions.
pub(in crate::arithmetic) trait Index: Send + Sync {
    /// For a locally principal right ideal.
    fn position(&self, cx: &Context, ideal: &Ideal) -> Result<usize>;

    /// Those of the `count` neighbours of each class, at a prime outside the discriminant.
    fn neighbours(
        &self,
        cx: &Context,
        place: &FinitePlace,
        count: usize,
    ) -> Result<Vec<Vec<usize>>>;
}

/// The classes, unless the mass shows that there are more than `limit`.
pub(in crate::arithmetic) fn classes(cx: &Context, order: &Order, limit: usize) -> Result<Found> {
    let too_many = |least: String| {
        Err(Error::TooLarge(format!(
            "the class set is too large to list: its mass shows that it has {least} classes, and the limit is {limit}"
        )))
    };
    let bits = least_mass_bits(cx, order)?;
    if bits > (limit as f64).log2() {
        return too_many(format!("more than 10^{}", (bits * 2f64.log10()).floor()));
    }
    let narrow = Narrow::of(cx, order.field())?;
    let mass = mass(cx, order, &narrow.class_number)?;
    if mass > BigRational::from_integer(limit.into()) {
        return too_many(format!("at least {}", mass.ceil()));
    }
    let assumptions = cx.class_group_assumptions(order.field())?;
    let general = General::new(order, narrow)?;
    let parts = (order, &general, mass, assumptions);
    match order.field().is_rationals() {
        true => table(cx, Rational::new(order, general.clone())?, parts),
        false => table(cx, general.clone(), parts),
    }
}

fn table<C: Classifier>(
    cx: &Context,
    classifier: C,
    (order, general, mass, assumptions): (&Order, &General, BigRational, Assumptions),
) -> Result<Found> {
    let mut walk = Walk {
        classifier: Arc::new(classifier),
        prime: None,
        rows: Vec::new(),
        order: order.clone(),
        classes: Vec::new(),
        weights: Vec::new(),
        positions: HashMap::new(),
        missing: mass.clone(),
    };
    walk.run(cx)?;
    let mut generators = Vec::new();
    for part in walk.classes.chunks(C::BATCH) {
        cx.step("generators of the ideals", order.field())?;
        generators.extend(walk.classifier.generators(part)?);
    }
    let mut units = vec![Vec::new(); walk.classes.len()];
    for (i, &weight) in walk.weights.iter().enumerate().filter(|x| *x.1 > 1) {
        cx.step("the units of an order", order.field())?;
        units[i] = general.units(cx, &order.right_ideal(&generators[i])?)?;
        ensure(units[i].len() + 1 == weight, "two counts of units differ")?;
    }
    let types = walk.types(cx)?;
    let table = Table {
        units,
        mass,
        assumptions,
        index: Box::new(walk),
    };
    Ok((table, generators, types))
}

struct Walk<C: Classifier> {
    classifier: Arc<C>,
    order: Order,
    classes: Vec<C::Class>,
    weights: Vec<usize>,
    positions: HashMap<C::Class, usize>,
    /// The mass of the classes that are still to be found.
    missing: BigRational,
    /// The prime of the walk.
    prime: Option<FinitePlace>,
    /// The positions of the first neighbours there of the first classes.
    rows: Vec<Vec<usize>>,
}

impl<C: Classifier> Walk<C> {
    /// By strong approximation, the neighbours at one prime connect all classes whose norms agree in
    /// a ray class group modulo that prime. One neighbour at a later prime leads to the next such part.
    fn run(&mut self, cx: &Context) -> Result<()> {
        let order = self.order.clone();
        self.add(self.classifier.classify(cx, &order)?);
        let discriminant = order.reduced_discriminant()?;
        let (mut first, mut roots) = (None, vec![0]);
        for place in local::small_places(cx, order.field()) {
            let place = place?;
            if !self.missing.is_positive() {
                break;
            } else if discriminant.valuation(&place)? > 0 {
                continue;
            }
            let step = self.classifier.step(&place)?;
            let Some((own, count)) = &first else {
                let count = (place.norm() + 1u32).to_usize().unwrap_or(usize::MAX);
                self.close(cx, &step, count)?;
                self.prime = Some(place);
                first = Some((step, count));
                continue;
            };
            let mut next = 0;
            while next < roots.len() && self.missing.is_positive() {
                self.report(cx)?;
                let class = &self.classes[roots[next]];
                let found = self.classifier.neighbours(cx, class, &step)?(0)?;
                let known = self.classes.len();
                roots.extend(Some(self.add(found)).filter(|&position| position == known));
                self.close(cx, own, *count)?;
                next += 1;
            }
        }
        let is_met = self.missing == BigRational::default();
        ensure(is_met, "the classes do not have the mass of the order")
    }

    /// Adds the neighbours of each class in turn, while any class is missing.
    fn close(&mut self, cx: &Context, step: &C::Step, count: usize) -> Result<()> {
        while self.rows.len() < self.classes.len() && self.missing.is_positive() {
            let next = self.rows.len();
            if next.is_multiple_of(C::BATCH) {
                self.report(cx)?;
            }
            let (class, classifier) = (self.classes[next].clone(), self.classifier.clone());
            let (neighbour, mut row) = (classifier.neighbours(cx, &class, step)?, Vec::new());
            while row.len() < count && self.missing.is_positive() {
                row.push(self.add(neighbour(row.len())?));
            }
            self.rows.push(row);
        }
        Ok(())
    }

    fn report(&self, cx: &Context) -> Result<()> {
        let name = format!("the classes, {} so far", self.classes.len());
        cx.step(&name, self.order.field())
    }

    /// The position of the class, which is added if it is new.
    fn add(&mut self, (class, weight): Weighted<C::Class>) -> usize {
        if let Some(&position) = self.positions.get(&class) {
            return position;
        }
        self.positions.insert(class.clone(), self.classes.len());
        self.classes.push(class);
        self.weights.push(weight);
        self.missing -= BigRational::new_raw(1.into(), BigInt::from(weight));
        self.classes.len() - 1
    }

    /// The results for each class, in batches that are shared among the threads.
    fn each<T: Send>(
        &self,
        cx: &Context,
        name: &str,
        work: impl Fn(&C::Class) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let batches = Vec::from_iter(self.classes.chunks(C::BATCH));
        let found = cx.in_parallel(&batches, |batch| {
            cx.step(name, self.order.field())?;
            batch.iter().map(&work).collect::<Result<Vec<_>>>()
        })?;
        Ok(found.into_iter().flatten().collect())
    }

    fn types(&self, cx: &Context) -> Result<Vec<usize>> {
        if self.classes.len() == 1 {
            return Ok(vec![0]);
        }
        let types = self.each(cx, "the types", |class| self.classifier.type_of(class))?;
        Ok(numbered(types))
    }

    /// A class that the mass left no room for would be a bug.
    fn find(&self, (class, _): Weighted<C::Class>) -> Result<usize> {
        let position = self.positions.get(&class).copied();
        position.ok_or_else(|| Error::internal("an ideal is in none of the classes"))
    }
}

impl<C: Classifier> Index for Walk<C> {
    fn position(&self, cx: &Context, ideal: &Ideal) -> Result<usize> {
        self.find(self.classifier.classify(cx, ideal)?)
    }

    fn neighbours(
        &self,
        cx: &Context,
        place: &FinitePlace,
        count: usize,
    ) -> Result<Vec<Vec<usize>>> {
        let step = self.classifier.step(place)?;
        let rows = self.each(cx, "the neighbours", |class| {
            let known = self.rows.get(self.positions[class]);
            let known = known.filter(|_| self.prime.as_ref() == Some(place));
            let mut row = known.cloned().unwrap_or_default();
            if row.len() < count {
                let neighbour = self.classifier.neighbours(cx, class, &step)?;
                for number in row.len()..count {
                    if (number + 1).is_multiple_of(C::BATCH) {
                        cx.step("the neighbours", self.order.field())?;
                    }
                    row.push(self.find(neighbour(number)?)?);
                }
            }
            row.sort_unstable();
            Ok(row)
        })?;
        // The Brandt matrix is self-adjoint up to a permutation of the classes that keeps their
        // weights, so it keeps the vector of the 1/w.
        let mut arriving = vec![0.0; rows.len()];
        for (row, &weight) in rows.iter().zip(&self.weights) {
            for &j in row {
                arriving[j] += self.weights[j] as f64 / weight as f64;
            }
        }
        let is_balanced = arriving.iter().all(|x| (x - count as f64).abs() < 1e-3);
        ensure(is_balanced, "a Brandt matrix does not keep the mass")?;
        Ok(rows)
    }
}
