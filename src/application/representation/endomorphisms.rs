//! The endomorphisms of a module, which decide whether it is irreducible.

use super::centre::Centre;
use super::module::Module;
use crate::algebra::{Element, MatrixAlgebra, TableAlgebra};
use crate::application::lattice::divide;
use crate::linear::Matrix;
use crate::pari::Gen;
use crate::pari::routines::{arithmetic, matrix};
use crate::solve::{Context, forms, order};
use crate::{Error, Result};

/// The algebra End(V) over the centre K. If V is QG·ε, this is the corner ε·QG·ε turned round.
///
/// It lies in the Brauer class of the component, or the opposite one. V is irreducible exactly
/// when it is a division algebra.
pub(super) struct Endomorphisms {
    algebra: TableAlgebra,
    /// The image of v under each basis element, over K.
    images: Matrix,
    /// Takes a flat vector over K to the module's coordinates.
    frame: Gen,
}

impl Endomorphisms {
    /// The maps g·v ↦ g·ε·h·v span End(V), where ε is the shortest element of QG with ε·v = v.
    pub(super) fn of(module: &Module, centre: &Centre) -> Result<Self> {
        let (group, frame) = (module.group, centre.frame(module)?);
        let epsilon = projection(module)?;
        let corner = |h: usize| -> Vec<Gen> {
            let shifted = |g| epsilon[group.mul(g, group.inverse(h))].clone();
            group.elements().map(shifted).collect()
        };
        let images = module.spanning.iter().map(|&h| Gen::column(corner(h)));
        let images = arithmetic::mul(&module.orbit, &Gen::matrix(images)?)?;
        let mut basis = Vec::new();
        for j in frame.coordinates(&images)?.independent_columns()? {
            let map = module.endomorphism(&corner(module.spanning[j]))?;
            basis.push(arithmetic::primitive_part(&map)?);
        }
        let v = module.generator()?;
        let vectors = basis.iter().map(|map| Ok(arithmetic::mul(map, &v)?));
        let vectors = Gen::matrix(vectors.collect::<Result<Vec<_>>>()?)?;
        let images = frame.coordinates(&vectors)?;
        let row = |map: &Gen| {
            let products = images.solve(&frame.coordinates(&arithmetic::mul(map, &vectors)?)?)?;
            let products = products.ok_or_else(|| Error::internal("End(V) is not closed"))?;
            Ok(products.columns().to_vec())
        };
        let products = basis.iter().map(row).collect::<Result<Vec<_>>>()?;
        Ok(Self {
            algebra: TableAlgebra::new(&centre.field, &products).map_err(Error::blame_solver)?,
            images,
            frame: frame.basis,
        })
    }

    pub(super) fn degree(&self) -> usize {
        self.algebra.degree()
    }

    /// The Schur index, from the Hasse invariants.
    pub(super) fn index(&self, cx: &Context) -> Result<usize> {
        cx.step("Schur index", self.algebra.centre())?;
        let invariants = order::invariants(cx, &self.algebra)?;
        match invariants.assumptions().pseudoprimes {
            false => Ok(invariants.index()),
            true => Err(Error::Inconclusive(
                "the Schur index rests on an unproved prime".into(),
            )),
        }
    }

    /// The image of v under an endomorphism. For a zero divisor it generates a proper submodule.
    pub(super) fn image(&self, x: &Element) -> Result<Gen> {
        let image = self
            .images
            .mul(&Element::matrix_of(std::slice::from_ref(x)))?;
        let flat = self.algebra.centre().join(&image.columns()[0])?;
        Ok(arithmetic::mul(&self.frame, &flat)?)
    }

    /// A zero divisor from a basis element or a sum of two with a reducible minimal polynomial.
    pub(super) fn obvious_zero_divisor(&self) -> Result<Option<Element>> {
        let basis = self.algebra.basis();
        let pairs = (0..basis.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let sums = pairs
            .take(2 * basis.len())
            .map(|(i, j)| basis[i].add(&basis[j]));
        for x in basis.iter().cloned().map(Ok).chain(sums) {
            let x = x?;
            let f = x.minimal_polynomial()?;
            if let Some((factor, _)) = f
                .factors()?
                .first()
                .filter(|(g, _)| g.degree() < f.degree())
            {
                return x.substitute_in(&f.quotient(factor)?).map(Some);
            }
        }
        Ok(None)
    }

    /// A zero divisor from the solvers, given an index below the degree.
    pub(super) fn zero_divisor(&self, cx: &Context, index: usize) -> Result<Element> {
        cx.step("zero divisor", self.algebra.centre())?;
        if let Some(x) = order::zero_divisor(cx, &self.algebra)? {
            return Ok(x);
        }
        if index > 1 {
            return Err(Error::Inconclusive(format!(
                "no zero divisor was found in an algebra of degree {} and index {index}",
                self.degree()
            )));
        }
        let matrices = MatrixAlgebra::new(self.algebra.centre(), self.degree())?;
        let splitting = forms::isomorphism(cx, &self.algebra, &matrices)?.yes();
        let splitting = splitting.ok_or_else(|| Error::internal("index 1, but no splitting"))?;
        splitting.inverse()?.apply(&matrices.basis_element(0))
    }
}

/// The coefficients of a multiple of the shortest ε in QG with ε·v = v. It is orthogonal to the
/// annihilator of v, which therefore kills ε·QG.
fn projection(module: &Module) -> Result<Vec<Gen>> {
    let transposed = matrix::transpose(&module.orbit)?;
    let gram = arithmetic::mul(&module.orbit, &transposed)?;
    let form = divide(&gram, &Gen::matrix([module.generator()?])?)?.get(0)?;
    let epsilon = arithmetic::primitive_part(&arithmetic::mul(&transposed, &form)?)?;
    Ok(epsilon.entries().collect())
}
