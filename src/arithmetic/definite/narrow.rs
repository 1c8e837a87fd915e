//! Totally positive generators of ideals of a totally real field.

use num_integer::Integer;
use num_traits::Zero;

use crate::context::Context;
use crate::linear::modp::{ModMatrix, Prime};
use crate::{BigInt, Error, Field, FieldElement, FractionalIdeal, Result, local};

/// Units are multiplied out, so their logarithms must stay below this.
const MAX_UNIT_LOGARITHM: f64 = 2e4;
/// Each of the 2ᵏ classes of totally positive units costs a reduction, for k up to this.
const MAX_POSITIVE_RANK: usize = 12;

/// The units of K with their signs.
#[derive(Clone)]
pub(super) struct Narrow {
    field: Field,
    /// A basis of the units modulo squares.
    units: Vec<FieldElement>,
    signs: ModMatrix,
    /// One totally positive unit from each class modulo squares, starting with 1.
    pub(super) positive_units: Vec<FieldElement>,
    pub(super) class_number: BigInt,
}

impl Narrow {
    pub(super) fn of(cx: &Context, field: &Field) -> Result<Self> {
        let (mut units, mut class_number) = (vec![field.integer(-1)], BigInt::from(1));
        if !field.is_rationals() {
            cx.step("class group", field)?;
            let integers = field.integers(&cx.primes)?;
            let bnf = integers.bnf()?;
            if bnf.largest_unit()? > MAX_UNIT_LOGARITHM {
                return Err(Error::Unsupported(format!(
                    "the centre has a fundamental unit above e^{MAX_UNIT_LOGARITHM}, which is too large to write out"
                )));
            }
            let expand = |unit| integers.element(field, &integers.nf.expand(unit)?);
            let products = bnf.s_units(&[])?;
            units = products.iter().map(expand).collect::<Result<_>>()?;
            class_number = bnf.class_number()?;
        }
        let mut narrow = Self {
            field: field.clone(),
            signs: signs(field, &units)?,
            units,
            positive_units: vec![field.one()],
            class_number,
        };
        let kernel = narrow.signs.kernel()?;
        if kernel.width() > MAX_POSITIVE_RANK {
            return Err(Error::Unsupported(format!(
                "the centre has more than 2^{MAX_POSITIVE_RANK} totally positive units modulo squares"
            )));
        }
        for j in 0..kernel.width() {
            let unit = narrow.unit(kernel.column(j))?;
            let more = narrow.positive_units.iter().map(|x| x.mul(&unit));
            let more: Vec<_> = more.collect::<Result<_>>()?;
            narrow.positive_units.extend(more);
        }
        Ok(narrow)
    }

    fn unit(&self, exponents: &[u32]) -> Result<FieldElement> {
        let mut chosen = self.units.iter().zip(exponents).filter(|(_, k)| k.is_odd());
        chosen.try_fold(self.field.one(), |product, (unit, _)| product.mul(unit))
    }

    /// A totally positive generator of an ideal, if it has one.
    pub(super) fn generator(&self, ideal: &FractionalIdeal) -> Result<Option<FieldElement>> {
        if self.field.is_rationals() {
            return self.field.rational(&ideal.norm()).map(Some);
        }
        let integers = self.field.known_integers()?;
        let bnf = integers.bnf()?;
        if !bnf
            .decompose(&ideal.ideal)?
            .0
            .entries()
            .all(|k| k.is_zero())
        {
            return Ok(None);
        }
        let x = integers.element(&self.field, &bnf.generator(&ideal.ideal)?)?;
        let is_right = FractionalIdeal::principal(&x)? == *ideal;
        crate::ensure(is_right, "the generator of an ideal is none")?;
        let Some(exponents) = (self.signs).solve(&signs(&self.field, std::slice::from_ref(&x))?)?
        else {
            return Ok(None);
        };
        x.mul(&self.unit(exponents.column(0))?).map(Some)
    }

    /// The ideal as c·𝔞, where c is totally positive, and 𝔞 is the ring of integers or else the first
    /// prime in its narrow class.
    pub(super) fn split(
        &self,
        cx: &Context,
        ideal: &FractionalIdeal,
    ) -> Result<(FieldElement, FractionalIdeal)> {
        let primes = local::small_places(cx, &self.field);
        let primes = primes.map(|place| FractionalIdeal::of_place(&place?));
        for candidate in [FractionalIdeal::whole(&self.field)]
            .into_iter()
            .chain(primes)
        {
            let candidate = candidate?;
            if let Some(c) = self.generator(&ideal.div(&candidate)?)? {
                return Ok((c, candidate));
            }
            cx.step("the class of a prime", &self.field)?;
        }
        Err(Error::Inconclusive(
            "a narrow class of the centre has no small prime".into(),
        ))
    }
}

/// A column modulo 2 for each element, with a 1 at each real place where it is negative.
fn signs(field: &Field, elements: &[FieldElement]) -> Result<ModMatrix> {
    let mut words = Vec::new();
    for x in elements {
        words.extend(x.signs()?.into_iter().map(|sign| u32::from(sign < 0)));
    }
    let (two, height) = (Prime::new(&2.into()), field.absolute_degree());
    Ok(ModMatrix::from_words(&two, height, elements.len(), words))
}
