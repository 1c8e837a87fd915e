//! Lagrange resolvents, which make a cyclic extension a Kummer extension of K\[z\]/Φₘ.

use num_integer::Integer;

use super::known::Known;
use crate::context::Context;
use crate::field::{
    CyclicExtension, FieldElement, Polynomial, coprime_pieces, multiplicity, rough_factors,
};
use crate::linear::Vector;
use crate::{BigInt, Error, Result};

/// Numbers of this size are factored in about a millisecond.
const EASY_BITS: u64 = 64;
/// Longer ones may take more than a second.
const LONG_BITS: u64 = 180;

/// The sums rⱼ = Σ z⁻ⁱʲ·σⁱ(x), for an x in L and a root z of Φₘ, where m is a prime power. Then
/// σ(rⱼ) = zʲ·rⱼ. Elements of L\[z\] and K\[z\] are lists of their coefficients.
pub(super) struct Resolvent {
    extension: CyclicExtension,
    pub(super) prime: usize,
    pub(super) order: usize,
    /// The exponent of x = θᵏ.
    exponent: usize,
    /// The conjugates of the trace of x to the subfield of degree m.
    conjugates: Vec<FieldElement>,
    powers: Known<usize, Vec<FieldElement>>,
    products: Known<usize, Vec<FieldElement>>,
}

impl Resolvent {
    /// For the first power of θ that gives r₁ ≠ 0. There is one, as the powers are a basis.
    pub(super) fn new(extension: &CyclicExtension, prime: usize, order: usize) -> Result<Self> {
        let found = Self::after(extension, (prime, order), 0)?;
        found.ok_or_else(|| Error::internal("all resolvents vanish"))
    }

    fn after(
        extension: &CyclicExtension,
        (prime, order): (usize, usize),
        last: usize,
    ) -> Result<Option<Self>> {
        for exponent in last + 1..extension.degree() {
            let mut conjugates =
                extension.conjugates(&extension.field().generator().pow(exponent)?)?;
            for (i, x) in conjugates.split_off(order).iter().enumerate() {
                conjugates[i % order] = conjugates[i % order].add(x)?;
            }
            let resolvent = Self {
                extension: extension.clone(),
                prime,
                order,
                exponent,
                conjugates,
                powers: Known::default(),
                products: Known::default(),
            };
            if !resolvent.sum(1)?.iter().all(FieldElement::is_zero) {
                return Ok(Some(resolvent));
            }
        }
        Ok(None)
    }

    /// Σ c·zᵏ modulo Φₘ, for pairs of k and c.
    fn reduced<'a>(
        &self,
        terms: impl Iterator<Item = (usize, &'a FieldElement)>,
    ) -> Result<Vec<FieldElement>> {
        let (m, step) = (self.order, self.order / self.prime);
        let mut sum = vec![self.extension.field().zero(); m];
        for (k, c) in terms {
            sum[k % m] = sum[k % m].add(c)?;
        }
        let top = sum.split_off(m - step);
        sum.iter()
            .zip(top.iter().cycle())
            .map(|(c, t)| c.sub(t))
            .collect()
    }

    /// rⱼ.
    fn sum(&self, j: usize) -> Result<Vec<FieldElement>> {
        let terms = self.conjugates.iter().enumerate();
        self.reduced(terms.map(|(i, x)| ((self.order - i) * j, x)))
    }

    fn mul(&self, x: &[FieldElement], y: &[FieldElement]) -> Result<Vec<FieldElement>> {
        let field = self.extension.field();
        // PARI would reduce fractions at every level.
        let cleared = |x: &[FieldElement]| {
            let (flat, denominator) = field.join(x)?.cleared()?;
            Ok::<_, Error>((Polynomial::new(field, &field.split(&flat))?, denominator))
        };
        let ((x, c), (y, d)) = (cleared(x)?, cleared(y)?);
        let product = self.reduced(x.mul(&y)?.coefficients().iter().enumerate())?;
        Ok(field.split(&field.join(&product)?.over(&(c * d))?))
    }

