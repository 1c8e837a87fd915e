"""The results on orders and ideals: their arithmetic, their generators and their classes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

from . import _picture, lattices
from ._lazy import Lazy
from .errors import InputError
from .results import Decision, Result

MOST_ROWS = 5000
"""Outside Sage, a larger Brandt matrix would take too much memory."""

MOST_LINES = 200
"""A longer text is shown without its middle."""


class LatticeResult(Decision):
    @cached_property
    def value(self) -> Any:
        """A lattice, an ideal of the centre, or the answer to a question."""
        if "basis" not in self.data:
            return self._scalars.ideal(self.data["ideal"]) if "ideal" in self.data else self.answer
        algebra = self._input(-1)
        return algebra._lattice(lattices.of_result(algebra, self.data))


class PrincipalResult(Decision):
    @property
    def generator(self) -> Any:
        """The g with I = g·O, or I = O·g for a left ideal; for two ideals, J = g·I or I·g.

        It is `None` after a no and with `decide`.
        """
        return self._elements(self.data.get("generator"))


class ClassesResult(Result):
    """A class set. In a notebook, one with `neighbours` is shown as its graph."""

    @property
    def class_number(self) -> int:
        return int(self.data["class_number"])

    @property
    def type_number(self) -> int:
        return int(self.data["type_number"])

    @cached_property
    def order(self) -> Any:
        """The order whose right ideals these are."""
        return self._lattice(self.data["order"])

    @cached_property
    def ideals(self) -> Sequence[Any]:
        """One from each class. Each is made when it is first used."""
        return Lazy(partial(self._lattice, self.data["order"]), self.data["ideals"])

    @property
    def mass(self) -> Any:
        """The sum of the reciprocals of the `weights`. Both are `None` unless the order is definite."""
        return self._scalars.rational(self.data["mass"]) if "mass" in self.data else None

    @property
    def weights(self) -> list[int] | None:
        """For each class, the order of the unit group of its left order, modulo the units of the centre."""
        return self.data.get("weights")

    @property
    def groups(self) -> list[str] | None:
        """For each class, the name of that group: Cn, Dn of order 2n, A4, S4 or A5."""
        return self.data.get("groups")

    @cached_property
    def units(self) -> Any:
        """For each class, a unit for each element of that group other than 1."""
        return self._elements(self.data.get("units"), 2)

    @property
    def types(self) -> list[int] | None:
        """For each class, a number that it shares with those whose left orders are isomorphic to its own."""
        return self.data.get("types")

    @property
    def neighbours(self) -> list[list[int]] | None:
        """For each class, the positions of the classes of its N(P) + 1 neighbours."""
        return self.data.get("neighbours")

    def _graph(self) -> list[list[int]]:
        if self.neighbours is None:
            raise InputError("this class set has no graph: ask `classes` for it with `neighbours=P`")
        return self.neighbours

    @property
    def brandt_matrix(self) -> Any:
        """Its entry in row i and column j counts the neighbours of class i that lie in class j."""
        rows, size = self._graph(), self.class_number
        if size > MOST_ROWS and not self._scalars.in_sage:
            raise InputError(f"a list of more than {MOST_ROWS} rows is too large: use `neighbours`")
        return self._scalars.counts(size, Counter((i, j) for i, row in enumerate(rows) for j in row))

    def to_dot(self) -> str:
        """The graph for Graphviz, as `--format=dot` prints it."""
        self._graph()
        return str(self._reply["dot"])

    def to_svg(self) -> str:
        """A picture of the graph, or of 100 classes near the first. It needs no Graphviz."""
        return _picture.svg(self._graph())

    def _repr_svg_(self) -> str | None:
        return None if self.neighbours is None else self.to_svg()

    def _repr_latex_(self) -> str | None:  # type: ignore[override]
        """A notebook would prefer LaTeX to the picture, and cannot typeset a long list."""
        is_short = self.to_text().count("\n") <= MOST_LINES
        return super()._repr_latex_() if self.neighbours is None and is_short else None

    def __repr__(self) -> str:
        lines, kept = self.to_text().splitlines(), MOST_LINES // 8
        if len(lines) > MOST_LINES:
            lines[kept:-kept] = [f"... {len(lines) - 2 * kept} more lines, which `to_text()` has ..."]
        return "\n".join(lines)
