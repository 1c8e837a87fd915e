//! A right ideal of an order, and its left order.

use num_traits::One;

use super::lattice::FullLattice;
use super::ring::Order;
use crate::lattice::{Lattice, Modulus, Subgroup};
use crate::linear::{IntegerMatrix, Matrix};
use crate::{BigInt, Element, Error, Result};

/// A lattice I with I·O ⊂ I, for an order O. Its left order is {x : x·I ⊂ I}, and x·g ∈ I need only
/// hold for generators g of I.
pub(super) struct Ideal<'a> {
    order: &'a Order,
    lattice: FullLattice,
}

impl<'a> Ideal<'a> {
    /// A lattice that is known to be an ideal.
    pub(super) fn new(order: &'a Order, lattice: FullLattice) -> Self {
        Self { order, lattice }
    }

    /// O + Σ g·O.
    pub(super) fn generated_with_one(order: &'a Order, generators: &[Element]) -> Result<Self> {
        let multiples = |g: &Element| g.left_matrix()?.restricted()?.mul(order.basis());
        let multiples: Vec<_> = generators.iter().map(multiples).collect::<Result<_>>()?;
        let (lattice, _) = order.plus(&Matrix::beside(&multiples))?;
        Ok(Self { order, lattice })
    }

    /// The preimage of an ideal of O/q·O.
    pub(super) fn preimage(order: &'a Order, ideal: &Subgroup) -> Result<Self> {
        let lattice = order.sublattice(ideal)?;
        Ok(Self { order, lattice })
    }

    /// The left order, if O is maximal and these elements generate the ideal together with 1. It is
    /// maximal too, and is cut out of I by a list of linear forms that must be integers.
    pub(super) fn left_order(&self, generators: &[Element]) -> Result<Order> {
        let ideal = &self.lattice;
        let forms = |g: &Element| ideal.matrix_of(&g.right_matrix()?.restricted()?);
        let forms: Vec<_> = generators.iter().map(forms).collect::<Result<_>>()?;
        let forms = Matrix::stacked(&forms).transpose();
        let dual = Lattice::spanned_modulo(&forms, BigInt::one())?;
        let basis = dual.basis().left_divide(&ideal.basis().transpose())?;
        let lattice = ideal.with_basis(basis.transpose(), None);
        Ok(Order::new(lattice, self.order.discriminant.clone()))
    }

    /// The left order of a two-sided ideal that contains q; `None` if that is O itself.
    ///
    /// It lies in O/q. Random elements are added until they are seen to generate I modulo q·I.
    pub(super) fn larger_left_order(
        &self,
        q: &Modulus,
        random: &mut fastrand::Rng,
    ) -> Result<Option<Order>> {
        let (order, ideal, rank) = (self.order, &self.lattice, self.order.rank());
        let (products, to_ideal) = (order.products()?, ideal.inverse()?);
        let mut numerators = Matrix::rational_identity(rank);
        let mut generated = numerators.select([]);
        for _ in 0..4 * rank + 200 {
            let coordinates = IntegerMatrix::random_column(rank, random);
            let g = ideal.basis().mul(&coordinates)?;
            let images = products.right(&g)?.mul(&order.basis().mul(&numerators)?)?;
            match q.kernel_within(&numerators, &to_ideal.mul(&images)?)? {
                Some(kernel) => numerators = kernel,
                None => return Ok(None),
            }
            let multiples = to_ideal.mul(&products.left(&g)?.mul(order.basis())?)?;
            let span = q.span(&Matrix::beside([&generated, &multiples]))?;
            if span.pivots.iter().all(One::is_one) {
                let larger = order.superlattice(&q.span(&numerators)?)?;
                return order.enlarged(larger).map(Some);
            }
            generated = span.basis.into();
        }
        Err(Error::Inconclusive(
            "no generators of an ideal were found".into(),
        ))
    }
}
