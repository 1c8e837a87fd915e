//! `iso` for two orders.

use super::witness::{self, Reason, unconfirmed, with_class_group};
use super::{heading, script};
use crate::arithmetic::{Order, genus};
use crate::command::comparison::{self, Verdict};
use crate::command::isomorphism::{Problem, Solved};
use crate::command::stored::Stored;
use crate::command::{Outcome, Request, Status};
use crate::context::Context;
use crate::recheck::definite;
use crate::syntax::json::Value;
use crate::syntax::notation;
use crate::write::{Page, Script, gp};
use crate::{Answer, Assumptions, Element, Place, Result, Solver, Witness};

struct Orders {
    /// The first order, as its file has it.
    given: Order,
    /// That order in the source of the map, and the second.
    pair: [Order; 2],
}

struct Found {
    orders: Orders,
    solved: Solved,
}

impl Orders {
    fn new(question: &Request, problem: &Problem, cx: &Context) -> Result<Self> {
        let read = |position: usize, algebra| {
            let input = &question.inputs[position].0;
            match input.order(cx, algebra)? {
                Some(order) => Ok(order),
                None => input.header.refuse::<Order, crate::Error>(
                    "the other input has an [order], and this one has none: give both an order, or neither",
                ),
            }
        };
        let (given, target) = (read(0, &problem.given)?, read(1, &problem.target)?);
        let source = match &problem.identification {
            None => given.clone(),
            Some(iota) => {
                let moved =
                    |x: &Element| Ok(Element::new(&problem.source, iota.apply_flat(x.flat())?));
                let basis: Result<Vec<_>> = given.basis().iter().map(moved).collect();
                Order::generated(cx, &problem.source, &basis?)?
            }
        };
        Ok(Self {
            given,
            pair: [source, target],
        })
    }
}

pub(in crate::command) fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let problem = Problem::new(question)?;
    let orders = Orders::new(question, &problem, &solver.context())?;
    let answer = solver.order_isomorphism(&orders.pair[0], &orders.pair[1])?;
    let verdict = match question.arguments.flag("decide") {
        true => Verdict::decided(answer.try_map(|_| Ok(Assumptions::default()))?),
        false => Verdict::found(answer),
    };
    let solved = Solved { problem, verdict };
    Ok(Box::new(Found { orders, solved }))
}

pub(in crate::command) fn verify(
    question: &Request,
    stored: &Stored,
    solver: &Solver,
) -> Result<Assumptions> {
    let (cx, problem) = (solver.context(), Problem::new(question)?);
    let ([source, target], answer) = (
        Orders::new(question, &problem, &cx)?.pair,
        stored.get("answer")?,
    );
    if answer.boolean()? {
        // A map that is found again is checked, and so is a proof.
        let is_carried = match question.arguments.flag("decide") {
            true => solver.order_isomorphism(&source, &target)?.is_yes(),
            false => source.mapped(&problem.stored_map(stored)?)?.flat() == target.flat(),
        };
        answer.require(is_carried, "the first order is not carried onto the second")?;
        return Ok(Assumptions::default());
    }
    let (witness, field) = (stored.get("witness")?, target.field());
    let Some(reason) = Reason::read(&witness, field)? else {
        return comparison::recheck(stored, stored, [&problem.source, &problem.target], solver);
    };
    if [&source, &target]
        .iter()
        .any(|own| own.algebra().degree() != 2)
    {
        return Err(unconfirmed(&witness));
    }
    let in_one_algebra =
        |claim: Witness| match solver.isomorphism(&problem.source, &problem.target)? {
            Answer::Yes(map) => {
                genus::confirms_no_conjugator(&cx, &source.mapped(&map)?, &target, &claim)
            }
            Answer::No(_) => Ok(false),
        };
    let are_definite = source.is_totally_definite()? && target.is_totally_definite()?;
    let (is_confirmed, assumptions) = match reason {
        Reason::Place(prime) => {
            let ratio = source.discriminant()?.div(&target.discriminant()?)?;
            let place = Place::Finite(prime.clone());
            let differs =
                ratio.valuation(&prime)? != 0 || in_one_algebra(Witness::LocalOrders { place })?;
            (differs, cx.assumptions()?)
        }
        Reason::RayClass(ideal, modulus) if !are_definite => (
            in_one_algebra(Witness::RayClass { ideal, modulus })?,
            with_class_group(&cx, stored, field)?,
        ),
        Reason::Enumeration if are_definite => (
            !definite::are_isomorphic(&cx, &source.basis(), &target.basis())?,
            Assumptions::default(),
        ),
        _ => (false, Assumptions::default()),
    };
    is_confirmed
        .then_some(assumptions)
        .ok_or_else(|| unconfirmed(&witness))
}

impl Found {
    fn check(&self, script: &mut Script) {
        let (basis, target) = (self.orders.given.basis(), &self.orders.pair[1]);
        if basis.iter().any(|x| notation::rows(x).is_some()) {
            return script.unchecked("that the map carries the first order onto the second");
        }
        script.comment(
            "A basis of the first order, in terms of the generators, and one of the second.",
        );
        let terms = basis
            .iter()
            .map(|x| format!("one_B * ({})", gp::formula("A", x)));
        script.function("first", "A", self.orders.given.algebra(), &gp::list(terms));
        script.unchecked("that `first` is a basis of what the input generates");
        script::define(script, "second", "B", target);
        let same = script::same(target.algebra(), "first(chi_centre, chi)", "second");
        script.check("chi carries the first order onto the second", same);
    }
}

impl Outcome for Found {
    fn conclusion(&self) -> (Status, Assumptions) {
        self.solved.conclusion()
    }

    fn json(&self) -> Result<Value> {
        self.solved.json()
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        let Solved { problem, verdict } = &self.solved;
        page.algebra("A", &problem.given)?;
        heading::order(page, "Its order", &self.orders.given)?;
        page.algebra("B", &problem.target)?;
        heading::order(page, "Its order", &self.orders.pair[1])?;
        let (over, yes) = (
            problem.over()?,
            "the order in $A$ is isomorphic to that in $B$",
        );
        match verdict {
            Verdict::Found(map) => {
                page.begin(format!(
                    "Yes: {yes}{over}. This map carries one onto the other, as was checked exactly:"
                ));
                problem.show(page, map)?;
            }
            Verdict::Decided(_) => page.begin(format!("Yes: {yes}{over}.")),
            Verdict::No(why) => {
                page.begin(format!(
                    "No: the order in $A$ is not isomorphic to that in $B${over}."
                ));
                let candidates = "images of the shortest elements";
                witness::explain(
                    page,
                    why,
                    problem.source.centre(),
                    candidates,
                    ["$A$", "$B$"],
                );
            }
        }
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        self.solved.script(script)?;
        if let Verdict::Found(_) = &self.solved.verdict {
            self.check(script);
        }
        Ok(())
    }
}
