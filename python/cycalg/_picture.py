"""A directed graph with multiple edges, as SVG."""

from __future__ import annotations

import cmath
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

MOST_VERTICES = 100
"""Of a larger graph, only so many vertices near the first are drawn."""

_RADIUS, _MARGIN, _ROUNDS = 11, 45, 120

Edges = Counter[tuple[int, int]]


def svg(neighbours: Sequence[Sequence[int]]) -> str:
    """The graph in which vertex i has an edge to each entry of `neighbours[i]`.

    A line stands for edges both ways, and an arrow for edges one way. A number near a vertex counts
    those that leave it, if there are several.
    """
    shown = _near_the_first(neighbours)
    edges = Counter((i, j) for i in shown for j in neighbours[i] if j in shown)
    size = round(2 * _MARGIN + 80 * math.sqrt(len(shown) - 1))
    points = _fitted(_layout(list(shown), edges), size)
    parts = [*_edges(edges, points, complex(size, size) / 2)]
    for i, z in points.items():
        parts += [_circle(z, _RADIUS, "#dbe9f6"), _label(z, i)]
    if len(shown) < len(neighbours):
        parts.append(_label(complex(size / 2, size - 10), f"{len(shown)} of {len(neighbours)} classes"))
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{size}" height="{size}" '
            f'viewBox="0 0 {size} {size}" font-family="sans-serif" font-size="10" text-anchor="middle">',
            '<rect width="100%" height="100%" fill="white"/>',
            *parts,
            "</svg>",
        ]
    )


def _near_the_first(neighbours: Sequence[Sequence[int]]) -> dict[int, None]:
    """Vertices in the order of a breadth-first search, which goes on to other components."""
    found: dict[int, None] = {}
    for start in range(len(neighbours)):
        queue = [start]
        for i in queue:
            if len(found) == MOST_VERTICES:
                return found
            if i not in found:
                found[i] = None
                queue += neighbours[i]
    return found


def _layout(vertices: list[int], edges: Edges) -> dict[int, complex]:
    """Fruchterman and Reingold's springs, from a circle. A pull to the middle holds components together."""
    n = len(vertices)
    points = {i: cmath.rect(math.sqrt(n), math.tau * t / n) for t, i in enumerate(vertices)}
    pairs = sorted({(min(pair), max(pair)) for pair in edges})
    for step in range(_ROUNDS):
        forces = {i: -z / 2 for i, z in points.items()}
        for (i, z), (j, w) in combinations(points.items(), 2):
            push = 1 / ((z - w).conjugate() or 0.01)
            forces[i] += push
            forces[j] -= push
        for i, j in pairs:
            pull = (points[i] - points[j]) * abs(points[i] - points[j]) / 4
            forces[i] -= pull
            forces[j] += pull
        reach = 0.5 * (1 - step / _ROUNDS)
        points = {i: points[i] + force * reach / max(abs(force), reach) for i, force in forces.items()}
    return points


def _fitted(points: dict[int, complex], size: int) -> dict[int, complex]:
    xs, ys = [z.real for z in points.values()], [z.imag for z in points.values()]
    middle = complex(min(xs) + max(xs), min(ys) + max(ys)) / 2
    scale = (size - 2 * _MARGIN) / (max(max(xs) - min(xs), max(ys) - min(ys)) or 1)
    return {i: (z - middle) * scale + complex(size, size) / 2 for i, z in points.items()}


def _edges(edges: Edges, points: dict[int, complex], middle: complex) -> Iterator[str]:
    for (i, j), count in edges.items():
        start, end = points[i], points[j]
        along = cmath.rect(1, cmath.phase(start - middle if i == j else end - start))
        if i == j:
            yield _circle(start + 16 * along, 9, "none")
        elif (j, i) not in edges:
            tip = end - _RADIUS * along
            yield _line(start, tip, tip - (8 + 3j) * along, tip, tip - (8 - 3j) * along)
        elif i < j:
            yield _line(start, end)
        if count > 1:
            yield _label(start + (32 if i == j else 22 + 7j) * along, count, "#a33")


def _line(*points: complex) -> str:
    corners = " ".join(f"{z.real:.1f},{z.imag:.1f}" for z in points)
    return f'<polyline points="{corners}" fill="none" stroke="#777"/>'


def _circle(z: complex, radius: int, fill: str) -> str:
    return f'<circle cx="{z.real:.1f}" cy="{z.imag:.1f}" r="{radius}" fill="{fill}" stroke="#777"/>'


def _label(z: complex, label: object, colour: str = "black") -> str:
    return f'<text x="{z.real:.1f}" y="{z.imag + 3.5:.1f}" fill="{colour}">{label}</text>'
