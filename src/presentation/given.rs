//! The cyclic presentation on a subfield that comes with an algebra.

use super::cyclic::Presentation;
use super::subfield;
use crate::algebra::{Algebra, BicyclicAlgebra, Form, QuaternionAlgebra, TableAlgebra};
use crate::context::Context;
use crate::{CyclicExtension, Field, FieldElement, Polynomial, Result};

/// The presentation on a cyclic maximal subfield that comes with the algebra, if one does.
pub(crate) fn given(cx: &Context, algebra: &Algebra) -> Result<Option<Presentation>> {
    match algebra.form() {
        Form::Cyclic(cyclic) => Ok(Some(Presentation::itself(cyclic))),
        Form::Quaternion(h) => of_quaternions(&h),
        Form::Bicyclic(bicyclic) => of_coprime_degrees(&bicyclic),
        Form::Table(table) => of_table(cx, &table),
        Form::Generalized(_) | Form::Matrix(_) => Ok(None),
    }
}

fn of_table(cx: &Context, table: &TableAlgebra) -> Result<Option<Presentation>> {
    let Some((theta, extension)) = table.subfield() else {
        return Ok(None);
    };
    let key = (Algebra::clone(table), extension.clone());
    cx.once(key, || subfield::presentation(cx, extension, theta))
        .map(Some)
}

/// For coprime degrees F is cyclic, with the generator σ₁σ₂ on which z₁z₂ acts.
fn of_coprime_degrees(algebra: &BicyclicAlgebra) -> Result<Option<Presentation>> {
    let f = algebra.extension();
    if num_integer::gcd(f.first().degree(), f.second().degree()) > 1 {
        return Ok(None);
    }
    // Only the identity fixes θ₁ + θ₂: a power of σ₁σ₂ of prime order moves just one.
    let generators = algebra.generators();
    let theta = generators[0].add(&generators[1])?;
    let v = generators[2].mul(&generators[3])?;
    Presentation::from_generators(theta, v).map(Some)
}

/// On K(i) or K(j), whichever is a field and the shorter to write.
fn of_quaternions(h: &QuaternionAlgebra) -> Result<Option<Presentation>> {
    let mut choices = [(h.a(), h.i(), h.j()), (h.b(), h.j(), h.i())];
    choices.sort_by_key(|(square, ..)| square.height());
    for (square, theta, v) in choices {
        if square_root(square)?.is_none() {
            return Presentation::new(&quadratic_extension(square)?, theta, v).map(Some);
        }
    }
    Ok(None)
}

/// K(√c), for a c that is no square.
pub(crate) fn quadratic_extension(c: &FieldElement) -> Result<CyclicExtension> {
    let field = Field::quotient(
        &c.field().unused_name("theta"),
        &Polynomial::binomial(c, 2)?,
    )?;
    CyclicExtension::new(&field, &field.generator().neg())
}

/// In a quadratic extension, the element θ − σθ of trace zero, and its square in K.
pub(crate) fn pure_generator(l: &CyclicExtension) -> Result<[FieldElement; 2]> {
    let root = l.field().generator().sub(l.sigma().image())?;
    let square = root.pow(2)?.known_in(l.base())?;
    Ok([root, square])
}

/// A square root in the same field, if there is one.
pub(crate) fn square_root(c: &FieldElement) -> Result<Option<FieldElement>> {
    if c.field().has_characteristic_zero()
        && let Some(norm) = c.absolute_norm()?.to_rational()
        && let product = norm.numer() * norm.denom()
        && product.magnitude().sqrt().pow(2) != *product.magnitude()
    {
        return Ok(None);
    }
    let factors = Polynomial::binomial(c, 2)?.factors()?;
    let linear = factors.iter().find(|(f, _)| f.degree() == 1);
    linear
        .map(|(f, _)| f.coefficient(0).div(&f.coefficient(1)))
        .transpose()
}
