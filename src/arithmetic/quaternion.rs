//! Tests on the lattices of a quaternion algebra that take linear algebra alone.

use num_traits::{One, Signed};

use super::ideal::Ideal;
use super::order::{Order, Side};
use super::sampling::small_search;
use crate::lattice::Lattice;
use crate::linear::Vector;
use crate::{Element, FieldElement, FractionalIdeal, Matrix, Result, ensure};

impl Ideal {
    /// Whether u·I = I.
    pub(crate) fn has_left_unit(&self, u: &Element) -> Result<bool> {
        let keeps = self.holds(&self.left_multiples(&self.column(u)?)?)?;
        Ok(keeps && u.reduced_norm()?.rational_norm()?.abs().is_one())
    }

    /// The product from the left with the prime (P, x − `root`) of K(x), for x in the left order.
    pub(crate) fn times_prime_above(
        &self,
        prime: &FractionalIdeal,
        x: &Element,
        root: &FieldElement,
    ) -> Result<Self> {
        let multiples = self.left_multiple(&x.sub(&self.algebra().scalar(root)?)?)?;
        self.scale(prime)?.add(&multiples)
    }

    /// g·I for a right ideal, and I·g for a left one.
    pub(crate) fn multiple(&self, g: &Element, side: Side) -> Result<Self> {
        match side {
            Side::Right => self.left_multiple(g),
            Side::Left => self.right_multiple(g),
        }
    }
}

impl Order {
    /// Whether K is totally real and the algebra ramifies at each real place.
    pub(crate) fn is_totally_definite(&self) -> Result<bool> {
        Ok(self.ramified_real_places()?.len() == self.field().absolute_degree())
    }

    /// An integral ideal of K whose primes are those at which a right ideal I is not principal. At
    /// each prime some x in I has the norm of I, and this is the index of x·O in I.
    pub(crate) fn defect(&self, ideal: &Ideal) -> Result<FractionalIdeal> {
        ideal.reduced_norm()?.pow(2)?.div(&self.index(ideal)?)
    }

    /// Whether the order meets K(x) in O_K\[x\], for one of its elements of degree at most 2.
    pub(crate) fn meets_optimally(&self, x: &Element) -> Result<bool> {
        if x.to_scalar()?.is_some() {
            return Ok(true);
        }
        let pair = Element::matrix_of(&[x.algebra().one(), x.clone()]).restricted()?;
        let ring = pair.mul(&self.field().known_integers()?.basis().repeated(2))?;
        let rows = Lattice::spanned_by(&self.lattice.inverse()?.mul(&ring)?.transpose())?;
        Ok(*rows.basis() == Matrix::rational_identity(ring.width()))
    }

    /// For an integral right ideal that is locally principal: the least positive integer m in its
    /// norm, and a combination of some flat columns, a basis of it, that generates it at the primes of m.
    pub(crate) fn two_generators_among(
        &self,
        ideal: &Ideal,
        basis: &Matrix,
    ) -> Result<Vec<Element>> {
        let (algebra, norm) = (self.algebra(), ideal.reduced_norm()?);
        let m = self.field().rational(&norm.diagonal()[0])?;
        let modulus = FractionalIdeal::principal(&m)?.mul(&norm)?.generators()?;
        let second = small_search(basis.width(), |coordinates| {
            let flat = basis.apply(&Vector::new(coordinates.iter().copied()))?;
            let x = Element::new(algebra, flat);
            let mut generators = modulus.clone();
            generators.push(x.reduced_norm()?);
            Ok((FractionalIdeal::new(self.field(), &generators)? == norm).then_some(x))
        })?;
        let pair = vec![algebra.scalar(&m)?, second];
        ensure(
            self.right_ideal(&pair)? == *ideal,
            "an ideal has other generators",
        )?;
        Ok(pair)
    }

    /// The same, with coordinates that are short.
    pub(crate) fn two_generators(&self, ideal: &Ideal) -> Result<Vec<Element>> {
        self.two_generators_among(ideal, &Lattice::with_basis(ideal.flat()).short_basis()?)
    }
}
