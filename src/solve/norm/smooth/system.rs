//! The relations found so far, and a product of them that meets all equations modulo n.

use std::collections::HashMap;
use std::hash::Hash;

use super::collect::Relation;
use super::divisors::{Divisors, Power};
use super::product::Factor;
use super::symbols::Symbol;
use crate::Result;
use crate::context::Context;
use crate::linear::sparse_combination;

pub(super) enum Outcome {
    TooFew,
    /// There is no product, although the relations outnumber their primes by so many.
    None {
        surplus: usize,
    },
    /// The positions of its factors, with their exponents.
    Product(Vec<(usize, usize)>),
}

pub(super) struct System<'a> {
    pub(super) divisors: Divisors<'a>,
    relations: Vec<Relation>,
    /// The factorization of each relation that has been looked at; `None` for a false one.
    factored: HashMap<usize, Option<Vec<Power>>>,
    degree: usize,
    small: u32,
}

impl<'a> System<'a> {
    pub(super) fn new(divisors: Divisors<'a>, degree: usize, small: u32) -> Self {
        Self {
            divisors,
            relations: Vec::new(),
            factored: HashMap::new(),
            degree,
            small,
        }
    }

    pub(super) fn extend(&mut self, relations: Vec<Relation>) {
        self.relations.extend(relations);
    }

    /// How many relations are left once the primes above a bound are eliminated. Each relation is an
    /// edge between its two large primes, with 1 for a missing one, and these are the cycles.
    pub(super) fn full(&self, bound: u32) -> usize {
        let (mut parents, mut cycles) = (HashMap::<u32, u32>::new(), 0);
        for relation in &self.relations {
            let mut large = relation.factors.iter().rev().filter(|&&p| p > bound);
            let [first, second] = [(); 2].map(|()| {
                let start = large.next().copied().unwrap_or(1);
                let path = std::iter::successors(Some(start), |p| parents.get(p).copied());
                path.last().unwrap_or(start)
            });
            match first == second {
                true => cycles += 1,
                false => _ = parents.insert(first.max(second), first.min(second)),
            }
        }
        cycles
    }

    /// Looks for a product with trivial symbols, if the relations outnumber their primes by `excess`.
    pub(super) fn solve(
        &mut self,
        cx: &Context,
        symbols: &[Symbol],
        excess: usize,
    ) -> Result<Outcome> {
        let primes = |i: usize| {
            self.relations[i]
                .factors
                .iter()
                .copied()
                .filter(|&p| p > self.small)
        };
        let (mut live, surplus) = without_singletons((0..self.relations.len()).collect(), primes);
        if surplus < excess {
            return Ok(Outcome::TooFew);
        }
        let new = Vec::from_iter(
            live.iter()
                .copied()
                .filter(|i| !self.factored.contains_key(i)),
        );
        let relations = Vec::from_iter(new.iter().map(|&i| &self.relations[i]));
        (self.factored).extend(new.iter().copied().zip(self.divisors.of(cx, &relations)?));
        live.retain(|i| self.factored[i].is_some());
        let equations = |i: &usize| Some((*i, self.divisors.equations(self.factored[i].as_ref()?)));
        let rows: HashMap<usize, _> = live.iter().filter_map(equations).collect();
        let (mut live, surplus) =
            without_singletons(live, |i| rows[&i].iter().map(|(orbit, _)| *orbit));
        if surplus < excess {
            return Ok(Outcome::TooFew);
        }
        // The first relations are preferred, and those of small primes give a short product.
        live.sort_by_key(|&i| self.relations[i].factors.last());
        let runs = Vec::from_iter(live.chunks(256));
        let of = |&i: &usize| {
            symbols
                .iter()
                .map(|symbol| symbol.of(&self.relations[i].coordinates))
                .collect()
        };
        let found: Vec<Vec<Option<Vec<u8>>>> =
            cx.in_parallel(&runs, |run| Ok(run.iter().map(of).collect()))?;
        let (mut columns, mut matrix, mut used) = (HashMap::new(), Vec::new(), Vec::new());
        for (&i, values) in live.iter().zip(found.into_iter().flatten()) {
            let Some(values) = values else { continue };
            // The first entry counts the factors a.
            let mut row = Vec::from_iter(
                (0..)
                    .zip([1].into_iter().chain(values))
                    .filter(|x| x.1 != 0),
            );
            for &(orbit, v) in &rows[&i] {
                let next = (1 + symbols.len() + columns.len()) as u32;
                row.push((*columns.entry(orbit).or_insert(next), v));
            }
            row.sort_unstable();
            matrix.push(row);
            used.push(i);
        }
        let Some(exponents) = sparse_combination(matrix, self.degree as u8) else {
            return Ok(Outcome::None { surplus });
        };
        let all = used.into_iter().zip(exponents.into_iter().map(usize::from));
        Ok(Outcome::Product(
            all.filter(|(_, exponent)| *exponent > 0).collect(),
        ))
    }

    /// The factors of a product that [`solve`](Self::solve) has found.
    pub(super) fn factors(&self, exponents: &[(usize, usize)]) -> Vec<Factor<'_>> {
        let factor = |&(i, exponent): &(usize, usize)| Factor {
            coordinates: &self.relations[i].coordinates,
            powers: self.factored[&i].as_deref().unwrap_or_default(),
            exponent: exponent as i64,
        };
        exponents.iter().map(factor).collect()
    }
}

/// Drops each row that has a prime of its own, as long as there is one. Also returns by how many the
/// remaining rows outnumber their primes.
fn without_singletons<P: Hash + Eq, I: Iterator<Item = P>>(
    mut rows: Vec<usize>,
    primes: impl Fn(usize) -> I,
) -> (Vec<usize>, usize) {
    // For each prime, the number of its rows and the sum of their positions.
    let mut uses = HashMap::<P, (usize, usize)>::new();
    for (position, &row) in rows.iter().enumerate() {
        for prime in primes(row) {
            let (count, sum) = uses.entry(prime).or_default();
            (*count, *sum) = (*count + 1, *sum + position);
        }
    }
    let mut pending = Vec::from_iter(uses.values().filter(|x| x.0 == 1).map(|x| x.1));
    let mut is_dropped = vec![false; rows.len()];
    while let Some(position) = pending.pop() {
        if !std::mem::replace(&mut is_dropped[position], true) {
            for prime in primes(rows[position]) {
                let (count, sum) = uses.entry(prime).or_default();
                (*count, *sum) = (*count - 1, *sum - position);
                pending.extend((*count == 1).then_some(*sum));
            }
        }
    }
    let mut is_dropped = is_dropped.into_iter();
    rows.retain(|_| is_dropped.next() == Some(false));
    let surplus = rows
        .len()
        .saturating_sub(uses.values().filter(|x| x.0 > 0).count());
    (rows, surplus)
}
