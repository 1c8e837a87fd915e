//! A tower as one simple extension of its prime field, which is how PARI factors over it.

use num_bigint::BigInt;
use num_integer::Integer;

use super::cyclotomic::Cyclotomic;
use super::discriminant::large_scale;
use super::{Field, FieldElement, Kind, Polynomial};
use crate::pari::routines::polynomial;
use crate::pari::{Gen, Variable, Vector};
use crate::{Error, Result};

/// The length of a polynomial of this degree from which another primitive element is looked for.
fn long_bits(degree: usize) -> u64 {
    64 + 10 * degree as u64
}

/// A primitive element y of a field. Over Q it is an algebraic integer.
pub(super) struct Absolute {
    /// The monic minimal polynomial of y, with integer coefficients.
    pub(super) polynomial: Gen,
    /// Its columns are the coordinates of 1, y, y², … in the tower.
    pub(super) powers: Gen,
    pub(super) inverse: Gen,
}

impl Absolute {
    /// In characteristic 0, the generator plus a small multiple of the primitive element below.
    pub(super) fn plain(field: &Field) -> Result<Self> {
        if let Some(cyclotomic) = field.large_cyclotomic() {
            let (polynomial, powers) =
                (cyclotomic.polynomial.clone(), Gen::identity(field.degree()));
            return Ok(Self {
                polynomial,
                inverse: powers.clone(),
                powers,
            });
        }
        field.refuse_if_huge()?;
        let (mut random, below) = (fastrand::Rng::with_seed(0), primitive_below(field)?);
        for attempt in 0..500 {
            let candidate = match field.kind() {
                Kind::Finite if attempt > 1 => field.random(&mut random, 0),
                Kind::Finite | Kind::Number => below
                    .mul(&field.integer(attempt))?
                    .add(&field.generator())?,
            };
            if let Some(absolute) = Self::generated_by(&candidate)? {
                return Ok(absolute);
            }
        }
        Err(Error::internal(format!(
            "no primitive element of {field} was found"
        )))
    }

    /// Another primitive element if its polynomial has under a third of the digits, or else this one.
    /// One that is only a little shorter has a discriminant that is harder to take apart.
    fn or_far_shorter(self, field: &Field) -> Result<Self> {
        let length = self.polynomial.longest_integer();
        let is_long = length >= long_bits(field.absolute_degree());
        if !field.has_lattices() || field.base().absolute_degree() == 1 || !is_long {
            return Ok(self);
        }
        let below = primitive_below(field)?;
        for x in field.short_elements(&below)? {
            if let Some(other) = Self::generated_by(&x.add(&below)?)? {
                let is_far_shorter = 3 * other.polynomial.longest_integer() < length;
                return Ok(if is_far_shorter { other } else { self });
            }
        }
        Ok(self)
    }

    fn generated_by(y: &FieldElement) -> Result<Option<Self>> {
        let (field, n) = (y.field(), y.field().absolute_degree());
        let all = y.powers(n + 1)?;
        let powers = Vector::pari_matrix(all[..n].iter().map(FieldElement::flat))?;
        let Some(inverse) = field.invert(&powers)? else {
            return Ok(None);
        };
        let lower = field.transform(&inverse, all[n].neg().flat())?;
        let scale = integral_scale(lower.entries().map(|c| c.denom().clone()).collect())?;
        if scale != BigInt::from(1) {
            return Self::generated_by(&y.mul(&field.integer(scale))?);
        }
        let coefficients: Vec<Gen> = lower.as_pari().entries().chain([1.into()]).collect();
        let polynomial = Gen::polynomial(Variable::Y, &coefficients);
        if field.has_characteristic_zero()
            && let Some((centre, scale)) = large_scale(&polynomial)?
        {
            return Self::generated_by(&y.sub(&field.integer(centre))?.div(&field.integer(scale))?);
        }
        Ok(Some(Self {
            polynomial,
            powers,
            inverse,
        }))
    }
}

