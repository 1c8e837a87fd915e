//! Whenever the invariants of two cyclic algebras agree, the default method finds a small map.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use cycalg::*;

/// Rounds of random pairs for each family. Set `CYCALG_ROUNDS` for a longer search.
fn rounds() -> usize {
    std::env::var("CYCALG_ROUNDS").map_or(3, |text| text.parse().unwrap())
}

fn digits(value: &impl ToString) -> usize {
    value
        .to_string()
        .split(|c: char| !c.is_ascii_digit())
        .map(str::len)
        .max()
        .unwrap()
}

fn field(polynomial: &str) -> Field {
    match polynomial {
        "" => NumberField::rationals().into(),
        _ => NumberField::parse(polynomial).unwrap().into(),
    }
}

/// A solver, and the names of the steps that it has taken.
fn watched() -> (Solver, Arc<Mutex<Vec<String>>>) {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let seen = steps.clone();
    let observer = move |event: &Event| {
        if let Event::Step { name, .. } = event {
            seen.lock().unwrap().push(name.clone());
        }
        ControlFlow::Continue(())
    };
    (Solver::new().observer(observer), steps)
}

/// Draws algebras on the given fields until two have the same invariants, and asks for the map.
fn check_family(
    centre: &str,
    polynomials: &[&str],
    factors: &[&str],
    most_digits: usize,
) -> Result<()> {
    let (k, mut random) = (
        field(centre),
        fastrand::Rng::with_seed(polynomials[0].len() as u64),
    );
    let extensions: Vec<Vec<CyclicExtension>> = polynomials
        .iter()
        .map(|f| CyclicExtension::all(&k.parse_extension(f)?))
        .collect::<Result<_>>()?;
    let (mut seen, mut found): (Vec<(usize, CyclicAlgebra, Invariants)>, _) = (Vec::new(), 0);
    for _ in 0..200 * rounds() {
        let which = random.usize(..extensions.len());
        let l = random.choice(&extensions[which]).unwrap();
        let mut a = k.one();
        for factor in factors {
            a = a.mul(
                &k.parse_element(factor)?
                    .pow(random.i32(-1..3) * i32::from(random.bool()))?,
            )?;
        }
        let algebra = CyclicAlgebra::new(l, a)?;
        let invariants = algebra.invariants()?;
        let partner = seen
            .iter()
            .rev()
            .find(|(other, _, known)| *other != which && known.ramified() == invariants.ramified());
        if let Some((_, source, _)) =
            partner.filter(|_| !invariants.is_split() || random.u8(..8) == 0)
        {
            let (solver, steps) = watched();
            let map = solver
                .isomorphism(source, &algebra)
                .unwrap_or_else(|error| panic!("{source} and {algebra}: {error}"))
                .yes()
                .unwrap();
            assert_eq!((map.source(), map.target()), (&**source, &*algebra));
            assert!(
                digits(&map) <= most_digits,
                "{source} and {algebra}: {} digits",
                digits(&map)
            );
            assert!(
                !steps
                    .lock()
                    .unwrap()
                    .iter()
                    .any(|step| step.contains("rnfisnorm")),
                "{source} and {algebra}"
            );
            found += 1;
        }
        if found == rounds() {
            return Ok(());
        }
        seen.push((which, algebra, invariants));
    }
    panic!("only {found} isomorphic pairs were drawn");
}

const CUBICS: [&str; 5] = [
    "t^3 + t^2 - 2*t - 1",
    "t^3 - 3*t + 1",
    "t^3 + t^2 - 4*t + 1",
    "t^3 - 21*t - 35",
    "t^3 + t^2 - 74*t - 256",
];
const QUARTICS: [&str; 5] = [
    "t^4 + t^3 + t^2 + t + 1",
    "t^4 - 4*t^2 + 2",
    "t^4 + 4*t^2 + 2",
    "t^4 + t^3 + 2*t^2 - 4*t + 3",
    "t^4 - 5*t^2 + 5",
];

#[test]
fn degrees_two_and_three_over_q() -> Result<()> {
    check_family(
        "",
        &["t^2 + 1", "t^2 - 34", "t^2 + 23", "3*t^2 - 7"],
        &["-1", "2", "3", "7", "17"],
        5,
    )?;
    check_family("", &CUBICS, &["2", "3", "7", "11"], 8)
}

#[test]
fn overlapping_quartic_fields() -> Result<()> {
    check_family("", &QUARTICS, &["-1", "2", "3", "5", "7"], 8)
}

#[test]
fn degree_five() -> Result<()> {
    let quintics = [
        "t^5 + t^4 - 4*t^3 - 3*t^2 + 3*t + 1",
        "t^5 - 10*t^3 + 5*t^2 + 10*t + 1",
        "t^5 + t^4 - 12*t^3 - 21*t^2 + t + 5",
    ];
    check_family("", &quintics, &["2", "3", "5"], 10)
}

