"""Orders and ideals as values. The program does their arithmetic, by the command `lattice`."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from functools import cached_property, reduce
from typing import Any, Literal

from ._options import answer
from ._values import Keys, is_sage, plain
from .algebras import Beside, Element, Input, Lattice, Map
from .errors import InputError
from .inputs import Source, as_input, read
from .scalar_types import FieldIdeal


def written(algebra: Input, x: object) -> Any:
    """An element as `[order]` and `[ideal]` hold it: an expression, or a list as in results."""
    if isinstance(x, Element) and x._lies_in(algebra):
        return x.data
    return plain(x, algebra._scalars.text) if isinstance(x, (list, tuple)) else algebra._expression(x)


def argument(algebra: Input, x: object) -> str:
    """The same for the argument `element`."""
    return data if isinstance(data := written(algebra, x), str) else json.dumps(data)


def _generators(algebra: Input, elements: Iterable[object]) -> list[Any]:
    is_one = isinstance(elements, str) or not isinstance(elements, Iterable) or is_sage(elements)
    if is_one and not hasattr(elements, "universe"):
        raise InputError(f"the generators must be a list of elements, not {elements!r}")
    return [written(algebra, x) for x in elements]


def _known(source: Source) -> Input:
    return read(given) if isinstance(given := as_input(source), str) else given


def _read(source: Source, section: str) -> Input:
    """An input that must have this section."""
    if section not in (given := _known(source)).keys:
        raise InputError(f"this input has no [{section}]: give the generators too")
    return given


def made(algebra: Input, order: list[Any], ideal: list[Any] | None = None, side: str = "right") -> Ideal:
    """The order, or its ideal, with generators that the program wrote. Nothing is asked yet."""
    lattice = Order.__new__(Order) if ideal is None else Ideal.__new__(Ideal)
    sections: Keys = {"order": {"generators": order}}
    if ideal is not None:
        sections["ideal"] = {"generators": ideal, "side": side}
    lattice._input = Beside(algebra, sections)
    return lattice


def of_result(algebra: Input, data: Keys) -> Ideal:
    """The lattice in a result of `lattice`, as a right ideal of its right order."""
    lattice = made(algebra, data["right_order"], None if data["is_order"] else data["basis"])
    lattice._basis = data["basis"]
    return lattice


def of_input(given: Input) -> Ideal:
    """The `[ideal]` of an input, or else its `[order]`."""
    ideal = given.keys.get("ideal", {})
    order = given.keys["order"]["generators"]
    return made(given._algebra, order, ideal.get("generators"), ideal.get("side", "right"))


def as_ideal(given: Input | str) -> Input | str:
    """An order that is given as a value, as an ideal of itself. Any other input stays as it is."""
    if isinstance(given, Beside) and "ideal" not in given.keys:
        order = given.keys["order"]["generators"]
        return made(given._algebra, order, order)._input
    return given


class Ideal(Lattice):
    """A lattice of full rank over the integers of K, in a semisimple algebra over a number field K.

    `Ideal(order, generators)` is Σ g·O, or Σ O·g with `side="left"`. `Ideal(source)` is the `[ideal]` of an
    input, or one of Sage's. The result of an operation counts as a right ideal of its right order.
    """

    def __init__(
        self,
        order: Source,
        generators: Iterable[object] | None = None,
        side: Literal["left", "right"] = "right",
    ) -> None:
        if generators is None:
            self._input = of_input(_read(order, "ideal"))._input
        else:
            given = _read(order, "order")
            if "ideal" in given.keys:
                raise InputError("an ideal is generated over an order, and this is an ideal")
            ideal = _generators(given._algebra, generators)
            self._input = made(given._algebra, given.keys["order"]["generators"], ideal, side)._input
        self._basis = self._ask("basis")["basis"]

    @cached_property
    def _basis(self) -> Any:
        return self._ask("basis")["basis"]

    def _ask(self, operation: str, *others: Source, **arguments: object) -> Keys:
        inputs = [self._input.keys, *(_read(other, "order").keys for other in others)]
        return answer("lattice", *inputs, operation=operation, **arguments)

    def _lattice(self, operation: str, *others: Source, **arguments: object) -> Ideal:
        return of_result(self._input._algebra, self._ask(operation, *others, **arguments))

    def _ideal(self, operation: str, *others: Source) -> Any:
        return self._input._scalars.ideal(self._ask(operation, *others)["ideal"])

    def _order(self, operation: str) -> Order:
        order = self._lattice(operation)
        assert isinstance(order, Order)
        return order

    @property
    def algebra(self) -> Any:
        return self._input._algebra._object()

    @property
    def basis(self) -> list[Any]:
        """Its Hermite basis over the rational integers, which depends on the lattice alone."""
        return list(map(self._input._algebra._element, self._basis))

    def conjugate(self) -> Ideal:
        """The image under the standard involution of a quaternion algebra."""
        return self._lattice("conjugate")

    def inverse(self) -> Ideal:
        """The x with I·x·I ⊂ I."""
        return self._lattice("inverse")

    def is_invertible(self) -> bool:
        """Whether its products with its `inverse` are its left and its right order."""
        return bool(self._ask("invertible")["answer"])

    def left_order(self) -> Order:
        """The x with x·I ⊂ I."""
        return self._order("left-order")

    def right_order(self) -> Order:
        """The x with I·x ⊂ I."""
        return self._order("right-order")

    def norm(self) -> Any:
        """Its index in its right order, as an ideal of K. Over Q an ideal is its positive generator."""
        return self._ideal("norm")

    def reduced_norm(self) -> Any:
        """The ideal of K that the reduced norms of its elements generate."""
        return self._ideal("reduced-norm")

    def discriminant(self) -> Any:
        """The ideal of K that the determinants det trd(xᵢ·xⱼ) of its elements generate."""
        return self._ideal("discriminant")

    def index(self, other: Source) -> Any:
        """The index of another lattice in this one, as an ideal of K. It need not lie in this one."""
        return self._ideal("index", other)

    def __contains__(self, x: object) -> bool:
        return bool(self._ask("contains", element=argument(self._input._algebra, x))["answer"])

    def __add__(self, other: Ideal) -> Ideal:
        return self._lattice("sum", other) if isinstance(other, Ideal) else NotImplemented

    def __and__(self, other: Ideal) -> Ideal:
        return self._lattice("intersection", other) if isinstance(other, Ideal) else NotImplemented

    def __mul__(self, other: object) -> Ideal:
        """The product with a lattice, an element, or an ideal of K."""
        return self._lattice("product", other) if isinstance(other, Ideal) else self._times("right", other)

    def __rmul__(self, other: object) -> Ideal:
        return self._times("left", other)

    def _times(self, side: str, factor: Any) -> Ideal:
        algebra = self._input._algebra
        is_ideal = isinstance(factor, FieldIdeal) or hasattr(factor, "gens_two")
        factors = algebra._scalars.ideal_generators(factor) if is_ideal else [argument(algebra, factor)]
        return reduce(Ideal.__add__, (self._lattice(f"{side}-multiple", element=x) for x in factors))

    def __le__(self, other: Ideal) -> bool:
        return other._includes(self) if isinstance(other, Ideal) else NotImplemented

    def __ge__(self, other: Ideal) -> bool:
        return self._includes(other) if isinstance(other, Ideal) else NotImplemented

    def _includes(self, other: Ideal) -> bool:
        return bool(self._ask("includes", other)["answer"])

    def __lt__(self, other: Ideal) -> bool:
        return self <= other and self != other

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._input._algebra == other._input._algebra and self._basis == other._basis

    def __hash__(self) -> int:
        return hash(str(self._basis))

    def __repr__(self) -> str:
        return f"{type(self).__name__} with the basis {self.basis}"

    def _mapped(self, f: Map) -> Ideal:
        return self._carried(f._target_algebra(), lambda own: own._ask("image", map=f._stored)["basis"])

    def _carried(self, target: Input, images: Callable[[Ideal], list[Any]]) -> Ideal:
        """Its image under an isomorphism, which has these `images` on the basis of a lattice."""
        keys = self._input.keys
        order = images(made(self._input._algebra, keys["order"]["generators"]))
        if "ideal" not in keys:
            return made(target, order)
        return made(target, order, images(self), keys["ideal"]["side"])


class Order(Ideal):
    """A lattice that is a ring with 1.

    `Order(algebra, generators)` is the ring that they generate over the integers of K. `Order(source)` is
    the `[order]` of an input, or one of Sage's.
    """

    def __init__(self, algebra: Source, generators: Iterable[object] | None = None) -> None:
        if generators is None:
            given = _read(algebra, "order")
            self._input = made(given._algebra, given.keys["order"]["generators"])._input
        else:
            given = _known(algebra)
            if "order" in given.keys:
                raise InputError("this input has an order already: give its algebra, or no generators")
            self._input = made(given, _generators(given, generators))._input
        self._basis = self._ask("basis")["basis"]

    def right_ideal(self, generators: Iterable[object]) -> Ideal:
        """Σ g·O. It may be fractional."""
        return Ideal(self, generators)

    def left_ideal(self, generators: Iterable[object]) -> Ideal:
        """Σ O·g."""
        return Ideal(self, generators, "left")
