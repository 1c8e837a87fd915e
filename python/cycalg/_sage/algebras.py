"""Sage's algebras. Each has a basis over its base field, and coordinates on it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import product
from typing import Any

from sage.all import FiniteDimensionalAlgebra, QuaternionAlgebra, Rings, matrix
from sage.categories.magmatic_algebras import MagmaticAlgebras

from .._values import Keys
from ..algebras import Beside, Input
from ..errors import InputError
from . import orders
from .fields import Field
from .names import NAME, new_name, parse, replaced, spelled
from .rings import is_relative


class Algebra(Input):
    """A subclass gives the `section` of the input file, the `basis` and the `coordinates`."""

    _in_sage = True

    def __init__(self, parent: Any) -> None:
        self.parent, self.field = parent, Field(parent.base_ring())
        if self.field.parent is not parent.base_ring():
            raise InputError(f"the base ring of {parent} must be a number field or a finite field")
        super().__init__(self.field.keys | self.section(), self.field)

    def section(self) -> Keys:
        """By default, the table of the products of the basis."""
        pairs = product(enumerate(self.basis, 1), repeat=2)
        return self._table(((i, j, self.coordinates(x * y)) for (i, x), (j, y) in pairs))

    def _table(self, products: Iterable[tuple[int, int, Iterable[Any]]]) -> Keys:
        constants = [
            [i, j, k, self.field.text(c)] for i, j, row in products for k, c in enumerate(row, 1) if c
        ]
        return {"table": {"dimension": len(self.basis), "constants": constants}}

    @cached_property
    def basis(self) -> list[Any]:
        return list(self.parent.basis())

    @cached_property
    def one(self) -> Any:
        return self.parent.one()

    @property
    def is_ring(self) -> bool:
        """Whether Sage takes the parent for a ring, and its 1 is that of the algebra."""
        return self.parent in Rings()

    def coordinates(self, x: Any) -> list[Any]:
        raise NotImplementedError

    def combine(self, coordinates: Iterable[Any]) -> Any:
        return self.parent.sum(c * e for c, e in zip(coordinates, self.basis, strict=True) if c)

    def basis_images(self, images: list[Any], one: Any) -> list[Any]:
        """The images of the basis under a map, from those of the generators."""
        return images

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.parent,)

    def _object(self) -> Any:
        return self.parent

    def _element(self, data: Any) -> Any:
        return self.combine(map(self.field.value, data))

    def _data(self, x: Any) -> Any:
        return [self.field.text(c) for c in self.coordinates(x)]

    def _expression(self, x: object) -> str:
        if isinstance(x, str):
            return self._translated(x, ())
        try:
            own = self.parent.coerce(x)
        except TypeError:
            raise InputError(f"{x} is not an element of {self.parent}") from None
        return self._written(self._data(own))

    def _series(self, expression: str) -> str:
        return self._translated(expression, ("x", "t"))

    @cached_property
    def _meanings(self) -> dict[str, str]:
        """The program's expression for each generator that Sage has a name for."""
        try:
            generators = dict(zip(self.parent.variable_names(), self.parent.gens(), strict=True))
        except (AttributeError, ValueError):
            return {}
        own = {name: g for name, g in generators.items() if name not in self.field.spellings}
        return {name: f"({self._expression(g)})" for name, g in own.items()}

    def _translated(self, expression: str, reserved: tuple[str, ...]) -> str:
        """A name means what it does in Sage. The program's own serve too, unless the two sets clash."""
        used, own = set(map(spelled, NAME.findall(expression))), self._meanings
        if both := sorted(used.intersection(own, reserved)):
            raise InputError(
                f"{both[0]} names both a generator of {self.parent} and a variable of the series"
            )
        clash = any(own.get(name, f"({name})") != f"({name})" for name in self.generator_names)
        if clash and (foreign := sorted(used.intersection(self.generator_names) - own.keys())):
            raise InputError(
                f"unknown name {foreign[0]}: the generators of this algebra are {', '.join(own)}"
            )
        return replaced(expression, self.field.spellings | own)


class Quaternions(Algebra):
    def section(self) -> Keys:
        a, b = map(self.field.text, self.parent.invariants())
        return {"quaternion": {"a": a, "b": b}}

    def coordinates(self, x: Any) -> list[Any]:
        return list(x.coefficient_tuple())

    def combine(self, coordinates: Iterable[Any]) -> Any:
        return self.parent(list(coordinates))

    def basis_images(self, images: list[Any], one: Any) -> list[Any]:
        i, j = images
        return [one, i, j, i * j]

    def _lattice(self, lattice: Any) -> Any:
        """The generators of its order are a basis over Z, and an ideal is a right one, as in results."""
        keys = lattice._input.keys
        basis = list(map(self._element, keys["order"]["generators"]))
        if "ideal" in keys:
            own = orders.ideal(self.parent, basis, list(map(self._element, keys["ideal"]["generators"])))
        else:
            own = orders.order(self.parent, basis)
        return lattice if own is None else own


def of_lattice(given: Any, side: str = "right") -> Input:
    """The algebra of one of Sage's quaternion orders or ideals, with that beside it."""
    algebra = Quaternions(given.quaternion_algebra())
    return Beside(algebra, orders.sections(given, algebra._data, side))


