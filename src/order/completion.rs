//! Arithmetic of a number field at one finite place.

use crate::field::{Field, FieldElement, FinitePlace, Integers};
use crate::{Error, Result, ensure};

pub(super) struct Completion<'a> {
    field: &'a Field,
    integers: &'a Integers,
    pub(super) place: &'a FinitePlace,
    /// An integer π of valuation 1, and its inverse.
    uniformizer: [FieldElement; 2],
}

impl<'a> Completion<'a> {
    pub(super) fn new(
        field: &'a Field,
        integers: &'a Integers,
        place: &'a FinitePlace,
    ) -> Result<Self> {
        let pi = match place.ideal.e {
            e if e == 1 || field.large_cyclotomic().is_some() => place.uniformizer(),
            _ => integers.element(field, &place.ideal.generator)?,
        };
        let at = Self {
            field,
            integers,
            place,
            uniformizer: [pi.clone(), pi.inverse()?],
        };
        let is_uniformizer = at.valuation(&pi)? == 1;
        ensure(is_uniformizer, "a uniformizer has the wrong valuation")?;
        Ok(at)
    }

    /// That of 0 is [`i64::MAX`].
    pub(super) fn valuation(&self, x: &FieldElement) -> Result<i64> {
        if x.is_zero() {
            return Ok(i64::MAX);
        }
        let column = self.integers.column(x)?;
        Ok(self.integers.nf.valuation(&column, &self.place.ideal)?)
    }

    /// πᵏ.
    pub(super) fn power(&self, k: i64) -> Result<FieldElement> {
        self.uniformizer[usize::from(k < 0)].pow(k.abs())
    }

    /// For x of valuation v = n·k, an element whose n-th power is x modulo a higher valuation.
    pub(super) fn leading_root(&self, x: &FieldElement, v: i64, n: usize) -> Result<FieldElement> {
        let scale = self.power(v / n as i64)?;
        if self.place.norm() == 2.into() {
            return Ok(scale);
        }
        let unit = self.integers.column(&x.mul(&self.power(-v)?)?)?;
        let root = self.integers.nf.root_modulo(&unit, n, &self.place.ideal)?;
        let root = root.ok_or_else(|| Error::internal("a residue field is not perfect"))?;
        self.integers.element(self.field, &root)?.mul(&scale)
    }

    /// An integer of the field that is congruent modulo Pᵐ to x, which must have no pole here.
    pub(super) fn approximation(&self, x: &FieldElement, m: i64) -> Result<FieldElement> {
        if self.integers.column(x)?.is_integral() {
            return Ok(x.clone());
        }
        let (mut sum, mut last) = (self.field.zero(), -1);
        loop {
            let rest = x.sub(&sum)?;
            let v = self.valuation(&rest)?;
            if v >= m {
                return Ok(sum);
            }
            ensure(v > last, "an approximation does not converge")?;
            (sum, last) = (sum.add(&self.leading_root(&rest, v, 1)?)?, v);
        }
    }

    /// A root of X² − t·X + n in the residue field, if there is one.
    pub(super) fn quadratic_root(
        &self,
        t: &FieldElement,
        n: &FieldElement,
    ) -> Result<Option<FieldElement>> {
        let (field, integers) = (self.field, self.integers);
        let f = integers.columns(field, &[n.clone(), t.neg(), field.one()])?;
        let Some(root) = integers.nf.polynomial_root_modulo(&f, &self.place.ideal)? else {
            return Ok(None);
        };
        let root = integers.element(field, &root)?;
        let value = root.sub(t)?.mul(&root)?.add(n)?;
        ensure(self.valuation(&value)? > 0, "a root modulo a prime is none")?;
        Ok(Some(root))
    }
}
