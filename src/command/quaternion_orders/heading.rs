//! What a page says of the orders and ideals that were read, so that a slip in them shows.

use crate::Result;
use crate::arithmetic::{Ideal, Order};
use crate::write::Page;

/// `subject` starts the sentence.
pub(super) fn order(page: &mut Page, subject: &str, order: &Order) -> Result<()> {
    let (kind, ideal) = match order.algebra().degree() {
        2 => ("reduced discriminant", order.reduced_discriminant()?),
        _ => ("discriminant", order.discriminant()?),
    };
    page.say(format!("{subject} has the {kind} ${ideal}$."));
    Ok(())
}

pub(super) fn ideal(page: &mut Page, subject: &str, ideal: &Ideal) -> Result<()> {
    page.say(format!(
        "{subject} has the reduced norm ${}$.",
        ideal.reduced_norm()?
    ));
    Ok(())
}
