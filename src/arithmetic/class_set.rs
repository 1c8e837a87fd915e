//! The classes of right ideals of a quaternion order.

use std::fmt;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::ideal::Ideal;
use super::order::{Order, Side};
use super::{definite, genus, indefinite};
use crate::context::Context;
use crate::error::require;
use crate::linear::IntegerMatrix;
use crate::{
    Assumptions, BigInt, BigRational, Element, Error, FinitePlace, Matrix, Place, Result, Solver,
};

/// The most classes that are listed over Q, and over a larger field, where each costs far more.
const MAX_CLASSES: [usize; 2] = [250_000, 40_000];
/// The most edges in a graph of neighbours.
const MAX_NEIGHBOURS: [usize; 2] = [2_000_000, 1_000_000];

/// The classes of locally principal right ideals of a quaternion order, proved complete by their
/// mass if the order is totally definite, and by Eichler's theorem if not.
///
/// A class is known by its position, from 0. The first is that of the order itself.
#[derive(Clone)]
pub struct ClassSet(Arc<Classes>);

struct Classes {
    order: Order,
    generators: Vec<Vec<Element>>,
    types: Vec<usize>,
    assumptions: Assumptions,
    kind: Kind,
}

enum Kind {
    Definite(definite::Table),
    Indefinite(indefinite::Classes),
}

impl Solver {
    /// The class set of a quaternion order, which need not be an Eichler order.
    ///
    /// ```
    /// use cycalg::arithmetic::Order;
    /// let (solver, q) = (cycalg::Solver::new(), cycalg::NumberField::rationals());
    /// let h = cycalg::QuaternionAlgebra::new(q.integer(-1), q.integer(-11))?;
    /// let classes = solver.classes(&Order::new(&h, &[h.i(), h.parse_element("(1 + j)/2")?])?)?;
    /// assert_eq!((classes.class_number(), classes.type_number()), (2, 2));
    /// assert_eq!(classes.weights(), Some(vec![2, 3]));
    /// let graph = solver.neighbours(&classes, &q.finite_place(2, None)?)?;
    /// assert_eq!(graph, [[0, 1, 1], [0, 0, 0]]);
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] for more than 250,000 classes over Q or 40,000 over another field, and
    /// [`Error::Unsupported`] unless the degree is 2. Otherwise those of [any solver](Solver#errors).
    pub fn classes(&self, order: &Order) -> Result<ClassSet> {
        ClassSet::of(&self.context(), order)
    }

    /// For each class, the positions of the classes of its N(P) + 1 neighbours, in increasing order.
    /// The neighbours of I are the right ideals in I of the norm P·nrd(I).
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless the place is a prime of the centre outside the order's discriminant.
    /// [`Error::TooLarge`] for more than 2·10⁶ neighbours in all over Q, or 10⁶ over another field.
    pub fn neighbours(&self, classes: &ClassSet, place: &Place) -> Result<Vec<Vec<usize>>> {
        let (cx, place) = (self.context(), classes.order().good_prime(place)?);
        let limit = MAX_NEIGHBOURS[usize::from(!classes.order().field().is_rationals())];
        let total = (place.norm() + 1u32) * classes.class_number();
        let Some(total) = total.to_usize().filter(|total| *total <= limit) else {
            return Err(Error::TooLarge(format!(
                "the graph has {total} edges, and at most {limit} are listed"
            )));
        };
        let count = total / classes.class_number();
        match &classes.0.kind {
            Kind::Definite(table) => table.index.neighbours(&cx, place, count),
            Kind::Indefinite(all) => {
                let next = all.neighbours(&cx, place)?.into_iter();
                Ok(next.map(|position| vec![position; count]).collect())
            }
        }
    }

    /// The Brandt matrix at a prime, over Q. Its entry (i, j) counts the
    /// [`neighbours`](Self::neighbours) of class i that lie in class j.
    ///
    /// # Errors
    ///
    /// As for [`neighbours`](Self::neighbours).
    pub fn brandt_matrix(&self, classes: &ClassSet, place: &Place) -> Result<Matrix> {
        Ok(brandt_matrix(&self.neighbours(classes, place)?))
    }

    /// The position of the class of a right ideal.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless the lattice is a locally principal right ideal of the order.
    pub fn class_of(&self, classes: &ClassSet, ideal: &Ideal) -> Result<usize> {
        let (cx, order) = (self.context(), classes.order());
        order.require_ideal(ideal, Side::Right)?;
        let is_locally_principal = order.defect(ideal)?.is_one();
        require(
            is_locally_principal,
            || "the ideal is not locally principal",
        )?;
        match &classes.0.kind {
            Kind::Definite(table) => table.index.position(&cx, ideal),
            Kind::Indefinite(all) => all.position(&cx, ideal),
        }
    }
}

