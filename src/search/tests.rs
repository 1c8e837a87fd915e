use super::*;
use crate::order::invariants;
use crate::order::tests::*;
use crate::{
    CyclicAlgebra, CyclicExtension, Element, Field, MatrixAlgebra, Polynomial, QuaternionAlgebra,
    Result, Solver,
};

fn rank(x: &Element) -> usize {
    x.left_matrix().unwrap().rank().unwrap() / x.algebra().degree()
}

#[test]
fn scrambled_matrix_algebras_have_elements_of_rank_one() {
    let cases = [
        ("", 1, 3),
        ("", 2, 1 << 60),
        ("", 3, 1 << 30),
        ("", 4, 3),
        ("", 5, 1),
        ("r^2 + 1", 3, 2),
        ("r^2 - 101", 2, 9),
        ("r^3 - 2", 2, 9),
    ];
    for (base, n, bound) in cases {
        let table = scrambled(&MatrixAlgebra::new(&field(base), n).unwrap(), bound);
        let solver = Solver::new();
        let cx = solver.context();
        assert!(invariants(&cx, &table).unwrap().is_split());
        assert_eq!(
            rank(&rank_one(&cx, &table, 1 << 32).unwrap().unwrap()),
            1,
            "{table}"
        );
    }
}

#[test]
fn new_metrics_give_one_zero_divisor_on_any_number_of_threads() {
    let table = scrambled(
        &MatrixAlgebra::new(&field("r^3 - 7*r + 209"), 3).unwrap(),
        1,
    );
    let found = [1, 3].map(|threads| {
        let solver = Solver::new().threads(threads);
        let cx = solver.context();
        let bases = bases::Bases::of(&cx, &table).unwrap();
        let sieve = sieve::Sieve::new(&bases.space).unwrap();
        let confirm = |x| crate::presentation::Ranked::zero_divisor(&x);
        let restarts = restarts::Restarts::new(&bases).unwrap();
        restarts
            .search(&cx, sieve, u64::MAX, confirm)
            .unwrap()
            .unwrap()
            .element
    });
    assert_eq!(rank(&found[0]), 1);
    assert_eq!(found[0], found[1]);
}

#[test]
fn short_roots_are_the_same_on_any_number_of_threads() {
    let cubic = ("t^3 + t^2 - 4*t + 1", "-t^2 - 2*t + 2");
    let quartic = ("t^4 + t^3 - 6*t^2 - t + 1", "-t^3/2 - t^2 + 2*t + 3/2");
    // The last has its field on a generator that is long and no integer.
    for (base, (f, sigma), a, x) in [
        ("r^2 + r + 6", cubic, "5 - 7*r", "t + (1 - t)*v"),
        ("", quartic, "3", "t^2 + t*v - v^3"),
        ("", quartic, "3003", "t + t^3*v - v^3"),
        ("", cubic, "1/11", "(t + 11*v)^2/7 + 1000*(t + 11*v)"),
    ] {
        let k = field(base);
        let l = CyclicExtension::parse(&k, f, sigma).unwrap();
        let algebra = CyclicAlgebra::new(&l, k.parse_element(a).unwrap()).unwrap();
        let f = algebra
            .parse_element(x)
            .unwrap()
            .minimal_polynomial()
            .unwrap();
        let subfield = Field::with_root("w", &f).unwrap();
        let [one, two] = [1, 2].map(|threads| {
            let solver = Solver::new().threads(threads);
            short_root(&solver.context(), &algebra, &subfield, 1 << 18).unwrap()
        });
        assert_eq!(one, two);
        assert!(one.expect(x).substitute_in(&f).unwrap().is_zero());
    }
}

#[test]
fn a_field_that_does_not_embed_has_no_short_root() {
    let q = field("");
    let l = CyclicExtension::parse(&q, "t^3 + t^2 - 2*t - 1", "t^2 - 2").unwrap();
    let algebra = CyclicAlgebra::new(&l, q.integer(2)).unwrap();
    // The algebra ramifies at 7, where this polynomial has a root.
    let (subfield, solver) = (field("w^3 - w - 1"), Solver::new());
    assert_eq!(
        short_root(&solver.context(), &algebra, &subfield, 1 << 12).unwrap(),
        None
    );
}

#[test]
fn the_reduced_basis_of_hamiltons_quaternions_has_only_units() {
    let q = field("");
    let table = scrambled(
        &QuaternionAlgebra::new(q.integer(-1), q.integer(-1)).unwrap(),
        1 << 40,
    );
    let basis = reduced_basis(&Solver::new().context(), &table).unwrap();
    assert_eq!(basis.len(), 4);
    assert!(basis.iter().all(|x| x.reduced_norm().unwrap().is_one()));
}

#[test]
fn norms_of_random_elements_are_solved() {
    for (base, polynomial) in [
        ("", "t^2 + 1"),
        ("", CONDUCTOR_7),
        ("", CONDUCTOR_9),
        ("", "t^3 - 10^12*t^2 - (10^12 + 3)*t - 1"),
        ("", CONDUCTOR_5),
        ("", CONDUCTOR_16),
        ("", CONDUCTOR_11),
        ("", CONDUCTOR_25),
        ("", SEXTIC_9),
        ("", CONDUCTOR_29),
        ("r^2 - 5", "t^2 - 1000003*r - 7"),
        ("r^2 + r + 1", "t^3 - 1009*r - 2"),
        ("r^3 + r^2 - 2*r - 1", CONDUCTOR_9),
    ] {
        let (extension, mut random) = (extension(base, polynomial), fastrand::Rng::with_seed(2));
        let mut element = || extension.field().random(&mut random, 3);
        let value = extension.norm(&element().div(&element()).unwrap()).unwrap();
        let algebra = CyclicAlgebra::new(&extension, value.clone()).unwrap();
        let z = rank_one(&Solver::new().context(), &algebra, 1 << 32).unwrap();
        let x = norm_solution(&algebra, &z.expect(polynomial)).unwrap();
        assert_eq!(extension.norm(&x).unwrap(), value);
    }
}

/// The degree of the cyclic subfield that a small search finds in (Q[t]/f, σ, a).
fn subfield_degree(f: &[i64], a: i64) -> Result<Option<usize>> {
    let q = Field::prime(0.into());
    let cyclic = |f: &Polynomial| {
        Field::with_root("t", f).and_then(|l| CyclicExtension::with_any_generator(&l))
    };
    let coefficients: Vec<_> = f.iter().map(|&c| q.integer(c)).collect();
    let field = cyclic(&Polynomial::new(&q, &coefficients)?)?;
    let algebra = CyclicAlgebra::new(&field, q.integer(a))?;
    let confirm = |x: Element| Ok(cyclic(&x.characteristic_polynomial()?).ok());
    let solver = Solver::new();
    let found = short_galois_element(&solver.context(), &algebra, 1 << 12, confirm)?;
    Ok(found.map(|l| l.degree()))
}

/// The prime 31 ramifies in the field and not in the algebra, so a maximal order has it in its
/// denominator.
#[test]
fn a_prime_of_the_denominator_hides_no_cyclic_subfield() -> Result<()> {
    assert_eq!(subfield_degree(&[-8, -10, 1, 1], 15)?, Some(3));
    Ok(())
}

/// The generator of the field of conductor 29 is long in a maximal order of this algebra.
#[test]
fn a_subfield_that_is_short_on_the_given_basis_is_found() -> Result<()> {
    let f = [1, -9, 14, 28, -7, -12, 1, 1];
    assert_eq!(subfield_degree(&f, 12)?, Some(7));
    Ok(())
}
