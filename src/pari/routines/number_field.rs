//! Routines on `nf` and `bnf` structures. They check only the outline of those, so they are
//! reached through [`Nf`](crate::pari::Nf) and [`Bnf`](crate::pari::Bnf) alone.

use crate::pari::call::routines;
use crate::pari::{Bits, Gen};

routines! {
    Random fn nfinit(description: &Gen, flag: i64, precision: Bits) -> Gen = nfinit0;
    Random fn nfbasis(description: &Gen) -> Gen = cyc_order_basis;
    Random fn nfnewprec(nf: &Gen, precision: Bits) -> Gen = nfnewprec;
    Random fn idealprimedec(nf: &Gen, p: &Gen) -> Gen = idealprimedec;
    Plain fn integral_basis(nf: &Gen) -> Gen = member_zk;
    Plain fn nfeltval(nf: &Gen, x: &Gen, prime: &Gen) -> i64 = nfval;
    Plain fn valuation_and_unit(nf: &Gen, x: &Gen, prime: &Gen) -> Gen = cyc_valuation_and_unit;
    Plain fn valuations(nf: &Gen, elements: &Gen, prime: &Gen) -> Gen = cyc_valuations;
    Random fn leading_terms(nf: &Gen, elements: &Gen, prime: &Gen) -> Gen = cyc_leading_terms;
    Random fn idealchinese(nf: &Gen, modulus: &Gen, values: Option<&Gen>) -> Gen = idealchinese;
    Plain fn nfeltmul(nf: &Gen, x: &Gen, y: &Gen) -> Gen = nfmul;
    Plain fn nfeltnorm(nf: &Gen, x: &Gen) -> Gen = nfnorm;
    Plain fn nfalgtobasis(nf: &Gen, x: &Gen) -> Gen = algtobasis;
    Plain fn nfbasistoalg(nf: &Gen, x: &Gen) -> Gen = basistoalg;
    Plain fn nffactorback(nf: &Gen, factors: &Gen, exponents: Option<&Gen>) -> Gen = nffactorback;
    Caching fn bnfinit(nf: &Gen, flag: i64, tuning: Option<&Gen>, precision: Bits) -> Gen = bnfinit0;
    Caching fn bnfisprincipal(bnf: &Gen, ideal: &Gen, flag: i64) -> Gen = bnfisprincipal0;
    Caching fn class_relations(bnf: &Gen) -> Gen = bnf_build_cycgen;
    Caching fn bnrinitmod(bnf: &Gen, modulus: &Gen, flag: i64, exponent: &Gen) -> Gen = bnrinitmod;
    Caching fn bnrisprincipalmod(bnr: &Gen, ideal: &Gen, exponent: &Gen, flag: i64) -> Gen = bnrisprincipalmod;
    Caching fn bnfcertify(bnf: &Gen, flag: i64) -> bool = bnfcertify0;
    Caching fn express_primes(bnf: &Gen, bound: i64) -> i64 = cyc_express_primes;
    Caching fn bnrinit(bnf: &Gen, modulus: &Gen, flag: i64) -> Gen = bnrinit0;
    Caching fn bnrisprincipal(bnr: &Gen, ideal: &Gen, flag: i64) -> Gen = bnrisprincipal;
    Caching fn bnrclassfield(bnr: &Gen, subgroup: &Gen, flag: i64, precision: Bits) -> Gen = bnrclassfield;
    Caching fn rnfpolredbest(nf: &Gen, polynomial: &Gen, flag: i64) -> Gen = rnfpolredbest;
    Plain fn charker(group: &Gen, character: &Gen) -> Gen = charker0;
    Caching fn bnfunits(bnf: &Gen, primes: Option<&Gen>) -> Gen = bnfunits;
    Caching fn bnfsunit(bnf: &Gen, primes: &Gen, precision: Bits) -> Gen = bnfsunit;
    Caching fn unit_exponents(bnf: &Gen, elements: &Gen, units: &Gen) -> Gen = cyc_unit_exponents;
    Caching fn fundamental_units(bnf: &Gen) -> Gen = member_fu;
    Caching fn torsion(bnf: &Gen) -> Gen = member_tu;
    Caching fn rnfisnorminit[primes](bnf: &Gen, polynomial: &Gen) -> Gen = cyc_rnfisnorminit;
    Caching fn rnfisnorm[primes](table: &Gen, value: &Gen, flag: i64) -> Gen = rnfisnorm;
}
