"""Orders and ideals as values, and the commands about them."""

import pickle
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from conftest import command_line

import cycalg
from cycalg import Ideal, Order, _picture

A = cycalg.quaternion(-1, -11)


@pytest.fixture(scope="module")
def order():
    return Order(A, ["i", "(1 + j)/2"])


@pytest.fixture(scope="module")
def ideal(order):
    """One of norm 2 that is not principal."""
    return order.right_ideal([2, A("(3 + 2*i + j)/2")])


def test_lattices_are_equal_however_they_were_generated(order, ideal):
    again = Order(A, order.basis[::-1])
    assert again == order == order.left_ideal(["i"]) == ideal.right_order()
    assert len({order, again, order * order, ideal, pickle.loads(pickle.dumps(ideal))}) == 2
    assert order != Order("(-1,-3)", ["i", "(1 + j)/2"]) and order != A
    assert Order(A.keys | {"order": {"generators": ["i", "(1 + j)/2"]}}) == order == Order(ideal)
    assert Ideal(ideal) == ideal and ideal.algebra == A


def test_the_operations_obey_the_laws_of_ideals(order, ideal):
    left, x = ideal.left_order(), A("1 + i + k")
    assert ideal * ideal.inverse() == left != order and ideal.is_invertible()
    assert ideal.conjugate() == 2 * ideal.inverse() == ideal.inverse() * 2
    assert (x * ideal).right_order() == order == x * (ideal * x).right_order() * x**-1
    assert (ideal.reduced_norm(), ideal.norm(), order.discriminant()) == (2, 4, 121)
    assert ideal.index(order) == Fraction(1, 4)
    assert isinstance(order & left, Order) and order & left < order <= order + left
    assert all(b in ideal for b in ideal.basis) and 1 not in ideal and [2, 0, 0, 0] in ideal


def test_the_integers_of_the_centre_need_not_be_principal():
    order = Order(cycalg.quaternion(-1, -1, "r^2 - 10"), ["i", "j"])
    ideal = order.right_ideal([2, "r"])
    prime = order.right_ideal([3, "r + 1"]).reduced_norm()
    assert ideal.reduced_norm().generators == (2,) and prime.norm == 9
    assert (prime * order).reduced_norm().norm == 81
    assert not cycalg.principal(ideal) and cycalg.principal(ideal * ideal)


def test_a_semisimple_algebra_has_orders():
    shift = [[0, 0, 1], [1, 0, 0], [0, 1, 0]]
    ring = Order(cycalg.matrices([shift]), [shift])
    maximal = cycalg.order(ring).order
    assert maximal.index(ring) == 3 == cycalg.info(ring).order.level
    third = [[Fraction(1, 3)] * 3] * 3
    assert third in maximal and third not in ring and "g1^2" in ring
    assert not hasattr(cycalg.info(ring), "degree")


def test_maps_carry_orders_and_ideals(order, ideal):
    f = cycalg.iso(A, "(-3,-11)").map
    assert f(ideal) == f(order).right_ideal([f(b) for b in ideal.basis])
    assert cycalg.lattice(ideal, operation="image", map=f).value == f(ideal)
    table = cycalg.convert(ideal, "table")
    assert table.map(table.lattice) == ideal and table.map(table.lattice.basis[0]) in ideal
    split = cycalg.split("(1,1)").map
    assert split(Order("(1,1)", ["i", "j"])).discriminant() == 16
    with pytest.raises(cycalg.InputError, match="starts from"):
        f(f(order))


def test_an_eichler_order_has_its_level():
    facts = cycalg.info(cycalg.order(A, level=12).order).order
    assert (facts.level, facts.reduced_discriminant, facts.maximal) == (12, 132, False)
    assert (facts.primes[2].level, facts.primes[2].eichler_symbol) == (2, 1)
    golden = cycalg.quaternion(-1, -1, "w^2 - w - 1")
    level = cycalg.info(cycalg.order(golden, level=[31, "w + 12"]).order).order.level
    assert level.norm == 31 and cycalg.info(cycalg.order(golden, level=level).order).order.level == level


def test_generators_are_found_on_the_side_of_the_ideal(order, ideal):
    x = A("3 + i + 2*j")
    assert cycalg.principal(order.right_ideal([x])).generator * order == x * order
    assert order * cycalg.principal(order.left_ideal([x])).generator == order * x
    assert cycalg.principal(ideal, x * ideal).generator * ideal == x * ideal
    assert cycalg.principal(order) and not cycalg.principal(ideal, order)
    no = cycalg.principal(ideal)
    assert no.generator is None and no.witness.reason and cycalg.verify(no)
    assert cycalg.info(ideal).ideal.reduced_norm == 2


def test_multiples_and_sums_keep_the_side_and_the_order(order, ideal):
    x, left = A("3 + i + 2*j"), Ideal(ideal.conjugate(), side="left")
    assert repr(left).startswith("Left ideal") and repr(ideal).startswith("Right ideal")
    for other in (left * x, 2 * left, left * x + left * (2 * x), left & 3 * left):
        assert other.side == "left" and left * cycalg.principal(left, other).generator == other
    assert (x * left).side == "left" and cycalg.info(x * left).ideal.proper
    assert order * cycalg.principal(order, order.left_ideal([x])).generator == order * x
    improper = Order(A, ["i", "j"]).right_ideal(order.basis)
    assert not cycalg.principal(improper) and not cycalg.principal(x * improper)
    assert isinstance(ideal + order, Order) and order > ideal


def test_two_ideals_that_share_only_the_other_order_need_a_side(ideal):
    first = ideal.conjugate()
    second = first * A("3 + i + 2*j")
    with pytest.raises(cycalg.InputError, match='side="left"'):
        cycalg.principal(first, second)
    assert first * cycalg.principal(first, second, side="left").generator == second
    assert not cycalg.principal(first, second, side="right")
    with pytest.raises(cycalg.InputError, match="must be"):
        cycalg.principal(first, side="both")


