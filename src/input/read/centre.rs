//! From the value of `field`, in any of its forms, to the polynomials that a result stores.

use super::named_field::{self, Named};
use super::{Description, Section, Stated};
use crate::NumberField;
use crate::field::power_name;
use crate::program::{COEFFICIENT_NAMES, NamedField};
use crate::source::{Place, Result, Text};
use crate::syntax::evaluate::{Polynomials, evaluate};
use crate::syntax::expression::parse;
use crate::syntax::limits::MAX_TOWER_STEPS;

impl Description {
    /// An input that stands for its field alone.
    pub(crate) fn of_nothing(text: &Text) -> Self {
        let header = Place::start_of("--field", text.as_str());
        Self::new(Section::Matrix { degree: 1 }, header)
    }

    /// Sets the field to the one that a value names, or the values of a list.
    pub(crate) fn set_field(&mut self, values: &[Text]) -> Result<()> {
        let Some(text) = values.first() else {
            return Ok(());
        };
        let steps = match named_field::read(values)? {
            Named::Tower(steps) => steps,
            Named::Coefficients(list) => {
                let name = self.name_among(&COEFFICIENT_NAMES);
                let terms = list.iter().map(|c| c.as_str().trim()).enumerate().rev();
                let terms = terms.filter(|(_, c)| *c != "0");
                let terms = terms.map(|(i, c)| match i {
                    0 => format!("({c})"),
                    _ => format!("({c})*{}", power_name(&name, i)),
                });
                vec![text.replaced(tidy(&terms.collect::<Vec<_>>().join(" + "), &name))]
            }
            Named::Field(field) => {
                let steps = self.polynomials(&field, text)?;
                steps.into_iter().map(|f| text.replaced(f)).collect()
            }
        };
        if steps.len() > MAX_TOWER_STEPS {
            let message = format!(
                "this tower has {} steps, over the limit of {MAX_TOWER_STEPS}",
                steps.len()
            );
            return Err(text.error(message).past_limit(true));
        }
        (self.tower, self.stated) = (steps, Stated::Yes);
        Ok(())
    }

    /// The polynomials of a field, in the name that the section uses. Its other keys are set here.
    fn polynomials(&mut self, field: &NamedField, text: &Text) -> Result<Vec<String>> {
        let name = match Vec::from_iter(field.names.iter().map(String::as_str))[..] {
            [given] => given.to_owned(),
            ref usual => self.name_among(usual),
        };
        if let Some((p, d)) = field.conway() {
            return self.finite_field(p, d, &name, text);
        }
        let keys = field.keys(&name).map_err(|error| text.fault(error))?;
        let zero = field.is_number_field().then_some("0");
        if let Some(own) = &self.characteristic
            && let Some(p) = keys.characteristic.as_deref().or(zero)
            && own.as_str().trim() != p
        {
            return own.refuse(match p {
                "0" => "`field` names a number field, whose characteristic is 0".into(),
                _ => format!("the field has the characteristic {p}: remove this key"),
            });
        }
        if let ([own, ..], [_, ..]) = (&self.embedding[..], &keys.embedding[..]) {
            return own.refuse("this `field` comes with an embedding: remove this key, or give the field by its polynomial");
        }
        if let Some(n) = field.level()
            && !matches!(self.section, Section::Matrices(_))
        {
            self.section.replace(&[(format!("E({n})"), name)]);
        }
        if let Some(p) = keys.characteristic {
            self.characteristic = Some(text.replaced(p));
        }
        self.embedding
            .extend(keys.embedding.into_iter().map(|z| text.replaced(z)));
        Ok(keys.polynomials)
    }
}

/// A polynomial over Q with its terms collected. One that cannot be read is left for a later error.
fn tidy(f: &str, name: &str) -> String {
    let field = NumberField::rationals();
    let ring = Polynomials {
        field: &field,
        name,
    };
    let value = parse(f).ok().and_then(|tree| evaluate(&ring, &tree).ok());
    value.map_or_else(|| f.to_owned(), |f| f.text(name))
}
