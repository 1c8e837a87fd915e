//! A prime ideal with a valuation and a residue field of its own.

use std::collections::HashSet;
use std::rc::Rc;

use num_traits::Zero;

use super::residues::{Residues, lift};
use super::ring::Ring;
use super::{confirm, factors, fault};
use crate::linear::{Matrix, Vector, modp};
use crate::pari::PrimeIdeal;
use crate::{BigInt, Field, FieldElement, Polynomial, Result};

/// An ideal (p, g) that has been shown to be maximal and invertible.
pub(super) struct Prime {
    pub ring: Rc<Ring>,
    pub hint: PrimeIdeal,
    pub p: BigInt,
    /// The ramification index over Q.
    pub e: i64,
    /// The residue degree over Q.
    pub f: usize,
    /// An element τ with a simple pole here, and no pole elsewhere.
    pub pole: FieldElement,
    /// An integer whose residue generates the residue field.
    pub primitive: FieldElement,
    pub residue_field: Field,
    reduction: Reduction,
    /// The residue of p·τᵉ.
    leading_of_p: FieldElement,
}

/// The way from coordinates in the ring to those in the residue field.
enum Reduction {
    Linear(Matrix),
    /// The remainder by this polynomial.
    Remainder(Vector),
}

/// A pole, a primitive element, the residue field and the way there.
type Quotient = (FieldElement, FieldElement, Field, Reduction);

impl Prime {
    /// All the primes above `p`. That their degrees add up shows that none is missing.
    pub fn all_above(ring: &Rc<Ring>, p: &BigInt) -> Result<Vec<Self>> {
        let (mut all, mut factors) = (Vec::<Self>::new(), HashSet::new());
        for hint in ring.hints(p)? {
            let generator = ring.element(&hint.generator)?;
            let is_new = match hint.factor() {
                Some(g) => factors.insert(g.modulo(p)?),
                None => {
                    let residues = all.iter().map(|earlier| earlier.residue(&generator));
                    !residues
                        .collect::<Result<Vec<_>>>()?
                        .iter()
                        .any(FieldElement::is_zero)
                }
            };
            confirm(is_new, "a prime ideal is listed twice")?;
            all.push(Self::new(ring, p, hint)?);
        }
        let degree: usize = all.iter().map(|prime| prime.e as usize * prime.f).sum();
        confirm(degree == ring.lattice.rank(), "a prime ideal is missing")?;
        Ok(all)
    }

    /// Of the `hint`, only the second generator g, or its polynomial, is read.
    pub fn new(ring: &Rc<Ring>, p: &BigInt, hint: PrimeIdeal) -> Result<Self> {
        let g = ring.element(&hint.generator)?;
        let (pole, primitive, residue_field, reduction) = match hint.factor() {
            Some(factor) => Self::by_factor(ring, p, (&g, factor))?,
            None => Self::by_matrices(ring, p, &g)?,
        };
        let mut prime = Self {
            ring: ring.clone(),
            hint,
            p: p.clone(),
            e: 0,
            f: residue_field.absolute_degree(),
            pole,
            primitive,
            reduction,
            leading_of_p: residue_field.one(),
            residue_field,
        };
        // τ·(p, g) lies in the ring. The ideal is invertible if that product is not inside it.
        let p = ring.field.integer(p.clone());
        let is_inside = |x: &FieldElement| prime.residue(&x.mul(&prime.pole)?).map(|r| r.is_zero());
        let is_invertible = !is_inside(&p)? || !is_inside(&g)?;
        confirm(is_invertible, "an order of a field is not maximal")?;
        (prime.e, prime.leading_of_p) = prime.leading_of_integer(p)?;
        Ok(prime)
    }

