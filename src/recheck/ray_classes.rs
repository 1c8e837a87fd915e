//! The classes of right ideals of a quaternion order that is not totally definite, as a quotient of
//! one of PARI's ray class groups.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::places::Places;
use super::{confirm, fault};
use crate::context::Context;
use crate::linear::{IntegerMatrix, Vector};
use crate::pari::RayQuotient;
use crate::{
    Algebra, BigInt, Element, Field, FieldElement, FinitePlace, FractionalIdeal, Matrix, Place,
    Result,
};

/// A proper subgroup holds so many uniform elements in a row with a probability of at most 2⁻⁶⁴.
const SAMPLES: usize = 64;
/// A random element is a unit at all the primes of the modulus far more often than once in so many.
const ATTEMPTS: usize = 10_000;

/// A ray class group of K, modulo the norms of the elements of the order that are prime to its
/// modulus. By Eichler's theorem, the reduced norm maps the classes of locally principal right ideals
/// onto it, one to one.
pub(crate) struct RayClasses {
    algebra: Algebra,
    order: Matrix,
    finite: Vec<FinitePlace>,
    real: Vec<bool>,
    group: RayQuotient,
    /// The relations on its cyclic factors, in Hermite form, with one more row and column for Z/1.
    relations: IntegerMatrix,
}

impl RayClasses {
    /// The group of the order that has this basis over Z, which must have been checked to be a
    /// quaternion order. `None` if it is totally definite.
    pub(crate) fn of(cx: &Context, order: &[Element]) -> Result<Option<Self>> {
        let algebra = order[0].algebra();
        let field = algebra.centre();
        let real = definite_places(&Places::of(field, &cx.primes), algebra)?;
        if real.iter().filter(|&&x| x).count() == field.absolute_degree() {
            return Ok(None);
        }
        cx.step("ray class group", field)?;
        let finite = inseparable_places(cx, order)?;
        let bnf = field.integers(&cx.primes)?.bnf()?;
        let exponent = bnf.class_number()? * 2;
        // A unit is a square if it is one modulo 4·P.
        let depth =
            |place: &FinitePlace| 1 + 2 * place.ideal.e * usize::from(place.prime().is_even());
        let powers = Vec::from_iter(finite.iter().map(|place| (&place.ideal, depth(place))));
        let group = bnf.ray_quotient(&powers, &real, &exponent)?;
        let mut orders = group.orders()?.integers()?;
        orders.push(BigInt::one());
        let mut found = Self {
            algebra: algebra.clone(),
            order: Element::matrix_of(order).flat(),
            relations: IntegerMatrix::diagonal(&orders).hermite_modulo(&exponent)?,
            finite,
            real,
            group,
        };
        found.divide_by_norms(cx, &exponent)?;
        Ok(Some(found))
    }

    fn field(&self) -> &Field {
        self.algebra.centre()
    }

    /// Adds the norms of random elements of the order to the relations, until they change nothing.
    fn divide_by_norms(&mut self, cx: &Context, exponent: &BigInt) -> Result<()> {
        let (whole, mut random) = (FractionalIdeal::whole(self.field())?, Rng::with_seed(1));
        let mut unchanged = 0;
        while unchanged < SAMPLES && !self.finite.is_empty() && !self.count().is_one() {
            cx.step("the ray class of a norm", self.field())?;
            let norm = self.good_norm(&self.order, &whole, &mut random)?;
            let (count, class) = (self.count(), self.logarithm(&norm)?);
            let all = Matrix::beside([&*self.relations, &Matrix::rational([&class])]);
            self.relations = all.integral()?.hermite_modulo(exponent)?;
            unchanged = if self.count() == count {
                unchanged + 1
            } else {
                0
            };
        }
        Ok(())
    }

    /// The class number of the order.
    pub(crate) fn count(&self) -> BigInt {
        self.relations.diagonal_entries().iter().product()
    }

    /// A random element of a lattice, as its norm over `norm`, which is prime to the modulus.
    fn good_norm(
        &self,
        basis: &Matrix,
        norm: &FractionalIdeal,
        random: &mut Rng,
    ) -> Result<FractionalIdeal> {
        for _ in 0..ATTEMPTS {
            let quotient = self.random_norm(basis, random)?.div(norm)?;
            if self.is_good(&quotient)? {
                return Ok(quotient);
            }
        }
        Err(fault("no element is prime to a modulus"))
    }

    fn random_norm(&self, basis: &Matrix, random: &mut Rng) -> Result<FractionalIdeal> {
        loop {
            let coordinates =
                Vector::new((0..basis.width()).map(|_| random.i64(-1 << 16..1 << 16)));
            let norm = Element::new(&self.algebra, basis.apply(&coordinates)?).reduced_norm()?;
            if !norm.is_zero() {
                return FractionalIdeal::principal(&norm);
            }
        }
    }

