//! A lattice over the integers of K, as a value.

use std::fmt;
use std::hash::{Hash, Hasher};

use num_traits::One;

use super::ambient::{Ambient, columns};
use crate::error::require;
use crate::lattice::Lattice;
use crate::linear::IntegerMatrix;
use crate::order::FullLattice;
use crate::{
    Algebra, BigInt, Element, Error, Field, FieldElement, FractionalIdeal, Map, Matrix, Result,
};

/// A finitely generated module over the integers of K that spans a semisimple algebra over K.
///
/// It is a fractional left ideal of its [left order](Self::left_order), and a right ideal of its
/// [right order](Self::right_order). Two are equal if they are the same set.
#[derive(Clone)]
pub struct Ideal<A: Ambient = Algebra> {
    /// Its basis is in Hermite form.
    pub(crate) lattice: FullLattice<A>,
}

impl Ideal {
    /// The span of some elements over the integers of K.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if K is finite, or the elements are of another algebra or do not span it.
    pub fn new(algebra: &Algebra, generators: &[Element]) -> Result<Self> {
        Self::of_columns(algebra, &columns(algebra, generators)?)
    }
}

impl<A: Ambient> Ideal<A> {
    /// The span of some flat columns over the integers of K.
    pub(crate) fn of_columns(algebra: &A, generators: &Matrix) -> Result<Self> {
        let whole = FractionalIdeal::whole(algebra.scalars())?;
        let like = FullLattice::new(algebra, generators.clone(), None);
        Self::beside(&like, &multiples(&whole, generators)?)
    }

    /// The lattice that flat columns span over Z, which must be a module over the integers of K.
    pub(crate) fn beside(like: &FullLattice<A>, generators: &Matrix) -> Result<Self> {
        let span = Lattice::spanned_by(generators)?;
        let degree = like.algebra().scalars().absolute_degree();
        let [rank, full] = [span.rank(), generators.height()].map(|x| x / degree);
        require(rank > 0, || "the generators give the zero ideal")?;
        require(rank == full, || {
            format!(
                "the generators do not reach full rank: they give the rank {rank}, in an algebra of dimension {full}"
            )
        })?;
        let lattice = like.with_basis(span.basis().clone(), None);
        Ok(Self { lattice })
    }

    /// As [`beside`](Self::beside), in this lattice's algebra.
    pub(crate) fn spanned(&self, generators: &Matrix) -> Result<Self> {
        Self::beside(&self.lattice, generators)
    }

    /// The same lattice, where another value stands for the same algebra on the same basis.
    pub(crate) fn within<B: Ambient>(&self, algebra: &B) -> Ideal<B> {
        let lattice = FullLattice::new(algebra, self.flat().clone(), None);
        Ideal { lattice }
    }

    /// The sublattice with a Hermite basis in this one's coordinates. It must be a module over the
    /// integers of K. This is far quicker than [`spanned`](Self::spanned).
    pub(crate) fn sublattice(&self, hermite: &IntegerMatrix) -> Result<Self> {
        let (triangle, denominator) = self.flat().mul(hermite)?.cleared()?;
        let basis = triangle
            .integral()?
            .hermite_of_triangle()?
            .over(denominator)?;
        let lattice = self.lattice.with_basis(basis, None);
        Ok(Self { lattice })
    }

    /// The coordinates of flat columns that are known to lie in it.
    pub(crate) fn coordinates(&self, columns: &Matrix) -> Result<IntegerMatrix> {
        self.lattice.inverse()?.mul(columns)?.integral()
    }

    /// The algebra that it spans.
    pub fn algebra(&self) -> &A {
        self.lattice.algebra()
    }

    /// K.
    pub(crate) fn field(&self) -> &Field {
        self.algebra().scalars()
    }

    /// Its Hermite basis over Z, which depends on nothing but the lattice.
    pub fn basis(&self) -> Vec<A::Element> {
        self.algebra().members(self.flat())
    }

    /// That basis, as flat columns.
    pub(crate) fn flat(&self) -> &Matrix {
        self.lattice.basis()
    }

    /// Whether an element lies in it.
    ///
    /// # Errors
    ///
    /// If the element is of another algebra.
    pub fn contains(&self, x: &A::Element) -> Result<bool> {
        self.holds(&self.column(x)?)
    }

    /// Whether another lattice lies in it.
    ///
    /// # Errors
    ///
    /// If the algebras differ.
    pub fn includes(&self, other: &Self) -> Result<bool> {
        self.holds(self.same_algebra(other)?.flat())
    }

