"""Results. Their values are of the system that the inputs were: Python's, or Sage's."""

from __future__ import annotations

import os
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _latex, lattices
from ._invariants import invariant
from ._scalars import Scalars
from ._values import Keys, loads
from .algebras import Beside, Input, Map
from .inputs import algebra_over


def callers_map(general: Map) -> Any:
    """A map as the caller gets it: between Sage's algebras, a morphism of Sage."""
    if not general._source._in_sage:
        return general
    from ._sage.maps import morphism

    return morphism(general)


class Witness:
    """The reason for a no. `data` has its JSON keys, and the other attributes are `None` if absent."""

    def __init__(self, data: Keys, scalars: Scalars) -> None:
        self.data = data
        self.place = scalars.place(data["place"]) if "place" in data else None
        self.invariants = tuple(map(invariant, data["invariants"])) if "invariants" in data else None
        """Those of the two algebras at the place."""
        self.invariant = invariant(data["invariant"]) if "invariant" in data else None
        """That of the one algebra at the place."""
        self.degrees: tuple[int, ...] | None = tuple(data["degrees"]) if "degrees" in data else None
        self.reason: str | None = data.get("reason")
        """The kind of a no about an order or an ideal."""

    def __repr__(self) -> str:
        entries = (f"{key}={getattr(self, key, value)!r}" for key, value in self.data.items())
        return f"Witness({', '.join(entries)})"


class Result:
    """The checked result of a question. It is true if the answer is yes, or the work is done."""

    def __init__(self, reply: Keys, given: list[Input | str], scalars: Scalars | None = None) -> None:
        self._reply, self._given, self._named_scalars = reply, given, scalars

    @property
    def answer(self) -> bool:
        return bool(self._reply["status"] != "no")

    @cached_property
    def data(self) -> Keys:
        """The JSON result, with all its keys."""
        data: Keys = loads(self.to_json())
        return data

    @property
    def rests_on(self) -> list[str]:
        """What is assumed: `"GRH"`, `"pseudoprimes"`, or nothing."""
        return list(self.data["rests_on"])

    def to_json(self) -> str:
        """The text that `--format=json` prints."""
        return str(self._reply["json"])

    def to_text(self) -> str:
        """The text that `--format=text` prints."""
        return str(self._reply["text"])

    def to_latex(self) -> str:
        """The text that `--format=latex` prints."""
        return str(self._reply["latex"])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the JSON to a file, which `verify` rechecks."""
        Path(path).write_text(self.to_json(), encoding="utf-8")

    def __bool__(self) -> bool:
        return self.answer

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._reply, self._given, self._named_scalars)

    def __repr__(self) -> str:
        return self.to_text().rstrip("\n")

    def _repr_latex_(self) -> str:
        return _latex.page(self.to_latex())

    def _input(self, position: int = 0) -> Input:
        """The algebra of an input, without any order."""
        given = self._given[position]
        whole = given if isinstance(given, Input) else Input(self.data["question"]["inputs"][position])
        return whole._algebra

    @property
    def _scalars(self) -> Scalars:
        """The field over which the answer lies, which is that of the last input."""
        return self._named_scalars or self._input(-1)._scalars

    def _elements(self, data: Any, depth: int = 0) -> Any:
        """An element of the first input, or lists of them nested to some depth."""
        if data is None or depth == 0:
            return data and self._input()._element(data)
        return [self._elements(entry, depth - 1) for entry in data]

    def _lattice(self, order: list[Any], ideal: list[Any] | None = None) -> Any:
        """The order with this basis in the first input, or its right ideal with these generators."""
        algebra = self._input()
        return algebra._lattice(lattices.made(algebra, order, ideal))

    def _of_simple(self, key: str) -> Any:
        if key not in self.data:
            raise AttributeError(f"this result has no `{key}`, since the algebra is not central simple")
        return self.data[key]

    def _witness(self, part: Keys) -> Witness | None:
        return Witness(part["witness"], self._scalars) if "witness" in part else None

    def _map(self, stored: Keys, source: Input, target: Input | None) -> Any:
        if stored.get("map") is None:
            return None
        return callers_map(Map(source, target, stored, self._scalars))


class Decision(Result):
    """A yes or a no."""

    @property
    def witness(self) -> Witness | None:
        """Why the answer is no. A no from `method="paper"` has none."""
        return self._witness(self.data)


class MapResult(Decision):
    """The result of `iso`, `split` or `extend`. Calling it applies its map."""

    @cached_property
    def map(self) -> Any:
        """A `Map`, or a morphism between Sage's algebras. `None` after a no and with `decide`."""
        is_splitting = self.data["question"]["command"] == "split"
        return self._map(self.data, self._input(), None if is_splitting else self._input(-1))

    def __call__(self, x: object) -> Any:
        if self.map is None:
            raise TypeError(f"this result has no map: {'`decide` was set' if self else 'the answer is no'}")
        return self.map(x)


