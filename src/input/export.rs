//! An algebra as an input: the JSON object, and the TOML file with the same keys.

use num_complex::Complex64;

use super::read::{Description, Purpose};
use crate::arithmetic::Side;
use crate::field::Embedded;
use crate::syntax::json::{Map, Value, object, one_or_list};
use crate::syntax::notation::complex_text;
use crate::write::json::merged;
use crate::{Algebra, Error, Field, Result, ensure, form};

/// The keys of an input that give its field, with `embedding` if that is a subfield of C.
pub(crate) fn field_keys(k: &Field, embedded: Option<&Embedded>) -> Value {
    let steps: Vec<String> = k.steps().iter().map(|(name, f)| f.text(name)).collect();
    let values = embedded.map_or(&[][..], Embedded::generator_values);
    let embedding = Vec::from_iter(values.iter().map(|z| complex_text(*z, decimals(z))));
    let characteristic = k
        .has_positive_characteristic()
        .then(|| k.characteristic().to_string());
    object([
        ("characteristic", characteristic.into()),
        ("field", one_or_list(&steps)),
        ("embedding", one_or_list(&embedding)),
    ])
}

/// So many decimals give 15 significant digits of the size of a number.
fn decimals(z: &Complex64) -> usize {
    (14.0 - z.norm().log10().floor()).clamp(1.0, 340.0) as usize
}

/// The input object of a cyclic algebra, a quaternion algebra or a table.
pub(crate) fn input(algebra: &Algebra, embedded: Option<&Embedded>) -> Result<Value> {
    let field = field_keys(algebra.centre(), embedded);
    Ok(merged([field, form::writer(algebra)?.section()?]))
}

/// The input file of an algebra, below a comment. It has been read back.
pub(crate) fn write(
    comment: &str,
    algebra: &Algebra,
    embedded: Option<&Embedded>,
) -> Result<String> {
    write_beside(comment, algebra, embedded, Value::Null)
}

/// The same, followed by the sections that [`lattices`] gives.
pub(crate) fn write_beside(
    comment: &str,
    algebra: &Algebra,
    embedded: Option<&Embedded>,
    lattices: Value,
) -> Result<String> {
    let comment: String = comment
        .lines()
        .map(|line| format!("# {line}").trim_end().to_owned() + "\n")
        .collect();
    let text = comment + &entries(&merged([input(algebra, embedded)?, lattices]));
    let is_same = read_back(&text, Description::algebra)? == *algebra;
    ensure(is_same, "the new file describes another algebra")?;
    Ok(text)
}

/// The sections `[order]` and `[ideal]`, with these lists of generators.
pub(crate) fn lattices(order: Value, ideal: Option<(Value, Side)>) -> Value {
    let ideal = ideal.map(|(generators, side)| {
        let side = (side == Side::Left).then_some("left");
        object([("generators", generators), ("side", side.into())])
    });
    let order = object([("generators", order)]);
    object([("order", order), ("ideal", ideal.into())])
}

/// The input file of an algebra with these keys, an order, and perhaps a right ideal.
pub(crate) fn with_lattices(algebra: &Value, order: Value, ideal: Option<Value>) -> Result<String> {
    let sections = lattices(order, ideal.map(|own| (own, Side::Right)));
    let text = entries(&merged([algebra.clone(), sections]));
    read_back(&text, |_| Ok(text.trim_start().to_owned()))
}

fn read_back<T>(text: &str, meaning: impl Fn(&Description) -> Result<T>) -> Result<T> {
    let read = Description::from_bytes("the new file", text.as_bytes(), Purpose::Any);
    read.and_then(|input| meaning(&input))
        .map_err(|error| match error {
            Error::Input(fault) => Error::TooLarge(format!(
                "the algebra is not written, since it could not be read back: {}",
                fault.message()
            )),
            other => other,
        })
}

/// Strings and lists are written alike in JSON and in TOML.
pub(crate) fn entries(object: &Value) -> String {
    let entry = |(key, value): (&String, &Value)| match value {
        Value::Object(_) => format!("\n[{key}]\n{}", entries(value)),
        Value::Array(rows) if rows.iter().any(Value::is_array) => {
            let lines: String = rows.iter().map(|row| format!("  {row},\n")).collect();
            format!("{key} = [\n{lines}]\n")
        }
        _ => format!("{key} = {value}\n"),
    };
    let all = object.as_object().into_iter().flat_map(Map::iter);
    all.map(entry).collect()
}
