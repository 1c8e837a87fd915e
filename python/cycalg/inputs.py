"""Ways to describe an algebra, a norm equation, a conic or a group.

A value is an integer, a `Fraction`, an expression in a string, or one of Sage's numbers. `field` is
the polynomial of the centre, a list of them for a tower, or one of Sage's fields.
"""

from __future__ import annotations

import json
import os
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from typing import Any, Literal, SupportsIndex

from ._field_keys import FIELD_KEYS, FieldKeys
from ._files import Stream, is_stream, spare, staged
from ._named_field import scalars
from ._options import Options, send, unwritten
from ._program import program
from ._scalars import Scalars
from ._values import Keys, is_sage, loads, plain, sage_values, text
from .algebras import Input, Lattice
from .errors import InputError, WorkerError

Source = Input | Lattice | str | os.PathLike[str] | Mapping[str, Any] | Stream | Any
"""An `Input`, an `Order` or an `Ideal`, the keys of an input file, a command-line argument, a list of the
paths of MeatAxe files, bytes, an open file, or one of Sage's objects."""


def read(argument: Source, field: object = None) -> Input:
    """Reads an input file, or anything else that a command takes, such as `"(-1,-3)"`.

    `field` is its field if it names none.
    """
    return read_inputs("info", [argument], field, {})[0]


def parse(contents: str) -> Input:
    """Reads the contents of an input file."""
    return Input(loads(send("parse", contents, {})["json"])["inputs"][0])


def example(name: str) -> Input:
    """A starter file of `cycalg example`, such as `"paper"`."""
    try:
        run = subprocess.run([program(), "example", name], capture_output=True, check=False)
    except OSError as error:
        raise WorkerError(f"cannot start {program()}: {error.strerror}") from error
    if run.returncode != 0:
        raise InputError(run.stderr.decode().split("\n\n")[0].removeprefix("error: "))
    return parse(run.stdout.decode())


def algebra_over(k: Scalars, keys: Keys) -> Input:
    """The algebra with these keys of an input file. Over a field of Sage, it is one of Sage's."""
    if not k.in_sage:
        return Input(keys, k)
    from ._sage.objects import algebra

    return algebra(keys, k)


def _input(k: Scalars, section: str, **keys: Any) -> Input:
    return Input(k.keys | {section: {key: x for key, x in keys.items() if x is not None}}, k)


def quaternion(a: object, b: object, field: object = None, *, characteristic: object = None) -> Input:
    """The algebra with i² = a, j² = b and ij = −ji."""
    k = scalars(field, characteristic, [a, b])
    return _input(k, "quaternion", a=k.text(a), b=k.text(b))


def cyclic(
    polynomial: object, sigma: object, a: object, field: object = None, *, characteristic: object = None
) -> Input:
    """The algebra (L/K, σ, a), with v·x = σ(x)·v for x in L, and vⁿ = a.

    `polynomial` defines L, and `sigma` is the image of its root. In Sage they may be the field L
    and an automorphism of it.
    """
    if is_sage(polynomial):
        from ._sage.extensions import extension

        top = extension(polynomial, field, characteristic, a)
        image = None if sigma is None else top.conjugate(sigma)
        return _input(top.base, "cyclic", polynomial=top.modulus_text, sigma=image, a=top.base.text(a))
    k = scalars(field, characteristic, [a])
    image = None if sigma is None else k.formula(sigma)
    return _input(k, "cyclic", polynomial=k.formula(polynomial), sigma=image, a=k.text(a))


def bicyclic(
    *,
    polynomial1: object,
    sigma1: object,
    polynomial2: object,
    sigma2: object,
    u: object,
    b1: object,
    b2: object,
    field: object = None,
    characteristic: object = None,
) -> Input:
    """The algebra with zᵢ·x = σᵢ(x)·zᵢ, zᵢ^nᵢ = bᵢ and z₂z₁ = u·z₁z₂."""
    first = {"polynomial1": polynomial1, "sigma1": sigma1, "polynomial2": polynomial2}
    keys = first | {"sigma2": sigma2, "u": u, "b1": b1, "b2": b2}
    k = scalars(field, characteristic, within=[polynomial1, polynomial2])
    return _input(k, "bicyclic", **{key: k.formula(x) for key, x in keys.items() if x is not None})


