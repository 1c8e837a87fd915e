//! The arithmetic of quaternion lattices, against values from the theory.

use super::kind::Residue;
use super::neighbours::Neighbours;
use super::{Ideal, Order};
use crate::{Algebra, Field, FinitePlace, FractionalIdeal, NumberField, QuaternionAlgebra, Solver};

pub(super) fn quaternions(field: &str, a: &str, b: &str) -> Algebra {
    let k = match field {
        "" => NumberField::rationals(),
        _ => NumberField::parse(field).unwrap(),
    };
    let [a, b] = [a, b].map(|x| k.parse_element(x).unwrap());
    QuaternionAlgebra::new(a, b).unwrap().into()
}

pub(super) fn order(algebra: &Algebra, generators: &[&str]) -> Order {
    let elements = Vec::from_iter(generators.iter().map(|x| algebra.parse_element(x).unwrap()));
    Order::new(algebra, &elements).unwrap()
}

pub(super) fn maximal(algebra: &Algebra) -> Order {
    Order::maximal(&Solver::new().context(), algebra).unwrap()
}

pub(super) fn above(field: &Field, p: i64) -> FinitePlace {
    let places = field.places_above(&p.into(), &Solver::new().context().primes);
    places.unwrap().remove(0)
}

#[test]
fn residue_rings_tell_the_kinds_apart() {
    let h = quaternions("", "-1", "-11");
    let residue = |order: &Order, p| order.residue(&above(h.centre(), p)).unwrap();
    let (large, small) = (maximal(&h), order(&h, &["3*i", "3*j"]));
    assert_eq!(residue(&large, 2), Residue::Matrices);
    assert_eq!(residue(&large, 11), Residue::Inert);
    assert_eq!(residue(&small, 3), Residue::Ramified);
    assert_eq!(residue(&order(&h, &["i", "5*j"]), 5), Residue::Split);
    assert_eq!(residue(&order(&h, &["i", "3*j"]), 3), Residue::Inert);
    assert_eq!(residue(&order(&h, &["i", "j"]), 2), Residue::Ramified);
    assert_eq!(large.reduced_discriminant().unwrap().to_string(), "(11)");
    assert_eq!(small.reduced_discriminant().unwrap().to_string(), "(3564)");
}

#[test]
fn neighbours_are_distinct_invertible_and_of_the_right_norm() {
    for (field, p, count) in [("", 3, 4), ("w^2 - 10", 3, 4), ("w^2 - w - 1", 2, 5)] {
        let h = quaternions(field, "-1", "-1");
        let (order, place) = (maximal(&h), above(h.centre(), p));
        let neighbours = Neighbours::new(&order, &place).unwrap();
        let (prime, mut ideal) = (
            FractionalIdeal::of_place(&place).unwrap(),
            Ideal::clone(&order),
        );
        for k in 0..2 {
            let next = neighbours.of(&ideal, &prime.pow(k).unwrap()).unwrap();
            let all = Vec::from_iter((0..count).map(|number| next(number).unwrap()));
            drop(next);
            assert_eq!(
                std::collections::HashSet::<&Ideal>::from_iter(&all).len(),
                count
            );
            ideal = all[count - 1].clone();
            let norm = prime.pow(k + 1).unwrap();
            assert_eq!(ideal.reduced_norm().unwrap(), norm);
            assert_eq!(ideal.norm().unwrap(), norm.pow(2).unwrap());
            assert_eq!(ideal.right_order().unwrap(), order);
            let inverse = ideal.conjugate().unwrap().scale(&norm.pow(-1).unwrap());
            assert_eq!(ideal.inverse().unwrap(), inverse.unwrap());
            let meet = all[0].intersection(&all[1]).unwrap();
            assert_eq!(all[0].index(&meet).unwrap(), prime.pow(2).unwrap());
        }
    }
}
