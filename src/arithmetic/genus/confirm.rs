//! What `verify` asks about a genus. Every verdict comes from `recheck::genus`.
//!
//! The two routes share the arithmetic of lattices and of ideals of K, and PARI's class group and
//! units of K. The solver also supplies hints, each of which is checked: local conjugators, and a
//! root in the algebra with its local conjugates. Its normalizers, its Hilbert symbols and Eichler's
//! class group are not used, and a hint that it fails to find never counts as a reason.

use super::completion::Completion;
use super::link::{bad_primes, bad_primes_with, primes_of, reduced};
use super::types::numbered;
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::order::Order;
use crate::context::{Context, Witness};
use crate::recheck::genus::{Genus, SquareClasses, Ternary};
use crate::recheck::{Name, Places};
use crate::{
    BigInt, Element, Error, Field, FieldElement, FinitePlace, FractionalIdeal, Matrix, Place,
    Polynomial, Result, local, wedderburn,
};

/// An idele: its components at some primes, and an ideal that gives its valuations at the others.
struct Idele {
    components: Vec<(FinitePlace, FieldElement)>,
    ideal: FractionalIdeal,
}

/// One order, as the second route sees it.
struct Route<'a> {
    cx: &'a Context<'a>,
    places: &'a Places<'a>,
    order: &'a Order,
}

/// The type number of an order that is not totally definite, as the number of quadratic characters
/// that are trivial on the spinor norms. It rests on GRH, through the S-units.
pub(crate) fn type_number_by_characters(cx: &Context, order: &Order) -> Result<BigInt> {
    let places = &Places::of(order.field(), &cx.primes);
    let (_, characters) = Route { cx, places, order }.characters()?;
    Ok(BigInt::from(1) << characters.len())
}

/// For each of some locally principal right ideals of such an order, the type of its left order, by
/// the values of those characters. The types are numbered from 0 as they appear.
pub(crate) fn types_by_characters(
    cx: &Context,
    order: &Order,
    ideals: &[Ideal],
) -> Result<Vec<usize>> {
    let places = &Places::of(order.field(), &cx.primes);
    let (route, bad) = (Route { cx, places, order }, bad_primes(cx, order)?);
    let ((genus, characters), mut all) = (route.characters()?, Vec::new());
    if characters.is_empty() {
        return Ok(vec![0; ideals.len()]);
    }
    for right in ideals {
        cx.step("the type of a class by the second route", order.field())?;
        let (ideal, mut components) = (right.reduced_norm()?, Vec::new());
        for place in &bad {
            let generator = right.local_generator(&ideal, std::slice::from_ref(place))?;
            components.push((place.clone(), generator.reduced_norm()?));
        }
        all.push(route.values(&genus, &characters, &Idele { components, ideal })?);
    }
    Ok(numbered(all))
}

/// Whether a witness shows that two orders of one algebra are not conjugate. It is `LocalOrders`, for
/// any algebra, or `RayClass`, for one that is not totally definite. No other is confirmed.
pub(crate) fn confirms_no_conjugator(
    cx: &Context,
    source: &Order,
    target: &Order,
    witness: &Witness,
) -> Result<bool> {
    let (places, order) = (&Places::of(source.field(), &cx.primes), source);
    let route = Route { cx, places, order };
    match witness {
        Witness::LocalOrders {
            place: Place::Finite(place),
        } => {
            let own = route.lattice(place)?;
            Ok(!own.is_isometric(&Ternary::new(&own.at, &target.basis())?)?)
        }
        Witness::RayClass { ideal, modulus } => {
            let Some(idele) = route.joining(target)? else {
                return Ok(false);
            };
            let (genus, characters) = route.characters()?;
            route.has_class(&genus, &characters, &idele, ideal, modulus)
        }
        _ => Ok(false),
    }
}

