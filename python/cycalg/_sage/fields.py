"""Sage's number fields and finite fields, with their polynomials, matrices and morphisms."""

from __future__ import annotations

from collections.abc import Mapping
from math import ceil, log2
from typing import Any

from sage.all import GF, QQ, ZZ, NumberField, PolynomialRing, RealField, matrix
from sage.rings.polynomial.polynomial_element import Polynomial

from .._scalars import Scalars
from .._values import Keys, listed
from ..errors import InputError
from ..scalar_types import ComplexDecimal
from . import embeddings, places, rings
from .names import NAME, new_name, parse, replaced, unused
from .towers import Tower

_LARGEST_DENSE = 1000


class Field(Tower, Scalars):
    """A field of Sage, over which results have Sage's values."""

    in_sage = True

    def is_like(self, other: Scalars) -> bool:
        return not isinstance(other, Field) or other.parent == self.parent

    def polynomial(self, polynomial: Any) -> str:
        if isinstance(polynomial, Polynomial):
            return self.sum(polynomial, self.variable(polynomial.variable_name(), polynomial.degree()))
        return self.formula(polynomial)

    def variable(self, name: str, degree: int) -> str:
        """A name for the variable of a polynomial. In degree 1 the program is wary of names such as `I`."""
        return unused(name if degree > 1 else min("xyt", key=self.names.__contains__), self.names)

    def image(self, automorphism: Any, source: Scalars) -> str:
        if isinstance(automorphism, str):
            spellings = source.spellings if isinstance(source, Field) else {}
            pairs = (part.rpartition(">") for part in automorphism.split(","))
            return ",".join(replaced(left, spellings) + tip + self.text(right) for left, tip, right in pairs)
        if (morphism := rings.as_morphism(automorphism)) is None:
            if isinstance(source, Field) and rings.is_relative(source.parent):
                raise InputError("a relative number field has several generators: give a morphism")
            return self.text(automorphism)
        if not isinstance(source, Field):
            return super().image(morphism, source)
        images = {
            name: self.text(morphism(rings.element(morphism.domain(), g))) for name, g in source.names.items()
        }
        if len(images) > 1:
            return ", ".join(f"{name} -> {image}" for name, image in images.items())
        return next(iter(images.values()), "identity")

    def polynomial_value(self, text: str) -> Any:
        ring = PolynomialRing(self.parent, new_name(text, self.names))
        names = {name: ring(g) for name, g in self.names.items()}
        return ring(parse(text, names | {ring.variable_name(): ring.gen()}))

    def carried(self, x: Any, images: list[Any]) -> Any:
        """The image of an element under the map that has these images of the generators."""
        return parse(self.text(x), dict(zip(self.names, images, strict=True)))

    def morphism(self, target: Field, images: list[Any]) -> Any:
        """The map to `target` that has these images of the generators."""
        return self.sending_primitive(target, target.parent(self.carried(self.primitive, images)))

    def sending_primitive(self, target: Field, image: Any) -> Any:
        """The map to `target` that has this image of `primitive`."""
        if len(self.floors) == 1:
            return target.parent.coerce_map_from(self.parent)
        direct = self.absolute.hom([image], target.parent)
        return direct if self.absolute is self.parent else self.parent.Hom(target.parent)(direct)

    def embeddings(self, target: Field) -> list[Any]:
        """All maps to `target`, from a field that is not prime."""
        roots = rings.modulus(self.absolute).change_ring(target.absolute).roots(multiplicities=False)
        return [self.sending_primitive(target, target.from_absolute(root)) for root in roots]

    def inverse(self, morphism: Any, target: Field) -> Any:
        """The inverse of an isomorphism to `target`."""
        if not self.names:
            return target.morphism(self, [])
        powers = self.primitive.powers(self.absolute.degree())
        images = matrix([target.vector(morphism(x)) for x in powers])
        entries = images.solve_left(target.vector(target.primitive))
        return target.sending_primitive(self, sum(c * x for c, x in zip(entries, powers, strict=True)))

    def automorphism(self, image: str) -> Any:
        images = dict(self.names)
        for part in image.split(",") if self.names and image != "identity" else []:
            name, _, value = part.rpartition("->")
            images[name.strip() or next(iter(images))] = self.value(value.strip())
        return self.morphism(self, list(images.values()))

    def matrix(self, rows: list[list[str]]) -> Any:
        known = {entry: self.value(entry) for entry in {entry for row in rows for entry in row}}
        return matrix(self.parent, [[known[entry] for entry in row] for row in rows])

    def generators_of(self, keys: Keys) -> list[Any]:
        """The matrices of an input, among whose entries may be texts that the caller wrote."""
        try:
            return [
                self.matrix([list(map(str, row)) for row in rows]) for rows in keys["matrices"]["generators"]
            ]
        except (NameError, SyntaxError, TypeError) as error:
            raise InputError(
                f"Sage cannot read an entry, so give it as an element of {self.parent}"
            ) from error

    def place(self, place: Keys) -> Any:
        return places.read(self, place)

    def place_text(self, place: Any) -> str:
        return places.written(self, place)

    def any_place_text(self, place: Any) -> str:
        return places.complex_text(self, place) or self.place_text(place)

    def ideal(self, data: Keys) -> Any:
        if self.parent is QQ:
            return self.rational(data["norm"])
        return self.parent.ideal(list(map(self.value, data["generators"])))

    def rational(self, text: str) -> Any:
        return QQ(text)

    def counts(self, size: int, entries: Mapping[tuple[int, int], int]) -> Any:
        return matrix(ZZ, size, size, dict(entries), sparse=size > _LARGEST_DENSE)

    def decimal_matrix(self, rows: list[list[str]], *, is_real: bool) -> Any:
        parts = [[ComplexDecimal._read(x) for x in row] for row in rows]
        digits = max(len(f"{part:f}") for row in parts for z in row for part in (z.real, z.imag))
        reals = RealField(max(53, ceil(digits * log2(10))))
        values = [[(reals(f"{z.real:f}"), reals(f"{z.imag:f}")) for z in row] for row in parts]
        ring = reals if is_real else reals.complex_field()
        return matrix(ring, [[x if is_real else ring(x, y) for x, y in row] for row in values])

    def field(self) -> Any:
        return self.parent

    def other(self, keys: Keys) -> Field:
        levels = listed(keys.get("field", []))
        # Sage embeds only the lowest floor of a tower.
        embedding = next(iter(listed(keys.get("embedding", []))), None)
        if self._has_polynomials(levels) and not (
            embedding and embeddings.contradicts(self.parent, embedding)
        ):
            return self
        field = Field(self.floors[0])
        for level in levels:
            field, embedding = field._extended(field.polynomial_value(level), embedding), None
        return field

    def _has_polynomials(self, levels: list[str]) -> bool:
        """The program writes the polynomials of this field in its own way: monic, for one."""
        names = set(NAME.findall(" ".join(levels)))
        return names == self.names.keys() and not any(map(self.value, levels))

    def _extended(self, f: Any, embedding: str | None = None) -> Field:
        name, f = f.variable_name(), f.change_variable_name("x")
        if self.parent.is_finite():
            return Field(GF((self.parent.order(), f.degree()), name, modulus=f.monic()))
        if embedding is not None:
            return Field(NumberField(f, name, embedding=embeddings.value(embedding)))
        return Field(self.parent.extension(f, name))


