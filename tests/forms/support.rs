//! Known algebras, disguises for them, and checks that do not rely on `Map`'s own.

use cycalg::*;
use fastrand::Rng;

pub const CUBIC_7: (&str, &str) = ("t^3 + t^2 - 2*t - 1", "t^2 - 2");
pub const CUBIC_9: (&str, &str) = ("w^3 - 3*w + 1", "w^2 - 2");
pub const QUARTIC_5: (&str, &str) = ("t^4 + t^3 + t^2 + t + 1", "t^2");

pub fn q() -> Field {
    NumberField::rationals().into()
}

pub fn number_field(polynomial: &str) -> Field {
    NumberField::parse(polynomial).unwrap().into()
}

/// Fields of characteristic 2, odd fields, and one with a 127-bit characteristic.
pub fn finite_fields() -> Vec<Field> {
    let fields = [
        FiniteField::prime(2),
        FiniteField::parse(2, "g^2 + g + 1"),
        FiniteField::prime(3),
        FiniteField::parse(7, "g^2 + 1"),
        FiniteField::prime(i128::MAX),
    ];
    fields.map(|field| field.unwrap().into()).into()
}

pub fn element(k: &Field, text: &str) -> FieldElement {
    k.parse_element(text).unwrap()
}

pub fn quaternions(k: &Field, a: &str, b: &str) -> Algebra {
    QuaternionAlgebra::new(element(k, a), element(k, b))
        .unwrap()
        .into()
}

pub fn extension(k: &Field, (polynomial, sigma): (&str, &str)) -> CyclicExtension {
    CyclicExtension::parse(k, polynomial, sigma).unwrap()
}

pub fn cyclic(k: &Field, field: (&str, &str), a: &str) -> Algebra {
    CyclicAlgebra::new(&extension(k, field), element(k, a))
        .unwrap()
        .into()
}

/// A bicyclic algebra over Q, with its u, b₁ and b₂.
pub fn bicyclic(first: (&str, &str), second: (&str, &str), constants: [&str; 3]) -> Algebra {
    let f = BicyclicExtension::new(&extension(&q(), first), &extension(&q(), second)).unwrap();
    let [u, b1, b2] = constants.map(|text| element(f.field(), text));
    BicyclicAlgebra::new(&f, u, b1, b2).unwrap().into()
}

pub fn matrices(k: &Field, n: usize) -> Algebra {
    MatrixAlgebra::new(k, n).unwrap().into()
}

pub fn random_scalar(k: &Field, random: &mut Rng, bound: i64) -> FieldElement {
    let coefficients: Vec<_> = (0..k.absolute_degree())
        .map(|_| random.i64(-bound..=bound))
        .collect();
    let step = |sum: FieldElement, &c| sum.mul(&k.generator())?.add(&k.integer(c));
    coefficients.iter().try_fold(k.zero(), step).unwrap()
}

pub fn random_element(algebra: &Algebra, random: &mut Rng, bound: i64) -> Element {
    let coordinate = |_| random_scalar(algebra.centre(), random, bound);
    let coordinates: Vec<_> = (0..algebra.dimension()).map(coordinate).collect();
    algebra.element(&coordinates).unwrap()
}

/// The table of an algebra on a random basis, and the coordinates there of its first generator.
fn scramble(algebra: &Algebra, seed: u64) -> (TableAlgebra, Vec<FieldElement>) {
    let (mut random, k, size) = (Rng::with_seed(seed), algebra.centre(), algebra.dimension());
    let mut shear = |_| {
        (
            random.usize(..size),
            random.usize(..size),
            random_scalar(k, &mut random, 1),
        )
    };
    let shears: Vec<_> = (0..4 * size)
        .map(&mut shear)
        .filter(|(i, j, _)| i != j)
        .collect();
    // 11 is a unit in every field of these tests, and puts fractions into the table.
    let (mut basis, unit) = (algebra.basis(), k.integer(11));
    basis[size - 1] = basis[size - 1].scale(&unit).unwrap();
    for (i, j, c) in &shears {
        basis[*i] = basis[*i].add(&basis[*j].scale(c).unwrap()).unwrap();
    }
    let coordinates = |x: Element| {
        let mut x = x.coordinates();
        x[size - 1] = x[size - 1].div(&unit).unwrap();
        for (i, j, c) in &shears {
            x[*j] = x[*j].sub(&x[*i].mul(c).unwrap()).unwrap();
        }
        x
    };
    let row = |x: &Element| {
        basis
            .iter()
            .map(|y| coordinates(x.mul(y).unwrap()))
            .collect()
    };
    let products: Vec<Vec<_>> = basis.iter().map(row).collect();
    let generator = coordinates(algebra.generators().swap_remove(0));
    (TableAlgebra::new(k, &products).unwrap(), generator)
}

pub fn scrambled(algebra: &Algebra, seed: u64) -> Algebra {
    scramble(algebra, seed).0.into()
}

pub fn scrambled_with_subfield(cyclic: &Algebra, seed: u64) -> Algebra {
    let (table, theta) = scramble(cyclic, seed);
    table.with_subfield(&theta).unwrap().into()
}

/// The map must join these algebras, and respect 1 and a random product.
pub fn assert_isomorphism(map: &Map, source: &Algebra, target: &Algebra) {
    assert_eq!((map.source(), map.target()), (source, target));
    let mut random = Rng::with_seed(1);
    let [x, y] = [0; 2].map(|_| random_element(source, &mut random, 9));
    let image = |x: &Element| map.apply(x).unwrap();
    assert_eq!(
        image(&x.mul(&y).unwrap()),
        image(&x).mul(&image(&y)).unwrap()
    );
    assert_eq!(image(&source.one()), target.one());
}

pub fn isomorphism_by(method: Method, source: &Algebra, target: &Algebra) -> Map {
    let answer = Solver::new().method(method).isomorphism(source, target);
    let map = match answer {
        Ok(Answer::Yes(map)) => map,
        other => panic!("from {source} to {target}: {other:?}"),
    };
    assert_isomorphism(&map, source, target);
    map
}

pub fn isomorphism(source: &Algebra, target: &Algebra) -> Map {
    isomorphism_by(Method::Auto, source, target)
}

pub fn splitting(algebra: &Algebra) -> Map {
    isomorphism(algebra, &matrices(algebra.centre(), algebra.degree()))
}

/// The number of digits of the longest integer in a written value.
pub fn digits(value: &impl ToString) -> usize {
    let text = value.to_string();
    text.split(|c: char| !c.is_ascii_digit())
        .map(str::len)
        .max()
        .unwrap()
}

/// The place that a "no" names, as it is written.
pub fn place<T>(answer: Result<Answer<T>>) -> String {
    match answer.unwrap().no().expect("the answer is no").witness {
        Witness::Place { place, .. } => place.to_string(),
        other => panic!("{other:?} names no place"),
    }
}
