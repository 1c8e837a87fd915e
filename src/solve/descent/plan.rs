//! Which norm equations to solve, found by linear algebra on local symbols.
//!
//! Given characters χ₁, χ₂ and b₁, b₂ in K with (χ₁, b₁) + (χ₂, b₂) = 0, a plan writes b₁ = ∏ cⁱ
//! and b₂ = ∏ cʲ, where each c is a norm from the field of its character iχ₁ + jχ₂.

use num_integer::Integer;

use crate::context::Context;
use crate::field::prime_powers::prime_power_parts;
use crate::field::{FieldElement, Place, next_prime};
use crate::linear::HowellForm;
use crate::local::{self, Character};
use crate::solve::norm::order;
use crate::{BigInt, CyclicExtension, Result};

/// How many further primes the values may hold, in successive attempts.
const EXTRA_PRIMES: [usize; 5] = [0, 4, 12, 36, 108];
/// Each place of the question adds conditions, so beyond the first attempts it allows this many primes.
const PRIMES_PER_PLACE: usize = 4;
const FIRST_ATTEMPTS: usize = 3;
/// Sets of up to this many mixed characters are tried in order of cost, before all are used.
const SMALL_SETS: usize = 3;
const MAX_SMALL_SETS: usize = 2000;

/// For each of some characters (i, j), the exponents of its value on the S-units.
type Exponents = Vec<((usize, usize), Vec<i64>)>;

/// Solvable norm equations, the costly ones first. A character (i, j) with a value c stands for
/// N(z) = c in the field of iχ₁ + jχ₂.
pub(super) type Plan = Vec<((usize, usize), FieldElement)>;

/// The symbols of both characters, as `symbols[side][place][element]`. The elements are S-units, and
/// then b₁ and b₂.
struct Symbols {
    degrees: [usize; 2],
    units: Vec<FieldElement>,
    symbols: [Vec<Vec<usize>>; 2],
    /// The side that is to have no equation of its own.
    spared: Option<usize>,
}

/// The plan for the characters of two fields; `None` if there is none within the primes tried. Fields
/// of one prime degree can often do without an equation in one of them, for longer values elsewhere.
pub(super) fn find(
    cx: &Context,
    fields: [&CyclicExtension; 2],
    b: &[FieldElement; 2],
    spared: Option<usize>,
) -> Result<Option<Plan>> {
    let (first, second) = (Character::of(cx, fields[0])?, Character::of(cx, fields[1])?);
    let (characters, field) = ([&*first, &*second], b[0].field());
    cx.step("local symbols", field)?;
    let mut places = local::support(cx, b)?;
    for place in first.ramified().iter().chain(second.ramified()) {
        if !places.contains(place) {
            places.push(place.clone());
        }
    }
    // Rational values keep the equations over Q, where the discriminant of K costs nothing.
    let rational = |places: &[Place]| local::rational_s_units(cx, field, places);
    if characters.iter().all(|x| x.extension().is_from_rationals())
        && let Some(plan) = among(cx, characters, (b, spared), places.clone(), rational)?
    {
        return Ok(Some(plan));
    }
    let n = fields[0].degree().lcm(&fields[1].degree()).max(2);
    let all = |places: &[Place]| local::s_units(cx, field, places, n);
    among(cx, characters, (b, spared), places, all)
}

/// A plan whose values are made of the `s_units` of these places and a few more.
fn among(
    cx: &Context,
    characters: [&Character; 2],
    (b, spared): (&[FieldElement; 2], Option<usize>),
    mut places: Vec<Place>,
    s_units: impl Fn(&[Place]) -> Result<Vec<FieldElement>>,
) -> Result<Option<Plan>> {
    let degrees = characters.map(|x| x.extension().degree());
    let (needed, mut prime) = (places.len(), BigInt::from(1));
    for (attempt, extra) in EXTRA_PRIMES.into_iter().enumerate() {
        if attempt >= FIRST_ATTEMPTS && (spared.is_some() || extra > PRIMES_PER_PLACE * needed) {
            break;
        }
        for _ in 0..16 * degrees[0] * degrees[1] {
            if places.len() >= needed + extra {
                break;
            }
            prime = next_prime(&prime)?;
            for place in b[0].field().places_above(&prime, &cx.primes)? {
                let place = Place::Finite(place);
                if is_useful(cx, characters, &place)? && !places.contains(&place) {
                    places.push(place);
                }
            }
        }
        let mut units = s_units(&places)?;
        units.sort_by_key(FieldElement::height);
        let of = |i: usize| characters[i].symbols(cx, &places, &[&units[..], b].concat());
        let symbols = Symbols {
            degrees,
            symbols: [of(0)?, of(1)?],
            spared,
            units,
        };
        if let Some(plan) = symbols.plan(b)? {
            return Ok(Some(plan));
        }
    }
    Ok(None)
}