def table(
    products: Iterable[Iterable[Iterable[object]]] | str,
    field: object = None,
    *,
    characteristic: object = None,
    convention: Literal["cycalg", "sage", "gp", "magma", "gap"] | None = None,
    subfield: Iterable[object] | None = None,
) -> Input:
    """The algebra in which `products[i][j]` lists the coordinates of eᵢ·eⱼ."""
    k = scalars(field, characteristic, within=[products, subfield])
    keys = {"products": products, "convention": convention, "subfield": subfield}
    if convention in (None, "cycalg") and not isinstance(products, str):
        keys["products"] = [_rows(k, rows) for rows in products]
    return _input(k, "table", **plain(keys, k.text))


def matrices(
    generators: Iterable[Iterable[Iterable[object]]],
    field: object = None,
    *,
    characteristic: object = None,
    with_one: bool = True,
) -> Input:
    """The algebra that square matrices generate, and its module of column vectors.

    With `with_one=False` the identity matrix is not adjoined.
    """
    if not isinstance(with_one, bool):
        raise InputError(f"`with_one` must be True or False, not {with_one!r}")
    generators = list(generators)
    if any(map(is_sage, generators)):
        from ._sage.objects import on_columns

        generators = list(map(on_columns, generators))
    k = scalars(field, characteristic, generators, within=generators)
    if not generators:
        raise InputError("give at least one matrix, which may be the identity")
    keys: Keys = {"generators": [_rows(k, rows) for rows in generators]}
    return algebra_over(k, k.keys | {"matrices": keys if with_one else keys | {"with_one": False}})


def _rows(k: Scalars, rows: Iterable[Iterable[object]]) -> list[list[str]]:
    try:
        return [[k.text(entry) for entry in row] for row in rows]
    except TypeError as error:
        raise InputError(f"expected a matrix as a list of rows: {error}") from None


def matrix_algebra(degree: SupportsIndex, field: object = None, *, characteristic: object = None) -> Input:
    """The algebra of all square matrices of this size."""
    return _input(scalars(field, characteristic), "matrix", degree=plain(degree))


def norm_equation(
    polynomial: object, value: object, field: object = None, *, characteristic: object = None
) -> Input:
    """N(x) = `value`, in the extension that `polynomial` defines. In Sage it may be that field."""
    if is_sage(polynomial):
        from ._sage.equations import NormEquation
        from ._sage.extensions import extension

        return NormEquation(extension(polynomial, field, characteristic, value), value)
    k = scalars(field, characteristic, within=value)
    return _input(k, "norm", polynomial=k.formula(polynomial), value=k.text(value))


def conic(
    form: object,
    field: object = None,
    *,
    characteristic: object = None,
    variables: Sequence[str] | None = None,
) -> Input:
    """The conic on which a ternary quadratic form vanishes."""
    k = scalars(field, characteristic, within=form)
    if not is_sage(form):
        return _input(k, "conic", form=k.formula(form), variables=plain(variables))
    from ._sage.equations import ternary_form

    written, order = ternary_form(form, k, variables)
    return _input(k, "conic", form=written, variables=order)


def group(*generators: object, field: object = None) -> Input:
    """The group that permutations such as `"(1,2,3)(4,5)"` generate, with the field of its group algebra.

    In Sage they may be its permutations, or one permutation group.
    """
    if any(map(is_sage, generators)):
        from ._sage.objects import permutations

        return _input(scalars(field), "group", generators=permutations(generators))
    return _input(scalars(field), "group", generators=[text(g) for g in generators])


def as_inputs(command: str, sources: Sequence[Source], field: object, options: Options) -> list[Input | str]:
    """A string is left to the worker if it can be, which saves a round trip."""
    for source in sources:
        spare(source, options.get("output"))
    if field is not None or any(map(is_stream, sources)):
        return [*read_inputs(command, sources, field, options)]
    return list(map(as_input, sources))


