//! Eichler's class group of a quaternion order. `docs/methods/generators.md` has the mathematics.

use std::sync::Arc;

use num_integer::Integer;
use num_traits::{One, Zero};

use super::characters::Characters;
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::order::Order;
use crate::context::{Assumptions, Context, Witness};
use crate::field::Integers;
use crate::linear::{IntegerMatrix, Vector};
use crate::pari::PowerProduct;
use crate::{
    BigInt, Element, Error, Field, FieldElement, FinitePlace, FractionalIdeal, Matrix, Place,
    Result, ensure, local,
};

/// No generator is written out if a fundamental unit has a larger logarithm.
const MAX_UNIT_LOGARITHM: f64 = 1e5;
/// So many small primes are tried as the witness of a class.
const WITNESS_PRIMES: usize = 32;

/// The finite ideles of K modulo the norms of the order's local units, and modulo the elements of K
/// that are positive at the ramified real places. Unless the order is totally definite, the reduced
/// norm maps its classes of locally principal right ideals onto this group, one to one.
///
/// Its generators are the values of the [`Characters`], and then those of the class group of K.
pub(crate) struct ClassGroup {
    field: Field,
    characters: Characters,
    /// The relations, in Hermite form.
    relations: IntegerMatrix,
    /// A multiple of the order of each class.
    exponent: BigInt,
}

/// An element of a [`ClassGroup`], by reduced exponents. Equal classes are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Class(Vec<BigInt>);

impl Class {
    pub(crate) fn is_trivial(&self) -> bool {
        self.0.iter().all(Zero::is_zero)
    }
}

impl ClassGroup {
    /// The group of an order, which is computed once for each question.
    pub(crate) fn of(cx: &Context, order: &Order) -> Result<Arc<Self>> {
        cx.once(order.clone(), || Self::compute(cx, order).map(Arc::new))
    }

    fn compute(cx: &Context, order: &Order) -> Result<Self> {
        let (field, characters) = (order.field(), Characters::of(cx, order)?);
        cx.step("class group", field)?;
        let bnf = field.integers(&cx.primes)?.bnf()?;
        let (orders, rank) = (bnf.class_orders()?.integers()?, characters.rank());
        let exponent: BigInt = orders.iter().fold(BigInt::one(), |x, y| x.lcm(y)) * 2;
        let size = rank + orders.len();
        let of_order_two = (0..rank).map(|i| Vector::unit(size, i).times(2));
        let mut relations = of_order_two.collect::<Result<Vec<_>, _>>()?;
        for values in characters.of_local_norms() {
            relations.push(column(values).resized(size));
        }
        if rank > 0 {
            for unit in bnf.s_units(&[])? {
                relations.push(column(&characters.of_product(cx, &unit)?).resized(size));
            }
        }
        for (i, (power, n)) in bnf.class_relations()?.iter().zip(&orders).enumerate() {
            let values = column(&characters.of_product(cx, power)?).resized(size);
            relations.push(values.add(&Vector::unit(size, rank + i).times(n)?)?);
        }
        Ok(Self {
            field: field.clone(),
            characters,
            relations: hermite(&relations, &exponent)?,
            exponent,
        })
    }

    /// The number of classes.
    pub(crate) fn order(&self) -> BigInt {
        self.relations.diagonal_entries().iter().product()
    }

    /// The primes at which not every unit need be the norm of a unit of the order.
    pub(crate) fn bad_places(&self) -> &[FinitePlace] {
        self.characters.finite()
    }

    /// The bad primes and the ramified real places.
    pub(crate) fn modulus(&self) -> Vec<Place> {
        self.characters.places()
    }

    /// What the group rests on. A small field has its class group and units proved here.
    pub(crate) fn assumptions(&self, cx: &Context) -> Result<Assumptions> {
        cx.class_group_assumptions(&self.field)
    }

    pub(crate) fn trivial(&self) -> Class {
        Class(vec![BigInt::ZERO; self.relations.width()])
    }

    /// The product of two classes.
    pub(crate) fn mul(&self, x: &Class, y: &Class) -> Class {
        self.reduced(x.0.iter().zip(&y.0).map(|(x, y)| x + y).collect())
    }

    /// A power, which may be negative.
    pub(crate) fn pow(&self, x: &Class, exponent: impl Into<BigInt>) -> Class {
        let exponent = exponent.into();
        self.reduced(x.0.iter().map(|x| x * &exponent).collect())
    }

    fn reduced(&self, mut exponents: Vec<BigInt>) -> Class {
        for (j, pivot) in self.relations.diagonal_entries().iter().enumerate().rev() {
            let quotient = exponents[j].div_floor(pivot);
            for (i, entry) in self.relations.nonzero_in(j) {
                exponents[i] -= &quotient * entry;
            }
        }
        Class(exponents)
    }

