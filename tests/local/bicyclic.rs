//! Bicyclic algebras with any u.

use cycalg::{
    Algebra, BicyclicAlgebra, BicyclicExtension, FieldElement, Invariant, Place, TableAlgebra,
};
use fastrand::Rng;

use crate::samples::{constant, extension, field, small};

/// K, L₁ and L₂. The later ones have several wild places.
const FIELDS: &[(&str, &str, &str)] = &[
    ("", "x^2 - 5", "w^2 + 3"),
    ("", "x^2 + 1", "w^2 + 2"),
    ("", "x^2 + 15", "w^2 + 35"),
    ("", "x^3 + x^2 - 2*x - 1", "w^3 - 3*w + 1"),
    ("", "x^3 + x^2 - 2*x - 1", "w^3 - 21*w - 35"),
    ("", "x^4 + x^3 + x^2 + x + 1", "w^2 + 15"),
    ("", "x^2 - 13", "w^4 + 4*w^2 + 2"),
    ("y^2 - 2", "x^2 - y", "w^2 + 3"),
    ("y^2 + y + 1", "x^3 - 2", "w^3 - 7"),
    ("", "x^2 + 1", "w^3 - 3*w + 1"),
    ("", "x^6 + 6*x^4 + 9*x^2 + 3", "w^2 - 2"),
    ("y^2 + 7", "x^2 + 1", "w^2 - 2"),
];

fn ramified(algebra: &Algebra) -> Vec<(Place, Invariant)> {
    let found = algebra
        .invariants()
        .unwrap_or_else(|error| panic!("{algebra}: {error}"));
    found.ramified().to_vec()
}

/// The same algebra on the generators x₁z₁ and x₂z₂.
fn rescaled(algebra: &BicyclicAlgebra, random: &mut Rng) -> cycalg::Result<BicyclicAlgebra> {
    let (f, generators) = (algebra.extension(), algebra.generators());
    let mut scaled = |i: usize| {
        algebra
            .sum(&[small(f.field(), 1, random)])?
            .mul(&generators[i])
    };
    let (z1, z2) = (scaled(2)?, scaled(3)?);
    let coefficient = |x| -> cycalg::Result<FieldElement> {
        Ok(algebra
            .coefficients(&x)?
            .into_iter()
            .find(|c| !c.is_zero())
            .unwrap())
    };
    let u = coefficient(z2.mul(&z1)?)?.div(&coefficient(z1.mul(&z2)?)?)?;
    let b1 = coefficient(z1.pow(f.first().degree() as i64)?)?;
    BicyclicAlgebra::new(f, u, b1, coefficient(z2.pow(f.second().degree() as i64)?)?)
}

fn compositum((k, first, second): &(&str, &str, &str), random: &mut Rng) -> BicyclicExtension {
    let centre = field(k);
    BicyclicExtension::new(
        &extension(&centre, first, random),
        &extension(&centre, second, random),
    )
    .unwrap()
}

#[test]
fn rescaling_the_generators_keeps_the_invariants() {
    let random = &mut Rng::with_seed(4);
    for fields in FIELDS {
        let f = compositum(fields, random);
        let k = f.first().base();
        for _ in 0..2 {
            let algebra =
                BicyclicAlgebra::new(&f, k.one(), constant(k, random), constant(k, random))
                    .unwrap();
            assert_eq!(
                ramified(&rescaled(&algebra, random).unwrap()),
                ramified(&algebra),
                "{algebra}"
            );
        }
    }
}

/// With u = −1 the algebra need not be a product of two symbols on L₁ and L₂. Its table has
/// no subfield, so its invariants come from a maximal order.
#[test]
fn maximal_orders_give_the_same_invariants() {
    let random = &mut Rng::with_seed(5);
    for fields in &FIELDS[..3] {
        let f = compositum(fields, random);
        let k = f.first().base();
        for _ in 0..3 {
            let algebra =
                BicyclicAlgebra::new(&f, k.integer(-1), constant(k, random), constant(k, random))
                    .unwrap();
            let table = TableAlgebra::of(&algebra).unwrap();
            assert_eq!(
                ramified(&rescaled(&algebra, random).unwrap()),
                ramified(&table),
                "{algebra}"
            );
        }
    }
}