/// The primitive element of the field below, or 0 if that is the prime field.
fn primitive_below(field: &Field) -> Result<FieldElement> {
    match field.base().absolute_degree() {
        1 => Ok(field.zero()),
        _ => field.base().primitive_element(),
    }
}

/// A small d such that d times a root of a monic polynomial is integral, from the denominators of
/// its lower coefficients. It is the least one unless a denominator is hard to factor.
pub(crate) fn integral_scale(denominators: Vec<BigInt>) -> Result<BigInt> {
    let mut scale = BigInt::from(1);
    for factor in super::primes::coprime_pieces(&denominators)? {
        let needed = |(i, d): (usize, &BigInt)| {
            Integer::div_ceil(
                &super::primes::multiplicity(d, &factor),
                &(denominators.len() - i),
            )
        };
        scale *= factor.pow(
            denominators
                .iter()
                .enumerate()
                .map(needed)
                .max()
                .unwrap_or(0) as u32,
        );
    }
    Ok(scale)
}

impl Field {
    pub(super) fn absolute(&self) -> Result<&Absolute> {
        self.0
            .cache
            .once(|| Absolute::plain(self)?.or_far_shorter(self))
    }

    /// The primitive element y. Over Q it is an algebraic integer.
    pub(crate) fn primitive_element(&self) -> Result<FieldElement> {
        match self.absolute_degree() {
            1 => Ok(self.one()),
            _ => self.element_in_y(&Gen::polynomial(Variable::Y, &[0.into(), 1.into()])),
        }
    }

    /// The coefficients of the minimal polynomial of y, constant first. They are integers.
    pub(crate) fn absolute_polynomial(&self) -> Result<Vector> {
        Ok(Vector::new(self.absolute()?.polynomial.entries()))
    }

    /// The element given by a polynomial in the primitive element, with or without `Mod`s.
    pub(super) fn element_in_y(&self, value: &Gen) -> Result<FieldElement> {
        let coefficients = polynomial::liftall(value)?.coefficients(Variable::Y);
        if coefficients.len() > self.absolute_degree() || !coefficients.iter().all(Gen::is_rational)
        {
            return Err(Error::internal("PARI returned a value outside the field"));
        }
        let x = self.padded(&Vector::new(coefficients));
        if self.large_cyclotomic().is_some() {
            return Ok(x);
        }
        let flat = self.transform(&self.absolute()?.powers, x.flat())?;
        Ok(FieldElement::new(self, flat))
    }
}

impl FieldElement {
    /// The coordinates on the powers of the field's primitive element.
    pub(crate) fn absolute_coordinates(&self) -> Result<Vector> {
        let field = self.field();
        match field.large_cyclotomic() {
            Some(_) => Ok(self.flat().clone()),
            None => field.transform(&field.absolute()?.inverse, self.flat()),
        }
    }

    /// The shortest n-th root in the element's own number field, if there is one.
    pub(crate) fn root(&self, n: usize) -> Result<Option<Self>> {
        if self.is_one() || self.is_zero() {
            Ok(Some(self.clone()))
        } else if self.field().is_rationals() {
            self.rational_root(n)
        } else {
            Polynomial::binomial(self, n)?.shortest_root(self.field())
        }
    }

    /// A rational n-th root, if there is one.
    pub(crate) fn rational_root(&self, n: usize) -> Result<Option<Self>> {
        let Some(x) = (self.to_rational()).filter(|x| n % 2 == 1 || *x.numer() > BigInt::ZERO)
        else {
            return Ok(None);
        };
        let of = |whole: &BigInt| self.field().integer(whole.nth_root(n as u32));
        let root = of(x.numer()).div(&of(x.denom()))?;
        Ok((root.pow(n)? == *self).then_some(root))
    }

    /// The element as a polynomial in the field's primitive element.
    pub(super) fn in_y(&self) -> Result<Gen> {
        if let Some(constant) = self.as_prime() {
            return Ok(constant);
        }
        let coefficients = self.absolute_coordinates()?;
        Ok(Gen::polynomial(
            Variable::Y,
            &coefficients.as_pari().entries().collect::<Vec<_>>(),
        ))
    }
}

