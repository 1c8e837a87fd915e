"""Sage's quaternion orders and ideals, checked by Sage's own arithmetic. Run by scripts/test-sage."""

import pickle

import pytest
from built import x
from sage.algebras.quatalg.quaternion_algebra import QuaternionFractionalIdeal, QuaternionOrder
from sage.all import (
    AA,
    CC,
    QQ,
    ZZ,
    BrandtModule,
    Infinity,
    NumberField,
    QQbar,
    QuadraticField,
    QuaternionAlgebra,
    SymmetricGroup,
    matrix,
)

import cycalg


def test_orders_and_ideals_come_back_as_sages():
    order = QuaternionAlgebra(23).maximal_order()
    algebra = order.quaternion_algebra()
    first, second, *_ = order.unit_ideal().cyclic_right_subideals(3)
    for operation, others, wanted in [
        ("intersection", [second], first.intersection(second)),
        ("sum", [second], order),
        ("conjugate", [], first.conjugate()),
        ("left-order", [], first.left_order()),
        ("reduced-norm", [], first.norm()),
    ]:
        value = cycalg.lattice(first, *others, operation=operation).value
        assert type(value) is type(wanted) and value == wanted
    eichler = cycalg.order(algebra, level=ZZ.ideal(10)).order
    assert isinstance(eichler, QuaternionOrder) and eichler.discriminant() == 230
    assert cycalg.order(eichler).order.is_maximal() and cycalg.info(eichler).order.level == 10
    table = cycalg.convert(first, "table")
    assert table.map(table.lattice) == cycalg.Ideal(first)
    assert algebra.ideal(cycalg.Ideal(first).basis) == first


def test_an_ideal_with_a_false_right_order_is_refused():
    order = QuaternionAlgebra(23).maximal_order()
    ideal = order.unit_ideal().cyclic_right_subideals(3)[0].conjugate()
    with pytest.raises(cycalg.InputError, match="no right ideal"):
        cycalg.principal(order.quaternion_algebra().ideal(ideal.basis(), right_order=order))


@pytest.mark.parametrize(("p", "level"), [(37, 1), (11, 3), (101, 1)])
def test_class_sets_agree_with_brandt_modules(p, level):
    module = BrandtModule(p, level)
    order = module.order_of_level_N()
    found = pickle.loads(pickle.dumps(cycalg.classes(order, neighbours=ZZ(2))))
    assert found.order == order and found.mass == QQ(p - 1) * (level + (level > 1)) / 12
    assert found.brandt_matrix.base_ring() is ZZ
    assert found.brandt_matrix.charpoly() == module.hecke_matrix(2).charpoly()
    for ideal in found.ideals:
        assert isinstance(ideal, QuaternionFractionalIdeal) and ideal.right_order() == order
        assert sum(ideal.is_right_equivalent(other) for other in module.right_ideals()) == 1


def test_generators_roots_and_isomorphisms():
    order = QuaternionAlgebra(23).maximal_order()
    algebra, y = order.quaternion_algebra(), order.quaternion_algebra()([3, 1, 4, 1])
    for ideal in [*order.unit_ideal().cyclic_right_subideals(3), order.left_ideal([y])]:
        result = cycalg.principal(ideal)
        assert result.answer == ideal.is_principal()
        assert not result or ideal.right_order().right_ideal([result.generator]) == ideal
        assert cycalg.principal(ideal, y * ideal).generator * ideal == y * ideal
    root = cycalg.embed(order, x**2 + 1, optimal=True).element
    assert root.parent() is algebra and root in order and root**2 == -1
    f = cycalg.iso(algebra, QuaternionAlgebra(QQ, -3, -23)).map
    other, ideal = f(order), order.right_ideal([y])
    assert isinstance(other, QuaternionOrder) and (~f)(other) == order
    assert f(ideal) == other.right_ideal([f(y)]) and f(cycalg.Order(order)) == cycalg.Order(other)
    assert cycalg.iso(order, other).map(order) == other


def test_left_ideals_at_a_large_prime():
    algebra = QuaternionAlgebra(QQ, -1, -(5 * 2**248 - 1))
    i, j, k = algebra.gens()
    order, y = algebra.quaternion_order([algebra(1), i, (i + j) / 2, (1 + k) / 2]), 3**50 + 5 * i + 7**40 * j
    ideal = order.unit_ideal().cyclic_right_subideals(3)[1].conjugate()
    with pytest.raises(cycalg.InputError, match='side="left"'):
        cycalg.principal(ideal, ideal * y, timeout=60)
    bare = algebra.ideal((ideal * y).basis())
    assert ideal * cycalg.principal(ideal, bare, side="left").generator == bare
    assert order * cycalg.principal(order, order * y, side="left").generator == order * y
    improper = algebra.quaternion_order([algebra(1), i, j, k]).left_ideal(order.basis())
    assert not cycalg.principal(improper, side="left") and cycalg.Ideal(improper, side="left").side == "left"


