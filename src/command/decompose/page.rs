//! A decomposition in words.

use super::factor::{base, images, in_field};
use crate::command::any_element::line;
use crate::command::division;
use crate::linear::Vector;
use crate::write::{Line, Page, field_symbol};
use crate::{AnyAlgebra, Element, Factor, Result, WedderburnDecomposition};

pub(super) fn whole(
    page: &mut Page,
    algebra: &AnyAlgebra,
    found: &WedderburnDecomposition,
) -> Result<()> {
    page.any_algebra("A", algebra)?;
    let (factors, radical) = (found.factors(), &found.radical);
    if factors.is_empty() {
        page.begin(match radical.len() {
            0 => "It is 0, so it has no simple factor.",
            _ => "It is nilpotent, as was checked exactly. So it is its own radical $J$, and has no simple factor.",
        });
        return radical_basis(page, algebra, radical);
    }
    let rings = (0..).zip(factors).map(|(i, factor)| ring(i, factor));
    let product = Vec::from_iter(rings).join(" × ");
    page.begin(match radical.len() {
        0 => "Its radical is 0. As was checked exactly,".to_owned(),
        n => format!("Its radical $J$ has dimension {n}. As was checked exactly,"),
    });
    let quotient = if radical.is_empty() { "A" } else { "A/J" };
    page.show([Line::equals(quotient, product)]);
    for (number, own) in factors.iter().enumerate() {
        factor(page, algebra, number, own)?;
    }
    if radical.is_empty() {
        return Ok(());
    }
    radical_basis(page, algebra, radical)?;
    let sums = found.blocks.iter().map(|(terms, _)| {
        let terms: Vec<String> = terms.iter().map(|i| format!("E_{{{}}}", i + 1)).collect();
        format!("${}$", terms.join(" + "))
    });
    let sums = Vec::from_iter(sums).join(", ");
    page.begin(match found.blocks.len() {
        0 => "The only central idempotent of $A$ is 0.".to_owned(),
        1 if algebra.has_identity() => {
            "The only central idempotents of $A$ are 0 and 1.".to_owned()
        }
        1 => format!("The only central idempotents of $A$ are 0 and {sums}."),
        _ => format!("The primitive central idempotents of $A$ are {sums}."),
    });
    Ok(())
}

fn radical_basis(page: &mut Page, algebra: &AnyAlgebra, radical: &[Vector]) -> Result<()> {
    if !radical.is_empty() {
        page.begin("The radical has the basis");
    }
    let line = |(i, x)| line(algebra, format!("J_{{{i}}}"), x);
    let lines: Result<Vec<_>> = (1..).zip(radical).map(line).collect();
    page.show(lines?);
    Ok(())
}

/// The name of D.
fn label(number: usize, factor: &Factor) -> String {
    match factor.division().degree() == 1 && factor.centre().name().is_none() {
        true => field_symbol(factor.centre()),
        false => format!("D_{{{}}}", number + 1),
    }
}

fn ring(number: usize, factor: &Factor) -> String {
    match factor.size() {
        1 => label(number, factor),
        r => format!("M_{{{r}}}({})", label(number, factor)),
    }
}

/// One factor: D with its invariants, the map and the idempotent.
pub(super) fn factor(
    page: &mut Page,
    algebra: &AnyAlgebra,
    number: usize,
    factor: &Factor,
) -> Result<()> {
    let (d, centre) = (label(number, factor), factor.centre());
    let ring = ring(number, factor);
    page.begin(format!("Factor {} is ${ring}$.", number + 1));
    if factor.division().degree() > 1 {
        division::show(page, &d, factor.division(), factor.invariants())?;
    } else if centre.name().is_some() {
        page.field(&format!("${d}$ is the field"), centre);
    }
    page.say("The map onto the factor is");
    let moved = base(algebra, factor)?.map(|image| algebra.field().named_images(&image));

    let entry = |x: &Element| in_field(x).map_or_else(|| x.to_string(), |c| c.to_string());
    let image = |(name, rows): (String, Vec<Vec<Element>>)| {
        let row = |row: &Vec<Element>| row.iter().map(entry).collect();
        let rows: Vec<Vec<String>> = rows.iter().map(row).collect();
        match factor.size() {
            1 => Line::maps(name, rows.concat().concat()),
            _ => Line::maps(name, rows.as_slice()),
        }
    };
    let names = algebra.generator_names().into_iter();
    let images = names.zip(images(algebra, factor)?).map(image);
    page.show(Line::moved(moved.unwrap_or_default()).chain(images));
    let e = &factor.projection.idempotent;
    if e != algebra.ring.one() {
        page.say("This idempotent is 1 in the factor and 0 in the others:");
        page.show([line(algebra, format!("E_{{{}}}", number + 1), e)?]);
    }
    Ok(())
}
