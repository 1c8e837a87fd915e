//! Algebras of degree 2 in any form over a number field, as quaternion algebras.

use crate::Result;
use crate::algebra::{Algebra, Element, Form, Map, QuaternionAlgebra};
use crate::context::Context;
use crate::presentation::{Ranked, ideal};
use crate::solve::norm;
use crate::solve::quadratic::pair;

/// What two anticommuting elements of an algebra show.
enum Generators {
    /// A map onto it from a quaternion algebra.
    Quaternions(QuaternionAlgebra, Map),
    ZeroDivisor(Element),
}

fn generators(cx: &Context, algebra: &Algebra) -> Result<Generators> {
    let mut scaled = Vec::new();
    for x in pair::frame(cx, algebra)? {
        if let Some(z) = Ranked::zero_divisor(&x)? {
            return Ok(Generators::ZeroDivisor(z.element));
        }
        scaled.push(x.scale(&pair::square_scale(cx, &pair::square(&x)?)?)?);
    }
    let h = QuaternionAlgebra::new(pair::square(&scaled[0])?, pair::square(&scaled[1])?)?;
    Ok(Generators::Quaternions(h.clone(), Map::new(&h, scaled)?))
}

/// A splitting of an algebra that is known to be split.
pub(super) fn splitting(cx: &Context, algebra: &Algebra) -> Result<Map> {
    let z = match algebra.form() {
        Form::Table(table) if table.subfield().is_none() => {
            norm::quaternion::zero_divisor(cx, algebra)?
        }
        _ => match generators(cx, algebra)? {
            Generators::ZeroDivisor(z) => z,
            Generators::Quaternions(h, map) => {
                map.apply(&norm::quaternion::zero_divisor(cx, &h)?)?
            }
        },
    };
    ideal::splitting(cx, &z)
}

/// A map between algebras that are known to be isomorphic. It is not yet small.
pub(super) fn isomorphism(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Map> {
    match (generators(cx, source)?, generators(cx, target)?) {
        (Generators::Quaternions(left, forth), Generators::Quaternions(right, back))
            if !crate::local::invariants(cx, source)?.is_split() =>
        {
            let mut map = norm::common_slot::isomorphism(cx, &left, &right)?;
            if *right != *target {
                map = map.then(&back)?;
            }
            match *left == *source {
                true => Ok(map),
                false => forth.inverse()?.then(&map),
            }
        }
        _ => splitting(cx, source)?.then(&splitting(cx, target)?.inverse()?),
    }
}
