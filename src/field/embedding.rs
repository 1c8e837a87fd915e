//! Homomorphisms between towers.

use super::{Field, FieldElement, Polynomial};
use crate::pari::routines::arithmetic;
use crate::pari::{Gen, Vector};
use crate::{Error, Result};

/// A ring homomorphism, held as its matrix over the prime field. For an automorphism of a huge
/// extension over the field below, only the columns of the powers of the generator are held.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Embedding {
    source: Field,
    target: Field,
    matrix: Gen,
}

fn is_huge_extension(field: &Field) -> bool {
    field.is_huge() && field.large_cyclotomic().is_none()
}

impl Embedding {
    /// The map that sends the source's generator to `image` and fixes the field below.
    /// `image` must be a root of the source's polynomial.
    pub(crate) fn over_base(source: &Field, image: &FieldElement) -> Result<Self> {
        match is_huge_extension(source) && image.field() == source {
            true => Self::with_images(source, &image.powers(source.degree())?),
            false => Self::extending(source, &source.base().absolute_basis(), image),
        }
    }

    pub(crate) fn identity(field: &Field) -> Self {
        let step = match is_huge_extension(field) {
            true => field.base().absolute_degree(),
            false => 1,
        };
        Self::from_pari(
            field,
            field,
            Vector::pari_units(field.absolute_degree(), step),
        )
    }

    /// Whether only the images of the powers of the generator are held.
    pub(super) fn is_relative(&self) -> bool {
        self.matrix.len() < self.source.absolute_degree()
    }

    /// The inclusion in a field higher in the tower.
    pub(crate) fn inclusion(source: &Field, target: &Field) -> Result<Self> {
        let images = source
            .absolute_basis()
            .into_iter()
            .map(|x| target.embed(&x));
        let images: Vec<_> = images.collect::<Result<_>>()?;
        Self::with_images(source, &images)
    }

    /// The map with these images of the absolute basis. The caller answers for the relations.
    pub(crate) fn with_images(source: &Field, images: &[FieldElement]) -> Result<Self> {
        let matrix = Vector::pari_matrix(images.iter().map(FieldElement::flat))?;
        Ok(Self::from_pari(source, images[0].field(), matrix))
    }

    /// The map that sends the generator to `image`, and the absolute basis of the field below to
    /// `base_images`. The caller answers for the relations.
    pub(crate) fn extending(
        source: &Field,
        base_images: &[FieldElement],
        image: &FieldElement,
    ) -> Result<Self> {
        let mut columns = Vec::with_capacity(source.absolute_degree());
        for power in image.powers(source.degree())? {
            for scalar in base_images {
                columns.push(power.mul(scalar)?.flat().clone());
            }
        }
        Ok(Self::from_pari(
            source,
            image.field(),
            Vector::pari_matrix(&columns)?,
        ))
    }

    pub(crate) fn from_pari(source: &Field, target: &Field, matrix: Gen) -> Self {
        let (source, target) = (source.clone(), target.clone());
        Self {
            source,
            target,
            matrix,
        }
    }

    pub(crate) fn source(&self) -> &Field {
        &self.source
    }

    pub(crate) fn target(&self) -> &Field {
        &self.target
    }

    pub(crate) fn as_pari(&self) -> &Gen {
        &self.matrix
    }

    pub(crate) fn apply(&self, x: &FieldElement) -> Result<FieldElement> {
        if self.is_relative() {
            let images = self.matrix.entries().map(Vector::from_pari);
            let terms = images.zip(self.source.embed(x)?.coefficients());
            let terms = Vec::from_iter(terms.filter(|(_, c)| !c.is_zero()));
            let flat = self
                .source
                .base()
                .combination(&terms, self.matrix.height())?;
            return Ok(FieldElement::new(&self.target, flat));
        }
        let flat = self
            .target
            .transform(&self.matrix, self.source.embed(x)?.flat())?;
        Ok(FieldElement::new(&self.target, flat))
    }

    pub(crate) fn apply_all(&self, elements: &[FieldElement]) -> Result<Vec<FieldElement>> {
        elements.iter().map(|x| self.apply(x)).collect()
    }

    /// The named generators of the source, each with its image.
    pub(crate) fn named_images(&self) -> Result<Vec<(String, FieldElement)>> {
        let named = self
            .source
            .names()
            .into_iter()
            .zip(self.source.named_generators()?);
        named
            .map(|(name, x)| Ok((name.to_owned(), self.apply(&x)?)))
            .collect()
    }

    /// The image of each entry of a flat vector, in one product of matrices.
    pub(crate) fn apply_flat(&self, flat: &Vector) -> Result<Vector> {
        if self.is_relative() {
            return self.target.join(&self.apply_all(&self.source.split(flat))?);
        }
        let entries: Vec<_> = flat.chunks(self.source.absolute_degree()).collect();
        let images = arithmetic::mul(&self.matrix, &Vector::pari_matrix(&entries)?)?;
        let images: Vec<_> = images.entries().map(Vector::from_pari).collect();
        self.target.reduce(Vector::concat(&images))
    }

    pub(crate) fn apply_to_coefficients(&self, f: &Polynomial) -> Result<Polynomial> {
        f.map(&self.target, |c| self.apply(c))
    }

    /// This map followed by `next`.
    pub(crate) fn then(&self, next: &Self) -> Result<Self> {
        if self.target != next.source {
            return Err(Error::Invalid(format!(
                "a map into {} cannot be followed by one from {}",
                self.target, next.source
            )));
        }
        if next.is_relative() {
            let images = self.matrix.entries().map(Vector::from_pari);
            let images = Vec::from_iter(images.map(|x| FieldElement::new(&self.target, x)));
            return Self::with_images(&self.source, &next.apply_all(&images)?);
        }
        let matrix = self
            .target
            .reduce_pari(arithmetic::mul(&next.matrix, &self.matrix)?)?;
        Ok(Self::from_pari(&self.source, &next.target, matrix))
    }

    /// The inverse of an isomorphism.
    pub(crate) fn inverse(&self) -> Result<Self> {
        let matrix = self
            .target
            .invert(&self.matrix)?
            .ok_or_else(|| Error::internal("a map of fields is singular"))?;
        Ok(Self::from_pari(&self.target, &self.source, matrix))
    }
}
