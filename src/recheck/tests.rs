//! The second route against planted invariants, and against hints that are false.

use std::rc::Rc;

use fastrand::Rng;
use num_bigint::BigInt;

use super::prime::Prime;
use super::ring::{Lattice, Ring};
use super::{Class, Name, Places, factors, has_no_more_automorphisms, hints, order};
use crate::field::Primes;
use crate::linear::Matrix;
use crate::{
    Algebra, BicyclicAlgebra, BicyclicExtension, CyclicAlgebra, CyclicExtension, Element, Field,
    FieldElement, GeneralizedCyclicAlgebra, Invariant, Map, NumberField, Place, QuaternionAlgebra,
    Solver, TableAlgebra,
};

type Planted = Vec<(Place, Invariant)>;

fn field(polynomial: &str) -> Field {
    match polynomial {
        "" => NumberField::rationals().into(),
        _ => NumberField::parse(polynomial).unwrap().into(),
    }
}

#[track_caller]
fn assert_class(algebra: &Algebra, planted: &[(Place, Invariant)]) {
    let solver = Solver::new();
    let cx = solver.context();
    let places = Places::of(algebra.centre(), &cx.primes);
    let class = Class::of(&cx, &places, algebra).unwrap_or_else(|e| panic!("{algebra}: {e}"));
    let locate = |(place, x): &(Place, Invariant)| {
        let site = places
            .find(&super::Name::of(place, algebra.centre()), class.ramified())
            .unwrap();
        (
            site.unwrap_or_else(|| panic!("{algebra} splits at {place}"))
                .clone(),
            *x,
        )
    };
    let nonzero = planted.iter().filter(|(_, x)| !x.is_integer());
    assert_eq!(
        class,
        Class::sum(nonzero.map(locate).collect()),
        "{algebra}"
    );
}

/// Random invariants with denominator n at real places and above 2, 3, 5 and 7.
fn plant(k: &Field, n: i64, random: &mut Rng) -> Planted {
    let primes = Primes::default();
    let above = |p: i64| k.places_above(&p.into(), &primes).unwrap();
    let mut finite: Vec<_> = [2, 3, 5, 7].into_iter().flat_map(above).collect();
    random.shuffle(&mut finite);
    let mut planted = Vec::new();
    for place in k.real_places().unwrap() {
        planted.push((
            Place::Real(place),
            Invariant::new(random.i64(0..2 - n % 2), 2),
        ));
    }
    for place in &finite[1..3] {
        planted.push((
            Place::Finite(place.clone()),
            Invariant::new(random.i64(1..n), n),
        ));
    }
    let rest = -planted.iter().map(|(_, x)| x).sum::<Invariant>();
    planted.push((Place::Finite(finite[0].clone()), rest - rest.floor()));
    planted
}

fn nonzero(k: &Field, random: &mut Rng) -> FieldElement {
    let mut draws = std::iter::repeat_with(|| k.random(random, 3));
    draws.find(|x| !x.is_zero()).unwrap()
}

/// The table on another basis, with no subfield.
fn scrambled(algebra: &Algebra, random: &mut Rng) -> TableAlgebra {
    let (k, mut basis) = (algebra.centre(), algebra.basis());
    for i in 0..basis.len() {
        let other = &basis[(i + random.usize(1..basis.len())) % basis.len()];
        basis[i] = basis[i]
            .add(&other.scale(&k.random(random, 1)).unwrap())
            .unwrap();
    }
    let change = Element::matrix_of(&basis);
    let row = |x: &Element| {
        let products: Vec<_> = basis.iter().map(|y| x.mul(y).unwrap()).collect();
        let solved = change.solve(&Element::matrix_of(&products)).unwrap();
        solved.unwrap().columns().to_vec()
    };
    TableAlgebra::new(k, &basis.iter().map(row).collect::<Vec<_>>()).unwrap()
}

