//! Quadratic forms over Q.

use crate::pari::Gen;
use crate::pari::call::routines;

routines! {
    /// The transformation that reduces the columns of an integer matrix.
    Plain fn lllint(basis: &Gen) -> Gen = lllint if basis.is_integer_matrix();
    /// A column or a matrix of isotropic vectors, or else an integer that names an obstruction.
    Random fn qfsolve[primes](gram: &Gen) -> Gen = qfsolve if gram.is_integer_matrix();
    /// The Hilbert symbol of two fractions at a prime.
    Plain fn hilbert(a: &Gen, b: &Gen, p: &Gen) -> i64 = hilbert
        if a.is_rational() && b.is_rational() && p.is_integer();
    Plain fn kronecker(x: &Gen, n: &Gen) -> i64 = kronecker if x.is_integer() && n.is_integer();
    /// A square root modulo the integer that has this factorization into primes. PARI misses
    /// the root of 0 modulo a power of 2.
    Random fn factored_square_root(x: &Gen, factors: &Gen) -> Option<Gen> = Zn_sqrt
        if x.is_integer() && !x.is_zero() && factors.is_integer_matrix() && factors.len() == 2;
    /// `[x, y]` with x² + d·y² = n, for a prime n or four times one, or else an empty vector.
    Random fn cornacchia(d: &Gen, n: &Gen) -> Gen = qfbcornacchia;
    /// The form a·x² + b·x·y + c·y².
    Plain fn binary_form(a: &Gen, b: &Gen, c: &Gen) -> Gen = Qfb0;
    /// With the flag 3, a vector of all the solutions of `form` = n, modulo the form's rotations.
    Random fn qfbsolve[primes](form: &Gen, n: &Gen, flag: i64) -> Gen = qfbsolve if n.is_integer();
    /// The transformation that LLL-reduces a positive definite Gram matrix.
    Plain fn lllgramint(gram: &Gen) -> Gen = lllgramint
        if gram.is_integer_matrix() && gram.len() == gram.height();
}