impl Polynomial {
    /// Xⁿ − c, for n > 0.
    pub(crate) fn binomial(c: &FieldElement, n: usize) -> Result<Self> {
        let k = c.field();
        let coefficients = [vec![c.neg()], vec![k.zero(); n - 1], vec![k.one()]];
        Self::new(k, &coefficients.concat())
    }

    pub(crate) fn shortest_root(&self, field: &Field) -> Result<Option<FieldElement>> {
        Ok(self
            .roots_in(field)?
            .into_iter()
            .min_by_key(FieldElement::bits))
    }

    /// The polynomial in x, with coefficients that are polynomials in the primitive element.
    pub(super) fn in_y(&self) -> Result<Gen> {
        let coefficients: Result<Vec<Gen>> =
            self.coefficients().iter().map(FieldElement::in_y).collect();
        Ok(Gen::polynomial(Variable::X, &coefficients?))
    }

    /// The monic irreducible factors of a nonzero polynomial, with multiplicities, by degree.
    pub(crate) fn factors(&self) -> Result<Vec<(Self, usize)>> {
        let field = self.field();
        match self.degree() {
            0 => return Ok(Vec::new()),
            1 => return Ok(vec![(self.monic()?, 1)]),
            _ if Cyclotomic::of(self)?.is_some() || self.is_evidently_irreducible()? => {
                return Ok(vec![(self.monic()?, 1)]);
            }
            _ => {}
        }
        let f = self.in_y()?;
        let found = match (&field.0.p, field.absolute_degree()) {
            (None, 1) => polynomial::factor(&f)?,
            (None, _) => polynomial::nffactor(&field.absolute()?.polynomial, &f)?,
            (Some(p), 1) => polynomial::factormod(&f, p, 0)?,
            (Some(p), _) => {
                let domain = Gen::vector([field.absolute()?.polynomial.clone(), p.clone()]);
                polynomial::factormod(&f, &domain, 0)?
            }
        };
        let mut factors = Vec::new();
        for (factor, exponent) in found.get(0)?.entries().zip(found.get(1)?.entries()) {
            let coefficients = factor.coefficients(Variable::X);
            let coefficients: Result<Vec<_>> =
                coefficients.iter().map(|c| field.element_in_y(c)).collect();
            factors.push((
                Self::new(field, &coefficients?)?.monic()?,
                exponent.to_i64()? as usize,
            ));
        }
        factors.sort_by_key(|(factor, _)| factor.degree());
        self.check_factors(&factors)?;
        Ok(factors)
    }

    fn check_factors(&self, factors: &[(Self, usize)]) -> Result<()> {
        let mut all = factors
            .iter()
            .flat_map(|(factor, k)| std::iter::repeat_n(factor, *k));
        let first = all.next().cloned();
        let product = first.map(|first| all.try_fold(first, |product, factor| product.mul(factor)));
        match product.transpose()? == Some(self.monic()?) {
            true => Ok(()),
            false => Err(Error::internal(
                "the factors of a polynomial do not multiply to it",
            )),
        }
    }

    /// The distinct roots of a nonzero polynomial in a field that contains its coefficients.
    pub(crate) fn roots_in(&self, field: &Field) -> Result<Vec<FieldElement>> {
        let f = Self::new(field, self.coefficients())?;
        let by_factoring = match field.kind() {
            Kind::Number => {
                field.is_rationals() || f.degree() < 2 || f.is_evidently_irreducible()?
            }
            Kind::Finite => true,
        };
        if by_factoring {
            let linear = f
                .factors()?
                .into_iter()
                .filter(|(factor, _)| factor.degree() == 1);
            return Ok(linear
                .map(|(factor, _)| factor.coefficient(0).neg())
                .collect());
        }
        let roots = polynomial::nfroots(&field.absolute()?.polynomial, &f.in_y()?)?;
        let checked = |root: Gen| match field.element_in_y(&root)? {
            root if f.evaluate(&root)?.is_zero() => Ok(root),
            _ => Err(Error::internal("nfroots gave a false root")),
        };
        roots.entries().map(checked).collect()
    }
}
