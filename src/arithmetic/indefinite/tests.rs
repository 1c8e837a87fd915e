use fastrand::Rng;

use super::*;
use crate::arithmetic::neighbours::Neighbours;
use crate::arithmetic::{Ideal, Order};
use crate::context::Context;
use crate::field::next_prime;
use crate::order::tests::{field, scrambled};
use crate::recheck::RayClasses;
use crate::{
    Algebra, Answer, BigInt, Element, Error, FinitePlace, MatrixAlgebra, QuaternionAlgebra, Result,
    Solver, Witness,
};

fn algebra(centre: &str, a: &str, b: &str) -> Result<Algebra> {
    let k = field(centre);
    let h = QuaternionAlgebra::new(k.parse_element(a)?, k.parse_element(b)?)?;
    Ok((*h).clone())
}

/// O_K + f·O.
fn with_conductor(order: &Order, f: impl Into<BigInt>) -> Result<Order> {
    let f = order.field().integer(f.into());
    let multiples: Result<Vec<_>> = order.basis().iter().map(|x| x.scale(&f)).collect();
    Order::new(order.algebra(), &multiples?)
}

fn place(cx: &Context, order: &Order, p: impl Into<BigInt>) -> Result<FinitePlace> {
    Ok(order.field().places_above(&p.into(), &cx.primes)?.remove(0))
}

/// A neighbour of an ideal, at a prime outside the discriminant.
fn neighbour(order: &Order, ideal: &Ideal, place: &FinitePlace, number: usize) -> Result<Ideal> {
    Neighbours::new(order, place)?.of(ideal, &ideal.reduced_norm()?)?(number)
}

/// A suborder whose level has one more prime.
fn with_level(cx: &Context, order: &Order, p: impl Into<BigInt>) -> Result<Order> {
    order.meet(&neighbour(order, order, &place(cx, order, p)?, 5)?.left_order()?)
}

/// An ideal whose norm is a prime above a random one of so many bits.
fn random_ideal(cx: &Context, order: &Order, bits: u32, random: &mut Rng) -> Result<Ideal> {
    let p = next_prime(&((BigInt::from(1) << bits) + random.u16(..)))?;
    neighbour(order, order, &place(cx, order, p)?, random.usize(..1 << 12))
}

/// Holds the answer against the second route, and returns the generator if there is one.
fn solved(cx: &Context, order: &Order, ideal: &Ideal) -> Result<Option<Element>> {
    let second = RayClasses::of(cx, &order.basis())?.unwrap();
    let answer = generator(cx, order, ideal)?;
    assert_eq!(decide(cx, order, ideal)?.is_yes(), answer.is_yes());
    match answer {
        Answer::Yes(g) => {
            assert_eq!(order.right_ideal(std::slice::from_ref(&g))?, *ideal);
            assert!(second.class_of(&ideal.basis())?.unwrap().is_zero());
            Ok(Some(g))
        }
        Answer::No(why) => {
            let Witness::RayClass { ideal: a, modulus } = why.witness else {
                panic!("{why}");
            };
            assert!(second.confirms_witness(&ideal.basis(), &a, &modulus)?);
            assert!(!second.confirms_witness(&order.basis(), &a, &modulus)?);
            Ok(None)
        }
    }
}

