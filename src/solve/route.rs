//! Which method answers which question. Each table is read from the top.

use super::cost;
use crate::Result;
use crate::algebra::{Algebra, BicyclicAlgebra, Form};
use crate::context::{Context, Method};
use crate::field::{CyclicExtension, Field, Kind, Place};

/// The family of methods for an algebra.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    /// The paper's algorithms, which find the verdict on their way. Over a finite field they are
    /// also the fast ones.
    Paper,
    /// Quadratic forms, once local invariants have said yes.
    Quadratic,
    /// Zero divisors of quaternion algebras, once local invariants have said yes.
    Quaternion,
    /// Descent and short elements, once local invariants have said yes.
    General,
}

pub(super) fn family(cx: &Context, algebra: &Algebra) -> Family {
    let centre = algebra.centre();
    match (cx.method(), centre.kind()) {
        (Method::Paper, _) | (_, Kind::Finite) => Family::Paper,
        (Method::Auto, Kind::Number) => match algebra.degree() {
            2 if centre.is_rationals() => Family::Quadratic,
            2 => Family::Quaternion,
            _ => Family::General,
        },
    }
}

/// Whether local invariants must decide before a map is looked for. The paper has no route for an
/// algebra without a maximal subfield, and can only split one without a cyclic maximal subfield.
pub(super) fn decides_first(cx: &Context, source: &Algebra, target: &Algebra) -> bool {
    let is_matrices = |x: &Algebra| matches!(x.form(), Form::Matrix(_));
    let is_splitting = is_matrices(source) || is_matrices(target);
    let is_in_paper = |algebra: &Algebra| match algebra.form() {
        Form::Cyclic(_) | Form::Quaternion(_) | Form::Matrix(_) => true,
        Form::Bicyclic(bicyclic) => is_splitting || has_coprime_degrees(&bicyclic),
        Form::Table(table) => table.subfield().is_some(),
        Form::Generalized(_) => false,
    };
    let on_one_field = matches!((source.form(), target.form()),
        (Form::Bicyclic(x), Form::Bicyclic(y)) if x.extension() == y.extension());
    cx.method() == Method::Auto
        || source.degree() != target.degree()
        || !(on_one_field || is_in_paper(source) && is_in_paper(target))
}

fn has_coprime_degrees(algebra: &BicyclicAlgebra) -> bool {
    let f = algebra.extension();
    num_integer::gcd(f.first().degree(), f.second().degree()) == 1
}

/// How an algebra is split.
pub(super) enum Splitting {
    /// A rational point on its conic.
    Conic,
    /// A zero divisor of a quaternion algebra.
    Quaternion,
    /// The splitting system of a bicyclic algebra.
    System(BicyclicAlgebra),
    /// An element of rank one in a maximal order within so much work, or else as
    /// [`Presentation`](Self::Presentation).
    ShortElements(u64),
    /// The norm equation of a cyclic presentation.
    Presentation,
}

pub(super) fn splitting(cx: &Context, algebra: &Algebra) -> Splitting {
    let (over_q, n) = (algebra.centre().is_rationals(), algebra.degree());
    match (family(cx, algebra), algebra.form()) {
        (Family::Quadratic, _) => Splitting::Conic,
        (Family::Quaternion, _) => Splitting::Quaternion,
        (_, Form::Bicyclic(bicyclic)) => Splitting::System(bicyclic),
        (Family::General, Form::Table(table)) if table.subfield().is_none() || over_q && n <= 4 => {
            Splitting::ShortElements(cost::MODEST_WORK)
        }
        (
            _,
            Form::Cyclic(_)
            | Form::Quaternion(_)
            | Form::Table(_)
            | Form::Generalized(_)
            | Form::Matrix(_),
        ) => Splitting::Presentation,
    }
}

/// Whether a cyclic presentation on short elements is kept, since the norm equations that lead to one
/// on a field of least conductor would take far longer than finding it did.
pub(super) fn keeps_found_presentation(cx: &Context, algebra: &Algebra) -> Result<bool> {
    let (centre, n) = (algebra.centre(), algebra.degree());
    let d = centre.absolute_degree();
    Ok(n > 2
        && d > 1
        && cost::short_elements(n, d, discriminant_bits(cx, centre)?) > cost::SLIGHT_WORK)
}

/// The work that the search for a zero divisor of a quaternion algebra gets, which is about what the
/// next method would take.
pub(super) fn zero_divisor_search(cx: &Context, centre: &Field) -> Result<u64> {
    let (d, bits) = (centre.absolute_degree(), discriminant_bits(cx, centre)?);
    Ok(match d {
        2 => cost::QUADRATIC_FORMS,
        _ => search_before(smooth_conic(cx, centre)?, cost::short_elements(2, d, bits)),
    })
}

