//! Real places and signs, by the theorems of Sturm and Tarski. No root is ever approximated.

use num_traits::Zero;

use super::confirm;
use crate::linear::Vector;
use crate::{BigInt, BigRational, Field, FieldElement, Polynomial, Result};

/// The real roots of the polynomial f of a number field.
pub(super) struct RealRoots {
    f: Polynomial,
    derivative: Polynomial,
    /// The ends of an interval around each root and no other, in increasing order.
    intervals: Vec<[BigRational; 2]>,
}

impl RealRoots {
    pub fn of(field: &Field) -> Result<Self> {
        if let (Some(f), Some(_)) = (field.polynomial(), field.large_cyclotomic()) {
            // The only real roots of unity are 1 and −1.
            return Ok(Self {
                f: f.clone(),
                derivative: f.derivative()?,
                intervals: Vec::new(),
            });
        }
        let coefficients = field.absolute_polynomial()?;
        let f = polynomial(field.prime_field(), &coefficients)?;
        let derivative = f.derivative()?;
        let chain = Chain::new(&f, &derivative)?;
        let end = |x: BigRational| (chain.sign_changes(&x), x);
        // Cauchy's bound. No end is a root, since an f with two roots has no rational one.
        let bound = BigRational::from(BigInt::from(2) << coefficients.longest_integer());
        let (mut open, mut intervals) = (vec![(end(-&bound), end(bound))], Vec::new());
        while let Some((low, high)) = open.pop() {
            match low.0 - high.0 {
                ..=0 => {}
                1 => intervals.push([low.1, high.1]),
                _ => {
                    let middle = end((&low.1 + &high.1) / BigInt::from(2));
                    open.extend([(middle.clone(), high), (low, middle)]);
                }
            }
        }
        Ok(Self {
            f,
            derivative,
            intervals,
        })
    }

    pub fn count(&self) -> usize {
        self.intervals.len()
    }

    /// The sign of `x` at each root. For x = g(y), the chain of f and f′·g loses as many changes of
    /// sign across an interval as the signs of g at its roots add up to.
    pub fn signs(&self, x: &FieldElement) -> Result<Vec<i64>> {
        if let Some(x) = x.to_rational() {
            return Ok(vec![x.numer().cmp(&BigInt::ZERO) as i64; self.count()]);
        } else if self.intervals.is_empty() {
            return Ok(Vec::new());
        }
        let g = polynomial(self.f.field(), &x.absolute_coordinates()?)?;
        let chain = Chain::new(&self.f, &self.derivative.mul(&g)?.remainder(&self.f)?)?;
        let sign = |[low, high]: &[BigRational; 2]| {
            let sign = chain.sign_changes(low) - chain.sign_changes(high);
            confirm(sign.abs() == 1, "a nonzero element has no sign").map(|()| sign)
        };
        self.intervals.iter().map(sign).collect()
    }
}

fn polynomial(q: &Field, coefficients: &Vector) -> Result<Polynomial> {
    Polynomial::new(q, &q.split(coefficients))
}

/// The negated remainders of Euclid's algorithm on two coprime polynomials, up to positive factors.
struct Chain(Vec<Vec<BigInt>>);

impl Chain {
    fn new(f: &Polynomial, g: &Polynomial) -> Result<Self> {
        let q = f.field();
        let mut chain = vec![q.join(f.coefficients())?.integers()?];
        let (mut before, mut last) = (f.clone(), g.clone());
        loop {
            let primitive = q.join(last.coefficients())?.primitive_part()?;
            chain.push(primitive.integers()?);
            if last.degree() == 0 {
                return Ok(Self(chain));
            }
            let divisor = polynomial(q, &primitive)?;
            (last, before) = (-&before.remainder(&divisor)?, divisor);
        }
    }

    /// At a fraction whose denominator is a power of 2. Each value is scaled to an integer.
    fn sign_changes(&self, at: &BigRational) -> i64 {
        let shift = at.denom().bits() - 1;
        let step = |sum, (i, c): (u64, &BigInt)| sum * at.numer() + (c << (i * shift));
        let values = (self.0.iter()).map(|f| (0..).zip(f.iter().rev()).fold(BigInt::ZERO, step));
        let signs = Vec::from_iter(values.filter(|x| !x.is_zero()).map(|x| x.sign()));
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count() as i64
    }
}
