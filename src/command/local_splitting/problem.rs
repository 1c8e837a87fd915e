//! What `split --at` asks.

use crate::arithmetic::splitting::{MAX_DIGITS, require_precision};
use crate::arithmetic::{InfinitePlace, Order};
use crate::command::Request;
use crate::command::place::place;
use crate::input::embedding::{Ground, complex};
use crate::input::read::Written;
use crate::source::Text;
use crate::syntax::json::{Value, json};
use crate::write::{json, place_phrase};
use crate::{Algebra, Element, Field, FinitePlace, Place, Result, Solver};

const DEFAULT_DIGITS: usize = 20;

pub(super) enum At {
    Prime(FinitePlace),
    Infinite(InfinitePlace),
}

pub(super) struct Problem {
    pub algebra: Algebra,
    /// That of the input, if it has one.
    pub order: Option<Order>,
    pub at: At,
    pub precision: usize,
    pub elements: Vec<Element>,
}

/// Whether a question of `split` is about one place. The options for that are refused without one.
pub(in crate::command) fn is_asked(question: &Request) -> Result<bool> {
    let arguments = &question.arguments;
    let mut options = arguments.repeated("element");
    options.extend(arguments.optional("precision"));
    match options.first() {
        Some(text) if !arguments.flag("at") => text.refuse("this needs a place: add `--at`"),
        _ => Ok(arguments.flag("at")),
    }
}

impl Problem {
    pub fn new(question: &Request, solver: &Solver) -> Result<Self> {
        let (arguments, (algebra, ground)) = (&question.arguments, question.algebra_and_ground()?);
        let at = At::read(&arguments.required("at")?, &ground, solver)?;
        let precision = match (arguments.optional("precision"), &at) {
            (None, At::Prime(_)) => 1,
            (None, At::Infinite(_)) => DEFAULT_DIGITS,
            (Some(text), At::Infinite(_)) => text.count("the number of digits", MAX_DIGITS)?,
            (Some(text), At::Prime(prime)) => {
                let k = text.count("the precision", u32::MAX as usize)?;
                text.blame(require_precision(&algebra, prime, k).map(|()| k))?
            }
        };
        let texts = arguments.repeated("element");
        if let (Some(text), true) = (texts.first(), arguments.flag("decide")) {
            return text.refuse("`--decide` gives no matrices: leave one of the two out");
        }
        let element = |text| Written::of_argument("element", text)?.element(&algebra);
        let elements = texts.into_iter().map(element);
        Ok(Self {
            elements: elements.collect::<Result<_>>()?,
            order: question.input().order(&solver.context(), &algebra)?,
            algebra,
            at,
            precision,
        })
    }

    /// The generators, a basis of the order and the chosen elements, in this order.
    pub fn shown(&self, basis: &[Element]) -> Vec<Element> {
        [&self.algebra.written_generators(), basis, &self.elements].concat()
    }
}

impl At {
    fn read(text: &Text, ground: &Ground, solver: &Solver) -> Result<Self> {
        let (field, written) = (&ground.field, text.as_str().trim());
        text.blame(field.require_places())?;
        if let Some(rest) = written.strip_prefix("complex") {
            let rest = text.replaced(rest.trim().to_owned());
            return text.blame(complex_place(&rest, ground).map(Self::Infinite));
        }
        if !written.starts_with("real") {
            // Naming a prime takes the ring of integers, but knows neither the hints nor the observer.
            solver.run(|cx| field.integral_basis(&cx.primes).map(drop))?;
        }
        match place(text, field)? {
            Place::Finite(prime) => Ok(Self::Prime(prime)),
            real => InfinitePlace::real(field, &real).map(Self::Infinite),
        }
    }

    /// The place, unless it is complex.
    pub fn place(&self) -> Option<Place> {
        match self {
            Self::Prime(prime) => Some(Place::Finite(prime.clone())),
            Self::Infinite(place) => place.as_real().cloned().map(Place::Real),
        }
    }

    /// The values of the generators at a complex place.
    fn complex_name(&self) -> &str {
        match self {
            Self::Prime(_) => "",
            Self::Infinite(place) => place.name(),
        }
    }

    pub fn json(&self, centre: &Field) -> Value {
        match self.place() {
            Some(place) => json::place(&place, centre),
            None => json!({"complex": self.complex_name()}),
        }
    }

    pub fn phrase(&self, centre: &Field) -> String {
        match (self.place(), &centre.names()[..], self.complex_name()) {
            (Some(place), ..) => place_phrase(&place, centre),
            (None, [name], value) => format!("the complex place ${name} = {value}$"),
            (None, names, values) => {
                format!("the complex place $({}) = ({values})$", names.join(", "))
            }
        }
    }
}

/// With no values, an input that places its field in C has named the embedding already.
fn complex_place(values: &Text, ground: &Ground) -> Result<InfinitePlace> {
    let values = values.unbracketed().unwrap_or_else(|| values.clone());
    let read = |value: &Text| {
        complex(value).or_else(|_| value.refuse("write a complex place as `complex 0.66+0.56*I`"))
    };
    let mut near: Vec<_> = (values.split(&[',']).iter().map(read)).collect::<Result<_>>()?;
    if let (true, Some(embedded)) = (near.is_empty(), &ground.embedded)
        && embedded.generator_values().iter().any(|z| z.im != 0.0)
    {
        near = embedded.generator_values().to_vec();
    }
    let near = Vec::from_iter(near.iter().map(|z| [z.re, z.im]));
    InfinitePlace::complex(&ground.field, &near)
}