/// The matrix that counts each position in each of the sorted rows.
pub(crate) fn brandt_matrix(neighbours: &[Vec<usize>]) -> Matrix {
    let entries = neighbours.iter().enumerate().flat_map(|(i, row)| {
        let runs = row.chunk_by(|x, y| x == y);
        runs.map(move |run| (i, run[0], BigInt::from(run.len())))
    });
    IntegerMatrix::from_entries(neighbours.len(), neighbours.len(), entries).into()
}

impl Order {
    /// The place, if ideals have neighbours there.
    pub(crate) fn good_prime<'a>(&self, place: &'a Place) -> Result<&'a FinitePlace> {
        let Place::Finite(prime) = place else {
            return Err(Error::Invalid(
                "neighbours belong to a prime, not to a real place".into(),
            ));
        };
        require(self.discriminant()?.valuation(prime)? == 0, || {
            format!(
                "the prime {place} divides the discriminant of the order, so ideals have no N(P) + 1 neighbours there"
            )
        })?;
        Ok(prime)
    }
}

impl ClassSet {
    pub(crate) fn of(cx: &Context, order: &Order) -> Result<Self> {
        order.require_quaternions("the class set")?;
        let limit = MAX_CLASSES[usize::from(!order.field().is_rationals())];
        let (generators, types, assumptions, kind) = if order.is_totally_definite()? {
            let (table, generators, types) = definite::classes(cx, order, limit)?;
            (generators, types, table.assumptions, Kind::Definite(table))
        } else {
            let all = indefinite::classes(cx, order, limit)?;
            let types = genus::Types::of(cx, order)?.of_ideals(cx, &all.ideals)?;
            let generators = all.ideals.iter().map(|ideal| order.two_generators(ideal));
            let generators = generators.collect::<Result<_>>()?;
            (generators, types, all.assumptions, Kind::Indefinite(all))
        };
        Ok(Self(Arc::new(Classes {
            order: order.clone(),
            generators,
            types,
            assumptions: assumptions.and(cx.assumptions()?),
            kind,
        })))
    }

    /// The order whose right ideals these are.
    pub fn order(&self) -> &Order {
        &self.0.order
    }

    /// The number of classes.
    pub fn class_number(&self) -> usize {
        self.0.generators.len()
    }

    /// The number of isomorphism classes among the left orders. They are those of all the orders that
    /// are locally isomorphic to this one.
    pub fn type_number(&self) -> usize {
        self.0.types.iter().max().map_or(0, |last| last + 1)
    }

    /// For each class, the type of its left order. Types are numbered from 0 as they appear.
    pub fn types(&self) -> &[usize] {
        &self.0.types
    }

    /// For each class, a positive integer and an element that generate an integral ideal in it.
    pub fn generators(&self) -> &[Vec<Element>] {
        &self.0.generators
    }

    /// The ideal that those [`generators`](Self::generators) give.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if there is no class at this position.
    pub fn ideal(&self, position: usize) -> Result<Ideal> {
        let none = || Error::Invalid(format!("there is no class at the position {position}"));
        (self.order()).right_ideal(self.0.generators.get(position).ok_or_else(none)?)
    }

    fn table(&self) -> Option<&definite::Table> {
        match &self.0.kind {
            Kind::Definite(table) => Some(table),
            Kind::Indefinite(_) => None,
        }
    }

    /// If the order is totally definite, the sum of the 1/w for the [`weights`](Self::weights) w.
    pub fn mass(&self) -> Option<&BigRational> {
        self.table().map(|table| &table.mass)
    }

    /// If the order is totally definite, for each class the units of its ideal's left order: one
    /// from each coset of the units of the centre, except that of 1.
    pub fn units(&self) -> Option<&[Vec<Element>]> {
        self.table().map(|table| &table.units[..])
    }

    /// If the order is totally definite, the orders of those groups of units modulo the centre.
    pub fn weights(&self) -> Option<Vec<usize>> {
        (self.units()).map(|all| all.iter().map(|units| units.len() + 1).collect())
    }

    /// What the completeness of the list rests on.
    pub fn assumptions(&self) -> Assumptions {
        self.0.assumptions
    }
}

impl fmt::Debug for ClassSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (classes, types) = (self.class_number(), self.type_number());
        write!(f, "{classes} classes of {types} types")
    }
}
