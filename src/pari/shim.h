/* The C side of the bridge. Include <pari/pari.h> first. See vendor-notes.md. */
#ifndef CYCALG_SHIM_H
#define CYCALG_SHIM_H

enum { CYC_MAX_ARGUMENTS = 6, CYC_MESSAGE_SIZE = 400 };

/* What a routine returns, and how a call ended. */
enum { CYC_WORD, CYC_VALUE, CYC_NULL, CYC_FAILED };

/* One argument: an encoded value, or `word` when `value` is NULL. */
struct cyc_argument {
  const ulong *value;
  long word;
};

struct cyc_call {
  void (*routine)(void);
  const struct cyc_argument *arguments;
  long count;
  long returns;        /* CYC_WORD or CYC_VALUE */
  long reseed;         /* restart the random generator first */
  const ulong *primes; /* encoded sorted vector of known primes, or NULL */
};

struct cyc_outcome {
  long word; /* the word returned, the length of the encoded value, or the error code */
  GEN value;
  char message[CYC_MESSAGE_SIZE];
};

/* shim.c: start-up, threads and the one protected call. */
long cyc_compiled_version(void);
long cyc_linked_version(void);
long cyc_precision(long bits);
void cyc_start_library(void);
void cyc_start_primes(void);
long cyc_expected_primes(void);
struct pari_thread *cyc_thread_allocate(size_t limit);
void cyc_thread_free(struct pari_thread *thread);
long cyc_protected_call(const struct cyc_call *call, struct cyc_outcome *outcome);

/* These return 0 after an error. The thread's state must then be freed without being stopped. */
long cyc_thread_start(struct pari_thread *thread);
long cyc_thread_stop(struct pari_thread *thread);
long cyc_clear_stack(struct pari_thread *thread);

/* codec.c: PARI values to and from the words that value.rs describes. */
GEN cyc_decode(const ulong *words);
long cyc_encoded_length(GEN x);
ulong *cyc_encode(GEN x, ulong *words);

/* adaptors.c: routines whose C signature is not made of values and longs. */
GEN cyc_polynomial_root_mod_prime(GEN nf, GEN coefficients, GEN prime);
GEN cyc_ideal_root(GEN nf, GEN ideal, long n);
GEN cyc_order_basis(GEN description);
GEN cyc_perfect_power(GEN n);
GEN cyc_hermite_mod_prime(GEN matrix, GEN p);
GEN cyc_hermite_inverse(GEN matrix, GEN scale);
GEN cyc_reshape(GEN matrix, long height);
GEN cyc_root_mod_prime(GEN nf, GEN x, GEN n, GEN prime);
GEN cyc_rnfisnorminit(GEN base, GEN polynomial);
GEN cyc_valuation_and_unit(GEN nf, GEN x, GEN prime);
long cyc_express_primes(GEN bnf, long bound);
GEN cyc_unit_exponents(GEN bnf, GEN elements, GEN units);
GEN cyc_valuations(GEN nf, GEN elements, GEN prime);
GEN cyc_leading_terms(GEN nf, GEN elements, GEN prime);
GEN cyc_kernel_mod(GEN matrix, GEN modulus);
GEN cyc_roots_modulo(GEN f, long from, long to);
GEN cyc_ideal_of_powers(GEN nf, GEN primes, GEN exponents);
GEN cyc_round(GEN x);
GEN cyc_determinant(GEN matrix);
GEN cyc_solve_rational(GEN a, GEN b);
GEN cyc_cyclotomic_factors(long n, GEN p);
GEN cyc_kummer_prime(GEN nf, GEN g, long e, GEN p);
GEN cyc_kummer_terms(GEN T, GEN g, long e, GEN p, GEN elements);
GEN cyc_divide_modulo(GEN x, GEN g, GEN p);
GEN cyc_tower_power(GEN x, GEN n);

#endif
