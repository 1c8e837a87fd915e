"""A function for each command. Each takes the keyword arguments of `Options`.

`field` is the field of each input that names none, except in `construct` and `descend`.
A no is a result whose `answer` is `False`. Bad input, a limit and a failed search raise an `Error`.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, overload

from . import lattices
from ._ask import ask, scalars_of
from ._files import spare
from ._named_field import scalars
from ._options import Options, send, unwritten
from ._scalars import Scalars
from ._stored import Stored, is_path, json_text, stored_map
from ._values import is_sage, sage_values, text
from .algebras import Input, Map
from .applications import (
    AutomorphismsResult,
    ConjugatorResult,
    IdempotentsResult,
    LaurentResult,
    PointResult,
    RepresentationsResult,
)
from .errors import InputError
from .inputs import Source, as_inputs, norm_equation, read, read_inputs
from .modules import DescendResult, ModuleIsomorphismResult, SeriesResult
from .orders import ClassesResult, LatticeResult, PrincipalResult
from .results import (
    ConstructResult,
    ConvertResult,
    EvalResult,
    InfoResult,
    MapResult,
    NormResult,
    Result,
    VerifyResult,
)
from .splittings import LocalSplittingResult
from .structure import DecomposeResult, EmbedResult, OrderResult

if TYPE_CHECKING:
    from typing_extensions import Unpack


def iso(
    a: Source,
    b: Source,
    *,
    identify: object = None,
    decide: bool = False,
    field: object = None,
    **options: Unpack[Options],
) -> MapResult:
    """Is `a` isomorphic to `b` over the centre? The result's `map` leads from `a` to `b`.

    If the centres have different polynomials, `identify` is the image of the generator of the first.
    With `decide`, no map is constructed. For two quaternion orders, the map carries one onto the other.
    """
    a, b = _known("iso", [a, b], field, options, identify)
    source, target = scalars_of(a), scalars_of(b)

    def asked(image: str | None, decide: bool, options: Options = options) -> MapResult:
        return ask(MapResult, "iso", [a, b], {"identify": image, "decide": decide}, options)

    if identify is not None:
        return asked(target.image(identify, source), decide)
    if not _has_sage_field(a, b):
        return asked(None, decide)
    from ._sage.identify import identification

    return asked(identification(source, target, lambda f: asked(f, True, unwritten(options)).answer), decide)


def _has_sage_field(*inputs: object) -> bool:
    return any(isinstance(given, Input) and given._scalars.in_sage for given in inputs)


def _known(
    command: str, sources: Sequence[Source], field: object, options: Options, *beside: object
) -> list[Input | str]:
    """A path or a text is read first if Sage's fields, or its values `beside` them, meet its field."""
    given = as_inputs(command, sources, field, options)
    if not (_has_sage_field(*given) or list(sage_values(beside))):
        return given
    return [read_inputs(command, [x], None, options)[0] if isinstance(x, str) else x for x in given]


@overload
def split(
    algebra: Source, *, decide: bool = False, field: object = None, **options: Unpack[Options]
) -> MapResult: ...
@overload
def split(
    algebra: Source,
    *,
    at: object,
    precision: SupportsIndex | None = None,
    element: object = (),
    decide: bool = False,
    field: object = None,
    **options: Unpack[Options],
) -> LocalSplittingResult: ...
def split(
    algebra: Source,
    *,
    at: object = None,
    precision: SupportsIndex | None = None,
    element: object = (),
    decide: bool = False,
    field: object = None,
    **options: Unpack[Options],
) -> Result:
    """Is this a matrix algebra over its centre? The result's `map` gives matrices.

    With a place `at`, is the algebra or the order one there? `precision` is a power of the prime, or a
    number of decimal places. `element` is one whose image is wanted, or a list of them.
    """
    [algebra] = _known("split", [algebra], field, options, at, element)
    arguments = {
        "at": None if at is None else scalars_of(algebra).any_place_text(at),
        "precision": None if precision is None else text(precision),
        "element": _expressions(algebra, element),
        "decide": decide,
    }
    if at is None:
        return ask(MapResult, "split", [algebra], arguments, options)
    return ask(LocalSplittingResult, "split", [algebra], arguments, options)


def _image(algebra: Input | str, automorphism: object) -> str:
    return scalars_of(algebra).image(automorphism, scalars_of(algebra))


