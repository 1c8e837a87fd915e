//! `classes`: the class set of a quaternion order, with its graph of neighbours.

use super::classes_page::{self, Found, group_name};
use super::classes_recheck::{self, Problem, brandt_rows};
use super::script;
use crate::arithmetic::{ClassSet, Order, unsupported};
use crate::command::parameter::{flag, optional};
use crate::command::{Command, Outcome, Reads, Request, Status};
use crate::syntax::json::{Value, json};
use crate::write::{Format, Page, Script, json};
use crate::{Assumptions, Error, Result, Solver};

/// A larger Brandt matrix is not written out with its zeros.
const MAX_BRANDT_SIZE: usize = 2000;

pub(in crate::command) const COMMAND: Command = Command {
    about: "List the classes of right ideals of a quaternion order, or of a maximal one",
    parameters: &[
        optional("neighbours", "PRIME")
            .help("Also give the graph of neighbours at a prime: 7, or (7,alpha-2)"),
        flag("brandt").help("With --neighbours: also write that graph out as the Brandt matrix"),
    ],
    examples: &[
        r#"classes "(-1,-11)" --neighbours=2 --brandt"#,
        "classes order.toml --neighbours=3 --format=dot",
    ],
    formats: &[Format::Dot],
    reads: Reads::Order,
    ..Command::new("classes", answer, classes_recheck::verify)
};

fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let cx = solver.context();
    let problem = Problem::new(question, &cx)?;
    if problem.algebra.degree() != 2 {
        return Err(unsupported(&problem.algebra, "the class set"));
    }
    let order = match &problem.order {
        Some(order) => order.clone(),
        None => Order::maximal(&cx, &problem.algebra)?,
    };
    if let Some(place) = &problem.place {
        order.good_prime(place)?;
    }
    let classes = ClassSet::of(&cx, &order)?;
    if problem.wants_matrix && classes.class_number() > MAX_BRANDT_SIZE {
        return Err(Error::TooLarge(format!(
            "a Brandt matrix is written out for at most {MAX_BRANDT_SIZE} classes, and there are {}: leave out `--brandt`, since the neighbours hold its entries",
            classes.class_number()
        )));
    }
    let graph = |place| Ok::<_, Error>((solver.neighbours(&classes, &place)?, place));
    Ok(Box::new(Found {
        graph: problem.place.map(graph).transpose()?,
        is_given: problem.order.is_some(),
        wants_matrix: problem.wants_matrix,
        classes,
    }))
}

fn numbers(values: &[usize]) -> Value {
    values.iter().copied().collect()
}

impl Outcome for Found {
    fn conclusion(&self) -> (Status, Assumptions) {
        (Status::Yes, self.classes.assumptions())
    }

    fn json(&self) -> Result<Value> {
        let classes = &self.classes;
        let lists = |all: &[Vec<_>]| Value::from_iter(all.iter().map(|own| json::elements(own)));
        let mut parts = vec![json!({
            "class_number": classes.class_number(),
            "type_number": classes.type_number(),
            "order": json::elements(&classes.order().basis()),
            "ideals": lists(classes.generators()),
            "types": numbers(classes.types()),
        })];
        if let (Some(mass), Some(units)) = (classes.mass(), classes.units()) {
            let names: Result<Vec<_>> = units.iter().map(|own| group_name(own)).collect();
            parts.push(json!({
                "mass": mass.to_string(),
                "weights": numbers(&classes.weights().unwrap_or_default()),
                "groups": json::strings(&names?),
                "units": lists(units),
            }));
        }
        if let Some((rows, _)) = &self.graph {
            parts
                .push(json!({"neighbours": Value::from_iter(rows.iter().map(|row| numbers(row)))}));
            parts.extend(
                self.wants_matrix
                    .then(|| json!({"brandt": brandt_rows(rows)})),
            );
        }
        Ok(json::merged(parts))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        classes_page::page(self, page)
    }

    fn graph(&self) -> Result<String> {
        classes_page::graphviz(self)
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        let (classes, order) = (&self.classes, self.classes.order());
        script.algebra("A", order.algebra())?;
        script.comment("The order, and two generators of a right ideal in each class.");
        script::define(script, "order", "A", order);
        let ideals = classes
            .generators()
            .iter()
            .map(|own| Script::elements("A", own));
        script.define("ideals", crate::write::gp::list(ideals));
        let inside = script::within(order.algebra(), "concat(ideals)", "order");
        script.check("the ideals lie in the order", inside);
        if let Some(weights) = classes.weights() {
            script.define("weights", format!("{weights:?}"));
            let mass = classes.mass().map(ToString::to_string).unwrap_or_default();
            script.check(
                "the weights give the mass",
                format!("vecsum([1 / w | w <- weights]) == {mass}"),
            );
        }
        if let Some((rows, _)) = &self.graph {
            script.comment(
                "The neighbours by their positions from 0, and a function for the Brandt matrix.",
            );
            script.define("neighbours", format!("{rows:?}"));
            script.define(
                "brandt()",
                "matrix(#ideals, #ideals, i, j, #[k | k <- neighbours[i], k == j - 1])",
            );
        }
        script.unchecked(
            "that the ideals are one from each class, and their types, units and neighbours",
        );
        Ok(())
    }
}