#[test]
fn composite_degrees() -> Result<()> {
    let sextics = [
        "t^6 + t^5 + t^4 + t^3 + t^2 + t + 1",
        "t^6 + t^3 + 1",
        "t^6 - 7*t^4 + 14*t^2 - 7",
        "t^6 - 6*t^4 + 9*t^2 - 3",
    ];
    check_family("", &sextics, &["-1", "2", "3", "5"], 12)?;
    let octics = [
        "t^8 + 8*t^6 + 20*t^4 + 16*t^2 + 2",
        "t^8 - 8*t^6 + 20*t^4 - 16*t^2 + 2",
        "t^8 + t^7 - 7*t^6 - 6*t^5 + 15*t^4 + 10*t^3 - 10*t^2 - 4*t + 1",
    ];
    check_family("", &octics, &["2", "3", "5"], 20)
}

#[test]
fn quadratic_centres() -> Result<()> {
    check_family(
        "w^2 + w + 1",
        &["t^3 - 2", "t^3 - w", "t^3 - 3*w - 1", CUBICS[0]],
        &["w", "2", "1 - w", "3 + w"],
        8,
    )?;
    check_family(
        "w^2 - w + 6",
        &["t^3 - t - 1", CUBICS[0], CUBICS[1]],
        &["w", "2", "3", "w + 1"],
        10,
    )?;
    check_family(
        "w^2 - 10",
        &["t^2 - 2", "t^2 + w", "t^2 + 3", "t^2 - w - 1"],
        &["-1", "w", "3 + w", "2", "w + 1"],
        8,
    )?;
    check_family(
        "w^2 + 1",
        &["t^4 - 3", "t^4 + 3", "t^4 - w", QUARTICS[0]],
        &["w", "1 + w", "3", "2 + w"],
        12,
    )
}

#[test]
fn a_cubic_centre_that_is_not_galois() -> Result<()> {
    check_family("w^3 - 2", &CUBICS[..3], &["w", "w - 1", "w + 1", "5"], 10)
}

fn cyclic(polynomial: &str, sigma: &str, a: i32) -> Result<CyclicAlgebra> {
    let q = NumberField::rationals();
    CyclicAlgebra::new(
        &CyclicExtension::parse(&q, polynomial, sigma)?,
        q.integer(a),
    )
}

#[test]
fn an_obstructed_descent_goes_through_a_third_field() -> Result<()> {
    // 7 and 223 are cubes modulo each other, so every decomposition group of the compositum is cyclic.
    let q = NumberField::rationals();
    let other = CyclicExtension::with_any_generator(&q.parse_extension(CUBICS[4])?)?;
    let mut detours = 0;
    for a in [33, 99, 363, 1089] {
        let source = cyclic(CUBICS[0], "t^2 - 2", a)?;
        for b in [33, 99, 363, 1089] {
            let ((solver, steps), target) = (watched(), CyclicAlgebra::new(&other, q.integer(b))?);
            if let Answer::Yes(map) = solver.isomorphism(&source, &target)? {
                assert!(digits(&map) <= 6);
                detours += usize::from(
                    steps
                        .lock()
                        .unwrap()
                        .iter()
                        .any(|step| step.contains("third field")),
                );
            }
        }
    }
    assert!(detours > 0);
    Ok(())
}

#[test]
fn the_papers_example_is_short_and_the_same_on_any_number_of_threads() -> Result<()> {
    let d = format::Input::read("examples/inputs/paper.toml")?.algebra()?;
    let sigma = d.centre().automorphism("-alpha^2 - alpha + 1")?;
    let extension = |solver: Solver| solver.extend(&d, &sigma).unwrap().yes().unwrap();
    let small = extension(Solver::new().threads(1));
    assert_eq!(small, extension(Solver::new().threads(4)));
    assert!(digits(&small) <= 4);
    assert!(digits(&extension(Solver::new().reduce(false))) > digits(&small));
    Ok(())
}

#[test]
fn sixteen_does_not_pass_for_an_eighth_power() -> Result<()> {
    let q = NumberField::rationals();
    let l = CyclicExtension::parse(&q, "t^8 - 8*t^6 + 20*t^4 - 16*t^2 + 2", "t^3 - 3*t")?;
    let (solver, steps) = watched();
    let x = solver.solve_norm(&l, &q.integer(16))?.yes().unwrap();
    assert_eq!(l.norm(&x)?, q.integer(16));
    assert!(
        !steps
            .lock()
            .unwrap()
            .iter()
            .any(|step| step.contains("rnfisnorm"))
    );
    Ok(())
}