#[test]
fn planted_invariants_are_found_in_cyclic_algebras_and_tables() {
    let mut random = Rng::with_seed(1);
    let samples: [(&str, &[i64]); 5] = [
        ("", &[2, 3, 3, 4, 4, 5, 6, 8, 9, 12]),
        ("y^2 - 17", &[2, 3, 4]),
        ("y^2 + 2", &[2, 3]),
        ("2*y^2 - 5", &[2, 3]),
        ("y^3 - y^2 - 2*y - 8", &[2, 2]),
    ];
    for (polynomial, degrees) in samples {
        for &n in degrees {
            let k = field(polynomial);
            let planted = plant(&k, n, &mut random);
            let built = Solver::new().construct(&k, n as usize, &planted).unwrap();
            let l = built.extension();
            let norm = l.norm(&nonzero(l.field(), &mut random)).unwrap();
            let disguised = CyclicAlgebra::new(l, built.a().div(&norm).unwrap()).unwrap();
            assert_class(&disguised, &planted);
            if built.absolute_dimension() <= 25 {
                let table = scrambled(&built, &mut random);
                let negated: Planted = planted.iter().map(|(p, x)| (p.clone(), -x)).collect();
                assert_class(&table, &planted);
                assert_class(&table.opposite().unwrap(), &negated);
            }
        }
    }
}

/// Each extension is wild at some prime, and the last three at two primes above one.
#[test]
fn symbols_and_orders_agree_with_each_other_and_with_the_solver() {
    let mut random = Rng::with_seed(2);
    for (polynomial, extension) in [
        ("", "x^3 - 21*x - 35"),
        ("", "x^4 + 20*x^2 + 50"),
        ("", "x^4 - 5*x^2 + 5"),
        ("y^2 + y + 1", "x^3 - 21*y - 7"),
        ("y^2 + 1", "x^4 - 12 - 6*y"),
        ("y^2 - 7", "x^3 - 3*x + 1"),
        ("y^2 - 17", "x^2 - y - 2"),
        ("y^3 - y^2 - 2*y - 8", "x^2 + 1"),
    ] {
        let (k, solver) = (field(polynomial), Solver::new());
        for l in CyclicExtension::all(&k.parse_extension(extension).unwrap()).unwrap() {
            let factor = k.integer(random.choice([2, 3, 5, 7, -14]).unwrap());
            let a = nonzero(&k, &mut random).div(&factor).unwrap();
            let algebra = CyclicAlgebra::new(&l, a).unwrap();
            assert_class(&algebra, solver.invariants(&algebra).unwrap().ramified());
            let cx = solver.context();
            let (places, basis) = (
                Places::of(&k, &cx.primes),
                hints::maximal_order(&cx, &algebra),
            );
            let by_order = Class::sum(order::invariants(&places, &basis.unwrap()).unwrap());
            assert_eq!(
                by_order,
                Class::of(&cx, &places, &algebra).unwrap(),
                "{algebra}"
            );
        }
    }
}

/// The ring of integers of L is the witness for the route that does without it.
#[test]
fn resolvents_agree_with_completions() {
    let mut random = Rng::with_seed(4);
    for (polynomial, extension) in [
        ("y^2 - 7", "x^3 - y*x^2 - (y + 3)*x - 1"),
        ("y^2 + 5", "x^4 - y*x^3 - 6*x^2 + y*x + 1"),
        ("y^2 + 1", "x^4 - 45 - 9*y"),
        ("y^2 + y + 1", "x^6 - 28*y"),
    ] {
        let (k, solver) = (field(polynomial), Solver::new());
        let l =
            CyclicExtension::with_any_generator(&k.parse_extension(extension).unwrap()).unwrap();
        for factor in [2, 3, 7, 11] {
            let (a, cx) = (
                nonzero(&k, &mut random).div(&k.integer(factor)).unwrap(),
                solver.context(),
            );
            let places = Places::of(&k, &cx.primes);
            let local = super::resolvent::invariants(&places, &l, &a, true)
                .unwrap()
                .unwrap();
            let algebra = CyclicAlgebra::new(&l, a).unwrap();
            assert_eq!(
                Class::sum(local),
                Class::of(&cx, &places, &algebra).unwrap(),
                "{algebra}"
            );
        }
    }
}

