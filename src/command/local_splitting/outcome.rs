//! The result of `split --at`, as JSON and as a page.

use super::problem::{At, Problem};
use super::script;
use super::solution::{self, Rows, Solution};
use crate::arithmetic::{Decimal, InfiniteSplitting};
use crate::command::comparison::Verdict;
use crate::command::{Outcome, Request, Status};
use crate::syntax::json::{Value, json};
use crate::write::describe::polynomial_text;
use crate::write::{Line, Page, Script, json, unused_name};
use crate::{Assumptions, Element, Result, Solver, Witness};

struct Solved {
    problem: Problem,
    verdict: Verdict<Solution>,
}

pub(in crate::command) fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let problem = Problem::new(question, solver)?;
    let verdict = match question.arguments.flag("decide") {
        true => solution::decide(&problem, solver)?,
        false => solution::solve(&problem, solver)?,
    };
    Ok(Box::new(Solved { problem, verdict }))
}

impl Solved {
    fn keys(&self, found: &Solution) -> Value {
        let algebra = &self.problem.algebra;
        let (names, place) = (
            algebra.written_names(),
            self.problem.at.json(algebra.centre()),
        );
        let matrices = |all: &[Rows]| Vec::from_iter(all.iter().map(|rows| json::rows(rows)));
        let list = |all: &[Rows]| Value::from_iter(matrices(all));
        let mut keys = vec![
            json!({"place": place, "precision": self.problem.precision}),
            json!({"map": json::images(&names, matrices(&found.on_generators))}),
        ];
        if !found.basis.is_empty() {
            keys.push(json!({"order": json::elements(&found.basis), "order_images": list(&found.on_basis)}));
        }
        if !found.on_elements.is_empty() {
            keys.push(json!({"element_images": list(&found.on_elements)}));
        }
        if let Some((map, root)) = &found.exact {
            let field = root.as_ref().map_or(Value::Null, |root| {
                json!({"polynomial": polynomial_text(map.field()).unwrap_or_default(), "root": root.to_string()})
            });
            let images = json::images(&names, map.exact_images().iter().map(json::matrix));
            keys.push(json!({"exact": json::merged([field, json!({"map": images})])}));
        }
        json::merged(keys)
    }

    /// What is split, and into which matrices.
    fn claim(&self, verb: &str) -> String {
        let Problem { algebra, at, .. } = &self.problem;
        let (n, phrase) = (algebra.degree(), at.phrase(algebra.centre()));
        let (subject, entries) = match (at, &self.problem.order) {
            (At::Infinite(place), _) if place.as_real().is_some() => ("$A$", "real".into()),
            (At::Infinite(_), _) => ("$A$", "complex".into()),
            (At::Prime(_), Some(_)) => ("the order", "integral".to_owned()),
            (At::Prime(_), None) => ("a maximal order", "integral".into()),
        };
        format!("at {phrase}, {subject} {verb} the ring of {entries} ${n} × {n}$ matrices.")
    }

    fn show(&self, page: &mut Page, found: &Solution) {
        let (names, k) = (self.problem.algebra.written_names(), self.problem.precision);
        page.say(match found.exact {
            Some(_) => format!("The entries are rounded to {k} decimal places:"),
            None => format!("As was checked exactly, this map takes the order onto them modulo the power {k} of the prime:"),
        });
        let images = names.iter().zip(&found.on_generators);
        page.show(images.map(|(name, rows)| Line::maps(name, &rows[..])));
        let of_basis = "The order has this basis over the rational integers:";
        show_images(page, [of_basis, "b"], &found.basis, &found.on_basis);
        let chosen = ["The chosen elements are", "x"];
        show_images(page, chosen, &self.problem.elements, &found.on_elements);
        if let Some((map, root)) = &found.exact {
            show_exact(page, &names, map, root.as_ref());
        }
    }
}

/// Names the elements by a letter and their numbers, and gives their images.
fn show_images(
    page: &mut Page,
    [heading, letter]: [&str; 2],
    elements: &[Element],
    images: &[Rows],
) {
    let Some(first) = elements.first() else {
        return;
    };
    let names = (1..).map(|i| unused_name(first.algebra(), &format!("{letter}{i}")));
    page.begin(heading);
    page.show(
        names
            .clone()
            .zip(elements)
            .map(|(name, x)| Line::equals(name, x)),
    );
    page.say("Their images are");
    page.show(
        names
            .zip(images)
            .map(|(name, rows)| Line::maps(name, &rows[..])),
    );
}

fn show_exact(page: &mut Page, names: &[String], map: &InfiniteSplitting, root: Option<&Decimal>) {
    let of_root = root.map_or(String::new(), |root| {
        let name = map.field().name().unwrap_or_default();
        let f = polynomial_text(map.field()).unwrap_or_default();
        format!(", at the root ${name} = {root}$ of ${f}$")
    });
    page.begin(format!(
        "The decimals are the values of this map, which was checked exactly{of_root}:"
    ));
    let images = names.iter().zip(map.exact_images());
    page.show(images.map(|(name, image)| Line::maps(name, image)));
}

impl Outcome for Solved {
    fn conclusion(&self) -> (Status, Assumptions) {
        self.verdict.conclusion()
    }

    fn json(&self) -> Result<Value> {
        let centre = self.problem.algebra.centre();
        Ok(self.verdict.json(centre, |found| self.keys(found)))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        page.algebra("A", &self.problem.algebra)?;
        match &self.verdict {
            Verdict::No(why) => {
                page.begin(format!("No: {}", self.claim("is not")));
                page.say(match &why.witness {
                    Witness::Place { left, .. } => {
                        format!("The algebra ramifies there, with the invariant ${left}$.")
                    }
                    _ => "The algebra splits there, but the order is not maximal there: the prime divides its discriminant.".into(),
                });
            }
            _ => page.begin(format!("Yes: {}", self.claim("is"))),
        }
        if let Verdict::Found(found) = &self.verdict {
            self.show(page, found);
        }
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        script.algebra("A", &self.problem.algebra)?;
        if let Verdict::Found(found) = &self.verdict {
            script::write(script, &self.problem, found);
        }
        Ok(())
    }
}
