"""Maps between Sage's algebras, as its own morphisms. They calculate without the worker."""

from __future__ import annotations

from typing import Any

from sage.all import Hom, MatrixSpace, Rings, Sets, matrix
from sage.categories.morphism import Morphism
from sage.structure.richcmp import richcmp

from .. import lattices
from .._projection import Projection
from .._values import listed
from ..algebras import Input, Map
from ..errors import FailedError, InputError
from . import orders
from .algebras import Algebra, Matrices, made, of_lattice
from .extensions import Extension
from .fields import Field
from .matrix_algebras import MatricesOver


class AlgebraMap(Morphism):  # type: ignore[misc]
    """The ring homomorphism that is `on_scalars` on the base field, and has `images` on the basis."""

    def __init__(
        self, source: Algebra, target: Any, images: list[Any], on_scalars: Any, general: Map | None = None
    ) -> None:
        are_rings = source.is_ring and target.is_ring
        super().__init__(Hom(source.parent, target.parent, Rings() if are_rings else Sets()))
        self._source, self._target, self._images, self._on_scalars = source, target, images, on_scalars
        self._general = general

    def __call__(self, x: Any, *others: Any, **keywords: Any) -> Any:
        """An isomorphism carries orders and ideals too."""
        if orders.is_lattice(x):
            return self._target._lattice(self(lattices.of_input(of_lattice(x))))
        if not isinstance(x, lattices.Ideal):
            return super().__call__(x, *others, **keywords)
        if x.algebra != self._source.parent or isinstance(self._target, MatricesOver):
            raise InputError("only an isomorphism from its own algebra carries an order or an ideal")
        return x._carried(self._target, lambda own: [self._target._data(self(b)) for b in own.basis])

    def _call_(self, x: Any) -> Any:
        coordinates = self.matrix().linear_combination_of_rows(
            [self._on_scalars(c) for c in self._source.coordinates(x)]
        )
        return self._target.combine(coordinates)

    def base_map(self) -> Any:
        """The restriction to the base field."""
        return self._on_scalars

    def matrix(self) -> Any:
        """Row i holds the coordinates of the image of the basis element i."""
        if "_matrix" not in self.__dict__:
            rows = [self._target.coordinates(image) for image in self._images]
            self._matrix = matrix(self._target.field.parent, rows, immutable=True)
        return self._matrix

    def inverse(self) -> AlgebraMap:
        if (
            not self.matrix().is_square()
            or self._source.field.absolute.degree() != self._target.field.absolute.degree()
        ):
            raise ValueError("this map is not an isomorphism")
        back = self._source.field.inverse(self._on_scalars, self._target.field)
        images = [self._source.combine(map(back, row)) for row in self.matrix().inverse().rows()]
        return AlgebraMap(self._target, self._source, images, back)

    __invert__ = inverse

    def __reduce__(self) -> tuple[Any, ...]:
        return AlgebraMap, (self._source, self._target, self._images, self._on_scalars, self._general)

    def _richcmp_(self, other: Any, operation: int) -> Any:
        probes = [
            *self._source.basis,
            *(g * self._source.basis[0] for g in self._source.field.names.values()),
        ]
        return richcmp([self(x) for x in probes], [other(x) for x in probes], operation)

    def _repr_type(self) -> str:
        return "Algebra"

    def _repr_defn(self) -> str:
        pairs = [(g, self._on_scalars(g)) for g in self._source.field.names.values()]
        pairs = [(g, image) for g, image in pairs if g.parent() is not image.parent() or g != image]
        pairs += zip(self._source.basis, self._images, strict=True)
        return "\n".join(
            f"{x} |--> " + str(y).replace("\n", "\n" + " " * (len(str(x)) + 6)) for x, y in pairs
        )


class FieldMap(Morphism):  # type: ignore[misc]
    """The embedding of a field in an algebra, which sends its generator over the centre to `root`."""

    def __init__(self, extension: Extension, target: Input, root: Any) -> None:
        assert isinstance(target, Algebra)
        super().__init__(Hom(extension.field, target.parent, Rings() if target.is_ring else Sets()))
        self._extension, self._target, self._root = extension, target, root

    def _call_(self, x: Any) -> Any:
        one, value = self._target.one, self.codomain().zero()
        for c in reversed(self._extension.coefficients(x)):
            value = value * self._root + c * one
        return value

    def __reduce__(self) -> tuple[Any, ...]:
        return FieldMap, (self._extension, self._target, self._root)

    def _repr_type(self) -> str:
        return "Ring"

    def _repr_defn(self) -> str:
        return "\n".join(f"{g} |--> {self(g)}" for g in self.domain().gens())


def morphism(general: Map) -> Any:
    """A map from one of Sage's algebras as a morphism, if Sage has its target too."""
    source, target = general._source, general._target or _matrices(general)
    if not (isinstance(source, Algebra) and isinstance(target, Algebra)):
        return general
    images = [target._element(data) for _, data in general._entries()]
    on_scalars = source.field.morphism(target.field, _images_of_generators(source, target, general))
    return checked(AlgebraMap(source, target, source.basis_images(images, target.one), on_scalars, general))


def _matrices(general: Map) -> Algebra:
    """The target of a splitting, or of the map onto a factor."""
    size = len(next(general._entries())[1])
    if isinstance(general, Projection) and not general._is_field:
        assert isinstance(general._scalars, Field)
        return MatricesOver(made(general._division.keys, general._scalars), size)
    return Matrices(MatrixSpace(general._scalars.field(), size))


def _images_of_generators(source: Algebra, target: Algebra, general: Map) -> list[Any]:
    """Where the map sends the generators of the base field."""
    if isinstance(general, Projection):
        return [target.field.value(image) for image in listed(general._stored.get("base", []))]
    if not {"identify", "automorphism"} & general._stored["question"].keys():
        return list(target.field.names.values())
    position, unit = next((i, c) for i, c in enumerate(target.coordinates(target.one)) if c)
    images = (target._element(general._apply(name)) for name in source.field.names)
    return [target.coordinates(image)[position] / unit for image in images]


def checked(f: AlgebraMap) -> AlgebraMap:
    """The program has checked the map. One product in Sage shows that both read the algebras alike."""
    source = f._source
    c = sum(source.field.names.values(), source.field.parent.one())
    x, y = (source.combine(c + (i + k) ** k % 11 for i in range(len(source.basis))) for k in (2, 3))
    if f(x * y) != f(x) * f(y):
        raise FailedError("internal error, please report it with the input: Sage does not confirm the map")
    return f
