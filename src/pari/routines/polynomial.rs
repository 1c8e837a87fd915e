//! Polynomials: factors and roots.

use crate::pari::call::routines;
use crate::pari::{Bits, Gen};

routines! {
    /// The factors of a polynomial over Q, with their exponents.
    Random fn factor(polynomial: &Gen) -> Gen = factor;
    /// The factors over F_p (`domain` is p) or over F_p\[y\]/(T) (`domain` is \[T, p\]).
    Random fn factormod(polynomial: &Gen, domain: &Gen, flag: i64) -> Gen = factormod0;
    /// The factors over the number field that a monic integral polynomial in y defines.
    Random fn nffactor(field: &Gen, polynomial: &Gen) -> Gen = nffactor;
    /// The roots in the number field that a monic integral polynomial in y defines.
    Random fn nfroots(field: &Gen, polynomial: &Gen) -> Gen = nfroots;
    /// The odd primes in a range at which a monic integral polynomial has a root, each with one root.
    Random fn roots_modulo(polynomial: &Gen, from: i64, to: i64) -> Gen = cyc_roots_modulo;
    /// The distinct roots in Qₚ of a polynomial over Q, to so many digits.
    Random fn polrootspadic(polynomial: &Gen, p: &Gen, digits: i64) -> Gen = polrootspadic if digits > 0;
    /// With flag 0, the canonical small polynomial for the field that an irreducible one defines.
    Random fn polredabs(polynomial: &Gen, flag: i64) -> Gen = polredabs0;
    /// A smaller polynomial for the same field, with no factoring. Flag 1 adds the old root in it.
    Random fn polredbest(polynomial: &Gen, flag: i64) -> Gen = polredbest;
    Plain fn polcyclo(n: i64, variable: crate::pari::Variable) -> Gen = polcyclo if n > 0;
    /// PARI's own choice of an irreducible polynomial of degree `n` over F_p. It depends on nothing else.
    Random fn ffinit(p: &Gen, n: i64, variable: crate::pari::Variable) -> Gen = ffinit if n > 0;
    /// The complex roots: the real ones first, in increasing order.
    Plain fn polroots(polynomial: &Gen, precision: Bits) -> Gen = cleanroots;
    Plain fn poldisc(polynomial: &Gen, variable: crate::pari::Variable) -> Gen = poldisc0;
    /// The subfield of the cyclotomic field of level `n` that the listed residues fix.
    Caching fn galoissubcyclo(n: &Gen, residues: &Gen, flag: i64, variable: crate::pari::Variable) -> Gen = galoissubcyclo;
    /// The roots of a monic integral polynomial in the field that it defines.
    Caching fn nfgaloisconj(polynomial: &Gen, flag: i64, denominator: Option<&Gen>, precision: Bits) -> Gen = galoisconj0;
    Plain fn poleval(polynomial: &Gen, x: &Gen) -> Gen = poleval;
    /// Removes every `Mod`.
    Plain fn liftall(x: &Gen) -> Gen = liftall;
}
