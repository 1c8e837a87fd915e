//! Tables of orders whose short elements have long squares. Nothing long may be factored.

use std::ops::ControlFlow;

use cycalg::*;
use fastrand::Rng;

use crate::support::*;

/// Primes of 521, 127, 107 and 89 bits, each 3 modulo 4.
const PRIMES: [&str; 4] = ["(2^521 - 1)", "(2^127 - 1)", "(2^107 - 1)", "(2^89 - 1)"];

/// A solver that gives up as soon as it would factor a long composite number.
fn never_factoring() -> Solver {
    Solver::new().observer(|event: &Event| match event {
        Event::Factoring(_) => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    })
}

fn recognized(source: &Algebra, target: &Algebra) -> Map {
    let answer = never_factoring().isomorphism(source, target).unwrap();
    let map = answer.yes().unwrap();
    assert_isomorphism(&map, source, target);
    map
}

/// The table of some elements over Q, read over `k`.
fn table(k: &Field, basis: &[Element]) -> Algebra {
    let columns = |all: &[Element]| {
        let coordinates = Vec::from_iter(all.iter().map(Element::coordinates));
        Matrix::from_columns(&q(), basis.len(), &coordinates).unwrap()
    };
    let back = columns(basis).inverse().unwrap();
    let row = |x: &Element| {
        let products = Vec::from_iter(basis.iter().map(|y| x.mul(y).unwrap()));
        let own = back.mul(&columns(&products)).unwrap().columns();
        let over_k = |x: &Vec<_>| x.iter().map(|c| k.embed(c).unwrap()).collect();
        own.iter().map(over_k).collect()
    };
    let products: Vec<Vec<_>> = basis.iter().map(row).collect();
    TableAlgebra::new(k, &products).unwrap().into()
}

/// An element whose coordinates have about 60 bits for each round.
fn long_element(algebra: &Algebra, random: &mut Rng, rounds: usize) -> Element {
    let shift = algebra.centre().integer(1i64 << 60);
    (0..rounds).fold(algebra.zero(), |x, _| {
        let digit = random_element(algebra, random, 1 << 60);
        x.scale(&shift).unwrap().add(&digit).unwrap()
    })
}

/// A basis of the left order of a random ideal y·O + N·O, where N has 60 bits for each round.
fn random_order(algebra: &Algebra, random: &mut Rng, rounds: usize) -> Vec<Element> {
    let [x, y] = [0; 2].map(|_| long_element(algebra, random, 1));
    let f = y.characteristic_polynomial().unwrap();
    let integer = |c: &FieldElement| c.to_rational().unwrap().to_integer();
    let f = Vec::from_iter(f.coefficients().iter().rev().map(integer));
    let value = |c: &BigInt| f.iter().fold(BigInt::ZERO, |sum, a| sum * c + a);
    let (mut root, mut n) = (BigInt::ZERO, BigInt::from(1));
    for p in (11u32..).filter(|p| (2..*p).all(|k| p % k != 0)) {
        let mut lifts = (0..p).map(|t| &root + &n * t);
        if let Some(lift) = lifts.find(|c| value(c) % p == BigInt::ZERO) {
            (root, n) = (lift, n * p);
        }
        if n.bits() > 60 * rounds as u64 {
            break;
        }
    }
    let y = y
        .sub(&algebra.scalar(&q().integer(root.clone())).unwrap())
        .unwrap();
    let moved = y.mul(&x).unwrap().mul(&y.inverse().unwrap()).unwrap();
    let moved = moved.scale(&q().integer(value(&root) / n)).unwrap();
    let order = never_factoring().maximal_order(algebra, &[moved]).unwrap();
    order.basis().to_vec()
}

#[test]
fn maximal_orders_over_q_are_joined_by_their_least_ideal() {
    let mut random = Rng::with_seed(1);
    let h = quaternions(&q(), "-1", &format!("-{}", PRIMES[0]));
    let [a, b] = [0; 2].map(|_| table(&q(), &random_order(&h, &mut random, 5)));
    // That ideal has a norm below the square root of p, which has 79 digits.
    let length = digits(&recognized(&a, &b));
    assert!((70..=81).contains(&length), "{length}");
    recognized(&h, &a);
    recognized(&a, &h);
    let cyclic = never_factoring().cyclic_presentation(&a).unwrap();
    assert!(digits(cyclic.source().as_cyclic().unwrap().a()) < 160);
    let indefinite = quaternions(&q(), "-1", PRIMES[0]);
    assert!(
        !never_factoring()
            .isomorphism(&a, &indefinite)
            .unwrap()
            .is_yes()
    );
    let [a, b] = [0; 2].map(|_| table(&q(), &random_order(&indefinite, &mut random, 5)));
    recognized(&a, &b);
}

#[test]
fn tables_with_many_ramified_primes_are_compared() {
    let mut random = Rng::with_seed(2);
    for b in [
        "-3*7*11*19*23*31*43*47*59*67*71*79",
        "3*7*11*19*23",
        "-1",
        "-3",
    ] {
        let h = quaternions(&q(), "-1", b);
        let [a, b] = [0; 2].map(|_| table(&q(), &random_order(&h, &mut random, 1)));
        recognized(&a, &b);
    }
}

#[test]
fn the_norm_of_an_ideal_is_not_factored() {
    let (mut random, h) = (Rng::with_seed(3), quaternions(&q(), "-1", "-7"));
    let (order, y) = (
        random_order(&h, &mut random, 1),
        long_element(&h, &mut random, 4),
    );
    let ideal = Vec::from_iter(order.iter().map(|x| x.mul(&y).unwrap()));
    recognized(&table(&q(), &ideal), &h);
}

#[test]
fn the_levels_of_two_eichler_orders_split_each_other() {
    let eichler = |level: String| {
        let mut basis = matrices(&q(), 2).basis();
        basis[2] = basis[2].scale(&element(&q(), &level)).unwrap();
        table(&q(), &basis)
    };
    let [a, b] = [2, 3].map(|k| eichler(format!("{}*{}", PRIMES[1], PRIMES[k])));
    recognized(&a, &b);
    assert!(matches!(
        never_factoring().splitting(&a),
        Err(Error::Cancelled)
    ));
}

#[test]
fn short_elements_over_a_number_field_are_chosen_again() {
    let (mut random, k) = (Rng::with_seed(4), number_field("r^2 - 2"));
    let p = format!("-{}", PRIMES[0]);
    let order = random_order(&quaternions(&q(), "-1", &p), &mut random, 5);
    recognized(&table(&k, &order), &quaternions(&k, "-1", &p));
}

#[test]
fn a_table_of_degree_three_needs_no_subfield_of_its_own() {
    // The prime is 5 modulo 7, so it ramifies in the algebra.
    let a = cyclic(&q(), CUBIC_7, "2^127 - 25");
    recognized(
        &table(&q(), &random_order(&a, &mut Rng::with_seed(5), 3)),
        &a,
    );
}