/// The work that a search gets before smooth norms, from the estimates for both. The search is the
/// less predictable: structure in the input often makes it far shorter than its estimate.
fn search_before(smooth: u64, search: u64) -> u64 {
    match search <= smooth {
        true => smooth,
        false => (smooth / 2).min(cost::SLIGHT_WORK),
    }
}

/// How many elements of a maximal order are compared for the quadratic field of such a conic.
pub(super) fn conic_samples(cx: &Context, centre: &Field) -> Result<usize> {
    Ok(cost::samples(
        2,
        centre.absolute_degree(),
        smooth_conic(cx, centre)?,
    ))
}

/// The work for a conic by smooth norms, in the quadratic field of a short element.
fn smooth_conic(cx: &Context, centre: &Field) -> Result<u64> {
    let (d, bits) = (centre.absolute_degree(), discriminant_bits(cx, centre)?);
    Ok(cost::smooth_norms(
        2,
        2 * d,
        (3.0 * bits - 4.0 * d as f64).max(0.0),
        0.0,
    ))
}

/// The work that the search in a maximal order gets for a norm equation over a number field; `None`
/// if smooth norms should come first.
///
/// A maximal order costs a polynomial in the dimension of the algebra and hardly depends on the
/// discriminant of L. Smooth norms are cheap in any degree while that discriminant is small, and then
/// soon out of reach.
pub(super) fn norm_search(cx: &Context, extension: &CyclicExtension) -> Result<Option<u64>> {
    let [cyclic, subfield, search] = norm_costs(cx, extension)?;
    let smooth = cyclic.min(subfield);
    let order = cost::short_elements(extension.degree(), extension.base().absolute_degree(), 0.0);
    let work = search_before(smooth, search);
    Ok((search <= smooth || 4 * order <= work).then_some(work))
}

/// How many elements of a maximal order are compared for a small subfield, if smooth norms should cost
/// less there than in the extension itself.
pub(super) fn subfield_samples(cx: &Context, extension: &CyclicExtension) -> Result<Option<usize>> {
    let [cyclic, subfield, _] = norm_costs(cx, extension)?;
    let (n, d) = (extension.degree(), extension.base().absolute_degree());
    Ok((subfield < cyclic).then(|| cost::samples(n, d, subfield)))
}

/// Whether the class group of an extension is within easy reach.
pub(super) fn is_small(cx: &Context, extension: &CyclicExtension) -> Result<bool> {
    Ok(norm_costs(cx, extension)?[0] < cost::MODEST_WORK)
}

/// Whether an extension has degree 4, and conics over K should cost less than any other method.
pub(super) fn prefers_conics(cx: &Context, extension: &CyclicExtension) -> Result<bool> {
    let base = extension.base();
    if extension.degree() != 4 || base.absolute_degree() == 1 {
        return Ok(false);
    }
    let conic = cost::short_elements(2, base.absolute_degree(), discriminant_bits(cx, base)?);
    let conics = conic.saturating_mul(64).min(cost::MODEST_WORK);
    Ok(norm_costs(cx, extension)?
        .iter()
        .all(|&other| other > conics))
}

/// The estimates for smooth norms in the extension and in a small subfield, and for the search.
fn norm_costs(cx: &Context, extension: &CyclicExtension) -> Result<[u64; 3]> {
    cx.step("ring of integers", extension.field())?;
    let bits = extension.integers(&cx.primes)?.nf.discriminant()?.bits() as f64;
    costs_over(cx, extension.base(), extension.degree(), bits)
}

fn costs_over(cx: &Context, base: &Field, n: usize, bits: f64) -> Result<[u64; 3]> {
    let (d, own) = (base.absolute_degree(), discriminant_bits(cx, base)?);
    let real = base.real_count()? as f64 / d as f64;
    Ok([
        cost::smooth_norms(n, n * d, bits, real),
        cost::small_subfield(n, d, own),
        cost::short_elements(n, d, own),
    ])
}

/// The work for a norm equation of degree n in an extension that is fully ramified at these places.
pub(super) fn norm_work(cx: &Context, base: &Field, n: usize, ramified: &[&Place]) -> Result<u64> {
    let mut bits = n as f64 * discriminant_bits(cx, base)?;
    for place in ramified {
        if let Place::Finite(prime) = place {
            bits += (n - 1) as f64 * prime.norm().pow(8).bits() as f64 / 8.0;
        }
    }
    let [cyclic, subfield, search] = costs_over(cx, base, n, bits)?;
    Ok(cyclic.min(subfield).min(search))
}

fn discriminant_bits(cx: &Context, field: &Field) -> Result<f64> {
    Ok(field.integers(&cx.primes)?.nf.discriminant()?.bits() as f64 - 0.5)
}
