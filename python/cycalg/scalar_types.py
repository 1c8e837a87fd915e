"""The values over a field for which Python has no type: ideals, and complex numbers with many digits."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ._values import text


@dataclass(frozen=True, repr=False)
class FieldIdeal:
    """A fractional ideal of a number field other than Q. Its `generators` depend on the ideal alone."""

    generators: tuple[int | Fraction | str, ...]
    norm: int | Fraction

    def __repr__(self) -> str:
        return f"({', '.join(map(text, self.generators))})"


@dataclass(frozen=True, repr=False)
class ComplexDecimal:
    """A complex number that keeps all its digits. `complex(z)` rounds it for arithmetic."""

    real: Decimal
    imag: Decimal

    @classmethod
    def _read(cls, written: str) -> ComplexDecimal:
        real, _, imag = written.removesuffix("*I").partition(" ")
        return cls(Decimal(real), Decimal(imag.replace(" ", "") or 0))

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)

    def __repr__(self) -> str:
        return f"{self.real:f} {'-' if self.imag < 0 else '+'} {self.imag.copy_abs():f}*I"
