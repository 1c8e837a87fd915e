"""The classes and the Hecke matrix T₂ for a prime, beside Sage's `BrandtModule` in the same process.

    CYCALG_BINARY=target/release/cycalg PYTHONPATH=python sage -python benches/brandt_sage.py [PRIME]

The prime is 10007 by default. Sage's start is not counted, but that of cycalg's worker is, and so is the
making of Sage's matrix. It exits with 1 if the two matrices differ in their characteristic polynomials modulo
a prime, or if cycalg is less than 50 times as fast.
"""

import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

from sage.all import GF, BrandtModule, QuaternionAlgebra

import cycalg

ROUNDS = 5
TARGET = 50
MODULUS = 1_000_003


def timed(run: Callable[[], Any]) -> tuple[float, Any]:
    cycalg.stop_workers()
    start = time.perf_counter()
    value = run()
    return time.perf_counter() - start, value


def main(p: int) -> bool:
    # This loads the modules of Sage that both sides use.
    BrandtModule(11).hecke_matrix(2)
    cycalg.classes(QuaternionAlgebra(11))
    algebra = QuaternionAlgebra(p)
    rounds = [timed(lambda: cycalg.classes(algebra, neighbours=2).brandt_matrix) for _ in range(ROUNDS)]
    seconds, own = statistics.median(t for t, _ in rounds), rounds[0][1]
    # Sage keeps its modules, so only its first run counts.
    sages_seconds, sages = timed(lambda: BrandtModule(p).hecke_matrix(2))
    first, second = (m.change_ring(GF(MODULUS)).dense_matrix().charpoly() for m in (own, sages))
    ratio = sages_seconds / seconds
    print("| Prime | Classes | cycalg | Sage | Ratio | Same polynomial |\n|--:|--:|--:|--:|--:|---|")
    print(
        f"| {p} | {own.nrows()} | {seconds:.3f} s | {sages_seconds:.2f} s | {ratio:.0f} | {first == second} |"
    )
    return bool(first == second) and ratio >= TARGET


if __name__ == "__main__":
    sys.exit(0 if main(int(sys.argv[1]) if sys.argv[1:] else 10007) else 1)
