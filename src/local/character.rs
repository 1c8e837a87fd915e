//! The local symbols (χ, c) of a cyclic extension.

use std::sync::Arc;

use super::part::Part;
use crate::Result;
use crate::context::Context;
use crate::field::{CyclicExtension, FieldElement, FinitePlace, Place};

/// The character χ of a cyclic extension L/K of number fields with χ(σ) = 1/n, and its local data.
/// They take no ring of integers of L.
pub(crate) struct Character {
    extension: CyclicExtension,
    parts: Vec<Arc<Part>>,
    ramified: Vec<Place>,
}

impl Character {
    /// The character of an extension, computed once for each question.
    pub(crate) fn of(cx: &Context, extension: &CyclicExtension) -> Result<Arc<Self>> {
        let key = (extension.clone(), extension.field().to_string());
        cx.once(key, || Self::new(cx, extension).map(Arc::new))
    }

    fn new(cx: &Context, extension: &CyclicExtension) -> Result<Self> {
        let (parts, mut ramified) = (Part::all(cx, extension)?, Vec::new());
        for part in &parts {
            ramified = union(ramified, part.ramified.iter().cloned());
            for place in &part.doubtful {
                if part.shape(cx, place)?[0] > 1 {
                    ramified = union(ramified, [Place::Finite(place.clone())]);
                }
            }
        }
        ramified.sort_by_key(|place| match place {
            Place::Finite(place) => (false, place.prime().clone()),
            Place::Real(real) => (true, real.index.into()),
        });
        Ok(Self {
            extension: extension.clone(),
            parts,
            ramified,
        })
    }

    /// The extension L/K.
    pub(crate) fn extension(&self) -> &CyclicExtension {
        &self.extension
    }

    /// The finite and real places that ramify in L.
    pub(crate) fn ramified(&self) -> &[Place] {
        &self.ramified
    }

    /// The ramified places, then the others among `places`, each once.
    pub(crate) fn ramified_and(&self, places: impl IntoIterator<Item = Place>) -> Vec<Place> {
        union(self.ramified.clone(), places)
    }

    /// The ramification index in L of a place.
    pub(super) fn ramification(&self, cx: &Context, place: &FinitePlace) -> Result<usize> {
        let index = |part: &Arc<Part>| Ok(part.shape(cx, place)?[0]);
        self.parts.iter().map(index).product()
    }

    /// The degree over K of the completion of L above a place.
    pub(crate) fn local_degree(&self, cx: &Context, place: &Place) -> Result<usize> {
        match place {
            Place::Real(_) => Ok(1 + usize::from(self.ramified.contains(place))),
            Place::Finite(place) => {
                let degree = |part: &Arc<Part>| Ok(part.shape(cx, place)?[1]);
                self.parts.iter().map(degree).product()
            }
        }
    }

    /// n·inv_P(L/K, σ, c) in 0..n for nonzero elements c of K, indexed by place and then element.
    pub(crate) fn symbols(
        &self,
        cx: &Context,
        places: &[Place],
        elements: &[FieldElement],
    ) -> Result<Vec<Vec<usize>>> {
        symbols(cx, &self.extension, &self.parts, places, elements)
    }
}

/// [`Character::symbols`], which need not know whether the doubtful places ramify.
pub(super) fn symbols(
    cx: &Context,
    extension: &CyclicExtension,
    parts: &[Arc<Part>],
    places: &[Place],
    elements: &[FieldElement],
) -> Result<Vec<Vec<usize>>> {
    if elements.is_empty() {
        return Ok(vec![Vec::new(); places.len()]);
    }
    let columns = extension
        .base()
        .integral_basis(&cx.primes)?
        .columns(elements)?;
    let row = |place| {
        // The symbol of each part is the residue of the whole one modulo its order.
        let (mut row, mut modulus) = (vec![0; elements.len()], 1);
        for part in parts {
            for (whole, x) in row
                .iter_mut()
                .zip(part.symbols(cx, place, elements, &columns)?)
            {
                while (*whole as i64 - x) % part.order as i64 != 0 {
                    *whole += modulus;
                }
            }
            modulus *= part.order;
        }
        Ok(row)
    };
    places.iter().map(row).collect()
}

/// A list of places, then the new ones among `others`, each once.
pub(super) fn union(mut all: Vec<Place>, others: impl IntoIterator<Item = Place>) -> Vec<Place> {
    for place in others {
        if !all.contains(&place) {
            all.push(place);
        }
    }
    all
}
