//! The linear map that images of generators define, and the check that it is a homomorphism.

use super::any::{Generator, Shape};
use super::{Algebra, Element};
use crate::field::{Automorphism, FieldElement};
use crate::{Error, Result};

/// Images for the generators of `source`, not yet known to define a homomorphism.
pub(super) struct Assignment {
    pub(super) source: Algebra,
    pub(super) twist: Automorphism,
    pub(super) images: Vec<Element>,
    /// The images of the basis elements that are combined linearly: the powers of the first
    /// generator, or the whole basis.
    first_block: Vec<Element>,
}

impl Assignment {
    pub(super) fn new(
        source: &Algebra,
        twist: &Automorphism,
        images: Vec<Element>,
    ) -> Result<Self> {
        let first_block = match source.0.shape() {
            Shape::Monomials(generators) => images[0].powers(generators[0].bound)?,
            Shape::Basis { .. } => images.clone(),
        };
        Ok(Self {
            source: source.clone(),
            twist: twist.clone(),
            images,
            first_block,
        })
    }

    pub(super) fn target(&self) -> &Algebra {
        self.images[0].algebra()
    }

    /// The image of x under the map that takes each basis monomial to the same word in the images.
    pub(super) fn evaluate(&self, x: &Element) -> Result<Element> {
        let coordinates = match self.twist.is_identity() {
            true => x.coordinates(),
            false => self
                .source
                .centre()
                .split(&self.twist.embedding().apply_flat(x.flat())?),
        };
        match self.source.0.shape() {
            Shape::Monomials(generators) => self.horner(generators, &coordinates),
            Shape::Basis { .. } => Element::combination(&coordinates, &self.first_block),
        }
    }

    fn horner(&self, generators: &[Generator], coordinates: &[FieldElement]) -> Result<Element> {
        let [inner @ .., last] = generators else {
            return Err(Error::internal("an algebra has no generators"));
        };
        if inner.is_empty() {
            return Element::combination(coordinates, &self.first_block);
        }
        let mut sum = self.target().zero();
        for block in coordinates.chunks(coordinates.len() / last.bound).rev() {
            if !sum.is_zero() {
                sum = sum.mul(&self.images[inner.len()])?;
            }
            sum = sum.add(&self.horner(inner, block)?)?;
        }
        Ok(sum)
    }

    /// The images of the whole basis.
    pub(super) fn basis_images(&self) -> Result<Vec<Element>> {
        let mut all = self.first_block.clone();
        if let Shape::Monomials(generators) = self.source.0.shape() {
            for (generator, image) in generators.iter().zip(&self.images).skip(1) {
                for i in 0..all.len() * (generator.bound - 1) {
                    all.push(all[i].mul(image)?);
                }
            }
        }
        Ok(all)
    }

    /// Checks every defining relation of the source on the images, by exact arithmetic.
    pub(super) fn check(&self) -> Result<()> {
        match self.source.0.shape() {
            Shape::Monomials(generators) => self.check_words(generators),
            Shape::Basis { names, .. } => self.check_products(names),
        }
    }

    fn check_words(&self, generators: &[Generator]) -> Result<()> {
        let sources = self.source.generators();
        for (j, later) in generators.iter().enumerate() {
            let bound = later.bound as i64;
            let power = match j {
                0 => self.first_block[later.bound - 1].mul(&self.images[0])?,
                _ => self.images[j].pow(bound)?,
            };
            self.require(&power, &sources[j].pow(bound)?, || {
                format!("{}^{bound}", later.name)
            })?;
            for (i, earlier) in generators[..j].iter().enumerate() {
                let product = self.images[j].mul(&self.images[i])?;
                self.require(&product, &sources[j].mul(&sources[i])?, || {
                    format!("{}*{}", later.name, earlier.name)
                })?;
            }
        }
        Ok(())
    }

    /// The g with χ(g·x) = χ(g)·χ(x) for all x form a subalgebra, so generators of it suffice.
    fn check_products(&self, names: &[String]) -> Result<()> {
        self.require(&self.target().one(), &self.source.one(), || "1".into())?;
        let images = Element::matrix_of(&self.images);
        for g in self.source.few_generators() {
            let mut products = g.left_matrix()?;
            if !self.twist.is_identity() {
                products = products.map(&self.twist)?;
            }
            let (expected, image) = (images.mul(&products)?, self.evaluate(&g)?);
            for (j, column) in expected.columns().iter().enumerate() {
                if image.mul(&self.images[j])?.coordinates() != *column {
                    return Err(Error::BrokenRelation(format!(
                        "the images break the relation for the product ({g})*{}",
                        names[j]
                    )));
                }
            }
        }
        Ok(())
    }

    fn require(
        &self,
        image: &Element,
        value: &Element,
        word: impl FnOnce() -> String,
    ) -> Result<()> {
        match *image == self.evaluate(value)? {
            true => Ok(()),
            false => Err(Error::BrokenRelation(format!(
                "the images break the relation {} = {value}",
                word()
            ))),
        }
    }
}
