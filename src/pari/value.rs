//! PARI values as immutable Rust data.
//!
//! A value is a run of words. The first holds PARI's type in its low byte and the length of the
//! run above it. Then come
//!
//! - for an integer: the sign and the limbs, least significant first;
//! - for another leaf (real, string, small vector): PARI's own words;
//! - for any other type: the number of components, PARI's code words, and the components in turn.
//!
//! Only `codec.c`, `small.rs`, `vector.rs` and the constructors here make such runs, so each is well formed.

use std::cell::Cell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use num_traits::One;

use super::{PariError, Result, sys};

/// A polynomial variable, by number: names in PARI are global and unlocked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable(u8);

impl Variable {
    /// The variable of highest priority, for polynomials over a field.
    pub(crate) const X: Self = Self(0);
    /// The variable of every `nf`.
    pub(crate) const Y: Self = Self(1);

    /// The variable for step 1, 2, … 8 of a tower of fields; later steps have higher priority.
    pub(crate) fn of_step(step: usize) -> Option<Self> {
        (1..=8).contains(&step).then(|| Self(10 - step as u8))
    }

    pub(super) fn number(self) -> u8 {
        self.0
    }
}

/// A PARI value. Clones and components share their words.
///
/// Equality is identity of representation, as with GP's `===`.
#[derive(Clone)]
pub(crate) struct Gen {
    buffer: Arc<[u64]>,
    start: usize,
}

/// The most words that a thread keeps for writing values, which spares most of them an allocation.
const MAX_SCRATCH: usize = 1 << 14;

