//! The questions about quaternion orders and ideals that end in yes or no.

use super::ideal::Ideal;
use super::involution::unsupported;
use super::order::{Order, Side};
use super::{definite, genus, indefinite};
use crate::context::Context;
use crate::error::require;
use crate::solve::dispatch;
use crate::{
    Answer, Assumptions, Element, Error, FractionalIdeal, Map, Place, Polynomial, Result, Solver,
    Witness, ensure, wedderburn,
};

impl Solver {
    /// Is a right ideal g·O, or a left ideal O·g? A yes carries a checked g.
    ///
    /// ```
    /// use cycalg::arithmetic::{Order, Side};
    /// let (solver, q) = (cycalg::Solver::new(), cycalg::NumberField::rationals());
    /// let h = cycalg::QuaternionAlgebra::new(q.integer(-1), q.integer(-11))?;
    /// let order = Order::new(&h, &[h.i(), h.parse_element("(1 + j)/2")?])?;
    /// let ideal = |x| order.right_ideal(&[h.parse_element("2")?, h.parse_element(x)?]);
    /// assert!(solver.generator(&order, &ideal("1 + i")?, Side::Right)?.is_yes());
    /// assert!(!solver.generator(&order, &ideal("(1 + 2*i + j)/2")?, Side::Right)?.is_yes());
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the lattice is no ideal of the order on that side, and
    /// [`Error::Unsupported`] unless the degree is 2. Otherwise those of [any solver](Solver#errors).
    pub fn generator(&self, order: &Order, ideal: &Ideal, side: Side) -> Result<Answer<Element>> {
        order.require_ideal(ideal, side)?;
        self.ideal_isomorphism(order, ideal, side)
    }

    /// Is `target` = g·`source`, so that they are isomorphic as right ideals? For [`Side::Left`], is
    /// it `source`·g? A yes carries a checked g. Neither ideal need be invertible.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the algebras differ, and [`Error::Unsupported`] unless the degree is 2.
    /// Otherwise those of [any solver](Solver#errors).
    pub fn ideal_isomorphism(
        &self,
        source: &Ideal,
        target: &Ideal,
        side: Side,
    ) -> Result<Answer<Element>> {
        let quotient = Quotient::new(source, target, side)?;
        self.run(|cx| {
            quotient.generator(cx)?.try_map(|g| {
                let g = match side {
                    Side::Right => g,
                    Side::Left => genus::conjugate(&g)?,
                };
                let is_carried = source.multiple(&g, side)? == *target;
                ensure(is_carried, "an element does not generate its ideal")?;
                Ok(g)
            })
        })
    }

    /// [`ideal_isomorphism`](Self::ideal_isomorphism) without the search for g, where a ray class decides.
    pub(crate) fn decide_ideals(&self, quotient: &Quotient) -> Result<Answer<Assumptions>> {
        self.run(|cx| {
            if let Some(witness) = quotient.obstruction(cx)? {
                return Ok(Answer::because(witness, cx.assumptions()?));
            }
            match quotient.order.is_totally_definite()? {
                true => definite::generator(cx, &quotient.ideal)?
                    .try_map(|_| Ok(Assumptions::default())),
                false => indefinite::decide(cx, &quotient.order, &quotient.ideal),
            }
        })
    }

    /// Does an isomorphism of the algebras over K carry one order onto the other? A yes carries one.
    ///
    /// ```
    /// use cycalg::arithmetic::Order;
    /// let (solver, q) = (cycalg::Solver::new(), cycalg::NumberField::rationals());
    /// let h = cycalg::QuaternionAlgebra::new(q.integer(-1), q.integer(-11))?;
    /// let order = Order::new(&h, &[h.i(), h.parse_element("(1 + j)/2")?])?;
    /// let other = order.conjugated_by(&h.parse_element("5 + 7*i + k")?)?;
    /// assert!(solver.order_isomorphism(&order, &other)?.is_yes());
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the centres differ, and [`Error::Unsupported`] if the algebras are isomorphic but their
    /// degree is not 2. Otherwise those of [any solver](Solver#errors).
    pub fn order_isomorphism(&self, source: &Order, target: &Order) -> Result<Answer<Map>> {
        source.algebra().require_same_centre(target.algebra())?;
        self.run(|cx| {
            isomorphism(cx, source, target)?.try_map(|map| {
                let is_carried = source.mapped(&map)?.flat() == target.flat();
                ensure(is_carried, "a map does not carry an order onto the other")?;
                Ok(map)
            })
        })
    }

