"""How the values over one field go in and come back. Sage has a subclass for its own fields."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._field_keys import FieldKeys
from ._invariants import invariant
from ._values import Keys, is_sage, number, text
from .scalar_types import ComplexDecimal, FieldIdeal


def is_field_ideal(value: object) -> bool:
    """Whether this is an ideal of a number field or of its integers: the package's own, or one of Sage's."""
    return isinstance(value, FieldIdeal) or hasattr(value, "gens_reduced")


class Scalars(FieldKeys):
    """A field whose elements are numbers and strings."""

    in_sage = False
    """Whether it is one of Sage's fields."""

    def is_like(self, other: Scalars) -> bool:
        """Whether the caller's system has no reason to tell the two apart, given the same keys."""
        return True

    def text(self, value: object) -> str:
        """The text of an element of the field."""
        return self._from_sage(value, has_variables=False) if is_sage(value) else text(value)

    def formula(self, value: object) -> str:
        """The text of an expression over the field, in any other names."""
        return self._from_sage(value, has_variables=True) if is_sage(value) else self.text(value)

    def _from_sage(self, value: object, *, has_variables: bool) -> str:
        from ._sage.formulas import written

        return written(value, self, has_variables=has_variables)

    def polynomial(self, polynomial: object) -> str:
        """The text of a polynomial over the field, in one variable."""
        return self.formula(polynomial)

    def image(self, automorphism: object, source: Scalars) -> str:
        """The image of the generator of `source` under a map to this field."""
        if not is_sage(automorphism):
            return text(automorphism)
        from ._sage.formulas import arrows

        return arrows(automorphism, source.text, self.text)

    def place_text(self, place: object) -> str:
        return "real" if is_sage(place) and str(place) == "+Infinity" else self.text(place)

    def any_place_text(self, place: object) -> str:
        """The same where the place may be complex."""
        return self.place_text(place)

    def ideal_generators(self, ideal: Any) -> list[str]:
        """Those of an ideal of the field that is given as such, by one generator, or by a list."""
        if isinstance(ideal, FieldIdeal):
            ideal = ideal.generators
        elif is_field_ideal(ideal):
            ideal = ideal.gens()
        return list(map(self.text, ideal if isinstance(ideal, (list, tuple)) else [ideal]))

    def ideal(self, data: Keys) -> Any:
        """An ideal of the field. One of Q is its positive generator."""
        norm = self.rational(data["norm"])
        return FieldIdeal(tuple(map(number, data["generators"])), norm) if self.argument() else norm

    def rational(self, text: str) -> Any:
        return number(text)

    def counts(self, size: int, entries: Mapping[tuple[int, int], int]) -> Any:
        """The square matrix of integers with these entries, and zeros elsewhere."""
        return [[entries.get((i, j), 0) for j in range(size)] for i in range(size)]

    def decimal_matrix(self, rows: list[list[str]], *, is_real: bool) -> Any:
        return [[Decimal(x) if is_real else ComplexDecimal._read(x) for x in row] for row in rows]

    def value(self, text: str) -> Any:
        return number(text)

    def values(self, base: str | list[str] | None) -> Any:
        """The images that a key `base` holds: none for a prime field, and a list for a tower."""
        if base is None:
            return None
        return list(map(self.value, base)) if isinstance(base, list) else self.value(base)

    def polynomial_value(self, text: str) -> Any:
        return text

    def automorphism(self, image: str) -> Any:
        return number(image)

    def matrix(self, rows: list[list[str]]) -> Any:
        return [[number(entry) for entry in row] for row in rows]

    def place(self, place: Keys) -> Any:
        """A place, as `construct` takes it."""
        if "complex" in place:
            return f"complex({place['complex']})"
        if "real" in place:
            return "real" if place["real"] == "0" else f"real({place['real']})"
        prime = text(place["prime"])
        return place["prime"] if place["generator"] == prime else f"({prime}, {place['generator']})"

    def invariants(self, places: list[Keys]) -> dict[Any, Fraction]:
        return {self.place(at): invariant(at["invariant"]) for at in places}

    def field(self) -> Any:
        """The field itself: its polynomial, or `None` for a prime field."""
        return self.keys.get("field")

    def other(self, keys: Keys) -> Scalars:
        """Another field, whose values are of the same system."""
        return Scalars(keys)
