//! The reduced ideal of a class over Q, in machine integers.
//!
//! Vectors are coordinates on a reduced basis of the order that starts with 1. The limit on the class
//! number keeps the discriminant below 2³⁰, norms of reduced ideals below 2¹⁶ and primes below 2²⁶, so
//! that no number here reaches 2¹²⁰.

use std::array::from_fn;

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::classifier::{Classifier, Weighted};
use super::forms::NormForms;
use super::general::General;
use super::small::{self, Form, Square, combination, dot, hermite};
use crate::arithmetic::ideal::Ideal;
use crate::arithmetic::neighbours::Neighbours;
use crate::arithmetic::order::Order;
use crate::arithmetic::sampling::small_search;
use crate::context::Context;
use crate::lattice::{Ellipsoid, Lattice, Metric};
use crate::linear::IntegerMatrix;
use crate::{BigInt, Element, Error, FinitePlace, Matrix, Result, ensure};

/// No order with a larger discriminant has few enough classes.
const MAX_DISCRIMINANT_BITS: u64 = 30;

type Quaternion = [i128; 4];

/// The method of [`General`], with c = nrd(I).
pub(super) struct Rational {
    general: General,
    order: Order,
    /// The basis as flat columns, and its inverse.
    basis: [Matrix; 2],
    /// The eᵢ·eⱼ.
    table: [Square<4>; 4],
    traces: Quaternion,
    /// trd(x·ȳ).
    norm: Form<4>,
    /// 4·nrd − trd², on the order modulo Z.
    ternary: Form<3>,
}

/// The Hermite basis of an integral ideal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Reduced([[i32; 4]; 4]);

/// The prime, and the two zero divisors of its [`Neighbours`].
pub(super) struct Step(i128, [Quaternion; 2]);

impl Reduced {
    fn basis(&self) -> Square<4> {
        self.0.map(|x| x.map(i128::from))
    }

    /// The root of the index.
    fn norm(&self) -> i128 {
        let index: i128 = (0..4).map(|i| i128::from(self.0[i][i])).product();
        index.isqrt()
    }
}

fn small(x: &BigInt) -> Result<i128> {
    let value = x.to_i64().map(i128::from);
    value.ok_or_else(|| Error::internal("a coordinate in an order is too large"))
}

/// The first N columns of an integer matrix with N rows.
fn square<const N: usize>(matrix: &Matrix) -> Result<Square<N>> {
    let mut found = [[0; N]; N];
    for (own, column) in found.iter_mut().zip(matrix.vectors()) {
        let entries = column.small_integers()?;
        *own = from_fn(|i| entries[i].into());
    }
    Ok(found)
}

impl Rational {
    pub(super) fn new(order: &Order, general: General) -> Result<Self> {
        let discriminant = order.reduced_discriminant()?.norm().to_integer();
        ensure(
            discriminant.bits() <= MAX_DISCRIMINANT_BITS,
            "an order with few classes has a large discriminant",
        )?;
        let form = NormForms::of(order)?
            .over_centre
            .flat()
            .times(BigInt::from(2))?;
        let lattice = Lattice::with_basis(order.flat());
        let rest = lattice.reduce_modulo(&order.one(), Metric::Gram(&form))?;
        let basis = Matrix::beside([&order.one(), &rest.basis()?]);
        let (inverse, mut table) = (basis.inverted()?, [[[0; 4]; 4]; 4]);
        for (i, products) in table.iter_mut().enumerate() {
            let left = order.lattice.products()?.left(&basis.column(i))?;
            *products = square(&inverse.mul(&left.mul(&basis)?)?)?;
        }
        let gram: Square<4> = square(&form.gram(&basis)?)?;
        let traces = gram[0];
        let ternary = |i: usize, j: usize| 2 * gram[i][j] - traces[i] * traces[j];
        Ok(Self {
            general,
            order: order.clone(),
            basis: [basis, inverse],
            table,
            traces,
            norm: Form::new(gram),
            ternary: Form::new(from_fn(|i| from_fn(|j| ternary(i + 1, j + 1)))),
        })
    }

    /// The x·eⱼ.
    fn left(&self, x: Quaternion) -> Square<4> {
        from_fn(|j| combination(&from_fn(|i| self.table[i][j]), x))
    }

    fn conjugate(&self, x: Quaternion) -> Quaternion {
        [dot(&self.traces, &x) - x[0], -x[1], -x[2], -x[3]]
    }

    fn norm_of(&self, x: Quaternion) -> i128 {
        dot(&combination(&self.norm.gram, x), &x) / 2
    }