def extend(
    algebra: Source,
    automorphism: object,
    *,
    decide: bool = False,
    field: object = None,
    **options: Unpack[Options],
) -> MapResult:
    """Does an automorphism of the centre, given by the image of its generator, extend?"""
    [algebra] = _known("extend", [algebra], field, options, automorphism)
    arguments = {"automorphism": _image(algebra, automorphism), "decide": decide}
    return ask(MapResult, "extend", [algebra], arguments, options)


def norm(
    equation: Source,
    value: object = None,
    *,
    decide: bool = False,
    field: object = None,
    **options: Unpack[Options],
) -> NormResult:
    """Solves a `norm_equation`. `norm(polynomial, value)` is short for one."""
    if value is not None:
        equation, field = norm_equation(equation, value, field), None
    return ask(NormResult, "norm", [equation], {"decide": decide}, options, field=field)


def info(algebra: Source, *, field: object = None, **options: Unpack[Options]) -> InfoResult:
    """The degree, the index and the Hasse invariants, and what a given order or ideal is."""
    return ask(InfoResult, "info", [algebra], {}, options, field=field)


def decompose(algebra: Source, *, field: object = None, **options: Unpack[Options]) -> DecomposeResult:
    """The radical of any algebra, and the quotient as a product of rings Mᵣ(D)."""
    return ask(DecomposeResult, "decompose", [algebra], {}, options, field=field)


def embed(
    algebra: Source,
    polynomial: object,
    *,
    optimal: bool = False,
    decide: bool = False,
    field: object = None,
    **options: Unpack[Options],
) -> EmbedResult:
    """Has a polynomial, irreducible over the centre, a root in the algebra? In Sage it may be a field.

    For an order, the root x must lie in it. With `optimal`, the order must meet K(x) in O_K[x] alone.
    """
    [algebra] = _known("embed", [algebra], field, options, polynomial)
    k, extension = scalars_of(algebra), None
    if is_sage(polynomial):
        from ._sage.extensions import subfield

        extension = subfield(polynomial, k)
    written = k.polynomial(polynomial) if extension is None else extension.text_over(k)
    arguments = {"polynomial": written, "optimal": optimal, "decide": decide}
    result = ask(EmbedResult, "embed", [algebra], arguments, options)
    result._extension = extension
    return result


def _expressions(algebra: Input | str, elements: object) -> list[str]:
    known = algebra._algebra if isinstance(algebra, Input) else None
    if not isinstance(elements, (list, tuple)):
        elements = [elements]
    return [known._expression(x) if known else text(x) for x in elements]


def order(
    algebra: Source,
    containing: Iterable[object] = (),
    *,
    level: object = None,
    field: object = None,
    **options: Unpack[Options],
) -> OrderResult:
    """A maximal order that contains the given elements, and any order that is given for the algebra.

    With a `level`, an Eichler order. That is an ideal of the centre, a generator of one, or a list of them.
    """
    containing = list(containing) if isinstance(containing, Iterator) else containing
    [algebra] = _known("order", [algebra], field, options, containing, level)
    arguments = {
        "containing": _expressions(algebra, containing),
        "level": None if level is None else ", ".join(scalars_of(algebra).ideal_generators(level)),
    }
    return ask(OrderResult, "order", [algebra], arguments, options)


def lattice(
    a: Source,
    b: Source = None,
    *,
    operation: str,
    element: object = None,
    map: Stored | Map | None = None,
    field: object = None,
    **options: Unpack[Options],
) -> LatticeResult:
    """One operation on orders or ideals, as a result that can be stored. `Ideal` has them as methods."""
    given = _known("lattice", [a] if b is None else [a, b], field, options, element)
    f = None if map is None else stored_map(map, options)
    written = None if element is None else lattices.argument(read(given[0])._algebra, element)
    arguments = {"operation": operation, "element": written, "map": f and f._stored}
    result = ask(LatticeResult, "lattice", given, arguments, options)
    if f is not None:
        result._given = [*given, f._target_algebra()]
    return result