    fn is_good(&self, ideal: &FractionalIdeal) -> Result<bool> {
        for place in &self.finite {
            if ideal.valuation(place)? != 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The exponents of an ideal that is prime to the modulus.
    fn logarithm(&self, ideal: &FractionalIdeal) -> Result<Vector> {
        let below = ideal.add(&FractionalIdeal::whole(self.field())?)?.pow(-1)?;
        let of = |x: &FractionalIdeal| -> Result<_> {
            Ok((self.group.class_of(&x.ideal)?).resized(self.relations.height()))
        };
        match below.is_one() {
            true => of(ideal),
            false => Ok(of(&ideal.mul(&below)?)?.sub(&of(&below)?)?),
        }
    }

    /// A value that stands for the class of an ideal of K; `None` unless it is prime to the modulus.
    /// That of the trivial class is zero.
    pub(crate) fn class_of_ideal(&self, ideal: &FractionalIdeal) -> Result<Option<Vector>> {
        if !self.is_good(ideal)? {
            return Ok(None);
        }
        let logarithm = Matrix::rational([&self.logarithm(ideal)?]);
        let coordinates = self.relations.left_divide(&logarithm)?;
        Ok(Some(coordinates.fractional_part().vector(0)))
    }

    /// The same for the lattice with this basis over Z, which must have been checked to be a right
    /// ideal of the order. `None` unless it is seen to be locally principal.
    ///
    /// The index of x·O in O is the square of the norm of x. So the ideal is locally principal if
    /// the norms of some of its elements generate an ideal whose square is its own index.
    pub(crate) fn class_of(&self, ideal: &[Element]) -> Result<Option<Vector>> {
        let (basis, mut random) = (Element::matrix_of(ideal).flat(), Rng::with_seed(2));
        let index = self.order.left_divide(&basis)?.determinant()?;
        let index = index.rational_norm()?.abs();
        let mut norm = self.random_norm(&basis, &mut random)?;
        for _ in 0..4 * SAMPLES {
            if norm.norm().pow(2) == index {
                let inverse = self.good_norm(&basis, &norm, &mut random)?;
                return self.class_of_ideal(&inverse.pow(-1)?);
            }
            norm = norm.add(&self.random_norm(&basis, &mut random)?)?;
        }
        Ok(None)
    }

    /// Whether some places, in any order, are the primes of the modulus and the ramified real places.
    pub(crate) fn has_modulus(&self, places: &[Place]) -> Result<bool> {
        let real = self.field().real_places()?.into_iter();
        let real = real.filter(|place| self.real[place.index]).map(Place::Real);
        let own = Vec::from_iter(self.finite.iter().cloned().map(Place::Finite).chain(real));
        Ok(own.len() == places.len() && own.iter().all(|place| places.contains(place)))
    }

    /// Whether the two parts of a [`Witness::RayClass`](crate::Witness::RayClass) show that a right
    /// ideal, given as for [`class_of`](Self::class_of), is not principal.
    pub(crate) fn confirms_witness(
        &self,
        ideal: &[Element],
        witness: &FractionalIdeal,
        modulus: &[Place],
    ) -> Result<bool> {
        let Some(class) = self.class_of_ideal(witness)? else {
            return Ok(false);
        };
        Ok(!class.is_zero() && self.has_modulus(modulus)? && self.class_of(ideal)? == Some(class))
    }

    /// The classes of some right ideals, given as for [`class_of`](Self::class_of), if they hold
    /// each class exactly once.
    pub(crate) fn complete_set(&self, ideals: &[Vec<Element>]) -> Result<Option<Vec<Vector>>> {
        if self.count() != ideals.len().into() {
            return Ok(None);
        }
        let classes = ideals.iter().map(|ideal| self.class_of(ideal));
        let classes: Option<Vec<_>> = classes.collect::<Result<_>>()?;
        let are_distinct = |all: &Vec<_>| HashSet::<&Vector>::from_iter(all).len() == all.len();
        Ok(classes.filter(are_distinct))
    }

    /// For each class of a [complete set](Self::complete_set), the position of the one class that holds
    /// its neighbours at a prime outside the discriminant.
    pub(crate) fn neighbours(&self, classes: &[Vector], place: &FinitePlace) -> Result<Vec<usize>> {
        let step = self.class_of_ideal(&FractionalIdeal::of_place(place)?)?;
        let step = step.ok_or_else(|| fault("neighbours are sought at a bad prime"))?;
        let positions: HashMap<_, _> = classes.iter().zip(0..).collect();
        let next = |class: &Vector| {
            let sum = Matrix::rational([&class.add(&step)?]).fractional_part();
            let position = positions.get(&sum.vector(0)).copied();
            position.ok_or_else(|| fault("a class is missing"))
        };
        classes.iter().map(next).collect()
    }
}

/// For each real place, whether the reduced norm is positive definite there, by Sylvester's test.
fn definite_places(places: &Places, algebra: &Algebra) -> Result<Vec<bool>> {
    let basis = algebra.basis();
    let mut rows = Vec::new();
    for x in &basis {
        let polar = |y: &Element| {
            let norms = x.reduced_norm()?.add(&y.reduced_norm()?)?;
            x.add(y)?.reduced_norm()?.sub(&norms)
        };
        rows.push(basis.iter().map(polar).collect::<Result<Vec<_>>>()?);
    }
    let gram = Matrix::from_rows(algebra.centre(), &rows)?;
    let mut definite = vec![true; places.roots()?.count()];
    for size in 1..=4 {
        let minor = gram.select(0..size).select_rows(0..size).determinant()?;
        let signs = places.signs(&minor)?;
        confirm(signs.len() == definite.len(), "a real place is missing")?;
        for (is_definite, sign) in definite.iter_mut().zip(signs) {
            *is_definite &= sign > 0;
        }
    }
    Ok(definite)
}

/// The primes modulo which each element of the order has a double eigenvalue. At any other prime the
/// order holds the integers of an unramified quadratic algebra, whose norms are all the units.
fn inseparable_places(cx: &Context, order: &[Element]) -> Result<Vec<FinitePlace>> {
    let mut discriminants: Vec<FieldElement> = Vec::new();
    let field = order[0].algebra().centre();
    for (i, x) in order.iter().enumerate() {
        for y in [x.algebra().zero()].iter().chain(&order[..i]) {
            discriminants.push(x.add(y)?.characteristic_polynomial()?.discriminant()?);
        }
    }
    let factors = FractionalIdeal::new(field, &discriminants)?.factors(&cx.primes)?;
    Ok(factors.into_iter().map(|(place, _)| place).collect())
}
