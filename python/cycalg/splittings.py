"""An algebra or an order as matrices at one place."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from ._options import answer
from .errors import FailedError
from .results import Decision


class LocalSplittingResult(Decision):
    """The result of `split` with `at`. Calling it with an element gives the matrix of that.

    After a no and with `decide`, its values are `None`.
    """

    @property
    def place(self) -> Any:
        return self._scalars.place(self.data["place"]) if "place" in self.data else None

    @property
    def precision(self) -> int | None:
        """The power of the prime, or the number of decimal places."""
        return self.data.get("precision")

    @property
    def images(self) -> dict[str, Any] | None:
        """The matrix of each generator, by its name."""
        if "map" not in self.data:
            return None
        return {entry["generator"]: self._matrix(entry["image"]) for entry in self.data["map"]}

    @cached_property
    def order(self) -> Any:
        """The order that it maps from. An infinite place has one only if one was given."""
        basis = self.data.get("order")
        return basis and self._lattice(basis)

    @property
    def basis(self) -> Any:
        """A basis of the order over the rational integers."""
        return self._elements(self.data.get("order"), 1)

    @property
    def basis_images(self) -> list[Any] | None:
        return self._matrices("order_images")

    @property
    def element_images(self) -> list[Any] | None:
        """The matrices of what was given as `element`."""
        return self._matrices("element_images")

    def _matrices(self, key: str) -> list[Any] | None:
        return list(map(self._matrix, self.data[key])) if key in self.data else None

    def _matrix(self, rows: list[list[str]]) -> Any:
        if "exact" not in self.data:
            return self._scalars.matrix(rows)
        return self._scalars.decimal_matrix(rows, is_real="real" in self.data["place"])

    def __call__(self, x: object) -> Any:
        if "map" not in self.data:
            raise TypeError(f"this result has no map: {'`decide` was set' if self else 'the answer is no'}")
        question = self.data["question"]
        keys = question["inputs"][0]
        if "order" in self.data:
            keys = keys | {"order": {"generators": self.data["order"]}}
        element = [self._input()._expression(x)]
        again = answer("split", keys, at=question["at"], precision=str(self.precision), element=element)
        if any(again.get(key) != self.data.get(key) for key in ("map", "exact")):
            raise FailedError("the program now finds another splitting: ask `split` again")
        return self._matrix(again["element_images"][0])
