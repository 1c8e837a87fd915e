//! The solver against the second route, against classical formulas, and on planted answers.

use fastrand::Rng;

use super::completion::Completion;
use super::span::norms;
use super::*;
use crate::arithmetic::indefinite::{self, square_classes};
use crate::arithmetic::order::Order;
use crate::context::{Answer, Context, Witness};
use crate::recheck::Places;
use crate::recheck::genus::{SquareClasses, Ternary};
use crate::{
    Algebra, BigInt, Element, Field, FieldElement, FinitePlace, Matrix, NumberField, Polynomial,
    QuaternionAlgebra, Result, Solver,
};

/// Fields with a prime: odd ones with small and large residue fields, and dyadic ones that are
/// unramified, ramified, or one of several.
const PRIMES: [(&str, u32); 10] = [
    ("", 2),
    ("", 3),
    ("", 5),
    ("", 7),
    ("r^2 + 1", 3),
    ("r^2 - 3", 3),
    ("r^2 - 2", 2),
    ("r^2 - r - 1", 2),
    ("r^2 - r + 2", 2),
    ("r^3 - 2", 2),
];

fn algebra(field: &str, a: &str, b: &str) -> Result<Algebra> {
    let k = match field {
        "" => NumberField::rationals(),
        _ => NumberField::parse(field)?,
    };
    let h = QuaternionAlgebra::new(k.parse_element(a)?, k.parse_element(b)?)?;
    Ok((*h).clone())
}

fn order(algebra: &Algebra, generators: &[&str]) -> Result<Order> {
    let elements: Result<Vec<_>> = generators
        .iter()
        .map(|x| algebra.parse_element(x))
        .collect();
    Order::new(algebra, &elements?)
}

/// X² − t·X + n.
fn quadratic(field: &Field, t: &str, n: &str) -> Result<Polynomial> {
    let (t, n) = (field.parse_element(t)?, field.parse_element(n)?);
    Polynomial::new(field, &[n, t.neg(), field.one()])
}

fn invertible(order: &Order, random: &mut Rng) -> Result<Element> {
    loop {
        let x = order.random(random)?;
        if !x.characteristic_polynomial()?.discriminant()?.is_zero() && !x.reduced_norm()?.is_zero()
        {
            return Ok(x);
        }
    }
}

/// A suborder that is seldom Gorenstein or Eichler at the prime, and is maximal at the others.
fn suborder(maximal: &Order, place: &FinitePlace, depth: i64, random: &mut Rng) -> Result<Order> {
    let prime = crate::FractionalIdeal::of_place(place)?;
    let mut generators = maximal
        .scale(&prime.pow(random.i64(1..=2 * depth))?)?
        .basis();
    for _ in 0..2 {
        let scale = place.uniformizer().pow(random.i64(0..=depth))?;
        generators.push(maximal.random(random)?.scale(&scale)?);
    }
    Order::new(maximal.algebra(), &generators)
}

/// An order at one prime, by both routes.
struct Sample<'a> {
    at: &'a Completion<'a>,
    maximal: &'a Order,
    order: Order,
    lattice: Ternary,
}

/// Runs a test on some random orders at each of the primes, in a split algebra and in another.
fn at_each_prime(count: usize, test: impl Fn(&[Sample], &mut Rng) -> Result<()>) -> Result<()> {
    let (solver, mut random) = (Solver::new(), Rng::with_seed(1));
    for (field, p) in PRIMES {
        for (a, b) in [
            ("1", "1"),
            (if field.is_empty() { "-1" } else { "-r" }, "-21"),
        ] {
            let (cx, algebra) = (solver.context(), algebra(field, a, b)?);
            let (k, maximal) = (algebra.centre(), &Order::maximal(&cx, &algebra)?);
            let (place, places) = (
                k.places_above(&p.into(), &cx.primes)?,
                Places::of(k, &cx.primes),
            );
            let (at, classes) = (
                &Completion::new(&cx, &place[0])?,
                SquareClasses::at(&places, &place[0])?,
            );
            let mut sample = |_| {
                let depth = random.i64(1..=2 + 2 * at.of_two());
                let order = suborder(maximal, at.place, depth, &mut random)?;
                let lattice = Ternary::new(&classes, &order.basis())?;
                Ok(Sample {
                    at,
                    maximal,
                    order,
                    lattice,
                })
            };
            let samples: Vec<_> = (0..count).map(&mut sample).collect::<Result<_>>()?;
            test(&samples, &mut random)?;
        }
    }
    Ok(())
}

