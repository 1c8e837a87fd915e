//! Fields whose polynomials have composite indices, on which PARI's `nfinit` loops or fails.

use cycalg::{BigInt, FiniteField, NumberField, QuaternionAlgebra};

fn ramified_places(polynomial: &str) -> usize {
    let k = NumberField::parse(polynomial).unwrap();
    let h = QuaternionAlgebra::new(k.integer(-1), k.integer(-1)).unwrap();
    h.invariants().unwrap().ramified().len()
}

#[test]
fn the_index_does_not_change_the_invariants() {
    // Discriminant −139: 2 is a product of primes of degrees 1 and 2, and there is one real place.
    let f =
        "y^3 + 346372066562*y^2 - 19195781573958238681091*y + 5319105505604403077128277277965292";
    assert_eq!(ramified_places(f), 2);
    // The roots are p·q^j times those of y^3 − y − 1, in which 2 is inert.
    for (p, q) in [("4099", "4111"), ("(10^15 + 37)", "(2*10^15 + 21)")] {
        for j in 1..4 {
            let m = format!("({p}*{q}^{j})");
            assert_eq!(ramified_places(&format!("y^3 - {m}^2*y - {m}^3")), 2);
            assert_eq!(
                ramified_places(&format!("(y - 5)^3 - {m}^2*(y - 5) - {m}^3")),
                2
            );
        }
    }
}

#[test]
fn an_unproved_characteristic_is_named() {
    for (exponent, is_proved) in [(127, true), (521, false)] {
        let k = FiniteField::prime((BigInt::from(1) << exponent) - 1).unwrap();
        let h = QuaternionAlgebra::new(k.integer(2), k.integer(3)).unwrap();
        assert_eq!(
            h.invariants().unwrap().assumptions().pseudoprimes,
            !is_proved
        );
    }
}
