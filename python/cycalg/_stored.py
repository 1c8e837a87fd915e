"""Earlier results as arguments."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import Any

from ._files import Stream, is_stream, spare, text_of, unfenced
from ._options import Options
from ._values import loads
from .algebras import Input, Map
from .errors import InputError
from .results import MapResult, Result

Stored = Result | Mapping[str, Any] | str | os.PathLike[str] | Stream
"""A result, its JSON as text or as a dictionary, or a file with that JSON."""


def stored_map(map: Any, options: Options) -> Map:
    """The map that a result holds. The program checks it when it is used."""
    map = getattr(map, "_general", map)
    if isinstance(map, MapResult) and map.map is not None:
        return stored_map(map.map, options)
    if isinstance(map, Map):
        return map
    spare(map, options.get("output"))
    try:
        stored = loads(unfenced(text_of(map) if is_path(map) else json_text(map)))
        inputs = [Input(keys)._algebra for keys in stored["question"]["inputs"]]
        source = Input(stored["algebra"])._algebra if "algebra" in stored else inputs[0]
        target = None if stored["question"]["command"] == "split" else inputs[-1]
        return Map(source, target, stored, inputs[-1]._scalars)
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise InputError(f"cannot read a result with a map: {error}") from None


def is_path(stored: Stored) -> bool:
    return isinstance(stored, os.PathLike) or (isinstance(stored, str) and "{" not in stored[:80])


def json_text(stored: Stored) -> str:
    if isinstance(stored, Result):
        return stored.to_json()
    if is_stream(stored):
        return text_of(stored)
    return stored if isinstance(stored, str) else json.dumps(stored)