/// A new prime can divide a value only if it splits somewhat in both fields, at one prime of n.
fn is_useful(cx: &Context, [first, second]: [&Character; 2], place: &Place) -> Result<bool> {
    let factors = |x: &Character| {
        x.local_degree(cx, place)
            .map(|local| x.extension().degree() / local)
    };
    let in_first = factors(first)?;
    Ok(in_first > 1 && in_first.gcd(&factors(second)?) > 1)
}

impl Symbols {
    /// Each prime of the degrees is a problem of its own. What the mixed characters leave of b₁
    /// and b₂ is a norm from L₁ and from L₂.
    fn plan(&self, b: &[FieldElement; 2]) -> Result<Option<Plan>> {
        let (mut equations, mut rest) = (Vec::new(), b.clone());
        for common in prime_power_parts(self.degrees[0].gcd(&self.degrees[1])) {
            let part = |n: usize| prime_power_parts(n).into_iter().find(|q| q % common == 0);
            let parts = self.degrees.map(|n| part(n).unwrap_or(common));
            let Some(solution) = self.cheapest_solution(parts) else {
                return Ok(None);
            };
            for ((i, j), exponents) in solution {
                // The same field, by the character in which the spared side has the factor 1.
                let q = parts[0];
                let k = (1..q)
                    .find(|k| self.spared != Some(1) || k * j % q == 1)
                    .unwrap_or(1);
                let exponents = Vec::from_iter(
                    exponents
                        .iter()
                        .map(|e| if k == 1 { *e } else { e * j as i64 }),
                );
                let (i, j) = (i * k % parts[0], j * k % parts[1]);
                let character = (
                    i * self.degrees[0] / parts[0],
                    j * self.degrees[1] / parts[1],
                );
                let value = self.unit(&exponents, order((i, j), parts))?;
                rest = [
                    rest[0].div(&value.pow(character.0)?)?,
                    rest[1].div(&value.pow(character.1)?)?,
                ];
                equations.push((character, value));
            }
        }
        // What is a norm from both fields at every place is one from the mixed fields too.
        if let (Some(side), Some(((i, j), value))) = (self.spared, equations.first_mut()) {
            let own = rest[side].clone();
            *value = value.mul(&own)?;
            rest = [rest[0].div(&own.pow(*i)?)?, rest[1].div(&own.pow(*j)?)?];
        }
        equations.extend([(1, 0), (0, 1)].into_iter().zip(rest));
        equations.retain(|(_, value)| !value.is_one());
        Ok(Some(equations))
    }

    /// The product of powers of the S-units, with exponents reduced modulo `order`.
    fn unit(&self, exponents: &[i64], order: usize) -> Result<FieldElement> {
        let mut product = self.units[0].field().one();
        for (unit, e) in self.units.iter().zip(exponents) {
            product = product.mul(&unit.pow(e.rem_euclid(order as i64))?)?;
        }
        Ok(product)
    }

    fn cheapest_solution(&self, parts: [usize; 2]) -> Option<Exponents> {
        let mixed = mixed_characters(parts);
        let with_all = self.solve(parts, &mixed)?;
        let (mut sets, mut last) = (vec![Vec::<usize>::new()], 0..1);
        for _ in 0..SMALL_SETS {
            for k in last.clone() {
                let start = sets[k].last().map_or(0, |i| i + 1);
                for i in (start..mixed.len()).take(MAX_SMALL_SETS - sets.len()) {
                    sets.push([&sets[k][..], &[i]].concat());
                }
            }
            last = last.end..sets.len();
        }
        let cost = |&i: &usize| order(mixed[i], parts).pow(4);
        sets.sort_by_key(|set| set.iter().map(cost).sum::<usize>());
        let chosen = |set: &Vec<usize>| set.iter().map(|&i| mixed[i]).collect::<Vec<_>>();
        sets.iter()
            .find_map(|set| self.solve(parts, &chosen(set)))
            .or(Some(with_all))
    }