    /// Has an irreducible polynomial a root x in the order? With `optimal`, the order must meet K(x)
    /// in O_K\[x\] alone. A yes carries a checked root.
    ///
    /// ```
    /// use cycalg::arithmetic::Order;
    /// let (solver, q) = (cycalg::Solver::new(), cycalg::NumberField::rationals());
    /// let h = cycalg::QuaternionAlgebra::new(q.integer(-1), q.integer(-11))?;
    /// let order = Order::new(&h, &[h.i(), h.parse_element("(1 + j)/2")?])?;
    /// let f = cycalg::Polynomial::new(&q, &[q.integer(4), q.zero(), q.one()])?;
    /// assert!(solver.embed_in_order(&order, &f, false)?.is_yes());
    /// assert!(!solver.embed_in_order(&order, &f, true)?.is_yes());
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial is constant, reducible, or not over the centre, and [`Error::Unsupported`]
    /// if the algebra has a root but its degree is not 2. Otherwise those of [any solver](Solver#errors).
    pub fn embed_in_order(
        &self,
        order: &Order,
        polynomial: &Polynomial,
        optimal: bool,
    ) -> Result<Answer<Element>> {
        let field = wedderburn::field_of(order.algebra(), polynomial)?;
        let f = (field.polynomial()).ok_or_else(|| Error::internal("a root has no polynomial"))?;
        self.run(|cx| {
            root(cx, order, f, optimal)?.try_map(|x| {
                let serves = x.substitute_in(f)?.is_zero()
                    && order.contains(&x)?
                    && (!optimal || order.meets_optimally(&x)?);
                ensure(serves, "a root does not lie in the order")?;
                Ok(x)
            })
        })
    }
}

/// The question whether J = g·I, as the question whether the right ideal {x : x·I ⊂ J} of the left
/// order of I is principal. Left ideals are conjugated first.
pub(crate) struct Quotient {
    pub(crate) order: Order,
    pub(crate) ideal: Ideal,
    pub(crate) pair: [Ideal; 2],
}

impl Quotient {
    pub(crate) fn new(source: &Ideal, target: &Ideal, side: Side) -> Result<Self> {
        source.same_algebra(target)?;
        source.require_quaternions("the search for a generator of an ideal")?;
        let [source, target] = match side {
            Side::Right => [source.clone(), target.clone()],
            Side::Left => [source.conjugate()?, target.conjugate()?],
        };
        Ok(Self {
            order: source.left_order()?,
            ideal: target.left_quotient(&source)?,
            pair: [source, target],
        })
    }

    /// Why there is no g even locally. The quotient must take I onto J, and be locally principal.
    fn obstruction(&self, cx: &Context) -> Result<Option<Witness>> {
        let [source, target] = &self.pair;
        let mut defect = self.order.defect(&self.ideal)?;
        if defect.is_one() {
            defect = target.index(&self.ideal.mul(source)?)?;
        }
        if !defect.is_one() && source.right_order()? != target.right_order()? {
            // Against the order itself, a prime says more.
            let is_order = *source == *self.order;
            if !is_order || !cx.primes.is_easy(&defect.diagonal()[0].to_integer())? {
                return Ok(Some(Witness::OtherOrder {}));
            }
        }
        Ok(some_prime(cx, &defect)?.map(|place| Witness::LocalIdeal { place }))
    }

