//! Roots of quadratic polynomials in quaternion orders.

use super::completion::Completion;
use super::link::{Link, bad_primes, bad_primes_with};
use super::span::{conjugate, norms, pure};
use super::types::{Types, known};
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::indefinite::Class;
use crate::arithmetic::kind::eigenvalue;
use crate::arithmetic::order::Order;
use crate::context::{Answer, Context, Witness};
use crate::{
    Element, Error, FieldElement, FinitePlace, FractionalIdeal, Place, Polynomial, Result, ensure,
    search, wedderburn,
};

/// A root is not shortened if its square is longer than its discriminant by at most so many bits.
const SMALL_BITS: u64 = 8;
/// So many conjugates are tried to shorten a root.
const CONJUGATES: usize = 2048;

/// A prime at which a quaternion order, definite or not, has no root of an irreducible monic integral
/// quadratic polynomial, or with `optimal` none that generates its own intersection with the order.
pub(crate) fn local_obstruction(
    cx: &Context,
    order: &Order,
    f: &Polynomial,
    optimal: bool,
) -> Result<Option<FinitePlace>> {
    let discriminant = f.discriminant()?;
    for place in bad_primes(cx, order)? {
        if !Completion::new(cx, &place)?.has_root(order, &discriminant, optimal)? {
            return Ok(Some(place));
        }
    }
    Ok(None)
}

/// A checked root of such a polynomial in an order that is not totally definite. With `optimal`,
/// K(x) meets the order in O_K\[x\].
pub(crate) fn root(
    cx: &Context,
    order: &Order,
    f: &Polynomial,
    optimal: bool,
) -> Result<Answer<Element>> {
    if let Some(place) = local_obstruction(cx, order, f, optimal)? {
        let place = Place::Finite(place);
        return Ok(Answer::because(
            Witness::LocalRoot { place },
            cx.assumptions()?,
        ));
    }
    let x = match wedderburn::quiet_root(cx, order.algebra(), f)? {
        Answer::Yes(x) => x,
        no => return Ok(no),
    };
    let question = Question {
        cx,
        order,
        discriminant: f.discriminant()?,
        optimal,
        x,
    };
    question.solve()?.try_map(|y| {
        let y = question.shortened(y)?;
        let is_root = y.substitute_in(f)?.is_zero() && question.accepts(&y)?;
        ensure(is_root, "a conjugate of a root does not lie in the order")?;
        Ok(y)
    })
}

/// A root x in the algebra, and a locally principal right ideal of any order whose left order holds
/// x optimally, or without `optimal` at each prime that allows it. `None` if there is none.
pub(crate) fn holding_ideal(
    cx: &Context,
    order: &Order,
    f: &Polynomial,
    optimal: bool,
) -> Result<Option<(Element, Ideal)>> {
    let Answer::Yes(x) = wedderburn::quiet_root(cx, order.algebra(), f)? else {
        return Ok(None);
    };
    let mut link = Link::new(order, order.right_ideal(&[x.algebra().one(), x.clone()])?);
    for place in bad_primes_with(cx, order, &f.discriminant()?)? {
        let at = Completion::new(cx, &place)?;
        let found = match at.root(order, &x, true, None)? {
            None if !optimal => at.root(order, &x, false, None)?,
            found => found,
        };
        let Some(generator) = found else {
            return Ok(None);
        };
        link.set(cx, &place, generator)?;
    }
    Ok(Some((x, link.ideal)))
}

/// Is a conjugate of x in the order?
struct Question<'a> {
    cx: &'a Context<'a>,
    order: &'a Order,
    x: Element,
    discriminant: FieldElement,
    optimal: bool,
}