/// The class number is that of the ray class group modulo the ramified real places, times the index
/// of the signs and square classes that units and local norms reach.
#[test]
fn class_numbers_are_right_on_both_routes() -> Result<()> {
    let cases = [
        ("", "-1", "3", 1, 1),
        // The norms of Z + f·O are the squares modulo f, and −1 is a global unit.
        ("", "-1", "3", 5, 2),
        ("", "-1", "3", 7, 1),
        ("", "-1", "21", 4, 1),
        ("", "-1", "21", 8, 2),
        ("", "1", "1", 8 * 5 * 13, 8),
        ("r^2 + 5", "-1", "7", 1, 2),
        ("r^2 + 23", "1", "1", 1, 3),
        ("r^2 - 10", "-1", "r", 1, 2),
        // The fundamental unit of Q(√3) is totally positive, but −1 has the wrong sign at one place.
        ("r^2 - 3", "-1", "r", 1, 1),
        ("r^2 - 2", "-1", "r", 3, 1),
        ("r^2 + 1", "3", "r + 4", 3, 2),
        ("r^2 + 1", "3", "r + 4", 8, 4),
    ];
    for (centre, a, b, f, count) in cases {
        let solver = Solver::new();
        let cx = &solver.context();
        let order = with_conductor(&Order::maximal(cx, &algebra(centre, a, b)?)?, f)?;
        let found = classes(cx, &order, 100)?;
        assert_eq!(found.ideals.len(), count, "{centre} {a} {b} {f}");
        assert!(!found.assumptions.grh);
        let second = RayClasses::of(cx, &order.basis())?.unwrap();
        let bases = Vec::from_iter(found.ideals.iter().map(Ideal::basis));
        let all = second.complete_set(&bases)?.unwrap();
        let place = place(cx, &order, 29)?;
        let graph = found.neighbours(cx, &place)?;
        assert_eq!(graph, second.neighbours(&all, &place)?);
        let last = neighbour(&order, &found.ideals[count - 1], &place, 3)?;
        assert_eq!(found.position(cx, &last)?, graph[count - 1]);
    }
    Ok(())
}

/// The norms of the units of Z + 5·M are the squares modulo 5.
#[test]
fn a_conductor_separates_residues_from_nonresidues() -> Result<()> {
    let solver = Solver::new();
    let cx = &solver.context();
    let maximal = Order::maximal(cx, &algebra("", "-1", "3")?)?;
    let order = with_conductor(&maximal, 5)?;
    let of_norm = |p| neighbour(&order, &order, &place(cx, &order, p)?, 2);
    for (p, is_principal) in [(7, false), (11, true), (13, false), (19, true)] {
        assert_eq!(solved(cx, &order, &of_norm(p)?)?.is_some(), is_principal);
    }
    let second = RayClasses::of(cx, &order.basis())?.unwrap();
    let [seven, eleven, thirteen] = [of_norm(7)?, of_norm(11)?, of_norm(13)?].map(|x| x.basis());
    assert!(second.complete_set(&[seven.clone(), eleven])?.is_some());
    assert!(second.complete_set(std::slice::from_ref(&seven))?.is_none());
    assert!(second.complete_set(&[seven, thirteen])?.is_none());
    assert_eq!(second.class_of(&maximal.basis())?, None);
    let definite = Order::maximal(cx, &algebra("", "-1", "-1")?)?;
    assert!(RayClasses::of(cx, &definite.basis())?.is_none());
    Ok(())
}

/// Here 2 has eight primes, and one element in 256 generates the ideal at all of them.
#[test]
fn many_small_bad_primes_leave_a_principal_ideal_trivial() -> Result<()> {
    let centre = "r^8 - 2*r^7 - 16*r^6 + 66*r^5 + 443*r^4 - 1440*r^3 - 6892*r^2 + 5152*r + 47104";
    let (solver, h) = (Solver::new(), algebra(centre, "1", "1")?);
    let cx = &solver.context();
    let order = with_conductor(&Order::maximal(cx, &h)?, 8)?;
    let ideal = order.right_ideal(&[h.parse_element("3 + r*i + j")?])?;
    assert!(decide(cx, &order, &ideal)?.is_yes());
    Ok(())
}

