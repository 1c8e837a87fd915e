//! The real embeddings of a number field, and exact signs in them.
//!
//! They are always listed by increasing value of the field's primitive element y.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::roots::Roots;
use super::{Field, FieldElement, Polynomial};
use crate::Result;
use crate::pari::routines::{arithmetic, matrix};
use crate::pari::{Gen, Variable};

/// The precision to which a field keeps its real roots.
const KEPT_BITS: u64 = 48;
pub(crate) const FEWEST_DIGITS: usize = 8;

impl Field {
    /// The real values of y, in a number field of degree at least 2.
    fn real_roots(&self) -> Result<&Roots> {
        self.0.cache.once(|| {
            let f = integer_coefficients(&self.absolute()?.polynomial)?;
            Roots::isolate(f)?.narrowed(KEPT_BITS)
        })
    }

    /// The number of real places.
    pub(crate) fn real_count(&self) -> Result<usize> {
        match self.absolute_degree() {
            1 => Ok(1),
            _ if self.large_cyclotomic().is_some() => Ok(0),
            _ => Ok(self.real_roots()?.iter().len()),
        }
    }

    /// For each real place, an algebraic integer that is negative at the places before it, and
    /// positive from there on.
    pub(crate) fn real_separators(&self) -> Result<Vec<FieldElement>> {
        let mut separators = vec![self.one(); self.real_count()?.min(1)];
        if self.absolute_degree() > 1 {
            let roots = self.real_roots()?;
            for (root, next) in roots.iter().zip(roots.iter().skip(1)) {
                let (top, bits) = root.gap_before(&next);
                let line = [-top, BigInt::from(1) << bits].map(|c| Gen::from(&c));
                separators.push(self.element_in_y(&Gen::polynomial(Variable::Y, &line))?);
            }
        }
        Ok(separators)
    }
}

impl FieldElement {
    /// The signs −1, 0 or 1 at the real places of a number field.
    pub(crate) fn signs(&self) -> Result<Vec<i64>> {
        if let Some(rational) = self.as_prime() {
            return Ok(vec![rational.sign(); self.field().real_count()?]);
        }
        if self.field().real_count()? == 0 {
            return Ok(Vec::new());
        }
        let (roots, (g, _)) = (self.field().real_roots()?, self.integral_in_y()?);
        roots.iter().map(|mut root| root.sign_of(&g)).collect()
    }

    /// The values at the real places, correctly rounded to eight decimal places, or to as many
    /// more as tell different values apart.
    pub(super) fn decimals(&self) -> Result<Vec<String>> {
        if let Some(x) = self.to_rational() {
            let scaled: BigRational = x * BigInt::from(10).pow(FEWEST_DIGITS as u32);
            let text = decimal(&scaled.round().to_integer(), FEWEST_DIGITS);
            return Ok(vec![text; self.field().real_count()?]);
        }
        if self.field().real_count()? == 0 {
            return Ok(Vec::new());
        }
        let mut roots: Vec<_> = self.field().real_roots()?.iter().collect();
        let ((mut g, denominator), wanted) = (self.integral_in_y()?, self.distinct_values()?);
        let mut digits = 0;
        loop {
            g.iter_mut().for_each(|c| *c *= 10);
            digits += 1;
            if digits < FEWEST_DIGITS {
                continue;
            }
            let rounded = roots.iter_mut().map(|root| root.rounded(&g, &denominator));
            let rounded: Vec<BigInt> = rounded.collect::<Result<_>>()?;
            if distinct(&rounded) == wanted {
                return Ok(rounded.iter().map(|x| decimal(x, digits)).collect());
            }
        }
    }

    /// The number of different values at the real places. By Thom's lemma, two real roots of a
    /// polynomial are equal when each of its derivatives has the same sign at both.
    fn distinct_values(&self) -> Result<usize> {
        let (field, count) = (self.field(), self.field().real_count()?);
        if count < 2 || field.base().absolute_degree() == 1 && *self == field.generator() {
            return Ok(count);
        }
        let f = matrix::charpoly(&self.pari_multiplication()?, Variable::X, 5)?;
        let mut f = Polynomial::from_pari(field.prime_field(), &f)?;
        let mut codes = vec![Vec::new(); count];
        while f.degree() > 1 {
            f = f.derivative()?;
            for (code, sign) in codes.iter_mut().zip(f.evaluate(self)?.signs()?) {
                code.push(sign);
            }
        }
        Ok(distinct(&codes))
    }

    /// Integer coefficients in y, and the positive denominator under them.
    fn integral_in_y(&self) -> Result<(Vec<BigInt>, BigInt)> {
        let (multiple, denominator) = arithmetic::cleared(&self.in_y()?)?;
        Ok((integer_coefficients(&multiple)?, denominator.to_integer()?))
    }
}

fn integer_coefficients(f: &Gen) -> Result<Vec<BigInt>> {
    let coefficients = f.coefficients(Variable::Y);
    coefficients.iter().map(|c| Ok(c.to_integer()?)).collect()
}

pub(super) fn distinct<T: Ord>(values: &[T]) -> usize {
    std::collections::BTreeSet::from_iter(values).len()
}

/// `scaled`/10^`digits`.
pub(crate) fn decimal(scaled: &BigInt, digits: usize) -> String {
    let text = scaled.abs().to_string();
    let text = "0".repeat((digits + 1).saturating_sub(text.len())) + &text;
    let (whole, fraction) = text.split_at(text.len() - digits);
    let sign = if scaled.is_negative() { "-" } else { "" };
    format!("{sign}{whole}.{fraction}")
}
