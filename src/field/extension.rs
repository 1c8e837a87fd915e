//! Cyclic extensions with a chosen generator of the Galois group.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use num_integer::Integer;

use super::{Automorphism, Field, FieldElement, Kind, Polynomial};
use crate::{Error, Result};

/// A cyclic extension L = K(θ) of K together with a generator σ of its Galois group.
///
/// ```
/// use cycalg::{CyclicExtension, NumberField};
/// let l = CyclicExtension::parse(&NumberField::rationals(), "t^3 + t^2 - 2*t - 1", "t^2 - 2")?;
/// assert_eq!(l.norm(&l.field().parse_element("2 - t")?)?.to_string(), "7");
/// # Ok::<(), cycalg::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CyclicExtension {
    sigma: Automorphism,
    /// σ⁰, σ¹, …, each made on first use.
    powers: Arc<[OnceLock<Automorphism>]>,
}

impl CyclicExtension {
    /// The extension of the field below `field`, where σ sends the generator to `sigma`.
    ///
    /// # Errors
    ///
    /// [`Error::NotAnAutomorphism`] if `sigma` is no root of the polynomial,
    /// [`Error::NotAGenerator`] if its order is too small, and [`Error::Invalid`] if it lies
    /// outside `field` or that is Q or F_p.
    pub fn new(field: &Field, sigma: &FieldElement) -> Result<Self> {
        let f = defining_polynomial(field)?;
        let (name, sigma) = (field.name().unwrap_or_default(), field.embed(sigma)?);
        if !f.evaluate(&sigma)?.is_zero() {
            return Err(Error::NotAnAutomorphism(format!(
                "sigma is not an automorphism: {sigma} is not a root of {}",
                f.text(name)
            )));
        }
        let sigma = Automorphism::trusted(&sigma)?;
        match sigma.order()? {
            order if order == f.degree() => Ok(Self::trusted(sigma)),
            order => Err(Error::NotAGenerator(format!(
                "sigma has order {order}, so it does not generate the Galois group of an extension of degree {}",
                f.degree()
            ))),
        }
    }

    /// For a σ that is known to generate.
    pub(crate) fn trusted(sigma: Automorphism) -> Self {
        let powers = (0..sigma.field().degree())
            .map(|_| OnceLock::new())
            .collect();
        Self { sigma, powers }
    }

    /// The extension once for each generator of its Galois group, the one with the smallest image first.
    ///
    /// # Errors
    ///
    /// [`Error::NotAGenerator`] if the extension is not cyclic, and [`Error::Invalid`] for Q and
    /// F_p.
    pub fn all(field: &Field) -> Result<Vec<Self>> {
        let f = defining_polynomial(field)?;
        let (n, automorphisms) = (f.degree(), field.automorphisms()?);
        let reason = match automorphisms.len() {
            count if count < n => {
                format!("it is not Galois, with {count} of its {n} roots in {field}")
            }
            _ => format!("no automorphism has order {n}"),
        };
        let mut all = Vec::new();
        for sigma in automorphisms {
            if sigma.order()? == n {
                all.push(Self::trusted(sigma));
            }
        }
        if all.is_empty() {
            let text = f.text(field.name().unwrap_or_default());
            return Err(Error::NotAGenerator(format!(
                "{text} does not define a cyclic extension of {}: {reason}",
                field.base()
            )));
        }
        all.sort_by_cached_key(|extension| extension.sigma.image().bits());
        Ok(all)
    }

    /// The extension with some generator, where it does not matter which.
    ///
    /// # Errors
    ///
    /// Those of [`all`](Self::all).
    pub fn with_any_generator(field: &Field) -> Result<Self> {
        Ok(Self::all(field)?.swap_remove(0))
    }

    /// The extension with some generator, or `None` if it is not cyclic.
    pub(crate) fn if_cyclic(field: &Field) -> Result<Option<Self>> {
        // A cyclic group of odd order has no odd permutation, so the discriminant is a square.
        if let (Kind::Number, Some(f)) = (field.kind(), field.polynomial())
            && f.degree() % 2 == 1
            && f.degree() > 1
        {
            let (top, bottom) = f.discriminant()?.rational_norm()?.into_raw();
            let norm = top * bottom;
            if norm != crate::BigInt::from(norm.magnitude().sqrt().pow(2)) {
                return Ok(None);
            }
        }
        match (Self::with_any_generator(field), field.kind()) {
            (Err(Error::NotAGenerator(_)), Kind::Number) => Ok(None),
            (found, Kind::Number | Kind::Finite) => found.map(Some),
        }
    }

    /// Whether K is a number field other than Q, and the polynomial and σ have rational coefficients.
    pub(crate) fn is_from_rationals(&self) -> bool {
        let (q, sigma) = (self.base().prime_field(), self.sigma.image().coefficients());
        let mut coefficients = self.polynomial().coefficients().iter().chain(&sigma);
        self.base().absolute_degree() > 1
            && q.is_rationals()
            && coefficients.all(|c| c.in_subfield(q).is_some())
    }

