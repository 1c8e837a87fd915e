//! `info`: the degree, the index and the Hasse invariants, and what any order and ideal are.

use super::place_list::{RAMIFIED, require_listed};
use super::profile::{self, OrderFacts};
use super::stored::Stored;
use super::{Command, Outcome, Reads, Request, Status};
use crate::arithmetic::Order;
use crate::context::Context;
use crate::recheck::{Class, Places};
use crate::syntax::json::{Value, json};
use crate::write::{Page, Script, json};
use crate::{Algebra, AnyAlgebra, Assumptions, Invariants, Result, Solver};

pub(super) const COMMAND: Command = Command {
    about: "Print the degree, index and Hasse invariants of A, and describe any order in it",
    examples: &[r#"info "(-1,-3)""#],
    reads: Reads::OrderAndIdeal,
    ..Command::new("info", answer, verify)
};

pub(super) struct Info {
    pub algebra: Algebra,
    pub invariants: Invariants,
}

/// For an input with an order.
struct WithOrder {
    algebra: AnyAlgebra,
    /// If the algebra is central simple.
    simple: Option<Info>,
    facts: OrderFacts,
}

fn order(cx: &Context, question: &Request) -> Result<Option<Order<AnyAlgebra>>> {
    match question.input() {
        input if input.lattices.is_none() => Ok(None),
        input => input.order(cx, &input.host(cx)?.into_any()?),
    }
}

fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let cx = solver.context();
    let Some(order) = order(&cx, question)? else {
        return Ok(Box::new(Info::new(question.algebra()?, solver)?));
    };
    let facts = OrderFacts::new(&cx, question.input(), &order)?;
    let (algebra, solver) = (
        order.algebra(),
        solver.clone().known_primes(cx.primes.known()),
    );
    let simple = algebra.simple().map(|own| Info::new(own.clone(), &solver));
    Ok(Box::new(WithOrder {
        algebra: algebra.clone(),
        simple: simple.transpose()?,
        facts,
    }))
}

fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    let cx = solver.context();
    let simple = match order(&cx, question)? {
        Some(order) => {
            profile::verify(&cx, question.input(), &order, stored)?;
            order.algebra().simple().cloned()
        }
        None => Some(question.algebra()?),
    };
    if let Some(algebra) = simple {
        let places = Places::of(algebra.centre(), &cx.primes);
        compare(
            stored,
            &algebra,
            &places,
            &Class::of(&cx, &places, &algebra)?,
        )?;
    }
    cx.assumptions()
}

/// Compares the stored keys with the class of the algebra. The places may come in any order.
pub(super) fn compare(
    stored: &Stored,
    algebra: &Algebra,
    places: &Places,
    class: &Class,
) -> Result<()> {
    stored.expect(&summary(algebra.degree(), class.index()))?;
    compare_places(stored, algebra, places, class)
}

/// Compares the key `invariants` alone.
pub(super) fn compare_places(
    stored: &Stored,
    algebra: &Algebra,
    places: &Places,
    class: &Class,
) -> Result<()> {
    let (list, sites) = (stored.get("invariants")?, class.ramified().collect());
    require_listed(&list, algebra.centre(), places, (RAMIFIED, sites), |site| {
        Ok(json!({"invariant": class.at(site).to_string()}))
    })
}

fn summary(degree: usize, index: usize) -> Value {
    json!({"degree": degree, "index": index, "split": index == 1, "division": index == degree})
}

impl Info {
    pub fn new(algebra: Algebra, solver: &Solver) -> Result<Self> {
        let invariants = solver.invariants(&algebra)?;
        Ok(Self {
            algebra,
            invariants,
        })
    }

    /// The degree, the index and the table of invariants.
    pub fn state(&self, page: &mut Page) {
        let (found, centre) = (&self.invariants, self.algebra.centre());
        let (degree, index) = (found.degree(), found.index());
        let nature = match (found.is_split(), found.is_division_algebra()) {
            (true, _) => "it is split",
            (false, true) => "it is a division algebra",
            (false, false) => "it is neither split nor a division algebra",
        };

        page.begin(format!(
            "$A$ has degree {degree} and index {index}: {nature}."
        ));
        if found.is_split() {
            page.say("It ramifies at no place.");
        } else {
            page.invariants(found, centre);
        }
    }
}

impl Outcome for Info {
    fn conclusion(&self) -> (Status, Assumptions) {
        (Status::Yes, self.invariants.assumptions())
    }

    fn json(&self) -> Result<Value> {
        let invariants = json::invariants(&self.invariants, self.algebra.centre());
        Ok(json::merged([
            summary(self.invariants.degree(), self.invariants.index()),
            json!({"invariants": invariants}),
        ]))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        page.algebra("A", &self.algebra)?;
        self.state(page);
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        script.algebra("A", &self.algebra)
    }
}

impl Outcome for WithOrder {
    fn conclusion(&self) -> (Status, Assumptions) {
        let of_algebra = self.simple.as_ref().map(|own| own.invariants.assumptions());
        (
            Status::Yes,
            self.facts
                .profile
                .assumptions
                .and(of_algebra.unwrap_or_default()),
        )
    }

    fn json(&self) -> Result<Value> {
        let simple = self.simple.as_ref().map(Info::json).transpose()?;
        Ok(json::merged([
            simple.into(),
            self.facts.json(self.algebra.field())?,
        ]))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        page.any_algebra("A", &self.algebra)?;
        match &self.simple {
            Some(simple) => simple.state(page),
            None => page.begin("$A$ is semisimple, but not central simple."),
        }
        self.facts.state(page, self.algebra.field());
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        script.any_algebra("A", &self.algebra)
    }
}
