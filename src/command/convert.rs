//! `convert`: the same algebra as a table or as a cyclic algebra.

use super::isomorphism::Problem;
use super::parameter::required;
use super::stored::Stored;
use super::{Command, Outcome, Reads, Request};
use crate::algebra::Form;
use crate::arithmetic::{Ideal, Order, Side};
use crate::context::Context;
use crate::field::{Embedded, FieldElement, write_sum};
use crate::input::export;
use crate::input::read::Description;
use crate::syntax::json::{Value, json};
use crate::syntax::limits::require_table_size;
use crate::write::{Format, Line, Page, Script, json, text};
use crate::{Algebra, Assumptions, Map, Result, Solver, TableAlgebra};

pub(super) const COMMAND: Command = Command {
    about: "Write A as a table or as a cyclic algebra",
    parameters: &[required("to", "FORM")
        .choices(&["table", "cyclic"])
        .help("The form wanted")],
    examples: &[r#"convert "(-1,-3)" --to=table --output=table.toml"#],
    formats: &[Format::Toml],
    reads: Reads::OrderAndIdeal,
    ..Command::new("convert", answer, verify)
};

struct Conversion {
    /// From the new algebra to the given one.
    map: Map,
    /// The embedding of their centre in C.
    embedded: Option<Embedded>,
    /// The sections for the order and the ideal in the new algebra; null if there are none.
    lattices: Value,
}

/// The order of an input, and its ideal.
type Lattices = Option<(Order, Option<(Ideal, Side)>)>;

fn lattices(cx: &Context, input: &Description, algebra: &Algebra) -> Result<Lattices> {
    let with_ideal = |order| input.ideal(&order).map(|ideal| (order, ideal));
    input.order(cx, algebra)?.map(with_ideal).transpose()
}

fn carried(lattices: Lattices, map: &Map) -> Result<Lattices> {
    let Some((order, ideal)) = lattices else {
        return Ok(None);
    };
    let ideal = ideal.map(|(ideal, side)| ideal.mapped(map).map(|image| (image, side)));
    Ok(Some((order.mapped(map)?, ideal.transpose()?)))
}

fn sections(lattices: Lattices) -> Value {
    lattices.map_or(Value::Null, |(order, ideal)| {
        let ideal = ideal.map(|(ideal, side)| (json::elements(&ideal.basis()), side));
        export::lattices(json::elements(&order.basis()), ideal)
    })
}

fn wants_table(question: &Request) -> Result<bool> {
    let to = question.arguments.required("to")?;
    match to.as_str() {
        "table" => Ok(true),
        "cyclic" => Ok(false),
        _ => Err(to.error("`to` must be `table` or `cyclic`").into()),
    }
}

fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let (to_table, (given, ground)) = (wants_table(question)?, question.algebra_and_ground()?);
    let own = lattices(&solver.context(), question.input(), &given)?;
    let map = if to_table {
        let (dimension, centre) = (given.dimension(), given.centre().absolute_degree());
        require_table_size(dimension, 0, centre)?;
        let table = TableAlgebra::of(&given)?.without_matrices()?;
        require_table_size(dimension, table.entries().len(), centre)?;
        Map::new(&table, given.basis())?
    } else {
        solver.cyclic_presentation(&given)?
    };
    let lattices = match own {
        None => Value::Null,
        own => sections(carried(own, &map.inverse()?)?),
    };
    Ok(Box::new(Conversion {
        map,
        embedded: ground.embedded,
        lattices,
    }))
}

/// The problem that the stored map solves.
pub(super) fn stored_problem(question: &Request, stored: &Stored) -> Result<Problem> {
    let ((given, ground), claim) = (question.algebra_and_ground()?, stored.whole("algebra")?);
    let made = Description::from_json(&claim.path, claim.value)?.algebra()?;
    let has_form = match wants_table(question)? {
        true => matches!(made.form(), Form::Table(_)) && made.envelope().is_none(),
        false => matches!(made.form(), Form::Cyclic(_)),
    };
    claim.require(has_form, "this is not the form that was asked for")?;
    claim.blame(made.require_same_centre(&given))?;
    claim.require_field(&ground)?;
    Ok(Problem::isomorphism(made, given))
}

fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    let map = stored_problem(question, stored)?.stored_map(stored)?;
    let (cx, claim) = (solver.context(), stored.whole("algebra")?);
    let made = Description::from_json(&claim.path, claim.value)?;
    let own = lattices(&cx, &made, map.source())?;
    claim.expect(&sections(own.clone()))?;
    let images = carried(own, &map)?;
    claim.require(
        images == lattices(&cx, question.input(), map.target())?,
        "the map does not carry this order and ideal to those of the question",
    )?;
    Ok(Assumptions::default())
}

fn nonzero_products(table: &TableAlgebra) -> Vec<Line> {
    let (names, entries) = (table.generator_names(), table.entries());
    let term = |([.., k], c): &([usize; 3], FieldElement)| (c.clone(), names[*k].clone());
    let products = entries.chunk_by(|(a, _), (b, _)| a[..2] == b[..2]);
    let lines = products.map(|terms| {
        let ([i, j, _], sum) = (terms[0].0, write_sum(terms.iter().map(term)));
        Line::equals(format!("{}*{}", names[i], names[j]), sum)
    });
    lines.collect()
}

impl Conversion {
    fn file(&self, comment: &str) -> Result<String> {
        let (made, embedded) = (self.map.source(), self.embedded.as_ref());
        export::write_beside(comment, made, embedded, self.lattices.clone())
    }
}

impl Outcome for Conversion {
    fn json(&self) -> Result<Value> {
        // What no input file can hold, no stored result can.
        self.file("")?;
        let algebra = export::input(self.map.source(), self.embedded.as_ref())?;
        let algebra = json::merged([algebra, self.lattices.clone()]);
        Ok(json!({"algebra": algebra, "map": json::map(&self.map)}))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        let made = self.map.source();
        page.algebra("A", self.map.target())?;
        page.algebra("B", made)?;
        if let Form::Table(table) = made.form() {
            page.show(nonzero_products(&table));
            page.say("All other products of basis elements are 0.");
        }
        page.begin("This isomorphism from $B$ to $A$ was checked exactly:");
        page.map(&self.map);
        if !self.lattices.is_null() {
            page.say(
                "The formats TOML and JSON also hold the order, and any ideal, as they lie in $B$.",
            );
        }
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        script.algebra("A", self.map.target())?;
        script.algebra("B", self.map.source())?;
        script.map("chi", ["B", "A"], &self.map);
        if !self.lattices.is_null() {
            script.unchecked("the order, and any ideal");
        }
        Ok(())
    }

    fn input_file(&self) -> Result<String> {
        let mut page = Page::default();
        page.say("The isomorphism to the given algebra:");
        page.map(&self.map);
        self.file(&text::write(&page))
    }
}