/// Several places are wild in each but the last.
#[test]
fn the_routes_agree_over_large_cyclotomic_centres() {
    for (level, f, a) in [
        (56, "x^2 - 1 - y", "1 + y + y^3"),
        (56, "x^4 - y", "(1 + y + y^3)/2"),
        (28, "x^4 - 20*x^2 + 50", "y^2 + y^3 + 1"),
        (72, "x^3 - 21*x - 35", "y + y^2 + 2"),
        (72, "x^6 - 1 - y", "6*y - 6"),
        (64, "x^8 - 3", "1 + y"),
    ] {
        let roots = crate::field::cyclotomic::field(level).unwrap();
        let k = field(&roots.polynomial().unwrap().text("y"));
        let l = CyclicExtension::with_any_generator(&k.parse_extension(f).unwrap()).unwrap();
        let algebra = CyclicAlgebra::new(&l, k.parse_element(a).unwrap()).unwrap();
        assert_class(&algebra, algebra.invariants().unwrap().ramified());
    }
}

/// The polynomial is of Eisenstein's type at 7, so the units that are norms there are the cubes.
#[test]
fn a_local_norm_is_told_without_factoring_the_discriminant() {
    let solver = Solver::new().observer(|event: &crate::Event| match event {
        crate::Event::Factoring(_) => std::ops::ControlFlow::Break(()),
        _ => std::ops::ControlFlow::Continue(()),
    });
    let (q, cx) = (field(""), solver.context());
    let l = q.parse_extension("t^3 + 7*(10^30 + 1)*t + 7").unwrap();
    assert!(l.has_hard_discriminant(&cx.primes).unwrap());
    let places = Places::of(&q, &cx.primes);
    let extension = super::extension::Extension::new(&places, &l);
    let seven = super::places::PlaceId::Finite(7.into(), 0);
    let is_norm = |x: i64| extension.is_local_norm(&seven, &q.integer(x)).unwrap();
    assert_eq!([2, 3, 6, 7].map(is_norm), [false, false, true, true]);
}

#[test]
fn quaternion_algebras_agree_with_the_solver() {
    let mut random = Rng::with_seed(3);
    for polynomial in ["", "y^2 - 17", "y^2 + 5", "y^3 - y^2 - 2*y - 8", "y^4 - 2"] {
        let k = field(polynomial);
        for factor in [1, 2, 3, 4, 6, 27] {
            let (a, b) = (nonzero(&k, &mut random), nonzero(&k, &mut random));
            let h = QuaternionAlgebra::new(a, b.div(&k.integer(factor)).unwrap()).unwrap();
            assert_class(&h, h.invariants().unwrap().ramified());
        }
    }
}

fn rational_places(list: &[(i64, i64, i64)]) -> Planted {
    let q = field("");
    let place = |p| {
        if p == 0 {
            q.real_place(0)
        } else {
            q.finite_place(p, None)
        }
    };
    let entry = |&(p, k, n)| (place(p).unwrap(), Invariant::new(k, n));
    list.iter().map(entry).collect()
}

#[test]
fn bicyclic_and_generalized_algebras_have_the_invariants_of_their_factors() {
    let q = field("");
    let gaussian = CyclicExtension::parse(&q, "i^2 + 1", "-i").unwrap();
    let product = |polynomial, sigma, b| {
        let second = CyclicExtension::parse(&q, polynomial, sigma).unwrap();
        let f = BicyclicExtension::new(&gaussian, &second).unwrap();
        BicyclicAlgebra::new(&f, q.one(), q.integer(-1), q.integer(b)).unwrap()
    };
    // (−1, −1) ramifies at 2 and ∞, and (2, 5) at 2 and 5.
    let planted = rational_places(&[(5, 1, 2), (0, 1, 2)]);
    assert_class(&product("r^2 - 2", "-r", 5), &planted);
    // Here σ is the Frobenius of 2.
    let planted = rational_places(&[(2, 5, 6), (7, 2, 3), (0, 1, 2)]);
    assert_class(&product("r^3 + r^2 - 2*r - 1", "r^2 - 2", 2), &planted);

    let l = gaussian.field();
    let b = QuaternionAlgebra::new(l.integer(2), l.integer(5)).unwrap();
    let conjugation = Map::semilinear(&b, gaussian.sigma(), b.generators()).unwrap();
    let generalized = GeneralizedCyclicAlgebra::new(&conjugation, b.one().neg()).unwrap();
    assert_class(&generalized, &rational_places(&[(5, 1, 2), (0, 1, 2)]));
}

