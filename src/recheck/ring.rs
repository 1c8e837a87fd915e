//! An order of a number field. PARI proposes it; each [`Prime`](super::prime::Prime) that is used
//! shows that it is maximal there.

use fastrand::Rng;
use num_traits::One;

use super::{confirm, fault};
use crate::field::{Field, FieldElement, Integers};
use crate::linear::{Matrix, Vector};
use crate::pari::{Nf, PrimeIdeal};
use crate::{BigInt, BigRational, Result};

/// A lattice that is no ring passes one trial with a probability of at most 3/4.
const TRIALS: usize = 48;

/// A full lattice in a space of flat vectors over Q.
pub(super) struct Lattice {
    pub basis: Matrix,
    pub inverse: Matrix,
}

impl Lattice {
    pub fn new(basis: Matrix, inverse: Matrix) -> Result<Self> {
        let is_inverse = inverse.mul(&basis)? == Matrix::rational_identity(basis.height());
        confirm(is_inverse, "a basis has a wrong inverse")?;
        Ok(Self { basis, inverse })
    }

    pub fn rank(&self) -> usize {
        self.basis.width()
    }

    pub fn coordinates(&self, flat: &Vector) -> Result<Vector> {
        self.inverse.apply(flat)
    }

    pub fn flat(&self, coordinates: &Vector) -> Result<Vector> {
        self.basis.apply(coordinates)
    }

    pub fn random(&self, random: &mut Rng) -> Result<Vector> {
        self.flat(&small_column(self.rank(), random))
    }

    /// The least positive integer that brings a flat vector into the lattice.
    pub fn denominator(&self, flat: &Vector) -> Result<BigInt> {
        Ok(self.coordinates(flat)?.denominator()?)
    }

    /// Checks that the lattice is closed under a product: for all pairs of basis vectors if they
    /// are few, and otherwise for random pairs.
    pub fn confirm_closed(&self, product: impl Fn(Vector, Vector) -> Result<Vector>) -> Result<()> {
        let (mut products, mut random) = (Vec::new(), Rng::with_seed(0));
        if self.rank().pow(2) <= TRIALS {
            let basis = self.basis.vectors();
            for x in &basis {
                for y in &basis {
                    products.push(product(x.clone(), y.clone())?);
                }
            }
        } else {
            for _ in 0..TRIALS {
                let (x, y) = (self.random(&mut random)?, self.random(&mut random)?);
                products.push(product(x, y)?);
            }
        }
        let coordinates = self.inverse.mul(&Matrix::rational(&products))?;
        confirm(coordinates.is_integral(), "an order is not closed")
    }
}

/// Each entry is even as often as it is odd.
pub(super) fn small_column(size: usize, random: &mut Rng) -> Vector {
    Vector::new((0..size).map(|_| random.i64(-2..=3)))
}

pub(super) struct Ring {
    pub field: Field,
    pub lattice: Lattice,
    /// Only ever asked for hints. There is none for the powers of a root of unity.
    pub nf: Option<Nf>,
}

impl Ring {
    pub fn new(field: &Field, hint: &Integers) -> Result<Self> {
        let lattice = Lattice::new(hint.basis(), hint.inverse())?;
        let element = |flat| FieldElement::new(field, flat);
        lattice.confirm_closed(|x, y| Ok(element(x).mul(&element(y))?.flat().clone()))?;
        let has_one = lattice.denominator(field.one().flat())?.is_one();
        confirm(has_one, "an order lacks 1")?;
        Ok(Self {
            field: field.clone(),
            lattice,
            nf: Some(hint.nf.clone()),
        })
    }

    /// The ring Z\[ζ\] in a large cyclotomic field.
    pub fn of_powers(field: &Field) -> Self {
        let basis = Matrix::rational_identity(field.absolute_degree());
        let inverse = basis.clone();
        Self {
            field: field.clone(),
            lattice: Lattice { basis, inverse },
            nf: None,
        }
    }

    /// What are said to be the primes above p, with generators in the coordinates of this ring.
    pub fn hints(&self, p: &BigInt) -> Result<Vec<PrimeIdeal>> {
        match (&self.nf, self.field.large_cyclotomic()) {
            (Some(nf), _) => Ok(nf.primes_above(p)?),
            (None, Some(cyclotomic)) => cyclotomic.primes_above(p),
            (None, None) => Err(fault("an order has no primes")),
        }
    }

    pub fn element(&self, coordinates: &Vector) -> Result<FieldElement> {
        let flat = match self.nf {
            Some(_) => self.lattice.flat(coordinates)?,
            None => coordinates.clone(),
        };
        Ok(FieldElement::new(&self.field, flat))
    }

    pub fn coordinates(&self, x: &FieldElement) -> Result<Vector> {
        let x = self.field.embed(x)?;
        match self.nf {
            Some(_) => self.lattice.coordinates(x.flat()),
            None => Ok(x.flat().clone()),
        }
    }

    /// The discriminant, up to its sign.
    pub fn discriminant(&self) -> Result<BigInt> {
        let volume = determinant(&self.lattice.basis)?;
        integer(discriminant_of_monomials(&self.field)? * volume.pow(2))
    }

    /// Integers that every prime divides above which the nonzero `x` is not a unit.
    pub fn support(&self, x: &FieldElement) -> Result<[BigInt; 3]> {
        let content = self.coordinates(x)?.content()?;
        let norm = norm(x)? / content.pow(self.lattice.rank() as i32);
        let (top, bottom) = content.into_raw();
        Ok([top, bottom, integer(norm)?])
    }
}

pub(super) fn integer(x: BigRational) -> Result<BigInt> {
    let integer = x.is_integer().then(|| x.to_integer());
    integer.ok_or_else(|| fault("a norm or a discriminant is not an integer"))
}

/// The norm down to Q.
pub(super) fn norm(x: &FieldElement) -> Result<BigRational> {
    match x.field().large_cyclotomic() {
        Some(_) => x.rational_norm(),
        None => determinant(&x.multiplication_matrix()?),
    }
}

/// The determinant of a matrix over Q.
pub(super) fn determinant(matrix: &Matrix) -> Result<BigRational> {
    Ok(matrix.determinant()?.flat().entry(0)?)
}

fn discriminant_of_monomials(field: &Field) -> Result<BigRational> {
    let Some(f) = field.polynomial() else {
        return Ok(BigRational::one());
    };
    let different = field.embed(&f.derivative()?.evaluate(&field.generator())?)?;
    Ok(norm(&different)? * discriminant_of_monomials(field.base())?.pow(f.degree() as i32))
}