def test_sages_lattices_mix_with_cycalgs():
    order = QuaternionAlgebra(23).maximal_order()
    first, second, *_ = order.unit_ideal().cyclic_right_subideals(3)
    own = cycalg.Ideal(first)
    assert own == first and own != second and own < order and own + second == order
    assert own & second == first.intersection(second) and own * ZZ.ideal(2) == first.scale(2)
    assert own * second.conjugate() == first * second.conjugate()
    assert own.left_multiple(second.conjugate()) == second.conjugate() * first
    algebra = SymmetricGroup(3).algebra(QQ)
    ring = cycalg.Order(algebra, algebra.basis())
    y = 2 + algebra.gens()[1]
    assert ring.left_multiple(y) == ring.right_ideal([y]) != ring * y
    assert cycalg.order(ring).order.index(ring) == 54


def test_a_batch_takes_sages_objects():
    order, k = QuaternionAlgebra(23).maximal_order(), QuadraticField(5, "r")
    algebra, y = order.quaternion_algebra(), order.quaternion_algebra()([3, 1, 4, 1])
    golden = QuaternionAlgebra(k, -1, -1)
    left, icosians, same, classes, root, other, norm, bad = cycalg.batch(
        [
            {"command": "principal", "inputs": [order, order * y], "side": "left"},
            {"command": "classes", "inputs": [golden], "neighbours": k.ideal(2)},
            {"command": "iso", "inputs": [order, (order * y).right_order()]},
            {"command": "classes", "inputs": [algebra], "neighbours": ZZ(2)},
            {"command": "embed", "inputs": [order, x**2 + 1]},
            {"command": "iso", "inputs": [golden, QuaternionAlgebra(k, -2, k.gen() - 3)]},
            {"command": "norm", "inputs": [k, 11]},
            {"command": "info", "inputs": [ZZ]},
        ],
        jobs=2,
    )
    assert order * left.generator == order * y and same.map(order) == (order * y).right_order()
    assert (icosians.class_number, classes.class_number, root.element**2) == (1, 3, -1)
    assert other.answer and norm.solution.norm() == 11 and isinstance(bad, cycalg.InputError)


def test_lattices_over_number_fields():
    k = QuadraticField(5, "r")
    algebra = QuaternionAlgebra(k, -1, -1)
    prime = k.primes_above(11)[0]
    order = cycalg.order(algebra, level=prime).order
    gram = matrix([[(a * b).reduced_trace() for a in order.basis()] for b in order.basis()])
    assert isinstance(order, QuaternionOrder) and k.ideal(gram.det()) == prime**2
    assert cycalg.info(order).order.level == prime
    own, y = cycalg.Order(order), algebra([k.gen(), 1, 1, 0])
    assert (y * own).reduced_norm() == k.ideal(y.reduced_norm()) and y in own + y * own
    assert (own * prime).reduced_norm() == prime**2
    assert cycalg.classes(order, neighbours=k.ideal(2)).brandt_matrix.list() == [5]


def test_an_order_that_is_not_free_stays_cycalgs():
    k = QuadraticField(10, "r")
    algebra, prime = QuaternionAlgebra(k, 1, 1), k.primes_above(3)[0]
    orders = [cycalg.order(algebra, level=level).order for level in (1, prime)]
    assert any(isinstance(order, cycalg.Order) for order in orders)
    assert [cycalg.info(order).order.level for order in orders] == [k.ideal(1), prime]


def test_local_splittings_give_sages_matrices():
    k = NumberField(x**3 - x + 1, "t")
    algebra, prime = QuaternionAlgebra(k, -1, 2 + k.gen()), k.primes_above(5)[0]
    i, j, _ = algebra.gens()
    f = cycalg.split(algebra, at=prime, precision=6)
    assert f.place == prime and all(c in prime**6 for c in (f(i) * f(j) - f(i * j)).list())
    for place in [*k.embeddings(AA), *k.embeddings(QQbar)[1:], k.embeddings(CC)[2]]:
        f = cycalg.split(algebra, at=place, precision=50, element=k.gen() + j)
        assert abs(CC(f.place(k.gen())) - CC(place(k.gen()))) < 1e-12
        [image] = f.element_images
        assert abs(image.det() - image.base_ring()(f.place((k.gen() + j).reduced_norm()))) < 1e-48
    assert cycalg.split(QuaternionAlgebra(11), at=Infinity).witness.place is Infinity
