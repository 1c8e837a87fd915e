//! The key `embedding`, which makes the field of an input a subfield of C.

use num_complex::Complex64;

use super::read::Description;
use crate::field::{Embedded, Embedding, agree};
use crate::source::Text;
use crate::{Field, Result};

/// The field of an input, with what the input says of its place in C.
#[derive(Clone)]
pub(crate) struct Ground {
    pub field: Field,
    pub embedded: Option<Embedded>,
    /// The values of the lowest generators of a tower whose upper ones have none.
    pub floor: Vec<Complex64>,
}

impl From<Embedded> for Ground {
    fn from(embedded: Embedded) -> Self {
        Self {
            field: embedded.field().clone(),
            embedded: Some(embedded),
            floor: Vec::new(),
        }
    }
}

impl From<Field> for Ground {
    fn from(field: Field) -> Self {
        Self {
            field,
            embedded: None,
            floor: Vec::new(),
        }
    }
}

impl Ground {
    /// The values in C of as many generators as have one, from the bottom.
    pub(super) fn values(&self) -> &[Complex64] {
        (self.embedded.as_ref()).map_or(&self.floor, Embedded::generator_values)
    }

    /// Whether a map into another field takes no generator to one with another value in C.
    pub(super) fn keeps_values(&self, to: &Self, map: &Embedding) -> Result<bool> {
        let targets = to.field.named_generators()?;
        for (x, z) in self.field.named_generators()?.iter().zip(self.values()) {
            let image = map.apply(x)?;
            if (targets.iter().zip(to.values())).any(|(y, w)| *y == image && !agree(z, w)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Description {
    /// The `centre` of this input as a subfield of C, if the input says which one it is.
    pub(crate) fn embedded(&self, centre: &Field) -> Result<Option<Embedded>> {
        Ok(self.placed(centre)?.embedded)
    }

    /// A file for GAP takes the usual roots for a field with no embedding, so they must be those that
    /// the input gives to its lowest generators.
    pub(crate) fn require_usual_floor(&self) -> Result<()> {
        if !(1..self.tower.len()).contains(&self.embedding.len()) {
            return Ok(());
        }
        let ground = self.placed_centre()?;
        let usual = Embedded::principal(&ground.field, &[])?;
        let mut pairs = ground.floor.iter().zip(usual.generator_values());
        match pairs.all(|(z, w)| agree(z, w)) {
            true => Ok(()),
            false => self.embedding[0].refuse("a file for GAP would take another root for this generator: give `embedding` a value for every generator"),
        }
    }

    /// The `centre` of this input, with the values that the key `embedding` gives its generators.
    pub(super) fn placed(&self, centre: &Field) -> Result<Ground> {
        let Some(first) = self.embedding.first() else {
            return Ok(centre.clone().into());
        };
        let values = self.embedding.iter().map(complex);
        let values = values.collect::<Result<Vec<_>>>()?;
        if values.len() >= self.tower.len() {
            return Ok(first.blame(Embedded::new(centre, &values))?.into());
        }
        let mut lower = self.clone();
        lower.tower.truncate(values.len());
        let floor = first.blame(Embedded::new(&lower.centre()?, &values))?;
        Ok(Ground {
            floor: floor.generator_values().to_vec(),
            ..centre.clone().into()
        })
    }
}

pub(crate) fn complex(text: &Text) -> Result<Complex64> {
    let plain = text.as_str().replace("*I", "i").replace("*i", "i");
    let value = plain.replace('I', "i").trim().parse::<Complex64>().ok();
    value.filter(|z| z.is_finite()).ok_or_else(|| {
        text.error("`embedding` is the value of the generator in C, such as \"-0.5 + 0.866*I\"")
            .into()
    })
}
