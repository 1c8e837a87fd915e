//! Automorphisms of a field.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Embedding, Field, FieldElement, Kind};
use crate::pari::Vector;
use crate::{Error, Result};

/// An automorphism of a [`Field`] that fixes the field below it in the tower.
///
/// ```
/// let k = cycalg::NumberField::parse("i^2 + 1")?;
/// let conjugation = k.automorphism("-i")?;
/// assert_eq!(conjugation.apply(&k.parse_element("2 + i")?)?.to_string(), "-i + 2");
/// assert_eq!(conjugation.order()?, 2);
/// # Ok::<(), cycalg::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automorphism {
    map: Embedding,
    image: FieldElement,
}

impl Automorphism {
    /// The automorphism that sends the generator of `field` to `image`.
    ///
    /// # Errors
    ///
    /// [`Error::NotAnAutomorphism`] if `image` is no root of the field's polynomial, and
    /// [`Error::Invalid`] if it lies outside the field.
    pub fn new(field: &Field, image: &FieldElement) -> Result<Self> {
        let image = field.embed(image)?;
        match field.polynomial().zip(field.name()) {
            Some((f, name)) if !f.evaluate(&image)?.is_zero() => {
                Err(Error::NotAnAutomorphism(format!(
                    "{name} -> {image} is not an automorphism of {field}: the image is not a root of {}",
                    f.text(name)
                )))
            }
            None if !image.is_zero() => Err(Error::NotAnAutomorphism(format!(
                "{field} has no generator to move: its only automorphism is the identity"
            ))),
            _ => Self::trusted(&image),
        }
    }

    /// For an image that is known to be a root of its field's polynomial.
    pub(crate) fn trusted(image: &FieldElement) -> Result<Self> {
        let map = Embedding::over_base(image.field(), image)?;
        Ok(Self {
            map,
            image: image.clone(),
        })
    }

    fn from_map(map: Embedding) -> Result<Self> {
        let image = map.apply(&map.source().generator())?;
        Ok(Self { map, image })
    }

    /// The identity of `field`.
    pub fn identity(field: &Field) -> Self {
        Self {
            map: Embedding::identity(field),
            image: field.generator(),
        }
    }

    /// The field that it acts on.
    pub fn field(&self) -> &Field {
        self.map.source()
    }

    /// The image of the field's generator.
    pub fn image(&self) -> &FieldElement {
        &self.image
    }

    /// Whether it fixes every element.
    pub fn is_identity(&self) -> bool {
        self.image == self.field().generator()
    }

    /// The image of an element.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `x` lies outside the field.
    pub fn apply(&self, x: &FieldElement) -> Result<FieldElement> {
        self.map.apply(x)
    }

    /// This automorphism followed by `next`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `next` acts on another field.
    pub fn then(&self, next: &Self) -> Result<Self> {
        Self::from_map(self.map.then(&next.map)?)
    }

    /// The inverse automorphism.
    ///
    /// # Errors
    ///
    /// Only [`Error::Pari`], at the limit of memory.
    pub fn inverse(&self) -> Result<Self> {
        if self.map.is_relative() {
            let identity = Self::identity(self.field());
            return (1..self.order()?).try_fold(identity, |power, _| power.then(self));
        }
        Self::from_map(self.map.inverse()?)
    }

    /// The least positive power that is the identity.
    ///
    /// # Errors
    ///
    /// Only [`Error::Pari`], at the limit of memory.
    pub fn order(&self) -> Result<usize> {
        let (generator, mut image) = (self.field().generator(), self.image.clone());
        for order in 1..=self.field().degree() {
            if image == generator {
                return Ok(order);
            }
            image = self.apply(&image)?;
        }
        Err(Error::internal("an automorphism has no finite order"))
    }

    pub(crate) fn embedding(&self) -> &Embedding {
        &self.map
    }
}

impl Field {
    /// All automorphisms that fix the field below, the identity first.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] for a cyclotomic field of degree above 256, and [`Error::Pari`] at the
    /// limit of memory.
    pub fn automorphisms(&self) -> Result<Vec<Automorphism>> {
        if self.large_cyclotomic().is_some() {
            self.refuse_if_huge()?;
        }
        let (mut all, generator) = (vec![Automorphism::identity(self)], self.generator());
        let Some(f) = self.polynomial().filter(|f| f.degree() > 1) else {
            return Ok(all);
        };
        let roots = match self.kind() {
            Kind::Finite => {
                let size = self
                    .characteristic()
                    .pow(self.base().absolute_degree() as u32);
                let frobenius = Automorphism::trusted(&generator.pow(size)?)?;
                for i in 1..f.degree() {
                    all.push(all[i - 1].then(&frobenius)?);
                }
                return Ok(all);
            }
            Kind::Number if f.degree() == 2 => vec![f.coefficient(1).add(&generator)?.neg()],
            Kind::Number => {
                struct Roots(Vec<Vector>);
                let flat = |roots: Vec<FieldElement>| {
                    Roots(roots.iter().map(|x| x.flat().clone()).collect())
                };
                let Roots(all) = self.0.cache.once(|| self.own_roots(f).map(flat))?;
                all.iter()
                    .map(|x| FieldElement::new(self, x.clone()))
                    .collect()
            }
        };
        for root in roots.iter().filter(|&root| *root != generator) {
            all.push(Automorphism::trusted(root)?);
        }
        match f.degree().is_multiple_of(all.len()) {
            true => Ok(all),
            false => Err(Error::internal("nfroots has missed an automorphism")),
        }
    }
}

/// `alpha -> -alpha`, or `identity` on Q and F_p.
impl fmt::Display for Automorphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.field().name() {
            Some(_) => f.write_str(&self.field().map_text(&self.image)),
            None => write!(f, "identity"),
        }
    }
}

impl Hash for Automorphism {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.image.hash(state);
    }
}