class Flattened(Field):
    """A relative number field, which cycalg sees by one generator over Q."""

    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self.generators, self.spellings = list(self.names.values()), {}
        if self.names:
            self.names = {"gamma": self.primitive}
            self.keys = {"field": self._on_powers(rings.modulus(self.absolute), "gamma")}

    def text(self, value: object) -> str:
        return self._on_powers(self.to_absolute(self.element(value)).list(), "gamma")


def characteristic_of(given: object) -> Any:
    """The argument `characteristic` as an integer, or `None` if it was left out."""
    if given is None:
        return None
    p = rings.element(QQ, given)
    if p and not (p in ZZ and ZZ(p).is_pseudoprime()):
        raise InputError(f"the characteristic {given} is not a prime")
    return ZZ(p)


def named(field: Any, characteristic: object = None) -> Field:
    """The field that is given as such, or by a polynomial."""
    p = characteristic_of(characteristic)
    if isinstance(field := rings.as_polynomial(field), Polynomial):
        prime = Field(GF(p) if p else field.base_ring())
        if prime.names:
            raise InputError("give the field itself, since its polynomial is not over a prime field")
        f = field.parent().change_ring(prime.parent)([prime.element(c) for c in field])
        if f.degree() != field.degree() or f.degree() < 1 or not f.is_irreducible():
            raise InputError(f"{field} defines no field, since it is not irreducible over {prime.parent}")
        found = prime._extended(f) if f.degree() > 1 else prime
    else:
        found = Field(field)
        if not field.is_field():
            raise InputError(f"{field} is not a field")
    if p is not None and p != found.parent.characteristic():
        raise InputError(f"{found.parent} does not have the characteristic {p}")
    return found
