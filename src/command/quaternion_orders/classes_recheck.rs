//! What `classes` is asked, and the check of a stored class set.

use std::collections::{HashMap, HashSet};

use super::classes_page::group_name;
use super::witness::with_class_group;
use crate::arithmetic::{ClassSet, Ideal, Order, genus};
use crate::command::stored::Stored;
use crate::command::{Request, place};
use crate::context::Context;
use crate::error::require;
use crate::recheck::{Class, Places, RayClasses, definite};
use crate::syntax::json::{Value, json};
use crate::write::json;
use crate::{Algebra, Assumptions, BigInt, BigRational, Element, Place, Result, Solver};

/// Up to so many classes, each two are compared by the second route.
const MAX_COMPARED: usize = 12;

pub(super) struct Problem {
    pub algebra: Algebra,
    pub order: Option<Order>,
    pub place: Option<Place>,
    pub wants_matrix: bool,
}

impl Problem {
    pub fn new(question: &Request, cx: &Context) -> Result<Self> {
        let (algebra, wants_matrix) = (question.algebra()?, question.arguments.flag("brandt"));
        algebra.centre().require_integers(&cx.primes)?;
        let text = question.arguments.optional("neighbours");
        require(
            text.is_some() || !wants_matrix,
            || "a Brandt matrix belongs to a prime: give one with `--neighbours`",
        )?;
        let place = text.map(|text| place::prime(&text, algebra.centre()));
        Ok(Self {
            order: question.input().order(cx, &algebra)?,
            place: place.transpose()?.map(Place::Finite),
            algebra,
            wants_matrix,
        })
    }
}

/// The Brandt matrix of a graph, as rows of numbers.
pub(super) fn brandt_rows(graph: &[Vec<usize>]) -> Value {
    let counts = |row: &Vec<usize>| {
        let mut counts = vec![0usize; graph.len()];
        row.iter().for_each(|&j| counts[j] += 1);
        Value::from_iter(counts)
    };
    graph.iter().map(counts).collect()
}

/// What is recomputed, in the order of the stored ideals.
struct Recomputed {
    types: Vec<usize>,
    graph: Option<Vec<Vec<usize>>>,
}

pub(super) fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    let cx = solver.context();
    let problem = Problem::new(question, &cx)?;
    let order = stored_order(&cx, &problem, &stored.get("order")?)?;
    if let Some(place) = &problem.place {
        order.good_prime(place)?;
    }
    let list = stored.get("ideals")?;
    let ideals = list.list(list.items()?.len(), |item| {
        item.elements(&problem.algebra, 2)
    })?;
    let claim = Claim {
        stored,
        order,
        ideals,
    };
    let found = match RayClasses::of(&cx, &claim.order.basis())? {
        Some(group) => claim.indefinite(&cx, &group, problem.place.as_ref())?,
        None => claim.definite(&cx, solver, problem.place.as_ref())?,
    };
    let types = genus::numbered(found.types);
    stored.expect(&json!({
        "class_number": claim.ideals.len(),
        "type_number": HashSet::<&usize>::from_iter(&types).len(),
        "types": Value::from_iter(types),
    }))?;
    if let Some(graph) = found.graph {
        let rows = graph
            .iter()
            .map(|row| Value::from_iter(row.iter().copied()));
        stored.expect(&json!({"neighbours": Value::from_iter(rows)}))?;
        if problem.wants_matrix {
            stored.expect(&json!({"brandt": brandt_rows(&graph)}))?;
        }
    }
    with_class_group(&cx, stored, claim.order.field())
}

/// It is the input's order, or else a maximal one.
fn stored_order(cx: &Context, problem: &Problem, stored: &Stored) -> Result<Order> {
    let algebra = &problem.algebra;
    let basis = stored.elements(algebra, algebra.absolute_dimension())?;
    let lattice = stored.blame(Ideal::new(algebra, &basis))?;
    stored.require(
        lattice.basis() == basis,
        "this is not the Hermite basis of a lattice",
    )?;
    let order = stored.blame(Order::try_from(lattice))?;
    order.require_quaternions("the class set")?;
    if let Some(given) = &problem.order {
        stored.require(*given == order, "this is not the order of the input")?;
        return Ok(order);
    }
    let places = Places::of(algebra.centre(), &cx.primes);
    let class = Class::of(cx, &places, algebra)?;
    let least: BigInt = (class.ramified().map(|site| places.norm(site))).product::<Result<_>>()?;
    let is_maximal = order.reduced_discriminant()?.norm() == least.into();
    stored.require(is_maximal, "this order is not maximal")?;
    Ok(order)
}

struct Claim<'a> {
    stored: &'a Stored<'a>,
    order: Order,
    ideals: Vec<Vec<Element>>,
}

