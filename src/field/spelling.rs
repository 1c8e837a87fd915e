//! A tower as the centre of an algebra. It is one simple extension of its prime field, as every
//! centre is, and its elements are read and written in the generators of the tower.

use super::absolute::Absolute;
use super::{Embedding, Field, FieldElement, MAX_FIELD_DEGREE, Polynomial};
use crate::pari::{Gen, Vector};
use crate::{Error, Result};

/// The tower that a field is written in.
pub(super) struct Spelling {
    tower: Field,
    /// From the field's coordinates to the tower's.
    to_tower: Gen,
    /// The coordinates in the field of the tower's generators, from the bottom.
    generators: Vec<Vector>,
}

impl Field {
    /// The same field on one generator, whose name is its expression in those of this tower.
    pub(crate) fn flattened(&self) -> Result<Self> {
        if self.steps().len() < 2 {
            return Ok(self.clone());
        }
        if self.is_huge() {
            return Err(Error::TooLarge(format!(
                "the degree of this field over the prime field is {}, over the limit of {MAX_FIELD_DEGREE}",
                self.absolute_degree()
            )));
        }
        let (absolute, prime) = (Absolute::plain(self)?, self.prime_field());
        let coefficients = absolute
            .polynomial
            .entries()
            .map(|c| prime.element_from_pari(&c));
        let polynomial = Polynomial::new(prime, &coefficients.collect::<Result<Vec<_>>>()?)?;
        let second = absolute.powers.entries().nth(1);
        let primitive = second.map_or_else(
            || self.generator(),
            |flat| FieldElement::new(self, Vector::from_pari(flat)),
        );
        let name = match primitive.to_string() {
            _ if self.absolute_degree() == 1 => {
                return Err(Error::Invalid(
                    "no polynomial of this tower has a degree above 1".into(),
                ));
            }
            name if self.names().contains(&name.as_str()) => name,
            expression => format!("({expression})"),
        };
        let coordinates = |x: &FieldElement| self.transform(&absolute.inverse, x.flat());
        let spelling = Spelling {
            tower: self.clone(),
            to_tower: absolute.powers.clone(),
            generators: self
                .named_generators()?
                .iter()
                .map(coordinates)
                .collect::<Result<_>>()?,
        };
        Self::spelled(&name, &polynomial, Some(spelling))
    }

    fn spelling(&self) -> Option<&Spelling> {
        self.0.step.as_ref()?.spelling.as_ref()
    }

    /// Whether this is the [`flattened`](Self::flattened) form of a tower.
    pub(crate) fn is_flattened(&self) -> bool {
        self.spelling().is_some()
    }

    /// The name and the polynomial of each generator as they are written, from the bottom.
    pub(crate) fn steps(&self) -> Vec<(&str, &Polynomial)> {
        match (self.spelling(), self.name().zip(self.polynomial())) {
            (Some(spelling), _) => spelling.tower.steps(),
            (None, Some(step)) => [self.base().steps(), vec![step]].concat(),
            (None, None) => Vec::new(),
        }
    }

    /// The generators that [`names`](Self::names) lists, as elements of this field.
    pub(crate) fn named_generators(&self) -> Result<Vec<FieldElement>> {
        (0..self.steps().len())
            .map(|i| self.named_generator(i))
            .collect()
    }

    /// One of the [`named_generators`](Self::named_generators).
    pub(crate) fn named_generator(&self, position: usize) -> Result<FieldElement> {
        match self.spelling() {
            Some(spelling) => Ok(FieldElement::new(
                self,
                spelling.generators[position].clone(),
            )),
            None if position + 1 < self.steps().len() => {
                self.embed(&self.base().named_generator(position)?)
            }
            None => Ok(self.generator()),
        }
    }

    /// The map into `target` that sends the [`named_generators`](Self::named_generators) to these
    /// values, one for each. It is an error if they break an equation.
    pub(crate) fn embedding(&self, target: &Self, values: &[FieldElement]) -> Result<Embedding> {
        if let Some(Spelling {
            tower, to_tower, ..
        }) = self.spelling()
        {
            let spelled = Embedding::from_pari(self, tower, to_tower.clone());
            return spelled.then(&tower.embedding(target, values)?);
        }
        let (Some((name, f)), [lower @ .., image]) = (self.name().zip(self.polynomial()), values)
        else {
            return Embedding::over_base(self, &target.zero());
        };
        let (below, image) = (self.base().embedding(target, lower)?, target.embed(image)?);
        if !below.apply_to_coefficients(f)?.evaluate(&image)?.is_zero() {
            return Err(Error::NotAnAutomorphism(format!(
                "{name} -> {image} defines no map of fields: the image is no root of {}",
                f.text(name)
            )));
        }
        let basis: Result<Vec<_>> = self
            .base()
            .absolute_basis()
            .iter()
            .map(|x| below.apply(x))
            .collect();
        Embedding::extending(self, &basis?, &image)
    }

    /// The names and the images of the named generators of a centre, under the map that sends its
    /// one generator to `image`.
    pub(crate) fn named_images(&self, image: &FieldElement) -> Vec<(&str, FieldElement)> {
        let of_tower = |spelling: &Spelling| {
            let prime = self.prime_field();
            let at = |flat| Polynomial::new(prime, &prime.split(flat))?.evaluate(image);
            spelling
                .generators
                .iter()
                .map(at)
                .collect::<Result<Vec<_>>>()
                .ok()
        };
        match self.spelling().and_then(of_tower) {
            Some(images) => self.names().into_iter().zip(images).collect(),
            None => self
                .name()
                .map(|name| (name, image.clone()))
                .into_iter()
                .collect(),
        }
    }
}

impl FieldElement {
    /// An element of a flattened field as one of the tower.
    pub(super) fn in_tower(&self) -> Option<Self> {
        let Spelling {
            tower, to_tower, ..
        } = self.field().spelling()?;
        Some(Self::new(
            tower,
            tower.transform(to_tower, self.flat()).ok()?,
        ))
    }
}
