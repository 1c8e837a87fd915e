//! Zero divisors and norm equations in degree 2 over a number field.

use super::smooth;
use crate::algebra::Form;
use crate::context::Context;
use crate::presentation::{self, Ranked, square_root};
use crate::solve::quadratic::{self, pair};
use crate::solve::route;
use crate::{Algebra, Element, Error, FieldElement, QuaternionAlgebra, Result, search};

/// A method gives `None` if it does not apply, or gives up.
type Method = fn(&Context, &Algebra) -> Result<Option<Element>>;

/// In the order in which they are tried.
const METHODS: &[Method] = &[
    by_short_elements,
    by_quadratic_forms,
    by_smooth_norms,
    last_resort,
];

/// A zero divisor of an algebra of degree 2 that is known to be split.
pub(crate) fn zero_divisor(cx: &Context, algebra: &Algebra) -> Result<Element> {
    let found = METHODS
        .iter()
        .find_map(|method| method(cx, algebra).transpose());
    let why = "no zero divisor was found in a split quaternion algebra";
    found.unwrap_or_else(|| Err(Error::Inconclusive(why.into())))
}

fn by_short_elements(cx: &Context, algebra: &Algebra) -> Result<Option<Element>> {
    search::rank_one(
        cx,
        algebra,
        route::zero_divisor_search(cx, algebra.centre())?,
    )
}

/// Over a quadratic field, three quadratic forms over Q give one.
fn by_quadratic_forms(cx: &Context, algebra: &Algebra) -> Result<Option<Element>> {
    let applies = algebra.centre().absolute_degree() == 2;
    applies
        .then(|| quadratic::centre::zero_divisor(cx, algebra))
        .transpose()
}

/// Short elements i and j give a presentation whose size depends on the centre alone. If x in K(i)
/// has the norm j², then x + j is a zero divisor.
fn by_smooth_norms(cx: &Context, algebra: &Algebra) -> Result<Option<Element>> {
    let size = |x: &Element| Ok::<_, Error>(pair::square(x)?.absolute_norm()?.height());
    let count = route::conic_samples(cx, algebra.centre())?;
    let [mut i, mut j] = match smooth::small_generators(cx, algebra, count)?.1.next() {
        Some(x) => pair::with_partner(cx, pair::traceless(&x?)?)?,
        None => pair::anticommuting_pair(cx, algebra)?,
    };
    if let Form::Quaternion(h) = algebra.form() {
        // The square of a short element is a discriminant, and a slot may lack the factor 4.
        let mut least = size(&i)?;
        for [x, y] in [[h.i(), h.j()], [h.j(), h.i()]] {
            let own = size(&x)? + 2 * h.centre().absolute_degree() as u64;
            if own < least {
                (least, i, j) = (own, x, y);
            }
        }
    }
    for x in [&i, &j] {
        if let Some(z) = Ranked::zero_divisor(x)? {
            return Ok(Some(z.element));
        }
    }
    let extension = presentation::quadratic_extension(&pair::square(&i)?)?;
    let x = smooth::solve(cx, &extension, &pair::square(&j)?)?;
    x.map(|x| Element::combination(&x.coefficients(), &i.powers(2)?)?.add(&j))
        .transpose()
}

fn last_resort(cx: &Context, algebra: &Algebra) -> Result<Option<Element>> {
    search::rank_one(cx, algebra, u64::MAX)
}

/// x and y with x² − a·y² = b, given that there are some.
pub(crate) fn represent(
    cx: &Context,
    a: &FieldElement,
    b: &FieldElement,
) -> Result<[FieldElement; 2]> {
    let field = a.field();
    if let Some(x) = square_root(b)? {
        return Ok([x, field.zero()]);
    }
    if let Some(root) = square_root(a)? {
        let half = |c: i64| b.add(&field.integer(c))?.div(&field.integer(2));
        return Ok([half(1)?, half(-1)?.div(&root)?]);
    }
    let [s, t] = [pair::square_scale(cx, a)?, pair::square_scale(cx, b)?];
    let h = QuaternionAlgebra::new(a.mul(&s.pow(2)?)?, b.mul(&t.pow(2)?)?)?;
    // The zero divisor is u + w·j with u and w in K(i), so N(u/w) = j².
    let z = zero_divisor(cx, &h)?.coordinates();
    let part = |x: &FieldElement, y: &FieldElement| {
        h.element(&[x.clone(), y.clone(), field.zero(), field.zero()])
    };
    let norm = z[2].pow(2)?.sub(&h.a().mul(&z[3].pow(2)?)?)?.mul(&t)?;
    let product = part(&z[0], &z[1])?.mul(&part(&z[2], &z[3].neg())?)?;
    let x = product.scale(&norm.inverse()?)?.coordinates();
    Ok([x[0].clone(), x[1].mul(&s)?])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{NumberField, Solver};

    /// The search for short elements is first in line, and gives up only on far larger fields.
    #[test]
    fn smooth_norms_give_a_zero_divisor() -> Result<()> {
        // Neither field has a real place, and the one prime above 2 cannot ramify alone.
        for centre in ["r^4 + 2r + 1002", "r^6 + r^3 + 1"] {
            let k = NumberField::parse(centre)?;
            let h = QuaternionAlgebra::new(k.integer(-1), k.integer(-1))?;
            let z = Solver::new().run(|cx| by_smooth_norms(cx, &h))?.unwrap();
            let mut coordinates = z.coordinates().into_iter();
            let norm = coordinates.try_fold(k.zero(), |sum, c| sum.add(&c.pow(2)?))?;
            assert!(!z.is_zero() && norm.is_zero(), "{z}");
        }
        Ok(())
    }
}