    /// For an integral ideal with this basis and this norm.
    fn reduce(&self, basis: Square<4>, norm: i128) -> Result<Weighted<Reduced>> {
        let basis = self.norm.reduce(basis);
        let gram = small::gram(&self.norm.gram, &basis, norm);
        let candidates = Ellipsoid::of_gram(small::doubles(&gram)).shortest();
        let (mut best, mut weight) = (None, 0);
        for coordinates in candidates {
            let x = combination(&basis, from_fn(|i| coordinates[i].into()));
            let (value, left) = (self.norm_of(x) / norm, self.left(self.conjugate(x)));
            let products = basis.map(|y| combination(&left, y).map(|c| c / norm));
            let own = Some((value, hermite(products, value)));
            if best.is_none() || own < best {
                (best, weight) = (own, 0);
            }
            weight += usize::from(own == best);
        }
        let (_, basis) = best.ok_or_else(|| Error::internal("a lattice has no minimum"))?;
        Ok((Reduced(basis.map(|x| x.map(|c| c as i32))), weight))
    }

    /// An element that generates an ideal at the primes of m.
    fn local_generator(&self, class: &Reduced, m: i128) -> Result<Quaternion> {
        let (basis, norm) = (self.norm.reduce(class.basis()), class.norm());
        small_search(4, |coordinates| {
            let x = combination(&basis, from_fn(|i| coordinates[i].into()));
            Ok(((self.norm_of(x) / norm).gcd(&m) == 1).then_some(x))
        })
    }
}

impl Classifier for Rational {
    type Class = Reduced;
    type Type = [i128; 7];
    type Step = Step;
    const BATCH: usize = 1024;

    fn classify(&self, cx: &Context, ideal: &Ideal) -> Result<Weighted<Reduced>> {
        let ideal = self.general.classify(cx, ideal)?.0.ideal;
        let norm = small(&ideal.reduced_norm()?.norm().to_integer())?;
        let basis: Square<4> = square(
            &self.basis[1]
                .mul(ideal.flat())?
                .integral()?
                .reduced(&norm.into())?
                .into(),
        )?;
        self.reduce(hermite(basis, norm), norm)
    }

    fn step(&self, place: &FinitePlace) -> Result<Step> {
        let neighbours = Neighbours::new(&self.order, place)?;
        let pair = [neighbours.zero_divisor(0)?, neighbours.zero_divisor(1)?];
        let columns = self.basis[1].mul(&Element::matrix_of(&pair).flat())?;
        let [first, second, ..] = square::<4>(&*columns.integral()?.reduced(place.prime())?)?;
        Ok(Step(small(place.prime())?, [first, second]))
    }

    fn neighbours<'a>(
        &'a self,
        _: &Context,
        class: &'a Reduced,
        &Step(p, [first, second]): &'a Step,
    ) -> Result<impl Fn(usize) -> Result<Weighted<Reduced>> + 'a> {
        let (left, norm) = (self.left(self.local_generator(class, p)?), class.norm() * p);
        let smaller = class.basis().map(|x| x.map(|c| c * p));
        Ok(move |number: usize| {
            let z = match number.checked_sub(1) {
                Some(lambda) => from_fn(|k| (second[k] + lambda as i128 * first[k]) % p),
                None => first,
            };
            let multiples = self.left(combination(&left, z).map(|c| c % norm));
            self.reduce(hermite(smaller.into_iter().chain(multiples), norm), norm)
        })
    }

    /// The left order is I·Ī/nrd(I).
    fn type_of(&self, class: &Reduced) -> Result<[i128; 7]> {
        let (basis, modulus) = (class.basis(), class.norm().pow(2));
        let products = (0..4).flat_map(|i| {
            let left = self.left(basis[i]);
            (0..i).map(move |j| combination(&left, self.conjugate(basis[j])))
        });
        let lattice = hermite(products.map(|[_, x, y, z]| [x, y, z]), modulus);
        let gram = small::gram(&self.ternary.gram, &self.ternary.reduce(lattice), modulus);
        Ok(small::voronoi_norms(&gram))
    }

    fn generators(&self, classes: &[Reduced]) -> Result<Vec<Vec<Element>>> {
        let mut entries = Vec::new();
        for (j, class) in classes.iter().enumerate() {
            let x = self.local_generator(class, class.norm())?;
            let generated = hermite(self.left(x), class.norm());
            ensure(generated == class.basis(), "an ideal has other generators")?;
            entries.push((0, 2 * j, class.norm().into()));
            entries.extend((0..4).map(|i| (i, 2 * j + 1, x[i].into())));
        }
        let columns = IntegerMatrix::from_entries(4, 2 * classes.len(), entries);
        let elements = self.order.algebra().elements(&self.basis[0].mul(&columns)?);
        Ok(elements.chunks(2).map(<[Element]>::to_vec).collect())
    }
}
