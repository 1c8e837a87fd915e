//! The reason for a no about orders or ideals: in words, and read back from a result.

use crate::command::comparison;
use crate::command::stored::Stored;
use crate::context::Context;
use crate::write::{Page, place_phrase};
use crate::{
    Assumptions, Error, Field, FinitePlace, FractionalIdeal, Obstruction, Place, Result, Witness,
};

/// The kind of reason, with what the result says of it.
#[derive(Clone)]
pub(super) enum Reason {
    Place(FinitePlace),
    RayClass(FractionalIdeal, Vec<Place>),
    OtherOrder,
    Minimum,
    Enumeration,
}

impl Reason {
    /// `None` for a witness that concerns the algebras.
    pub(super) fn read(witness: &Stored, centre: &Field) -> Result<Option<Self>> {
        let Some(reason) = witness.optional("reason") else {
            return Ok(None);
        };
        Ok(Some(match reason.text()?.as_str() {
            "place" => match place(&witness.get("place")?, centre)? {
                Place::Finite(prime) => Self::Place(prime),
                Place::Real(_) => return Err(witness.wrong("expected a prime")),
            },
            "ray class" => {
                let places = witness.get("modulus")?.items()?;
                let places: Result<_> = places.iter().map(|own| place(own, centre)).collect();
                Self::RayClass(ideal(&witness.get("ideal")?, centre)?, places?)
            }
            "order" => Self::OtherOrder,
            "minimum" => Self::Minimum,
            "enumeration" => Self::Enumeration,
            _ => return Err(reason.wrong("this is no kind of reason")),
        }))
    }
}

fn place(stored: &Stored, centre: &Field) -> Result<Place> {
    stored.blame(match comparison::place_name(stored, centre)? {
        crate::recheck::Name::Real(value) => centre.real_place(value),
        crate::recheck::Name::Finite(p, generator) => centre.finite_place(p, Some(&generator)),
    })
}

fn ideal(stored: &Stored, centre: &Field) -> Result<FractionalIdeal> {
    let text = stored.text()?;
    let inside =
        (text.unbracketed()).ok_or_else(|| stored.wrong("expected an ideal, in brackets"))?;
    let generators: Result<Vec<_>> = inside
        .split(&[','])
        .iter()
        .map(|x| x.value(centre))
        .collect();
    stored.blame(FractionalIdeal::new(centre, &generators?))
}

/// What a check rests on that has used the class group or the units of K. They are proved here,
/// unless the result itself assumes GRH.
pub(super) fn with_class_group(
    cx: &Context,
    stored: &Stored,
    field: &Field,
) -> Result<Assumptions> {
    let grh = stored.assumptions()?.grh;
    let is_honest = grh || field.has_small_minkowski_bound(&cx.primes)?;
    (stored.get("rests_on")?).require(is_honest, "over this centre, such a result rests on GRH")?;
    if !field.is_rationals() {
        field.confirm_class_group(&cx.primes, !grh)?;
    }
    Ok(Assumptions {
        grh: grh && !field.is_rationals(),
        ..cx.assumptions()?
    })
}

pub(super) fn unconfirmed(witness: &Stored) -> Error {
    witness.wrong("the second route does not confirm this reason")
}

/// Says why. `candidates` are the elements that an enumeration has tried, and `labels` name the
/// algebras, where those are the reason.
pub(super) fn explain(
    page: &mut Page,
    why: &Obstruction,
    centre: &Field,
    candidates: &str,
    labels: [&str; 2],
) {
    let at = |place| place_phrase(place, centre);
    match &why.witness {
        Witness::LocalIdeal { place } | Witness::LocalOrders { place } | Witness::LocalRoot { place } => {
            page.say(format!("This fails already in the completion at {}.", at(place)));
        }
        Witness::OtherOrder {} => page.say(
            "The largest orders that act on them from that side differ, and no multiple from the other side changes those.",
        ),
        Witness::RayClass { ideal, modulus } => {
            page.say(format!(
                "The obstruction is the class of the ideal ${ideal}$ of the centre, which is not trivial in the ray class group that decides this."
            ));
            if !modulus.is_empty() {
                let places = Vec::from_iter(modulus.iter().map(at));
                let places = crate::syntax::expression::listed(places, "and");
                page.say(format!("The modulus of that group is made of {places}."));
            }
        }
        Witness::Minimum { minimum } => page.say(format!(
            "For a generator, the reduced norm divided by some totally positive generator of the ideal's norm would have the trace {}, but the least such trace is ${minimum}$.",
            centre.absolute_degree()
        )),
        Witness::Exhausted {} => page.say(format!(
            "The algebra is totally definite, and all the finitely many {candidates} were tried."
        )),
        _ => comparison::explain(page, why, centre, labels),
    }
}
