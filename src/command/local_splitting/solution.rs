//! The matrices that `split --at` finds, as they are written.

use super::problem::{At, Problem};
use crate::arithmetic::splitting::{obstruction_at_infinity, obstruction_at_prime};
use crate::arithmetic::{Decimal, Ideal, InfinitePlace, InfiniteSplitting, Order};
use crate::command::comparison::Verdict;
use crate::{Answer, Element, FinitePlace, Matrix, Result, Solver};

pub(super) type Rows = Vec<Vec<String>>;

pub(super) struct Solution {
    /// A basis over Z of the order. An infinite place has one only if the input has an order.
    pub basis: Vec<Element>,
    pub on_generators: Vec<Rows>,
    pub on_basis: Vec<Rows>,
    pub on_elements: Vec<Rows>,
    /// At an infinite place: the map, and the value of the root if its field is not the centre.
    pub exact: Option<(InfiniteSplitting, Option<Decimal>)>,
}

pub(super) fn solve(problem: &Problem, solver: &Solver) -> Result<Verdict<Solution>> {
    Ok(Verdict::found(match &problem.at {
        At::Prime(prime) => at_prime(problem, prime, solver)?,
        At::Infinite(place) => at_infinity(problem, place, solver)?,
    }))
}

pub(super) fn decide(problem: &Problem, solver: &Solver) -> Result<Verdict<Solution>> {
    let (algebra, order) = (&problem.algebra, problem.order.as_ref());
    solver.run(|cx| {
        let obstruction = match &problem.at {
            At::Prime(prime) => obstruction_at_prime(cx, algebra, order, prime)?,
            At::Infinite(place) => obstruction_at_infinity(algebra, place)?,
        };
        let yes = || cx.assumptions().map(Verdict::Decided);
        obstruction.map(Verdict::No).map_or_else(yes, Ok)
    })
}

fn at_prime(problem: &Problem, prime: &FinitePlace, solver: &Solver) -> Result<Answer<Solution>> {
    let (order, basis) = match &problem.order {
        Some(order) => (order.clone(), order.basis()),
        None => {
            let basis = solver
                .maximal_order(&problem.algebra, &[])?
                .basis()
                .to_vec();
            (Order::trusted(Ideal::new(&problem.algebra, &basis)?), basis)
        }
    };
    let texts = |all: &[Matrix]| Vec::from_iter(all.iter().map(|m| m.rows_of(|x| x.to_string())));
    (solver.split_at_prime(&order, prime, problem.precision)?).try_map(|map| {
        Ok(Solution {
            on_generators: texts(map.images()),
            on_basis: texts(&map.apply_all(&basis)?),
            on_elements: texts(&map.apply_all(&problem.elements)?),
            basis,
            exact: None,
        })
    })
}

fn at_infinity(
    problem: &Problem,
    place: &InfinitePlace,
    solver: &Solver,
) -> Result<Answer<Solution>> {
    let basis = (problem.order.as_ref()).map_or(Vec::new(), |order| order.basis());
    let row = |row: &Vec<Decimal>| row.iter().map(Decimal::to_string).collect();
    (solver.split_at_infinity(&problem.algebra, place, problem.precision)?).try_map(|map| {
        let images = map.apply_all(&problem.shown(&basis))?;
        let mut texts = images.iter().map(|rows| rows.iter().map(row).collect());
        let root = (map.field() != problem.algebra.centre()).then(|| map.field().generator());
        let value = root.map(|root| map.value(&root)).transpose()?;
        Ok(Solution {
            on_generators: texts.by_ref().take(map.exact_images().len()).collect(),
            on_basis: texts.by_ref().take(basis.len()).collect(),
            on_elements: texts.collect(),
            basis,
            exact: Some((map, value)),
        })
    })
}
