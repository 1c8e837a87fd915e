"""Orders and ideals as values. The program does their arithmetic, by the command `lattice`."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property, reduce
from typing import Any, Literal

from ._options import answer
from ._scalars import is_field_ideal
from ._values import Keys, is_sage, plain
from .algebras import Beside, Element, Input, Lattice, Map
from .errors import InputError
from .inputs import Source, as_input, read

Side = Literal["left", "right"]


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
    # Of Sage's objects, only sequences and families are lists.
    if is_one and not any(hasattr(elements, name) for name in ("universe", "inverse_family")):
        raise InputError(f"the generators must be a list of elements, not {elements!r}")
    return [written(algebra, x) for x in elements]


def _known(source: Source) -> Input:
    return read(given) if isinstance(given := as_input(source), str) else given


def _read(source: Source, section: str) -> Input:
    """An input that must have this section."""
    if section not in (given := _known(source)).keys:
        raise InputError(f"this input has no [{section}]: give the generators too")
    if not isinstance(given, Beside):
        # Only the keys that the package knows are kept, so the program first refuses any others.
        answer("lattice", given.keys, operation="basis")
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


def from_sage(source: Source, side: str | None = None) -> Source:
    """One of Sage's orders or ideals as a value. Anything else stays as it is."""
    if not is_sage(source):
        return source
    from ._sage import algebras, orders

    return of_input(algebras.of_lattice(source, side or "right")) if orders.is_lattice(source) else source


def checked_side(side: str | None) -> str | None:
    if side not in (None, "left", "right"):
        raise InputError(f'`side` must be "right" or "left", not {side!r}')
    return side


def as_ideals(given: list[Input | str], side: str | None) -> list[Input | str]:
    """The inputs of `principal`. An order that is given as a value is an ideal of itself, on either side."""
    if side is not None:
        return [of_input(_read(x, "order"))._as_ideal(side)._input for x in given]
    values = [of_input(x) for x in given if isinstance(x, Beside)]
    side = next((x.side for x in values if not isinstance(x, Order)), "right")
    if len(values) == 2:
        _refuse_the_other_side(values[0], values[1], side)
    return [
        of_input(x)._as_ideal(side)._input if isinstance(x, Beside) and "ideal" not in x.keys else x
        for x in given
    ]


def _refuse_the_other_side(first: Ideal, second: Ideal, side: str) -> None:
    """Two ideals that share only the order on the other side would get a misleading no."""
    other = "left" if side == "right" else "right"
    if first._ring == second._ring or first._order(f"{other}-order") != second._order(f"{other}-order"):
        return
    raise InputError(
        f"these count as {side} ideals of two different orders, but they have the same {other} order: "
        f'give side="{other}" to compare them as ideals of that, or else side="{side}"'
    )


