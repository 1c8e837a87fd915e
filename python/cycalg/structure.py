"""The results on the structure of an algebra: its factors, its subfields and its orders."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import Any

from ._projection import Projection
from ._scalars import Scalars
from ._values import Keys, integer
from .algebras import Input
from .inputs import algebra_over
from .results import Decision, Result, callers_map


class Factor:
    """A ring Mᵣ(D) in an algebra modulo its radical."""

    def __init__(self, source: Input, data: Keys, field: object) -> None:
        self._source, self._field = source, field
        self.data = data
        self.size: int = data["size"]
        self.index: int = data["index"]
        """The degree of D."""

    @cached_property
    def _centre(self) -> Scalars:
        return self._source._scalars.other(self.data["division"])

    @property
    def centre(self) -> Any:
        """The centre of D: its polynomial, or `None` for a prime field. In Sage, that field."""
        return self._centre.field()

    @property
    def base(self) -> Any:
        """The image there of the generator of the algebra's field, if it has one; a list for a tower."""
        return self._centre.values(self.data.get("base"))

    @property
    def division(self) -> Any:
        """D. If it is a field, this is `centre`."""
        if self.index == 1:
            return self.centre
        keys, k = self.data["division"], self._centre
        return algebra_over(k, keys)._object() if self._source._in_sage else Input(keys, k)

    @property
    def invariants(self) -> dict[Any, Fraction]:
        return self._centre.invariants(self.data["invariants"])

    @property
    def idempotent(self) -> Any:
        """An idempotent of the algebra that maps to 1 here, and to 0 in the other factors."""
        return self._source._element(self.data["idempotent"])

    @cached_property
    def map(self) -> Any:
        """The map from the algebra onto Mᵣ(D)."""
        return callers_map(Projection(self._source, self.data, self._centre, self._field))

    def __reduce__(self) -> tuple[Any, ...]:
        return Factor, (self._source, self.data, self._field)

    def __repr__(self) -> str:
        return f"Factor(size={self.size}, index={self.index}, division={self.data['division']})"


class DecomposeResult(Result):
    @property
    def radical_dimension(self) -> int:
        return int(self.data["radical_dimension"])

    @property
    def radical(self) -> Any:
        """A basis of the radical."""
        return self._elements(self.data["radical"], 1)

    @property
    def central_idempotents(self) -> Any:
        return self._elements(self.data["central_idempotents"], 1)

    @cached_property
    def factors(self) -> list[Factor]:
        field = self.data["question"]["inputs"][0].get("field")
        return [Factor(self._input(), entry, field) for entry in self.data["factors"]]


class EmbedResult(Decision):
    _extension: Any = None
    """The field of Sage that was given in place of a polynomial, as an extension of the centre."""

    @property
    def element(self) -> Any:
        """A root of the polynomial. `None` after a no and with `decide`."""
        return self._elements(self.data.get("element"))

    @cached_property
    def map(self) -> Any:
        """The morphism from a field of Sage to an algebra of Sage. `None` without these or an `element`."""
        if self._extension is None or self.data.get("element") is None or not self._input()._in_sage:
            return None
        from ._sage.maps import FieldMap

        return FieldMap(self._extension, self._input(), self.element)

    def __reduce__(self) -> tuple[Any, ...]:
        return *super().__reduce__(), {"_extension": self._extension}


class OrderResult(Result):
    @cached_property
    def order(self) -> Any:
        """The order as a value."""
        return self._lattice(self.data["basis"])

    @property
    def basis(self) -> Any:
        """A basis over the rational integers."""
        return self._elements(self.data["basis"], 1)

    @property
    def discriminant(self) -> dict[Any, int]:
        """The exponent of each prime in the reduced discriminant."""
        return {self._scalars.place(at): at["exponent"] for at in self._of_simple("discriminant")}

    @property
    def discriminant_norm(self) -> int:
        return integer(self._of_simple("discriminant_norm"))

    @property
    def determinant(self) -> int:
        return integer(self.data["determinant"])

    @property
    def coordinates(self) -> list[list[int]]:
        """Those of each element of `containing` on the basis."""
        return [list(map(integer, row)) for row in self.data["coordinates"]]
