//! An algebra in any form, by a lattice that is shown to be a maximal order.

use fastrand::Rng;
use num_traits::Zero;

use super::prime::Prime;
use super::residues::{Residues, lift};
use super::ring::{self, Lattice, small_column};
use super::{Local, Places, confirm, fault, trace_form};
use crate::linear::modp::{self, ModMatrix};
use crate::linear::{Matrix, Vector};
use crate::{Algebra, BigRational, Element, Field, FieldElement, Invariant, Result};

/// For random choices that each succeed about half of the time or more.
const ATTEMPTS: usize = 100;

/// The invariants of the algebra in which `basis` spans a maximal order over Z. If it does not,
/// the result is an error or is still right.
pub(super) fn invariants(places: &Places, basis: &[Element]) -> Result<Local> {
    let first = basis.first().ok_or_else(|| fault("an order is empty"))?;
    let (algebra, integers) = (first.algebra(), places.ring()?);
    let gram = trace_form::gram(algebra)?;
    let order = Order::new(algebra, basis, &integers.lattice, gram.restricted()?)?;

    // The discriminant over K has this norm, as `places` shows the order of K to be maximal.
    let norm = order.discriminant()? / places.discriminant()?.pow(algebra.dimension() as u32);

    let mut local = trace_form::real_invariants(places, &gram, algebra.degree() as i64)?;
    for (place, prime) in places.dividing(&[ring::integer(norm)?])? {
        let form = order.form(&prime.linear_form()?)?;
        local.push((place, Radical::new(&order, &prime, &form)?.invariant()?));
    }
    Ok(local)
}

/// Flat columns that span, with p·O, the x in an order O for which trd(x·O) lies in a prime.
pub(super) fn trace_kernel(places: &Places, basis: &[Element], prime: &Prime) -> Result<Matrix> {
    let (algebra, integers) = (basis[0].algebra(), places.ring()?);
    let gram = trace_form::gram(algebra)?.restricted()?;
    let order = Order::new(algebra, basis, &integers.lattice, gram)?;
    let radical = Radical::new(&order, prime, &order.form(&prime.linear_form()?)?)?;
    let kernel = Matrix::lift(
        algebra.centre().prime_field(),
        &radical.projection.kernel()?,
    );
    order.lattice.basis.mul(&kernel)
}

/// A lattice O that is a ring and contains the integers of the centre.
struct Order<'a> {
    algebra: &'a Algebra,
    lattice: Lattice,
    /// The Gram matrix of trd(x·y), as a map on flat vectors.
    gram: Matrix,
}

impl<'a> Order<'a> {
    fn new(
        algebra: &'a Algebra,
        basis: &[Element],
        scalars: &Lattice,
        gram: Matrix,
    ) -> Result<Self> {
        let centre = algebra.centre();
        let basis = Matrix::rational(basis.iter().map(Element::flat));
        confirm(basis.width() == basis.height(), "an order has a wrong rank")?;
        let inverse = basis.checked_inverse()?;
        let lattice = Lattice::new(basis, inverse.ok_or_else(|| fault("an order is singular"))?)?;
        let element = |flat| Element::new(algebra, flat);
        lattice.confirm_closed(|x, y| Ok(element(x).mul(&element(y))?.flat().clone()))?;
        for c in scalars.basis.vectors() {
            let c = algebra.scalar(&FieldElement::new(centre, c))?;
            let is_inside = lattice.coordinates(c.flat())?.is_integral();
            confirm(is_inside, "an order lacks an integer of the centre")?;
        }
        Ok(Self {
            algebra,
            lattice,
            gram,
        })
    }

    /// A small random combination of the elements with these coordinates.
    fn random_in(&self, span: &Matrix, random: &mut Rng) -> Result<Element> {
        let coordinates = span.apply(&small_column(span.width(), random))?;
        Ok(Element::new(self.algebra, self.lattice.flat(&coordinates)?))
    }

    /// The Gram matrix on O of λ(trd(x·y)), for the linear form λ on K with these coefficients.
    fn form(&self, lambda: &Vector) -> Result<Matrix> {
        let mut columns = Vec::new();
        for c in self.algebra.centre().absolute_basis() {
            columns.push(c.multiplication_matrix()?.transpose().apply(lambda)?);
        }
        let flat = Matrix::rational(&columns).blockwise(&self.gram)?;
        flat.gram(&self.lattice.basis)
    }

    /// The discriminant over Z.
    fn discriminant(&self) -> Result<BigRational> {
        let mut traces = Vec::new();
        for c in self.algebra.centre().absolute_basis() {
            traces.push(c.absolute_trace()?.flat().entry(0)?);
        }
        ring::determinant(&self.form(&Vector::new(&traces))?)
    }
}

