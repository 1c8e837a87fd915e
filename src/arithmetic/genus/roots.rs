//! The elements that conjugate a pure quaternion into a local lattice.

use super::span::{Span, norms, unlucky};
use super::sphere::{Level, Sphere};
use crate::{Element, Error, FieldElement, Matrix, Result};

/// How often Newton's method may double its precision.
const MAX_DOUBLINGS: u32 = 16;

/// The elements a for which a⁻¹·z·a lies in a lattice.
pub(super) struct Roots<'a> {
    z: &'a Element,
    sphere: Sphere<'a>,
    factors: &'a [Element],
}

impl<'a> Roots<'a> {
    /// With `primitive`, a⁻¹·z·a must lie outside P times the lattice. Each a will have the form
    /// z·c + c·y, for a vector y and a c in the span of the `factors`.
    pub(super) fn new(
        z: &'a Element,
        lattice: &'a Span<'a>,
        primitive: bool,
        factors: &'a [Element],
    ) -> Result<Self> {
        let norm = z.reduced_norm()?;
        let sphere = Sphere {
            lattice,
            norm,
            primitive,
        };
        Ok(Self { z, sphere, factors })
    }

    /// Some a, if there is one.
    pub(super) fn any(&self) -> Result<Option<Element>> {
        self.sphere
            .first_among_components(|level, span| self.start(level, span).map(Some))
    }

    /// An a for which nrd a/nrd `known` is not a norm from K_P(z), if there is one.
    ///
    /// The smooth points of a component form one orbit under the units of a Clifford order, and
    /// those with one residue form one orbit under its units that are 1 modulo P.
    pub(super) fn in_other_class(&self, known: &Element) -> Result<Option<Element>> {
        let (at, square) = (self.sphere.lattice.at, self.z.reduced_norm()?.neg());
        let differs = |a: &Element| {
            let norm = a.mul(known)?.reduced_norm()?;
            Ok::<_, Error>(at.are_not_norms(&square, &[norm])?[0])
        };
        self.sphere.first_among_components(|level, span| {
            let a = self.start(level, span)?;
            if differs(&a)? {
                return Ok(Some(a));
            }
            let units = self
                .sphere
                .directions(level)?
                .clifford(level.content)?
                .units()?;
            let symbols = at.are_not_norms(&square, &norms(&units)?)?;
            for (unit, _) in units.iter().zip(&symbols).filter(|pair| *pair.1) {
                let moved = a.mul(unit)?;
                if !self.sphere.primitive || self.sphere.lattice.depth(&[self.under(&moved)?])? == 0
                {
                    return Ok(Some(moved));
                }
            }
            if !symbols.contains(&true) {
                return Ok(None);
            }
            self.sphere.first_among_points(level, span, |point| {
                let a = self.lift(level, point)?;
                Ok(differs(&a)?.then_some(a))
            })
        })
    }

    fn under(&self, a: &Element) -> Result<Element> {
        a.inverse()?.mul(self.z)?.mul(a)
    }

    /// The a for some point of a component that has one.
    fn start(&self, level: &Level, span: &Matrix) -> Result<Element> {
        let found = self
            .sphere
            .first_among_points(level, span, |point| self.lift(level, point).map(Some));
        found?.ok_or_else(unlucky)
    }

    /// An a for which (a⁻¹·z·a, 1) has the residue of a smooth point, by Newton's method.
    fn lift(&self, level: &Level, point: &Matrix) -> Result<Element> {
        let (at, n) = (self.sphere.lattice.at, self.sphere.lattice.basis.len());
        let (polar, one) = (level.form.polar()?, Matrix::identity(at.field, 1));
        let point = point.scale(&level.w.mul(point)?.trace()?.inverse()?)?;
        let mut v = at.lift_all(&point)?;
        let (_, slope, _) = at.pivot(&polar.mul(&v)?)?.ok_or_else(unlucky)?;
        let direction = Matrix::identity(at.field, n + 1).column(slope);
        for doublings in 1..=MAX_DOUBLINGS {
            let pair = level.basis.mul(&v)?;
            let w = pair.select_rows([n]).trace()?;
            if let Some(a) =
                self.joining(&self.sphere.lattice.element(&pair.select_rows(0..n))?, &w)?
            {
                let reached = self.sphere.lattice.coordinates(&[self.under(&a)?])?;
                let reached = level
                    .basis
                    .left_divide(&Matrix::stacked([&reached, &one]))?;
                if at.content(&reached.sub(&v)?)? > 0 {
                    return Ok(a);
                }
            }
            let derivative = polar.mul(&v)?.select_rows([slope]).trace()?;
            let step = direction.scale(&level.form.value(&v)?.div(&derivative)?)?;
            v = at.truncate(&v.sub(&step)?, 1 << doublings)?;
        }
        Err(Error::Inconclusive(format!(
            "a local root needs more than {} digits",
            1 << MAX_DOUBLINGS
        )))
    }

    /// An a for which a⁻¹·z·a is near to y/w, if the norms of z and y/w are near to each other.
    fn joining(&self, y: &Element, w: &FieldElement) -> Result<Option<Element>> {
        let z = self.z.scale(w)?;
        let all = self.factors.iter().map(|c| z.mul(c)?.add(&c.mul(y)?));
        Span::new(self.sphere.lattice.at, all.collect::<Result<_>>()?).shortest()
    }
}
