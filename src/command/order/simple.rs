//! `order` in a central simple algebra.

use std::collections::BTreeMap;

use super::contents::Contents;
use crate::application::MaximalOrder;
use crate::application::maximal_order::{discriminant_exponent, discriminant_norm};
use crate::arithmetic;
use crate::command::place_list::{OF_DISCRIMINANT, require_listed};
use crate::command::stored::Stored;
use crate::command::{Outcome, Request, Status, any_element, field_ideal};
use crate::context::Context;
use crate::input::{Input, export};
use crate::order::Order;
use crate::recheck::{Class, PlaceId, Places, Product, Span};
use crate::syntax::json::{Value, json};
use crate::write::{Line, Page, Script, json, place_phrase};
use crate::{
    Algebra, AnyAlgebra, Assumptions, BigInt, Element, Error, FinitePlace, FractionalIdeal, Place,
    Result, ensure, search,
};

pub(super) struct Found {
    input: Input,
    algebra: Algebra,
    /// That of an Eichler order.
    level: Option<FractionalIdeal>,
    basis: Vec<Element>,
    /// The reduced discriminant.
    discriminant: Vec<(FinitePlace, usize)>,
    determinant: BigInt,
    elements: Vec<Element>,
    /// Those of each element.
    coordinates: Vec<Vec<BigInt>>,
    assumptions: Assumptions,
}

fn level(question: &Request, algebra: &Algebra) -> Result<Option<FractionalIdeal>> {
    let Some(text) = question.arguments.optional("level") else {
        return Ok(None);
    };
    if !question.arguments.repeated("containing").is_empty() {
        return text.refuse(
            "an Eichler order cannot be asked to contain elements: leave out `--containing`",
        );
    }
    field_ideal::read(&text, algebra.centre()).map(Some)
}

pub(super) fn answer(cx: &Context, question: &Request, algebra: Algebra) -> Result<Found> {
    let level = level(question, &algebra)?;
    let given = Contents::read(cx, question, &algebra)?;
    let (order, discriminant) = match &level {
        Some(level) => eichler(cx, &algebra, given.order, level)?,
        None => {
            let words = algebra.elements(&given.words(cx, &algebra)?);
            let found = MaximalOrder::find(cx, &algebra, &words).map_err(Error::blame_solver)?;
            (found.order, found.discriminant)
        }
    };
    let inside =
        |x| (order.coordinates(x)?).ok_or_else(|| Error::internal("an order lacks an element"));
    Ok(Found {
        input: question.inputs[0].clone(),
        basis: algebra.elements(order.basis()),
        determinant: order.determinant(cx)?,
        coordinates: given.elements.iter().map(inside).collect::<Result<_>>()?,
        elements: given.elements,
        assumptions: cx.assumptions()?,
        algebra,
        level,
        discriminant,
    })
}

/// An Eichler order on a reduced basis, and its reduced discriminant.
fn eichler(
    cx: &Context,
    algebra: &Algebra,
    maximal: Option<arithmetic::Order>,
    level: &FractionalIdeal,
) -> Result<(Order, Vec<(FinitePlace, usize)>)> {
    let maximal = maximal.map_or_else(|| arithmetic::Order::maximal(cx, algebra), Ok)?;
    let (order, profile) = maximal.eichler(cx, level)?;
    let checked = |basis: &[Element]| Order::checked(cx, algebra, basis);
    let short = checked(&order.basis())
        .and_then(|own| checked(&search::short_basis(cx, &own)?))
        .map_err(Error::blame_solver)?;
    ensure(
        order.spanned(short.basis())? == *order,
        "a reduction changed an order",
    )?;
    let powers = profile.primes.into_iter();
    Ok((
        short,
        powers.map(|own| (own.place, own.level.max(1))).collect(),
    ))
}

