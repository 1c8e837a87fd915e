//! From a cyclic maximal subfield to a cyclic presentation, by Skolem–Noether.

use super::cyclic::Presentation;
use super::skolem_noether::conjugator;
use super::{lattice, with_easy_norm};
use crate::context::Context;
use crate::lattice::Lattice;
use crate::linear::Vector;
use crate::{BigInt, CyclicExtension, Element, Error, FieldElement, Matrix, Result};

/// How many short vectors are combined in the search for a small a.
const SHORT_VECTORS: usize = 4;

/// The presentation on the subfield that `theta`, a root of the extension's polynomial, generates.
pub(crate) fn presentation(
    cx: &Context,
    extension: &CyclicExtension,
    theta: Element,
) -> Result<Presentation> {
    cx.step("Skolem–Noether", extension.field())?;
    let subfield = Subfield {
        extension,
        powers: theta.powers(extension.degree())?,
    };
    let moved = subfield.embed(extension.sigma().image())?;
    let v = conjugator(&[(theta.clone(), moved)])?;
    let mut v = v.ok_or_else(|| Error::internal("sigma is not inner"))?;
    if extension.base().has_lattices() {
        v = subfield.with_small_power(cx, &subfield.shortest(&v)?)?;
    }
    let presentation = Presentation::new(extension, theta.clone(), v.clone())?;
    let cyclic = &presentation.cyclic;
    let values: [(&str, &dyn std::fmt::Display); 3] =
        [("theta", &theta), ("v", &v), ("algebra", cyclic)];
    cx.explain("A cyclic presentation", &values)?;
    Ok(presentation)
}

/// A copy of L inside an algebra. The elements that act on it as σ are the multiples L·v of one.
struct Subfield<'a> {
    extension: &'a CyclicExtension,
    powers: Vec<Element>,
}

impl Subfield<'_> {
    fn embed(&self, x: &FieldElement) -> Result<Element> {
        Element::combination(&x.coefficients(), &self.powers)
    }

    /// A basis, short in the algebra's coordinates, of the x in L for which those of x·v are integers.
    fn multipliers(&self, v: &Element) -> Result<Vec<FieldElement>> {
        let field = self.extension.field();
        let multiple = |x: &FieldElement| self.embed(x)?.mul(v);
        let multiples: Result<Vec<_>> = field.absolute_basis().iter().map(multiple).collect();
        let multiples = Element::matrix_of(&multiples?);
        let short = Lattice::saturated(&multiples)?.short_basis()?;
        let basis = Lattice::with_basis(&multiples).coordinates(&short)?;
        let basis = basis.ok_or_else(|| Error::internal("a saturation has left its span"))?;
        Ok(basis.vectors().iter().map(|x| field.padded(x)).collect())
    }

    fn shortest(&self, v: &Element) -> Result<Element> {
        self.embed(&self.multipliers(v)?[0])?.mul(v)
    }

    /// Since (x·v)ⁿ = N(x)·vⁿ, a short x in the ideal of the multipliers leaves little to factor.
    fn with_small_power(&self, cx: &Context, v: &Element) -> Result<Element> {
        let (field, integers) = (self.extension.field(), self.extension.integers(&cx.primes)?);
        let a = v.pow(self.extension.degree() as i64)?.to_scalar()?;
        let a = a.ok_or_else(|| Error::internal("v^n is not in the centre"))?;
        let mut generators = Vec::new();
        for x in self.multipliers(v)? {
            let multiples = x.multiplication_matrix()?.mul(&integers.basis())?;
            generators.push(integers.inverse().mul(&multiples)?);
        }
        let ideal = Lattice::spanned_modulo(&Matrix::beside(&generators), BigInt::from(1))?
            .short_basis()?;
        let power = |x: &Vector| self.extension.norm(&integers.element(field, x)?)?.mul(&a);
        let mut columns = lattice::with_neighbours(&ideal, SHORT_VECTORS)?;
        columns.insert(0, integers.column(&field.one())?);
        let mut sized = Vec::new();
        for x in columns {
            let a = power(&x)?;
            sized.push((a.absolute_norm()?.height() + a.height(), x));
        }
        let best = with_easy_norm(cx, sized, power)?;
        self.embed(&integers.element(field, &best)?)?.mul(v)
    }
}
