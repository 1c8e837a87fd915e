//! Reduction modulo a prime of a number field.

use super::{Field, FieldElement, Integers, Polynomial};
use crate::pari::routines::{arithmetic, polynomial, quadratic};
use crate::pari::{Gen, PrimeIdeal, Variable, Vector};
use crate::{BigInt, BigRational, Result};

/// The valuation v of x and the residue of x·τᵛ, for a fixed τ of valuation −1.
///
/// Both are multiplicative. For x = 0 both are 0.
#[derive(Clone, Debug)]
pub(crate) struct LeadingTerm {
    pub(crate) valuation: i64,
    pub(crate) unit: FieldElement,
}

impl LeadingTerm {
    /// The residue of an element that has no pole.
    pub(crate) fn residue(&self) -> FieldElement {
        match self.valuation {
            0 => self.unit.clone(),
            _ => self.unit.field().zero(),
        }
    }
}

/// Some elements, seen from one prime.
pub(crate) struct Reduction {
    pub(crate) residue_field: Field,
    /// An integer whose residue generates the residue field, on the integral basis.
    pub(crate) generator: Vector,
    pub(crate) terms: Vec<LeadingTerm>,
}

/// The Hilbert symbol, 1 or −1, of two nonzero rational numbers at a prime.
pub(crate) fn hilbert_symbol(a: &BigRational, b: &BigRational, p: &BigInt) -> Result<i64> {
    Ok(quadratic::hilbert(&a.into(), &b.into(), &p.into())?)
}

/// The roots in Zₚ of the monic integral polynomial with these coefficients, modulo p^`digits`.
pub(crate) fn p_adic_roots(coefficients: &Vector, p: u32, digits: u32) -> Result<Vec<BigInt>> {
    let f = Gen::polynomial(
        Variable::X,
        &Vec::from_iter(coefficients.as_pari().entries()),
    );
    let roots = polynomial::polrootspadic(&f, &i64::from(p).into(), digits.into())?;
    Ok(Vector::from_pari(polynomial::liftall(&roots)?).integers()?)
}

impl Field {
    /// The odd primes in a range at which the polynomial of the primitive element has a root, each
    /// with one root.
    pub(crate) fn roots_modulo(&self, range: std::ops::Range<u32>) -> Result<Vec<(u32, u32)>> {
        let (from, to) = (range.start.max(3).into(), range.end.max(3).into());
        let found = polynomial::roots_modulo(&self.absolute()?.polynomial, from, to)?;
        let pair = |x: Gen| Ok((x.get(0)?.to_i64()? as u32, x.get(1)?.to_i64()? as u32));
        found.entries().map(pair).collect()
    }

    /// For a small prime p, homomorphisms to F_p by their values on the flat basis. They are all of
    /// them, unless p divides the index of the primitive element.
    pub(crate) fn reductions(&self, p: u32) -> Result<Vec<Vec<u32>>> {
        let (absolute, modulus) = (self.absolute()?, Gen::from(i64::from(p)));
        if arithmetic::modulo(&arithmetic::denominator(&absolute.inverse)?, &modulus)?.is_zero() {
            return Ok(Vec::new());
        }
        let words = |x: Gen| -> Result<Vec<u64>> {
            x.entries()
                .map(|c| Ok(arithmetic::modulo(&c, &modulus)?.to_i64()? as u64))
                .collect()
        };
        let at = |f: &[u64], y: u64| {
            f.iter()
                .rev()
                .fold(0, |value, c| (value * y + c) % u64::from(p))
        };
        let (f, mut found) = (words(absolute.polynomial.clone())?, Vec::new());
        for y in (0..u64::from(p)).filter(|&y| at(&f, y) == 0) {
            let value = |x| Ok(at(&words(x)?, y) as u32);
            found.push(
                absolute
                    .inverse
                    .entries()
                    .map(value)
                    .collect::<Result<_>>()?,
            );
        }
        Ok(found)
    }
}

impl Integers {
    /// Reduces the elements with these [`columns`](Self::columns). The residue field is presented
    /// in the same way each time.
    pub(crate) fn reduce(&self, columns: &[Vector], prime: &PrimeIdeal) -> Result<Reduction> {
        let found = self.nf.leading_terms(columns, prime)?;
        let generator = self.nf.column(&found.get(1)?)?;
        Reduction::read(prime, &found.get(0)?, generator, &found.get(2)?)
    }
}

impl Reduction {
    /// From the coefficients of the residue field's polynomial, and pairs of a valuation and a residue.
    pub(super) fn read(
        prime: &PrimeIdeal,
        modulus: &Gen,
        generator: Vector,
        terms: &Gen,
    ) -> Result<Self> {
        let mut residue_field = Field::prime(prime.p.clone());
        if prime.f > 1 {
            let coefficient = |c: Gen| Ok(residue_field.integer(c.to_integer()?));
            let modulus: Result<Vec<_>> = modulus.entries().map(coefficient).collect();
            residue_field = Field::quotient("t", &Polynomial::new(&residue_field, &modulus?)?)?;
        }
        let term = |pair: Gen| {
            Ok(LeadingTerm {
                valuation: pair.get(0)?.to_i64()?,
                unit: FieldElement::new(&residue_field, Vector::from_pari(pair.get(1)?)),
            })
        };
        let terms = terms.entries().map(term).collect::<Result<_>>()?;
        Ok(Self {
            residue_field,
            generator,
            terms,
        })
    }
}
