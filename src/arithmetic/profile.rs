//! How far an order is from a maximal one, and what it is at each prime.

use std::fmt;

use super::ambient::Ambient;
use super::ideal::Ideal;
use super::kind::Residue;
use super::order::Order;
use crate::algebra::Component;
use crate::associative::{AssociativeAlgebra, StructureConstants};
use crate::context::Context;
use crate::linear::modp::Prime;
use crate::{Assumptions, BigInt, Field, FinitePlace, FractionalIdeal, Matrix, Result, Solver};

/// The narrowest class of orders to which an order belongs at one prime.
///
/// The classes from `Eichler` to `NotGorenstein` are told apart only in a quaternion algebra.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// No order is larger.
    Maximal,
    /// Every ideal is projective.
    Hereditary,
    /// It is the intersection of two maximal orders.
    Eichler,
    /// Every order that contains it is Gorenstein.
    Bass,
    /// Its dual for the trace form is invertible.
    Gorenstein,
    /// A quaternion order that is none of those.
    NotGorenstein,
    /// An order of any other algebra that is not hereditary.
    NotHereditary,
}

/// An order at one prime that divides its discriminant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LocalProfile {
    /// The prime.
    pub place: FinitePlace,
    /// Its exponent in the [level](Profile::level).
    pub level: usize,
    /// What the order is there.
    pub kind: Kind,
    /// In a quaternion algebra: 1, −1 or 0 if the order modulo its radical is k × k, the quadratic
    /// extension of the residue field k, or k itself.
    pub eichler_symbol: Option<i64>,
}

/// What [`Solver::profile`] finds out about an order.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Profile {
    /// The order's [discriminant](Ideal::discriminant).
    pub discriminant: FractionalIdeal,
    /// The index of the order in a maximal one. In a quaternion algebra, that is its reduced
    /// discriminant divided by that of the algebra.
    pub level: FractionalIdeal,
    /// One entry for each prime that divides the discriminant.
    pub primes: Vec<LocalProfile>,
    /// What all this rests on. That is never GRH.
    pub assumptions: Assumptions,
}

impl Solver {
    /// The discriminant of an order, its level, and its kind at each prime of the discriminant.
    ///
    /// ```
    /// use cycalg::arithmetic::{Kind, Order};
    /// let q = cycalg::NumberField::rationals();
    /// let h = cycalg::QuaternionAlgebra::new(q.integer(-1), q.integer(-1))?;
    /// let lipschitz = cycalg::Solver::new().profile(&Order::new(&h, &[h.i(), h.j()])?)?;
    /// assert_eq!(lipschitz.level.to_string(), "(2)");
    /// assert_eq!(lipschitz.primes[0].kind, Kind::Bass);
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit or a cancellation. The discriminant has to be factored.
    pub fn profile<A: Ambient>(&self, order: &Order<A>) -> Result<Profile> {
        self.run(|cx| Profile::of(cx, order))
    }
}

impl Profile {
    pub(crate) fn of<A: Ambient>(cx: &Context, order: &Order<A>) -> Result<Self> {
        let (components, discriminant) = (order.algebra().components()?, order.discriminant()?);
        cx.primes.offer(discriminant.norm().numer());
        let maximal = |part: &Component| part.up.mul(Order::maximal(cx, &part.simple)?.flat());
        let maximal: Vec<_> = components.iter().map(maximal).collect::<Result<_>>()?;
        let level = order.spanned(&Matrix::beside(&maximal))?.index(order)?;
        let quaternions = Component::only(&components).filter(|simple| simple.degree() == 2);
        let quaternions = quaternions.map(|simple| Order::trusted(order.within(simple)));
        let mut primes = Vec::new();
        for (place, exponent) in discriminant.factors(&cx.primes)? {
            cx.step("the order at a prime", order.field())?;
            let level = level.valuation(&place)? as usize;
            let residue = quaternions.as_ref().map(|own| own.residue(&place));
            let residue = residue.transpose()?;
            let kind = match (&quaternions, residue) {
                _ if level == 0 => Kind::Maximal,
                (Some(_), _) if exponent == 2 => Kind::Hereditary,
                (_, Some(Residue::Split)) => Kind::Eichler,
                (Some(own), _) => own.kind_of_local_ring(&place)?,
                (None, _) if order.is_hereditary_at(&place)? => Kind::Hereditary,
                (None, _) => Kind::NotHereditary,
            };
            primes.push(LocalProfile {
                place,
                level,
                kind,
                eichler_symbol: residue.and_then(Residue::symbol),
            });
        }
        Ok(Self {
            discriminant,
            level,
            primes,
            assumptions: cx.assumptions()?,
        })
    }

    /// Whether the order is maximal.
    pub fn is_maximal(&self) -> bool {
        self.level.is_one()
    }
}

impl Order {
    /// A Gorenstein quaternion order is Bass if the left order of its radical is Gorenstein too.
    fn kind_of_local_ring(&self, place: &FinitePlace) -> Result<Kind> {
        if !self.is_gorenstein_at(place)? {
            return Ok(Kind::NotGorenstein);
        }
        let larger = self.radical(place)?.left_order()?;
        Ok(match larger.is_gorenstein_at(place)? {
            true => Kind::Bass,
            false => Kind::Gorenstein,
        })
    }

    /// A quaternion ideal is invertible where its index is the square of its reduced norm.
    fn is_gorenstein_at(&self, place: &FinitePlace) -> Result<bool> {
        let form = &self.lattice.products()?.trace_form;
        let dual = self.cut_out(&self.flat().transpose().mul(form)?)?;
        Ok(self.index(&dual)?.valuation(place)? == 2 * dual.reduced_norm()?.valuation(place)?)
    }
}

impl<A: Ambient> Order<A> {
    /// An order is hereditary where it is the left order of its own radical.
    fn is_hereditary_at(&self, place: &FinitePlace) -> Result<bool> {
        let multiples = self.scale(&FractionalIdeal::of_place(place)?)?;
        let radical = self.radical_modulo(place.prime())?.add(&multiples)?;
        Ok(radical.left_order()? == *self)
    }

    /// The preimage of the radical of O/p·O.
    fn radical_modulo(&self, p: &BigInt) -> Result<Ideal<A>> {
        let (field, prime, rank) = (Field::prime(p.clone()), Prime::new(p), self.lattice.rank());
        let reduced = |x: Matrix| Ok(Matrix::lift(&field, &x.reduction(&prime)?));
        let basis = Matrix::rational_identity(rank);
        let left = |i| reduced(self.lattice.left(&basis.column(i))?);
        let constants = StructureConstants::from_left_matrices(&field, rank, left)?;
        let one = reduced(self.lattice.inverse()?.mul(&self.one())?)?.vector(0);
        let radical = AssociativeAlgebra::trusted(constants, one, basis.vectors()).radical()?;
        let multiples = basis.times(p.clone())?.vectors();
        let coordinates = Matrix::rational(multiples.iter().chain(&radical));
        self.spanned(&self.flat().mul(&coordinates)?)
    }
}

/// Its name in a result, such as `Eichler` or `not hereditary`.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Maximal => "maximal",
            Self::Hereditary => "hereditary",
            Self::Eichler => "Eichler",
            Self::Bass => "Bass",
            Self::Gorenstein => "Gorenstein",
            Self::NotGorenstein => "not Gorenstein",
            Self::NotHereditary => "not hereditary",
        })
    }
}
