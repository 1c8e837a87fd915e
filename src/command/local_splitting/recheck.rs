//! Rechecks a stored result of `split --at`.

use super::problem::{At, Problem};
use crate::arithmetic::splitting::Exact;
use crate::arithmetic::{Decimal, Ideal, InfinitePlace, LocalSplitting, Order};
use crate::command::Request;
use crate::command::comparison::place_name;
use crate::command::stored::Stored;
use crate::context::Context;
use crate::recheck::{Class, Name, Places};
use crate::syntax::json::json;
use crate::write::json;
use crate::{Assumptions, Element, FinitePlace, Invariant, Place, Result, Solver};

pub(in crate::command) fn verify(
    question: &Request,
    stored: &Stored,
    solver: &Solver,
) -> Result<Assumptions> {
    let (problem, cx) = (Problem::new(question, solver)?, solver.context());
    if !stored.get("answer")?.boolean()? || question.arguments.flag("decide") {
        return verdict(&cx, &problem, stored);
    }
    stored.expect(&json!({"precision": problem.precision}))?;
    require_place(&cx, &problem, &stored.get("place")?)?;
    match &problem.at {
        At::Prime(prime) => at_prime(&cx, &problem, prime, stored)?,
        At::Infinite(place) => at_infinity(&problem, place, stored)?,
    }
    Ok(Assumptions::default())
}

/// Another version of PARI may name a prime by another generator.
fn require_place(cx: &Context, problem: &Problem, claim: &Stored) -> Result<()> {
    let centre = problem.algebra.centre();
    let At::Prime(prime) = &problem.at else {
        return claim.expect(&problem.at.json(centre));
    };
    let places = Places::of(centre, &cx.primes);
    let own = places.of_prime(prime)?;
    let is_own = places.find(&place_name(claim, centre)?, [&own])?.is_some();
    claim.require(is_own, "this is not the place in the question")
}

/// An answer with no map: by the second route to the invariant, and by the trace form of the order.
fn verdict(cx: &Context, problem: &Problem, stored: &Stored) -> Result<Assumptions> {
    let (algebra, answer) = (&problem.algebra, stored.get("answer")?);
    let places = Places::of(algebra.centre(), &cx.primes);
    let invariant = |class: Class, place: &Place| -> Result<Invariant> {
        let site = places.find(&Name::of(place, algebra.centre()), class.ramified())?;
        Ok(site.map_or(0.into(), |site| class.at(site)))
    };
    let (invariant, is_degenerate) = match (problem.at.place(), &problem.order) {
        (None, _) => (0.into(), false),
        (Some(Place::Finite(prime)), Some(order))
            if !places.divides_discriminant(&prime, &order.basis())? =>
        {
            (0.into(), false)
        }
        (Some(place @ Place::Finite(_)), order) => {
            let class = Class::of(cx, &places, algebra)?;
            (invariant(class, &place)?, order.is_some())
        }
        (Some(place), _) => (invariant(places.real_class(algebra)?, &place)?, false),
    };
    let splits = invariant.is_integer() && !is_degenerate;
    let opposite = "the invariant and the discriminant at this place give the opposite answer";
    answer.require(answer.boolean()? == splits, opposite)?;
    if !splits {
        let witness = stored.get("witness")?;
        require_place(cx, problem, &witness.get("place")?)?;
        witness.expect(&match invariant.is_integer() {
            true => json!({"reason": "not maximal"}),
            false => json!({"invariants": json::strings(&[invariant, 0.into()])}),
        })?;
    }
    match problem.at {
        At::Prime(_) => cx.assumptions(),
        At::Infinite(_) => Ok(Assumptions::default()),
    }
}

/// The stored basis, which must be one of the input's order.
fn basis_of(order: &Order, stored: &Stored) -> Result<Vec<Element>> {
    let (algebra, claim) = (order.algebra(), stored.get("order")?);
    let basis = claim.elements(algebra, algebra.absolute_dimension())?;
    let change = (order.flat()).left_divide(&Element::matrix_of(&basis).flat())?;
    let is_basis = change.is_integral() && change.determinant()?.pow(2)?.is_one();
    claim.require(is_basis, "this is not a basis of the order")?;
    Ok(basis)
}