    /// In Z\[ζ\], for a factor of the cyclotomic polynomial modulo p. It is irreducible if its degree is
    /// the order of p modulo the part of the level that is prime to p.
    fn by_factor(
        ring: &Ring,
        p: &BigInt,
        (g, factor): (&FieldElement, Vector),
    ) -> Result<Quotient> {
        let (field, residues) = (&ring.field, Field::prime(p.clone()));
        let (Some(own), Some(cyclotomic)) = (field.polynomial(), field.large_cyclotomic()) else {
            return Err(fault("a prime ideal is one of another field"));
        };
        let rest = factors::remove(cyclotomic.level.into(), p).1;
        let powers = std::iter::successors(Some(p % &rest), |x| Some(x * p % &rest));
        let order = 1 + powers
            .take_while(|x| !((x - 1u8) % &rest).is_zero())
            .count();
        confirm(factor.len() == order + 1, "a residue ring is not a field")?;
        let [cofactor, remainder] = field
            .base()
            .join(own.coefficients())?
            .divide_modulo(&factor, p)?;
        let is_value = order == field.degree() && *g == field.integer(p.clone())
            || *g == field.padded(&factor);
        confirm(remainder.is_zero() && is_value, "a prime ideal contains 1")?;
        let modulus = Polynomial::new(&residues, &residues.split(&factor.modulo(p)?))?;
        let (pole, quotient) = (
            field.padded(&cofactor.over(p)?),
            Field::quotient("t", &modulus)?,
        );
        Ok((
            pole,
            field.generator(),
            quotient,
            Reduction::Remainder(factor),
        ))
    }

    fn by_matrices(ring: &Ring, p: &BigInt, g: &FieldElement) -> Result<Quotient> {
        let (modulus, lattice) = (modp::Prime::new(p), &ring.lattice);
        let modulo_p = |flat: &Matrix| {
            let residues = lattice.inverse.mul(flat)?.modulo(&modulus);
            residues.ok_or_else(|| fault("an order is not closed"))
        };
        let times_g = modulo_p(&g.multiplication_matrix()?.mul(&lattice.basis)?)?;
        let annihilator = times_g.kernel()?;
        let f = annihilator.width();
        confirm(f > 0, "a prime ideal contains 1")?;
        let pole = ring.element(&lift(&annihilator).vector(0).over(p)?)?;

        let projection = times_g.transpose().kernel()?.transpose();
        let (primitive, residues) = Residues::search(&Field::prime(p.clone()), f, |random| {
            let t = FieldElement::new(&ring.field, lattice.random(random)?);
            let powers = Matrix::rational(t.powers(f + 1)?.iter().map(FieldElement::flat));
            Ok((t, projection.mul(&modulo_p(&powers)?)?))
        })?;
        let reduction = Reduction::Linear(residues.coordinates(&projection)?);
        Ok((pole, primitive, residues.field, reduction))
    }

    /// A prime above this one in a larger ring, and its ramification index over this one.
    pub fn extend_to(&self, ring: &Rc<Ring>) -> Result<(Self, i64)> {
        let pole = ring.coordinates(&self.pole)?;
        for hint in ring.hints(&self.p)? {
            // PARI's valuation only chooses.
            if let Some(nf) = &ring.nf
                && nf.valuation(&pole, &hint)? < 0
            {
                let above = Self::new(ring, &self.p, hint)?;
                let e = -above.valuation(&self.pole)?;
                confirm(e * self.e == above.e, "a prime lies above another one")?;
                return Ok((above, e));
            }
        }
        Err(fault("a prime has none above it"))
    }

    /// The size of the residue field.
    pub fn norm(&self) -> BigInt {
        self.p.pow(self.f as u32)
    }

    /// The residue of an element that is integral above p.
    pub fn residue(&self, x: &FieldElement) -> Result<FieldElement> {
        let (field, coordinates) = (&self.residue_field, self.ring.coordinates(x)?);
        let denominator = coordinates.denominator()?;
        confirm(!(denominator % &self.p).is_zero(), "a pole has no residue")?;
        let flat = match &self.reduction {
            Reduction::Linear(matrix) => field.reduce(matrix.apply(&coordinates)?)?,
            Reduction::Remainder(factor) => {
                let [_, remainder] = coordinates.divide_modulo(factor, &self.p)?;
                remainder
            }
        };
        Ok(FieldElement::new(field, flat))
    }