    /// Exponents on the S-units for each of the characters (i/q₁, j/q₂), using the smallest units
    /// that will do. The rows say that the rests are norms from L₁ and L₂, and then that each value
    /// is a norm from its own field. The rest of a spared side must be one from the other field too.
    fn solve(&self, parts: [usize; 2], characters: &[(usize, usize)]) -> Option<Exponents> {
        let q = parts[0].max(parts[1]);
        let (places, units) = (self.symbols[0].len(), self.units.len());
        let rows = places * (2 + characters.len() + usize::from(self.spared.is_some()));
        let symbol = |side: usize, place: usize, element: usize| {
            self.symbols[side][place][element] * (q / parts[side])
        };
        let blank = vec![0; rows + units * characters.len()];
        let mut target = blank.clone();
        for (side, place) in (0..2).flat_map(|side| (0..places).map(move |place| (side, place))) {
            target[side * places + place] = (symbol(side, place, units + side) % q) as i64;
            if self.spared == Some(side) {
                target[rows - places + place] = (symbol(1 - side, place, units + side) % q) as i64;
            }
        }
        let mut span = HowellForm::new(q as i64, rows);
        for unit in 0..units {
            if span.reduce(&mut target).is_none() {
                break;
            }
            for (k, &(i, j)) in characters.iter().enumerate() {
                let mut column = blank.clone();
                for place in 0..places {
                    let shares = [i * symbol(0, place, unit), j * symbol(1, place, unit)];
                    for side in 0..2 {
                        column[side * places + place] =
                            (shares[side] * (self.degrees[side] / parts[side]) % q) as i64;
                    }
                    if let Some(side) = self.spared {
                        column[rows - places + place] =
                            ([i, j][side] * symbol(1 - side, place, unit) % q) as i64;
                    }
                    column[(2 + k) * places + place] = ((shares[0] + shares[1]) % q) as i64;
                }
                column[rows + k * units + unit] = q as i64 - 1;
                span.insert(column);
            }
        }
        let solved = span.reduce(&mut target).is_none();
        let exponents = target[rows..].chunks(units).map(<[_]>::to_vec);
        solved.then(|| characters.iter().copied().zip(exponents).collect())
    }
}

/// One generator for each cyclic subgroup of Z/q₁ × Z/q₂ that lies in neither factor.
fn mixed_characters([q1, q2]: [usize; 2]) -> Vec<(usize, usize)> {
    let q = q1.max(q2);
    let is_first = |&(i, j): &(usize, usize)| {
        (2..q)
            .filter(|k| k.gcd(&q) == 1)
            .all(|k| (k * i % q1, k * j % q2) >= (i, j))
    };
    (1..q1)
        .flat_map(|i| (1..q2).map(move |j| (i, j)))
        .filter(is_first)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{CyclicAlgebra, NumberField, Solver};

    /// The question has 20 places, and 12 further primes give no plan.
    #[test]
    fn many_places_get_many_further_primes() -> Result<()> {
        let k = NumberField::parse("y^7 - y^6 - 2*y^5 - 6*y^4 + y^3 - 5*y^2 - y + 6")?;
        let t = "(3*y^6 + 7*y^5 + 2*y^4 - 2*y^3 + 3*y^2 - 8*y + 3)";
        let f = format!("z^4 + {t}*z^3 - 6*z^2 - {t}*z + 1");
        let first = CyclicExtension::parse(&k, &f, "(z - 1)/(z + 1)")?;
        let second = CyclicExtension::parse(&k, "w^4 + 65*w^2 + 260", "-(w^3 + 57*w)/14")?;
        let a1 = k.parse_element("-8*y^6 - 3*y^5 + 5*y^4 - y^3 + 2*y^2 + 6*y + 6")?;
        let a2 = k.parse_element("(-15432591041*y^6 - 1448802456*y^5 + 40533039170*y^4 + 125370198728*y^3 + 114423517916*y^2 + 132046338395*y + 171765020067)/23")?;
        let (solver, b) = (Solver::new(), [a1, a2.inverse()?]);
        let (cx, mut rest) = (solver.context(), b.clone());
        for ((i, j), c) in find(&cx, [&first, &second], &b, None)?.unwrap() {
            rest = [rest[0].div(&c.pow(i)?)?, rest[1].div(&c.pow(j)?)?];
            // The symbols of c for iχ₁ + jχ₂ vanish.
            let left = CyclicAlgebra::new(&first, c.pow(i)?)?;
            let right = CyclicAlgebra::new(&second, c.pow(j)?.inverse()?)?;
            let (left, right) = (
                local::invariants(&cx, &left)?,
                local::invariants(&cx, &right)?,
            );
            assert_eq!(left.ramified(), right.ramified());
        }
        assert!(rest.iter().all(FieldElement::is_one));
        Ok(())
    }
}
