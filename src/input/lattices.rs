//! What the sections `[order]` and `[ideal]` mean.

use super::Input;
use super::read::{Description, Generators, Written};
use crate::arithmetic::{Ambient, Ideal, Order, Side};
use crate::context::Context;
use crate::{Algebra, AnyAlgebra, Element, FieldElement, Result, Solver};

/// An algebra in which written elements have values.
pub(crate) trait Readable: Ambient {
    fn read(&self, written: &Written) -> Result<Self::Element>;
}

impl Readable for Algebra {
    fn read(&self, written: &Written) -> Result<Element> {
        written.element(self)
    }
}

impl Readable for AnyAlgebra {
    fn read(&self, written: &Written) -> Result<Vec<FieldElement>> {
        Ok(self.coordinates(&written.flat(self)?))
    }
}

/// An algebra over a number field that has orders.
pub(crate) enum Host {
    Simple(Algebra),
    /// It is not central simple.
    Semisimple(AnyAlgebra),
}

impl Host {
    pub(crate) fn into_any(self) -> Result<AnyAlgebra> {
        match self {
            Self::Simple(algebra) => AnyAlgebra::of(&algebra),
            Self::Semisimple(algebra) => Ok(algebra),
        }
    }
}

impl Generators {
    fn values<A: Readable>(&self, algebra: &A) -> Result<Vec<A::Element>> {
        self.elements.iter().map(|x| algebra.read(x)).collect()
    }
}

impl Description {
    /// The algebra, for a question about its orders.
    pub(crate) fn host(&self, cx: &Context) -> Result<Host> {
        let ground = self.ground()?;
        let host = match self.algebra_over(&ground) {
            Ok(simple) => Host::Simple(simple),
            // Any other fault than a centre or a radical is found again.
            Err(error) if error.is_bad_input() && !error.is_too_large() => {
                Host::Semisimple(self.any_algebra_over(&ground)?)
            }
            Err(error) => return Err(error),
        };
        ground.field.require_integers(&cx.primes)?;
        if let Host::Semisimple(algebra) = &host {
            self.header.blame(algebra.require_semisimple())?;
        }
        Ok(host)
    }

    /// Refuses a program that makes an order, for a question whose answer could depend on it.
    pub(crate) fn require_lattices_read(&self) -> Result<()> {
        self.unread_lattice.as_ref().map_or(Ok(()), |place| place.refuse(
            "this program makes an order or an ideal, on which the answer could depend, but those are not read from programs: write it in an `[order]` or `[ideal]` section, or end the program with the algebra to ask about that alone",
        ))
    }

    pub(crate) fn has_ideal(&self) -> bool {
        (self.lattices.as_ref()).is_some_and(|own| own.ideal.is_some())
    }

    /// The `[order]`, if there is one. `algebra` must be the algebra of this input.
    pub(crate) fn order<A: Readable>(&self, cx: &Context, algebra: &A) -> Result<Option<Order<A>>> {
        let Some(keys) = self.lattices.as_ref().map(|own| &own.order) else {
            return Ok(None);
        };
        (keys.header).blame(algebra.scalars().require_integers(&cx.primes))?;
        let order = Order::generated(cx, algebra, &keys.values(algebra)?);
        keys.place.blame(order).map(Some)
    }

    /// The `[ideal]` and its side, if there is one. `order` must be the order of this input.
    pub(crate) fn ideal<A: Readable>(&self, order: &Order<A>) -> Result<Option<(Ideal<A>, Side)>> {
        let Some(keys) = self.lattices.as_ref().and_then(|own| own.ideal.as_ref()) else {
            return Ok(None);
        };
        let generators = keys.generators.values(order.algebra())?;
        let ideal = match keys.side {
            Side::Left => order.left_ideal(&generators),
            Side::Right => order.right_ideal(&generators),
        };
        Ok(Some((keys.generators.place.blame(ideal)?, keys.side)))
    }
}

impl Input {
    /// The order of the section `[order]`, in a central simple algebra; `None` if there is none.
    ///
    /// ```
    /// let file = "[quaternion]\na = -1\nb = -11\n[order]\ngenerators = ['i', '(1 + j)/2']";
    /// let order = cycalg::format::Input::from_reader("o.toml", file.as_bytes())?.order()?;
    /// assert_eq!(order.unwrap().reduced_discriminant()?.to_string(), "(11)");
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`algebra`](Self::algebra), and if the generators lie in no order or do not reach
    /// full rank. A pasted program that makes an order is an error too, since that is not read.
    pub fn order(&self) -> Result<Option<Order>> {
        self.0.require_lattices_read()?;
        self.0.order(&Solver::new().context(), &self.algebra()?)
    }

    /// The ideal of the section `[ideal]`, with the side on which the order acts on it; `None` if
    /// there is none.
    ///
    /// # Errors
    ///
    /// As for [`order`](Self::order), and if the ideal is zero or does not reach full rank.
    pub fn ideal(&self) -> Result<Option<(Ideal, Side)>> {
        self.order()?.map_or(Ok(None), |own| self.0.ideal(&own))
    }

    /// As [`order`](Self::order), in any semisimple algebra.
    ///
    /// # Errors
    ///
    /// As for [`order`](Self::order), and if the algebra is not semisimple.
    pub fn any_order(&self) -> Result<Option<Order<AnyAlgebra>>> {
        self.0.require_lattices_read()?;
        self.0.order(&Solver::new().context(), &self.any_algebra()?)
    }

    /// As [`ideal`](Self::ideal), in any semisimple algebra.
    ///
    /// # Errors
    ///
    /// As for [`ideal`](Self::ideal), and if the algebra is not semisimple.
    pub fn any_ideal(&self) -> Result<Option<(Ideal<AnyAlgebra>, Side)>> {
        self.any_order()?.map_or(Ok(None), |own| self.0.ideal(&own))
    }
}