class NormResult(Decision):
    @property
    def solution(self) -> Any:
        """An element with the given norm. `None` after a no and with `decide`."""
        solution = self.data.get("solution")
        return solution and self._input()._solution(solution)


@dataclass(frozen=True)
class LocalFacts:
    """What an order is at one prime."""

    level: int
    """The exponent of the prime in the level."""
    kind: str
    eichler_symbol: int | None


@dataclass(frozen=True)
class OrderFacts:
    """What `info` says of an order. The first three values are ideals of the centre."""

    discriminant: Any
    reduced_discriminant: Any
    """`None` unless it lies in a quaternion algebra."""
    level: Any
    maximal: bool
    primes: dict[Any, LocalFacts]


@dataclass(frozen=True)
class IdealFacts:
    """What `info` says of an ideal. The first two values are ideals of the centre."""

    index: Any
    reduced_norm: Any
    integral: bool
    proper: bool
    invertible: bool


class InfoResult(Result):
    """For an order in an algebra that is not central simple, there are only `order` and `ideal`."""

    def _ideals(self, data: Keys, *keys: str) -> list[Any]:
        return [self._scalars.ideal(data[key]) if key in data else None for key in keys]

    @property
    def order(self) -> OrderFacts | None:
        """`None` if the input has no order."""
        if (data := self.data.get("order")) is None:
            return None
        primes = {
            self._scalars.place(at): LocalFacts(at["level"], at["kind"], at.get("eichler_symbol"))
            for at in data["primes"]
        }
        full, reduced, level = self._ideals(data, "discriminant", "reduced_discriminant", "level")
        return OrderFacts(full, reduced, level, data["maximal"], primes)

    @property
    def ideal(self) -> IdealFacts | None:
        """`None` if the input has no ideal."""
        if (data := self.data.get("ideal")) is None:
            return None
        index, norm = self._ideals(data, "index", "reduced_norm")
        return IdealFacts(index, norm, data["integral"], data["proper"], data["invertible"])

    @property
    def degree(self) -> int:
        return int(self._of_simple("degree"))

    @property
    def index(self) -> int:
        return int(self._of_simple("index"))

    @property
    def split(self) -> bool:
        return bool(self._of_simple("split"))

    @property
    def division(self) -> bool:
        return bool(self._of_simple("division"))

    @property
    def invariants(self) -> dict[Any, Fraction]:
        """The Hasse invariant at each ramified place, as `construct` takes them."""
        return self._scalars.invariants(self._of_simple("invariants"))


class ConstructResult(InfoResult):
    @cached_property
    def algebra(self) -> Input:
        return Input(self.data["algebra"], self._scalars)


class ConvertResult(MapResult):
    """Its `map` leads from `algebra` to the input."""

    @cached_property
    def _made(self) -> Input:
        keys = Input(self.data["algebra"])._algebra.keys
        return algebra_over(self._scalars, keys) if "table" in keys else Input(keys, self._scalars)

    @property
    def algebra(self) -> Any:
        return self._made._object()

    @property
    def lattice(self) -> Any:
        """The ideal of the input, or else its order, within `algebra`. `None` if it has neither."""
        keys = self.data["algebra"]
        sections = {name: keys[name] for name in ("order", "ideal") if name in keys}
        return lattices.of_input(Beside(self._made, sections)) if sections else None

    @cached_property
    def map(self) -> Any:
        return self._map(self.data, self._made, self._input())


class EvalResult(Result):
    @property
    def value(self) -> Any:
        return self._elements(self.data["value"])

    @property
    def inverse(self) -> Any:
        """The inverse of the value, or `None` if it has none."""
        return self._elements(self.data["inverse"])

    @property
    def reduced_norm(self) -> Any:
        return self._scalars.value(self.data["reduced_norm"])

    @property
    def reduced_trace(self) -> Any:
        return self._scalars.value(self.data["reduced_trace"])

    @property
    def characteristic_polynomial(self) -> Any:
        return self._scalars.polynomial_value(self.data["characteristic_polynomial"])

    @property
    def image(self) -> Any:
        """That of the value under `map`, or `None` without one."""
        if "image" not in self.data:
            return None
        has_target = len(self._given) > 1
        return (self._input(1)._element if has_target else self._scalars.matrix)(self.data["image"])


class VerifyResult(Result):
    @property
    def reason(self) -> str | None:
        """Why the stored result is wrong."""
        return self.data.get("reason")
