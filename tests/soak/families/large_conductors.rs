//! Norms from Shanks's cubic extensions of random centres, where both discriminants are large. The
//! disguises are left out, since they would make the value too long to factor.

use cycalg::{FieldElement, Matrix, NumberField, Result};
use num_bigint::BigUint;
use serde_json::json;

use crate::draw::Draw;
use crate::question::Question;

pub fn question(draw: &mut Draw) -> Result<Question> {
    let [b, c, r, s] = [100, 1500, 30, 3000].map(|bound| draw.random.i64(bound / 2..bound));
    // This is irreducible, by Eisenstein's criterion at 2.
    let field = format!(
        "y^3 {} {}*y + {}",
        draw.pick(&["+", "-"]),
        2 * b,
        2 * (c | 1)
    );
    let (k, t) = (NumberField::parse(&field)?, format!("({r}*y^2 + {s})"));
    // By reciprocity, an element that generates a prime and is 1 modulo the conductor is a norm.
    let value = loop {
        let shift = draw.random.i64(-999..999);
        let a = k.parse_element(&format!("1 + 9*(y + ({shift}))*({t}^2 + 3*{t} + 9)"))?;
        if has_prime_norm(&a)? {
            break a.to_string();
        }
    };
    let polynomial = format!("x^3 - {t}*x^2 - ({t} + 3)*x - 1");
    draw.note("form: norm");
    let input = json!({"field": field, "norm": {"polynomial": polynomial, "value": value}});
    Ok(Question {
        line: json!({"command": "norm", "inputs": [input]}),
        keys: json!({"answer": true}),
        invariants: None,
    })
}

/// Fermat's test, for an integer of a cubic field whose norm has some dozens of digits.
fn has_prime_norm(a: &FieldElement) -> Result<bool> {
    let column = |i: i32| Ok(a.mul(&a.field().generator().pow(i)?)?.coefficients());
    let columns = (0..3).map(column).collect::<Result<Vec<_>>>()?;
    let norm = Matrix::from_columns(&NumberField::rationals(), 3, &columns)?.determinant()?;
    let (p, two) = (
        norm.to_rational().unwrap().numer().magnitude().clone(),
        BigUint::from(2u8),
    );
    Ok(two.modpow(&p, &p) == two)
}