#[test]
fn orders_of_random_elements_have_one_class_number_on_both_routes() -> Result<()> {
    let (mut random, mut counts) = (Rng::with_seed(1), Vec::new());
    for centre in [
        "",
        "r^2 + 1",
        "r^2 - 5",
        "r^2 - 6",
        "r^2 + 14",
        "r^3 - 4*r - 1",
    ] {
        let solver = Solver::new();
        let cx = &solver.context();
        let b = if centre.is_empty() { "3" } else { "r" };
        let maximal = Order::maximal(cx, &algebra(centre, "-1", b)?)?;
        for f in [2, 4, 12] {
            let mut generators = with_conductor(&maximal, 4 * f)?.basis();
            generators.push(
                maximal
                    .random(&mut random)?
                    .scale(&maximal.field().integer(f))?,
            );
            let order = Order::new(maximal.algebra(), &generators)?;
            let count = ClassGroup::of(cx, &order)?.order();
            assert_eq!(RayClasses::of(cx, &order.basis())?.unwrap().count(), count);
            counts.push(count);
        }
    }
    assert!(counts.iter().any(|count| *count > 8.into()), "{counts:?}");
    Ok(())
}

#[test]
fn ideles_of_one_element_multiply_to_the_trivial_class() -> Result<()> {
    let solver = Solver::new();
    let cx = &solver.context();
    let order = with_conductor(&Order::maximal(cx, &algebra("r^2 + 14", "1", "1")?)?, 24)?;
    let (group, k) = (ClassGroup::of(cx, &order)?, order.field());
    for text in ["r", "r + 1", "(3*r - 5)/4", "11"] {
        let x = k.parse_element(text)?;
        let places = k.support(&[x.clone(), k.integer(6)], &cx.primes)?;
        let classes = places.iter().map(|p| group.class_of_idele(cx, p, &x));
        let classes: Vec<Class> = classes.collect::<Result<_>>()?;
        assert!(classes.iter().any(|class| !class.is_trivial()));
        let product = (classes.iter()).fold(group.trivial(), |x, y| group.mul(&x, y));
        assert!(product.is_trivial(), "{text}");
    }
    let generators = group.generators(cx, &[place(cx, &order, 5)?])?;
    let mut classes = Vec::from_iter(generators.into_iter().map(|(_, class)| class));
    let target = group.class_of_prime(cx, &place(cx, &order, 5)?)?;
    let exponents = group.express(&classes, &target)?.unwrap();
    let powers = classes.iter().zip(exponents).map(|(x, k)| group.pow(x, k));
    assert_eq!(
        powers.fold(group.trivial(), |x, y| group.mul(&x, &y)),
        target
    );
    let last = classes.pop().unwrap();
    assert!(group.index(&classes)? > 1.into());
    assert_eq!(group.express(&classes, &last)?, None);
    assert!(matches!(
        super::classes(cx, &order, 3),
        Err(Error::TooLarge(_))
    ));
    Ok(())
}

#[test]
fn random_ideals_get_a_generator_or_a_ray_class() -> Result<()> {
    let cases = [
        ("", "-1", "3000009", 1, 1),
        ("", "-1", "3", 1009, 5),
        ("", "1", "7", 10007, 40),
        ("r^2 + 5", "-1", "7", 1, 1),
        ("r^2 + 5", "1", "r", 1009, 12),
        ("r^2 - 94", "-1", "r", 1, 1),
        ("r^2 - 5", "2", "r + 6", 1, 4),
        ("r^3 - r + 1", "-1", "-5", 59, 1),
        ("r^3 + r^2 - 2*r - 1", "-1", "r", 1009, 2),
    ];
    let (mut random, mut refused) = (Rng::with_seed(2), 0);
    for (centre, a, b, level, f) in cases {
        let solver = Solver::new();
        let cx = &solver.context();
        let mut order = with_conductor(&Order::maximal(cx, &algebra(centre, a, b)?)?, f)?;
        if level > 1 {
            order = with_level(cx, &order, level)?;
        }
        while solved(cx, &order, &random_ideal(cx, &order, 40, &mut random)?)?.is_none() {
            refused += 1;
        }
    }
    assert!(refused > 0);
    Ok(())
}

