//! The level of an order and its kind at each prime, with no radical modulo p and no idealizer.

use num_traits::Signed;

use super::prime::Prime;
use super::{Class, PlaceId, Places, Span, confirm, hints, order};
use crate::algebra::Component;
use crate::context::Context;
use crate::linear::{Matrix, Vector};
use crate::{
    Algebra, AnyAlgebra, BigInt, BigRational, Error, FieldElement, FractionalIdeal, Polynomial,
    Result,
};

/// A semisimple algebra, with the places of its field and of the centre of each factor.
pub(crate) struct Product<'a> {
    algebra: &'a AnyAlgebra,
    pub(crate) places: Places<'a>,
    factors: Vec<(Component, Places<'a>)>,
}

/// What an order is at a prime that divides its discriminant.
pub(crate) struct AtPrime {
    pub place: PlaceId,
    /// The exponents of the prime in the discriminant and in the level.
    pub discriminant: i64,
    pub level: i64,
    pub kind: &'static str,
    pub eichler_symbol: Option<i64>,
}

impl<'a> Product<'a> {
    pub(crate) fn of(cx: &'a Context, algebra: &'a AnyAlgebra) -> Result<Self> {
        let with_places = |part: Component| {
            let places = Places::of(part.simple.centre(), &cx.primes);
            (part, places)
        };
        Ok(Self {
            algebra,
            places: Places::of(algebra.field(), &cx.primes),
            factors: algebra.components()?.into_iter().map(with_places).collect(),
        })
    }

    /// The absolute value of the determinant of the trace form down to Q, on an order.
    pub(crate) fn determinant(&self, order: &Span) -> Result<BigInt> {
        let of_field = self.places.discriminant()?.abs();
        let norm = order.discriminant()?.norm().to_integer();
        Ok(norm * of_field.pow(self.algebra.dimension() as u32))
    }

    /// Whether a lattice is a ring with the determinant that the invariants give a maximal order.
    pub(crate) fn is_maximal(&self, cx: &Context, lattice: &Span) -> Result<bool> {
        let mut least = BigInt::from(1);
        for (Component { simple, .. }, places) in &self.factors {
            let (class, dimension) = (Class::of(cx, places, simple)?, simple.dimension() as u32);
            least *= places.discriminant()?.abs().pow(dimension);
            for site in class.ramified() {
                let exponent = dimension - dimension / *class.at(site).denom() as u32;
                least *= places.norm(site)?.pow(exponent);
            }
        }
        let scalars = scalars(self.algebra, &self.places.ring()?.lattice.basis)?;
        Ok(lattice.is_order()?
            && lattice.holds(&Matrix::rational(&scalars))?
            && self.determinant(lattice)? == least)
    }

    /// The index of an order in a maximal one.
    pub(crate) fn level(&self, cx: &Context, order: &Span) -> Result<FractionalIdeal> {
        let mut parts = Vec::new();
        for (part, _) in &self.factors {
            parts.push(part.include(&hints::maximal_order(cx, &part.simple)?)?);
        }
        let maximal = order.with(&Matrix::beside(&parts))?;
        confirm(self.is_maximal(cx, &maximal)?, "an order is not maximal")?;
        maximal.index(order)
    }

    /// An order of this level, at each prime of its discriminant.
    pub(crate) fn primes(&self, order: &Span, level: &FractionalIdeal) -> Result<Vec<AtPrime>> {
        self.at_primes(order, level).map_err(Error::blame_solver)
    }

    fn at_primes(&self, order: &Span, level: &FractionalIdeal) -> Result<Vec<AtPrime>> {
        let (discriminant, mut found) = (order.discriminant()?, Vec::new());
        for (place, prime) in self.places.dividing(&[discriminant.norm().to_integer()])? {
            let (discriminant, level) = (prime.exponent(&discriminant)?, prime.exponent(level)?);
            if discriminant == 0 {
                continue;
            }
            let (eichler_symbol, otherwise) = match self.quaternions() {
                Some(simple) => self.quaternion_kind(simple, order, &prime)?,
                None => (None, "not hereditary"),
            };
            let kind = match level {
                0 => "maximal",
                _ if self.is_hereditary(order, &prime)? => "hereditary",
                _ => otherwise,
            };
            found.push(AtPrime {
                place,
                discriminant,
                level,
                kind,
                eichler_symbol,
            });
        }
        Ok(found)
    }

    fn quaternions(&self) -> Option<&Algebra> {
        let simple = &self.factors[0].0.simple;
        (self.algebra.dimension() == 4 && simple.degree() == 2).then_some(simple)
    }

