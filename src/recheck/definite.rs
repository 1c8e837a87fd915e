//! The questions about totally definite quaternion orders, by a second route. Each lattice is given
//! by a basis over Z.

use num_traits::{Signed, ToPrimitive};

use super::places::Places;
use super::short_vectors::{Quadratic, polar_form};
use super::{confirm, fault};
use crate::context::Context;
use crate::field::log2;
use crate::lattice::Lattice;
use crate::linear::Vector;
use crate::{BigInt, BigRational, Element, Field, FieldElement, FractionalIdeal, Matrix, Result};

/// The length of a range of primes in the Euler product.
const PRIMES_PER_REPORT: u64 = 1 << 14;

/// The class of an ideal in the narrow class group.
pub(crate) fn narrow_class(cx: &Context, ideal: &FractionalIdeal) -> Result<Vector> {
    let field = ideal.field();
    let bnf = field.integers(&cx.primes)?.bnf()?;
    let real = vec![true; field.absolute_degree()];
    let group = bnf.ray_quotient(&[], &real, &(bnf.class_number()? * 2))?;
    let denominator = field.integer(Matrix::of_ideal(&ideal.ideal).denominator()?);
    Ok(group.class_of(&ideal.mul(&FractionalIdeal::principal(&denominator)?)?.ideal)?)
}

/// The totally positive generators of an ideal, modulo squares of units.
fn positive_generators(cx: &Context, ideal: &FractionalIdeal) -> Result<Vec<FieldElement>> {
    let (field, integers) = (ideal.field(), ideal.field().integers(&cx.primes)?);
    let (bnf, places) = (integers.bnf()?, Places::of(field, &cx.primes));
    if !bnf.decompose(&ideal.ideal)?.0.is_zero() {
        return Ok(Vec::new());
    }
    let first = integers.element(field, &bnf.generator(&ideal.ideal)?)?;
    confirm(
        FractionalIdeal::principal(&first)? == *ideal,
        "a generator is none",
    )?;
    let mut all = vec![(places.signs(&first)?, first)];
    for unit in bnf.s_units(&[])? {
        let unit = integers.element(field, &integers.nf.expand(&unit)?)?;
        let own = places.signs(&unit)?;
        for (signs, x) in all.clone() {
            all.push((
                signs.iter().zip(&own).map(|(x, y)| x * y).collect(),
                x.mul(&unit)?,
            ));
        }
    }
    all.retain(|(signs, _)| !signs.contains(&-1));
    Ok(all.into_iter().map(|(_, x)| x).collect())
}

/// The least Tr(nrd(x)/c) on an ideal, over the totally positive generators c of its norm; `None` if
/// there are none. A locally principal ideal is principal exactly if that is \[K:Q\].
pub(crate) fn minimum(
    cx: &Context,
    ideal: &[Element],
    norm: &FractionalIdeal,
) -> Result<Option<BigRational>> {
    let mut minima = Vec::new();
    for c in positive_generators(cx, norm)? {
        minima.push(Quadratic::new(cx, ideal, &c)?.minimum()?.0);
    }
    Ok(minima.into_iter().min())
}

/// The 2x − trd(x).
fn ternary(order: &[Element]) -> Result<Vec<Element>> {
    let pure = |x: &Element| x.add(x)?.sub(&x.algebra().scalar(&x.reduced_trace()?)?);
    order.iter().map(pure).collect()
}

/// The first result of `visit` on the elements of a lattice with a given norm, up to sign.
fn of_norm<T>(
    cx: &Context,
    lattice: &[Element],
    norm: &FieldElement,
    mut visit: impl FnMut(Element) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let trace = BigRational::from_integer(norm.field().absolute_degree().into());
    Quadratic::new(cx, lattice, norm)?.find(&trace, |x| match x.reduced_norm()? == *norm {
        true => visit(x),
        false => Ok(None),
    })
}

