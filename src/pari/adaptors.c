/* PARI routines recast to take and return only values and longs, with their arguments checked. */
#include <pari/pari.h>

#include "shim.h"

static void check_integer_matrix(GEN x, const char *caller) {
  if (typ(x) != t_MAT || !RgM_is_ZM(x)) pari_err_TYPE(caller, x);
}

static void check_modular(GEN matrix, GEN modulus, const char *caller) {
  check_integer_matrix(matrix, caller);
  if (lg(matrix) < 2 || lgcols(matrix) < 2) pari_err_DIM(caller);
  if (typ(modulus) != t_INT || signe(modulus) <= 0) pari_err_TYPE(caller, modulus);
}

GEN cyc_hermite_mod_prime(GEN matrix, GEN p) {
  check_modular(matrix, p, "cyc_hermite_mod_prime");
  return ZM_hnfmodprime(FpM_red(matrix, p), p);
}

/* scale/matrix, for a Hermite form whose lattice contains scale Z^n. */
GEN cyc_hermite_inverse(GEN matrix, GEN scale) {
  check_modular(matrix, scale, "cyc_hermite_inverse");
  if (lg(matrix) != lgcols(matrix) || !ZM_ishnf(matrix)) pari_err_TYPE("cyc_hermite_inverse", matrix);
  return hnf_invscale(matrix, scale);
}

/* The entries of a column or matrix, in the same order, as columns of another height. */
GEN cyc_reshape(GEN matrix, long height) {
  long old, count, i;
  GEN result;
  if (typ(matrix) == t_COL) matrix = mkmat(matrix);
  if (typ(matrix) != t_MAT || lg(matrix) < 2) pari_err_TYPE("cyc_reshape", matrix);
  old = nbrows(matrix);
  count = old * (lg(matrix) - 1);
  if (height < 1 || count % height) pari_err_DIM("cyc_reshape");
  result = zeromatcopy(height, count / height);
  for (i = 0; i < count; i++) gcoeff(result, i % height + 1, i / height + 1) = gcoeff(matrix, i % old + 1, i / old + 1);
  return result;
}

/* An integer of nf whose n-th power is x modulo the prime; NULL if there is none. */
GEN cyc_root_mod_prime(GEN nf, GEN x, GEN n, GEN prime) {
  GEN T, p, residues = nf_to_Fq_init(nf, &prime, &T, &p), root;
  if (typ(n) != t_INT || signe(n) <= 0) pari_err_TYPE("cyc_root_mod_prime", n);
  root = Fq_sqrtn(nf_to_Fq(nf, x, residues), n, T, p, NULL);
  return root ? algtobasis(nf, Fq_to_nf(root, residues)) : NULL;
}

/* An integer of nf that is a root modulo the prime of the monic polynomial with these columns as
 * its coefficients; NULL if there is none. */
GEN cyc_polynomial_root_mod_prime(GEN nf, GEN coefficients, GEN prime) {
  GEN T, p, residues = nf_to_Fq_init(nf, &prime, &T, &p), f, roots;
  if (typ(coefficients) != t_MAT || lg(coefficients) < 3) pari_err_TYPE("cyc_polynomial_root_mod_prime", coefficients);
  f = cgetg(lg(coefficients), t_VEC);
  for (long i = 1; i < lg(f); i++) gel(f, i) = nf_to_Fq(nf, gel(coefficients, i), residues);
  if (!gequal1(gel(f, lg(f) - 1))) pari_err_TYPE("cyc_polynomial_root_mod_prime", coefficients);
  roots = FqX_roots(RgV_to_RgX(f, 0), T, p);
  return lg(roots) > 1 ? algtobasis(nf, Fq_to_nf(gel(roots, 1), residues)) : NULL;
}

/* The n-th root of a fractional ideal; NULL if there is none. */
GEN cyc_ideal_root(GEN nf, GEN ideal, long n) {
  GEN root;
  return idealispower(nf, ideal, n, &root) ? root : NULL;
}

/* The basis that nfinit would start from, as polynomials, and its discriminant. */
GEN cyc_order_basis(GEN description) {
  GEN discriminant, basis = nfbasis(description, &discriminant);
  return mkvec2(basis, discriminant);
}

/* The r of least absolute value with n = r^k. */
GEN cyc_perfect_power(GEN n) {
  GEN root = n;
  if (typ(n) != t_INT) pari_err_TYPE("cyc_perfect_power", n);
  return cmpiu(n, 1) > 0 && Z_isanypower(n, &root) ? root : n;
}

GEN cyc_rnfisnorminit(GEN base, GEN polynomial) { return rnfisnorminit(base, polynomial, 1); }

GEN cyc_valuation_and_unit(GEN nf, GEN x, GEN prime) {
  GEN unit, valuation = gpnfvalrem(nf, x, prime, &unit);
  return mkvec2(valuation, unit);
}