impl Question<'_> {
    /// The primes of the order's discriminant, and those that can divide the conductor of O_K\[x\].
    fn special_primes(&self) -> Result<Vec<FinitePlace>> {
        bad_primes_with(self.cx, self.order, &self.discriminant)
    }

    /// Whether a conjugate of x is an answer.
    fn accepts(&self, y: &Element) -> Result<bool> {
        if !self.order.contains(y)? {
            return Ok(false);
        }
        for place in self
            .optimal
            .then(|| self.special_primes())
            .transpose()?
            .iter()
            .flatten()
        {
            if !Completion::new(self.cx, place)?.is_optimal(self.order, y)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A smaller answer than y, if a conjugate by one of a few short elements is one.
    fn shortened(&self, y: Element) -> Result<Element> {
        let (cx, field) = (self.cx, self.order.field());
        if !cx.reduces_over(field) || 2 * y.height() <= self.discriminant.height() + SMALL_BITS {
            return Ok(y);
        }
        let (mut best, mut left) = (y.clone(), CONJUGATES);
        for g in search::shortening_elements(cx, &self.order.basis(), &pure(&y)?)? {
            cx.step("shortening a root", field)?;
            let (g, Some(rest)) = (g?, left.checked_sub(1)) else {
                break;
            };
            left = rest;
            let other = conjugate(&g)?;
            let norm = g.mul(&other)?.to_scalar()?.filter(|norm| !norm.is_zero());
            if let Some(norm) = norm {
                let next = g.mul(&y)?.mul(&other)?.scale(&norm.inverse()?)?;
                if next.flat().bits() < best.flat().bits() && self.accepts(&next)? {
                    (best, left) = (next, left.min(CONJUGATES / 8));
                }
            }
        }
        Ok(best)
    }

    /// An ideal whose left order holds x in the way that is asked for.
    fn link(&self, places: &[FinitePlace]) -> Result<Link<'_>> {
        let generators = [self.x.algebra().one(), self.x.clone()];
        let mut link = Link::new(self.order, self.order.right_ideal(&generators)?);
        for place in places {
            let at = Completion::new(self.cx, place)?;
            let a = at.root(self.order, &self.x, self.optimal, None)?;
            link.set(self.cx, place, known(a)?)?;
        }
        Ok(link)
    }

    fn solve(&self) -> Result<Answer<Element>> {
        if self.accepts(&self.x)? {
            return Ok(Answer::Yes(self.x.clone()));
        }
        let (cx, types) = (self.cx, Types::of(self.cx, self.order)?);
        let mut link = match self.optimal {
            true => self.link(&self.special_primes()?)?,
            false => self.link(types.bad_primes())?,
        };
        let class = |link: &Link| types.group.class_of(cx, &link.ideal);
        if types.express(&[], &class(&link)?)?.is_none() {
            let is_selective = self.is_selective()?;
            let (places, classes) = self.split_primes(&types, is_selective)?;
            if is_selective {
                link = self.link(&self.special_primes()?)?;
                if types.express(&classes, &class(&link)?)?.is_none() && !self.cross(&mut link)? {
                    return types.no(cx, &classes, &class(&link)?);
                }
            }
            for i in known(types.express(&classes, &class(&link)?)?)? {
                self.multiply(&mut link, &places[i])?;
            }
        }
        let g = types.conjugator(cx, link)?;
        Ok(Answer::Yes(g.inverse()?.mul(&self.x)?.mul(&g)?))
    }

    /// Whether the character of K(x) is one of the group of types. If not, the norms of the ideals
    /// of K(x) have every type, and otherwise half of them.
    fn is_selective(&self) -> Result<bool> {
        let (ramified, d) = (self.order.ramified_real_places()?, &self.discriminant);
        if d.negative_places()?.len() > ramified.len() {
            return Ok(false);
        }
        for place in self.special_primes()? {
            let at = Completion::new(self.cx, &place)?;
            if (at.are_not_norms(d, &norms(&at.normalizer(self.order)?)?)?).contains(&true) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Small primes that split in K(x) and generate the types of its norms, and their classes.
    fn split_primes(
        &self,
        types: &Types,
        is_selective: bool,
    ) -> Result<(Vec<FinitePlace>, Vec<Class>)> {
        let avoided = self.special_primes()?;
        let mut candidates = types.group.good_primes(self.cx, &avoided);
        let (mut places, mut classes) = (Vec::new(), Vec::new());
        while types.index(&classes)? > (1 + u8::from(is_selective)).into() {
            let none =
                || Error::Inconclusive("too few small primes split in the root's field".into());
            let (place, class) = candidates.next().ok_or_else(none)??;
            if eigenvalue(&self.x, &place)?.is_some() && types.express(&classes, &class)?.is_none()
            {
                places.push(place);
                classes.push(class);
            }
        }
        Ok((places, classes))
    }

    /// Moves the ideal to the other half of the types by a change at one prime, if that is possible.
    fn cross(&self, link: &mut Link) -> Result<bool> {
        for place in self.special_primes()? {
            let (at, own) = (
                Completion::new(self.cx, &place)?,
                known(link.generator(&place))?,
            );
            if let Some(other) = at.root(self.order, &self.x, self.optimal, Some(own))? {
                return link.set(self.cx, &place, other).map(|()| true);
            }
        }
        Ok(false)
    }

    /// Multiplies the ideal from the left by a prime of K(x) above a split prime.
    fn multiply(&self, link: &mut Link, place: &FinitePlace) -> Result<()> {
        let (prime, root) = (
            FractionalIdeal::of_place(place)?,
            known(eigenvalue(&self.x, place)?)?,
        );
        link.ideal = link.ideal.times_prime_above(&prime, &self.x, &root)?;
        Ok(())
    }
}
