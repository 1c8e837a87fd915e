"""Sage's quaternion orders and their fractional ideals."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.algebras.quatalg.quaternion_algebra import QuaternionFractionalIdeal, QuaternionOrder
from sage.all import QQ, ZZ, lcm, matrix

from .._values import Keys
from ..errors import InputError


def is_lattice(given: object) -> bool:
    return isinstance(given, (QuaternionOrder, QuaternionFractionalIdeal))


def sections(given: Any, write: Callable[[Any], Any], side: str = "right") -> Keys:
    """`[order]` and `[ideal]`, with each element as `write` gives it."""
    if isinstance(given, QuaternionOrder):
        return {"order": {"generators": list(map(write, given.basis()))}}
    order = given.left_order() if side == "left" else given.right_order()
    products = (y * x if side == "left" else x * y for x in given.basis() for y in order.basis())
    if (matrix([z.coefficient_tuple() for z in products]) / given.basis_matrix()).denominator() != 1:
        raise InputError(f"{given} is no {side} ideal of the order that Sage has as its `{side}_order`")
    return sections(order, write) | {"ideal": {"generators": list(map(write, given.basis())), "side": side}}


def order(algebra: Any, basis: list[Any]) -> Any:
    """The order with this basis over Z. `None` if Sage finds no basis over the integers of the centre."""
    field = algebra.base_ring()
    if field is QQ:
        return algebra.quaternion_order(basis, check=False)
    rows = [x.coefficient_tuple() for x in basis]
    scale = lcm(ZZ(c.denominator()) for row in rows for c in row)
    try:
        echelon = matrix(field.maximal_order(), [[scale * c for c in row] for row in rows]).echelon_form()
    except (ArithmeticError, NotImplementedError):
        return None
    free = echelon[:4].change_ring(field) / scale
    if not all(c.is_integral() for c in (matrix(field, rows) / free).list()):
        return None
    # Sage's own check fails on any product with an irrational coordinate.
    return algebra.quaternion_order([algebra(list(row)) for row in free], check=False)


def ideal(algebra: Any, order_basis: list[Any], generators: list[Any]) -> Any:
    """The right ideal of the order with this basis over Z. `None` unless the centre is Q."""
    if algebra.base_ring() is not QQ:
        return None
    return order(algebra, order_basis).right_ideal(generators)
