//! Norm equations and pairs on different cyclic fields from Q: of degree 7 to 13 over Q, and of degree
//! 2 to 4 over centres of degree 4 to 8. Frobenius elements give the answer, and no solution is planted.

use cycalg::{FieldElement, Result};
use num_integer::Integer;

use crate::disguise::pose;
use crate::draw::Draw;
use crate::plant::Command::{self, *};
use crate::plant::{Character, Claim, Plant, Scalars, Symbol, centre_of_degree, factors};
use crate::question::Question;

/// Each degree with two conductors.
#[rustfmt::skip]
const CONDUCTORS: [(usize, [u64; 2]); 7] = [
    (7, [29, 43]), (8, [17, 41]), (9, [19, 37]), (10, [11, 31]), (11, [23, 67]), (12, [13, 37]), (13, [53, 79]),
];

pub fn question(draw: &mut Draw) -> Result<Question> {
    let size = std::cell::Cell::new(0);
    let question = pose(draw, &[Iso, Norm], |draw, command| {
        let plant = plant(draw, command)?;
        let degree = |plant: &Plant| plant.algebra[0].extension.field().absolute_degree();
        size.set(plant.as_ref().map_or(0, degree));
        Ok(plant)
    })?;
    Ok(question.with_map(size.get() <= 2 * draw.maps_up_to))
}

fn plant(draw: &mut Draw, command: Command) -> Result<Option<Plant>> {
    let (centre, [chi, psi]) = if draw.chance(50) {
        let &(n, [p, q]) = draw.pick(&CONDUCTORS);
        let characters = [
            Character::of_conductor(p, n)?,
            Character::of_conductor(q, n)?,
        ];
        (centre_of_degree(draw, 1..=1), characters)
    } else {
        let n = draw.random.u64(2..=4);
        (
            centre_of_degree(draw, 4..=8),
            [(); 2].map(|()| Character::of_order(draw, n)),
        )
    };
    let (Some(l), Some(m)) = (centre.extension(&chi)?, centre.extension(&psi)?) else {
        return Ok(None);
    };
    let (n, k) = (chi.order, centre.field.clone());
    // Over a larger centre, an invariant may vanish that does not over Q.
    let answer = n.gcd(&(centre.degree() as u64)) > 1 || draw.chance(50);
    let (scalars, start) = (Scalars::new(draw, centre), draw.random.u64(2..40));
    let ramified = [chi.ramified_prime(), psi.ramified_prime()];
    let mut primes = (start..).filter(|q| factors(*q).contains_key(q) && !ramified.contains(q));
    let (a, claim) = match command {
        _ if ramified[0] == ramified[1] => return Ok(None),
        Iso => {
            let mut inert = primes.filter(|&q| (chi.at(q) * psi.at(q)).gcd(&n) == 1);
            let [q, r] = [(); 2].map(|()| inert.next().unwrap());
            // The invariants are t/n at q and −t/n at r, and so 0 at the conductor.
            let parameter = |chi: &Character, t: u64| -> Result<FieldElement> {
                let exponent = |q| (0..n).find(|e| e * chi.at(q) % n == t % n).unwrap();
                k.integer(q)
                    .pow(exponent(q))?
                    .div(&k.integer(r).pow(exponent(r))?)
            };
            let other = Symbol::new(&m, &parameter(&psi, if answer { 1 } else { 2 })?);
            (parameter(&chi, 1)?, Claim::Isomorphic(vec![other], answer))
        }
        _ => {
            let q = primes.find(|&q| {
                if answer {
                    chi.at(q) == 0
                } else {
                    chi.at(q) == 1
                }
            });
            (k.integer(q.unwrap()), Claim::Split(answer))
        }
    };
    // A norm keeps the question from being answered over Q.
    let a = match k.absolute_degree() == 1 {
        true => a,
        false => a.mul(&l.norm(&scalars.above(draw, &l)?)?)?,
    };
    let algebra = vec![Symbol::new(&l, &a)];
    Ok(Some(Plant {
        scalars,
        algebra,
        claim,
    }))
}