/// A product of two cyclic algebras keeps its class when each zᵢ is multiplied by an element of F.
#[test]
fn a_rescaled_bicyclic_algebra_has_the_invariants_of_its_factors() {
    let (q, mut random) = (field(""), Rng::with_seed(4));
    let (golden, cubic) = (("s^2 - 5", "-s"), ("s^3 + s^2 - 2*s - 1", "s^2 - 2"));
    let quartic = ("r^4 + r^3 + r^2 + r + 1", "r^2");
    for sides in [
        [("r^2 + 3", "-r"), golden],
        [quartic, ("s^2 + 15*7", "-s")],
        [quartic, ("s^2 + 3", "-s")],
        [("r^3 - 3*r + 1", "r^2 - 2"), cubic],
        [("r^3 - r^2 - 4*r - 1", "-r^2 + r + 3"), cubic],
    ] {
        let sides = sides.map(|(f, sigma)| CyclicExtension::parse(&q, f, sigma).unwrap());
        let f = BicyclicExtension::new(&sides[0], &sides[1]).unwrap();
        let b = [-70, -39].map(|b| q.integer(b));
        let product = BicyclicAlgebra::new(&f, q.one(), b[0].clone(), b[1].clone()).unwrap();
        let mut rescaled = |z: &Element| {
            let x = product.sum(&[nonzero(f.field(), &mut random)]).unwrap();
            x.mul(z).unwrap()
        };
        let [z1, z2] = [2, 3].map(|i| rescaled(&product.generators()[i]));
        let u = z2
            .mul(&z1)
            .unwrap()
            .mul(&z1.mul(&z2).unwrap().inverse().unwrap());
        let [u, b1, b2] = [
            u,
            z1.pow(sides[0].degree() as i64),
            z2.pow(sides[1].degree() as i64),
        ]
        .map(|x| product.coefficients(&x.unwrap()).unwrap().remove(0));
        let planted = product.invariants().unwrap();
        assert_class(&product, planted.ramified());
        assert_class(
            &BicyclicAlgebra::new(&f, u, b1, b2).unwrap(),
            planted.ramified(),
        );
    }
}

#[test]
fn signs_of_tiny_elements_of_a_subfield_are_exact() {
    let (k, primes) = (field("y^4 - 6*y^2 + 7"), Primes::default());
    let places = Places::of(&k, &primes);
    // The unit is 1 + √2 at the outer roots and 1 − √2 at the inner ones.
    let tiny = k.parse_element("(y^2 - 2)^1001").unwrap();
    assert_eq!(places.signs(&tiny).unwrap(), [1, -1, -1, 1]);
    assert_eq!(places.signs(&k.generator()).unwrap(), [-1, -1, 1, 1]);
}

#[test]
fn a_name_stands_for_one_place_only() {
    let (k, solver) = (field("y^2 - 2"), Solver::new());
    let cx = solver.context();
    let places = Places::of(&k, &cx.primes);
    let above = places.above(&[2.into(), 7.into()]).unwrap();
    let mut sites: Vec<_> = above.into_iter().map(|(site, _)| site).collect();
    sites.extend([0, 1].map(super::PlaceId::Real));
    let find = |name| places.find(&name, &sites).unwrap();
    let ideal = |p: i64, g| find(Name::Finite(p.into(), k.parse_element(g).unwrap()));
    assert_eq!(ideal(7, "y - 3").unwrap(), ideal(7, "(y - 3)^5").unwrap());
    assert_ne!(ideal(7, "y - 3").unwrap(), ideal(7, "y + 3").unwrap());
    for (p, g) in [
        (7, "7"),
        (7, "y"),
        (7, "(y - 3)/7"),
        (2, "2"),
        (2, "0"),
        (14, "y - 4"),
    ] {
        assert_eq!(ideal(p, g), None, "({p}, {g})");
    }
    let real = |text: &str| find(Name::Real(text.into()));
    assert_eq!(real("-1.41421356"), Some(&super::PlaceId::Real(0)));
    assert_eq!(real("1.4142135624"), Some(&super::PlaceId::Real(1)));
    for text in ["1.41421357", "1.41421355", "1.4", "0", "", "1.-41421356"] {
        assert_eq!(real(text), None, "{text}");
    }
}