/* Writes each prime ideal of norm at most the bound on the generators of the class group, and counts
 * them. The element that this takes is asked for too: without it a trivial group answers unseen. */
long cyc_express_primes(GEN bnf, long bound) {
  GEN generators = bnf_get_gen(bnf = checkbnf(bnf)), nf = bnf_get_nf(bnf);
  long count = 0;
  for (long p = 2; p <= bound; p = unextprime(p + 1)) {
    pari_sp top = avma;
    GEN primes = idealprimedec_limit_norm(nf, utoi(p), utoi(bound));
    for (long i = 1; i < lg(primes); i++, count++) {
      GEN prime = gel(primes, i), found = bnfisprincipal0(bnf, prime, nf_GENMAT | nf_FORCE);
      GEN element = gel(found, 2), valuation = gen_0;
      if (typ(element) != t_MAT) element = to_famat_shallow(element, gen_1);
      for (long j = 1; lg(element) > 1 && j < lgcols(element); j++)
        valuation = addii(valuation, mulis(gcoeff(element, j, 2), nfval(nf, gcoeff(element, j, 1), prime)));
      for (long j = 1; j < lg(generators); j++)
        valuation = addii(valuation, mulis(gmael(found, 1, j), idealval(nf, gel(generators, j), prime)));
      if (!equali1(valuation)) pari_err_BUG("bnfisprincipal");
    }
    set_avma(top);
  }
  return count;
}

/* bnfisunit for each of the elements. */
GEN cyc_unit_exponents(GEN bnf, GEN elements, GEN units) {
  GEN exponents;
  if (typ(elements) != t_VEC) pari_err_TYPE("cyc_unit_exponents", elements);
  exponents = cgetg(lg(elements), t_VEC);
  for (long i = 1; i < lg(elements); i++) gel(exponents, i) = bnfisunit0(bnf, gel(elements, i), units);
  return exponents;
}

/* The valuation of each column. None may be zero. */
GEN cyc_valuations(GEN nf, GEN elements, GEN prime) {
  GEN valuations;
  if (typ(elements) != t_MAT) pari_err_TYPE("cyc_valuations", elements);
  valuations = cgetg(lg(elements), t_VEC);
  for (long i = 1; i < lg(elements); i++) {
    if (gequal0(gel(elements, i))) pari_err_TYPE("cyc_valuations", gen_0);
    gel(valuations, i) = stoi(nfval(nf, gel(elements, i), prime));
  }
  return valuations;
}

/* [T, t, terms]. The residue field is F_p[y]/(T), and the integer t reduces to y. The term of a
 * column is its valuation and the coordinates of the residue of its unit part; 0 and 0 for zero. */
GEN cyc_leading_terms(GEN nf, GEN elements, GEN prime) {
  GEN T, p, reduction, with_poles = NULL, terms;
  if (typ(elements) != t_MAT) pari_err_TYPE("cyc_leading_terms", elements);
  nf = checknf(nf);
  checkprid(prime);
  reduction = zk_to_Fq_init(nf, &prime, &T, &p);
  terms = cgetg(lg(elements), t_VEC);
  for (long i = 1; i < lg(elements); i++) {
    GEN unit = gen_0, residue;
    long valuation = gequal0(gel(elements, i)) ? 0 : nfvalrem(nf, gel(elements, i), prime, &unit);
    /* Preparing for p in a denominator costs more than all the rest. */
    if (dvdii(Q_denom(unit), p)) {
      if (!with_poles) with_poles = nfmodprinit(nf, prime);
      unit = Fq_to_nf(nf_to_Fq(nf, unit, with_poles), with_poles);
    }
    residue = Rg_to_RgC(nf_to_Fq(nf, unit, reduction), pr_get_f(prime));
    gel(terms, i) = mkvec2(stoi(valuation), FpC_red(residue, p));
  }
  if (!T) return mkvec3(pol_x(1), algtobasis(nf, gen_0), terms);
  return mkvec3(T, algtobasis(nf, Fq_to_nf(pol_x(varn(T)), reduction)), terms);
}

/* Asking for the image turns off a shortcut that gives a tall zero matrix no kernel. */
GEN cyc_kernel_mod(GEN matrix, GEN modulus) {
  GEN image;
  return matkermod(matrix, modulus, &image);
}

/* det, checked for an integer matrix modulo a prime that is too small for det itself to use. */
GEN cyc_determinant(GEN matrix) {
  const ulong p = 2147483647;
  GEN value = det(matrix);
  if (lg(matrix) > 1 && RgM_is_ZM(matrix) && umodiu(value, p) != Flm_det(ZM_to_Flm(matrix, p), p)) pari_err_BUG("det");
  return value;
}

