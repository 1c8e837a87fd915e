//! `decompose`: the radical of any algebra, and the quotient as a product of rings Mᵣ(D).

mod factor;
mod page;
mod recheck;
mod script;

use self::factor::{base, images, in_field, premises};
use self::recheck::verify;
use super::{Command, Outcome, Request, Status, any_element, division, finished};
use crate::field::{Embedded, Embedding};
use crate::syntax::json::{Value, json};
use crate::wedderburn::decompose_in_steps;
use crate::write::{Page, Script, json};
use crate::{AnyAlgebra, Assumptions, Element, Factor, Result, Solver, WedderburnDecomposition};

pub(super) const COMMAND: Command = Command {
    about: "Write any algebra, modulo its radical, as a product of rings M_r(D)",
    examples: &["example decompose | cycalg decompose -"],
    ..Command::new("decompose", answer, verify)
};

struct Decomposed {
    algebra: AnyAlgebra,
    embedded: Option<Embedded>,
    found: WedderburnDecomposition,
}

fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let (algebra, embedded) = premises(question)?;
    let found = solver.run(|cx| {
        decompose_in_steps(cx, &algebra, |number, factor| {
            finished::announce(cx, |page| {
                page::factor(page, &algebra, number, factor)?;
                factor_json(&algebra, factor, embedded.as_ref())
            })
        })
    })?;
    Ok(Box::new(Decomposed {
        algebra,
        embedded,
        found,
    }))
}

fn factor_json(
    algebra: &AnyAlgebra,
    factor: &Factor,
    embedded: Option<&Embedded>,
) -> Result<Value> {
    let root = base(algebra, factor)?.unwrap_or_else(|| factor.centre().zero());
    let scalars = Embedding::over_base(algebra.field(), &root)?;
    let division = division::keys(factor.division(), &scalars, embedded)?;
    let entry =
        |x: &Element| in_field(x).map_or_else(|| json::element(x), |c| c.to_string().into());
    let row = |row: &Vec<Element>| row.iter().map(entry).collect::<Value>();
    let matrices = images(algebra, factor)?.into_iter();
    let matrices = matrices.map(|rows| rows.iter().map(row).collect());
    let rest = json!({
        "size": factor.size(),
        "index": factor.division().degree(),
        "invariants": json::invariants(factor.invariants(), factor.centre()),
        "idempotent": any_element::json(algebra, &factor.projection.idempotent)?,
        "map": json::images(&algebra.generator_names(), matrices),
    });
    let division = json!({"division": division});
    Ok(json::merged([division, json::base(&scalars)?, rest]))
}

impl Outcome for Decomposed {
    fn conclusion(&self) -> (Status, Assumptions) {
        (Status::Yes, self.found.assumptions())
    }

    fn json(&self) -> Result<Value> {
        let Self { algebra, found, .. } = self;
        let radical = found.radical.iter().map(|x| any_element::json(algebra, x));
        let central = found
            .blocks
            .iter()
            .map(|(_, e)| any_element::json(algebra, e));
        let factor = |own| factor_json(algebra, own, self.embedded.as_ref());
        let factors = found.factors().iter().map(factor);
        Ok(json!({
            "radical_dimension": found.radical.len(),
            "radical": radical.collect::<Result<Value>>()?,
            "central_idempotents": central.collect::<Result<Value>>()?,
            "factors": factors.collect::<Result<Value>>()?,
        }))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        page::whole(page, &self.algebra, &self.found)
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        script::write(script, &self.algebra, &self.found)
    }
}
