//! A class set for readers: as a page, and as a graph for Graphviz.

use std::fmt::Write;

use super::heading;
use crate::arithmetic::{ClassSet, brandt_matrix};
use crate::write::{Line, Page, place_phrase, unused_name};
use crate::{Element, Error, Place, Result};

pub(super) struct Found {
    pub classes: ClassSet,
    /// Whether the input has the order.
    pub is_given: bool,
    pub graph: Option<(Vec<Vec<usize>>, Place)>,
    pub wants_matrix: bool,
}

/// The name of the finite group of rotations whose elements other than 1 are these units. Dn has the
/// order 2n.
pub(super) fn group_name(units: &[Element]) -> Result<String> {
    let (size, mut longest) = (units.len() + 1, 1);
    for unit in units {
        let (mut power, mut order) = (unit.clone(), 1);
        while order < size && power.to_scalar()?.is_none() {
            (power, order) = (power.mul(unit)?, order + 1);
        }
        longest = order.max(longest);
    }
    Ok(match (size, longest) {
        _ if size == longest => format!("C{size}"),
        (12, 3) => "A4".into(),
        (24, 4) => "S4".into(),
        (60, 5) => "A5".into(),
        _ => format!("D{}", size / 2),
    })
}

fn counted(n: usize, one: &str, many: &str) -> String {
    format!("{n} {}", if n == 1 { one } else { many })
}

pub(super) fn page(found: &Found, page: &mut Page) -> Result<()> {
    let (classes, algebra) = (&found.classes, found.classes.order().algebra());
    page.algebra("A", algebra)?;
    heading::order(page, "The order", classes.order())?;
    if !found.is_given {
        page.say("It is the maximal one with this basis over the rational integers:");
        let basis = classes.order().basis().into_iter().enumerate();
        page.show(
            basis.map(|(i, x)| Line::equals(unused_name(algebra, &format!("b{}", i + 1)), &x)),
        );
    }
    page.begin(format!(
        "The order has {} of locally principal right ideals, and their left orders are of {}.",
        counted(classes.class_number(), "class", "classes"),
        counted(classes.type_number(), "type", "types"),
    ));
    match classes.mass() {
        Some(mass) => page.say(format!(
            "The list is complete, since it has the mass ${mass}$ of the order."
        )),
        None => page.say(
            "The order is not totally definite, so the list is complete by Eichler's theorem.",
        ),
    }
    let rows = classes.generators().iter().zip(classes.types()).enumerate();
    let rows = rows.map(|(i, (pair, kind))| {
        [
            i.to_string(),
            kind.to_string(),
            format!("${}$, ${}$", pair[0], pair[1]),
        ]
    });
    match classes.units() {
        None => page.table(["class", "type", "generators"], rows),
        Some(units) => {
            let names: Result<Vec<_>> = units.iter().map(|own| group_name(own)).collect();
            let rows = rows
                .zip(names?)
                .map(|([i, kind, pair], name)| [i, kind, name, pair]);
            page.table(
                ["class", "type", "units modulo the centre", "generators"],
                rows,
            );
        }
    }
    let Some((graph, place)) = &found.graph else {
        return Ok(());
    };
    let place = place_phrase(place, algebra.centre());
    if found.wants_matrix {
        page.begin(format!("At {place}, row $i$ of the Brandt matrix counts the neighbours of class $i$ in each class:"));
        page.show([Line::equals(
            unused_name(algebra, "T"),
            &brandt_matrix(graph),
        )]);
        return Ok(());
    }
    page.begin(format!("At {place}, the neighbours lie in these classes:"));
    let listed = |row: &[usize]| Vec::from_iter(row.iter().map(usize::to_string)).join(", ");
    let rows = graph
        .iter()
        .enumerate()
        .map(|(i, row)| [i.to_string(), listed(row)]);
    page.table(["class", "neighbours"], rows);
    Ok(())
}

/// One arrow for each nonzero entry of the Brandt matrix, labelled with the entry if it exceeds 1.
pub(super) fn graphviz(found: &Found) -> Result<String> {
    let Some((graph, _)) = &found.graph else {
        return Err(Error::Invalid(
            "a graph belongs to a prime: give one with `--neighbours`".into(),
        ));
    };
    let mut text = String::from("digraph neighbours {\n  node [shape=circle];\n");
    for (i, row) in graph.iter().enumerate() {
        for run in row.chunk_by(|x, y| x == y) {
            let _ = match run.len() {
                1 => writeln!(text, "  {i} -> {};", run[0]),
                count => writeln!(text, "  {i} -> {} [label={count}];", run[0]),
            };
        }
    }
    Ok(text + "}\n")
}