    /// The extension of Q with the same polynomial and σ, for one that
    /// [comes from there](Self::is_from_rationals).
    pub(crate) fn over_rationals(&self) -> Result<Self> {
        let q = self.base().prime_field();
        let rational = |coefficients: &[FieldElement]| -> Result<Vec<FieldElement>> {
            coefficients.iter().map(|c| c.known_in(q)).collect()
        };
        let f = Polynomial::new(q, &rational(self.polynomial().coefficients())?)?;
        let field = Field::quotient(self.name(), &f)?;
        let sigma = field.element(&rational(&self.sigma.image().coefficients())?)?;
        Ok(Self::trusted(Automorphism::trusted(&sigma)?))
    }

    /// The field K.
    pub fn base(&self) -> &Field {
        self.field().base()
    }

    /// The field L.
    pub fn field(&self) -> &Field {
        self.sigma.field()
    }

    /// The degree \[L : K\].
    pub fn degree(&self) -> usize {
        self.powers.len()
    }

    /// The generator σ.
    pub fn sigma(&self) -> &Automorphism {
        &self.sigma
    }

    /// The monic minimal polynomial of θ over K.
    pub fn polynomial(&self) -> &Polynomial {
        self.field()
            .polynomial()
            .expect("constructors refuse a prime field")
    }

    /// The name of θ.
    pub(crate) fn name(&self) -> &str {
        self.field().name().unwrap_or_default()
    }

    /// σᵏ.
    pub(crate) fn power(&self, k: i64) -> Result<&Automorphism> {
        let k = k.rem_euclid(self.degree() as i64);
        let slot = &self.powers[k as usize];
        if let Some(power) = slot.get() {
            return Ok(power);
        }
        let power = match k {
            0 => Automorphism::identity(self.field()),
            1 => self.sigma.clone(),
            _ => self.power(k / 2)?.then(self.power(k - k / 2)?)?,
        };
        Ok(slot.get_or_init(|| power))
    }

    /// σᵏ(x).
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `x` lies outside L.
    pub fn apply(&self, k: i64, x: &FieldElement) -> Result<FieldElement> {
        match k % self.degree() as i64 == 0 || x.field() == self.base() {
            true => self.field().embed(x),
            false => self.power(k)?.apply(x),
        }
    }

    /// x, σ(x), …, σⁿ⁻¹(x).
    pub(crate) fn conjugates(&self, x: &FieldElement) -> Result<Vec<FieldElement>> {
        let mut conjugates = vec![self.field().embed(x)?];
        for i in 1..self.degree() {
            conjugates.push(self.sigma.apply(&conjugates[i - 1])?);
        }
        Ok(conjugates)
    }

    /// x·σ(x)⋯σᵐ⁻¹(x).
    pub(crate) fn partial_norm(&self, x: &FieldElement, m: usize) -> Result<FieldElement> {
        (0..m).try_fold(self.field().one(), |product, _| {
            self.sigma.apply(&product)?.mul(x)
        })
    }

    /// The norm from L to K.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `x` lies outside L.
    pub fn norm(&self, x: &FieldElement) -> Result<FieldElement> {
        self.partial_norm(&self.field().embed(x)?, self.degree())?
            .known_in(self.base())
    }

    /// The trace from L to K.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `x` lies outside L.
    pub fn trace(&self, x: &FieldElement) -> Result<FieldElement> {
        let conjugates = self.conjugates(x)?;
        conjugates
            .iter()
            .try_fold(self.field().zero(), |sum, y| sum.add(y))?
            .known_in(self.base())
    }

    /// The same extension with σᵏ as its generator, for k prime to the degree.
    ///
    /// # Errors
    ///
    /// [`Error::NotAGenerator`] if k is not prime to the degree.
    pub fn with_generator(&self, k: i64) -> Result<Self> {
        let n = self.degree() as i64;
        if k.rem_euclid(n).gcd(&n) != 1 {
            return Err(Error::NotAGenerator(format!(
                "sigma^{k} does not generate a group of order {n}"
            )));
        }
        Ok(Self::trusted(self.power(k)?.clone()))
    }

    /// The extension defined by applying an automorphism φ of K to the polynomial and to σ.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if φ acts on another field than K.
    pub fn twist(&self, phi: &Automorphism) -> Result<Self> {
        if phi.field() != self.base() {
            return Err(Error::Invalid(format!(
                "{phi} is not an automorphism of {}",
                self.base()
            )));
        }
        let phi = phi.embedding();
        let field = Field::quotient(self.name(), &phi.apply_to_coefficients(self.polynomial())?)?;
        let sigma = FieldElement::new(&field, phi.apply_flat(self.sigma.image().flat())?);
        Ok(Self::trusted(Automorphism::trusted(&sigma)?))
    }
}

fn defining_polynomial(field: &Field) -> Result<&Polynomial> {
    field
        .polynomial()
        .ok_or_else(|| Error::Invalid(format!("{field} is not an extension of another field")))
}

impl PartialEq for CyclicExtension {
    fn eq(&self, other: &Self) -> bool {
        self.sigma.image() == other.sigma.image()
    }
}

impl Eq for CyclicExtension {}

impl Hash for CyclicExtension {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.sigma.hash(state);
    }
}
