//! `embed`: a root of an irreducible polynomial in an algebra.

use super::comparison::{self, Verdict};
use super::parameter::{DECIDE, flag, required};
use super::quaternion_orders::root::Within;
use super::stored::Stored;
use super::{Command, Outcome, Reads, Request, Status};
use crate::recheck::{Class, Extension, Places};
use crate::syntax::json::{Value, json};
use crate::write::{Line, Page, Script, gp, json, unused_name};
use crate::{Algebra, Assumptions, Element, Error, Field, Invariant, Polynomial, Result, Solver};

pub(super) const COMMAND: Command = Command {
    about: "Find a root in A, or in its order, of an irreducible polynomial, or the reason why there is none",
    parameters: &[
        required("polynomial", "F").help("An irreducible polynomial over K, in a new name"),
        flag("optimal").help("With [order]: the order must meet K(x) in O_K[x] alone"),
        DECIDE,
    ],
    examples: &[
        r#"embed "(-1,-1)" --polynomial="w^2 + 19""#,
        r#"embed order.toml --polynomial="w^2 + 1" --optimal"#,
    ],
    has_verdict: true,
    reads: Reads::Order,
    ..Command::new("embed", answer, verify)
};

struct Problem {
    algebra: Algebra,
    field: Field,
    polynomial: Polynomial,
    within: Option<Within>,
}

struct Solved {
    problem: Problem,
    verdict: Verdict<Element>,
}

impl Problem {
    fn new(question: &Request, solver: &Solver) -> Result<Self> {
        let algebra = question.algebra()?;
        let text = question.arguments.required("polynomial")?;
        let field = text.field_over(algebra.centre())?;
        let polynomial = field.polynomial().cloned();
        Ok(Self {
            polynomial: polynomial.ok_or_else(|| Error::internal("a root has no polynomial"))?,
            within: Within::read(question, &solver.context(), &algebra)?,
            algebra,
            field,
        })
    }

    /// The user's name for the root, unless the algebra has taken it.
    fn name(&self) -> String {
        unused_name(&self.algebra, self.field.name().unwrap_or_default())
    }
}

fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let problem = Problem::new(question, solver)?;
    let (algebra, f) = (&problem.algebra, &problem.polynomial);
    let in_order = |own: &Within| solver.embed_in_order(&own.order, f, own.optimal);
    let verdict = match (&problem.within, question.arguments.flag("decide")) {
        (None, true) => Verdict::decided(solver.decide_embedding(algebra, f)?),
        (None, false) => Verdict::found(solver.embed(algebra, f)?),
        (Some(own), true) => {
            Verdict::decided(in_order(own)?.try_map(|_| Ok(Assumptions::default()))?)
        }
        (Some(own), false) => Verdict::found(in_order(own)?),
    };
    Ok(Box::new(Solved { problem, verdict }))
}

fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    let (problem, answer) = (Problem::new(question, solver)?, stored.get("answer")?);
    let (algebra, says_yes) = (&problem.algebra, answer.boolean()?);
    if says_yes && !question.arguments.flag("decide") {
        let claim = stored.get("element")?;
        let root = claim.element(algebra)?;
        let value = root.substitute_in(&problem.polynomial)?;
        claim.require(value.is_zero(), "this is no root of the polynomial")?;
        if let Some(within) = &problem.within {
            claim.require(
                within.accepts(&root)?,
                "this root does not lie in the order as was asked",
            )?;
        }
        return Ok(Assumptions::default());
    }
    if let Some(within) = &problem.within
        && let Some(assumptions) = within.recheck(solver, stored, &problem.polynomial)?
    {
        return Ok(assumptions);
    }
    let opposite = "the degrees and the local invariants give the opposite answer";
    let (k, n) = (problem.field.degree(), algebra.degree());
    if k == 1 || !n.is_multiple_of(k) {
        answer.require(says_yes == (k == 1), opposite)?;
        if !says_yes {
            stored.get("witness")?.expect(&json!({"degrees": [k, n]}))?;
            return solver.context().assumptions_over(algebra.centre());
        }
        return Ok(Assumptions::default());
    }
    let cx = solver.context();
    let places = Places::of(algebra.centre(), &cx.primes);
    let class = Class::of(&cx, &places, algebra)?;
    let extension = Extension::new(&places, &problem.field);
    let mut forbidding = Vec::new();
    for site in class.ramified() {
        let survives =
            |d: &usize| !(class.at(site) * Invariant::from((d * n / k) as i64)).is_integer();
        if survives(&1) {
            let degrees = extension.local_degrees(site)?.into_iter();
            forbidding.extend(degrees.filter(survives).min().map(|degree| (site, degree)));
        }
    }
    answer.require(says_yes == forbidding.is_empty(), opposite)?;
    if !says_yes {
        let witness = stored.get("witness")?;
        let name = comparison::place_name(&witness.get("place")?, algebra.centre())?;
        let named = places.find(&name, forbidding.iter().map(|(site, _)| *site))?;
        let (site, degree) = (forbidding.iter().find(|(site, _)| Some(*site) == named))
            .ok_or_else(|| witness.wrong("this is not a place that forbids a root"))?;
        witness
            .expect(&json!({"invariant": class.at(site).to_string(), "local_degree": *degree}))?;
    }
    cx.assumptions()
}

impl Outcome for Solved {
    fn conclusion(&self) -> (Status, Assumptions) {
        self.verdict.conclusion()
    }

    fn json(&self) -> Result<Value> {
        let centre = self.problem.algebra.centre();
        let found = |x: &Element| json!({"element": json::element(x)});
        Ok(self.verdict.json(centre, found))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        let (algebra, name) = (&self.problem.algebra, self.problem.name());
        let f = self.problem.polynomial.text(&name);
        page.algebra("A", algebra)?;
        if let Some(within) = &self.problem.within {
            within.introduce(page)?;
        }
        let [root, home] = (self.problem.within.as_ref()).map_or(["root", "$A$"], Within::phrases);
        match (&self.verdict, &self.problem.within) {
            (Verdict::Found(x), _) => {
                page.begin(format!(
                    "Yes: ${f}$ has this {root} in {home}, as was checked exactly:"
                ));
                page.show([Line::equals(name, x)]);
            }
            (Verdict::Decided(_), _) => {
                let article = if root.starts_with('o') { "an" } else { "a" };
                page.begin(format!("Yes: ${f}$ has {article} {root} in {home}."));
            }
            (Verdict::No(why), within) => {
                page.begin(format!("No: ${f}$ has no {root} in {home}."));
                match within {
                    Some(within) => within.explain(page, why),
                    None => {
                        comparison::explain(page, why, algebra.centre(), ["the polynomial", "$A$"])
                    }
                }
            }
        }
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        script.algebra("A", &self.problem.algebra)?;
        if let Verdict::Found(x) = &self.verdict {
            let coefficients = self.problem.polynomial.coefficients().iter();
            script.comment("The coefficients of the polynomial, constant first, and its root.");
            let coefficients = gp::list(coefficients.map(|c| gp::formula("A", c)));
            script.define("coefficients", coefficients);
            script.define("root", Script::element("A", x));
            script.check(
                "the element is a root",
                "inside_A([root]) && sum(i = 2, #coefficients, coefficients[i] * root^(i - 1), coefficients[1] * one_A) == 0",
            );
            if let Some(within) = &self.problem.within {
                within.script(script);
            }
        }
        Ok(())
    }
}
