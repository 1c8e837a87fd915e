//! `construct`: a cyclic algebra with given Hasse invariants.

use num_traits::ToPrimitive;

use super::info::{self, Info};
use super::parameter::{optional, repeated, required};
use super::place::place;
use super::stored::Stored;
use super::{Command, Outcome, Request, Status};
use crate::algebra::Form;
use crate::field::Embedded;
use crate::input::embedding::Ground;
use crate::input::export;
use crate::input::meaning::named_field;
use crate::local::MAX_CONSTRUCTED_DEGREE;
use crate::recheck::{Class, Name, Places};
use crate::source::Text;
use crate::syntax::json::{Value, json};
use crate::syntax::limits::{MAX_DEGREE, require_dimension};
use crate::write::{Format, Page, Script, json, text};
use crate::{
    Assumptions, BigRational, Field, Invariant, Invariants, NumberField, Place, Result, Solver,
};

pub(super) const COMMAND: Command = Command {
    about: "Make a cyclic algebra with given Hasse invariants",
    inputs: &[],
    parameters: &[
        required("degree", "N").help("The degree of the algebra"),
        optional("field", "FIELD").help("The centre K [default: Q]"),
        repeated("invariant", "PLACE=FRACTION").help(
            "One for each ramified place: 7=1/3, (7,alpha-2)=2/3, real=1/2 or real(-1.41)=1/2",
        ),
    ],
    examples: &["construct --degree=3 --invariant=7=1/3 --invariant=2=2/3 --output=a.toml"],
    formats: &[Format::Toml],
    ..Command::new("construct", answer, verify)
};

const USAGE: &str =
    "write a place and its invariant, such as 7=1/3, (7,alpha-2)=2/3, real=1/2 or real(-1.41)=1/2";

/// What the arguments ask for.
struct Wanted {
    ground: Ground,
    degree: usize,
    local: Vec<(Place, Invariant)>,
}

impl Wanted {
    fn new(question: &Request, solver: &Solver) -> Result<Self> {
        let (arguments, q): (_, Field) = (&question.arguments, NumberField::rationals().into());
        let degree = arguments.count("degree", MAX_CONSTRUCTED_DEGREE)?;
        let ground = match arguments.optional("field") {
            Some(text) => named_field(&text, &q)?,
            None => q.into(),
        };
        require_dimension(degree, ground.field.absolute_degree())?;
        if ground.field.has_lattices() {
            // Naming a place takes the ring of integers, but knows neither the hints nor the observer.
            solver.run(|cx| ground.field.integers(&cx.primes).map(drop))?;
        }
        let texts = arguments.repeated("invariant").into_iter();
        let local = texts.map(|text| local_invariant(&text, &ground.field));
        Ok(Self {
            local: local.collect::<Result<_>>()?,
            ground,
            degree,
        })
    }
}

/// Reads `PLACE=FRACTION`.
fn local_invariant(text: &Text, field: &Field) -> Result<(Place, Invariant)> {
    let (at, fraction) = text.split_once("=").ok_or_else(|| text.error(USAGE))?;
    let x = rational(&fraction)?;
    let x = &x - x.floor();
    let small = x.denom().to_i64().filter(|&d| d <= MAX_DEGREE as i64);
    let (numerator, denominator) = (x.numer().to_i64().zip(small))
        .ok_or_else(|| fraction.error("the denominator of an invariant must divide the degree"))?;
    let invariant = Invariant::new(numerator, denominator);
    Ok((place(&at, field)?, invariant))
}

fn rational(text: &Text) -> Result<BigRational> {
    let value = text.value::<Field>(&NumberField::rationals())?;
    value.to_rational().ok_or_else(|| text.error(USAGE).into())
}

struct Constructed(Info, Option<Embedded>);

fn answer(question: &Request, solver: &Solver) -> Result<Box<dyn Outcome>> {
    let asked = Wanted::new(question, solver)?;
    let algebra = solver.construct(&asked.ground.field, asked.degree, &asked.local)?;
    let info = Info::new(algebra.into(), solver)?;
    Ok(Box::new(Constructed(info, asked.ground.embedded)))
}

fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    let (asked, claim) = (Wanted::new(question, solver)?, stored.whole("algebra")?);
    let algebra = claim.algebra()?;
    claim.require(
        matches!(algebra.form(), Form::Cyclic(_)) && *algebra.centre() == asked.ground.field,
        "this is not a cyclic algebra over the field in the question",
    )?;
    // The stored algebra has the values in C of all generators, or of none.
    let Ground {
        field, embedded, ..
    } = asked.ground;
    claim.require_field(&embedded.map_or(field.into(), Ground::from))?;
    let other =
        |why: String| claim.wrong(format!("this is not the algebra that was asked for: {why}"));
    if algebra.degree() != asked.degree {
        return Err(other(format!("its degree is {}", algebra.degree())));
    }
    let cx = solver.context();
    cx.primes.remember(&Place::primes_below(
        asked.local.iter().map(|(place, _)| place),
    ));
    let places = Places::of(algebra.centre(), &cx.primes);
    let (class, mut wanted) = (Class::of(&cx, &places, &algebra)?, Vec::new());
    for (place, x) in Invariants::new(asked.degree, asked.local, Assumptions::default()).ramified()
    {
        let site = places.find(&Name::of(place, algebra.centre()), class.ramified())?;
        let site = site.ok_or_else(|| other(format!("it does not ramify at {place}")))?;
        wanted.push((site.clone(), *x));
    }
    let wanted = Class::sum(wanted);
    let differs = |site: &&_| class.at(site) != wanted.at(site);
    if let Some(site) = class.ramified().find(differs) {
        let invariant = class.at(site);
        return Err(other(format!("it has the invariant {invariant} at {site}")));
    }
    info::compare(stored, &algebra, &places, &class)?;
    cx.assumptions()
}

impl Outcome for Constructed {
    fn conclusion(&self) -> (Status, Assumptions) {
        self.0.conclusion()
    }

    fn json(&self) -> Result<Value> {
        let algebra = export::input(&self.0.algebra, self.1.as_ref())?;
        Ok(json::merged([json!({"algebra": algebra}), self.0.json()?]))
    }

    fn page(&self, page: &mut Page) -> Result<()> {
        self.0.page(page)
    }

    fn script(&self, script: &mut Script) -> Result<()> {
        self.0.script(script)
    }

    fn input_file(&self) -> Result<String> {
        let mut page = Page::default();
        self.0.state(&mut page);
        export::write(&text::write(&page), &self.0.algebra, self.1.as_ref())
    }
}
