"""The options that every question takes, and the sending of a request with them."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterable
from typing import Any, Literal, SupportsFloat, SupportsIndex, TypedDict

from . import _worker
from ._progress import Display
from ._values import Keys, loads, text
from .errors import InputError


class Options(TypedDict, total=False):
    """Keyword arguments of every command. `None` is the same as leaving one out."""

    timeout: SupportsFloat | str | None
    """Seconds, or a text such as `"10m"`."""
    memory: SupportsIndex | str | None
    """Bytes, or a text such as `"4G"`."""
    method: Literal["auto", "paper"] | None
    reduce: bool | None
    """`False` skips the reduction that makes answers small."""
    threads: SupportsIndex | None
    primes: Iterable[SupportsIndex] | None
    """Factors to try before any integer is factored."""
    explain: bool | None
    """Show each step with its values, on `sys.stderr`."""
    progress: bool | Callable[[str], object] | None
    """By default it is shown in a notebook and on a terminal. A function is given each line."""
    output: str | os.PathLike[str] | None
    """A file to which the result is also written, whole or not at all."""
    format: Literal["text", "json", "jsonl", "gp", "latex", "toml", "gap", "dot"] | None
    """That of `output`. By default its extension chooses."""


def unwritten(options: Options) -> Options:
    """The options for a request that only prepares the question."""
    return options | {"output": None, "format": None}


def _words(options: Options) -> list[str]:
    """The options as the command line has them."""
    if not options:
        return []
    for name in options.keys() - Options.__optional_keys__:
        known = ", ".join(sorted(Options.__optional_keys__))
        raise TypeError(f"unexpected keyword argument {name!r}: the options are {known}")
    words = []
    timeout: Any = options.get("timeout")
    if timeout is not None:
        if hasattr(timeout, "total_seconds"):
            timeout = timeout.total_seconds()
        words.append(f"--timeout={timeout if isinstance(timeout, str) else float(timeout)}")
    words += [
        f"--{name}={text(value)}"
        for name in ("memory", "threads", "format")
        if (value := options.get(name)) is not None
    ]
    if (output := options.get("output")) is not None:
        words.append(f"--output={os.fspath(output)}")
    elif options.get("format") is not None:
        raise InputError("`format` is that of the file `output`, so give that too")
    if (primes := options.get("primes")) is not None:
        if not isinstance(primes, Iterable):
            raise InputError("`primes` must be a list of integers")
        words += [f"--primes={text(p)}" for p in ([primes] if isinstance(primes, str) else primes)]
    if options.get("reduce") is False:
        words.append("--no-reduce")
    if options.get("explain"):
        words.append("--explain")
    return words


def send(task: str, text: str, options: Options) -> Keys:
    """The worker's reply."""
    progress = options.get("progress")
    if callable(progress):
        return _worker.request(task, text, _words(options), progress)
    display = Display(progress)
    try:
        return _worker.request(task, text, _words(options), display.show)
    finally:
        display.clear()


def answer(command: str, *inputs: Keys, **arguments: object) -> Keys:
    """The JSON result of a question that the package asks for its own use."""
    question = {"command": command, "inputs": inputs, "method": "auto"} | arguments
    result: Keys = loads(send("ask", json.dumps(question), {})["json"])
    return result