    /// Whether all the flat columns lie in it.
    pub(crate) fn holds(&self, columns: &Matrix) -> Result<bool> {
        Ok(self.lattice.inverse()?.mul(columns)?.is_integral())
    }

    /// The flat column of an element.
    pub(crate) fn column(&self, x: &A::Element) -> Result<Matrix> {
        columns(self.algebra(), std::slice::from_ref(x))
    }

    pub(super) fn same_algebra<'a>(&self, other: &'a Self) -> Result<&'a Self> {
        require(
            self.algebra() == other.algebra(),
            || "the lattices lie in different algebras",
        )?;
        Ok(other)
    }

    /// The sum.
    ///
    /// # Errors
    ///
    /// If the algebras differ.
    pub fn add(&self, other: &Self) -> Result<Self> {
        let other = self.same_algebra(other)?;
        self.spanned(&Matrix::beside([self.flat(), other.flat()]))
    }

    /// The span of the products x·y, for x in this lattice and y in the other.
    ///
    /// # Errors
    ///
    /// If the algebras differ.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let other = self.same_algebra(other)?;
        self.spanned(&other.left_multiples(self.flat())?)
    }

    /// The products x·y, for each of at least one flat column x and each y of the basis.
    pub(crate) fn left_multiples(&self, columns: &Matrix) -> Result<Matrix> {
        let products = self.lattice.products()?;
        each_column(columns, |x| products.left(x)?.mul(self.flat()))
    }

    /// The products y·x.
    pub(crate) fn right_multiples(&self, columns: &Matrix) -> Result<Matrix> {
        let products = self.lattice.products()?;
        each_column(columns, |x| products.right(x)?.mul(self.flat()))
    }

    /// The lattice x·I.
    ///
    /// # Errors
    ///
    /// If x is of another algebra, or is not invertible.
    pub fn left_multiple(&self, x: &A::Element) -> Result<Self> {
        self.image(&self.lattice.products()?.left(&self.column(x)?)?)
    }

    /// The lattice I·x.
    ///
    /// # Errors
    ///
    /// If x is of another algebra, or is not invertible.
    pub fn right_multiple(&self, x: &A::Element) -> Result<Self> {
        self.image(&self.lattice.products()?.right(&self.column(x)?)?)
    }

    /// The lattice x·I·x⁻¹.
    ///
    /// # Errors
    ///
    /// If x is of another algebra, or is not invertible.
    pub fn conjugated_by(&self, x: &A::Element) -> Result<Self> {
        let (products, x) = (self.lattice.products()?, self.column(x)?);
        let inverse = products.right(&x)?.checked_inverse()?;
        let inverse = inverse.ok_or_else(not_invertible)?;
        self.image(&inverse.mul(&products.left(&x)?)?)
    }

    /// The image under a map of flat columns that is semilinear over K.
    pub(crate) fn image(&self, map: &Matrix) -> Result<Self> {
        match self.spanned(&map.mul(self.flat())?) {
            Err(Error::Invalid(_)) => Err(not_invertible()),
            image => image,
        }
    }

    /// The product with an ideal of K.
    ///
    /// # Errors
    ///
    /// If the ideal is of another field.
    pub fn scale(&self, ideal: &FractionalIdeal) -> Result<Self> {
        require(
            ideal.field() == self.field(),
            || "the ideal belongs to another field",
        )?;
        self.spanned(&scaled(&ideal.generators()?, self.flat())?)
    }

    /// The intersection.
    ///
    /// # Errors
    ///
    /// If the algebras differ.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        let forms = self.same_algebra(other)?.lattice.inverse()?;
        self.cut_out(&Matrix::stacked([self.lattice.inverse()?, forms]))
    }

    /// The flat columns at which some rows, which have full rank, take integer values.
    pub(crate) fn cut_out(&self, forms: &Matrix) -> Result<Self> {
        let dual = Lattice::spanned_by(&forms.transpose())?;
        self.spanned(&dual.basis().inverted()?.transpose())
    }

    /// The combinations of the basis for which the same combination of the columns of `values`,
    /// a matrix over K, has its entries in an ideal.
    pub(crate) fn kernel_modulo(&self, values: &Matrix, ideal: &FractionalIdeal) -> Result<Self> {
        let own = basis_of(ideal)?.inverted()?.blockwise(&values.flat())?;
        let dual = Lattice::spanned_modulo(&own.transpose(), BigInt::one())?;
        self.spanned(&self.flat().mul(&dual.basis().inverted()?.transpose())?)
    }

    /// The x with x·J ⊂ I, where I is this lattice and J the other.
    pub(crate) fn left_quotient(&self, other: &Self) -> Result<Self> {
        let products = self.lattice.products()?;
        self.preimage(other, |y| products.right(y))
    }

    /// The x with J·x ⊂ I.
    pub(crate) fn right_quotient(&self, other: &Self) -> Result<Self> {
        let products = self.lattice.products()?;
        self.preimage(other, |y| products.left(y))
    }

    fn preimage(&self, other: &Self, map: impl Fn(&Matrix) -> Result<Matrix>) -> Result<Self> {
        let inverse = self.lattice.inverse()?;
        let forms = each_column(other.flat(), |y| Ok(inverse.mul(&map(y)?)?.transpose()))?;
        self.cut_out(&forms.transpose())
    }

    /// The x with I·x·I ⊂ I. If I is [invertible](Self::is_invertible), its products with I are
    /// the left and the right order.
    ///
    /// # Errors
    ///
    /// Only if PARI fails.
    pub fn inverse(&self) -> Result<Self> {
        self.left_quotient(self)?.right_quotient(self)
    }

    /// Whether its products with its [`inverse`](Self::inverse) are its left and its right order.
    /// In a quaternion algebra, that makes it principal at each prime.
    ///
    /// # Errors
    ///
    /// Only if PARI fails.
    pub fn is_invertible(&self) -> Result<bool> {
        let (inverse, one) = (self.inverse()?, self.one());
        Ok(self.mul(&inverse)?.holds(&one)? && inverse.mul(self)?.holds(&one)?)
    }

    /// The identity of the algebra, as a flat column.
    pub(crate) fn one(&self) -> Matrix {
        Matrix::rational([&self.algebra().flat_one()])
    }
}

