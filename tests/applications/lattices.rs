//! The laws of the arithmetic of lattices, on random ideals.

use cycalg::arithmetic::{Ambient, Ideal, Order};
use cycalg::format::Input;
use cycalg::{Algebra, AnyAlgebra, Field, FieldElement, FractionalIdeal, Map, Result, Solver};
use fastrand::Rng;

fn input(text: &str) -> Input {
    Input::from_reader("a.toml", text.as_bytes()).unwrap()
}

/// Coordinates with small numerators, and now and then a denominator.
fn coordinates(field: &Field, dimension: usize, random: &mut Rng) -> Vec<FieldElement> {
    let generator = field.generator();
    let mut one = |_| {
        let (a, b, d) = (random.i8(-4..5), random.i8(-2..3), 1 + random.u8(..7) / 6);
        field
            .parse_element(&format!("({a} + ({b})*({generator}))/{d}"))
            .unwrap()
    };
    (0..dimension).map(&mut one).collect()
}

/// `scalar` is 6, and `element` gives random elements.
fn assert_laws<A: Ambient>(
    order: &Order<A>,
    maximal: &Order<A>,
    scalar: A::Element,
    mut element: impl FnMut() -> A::Element,
) -> Result<()> {
    let mut ideal = |order: &Order<A>| order.right_ideal(&[scalar.clone(), element()]);
    let (i, j, k, m) = (ideal(order)?, ideal(order)?, ideal(order)?, ideal(maximal)?);
    let (sum, meet) = (i.add(&j)?, i.intersection(&j)?);
    assert!(sum.includes(&i)? && j.includes(&meet)? && i.right_order()?.includes(order)?);
    assert_eq!(sum.index(&i)?, j.index(&meet)?);
    assert_eq!(i.mul(&j)?.mul(&k)?, i.mul(&j.mul(&k)?)?);
    assert_eq!(sum.mul(&k)?, i.mul(&k)?.add(&j.mul(&k)?)?);
    assert_eq!(i.left_order()?.mul(&i)?, i);
    assert!(i.includes(&i.mul(&i.inverse()?)?.mul(&i)?)?);
    assert_eq!(
        i.discriminant()?,
        order.discriminant()?.mul(&order.index(&i)?.pow(2)?)?
    );

    assert!(maximal.includes(order)? && m.is_invertible()?);
    assert_eq!(m.inverse()?.mul(&m)?, Ideal::from(maximal.clone()));
    assert_eq!(m.inverse()?.inverse()?, m);
    assert_eq!(m.left_order()?.discriminant()?, maximal.discriminant()?);
    assert_eq!(m.norm()?.mul(&m.inverse()?.norm()?)?, maximal.norm()?);
    assert_eq!(Solver::new().profile(order)?.level, maximal.index(order)?);
    assert!(Solver::new().profile(&m.left_order()?)?.is_maximal());
    Ok(())
}

fn simple(algebra: &Algebra, random: &mut Rng) -> cycalg::Element {
    let coordinates = coordinates(algebra.centre(), algebra.dimension(), random);
    algebra.element(&coordinates).unwrap()
}

#[test]
fn the_laws_hold_in_central_simple_algebras() -> Result<()> {
    let random = &mut Rng::with_seed(1);
    for text in [
        "field = 'w^2 + 5'\n[quaternion]\na = -1\nb = 'w'\n[order]\ngenerators = ['i', '3*j']",
        "field = 'w^2 - 10'\n[matrix]\ndegree = 2\n[order]\ngenerators = ['E1_2', '2*E2_1', 'w*E2_1']",
        "field = ['r^2 - 2', 's^2 - r']\n[quaternion]\na = -1\nb = -1\n[order]\ngenerators = ['i', 'j']",
        "[cyclic]\npolynomial = 't^3 - 3*t - 1'\nsigma = '2 - t^2'\na = 2\n[order]\ngenerators = ['t', 'v']",
    ] {
        let order = input(text).order()?.unwrap();
        let algebra = order.algebra();
        let maximal = Solver::new()
            .maximal_order(algebra, &order.basis())?
            .order()?;
        let six = algebra.parse_element("6")?;
        for _ in 0..2 {
            assert_laws(&order, &maximal, six.clone(), || simple(algebra, random))?;
        }
        let (x, y) = (simple(algebra, random), simple(algebra, random));
        let (ideal, inner) = (maximal.right_ideal(&[six, y])?, Map::inner(&x)?);
        assert_eq!(ideal.mapped(&inner)?, ideal.conjugated_by(&x)?);
        assert_eq!(
            ideal.mapped(&inner)?.right_order()?,
            maximal.mapped(&inner)?
        );
        let norm = FractionalIdeal::new(algebra.centre(), &[x.reduced_norm()?])?;
        assert_eq!(
            ideal.left_multiple(&x)?.reduced_norm()?,
            norm.mul(&ideal.reduced_norm()?)?
        );
    }
    Ok(())
}

