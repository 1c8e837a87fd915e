//! The example in section 4 of the paper, with the values printed there.

use cycalg::*;

use crate::support::*;

const X1: &str = "((-7α² + 9α + 4) + 2(-2α² + 6α - 1)*η + (α² - 6α + 4)*η²
    + (14α² - 12α - 9)*θ + (20α² - 7α - 14)*η*θ + (-12α² + 3α + 12)*η²*θ
    + (-3α² + 3α + 2)*θ² + (-7α² - α + 5)*η*θ² + (4α² - 5)*η²*θ²)/2";
const X2_PRIME: &str = "((81α² - 261α - 173) + (194α² + 428α + 132)*η + (-70α² - 98α - 21)*η²
    + (-19α² - 120α + 8)*θ + (287α² - 266α - 196)*η*θ + (-92α² + 130α + 45)*η²*θ
    + (7α² + 70α + 14)*θ² + (-202α² - 179α - 24)*η*θ² + (63α² + 28α + 7)*η²*θ²)/28";
const STEP_3_VALUE: &str = "(-1601α² + 693α + 609)/56";
const X2_SECOND: &str = "(-19α² - α - 6)/14";
const X2: &str = "((-8α² - 3α + 10) + (-2α² - 13α - 1)*η + (2α² + 6α - 6)*η²
    + (-3α² + 5α + 2)*θ + (6α² - 10α + 10)*η*θ + (-2α² + α - 1)*η²*θ
    + (2α² - α - 6)*θ² + (α² + 10α - 3)*η*θ² + (-α² - 3α + 3)*η²*θ²)/14";
const CHI_ETA: &str = "(
      ((303α² - 154α - 276) + (390α² + 708α - 855)*θ + (-106α² + 25α + 543)*θ²)
    + ((314α² + 218α - 326) + (40α² - 238α + 430)*θ + (-128α² - 46α - 30)*θ²)*v
    + ((-48α² + 151α + 157) + (-397α² - 27α + 275)*θ + (135α² + 38α - 63)*θ²)*v²)/673";
const CHI_W: &str = "((α² + α) + (-α + 1)*θ - θ²)*v";

struct Example {
    sigma: Automorphism,
    d: CyclicAlgebra,
    twisted: CyclicAlgebra,
    c: BicyclicAlgebra,
}

fn example() -> Result<Example> {
    let k = number_field("α³ + α² - 2α - 1")?;
    let l = CyclicExtension::parse(
        &k,
        "θ³ + (α - 2)*θ² + (-α - 1)*θ + 1",
        "-θ² + (-α + 1)*θ + 2",
    )?;
    let polynomial = "η³ + (-α² - α - 1)*η² + (α² + α - 2)*η + 1";
    let sigma_l = CyclicExtension::parse(&k, polynomial, "-η² + (α² + α)*η + 2")?;
    let d = CyclicAlgebra::new(&l, k.parse_element("2(α² - α - 2)")?)?;
    let twisted = CyclicAlgebra::new(&sigma_l, k.parse_element("2(α² + 2α - 1)")?)?;
    let f = BicyclicExtension::new(&l, &sigma_l)?;
    let c = BicyclicAlgebra::new(&f, k.one(), d.a().clone(), twisted.a().inverse()?)?;
    let sigma = k.automorphism("-α² - α + 1")?;
    Ok(Example {
        sigma,
        d,
        twisted,
        c,
    })
}

#[test]
fn x1_and_x2_solve_the_splitting_system() -> Result<()> {
    let c = example()?.c;
    let f = c.extension();
    let (x1, x2) = (f.field().parse_element(X1)?, f.field().parse_element(X2)?);
    assert_eq!(*split_by(f, &x1, &x2)?, *c);
    Ok(())
}

#[test]
fn steps_2_to_4() -> Result<()> {
    let c = example()?.c;
    let f = c.extension();
    let [x1, x2_prime, value, x2_second, x2] = [X1, X2_PRIME, STEP_3_VALUE, X2_SECOND, X2]
        .map(|text| f.field().parse_element(text).unwrap());
    assert_eq!(
        f.apply(1, 0, &x2_prime)?.div(&x2_prime)?,
        x1.div(&f.apply(0, 1, &x1)?)?
    );
    assert_eq!(c.b2().mul(&norm(f, (0, 1), &x2_prime)?)?, value);
    assert_eq!(norm(f, (0, 1), &x2_second)?, value);
    assert_eq!(x2_second.div(&x2_prime)?, x2);
    Ok(())
}

#[test]
fn chi_prime_extends_sigma() -> Result<()> {
    let Example {
        sigma, d, twisted, ..
    } = example()?;
    assert_eq!(*d.twist(&sigma)?, *twisted);
    let images = vec![d.parse_element(CHI_ETA)?, d.parse_element(CHI_W)?];
    assert_isomorphism(&Map::new(&twisted, images.clone())?, &twisted, &d)?;
    assert_isomorphism(&Map::semilinear(&d, &sigma, images)?, &d, &d)
}

#[test]
fn the_route_extends_sigma() -> Result<()> {
    let Example { sigma, d, .. } = example()?;
    let map = paper().extend(&d, &sigma)?.yes().unwrap();
    assert_eq!(*map.on_centre(), sigma);
    let text = map.to_string();
    let longest = text
        .split(|c: char| !c.is_ascii_digit())
        .map(str::len)
        .max();
    assert!(longest <= Some(6), "the paper prints three digits: {text}");
    assert_isomorphism(&map, &d, &d)
}