#[test]
fn planted_local_conjugates_are_found() -> Result<()> {
    at_each_prime(1, |samples, random| {
        for Sample {
            at,
            maximal,
            order,
            lattice,
        } in samples
        {
            let g = invertible(maximal, random)?.mul(&invertible(maximal, random)?)?;
            let other = order.conjugated_by(&g)?;
            assert!(lattice.is_isometric(&Ternary::new(&lattice.at, &other.basis())?)?);
            let found = at.conjugator(order, &other)?.expect("a conjugator");
            let carried = Ternary::new(&lattice.at, &order.conjugated_by(&found)?.basis())?;
            for x in other.basis() {
                assert!(carried.depth(&x)? >= 0);
            }
        }
        Ok(())
    })
}

#[test]
fn local_conjugacy_agrees_with_the_invariants() -> Result<()> {
    let verdicts = std::cell::RefCell::new([0, 0]);
    at_each_prime(6, |samples, _| {
        let level = |x: &Sample| x.order.reduced_discriminant()?.valuation(x.at.place);
        let levels: Vec<_> = samples.iter().map(level).collect::<Result<_>>()?;
        for (j, y) in samples.iter().enumerate() {
            for i in (0..j).rev().filter(|&i| levels[i] == levels[j]).take(3) {
                let found = y.at.conjugator(&samples[i].order, &y.order)?.is_some();
                assert_eq!(found, samples[i].lattice.is_isometric(&y.lattice)?);
                verdicts.borrow_mut()[usize::from(found)] += 1;
            }
        }
        Ok(())
    })?;
    assert!(verdicts.borrow().iter().all(|&count| count > 3));
    Ok(())
}

/// The dimension over F₂ of the group of square classes that some elements generate.
fn rank(at: &Completion, elements: &[FieldElement]) -> Result<usize> {
    let (two, all) = (
        Field::prime(2.into()),
        [elements, &[at.field.one()]].concat(),
    );
    let row = |class: &Vec<bool>| Vec::from_iter(class.iter().map(|&x| two.integer(u8::from(x))));
    let classes = square_classes(at.cx, at.place, &all)?;
    Matrix::from_rows(&two, &Vec::from_iter(classes.iter().map(row)))?.rank()
}

#[test]
fn the_norms_of_the_normalizer_are_the_spinor_norms() -> Result<()> {
    at_each_prime(2, |samples, _| {
        for Sample {
            at, order, lattice, ..
        } in samples
        {
            let (own, other) = (norms(&at.normalizer(order)?)?, lattice.spinor_norms()?);
            let both = rank(at, &[&own[..], &other].concat())?;
            assert_eq!(
                (rank(at, &own)?, rank(at, &other)?),
                (both, both),
                "{order:?}"
            );
        }
        Ok(())
    })
}

