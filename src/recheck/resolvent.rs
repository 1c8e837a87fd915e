//! Cyclic algebras whose L is too large for a ring of integers, by Kummer theory over K\[z\]/Φₘ.

use std::cell::RefCell;
use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::prime::Prime;
use super::symbol::{self, Character};
use super::{Local, PlaceId, Places, confirm, factors, fault, quaternion, wild};
use crate::field::prime_powers::prime_powers;
use crate::field::{coprime_pieces, cyclotomic};
use crate::{BigInt, CyclicExtension, Field, FieldElement, Invariant, Polynomial, Result};

/// Numbers of this size are factored in a tenth of a second.
const CHEAP_BITS: u64 = 150;

/// The invariants of (L/K, σ, a), as a sum over the subfields whose degrees m are prime powers.
/// Unless the caller `insists`, the result is `None` if a number is hard to factor.
pub(super) fn invariants(
    places: &Places,
    l: &CyclicExtension,
    a: &FieldElement,
    insists: bool,
) -> Result<Option<Local>> {
    let (n, mut local) = (l.degree() as i64, Vec::new());
    for (p, m) in prime_powers(n as u64) {
        let (theta, order) = (l.field().generator(), (p, m as i64));
        let mut chi = Kummer::new(places, l, a, order, theta.clone())?;
        let mut numbers = chi.critical_numbers()?;
        if !are_cheap(places, &numbers)? {
            // The ramified primes are among those of any other resolvent, and most others are not.
            let other = Kummer::new(places, l, a, order, chi.x.mul(&theta)?)?;
            let product: BigInt = other.critical_numbers()?.iter().product();
            numbers.iter_mut().for_each(|x| *x = x.gcd(&product));
            if !insists && !are_cheap(places, &numbers)? {
                return Ok(None);
            }
        }
        chi.conductor = factors::of(places.known, &numbers)?;
        let part = match &chi.product(1)?[..] {
            [square] if places.field.large_cyclotomic().is_some() => {
                quaternion::symbols(places, square, a)?
            }
            _ => wild::all_symbols(places, &chi, a)?,
        };
        // The subfield belongs to n/m times the character.
        let weight = (n / m as i64).extended_gcd(&(m as i64)).x;
        local.extend(part.into_iter().map(|(place, x)| (place, x * weight)));
    }
    Ok(Some(local))
}

