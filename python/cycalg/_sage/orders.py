"""Sage's quaternion orders and their fractional ideals."""

from __future__ import annotations

from typing import Any

from sage.algebras.quatalg.quaternion_algebra import QuaternionFractionalIdeal, QuaternionOrder
from sage.all import QQ, ZZ, lcm, matrix

from .._values import Keys
from ..errors import InputError


def is_lattice(given: object) -> bool:
    return isinstance(given, (QuaternionOrder, QuaternionFractionalIdeal))


def sections(given: Any, write: Any) -> Keys:
    """`[order]` and `[ideal]`, with each element as `write` gives it. An ideal is a right ideal."""
    if isinstance(given, QuaternionOrder):
        return {"order": {"generators": list(map(write, given.basis()))}}
    order, inverse = given.right_order(), ~given.basis_matrix()
    products = matrix([(x * y).coefficient_tuple() for x in given.basis() for y in order.basis()])
    if (products * inverse).denominator() != 1:
        raise InputError(f"{given} is no right ideal of the order that Sage has as its `right_order`")
    return sections(order, write) | {
        "ideal": {"generators": list(map(write, given.basis())), "side": "right"}
    }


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