/// Whether a witness shows that an order has no root, or no optimal one, of an irreducible monic
/// integral quadratic polynomial. It is `LocalRoot`, for any algebra, or `RayClass`, for one that is
/// not totally definite. No other is confirmed. Neither check rests on GRH.
pub(crate) fn confirms_no_root(
    cx: &Context,
    order: &Order,
    f: &Polynomial,
    optimal: bool,
    witness: &Witness,
) -> Result<bool> {
    let (places, d) = (&Places::of(order.field(), &cx.primes), f.discriminant()?);
    let route = Route { cx, places, order };
    match witness {
        Witness::LocalRoot {
            place: Place::Finite(place),
        } => Ok(!route.lattice(place)?.represents(cx, &d.neg(), optimal)?),
        Witness::RayClass { ideal, modulus } => {
            let special = bad_primes_with(cx, order, &d.add(&d)?)?;
            let genus = route.genus(&special)?;
            if !genus.is_character(&d)? {
                return Ok(false);
            }
            match route.selecting(f, optimal, special)? {
                Some(idele) => route.has_class(&genus, &[d], &idele, ideal, modulus),
                None => Ok(false),
            }
        }
        _ => Ok(false),
    }
}

impl Route<'_> {
    fn lattice(&self, place: &FinitePlace) -> Result<Ternary> {
        self.cx
            .step("a local lattice by the second route", self.order.field())?;
        Ternary::new(&SquareClasses::at(self.places, place)?, &self.order.basis())
    }

    fn genus(&self, primes: &[FinitePlace]) -> Result<Genus<'_>> {
        let lattices: Vec<_> = (primes.iter().map(|p| self.lattice(p))).collect::<Result<_>>()?;
        Genus::new(self.cx, self.places, self.order.algebra(), &lattices)
    }

    /// A basis of the δ whose characters are those of the group of types.
    fn characters(&self) -> Result<(Genus<'_>, Vec<FieldElement>)> {
        let (cx, field) = (self.cx, self.order.field());
        let mut primes = bad_primes_with(cx, self.order, &field.integer(2))?;
        add_generators(cx, field, &mut primes)?;
        let genus = self.genus(&primes)?;
        let primes: Vec<_> = primes.into_iter().map(Place::Finite).collect();
        let characters = genus.characters(&local::s_units(cx, field, &primes, 2)?)?;
        Ok((genus, characters))
    }

    /// The norm of an idele that conjugates the order to another; `None` if the solver finds none.
    fn joining(&self, target: &Order) -> Result<Option<Idele>> {
        if self.order.reduced_discriminant()? != target.reduced_discriminant()? {
            return Ok(None);
        }
        let mut components = Vec::new();
        for place in bad_primes(self.cx, self.order)? {
            let Some(g) = Completion::new(self.cx, &place)?.conjugator(self.order, target)? else {
                return Ok(None);
            };
            let (lattice, inverse) = (self.lattice(&place)?, g.inverse()?);
            for x in target.basis() {
                confirm_hint(lattice.depth(&inverse.mul(&x)?.mul(&g)?)? >= 0)?;
            }
            components.push((place, g.reduced_norm()?));
        }
        let ideal = target.mul(self.order)?.reduced_norm()?;
        Ok(Some(Idele { components, ideal }))
    }

    /// The norm of an idele that conjugates a root into the order, if all such norms lie in one class
    /// modulo those from the root's field.
    fn selecting(
        &self,
        f: &Polynomial,
        optimal: bool,
        special: Vec<FinitePlace>,
    ) -> Result<Option<Idele>> {
        let (cx, algebra, mut components) = (self.cx, self.order.algebra(), Vec::new());
        let Some(x) = wedderburn::quiet_root(cx, algebra, f)?.yes() else {
            return Ok(None);
        };
        for place in special {
            let Some(a) = Completion::new(cx, &place)?.root(self.order, &x, optimal, None)? else {
                return Ok(None);
            };
            let (lattice, y) = (self.lattice(&place)?, a.inverse()?.mul(&x)?.mul(&a)?);
            let depth = lattice.depth(&y)?;
            confirm_hint(depth == 0 || depth > 0 && !optimal)?;
            if lattice.has_other_class(cx, &y, optimal)? {
                return Ok(None);
            }
            components.push((place, a.reduced_norm()?));
        }
        let generators: [Element; 2] = [algebra.one(), x];
        let ideal = self.order.right_ideal(&generators)?.reduced_norm()?;
        Ok(Some(Idele { components, ideal }))
    }

    /// Whether a stored modulus is the order's, and a stored ideal is prime to it and has the values
    /// of an idele under some characters, which are not all trivial.
    fn has_class(
        &self,
        genus: &Genus,
        characters: &[FieldElement],
        idele: &Idele,
        ideal: &FractionalIdeal,
        modulus: &[Place],
    ) -> Result<bool> {
        let (field, bad) = (self.order.field(), bad_primes(self.cx, self.order)?);
        let real = genus.ramified();
        let mut named = std::collections::BTreeSet::new();
        for place in modulus {
            named.extend(self.places.find(&Name::of(place, field), &real)?);
        }
        for place in &bad {
            if !modulus.contains(&Place::Finite(place.clone())) || ideal.valuation(place)? != 0 {
                return Ok(false);
            }
        }
        if named.len() != real.len() || modulus.len() != bad.len() + real.len() {
            return Ok(false);
        }
        let stored = Idele {
            components: bad.into_iter().map(|place| (place, field.one())).collect(),
            ideal: ideal.clone(),
        };
        let values = self.values(genus, characters, idele)?;
        Ok(values.contains(&true) && values == self.values(genus, characters, &stored)?)
    }

    /// Whether each character is −1 on an idele. They must be unramified outside its components.
    /// By reciprocity the idele may be divided by an element, and then a small ideal is left to factor.
    fn values(&self, genus: &Genus, deltas: &[FieldElement], idele: &Idele) -> Result<Vec<bool>> {
        let ((c, small), mut finite) = (reduced(self.cx, &idele.ideal)?, Vec::new());
        for (place, x) in &idele.components {
            finite.push((SquareClasses::at(self.places, place)?, x.mul(&c)?));
        }
        for place in primes_of(self.cx, &small)? {
            if idele.components.iter().all(|(own, _)| *own != place) {
                let component = place.uniformizer().pow(small.valuation(&place)?)?;
                finite.push((SquareClasses::at(self.places, &place)?, component));
            }
        }
        (deltas.iter().map(|delta| genus.value(delta, &c, &finite))).collect()
    }
}

