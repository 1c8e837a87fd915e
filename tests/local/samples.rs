//! Cyclic extensions with all kinds of ramification, in the variables of the GP scripts.

use cycalg::{CyclicExtension, Field, FieldElement, NumberField};
use fastrand::Rng;

/// The polynomial of K in y (empty for Q), and polynomials in x for cyclic extensions of K.
pub const EXTENSIONS: &[(&str, &[&str])] = &[
    (
        "",
        &[
            "x^2 + 1",
            "x^2 - 2",
            "3*x^2 + 10",
            "x^3 - 3*x + 1",
            "x^3 - 21*x - 35",
            "x^3 - x^2 - 10*x + 8",
            "x^4 - 4*x^2 + 2",
            "x^4 + 4*x^2 + 2",
            "x^4 + x^3 + x^2 + x + 1",
            "x^4 + 20*x^2 + 50",
            "x^4 - 5*x^2 + 5",
            "x^4 - x^3 - 4*x^2 + 4*x + 1",
            "x^5 - 10*x^3 + 5*x^2 + 10*x + 1",
            "x^6 + 6*x^4 + 9*x^2 + 3",
            "x^6 - 7*x^4 + 14*x^2 - 7",
        ],
    ),
    (
        "y^2 + 1",
        &[
            "x^2 - y",
            "x^4 - 2 - y",
            "x^4 - 3",
            "x^4 - 12 - 6*y",
            "x^4 + 25*y",
            "x^3 - 3*x + 1",
        ],
    ),
    (
        "y^2 + y + 1",
        &[
            "x^3 - y",
            "x^3 - 2",
            "x^3 - 21*y - 7",
            "x^3 - 5/3",
            "x^6 - 2 - 3*y",
        ],
    ),
    (
        "y^2 - 2",
        &[
            "x^2 - y",
            "x^2 + 3 + y",
            "x^4 + x^3 + x^2 + x + 1",
            "x^3 - 3*x + 1",
        ],
    ),
    (
        "y^2 + 5",
        &["x^2 + 1", "x^2 - 2*y", "x^3 - y*x^2 - (y + 3)*x - 1"],
    ),
    ("y^2 - 17", &["x^2 + 1", "x^2 - y - 2", "x^4 + 4*x^2 + 2"]),
    (
        "2*y^2 - 5",
        &["x^2 - y", "x^3 - 3*x + 1", "x^3 - y*x^2 - (y + 3)*x - 1"],
    ),
    (
        "y^3 + y^2 - 2*y - 1",
        &["x^2 - y", "x^2 + 1", "x^3 - y*x^2 - (y + 3)*x - 1"],
    ),
    (
        "y^3 - y^2 - 2*y - 8",
        &["x^2 + 1", "x^2 - y", "x^3 - 3*x + 1"],
    ),
];

pub fn field(polynomial: &str) -> Field {
    match polynomial {
        "" => NumberField::rationals().into(),
        _ => NumberField::parse(polynomial).unwrap().into(),
    }
}

/// The extension with a random generator of its Galois group.
pub fn extension(field: &Field, polynomial: &str, random: &mut Rng) -> CyclicExtension {
    let all = CyclicExtension::all(&field.parse_extension(polynomial).unwrap()).unwrap();
    random.choice(all).unwrap()
}

/// A nonzero element with coordinates over Q of at most `bound`.
pub fn small(field: &Field, bound: i64, random: &mut Rng) -> FieldElement {
    let x = match field.polynomial() {
        None => field.integer(random.i64(-bound..=bound)),
        Some(f) => {
            let coefficients: Vec<_> = (0..f.degree())
                .map(|_| small(f.field(), bound, random))
                .collect();
            let shift = field.integer(random.i64(-1..=1));
            field.element(&coefficients).unwrap().add(&shift).unwrap()
        }
    };
    if x.is_zero() { field.one() } else { x }
}

/// A nonzero element that often has zeros and poles at the primes that ramify in the samples.
pub fn constant(field: &Field, random: &mut Rng) -> FieldElement {
    let prime = field.integer(random.choice([2, 3, 5, 7]).unwrap());
    let factor = prime.pow(random.i64(-1..=2)).unwrap();
    small(field, 9, random).mul(&factor).unwrap()
}
