"""Many questions at once, on this machine."""

from __future__ import annotations

import inspect
import os
import threading
from collections.abc import Iterable, Mapping
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import suppress
from numbers import Rational
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import commands, lattices
from ._files import Stream, is_stream, text_of
from ._options import Options
from ._questions import questions_in
from ._values import Keys, is_sage
from .algebras import Input, Lattice, Map
from .errors import Error, InputError
from .inputs import as_input
from .results import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

_ARGUMENTS = {"from": "from_", "invariant": "invariants"}
"""The keys of a line that have another name in Python."""


def batch(
    questions: Iterable[Mapping[str, Any]] | str | os.PathLike[str] | Stream,
    *,
    jobs: SupportsIndex | None = None,
    decide: bool = False,
    **options: Unpack[Options],
) -> list[Result | Error]:
    """Answers questions in `jobs` worker processes, by default one for each processor.

    They are dictionaries, or a file as `cycalg batch` reads it. A question has the keys `command` and
    `inputs`, and the keyword arguments of that command's function; an `id` is ignored. `decide` and the
    options are defaults. The list has a result or an `Error` for each question, in their order.
    Questions for which Sage must calculate outside Q are answered one at a time.
    """
    if options.get("output") is not None:
        raise InputError("give each question its own `output`, or run `cycalg batch` for one file of results")
    is_file = is_stream(questions) or isinstance(questions, (str, os.PathLike))
    listed: Any = questions_in(text_of(questions)) if is_file else questions
    stopped = threading.Event()

    def stop_if_asked(_: str) -> None:
        if stopped.is_set():
            raise CancelledError

    workers = (os.cpu_count() or 1) if jobs is None else int(jobs)
    defaults = {"threads": 1 if workers > 1 else None, **options, "progress": stop_if_asked}

    def answer(question: Mapping[str, Any] | InputError) -> Result | Error:
        if isinstance(question, InputError):
            return question
        try:
            return _answer({**defaults, **question}, decide)
        except Error as error:
            return error
        except TypeError as error:
            return InputError(str(error))

    pool = ThreadPoolExecutor(workers)
    try:
        prepared = list(map(_prepared, listed))
        free = [i for i, question in enumerate(prepared) if not _needs_sage(question)]
        found = dict(zip(free, pool.map(answer, [prepared[i] for i in free]), strict=True))
        return [found[i] if i in found else answer(question) for i, question in enumerate(prepared)]
    finally:
        stopped.set()
        pool.shutdown(cancel_futures=True)


def _prepared(question: Any) -> Any:
    """The question with Sage's algebras, orders and ideals already read."""
    if not (isinstance(question, Mapping) and isinstance(question.get("inputs"), (list, tuple))):
        return question

    def read(source: Any) -> Any:
        # The command itself reads what is no input alone, or tells what is wrong with it.
        with suppress(InputError, TypeError):
            if is_sage(source):
                return as_input(lattices.from_sage(source, lattices.checked_side(question.get("side"))))
        return source

    return {**question, "inputs": list(map(read, question["inputs"]))}


def _needs_sage(value: Any) -> bool:
    """Whether Sage has more to do than arithmetic in Q. Its PARI crashes in any thread but its own."""
    if isinstance(value, (Mapping, list, tuple)):
        return any(map(_needs_sage, value.values() if isinstance(value, Mapping) else value))
    if isinstance(value, Lattice):
        return _needs_sage(value._input)
    if isinstance(value, (Input, Map)):
        return value._scalars.in_sage and bool(value._scalars.keys)
    return is_sage(value) and not isinstance(value, Rational)


def _answer(question: Keys, decide: bool) -> Result:
    keys = {_ARGUMENTS.get(key, key): x for key, x in question.items() if x is not None and key != "id"}
    name, inputs = str(keys.pop("command", None)).strip(), keys.pop("inputs", ())
    function: Any = getattr(commands, "point" if name == "conic" else name, None)
    if getattr(function, "__module__", None) != commands.__name__ or name.startswith("_"):
        raise InputError(f"unknown command {name!r}")
    if isinstance(inputs, (str, Mapping)):
        raise InputError("`inputs` must be a list")
    if decide and "decide" in inspect.signature(function).parameters:
        keys.setdefault("decide", True)
    if name == "conjugator" and "map" in keys:
        # A map brings its own algebra. `eval` refuses any other.
        for algebra in inputs:
            commands.eval(algebra, 0, map=keys["map"], field=keys.pop("field", None))
        inputs = ()
    result: Result = function(*inputs, **keys)
    return result