pub(super) fn verify(
    cx: &Context,
    question: &Request,
    algebra: &Algebra,
    stored: &Stored,
) -> Result<()> {
    let (level, given) = (
        level(question, algebra)?,
        Contents::read(cx, question, algebra)?,
    );
    let basis = stored.get("basis")?;
    let ring = basis.elements(algebra, algebra.absolute_dimension())?;
    let ring = basis.blame(Order::checked(cx, algebra, &ring))?;
    let mut coordinates = Vec::new();
    for x in &given.elements {
        let inside = ring.coordinates(x)?;
        coordinates.push(inside.ok_or_else(|| basis.wrong(format!("their span lacks {x}")))?);
    }
    let exponents = match (&level, &given.order) {
        (Some(level), outer) => eichler_exponents(cx, &basis, &ring, outer.as_ref(), level)?,
        (None, inner) => {
            let has_it = inner
                .as_ref()
                .map_or(Ok(true), |own| ring.contains(&own.basis()))?;
            basis.require(has_it, "their span does not contain the given order")?;
            maximal_exponents(cx, algebra)?
        }
    };

    let places = Places::of(algebra.centre(), &cx.primes);
    let primes = (OF_DISCRIMINANT, exponents.keys().collect());
    let (list, mut norm) = (stored.get("discriminant")?, BigInt::from(1));
    require_listed(&list, algebra.centre(), &places, primes, |site| {
        norm *= places.norm(site)?.pow(exponents[site] as u32);
        Ok(json!({"exponent": exponents[site]}))
    })?;
    let (determinant, n) = (ring.determinant(cx)?, algebra.degree() as u32);
    let least = places.discriminant()?.pow(n * n) * norm.pow(n);
    let is_maximal = determinant.magnitude() == least.magnitude();
    basis.require(is_maximal, "they span an order that is not maximal")?;
    stored.expect(&numbers(&norm, &determinant, &coordinates))
}

/// The reduced discriminant, by the second route.
type Exponents = BTreeMap<PlaceId, usize>;

fn maximal_exponents(cx: &Context, algebra: &Algebra) -> Result<Exponents> {
    let class = Class::of(cx, &Places::of(algebra.centre(), &cx.primes), algebra)?;
    let finite = class
        .ramified()
        .filter(|site| matches!(site, PlaceId::Finite(..)));
    let exponent = |site| discriminant_exponent(algebra.degree(), class.at(site));
    Ok(finite.map(|site| (site.clone(), exponent(site))).collect())
}

/// Checks that an order is an Eichler order of this level, inside any given maximal order.
fn eichler_exponents(
    cx: &Context,
    claim: &Stored,
    order: &Order,
    outer: Option<&arithmetic::Order>,
    level: &FractionalIdeal,
) -> Result<Exponents> {
    let algebra = AnyAlgebra::of(order.algebra())?;
    let (product, span) = (
        Product::of(cx, &algebra)?,
        Span::of(&algebra.ring, order.basis())?,
    );
    if let Some(outer) = outer {
        let outer = span.with(outer.flat())?;
        let is_inside = outer.holds(&span.basis)? && product.is_maximal(cx, &outer)?;
        claim.require(
            is_inside,
            "the given order is no maximal order around their span",
        )?;
    }
    let has_level = product.level(cx, &span)? == *level;
    claim.require(has_level, "they span an order of another level")?;
    let primes = product.primes(&span, level)?;
    let is_eichler = order.algebra().degree() == 2
        && (primes.iter()).all(|own| own.level == 0 || own.eichler_symbol == Some(1));
    claim.require(is_eichler, "they span no Eichler order")?;
    Ok(primes
        .into_iter()
        .map(|own| (own.place, own.discriminant as usize / 2))
        .collect())
}

fn numbers(norm: &BigInt, determinant: &BigInt, coordinates: &[Vec<BigInt>]) -> Value {
    json!({
        "discriminant_norm": norm.to_string(),
        "determinant": determinant.to_string(),
        "coordinates": json::rows(coordinates),
    })
}

impl Found {
    fn discriminant(&self) -> impl Iterator<Item = (Place, usize)> {
        let powers = self.discriminant.iter();
        powers.map(|(place, k)| (Place::Finite(place.clone()), *k))
    }

