use super::super::tests::local_norm;
use crate::field::CyclicExtension;
use crate::local::auxiliary_extensions;
use crate::{CyclicAlgebra, Element, Field, NumberField, Result, Solver, search};

/// An element of rank one from the field of a random sum of short elements. The fields that the
/// method would choose are so small here that most of them split.
fn rank_one(l: &CyclicExtension, seed: u64, threads: usize) -> Result<Element> {
    let algebra = CyclicAlgebra::new(l, local_norm(l, seed)?)?;
    let z = Solver::new().threads(threads).run(|cx| {
        let (_, basis) = search::short_ball(cx, &algebra, 16)?;
        let mut random = fastrand::Rng::with_seed(seed);
        loop {
            let signs = Vec::from_iter(
                basis
                    .iter()
                    .map(|_| l.base().integer(random.i64(-1..2) * random.i64(0..2))),
            );
            let x = Element::combination(&signs, &basis)?;
            let f = x.characteristic_polynomial()?;
            if f.factors()?[0].0 == f && f.discriminant()?.has_easy_norm()? {
                return super::in_field(cx, &basis, &x, &Field::quotient("e", &f)?);
            }
        }
    })?;
    let z = z.unwrap_or_else(|| panic!("nothing was found over {:?}", l.field()));
    assert_eq!(z.right_matrix()?.rank()?, l.degree());
    Ok(z)
}

fn extension(centre: &str, n: usize) -> Result<CyclicExtension> {
    let k = Field::from(NumberField::parse(centre)?);
    Solver::new().run(|cx| auxiliary_extensions(cx, &k, n).next().unwrap())
}

/// The centres have a class of order 3, a unit, the cube roots of unity, and a real and a complex place.
#[test]
fn a_cubic_subfield_gives_an_element_of_rank_one() -> Result<()> {
    for centre in ["r^2 + 23", "r^2 - 79", "r^2 + r + 1", "r^3 - 5*r + 103"] {
        for seed in 0..2 {
            rank_one(&extension(centre, 3)?, seed, 1)?;
        }
    }
    Ok(())
}

/// The first centre has the class number 5.
#[test]
fn so_does_a_quintic_one_on_any_number_of_threads() -> Result<()> {
    let l = extension("r^2 + 47", 5)?;
    assert_eq!(rank_one(&l, 0, 1)?.flat(), rank_one(&l, 0, 3)?.flat());
    Ok(())
}

/// The whole method, with its own choice of a field.
#[test]
fn the_element_solves_the_norm_equation() -> Result<()> {
    let l = extension("r^3 - 51*r + 103", 3)?;
    let algebra = CyclicAlgebra::new(&l, local_norm(&l, 0)?)?;
    let z = Solver::new().run(|cx| super::rank_one(cx, &algebra, 64))?;
    let x = search::norm_solution(&algebra, &z.unwrap())?;
    assert_eq!(l.norm(&x)?, *algebra.a());
    Ok(())
}
