//! A maximal order with its discriminant. `docs/applications/orders.md` has the mathematics.

use num_bigint::BigInt;

use crate::arithmetic::{self, Ideal, Rings};
use crate::context::Context;
use crate::error::ensure;
use crate::field::Kind;
use crate::order::{self, Order};
use crate::{
    Algebra, AnyAlgebra, Assumptions, Element, Error, FieldElement, FinitePlace, Invariant, Matrix,
    Place, Result, Solver, local, search,
};

/// A maximal order of a central simple algebra over a number field.
///
/// It has been checked to be a ring that contains the integers of the centre, with the discriminant
/// that the Hasse invariants give a maximal order.
#[derive(Clone, Debug)]
pub struct MaximalOrder {
    pub(crate) order: Order,
    basis: Vec<Element>,
    determinant: BigInt,
    pub(crate) discriminant: Vec<(FinitePlace, usize)>,
    assumptions: Assumptions,
}

impl Solver {
    /// A maximal order that contains the given elements, which may be none.
    ///
    /// ```
    /// let q = cycalg::NumberField::rationals();
    /// let h = cycalg::QuaternionAlgebra::new(q.integer(-1), q.integer(-11))?;
    /// let cube_root = h.parse_element("(-2 + i + j)/4")?;
    /// let order = cycalg::Solver::new().maximal_order(&h, &[cube_root.clone()])?;
    /// assert_eq!(order.discriminant_norm(), 11.into());
    /// assert!(order.coordinates(&cube_root)?.is_some());
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the centre is finite, or the elements are of another algebra or lie in
    /// no order together.
    pub fn maximal_order(&self, algebra: &Algebra, elements: &[Element]) -> Result<MaximalOrder> {
        require_number_field(algebra)?;
        for x in elements {
            x.require_in(algebra)?;
        }
        let cx = self.context();
        let words = order::spanning_words(&cx, algebra, elements)?;
        MaximalOrder::find(&cx, algebra, &words).map_err(Error::blame_solver)
    }

    /// The same in any semisimple algebra. To enlarge an order, give its basis as the elements.
    ///
    /// ```
    /// use cycalg::{AnyAlgebra, NumberField, Solver, arithmetic::Order};
    /// let q = NumberField::rationals();
    /// // The group ring of the cyclic group of order 3.
    /// let entries = (0..9).map(|t| ([t / 3, t % 3, (t / 3 + t) % 3], q.one()));
    /// let a = AnyAlgebra::from_entries(&q, 3, entries)?;
    /// let ring = Order::in_semisimple(&a, &a.generators())?;
    /// let maximal = Solver::new().maximal_order_in_semisimple(&a, &ring.basis())?;
    /// assert_eq!(maximal.index(&ring)?.to_string(), "(3)");
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`maximal_order`](Self::maximal_order), and if the algebra is not semisimple.
    pub fn maximal_order_in_semisimple(
        &self,
        algebra: &AnyAlgebra,
        elements: &[Vec<FieldElement>],
    ) -> Result<arithmetic::Order<AnyAlgebra>> {
        let cx = self.context();
        algebra.field().require_integers(&cx.primes)?;
        algebra.require_semisimple()?;
        let words = algebra.words(&cx, &arithmetic::columns(algebra, elements)?)?;
        in_each_factor(&cx, algebra, &words)
    }
}

/// The product of maximal orders of the simple factors, around the ring that some flat columns span.
pub(crate) fn in_each_factor(
    cx: &Context,
    algebra: &AnyAlgebra,
    words: &Matrix,
) -> Result<arithmetic::Order<AnyAlgebra>> {
    let find = || {
        let mut parts = Vec::new();
        for part in algebra.components()? {
            let own = MaximalOrder::find(cx, &part.simple, &part.project(words)?)?;
            parts.push(part.include(own.basis())?);
        }
        let lattice = Ideal::of_columns(algebra, &Matrix::beside(&parts))?;
        ensure(lattice.holds(words)?, "an order lacks an element")?;
        lattice.try_into()
    };
    find().map_err(Error::blame_solver)
}

fn require_number_field(algebra: &Algebra) -> Result<()> {
    match algebra.centre().kind() {
        Kind::Finite => Err(Error::Invalid(format!(
            "orders belong to algebras over number fields, and the centre is {}",
            algebra.centre()
        ))),
        Kind::Number => Ok(()),
    }
}

/// The power of a prime in the reduced discriminant, in degree n.
pub(crate) fn discriminant_exponent(n: usize, invariant: Invariant) -> usize {
    n - n / *invariant.denom() as usize
}

pub(crate) fn discriminant_norm(powers: &[(FinitePlace, usize)]) -> BigInt {
    let norm = |(place, k): &(FinitePlace, usize)| place.norm().pow(*k as u32);
    powers.iter().map(norm).product()
}

impl MaximalOrder {
    /// One that contains some [`order::spanning_words`].
    pub(crate) fn find(cx: &Context, algebra: &Algebra, words: &[Element]) -> Result<Self> {
        let basis = search::basis_containing(cx, algebra, words)?;
        let mut discriminant = Vec::new();
        for (place, invariant) in local::invariants(cx, algebra)?.ramified() {
            if let Place::Finite(place) = place {
                let exponent = discriminant_exponent(algebra.degree(), *invariant);
                discriminant.push((place.clone(), exponent));
            }
        }
        cx.step("checking the order", algebra.centre())?;
        let order = Order::checked(cx, algebra, &basis)?;
        let found = Self {
            determinant: order.determinant(cx)?,
            order,
            basis,
            discriminant,
            assumptions: cx.assumptions()?,
        };
        let least = found.discriminant_norm().pow(algebra.degree() as u32);
        ensure(found.order.discriminant == least, "an order is not maximal")?;
        ensure(found.order.contains(words)?, "an order lacks an element")?;
        Ok(found)
    }

    /// The same order, as a value with ideals and arithmetic.
    ///
    /// # Errors
    ///
    /// Only if PARI fails.
    pub fn order(&self) -> Result<arithmetic::Order> {
        Ideal::beside(&self.order, self.order.basis()).map(arithmetic::Order::trusted)
    }

    /// A basis over Z: one of the integers of the centre, starting with 1, and then elements that
    /// are LLL-reduced modulo the centre.
    pub fn basis(&self) -> &[Element] {
        &self.basis
    }

    /// The reduced discriminant, as powers of primes of the centre. In degree n, a prime of local
    /// index m has the exponent n − n/m.
    pub fn discriminant(&self) -> &[(FinitePlace, usize)] {
        &self.discriminant
    }

    /// The norm of the reduced discriminant. For a quaternion algebra over Q it is the product of
    /// the ramified primes.
    pub fn discriminant_norm(&self) -> BigInt {
        discriminant_norm(&self.discriminant)
    }

    /// The absolute value of det Tr(bᵢ·bⱼ), for the basis b and the reduced trace down to Q.
    pub fn determinant(&self) -> &BigInt {
        &self.determinant
    }

    /// The coordinates of an element on [`basis`](Self::basis); `None` if it is not in the order.
    ///
    /// # Errors
    ///
    /// If the element is of another algebra.
    pub fn coordinates(&self, x: &Element) -> Result<Option<Vec<BigInt>>> {
        self.order.coordinates(x)
    }

    /// What its maximality rests on. That is never GRH.
    pub fn assumptions(&self) -> Assumptions {
        self.assumptions
    }
}