def principal(
    ideal: Source,
    other: Source = None,
    *,
    side: lattices.Side | None = None,
    decide: bool = False,
    field: object = None,
    **options: Unpack[Options],
) -> PrincipalResult:
    """Is an ideal I of a quaternion order g·O, or O·g for a left ideal?

    With an `other` ideal on the same side, is that one g·I, or I·g? With `side`, they count as ideals on
    that side. Sage's ideals are otherwise right ideals.
    """
    own_side = lattices.checked_side(side)
    sources = [lattices.from_sage(x, own_side) for x in ([ideal] if other is None else [ideal, other])]
    given = lattices.as_ideals(_known("principal", sources, field, options), own_side)
    return ask(PrincipalResult, "principal", given, {"decide": decide}, options)


def classes(
    order: Source,
    *,
    neighbours: object = None,
    brandt: bool = False,
    field: object = None,
    **options: Unpack[Options],
) -> ClassesResult:
    """The classes of right ideals of a quaternion order, or of a maximal order of an algebra.

    With a prime for `neighbours`, also the graph of neighbours there, and its Brandt matrix. With `brandt`,
    the text and the JSON of the result hold that matrix too.
    """
    [order] = _known("classes", [order], field, options, neighbours)
    prime = None if neighbours is None else scalars_of(order).place_text(neighbours)
    return ask(ClassesResult, "classes", [order], {"neighbours": prime, "brandt": brandt}, options)


def automorphisms(
    algebra: Source, *, field: object = None, **options: Unpack[Options]
) -> AutomorphismsResult:
    """The automorphisms of the centre, each with an extension or a witness that it has none."""
    return ask(AutomorphismsResult, "automorphisms", [algebra], {}, options, field=field)


def conjugator(
    map: Stored | Map | Source,
    from_: Iterable[object] | None = None,
    to: Iterable[object] = (),
    *,
    field: object = None,
    **options: Unpack[Options],
) -> ConjugatorResult:
    """The element by which an automorphism that fixes the centre conjugates.

    `conjugator(algebra, from_, to)` looks for one that takes each element of `from_` to that of `to`.
    """
    if from_ is not None:
        from_, to = (list(side) if isinstance(side, Iterator) else side for side in (from_, to))
        [algebra] = _known("conjugator", [map], field, options, from_, to)
        pairs = {"from": _expressions(algebra, from_), "to": _expressions(algebra, to)}
        return ask(ConjugatorResult, "conjugator", [algebra], pairs, options)
    if not (isinstance(to, (list, tuple)) and not to):
        raise InputError("`to` needs `from_`, the elements that are to be conjugated")
    f = stored_map(map, options)
    return ask(ConjugatorResult, "conjugator", [f._source], {"map": f._stored}, options, field=field)


def laurent(
    algebra: Source,
    automorphism: object,
    *,
    expression: str | None = None,
    precision: SupportsIndex | None = None,
    field: object = None,
    **options: Unpack[Options],
) -> LaurentResult:
    """The twisted Laurent series ring, and the value in it of an `expression` in x and t."""
    [algebra] = _known("laurent", [algebra], field, options, automorphism)
    if isinstance(algebra, Input) and isinstance(expression, str):
        expression = algebra._series(expression)
    arguments = {
        "automorphism": _image(algebra, automorphism),
        "expression": expression,
        "precision": None if precision is None else text(precision),
    }
    return ask(LaurentResult, "laurent", [algebra], arguments, options)


def idempotents(algebra: Source, *, field: object = None, **options: Unpack[Options]) -> IdempotentsResult:
    """Primitive idempotents, matrix units and a minimal left ideal."""
    return ask(IdempotentsResult, "idempotents", [algebra], {}, options, field=field)


def point(variety: Source, *, field: object = None, **options: Unpack[Options]) -> PointResult:
    """Has a conic, or the Brauer–Severi variety of an algebra, a rational point?"""
    return ask(PointResult, "point", [variety], {}, options, field=field)


def representations(
    group: Source, *, field: object = None, **options: Unpack[Options]
) -> RepresentationsResult:
    """The simple components of the group algebra, with irreducible representations."""
    return ask(RepresentationsResult, "representations", [group], {}, options, field=field)


