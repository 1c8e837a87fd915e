//! Generators in a split algebra, in polynomial time. On a coset of a plane of zero divisors the
//! reduced norm is linear, so Euclid's algorithm gives it any value that no congruence forbids.

use super::problem::Problem;
use crate::context::Context;
use crate::lattice::Lattice;
use crate::linear::Vector;
use crate::solve::dispatch;
use crate::{
    Algebra, Element, Error, FieldElement, FinitePlace, FractionalIdeal, Matrix, MatrixAlgebra,
    Polynomial, Result,
};

const ATTEMPTS: usize = 20_000;

/// An x + w of the right norm, for a random x in the ideal and a w in its part of the plane.
pub(super) fn generator(problem: &Problem) -> Result<Element> {
    let Problem { cx, ideal, .. } = problem;
    let (field, plane) = (ideal.field(), plane(problem)?);
    let integers = field.integers(&cx.primes)?;
    // The product of a row x with this matrix holds the trd(x·w̄)/ν.
    let pairing = ideal.norm_form()?.mul(&plane.regrouped(field))?;
    let pairing = pairing.scale(&problem.norm.inverse()?)?;
    let values = |x: &Matrix| x.regrouped(field).transpose().mul(&pairing);
    let modulus = FractionalIdeal::new(field, &values(&problem.basis)?.rows().concat())?;
    let (powers, mut random) = (modulus.factors(&cx.primes)?, fastrand::Rng::with_seed(0));
    let step = field.rational(&modulus.diagonal()[0])?;
    for attempt in 0..ATTEMPTS {
        cx.step("solving for a generator", field)?;
        let bound = 1 + attempt.isqrt() as i64;
        let x = problem.random(&mut random, bound)?;
        let Some(root) = inverse_root(cx, &problem.relative_norm(&x)?, &powers)? else {
            continue;
        };
        let x = (x.scale(&root)?).add(&problem.random(&mut random, bound)?.scale(&step)?)?;
        let missing = integers.column(&field.one().sub(&problem.relative_norm(&x)?)?)?;
        let system = (integers.inverse()).mul(&values(&ideal.column(&x)?)?.flat())?;
        let equalities = Vector::zero(missing.len());
        if let Some(solution) = system.integral()?.solve_modulo(&missing, &equalities)? {
            return x.add(&Element::new(ideal.algebra(), plane.apply(&solution)?));
        }
    }
    Err(Error::Inconclusive(format!(
        "the answer is yes, but none of {ATTEMPTS} elements led to a generator"
    )))
}

/// A reduced basis, as flat columns, of the w in the ideal with w·e = 0 for one zero divisor e. That
/// plane is a left ideal of the algebra, so its part in g·O is no more skew than its part in O.
fn plane(problem: &Problem) -> Result<Matrix> {
    let e = zero_divisor(problem.cx, problem.ideal.algebra())?;
    let kernel = (e.right_matrix()?.restricted()?.mul(&problem.basis)?).kernel()?;
    let coordinates = Lattice::saturated(&kernel)?.short_basis()?;
    problem.basis.mul(&coordinates)
}

fn zero_divisor(cx: &Context, algebra: &Algebra) -> Result<Element> {
    let matrices = MatrixAlgebra::new(algebra.centre(), 2)?;
    match dispatch::isomorphism(cx, algebra, &matrices)?.yes() {
        Some(map) => map.inverse()?.apply(&matrices.basis_element(0)),
        None => Err(Error::internal("an unramified algebra is not split")),
    }
}

/// An integer s with s²·x ≡ 1 modulo some powers of primes, if there is one.
fn inverse_root(
    cx: &Context,
    x: &FieldElement,
    powers: &[(FinitePlace, i64)],
) -> Result<Option<FieldElement>> {
    let (field, mut roots) = (x.field(), Vec::new());
    if powers.is_empty() {
        return Ok(Some(field.one()));
    }
    let integers = field.integers(&cx.primes)?;
    for (place, exponent) in powers {
        match local_inverse_root(cx, x, place, *exponent)? {
            Some(root) => roots.push(integers.column(&root)?),
            None => return Ok(None),
        }
    }
    let powers = Vec::from_iter(powers.iter().map(|(p, k)| (&p.ideal, *k as usize)));
    let root = integers.nf.congruences(&powers)?.solve(roots)?;
    integers.element(field, &root).map(Some)
}

/// The same modulo one power, digit by digit. Each digit is a root of a quadratic polynomial over the
/// residue field.
fn local_inverse_root(
    cx: &Context,
    x: &FieldElement,
    place: &FinitePlace,
    exponent: i64,
) -> Result<Option<FieldElement>> {
    let (field, pi) = (x.field(), place.uniformizer());
    let basis = field.integral_basis(&cx.primes)?;
    let valuation = |x: &FieldElement| basis.leading(x, &place.ideal).map(|x| x.valuation);
    if x.is_zero() || valuation(x)? > 0 {
        return Ok(None);
    }
    let (of_two, mut root) = (valuation(&field.integer(2))?, field.zero());
    loop {
        let error = root.pow(2)?.mul(x)?.sub(&field.one())?;
        let v = valuation(&error)?;
        if error.is_zero() || v >= exponent {
            return Ok(Some(root));
        }
        let digit = pi.pow(((v + 1) / 2).max(v - of_two))?;
        let scaled = digit.mul(x)?.div(&error)?;
        let terms = [
            field.one(),
            scaled.mul(&root.add(&root)?)?,
            scaled.mul(&digit)?,
        ];
        let at = basis.reduce(&basis.columns(&terms)?, &place.ideal)?;
        let residues = Vec::from_iter(at.terms.iter().map(|term| term.residue()));
        let f = Polynomial::new(&at.residue_field, &residues)?;
        let roots = match f.degree() {
            0 => Vec::new(),
            _ => f.roots_in(&at.residue_field)?,
        };
        let Some(next) = roots.first() else {
            return Ok(None);
        };
        root = root.add(&basis.lift(&at, next)?.mul(&digit)?)?;
    }
}
