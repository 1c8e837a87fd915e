//! Quaternion algebras over Q with squarefree integer parameters, and maps between them.

use num_integer::Integer;
use num_traits::{One, Signed};

use super::forms::{diagonal, isotropic_vector, primes_of, squarefree};
use super::order::{KnownOrder, with_multiples};
use crate::context::Context;
use crate::field::square_root_modulo;
use crate::lattice::{Lattice, Metric};
use crate::linear::{Matrix, Vector};
use crate::presentation::lattice;
use crate::{Algebra, BigInt, BigRational, Element, Error, Map, QuaternionAlgebra, Result};

/// The algebra (a, b) for squarefree integers a and b, with its images of i and j in a given one.
pub(super) struct SquarefreeModel {
    pub(super) algebra: QuaternionAlgebra,
    a: BigInt,
    b: BigInt,
    primes: Vec<BigInt>,
    images: Vec<Element>,
}

impl SquarefreeModel {
    /// For two anticommuting elements of trace zero, with their squares.
    pub(super) fn new(
        cx: &Context,
        [i, j]: &[Element; 2],
        squares: [BigRational; 2],
    ) -> Result<Self> {
        let (q, primes) = (i.algebra().centre(), primes_of(cx, &squares)?);
        let [(a, s), (b, t)] = squares.map(|x| squarefree(&x, &primes));
        Ok(Self {
            algebra: QuaternionAlgebra::new(q.integer(a.clone()), q.integer(b.clone()))?,
            images: vec![i.scale(&q.rational(&s)?)?, j.scale(&q.rational(&t)?)?],
            a,
            b,
            primes,
        })
    }

    /// Whether the given algebra is this one already.
    fn is_given(&self) -> bool {
        self.images == self.algebra.generators()
    }

    /// The map from the given algebra that takes this one's i and j to these images.
    fn precede(&self, images: Vec<Element>) -> Result<Map> {
        if self.is_given() {
            return Map::new(self.images[0].algebra(), images);
        }
        let onto_given = Map::new(&self.algebra, self.images.clone())?;
        onto_given
            .inverse()?
            .then(&Map::new(&self.algebra, images)?)
    }

    /// The map between the two given algebras, from the images of this one's i and j in `target`.
    pub(super) fn transport(&self, target: &Self, images: &Matrix) -> Result<Map> {
        let own: &Algebra = match target.is_given() {
            true => target.images[0].algebra(),
            false => &target.algebra,
        };
        let map = self.precede(own.elements(images))?;
        match target.is_given() {
            true => Ok(map),
            false => map.then(&Map::new(&target.algebra, target.images.clone())?),
        }
    }

    /// The element z + x·i + y·j of the given algebra with a·x² + b·y² = z².
    pub(super) fn zero_divisor(&self, cx: &Context) -> Result<Element> {
        let form = diagonal(&[(-1).into(), self.a.clone(), self.b.clone()]);
        let (given, point) = (self.images[0].algebra(), isotropic_vector(cx, &form)?);
        let coefficients = given.centre().split(&point);
        Element::combination(&coefficients, &[&[given.one()], &self.images[..]].concat())
    }

    /// A map between the two given algebras, which are isomorphic and not split.
    pub(super) fn map_to(&self, cx: &Context, target: &Self) -> Result<Map> {
        let order = KnownOrder::new(&target.algebra, target.large_order()?)?;
        let [i, j] = order.frame(cx, &self.a, &self.b)?;
        match cx.reduces() {
            true => self.transport(target, &target.shrink(self, [i, j])?),
            false => self.transport(target, &Element::matrix_of(&[i, j])),
        }
    }

    /// A map from the given algebra to that of an order. They are isomorphic and not split.
    pub(super) fn map_into(&self, cx: &Context, order: &KnownOrder) -> Result<Map> {
        // The second form has the smaller determinant to multiply by a long square.
        self.precede(match self.a.bits() <= self.b.bits() {
            true => order.frame(cx, &self.a, &self.b)?.into(),
            false => order
                .frame(cx, &self.b, &self.a)?
                .into_iter()
                .rev()
                .collect(),
        })
    }

    /// The squares of 1, i, j and k.
    fn squares(&self) -> [BigInt; 4] {
        [1.into(), self.a.clone(), self.b.clone(), -&self.a * &self.b]
    }

    /// The order with basis 1, i, j, (s·i + t·j + k)/m. It is maximal at each odd prime that divides
    /// just one of a and b, so the determinants that `qfsolve` factors keep only the ramified ones.
    fn large_order(&self) -> Result<Matrix> {
        let (mut extra, mut m) = ([0, 0, 1].map(BigInt::from), BigInt::one());
        for p in self.primes.iter().filter(|p| p.is_odd()) {
            let (side, unit) = match (self.a.is_multiple_of(p), self.b.is_multiple_of(p)) {
                (true, false) => (0, &self.b),
                (false, true) => (1, &self.a),
                _ => continue,
            };
            let Some(root) = square_root_modulo(unit, p)? else {
                continue;
            };
            let mut wanted = [BigInt::ZERO, BigInt::ZERO];
            wanted[side] = root;
            let inverse = m
                .modinv(p)
                .ok_or_else(|| Error::internal("a prime is repeated"))?;
            for (known, wanted) in extra.iter_mut().zip(wanted) {
                *known += (wanted - &*known) * &inverse % p * &m;
            }
            m *= p;
        }
        let mut basis = Matrix::rational_identity(4).vectors();
        basis[3] = Vector::new([&BigInt::ZERO].into_iter().chain(&extra)).over(&m)?;
        Ok(Matrix::rational(&basis))
    }

    /// Conjugates the images i′ and j′ by a short element of Z⟨i, j⟩·Z⟨i′, j′⟩, for a norm in which the
    /// generators of both algebras act as similarities.
    fn shrink(&self, source: &Self, images: [Element; 2]) -> Result<Matrix> {
        let [i, j] = &images;
        let module = with_multiples(&with_multiples(&Matrix::rational_identity(4), i)?, j)?;
        let norm = diagonal(&self.squares().map(|c| c.abs()));
        let mut form = norm.gram(&module)?;
        for (x, c) in [i, j, &i.mul(j)?].iter().zip(&source.squares()[1..]) {
            form = form.add(&norm.gram(&x.right_matrix()?.mul(&module)?)?.over(c.abs())?)?;
        }
        let change = Lattice::standard(4).reduce(Metric::Gram(&form))?.basis()?;
        let images = Element::matrix_of(&images);
        let mut best = images.clone();
        for d in lattice::with_neighbours(&module.mul(&change)?, 2)? {
            let d = Element::new(&self.algebra, d.primitive_part()?);
            let conjugate = Element::new(&self.algebra, conjugation().apply(d.flat())?);
            let scaled = d.left_matrix()?.mul(&conjugate.right_matrix()?)?;
            let found = scaled.mul(&images)?.over(scaled.vector(0).entry(0)?)?;
            best = std::cmp::min_by_key(best, found, height);
        }
        Ok(best)
    }
}

/// The matrix that takes a quaternion to its conjugate.
fn conjugation() -> Matrix {
    diagonal(&[1, -1, -1, -1].map(BigInt::from))
}

fn height(columns: &Matrix) -> u64 {
    columns.vectors().iter().map(Vector::longest_integer).sum()
}
