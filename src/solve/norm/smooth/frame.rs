//! The ideal J in which all relations lie, on a reduced basis and in machine words.

use super::places::{Places, sigma_matrix};
use super::wide::Long;
use crate::context::Context;
use crate::field::{CyclicExtension, Field, FieldElement, Integers};
use crate::lattice::{Lattice, Metric};
use crate::linear::modp::{ModMatrix, Prime};
use crate::linear::{Matrix, Vector};
use crate::pari::{Bits, Ideal};
use crate::{BigInt, Error, Result};

/// The places after the point with which the basis is reduced.
pub(super) const METRIC_BITS: i64 = 60;
/// The entries of the tables stay below this many bits, so that sums of products fit two words.
const TABLE_BITS: u64 = 56;

/// An ideal J of a field L of degree n over K. For a norm equation N(x) = a, its norm is (a) times an
/// n-th power. So an element of J has the norm a·c, where c is, up to that power, the norm of a small
/// integral ideal.
pub(super) struct Frame<'a> {
    /// L with its automorphism σ. Without one, σ stands for the identity.
    pub(super) extension: Option<&'a CyclicExtension>,
    pub(super) field: &'a Field,
    pub(super) integers: &'a Integers,
    /// A rational multiple of J that is integral.
    pub(super) ideal: Ideal,
    /// The basis b of that multiple, on the integral basis ω.
    pub(super) basis: Matrix,
    pub(super) norm: BigInt,
    pub(super) sigma: Matrix,
    /// `table[j]` holds the coordinates of ωⱼ·b₀, ωⱼ·b₁, … in turn.
    table: Vec<Vec<i64>>,
    /// The coordinates of each σ(ωⱼ).
    sigma_columns: Vec<Vec<i64>>,
    /// The number of real places.
    pub(super) real: usize,
    /// The [coordinates](Places::coordinates) of each bᵢ, times 2^`scale`.
    pub(super) fixed_point: Vec<Vec<Long>>,
    pub(super) scale: i64,
}

impl<'a> Frame<'a> {
    /// `None` if the ring of integers has too long a basis for words.
    pub(super) fn of_norm(
        cx: &Context,
        extension: &'a CyclicExtension,
        value: &FieldElement,
    ) -> Result<Option<Self>> {
        let integers = extension.integers(&cx.primes)?;
        let ideal = ideal_of_norm(cx, extension, value)?;
        Self::new(cx, extension.field(), integers, &ideal, Some(extension))
    }

    /// The same for any ideal, which is changed by an n-th power.
    pub(super) fn new(
        cx: &Context,
        field: &'a Field,
        integers: &'a Integers,
        ideal: &Ideal,
        extension: Option<&'a CyclicExtension>,
    ) -> Result<Option<Self>> {
        let (nf, m) = (&integers.nf, field.absolute_degree());
        let padded = nf.ideal_product(ideal, &padding(cx, field, integers)?)?;
        let hermite = Matrix::of_ideal(&padded).primitive_part()?;
        let sigma = match extension {
            Some(extension) => sigma_matrix(extension, integers)?,
            None => Matrix::rational_identity(m),
        };
        let places = Places::new(integers, &sigma, Bits(320))?;
        let metric = places.metric(&vec![METRIC_BITS; places.count()])?;
        let basis = (Lattice::with_basis(&hermite).reduce(Metric::Image(&metric))?).basis()?;
        let products = (0..m).map(|j| Matrix::of_product(nf, &Vector::unit(m, j))?.mul(&basis));
        let table = basis.left_divide(&Matrix::beside(&products.collect::<Result<Vec<_>>>()?))?;
        if table.longest_integer().max(sigma.longest_integer()) > TABLE_BITS {
            return Ok(None);
        }
        let words = |matrix: &Matrix| -> Result<Vec<Vec<i64>>> {
            let columns = matrix.vectors();
            columns.iter().map(|x| Ok(x.small_integers()?)).collect()
        };
        // Room is left for the longer vectors of sublattices, and for sums of those.
        let coordinates = places.coordinates(&places.of(&basis)?)?;
        let scale = 186 - 40 / m as i64 - coordinates.integer_bits()? as i64;
        let rounded = coordinates.shift(scale)?.round()?.vectors();
        let wide = |x: &Vector| Vec::from_iter(x.entries().map(|c| Long::new(c.numer())));
        Ok(Some(Self {
            extension,
            field,
            integers,
            ideal: nf.ideal_with_basis(&hermite.vectors())?,
            norm: hermite.integral()?.diagonal_entries().iter().product(),
            table: words(&table)?.chunks(m).map(<[_]>::concat).collect(),
            sigma_columns: words(&sigma)?,
            real: places.real,
            fixed_point: rounded.iter().map(wide).collect(),
            basis,
            sigma,
            scale,
        }))
    }

    /// The degree n of L over K.
    pub(super) fn degree(&self) -> usize {
        self.field.degree()
    }

    /// How many primes of degree one share an equation of the linear system.
    pub(super) fn conjugates(&self) -> usize {
        self.extension.map_or(1, CyclicExtension::degree)
    }

    /// The degree of L over Q.
    pub(super) fn rank(&self) -> usize {
        self.table.len()
    }

