"""A long list whose entries are costly to make."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

_MOST_SHOWN = 100


class Lazy(Sequence[Any]):
    """The values of `make` on the `data`, each made when it is first used."""

    def __init__(self, make: Callable[[Any], Any], data: Sequence[Any]) -> None:
        self._make, self._data = make, data
        self._made: dict[int, Any] = {}

    def __len__(self) -> int:
        return len(self._data)

    def __getitem__(self, key: Any) -> Any:
        position = range(len(self))[key]
        if isinstance(position, range):
            return [self[i] for i in position]
        if position not in self._made:
            self._made[position] = self._make(self._data[position])
        return self._made[position]

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, (Lazy, list)) else NotImplemented

    def __repr__(self) -> str:
        rest = [f"... {len(self) - _MOST_SHOWN} more"] if len(self) > _MOST_SHOWN else []
        return f"[{', '.join([*map(repr, self[:_MOST_SHOWN]), *rest])}]"
