//! The verdict from invariants, against the paper's norm equations and PARI's invariants.

use cycalg::{CyclicAlgebra, Method, Solver};
use fastrand::Rng;

use crate::against_pari::{check_cyclic, confirm};
use crate::samples::{extension, field, small};

#[test]
fn both_methods_give_the_same_verdicts() {
    let (random, mut checks, mut counts) = (&mut Rng::with_seed(6), Vec::new(), [0, 0]);
    for (k, first, second) in [
        ("", "x^2 + 1", "x^2 + 2"),
        ("", "x^2 - 2", "x^2 + 3"),
        ("", "x^3 - 3*x + 1", "x^3 + x^2 - 2*x - 1"),
        ("", "x^4 + 4*x^2 + 2", "x^4 + 4*x^2 + 2"),
        ("y^2 - 2", "x^2 - y", "x^2 + 1"),
        ("y^2 + 7", "x^2 + 1", "x^2 - 2"),
        ("y^2 + y + 1", "x^3 - 2", "x^3 - 2"),
    ] {
        let centre = field(k);
        for _ in 0..6 {
            let [left, right] = [first, second].map(|polynomial| {
                let l = extension(&centre, polynomial, random);
                CyclicAlgebra::new(&l, small(&centre, 3, random)).unwrap()
            });
            let [auto, paper] = [Method::Auto, Method::Paper].map(|method| {
                let answer = Solver::new()
                    .method(method)
                    .decide_isomorphism(&left, &right);
                answer
                    .unwrap_or_else(|error| panic!("{left}, {right}: {error}"))
                    .is_yes()
            });
            assert_eq!(auto, paper, "{left}, {right}");
            counts[usize::from(auto)] += 1;
            checks.extend([check_cyclic(k, &left), check_cyclic(k, &right)]);
        }
    }
    assert!(counts.iter().all(|&count| count >= 5), "{counts:?}");
    confirm(&checks);
}
