//! Fields, random elements and disguises that the tests share.

use cycalg::*;
use fastrand::Rng;

pub fn paper() -> Solver {
    Solver::new().method(Method::Paper)
}

pub fn rationals() -> Field {
    NumberField::rationals().into()
}

pub fn number_field(polynomial: &str) -> Result<Field> {
    Ok(NumberField::parse(polynomial)?.into())
}

/// The cyclic cubic extension of Q of conductor 7, over any field in which it stays a field.
pub fn conductor_7(k: &Field) -> Result<CyclicExtension> {
    CyclicExtension::parse(k, "x^3 + x^2 - 2*x - 1", "x^2 - 2")
}

pub fn conductor_9(k: &Field) -> Result<CyclicExtension> {
    CyclicExtension::parse(k, "x^3 - 3*x + 1", "x^2 - 2")
}

pub fn quadratic(k: &Field, d: &str) -> Result<CyclicExtension> {
    CyclicExtension::parse(k, &format!("x^2 - ({d})"), "-x")
}

/// The quadratic twist by d of a cyclic quartic field. All twists contain √2.
pub fn quartic(k: &Field, d: i32) -> Result<CyclicExtension> {
    let polynomial = format!("x^4 + 4*({d})*x^2 + 2*({d})^2");
    CyclicExtension::parse(k, &polynomial, &format!("-x^3/({d}) - 3*x"))
}

/// The quadratic twist by d of Q(ζ₇). All twists contain the cubic field of conductor 7.
pub fn sextic(k: &Field, d: i32) -> Result<CyclicExtension> {
    let polynomial = format!("x^6 + 7*({d})*x^4 + 14*({d})^2*x^2 + 7*({d})^3");
    CyclicExtension::parse(k, &polynomial, &format!("x^3/({d}) + 3*x"))
}

pub fn finite(k: &Field, polynomial: &str) -> Result<CyclicExtension> {
    CyclicExtension::with_any_generator(&k.parse_extension(polynomial)?)
}

/// An element with coordinates from −2 to 2.
pub fn random(field: &Field, rng: &mut Rng) -> Result<FieldElement> {
    let Some(f) = field.polynomial() else {
        return Ok(field.integer(rng.i32(-2..=2)));
    };
    let coefficients = (0..f.degree()).map(|_| random(f.field(), rng));
    field.element(&coefficients.collect::<Result<Vec<_>>>()?)
}

/// The first value that `attempt` gives.
pub fn first<T>(mut attempt: impl FnMut() -> Result<Option<T>>) -> Result<T> {
    let found = (0..1000).find_map(|_| attempt().transpose());
    found.expect("random attempts succeed")
}

pub fn nonzero(field: &Field, rng: &mut Rng) -> Result<FieldElement> {
    first(|| Ok(Some(random(field, rng)?).filter(|x| !x.is_zero())))
}

pub fn random_norm(l: &CyclicExtension, rng: &mut Rng) -> Result<FieldElement> {
    l.norm(&nonzero(l.field(), rng)?)
}

pub fn unit(algebra: &Algebra, rng: &mut Rng) -> Result<Element> {
    first(|| {
        let coordinates = (0..algebra.dimension()).map(|_| random(algebra.centre(), rng));
        let d = algebra.element(&coordinates.collect::<Result<Vec<_>>>()?)?;
        Ok(d.inverse().is_ok().then_some(d))
    })
}

/// The same algebra on another θ, another generator σᵏ and another v.
pub fn disguise(algebra: &CyclicAlgebra, rng: &mut Rng) -> Result<CyclicAlgebra> {
    let (l, n) = (algebra.extension(), algebra.degree() as i64);
    let k = first(|| Ok(Some(rng.i64(-n..=n)).filter(|&k| l.with_generator(k).is_ok())))?;
    let (theta, field) = first(|| {
        let theta =
            random(l.field(), rng)?.div(&l.base().integer(rng.choice([1, -1, 11]).unwrap()))?;
        let f = algebra
            .sum(std::slice::from_ref(&theta))?
            .characteristic_polynomial()?;
        Ok(Field::with_root("x", &f).ok().map(|field| (theta, field)))
    })?;
    for other in CyclicExtension::all(&field)? {
        let sigma = Polynomial::new(l.base(), &other.sigma().image().coefficients())?;
        if sigma.evaluate(&theta)? == l.apply(k, &theta)? {
            return CyclicAlgebra::new(&other, algebra.a().pow(k)?.mul(&random_norm(l, rng)?)?);
        }
    }
    panic!("one of the generators is sigma^{k}");
}

/// The norm for σ₁ⁱσ₂ʲ, where (i, j) is (1, 0) or (0, 1).
pub fn norm(f: &BicyclicExtension, (i, j): (i64, i64), x: &FieldElement) -> Result<FieldElement> {
    let order = if i == 1 { f.first() } else { f.second() }.degree();
    (0..order).try_fold(f.field().one(), |product, _| {
        f.apply(i, j, &product)?.mul(x)
    })
}

/// The bicyclic algebra whose splitting system has this solution.
pub fn split_by(
    f: &BicyclicExtension,
    x1: &FieldElement,
    x2: &FieldElement,
) -> Result<BicyclicAlgebra> {
    let u = f
        .apply(0, 1, x1)?
        .mul(x2)?
        .div(&f.apply(1, 0, x2)?.mul(x1)?)?;
    BicyclicAlgebra::new(f, u, norm(f, (1, 0), x1)?, norm(f, (0, 1), x2)?)
}

/// Tests a map on random elements, which its own check of the relations does not use.
pub fn assert_isomorphism(map: &Map, source: &Algebra, target: &Algebra) -> Result<()> {
    assert_eq!((map.source(), map.target()), (source, target));
    let mut rng = Rng::with_seed(1);
    let (x, y) = (unit(source, &mut rng)?, unit(source, &mut rng)?);
    assert_eq!(
        map.apply(&x.mul(&y)?)?,
        map.apply(&x)?.mul(&map.apply(&y)?)?
    );
    assert_eq!(map.apply(&source.one())?, target.one());
    Ok(())
}