#[test]
fn local_roots_and_their_classes_agree_with_the_second_route() -> Result<()> {
    let counts = std::cell::RefCell::new([0; 4]);
    at_each_prime(2, |samples, random| {
        for Sample {
            at,
            maximal,
            order,
            lattice,
        } in samples
        {
            let spinor_norms = lattice.spinor_norms()?;
            for round in 0..4 {
                let x = invertible(if round < 1 { maximal } else { order }, random)?;
                let x = x.scale(&at.power(random.i64(0..3) * random.i64(0..2))?)?;
                let (d, optimal) = (
                    x.characteristic_polynomial()?.discriminant()?,
                    random.bool(),
                );
                let found = at.root(order, &x, optimal, None)?;
                assert_eq!(
                    found.is_some(),
                    lattice.represents(at.cx, &d.neg(), optimal)?
                );
                let Some(a) = found else {
                    counts.borrow_mut()[0] += 1;
                    continue;
                };
                let y = a.inverse()?.mul(&x)?.mul(&a)?;
                let depth = lattice.depth(&y)?;
                assert!(depth == 0 || depth > 0 && !optimal);
                counts.borrow_mut()[1] += 1;
                if !at.are_not_norms(&d, &spinor_norms)?.contains(&true) {
                    let other = at.root(order, &x, optimal, Some(&a))?.is_some();
                    assert_eq!(other, lattice.has_other_class(at.cx, &y, optimal)?);
                    counts.borrow_mut()[2 + usize::from(other)] += 1;
                }
            }
        }
        Ok(())
    })?;
    assert!(counts.borrow().iter().all(|&count| count > 0));
    Ok(())
}

/// Checks the answer for one polynomial by the second route, and returns the reason for a no.
fn ask_root(cx: &Context, order: &Order, f: &Polynomial, optimal: bool) -> Result<Option<Witness>> {
    match root(cx, order, f, optimal)? {
        Answer::Yes(x) => {
            assert!(order.contains(&x)? && x.substitute_in(f)?.is_zero());
            Ok(None)
        }
        Answer::No(why) => {
            assert!(
                confirms_no_root(cx, order, f, optimal, &why.witness)?,
                "{why}"
            );
            Ok(Some(why.witness))
        }
    }
}

/// By Eichler's formula, the ring of discriminant d embeds optimally in a hereditary order unless its
/// symbol is 1 at a ramified prime or −1 at a prime of the level. At the conductor the symbol is 1.
#[test]
fn hereditary_orders_follow_eichlers_formula() -> Result<()> {
    let (solver, h) = (Solver::new(), algebra("", "-1", "3")?);
    let (cx, order) = (
        solver.context(),
        order(&h, &["35*i", "22*i + j", "(1 + 19*i + j + i*j)/2"])?,
    );
    let symbol = |d: i64, p: i64| match (0..2 * p).filter(|x| (x * x - d) % (4 * p) == 0).count() {
        _ if d % (p * p) == 0 && (d / (p * p)).rem_euclid(4) < 2 => 1,
        roots => roots as i64 - 1,
    };
    let mut found = 0;
    for d in (-100..0i64).filter(|d| d.rem_euclid(4) < 2) {
        let t = d.rem_euclid(2);
        let f = quadratic(h.centre(), &t.to_string(), &((t - d) / 4).to_string())?;
        let expected = [(2, 1), (3, 1), (5, -1), (7, -1)]
            .iter()
            .all(|&(p, s)| symbol(d, p) != s);
        assert_eq!(ask_root(&cx, &order, &f, true)?.is_none(), expected, "{d}");
        found += usize::from(expected);
    }
    assert!(found > 2);
    Ok(())
}

/// The left orders of the classes of an order, with their types.
fn genus_of(cx: &Context, order: &Order) -> Result<Vec<(Order, usize)>> {
    let ideals = indefinite::classes(cx, order, 100)?.ideals;
    let types = Types::of(cx, order)?.of_ideals(cx, &ideals)?;
    assert_eq!(types, types_by_characters(cx, order, &ideals)?);
    let orders: Result<Vec<_>> = ideals.iter().map(|ideal| ideal.left_order()).collect();
    Ok(orders?.into_iter().zip(types).collect())
}