    /// The matrix by which an integer of L acts on J, column by column, modulo a number below 2⁶⁰.
    pub(super) fn action(&self, x: &Vector, modulus: u64) -> Result<Vec<u64>> {
        let mut sums = vec![0; self.rank().pow(2)];
        let residues = x.modulo(modulus as i64)?.small_integers()?;
        for (&c, products) in residues.iter().zip(&self.table) {
            add_multiple(&mut sums, c, products);
        }
        Ok(reduced(&sums, modulus))
    }

    /// The linear form modulo p that vanishes on J·Q, for the prime Q above p with g in J·Q; `None` unless
    /// Q has the norm p.
    pub(super) fn form_of_element(&self, g: &[i32], p: u32) -> Result<Option<Vec<u32>>> {
        let m = self.rank();
        let mut sums = vec![0; m * m];
        for (sums, products) in sums.chunks_mut(m).zip(&self.table) {
            for (&c, product) in g.iter().zip(products.chunks(m)) {
                add_multiple(sums, c.into(), product);
            }
        }
        let words = reduced(&sums, p.into()).iter().map(|&x| x as u32).collect();
        let forms = ModMatrix::from_words(&Prime::Word(p), m, m, words).transpose();
        let forms = forms.kernel()?;
        Ok((forms.width() == 1).then(|| forms.column(0).to_vec()))
    }

    /// The residues of the integral basis modulo the prime of such a form.
    pub(super) fn residues(&self, form: &[u32], p: u32) -> Vec<u32> {
        let (m, modulus) = (self.rank(), u64::from(p));
        let i = form.iter().position(|&c| c != 0).unwrap_or(0);
        let inverse = inverse(form[i].into(), modulus);
        let residue = |products: &Vec<i64>| value_at(form, &products[i * m..][..m], p);
        let scaled = |x: u32| (u64::from(x) * inverse % modulus) as u32;
        self.table.iter().map(residue).map(scaled).collect()
    }

    /// From the residues modulo Q, those modulo σ⁻¹(Q).
    pub(super) fn pulled_back(&self, residues: &[u32], p: u32) -> Vec<u32> {
        let columns = self.sigma_columns.iter();
        columns.map(|x| value_at(residues, x, p)).collect()
    }
}

/// An n-th power that keeps the elements of subfields, and their like, from being the short ones.
fn padding(cx: &Context, field: &Field, Integers { nf, .. }: &Integers) -> Result<Ideal> {
    let (n, below) = (field.degree() as u64, field.base().integers(&cx.primes)?);
    let relative = nf.discriminant()? / below.nf.discriminant()?.pow(n as u32);
    for bits in 1..20 {
        for (p, _) in field.roots_modulo(1 << bits..2 << bits)? {
            let mut above = nf.primes_above(&p.into())?.into_iter();
            if let Some(prime) = above.find(|prime| prime.e * prime.f == 1) {
                let exponent = n * (relative.bits() / (2 * (n - 1))).div_ceil(n * prime.p.bits());
                return Ok(nf.ideal_of_powers(&[(prime, exponent as i64)])?);
            }
        }
    }
    Err(Error::Inconclusive(
        "no small prime of degree one was found".into(),
    ))
}

/// A product of primes with the norm (a), up to an n-th power.
fn ideal_of_norm(cx: &Context, extension: &CyclicExtension, value: &FieldElement) -> Result<Ideal> {
    let (base, n) = (extension.base(), extension.degree() as i64);
    let (above, below) = (extension.integers(&cx.primes)?, base.integers(&cx.primes)?);
    let (mut powers, column) = (Vec::new(), below.column(value)?);
    for place in base.support(std::slice::from_ref(value), &cx.primes)? {
        let prime = (extension.field().primes_over(&place, &cx.primes)?).swap_remove(0);
        let valuation = below.nf.valuation(&column, &place.ideal)?;
        powers.push((prime.ideal, valuation.rem_euclid(n) / prime.f as i64));
    }
    Ok(match powers.is_empty() {
        true => above.nf.unit_ideal()?,
        false => above.nf.ideal_of_powers(&powers)?,
    })
}

/// The value of a linear form modulo p.
pub(super) fn value_at<T: Copy + Into<i128>>(form: &[u32], x: &[T], p: u32) -> u32 {
    let terms = form.iter().zip(x).map(|(&c, &x)| i128::from(c) * x.into());
    terms.sum::<i128>().rem_euclid(p.into()) as u32
}

/// The inverse modulo a prime below 2³².
pub(super) fn inverse(x: u64, p: u64) -> u64 {
    crate::field::prime_powers::power(x, p - 2, p)
}

fn add_multiple(sums: &mut [i128], factor: i64, terms: &[i64]) {
    if factor != 0 {
        let pairs = sums.iter_mut().zip(terms);
        pairs.for_each(|(sum, &x)| *sum += i128::from(factor) * i128::from(x));
    }
}

fn reduced(sums: &[i128], modulus: u64) -> Vec<u64> {
    let residue = |&x: &i128| match i64::try_from(x) {
        Ok(x) => x.rem_euclid(modulus as i64) as u64,
        Err(_) => x.rem_euclid(modulus.into()) as u64,
    };
    sums.iter().map(residue).collect()
}