thread_local! {
    static SCRATCH: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

const SIGN_SHIFT: u32 = 62;
const VARIABLE_SHIFT: u32 = 46;

impl Gen {
    pub(super) fn encoded(length: usize, fill: impl FnOnce(&mut [u64])) -> Self {
        let mut buffer: Arc<[u64]> = std::iter::repeat_n(0, length).collect();
        fill(Arc::get_mut(&mut buffer).expect("a new Arc has one owner"));
        Self { buffer, start: 0 }
    }

    /// The value whose words `write` appends.
    pub(super) fn written(write: impl FnOnce(&mut Vec<u64>)) -> Self {
        // A thread that is ending has lost its scratch.
        let mut words = SCRATCH.try_with(Cell::take).unwrap_or_default();
        words.reserve(64);
        write(&mut words);
        let buffer = words[..].into();
        if words.capacity() <= MAX_SCRATCH {
            words.clear();
            let _ = SCRATCH.try_with(|scratch| scratch.set(words));
        }
        Self { buffer, start: 0 }
    }

    /// The value of a type, from the words after its first.
    pub(super) fn node(kind: u32, write: impl FnOnce(&mut Vec<u64>)) -> Self {
        Self::written(|words| {
            words.push(0);
            write(words);
            words[0] = u64::from(kind) | (words.len() as u64) << 8;
        })
    }

    fn compound(kind: u32, code: &[u64], components: impl IntoIterator<Item = Self>) -> Self {
        Self::node(kind, |words| {
            words.push(0);
            words.extend(code);
            for component in components {
                words[1] += 1;
                words.extend_from_slice(component.words());
            }
        })
    }

    pub(super) fn words(&self) -> &[u64] {
        &self.buffer[self.start..][..(self.buffer[self.start] >> 8) as usize]
    }

    fn kind(&self) -> u32 {
        kind(&self.buffer[self.start..])
    }

    /// A row vector.
    pub(crate) fn vector(entries: impl IntoIterator<Item = Self>) -> Self {
        Self::compound(sys::t_VEC, &[], entries)
    }

    /// A column vector.
    pub(crate) fn column(entries: impl IntoIterator<Item = Self>) -> Self {
        Self::compound(sys::t_COL, &[], entries)
    }

    /// The matrix with these columns, which must be column vectors of one length.
    pub(crate) fn matrix(columns: impl IntoIterator<Item = Self>) -> Result<Self> {
        let matrix = Self::compound(sys::t_MAT, &[], columns);
        let height = matrix.height();
        let fits = |column: Self| column.kind() == sys::t_COL && column.len() == height;
        if matrix.entries().all(fits) {
            Ok(matrix)
        } else {
            Err(PariError::expected("columns of one length"))
        }
    }

    pub(crate) fn identity(size: usize) -> Self {
        super::Vector::pari_units(size, 1)
    }

    /// The polynomial with these coefficients, constant first.
    ///
    /// They must be numbers, or residues in variables of lower priority with zero given as 0.
    pub(crate) fn polynomial(variable: Variable, coefficients: &[Self]) -> Self {
        let length = coefficients
            .iter()
            .rposition(|c| !c.is_zero())
            .map_or(0, |i| i + 1);
        let code = u64::from(length > 0) << SIGN_SHIFT | u64::from(variable.0) << VARIABLE_SHIFT;
        Self::compound(sys::t_POL, &[code], coefficients[..length].iter().cloned())
    }

    /// `Mod(value, modulus)` for a value that is already reduced: integers with
    /// 0 ≤ value < modulus, or polynomials in one variable with the value of lower degree.
    pub(crate) fn residue(value: Self, modulus: &Self) -> Result<Self> {
        let kind = match (value.kind(), modulus.kind()) {
            (sys::t_INT, sys::t_INT) if value.sign() >= 0 && modulus.sign() > 0 => sys::t_INTMOD,
            (sys::t_POL, sys::t_POL) if value.len() < modulus.len() => sys::t_POLMOD,
            _ => return Err(PariError::expected("a reduced residue")),
        };
        Ok(Self::compound(kind, &[], [modulus.clone(), value]))
    }

    /// The number of components: entries, columns or coefficients. A leaf has none.
    pub(crate) fn len(&self) -> usize {
        first_component(self.words()).map_or(0, |_| self.words()[1] as usize)
    }

    /// The number of rows of a matrix.
    pub(crate) fn height(&self) -> usize {
        let column = components(self.words()).next();
        column.map_or(0, |column| components(column).len())
    }

    /// The components in order, without copying.
    pub(crate) fn entries(&self) -> impl ExactSizeIterator<Item = Self> + use<> {
        let buffer = self.buffer.clone();
        let mut next = self.start + first_component(self.words()).unwrap_or(0);
        (0..self.len()).map(move |_| {
            let (buffer, start) = (buffer.clone(), next);
            next += (buffer[start] >> 8) as usize;
            Self { buffer, start }
        })
    }

    /// One component, counted from 0. It takes time proportional to `index`.
    pub(crate) fn get(&self, index: usize) -> Result<Self> {
        let words = self.words();
        let first = first_component(words).filter(|_| index < self.len());
        let first = first.ok_or_else(|| PariError::expected("more components"))?;
        let before: usize = components(words).take(index).map(<[_]>::len).sum();
        let (buffer, start) = (self.buffer.clone(), self.start + first + before);
        Ok(Self { buffer, start })
    }

    /// The representative of a residue, one level down; any other value as it is.
    pub(crate) fn representative(&self) -> Self {
        let is_residue = matches!(self.kind(), sys::t_INTMOD | sys::t_POLMOD);
        let value = is_residue.then(|| self.entries().nth(1)).flatten();
        value.unwrap_or_else(|| self.clone())
    }

    /// The coefficients in `variable`, constant first, of a value with no variable above it.
    pub(crate) fn coefficients(&self, variable: Variable) -> Vec<Self> {
        match self.kind() {
            sys::t_POL if self.variable() == Some(variable) => self.entries().collect(),
            // PARI's determinant over a finite field can hold its zero in another variable.
            sys::t_POL if self.words()[2] >> SIGN_SHIFT == 0 => Vec::new(),
            _ => vec![self.clone()],
        }
    }

    /// The main variable of a polynomial or of a residue modulo one.
    pub(crate) fn variable(&self) -> Option<Variable> {
        match self.kind() {
            sys::t_POL => Some(Variable((self.words()[2] >> VARIABLE_SHIFT) as u8)),
            sys::t_POLMOD => self.entries().next()?.variable(),
            _ => None,
        }
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.kind() == sys::t_INT
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.is_integer() || self.kind() == sys::t_FRAC
    }

    pub(crate) fn is_column(&self) -> bool {
        self.kind() == sys::t_COL
    }

    pub(crate) fn is_matrix(&self) -> bool {
        self.kind() == sys::t_MAT
    }

    pub(crate) fn is_integer_matrix(&self) -> bool {
        self.is_matrix()
            && self
                .entries()
                .all(|column| column.entries().all(|x| x.is_integer()))
    }

    /// Whether this is the integer 0, or a vector or matrix of nothing else.
    pub(crate) fn is_zero(&self) -> bool {
        is_zero(self.words())
    }

    /// The sign of an integer, a fraction or a real; 0 for anything else.
    pub(crate) fn sign(&self) -> i64 {
        match self.kind() {
            sys::t_INT => self.words()[1] as i64,
            sys::t_REAL => self.words()[1] as i64 >> SIGN_SHIFT,
            sys::t_FRAC => self.entries().next().map_or(0, |top| top.sign()),
            _ => 0,
        }
    }

    /// The length in bits of the longest integer inside.
    pub(crate) fn longest_integer(&self) -> u64 {
        longest_integer(self.words())
    }

    /// The total length in bits of the nonzero integers inside, each with a bit for its sign.
    pub(crate) fn bits(&self) -> u64 {
        match self.is_integer() {
            true => self.longest_integer() + self.sign().unsigned_abs(),
            false => self.entries().map(|x| x.bits()).sum(),
        }
    }

    /// The memory that the value takes, in bits.
    pub(crate) fn size_in_bits(&self) -> u64 {
        64 * self.words().len() as u64
    }

    pub(crate) fn to_integer(&self) -> Result<BigInt> {
        if !self.is_integer() {
            return Err(PariError::expected("an integer"));
        }
        let halves = self.words()[2..]
            .iter()
            .flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        let sign = if self.sign() < 0 {
            Sign::Minus
        } else {
            Sign::Plus
        };
        Ok(BigInt::from_biguint(sign, BigUint::new(halves.collect())))
    }

    pub(crate) fn to_i64(&self) -> Result<i64> {
        match self.words() {
            [_, _] if self.is_integer() => Ok(0),
            &[_, _, limb] if self.is_integer() && limb >> 63 == 0 => Ok(self.sign() * limb as i64),
            _ => Err(PariError::expected("a small integer")),
        }
    }

    pub(crate) fn to_rational(&self) -> Result<BigRational> {
        if self.kind() == sys::t_FRAC {
            let (top, bottom) = (self.get(0)?.to_integer()?, self.get(1)?.to_integer()?);
            return Ok(BigRational::new_raw(top, bottom));
        }
        self.to_integer().map(BigRational::from_integer)
    }

    /// The nearest double to a real or rational number; infinite or 0 outside a double's range.
    pub(crate) fn to_f64(&self) -> Result<f64> {
        if self.kind() != sys::t_REAL {
            return Ok(num_traits::ToPrimitive::to_f64(&self.to_rational()?).unwrap_or(f64::NAN));
        }
        let words = self.words();
        let exponent = (words[1] & ((1 << SIGN_SHIFT) - 1)) as i64 - (1 << (SIGN_SHIFT - 1));
        let mantissa = words
            .get(2)
            .map_or(0.0, |&top| top as f64 / (1u64 << 63) as f64);
        Ok(match self.sign() {
            0 => 0.0,
            sign => sign as f64 * mantissa * (exponent as f64).exp2(),
        })
    }
}

pub(super) fn kind(words: &[u64]) -> u32 {
    (words[0] & 255) as u32
}

fn first_component(words: &[u64]) -> Option<usize> {
    match kind(words) {
        sys::t_POL => Some(3),
        sys::t_VEC | sys::t_COL | sys::t_MAT => Some(2),
        sys::t_FRAC | sys::t_COMPLEX | sys::t_INTMOD | sys::t_POLMOD => Some(2),
        _ => None,
    }
}

/// The runs of the components. Unlike [`Gen::entries`], this counts no references.
pub(super) fn components(words: &[u64]) -> impl ExactSizeIterator<Item = &[u64]> {
    let first = first_component(words);
    let mut rest = &words[first.unwrap_or(0)..];
    (0..first.map_or(0, |_| words[1] as usize)).map(move |_| {
        let run;
        (run, rest) = rest.split_at((rest[0] >> 8) as usize);
        run
    })
}

fn is_zero(words: &[u64]) -> bool {
    match kind(words) {
        sys::t_INT => words.len() == 2,
        sys::t_VEC | sys::t_COL | sys::t_MAT => components(words).all(is_zero),
        _ => false,
    }
}

fn longest_integer(words: &[u64]) -> u64 {
    match words {
        [_, _, rest @ .., top] if kind(words) == sys::t_INT => {
            64 * rest.len() as u64 + u64::from(64 - top.leading_zeros())
        }
        _ => components(words).map(longest_integer).max().unwrap_or(0),
    }
}

impl From<i64> for Gen {
    fn from(n: i64) -> Self {
        let length = if n == 0 { 2 } else { 3 };
        let words = [
            u64::from(sys::t_INT) | length << 8,
            n.signum() as u64,
            n.unsigned_abs(),
        ];
        let buffer = words[..length as usize].into();
        Self { buffer, start: 0 }
    }
}

impl From<&BigInt> for Gen {
    fn from(n: &BigInt) -> Self {
        let sign: i64 = match n.sign() {
            Sign::Minus => -1,
            Sign::NoSign => 0,
            Sign::Plus => 1,
        };
        let digits = [sign as u64].into_iter().chain(n.iter_u64_digits());
        Self::node(sys::t_INT, |words| words.extend(digits))
    }
}

/// The fraction must be in lowest terms with a positive denominator, as `BigRational::new` makes it.
impl From<&BigRational> for Gen {
    fn from(x: &BigRational) -> Self {
        if x.denom().is_one() {
            return x.numer().into();
        }
        Self::compound(sys::t_FRAC, &[], [x.numer().into(), x.denom().into()])
    }
}

impl PartialEq for Gen {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words()
    }
}

impl Eq for Gen {}

impl Hash for Gen {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words().hash(state);
    }
}

impl fmt::Debug for Gen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Ok(x) = self.to_rational() {
            write!(f, "{x}")
        } else if let Ok(x) = self.to_f64() {
            write!(f, "{x:e}")
        } else {
            f.debug_list().entries(self.entries()).finish()
        }
    }
}
