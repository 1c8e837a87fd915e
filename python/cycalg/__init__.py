"""Isomorphisms, splittings and automorphisms of central simple algebras, with checked maps.

>>> import cycalg
>>> result = cycalg.iso(cycalg.quaternion(-1, -1), cycalg.quaternion(-2, -3))
>>> result.answer
True
>>> result.map("i") ** 2
-1
"""

from ._options import Options
from ._worker import stop_workers
from .algebras import Element, Input, Map
from .commands import (
    automorphisms,
    classes,
    conjugator,
    construct,
    convert,
    decompose,
    descend,
    embed,
    eval,
    extend,
    idempotents,
    info,
    iso,
    lattice,
    laurent,
    module,
    norm,
    order,
    point,
    principal,
    representations,
    split,
    verify,
)
from .errors import (
    Error,
    FailedError,
    IncompleteError,
    InputError,
    MemoryLimitError,
    TimeLimitError,
    UnsupportedError,
    WorkerError,
)
from .inputs import (
    bicyclic,
    conic,
    cyclic,
    example,
    group,
    matrices,
    matrix_algebra,
    norm_equation,
    parse,
    quaternion,
    read,
    table,
)
from .lattices import Ideal, Order
from .results import Result, Witness
from .scalar_types import ComplexDecimal, FieldIdeal
from .sweep import batch

__all__ = [
    "ComplexDecimal",
    "Element",
    "Error",
    "FailedError",
    "FieldIdeal",
    "Ideal",
    "IncompleteError",
    "Input",
    "InputError",
    "Map",
    "MemoryLimitError",
    "Options",
    "Order",
    "Result",
    "TimeLimitError",
    "UnsupportedError",
    "Witness",
    "WorkerError",
    "automorphisms",
    "batch",
    "bicyclic",
    "classes",
    "conic",
    "conjugator",
    "construct",
    "convert",
    "cyclic",
    "decompose",
    "descend",
    "embed",
    "eval",
    "example",
    "extend",
    "group",
    "idempotents",
    "info",
    "iso",
    "lattice",
    "laurent",
    "matrices",
    "matrix_algebra",
    "module",
    "norm",
    "norm_equation",
    "order",
    "parse",
    "point",
    "principal",
    "quaternion",
    "read",
    "representations",
    "split",
    "stop_workers",
    "table",
    "verify",
]
