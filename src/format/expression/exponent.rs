//! Folding an exponent to a machine integer.

use super::{Expression, Factor, Node, Sign, SyntaxError};
use crate::format::limits::MAX_EXPONENT;

/// The value of a constant exponent. No big number is ever computed.
pub(super) fn fold(exponent: &Expression) -> Result<i64, SyntaxError> {
    within_limit(Some(value(exponent)?), exponent.offset)
}

/// Checks an exponent against the limit. `None` stands for one that overflowed.
pub(super) fn within_limit(value: Option<i64>, offset: usize) -> Result<i64, SyntaxError> {
    value
        .filter(|value| (-MAX_EXPONENT..=MAX_EXPONENT).contains(value))
        .ok_or_else(|| too_large(offset))
}

fn value(expression: &Expression) -> Result<i64, SyntaxError> {
    let offset = expression.offset;
    let checked = |value: Option<i64>| value.ok_or_else(|| too_large(offset));
    match &expression.node {
        Node::Integer(integer) => checked(integer.try_into().ok()),
        Node::Sum(terms) => terms.iter().try_fold(0i64, |sum, (sign, term)| {
            checked(match sign {
                Sign::Plus => sum.checked_add(value(term)?),
                Sign::Minus => sum.checked_sub(value(term)?),
            })
        }),
        Node::Product(factors) => factors.iter().try_fold(1i64, |product, (role, factor)| {
            let factor = value(factor)?;
            match role {
                Factor::Times => checked(product.checked_mul(factor)),
                Factor::Over if product.checked_rem(factor) == Some(0) => Ok(product / factor),
                Factor::Over => Err(not_an_integer(offset)),
            }
        }),
        Node::Power(base, exponent) => match (value(base)?, u32::try_from(*exponent)) {
            (unit @ (1 | -1), _) => Ok(if exponent % 2 == 0 { 1 } else { unit }),
            (base, Ok(exponent)) => checked(base.checked_pow(exponent)),
            _ if *exponent < 0 => Err(not_an_integer(offset)),
            _ => Err(too_large(offset)),
        },
        Node::Name(_) | Node::Mod(..) => Err(SyntaxError::new(
            offset,
            "an exponent must be a constant integer: write its value, as in `x^3`",
        )),
    }
}

fn too_large(offset: usize) -> SyntaxError {
    let message = format!("this exponent is too large: the limit is {MAX_EXPONENT}");
    SyntaxError::new(offset, message)
}

fn not_an_integer(offset: usize) -> SyntaxError {
    SyntaxError::new(
        offset,
        "an exponent must be an integer: for a root, name it as a generator, such as `r` in `r^2 - 2`",
    )
}