def read_inputs(command: str, sources: Sequence[Source], field: object, options: Options) -> list[Input]:
    """The inputs as the program reads them for this command, over `field` if they name none."""
    k = None if field is None else scalars(field)
    # These two commands read permutations as matrices. The others all read alike.
    reader = "module" if command in ("module", "descend") else "info" if len(sources) == 1 else "iso"
    head = {"command": reader, "method": "auto"}
    if command in ("principal", "lattice"):
        # Only this one reads two ideals.
        head |= {"command": "lattice", "operation": "basis"}

    def stored(entries: list[Keys | str]) -> list[Keys]:
        question = head | {"inputs": entries, "field": k and k.whole_argument()}
        keys: list[Keys] = loads(send("question", json.dumps(question), unwritten(options))["json"])["inputs"]
        return keys

    def finished(given: Input | str, keys: Keys) -> Input:
        if isinstance(given, Input) and (k is None or FieldKeys(_stating(given)).keys):
            return given
        if k and k.in_sage:
            [over_k, *_] = stored([{"matrix": {"degree": 1}}] * len(sources))
            if FieldKeys(keys).keys == FieldKeys(over_k).keys:
                return Input(keys | k.keys, k)
        return Input(keys)

    with ExitStack() as files:
        given = [files.enter_context(staged(s)) if is_stream(s) else as_input(s) for s in sources]
        read = stored([_stating(entry) if isinstance(entry, Input) else entry for entry in given])
    return list(map(finished, given, read))


def _stating(given: Input) -> Keys:
    """Its keys. An object of Sage over Q names that field, as it does in a pasted program."""
    names_none = type(given._algebra) is Input
    return given.keys if names_none or given._scalars.keys else given.keys | {"field": "Q"}


def as_input(source: Source) -> Input | str:
    if isinstance(source, Input):
        return source
    if isinstance(source, Lattice):
        return source._input
    if isinstance(source, (str, os.PathLike)):
        argument: str = os.fspath(source)
        return argument
    if isinstance(source, (list, tuple)) and source and all(map(_is_matrix, source)):
        return matrices(source)
    if (
        isinstance(source, (list, tuple))
        and source
        and all(isinstance(p, (str, os.PathLike)) for p in source)
    ):
        return _several_files(source)
    if is_sage(source):
        from ._sage.objects import convert, matrix_generators

        generators = matrix_generators(source)
        return convert(source) if generators is None else matrices(generators)
    if isinstance(source, Mapping):
        return _from_keys(source)
    raise InputError(
        f"cannot read {type(source).__name__} as an input: give a path, a string such as "
        '"(-1,-3)", or an object such as cycalg.quaternion(-1, -3)'
    )


def _several_files(paths: Sequence[str | os.PathLike[str]]) -> str:
    """The program takes them with commas, and one file alone with a comma after it."""
    for path in paths:
        if "," in os.fspath(path) or not os.path.isfile(path):
            raise InputError(f"a list of paths names MeatAxe files with no comma in them, and {path} is none")
    return ",".join(os.fspath(path) for path in paths) + "," * (len(paths) == 1)


def _from_keys(source: Mapping[str, Any]) -> Input:
    """The keys of an input file, among whose values may be Sage's."""
    stated = {key: source[key] for key in FIELD_KEYS if key in source}
    if next(sage_values(stated.get("field")), None) is None:
        k = Scalars(plain(stated))
    else:
        k = scalars(stated["field"], stated.get("characteristic"))
        if "embedding" in stated and k.in_sage:
            raise InputError("a field of Sage has its own embedding: give it to `NumberField`")
    keys: Keys = plain(
        {key: value for key, value in source.items() if key not in k.keys.keys() | {"field"}}, k.formula
    )
    return Input(k.keys | keys, k)


def _is_matrix(value: object) -> bool:
    return isinstance(value, (list, tuple)) or any(
        hasattr(value, name) for name in ("nrows", "shape", "matrix")
    )
