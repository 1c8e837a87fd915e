//! Symbols (a, b) over Q(ζₙ), compared with what the relations between symbols make of (a, bⁱ). At a
//! place above the prime q, the valuation of b is 1 and the residue of a has order n. So the index is n.

use cycalg::{FieldElement, Result};

use super::kummer::radical;
use crate::disguise::pose;
use crate::draw::Draw;
use crate::plant::Command::{self, *};
use crate::plant::{Centre, Claim, Plant, Scalars, Symbol};
use crate::question::Question;

/// Each n with its weight, an a and a prime q.
#[rustfmt::skip]
const DEGREES: [(usize, u32, i64, i64); 6] =
    [(3, 10, 2, 13), (4, 10, 3, 17), (5, 6, 3, 11), (7, 1, 3, 29), (8, 2, 3, 41), (9, 1, 2, 37)];

pub fn question(draw: &mut Draw) -> Result<Question> {
    Ok(pose(draw, &[Iso, Iso, Iso, Split, Norm], plant)?.with_map(true))
}

fn plant(draw: &mut Draw, command: Command) -> Result<Option<Plant>> {
    let &(n, _, a, q) = draw.weighted(&DEGREES, |row| row.1);
    let scalars = Scalars::new(draw, Centre::cyclotomic(n)?);
    let (k, zeta) = (scalars.field().clone(), scalars.field().generator());
    let (a, unit) = (k.integer(a), zeta.pow(draw.random.usize(..n))?);
    let b = k
        .integer(q)
        .mul(&k.one().sub(&unit.mul(&k.integer(draw.random.u8(..2)))?)?)?;
    if b.is_zero() {
        return Ok(None);
    }
    let symbol = |draw: &mut Draw, [x, y]: [FieldElement; 2]| -> Result<Symbol> {
        let x = x.mul(&scalars.nonzero(draw, 2)?.pow(n)?)?;
        Ok(Symbol::new(&radical(&x, n, &zeta)?, &y))
    };
    let (answer, steinberg) = (draw.chance(50), k.one().sub(&a)?.pow(draw.random.u8(..3))?);
    let (first, claim) = match command {
        Iso => {
            let mut other = [
                a.clone(),
                b.pow(if answer { 1 } else { -1 })?.mul(&steinberg)?,
            ];
            for _ in 0..draw.random.usize(1..=3) {
                let [x, y] = other;
                other = match draw.chance(60) {
                    true => [y.inverse()?, x],
                    false => [x.clone(), x.mul(&y)?.neg()],
                };
            }
            (b, Claim::Isomorphic(vec![symbol(draw, other)?], answer))
        }
        _ => {
            let norm = steinberg.mul(&a.neg())?;
            (norm.mul(&b.pow(u8::from(!answer))?)?, Claim::Split(answer))
        }
    };
    let algebra = vec![symbol(draw, [a, first])?];
    Ok(Some(Plant {
        scalars,
        algebra,
        claim,
    }))
}
