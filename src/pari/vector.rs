//! Vectors of rational numbers.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::routines::arithmetic;
use super::value::{components, kind};
use super::{Gen, Result, sys};

const ZERO: &[u64] = &[sys::t_INT as u64 | 2 << 8, 0];
const ONE: &[u64] = &[sys::t_INT as u64 | 3 << 8, 1, 1];

/// A column of rational numbers. Clones are cheap.
///
/// Over F_p it holds integers from 0 to p − 1, and the field brings results back into that range.
/// A scalar argument is an `i64`, a `&BigInt` or a `&BigRational`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Vector(Gen);

impl Vector {
    /// The value must be a column of integers and fractions.
    pub(crate) fn from_pari(column: Gen) -> Self {
        debug_assert!(column.is_column() && column.entries().all(|x| x.is_rational()));
        Self(column)
    }

    pub(crate) fn as_pari(&self) -> &Gen {
        &self.0
    }

    /// PARI's matrix with these columns, which have one length.
    pub(crate) fn pari_matrix<'a>(columns: impl IntoIterator<Item = &'a Self>) -> Result<Gen> {
        Gen::matrix(columns.into_iter().map(|x| x.0.clone()))
    }

    /// PARI's matrix of every `step`-th unit vector, from the first.
    pub(crate) fn pari_units(length: usize, step: usize) -> Gen {
        Gen::node(sys::t_MAT, |words| {
            words.push(length.div_ceil(step) as u64);
            for i in (0..length).step_by(step) {
                words.extend_from_slice(Self::unit(length, i).0.words());
            }
        })
    }

    /// The vector with these scalars as its entries.
    pub(crate) fn new(entries: impl IntoIterator<Item: Into<Gen>>) -> Self {
        Self::from_pari(Gen::column(entries.into_iter().map(Into::into)))
    }

    /// The vector whose entries have these words.
    fn of_runs<'a>(entries: impl Iterator<Item = &'a [u64]>) -> Self {
        Self(Gen::node(sys::t_COL, |words| {
            words.push(0);
            for entry in entries {
                words[1] += 1;
                words.extend_from_slice(entry);
            }
        }))
    }

    fn runs(&self) -> impl ExactSizeIterator<Item = &[u64]> {
        components(self.0.words())
    }

    pub(crate) fn zero(length: usize) -> Self {
        Self::of_runs(std::iter::repeat_n(ZERO, length))
    }

    /// The vector with a single 1.
    pub(crate) fn unit(length: usize, index: usize) -> Self {
        Self::of_runs((0..length).map(|i| if i == index { ONE } else { ZERO }))
    }

    /// The entries of the parts, in turn.
    pub(crate) fn concat<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::of_runs(parts.into_iter().flat_map(Self::runs))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The least length beyond which all entries are zero.
    pub(crate) fn support(&self) -> usize {
        let nonzero = (1..).zip(self.0.entries()).filter(|(_, x)| !x.is_zero());
        nonzero.last().map_or(0, |(length, _)| length)
    }

    pub(crate) fn is_integral(&self) -> bool {
        self.0.entries().all(|x| x.is_integer())
    }

    pub(crate) fn entries(&self) -> impl ExactSizeIterator<Item = BigRational> + use<> {
        let value = |x: Gen| x.to_rational().expect("a vector holds rational numbers");
        self.0.entries().map(value)
    }

    /// One entry. It takes time in proportion to `index`.
    pub(crate) fn entry(&self, index: usize) -> Result<BigRational> {
        self.0.get(index)?.to_rational()
    }

    /// The entries, which must be integers.
    pub(crate) fn integers(&self) -> Result<Vec<BigInt>> {
        self.0.entries().map(|x| x.to_integer()).collect()
    }

    /// The entries, which must be integers below 2⁶³ in size.
    pub(crate) fn small_integers(&self) -> Result<Vec<i64>> {
        self.0.entries().map(|x| x.to_i64()).collect()
    }

    /// The entries in a range, as far as there are any.
    pub(crate) fn slice(&self, range: Range<usize>) -> Self {
        Self::of_runs(self.runs().take(range.end).skip(range.start))
    }

    /// The entries at these positions.
    pub(crate) fn select(&self, positions: impl IntoIterator<Item = usize>) -> Self {
        let entries: Vec<_> = self.runs().collect();
        Self::of_runs(positions.into_iter().map(|i| entries[i]))
    }

    /// The consecutive parts of a positive length.
    pub(crate) fn chunks(&self, length: usize) -> impl ExactSizeIterator<Item = Self> {
        let mut entries = self.runs();
        (0..self.len() / length).map(move |_| Self::of_runs(entries.by_ref().take(length)))
    }

    /// The vector cut off at a length, or filled up to it with zeros.
    pub(crate) fn resized(&self, length: usize) -> Self {
        if length == self.len() {
            return self.clone();
        }
        Self::of_runs(self.runs().chain(std::iter::repeat(ZERO)).take(length))
    }

    /// The negative. It changes signs alone, so it cannot fail.
    pub(crate) fn neg(&self) -> Self {
        Self(Gen::written(|words| {
            words.extend_from_slice(&self.0.words()[..2]);
            for entry in self.runs() {
                let sign = words.len() + if kind(entry) == sys::t_FRAC { 3 } else { 1 };
                words.extend_from_slice(entry);
                words[sign] = words[sign].wrapping_neg();
            }
        }))
    }

    pub(crate) fn add(&self, other: &Self) -> Result<Self> {
        arithmetic::add(&self.0, &other.0).map(Self)
    }

    pub(crate) fn sub(&self, other: &Self) -> Result<Self> {
        arithmetic::sub(&self.0, &other.0).map(Self)
    }

    pub(crate) fn times(&self, scalar: impl Into<Gen>) -> Result<Self> {
        arithmetic::mul(&self.0, &scalar.into()).map(Self)
    }

    pub(crate) fn over(&self, scalar: impl Into<Gen>) -> Result<Self> {
        arithmetic::div(&self.0, &scalar.into()).map(Self)
    }

    /// The residues from 0 to `modulus` − 1. The denominators must be prime to the modulus.
    pub(crate) fn modulo(&self, modulus: impl Into<Gen>) -> Result<Self> {
        arithmetic::modulo(&self.0, &modulus.into()).map(Self)
    }

    /// The nearest integers.
    pub(crate) fn round(&self) -> Result<Self> {
        arithmetic::round(&self.0).map(Self)
    }

    /// The least positive integer that clears the denominators.
    pub(crate) fn denominator(&self) -> Result<BigInt> {
        arithmetic::denominator(&self.0)?.to_integer()
    }

    /// The vector times its [`denominator`](Self::denominator), and that denominator.
    pub(crate) fn cleared(&self) -> Result<(Self, BigInt)> {
        let (numerators, denominator) = arithmetic::cleared(&self.0)?;
        Ok((Self(numerators), denominator.to_integer()?))
    }

    /// The positive multiple whose entries are coprime integers.
    pub(crate) fn primitive_part(&self) -> Result<Self> {
        arithmetic::primitive_part(&self.0).map(Self)
    }

    /// The number that [`primitive_part`](Self::primitive_part) divides by.
    pub(crate) fn content(&self) -> Result<BigRational> {
        arithmetic::content(&self.0)?.to_rational()
    }

    /// The length in bits of the longest numerator or denominator.
    pub(crate) fn longest_integer(&self) -> u64 {
        self.0.longest_integer()
    }

    /// The total length in bits of the nonzero entries, with their signs.
    pub(crate) fn bits(&self) -> u64 {
        self.0.bits()
    }

    /// The memory that it takes, in bits.
    pub(crate) fn size_in_bits(&self) -> u64 {
        self.0.size_in_bits()
    }
}
