"""Sage's objects as inputs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import sage.all
from sage.algebras.finite_dimensional_algebras.finite_dimensional_algebra import FiniteDimensionalAlgebra
from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra_ab
from sage.groups.matrix_gps.matrix_group import MatrixGroup_base
from sage.groups.perm_gps.permgroup import PermutationGroup_generic
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.modules.matrix_morphism import MatrixMorphism_abstract
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.schemes.plane_conics.con_field import ProjectiveConic_field

from .._scalars import Scalars
from .._values import Keys, text
from ..algebras import Input
from ..errors import InputError
from . import algebras, equations, fields, orders
from .matrix_algebras import Generated


def convert(given: Any) -> Input:
    if isinstance(given, QuaternionAlgebra_ab):
        return algebras.Quaternions(given)
    if orders.is_lattice(given):
        return algebras.of_lattice(given)
    if isinstance(given, sage.all.MatrixSpace):
        return algebras.Matrices(given)
    if isinstance(given, FiniteDimensionalAlgebra):
        return algebras.Table(given)
    if isinstance(given, ProjectiveConic_field):
        return equations.Conic(given)
    if isinstance(given, MPolynomial) and given.parent().ngens() == 3:
        return equations.Conic(_conic(given))
    if isinstance(given, PermutationGroup_generic):
        return Input({"group": {"generators": permutations([given])}}, fields.Field(sage.all.QQ))
    if isinstance(given, sage.all.Parent) and algebras.has_finite_basis(given):
        return algebras.WithBasis(given)
    raise InputError(
        f"cannot read {given!r} as an input: from Sage, give an algebra with a finite basis, "
        "a quaternion order or ideal, a conic, a group of permutations or matrices, or a list of matrices"
    )


def algebra(keys: Keys, k: Scalars) -> Input:
    """The algebra with these keys of an input file, over one of Sage's fields."""
    assert isinstance(k, fields.Field)
    return Generated(keys, k) if "matrices" in keys else algebras.made(keys, k)


def matrix_generators(given: Any) -> Any:
    """The generators of a group of matrices. For anything else, `None`."""
    return (given.gens() or [given.one()]) if isinstance(given, MatrixGroup_base) else None


def _conic(form: Any) -> Any:
    if not (form.is_homogeneous() and form.degree() == 2):
        raise InputError(f"{form} is not a quadratic form")
    return sage.all.Conic(form)


def permutations(given: Sequence[Any]) -> list[str]:
    """The cycles of some permutations, or of the generators of a group."""
    if len(given) == 1 and isinstance(given[0], PermutationGroup_generic):
        return permutations(given[0].gens())
    groups = [g.parent() for g in given if isinstance(g, PermutationGroupElement)]
    points = list(dict.fromkeys(point for group in dict.fromkeys(groups) for point in group.domain()))
    # Sage's points may be any objects, so they are numbered, unless a text refers to them too.
    numbers = {point: number for number, point in enumerate(points, 1)} if len(groups) == len(given) else {}

    def cycles(g: Any) -> str:
        if not hasattr(g, "cycle_tuples"):
            return text(g)
        moved = (cycle for cycle in g.cycle_tuples() if len(cycle) > 1)
        return "".join(f"({','.join(str(numbers.get(p, p)) for p in cycle)})" for cycle in moved) or "()"

    return [cycles(g) for g in given]


def on_columns(g: Any) -> Any:
    """The matrix of an element of a group or an algebra, or of a linear map, which Sage lets act on rows."""
    if isinstance(g, MatrixMorphism_abstract) and g.side() == "left":
        return g.matrix().transpose()
    return g.matrix() if hasattr(g, "matrix") else g
