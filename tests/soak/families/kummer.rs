//! Symbols (a, πʲ) on fields K(ⁿ√a) that need not come from Q. The element π has valuation 1 at
//! a place that is inert in K(ⁿ√a), so (a, π) has index n.

use cycalg::{BigInt, CyclicExtension, Field, FieldElement, Polynomial, Result};
use num_integer::Integer;

use crate::disguise::pose;
use crate::draw::Draw;
use crate::plant::Command::{self, *};
use crate::plant::{Claim, Plant, Scalars, Symbol, centre_of_degree, evaluate, factors};
use crate::question::Question;

pub fn question(draw: &mut Draw) -> Result<Question> {
    pose(draw, &[Split, Norm, Iso, Iso, Info], plant)
}

fn plant(draw: &mut Draw, command: Command) -> Result<Option<Plant>> {
    let centre = centre_of_degree(draw, 2..=4);
    let (k, alpha) = (centre.field.clone(), centre.field.generator());
    let (n, zeta) = match [3, 4]
        .into_iter()
        .find(|&n| alpha.pow(n).is_ok_and(|x| x.is_one()))
    {
        Some(n) => (n, alpha.clone()),
        None => (2, k.integer(-1)),
    };
    let scalars = Scalars::new(draw, centre);
    let (a, m) = (
        scalars.nonzero(draw, 4)?,
        k.integer(draw.random.i64(-6..=6)),
    );
    let pi = alpha.sub(&m)?;
    // The generator is m modulo a place that divides π and a simple prime of its norm.
    let residue = evaluate(&a, &m)?.to_rational().unwrap();
    let is_inert = |(p, exponent)| exponent == 1 && has_order(residue.numer(), n, p);
    let has_integer_coefficients = a
        .coefficients()
        .iter()
        .all(|c| c.to_rational().unwrap().is_integer());
    if !has_integer_coefficients
        || !factors(scalars.centre.norm(&pi).unwrap_or(1))
            .into_iter()
            .any(is_inert)
    {
        return Ok(None);
    }
    // 1 − a is the norm of 1 − ⁿ√a.
    let j = draw.random.usize(..n);
    let b = pi.pow(j)?.mul(&k.one().sub(&a)?)?;
    let claim = match command {
        Info => Claim::Index(n / j.gcd(&n)),
        Iso => {
            // (π, a⁻ⁱ) has the class of (a, πⁱ).
            let i = draw.random.usize(..n);
            let other = Symbol::new(&radical(&pi, n, &zeta)?, &a.inverse()?.pow(i)?);
            Claim::Isomorphic(vec![other], i == j)
        }
        _ => Claim::Split(j == 0),
    };
    Ok(Some(Plant {
        scalars,
        algebra: vec![Symbol::new(&radical(&a, n, &zeta)?, &b)],
        claim,
    }))
}

/// Whether the n-th power residue symbol of x modulo p has order n, for n up to 4.
fn has_order(x: &BigInt, n: usize, p: u64) -> bool {
    let prime = if n == 3 { 3 } else { 2 };
    p % n as u64 == 1 && x.modpow(&((p - 1) / prime).into(), &p.into()) > 1.into()
}

/// K(ⁿ√a), where σ multiplies the root by ζ.
pub fn radical(a: &FieldElement, n: usize, zeta: &FieldElement) -> Result<CyclicExtension> {
    let k = a.field();
    let coefficients = [vec![a.neg()], vec![k.zero(); n - 1], vec![k.one()]].concat();
    let l = Field::with_root("t", &Polynomial::new(k, &coefficients)?)?;
    CyclicExtension::new(&l, &l.element(&[k.zero(), zeta.clone()])?)
}