def test_equality_does_not_depend_on_the_spelling_of_the_algebra(order):
    other = Order(cycalg.quaternion(-1, "-22/2"), ["i", "(1 + j)/2"])
    assert other == order and hash(other) == hash(order) and not other < order


def test_a_long_class_set_is_shown_in_part():
    found = cycalg.classes("(-1,-2503)")
    assert "more lines" in repr(found) and len(repr(found).splitlines()) < 60
    assert found._repr_latex_() is None and repr(found.ideals).endswith("109 more]")
    assert found.ideals[-1] is found.ideals[208] and found.ideals[:1] == [found.order]


def test_orders_are_compared_and_take_roots(order, ideal):
    other = cycalg.iso(A, "(-3,-11)").map(order)
    assert cycalg.iso(order, other).map(order) == other
    assert not cycalg.iso(order, ideal.left_order())
    root = cycalg.embed(order, "w^2 + 4").element
    assert root in order and root**2 == -4
    assert not cycalg.embed(order, "w^2 + w + 1")
    assert cycalg.embed(order, "w^2 + 9") and not cycalg.embed(order, "w^2 + 121", optimal=True)


def test_a_class_set_has_a_brandt_matrix_and_a_picture(order):
    found = pickle.loads(pickle.dumps(cycalg.classes(order, neighbours=2)))
    assert (found.class_number, found.type_number, found.order) == (2, 2, order)
    assert found.mass == sum(Fraction(1, w) for w in found.weights) == Fraction(5, 6)
    assert found.groups == ["C2", "C3"] and [len(own) for own in found.units] == [1, 2]
    assert all(
        u in own.left_order() for own, units in zip(found.ideals, found.units, strict=True) for u in units
    )
    assert found.brandt_matrix == [[1, 2], [3, 0]]
    assert [cycalg.principal(own).answer for own in found.ideals] == [True, False]
    assert ElementTree.fromstring(found._repr_svg_()).tag.endswith("svg") and not found._repr_latex_()
    dot = command_line("classes", "(-1,-11)", "--neighbours=3", "--format=dot")
    assert cycalg.classes("(-1,-11)", neighbours=3).to_dot() == dot
    plain = cycalg.classes("(-1,3)")
    assert plain.mass is None and plain._repr_svg_() is None and plain._repr_latex_()
    with pytest.raises(cycalg.InputError, match="neighbours=P"):
        plain.to_dot()


@pytest.mark.parametrize("size", [1, 2, 30, 5000])
def test_a_picture_keeps_its_vertices_apart_and_in_view(size):
    picture = ElementTree.fromstring(_picture.svg([[(i + 1) % size, 2 * i % size] for i in range(size)]))
    discs = [c for c in picture if c.tag.endswith("circle") and c.get("fill") != "none"]
    centres = [complex(float(c.get("cx")), float(c.get("cy"))) for c in discs]
    width = int(picture.get("width"))
    assert len(centres) == min(size, 100) and all(0 < z.real < width > z.imag > 0 for z in centres)
    assert all(abs(z - w) > 15 for i, z in enumerate(centres) for w in centres[:i])


def test_a_local_splitting_multiplies(order):
    for source in (order, A):
        f = cycalg.split(source, at=2, precision=30, element=["i"])
        x, y = f.basis[2] + f.basis[3], f.basis[1] - 3 * f.basis[2]
        left, right, product = f(x), f(y), f(x * y)
        for i, j in [(0, 0), (0, 1), (1, 0), (1, 1)]:
            assert (left[i][0] * right[0][j] + left[i][1] * right[1][j] - product[i][j]) % 2**30 == 0
        assert f.element_images == [f("i")] and f.basis_images[1] == f(f.basis[1])
        assert (f.place, f.precision, f.order.discriminant()) == (2, 30, 121)
    no = cycalg.split(Order(A, ["i", "j"]), at=2)
    assert no.images is None and (no.witness.place, no.witness.reason) == (2, "not maximal")


def test_decimals_keep_their_digits():
    root = cycalg.split("(2,-1)", at="real", precision=40).images["i"][0][0]
    assert root == Decimal("1.4142135623730950488016887242096980785697")
    f = cycalg.split(cycalg.quaternion(-1, -1, "w^2 + 2"), at="complex -1.4*I", precision=40)
    z = f("w")[0][0]
    assert (z.real, z.imag) == (0, root.copy_negate()) and complex(z) == pytest.approx(-(2**0.5) * 1j)
    assert cycalg.split(f.data["question"]["inputs"][0], at=f.place, precision=40).images == f.images


def test_bad_lattices_are_refused_at_once(order, ideal):
    for make, phrase in [
        (lambda: Order(A, ["i/2"]), "no order"),
        (lambda: Order(A, "i"), "a list of elements"),
        (lambda: Order(A), r"no \[order\]"),
        (lambda: Ideal(cycalg.read(order).keys | {"ideal": {"generators": [1], "sid": "left"}}), "sid"),
        (lambda: Order(A.keys | {"order": {}}), "generators"),
        (lambda: Order(order, ["i"]), "an order already"),
        (lambda: order.right_ideal([0]), "ideal"),
        (lambda: Ideal(ideal, [1]), "this is an ideal"),
        (lambda: order + Order("(-1,-1)", ["i", "j"]), "one algebra"),
        (lambda: cycalg.quaternion(-1, -1)("i") in order, "another algebra"),
        (lambda: cycalg.split(order), "--at"),
    ]:
        with pytest.raises(cycalg.InputError, match=phrase):
            make()
