//! A finite field that is named by its size, or by GAP's `Z(q)` in the entries.

use num_bigint::BigInt;
use num_integer::Integer;

use super::Description;
use crate::NumberField;
use crate::field::prime_powers::prime_powers;
use crate::field::{conway_polynomial, coprime_pieces, multiplicity};
use crate::source::{Result, Text};
use crate::syntax::limits::{MAX_DEGREE, conway_size};

impl Description {
    /// Sets the characteristic, gives the Conway polynomial, and writes each `Z(q)` in its root.
    pub(super) fn finite_field(
        &mut self,
        p: BigInt,
        d: usize,
        name: &str,
        text: &Text,
    ) -> Result<Vec<String>> {
        if let Some(other) = &self.characteristic
            && prime_power(other.as_str()) != Some((p.clone(), 1))
        {
            return other.refuse(format!(
                "the field has the characteristic {p}: remove this key"
            ));
        }
        self.characteristic = Some(text.replaced(p.to_string()));
        let roots = self.section.gap_roots();
        if d == 1 && roots.is_empty() {
            return Ok(Vec::new());
        }
        let (p, size) = conway_size(&p, d).map_err(|error| text.fault(error))?;
        if prime_powers(p) != [(p, p)] {
            return text.refuse("the size of a finite field is a power of a prime");
        }
        let f = conway_polynomial(p, d as u32).map_err(|error| text.error(error.to_string()))?;
        let root = match d {
            1 => f.coefficient(0).neg().to_string(),
            _ => name.to_owned(),
        };
        let mut values = Vec::new();
        for written in roots {
            let is_subfield = |(own, e): &(BigInt, usize)| *own == p.into() && d.is_multiple_of(*e);
            let Some((_, e)) = prime_power(&written[1..]).filter(is_subfield) else {
                return text.refuse(format!(
                    "{written} does not lie in the field of {size} elements"
                ));
            };
            let exponent = (size - 1) / (p.pow(e as u32) - 1);
            values.push((written, format!("({root}^{exponent})")));
        }
        self.section.replace(&values);
        Ok((d > 1).then(|| f.text(name)).into_iter().collect())
    }

    /// Without a `field`, GAP's `Z(q)` in the entries call for the least field that holds them.
    pub(super) fn follow_gap_roots(&mut self) -> Result<()> {
        if !self.tower.is_empty() {
            return Ok(());
        }
        let roots = self.section.gap_roots();
        let sizes = roots.iter().filter_map(|root| prime_power(&root[1..]));
        let Some((p, d)) = sizes.reduce(|(p, d), (_, e)| (p, d.lcm(&e).min(MAX_DEGREE))) else {
            return Ok(());
        };
        let text = Text::new("", self.header.clone());
        let steps = self.finite_field(p, d, &self.name_among(&["z", "w"]), &text)?;
        self.tower = steps.into_iter().map(|f| text.replaced(f)).collect();
        Ok(())
    }
}

/// The r and the greatest d with `size` = rᵈ > 1. Whether r is a prime is left open.
pub(super) fn prime_power(size: &str) -> Option<(BigInt, usize)> {
    let size = NumberField::rationals().parse_element(size).ok()?;
    let size = size.to_rational().filter(|x| x.is_integer())?.to_integer();
    if size < BigInt::from(2) || size.bits() > 8192 {
        return None;
    }
    match &coprime_pieces(std::slice::from_ref(&size)).ok()?[..] {
        [p] => Some((p.clone(), multiplicity(&size, p))),
        _ => None,
    }
}