    fn generator(&self, cx: &Context) -> Result<Answer<Element>> {
        if let Some(witness) = self.obstruction(cx)? {
            return Ok(Answer::because(witness, cx.assumptions()?));
        }
        match self.order.is_totally_definite()? {
            true => definite::generator(cx, &self.ideal),
            false => indefinite::generator(cx, &self.order, &self.ideal),
        }
    }
}

/// The first prime of a fractional ideal.
fn some_prime(cx: &Context, ideal: &FractionalIdeal) -> Result<Option<Place>> {
    let first = ideal.factors(&cx.primes)?.into_iter().next();
    Ok(first.map(|(place, _)| Place::Finite(place)))
}

fn isomorphism(cx: &Context, source: &Order, target: &Order) -> Result<Answer<Map>> {
    let algebras = [source.algebra(), target.algebra()];
    if algebras.map(|x| x.degree()) != [2, 2] {
        return dispatch::decide(cx, algebras[0], algebras[1])?
            .try_map(|_| Err(unsupported(algebras[0], "the isomorphism of orders")));
    } else if !source.is_totally_definite()? || !target.is_totally_definite()? {
        let map = match dispatch::isomorphism(cx, algebras[0], algebras[1])? {
            Answer::Yes(map) => map,
            no => return Ok(no),
        };
        let conjugator = genus::conjugator(cx, &source.mapped(&map)?, target)?;
        return conjugator.try_map(|g| map.then(&Map::inner(&g)?));
    }
    if let Some(map) = definite::isomorphism(cx, source, target)? {
        return Ok(Answer::Yes(map));
    }
    let ratio = source.discriminant()?.div(&target.discriminant()?)?;
    let norm = ratio.norm();
    if cx.primes.is_easy(&(norm.numer() * norm.denom()))?
        && let Some(place) = some_prime(cx, &ratio)?
    {
        return Ok(Answer::because(
            Witness::LocalOrders { place },
            cx.assumptions()?,
        ));
    }
    Ok(Answer::because(
        Witness::Exhausted {},
        Assumptions::default(),
    ))
}

fn root(cx: &Context, order: &Order, f: &Polynomial, optimal: bool) -> Result<Answer<Element>> {
    let (algebra, field) = (order.algebra(), order.field());
    let local = |place| {
        Ok(Answer::because(
            Witness::LocalRoot { place },
            cx.assumptions()?,
        ))
    };
    let denominator = FractionalIdeal::new(field, f.coefficients())?;
    if let Some(place) = some_prime(cx, &denominator)? {
        return local(place);
    } else if f.degree() == 1 {
        return algebra.scalar(&f.coefficient(0).neg()).map(Answer::Yes);
    } else if (f.degree(), algebra.degree()) != (2, 2) {
        return wedderburn::quiet_verdict(cx, algebra, f)?
            .try_map(|_| Err(unsupported(algebra, "the search for a root in an order")));
    } else if !order.is_totally_definite()? {
        return match wedderburn::quiet_verdict(cx, algebra, f)? {
            Answer::Yes(_) => genus::root(cx, order, f, optimal),
            Answer::No(why) => Ok(Answer::No(why)),
        };
    }
    if f.discriminant()?.signs()?.contains(&1) {
        return wedderburn::quiet_verdict(cx, algebra, f)?
            .try_map(|_| Err(Error::internal("a definite algebra has a real subfield")));
    }
    let size = order.reduced_discriminant()?.norm().to_integer();
    if cx.primes.is_easy(&size)?
        && let Some(place) = genus::local_obstruction(cx, order, f, optimal)?
    {
        return local(Place::Finite(place));
    }
    Ok(match definite::root(cx, order, f, optimal)? {
        Some(x) => Answer::Yes(x),
        None => Answer::because(Witness::Exhausted {}, cx.assumptions()?),
    })
}

impl Order {
    pub(crate) fn require_ideal(&self, ideal: &Ideal, side: Side) -> Result<()> {
        let (product, name) = match side {
            Side::Right => (ideal.mul(self)?, "right"),
            Side::Left => (self.mul(ideal)?, "left"),
        };
        require(product == *ideal, || {
            format!("the lattice is no {name} ideal of the order")
        })
    }
}