    /// Eichler's symbol, and the kind of the order unless it is hereditary.
    ///
    /// If each element x of the basis has a double eigenvalue r modulo P, the radical J is spanned
    /// by P·O and the x − r. The order is Gorenstein unless J² ⊂ P·O, and Bass if J/J² is a plane.
    fn quaternion_kind(
        &self,
        simple: &Algebra,
        order: &Span,
        prime: &Prime,
    ) -> Result<(Option<i64>, &'static str)> {
        let multiples = order.times(&scalars(self.algebra, &prime.generators()?)?)?;
        let mut generators = multiples.basis.vectors();
        for x in simple.elements(&order.basis) {
            let f = x.characteristic_polynomial()?;
            let residues = f.coefficients().iter().map(|c| prime.residue(c));
            let f = Polynomial::new(&prime.residue_field, &residues.collect::<Result<Vec<_>>>()?)?;
            let root = match &f.factors()?[..] {
                [(linear, 2)] => linear.coefficient(0).div(&linear.coefficient(1))?.neg(),
                [_] => return Ok((Some(-1), "Bass")),
                _ => return Ok((Some(1), "Eichler")),
            };
            generators.push(x.sub(&simple.scalar(&prime.lift(&root)?)?)?.flat().clone());
        }
        let radical = order.with(&Matrix::rational(&generators))?;
        let square = radical.product(&radical)?;
        let kind = match multiples.holds(&square.basis)? {
            true => "not Gorenstein",
            false if radical.cosets(&square)? <= BigRational::from(prime.norm().pow(2)) => "Bass",
            false => "Gorenstein",
        };
        Ok((Some(0), kind))
    }

    /// An order is hereditary at P if it is there a product of orders over the integers of the
    /// factors' centres, and these are hereditary above P.
    fn is_hereditary(&self, order: &Span, prime: &Prime) -> Result<bool> {
        let mut parts = Vec::new();
        for (part, places) in &self.factors {
            let own = AnyAlgebra::of(&part.simple)?;
            let integers = scalars(&own, &places.ring()?.lattice.basis)?;
            let hull = Span::of(&own.ring, &part.down.mul(&order.basis)?)?.times(&integers)?;
            let generator = part.scalars.apply(&prime.second_generator()?)?;
            for (_, above) in places.above([&prime.p])? {
                if above.valuation(&generator)? > 0
                    && !has_invertible_radical(&own, &part.simple, &hull, places, &above)?
                {
                    return Ok(false);
                }
            }
            parts.push(part.up.mul(&hull.basis)?);
        }
        let hull = order.with(&Matrix::beside(&parts))?;
        Ok(prime.exponent(&hull.index(order)?)? == 0)
    }
}

/// In a central simple algebra of degree n, the ideal of the x with trd(x·O) ⊂ P contains the
/// radical. It is the radical and is invertible exactly if one of its first n powers is P·O.
fn has_invertible_radical(
    algebra: &AnyAlgebra,
    simple: &Algebra,
    order: &Span,
    places: &Places,
    prime: &Prime,
) -> Result<bool> {
    let multiples = order.times(&scalars(algebra, &prime.generators()?)?)?;
    let kernel = order::trace_kernel(places, &simple.elements(&order.basis), prime)?;
    let ideal = order.with(&Matrix::beside([&multiples.basis, &kernel]))?;
    let mut power = ideal.clone();
    for _ in 1..simple.degree() {
        if multiples.holds(&power.basis)? {
            break;
        }
        power = power.product(&ideal)?;
    }
    Ok(power == multiples)
}

/// The flat elements of the algebra that are these flat columns of its field.
fn scalars(algebra: &AnyAlgebra, columns: &Matrix) -> Result<Vec<Vector>> {
    let one = algebra.ring.column(algebra.ring.one());
    Ok(one.restricted()?.mul(columns)?.vectors())
}

impl Prime {
    fn second_generator(&self) -> Result<FieldElement> {
        self.ring.element(&self.hint.generator)
    }

    /// Two flat columns that generate it.
    fn generators(&self) -> Result<Matrix> {
        let p = self.ring.field.integer(self.p.clone());
        Ok(Matrix::rational([
            p.flat(),
            self.second_generator()?.flat(),
        ]))
    }

    /// The power to which it divides an ideal.
    fn exponent(&self, ideal: &FractionalIdeal) -> Result<i64> {
        let mut basis = ideal.basis()?.into_iter();
        basis.try_fold(i64::MAX, |least, x| Ok(least.min(self.valuation(&x)?)))
    }
}
