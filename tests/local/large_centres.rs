//! Centres over which the integers of L are out of reach.

use cycalg::{
    Algebra, CyclicAlgebra, CyclicExtension, Error, Field, Invariant, NumberField, Place,
    QuaternionAlgebra, Solver,
};

fn field(polynomial: &str) -> Field {
    NumberField::parse(polynomial).unwrap().into()
}

fn cyclic(k: &Field, [f, sigma, a]: [&str; 3]) -> CyclicAlgebra {
    let l = CyclicExtension::parse(k, f, sigma).unwrap();
    CyclicAlgebra::new(&l, k.parse_element(a).unwrap()).unwrap()
}

/// The primes below the ramified places, each with the local index.
fn indices(algebra: &Algebra) -> Vec<(String, i64)> {
    let entry = |(place, x): &(Place, Invariant)| match place {
        Place::Finite(place) => (place.prime().to_string(), *x.denom()),
        _ => ("real".to_owned(), 2),
    };
    algebra
        .invariants()
        .unwrap()
        .ramified()
        .iter()
        .map(entry)
        .collect()
}

/// The root of unity has the order 256 in each of the 128 residue fields F₂₅₇, so it is no square there.
#[test]
fn a_root_of_unity_gives_a_division_algebra_that_is_decided_but_gets_no_map() {
    let k = field("z^128 + 1");
    let l = k
        .parse_extension("t^4 + t^3 - 96*t^2 - 16*t + 256")
        .unwrap();
    let l = CyclicExtension::with_any_generator(&l).unwrap();
    let algebra = CyclicAlgebra::new(&l, k.generator()).unwrap();
    assert_eq!(indices(&algebra), vec![("257".to_owned(), 4); 128]);

    let split = cyclic(&k, ["t^8 - z", "z^32*t", "1 - z"]);
    assert!(Solver::new().decide_splitting(&split).unwrap().is_yes());
    assert!(matches!(
        Solver::new().splitting(&split),
        Err(Error::Unsupported(_))
    ));
    let sigma = split.extension().sigma();
    assert!(sigma.inverse().unwrap().then(sigma).unwrap().is_identity());
}

/// In Q(ζ₄₉), the two primes above 2 have the odd degree 21. In Q(ζ₅₇) they have the degree 18.
#[test]
fn hamilton_quaternions_ramify_at_the_primes_of_odd_degree_above_two() {
    for (level, count) in [(49, 2), (57, 0)] {
        let k = match level {
            49 => field("z^42 + z^35 + z^28 + z^21 + z^14 + z^7 + 1"),
            _ => field(
                "z^36 - z^35 + z^33 - z^32 + z^30 - z^29 + z^27 - z^26 + z^24 - z^23 + z^21 - z^20 + z^18 - z^16 + z^15 - z^13 + z^12 - z^10 + z^9 - z^7 + z^6 - z^4 + z^3 - z + 1",
            ),
        };
        let h = QuaternionAlgebra::new(k.integer(-1), k.integer(-1)).unwrap();
        assert_eq!(indices(&h), vec![("2".to_owned(), 2); count]);
    }
}

/// The same field on a generator that is no root of unity takes the general route.
#[test]
fn the_places_of_a_cyclotomic_field_do_not_depend_on_its_generator() {
    let polynomial = "Z^18 + Z^9 + 1";
    for data in [
        ["t^3 - 2 - Z", "Z^9*t", "3/7*(1 - Z)^2"],
        ["t^3 - 21*t - 35", "t^2 - 3*t - 14", "Z*(1 - Z)"],
        ["t^2 - 1 - 2*Z", "-t", "2*Z + 2*Z^2 + 4"],
    ] {
        let [plain, shifted] = ["z", "(z + 1)"].map(|z| {
            let data = data.map(|text| text.replace('Z', z));
            let algebra = cyclic(
                &field(&polynomial.replace('Z', z)),
                data.each_ref().map(String::as_str),
            );
            let invariants = algebra.invariants().unwrap();
            let entry = |(place, x): &(Place, Invariant)| match place {
                Place::Finite(place) => (place.norm(), *x),
                _ => unreachable!(),
            };
            let mut list = Vec::from_iter(invariants.ramified().iter().map(entry));
            list.sort();
            list
        });
        assert_eq!(plain, shifted);
    }
}

#[test]
fn a_reducible_polynomial_over_a_huge_centre_is_not_accepted() {
    let k = field("z^256 + 1");
    let error = k.parse_extension("t^8 - 2").unwrap_err().to_string();
    assert!(error.contains("it has the factor t^4"), "{error}");
    assert!(matches!(
        k.parse_extension("t^8 - z^2"),
        Err(Error::Inconclusive(_))
    ));
}