    /// An integer with a given residue.
    pub fn lift(&self, residue: &FieldElement) -> Result<FieldElement> {
        let (field, q) = (&self.ring.field, self.ring.field.prime_field());
        match self.reduction {
            Reduction::Linear(_) => {
                Polynomial::new(q, &q.split(residue.flat()))?.evaluate(&self.primitive)
            }
            Reduction::Remainder(_) => Ok(field.padded(residue.flat())),
        }
    }

    /// A linear form on flat vectors that is integral on the ring, and vanishes modulo p on this prime
    /// but not on the ring.
    pub fn linear_form(&self) -> Result<Vector> {
        let (lattice, mut values) = (&self.ring.lattice, Vec::new());
        for flat in lattice.basis.vectors() {
            values.push(
                self.residue(&self.ring.field.padded(&flat))?
                    .flat()
                    .entry(0)?,
            );
        }
        lattice.inverse.transpose().apply(&Vector::new(&values))
    }

    /// An integer of valuation 1.
    pub fn uniformizer(&self) -> Result<FieldElement> {
        let pi = match self.e {
            1 => self.ring.field.integer(self.p.clone()),
            _ => self.ring.element(&self.hint.generator)?,
        };
        confirm(
            self.valuation(&pi)? == 1,
            "a uniformizer has a wrong valuation",
        )
        .map(|()| pi)
    }

    /// A valuation below n, and an integer of that valuation which is `x` times an n-th power.
    pub fn without_powers(&self, x: &FieldElement, n: i64) -> Result<(i64, FieldElement)> {
        let denominator = self
            .ring
            .field
            .integer(self.ring.coordinates(x)?.denominator()?);
        let x = x.mul(&denominator.pow(n)?)?;
        let v = self.valuation(&x)?;
        Ok((v % n, x.mul(&self.pole.pow(v - v % n)?)?))
    }

    /// The valuation v of a nonzero x, and its leading coefficient: the residue of x·τᵛ.
    pub fn leading(&self, x: &FieldElement) -> Result<(i64, FieldElement)> {
        confirm(!x.is_zero(), "0 has no valuation")?;
        let (top, bottom) = self.ring.coordinates(x)?.content()?.into_raw();
        let k = factors::remove(top, &self.p).0 - factors::remove(bottom, &self.p).0;
        if k == 0 {
            return self.leading_of_integer(x.clone());
        }
        let power = self.ring.field.integer(self.p.clone()).pow(-k)?;
        let (v, residue) = self.leading_of_integer(x.mul(&power)?)?;
        Ok((v + k * self.e, residue.mul(&self.leading_of_p.pow(k)?)?))
    }

    fn leading_of_integer(&self, mut x: FieldElement) -> Result<(i64, FieldElement)> {
        let (mut v, mut steps) = (0, vec![self.pole.clone()]);
        loop {
            let residue = self.residue(&x)?;
            if !residue.is_zero() {
                return Ok((v, residue));
            }
            // x·τᵏ is an integer as long as k is at most the valuation, so the steps may double.
            if v > 0 {
                steps.push(steps[steps.len() - 1].pow(2)?);
            }
            let mut next = x.mul(&steps[steps.len() - 1])?;
            while steps.len() > 1 && !self.ring.coordinates(&next)?.is_integral() {
                steps.pop();
                next = x.mul(&steps[steps.len() - 1])?;
            }
            (v, x) = (v + (1 << (steps.len() - 1)), next);
        }
    }

    /// The valuation; `i64::MAX` for 0.
    pub fn valuation(&self, x: &FieldElement) -> Result<i64> {
        match x.is_zero() {
            true => Ok(i64::MAX),
            false => Ok(self.leading(x)?.0),
        }
    }
}