/// The order that the stored basis spans, which must be maximal.
fn maximal_order(cx: &Context, problem: &Problem, stored: &Stored) -> Result<Order> {
    let (algebra, claim) = (&problem.algebra, stored.get("order")?);
    let basis = claim.elements(algebra, algebra.absolute_dimension())?;
    let ring = claim.blame(crate::order::Order::checked(cx, algebra, &basis))?;
    let places = Places::of(algebra.centre(), &cx.primes);
    let least = places.least_discriminant(&Class::of(cx, &places, algebra)?, algebra.degree())?;
    let is_maximal = ring.discriminant == least;
    claim.require(is_maximal, "they span an order that is not maximal")?;
    Ideal::new(algebra, &basis).map(Order::trusted)
}

/// The stored images of the basis and of the chosen elements.
fn listed<'a>(
    problem: &Problem,
    basis: &[Element],
    stored: &Stored<'a>,
) -> Result<Vec<Stored<'a>>> {
    let mut claims = Vec::new();
    for (key, count) in [
        ("order_images", basis.len()),
        ("element_images", problem.elements.len()),
    ] {
        if count > 0 {
            claims.extend(stored.get(key)?.list(count, |claim| Ok(claim.clone()))?);
        }
    }
    Ok(claims)
}

fn at_prime(cx: &Context, problem: &Problem, prime: &FinitePlace, stored: &Stored) -> Result<()> {
    let (algebra, claim) = (&problem.algebra, stored.get("map")?);
    let order = match &problem.order {
        Some(order) => order.clone(),
        None => maximal_order(cx, problem, stored)?,
    };
    let basis = basis_of(&order, stored)?;
    let matrix = |claim: &Stored| claim.matrix(algebra.centre(), algebra.degree());
    let images = claim.images(&algebra.written_names(), matrix)?;
    let map = LocalSplitting::checked(cx, &order, prime, problem.precision, images);
    let map = claim.blame(map)?;
    let images = map.apply_all(&[&basis[..], &problem.elements].concat())?;
    for (claim, image) in listed(problem, &basis, stored)?.iter().zip(images) {
        let is_image = map.agree(&matrix(claim)?, &image)?;
        claim.require(is_image, "this is not the image to the precision")?;
    }
    Ok(())
}

fn at_infinity(problem: &Problem, place: &InfinitePlace, stored: &Stored) -> Result<()> {
    let (algebra, exact, digits) = (&problem.algebra, stored.get("exact")?, problem.precision);
    let (names, n) = (algebra.written_names(), algebra.degree());
    let (field, mut claims) = match exact.optional("polynomial") {
        Some(f) => (
            f.text()?.field_over(algebra.centre())?,
            vec![exact.get("root")?],
        ),
        None => (algebra.centre().clone(), Vec::new()),
    };
    let claim = exact.get("map")?;
    let images = claim.images(&names, |image| image.matrix(&field, n))?;
    let map = claim.blame(Exact::checked(algebra, images))?;
    let basis = problem.order.as_ref().map(|order| basis_of(order, stored));
    let basis = basis.transpose()?.unwrap_or_default();
    let mut matrices = stored.get("map")?.images(&names, |m| Ok(m.clone()))?;
    matrices.extend(listed(problem, &basis, stored)?);
    for matrix in matrices {
        let rows = matrix.list(n, |row| row.list(n, |entry| Ok(entry.clone())))?;
        claims.extend(rows.concat());
    }
    let read = |claim: &Stored| {
        let decimal = Decimal::read(claim.text()?.as_str(), digits);
        decimal.ok_or_else(|| claim.wrong(format!("expected a decimal with {digits} places")))
    };
    let decimals = claims.iter().map(read).collect::<Result<Vec<_>>>()?;
    let verdicts = map.judge(place, &problem.shown(&basis), &decimals, digits)?;
    let right = |all: &Vec<bool>| all.iter().take_while(|is_right| **is_right).count();
    let most = verdicts.iter().map(right).max();
    let most = most.ok_or_else(|| exact.wrong("the polynomial has no real root at the place"))?;
    match claims.get(most) {
        Some(claim) => Err(claim.wrong("this is not the rounded value of the exact map")),
        None => Ok(()),
    }
}
