//! Limits on input. They lie well above real use, so that a mistake or a wrong file is refused
//! before it costs time or memory.

/// The size of an input file, in bytes.
pub(crate) const MAX_FILE_BYTES: usize = 64 << 20;

/// The TOML tokens in an input file: values, punctuation and runs of spaces. An entry of a table
/// takes three or four, so a million entries fit.
pub(crate) const MAX_FILE_TOKENS: usize = 6_000_000;

/// The length of one expression, in bytes.
pub(crate) const MAX_EXPRESSION_BYTES: usize = 32 << 20;

/// The numbers, names and brackets in one expression. This bounds the size of its tree.
pub(crate) const MAX_OPERANDS: usize = 1_000_000;

/// The decimal digits of one integer.
pub(crate) const MAX_INTEGER_DIGITS: usize = 4_000_000;

/// How deeply brackets and exponents may nest. Parsing and evaluation recurse this far, which
/// fits a 2 MiB stack in a debug build.
pub(crate) const MAX_NESTING: usize = 100;

/// The absolute value of an exponent. It admits `theta^p` over a finite field; in characteristic
/// zero [`MAX_DEGREE`] and [`MAX_VALUE_BITS`] stop a power much sooner.
pub(crate) const MAX_EXPONENT: i64 = 10_000_000_000;

/// The degree of a polynomial.
pub(crate) const MAX_DEGREE: usize = 256;

/// The size of an evaluated value, in bits over all its coefficients.
pub(crate) const MAX_VALUE_BITS: u64 = 1 << 27;