class Ideal(Lattice):
    """A lattice of full rank over the integers of K, in a semisimple algebra over a number field K.

    `Ideal(order, generators)` is Σ g·O, or Σ O·g with `side="left"`. `Ideal(source)` is the `[ideal]` of an
    input, or one of Sage's. With another `side`, that becomes an ideal of its order on that side.
    """

    def __init__(
        self,
        order: Source,
        generators: Iterable[object] | None = None,
        side: Side | None = None,
    ) -> None:
        if generators is None:
            own = of_input(_read(from_sage(order, checked_side(side)), "ideal"))
            self._input = own._as_ideal(side or own.side)._input
        else:
            given = _read(order, "order")
            if "ideal" in given.keys:
                raise InputError("an ideal is generated over an order, and this is an ideal")
            ideal = _generators(given._algebra, generators)
            ring = given.keys["order"]["generators"]
            self._input = made(given._algebra, ring, ideal, checked_side(side) or "right")._input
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

    @cached_property
    def _ring(self) -> Ideal:
        """The order of which it counts as an ideal."""
        return made(self._input._algebra, self._input.keys["order"]["generators"])

    def _over(self, order: Ideal, side: str) -> Ideal:
        """The same lattice as an ideal of an order that maps it into itself."""
        ideal = made(self._input._algebra, order._input.keys["order"]["generators"], self._basis, side)
        ideal._basis = self._basis
        return ideal

    def _as_ideal(self, side: str) -> Ideal:
        if "ideal" not in self._input.keys:
            return self._over(self, side)
        return self if side == self.side else self._over(self._order(f"{side}-order"), side)

    def _like_it(self, result: Ideal) -> Ideal:
        """A multiple, a sum or an intersection stays on this side, and over this order if it can."""
        if "ideal" not in self._input.keys:
            return result
        largest = result._ring if self.side == "right" else result.left_order()
        order = self._ring if self._ring <= largest else largest
        return order if result == order else result._over(order, self.side)

    @property
    def side(self) -> Side:
        """Whether it counts as a left or a right ideal, which matters to `principal` and `info`."""
        side: Side = self._input.keys.get("ideal", {}).get("side", "right")
        return side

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

    def left_multiple(self, factor: object) -> Ideal:
        """`factor * I`, for those of Sage's objects that would take over that product."""
        return self._times("left", factor)

    def __add__(self, other: object) -> Ideal:
        own = from_sage(other)
        return self._like_it(self._lattice("sum", own)) if isinstance(own, Ideal) else NotImplemented

    def __and__(self, other: object) -> Ideal:
        own = from_sage(other)
        return self._like_it(self._lattice("intersection", own)) if isinstance(own, Ideal) else NotImplemented

    def __mul__(self, other: object) -> Ideal:
        """The product with a lattice, an element, or an ideal of K."""
        return self._times("right", other)

    def __rmul__(self, other: object) -> Ideal:
        return self._times("left", other)

    def _times(self, side: str, factor: Any) -> Ideal:
        if isinstance(own := from_sage(factor), Ideal):
            return self._lattice("product", own) if side == "right" else own._lattice("product", self)
        algebra, k = self._input._algebra, self._input._scalars
        factors = k.ideal_generators(factor) if is_field_ideal(factor) else [argument(algebra, factor)]
        multiples = (self._lattice(f"{side}-multiple", element=x) for x in factors)
        return self._like_it(reduce(lambda a, b: a._lattice("sum", b), multiples))

    def __le__(self, other: object) -> bool:
        return own._includes(self) if isinstance(own := from_sage(other), Ideal) else NotImplemented

    def __ge__(self, other: object) -> bool:
        return self._includes(own) if isinstance(own := from_sage(other), Ideal) else NotImplemented

    def _includes(self, other: Ideal) -> bool:
        return bool(self._ask("includes", other)["answer"])

    def __lt__(self, other: object) -> bool:
        return self <= other and self != other

    def __gt__(self, other: object) -> bool:
        return self >= other and self != other

    def __eq__(self, other: object) -> bool:
        if not isinstance(own := from_sage(other), Ideal):
            return NotImplemented
        if self._basis != own._basis or self._input._algebra == own._input._algebra:
            return bool(self._basis == own._basis)
        # The program tells whether these are two spellings of one algebra.
        with suppress(InputError):
            return bool(self._ask("equal", own)["answer"])
        return False

    def __hash__(self) -> int:
        return hash(str(self._basis))

    def __repr__(self) -> str:
        kind = "Order" if isinstance(self, Order) else f"{self.side.capitalize()} ideal"
        texts = list(map(repr, self.basis))
        if any("\n" in text for text in texts):
            return f"{kind} with the basis\n" + "\n\n".join(texts)
        return f"{kind} with the basis [{', '.join(texts)}]"

    def _mapped(self, f: Map) -> Ideal:
        return self._carried(f._target_algebra(), lambda own: own._ask("image", map=f._stored)["basis"])

    def _carried(self, target: Input, images: Callable[[Ideal], list[Any]]) -> Ideal:
        """Its image under an isomorphism, which has these `images` on the basis of a lattice."""
        ideal = images(self) if "ideal" in self._input.keys else None
        return made(target, images(self._ring), ideal, self.side)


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
