//! Plants an isomorphism or a splitting, disguises it, and recovers a map with both methods.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use cycalg::*;
use fastrand::Rng;

use crate::support::*;

const METHODS: [Method; 2] = [Method::Paper, Method::Auto];

/// The number of rounds of each test; `CYCALG_ROUNDS` asks for more.
fn seeds() -> impl Iterator<Item = Rng> {
    let rounds = std::env::var("CYCALG_ROUNDS").map_or(2, |n| n.parse().unwrap());
    (0..rounds).map(Rng::with_seed)
}

/// Collects the titles of the explanations.
#[derive(Clone, Default)]
struct Titles(Arc<Mutex<Vec<String>>>);

impl Observer for Titles {
    fn notify(&self, event: &Event) -> ControlFlow<()> {
        if let Event::Explanation { title, .. } = event {
            self.0.lock().unwrap().push(title.clone());
        }
        ControlFlow::Continue(())
    }

    fn wants_explanations(&self) -> bool {
        true
    }
}

/// Both methods find a map, and the paper's passes through `step`.
fn recover(source: &Algebra, target: &Algebra, step: &str) -> Result<()> {
    for method in METHODS {
        let titles = Titles::default();
        let solver = Solver::new().method(method).observer(titles.clone());
        let map = solver.isomorphism(source, target)?.yes();
        let map = map.unwrap_or_else(|| panic!("{method:?} denies that {source} is {target}"));
        assert_isomorphism(&map, source, target)?;
        let titles = titles.0.lock().unwrap();
        let passed = titles.iter().any(|title| title.starts_with(step));
        let is_trivial = source == target || source.degree() == 1;
        assert!(
            passed || is_trivial || method == Method::Auto,
            "{step} is not in {titles:?}"
        );
    }
    Ok(())
}

fn recover_splitting(algebra: &Algebra, step: &str) -> Result<()> {
    let matrices = MatrixAlgebra::new(algebra.centre(), algebra.degree())?;
    recover(algebra, &matrices, step)
}

/// (L₁, σ₁, c) ≅ (L₂, σ₂, c) when c is a norm from the field of the character χ₁ − χ₂.
fn recover_pair(
    fields: [&CyclicExtension; 2],
    c: &FieldElement,
    step: &str,
    rng: &mut Rng,
) -> Result<()> {
    let [source, target] = fields.map(|l| disguise(&CyclicAlgebra::new(l, c.clone())?, rng));
    recover(&source?.into(), &target?.into(), step)
}

fn extensions() -> Result<Vec<CyclicExtension>> {
    let (q, gaussian) = (rationals(), number_field("y^2 + 1")?);
    Ok(vec![
        CyclicExtension::parse(&gaussian, "x - y", "y")?,
        quadratic(&number_field("y^2 - 10")?, "y - 4")?,
        conductor_9(&q)?,
        conductor_7(&number_field("3*y^2 + y + 2")?)?,
        CyclicExtension::parse(&gaussian, "x^4 - 2*y - 1", "y*x")?,
        CyclicExtension::parse(&q, "x^5 + x^4 - 4*x^3 - 3*x^2 + 3*x + 1", "x^2 - 2")?,
        sextic(&q, 1)?,
        finite(&FiniteField::prime(2)?.into(), "x^4 + x + 1")?,
        finite(&FiniteField::parse(3, "y^2 + 1")?.into(), "x^3 - x - 1")?,
        finite(&FiniteField::prime(13)?.into(), "x^6 - 2")?,
    ])
}

#[test]
fn cyclic_splittings() -> Result<()> {
    for mut rng in seeds() {
        for l in extensions()? {
            let split = disguise(&CyclicAlgebra::new(&l, l.base().one())?, &mut rng)?;
            recover_splitting(&split, "Algorithm 1, step 3")?;
        }
    }
    Ok(())
}

