//! `principal`: a generator of an ideal, or an element that carries one ideal onto another.

use super::witness::{self, Reason, unconfirmed, with_class_group};
use super::{heading, script};
use crate::arithmetic::{Ideal, Order, Quotient, Side};
use crate::command::comparison::Verdict;
use crate::command::parameter::{DECIDE, input};
use crate::command::stored::Stored;
use crate::command::{Command, Outcome, Reads, Request, Status};
use crate::context::Context;
use crate::error::require;
use crate::input::identify::is_one_field;
use crate::recheck::{RayClasses, definite};
use crate::syntax::json::{Value, json};
use crate::write::{Line, Page, Script, json, unused_name};
use crate::{Assumptions, BigRational, Element, Error, FinitePlace, Place, Result, Solver};

pub(in crate::command) const COMMAND: Command = Command {
    about: "Find a generator of an ideal of a quaternion order, or the reason why there is none",
    inputs: &[
        input("A").help("An algebra with [order] and [ideal]"),
        input("B")
            .help("Another ideal in the same algebra: is it a multiple of the first?")
            .optional(),
    ],
    parameters: &[DECIDE],
    examples: &["principal ideal.toml", "principal first.toml second.toml"],
    has_verdict: true,
    reads: Reads::OrderAndIdeal,
    ..Command::new("principal", answer, verify)
};

/// Is `target` = g·`source`, or `source`·g for left ideals?
struct Problem {
    source: Ideal,
    target: Ideal,
    side: Side,
    /// If not, `source` is the order.
    is_pair: bool,
}

struct Solved {
    problem: Problem,
    verdict: Verdict<Element>,
}

impl Problem {
    fn new(question: &Request, cx: &Context) -> Result<Self> {
        let (algebra, ground) = question.algebra_and_ground()?;
        let mut found = Vec::new();
        for input in question.inputs.iter().map(|input| &input.0) {
            let own = input.ground()?;
            let is_same = is_one_field(&ground, &own) && input.algebra_over(&own)? == algebra;
            require(
                is_same,
                || "the two ideals must be given in the same algebra",
            )?;
            let order = input.order(cx, &algebra)?;
            let ideal = order.as_ref().map(|order| input.ideal(order)).transpose()?;
            let missing = "`principal` needs the sections [order] and [ideal] beside the algebra";
            match order.zip(ideal.flatten()) {
                Some(both) => found.push(both),
                None => return input.header.refuse(missing),
            }
        }
        let (order, (first, side)) = found.remove(0);
        let is_pair = !found.is_empty();
        let (source, target) = match found.pop() {
            None => (order.into(), first),
            Some((_, (second, its))) if its == side => (first, second),
            Some(_) => {
                return Err(Error::Invalid(
                    "one ideal is a left ideal, and the other a right one".into(),
                ));
            }
        };
        Ok(Self {
            source,
            target,
            side,
            is_pair,
        })
    }

    fn quotient(&self) -> Result<Quotient> {
        Quotient::new(&self.source, &self.target, self.side)
    }
}

fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let problem = Problem::new(question, &solver.context())?;
    let (source, target) = (&problem.source, &problem.target);
    let verdict = match question.arguments.flag("decide") {
        true => Verdict::decided(solver.decide_ideals(&problem.quotient()?)?),
        false => Verdict::found(solver.ideal_isomorphism(source, target, problem.side)?),
    };
    Ok(Box::new(Solved { problem, verdict }))
}

fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    let cx = solver.context();
    let (problem, answer) = (Problem::new(question, &cx)?, stored.get("answer")?);
    if answer.boolean()? && !question.arguments.flag("decide") {
        let claim = stored.get("generator")?;
        let g = claim.element(problem.source.algebra())?;
        let multiple = claim.blame(problem.source.multiple(&g, problem.side))?;
        claim.require(
            multiple == problem.target,
            "this does not generate the ideal",
        )?;
        return Ok(Assumptions::default());
    }
    let (quotient, field) = (problem.quotient()?, problem.source.field());
    if answer.boolean()? {
        answer.require(is_principal(&cx, &quotient)?, "there is no generator")?;
        return match quotient.order.is_totally_definite()? {
            true => Ok(Assumptions::default()),
            false => with_class_group(&cx, stored, field),
        };
    }
    let witness = stored.get("witness")?;
    match Reason::read(&witness, field)?.ok_or_else(|| unconfirmed(&witness))? {
        Reason::Place(prime) if fails_at(&quotient, &prime)? => cx.assumptions(),
        Reason::OtherOrder if have_other_orders(&quotient.pair)? => cx.assumptions(),
        reason if is_confirmed(&cx, &quotient, &witness, reason.clone())? => {
            with_class_group(&cx, stored, field)
        }
        _ => Err(unconfirmed(&witness)),
    }
}