@overload
def module(generators: Source, *, field: object = None, **options: Unpack[Options]) -> SeriesResult: ...
@overload
def module(
    generators: Source,
    other: Source,
    *,
    identify: object = None,
    field: object = None,
    **options: Unpack[Options],
) -> ModuleIsomorphismResult: ...
def module(
    generators: Source,
    other: Source = None,
    *,
    identify: object = None,
    field: object = None,
    **options: Unpack[Options],
) -> Result:
    """A composition series of the module of some matrices, or an isomorphism to an `other` one.

    `identify` is the image of the first field's generator in the second field, which may be larger.
    """
    if other is None:
        if identify is not None:
            raise InputError("`identify` needs a second module")
        return ask(SeriesResult, "module", [generators], {}, options, field=field)

    def asked(
        first: Input | str, second: Input | str, image: str | None, is_final: bool = True
    ) -> ModuleIsomorphismResult:
        own = options if is_final else unwritten(options)
        return ask(ModuleIsomorphismResult, "module", [first, second], {"identify": image}, own)

    first, second = _known("module", [generators, other], field, options, identify)
    image = None if identify is None else scalars_of(second).image(identify, scalars_of(first))
    if not _has_sage_field(first, second):
        return asked(first, second, image)
    from ._sage.comparison import compared

    return compared(first, second, image, asked)


def descend(generators: Source, field: object = None, **options: Unpack[Options]) -> DescendResult:
    """An absolutely irreducible module over a field of least degree, or over the named `field`."""
    [given] = as_inputs("descend", [generators], None, options)
    if not (is_sage(field) or _has_sage_field(given)):
        polynomial = None if field is None else scalars(field).argument() or "prime"
        return ask(DescendResult, "descend", [given], {"field": polynomial}, options)
    from ._sage.descent import descended

    def asked(polynomial: str | None, named: Scalars | None, is_final: bool) -> DescendResult:
        own = options if is_final else unwritten(options)
        return ask(DescendResult, "descend", [given], {"field": polynomial}, own, named)

    return descended(scalars_of(given), field, asked)


def construct(
    degree: SupportsIndex,
    invariants: Mapping[Any, object] | Iterable[str] = (),
    field: object = None,
    **options: Unpack[Options],
) -> ConstructResult:
    """A cyclic algebra with Hasse invariants such as `{7: "1/3", 2: "2/3"}` or `["7=1/3", "2=2/3"]`."""
    if field is None and isinstance(invariants, Mapping) and any(map(is_sage, invariants)):
        from ._sage.places import common_field

        field = common_field(invariants)
    k = scalars(field, values=[degree])
    if "characteristic" in k.keys:
        raise InputError(f"{field} is finite, so it has no places: `construct` takes a number field")
    if isinstance(invariants, Mapping):
        local = [f"{k.place_text(place)}={Scalars({}).text(value)}" for place, value in invariants.items()]
    else:
        local = list(map(k.text, [invariants] if isinstance(invariants, str) else invariants))
    arguments = {"degree": text(degree), "field": k.argument(), "invariant": local}
    return ask(ConstructResult, "construct", [], arguments, options, k)


def convert(
    algebra: Source, to: Literal["table", "cyclic"], *, field: object = None, **options: Unpack[Options]
) -> ConvertResult:
    """The algebra in another form, with a map from that to the given one."""
    return ask(ConvertResult, "convert", [algebra], {"to": to}, options, field=field)


def eval(
    algebra: Source = None,
    expression: object = None,
    *,
    map: Stored | Map | None = None,
    field: object = None,
    **options: Unpack[Options],
) -> EvalResult:
    """An element with its inverse, its reduced norm and trace, and its characteristic polynomial.

    With a `map`, the result has the `image` too, and the algebra may be left out: `eval("i", map=f)`.
    """
    f = None if map is None else stored_map(map, options)
    if f is not None and expression is None:
        algebra, expression = None, algebra
    if f is not None and algebra is None and field is None:
        given, algebra = [], f._source
    else:
        [algebra] = given = _known("eval", [algebra], field, options, expression)
    [written] = _expressions(algebra, [expression])
    result = ask(EvalResult, "eval", given, {"expression": written, "map": f and f._stored}, options)
    if f is not None:
        source = algebra if isinstance(algebra, Input) else f._source
        result._given = [source] if f._target is None else [source, f._target]
        result._named_scalars = source._scalars
    return result


def verify(result: Stored, **options: Unpack[Options]) -> VerifyResult:
    """Is this stored result right? It is rechecked from its JSON alone."""
    if not is_path(result):
        return VerifyResult(send("verify", json_text(result), options), [])
    spare(result, options.get("output"))
    path = os.path.abspath(os.fspath(result))  # type: ignore[arg-type]
    return VerifyResult(send("verify-file", path, options), [])