#[test]
fn bicyclic_splittings() -> Result<()> {
    let (q, k, f2) = (
        rationals(),
        number_field("y^2 + 5")?,
        FiniteField::prime(2)?,
    );
    let pairs = [
        (quadratic(&k, "y")?, quadratic(&k, "3")?),
        (quadratic(&q, "-1")?, conductor_7(&q)?),
        (quartic(&q, 1)?, quadratic(&q, "5")?),
        (conductor_9(&q)?, CyclicExtension::parse(&q, "x - 3", "3")?),
        (CyclicExtension::parse(&q, "x - 3", "3")?, conductor_9(&q)?),
        (finite(&f2, "x^3 + x + 1")?, finite(&f2, "x^2 + x + 1")?),
    ];
    for mut rng in seeds() {
        for (l1, l2) in &pairs {
            let f = BicyclicExtension::new(l1, l2)?;
            let c = split_by(
                &f,
                &nonzero(f.field(), &mut rng)?,
                &nonzero(f.field(), &mut rng)?,
            )?;
            recover_splitting(&c, "Algorithm 2, step 4")?;
            let (x1, x2) = paper().solve_splitting_system(&c)?.yes().unwrap();
            assert_eq!(*split_by(&f, &x1, &x2)?, *c);
        }
    }
    Ok(())
}

#[test]
fn isomorphic_fields() -> Result<()> {
    for mut rng in seeds() {
        for l in &extensions()? {
            recover_pair(
                [l, l],
                &nonzero(l.base(), &mut rng)?,
                "Special case 1",
                &mut rng,
            )?;
        }
    }
    Ok(())
}

/// A norm from the fixed field of σ₁σ₂.
fn diagonal_norm(f: &BicyclicExtension, rng: &mut Rng) -> Result<FieldElement> {
    let n = f.first().degree() as i64;
    let trace = first(|| {
        let z = random(f.field(), rng)?;
        let trace = (0..n).try_fold(f.field().zero(), |sum, i| sum.add(&f.apply(i, i, &z)?))?;
        Ok(Some(trace).filter(|trace| !trace.is_zero()))
    })?;
    Ok(norm(f, (1, 0), &trace)?.coefficients()[0]
        .coefficients()
        .swap_remove(0))
}

#[test]
fn disjoint_fields() -> Result<()> {
    let (q, k) = (rationals(), number_field("y^2 - 3")?);
    let pairs = [
        (quadratic(&q, "-1")?, quadratic(&q, "-7")?),
        (quadratic(&k, "y")?, quadratic(&k, "y - 5")?),
        (conductor_7(&q)?, conductor_9(&q)?),
    ];
    for mut rng in seeds() {
        for (l1, l2) in &pairs {
            let c = diagonal_norm(&BicyclicExtension::new(l1, l2)?, &mut rng)?;
            recover_pair([l1, l2], &c, "Special case 2", &mut rng)?;
        }
    }
    Ok(())
}

#[test]
fn overlapping_fields() -> Result<()> {
    let q = rationals();
    for mut rng in seeds() {
        for family in [quartic, sextic] {
            let d = rng.choice([-1, 3, -3, 5]).unwrap();
            let c = random_norm(&quadratic(&q, &d.to_string())?, &mut rng)?;
            recover_pair(
                [&family(&q, 1)?, &family(&q, d)?],
                &c,
                "General case",
                &mut rng,
            )?;
        }
    }
    Ok(())
}

#[test]
fn norms_over_a_large_prime_field() -> Result<()> {
    let k = FiniteField::prime(BigInt::from(2).pow(127) - 1)?;
    let mut constants = 1..;
    let l = first(|| Ok(finite(&k, &format!("x^8 + x + {}", constants.next().unwrap())).ok()))?;
    for value in [-1, 3, 5, 1 << 40].map(|n: i64| k.integer(n)) {
        assert_eq!(
            l.norm(&paper().solve_norm(&l, &value)?.yes().unwrap())?,
            value
        );
    }
    Ok(())
}
