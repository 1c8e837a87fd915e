//! From a description to checked fields and algebras. Every error points at the key at fault.

use num_traits::Zero;

use super::embedding::Ground;
use super::read::{Description, Section, layouts};
use crate::form::{Formulas, cyclic};
use crate::source::Text;
use crate::syntax::expression::listed;
use crate::syntax::limits::require_dimension;
use crate::{
    Algebra, AnyAlgebra, CyclicExtension, Error, Field, FieldElement, FiniteField, MatrixAlgebra,
    NumberField, Result, TableAlgebra,
};

/// The field that the value of `--field` names, with no input to take a generator's name from. A
/// polynomial is taken over `prime`. The field comes with its embedding in C, if it has one.
pub(crate) fn named_field(text: &Text, prime: &Field) -> Result<Ground> {
    let mut description = Description::of_nothing(text);
    let characteristic = prime.characteristic().to_string();
    description.characteristic = prime
        .has_positive_characteristic()
        .then(|| Text::argument("field", &characteristic));
    description.set_field(std::slice::from_ref(text))?;
    description.placed_centre()
}

impl Description {
    /// The field K. A false `embedding` is refused even where nothing depends on it.
    pub(crate) fn centre(&self) -> Result<Field> {
        Ok(self.placed_centre()?.field)
    }

    /// The field K, with what the key `embedding` says of it.
    pub(super) fn placed_centre(&self) -> Result<Ground> {
        let prime = match &self.characteristic {
            Some(characteristic) => prime_field(characteristic)?,
            None => NumberField::rationals().into(),
        };
        let mut steps = self.tower.iter();
        let tower = steps.try_fold(prime, |base, polynomial| polynomial.field_over(&base))?;
        let centre = match self.tower.last() {
            Some(top) => top.blame(tower.flattened())?,
            None => tower,
        };
        self.placed(&centre)
    }

    pub(crate) fn algebra(&self) -> Result<Algebra> {
        self.algebra_over(&self.ground()?)
    }

    /// The algebra, for a caller that has already built the [`ground`](Self::ground).
    pub(crate) fn algebra_over(&self, ground: &Ground) -> Result<Algebra> {
        let (k, header) = (&ground.field, &self.header);
        let wrong_section = || {
            let names = layouts().filter(|layout| layout.command == "info");
            let names = listed(names.map(|layout| format!("`[{}]`", layout.name)), "or");
            Err(self.wrong_section(&format!("an algebra: {names}")))
        };
        match &self.section {
            Section::Formulas(keys) => match keys.kind.algebra {
                Some(algebra) => algebra(k, keys, header),
                None => wrong_section(),
            },
            Section::Table(keys) => keys.algebra(k, header),
            Section::Matrices(_) => {
                let generated = TableAlgebra::generated(self.envelope(ground)?);
                Ok(header.blame(generated)?.into())
            }
            Section::Matrix { degree } => {
                header.blame(require_dimension(*degree, k.absolute_degree()))?;
                Ok(MatrixAlgebra::new(k, *degree)?.into())
            }
            Section::Group { .. } | Section::Conic { .. } => wrong_section(),
        }
    }

    /// The same for an algebra that need not be central or simple, unless a `subfield` says so.
    pub(crate) fn any_algebra_over(&self, ground: &Ground) -> Result<AnyAlgebra> {
        ground.field.refuse_if_huge()?;
        match &self.section {
            Section::Table(keys) if keys.subfield.is_none() => {
                keys.any_algebra(&ground.field, &self.header)
            }
            Section::Matrices(_) => Ok(AnyAlgebra::generated(self.envelope(ground)?)),
            _ => (self.header).blame(AnyAlgebra::of(&self.algebra_over(ground)?)),
        }
    }

    /// The field of a `[norm]` section, the same as a cyclic extension if it is one, and the value.
    pub(crate) fn norm_equation(&self) -> Result<(Field, Option<CyclicExtension>, FieldElement)> {
        let (keys, k) = (self.norm_keys()?, self.centre()?);
        let (field, cyclic) = match keys.optional("sigma") {
            Some(_) => {
                let cyclic = cyclic::extension(&k, keys, ["polynomial", "sigma"])?;
                (cyclic.field().clone(), Some(cyclic))
            }
            None => {
                let polynomial = keys.text("polynomial")?;
                let field = cyclic::maximal_subfield(&k, polynomial)?;
                let cyclic = polynomial.blame(CyclicExtension::if_cyclic(&field))?;
                (field, cyclic)
            }
        };
        Ok((field, cyclic, keys.nonzero(&k, "value")?))
    }

    pub(crate) fn norm_keys(&self) -> Result<&Formulas> {
        match &self.section {
            Section::Formulas(keys) if keys.kind.name == "norm" => Ok(keys),
            _ => Err(self.wrong_section("a `[norm]` section with `polynomial` and `value`")),
        }
    }

    /// The error for an input of a kind that the command does not take.
    pub(crate) fn wrong_section(&self, wanted: &str) -> Error {
        let name = self.section.name();
        let own = layouts().find(|layout| layout.name == name);
        let command = own.map_or("info", |layout| layout.command);
        let message = format!(
            "this command needs {wanted}; a `[{name}]` section suits the command `{command}`"
        );
        self.header.error(message).into()
    }
}

fn prime_field(characteristic: &Text) -> Result<Field> {
    let q: Field = NumberField::rationals().into();
    let value = characteristic.value(&q)?.to_rational();
    match value.filter(|p| p.is_integer()) {
        Some(p) if p.is_zero() => Ok(q),
        Some(p) => characteristic.blame(FiniteField::prime(p.to_integer()).map(Field::from)),
        None => {
            characteristic.refuse("the characteristic must be a prime, or 0 for a number field")
        }
    }
}