#[test]
fn the_laws_hold_in_group_algebras() -> Result<()> {
    let random = &mut Rng::with_seed(2);
    // The product in the dihedral group of order 2·n, whose element r^a·s^b has the number 2·a + b.
    let product = |n: usize, x: usize, y: usize| {
        let turns = if x.is_multiple_of(2) {
            y / 2
        } else {
            n - y / 2
        };
        2 * ((x / 2 + turns) % n) + (x + y) % 2
    };
    for (field, n) in [("", 5), ("w^2 + 5", 3), ("w^2 + 23", 1)] {
        let k = match field {
            "" => cycalg::NumberField::rationals(),
            _ => cycalg::NumberField::parse(field)?,
        };
        let pairs = (0..4 * n * n).map(|t| (t / (2 * n), t % (2 * n)));
        let entries = pairs.map(|(x, y)| ([x, y, product(n, x, y)], k.one()));
        let algebra = AnyAlgebra::from_entries(&k, 2 * n, entries)?;
        let order = Order::in_semisimple(&algebra, &algebra.generators())?;
        let maximal = Solver::new().maximal_order_in_semisimple(&algebra, &order.basis())?;
        let six = Vec::from_iter((0..2 * n).map(|i| k.integer(if i == 0 { 6 } else { 0 })));
        assert_laws(&order, &maximal, six, || coordinates(&k, 2 * n, random))?;
    }
    Ok(())
}

#[test]
fn a_map_that_moves_the_centre_moves_the_norm() -> Result<()> {
    let text = "field = 'w^2 + 5'\n[quaternion]\na = -1\nb = -1\n[order]\ngenerators = ['i', 'j']";
    let order = input(text).order()?.unwrap();
    let (algebra, k) = (order.algebra(), order.algebra().centre());
    let prime = |g: &str| FractionalIdeal::new(k, &[k.integer(3), k.parse_element(g)?]);
    let map = Map::semilinear(algebra, &k.automorphism("-w")?, algebra.generators())?;
    assert_eq!(
        order.scale(&prime("w + 1")?)?.mapped(&map)?,
        order.scale(&prime("w - 1")?)?
    );
    Ok(())
}

#[test]
fn an_algebra_with_a_radical_or_without_1_has_no_lattices() {
    for (products, cause) in [
        ("[[[1, 0], [0, 1]], [[0, 1], [0, 0]]]", "has a radical"),
        ("[[[0]]]", "no identity"),
    ] {
        let algebra = input(&format!("[table]\nproducts = {products}"))
            .any_algebra()
            .unwrap();
        let error = Ideal::in_semisimple(&algebra, &algebra.generators()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn the_constructors_refuse_what_spans_no_lattice() -> Result<()> {
    let quaternions = "[quaternion]\na = -1\nb = -1";
    let finite = input(&format!("characteristic = 5\n{quaternions}"));
    for (own, phrase) in [(input(quaternions), "zero ideal"), (finite, "finite")] {
        let (simple, any) = (own.algebra()?, own.any_algebra()?);
        for error in [
            Ideal::new(&simple, &[]).unwrap_err(),
            Ideal::new(&simple, &[simple.zero()]).unwrap_err(),
            Ideal::in_semisimple(&any, &[]).unwrap_err(),
        ] {
            let is_clear = error.is_bad_input() && error.to_string().contains(phrase);
            assert!(is_clear, "{error}");
        }
        assert!(Order::new(&simple, &[]).unwrap_err().is_bad_input());
        assert!(Order::in_semisimple(&any, &[]).unwrap_err().is_bad_input());
        let short = [vec![any.field().one()]];
        assert!(
            Ideal::in_semisimple(&any, &short)
                .unwrap_err()
                .is_bad_input()
        );
    }
    Ok(())
}