/* Rounds without asking that every digit be significant. */
GEN cyc_round(GEN x) {
  long error;
  return grndtoi(x, &error);
}

/* a^-1 b for integer matrices by Dixon's p-adic lifting; NULL if a is singular modulo p. */
static GEN solve_by_lifting(GEN a, GEN b) {
  const ulong p = 268435399;
  GEN inverse = Flm_inv(ZM_to_Flm(a, p), p), rest = b, sum = zeromat(nbrows(b), lg(b) - 1), modulus = gen_1;
  pari_sp top = avma;
  if (!inverse) return NULL;
  for (long steps = 1, next = 2;; steps++) {
    GEN digits = Flm_mul(inverse, ZM_to_Flm(rest, p), p), x, bound, denominator;
    sum = ZM_add(sum, ZM_Z_mul(Flm_to_ZM(digits), modulus));
    rest = ZM_Z_divexact(ZM_sub(rest, ZM_zm_mul(a, digits)), utoi(p));
    modulus = mului(p, modulus);
    gerepileall(top, 3, &sum, &rest, &modulus);
    if (steps < next) continue;
    next += 1 + next / 4;
    bound = sqrti(shifti(modulus, -20));
    if (!(x = FpM_ratlift(sum, modulus, bound, bound, NULL))) continue;
    denominator = Q_denom(x);
    if (ZM_equal(ZM_mul(a, Q_muli_to_int(x, denominator)), ZM_Z_mul(b, denominator))) return x;
  }
}

/* a^-1 b by modular arithmetic for rational matrices; NULL if the square matrix a is singular. */
GEN cyc_solve_rational(GEN a, GEN b) {
  if (typ(a) != t_MAT || !RgM_is_QM(a) || lg(a) < 2 || lgcols(a) != lg(a)) pari_err_TYPE("cyc_solve_rational", a);
  if (typ(b) != t_MAT || !RgM_is_QM(b) || lg(b) < 2 || lgcols(b) != lg(a)) pari_err_TYPE("cyc_solve_rational", b);
  if (lg(a) > 32 && lg(a) > 16 * lg(b)) {
    GEN denominator = Q_denom(mkvec2(a, b));
    GEN x = solve_by_lifting(Q_muli_to_int(a, denominator), Q_muli_to_int(b, denominator));
    if (x) return x;
  }
  return QM_gauss(a, b);
}

static void check_integer_polynomial(GEN f, const char *caller) {
  if (typ(f) != t_POL || !RgX_is_ZX(f) || degpol(f) < 1 || !equali1(leading_coeff(f))) pari_err_TYPE(caller, f);
}

static void check_above_one(GEN p, const char *caller) {
  if (typ(p) != t_INT || cmpis(p, 1) <= 0) pari_err_TYPE(caller, p);
}

/* The monic irreducible factors in y of the n-th cyclotomic polynomial modulo a prime that does not
 * divide n, in a fixed order. They are multiplied back together. */
GEN cyc_cyclotomic_factors(long n, GEN p) {
  GEN factors;
  check_above_one(p, "cyc_cyclotomic_factors");
  factors = liftall(factormodcyclo(n, p, 0, 1));
  settyp(factors, t_VEC);
  for (long i = 1; i < lg(factors); i++) check_integer_polynomial(gel(factors, i), "cyc_cyclotomic_factors");
  if (!ZX_equal(FpXV_prod(factors, p), FpX_red(polcyclo(n, 1), p))) pari_err_BUG("factormodcyclo");
  for (long i = 1; i < lg(factors); i++) gel(factors, i) = FpX_center(gel(factors, i), p, shifti(p, -1));
  return gen_sort(factors, (void *)cmpii, gen_cmp_RgX);
}

/* The prime (p, g(y)) of nf, where p does not divide the index of y, and g^e divides its polynomial modulo p. */
GEN cyc_kummer_prime(GEN nf, GEN g, long e, GEN p) {
  check_integer_polynomial(g, "cyc_kummer_prime");
  check_above_one(p, "cyc_kummer_prime");
  if (e < 1 || e * degpol(g) > nf_get_degree(nf = checknf(nf))) pari_err_DIM("cyc_kummer_prime");
  return idealprimedec_kummer(nf, FpX_red(g, p), e, p);
}

/* The terms of cyc_leading_terms at the prime (p, g(y)) of a maximal order Z[y]/(T), for columns on the
 * powers of y. The uniformizer is p, or g(y) if e > 1. Valuations are read off modulo the p-adic factor
 * of T, whose precision is doubled until something is left. */
