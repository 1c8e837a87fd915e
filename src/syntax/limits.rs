//! Limits on input. They lie well above real use, so that a mistake or a wrong file is refused
//! before it costs time or memory.

pub(crate) use crate::field::MAX_FIELD_DEGREE;
use crate::field::{MAX_CONWAY_SIZE, MAX_STEP_DEGREE, Polynomial, cyclotomic};
use crate::{BigInt, Error, Result};

/// The size of an input file, in bytes.
pub(crate) const MAX_FILE_BYTES: usize = 64 << 20;

/// The TOML tokens in an input file: values, punctuation and runs of spaces. An entry of a table
/// takes three or four, so [`MAX_TABLE_ENTRIES`] fit.
pub(crate) const MAX_FILE_TOKENS: usize = 17_000_000;

/// The length of one expression, in bytes.
pub(crate) const MAX_EXPRESSION_BYTES: usize = 32 << 20;

/// The numbers, names and brackets in one expression. This bounds the size of its tree.
pub(crate) const MAX_OPERANDS: usize = 1_000_000;

/// The decimal digits of one integer.
pub(crate) const MAX_INTEGER_DIGITS: usize = 4_000_000;

/// How deeply brackets and exponents may nest. Parsing and evaluation recurse this far, which
/// fits a 2 MiB stack in a debug build.
pub(crate) const MAX_NESTING: usize = 100;

/// The size of an exponent. It admits `theta^q` over a finite field; in characteristic zero
/// [`MAX_DEGREE`] and [`MAX_VALUE_BITS`] stop a power much sooner.
pub(crate) const MAX_EXPONENT_BITS: u64 = 1 << 14;

/// The degree of a polynomial.
pub(crate) const MAX_DEGREE: usize = MAX_STEP_DEGREE;

/// The degree of a cyclotomic polynomial over Q.
pub(crate) const MAX_CYCLOTOMIC_DEGREE: usize = 2048;

/// The degree of `[matrix]`. A map from it lists n² images of n² coordinates.
pub(crate) const MAX_MATRIX_DEGREE: usize = 32;

/// The number of rows of a matrix in `[matrices]`.
pub(crate) const MAX_MATRIX_SIZE: usize = 2048;

/// The entries of all matrices in MeatAxe files, zeros included. A TOML file holds no more.
pub(crate) const MAX_MATRIX_ENTRIES: usize = MAX_FILE_TOKENS / 2;

/// The size of an evaluated value, in bits over all its coefficients.
pub(crate) const MAX_VALUE_BITS: u64 = 1 << 27;

/// The polynomials in the list of a `field`.
pub(crate) const MAX_TOWER_STEPS: usize = 8;

/// The dimension over Q or F_p of an algebra.
pub(crate) const MAX_DIMENSION: usize = 1 << 16;

/// The nonzero structure constants of a table, read or written, counted over Q or F_p.
pub(crate) const MAX_TABLE_ENTRIES: usize = 1 << 22;

/// The dimension of a table over its centre.
pub(crate) const MAX_TABLE_DIMENSION: usize = MAX_MATRIX_DEGREE.pow(2);

/// The work that a pasted program may do, in steps of about one operation on words: so many, and
/// [`STEPS_PER_BYTE`] more for each byte of its text.
pub(crate) const MAX_STEPS: u64 = 1 << 25;

/// Enough for a printed matrix over a large field, where each byte may call for a product.
pub(crate) const STEPS_PER_BYTE: u64 = 400;

/// The size in bits of a number that a program computes, beyond four bits for each byte of its text.
pub(crate) const MAX_COMPUTED_BITS: u64 = 1 << 20;

/// How deeply the lists of a program may nest. A table of GAP has four levels.
pub(crate) const MAX_LIST_DEPTH: usize = 8;

/// The variables of the polynomials in one program.
pub(crate) const MAX_VARIABLES: usize = 64;

/// The size of a stored result or of a question in JSON, in bytes.
pub(crate) const MAX_JSON_BYTES: usize = 256 << 20;

/// Refuses a size that is over its limit, with this message.
pub(crate) fn require_within<T: Ord>(
    size: T,
    limit: T,
    message: impl FnOnce() -> String,
) -> Result<()> {
    match size <= limit {
        true => Ok(()),
        false => Err(Error::TooLarge(message())),
    }
}

fn require(what: &str, size: usize, limit: usize) -> Result<()> {
    require_within(size, limit, || {
        format!("{what} over the prime field is {size}, over the limit of {limit}")
    })
}

/// For an exponent of so many bits in a program.
pub(crate) fn require_exponent(bits: u64) -> Result<()> {
    require_within(bits, MAX_EXPONENT_BITS, || {
        format!("this exponent is over the limit of {MAX_EXPONENT_BITS} bits")
    })
}

pub(crate) fn require_polynomial_degree(degree: usize, limit: usize) -> Result<()> {
    require_within(degree, limit, || {
        format!("the degree of this polynomial is over the limit of {limit}")
    })
}

/// The p and pᵈ of a finite field that is small enough for its Conway polynomial to be found.
pub(crate) fn conway_size(p: &BigInt, d: usize) -> Result<(u64, u64)> {
    let size = |p: u64| Some((p, p.checked_pow(d.try_into().ok()?)?));
    let is_small = |&(_, size): &_| d > 0 && size <= MAX_CONWAY_SIZE;
    let found = u64::try_from(p).ok().and_then(size).filter(is_small);
    found.ok_or_else(|| {
        Error::Invalid(format!(
            "a generator is chosen only for a field of at most {MAX_CONWAY_SIZE} elements: give `characteristic`, and its polynomial as `field`"
        ))
    })
}

pub(crate) fn require_field_degree(degree: usize) -> Result<()> {
    require("the degree of this field", degree, MAX_FIELD_DEGREE)
}

/// For the field that a polynomial defines. A cyclotomic one may be larger than others, and so may a
/// maximal subfield of an algebra over it.
pub(crate) fn require_extension(f: &Polynomial) -> Result<()> {
    let (base, degree) = (f.field(), f.degree());
    if degree > MAX_DEGREE && cyclotomic::level_of_polynomial(f)?.is_some() {
        return require_polynomial_degree(degree, MAX_CYCLOTOMIC_DEGREE);
    }
    require_polynomial_degree(degree, MAX_DEGREE)?;
    match degree * base.absolute_degree() {
        size if size > MAX_FIELD_DEGREE && base.large_cyclotomic().is_some() => {
            require_dimension(degree, base.absolute_degree())
        }
        size => require_field_degree(size),
    }
}

/// For an algebra of this degree over a centre of this degree.
pub(crate) fn require_dimension(degree: usize, centre: usize) -> Result<()> {
    let dimension = degree.saturating_pow(2).saturating_mul(centre);
    require("the dimension of this algebra", dimension, MAX_DIMENSION)
}

/// For a table of this dimension that lists so many constants, over a centre of this degree.
pub(crate) fn require_table_size(dimension: usize, constants: usize, centre: usize) -> Result<()> {
    require_within(dimension, MAX_TABLE_DIMENSION, || {
        format!(
            "the dimension of this table is {dimension}, over the limit of {MAX_TABLE_DIMENSION}"
        )
    })?;
    require_dimension(dimension.isqrt(), centre)?;
    let count = constants.saturating_mul(centre);
    require(
        "the number of structure constants",
        count,
        MAX_TABLE_ENTRIES,
    )
}
