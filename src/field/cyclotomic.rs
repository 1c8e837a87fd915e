//! Cyclotomic fields, and the fields that lie in them.

use super::prime_powers::prime_powers;
use super::{Field, FieldElement, FiniteField, NumberField, Polynomial};
use crate::pari::routines::polynomial;
use crate::pari::{Gen, PrimeIdeal, Variable};
use crate::{BigInt, Error, Result, ensure};

/// The limits on the level and the degree of a cyclotomic field in which another is looked for.
const MAX_LEVEL: usize = 1000;
const MAX_DEGREE: usize = 100;

/// At so many primes that are 1 modulo the level, a polynomial must split before roots are sought.
const WITNESSES: usize = 6;

/// Above this degree, the places of a cyclotomic field come from its polynomial alone.
const MAX_SMALL_DEGREE: usize = 16;

/// A field whose generator is a root of unity, and whose degree is not small.
pub(crate) struct Cyclotomic {
    /// The order of the generator.
    pub(crate) level: usize,
    /// Its polynomial, in y.
    pub(super) polynomial: Gen,
}

impl Cyclotomic {
    /// If a monic polynomial defines such a field.
    pub(super) fn of(f: &Polynomial) -> Result<Option<Self>> {
        let level = match f.degree() > MAX_SMALL_DEGREE {
            true => level_of_polynomial(f)?,
            false => None,
        };
        let Some(level) = level else {
            return Ok(None);
        };
        let polynomial = f.to_pari(Variable::Y)?;
        Ok(Some(Self { level, polynomial }))
    }

    /// The primes above p, in a fixed order. The order of p modulo the rest of the level is the degree
    /// of each, which shows that PARI's factors are irreducible.
    pub(crate) fn primes_above(&self, p: &BigInt) -> Result<Vec<PrimeIdeal>> {
        let parts = prime_powers(self.level as u64).into_iter();
        let rest: u64 = parts
            .filter(|(l, _)| *p != (*l).into())
            .map(|(_, q)| q)
            .product();
        let residue = u64::try_from(p % rest).unwrap_or_default();
        let powers = std::iter::successors(Some(residue), |x| Some(x * residue % rest));
        let order = 1 + powers
            .take(self.level)
            .take_while(|&x| x != 1 % rest)
            .count();
        let primes = PrimeIdeal::of_cyclotomic(degree(self.level), rest as usize, p)?;
        let fits = primes.iter().all(|prime| prime.f == order);
        ensure(fits, "a prime of a cyclotomic field has the wrong degree")?;
        Ok(primes)
    }
}

/// Euler's function.
pub(crate) fn degree(level: usize) -> usize {
    let parts = prime_powers(level as u64).into_iter();
    parts.fold(level, |size, (p, _)| size / p as usize * (p as usize - 1))
}

/// The field with the generator `zetaN`, a primitive root of unity of order N; Q if N is 1 or 2.
pub(crate) fn field(level: usize) -> Result<Field> {
    let q: Field = NumberField::rationals().into();
    if level <= 2 {
        return Ok(q);
    }
    let f = polynomial::polcyclo(level as i64, Variable::X)?;
    Field::quotient(&format!("zeta{level}"), &Polynomial::from_pari(&q, &f)?)
}

/// A monic integral polynomial for the subfield that some residues modulo the level fix.
pub(crate) fn fixed_by(level: u64, residues: &[u64]) -> Result<Polynomial> {
    let residues = Gen::vector(residues.iter().map(|&x| Gen::from(x as i64)));
    let f = polynomial::galoissubcyclo(&(level as i64).into(), &residues, 0, Variable::X)?;
    Polynomial::from_pari(&NumberField::rationals().into(), &f)
}

/// The N for which the generator of a field is a primitive root of unity of order N ≥ 3.
pub(crate) fn level_of(given: &Field) -> Result<Option<usize>> {
    match given.polynomial() {
        Some(f) if given.names().len() == 1 => level_of_polynomial(f),
        _ => Ok(None),
    }
}

/// The N ≥ 3 for which this is the N-th cyclotomic polynomial over Q.
pub(crate) fn level_of_polynomial(f: &Polynomial) -> Result<Option<usize>> {
    let (q, size) = (f.field(), f.degree());
    if !q.is_rationals() || q.polynomial().is_some() || !f.coefficient(0).is_one() {
        return Ok(None);
    }
    let own = f.to_pari(Variable::X)?;
    for level in (3..=6 * size).filter(|&level| degree(level) == size) {
        if polynomial::polcyclo(level as i64, Variable::X)? == own {
            return Ok(Some(level));
        }
    }
    Ok(None)
}

/// For a simple extension of Q: the least level N whose cyclotomic field has roots of its polynomial,
/// and those roots. `None` if no small level has any.
pub(crate) fn roots_of(given: &Field) -> Result<Option<(usize, Vec<FieldElement>)>> {
    let size = given.absolute_degree();
    let f = given
        .polynomial()
        .ok_or_else(|| Error::internal("Q has no generator"))?;
    let fits = |level: &usize| {
        let own = degree(*level);
        level % 4 != 2 && own <= MAX_DEGREE && own.is_multiple_of(size)
    };
    for level in (1..=MAX_LEVEL).filter(fits) {
        if splits_above(f, level)? {
            let roots = f.roots_in(&field(level)?)?;
            if !roots.is_empty() {
                return Ok(Some((level, roots)));
            }
        }
    }
    Ok(None)
}

/// Whether the polynomial has only linear factors modulo the first primes that are 1 modulo a level.
fn splits_above(f: &Polynomial, level: usize) -> Result<bool> {
    let fields = (1..).filter_map(|k| FiniteField::prime(k * level + 1).ok());
    for residues in fields.take(WITNESSES) {
        let reduced = f.map(&residues, |c| {
            residues.rational(&c.to_rational().unwrap_or_default())
        });
        if let Ok(reduced) = reduced
            && reduced.factors()?.iter().any(|(own, _)| own.degree() > 1)
        {
            return Ok(false);
        }
    }
    Ok(true)
}
