//! What `info` says of an order and of an ideal.

use super::field_ideal;
use super::place_list::{OF_DISCRIMINANT, require_listed};
use super::stored::Stored;
use crate::arithmetic::{Ideal, LocalProfile, Order, Profile, Side};
use crate::context::Context;
use crate::input::read::Description;
use crate::recheck::{AtPrime, Product, Span};
use crate::syntax::json::{Value, json, object};
use crate::write::{Page, json, place_phrase};
use crate::{Algebra, AnyAlgebra, Field, FractionalIdeal, Place, Result};

pub(super) struct OrderFacts {
    pub profile: Profile,
    /// In a quaternion algebra.
    reduced_discriminant: Option<FractionalIdeal>,
    ideal: Option<IdealFacts>,
}

struct IdealFacts {
    side: Side,
    /// In the given order.
    index: FractionalIdeal,
    reduced_norm: Option<FractionalIdeal>,
    is_integral: bool,
    /// Whether the given order is its whole order on that side.
    is_proper: bool,
    is_invertible: bool,
}

fn quaternions(algebra: &AnyAlgebra) -> Option<&Algebra> {
    algebra.simple().filter(|simple| simple.degree() == 2)
}

/// The algebra, if the reduced norm of every ideal of the order is known.
fn with_norms(algebra: &AnyAlgebra, is_maximal: bool) -> Option<&Algebra> {
    quaternions(algebra).or(algebra.simple().filter(|_| is_maximal))
}

impl OrderFacts {
    pub fn new(cx: &Context, input: &Description, order: &Order<AnyAlgebra>) -> Result<Self> {
        let (ideal, profile) = (input.ideal(order)?, Profile::of(cx, order)?);
        let ideal = ideal.map(|own| IdealFacts::new(order, profile.is_maximal(), own));
        let root = quaternions(order.algebra()).map(|_| profile.discriminant.root(2));
        Ok(Self {
            reduced_discriminant: root.transpose()?.flatten(),
            ideal: ideal.transpose()?,
            profile,
        })
    }

    pub fn json(&self, field: &Field) -> Result<Value> {
        let prime = |own: &LocalProfile| {
            let place = json::place(&Place::Finite(own.place.clone()), field);
            json::merged([
                place,
                local(own.level, &own.kind.to_string(), own.eichler_symbol),
            ])
        };
        let order = object([
            (
                "discriminant",
                field_ideal::json(&self.profile.discriminant)?,
            ),
            (
                "reduced_discriminant",
                optional(self.reduced_discriminant.as_ref())?,
            ),
            ("level", field_ideal::json(&self.profile.level)?),
            ("maximal", self.profile.is_maximal().into()),
            ("primes", self.profile.primes.iter().map(prime).collect()),
        ]);
        let ideal = self.ideal.as_ref().map(IdealFacts::json).transpose()?;
        Ok(object([("order", order), ("ideal", ideal.into())]))
    }

    pub fn state(&self, page: &mut Page, field: &Field) {
        let Profile { level, primes, .. } = &self.profile;
        page.begin(match level.is_one() {
            true => "The order is maximal.".to_owned(),
            false => format!(
                "The order is not maximal. Its level, which is its index in a maximal order, is {}.",
                field_ideal::phrase(level)
            ),
        });
        let (name, discriminant) = match &self.reduced_discriminant {
            Some(reduced) => ("reduced discriminant", reduced),
            None => ("discriminant", &self.profile.discriminant),
        };
        page.say(format!(
            "Its {name} is {}.",
            field_ideal::phrase(discriminant)
        ));
        let row = |own: &LocalProfile| {
            let symbol = own
                .eichler_symbol
                .map(|x| format!(", with the Eichler symbol ${x}$"));
            [
                place_phrase(&Place::Finite(own.place.clone()), field),
                format!("${}$", own.level),
                format!("{}{}", own.kind, symbol.unwrap_or_default()),
            ]
        };
        if !primes.is_empty() {
            page.table(
                ["at", "exponent in the level", "the order is"],
                primes.iter().map(row),
            );
        }
        if let Some(ideal) = &self.ideal {
            ideal.state(page);
        }
    }
}

fn optional(ideal: Option<&FractionalIdeal>) -> Result<Value> {
    ideal.map_or(Ok(Value::Null), field_ideal::json)
}

fn local(level: usize, kind: &str, symbol: Option<i64>) -> Value {
    let symbol = ("eichler_symbol", symbol.into());
    object([("level", level.into()), ("kind", kind.into()), symbol])
}

