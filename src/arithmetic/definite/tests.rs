//! Class sets against Eichler's formulas, and the two classifiers against each other.

use super::classifier::Classifier;
use super::general::General;
use super::narrow::Narrow;
use crate::arithmetic::tests::{above, maximal, order, quaternions};
use crate::{Place, Solver};

#[test]
fn the_general_classifier_agrees_with_the_one_over_the_rationals() {
    let solver = Solver::new();
    let h = quaternions("", "-1", "-11");
    for order in [order(&h, &["3*i", "(1 + j)/2"]), order(&h, &["2*i", "2*j"])] {
        let (cx, classes) = (solver.context(), solver.classes(&order).unwrap());
        let general = General::new(&order, Narrow::of(&cx, h.centre()).unwrap()).unwrap();
        let found = Vec::from_iter(
            (0..classes.class_number())
                .map(|i| general.classify(&cx, &classes.ideal(i).unwrap()).unwrap()),
        );
        let weights = Vec::from_iter(found.iter().map(|x| x.1));
        assert_eq!(Some(weights), classes.weights());
        let types = Vec::from_iter(found.iter().map(|x| general.type_of(&x.0).unwrap()));
        for (i, j) in (0..found.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            assert!(found[i].0 != found[j].0);
            assert_eq!(
                types[i] == types[j],
                classes.types()[i] == classes.types()[j]
            );
        }
        let place = above(h.centre(), 5);
        let graph = solver
            .neighbours(&classes, &Place::Finite(place.clone()))
            .unwrap();
        let step = general.step(&place).unwrap();
        let neighbour = general.neighbours(&cx, &found[1].0, &step).unwrap();
        let position = |k| {
            let class = neighbour(k).unwrap();
            found.iter().position(|own| *own == class).unwrap()
        };
        let mut row = Vec::from_iter((0..6).map(position));
        row.sort();
        assert_eq!(row, graph[1]);
    }
}

/// The class number is ⌊p/12⌋ + 0, 1, 1 or 2, and twice the type number exceeds it by the number of
/// supersingular j-invariants in F_p.
#[test]
fn prime_discriminants_have_the_numbers_of_deuring() {
    for (a, p, classes, types) in [("-2", 37, 3, 2), ("-1", 71, 7, 7), ("-2", 389, 33, 22)] {
        let order = maximal(&quaternions("", a, &format!("-{p}")));
        let found = Solver::new().classes(&order).unwrap();
        assert_eq!(
            (found.class_number(), found.type_number()),
            (classes, types)
        );
        assert_eq!(
            *found.mass().unwrap(),
            crate::BigRational::new((p - 1).into(), 12.into())
        );
    }
}