/// Both the integers of K and its units are far from balanced here.
#[test]
fn centres_of_large_discriminant_and_high_degree_get_generators() -> Result<()> {
    let cases = [
        ("r^2 - 1000033", "-1", "r", 1),
        ("r^2 + 1003", "-1", "r", 1),
        ("r^2 - 100000007", "1", "r", 1),
        ("r^5 + r^4 - 4*r^3 - 3*r^2 + 3*r + 1", "-1", "r - 1", 1013),
    ];
    let mut random = Rng::with_seed(5);
    for (centre, a, b, level) in cases {
        let solver = Solver::new();
        let cx = &solver.context();
        let mut order = Order::maximal(cx, &algebra(centre, a, b)?)?;
        if level > 1 {
            order = with_level(cx, &order, level)?;
        }
        while solved(cx, &order, &random_ideal(cx, &order, 60, &mut random)?)?.is_none() {}
    }
    Ok(())
}

#[test]
fn a_large_class_group_rests_on_grh_and_a_hopeless_search_is_no_refusal() -> Result<()> {
    let (solver, mut random) = (Solver::new(), Rng::with_seed(6));
    let cx = &solver.context();
    let order = Order::maximal(cx, &algebra("r^2 + 1000000007", "1", "1")?)?;
    let ideal = neighbour(&order, &order, &place(cx, &order, 2)?, 0)?;
    assert!(generator(cx, &order, &ideal)?.no().unwrap().assumptions.grh);
    assert!(solved(cx, &order, &ideal)?.is_none());
    assert_eq!(ClassGroup::of(cx, &order)?.order(), 26629.into());

    let order = Order::maximal(cx, &algebra("r^2 - 5", "-1", "r")?)?;
    let order = with_level(cx, &order, (BigInt::from(1) << 127) - 1)?;
    let ideal = random_ideal(cx, &order, 400, &mut random)?;
    assert!(decide(cx, &order, &ideal)?.is_yes());
    let failure = generator(cx, &order, &ideal);
    assert!(matches!(failure, Err(Error::Inconclusive(_))));
    Ok(())
}

#[test]
fn planted_generators_of_long_norms_are_matched_in_any_form() -> Result<()> {
    let mut random = Rng::with_seed(3);
    let matrices = (*MatrixAlgebra::new(&field("r^2 + 23"), 2)?).clone();
    let table = (*scrambled(&algebra("r^2 - 2", "-1", "r + 1")?, 3)).clone();
    for algebra in [matrices, table, algebra("", "-3", "10")?] {
        let solver = Solver::new();
        let cx = &solver.context();
        let order = with_conductor(&Order::maximal(cx, &algebra)?, 3)?;
        let planted = algebra.random(&mut random, 9).pow(40)?;
        let planted = planted.mul(&algebra.random(&mut random, 9).pow(-7)?)?;
        assert!(solved(cx, &order, &order.left_multiple(&planted)?)?.is_some());
    }
    Ok(())
}

#[test]
fn large_discriminants_over_the_rationals_take_polynomial_time() -> Result<()> {
    let mut random = Rng::with_seed(4);
    let large = next_prime(&(BigInt::from(1) << 70))?;
    let cases = [
        ("-1", "3*(2^127 - 1)", None, 1),
        ("-2", "5", Some(&large), 1),
        ("-1", "(2^61 - 1)*(2^31 - 1)", Some(&large), 24),
        ("-1", "3*7*11*19*23*31*43*47", None, 5 * 13 * 1009),
        ("2", "7", Some(&large), 1 << 20),
    ];
    for (a, b, level, f) in cases {
        let solver = Solver::new();
        let cx = &solver.context();
        let mut order = with_conductor(&Order::maximal(cx, &algebra("", a, b)?)?, f)?;
        if let Some(level) = level {
            order = with_level(cx, &order, level.clone())?;
        }
        while solved(cx, &order, &random_ideal(cx, &order, 300, &mut random)?)?.is_none() {}
    }
    Ok(())
}