    /// The class of the idele with this ideal and these values of the characters.
    fn class(&self, cx: &Context, ideal: &FractionalIdeal, own: Vec<bool>) -> Result<Class> {
        if self.order().is_one() {
            return Ok(self.trivial());
        }
        let (exponents, element) = self.integers(cx)?.bnf()?.decompose(&ideal.ideal)?;
        let values = self.characters.of_product(cx, &element)?.into_iter();
        let values = values.zip(own).map(|(x, y)| BigInt::from(x ^ y));
        Ok(self.reduced(values.chain(exponents.integers()?).collect()))
    }

    /// The class of an ideal of K that is prime to the [`bad_places`](Self::bad_places).
    pub(crate) fn class_of_ideal(&self, cx: &Context, ideal: &FractionalIdeal) -> Result<Class> {
        for place in self.bad_places() {
            ensure(ideal.valuation(place)? == 0, "an ideal has a bad prime")?;
        }
        self.class(cx, ideal, vec![false; self.characters.rank()])
    }

    /// The class of a prime that is not bad.
    pub(crate) fn class_of_prime(&self, cx: &Context, place: &FinitePlace) -> Result<Class> {
        self.class_of_ideal(cx, &FractionalIdeal::of_place(place)?)
    }

    /// The class of the idele that is a nonzero x at one prime, bad or not, and 1 at the others.
    pub(crate) fn class_of_idele(
        &self,
        cx: &Context,
        place: &FinitePlace,
        x: &FieldElement,
    ) -> Result<Class> {
        let valuation = FractionalIdeal::principal(x)?.valuation(place)?;
        let ideal = FractionalIdeal::of_place(place)?.pow(valuation)?;
        self.class(cx, &ideal, self.characters.of_idele(cx, place, x)?)
    }

    /// The class of a locally principal right ideal of the order. Its norm is not factored.
    pub(crate) fn class_of(&self, cx: &Context, ideal: &Ideal) -> Result<Class> {
        match self.order().is_one() {
            true => Ok(self.trivial()),
            false => self.class_of_ideal(cx, &self.good_norm(ideal)?),
        }
    }

    /// The norm of an ideal of the same class that is the order itself at the bad primes.
    fn good_norm(&self, ideal: &Ideal) -> Result<FractionalIdeal> {
        let norm = ideal.reduced_norm()?;
        if self.bad_places().is_empty() {
            return Ok(norm);
        }
        let x = generator_at(ideal, &norm, self.bad_places())?;
        norm.div(&FractionalIdeal::principal(&x.reduced_norm()?)?)
    }

    /// The witness that a locally principal right ideal is not principal: an ideal of K in its class.
    pub(crate) fn witness(&self, cx: &Context, ideal: &Ideal) -> Result<Witness> {
        let mut found = self.good_norm(ideal)?;
        let class = self.class_of_ideal(cx, &found)?;
        for prime in self.good_primes(cx, &[]).take(WITNESS_PRIMES) {
            let (place, own) = prime?;
            if own == class {
                found = FractionalIdeal::of_place(&place)?;
                break;
            }
        }
        Ok(Witness::RayClass {
            ideal: found,
            modulus: self.modulus(),
        })
    }