    /// The order as the subject of a sentence, and what it has to do with a given one.
    fn words(&self) -> (String, &'static str) {
        match &self.level {
            Some(level) => (
                format!(
                    "An Eichler order of $A$ whose level is {}",
                    field_ideal::phrase(level)
                ),
                "It lies in the given order.",
            ),
            None => (
                "A maximal order of $A$".into(),
                "It contains the given order.",
            ),
        }
    }
}

impl Outcome for Found {
    fn conclusion(&self) -> (Status, Assumptions) {
        (Status::Yes, self.assumptions)
    }

    fn json(&self) -> Result<Value> {
        let centre = self.algebra.centre();
        let power =
            |(place, k)| json::merged([json::place(&place, centre), json!({"exponent": k})]);
        let discriminant: Value = self.discriminant().map(power).collect();
        let (norm, determinant) = (discriminant_norm(&self.discriminant), &self.determinant);
        Ok(json::merged([
            json!({"basis": json::elements(&self.basis), "discriminant": discriminant}),
            numbers(&norm, determinant, &self.coordinates),
        ]))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        let (centre, q) = (self.algebra.centre(), self.algebra.centre().prime_field());
        let names = any_element::basis_names(&self.algebra, self.basis.len());
        let (subject, beside) = self.words();
        page.algebra("A", &self.algebra)?;
        page.begin(format!(
            "{subject}, as was checked exactly, has this basis over the rational integers:"
        ));
        page.show((names.iter().zip(&self.basis)).map(|(name, x)| Line::equals(name, x)));
        if self.input.0.lattices.is_some() {
            page.say(beside);
        }
        if !self.elements.is_empty() {
            page.say("It contains");
        }
        for (x, coordinates) in self.elements.iter().zip(&self.coordinates) {
            let coefficients = coordinates.iter().map(|c| q.integer(c.clone()));
            let terms = coefficients.zip(names.iter().cloned());
            page.show([Line::equals(crate::field::write_sum(terms), x)]);
        }
        let norm = discriminant_norm(&self.discriminant);
        match centre.is_rationals() {
            true => page.begin(format!("Its reduced discriminant is ${norm}$.")),
            false => page.begin(format!("Its reduced discriminant has the norm ${norm}$.")),
        }
        if !self.discriminant.is_empty() {
            let row = |(place, k)| [place_phrase(&place, centre), format!("${k}$")];
            page.table(["divisible by", "exponent"], self.discriminant().map(row));
        }
        page.say(format!(
            "The trace form has the determinant ${}$ on this basis, up to its sign.",
            self.determinant
        ));
        Ok(())
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        let n = self.algebra.degree();
        let d = self.algebra.centre().absolute_degree();
        script.algebra("A", &self.algebra)?;
        script.include(include_str!("order.gp"));
        script.comment("The basis, the given elements, and the matrices of left multiplication.");
        script.define("basis", Script::elements("A", &self.basis));
        script.define("given", Script::elements("A", &self.elements));
        script.define("columns", format!("rational_columns(basis, {d}, {n})"));
        let on_basis =
            |list: &str| format!("matinverseimage(columns, rational_columns({list}, {d}, {n}))");
        let products = on_basis("[b * c | c <- basis]");
        script.define("products", format!("[{products} | b <- basis]"));
        script.check(
            "the basis spans a ring",
            format!(
                "inside_A(basis) && #basis == dimension_A * {d} && matrank(columns) == #basis && denominator(products, 1) == 1"
            ),
        );
        let given = on_basis("concat([one_A], given)");
        script.check(
            "it holds 1 and the given elements",
            format!("inside_A(given) && denominator({given}, 1) == 1"),
        );
        let determinant = &self.determinant;
        script.check(
            "the determinant of the trace form",
            format!("abs(trace_determinant(products, {n})) == {determinant}"),
        );
        script.unchecked(match self.level {
            Some(_) => "that it is an Eichler order, its level, and its reduced discriminant",
            None => "that the order is maximal, and its reduced discriminant",
        });
        if self.input.0.lattices.is_some() {
            script.unchecked("how it lies to the given order");
        }
        Ok(())
    }

    fn input_file(&self) -> Result<String> {
        let basis = json::elements(&self.basis);
        export::with_lattices(&self.input.0.algebra_json(), basis, None)
    }
}
