/* Start-up, per-thread state, and the only place where PARI's longjmp lands. */
#include <pari/pari.h>
#include <pari/paripriv.h>
#include <sys/mman.h>

#include "shim.h"

enum { FIRST_STACK = 8 << 20, HOME_STACK = 1 << 20, PRIME_TABLE = 1 << 16 };

static void drop_char(char c) {}
static void drop_text(const char *text) {}
static void drop_flush(void) {}
static PariOUT silence = {drop_char, drop_text, drop_flush};

long cyc_compiled_version(void) { return PARI_VERSION_CODE; }
long cyc_linked_version(void) { return paricfg_version_code; }

/* A `prec` argument counts words in 2.15 and bits in 2.17. */
long cyc_precision(long bits) { return nbits2prec(bits); }

/* PARI calls this for an error that nothing catches: a failed allocation while it starts. */
static void give_up(long error) {
  fputs("cycalg: not enough memory to start PARI\n", stderr);
  abort();
}

void cyc_start_library(void) {
  /* INIT_DFTm would also look up the user's home folder, which can mean a query to the network. */
  pari_init_defaults();
  GP_DATA = default_gp_data();
  pari_init_opts(HOME_STACK, 0, INIT_noPRIMEm | INIT_noIMTm | INIT_noINTGMPm);
  cb_pari_err_recover = give_up;
  pari_mt_nbthreads = 1;
  DEBUGMEM = 0;
  pariOut = pariErr = &silence;
}

/* The slow half of starting. Threads may start meanwhile, but must call nothing. */
void cyc_start_primes(void) { pari_init_primes(PRIME_TABLE); }

/* Under `ulimit -v`, a stack must leave room for malloc and for other threads. */
__attribute__((noinline)) static size_t affordable(size_t size) {
  for (; size > FIRST_STACK; size /= 2) {
    void *trial = mmap(NULL, 2 * size, PROT_NONE, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
    if (trial == MAP_FAILED) continue;
    munmap(trial, 2 * size);
    break;
  }
  return size;
}

/* Runs on the thread that started the library. NULL when memory is short. */
struct pari_thread *cyc_thread_allocate(size_t wanted) {
  volatile size_t limit = affordable(wanted);
  struct pari_thread *volatile thread = calloc(1, sizeof *thread);
  if (!thread) return NULL;
  pari_CATCH(CATCH_ALL) {
    free(thread);
    thread = NULL;
  }
  pari_TRY { pari_thread_valloc(thread, limit < FIRST_STACK ? limit : FIRST_STACK, limit, NULL); }
  pari_ENDCATCH
  return thread;
}

void cyc_thread_start(struct pari_thread *thread) {
  pari_thread_start(thread);
  /* The recursion guard assumes the process's stack, which is not the one we run on. */
  pari_stackcheck_init(NULL);
}

/* Frees every clone, temporary variable and evaluator frame that a call left behind. */
void cyc_thread_restart(struct pari_thread *thread) {
  cyc_clear_stack();
  pari_thread_close();
  cyc_thread_start(thread);
}

void cyc_thread_finish(struct pari_thread *thread) {
  pari_thread_close();
  pari_thread_free(thread);
  free(thread);
}

void cyc_clear_stack(void) {
  set_avma(pari_mainstack->top);
  if (pari_mainstack->size > pari_mainstack->rsize) parivstack_reset();
}

/* Values and longs are passed alike, as in PARI's own evaluator. */
static long dispatch(void (*f)(void), long count, const long *a) {
  typedef long w;
  switch (count) {
  case 1: return ((w(*)(w))f)(a[0]);
  case 2: return ((w(*)(w, w))f)(a[0], a[1]);
  case 3: return ((w(*)(w, w, w))f)(a[0], a[1], a[2]);
  case 4: return ((w(*)(w, w, w, w))f)(a[0], a[1], a[2], a[3]);
  case 5: return ((w(*)(w, w, w, w, w))f)(a[0], a[1], a[2], a[3], a[4]);
  default: return ((w(*)(w, w, w, w, w, w))f)(a[0], a[1], a[2], a[3], a[4], a[5]);
  }
}

static long run(const struct cyc_call *call, struct cyc_outcome *outcome) {
  long words[CYC_MAX_ARGUMENTS] = {0}, result, i;
  if (call->reseed) setrand(gen_1);
  if (call->primes) primetab = cyc_decode(call->primes);
  for (i = 0; i < call->count; i++) {
    const struct cyc_argument *argument = call->arguments + i;
    words[i] = argument->value ? (long)cyc_decode(argument->value) : argument->word;
  }
  result = dispatch(call->routine, call->count, words);
  outcome->word = result;
  if (call->returns == CYC_WORD) return CYC_WORD;
  if (!result) return CYC_NULL;
  outcome->value = (GEN)result;
  outcome->word = cyc_encoded_length(outcome->value);
  return CYC_VALUE;
}

/* Writing the message needs the stack, so it can fail in its turn; it then stays empty. */
static void describe(GEN error, struct cyc_outcome *outcome) {
  outcome->word = err_get_num(error);
  outcome->message[0] = 0;
  if (outcome->word == e_STACK || outcome->word == e_STACKTHREAD || outcome->word == e_MEM) return;
  pari_CATCH(CATCH_ALL) {}
  pari_TRY {
    char *text = pari_err2str(error);
    snprintf(outcome->message, CYC_MESSAGE_SIZE, "%s", text);
    pari_free(text);
  }
  pari_ENDCATCH
}

/* A returned value stays on the stack until cyc_clear_stack. After CYC_FAILED, restart. */
long cyc_protected_call(const struct cyc_call *call, struct cyc_outcome *outcome) {
  GEN volatile usual_primes = primetab;
  volatile long status = CYC_FAILED;
  pari_CATCH(CATCH_ALL) { describe(pari_err_last(), outcome); }
  pari_TRY { status = run(call, outcome); }
  pari_ENDCATCH
  primetab = usual_primes;
  return status;
}