GEN cyc_kummer_terms(GEN T, GEN g, long e, GEN p, GEN elements) {
  GEN power, cofactor = NULL, of_p = pol_1(varn(T)), terms;
  check_integer_polynomial(T, "cyc_kummer_terms");
  check_integer_polynomial(g, "cyc_kummer_terms");
  check_above_one(p, "cyc_kummer_terms");
  if (typ(elements) != t_MAT || !RgM_is_QM(elements)) pari_err_TYPE("cyc_kummer_terms", elements);
  if (e < 1 || e * degpol(g) > degpol(T) || (lg(elements) > 1 && nbrows(elements) != degpol(T))) pari_err_DIM("cyc_kummer_terms");
  power = FpX_powu(g = FpX_red(g, p), e, p);
  if (e > 1) {
    /* If T = g^e h + p w, then p / g(y)^e = -h(y) / w(y). */
    GEN square = sqri(p), w;
    cofactor = FpX_div(FpX_red(T, p), power, p);
    w = ZX_Z_divexact(FpX_sub(T, FpX_mul(FpX_powu(g, e, square), cofactor, square), square), p);
    of_p = FpXQ_div(FpX_rem(FpX_neg(cofactor, p), g, p), FpX_rem(w, g, p), g, p);
  }
  terms = cgetg(lg(elements), t_VEC);
  for (long i = 1; i < lg(elements); i++) {
    GEN x = RgV_to_RgX(gel(elements, i), varn(T)), content, rest = x;
    long outer = 0, inner = 0;
    if (signe(x)) {
      x = Q_primitive_part(x, &content);
      outer = Q_pvalrem(content ? content : gen_1, p, &content);
      rest = FpX_rem(FpX_red(x, p), power, p);
      for (long k = 2; !signe(rest); k *= 2) {
        GEN modulus = powiu(p, k);
        if (!cofactor) cofactor = FpX_div(FpX_red(T, p), power, p);
        rest = FpX_rem(FpX_red(x, modulus), gel(ZpX_liftfact(T, mkvec2(power, cofactor), modulus, p, k), 1), modulus);
      }
      outer += ZX_pvalrem(rest, p, &rest);
      inner = FpX_valrem(FpX_red(rest, p), g, p, &rest);
      rest = FpX_Fp_mul(FpX_rem(rest, g, p), Rg_to_Fp(content, p), p);
      if (e > 1 && outer) rest = FpXQ_mul(rest, FpXQ_pow(of_p, stoi(outer), g, p), g, p);
    }
    gel(terms, i) = mkvec2(stoi(outer * e + inner), RgX_to_RgC(rest, degpol(g)));
  }
  return terms;
}

/* The coefficients of the quotient and the remainder modulo a prime, for columns of coefficients. */
GEN cyc_divide_modulo(GEN x, GEN g, GEN p) {
  GEN quotient, rest;
  if (typ(x) != t_COL || typ(g) != t_COL) pari_err_TYPE("cyc_divide_modulo", x);
  check_above_one(p, "cyc_divide_modulo");
  check_integer_polynomial(g = RgX_to_FpX(RgV_to_RgX(g, 0), p), "cyc_divide_modulo");
  quotient = FpX_divrem(RgX_to_FpX(RgV_to_RgX(x, 0), p), g, p, &rest);
  return mkvec2(RgX_to_RgC(quotient, lgpol(quotient)), RgX_to_RgC(rest, degpol(g)));
}

/* A positive power of a residue modulo a polynomial over a finite field that is not prime. */
GEN cyc_tower_power(GEN x, GEN n) {
  GEN T = NULL, p = NULL;
  if (typ(x) != t_POLMOD || typ(gel(x, 2)) != t_POL || typ(n) != t_INT || signe(n) <= 0) return powgi(x, n);
  if (!RgX_is_FpXQX(gel(x, 1), &T, &p) || !RgX_is_FpXQX(gel(x, 2), &T, &p) || !T || !p) return powgi(x, n);
  T = RgX_to_FpX(T, p);
  return FpXQXQ_pow(RgX_to_FpXQX(gel(x, 2), T, p), n, RgX_to_FpXQX(gel(x, 1), T, p), T, p);
}

/* For each prime from one bound to below the other at which the monic integral polynomial has a
 * root, the column of that prime and one root. */
GEN cyc_roots_modulo(GEN f, long from, long to) {
  GEN found;
  long count = 0;
  check_integer_polynomial(f, "cyc_roots_modulo");
  if (from < 3 || to < from) pari_err_DIM("cyc_roots_modulo");
  found = cgetg(to - from + 1, t_VEC);
  for (ulong p = unextprime(from); p < (ulong)to; p = unextprime(p + 1)) {
    pari_sp top = avma;
    ulong root = Flx_oneroot(ZX_to_Flx(f, p), p);
    set_avma(top);
    if (root < p) gel(found, ++count) = mkcol2(utoi(p), utoi(root));
  }
  return vecslice(found, 1, count);
}

GEN cyc_ideal_of_powers(GEN nf, GEN primes, GEN exponents) { return idealfactorback(nf, primes, exponents, 0); }
