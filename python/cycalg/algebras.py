"""Inputs, the elements of algebras, and maps between algebras."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import Any

from . import _latex
from ._arithmetic import forms
from ._arithmetic.algebra import Arithmetic, Value
from ._arithmetic.coefficients import Declined
from ._arithmetic.homomorphism import Homomorphism
from ._field_keys import FieldKeys
from ._options import answer, send
from ._scalars import Scalars
from ._values import Keys, combination, loads, number, power, text
from .errors import InputError


class Input:
    """What one input file describes: an algebra, a norm equation, a conic or a group.

    `keys` are those of the file. The mathematics is checked when the input is used. Calling an
    algebra with an expression gives an element: `A("1 + i*j")`.
    """

    _in_sage = False
    """Whether it stands for one of Sage's algebras."""

    def __init__(self, keys: Keys, scalars: Scalars | None = None) -> None:
        self.keys = keys
        self._scalars = scalars or Scalars(keys)

    def __call__(self, expression: object) -> Any:
        algebra = self._algebra
        return algebra._element(algebra._evaluate(algebra._expression(expression)))

    @property
    def _algebra(self) -> Input:
        """The input without its order and its ideal. Elements belong to this."""
        keys = {key: value for key, value in self.keys.items() if key not in ("order", "ideal")}
        return self if len(keys) == len(self.keys) else Input(keys, self._scalars)

    def gens(self) -> tuple[Any, ...]:
        """The generators over the centre, in the order in which maps list them."""
        return tuple(map(self, self.generator_names))

    @cached_property
    def generator_names(self) -> list[str]:
        """The names by which expressions refer to the generators."""
        names: list[str] = loads(send("generators", json.dumps(self.keys), {})["json"])
        return names

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Input) and self.keys == other.keys and self._scalars.is_like(other._scalars)

    def __hash__(self) -> int:
        return hash(json.dumps(self.keys, sort_keys=True))

    def __repr__(self) -> str:
        written = repr(self.keys)
        return f"cycalg.Input({written if len(written) < 2000 else written[:2000] + '...'})"

    def _repr_latex_(self) -> str | None:
        if not (entries := self.keys.get("quaternion")):
            return None
        a, b = (_latex.formula(text(entries[key])) for key in "ab")
        return rf"$\left({a},\ {b}\right)$"

    def _object(self) -> Any:
        """What the caller knows this input as."""
        return self

    def _element(self, data: Any) -> Any:
        """An element, from the way in which JSON results hold it."""
        return self._scalars.matrix(data) if "matrices" in self.keys else Element(self, data)

    def _lattice(self, lattice: Any) -> Any:
        """What the caller knows an `Order` or an `Ideal` of this algebra as."""
        return lattice

    def _expression(self, x: object) -> str:
        """The text of one of the caller's elements."""
        if isinstance(x, Lattice):
            raise InputError("expected an element, not an order or an ideal")
        if isinstance(x, list) and "matrix" in self.keys:
            return self._written([[self._scalars.text(entry) for entry in row] for row in x])
        if not isinstance(x, Element):
            return self._scalars.text(x)
        if x.algebra != self:
            raise InputError(f"{x} is an element of another algebra")
        return str(x)

    def _series(self, expression: str) -> str:
        """The text of a caller's expression for `laurent`."""
        return self._scalars.text(expression)

    def _written(self, data: Any) -> str:
        """An expression for an element that is held as in JSON results."""
        entries = _flat(data)
        return combination(zip(entries, self._monomials(len(entries)), strict=True))

    def _monomials(self, count: int) -> list[str]:
        names = self.generator_names
        if "quaternion" in self.keys:
            return ["", *names, "*".join(names)]
        if "cyclic" in self.keys:
            return [power(names[1], i) for i in range(count)]
        if "bicyclic" in self.keys:
            first = self._first_degree
            factors = ([power(names[2], i % first), power(names[3], i // first)] for i in range(count))
            return ["*".join(filter(None, pair)) for pair in factors]
        return names

    @cached_property
    def _first_degree(self) -> int:
        """The degree n₁ of a bicyclic algebra's first field, which is the position of z₂."""
        z2 = self._evaluate(self.generator_names[3])
        return next((i for i, entry in enumerate(z2) if i and entry != "0"), len(z2))

    def _evaluate(self, expression: str) -> Any:
        """The program's value of an expression, as JSON results hold it."""
        return answer("eval", self.keys, expression=expression)["value"]

    def _solution(self, text: str) -> Any:
        """The solution of a norm equation."""
        return self._scalars.value(text)

    def _point(self, coordinates: list[str]) -> Any:
        """A point of a conic."""
        return tuple(map(self._scalars.value, coordinates))

    def _parametrization(self, forms: list[list[str]]) -> Any:
        return self._scalars.matrix(forms)


class Beside(Input):
    """An algebra with the sections `[order]` and `[ideal]`."""

    def __init__(self, algebra: Input, sections: Keys) -> None:
        super().__init__(algebra.keys | sections, algebra._scalars)
        self._own = algebra

    @property
    def _algebra(self) -> Input:
        return self._own


class Lattice:
    """What inputs, elements and maps need to know of an `Order` or an `Ideal`."""

    _input: Input

    def _mapped(self, f: Map) -> Lattice:
        raise NotImplementedError


@lru_cache(maxsize=64)
def _rules(keys: str) -> Arithmetic | None:
    try:
        result = answer("eval", loads(keys), expression="1")
        algebra, one = Input(result["question"]["inputs"][0]), result["value"]
        return forms.arithmetic(
            algebra.keys, algebra.generator_names, algebra._monomials(len(_flat(one))), one
        )
    except (InputError, Declined):
        return None


def _arithmetic_of(keys: Keys) -> Arithmetic:
    """The program is asked for the rules of an algebra once, however many inputs describe it."""
    if (found := _rules(json.dumps(keys))) is None:
        raise Declined
    return found


class Element:
    """An element of an algebra, with exact arithmetic.

    It is held as the program's text, as numbers for Python's arithmetic, or as both.
    """

    def __init__(self, algebra: Input, data: Any) -> None:
        self.algebra = algebra
        self.data = data

    @classmethod
    def _of(cls, algebra: Input, arithmetic: Arithmetic, value: Value) -> Element:
        x = cls.__new__(cls)
        x.algebra, x._arithmetic, x._value = algebra, arithmetic, value
        return x

    @cached_property
    def data(self) -> Any:
        """Its coefficients as strings, as in JSON results."""
        return self._arithmetic.write(self._value)

    @cached_property
    def _arithmetic(self) -> Arithmetic:
        return _arithmetic_of(self.algebra.keys)

    @cached_property
    def _value(self) -> Value:
        return self._arithmetic.read(self.data)

    def _lies_in(self, algebra: Input) -> bool:
        return self.algebra is algebra or self.algebra == algebra

    def _operand(self, other: object) -> Value:
        """An element of the same algebra, or a rational. The program reads anything else."""
        if isinstance(other, Element) and other._lies_in(self.algebra):
            return other._value
        written = self.algebra._expression(other)
        with suppress(ZeroDivisionError):
            if not isinstance(c := number(written), str) and text(c) == written:
                return self._arithmetic.combination([(c, self._arithmetic.one)])
        raise Declined

    def _combine(
        self, other: object, operation: Callable[[Arithmetic, Value, Value], Value], sign: str, step: int = 1
    ) -> Element:
        """With the `step` -1, `other` is the left operand."""
        try:
            x, y = (self._value, self._operand(other))[::step]
            return self._of(self.algebra, self._arithmetic, operation(self._arithmetic, x, y))
        except Declined:
            operands = (str(self), self.algebra._expression(other))[::step]
        return self._evaluated(sign.join(f"({operand})" for operand in operands))

    def _evaluated(self, expression: str) -> Element:
        return Element(self.algebra, self.algebra._evaluate(expression))

    def __add__(self, other: object) -> Element:
        return self._combine(other, Arithmetic.sum, " + ")

    def __radd__(self, other: object) -> Element:
        return self + other

    def __sub__(self, other: object) -> Element:
        return self._combine(other, Arithmetic.difference, " - ")

    def __rsub__(self, other: object) -> Element:
        return self._combine(other, Arithmetic.difference, " - ", -1)

    def __mul__(self, other: object) -> Element:
        if isinstance(other, Lattice):
            return NotImplemented
        return self._combine(other, Arithmetic.product, "*")

    def __rmul__(self, other: object) -> Element:
        return self._combine(other, Arithmetic.product, "*", -1)

    def __truediv__(self, other: object) -> Element:
        return self._combine(other, Arithmetic.quotient, "/")

    def __rtruediv__(self, other: object) -> Element:
        return self._combine(other, Arithmetic.quotient, "/", -1)

    def __pow__(self, exponent: int) -> Element:
        # An exponent is no element of the centre, so a finite field must not reduce it.
        written = text(exponent) if isinstance(exponent, int) else str(exponent)
        with suppress(Declined, ZeroDivisionError):
            if isinstance(n := number(written), int):
                return self._of(self.algebra, self._arithmetic, self._arithmetic.power(self._value, n))
        return self._evaluated(f"({self})^({written})")

    def __neg__(self) -> Element:
        return 0 - self

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element):
            have_values = "_value" in vars(self) and "_value" in vars(other)
            is_same = self._value == other._value if have_values else self.data == other.data
            return is_same and other._lies_in(self.algebra)
        if isinstance(other, bool) or not (isinstance(other, str) or hasattr(other, "denominator")):
            return NotImplemented
        return not self - other

    def __hash__(self) -> int:
        return hash(str(self.data))

    def __bool__(self) -> bool:
        return bool(self._value.numerators) if "_value" in vars(self) else set(_flat(self.data)) != {"0"}

    def __reduce__(self) -> tuple[Any, ...]:
        return Element, (self.algebra, self.data)

    def __repr__(self) -> str:
        return self.algebra._written(self.data)

    def _repr_latex_(self) -> str:
        return f"${_latex.formula(str(self))}$"


class Map:
    """A checked map between algebras. Call it with an element, an expression, an order or an ideal."""

    def __init__(self, source: Input, target: Input | None, stored: Keys, scalars: Scalars) -> None:
        """`stored` is a result with the key `map`. Without a `target`, the images are matrices."""
        self._source, self._target, self._stored, self._scalars = source, target, stored, scalars

    @property
    def source(self) -> Any:
        return self._source._object()

    @property
    def target(self) -> Any:
        """The target, or `None` if the images are matrices."""
        return self._target and self._target._object()

    @property
    def images(self) -> dict[str, Any]:
        """The image of each generator, by its name."""
        return {name: self._image(data) for name, data in self._entries()}

    def __call__(self, x: object) -> Any:
        if isinstance(x, Lattice):
            return x._mapped(self)
        if isinstance(x, Element) and x._lies_in(self._source):
            with suppress(Declined):
                return self._in_python(x)
        return self._image(self._apply(self._source._expression(x)))

    def __getstate__(self) -> Keys:
        return {name: value for name, value in vars(self).items() if name != "_homomorphism"}

    @cached_property
    def _homomorphism(self) -> Homomorphism | None:
        images, keys = dict(self._entries()), self._stored["question"]["inputs"][-1]
        try:
            if _is_matrix(first := next(iter(images.values()))):
                # Roots of unity among the entries of generators may give a field that no key names.
                field = FieldKeys(forms.as_table(keys) if "matrices" in keys else keys)
                keys = field.keys | {"matrix": {"degree": len(first)}}
            return Homomorphism(_arithmetic_of(self._source.keys), _arithmetic_of(keys), images, self._apply)
        except (InputError, Declined):
            return None

    def _in_python(self, x: Element) -> Any:
        f, target = self._homomorphism, self._target
        if f is None:
            raise Declined
        if target is None or target._in_sage or "matrices" in target.keys:
            return self._image(f.target.write(f(x._value)))
        return Element._of(target, f.target, f(x._value))

    def _target_algebra(self) -> Input:
        """The target, which for a splitting is the algebra of all matrices."""
        degree = len(next(self._entries())[1])
        return self._target or Input(self._scalars.keys | {"matrix": {"degree": degree}}, self._scalars)

    def _entries(self) -> Iterator[tuple[str, Any]]:
        return ((entry["generator"], entry["image"]) for entry in self._stored["map"])

    def _apply(self, expression: str) -> Any:
        return answer("eval", map=self._stored, expression=expression)["image"]

    def _image(self, data: Any) -> Any:
        return self._target._element(data) if self._target else self._scalars.matrix(data)

    def __repr__(self) -> str:
        return "\n".join(f"{name} -> {image}" for name, image in self.images.items())

    def _latex(self, data: Any) -> str:
        if self._target is None or _is_matrix(data):
            return _latex.matrix(data)
        return _latex.formula(self._target._written(data))

    def _repr_latex_(self) -> str:
        rows = (rf"{_latex.formula(name)} &\mapsto {self._latex(data)}" for name, data in self._entries())
        return "\\begin{align*}\n" + " \\\\\n".join(rows) + "\n\\end{align*}"


def _is_matrix(data: Any) -> bool:
    return isinstance(data[0], list)


def _flat(data: Any) -> list[str]:
    return [entry for row in data for entry in row] if _is_matrix(data) else list(data)
