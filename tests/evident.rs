//! Questions with an evident answer take no class group: symbol algebras that differ by the usual
//! relations, and polynomials of elements with few terms.

use std::ops::ControlFlow;

use cycalg::*;

/// A solver that gives up at the first step of a general method.
fn evident() -> Solver {
    Solver::new().observer(|event: &Event| match event {
        Event::Step { name, .. }
            if [
                "class group",
                "search",
                "maximal order",
                "smooth",
                "reading off",
            ]
            .iter()
            .any(|word| name.contains(word)) =>
        {
            ControlFlow::Break(())
        }
        _ => ControlFlow::Continue(()),
    })
}

/// The symbol (a, b), on the generator t = u + `shift` where uⁿ = a.
fn symbol(k: &Field, n: usize, shift: i64, [a, b]: [&str; 2]) -> CyclicAlgebra {
    let polynomial = format!("(t - {shift})^{n} - ({a})");
    let l = CyclicExtension::parse(k, &polynomial, &format!("z*(t - {shift}) + {shift}")).unwrap();
    CyclicAlgebra::new(&l, k.parse_element(b).unwrap()).unwrap()
}

fn centres() -> [(usize, Field); 3] {
    [
        (3, "z^2 + z + 1"),
        (4, "z^2 + 1"),
        (5, "z^4 + z^3 + z^2 + z + 1"),
    ]
    .map(|(n, f)| (n, NumberField::parse(f).unwrap().into()))
}

#[test]
fn evident_relations_give_maps() {
    for (n, k) in centres() {
        let (a, b, m) = ("(3 + z)", "(z - 4)", n - 1);
        let source = symbol(&k, n, 0, [a, b]);
        let others = [
            [format!("1/{b}"), a.into()],
            [format!("{a}*(2 - z)^{n}"), format!("-{a}*{b}")],
            [format!("{a}^{m}"), format!("{b}^{m}*7^{n}")],
            [format!("-{a}*{b}"), b.into()],
            [format!("(2 + z)^{n}/{b}/(1 - {a})"), format!("{a}*3^{n}")],
        ];
        for (shift, [c, d]) in (0..).zip(&others) {
            let target = symbol(&k, n, shift % 2, [c, d]);
            let answer = evident().isomorphism(&source, &target);
            assert!(
                answer.is_ok_and(|answer| answer.is_yes()),
                "({c}, {d}) in degree {n}"
            );
        }
        // The exchange without the inverse gives the opposite algebra.
        let opposite = symbol(&k, n, 0, [b, a]);
        assert!(!evident().isomorphism(&source, &opposite).unwrap().is_yes());
    }
}

#[test]
fn steinberg_symbols_are_split() {
    for (n, k) in centres() {
        let scaled = format!("(3 + z)*(2 - z)^{n}");
        let first = symbol(&k, n, 1, [&scaled, "(1 - (3 + z))*(3 + z)^2"]);
        let second = symbol(&k, n, 0, ["7", &format!("(5 + z)^{n} - 7")]);
        assert!(evident().splitting(&first).unwrap().is_yes());
        assert!(evident().isomorphism(&first, &second).unwrap().is_yes());
    }
}

#[test]
fn a_common_field_leaves_one_norm_equation() {
    let [(n, k), ..] = centres();
    // The norm of 4 + 3u + u² is 64 + 27·2 + 4 − 3·12·2.
    let (source, target) = (
        symbol(&k, n, 0, ["2", "7"]),
        symbol(&k, n, 0, ["1/(7*50)", "2"]),
    );
    assert!(
        Solver::new()
            .isomorphism(&source, &target)
            .unwrap()
            .is_yes()
    );
}

#[test]
fn a_hard_discriminant_is_not_factored_for_a_root() {
    let q = NumberField::rationals();
    let l = CyclicExtension::parse(&q, "t^3 + t^2 - 2*t - 1", "t^2 - 2").unwrap();
    let algebra = CyclicAlgebra::new(&l, q.integer(2 * BigInt::from(13).pow(121))).unwrap();
    let x = algebra.parse_element("t + t^2*v - v^2").unwrap();
    let f = x.characteristic_polynomial().unwrap();
    let root = Solver::new().embed(&algebra, &f).unwrap().yes().unwrap();
    assert_eq!(root.characteristic_polynomial().unwrap(), f);

    // The algebra ramifies at 2, where w³ + w + c has the simple root 0 for an even c.
    let c = q.integer(2 * BigInt::from(10).pow(150) + 6);
    let g = Polynomial::new(&q, &[c, q.one(), q.zero(), q.one()]).unwrap();
    assert!(!Solver::new().embed(&algebra, &g).unwrap().is_yes());
}