impl Claim<'_> {
    fn ideal(&self, position: usize) -> Result<Ideal> {
        let ideal = self.order.right_ideal(&self.ideals[position]);
        self.stored.get("ideals")?.blame(ideal)
    }

    fn require_complete(&self, holds: bool) -> Result<()> {
        (self.stored.get("ideals")?).require(holds, "these are not one ideal from each class")
    }

    fn indefinite(
        &self,
        cx: &Context,
        group: &RayClasses,
        place: Option<&Place>,
    ) -> Result<Recomputed> {
        self.require_complete(group.count() == self.ideals.len().into())?;
        let ideals: Vec<_> = (0..self.ideals.len())
            .map(|i| self.ideal(i))
            .collect::<Result<_>>()?;
        let classes = group.complete_set(&Vec::from_iter(ideals.iter().map(Ideal::basis)))?;
        self.require_complete(classes.as_ref().is_some_and(|all| all[0].is_zero()))?;
        let types = genus::types_by_characters(cx, &self.order, &ideals)?;
        let count = HashSet::<&usize>::from_iter(&types).len();
        let agree = genus::type_number_by_characters(cx, &self.order)? == count.into();
        crate::ensure(agree, "two routes give different type numbers")?;
        let mut graph = None;
        if let Some(place) = place {
            let prime = self.order.good_prime(place)?;
            let row = self
                .stored
                .get("neighbours")?
                .items()?
                .first()
                .map(Stored::items);
            let count = row.transpose()?.map_or(0, |row| row.len());
            let is_right = BigInt::from(count) == prime.norm() + 1;
            self.stored
                .require(is_right, "a class has N(P) + 1 neighbours")?;
            let next = group.neighbours(&classes.unwrap_or_default(), prime)?;
            graph = Some(next.into_iter().map(|j| vec![j; count]).collect());
        }
        Ok(Recomputed { types, graph })
    }

    fn definite(&self, cx: &Context, solver: &Solver, place: Option<&Place>) -> Result<Recomputed> {
        let classes = ClassSet::of(cx, &self.order)?;
        self.require_complete(classes.class_number() == self.ideals.len())?;
        let (list, mut positions) = (self.stored.get("ideals")?, Vec::new());
        for (i, own) in classes.generators().iter().enumerate() {
            positions.push(match *own == self.ideals[i] {
                true => i,
                false => list.blame(solver.class_of(&classes, &self.ideal(i)?))?,
            });
        }
        let back: HashMap<usize, usize> = positions.iter().copied().zip(0..).collect();
        self.require_complete(back.len() == positions.len() && positions[0] == 0)?;
        self.require_distinct(cx)?;
        let weights = classes.weights().unwrap_or_default();
        self.check_units(cx, &Vec::from_iter(positions.iter().map(|&i| weights[i])))?;
        let graph = place
            .map(|place| solver.neighbours(&classes, place))
            .transpose()?;
        let renamed = |row: &Vec<usize>| {
            let mut row = Vec::from_iter(row.iter().map(|j| back[j]));
            row.sort_unstable();
            row
        };
        Ok(Recomputed {
            types: positions.iter().map(|&i| classes.types()[i]).collect(),
            graph: graph.map(|rows| positions.iter().map(|&i| renamed(&rows[i])).collect()),
        })
    }

    /// I and J are in one class exactly when I·J⁻¹ is principal.
    fn require_distinct(&self, cx: &Context) -> Result<()> {
        let degree = BigRational::from_integer(self.order.field().absolute_degree().into());
        if self.ideals.len() > MAX_COMPARED {
            return Ok(());
        }
        let mut inverses: Vec<Ideal> = Vec::new();
        for i in 0..self.ideals.len() {
            let ideal = self.ideal(i)?;
            for inverse in &inverses {
                let product = ideal.mul(inverse)?;
                let minimum = definite::minimum(cx, &product.basis(), &product.reduced_norm()?)?;
                self.require_complete(minimum.is_none_or(|least| least > degree))?;
            }
            inverses.push(ideal.inverse()?);
        }
        Ok(())
    }

    /// Checks the units and the mass that they give.
    fn check_units(&self, cx: &Context, weights: &[usize]) -> Result<()> {
        let (lists, mut names) = (self.stored.get("units")?, Vec::new());
        let items = lists.items()?;
        lists.require(
            items.len() == weights.len(),
            "each class has a list of units",
        )?;
        for (i, (item, weight)) in items.iter().zip(weights).enumerate() {
            let units = item.elements(self.order.algebra(), weight - 1)?;
            let mut lines = HashSet::from([direction(&self.order.algebra().one())?]);
            let ideal = (*weight > 1).then(|| self.ideal(i)).transpose()?;
            for (unit, ideal) in units.iter().zip(ideal.iter().cycle()) {
                let is_unit = ideal.has_left_unit(unit)?;
                item.require(is_unit, "one of these is no unit of the left order")?;
                item.require(
                    lines.insert(direction(unit)?),
                    "two units agree modulo the centre",
                )?;
            }
            names.push(group_name(&units)?);
        }
        let mass: BigRational = weights
            .iter()
            .map(|&w| BigRational::new(1.into(), w.into()))
            .sum();
        let local = self.order.local_mass(cx)?;
        self.require_complete(definite::is_mass(cx, self.order.field(), &local, &mass)?)?;
        self.stored.expect(&json!({
            "mass": mass.to_string(),
            "weights": Value::from_iter(weights.iter().copied()),
            "groups": json::strings(&names),
        }))
    }
}

/// The multiple of a nonzero element whose first nonzero coordinate is 1.
fn direction(x: &Element) -> Result<Element> {
    match x.coordinates().iter().find(|c| !c.is_zero()) {
        Some(c) => x.scale(&c.inverse()?),
        None => Ok(x.clone()),
    }
}