#[test]
fn a_false_order_of_an_algebra_gives_no_invariants() {
    let (q, primes) = (field(""), Primes::default());
    let h = QuaternionAlgebra::new(q.integer(-1), q.integer(-1)).unwrap();
    let attempt = |basis: [&str; 4]| {
        let basis = basis.map(|x| h.parse_element(x).unwrap());
        order::invariants(&Places::of(&q, &primes), &basis).map(|local| Class::sum(local).index())
    };
    assert_eq!(attempt(["1", "i", "j", "(1 + i + j + k)/2"]).unwrap(), 2);
    for (basis, fault) in [
        (["1", "i", "j", "k"], "not maximal"),
        (["1", "i", "3*j", "3*(1 + i + j + k)/2"], "not maximal"),
        // Hereditary at 3, where the algebra is split, with the discriminant of a ramified one.
        (["1", "i + j", "3*j", "(1 + i - j + k)/2"], "not a field"),
        (["1", "i", "j", "(1 + k)/2"], "not closed"),
        (["2", "2*i", "2*j", "1 + i + j + k"], "lacks an integer"),
    ] {
        let error = attempt(basis).unwrap_err().to_string();
        assert!(error.contains(fault), "{basis:?}: {error}");
    }
}

#[test]
fn a_false_prime_ideal_or_order_of_a_field_is_noticed() {
    let (k, primes) = (field("y^2 + 3"), Primes::default());
    let ring = || Ring::new(&k, k.integers(&primes).unwrap()).unwrap();
    let attempt = |ring: Ring, p: i64, g| {
        let mut hint = ring.hints(&p.into()).unwrap().remove(0);
        hint.generator = ring.coordinates(&k.parse_element(g).unwrap()).unwrap();
        let prime = Prime::new(&Rc::new(ring), &p.into(), hint);
        prime
            .map(|prime| (prime.e, prime.f))
            .map_err(|e| e.to_string())
    };
    assert_eq!(attempt(ring(), 3, "y"), Ok((2, 1)));
    assert!(attempt(ring(), 7, "7").unwrap_err().contains("not a field"));
    assert!(attempt(ring(), 7, "y").unwrap_err().contains("contains 1"));
    let lattice = Lattice::new(Matrix::rational_identity(2), Matrix::rational_identity(2)).unwrap();
    let error = attempt(Ring { lattice, ..ring() }, 2, "y + 1").unwrap_err();
    assert!(error.contains("not maximal"), "{error}");
}

#[test]
fn a_false_factorization_is_noticed() {
    let holds = |n: i64, primes: &[i64]| {
        let primes: Vec<BigInt> = primes.iter().map(|&p| p.into()).collect();
        factors::confirm_complete(&[n.into()], &primes).is_ok()
    };
    assert!(holds(-12 * 1_000_003, &[2, 3, 1_000_003]));
    assert!(!holds(12 * 1_000_003, &[2, 3]));
    // A strong pseudoprime to the bases 2, 3, 5 and 7.
    assert!(!holds(3_215_031_751, &[3_215_031_751]));
}

#[test]
fn a_missing_automorphism_is_noticed() {
    for (polynomial, count) in [("y^4 - 2", 2), ("y^4 + 1", 4), ("y^6 - 3*y^3 + 3", 3)] {
        assert!(has_no_more_automorphisms(&field(polynomial), count).unwrap());
        assert!(!has_no_more_automorphisms(&field(polynomial), 1).unwrap());
    }
}