/// Checks the type number and the conjugacy of the left orders by both routes.
fn check_types(cx: &Context, order: &Order, expected: Option<usize>) -> Result<()> {
    let (count, genus) = (
        super::Types::of(cx, order)?.index(&[])?,
        genus_of(cx, order)?,
    );
    assert_eq!(count, type_number_by_characters(cx, order)?);
    assert_eq!(count, expected.map_or(count.clone(), BigInt::from));
    assert_eq!(count, (genus.iter().map(|x| x.1).max().unwrap() + 1).into());
    let g = invertible(order, &mut Rng::with_seed(2))?;
    for (other, kind) in genus.iter().take(4) {
        let other = other.conjugated_by(&g)?;
        match conjugator(cx, order, &other)? {
            Answer::Yes(g) => assert!(*kind == 0 && order.conjugated_by(&g)? == other),
            Answer::No(why) => {
                assert!(*kind != 0 && matches!(why.witness, Witness::RayClass { .. }));
                assert!(confirms_no_conjugator(cx, order, &other, &why.witness)?);
                let same = order.conjugated_by(&g)?;
                assert!(!confirms_no_conjugator(cx, order, &same, &why.witness)?);
            }
        }
    }
    Ok(())
}

/// The types of maximal orders in M₂(K) are the ideal classes modulo squares.
#[test]
fn matrix_rings_have_a_type_for_each_genus_of_the_centre() -> Result<()> {
    let solver = Solver::new();
    for (field, types) in [
        ("r^2 + 5", 2),
        ("r^2 + 14", 2),
        ("r^2 + 21", 4),
        ("r^2 + r + 6", 1),
    ] {
        let cx = solver.context();
        check_types(
            &cx,
            &Order::maximal(&cx, &algebra(field, "1", "1")?)?,
            Some(types),
        )?;
    }
    Ok(())
}

/// Q(√−5, i) is the Hilbert class field, and (1 + √5)/2 generates its integers, which lie in the maximal
/// orders of one type alone. The conductor of O_K[i] has the prime above 2, which is inert.
#[test]
fn the_hilbert_class_field_selects() -> Result<()> {
    let (solver, h) = (Solver::new(), algebra("r^2 + 5", "1", "1")?);
    let cx = solver.context();
    let genus = genus_of(&cx, &Order::maximal(&cx, &h)?)?;
    let count = |t, n, optimal| {
        let f = quadratic(h.centre(), t, n)?;
        let answers: Result<Vec<_>> = genus
            .iter()
            .map(|x| ask_root(&cx, &x.0, &f, optimal))
            .collect();
        Ok::<_, crate::Error>(answers?.iter().filter(|why| why.is_none()).count())
    };
    assert_eq!([count("1", "-1", false)?, count("1", "-1", true)?], [1, 1]);
    assert_eq!([count("0", "1", false)?, count("0", "1", true)?], [2, 1]);
    assert_eq!([count("0", "2", false)?, count("1", "1", true)?], [2, 2]);
    Ok(())
}

/// Chinburg and Friedman's condition holds over the cubic field of discriminant 229. The algebra and
/// the extension K(√r) ramify at the same two real places, and at no prime.
#[test]
fn a_division_algebra_has_selective_orders() -> Result<()> {
    let (solver, h) = (Solver::new(), algebra("r^3 - 4*r - 1", "r", "r")?);
    let cx = solver.context();
    let maximal = Order::maximal(&cx, &h)?;
    check_types(&cx, &maximal, Some(2))?;
    let f = quadratic(h.centre(), "0", "-r")?;
    let answers: Result<Vec<_>> = (genus_of(&cx, &maximal)?.iter())
        .map(|x| ask_root(&cx, &x.0, &f, true))
        .collect();
    assert_eq!(answers?.iter().filter(|why| why.is_none()).count(), 1);
    Ok(())
}