class Matrices(Algebra):
    def section(self) -> Keys:
        if self.parent.nrows() != self.parent.ncols():
            raise InputError(f"{self.parent} is no algebra: its matrices are not square")
        return {"matrix": {"degree": int(self.parent.nrows())}}

    def coordinates(self, x: Any) -> list[Any]:
        return list(x.list())

    def combine(self, coordinates: Iterable[Any]) -> Any:
        return self.parent(list(coordinates))

    def _element(self, data: Any) -> Any:
        return self.parent(self.field.matrix(data))

    def _data(self, x: Any) -> Any:
        return [[self.field.text(c) for c in row] for row in x.rows()]


class Table(Algebra):
    """A `FiniteDimensionalAlgebra`. Row i of its matrix j holds the coordinates of eᵢ·eⱼ."""

    def section(self) -> Keys:
        matrices = enumerate(self.parent.table(), 1)
        return self._table((i, j, row) for j, right in matrices for i, row in enumerate(right.rows(), 1))

    def coordinates(self, x: Any) -> list[Any]:
        return list(x.vector())

    def combine(self, coordinates: Iterable[Any]) -> Any:
        return self.parent(list(coordinates))


class WithBasis(Algebra):
    """Any other algebra with a finite basis, such as a group algebra or a Clifford algebra."""

    @cached_property
    def _indices(self) -> list[Any]:
        return [e.leading_support() for e in self.basis]

    def coordinates(self, x: Any) -> list[Any]:
        found, zero = x.monomial_coefficients(), self.field.parent.zero()
        return [found.get(index, zero) for index in self._indices]


class Cyclic(Table):
    """Sage has no cyclic algebras, so one that cycalg made is a table on the basis θⁱ·vʲ.

    Its elements are read from the coefficients in L of the powers of v.
    """

    def __init__(self, keys: Keys, field: Field) -> None:
        entries = keys["cyclic"]
        self._made_from = keys, field
        f = field.polynomial_value(entries["polynomial"])
        self._top, self._degree = f.parent().quotient(f.monic()), f.degree()
        self._names = field.names | {new_name(entries["polynomial"], field.names): self._top.gen()}
        sigma, a = self._in_top(entries["sigma"]), field.value(entries["a"])
        super().__init__(_table(field, self._degree**2, self._constants(sigma, a)))

    def _in_top(self, text: str) -> Any:
        return self._top(parse(text, self._names))

    def _constants(self, sigma: Any, a: Any) -> Iterator[tuple[int, int, int, Any]]:
        n, theta = self._degree, self._top.gen()
        conjugate = theta
        for j in range(n):
            for i, k in product(range(n), repeat=2):
                entries = (theta**i * conjugate**k).list()
                for m, (p, c) in product(range(n), enumerate(entries)):
                    yield i + n * j, k + n * m, p + n * ((j + m) % n), c * a if j + m >= n else c
            conjugate = conjugate.lift()(sigma)

    def _element(self, data: Any) -> Any:
        return self.combine(c for entry in data for c in self._in_top(entry).list())

    def __reduce__(self) -> tuple[Any, ...]:
        return Cyclic, self._made_from


def _table(field: Field, n: int, constants: Iterable[tuple[int, int, int, Any]]) -> Any:
    """The algebra with the coefficient c of eₖ in eᵢ·eⱼ for each (i, j, k, c), counted from 0."""
    right = [matrix(field.parent, n) for _ in range(n)]
    for i, j, k, c in constants:
        right[j][i, k] = c
    return FiniteDimensionalAlgebra(field.parent, right, assume_associative=True, assume_unital=True)


def _quaternion_constants(a: Any, b: Any) -> Iterator[tuple[int, int, int, Any]]:
    """Sage has no `QuaternionAlgebra` over a relative field. Here i^p·j^q is at the position p + 2q."""
    for p, q, r, s in product(range(2), repeat=4):
        yield p + 2 * q, r + 2 * s, (p ^ r) + 2 * (q ^ s), (-1) ** (q * r) * a ** (p * r) * b ** (q * s)


def made(keys: Keys, field: Field) -> Algebra:
    """The algebra with these keys of an input file, which cycalg wrote."""
    if entries := keys.get("quaternion"):
        a, b = (field.value(entries[key]) for key in "ab")
        if is_relative(field.parent):
            return Table(_table(field, 4, _quaternion_constants(a, b)))
        return Quaternions(QuaternionAlgebra(field.parent, a, b))
    if "cyclic" in keys:
        return Cyclic(keys, field)
    if constants := keys["table"].get("constants"):
        shifted = ((i - 1, j - 1, k - 1, field.value(c)) for i, j, k, c in constants)
        return Table(_table(field, keys["table"]["dimension"], shifted))
    products = keys["table"]["products"]
    positions = product(range(len(products)), repeat=3)
    dense = ((i, j, k, field.value(c)) for i, j, k in positions if (c := products[i][j][k]) != "0")
    return Table(_table(field, len(products), dense))


def has_finite_basis(parent: Any) -> bool:
    base = parent.base_ring()
    return base is not None and parent in MagmaticAlgebras(base).WithBasis().FiniteDimensional()
