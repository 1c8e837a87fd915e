//! The types of orders in a genus that is not totally definite.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use num_integer::Integer;
use num_traits::One;

use super::completion::Completion;
use super::link::{Link, bad_primes, reduced};
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::indefinite::{self, Class, ClassGroup};
use crate::arithmetic::order::Order;
use crate::context::{Answer, Context, Witness};
use crate::{BigInt, Element, Error, FinitePlace, FractionalIdeal, Place, Result};

/// Eichler's class group of an order, modulo the classes of two-sided ideals. By strong approximation,
/// its elements are the conjugacy classes of the orders that are locally conjugate to this one.
pub(crate) struct Types {
    pub(super) group: Arc<ClassGroup>,
    bad: Vec<FinitePlace>,
    /// The bad primes and the ramified real places.
    modulus: Vec<Place>,
    /// Primes outside the discriminant that generate the class group.
    primes: Vec<(FinitePlace, Class)>,
    /// Elements of the local normalizers.
    normalizers: Vec<(FinitePlace, Element)>,
    /// The classes of those, and then the squares of the classes of the primes.
    relations: Vec<Class>,
}

impl Types {
    /// The group of an order, which is computed once for each question.
    pub(crate) fn of(cx: &Context, order: &Order) -> Result<Arc<Self>> {
        cx.once(order.clone(), || Self::compute(cx, order).map(Arc::new))
    }

    fn compute(cx: &Context, order: &Order) -> Result<Self> {
        let (group, bad) = (ClassGroup::of(cx, order)?, bad_primes(cx, order)?);
        let primes = group.generators(cx, &bad)?;
        let mut relations: Vec<_> = primes.iter().map(|x| group.pow(&x.1, 2)).collect();
        let (mut normalizers, mut index) = (Vec::new(), group.index(&relations)?);
        for place in &bad {
            if index.is_one() {
                break;
            }
            for n in Completion::new(cx, place)?.normalizer(order)? {
                relations.insert(0, group.class_of_idele(cx, place, &n.reduced_norm()?)?);
                let before = std::mem::replace(&mut index, group.index(&relations)?);
                match index == before {
                    true => drop(relations.remove(0)),
                    false => normalizers.insert(0, (place.clone(), n)),
                }
            }
        }
        let real = order.ramified_real_places()?.into_iter().map(Place::Real);
        Ok(Self {
            modulus: bad.iter().cloned().map(Place::Finite).chain(real).collect(),
            group,
            bad,
            primes,
            normalizers,
            relations,
        })
    }

    /// The order of the quotient by some further classes.
    pub(super) fn index(&self, others: &[Class]) -> Result<BigInt> {
        self.group.index(&[others, &self.relations].concat())
    }

    /// For each of some classes and then each normalizer, whether it occurs in a product of the
    /// given type; `None` if there is no such product.
    fn parities(&self, others: &[Class], class: &Class) -> Result<Option<Vec<bool>>> {
        let found = self
            .group
            .express(&[others, &self.relations].concat(), class)?;
        Ok(found.map(|exponents| exponents.iter().map(Integer::is_odd).collect()))
    }

    /// Those among some classes whose product has the given type; `None` if there are none.
    pub(super) fn express(&self, others: &[Class], class: &Class) -> Result<Option<Vec<usize>>> {
        let odd = |parities: Vec<bool>| (0..others.len()).filter(|&i| parities[i]).collect();
        Ok(self.parities(others, class)?.map(odd))
    }

    /// Primes that are a basis over F₂ of the quotient by some further classes, and then their
    /// classes, followed by the further ones.
    fn basis(&self, others: &[Class]) -> Result<(Vec<&FinitePlace>, Vec<Class>)> {
        let (mut places, mut classes) = (Vec::new(), others.to_vec());
        for (place, class) in &self.primes {
            if self.express(&classes, class)?.is_none() {
                classes.insert(places.len(), class.clone());
                places.push(place);
            }
        }
        Ok((places, classes))
    }

    /// For each of some locally principal right ideals, the type of its left order. The types are
    /// numbered from 0 as they appear.
    pub(crate) fn of_ideals(&self, cx: &Context, ideals: &[Ideal]) -> Result<Vec<usize>> {
        let ((_, basis), mut all) = (self.basis(&[])?, Vec::new());
        for ideal in ideals {
            cx.step("the type of a class", ideal.field())?;
            all.push(match basis.is_empty() {
                true => Vec::new(),
                false => known(self.express(&basis, &self.group.class_of(cx, ideal)?)?)?,
            });
        }
        Ok(numbered(all))
    }

    /// The no for a class that is not trivial in the quotient by some further classes.
    pub(super) fn no<T>(&self, cx: &Context, others: &[Class], class: &Class) -> Result<Answer<T>> {
        let (places, classes) = self.basis(others)?;
        let chosen = known(self.express(&classes, class)?)?;
        let mut primes = chosen.iter().filter_map(|&i| places.get(i));
        let first = FractionalIdeal::of_place(known(primes.next())?)?;
        let witness = Witness::RayClass {
            ideal: primes.try_fold(first, |x, place| x.mul(&FractionalIdeal::of_place(place)?))?,
            modulus: self.modulus.clone(),
        };
        Ok(Answer::because(witness, self.group.assumptions(cx)?))
    }

    pub(super) fn bad_primes(&self) -> &[FinitePlace] {
        &self.bad
    }

    /// A g for which g·O·g⁻¹ is the left order of an ideal of the trivial type. The link must have
    /// its generators at the primes of the discriminant.
    pub(super) fn conjugator(&self, cx: &Context, mut link: Link) -> Result<Element> {
        let parities = known(self.parities(&[], &self.group.class_of(cx, &link.ideal)?)?)?;
        for ((place, n), _) in self.normalizers.iter().zip(parities).filter(|x| x.1) {
            link.set(cx, place, known(link.generator(place))?.mul(n)?)?;
        }
        let squares = &self.relations[self.normalizers.len()..];
        let wanted = self.group.pow(&self.group.class_of(cx, &link.ideal)?, -1);
        let root = self.product(
            cx,
            &link.ideal,
            &known(self.group.express(squares, &wanted)?)?,
        )?;
        known(indefinite::generator(cx, link.order, &link.ideal.scale(&root)?)?.yes())
    }

    /// A small ideal in the ordinary ideal class of a product of powers of the primes.
    fn product(&self, cx: &Context, like: &Ideal, exponents: &[BigInt]) -> Result<FractionalIdeal> {
        let mut product = FractionalIdeal::whole(like.field())?;
        for bit in (0..exponents.iter().map(BigInt::bits).max().unwrap_or(0)).rev() {
            product = product.pow(2)?;
            for ((place, _), _) in self.primes.iter().zip(exponents).filter(|x| x.1.bit(bit)) {
                product = product.mul(&FractionalIdeal::of_place(place)?)?;
            }
            product = reduced(cx, &product)?.1.pow(-1)?;
        }
        Ok(product)
    }
}

/// A number for each of some values, from 0 as they appear. Equal values have one number.
pub(crate) fn numbered<T: Eq + Hash>(values: Vec<T>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    let number = |value| {
        let next = numbers.len();
        *numbers.entry(value).or_insert(next)
    };
    values.into_iter().map(number).collect()
}

/// A value that the theory says exists.
pub(super) fn known<T>(value: Option<T>) -> Result<T> {
    value.ok_or_else(|| Error::internal("the group of types contradicts itself"))
}