/// The scale is a product of two primes of 60 digits.
#[test]
fn the_index_of_the_polynomial_is_not_factored() {
    let (k, c) = (field("y^3 - y - 1"), "((10^59 + 19)*(10^60 + 7)*(y + 2))");
    let plain = cyclic(&k, ["t^3 - y*t^2 - (y + 3)*t - 1", "-1/(1 + t)", "2*y + 6"]);
    let f = format!("t^3 - y*{c}*t^2 - (y + 3)*{c}^2*t - {c}^3");
    let scaled = cyclic(&k, [&f, &format!("-{c}^2/({c} + t)"), "2*y + 6"]);
    assert_eq!(
        scaled.invariants().unwrap().ramified(),
        plain.invariants().unwrap().ramified()
    );
    assert!(!indices(&plain).is_empty());

    // In degree 2, no gcd separates the scale from the ramified prime.
    let [plain, scaled] =
        ["1", c].map(|c| cyclic(&k, [&format!("t^2 - 100003*{c}^2"), "-t", "2*y + 6"]));
    assert_eq!(
        scaled.invariants().unwrap().ramified(),
        plain.invariants().unwrap().ramified()
    );
}

/// No abelian field of degree n has the local degree n at an inert prime that is not 1 modulo n.
#[test]
fn algebras_are_constructed_beyond_abelian_fields_and_without_class_groups() {
    for (polynomial, n, inert) in [
        ("y^2 + 1", 2, 100003),
        ("y^3 - 3*y + 1", 3, 5),
        ("y^2 - 2", 4, 3),
        ("y^5 - y - 1", 5, 3),
        ("y^2 - 2", 6, 100003),
        (
            "y^16 + 8*y^15 - 7*y^13 + 5*y^12 - 7*y^10 + 7*y^7 - 6*y^6 + 9*y + 6",
            2,
            0,
        ),
    ] {
        let k = field(polynomial);
        let places = match inert {
            0 => [2, 3].map(|p| k.finite_place(p, Some(&k.generator())).unwrap()),
            p => [p, [19, 2, 2, 5, 3][n as usize - 2]].map(|p| k.finite_place(p, None).unwrap()),
        };
        let wanted = Vec::from_iter(
            places
                .into_iter()
                .zip([1, n - 1].map(|x| Invariant::new(x, n))),
        );
        let algebra = Solver::new().construct(&k, n as usize, &wanted).unwrap();
        let found = algebra.invariants().unwrap();
        assert!(
            found.ramified().len() == 2 && wanted.iter().all(|(place, x)| found.at(place) == *x)
        );
    }
}

/// The norm of z + 7 has a composite part of 103 digits, and the other number one of 71.
#[test]
fn powers_over_cyclotomic_centres_are_not_factored() {
    let k = field("z^128 + 1");
    let h = QuaternionAlgebra::new(k.integer(-1), k.parse_element("z + 7").unwrap()).unwrap();
    assert_eq!(indices(&h), []);

    let k = field("z^18 + z^9 + 1");
    let scaled = cyclic(
        &k,
        ["t^3 - z*((2^127 - 1)*(2^107 - 1))^3", "z^9*t", "z + 2"],
    );
    assert_eq!(
        indices(&scaled),
        indices(&cyclic(&k, ["t^3 - z", "z^9*t", "z + 2"]))
    );
    assert_eq!(scaled.invariants().unwrap().index(), 3);
}

/// Each field that serves has so many ramified places that hardly any element has the wanted symbols.
#[test]
fn symbols_at_many_places_are_not_left_to_chance() {
    let k = field(
        "y^16 + 7*y^15 - 4*y^14 + y^13 - 4*y^12 - 3*y^11 + 5*y^10 - 4*y^9 + 6*y^8 + y^7 + 3*y^6 - 5*y^5 - 5*y^4 + 3*y^3 + 2*y^2 + 2*y + 5",
    );
    let finite = |k: &Field, p: i64, g: &str| {
        k.finite_place(p, Some(&k.parse_element(g).unwrap()))
            .unwrap()
    };
    let mixed = vec![
        finite(&k, 2, "y^10 + y^8 + y^6 + y^5 + y^2 + y + 1"),
        finite(&k, 5, "y"),
        finite(&k, 163, "y - 36"),
        finite(&k, 62861, "y - 5383"),
        finite(&k, 9550391, "y + 1107997"),
        k.real_place("-1.07294829").unwrap(),
    ];
    // All 16 places of this field are real, and the signs must alternate.
    let real = field(
        "y^16 + y^15 - 93*y^14 - 77*y^13 + 3257*y^12 + 2154*y^11 - 53962*y^10 - 27858*y^9 + 439205*y^8 + 181857*y^7 - 1678635*y^6 - 521730*y^5 + 2668858*y^4 + 141430*y^3 - 1515200*y^2 + 437347*y - 10328",
    );
    let roots = "-5.123 -3.046 -1.751 0.026 0.717 2.487 3.811 5.665".split(' ');
    let alternate = roots.map(|x| real.real_place(x).unwrap()).collect();
    for (k, places) in [(k, mixed), (real, alternate)] {
        let wanted = Vec::from_iter(
            places
                .into_iter()
                .map(|place| (place, Invariant::new(1, 2))),
        );
        let found = Solver::new()
            .construct(&k, 2, &wanted)
            .unwrap()
            .invariants()
            .unwrap();
        assert_eq!(found.ramified().len(), wanted.len());
        assert!(wanted.iter().all(|(place, x)| found.at(place) == *x));
    }
}