/// The ideal J of the x in O with trd(x·O) ⊂ P. It contains the radical of O at P.
struct Radical<'a> {
    order: &'a Order<'a>,
    prime: &'a Prime,
    /// A matrix modulo p with the kernel J.
    projection: ModMatrix,
    /// The dimension of O/J over F_p.
    rank: usize,
}

impl<'a> Radical<'a> {
    fn new(order: &'a Order, prime: &'a Prime, form: &Matrix) -> Result<Self> {
        confirm(form.is_integral(), "a trace is not integral")?;
        let projection = form.reduction(&modp::Prime::new(&prime.p))?;
        Ok(Self {
            order,
            prime,
            rank: projection.rank()?,
            projection,
        })
    }

    /// If conjugation by a generator of J acts on the centre of O/J as the j-th power of the
    /// Frobenius, the invariant is k/m for the index m and j·k ≡ 1 modulo m.
    fn invariant(&self) -> Result<Invariant> {
        let (algebra, f) = (self.order.algebra, self.prime.f);
        let dimension = algebra.dimension() * f;
        let m = dimension.checked_div(self.rank).unwrap_or(0);
        let fits = m * self.rank == dimension && algebra.degree() % m == 0;
        confirm(fits, "an order is not maximal")?;
        if m == 1 {
            return Ok(Invariant::zero());
        }
        let ((pi, unit), (z, centre)) = (self.generator(m)?, self.centre(m * f)?);
        let residue = |x: &Element| centre.element(&self.project(&Matrix::rational([x.flat()]))?);
        // The unit removes the poles that the inverse has at other primes.
        let moved = residue(&pi.mul(&z)?.mul(&pi.inverse()?)?.scale(&unit)?)?;
        let moved = moved.div(&residue(&algebra.scalar(&unit)?)?)?;
        let mut power = residue(&z)?;
        for j in 1..m {
            power = power.pow(self.prime.norm())?;
            if let Some(k) = (1..m).find(|k| j * k % m == 1).filter(|_| power == moved) {
                return Ok(Invariant::new(k as i64, m as i64));
            }
        }
        Err(fault("a uniformizer does not act as a Frobenius"))
    }

    /// An element Π that generates J at P, with Πᵐ in P·O. So J is the radical and is invertible.
    /// The second value is the reduced norm of Π, divided by its power of P.
    fn generator(&self, m: usize) -> Result<(Element, FieldElement)> {
        let (kernel, mut random) = (lift(&self.projection.kernel()?), Rng::with_seed(0));
        let valuation = (self.order.algebra.degree() / m) as i64;
        for _ in 0..ATTEMPTS {
            // P·O lies in J², so the multiples of p do not matter.
            let pi = self.order.random_in(&kernel, &mut random)?;
            let norm = pi.reduced_norm()?;
            if self.prime.valuation(&norm)? == valuation {
                let quotient = pi.pow(m as i64)?.scale(&self.prime.pole)?;
                self.project(&Matrix::rational([quotient.flat()]))?;
                return Ok((pi, norm.mul(&self.prime.pole.pow(valuation)?)?));
            }
        }
        Err(fault("an order is not maximal"))
    }

    /// The centre of O/J, which must be a field of this degree over F_p, and a generator of it.
    fn centre(&self, degree: usize) -> Result<(Element, Residues)> {
        let central = self.central(degree)?;
        Residues::search(&Field::prime(self.prime.p.clone()), degree, |random| {
            let z = self.order.random_in(&central, random)?;
            let powers = Matrix::rational(z.powers(degree + 1)?.iter().map(Element::flat));
            Ok((z, self.project(&powers)?))
        })
    }

    /// Generators of what commutes modulo J with random elements, once it has this dimension.
    fn central(&self, dimension: usize) -> Result<Matrix> {
        let (lattice, mut random) = (&self.order.lattice, Rng::with_seed(0));
        let mut space = ModMatrix::identity(self.projection.prime(), lattice.rank());
        for _ in 0..ATTEMPTS {
            let lifted = lift(&space);
            if space.width() + self.rank == lattice.rank() + dimension {
                return Ok(lifted);
            }
            let g = Element::new(self.order.algebra, lattice.random(&mut random)?);
            let commutator = g.left_matrix()?.sub(&g.right_matrix()?)?.restricted()?;
            let images = self.project(&commutator.mul(&lattice.basis.mul(&lifted)?)?)?;
            space = space.mul(&images.kernel()?)?;
        }
        Err(fault("an order is not maximal"))
    }

    /// The images in O/J of flat vectors, which must lie in O at p.
    fn project(&self, flat: &Matrix) -> Result<ModMatrix> {
        let coordinates = self.order.lattice.inverse.mul(flat)?;
        let residues = coordinates.modulo(self.projection.prime());
        self.projection
            .mul(&residues.ok_or_else(|| fault("an order is not maximal"))?)
    }
}
