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

/// The names of the steps that a solver has taken.
#[derive(Clone, Default)]
struct Steps(Arc<Mutex<Vec<String>>>);

impl Steps {
    fn include(&self, word: &str) -> bool {
        self.0
            .lock()
            .unwrap()
            .iter()
            .any(|step| step.contains(word))
    }
}

fn watched() -> (Solver, Steps) {
    let steps = Steps::default();
    let seen = steps.clone();
    let observer = move |event: &Event| {
        if let Event::Step { name, .. } = event {
            seen.0.lock().unwrap().push(name.clone());
        }
        ControlFlow::Continue(())
    };
    (Solver::new().observer(observer), steps)
}

/// The step that the default method must do without.
const SLOW_STEP: &str = "rnfisnorm";

#[test]
fn the_slow_step_is_seen_where_it_is_taken() -> Result<()> {
    let (source, target) = (
        cyclic(CUBICS[0], "t^2 - 2", 2)?,
        cyclic(CUBICS[0], "t^2 - 2", 26)?,
    );
    let (solver, steps) = watched();
    let map = solver.method(Method::Paper).isomorphism(&source, &target)?;
    assert_relations(&map.yes().unwrap(), &source, &target)?;
    assert!(steps.include(SLOW_STEP));
    Ok(())
}

/// The images of θ and v satisfy the source's relations, checked without `Map`'s own code.
fn assert_relations(map: &Map, source: &CyclicAlgebra, target: &Algebra) -> Result<()> {
    assert_eq!((map.source(), map.target()), (&**source, target));
    let (l, theta, v) = (source.extension(), &map.images()[0], &map.images()[1]);
    let at_theta = |coefficients: &[FieldElement]| {
        let step = |sum: Element, c| sum.mul(theta)?.add(&target.scalar(c)?);
        coefficients.iter().rev().try_fold(target.zero(), step)
    };
    assert_eq!(at_theta(l.polynomial().coefficients())?, target.zero());
    assert_eq!(
        v.mul(theta)?,
        at_theta(&l.sigma().image().coefficients())?.mul(v)?
    );
    assert_eq!(v.pow(l.degree() as i64)?, target.scalar(source.a())?);
    Ok(())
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
    let mut not_split = 0;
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
            assert_relations(&map, source, &algebra)?;
            assert!(
                digits(&map) <= most_digits,
                "{source} and {algebra}: {} digits",
                digits(&map)
            );
            assert!(!steps.include(SLOW_STEP), "{source} and {algebra}");
            found += 1;
            not_split += usize::from(!invariants.is_split());
        }
        if found >= rounds() && not_split > 0 {
            return Ok(());
        }
        seen.push((which, algebra, invariants));
    }
    panic!("only {found} isomorphic pairs were drawn, {not_split} of them not split");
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
            let answer = solver.isomorphism(&source, &target)?;
            let agree = source.invariants()?.ramified() == target.invariants()?.ramified();
            assert_eq!(answer.is_yes(), agree, "{source} and {target}");
            if let Answer::Yes(map) = answer {
                assert_relations(&map, &source, &target)?;
                assert!(digits(&map) <= 6);
                detours += usize::from(steps.include("third field"));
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
    assert!(!steps.include(SLOW_STEP));
    Ok(())
}

/// The class group of this centre is out of reach.
#[test]
fn algebras_that_come_from_q_are_compared_over_q() -> Result<()> {
    let k = field("alpha^2 + 10^60 + 7");
    let first = CyclicExtension::parse(&k, "s^3 + s^2 - 2*s - 1", "s^2 - 2")?;
    let second = CyclicExtension::parse(&k, "t^3 + t^2 - 6*t - 7", "t^2 - t - 5")?;
    let source = CyclicAlgebra::new(&first, k.integer(6))?;
    let target = CyclicAlgebra::new(&second, k.integer(12))?;
    let map = Solver::new().isomorphism(&source, &target)?.yes().unwrap();
    assert_relations(&map, &source, &target)?;
    assert!(digits(&map) <= 3);
    Ok(())
}

#[test]
fn a_rational_value_can_be_a_norm_over_the_centre_alone() -> Result<()> {
    let solution = |k: &Field| {
        let l = CyclicExtension::parse(k, "s^3 + s^2 - 2*s - 1", "s^2 - 2")?;
        let x = Solver::new().solve_norm(&l, &k.integer(14))?.yes();
        x.map(|x| l.norm(&x)).transpose()
    };
    let k = field("alpha^3 - 2");
    assert_eq!(solution(&field(""))?, None);
    assert_eq!(solution(&k)?, Some(k.integer(14)));
    Ok(())
}

/// Smooth norms in L would have 100 bits, and the centre is too large for the search.
#[test]
fn a_large_conductor_over_a_large_centre_takes_a_small_subfield() -> Result<()> {
    let f = "x^3 - (23*y^2 + 1801)*x^2 - (23*y^2 + 1804)*x - 1";
    let l = CyclicExtension::parse(&field("y^3 + 151*y + 2903"), f, "-1/(x + 1)")?;
    // This generates a prime and is 1 modulo the conductor, so it is a norm.
    let a = l
        .base()
        .parse_element("1 + 9*(y + 19)*((23*y^2 + 1801)*(23*y^2 + 1804) + 9)")?;
    let (solver, steps) = watched();
    assert_eq!(l.norm(&solver.solve_norm(&l, &a)?.yes().unwrap())?, a);
    assert!(steps.include("from its residues"));
    Ok(())
}