fn are_cheap(places: &Places, numbers: &[BigInt]) -> Result<bool> {
    for piece in coprime_pieces(numbers)? {
        if piece.bits() > CHEAP_BITS && !places.known.is_easy(&piece)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The character with the value 1/m at σ, where m is a power of p.
struct Kummer<'a> {
    places: &'a Places<'a>,
    extension: &'a CyclicExtension,
    a: &'a FieldElement,
    p: BigInt,
    m: i64,
    /// A root z of Φₘ, in L\[z\].
    z: FieldElement,
    /// An x in L whose resolvent r₁ is not 0.
    x: FieldElement,
    products: RefCell<BTreeMap<i64, Vec<FieldElement>>>,
    conductor: Vec<BigInt>,
}

impl<'a> Kummer<'a> {
    /// For the first of x, x·θ, x·θ², … whose resolvent is not 0.
    fn new(
        places: &'a Places,
        extension: &'a CyclicExtension,
        a: &'a FieldElement,
        (p, m): (u64, i64),
        x: FieldElement,
    ) -> Result<Self> {
        let (field, theta) = (extension.field(), extension.field().generator());
        let mut chi = Self {
            places,
            extension,
            a,
            p: p.into(),
            m,
            z: with_root_of_unity(field, m)?.generator(),
            x,
            products: RefCell::default(),
            conductor: Vec::new(),
        };
        for _ in 0..extension.degree() {
            if !chi.resolvent(1)?.is_zero() {
                return Ok(chi);
            }
            chi.x = chi.x.mul(&theta)?;
        }
        Err(fault("all resolvents vanish"))
    }

    /// A prime outside p that ramifies is a pole of a coefficient of r₁ᵐ, or a zero of them all.
    fn critical_numbers(&self) -> Result<Vec<BigInt>> {
        let (ring, mut zeros) = (self.places.ring()?, BigInt::ZERO);
        let mut numbers = vec![self.p.clone()];
        for c in self.product(1)?.iter().filter(|c| !c.is_zero()) {
            let [top, bottom, norm] = ring.support(c)?;
            zeros = zeros.gcd(&(top * norm));
            numbers.push(bottom);
        }
        numbers.push(zeros);
        Ok(numbers)
    }

    /// rⱼ = Σ z⁻ⁱʲ·σⁱ(x).
    fn resolvent(&self, j: i64) -> Result<FieldElement> {
        let (ring, root) = (self.z.field(), self.z.pow(self.m - j)?);
        let conjugates = self.extension.conjugates(&self.x)?;
        Polynomial::new(ring.base(), &conjugates)?.evaluate(&root)
    }

    /// The coefficients in K of r₁ᵐ⁻ʲ·rⱼ.
    fn product(&self, j: i64) -> Result<Vec<FieldElement>> {
        if let Some(known) = self.products.borrow().get(&j) {
            return Ok(known.clone());
        }
        let product = self
            .resolvent(1)?
            .pow(self.m - j)?
            .mul(&self.resolvent(j)?)?;
        let in_base = |c: FieldElement| c.in_subfield(self.extension.base());
        let found: Option<Vec<_>> = product.coefficients().into_iter().map(in_base).collect();
        let found = found.ok_or_else(|| fault("sigma moves a product of resolvents"))?;
        self.products.borrow_mut().insert(j, found.clone());
        Ok(found)
    }

    /// The least valuation of a coefficient of a product, and the product's part of that valuation.
    fn leading(&self, prime: &Prime, ring: &Field, j: i64) -> Result<(i64, FieldElement)> {
        let mut parts = BTreeMap::new();
        for (i, c) in self
            .product(j)?
            .iter()
            .enumerate()
            .filter(|(_, c)| !c.is_zero())
        {
            let (v, residue) = prime.leading(c)?;
            let zeros = || vec![ring.base().zero(); ring.degree()];
            parts.entry(v).or_insert_with(zeros)[i] = residue;
        }
        let (v, part) = parts
            .pop_first()
            .ok_or_else(|| fault("a product of resolvents is 0"))?;
        Ok((v, ring.element(&part)?))
    }
}

/// The ring F\[z\]/Φₘ, which need not be a field.
fn with_root_of_unity(field: &Field, m: i64) -> Result<Field> {
    let roots = cyclotomic::field(m as usize)?;
    let coefficients = match roots.polynomial() {
        Some(f) => roots.base().join(f.coefficients())?.integers()?,
        None => vec![1.into(); 2],
    };
    let coefficients = Vec::from_iter(coefficients.into_iter().map(|c| field.integer(c)));
    Field::quotient("z", &Polynomial::new(field, &coefficients)?)
}

impl Character for Kummer<'_> {
    fn degree(&self) -> i64 {
        self.m
    }

    fn conductor(&self) -> &[BigInt] {
        &self.conductor
    }

    /// A prime above p is harmless if the polynomial shows it to be unramified, and a is a unit.
    fn is_wild(&self, _: &PlaceId, prime: &Prime) -> Result<bool> {
        if prime.p != self.p {
            return Ok(false);
        }
        let (f, mut residues) = (self.extension.polynomial(), Vec::new());
        for c in f.coefficients() {
            match prime.valuation(c)? {
                ..0 => return Ok(true),
                0 => residues.push(prime.leading(c)?.1),
                _ => residues.push(prime.residue_field.zero()),
            }
        }
        let discriminant = Polynomial::new(&prime.residue_field, &residues)?.discriminant()?;
        Ok(discriminant.is_zero() || prime.valuation(self.a)? % self.m != 0)
    }

    /// Let r = r₁ have the valuation β/m, and put s = (q − 1)·β/m. To first order, the symbol of the
    /// uniformizer ϖ sends r to r^q/(−ϖ)ˢ, and that of a unit u sends r to r/uˢ.
    fn tame(&self, _: &PlaceId, prime: &Prime, x: &FieldElement) -> Result<Invariant> {
        let (m, q, (v, unit)) = (self.m, prime.norm(), prime.leading(x)?);
        if v % m == 0 && (prime.p == self.p || !self.conductor.contains(&prime.p)) {
            return Ok(Invariant::zero());
        }
        confirm(prime.p != self.p, "a tame prime is wild")?;
        let ring = with_root_of_unity(&prime.residue_field, m)?;
        let (beta, b) = self.leading(prime, &ring, 1)?;
        let (s, rest) = ((&q - 1u8) * beta).div_rem(&m.into());
        confirm(rest.is_zero(), "a ramification index does not fit")?;
        let roots = ring.generator().powers(m as usize)?;
        // The k with z^(j·k)·x = y.
        let logarithm = |j: i64, x: &FieldElement, y: &FieldElement| {
            for k in 0..m {
                if roots[(j * k % m) as usize].mul(x)? == *y {
                    return Ok(k);
                }
            }
            Err(fault("an element has no symbol"))
        };
        let mut k = logarithm(1, &b.mul(&unit.pow(s.mod_floor(&(&q - 1u8)))?)?, &b)?;
        if v % m != 0 {
            // σᵏ with the Frobenius on z sends r to z^(q·k)·r_q, and r^q·r₁ᵐ⁻ʲ is a power of b.
            let j = (&q % m).to_i64().unwrap_or_default();
            let sign = ring.integer(if s.is_odd() { -1 } else { 1 });
            let product = self.leading(prime, &ring, j)?.1.mul(&sign)?;
            k += v * logarithm(j, &product, &b.pow((&q + m - j) / m)?)?;
        }
        Ok(Invariant::new(k, m))
    }

    fn is_imaginary(&self) -> Result<Vec<bool>> {
        symbol::is_imaginary(self.places, self.extension)
    }
}