/// Whether `accept` takes one of the y = 2x − trd(x) with a totally positive norm, up to sign.
pub(crate) fn has_pure_element(
    cx: &Context,
    order: &[Element],
    norm: &FieldElement,
    accept: impl Fn(&Element) -> Result<bool>,
) -> Result<bool> {
    let found = of_norm(
        cx,
        &ternary(order)?,
        norm,
        |y| Ok(accept(&y)?.then_some(())),
    )?;
    Ok(found.is_some())
}

/// The parts of some elements that are orthogonal to x.
fn projection(lattice: &[Element], x: &Element) -> Result<Vec<Element>> {
    let (column, all) = (
        Element::matrix_of(std::slice::from_ref(x)),
        Element::matrix_of(lattice),
    );
    let products = column
        .transpose()
        .mul(&polar_form(x.algebra())?)?
        .mul(&all)?;
    let along = column
        .mul(&products)?
        .scale(&x.reduced_norm()?.inverse()?)?;
    Ok(x.algebra().elements(&all.sub(&along)?))
}

/// Whether two orders are isomorphic. An isomorphism takes a shortest x of the first ternary lattice,
/// and a shortest y of its projection orthogonal to x, to such elements. All of these are tried.
pub(crate) fn are_isomorphic(cx: &Context, source: &[Element], target: &[Element]) -> Result<bool> {
    let one = source[0].algebra().centre().one();
    let shortest = |lattice: &[Element]| Quadratic::new(cx, lattice, &one)?.minimum();
    let on_basis = |order: &[Element], x: &Element, y: &Element| {
        let basis = Element::matrix_of(&[x.algebra().one(), x.clone(), y.clone(), x.mul(y)?]);
        let lattice = Lattice::spanned_by(&basis.left_divide(&Element::matrix_of(order))?)?;
        Ok::<_, crate::Error>(lattice.basis().clone())
    };
    let (first, second) = (ternary(source)?, ternary(target)?);
    let (least, x) = shortest(&first)?;
    let (next, y) = shortest(&projection(&first, &x)?)?;
    let wanted = on_basis(source, &x, &y)?;
    if shortest(&second)?.0 != least {
        return Ok(false);
    }
    let found = of_norm(cx, &second, &x.reduced_norm()?, |u| {
        let projected = projection(&second, &u)?;
        if shortest(&projected)?.0 != next {
            return Ok(None);
        }
        of_norm(cx, &projected, &y.reduced_norm()?, |v| {
            for (u, v) in [
                (&u, &v),
                (&u, &v.neg()),
                (&u.neg(), &v),
                (&u.neg(), &v.neg()),
            ] {
                if on_basis(target, u, v)? == wanted {
                    return Ok(Some(()));
                }
            }
            Ok(None)
        })
    })?;
    Ok(found.is_some())
}

/// Whether `mass` is the mass of an order, so nearly that no class can be missing. `local` is the
/// product of the local factors of the formula. The value ζ_K(2) comes from its Euler product.
pub(crate) fn is_mass(
    cx: &Context,
    field: &Field,
    local: &BigRational,
    mass: &BigRational,
) -> Result<bool> {
    if field.is_rationals() {
        return Ok(*mass == local / BigInt::from(12));
    }
    let (integers, n) = (field.integers(&cx.primes)?, field.absolute_degree() as f64);
    let (Some(mass), Some(local)) = (mass.to_f64(), local.to_f64()) else {
        return Err(fault("a mass is out of range"));
    };
    // A group of units is polyhedral, or has at most 2m elements where K holds cos(2π/m).
    let tolerance = 0.25 / (60f64.max(24.0 * n) * mass.max(1.0));
    let discriminant = log2(&Places::of(field, &cx.primes).discriminant()?.abs());
    let class_number = log2(&integers.bnf()?.class_number()?);
    let mut bits = 1.0 + 1.5 * discriminant + class_number + local.log2()
        - 2.0 * n * std::f64::consts::TAU.log2();
    let last = (n / tolerance) as u64;
    for start in (0..last).step_by(PRIMES_PER_REPORT as usize) {
        cx.step("rechecking the mass", field)?;
        bits += integers.euler_bits(start..last.min(start + PRIMES_PER_REPORT))?;
    }
    Ok((bits.exp2() / mass - 1.0).abs() < tolerance)
}
