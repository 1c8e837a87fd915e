use cycalg::application::{LaurentRing, LaurentSeries};
use cycalg::{Error, FiniteField, Map, NumberField, QuaternionAlgebra, Result, Solver};

fn random_series(ring: &LaurentRing, random: &mut fastrand::Rng) -> Result<LaurentSeries> {
    let (algebra, mut sum) = (ring.algebra(), ring.parse_series("x^-2", 0)?);
    for exponent in -1..2 {
        let mut coordinate = || {
            let k = algebra.centre();
            k.generator().add(&k.integer(random.i64(-2..3)))
        };
        let coordinates: Result<Vec<_>> = (0..algebra.dimension()).map(|_| coordinate()).collect();
        sum = sum.add(&ring.monomial(&algebra.element(&coordinates?)?, exponent)?)?;
    }
    Ok(sum)
}

fn check_axioms(ring: &LaurentRing) -> Result<()> {
    let mut random = fastrand::Rng::with_seed(1);
    let [f, g, h] = [(); 3].map(|()| random_series(ring, &mut random).unwrap());
    assert_eq!(f.mul(&g)?.mul(&h)?, f.mul(&g.mul(&h)?)?);
    assert_eq!(f.mul(&g.add(&h)?)?, f.mul(&g)?.add(&f.mul(&h)?)?);
    assert_ne!(f.mul(&g)?, g.mul(&f)?);
    let fixed = ring.monomial(&ring.algebra().scalar(ring.fixed_generator())?, 0)?;
    for central in [ring.t(), fixed] {
        assert_eq!(central.mul(&f)?, f.mul(&central)?);
    }
    let (inverse, one) = (f.inverse(7)?, ring.one().truncate(5)?);
    assert_eq!((f.mul(&inverse)?, inverse.mul(&f)?), (one.clone(), one));
    assert_eq!(inverse.inverse(100)?, f.truncate(3)?);
    assert_eq!(
        LaurentRing::from_parts(ring.automorphism(), ring.d())?.t(),
        ring.t()
    );
    Ok(())
}

/// A ring over Hamilton's quaternions, where σ̃ moves the centre and conjugates by 1 + a·i + j.
fn hamilton(field: &str, sigma: &str) -> Result<LaurentRing> {
    let k = NumberField::parse(field)?;
    let h = QuaternionAlgebra::new(k.integer(-1), k.integer(-1))?;
    let plain = Map::semilinear(&h, &k.automorphism(sigma)?, h.generators())?;
    LaurentRing::new(&plain.then(&Map::inner(&h.parse_element("1 + a*i + j")?)?)?)
}

#[test]
fn the_papers_ring_has_degree_9_over_q() -> Result<()> {
    let (d, sigma) = crate::paper()?;
    let ring = Solver::new().laurent_ring(&d, &sigma)?.yes().unwrap();
    assert_eq!((ring.order(), ring.degree()), (3, 9));
    assert_eq!(*ring.fixed_field(), *NumberField::rationals());
    check_axioms(&ring)
}

#[test]
fn the_centre_lies_over_the_fixed_field() -> Result<()> {
    for (sigma, order, root_of) in [
        ("a", 1, "2"),
        ("-a", 2, "6"),
        ("1/a", 2, "3"),
        ("-1/a", 2, "2"),
    ] {
        let ring = hamilton("a^4 - 10*a^2 + 1", sigma)?;
        let fixed = ring.fixed_field();
        assert_eq!(
            (ring.degree(), fixed.absolute_degree()),
            (2 * order, 4 / order)
        );
        assert!(
            fixed
                .polynomial()
                .unwrap()
                .evaluate(ring.fixed_generator())?
                .is_zero()
        );
        let root = fixed.parse_extension(&format!("r^2 - {root_of}"));
        assert!(matches!(root, Err(Error::Reducible(_))));
        check_axioms(&ring)?;
    }
    Ok(())
}

#[test]
fn finite_fields_work_too() -> Result<()> {
    let k = FiniteField::parse(3, "w^4 + w + 2")?;
    let algebra = QuaternionAlgebra::new(k.generator(), k.parse_element("w + 1")?)?;
    let ring = Solver::new()
        .laurent_ring(&algebra, &k.automorphism("w^9")?)?
        .yes()
        .unwrap();
    assert_eq!(
        (ring.degree(), ring.fixed_field().absolute_degree()),
        (4, 2)
    );
    check_axioms(&ring)
}

#[test]
fn precision_is_never_overstated() -> Result<()> {
    let ring = hamilton("a^2 - 2", "-a")?;
    let series = |text| ring.parse_series(text, 3);
    assert_eq!(series("1/(1 - x)")?.to_string(), "1 + x + x^2 + O(x^3)");
    assert_eq!(
        series("x^-2/(1 + x^2)")?.to_string(),
        "x^-2 - 1 + x^2 + O(x^3)"
    );
    assert_eq!(series("x*a/x")?.to_string(), "-a");
    let rough = series("x + x^2")?.truncate(4)?;
    assert_eq!(rough.inverse(50)?.to_string(), "x^-1 - 1 + x + O(x^2)");
    assert_eq!(rough.mul(&rough)?.precision(), Some(5));
    assert_eq!(rough.mul(&series("0")?)?.to_string(), "0");
    assert_eq!(
        (rough.coefficient(3), rough.coefficient(4)),
        (Some(ring.algebra().zero()), None)
    );
    assert!(matches!(
        rough.sub(&rough)?.inverse(1),
        Err(Error::Inconclusive(_))
    ));
    Ok(())
}

#[test]
fn false_premises_are_refused() -> Result<()> {
    let ring = hamilton("a^2 - 2", "-a")?;
    let (sigma, algebra) = (ring.automorphism(), ring.algebra());
    for wrong in [
        ring.d().scale(&algebra.centre().generator())?,
        algebra.one(),
        algebra.zero(),
    ] {
        assert!(
            LaurentRing::from_parts(sigma, &wrong)
                .unwrap_err()
                .is_bad_input()
        );
    }
    for (text, precision) in [("1/0", 1), ("x^5000", 1), ("y", 1), ("x", i64::MIN)] {
        assert!(
            ring.parse_series(text, precision)
                .unwrap_err()
                .is_bad_input()
        );
    }
    assert!(
        ring.x()
            .mul(&hamilton("a^2 - 2", "a")?.x())
            .unwrap_err()
            .is_bad_input()
    );
    Ok(())
}
