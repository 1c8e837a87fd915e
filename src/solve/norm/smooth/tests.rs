use crate::field::{CyclicExtension, Field, FieldElement};
use crate::local::{auxiliary_extensions, splitting_obstruction};
use crate::{CyclicAlgebra, NumberField, Result, Solver};

/// Small values are drawn until one is a norm at every place. No solution is planted.
pub(super) fn local_norm(l: &CyclicExtension, seed: u64) -> Result<FieldElement> {
    let mut random = fastrand::Rng::with_seed(seed);
    Solver::new().run(|cx| {
        loop {
            let a = l.base().random(
                &mut random,
                4000i64.pow(2) >> (7 * l.base().absolute_degree()).min(22),
            );
            if a.height() > 1
                && splitting_obstruction(cx, &*CyclicAlgebra::new(l, a.clone())?)?.is_none()
            {
                return Ok(a);
            }
        }
    })
}

fn solution(l: &CyclicExtension, a: &FieldElement, threads: usize) -> Result<FieldElement> {
    let x = Solver::new()
        .threads(threads)
        .run(|cx| super::solve(cx, l, a))?;
    let x = x.unwrap_or_else(|| panic!("no solution for {a} in {:?}", l.field()));
    assert_eq!(l.norm(&x)?, *a);
    Ok(x)
}

/// Real and complex centres, with units and with ideal classes, in prime and composite degrees.
#[test]
pub(super) fn local_norms_are_norms() -> Result<()> {
    let q = Field::from(NumberField::rationals());
    let field = |text| NumberField::parse(text).map(Field::from);
    let cases = [
        (q.clone(), vec![2, 3, 4, 7, 8, 9]),
        (field("r^2 + 23")?, vec![2, 3, 4]),
        (field("r^2 - 79")?, vec![2, 3, 4]),
        (field("r^3 - 11")?, vec![2, 3]),
    ];
    for (base, degrees) in cases {
        for n in degrees {
            let solver = Solver::new();
            let fields: Vec<_> =
                solver.run(|cx| auxiliary_extensions(cx, &base, n).take(3).collect())?;
            for (seed, l) in (0..).zip(&fields) {
                solution(l, &local_norm(l, seed)?, 1)?;
            }
        }
    }
    Ok(())
}

/// These take hundreds of relations, whose product is never written out.
#[test]
fn long_products_give_short_solutions_on_any_number_of_threads() -> Result<()> {
    let k = NumberField::parse("r^3 - 5*r + 103")?;
    let shanks = "t^3 - 1000003*t^2 - 1000006*t - 1";
    for l in [
        CyclicExtension::parse(&NumberField::rationals(), shanks, "-1/(1 + t)")?,
        CyclicExtension::parse(&k, "t^2 - 3001*r^2 + 1007*r - 90001", "-t")?,
    ] {
        let a = local_norm(&l, 0)?;
        let x = solution(&l, &a, 1)?;
        assert!(x.height() < 400, "{}", x.height());
        assert_eq!(solution(&l, &a, 3)?, x);
    }
    Ok(())
}

/// Over Q(√7), the number 16 is an eighth power at every place, and yet not in the field.
#[test]
fn a_value_that_is_a_power_only_locally_is_no_obstacle() -> Result<()> {
    let k = NumberField::parse("r^2 - 7")?;
    let l = Solver::new().run(|cx| auxiliary_extensions(cx, &k, 8).next().unwrap())?;
    let x = Solver::new().solve_norm(&l, &k.integer(16))?.yes().unwrap();
    assert_eq!(l.norm(&x)?, k.integer(16));
    Ok(())
}