/// The solver compares a norm with an index. Here the quotient is tested for an inverse.
fn fails_at(quotient: &Quotient, prime: &FinitePlace) -> Result<bool> {
    let ([source, target], ideal) = (&quotient.pair, &quotient.ideal);
    let inverse = quotient.order.left_quotient(ideal)?;
    let defects = [
        quotient.order.index(&inverse.mul(ideal)?)?,
        target.index(&ideal.mul(source)?)?,
    ];
    Ok(defects[0].valuation(prime)? != 0 || defects[1].valuation(prime)? != 0)
}

/// Whether the right order of one ideal fails to keep the other.
fn have_other_orders([first, second]: &[Ideal; 2]) -> Result<bool> {
    let moves = |own: &Ideal, other: &Ideal| {
        let order = own.right_order()?;
        Ok::<_, Error>(own.mul(&order)? == *own && other.mul(&order)? != *other)
    };
    Ok(moves(first, second)? || moves(second, first)?)
}

fn is_principal(cx: &Context, quotient: &Quotient) -> Result<bool> {
    let ([source, target], ideal) = (&quotient.pair, &quotient.ideal);
    if ideal.mul(source)? != *target || !quotient.order.defect(ideal)?.is_one() {
        return Ok(false);
    }
    let degree = BigRational::from_integer(ideal.field().absolute_degree().into());
    Ok(match RayClasses::of(cx, &quotient.order.basis())? {
        Some(group) => (group.class_of(&ideal.basis())?).is_some_and(|class| class.is_zero()),
        None => definite::minimum(cx, &ideal.basis(), &ideal.reduced_norm()?)? == Some(degree),
    })
}

fn is_confirmed(
    cx: &Context,
    quotient: &Quotient,
    witness: &Stored,
    reason: Reason,
) -> Result<bool> {
    let (basis, norm) = (quotient.ideal.basis(), quotient.ideal.reduced_norm()?);
    let field = quotient.ideal.field();
    match (reason, RayClasses::of(cx, &quotient.order.basis())?) {
        (Reason::RayClass(ideal, modulus), Some(group)) => {
            group.confirms_witness(&basis, &ideal, &modulus)
        }
        (Reason::RayClass(ideal, modulus), None) => {
            let real = Vec::from_iter(field.real_places()?.into_iter().map(Place::Real));
            let class = definite::narrow_class(cx, &norm)?;
            Ok(modulus == real && !class.is_zero() && class == definite::narrow_class(cx, &ideal)?)
        }
        (Reason::Minimum, None) => {
            let Some(minimum) = definite::minimum(cx, &basis, &norm)? else {
                return Ok(false);
            };
            witness.expect(&json!({"minimum": minimum.to_string()}))?;
            Ok(minimum > BigRational::from_integer(field.absolute_degree().into()))
        }
        _ => Ok(false),
    }
}

impl Outcome for Solved {
    fn conclusion(&self) -> (Status, Assumptions) {
        self.verdict.conclusion()
    }

    fn json(&self) -> Result<Value> {
        let found = |g: &Element| json!({"generator": json::element(g)});
        Ok(self.verdict.json(self.problem.source.field(), found))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        let (problem, algebra) = (&self.problem, self.problem.source.algebra());
        let g = unused_name(algebra, "g");
        let side = if problem.side == Side::Right {
            "right"
        } else {
            "left"
        };
        let (yes, no, product) = match problem.is_pair {
            true => (
                format!("the two {side} ideals are isomorphic"),
                format!("the two {side} ideals are not isomorphic"),
                format!("The second is the first multiplied by ${g}$ from the other side"),
            ),
            false => (
                format!("the {side} ideal is principal"),
                format!("the {side} ideal is not principal"),
                format!("It is generated by ${g}$"),
            ),
        };
        page.algebra("A", algebra)?;
        if problem.is_pair {
            heading::ideal(page, "The first ideal", &problem.source)?;
            heading::ideal(page, "The second", &problem.target)?;
        } else {
            heading::order(page, "The order", &Order::trusted(problem.source.clone()))?;
            heading::ideal(page, "The ideal", &problem.target)?;
        }
        match &self.verdict {
            Verdict::Found(x) => {
                page.begin(format!("Yes: {yes}. {product}, as was checked exactly:"));
                page.show([Line::equals(g, x)]);
            }
            Verdict::Decided(_) => page.begin(format!("Yes: {yes}.")),
            Verdict::No(why) => {
                page.begin(format!("No: {no}."));
                witness::explain(page, why, algebra.centre(), "short elements", ["$A$"; 2]);
            }
        }
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        let (problem, algebra) = (&self.problem, self.problem.source.algebra());
        script.algebra("A", algebra)?;
        if let Verdict::Found(g) = &self.verdict {
            script.comment(
                "The generator, and bases of the lattice that it multiplies and of the ideal.",
            );
            script.define("generator", Script::element("A", g));
            script::define(script, "source", "A", &problem.source);
            script::define(script, "ideal", "A", &problem.target);
            let multiples = match problem.side {
                Side::Right => "[generator * b | b <- source]",
                Side::Left => "[b * generator | b <- source]",
            };
            script.check(
                "the multiples span the ideal",
                script::same(algebra, multiples, "ideal"),
            );
        }
        Ok(())
    }
}
