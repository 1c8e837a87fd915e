//! Quadratic forms over Q, and the fields of Gaussian periods.

use crate::pari::call::routines;
use crate::pari::{Gen, Variable};

routines! {
    /// A column or a matrix of isotropic vectors, or else an integer that names an obstruction.
    Caching fn qfsolve[primes](gram: &Gen) -> Gen = qfsolve if gram.is_integer_matrix();
    /// The Hilbert symbol of two fractions at a prime, or at the real place for 0.
    Plain fn hilbert(a: &Gen, b: &Gen, p: &Gen) -> i64 = hilbert
        if a.is_rational() && b.is_rational() && p.is_integer();
    /// The transformation that LLL-reduces a positive definite Gram matrix.
    Plain fn lllgramint(gram: &Gen) -> Gen = lllgramint
        if gram.is_integer_matrix() && gram.len() == gram.height();
    /// For a prime conductor, the polynomial of the subfield of this degree of the cyclotomic field.
    Caching fn polsubcyclo(conductor: i64, degree: i64, variable: Variable) -> Gen = polsubcyclo;
}
