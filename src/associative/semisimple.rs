//! An algebra modulo its radical, as a product of simple algebras over their centres.
//!
//! No table of the quotient is made. Its elements are lifted, multiplied and projected, by matrices
//! over the prime field.

use super::algebra::orthogonal_to;
use super::commutative::{Summand, projection_rank, summands};
use super::free_basis::free_basis;
use super::{AssociativeAlgebra, StructureConstants};
use crate::field::{Embedding, Field};
use crate::lattice::Lattice;
use crate::linear::{Matrix, Vector};
use crate::{BigInt, Error, Result};

/// The quotient of an algebra by its radical, with its centre taken apart.
pub(crate) struct Semisimple<'a> {
    ring: &'a AssociativeAlgebra,
    /// A basis of the radical.
    pub(crate) radical: Vec<Vector>,
    quotient: Subquotient,
    centre: Subquotient,
    /// The table of the centre, over the prime field.
    fields: AssociativeAlgebra,
    /// The centres of the factors, each with the dimension of its factor over the prime field, in
    /// increasing order of degree.
    parts: Vec<(Summand, usize)>,
}

/// A subalgebra of a quotient, by two matrices over the prime field with `down`·`up` = 1.
struct Subquotient {
    down: Matrix,
    up: Matrix,
}

/// A simple quotient of an algebra over K.
pub(crate) struct SimpleFactor {
    /// It is central simple over its field F. That is K itself if the degrees agree, and otherwise
    /// a simple extension of the prime field.
    pub(crate) ring: AssociativeAlgebra,
    /// From K to F.
    pub(crate) scalars: Embedding,
    /// The images of the algebra's basis, as columns over F.
    pub(crate) images: Matrix,
    /// Over the prime field, takes a flat element to one that has this image.
    pub(crate) section: Matrix,
}

impl<'a> Semisimple<'a> {
    pub(crate) fn of(ring: &'a AssociativeAlgebra) -> Result<Self> {
        let radical = ring.radical()?;
        let Subquotient { down, up } = match radical.is_empty() {
            true => {
                let down = Matrix::identity(ring.field(), ring.dimension());
                let up = down.clone();
                Subquotient { down, up }
            }
            false => Subquotient::of_forms(&ring.columns(&radical).orthogonal()?)?,
        };
        let induced = |map: Result<Matrix>| Ok(down.mul(&map?)?.mul(&up)?.transpose());
        let mut central = orthogonal_to(ring.commutators().map(induced))?.restricted()?;
        let (down, up) = (down.restricted()?, up.restricted()?);
        if ring.field().has_lattices() && central.width() < central.height() {
            central = Lattice::saturated(&central)?.short_basis()?;
        }
        let centre = Subquotient {
            down: central.left_inverse()?.mul(&down)?,
            up: up.mul(&central)?,
        };
        let fields = centre.table(ring, central.field(), None)?;
        // If the quotient is commutative, the generators are likely to have small polynomials.
        let is_commutative = central.width() == central.height();
        let given = ring.generators().iter().take(2).filter(|_| is_commutative);
        let given: Result<Vec<_>> = given.map(|g| centre.down.apply(g)).collect();
        let (quotient, mut parts) = (Subquotient { down, up }, Vec::new());
        for summand in summands(&fields, &given?)? {
            let projection = quotient.action(ring, &centre.identity_of(&summand)?)?;
            parts.push((summand, projection_rank(&projection)?));
        }
        parts.sort_by_key(|(summand, size)| (size / summand.polynomial.degree(), *size));
        Ok(Self {
            ring,
            radical,
            quotient,
            centre,
            fields,
            parts,
        })
    }

    /// The number of factors.
    pub(crate) fn count(&self) -> usize {
        self.parts.len()
    }

