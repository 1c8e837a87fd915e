//! What `embed` checks and says if its input has an order.

use super::witness::{self, Reason, unconfirmed, with_class_group};
use super::{heading, script};
use crate::arithmetic::{Order, genus, unsupported};
use crate::command::Request;
use crate::command::stored::Stored;
use crate::context::Context;
use crate::error::require;
use crate::recheck::definite;
use crate::write::{Page, Script};
use crate::{
    Algebra, Assumptions, Element, FractionalIdeal, Obstruction, Place, Polynomial, Result, Solver,
    Witness,
};

/// The order that must hold the root.
pub(in crate::command) struct Within {
    pub order: Order,
    pub optimal: bool,
}

impl Within {
    pub fn read(question: &Request, cx: &Context, algebra: &Algebra) -> Result<Option<Self>> {
        let (order, optimal) = (
            question.input().order(cx, algebra)?,
            question.arguments.flag("optimal"),
        );
        require(
            order.is_some() || !optimal,
            || "`--optimal` concerns an order: add the section [order] to the input",
        )?;
        Ok(order.map(|order| Self { order, optimal }))
    }

    /// Whether a root is of the kind that is asked for.
    pub fn accepts(&self, x: &Element) -> Result<bool> {
        if self.optimal && x.minimal_polynomial()?.degree() > 2 {
            return Err(unsupported(x.algebra(), "the test for an optimal root"));
        }
        Ok(self.order.contains(x)? && (!self.optimal || self.order.meets_optimally(x)?))
    }

    /// Checks a result that has no root in it. `None` for a no that concerns the algebra alone.
    pub fn recheck(
        &self,
        solver: &Solver,
        stored: &Stored,
        f: &Polynomial,
    ) -> Result<Option<Assumptions>> {
        let (order, field, answer) = (&self.order, self.order.field(), stored.get("answer")?);
        if answer.boolean()? {
            // A root that is found again is checked, and so is a proof.
            let is_found = solver.embed_in_order(order, f, self.optimal)?.is_yes();
            answer.require(is_found, "the order has no such root")?;
            return Ok(Some(Assumptions::default()));
        }
        let (cx, witness) = (&solver.context(), &stored.get("witness")?);
        let Some(reason) = Reason::read(witness, field)? else {
            return Ok(None);
        };
        let content = FractionalIdeal::new(field, f.coefficients())?;
        let is_quadratic = (f.degree(), order.algebra().degree()) == (2, 2) && content.is_one();
        let confirms = |claim| genus::confirms_no_root(cx, order, f, self.optimal, &claim);
        let has_classes = matches!(reason, Reason::RayClass(..)) && stored.assumptions()?.grh;
        let is_confirmed = match reason {
            Reason::Place(prime) if content.valuation(&prime)? < 0 => true,
            _ if !is_quadratic => false,
            Reason::Place(prime) => confirms(Witness::LocalRoot {
                place: Place::Finite(prime),
            })?,
            Reason::RayClass(ideal, modulus) if !order.is_totally_definite()? => {
                confirms(Witness::RayClass { ideal, modulus })?
            }
            Reason::Enumeration if order.is_totally_definite()? => self.is_exhausted(cx, f)?,
            _ => false,
        };
        match is_confirmed {
            true if has_classes => with_class_group(cx, stored, field).map(Some),
            true => cx.assumptions().map(Some),
            false => Err(unconfirmed(witness)),
        }
    }

    fn is_exhausted(&self, cx: &Context, f: &Polynomial) -> Result<bool> {
        let (algebra, norm) = (self.order.algebra(), f.discriminant()?.neg());
        if norm.signs()?.contains(&-1) {
            return Ok(false);
        }
        let (shift, half) = (
            algebra.scalar(&f.coefficient(1))?,
            norm.field().integer(2).inverse()?,
        );
        let accept = |y: &Element| self.accepts(&y.sub(&shift)?.scale(&half)?);
        Ok(!definite::has_pure_element(
            cx,
            &self.order.holder(cx, &norm)?.basis(),
            &norm,
            accept,
        )?)
    }

    pub fn introduce(&self, page: &mut Page) -> Result<()> {
        heading::order(page, "The order", &self.order)
    }

    /// The words for what is sought, and for where.
    pub fn phrases(&self) -> [&'static str; 2] {
        [
            if self.optimal { "optimal root" } else { "root" },
            "the order",
        ]
    }

    pub fn explain(&self, page: &mut Page, why: &Obstruction) {
        let candidates = "elements with the right trace and norm";
        witness::explain(
            page,
            why,
            self.order.field(),
            candidates,
            ["the polynomial", "$A$"],
        );
    }

    /// The script has defined `root`.
    pub fn script(&self, script: &mut Script) {
        script::define(script, "order", "A", &self.order);
        let inside = script::within(self.order.algebra(), "[root]", "order");
        script.check("it lies in the order", inside);
        if self.optimal {
            script.unchecked("that the root is optimal");
        }
    }
}
