//! The premises of `descend`, and the recheck of its result.

use crate::command::Request;
use crate::command::comparison::place_name;
use crate::command::stored::Stored;
use crate::context::Context;
use crate::field::{Embedded, Embedding, meeting};
use crate::input::embedding::Ground;
use crate::input::identify::is_one_field;
use crate::input::meaning::named_field;
use crate::module::realization::{Form, copy_under, simple_over};
use crate::module::{OverTraces, embeddings};
use crate::recheck::Places;
use crate::source::Text;
use crate::syntax::json::json;
use crate::{Assumptions, Error, Field, MatrixModule, Result, Solver};

/// The module, the embedding of its field, and the field that `field` names.
pub(super) fn premises(
    question: &Request,
) -> Result<(MatrixModule, Option<Embedded>, Option<Ground>)> {
    let (module, ground) = question.input().module()?;
    let text = question.arguments.optional("field");
    let wanted = text.map(|text| wanted_field(&text, module.field().prime_field()));
    Ok((module, ground.embedded, wanted.transpose()?))
}

/// A field in any notation, or `Q` or `prime`.
fn wanted_field(text: &Text, prime: &Field) -> Result<Ground> {
    let wanted = match text.as_str().trim() {
        "prime" => prime.clone().into(),
        "Q" if prime.has_characteristic_zero() => prime.clone().into(),
        _ => named_field(text, prime)?,
    };
    if wanted.field.characteristic() != prime.characteristic() {
        let fault = format!("the matrices are over an extension of {prime}, and this is none");
        return Err(text.error(fault).into());
    }
    Ok(wanted)
}

pub(super) fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    let ((given, embedded, wanted), cx) = (premises(question)?, solver.context());
    solver.require_absolutely_simple(&given)?;
    let traces = stored_traces(&cx, &stored.get("character_field")?, &given)?;
    let lower = OverTraces::over(&cx, &given, &traces).map_err(Error::blame_solver)?;
    let places = Places::of(lower.field(), &cx.primes);
    let index = lower.simple.rechecked_class(&cx, &places)?.index();
    stored.expect(&json!({"index": index}))?;
    match wanted {
        Some(wanted) if !stored.get("answer")?.boolean()? => {
            let needed = match embedded.as_ref().zip(wanted.embedded.as_ref()) {
                Some((k, e)) => Vec::from_iter(copy_under(&lower, &meeting::in_c(k, e)?)?),
                None => embeddings(lower.field(), &wanted.field)?,
            };
            recheck_refusals(&cx, &stored.get("witness")?, &lower, &wanted.field, &needed)?;
        }
        _ => {
            let claim = stored.whole("module")?;
            let least = index * lower.field().absolute_degree();
            let (module, made) = claim.input()?.module()?;
            let form = stored_form(stored, &claim, module, &given)?;
            let field = form.module.field();
            match &wanted {
                Some(wanted) => {
                    claim.require(is_one_field(&made, wanted), "this is not the named field")?
                }
                None => claim.require(
                    field.absolute_degree() == least,
                    &format!("the least degree of a field is {least}"),
                )?,
            }
            let new = made.embedded.or(wanted.and_then(|e| e.embedded));
            if let Some((k, e)) = embedded.zip(new) {
                claim.require(
                    is_in_c(&form, &lower, &k, &e)?,
                    "under the embeddings of the two fields in C, this is only a Galois conjugate of the given module",
                )?;
            }
            stored.expect(&json!({"answer": true}))?;
            stored.get("conjugator")?.require(
                form.holds(&given)?,
                "this matrix does not conjugate the given module into the new one",
            )?;
        }
    }
    cx.assumptions_over(given.field())
}

fn stored_traces(cx: &Context, claim: &Stored, given: &MatrixModule) -> Result<Embedding> {
    let right = OverTraces::of(cx, given).map_err(Error::blame_solver)?;
    let (k, degree) = (given.field(), right.field().absolute_degree());
    let wrong = "this is not the field of the traces";
    let Some(polynomial) = claim.nullable("polynomial")? else {
        claim.expect(&json!({"degree": degree}))?;
        claim.require(degree == 1 || right.field() == k, wrong)?;
        return Ok(right.embedding);
    };
    let field = polynomial.text()?.field_over(k.prime_field())?;
    let root = claim.get("root")?.scalar(k)?;
    claim.expect(&json!({"degree": field.absolute_degree()}))?;
    let value = field.polynomial().map(|f| f.evaluate(&root)).transpose()?;
    let is_root = value.is_some_and(|value| value.is_zero());
    claim.require(is_root && field.absolute_degree() == degree, wrong)?;
    let preimage = right.embedding.preimages(std::slice::from_ref(&root))?;
    claim.require(preimage.is_some(), wrong)?;
    Embedding::over_base(&field, &root)
}

fn stored_form(
    stored: &Stored,
    claim: &Stored,
    module: MatrixModule,
    given: &MatrixModule,
) -> Result<Form> {
    let (k, e) = (given.field(), module.field());
    let is_alike = k.characteristic() == e.characteristic();
    claim.require(is_alike, "the characteristic differs")?;
    let both = match stored.nullable("extension")? {
        Some(polynomial) => polynomial.text()?.field_over(k)?,
        None => k.clone(),
    };
    let embedding = stored.base(e, &both)?;
    let conjugator = stored.get("conjugator")?.matrix(&both, given.dimension())?;
    Ok(Form {
        module,
        embedding,
        conjugator,
    })
}

/// Whether the form takes the field of the traces to the copy of it that the embeddings give. Then
/// the two modules have the same traces in C, so they are conjugate there.
fn is_in_c(form: &Form, lower: &OverTraces, k: &Embedded, e: &Embedded) -> Result<bool> {
    Ok(copy_under(lower, &form.embedding)? == copy_under(lower, &meeting::in_c(k, e)?)?)
}

/// Each entry must refuse one copy of the field of the traces, and none of the `needed` may be left.
fn recheck_refusals(
    cx: &Context,
    list: &Stored,
    lower: &OverTraces,
    wanted: &Field,
    needed: &[Embedding],
) -> Result<()> {
    let mut open = embeddings(lower.field(), wanted)?;
    let (places, generator) = (Places::of(wanted, &cx.primes), lower.field().generator());
    for entry in list.items()? {
        let root = entry.get("root")?.scalar(wanted)?;
        let has_root = |base: &Embedding| base.apply(&generator).is_ok_and(|x| x == root);
        let position = open.iter().position(has_root);
        let position =
            position.ok_or_else(|| entry.wrong("this is no root, or it is listed twice"))?;
        let found = simple_over(cx, &lower.simple.module, &open.swap_remove(position));
        let simple = found.map_err(Error::blame_solver)?.simple;
        let class = simple.rechecked_class(cx, &places)?;
        let site = places.find(&place_name(&entry.get("place")?, wanted)?, class.ramified())?;
        let site = site.ok_or_else(|| entry.wrong("this place does not forbid the field"))?;
        entry.expect(&json!({"invariant": class.at(site).to_string()}))?;
    }
    list.require(
        !needed.iter().any(|base| open.contains(base)),
        "a copy of the field of the traces is not listed",
    )
}
