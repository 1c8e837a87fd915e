//! An ideal of K, in an argument and in a result.

use super::stored::Stored;
use crate::source::Text;
use crate::syntax::json::{Value, json};
use crate::write::json;
use crate::{Field, FractionalIdeal, Result};

/// One generator, or several with commas between them, which may stand in brackets.
pub(super) fn generators(text: &Text) -> Vec<Text> {
    // `1,5` and `1,000` may be numbers, and are refused as such.
    let is_number = (text.as_str().trim().chars()).all(|c| c.is_ascii_digit() || c == ',');
    let lists = [Some(text.clone()), text.unbracketed()]
        .into_iter()
        .flatten();
    let several = lists.map(|own| own.split(&[','])).find(|all| all.len() > 1);
    (several.filter(|_| !is_number)).unwrap_or_else(|| vec![text.clone()])
}

/// The ideal with these [`generators`].
pub(super) fn read(text: &Text, field: &Field) -> Result<FractionalIdeal> {
    let generators: Result<Vec<_>> = generators(text).iter().map(|x| x.value(field)).collect();
    text.blame(FractionalIdeal::new(field, &generators?))
}

pub(super) fn json(ideal: &FractionalIdeal) -> Result<Value> {
    let generators = json::strings(&ideal.generators()?);
    Ok(json!({"generators": generators, "norm": ideal.norm().to_string()}))
}

/// Checks what [`json`](json()) wrote. Only the first generator is fixed, since the others depend
/// on the integral basis that PARI chooses.
pub(super) fn require(claim: &Stored, right: &FractionalIdeal) -> Result<()> {
    let (list, field) = (claim.get("generators")?, right.field());
    let generators: Result<Vec<_>> = list.items()?.iter().map(|x| x.scalar(field)).collect();
    let generators = generators?;
    let is_right = list.blame(FractionalIdeal::new(field, &generators))? == *right
        && generators.len() <= field.absolute_degree()
        && generators[0] == right.basis()?[0];
    list.require(is_right, &format!("the generators should be {right}"))?;
    claim.expect(&json!({"norm": right.norm().to_string()}))
}

/// As part of a sentence: a number over Q, and otherwise generators and the norm.
pub(super) fn phrase(ideal: &FractionalIdeal) -> String {
    match ideal.field().absolute_degree() {
        1 => format!("${}$", ideal.norm()),
        _ => format!("the ideal ${ideal}$, of norm ${}$", ideal.norm()),
    }
}