fn properties(integral: bool, proper: bool, invertible: bool) -> Value {
    json!({"integral": integral, "proper": proper, "invertible": invertible})
}

impl IdealFacts {
    fn new(
        order: &Order<AnyAlgebra>,
        is_maximal: bool,
        (ideal, side): (Ideal<AnyAlgebra>, Side),
    ) -> Result<Self> {
        let own = match side {
            Side::Left => ideal.left_order()?,
            Side::Right => ideal.right_order()?,
        };
        let simple = with_norms(order.algebra(), is_maximal);
        let reduced_norm = simple.map(|simple| ideal.within(simple).reduced_norm());
        Ok(Self {
            side,
            index: order.index(&ideal)?,
            reduced_norm: reduced_norm.transpose()?,
            is_integral: order.includes(&ideal)?,
            is_proper: own == *order,
            is_invertible: own == *order && ideal.is_invertible()?,
        })
    }

    fn json(&self) -> Result<Value> {
        let norms = object([
            ("index", field_ideal::json(&self.index)?),
            ("reduced_norm", optional(self.reduced_norm.as_ref())?),
        ]);
        let properties = properties(self.is_integral, self.is_proper, self.is_invertible);
        Ok(json::merged([norms, properties]))
    }

    fn state(&self, page: &mut Page) {
        let side = match self.side {
            Side::Left => "left",
            Side::Right => "right",
        };
        let place = if self.is_integral {
            "lies"
        } else {
            "does not lie"
        };
        page.begin(format!(
            "The {side} ideal {place} in the order, and its index there is {}.",
            field_ideal::phrase(&self.index)
        ));
        if let Some(norm) = &self.reduced_norm {
            page.say(format!(
                "Its reduced norm is {}.",
                field_ideal::phrase(norm)
            ));
        }
        page.say(match (self.is_invertible, self.is_proper) {
            (true, _) => "It is invertible.".to_owned(),
            (false, true) => {
                format!("It is not invertible, although this order is its {side} order.")
            }
            (false, false) => {
                format!("It is not invertible over this order, since its {side} order is larger.")
            }
        });
    }
}

/// Checks the key `order`, and the key `ideal` if the input has one.
pub(super) fn verify(
    cx: &Context,
    input: &Description,
    order: &Order<AnyAlgebra>,
    stored: &Stored,
) -> Result<()> {
    let algebra = order.algebra();
    let (claim, span) = (stored.get("order")?, Span::of(&algebra.ring, order.flat())?);
    let product = Product::of(cx, algebra)?;
    let (discriminant, level) = (span.discriminant()?, product.level(cx, &span)?);
    field_ideal::require(&claim.get("discriminant")?, &discriminant)?;
    if let (Some(_), Some(root)) = (quaternions(algebra), discriminant.root(2)?) {
        field_ideal::require(&claim.get("reduced_discriminant")?, &root)?;
    }
    field_ideal::require(&claim.get("level")?, &level)?;
    claim.expect(&json!({"maximal": level.is_one()}))?;
    let primes = product.primes(&span, &level)?;
    let sites = (
        OF_DISCRIMINANT,
        primes.iter().map(|own| &own.place).collect(),
    );
    let keys = |own: &AtPrime| local(own.level as usize, own.kind, own.eichler_symbol);
    require_listed(
        &claim.get("primes")?,
        algebra.field(),
        &product.places,
        sites,
        |site| {
            Ok(primes
                .iter()
                .find(|own| own.place == *site)
                .map(keys)
                .into())
        },
    )?;
    let Some((ideal, side)) = input.ideal(order)? else {
        return Ok(());
    };
    let (ideal, simple) = (
        span.with(ideal.flat())?,
        with_norms(algebra, level.is_one()),
    );
    verify_ideal(&stored.get("ideal")?, &span, (&ideal, side), simple)
}

fn verify_ideal(
    claim: &Stored,
    order: &Span,
    (ideal, side): (&Span, Side),
    simple: Option<&Algebra>,
) -> Result<()> {
    field_ideal::require(&claim.get("index")?, &order.index(ideal)?)?;
    if let Some(simple) = simple {
        field_ideal::require(&claim.get("reduced_norm")?, &ideal.reduced_norm(simple)?)?;
    }
    let is_proper = match side {
        Side::Left => ideal.left_order()? == *order,
        Side::Right => ideal.right_order()? == *order,
    };
    let is_invertible = is_proper && ideal.invertibility()? == [true; 2];
    claim.expect(&properties(
        order.holds(&ideal.basis)?,
        is_proper,
        is_invertible,
    ))
}
