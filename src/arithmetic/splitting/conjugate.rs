//! The embeddings of a number field into C, with proved bounds on the errors of their values.

use std::sync::Arc;

use num_traits::{Signed, Zero};

use super::ball::Ball;
use crate::pari::{Bits, Complex};
use crate::{BigInt, Error, Field, FieldElement, Result};

const FIRST_BITS: u64 = 128;
const MAX_BITS: u64 = 1 << 22;

/// One embedding, as a root of the polynomial of the field's primitive element.
#[derive(Clone, Debug)]
pub(super) struct Conjugate {
    field: Field,
    /// Disjoint discs, one around each root.
    discs: Arc<[Ball]>,
    index: usize,
}

impl Conjugate {
    /// All of them. The real ones come first, in the order of the real places.
    pub(super) fn all(field: &Field) -> Result<Vec<Self>> {
        let discs: Arc<[Ball]> = sharpened(FIRST_BITS, |bits| isolate(field, bits))?.into();
        let conjugate = |index| Self {
            field: field.clone(),
            discs: discs.clone(),
            index,
        };
        Ok((0..discs.len()).map(conjugate).collect())
    }

    pub(super) fn field(&self) -> &Field {
        &self.field
    }

    /// A disc around the real axis that holds a single root holds its conjugate too.
    pub(super) fn is_real(&self) -> bool {
        self.discs[self.index].im.is_zero()
    }

    /// Whether a root, which lies in this disc, is this one; `None` if the disc is too wide to tell.
    fn is(&self, root: &Ball) -> Option<bool> {
        let met = (0..self.discs.len()).filter(|&i| self.discs[i].may_meet(root));
        match met.collect::<Vec<_>>()[..] {
            _ if self.discs.len() == 1 => Some(true),
            [only] => Some(only == self.index),
            _ => None,
        }
    }

    /// Discs with a radius below 2^−`accuracy` around the values of some elements of the field.
    pub(super) fn values(&self, elements: &[FieldElement], accuracy: u64) -> Result<Vec<Ball>> {
        let fractions = elements.iter().map(in_y).collect::<Result<Vec<_>>>()?;
        sharpened(accuracy + FIRST_BITS, |bits| {
            let roots = isolate(&self.field, bits)?.unwrap_or_default();
            let Some(root) = roots.iter().find(|root| self.is(root) == Some(true)) else {
                return Ok(None);
            };
            let values = fractions.iter().map(|(g, d)| root.substitute_in(g).over(d));
            let accurate = |value: Ball| value.is_within(accuracy).then_some(value);
            Ok(values.map(accurate).collect())
        })
    }

    /// Its extensions to a field that is built on its own.
    pub(super) fn extensions(&self, field: &Field) -> Result<Vec<Self>> {
        if *field == self.field {
            return Ok(vec![self.clone()]);
        }
        let (g, d) = in_y(&field.embed(&self.field.primitive_element()?)?)?;
        sharpened(FIRST_BITS, |bits| {
            let Some(discs) = isolate(field, bits)?.map(Arc::<[Ball]>::from) else {
                return Ok(None);
            };
            let mut above = Vec::new();
            for (index, root) in discs.iter().enumerate() {
                match self.is(&root.substitute_in(&g).over(&d)) {
                    None => return Ok(None),
                    Some(false) => {}
                    Some(true) => above.push(Self {
                        field: field.clone(),
                        discs: discs.clone(),
                        index,
                    }),
                }
            }
            Ok(Some(above))
        })
    }
}

/// Integer coefficients in the primitive element, and their denominator.
fn in_y(x: &FieldElement) -> Result<(Vec<BigInt>, BigInt)> {
    let (numerator, denominator) = x.absolute_coordinates()?.cleared()?;
    Ok((numerator.integers()?, denominator))
}

/// Doubles the precision until an attempt succeeds.
fn sharpened<T>(mut bits: u64, attempt: impl Fn(u64) -> Result<Option<T>>) -> Result<T> {
    while bits <= MAX_BITS {
        if let Some(found) = attempt(bits)? {
            return Ok(found);
        }
        bits *= 2;
    }
    Err(Error::Inconclusive(format!(
        "the values at an infinite place need more than {MAX_BITS} bits"
    )))
}

/// Disjoint discs around all roots, each with a real centre or away from the real axis.
///
/// PARI only suggests the centres. A polynomial f of degree d has a root within d·|f(z)/f′(z)| of
/// any z, so d disjoint discs of these radii hold one root each.
fn isolate(field: &Field, bits: u64) -> Result<Option<Vec<Ball>>> {
    let polynomial = field.absolute_polynomial()?;
    let (f, precision) = (polynomial.integers()?, bits + polynomial.longest_integer());
    let derivative = Vec::from_iter((1..f.len()).map(|i| &f[i] * i));
    let mut discs: Vec<Ball> = Vec::new();
    for z in Complex::roots(&Complex::entries_of(&polynomial), Bits(precision + 64))? {
        let z = z.shift(bits as i64)?;
        let centre = Ball::point(z.real_part()?.round()?, z.imaginary_part()?.round()?, bits);
        let slope = centre.substitute_in(&derivative).least();
        if !slope.is_positive() {
            return Ok(None);
        }
        let radius = ((centre.substitute_in(&f).most() * derivative.len()) << bits) / slope + 1;
        let disc = Ball { radius, ..centre };
        let is_undecided = !disc.im.is_zero() && disc.im.abs() <= disc.radius;
        if is_undecided || discs.iter().any(|other| other.may_meet(&disc)) {
            return Ok(None);
        }
        discs.push(disc);
    }
    discs.sort_by_key(|disc| (!disc.im.is_zero(), disc.re.clone()));
    Ok((discs.len() == derivative.len()).then_some(discs))
}
