//! Cyclic fields over Q, as Dirichlet characters whose conductor is a power of one prime.

use cycalg::{FieldElement, Matrix, NumberField, Result};
use num_integer::Integer;
use serde_json::Value;

use super::catalogue::{list, number, text};
use super::centre::SMALL_PRIMES;
use super::{Centre, with_catalogue};
use crate::draw::Draw;

#[derive(Clone)]
pub struct Character {
    pub polynomial: String,
    pub sigma: String,
    pub order: u64,
    /// For each residue, the k for which it acts as σᵏ.
    values: Vec<u64>,
}

impl Character {
    pub(super) fn read(entry: &Value) -> Self {
        let values = list(&entry["character"], number);
        Self {
            polynomial: text(&entry["polynomial"]).to_owned(),
            sigma: text(&entry["sigma"]).to_owned(),
            order: values.iter().max().unwrap() + 1,
            values,
        }
    }

    /// One of order n and prime conductor p, whose field has a Gaussian period as its generator.
    pub fn of_conductor(p: u64, n: usize) -> Result<Self> {
        let powers =
            |g: u64| std::iter::successors(Some(1), move |x| Some(x * g % p).filter(|&y| y != 1));
        let residues = (2..p).map(|g| Vec::from_iter(powers(g)));
        let residues = residues.max_by_key(Vec::len).unwrap();
        let field = Centre::cyclotomic(p as usize)?.field.clone();
        let period = |shift: usize| {
            let mut exponents = residues[shift..].iter().step_by(n);
            exponents.try_fold(field.zero(), |sum, &e| sum.add(&field.generator().pow(e)?))
        };
        let (t, mut columns) = (period(0)?, vec![field.one()]);
        for i in 0..n {
            columns.push(columns[i].mul(&t)?);
        }
        columns.push(period(1)?);
        let columns = Vec::from_iter(columns.iter().map(FieldElement::coefficients));
        let q = NumberField::rationals();
        let matrix = |columns| Matrix::from_columns(&q, residues.len(), columns);
        let solved = matrix(&columns[..n])?
            .solve(&matrix(&columns[n..])?)?
            .unwrap()
            .columns();
        let text = |x: &[FieldElement]| {
            Vec::from_iter((0..).zip(x).map(|(i, c)| format!("({c})*t^{i}"))).join(" + ")
        };
        let mut values = vec![0; p as usize];
        for (k, &residue) in residues.iter().enumerate() {
            values[residue as usize] = (k % n) as u64;
        }
        Ok(Self {
            polynomial: format!("t^{n} - ({})", text(&solved[0])),
            sigma: text(&solved[1]),
            order: n as u64,
            values,
        })
    }

    pub fn of_order(draw: &mut Draw, order: u64) -> Self {
        let weight = |chi: &Self| u32::from(chi.order == order);
        with_catalogue(|all| draw.weighted(&all.characters, weight).clone())
    }

    /// A character for which n·[K:Q] is at most `size`, or else a quadratic one.
    pub fn for_centre(draw: &mut Draw, centre: &Centre, size: u64) -> Self {
        let orders = [(2, draw.by_load(150, 30)), (3, 12), (4, 5), (5, 2), (6, 2)];
        let fits = |n| n == 2 || n * centre.degree() as u64 <= size;
        let &(order, _) = draw.weighted(&orders, |&(n, weight)| if fits(n) { weight } else { 0 });
        Self::of_order(draw, order)
    }

    /// The same field with a generator called s, for use beside another.
    pub fn renamed(self) -> Self {
        Self {
            polynomial: self.polynomial.replace('t', "s"),
            sigma: self.sigma.replace('t', "s"),
            ..self
        }
    }

    pub fn ramified_prime(&self) -> u64 {
        let conductor = self.values.len() as u64;
        (2..).find(|&p| conductor.is_multiple_of(p)).unwrap()
    }

    /// The k for which the Frobenius of an unramified p is σᵏ.
    pub fn at(&self, p: u64) -> u64 {
        self.values[p as usize % self.values.len()]
    }

    pub fn is_odd(&self) -> bool {
        self.values.last() != Some(&0)
    }

    /// Whether the degrees or one place of the centre show that the two fields are disjoint.
    pub(super) fn keeps_its_order_over(&self, centre: &Centre) -> bool {
        let generates = |k: u64| k.gcd(&self.order) == 1;
        let has_inert_place = |&p: &u64| {
            let mut degrees = centre.local_degrees(p).into_iter().flatten();
            p != self.ramified_prime() && degrees.any(|d| generates(d * self.at(p)))
        };
        generates(centre.degree() as u64)
            || SMALL_PRIMES.iter().any(has_inert_place)
            || (self.order == 2 && self.is_odd() && centre.real_places() > 0)
    }
}