impl Ideal {
    /// The image under an isomorphism, which may move the centre.
    ///
    /// ```
    /// use cycalg::{Map, NumberField, QuaternionAlgebra, arithmetic::Order};
    /// let q = NumberField::rationals();
    /// let h = QuaternionAlgebra::new(q.integer(-1), q.integer(-1))?;
    /// let ideal = Order::new(&h, &[h.i(), h.j()])?.right_ideal(&[h.parse_element("2 + i")?])?;
    /// let turn = Map::new(&h, vec![h.j(), h.parse_element("k")?])?;
    /// assert!(ideal.mapped(&turn)?.contains(&h.parse_element("2 + j")?)?);
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the map starts from another algebra.
    pub fn mapped(&self, map: &Map) -> Result<Self> {
        let images: Result<Vec<_>> = self.basis().iter().map(|x| map.apply(x)).collect();
        Self::new(map.target(), &images?)
    }
}

fn not_invertible() -> Error {
    Error::NotInvertible("a lattice can only be multiplied by an invertible element".into())
}

fn each_column(columns: &Matrix, map: impl Fn(&Matrix) -> Result<Matrix>) -> Result<Matrix> {
    let images = (0..columns.width()).map(|j| map(&columns.column(j)));
    Ok(Matrix::beside(&images.collect::<Result<Vec<_>>>()?))
}

/// A basis over Z of an ideal of K, as flat columns.
pub(super) fn basis_of(ideal: &FractionalIdeal) -> Result<Matrix> {
    let integers = ideal.field().known_integers()?;
    integers.basis().mul(&Matrix::of_ideal(&ideal.ideal))
}

/// Flat columns that span over Z the products of an ideal of K with some flat columns.
pub(super) fn multiples(ideal: &FractionalIdeal, columns: &Matrix) -> Result<Matrix> {
    match columns.width() {
        0 => Ok(columns.clone()),
        _ => scaled(&ideal.basis()?, columns),
    }
}

/// The products of each of at least one scalar with each flat column.
pub(super) fn scaled(scalars: &[FieldElement], columns: &Matrix) -> Result<Matrix> {
    let times = |c: &FieldElement| c.multiplication_matrix()?.blockwise(columns);
    let products: Result<Vec<_>> = scalars.iter().map(times).collect();
    Ok(Matrix::beside(&products?))
}

impl<A: Ambient> PartialEq for Ideal<A> {
    fn eq(&self, other: &Self) -> bool {
        self.algebra() == other.algebra() && self.flat() == other.flat()
    }
}

impl<A: Ambient> Eq for Ideal<A> {}

impl<A: Ambient> Hash for Ideal<A> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.flat().vectors().hash(state);
    }
}

impl<A: Ambient> fmt::Debug for Ideal<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = self.flat().regrouped(self.field()).columns();
        f.debug_list().entries(columns).finish()
    }
}
