use cycalg::*;

use crate::support::*;

const GAUSSIAN: (&str, &str) = ("r^2 + 1", "-r");
const ROOT_2: (&str, &str) = ("s^2 - 2", "-s");

/// (Mₙ(Q(i)), conjugation, a), of degree 2n and in the class of (−1, a).
fn generalized(n: usize, a: i64) -> Algebra {
    let l = number_field("r^2 + 1");
    let inner = matrices(&l, n);
    let sigma = Map::semilinear(&inner, &l.automorphism("-r").unwrap(), inner.basis()).unwrap();
    GeneralizedCyclicAlgebra::new(&sigma, inner.scalar(&l.integer(a)).unwrap())
        .unwrap()
        .into()
}

fn assert_all_isomorphic(method: Method, forms: &[Algebra]) {
    for source in forms {
        for target in forms {
            isomorphism_by(method, source, target);
        }
    }
}

#[test]
fn every_form_of_degree_two_meets_every_other() {
    for method in [Method::Auto, Method::Paper] {
        for a in [3, 5] {
            let known = cyclic(&q(), GAUSSIAN, &a.to_string());
            let mut forms = vec![
                quaternions(&q(), &format!("{a}/4"), &a.to_string()),
                scrambled(&known, 1),
                scrambled_with_subfield(&known, 2),
                bicyclic(("s - 1", "s"), GAUSSIAN, ["1", "1", &a.to_string()]),
                generalized(1, a),
                known,
            ];
            forms.extend((a == 5).then(|| matrices(&q(), 2)));
            assert_all_isomorphic(method, &forms);
            let other = quaternions(&q(), "-1", "-1");
            for form in &forms {
                assert!(
                    !Solver::new()
                        .method(method)
                        .isomorphism(form, &other)
                        .unwrap()
                        .is_yes()
                );
            }
        }
    }
}

#[test]
fn degree_one_is_the_centre() {
    let forms = [
        matrices(&q(), 1),
        scrambled(&matrices(&q(), 1), 0),
        cyclic(&q(), ("t - 3", "t"), "5"),
    ];
    assert_all_isomorphic(Method::Auto, &forms);
    for form in &forms {
        let map = Solver::new().cyclic_presentation(form).unwrap();
        assert_isomorphism(&map, &map.source().as_cyclic().unwrap(), form);
    }
}

#[test]
fn split_algebras_of_degree_four_meet_through_matrices() {
    let forms = [
        bicyclic(GAUSSIAN, ROOT_2, ["1", "5", "7"]),
        generalized(2, 5),
        cyclic(&q(), QUARTIC_5, "11"),
    ];
    assert_all_isomorphic(Method::Auto, &forms);
    let map = Solver::new().cyclic_presentation(&forms[1]).unwrap();
    assert_isomorphism(&map, &map.source().as_cyclic().unwrap(), &forms[1]);
}

#[test]
fn a_bicyclic_algebra_of_coprime_degrees_is_cyclic() {
    // Replacing z₁ by (r + t)·z₁ in (−1, 3) ⊗ (Q(t), σ, 2) gives these constants.
    let twisted = bicyclic(
        GAUSSIAN,
        CUBIC_7,
        ["(r + t^2 - 2)/(r + t)", "3*(t^2 + 1)", "2"],
    );
    let map = Solver::new().cyclic_presentation(&twisted).unwrap();
    assert_isomorphism(&map, &map.source().as_cyclic().unwrap(), &twisted);
    assert_eq!(map.source().invariants().unwrap().index(), 6);
    isomorphism(&bicyclic(GAUSSIAN, CUBIC_7, ["1", "3", "2"]), map.source());
}

#[test]
fn bicyclic_algebras_on_one_field() {
    let plain = bicyclic(GAUSSIAN, ROOT_2, ["1", "3", "7"]);
    let twisted = bicyclic(GAUSSIAN, ROOT_2, ["(r - s)/(r + s)", "9", "7"]);
    for method in [Method::Auto, Method::Paper] {
        isomorphism_by(method, &plain, &twisted);
        let other = bicyclic(GAUSSIAN, ROOT_2, ["1", "7", "7"]);
        assert!(
            !Solver::new()
                .method(method)
                .isomorphism(&plain, &other)
                .unwrap()
                .is_yes()
        );
    }
}

#[test]
fn a_biquadratic_algebra_meets_a_cyclic_one() {
    // Both have the invariant 1/2 at 2 and at 3.
    let (left, right) = (
        bicyclic(GAUSSIAN, ROOT_2, ["1", "3", "7"]),
        cyclic(&q(), QUARTIC_5, "36"),
    );
    isomorphism(&left, &right);
}

#[test]
fn a_biquadratic_algebra_gets_a_cyclic_presentation() {
    let algebra = bicyclic(GAUSSIAN, ROOT_2, ["1", "-1", "1"]);
    let map = Solver::new().cyclic_presentation(&algebra).unwrap();
    assert_isomorphism(&map, &map.source().as_cyclic().unwrap(), &algebra);
}