    /// For each factor, the degree of its centre over the prime field and its degree over that.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = (usize, usize)> {
        let degrees = |(summand, size): &(Summand, usize)| {
            let centre = summand.polynomial.degree();
            (centre, (size / centre).isqrt())
        };
        self.parts.iter().map(degrees)
    }

    /// Orthogonal idempotents with sum 1, each of which is the identity of one factor and 0 in the
    /// others. Without a radical they are central.
    pub(crate) fn idempotents(&self) -> Result<Vec<Vector>> {
        let identity = |(summand, _): &(Summand, _)| self.centre.identity_of(summand);
        let all: Vec<Vector> = self.parts.iter().map(identity).collect::<Result<_>>()?;
        match self.radical.is_empty() {
            true => Ok(all),
            false => self.ring.lifted(&all),
        }
    }

    /// In characteristic 0 and without a radical, the row of the reduced traces of the basis, down
    /// to the algebra's field. A factor of degree n has n times its reduced trace as regular trace.
    pub(crate) fn reduced_trace(&self) -> Result<Matrix> {
        let mut weights = self.ring.column(self.ring.one()).times(BigInt::ZERO)?;
        for (e, (_, degree)) in self.idempotents()?.iter().zip(self.degrees()) {
            weights = weights.add(&self.ring.column(e).over(BigInt::from(degree))?)?;
        }
        let weighted = self.ring.constants().left(&weights.vector(0))?;
        self.ring.regular_trace()?.mul(&weighted)
    }

    /// The factor with this number, on a short basis of the image of the lattice that the algebra's
    /// own basis spans. So its constants have hardly any other denominators than the algebra's.
    pub(crate) fn factor(&self, number: usize) -> Result<SimpleFactor> {
        let (ring, k, (summand, size)) = (self.ring, self.ring.field(), &self.parts[number]);
        let d = k.absolute_degree();
        let keeps_field = summand.polynomial.degree() == d;
        if keeps_field && *size == ring.dimension() * d {
            let images = Matrix::identity(k, ring.dimension());
            return Ok(SimpleFactor {
                ring: ring.clone(),
                scalars: Embedding::inclusion(k, k)?,
                section: images.restricted()?,
                images,
            });
        }
        let e = self.centre.identity_of(summand)?;
        // The columns of `lifts` stand for the basis of the field.
        let (field, lifts) = match keeps_field {
            true => (k.clone(), ring.column(&e).restricted()?),
            false => {
                let (field, basis) =
                    summand.on_small_polynomial(&self.fields, &k.unused_name("z"))?;
                (field, self.centre.up.mul(&basis)?)
            }
        };
        let mut own = self.image(&e, *size)?;
        let change = match *size == field.absolute_degree() {
            true => own.down.mul(&lifts)?,
            false => {
                let y = lifts.apply(field.primitive_element()?.flat())?;
                free_basis(&field, &own.action(ring, &y)?)?
            }
        };
        own.down = change.inverted()?.mul(&own.down)?;
        own.up = own.up.mul(&change)?;
        let basis = own.down.select((0..ring.dimension()).map(|i| i * d));
        Ok(SimpleFactor {
            ring: own.table(ring, &field, Some(ring.generators()))?,
            scalars: own.embedding(ring, &field)?,
            images: basis.regrouped(&field),
            section: own.up,
        })
    }

    /// The factor of this dimension whose identity is e. Over Q, `down` takes the integer vectors
    /// onto the integer vectors, and has short rows.
    fn image(&self, e: &Vector, size: usize) -> Result<Subquotient> {
        let projection = self.quotient.action(self.ring, e)?;
        let forms = projection.mul(&self.quotient.down)?.transpose();
        let mut forms = forms.basis_among_columns(size)?;
        if forms.field().has_lattices() {
            forms = Lattice::saturated(&forms)?.short_basis()?;
        }
        Subquotient::of_forms(&forms)
    }
}

impl Subquotient {
    /// The one whose coordinates are some independent linear forms, given as columns.
    fn of_forms(forms: &Matrix) -> Result<Self> {
        let (down, up) = (forms.transpose(), forms.left_inverse()?.transpose());
        Ok(Self { down, up })
    }

    /// For the centre: a flat element of the algebra that stands for the identity of one field.
    fn identity_of(&self, summand: &Summand) -> Result<Vector> {
        self.up.apply(&summand.powers.vector(0))
    }
    /// The matrix of multiplication by a flat element of the algebra.
    fn action(&self, ring: &AssociativeAlgebra, x: &Vector) -> Result<Matrix> {
        let left = ring.constants().left(x)?.restricted()?;
        self.down.mul(&left.mul(&self.up)?)
    }

    /// The table, where the coordinates are flat ones over `field`. Its generators
    /// are the images of those given, or else its basis.
    fn table(
        &self,
        ring: &AssociativeAlgebra,
        field: &Field,
        generators: Option<&[Vector]>,
    ) -> Result<AssociativeAlgebra> {
        let firsts = (0..self.up.width()).step_by(field.absolute_degree());
        let lifts = self.up.select(firsts).regrouped(ring.field());
        let flat = lifts.vectors();
        let constants = StructureConstants::from_left_matrices(field, flat.len(), |i| {
            let products = ring.constants().left(&flat[i])?.mul(&lifts)?;
            Ok(self.down.mul(&products.flat())?.regrouped(field))
        })?;
        let image = |x| self.down.apply(x);
        let generators: Result<_> = generators.unwrap_or(&flat).iter().map(image).collect();
        let one = image(ring.one())?;
        Ok(AssociativeAlgebra::trusted(constants, one, generators?))
    }

    /// How the algebra's field lies in `field`, over which the coordinates are flat ones.
    fn embedding(&self, ring: &AssociativeAlgebra, field: &Field) -> Result<Embedding> {
        let scalars = ring.column(ring.one()).restricted()?;
        let multiples = self.down.mul(&scalars)?.regrouped(field).columns();
        let at = multiples[0].iter().position(|x| !x.is_zero());
        let at = at.ok_or_else(|| Error::internal("1 = 0"))?;
        let ratios = multiples.iter().map(|x| x[at].div(&multiples[0][at]));
        let row = Matrix::from_rows(field, &[ratios.collect::<Result<Vec<_>>>()?])?;
        Ok(Embedding::from_matrix(ring.field(), field, &row))
    }
}