    /// r₁ᵏ, for k > 0.
    fn power(&self, k: usize) -> Result<Vec<FieldElement>> {
        self.powers.once(&k, || match k {
            1 => self.sum(1),
            _ => {
                let part = k.next_power_of_two() / 2;
                self.mul(&self.power(part)?, &self.power(k - part)?)
            }
        })
    }

    /// r₁ᵐ⁻ʲ·rⱼ for 0 < j < m, which lies in K\[z\]. For j = 1 it is the radicand b = r₁ᵐ.
    pub(super) fn product(&self, j: usize) -> Result<Vec<FieldElement>> {
        self.products.once(&j, || {
            let product = match j {
                1 => self.power(self.order)?,
                _ => self.mul(&self.power(self.order - j)?, &self.sum(j)?)?,
            };
            product
                .iter()
                .map(|c| c.known_in(self.extension.base()))
                .collect()
        })
    }

    /// Rational primes, among them all below a prime that ramifies tamely in the subfield of degree m.
    ///
    /// Such a prime has an exponent that m does not divide in the ideal that the coefficients of b
    /// generate. So a large part of that ideal is not factored if it is an m-th power, or is missing
    /// for another x. That spares the index of the polynomial.
    pub(super) fn suspects(&self, cx: &Context) -> Result<Vec<BigInt>> {
        let (m, base) = (self.order, self.extension.base());
        let (columns, denominator, size) = self.ideal(cx, 1)?;
        let mut common = size.clone();
        let mut numbers = [vec![size.clone(), denominator.clone()], cx.primes.known()].concat();
        let dividing = |numbers: &[BigInt], common: &BigInt| {
            let mut pieces = coprime_pieces(numbers)?;
            pieces.retain(|piece| common.is_multiple_of(piece));
            Ok::<_, Error>(pieces)
        };
        let mut pieces = dividing(&numbers, &common)?;
        if self.extension.degree() > 2 && pieces.iter().any(|piece| piece.bits() > EASY_BITS) {
            if let Some(other) = Self::after(&self.extension, (self.prime, m), self.exponent)? {
                common = common.gcd(&other.ideal(cx, 1)?.2);
            }
            // Ramified primes and those of the index enter r₁·r₋₁ in another proportion.
            numbers.extend([common.clone(), self.ideal(cx, m - 1)?.2]);
            pieces = dividing(&numbers, &common)?;
        }
        let (basis, scale) = (
            base.integral_basis(&cx.primes)?,
            denominator.pow(m as u32 - 1),
        );
        let without_powers = |pieces: Vec<BigInt>| {
            let mut left = Vec::new();
            for piece in pieces {
                let is_power = piece.bits() > EASY_BITS && {
                    let modulus = piece.pow(multiplicity(&size, &piece) as u32);
                    let integral = columns.iter().map(|x| x.times(&scale));
                    basis.is_power(&modulus, &integral.collect::<Result<Vec<_>, _>>()?, m)?
                };
                left.extend((!is_power).then_some(piece));
            }
            Ok::<_, Error>(left)
        };
        let (mut left, count) = (without_powers(pieces)?, numbers.len());
        // A ramified prime of a few digits may be all that keeps a long piece from being a power.
        for piece in left.iter().filter(|piece| piece.bits() > LONG_BITS) {
            numbers.extend(rough_factors(piece)?);
        }
        if numbers.len() > count {
            left = without_powers(dividing(&numbers, &common)?)?;
        }
        cx.primes.dividing(&left)
    }

    /// For the coefficients c of a [product](Self::product) and their denominator d: the columns of
    /// the d·c, then d, and a rational integer in the ideal that the dᵐ·c generate.
    fn ideal(&self, cx: &Context, j: usize) -> Result<(Vec<Vector>, BigInt, BigInt)> {
        let base = self.extension.base();
        let basis = base.integral_basis(&cx.primes)?;
        let (all, denominator) = Vector::concat(&basis.columns(&self.product(j)?)?).cleared()?;
        let columns = Vec::from_iter(all.chunks(base.absolute_degree()).filter(|x| !x.is_zero()));
        let mut common = BigInt::ZERO;
        for x in &columns {
            common = common.gcd(basis.norm(x)?.numer());
        }
        let size = common * denominator.pow(self.order as u32);
        Ok((columns, denominator, size))
    }
}
