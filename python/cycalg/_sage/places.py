"""The places of Sage's number fields: prime ideals, and embeddings in the real or complex numbers."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, count
from typing import Any

from sage.all import AA, QQ, ZZ, ComplexField, Infinity, QQbar
from sage.categories.map import Map
from sage.rings.ideal import Ideal_generic
from sage.rings.number_field.number_field_ideal import NumberFieldIdeal
from sage.rings.real_lazy import LazyFieldElement

from .._values import Keys
from ..errors import InputError
from . import rings
from .towers import Tower


def _real_places(k: Tower) -> list[tuple[Any, list[Any]]]:
    """Each embedding in the real algebraic numbers, with the values of the generators there."""
    return [(place, [place(g) for g in k.names.values()]) for place in k.parent.embeddings(AA)]


def _distance(first: list[Any], second: list[Any]) -> Any:
    return max((abs(a - b) for a, b in zip(first, second, strict=True)), default=0)


def read(k: Tower, place: Keys) -> Any:
    if k.parent is QQ:
        return Infinity if "real" in place else ZZ(place["prime"])
    if "complex" in place:
        near = [ComplexField(4 * len(place["complex"]))(z) for z in place["complex"].split(",")]
        generators = list(zip(k.names.values(), near, strict=True))
        return min(
            k.parent.embeddings(QQbar), key=lambda f: max(abs(z.parent()(f(g)) - z) for g, z in generators)
        )
    if "real" not in place:
        return k.parent.ideal(place["prime"], k.value(place["generator"]))
    # The decimals are correctly rounded, and no other place has them.
    parts = (decimal.strip().partition(".") for decimal in place["real"].split(",") if k.names)
    values = [ZZ(int(whole + digits)) / 10 ** len(digits) for whole, _, digits in parts]
    return min(_real_places(k), key=lambda known: _distance(known[1], values))[0]


def _field_of(place: Any) -> Any:
    """The number field that a place belongs to, or `None` if it does not say."""
    if isinstance(place, NumberFieldIdeal):
        return place.number_field()
    return place.domain() if isinstance(place, Map) else None


def common_field(places: Iterable[Any]) -> Any:
    """The field of the first of these places that names one, or `None`."""
    return next((field for field in map(_field_of, places) if field is not None), None)


def written(k: Tower, place: Any) -> str:
    """A place as `construct` takes it."""
    own = _field_of(place)
    if own is not None and not k.parent.has_coerce_map_from(own):
        raise InputError(f"{place} belongs to {own}, and not to {k.parent}")
    if place is Infinity:
        return "real"
    if isinstance(place, Map):
        return _real(k, place)
    if isinstance(place, Ideal_generic):
        return _prime(k, place)
    return k.text(place)


def complex_text(k: Tower, place: Any) -> str | None:
    """An embedding that is not real, as `split` takes it. For any other place, `None`."""
    if not (isinstance(place, Map) and k.parent.has_coerce_map_from(place.domain())):
        return None
    try:
        values = [complex(ComplexField()(place(rings.element(place.domain(), g)))) for g in k.names.values()]
    except TypeError:
        return None
    if not any(z.imag for z in values):
        return None
    return f"complex({', '.join(f'{z.real!r}{z.imag:+}*I' for z in values)})"


def _prime(k: Tower, place: Any) -> str:
    if not k.names:
        return k.text(place.gens_reduced()[0])
    ideal = k.absolute.ideal([k.to_absolute(k.element(g)) for g in place.gens()])
    if ideal.is_zero() or not (ideal.is_integral() and ideal.is_prime()):
        raise InputError(f"{place} is not a prime ideal of {k.parent}")
    p, g = ideal.gens_two()
    return f"({p}, {k.text(k.from_absolute(g))})" if g else str(p)


def _real(k: Tower, embedding: Any) -> str:
    images = [embedding(rings.element(embedding.domain(), g)) for g in k.names.values()]
    # The map that `coerce_embedding` gives has lazy values.
    images = [ComplexField(1000)(x) if isinstance(x, LazyFieldElement) else x for x in images]
    known = [values for _, values in _real_places(k)]
    if not known or not all(hasattr(image, "imag") and image.imag() == 0 for image in images):
        raise InputError(f"this is no real place: {embedding}")
    if not images:
        return "real"
    gap = min((_distance(*pair) for pair in combinations(known, 2)), default=1)
    digits = next(d for d in count(8) if gap * 10**d > 100)
    given = [AA(_exact(image.real())) for image in images]
    nearest = min(known, key=lambda values: _distance(values, given))
    return f"real({', '.join(_decimal(value, digits) for value in nearest)})"


def _decimal(value: Any, digits: int) -> str:
    scaled = ZZ((value * 10**digits).round())
    whole, fraction = abs(scaled).quo_rem(10**digits)
    return f"{'-' if scaled < 0 else ''}{whole}.{str(fraction).zfill(digits)}"


def _exact(x: Any) -> Any:
    if x.parent().is_exact():
        return x
    return QQ(x.center() if hasattr(x, "center") else x)