fn confirm_hint(holds: bool) -> Result<()> {
    crate::ensure(holds, "a local conjugator fails the second route")
}

/// Adds small primes to a list until it generates the class group of K modulo squares.
fn add_generators(cx: &Context, field: &Field, primes: &mut Vec<FinitePlace>) -> Result<()> {
    let (bnf, two) = (field.integers(&cx.primes)?.bnf()?, Field::prime(2.into()));
    let orders = bnf.class_orders()?.integers()?;
    let rank = orders.iter().filter(|n| !n.bit(0)).count();
    let (mut candidates, mut classes) = (local::small_places(cx, field), Vec::new());
    while classes.len() < rank {
        cx.step("the class of a prime", field)?;
        let none = || Error::Inconclusive("no small primes generate a class group".into());
        let place = candidates.next().ok_or_else(none)??;
        let exponents = bnf
            .class_of(&place.ideal)?
            .integers()?
            .into_iter()
            .zip(&orders);
        let even = exponents.filter(|(_, n)| !n.bit(0));
        classes.push(Vec::from_iter(even.map(|(k, _)| two.integer(k))));
        if Matrix::from_columns(&two, rank, &classes)?.rank()? < classes.len() {
            classes.pop();
        } else if !primes.contains(&place) {
            primes.push(place);
        }
    }
    Ok(())
}