    /// The primes that are neither bad nor `avoided`, by increasing norm, with their classes.
    pub(crate) fn good_primes<'a>(
        &'a self,
        cx: &'a Context,
        avoided: &'a [FinitePlace],
    ) -> impl Iterator<Item = Result<(FinitePlace, Class)>> + 'a {
        let is_good = |place: &_| !avoided.contains(place) && !self.bad_places().contains(place);
        let places = local::small_places(cx, &self.field);
        let places = places.filter(move |place| place.as_ref().map_or(true, is_good));
        places.map(|place| {
            let place = place?;
            cx.step("the class of a prime", &self.field)?;
            let class = self.class_of_prime(cx, &place)?;
            Ok((place, class))
        })
    }

    /// Small primes, neither bad nor `avoided`, whose classes generate the group. Each lies outside
    /// the subgroup of those before it.
    pub(crate) fn generators(
        &self,
        cx: &Context,
        avoided: &[FinitePlace],
    ) -> Result<Vec<(FinitePlace, Class)>> {
        let (mut places, mut classes, mut index) = (Vec::new(), Vec::new(), self.order());
        let mut candidates = self.good_primes(cx, avoided);
        while !index.is_one() {
            let none = || Error::Inconclusive("no small primes generate a class group".into());
            let (place, class) = candidates.next().ok_or_else(none)??;
            classes.push(class);
            match self.index(&classes)? {
                same if same == index => drop(classes.pop()),
                smaller => {
                    index = smaller;
                    places.push(place);
                }
            }
        }
        Ok(places.into_iter().zip(classes).collect())
    }

    fn with_relations(&self, classes: &[Class]) -> Vec<Vector> {
        let columns = classes.iter().map(|class| Vector::new(&class.0));
        let relations = (0..self.relations.width()).map(|j| self.relations.vector(j));
        columns.chain(relations).collect()
    }

    /// The order of the quotient by the subgroup that some classes generate.
    pub(crate) fn index(&self, classes: &[Class]) -> Result<BigInt> {
        if self.order().is_one() {
            return Ok(BigInt::one());
        }
        let span = hermite(&self.with_relations(classes), &self.exponent)?;
        Ok(span.diagonal_entries().iter().product())
    }

    /// Exponents, none negative, that write `target` as a product of powers of some classes; `None`
    /// if it is outside their subgroup.
    pub(crate) fn express(&self, classes: &[Class], target: &Class) -> Result<Option<Vec<BigInt>>> {
        if target.is_trivial() {
            return Ok(Some(vec![BigInt::ZERO; classes.len()]));
        }
        let matrix = Matrix::rational(&self.with_relations(classes)).integral()?;
        let moduli = Vector::new(vec![&self.exponent; matrix.height()]);
        let Some(found) = matrix.solve_modulo(&Vector::new(&target.0), &moduli)? else {
            return Ok(None);
        };
        let exponents = found.slice(0..classes.len()).integers()?.into_iter();
        Ok(Some(Vec::from_iter(
            exponents.map(|k| k.mod_floor(&self.exponent)),
        )))
    }

    /// For a right ideal of the trivial class, a small element of K that is the reduced norm of one
    /// of its generators.
    pub(super) fn norm_of_generator(&self, cx: &Context, ideal: &Ideal) -> Result<FieldElement> {
        let (integers, norm) = (self.integers(cx)?, ideal.reduced_norm()?);
        let bnf = integers.bnf()?;
        if bnf.largest_unit()? > MAX_UNIT_LOGARITHM {
            return Err(Error::Inconclusive(format!(
                "the answer is yes, but no generator is written out over a centre with a fundamental unit above e^{MAX_UNIT_LOGARITHM}"
            )));
        }
        let mut product = PowerProduct::from(bnf.generator(&norm.ideal)?);
        if self.characters.rank() > 0 {
            let local = generator_at(ideal, &norm, self.bad_places())?;
            let local = integers.column(&local.reduced_norm()?)?;
            let mut quotient = product.clone();
            quotient.factors.push((local, BigInt::from(-1)));
            for unit in self.characters.correcting_units(cx, &quotient)? {
                product.factors.extend(unit.factors);
            }
        }
        integers.element(&self.field, &integers.nf.expand(&product)?)
    }

    fn integers(&self, cx: &Context) -> Result<&Integers> {
        self.field.integers(&cx.primes)
    }
}

/// An invertible element that generates an ideal of this norm at some primes, where it must be
/// principal. A random one rarely does at many small primes, so one for each prime is taken, times an
/// integer of K that lies in all the others.
fn generator_at(ideal: &Ideal, norm: &FractionalIdeal, places: &[FinitePlace]) -> Result<Element> {
    if places.len() < 2 {
        return ideal.local_generator(norm, places);
    }
    let primes = places.iter().map(FractionalIdeal::of_place);
    let primes: Vec<_> = primes.collect::<Result<_>>()?;
    let whole = FractionalIdeal::whole(ideal.field())?;
    let product = primes.iter().try_fold(whole, |x, prime| x.mul(prime))?;
    let mut sum = ideal.algebra().zero();
    for (place, prime) in places.chunks(1).zip(&primes) {
        for factor in product.div(prime)?.basis()? {
            if !prime.contains(&factor)? {
                sum = sum.add(&ideal.local_generator(norm, place)?.scale(&factor)?)?;
                break;
            }
        }
    }
    Ok(sum)
}

fn column(values: &[bool]) -> Vector {
    Vector::new(values.iter().map(|&x| i64::from(x)))
}

/// The Hermite form of some columns together with `modulus`·Zⁿ. Only for n = 0 may there be none.
fn hermite(columns: &[Vector], modulus: &BigInt) -> Result<IntegerMatrix> {
    match columns {
        [] => Ok(IntegerMatrix::diagonal(&[])),
        _ => Matrix::rational(columns)
            .integral()?
            .hermite_modulo(modulus),
    }
}
