//! Polynomials over a large cyclotomic field, where factoring them takes far too long.

use super::prime_powers::prime_powers;
use super::{Field, FieldElement, LeadingTerm, Polynomial, Primes, cyclotomic};
use crate::{BigInt, Error, Result};

/// A cyclic extension of degree n leaves a fraction φ(n)/n of the primes inert, so that many fewer
/// primes than this show a polynomial of one to be irreducible.
const WITNESSES: usize = 60;

/// The largest degree of a subfield over which a factor is looked for.
const MAX_SUBFIELD_DEGREE: usize = 32;
/// The largest degree over Q of a polynomial's norm for which it is factored. That takes seconds.
const MAX_NORM_DEGREE: usize = 1024;

impl Polynomial {
    /// A proper factor of a polynomial that is not constant; `None` if it is irreducible. It is an
    /// error if finding out would take minutes.
    pub(super) fn proper_factor(&self) -> Result<Option<Self>> {
        let field = self.field();
        if field.large_cyclotomic().is_none() || self.degree() * field.degree() <= MAX_NORM_DEGREE {
            let factor = self.factors()?.swap_remove(0).0;
            return Ok((factor.degree() < self.degree()).then_some(factor));
        } else if self.is_evidently_irreducible()? {
            return Ok(None);
        }
        self.factor_in_subfield()?.map(Some).ok_or_else(|| {
            Error::Inconclusive(format!(
                "{self} is too large to factor over {field}; its factors modulo {WITNESSES} primes suggest that it is reducible, or not cyclic"
            ))
        })
    }

    /// Over a large cyclotomic field, a proper factor with its coefficients in a small one.
    pub(super) fn factor_in_subfield(&self) -> Result<Option<Self>> {
        let (field, q) = (self.field(), self.field().prime_field());
        let level = field.large_cyclotomic().map_or(0, |own| own.level);
        let is_small = |m: &usize| {
            let size = cyclotomic::degree(*m);
            level.is_multiple_of(*m) && size <= MAX_SUBFIELD_DEGREE && size < field.degree()
        };
        for m in (3..level).filter(is_small) {
            let (small, root) = (cyclotomic::field(m)?, field.generator().pow(level / m)?);
            let up =
                |c: &FieldElement| field.embed(&Self::new(q, &c.coefficients())?.evaluate(&root)?);
            let down = |c: &FieldElement| {
                let coordinates = c.flat().select((0..field.degree()).step_by(level / m));
                small.element(&q.split(&coordinates))
            };
            let f = self.map(&small, down)?;
            if f.map(field, up)? == *self
                && let [(factor, _), ..] = &f.factors()?[..]
                && factor.degree() < self.degree()
            {
                return factor.map(field, up).map(Some);
            }
        }
        Ok(None)
    }

    /// Whether this is over a large cyclotomic field, and its factors modulo some primes of degree 1
    /// leave no degree for a factor over that field.
    pub(super) fn is_evidently_irreducible(&self) -> Result<bool> {
        let Some(cyclotomic) = self.field().large_cyclotomic() else {
            return Ok(false);
        };
        let basis = self.field().integral_basis(&Primes::default())?;
        let columns = basis.columns(self.monic()?.coefficients())?;
        let candidates = (1..).map(|k| k * cyclotomic.level as u64 + 1);
        let primes = candidates.filter(|&p| prime_powers(p) == [(p, p)]);
        let mut possible = Vec::from_iter(1..self.degree());
        // Where factoring is cheap, little is spent on avoiding it.
        for p in primes.take(WITNESSES.min(self.degree() * self.field().degree() / 8)) {
            let reduction = basis.reduce(&columns, &basis.primes_above(&BigInt::from(p))?[0])?;
            if reduction.terms.iter().any(|c| c.valuation < 0) {
                continue;
            }
            let residues = Vec::from_iter(reduction.terms.iter().map(LeadingTerm::residue));
            let mut is_sum = Vec::from_iter((0..=self.degree()).map(|k| k == 0));
            for (g, exponent) in Self::new(&reduction.residue_field, &residues)?.factors()? {
                for k in (0..exponent).flat_map(|_| (g.degree()..=self.degree()).rev()) {
                    is_sum[k] |= is_sum[k - g.degree()];
                }
            }
            possible.retain(|&k| is_sum[k]);
            if possible.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Field {
    /// All the roots of the field's polynomial f, if the field below is large and cyclotomic, and f
    /// is a binomial or splits in an extension of Q.
    pub(super) fn evident_roots(&self, f: &Polynomial) -> Result<Option<Vec<FieldElement>>> {
        let (base, q, n) = (self.base(), self.prime_field(), f.degree());
        let Some(cyclotomic) = base.large_cyclotomic() else {
            return Ok(None);
        };
        let count = num_integer::lcm(cyclotomic.level, 2);
        if count % n == 0 && f.coefficients()[1..n].iter().all(FieldElement::is_zero) {
            let root = match cyclotomic.level == count {
                true => base.generator(),
                false => base.generator().neg(),
            };
            let multiple = |z: &FieldElement| z.mul(&self.generator());
            let roots = root.pow(count / n)?.powers(n)?;
            return roots.iter().map(multiple).map(|x| x.map(Some)).collect();
        }
        let rational = f.coefficients().iter().map(|c| c.in_subfield(q));
        let Some(rational) = rational.collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let f = Polynomial::new(q, &rational)?;
        let roots = Self::quotient("t", &f)?.own_roots(&f)?;
        let moved = roots.iter().map(|x| self.element(&x.coefficients()));
        Ok(Some(moved.collect::<Result<_>>()?).filter(|_| roots.len() == n))
    }
}