#[test]
fn random_suborders_have_their_types_and_roots() -> Result<()> {
    let (solver, mut random) = (Solver::new(), Rng::with_seed(3));
    let algebras = [
        ("", "1", "1", 2),
        ("", "-1", "3", 2),
        ("", "-1", "3", 3),
        ("", "1", "1", 5),
        ("r^2 - 2", "r", "-1", 2),
        ("r^2 + 5", "-1", "3", 3),
    ];
    for (field, a, b, p) in algebras {
        let (cx, h) = (solver.context(), algebra(field, a, b)?);
        let (maximal, place) = (
            Order::maximal(&cx, &h)?,
            h.centre().places_above(&p.into(), &cx.primes)?,
        );
        for _ in 0..2 {
            let order = suborder(&maximal, &place[0], if p == 2 { 5 } else { 3 }, &mut random)?;
            check_types(&cx, &order, None)?;
            let f = invertible(&order, &mut random)?.characteristic_polynomial()?;
            if f.factors()?.len() == 1 {
                assert_eq!(ask_root(&cx, &order, &f, false)?, None);
                for (other, _) in genus_of(&cx, &order)?.iter().take(3) {
                    ask_root(&cx, other, &f, random.bool())?;
                }
            }
        }
    }
    Ok(())
}

/// Siegel's form x² − 2y² + 64z² lies in a genus of two classes. This is its even Clifford order.
#[test]
fn siegels_genus_has_two_types() -> Result<()> {
    let (solver, h) = (Solver::new(), algebra("", "2", "-64")?);
    check_types(&solver.context(), &order(&h, &["i", "j"])?, Some(2))
}

#[test]
fn orders_of_one_discriminant_can_differ_at_a_prime() -> Result<()> {
    let (solver, h) = (Solver::new(), algebra("", "1", "1")?);
    let cx = solver.context();
    let (one, other) = (order(&h, &["i", "3*j"])?, order(&h, &["i*j", "3*j"])?);
    let why = conjugator(&cx, &one, &other)?.no().expect("a no").witness;
    assert!(matches!(why, Witness::LocalOrders { .. }));
    assert!(confirms_no_conjugator(&cx, &one, &other, &why)?);
    assert!(!confirms_no_conjugator(&cx, &one, &one, &why)?);
    Ok(())
}

#[test]
fn roots_are_short() -> Result<()> {
    let (solver, h) = (Solver::new(), algebra("", "-1", "7")?);
    let (cx, order) = (solver.context(), order(&h, &["5*i", "j"])?);
    let mut random = Rng::with_seed(5);
    for _ in 0..4 {
        let planted = invertible(&order, &mut random)?;
        let found = root(&cx, &order, &planted.characteristic_polynomial()?, false)?;
        assert!(found.yes().expect("a root").height() <= planted.height() + 6);
    }
    Ok(())
}

#[test]
fn a_deep_order_above_two_is_refused() -> Result<()> {
    let (solver, h) = (Solver::new(), algebra("", "1", "1")?);
    let (cx, order) = (solver.context(), order(&h, &["i", "2^200*j"])?);
    let other = order.conjugated_by(&h.parse_element("2 + j")?)?;
    let refusal = conjugator(&cx, &order, &other);
    assert!(matches!(refusal, Err(crate::Error::Unsupported(_))));
    Ok(())
}

#[test]
fn large_primes_are_no_obstacle() -> Result<()> {
    let p = crate::field::next_prime(&(BigInt::from(1) << 500))?;
    let (solver, h) = (Solver::new(), algebra("", "1", "1")?);
    let (cx, mut random) = (solver.context(), Rng::with_seed(4));
    let (maximal, place) = (
        Order::maximal(&cx, &h)?,
        h.centre().places_above(&p, &cx.primes)?,
    );
    let order = suborder(&maximal, &place[0], 2, &mut random)?;
    let g = h.parse_element("10^100 + 3^200*i + 7^110*j + i*j")?;
    assert!(conjugator(&cx, &order, &order.conjugated_by(&g)?)?.is_yes());
    Ok(())
}
