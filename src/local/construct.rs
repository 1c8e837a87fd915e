//! Cyclic algebras with given invariants.

use super::dirichlet::Dirichlet;
use super::symbols::total;
use super::{class_fields, families, invariants, presentation_on};
use crate::context::{Assumptions, Context, Invariant, Invariants, Solver};
use crate::field::{CyclicExtension, Field, FieldElement, Place, Polynomial};
use crate::{CyclicAlgebra, Error, Result, ensure};

pub(crate) const MAX_DEGREE: usize = 128;
/// The largest conductor of an abelian field that is tried, for each unit of the degree.
const CONDUCTOR_PER_DEGREE: usize = 5000;
/// How many abelian fields may fail to split the class before ray class fields take over.
const MAX_FAILURES: usize = 20;
/// How many members of a family are tried.
const MAX_MEMBERS: usize = 200;
const CLASS_FIELDS: usize = 8;

impl Solver {
    /// A small cyclic algebra of the given degree with these invariants, and none elsewhere.
    ///
    /// Invariants count modulo 1. They must add up to 0, have denominators that divide the degree,
    /// and be 0 or 1/2 at real places. The degree is at most 128. The result is checked by
    /// computing its invariants.
    ///
    /// ```
    /// use cycalg::{Invariant, NumberField, Solver};
    /// let q = NumberField::rationals();
    /// let wanted = [(q.finite_place(2, None)?, Invariant::new(1, 3)), (q.finite_place(7, None)?, Invariant::new(2, 3))];
    /// let algebra = Solver::new().construct(&q, 3, &wanted)?;
    /// assert_eq!(algebra.invariants()?.ramified(), wanted);
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Invalid`](crate::Error::Invalid) if no such algebra exists or the field is finite, and
    /// [`TooLarge`](crate::Error::TooLarge) above degree 128. Otherwise those of [any
    /// solver](crate::Solver#errors).
    pub fn construct(
        &self,
        field: &Field,
        degree: usize,
        local: &[(Place, Invariant)],
    ) -> Result<CyclicAlgebra> {
        let wanted = brauer_class(field, degree, local)?;
        self.run(|cx| {
            let algebra = smallest_presentation(cx, field, &wanted)?;
            let agree = invariants(cx, &algebra)?.obstruction(&wanted).is_none();
            ensure(agree, "a constructed algebra has the wrong invariants")?;
            Ok(algebra)
        })
    }
}

/// Checks that some algebra of this degree has these invariants.
fn brauer_class(field: &Field, degree: usize, local: &[(Place, Invariant)]) -> Result<Invariants> {
    field.require_places()?;
    match degree {
        0 => return Err(Error::Invalid("the degree must be positive".into())),
        1..=MAX_DEGREE => {}
        _ => {
            return Err(Error::TooLarge(format!(
                "the degree {degree} is over the limit of {MAX_DEGREE}"
            )));
        }
    }
    let mut reduced: Vec<(Place, Invariant)> = Vec::new();
    for (place, x) in local {
        let belongs = match place {
            Place::Finite(prime) => prime.generator().field() == field,
            Place::Real(real) => field.real_places()?.contains(real),
        };
        let problem = if !belongs {
            format!("{place} is not a place of {field}")
        } else if reduced.iter().any(|(known, _)| known == place) {
            format!("the place {place} is given twice")
        } else if matches!(place, Place::Real(_)) && *x.denom() > 2 {
            format!("the invariant at {place} is {x}, but at a real place it is 0 or 1/2")
        } else if degree as i64 % x.denom() != 0 {
            format!(
                "the invariant at {place} is {x}, but its denominator must divide the degree {degree}"
            )
        } else {
            reduced.push((place.clone(), x.fract()));
            continue;
        };
        return Err(Error::Invalid(problem));
    }
    let class = Invariants::new(degree, reduced, Assumptions::default());
    match total(class.ramified()).fract() {
        sum if sum.is_integer() => Ok(class),
        sum => Err(Error::Invalid(format!(
            "the invariants add up to {sum} modulo 1, but by the reciprocity law their sum must be 0"
        ))),
    }
}

fn smallest_presentation(
    cx: &Context,
    field: &Field,
    wanted: &Invariants,
) -> Result<CyclicAlgebra> {
    if wanted.degree() == 1 {
        let f = Polynomial::new(field, &[field.integer(-1), field.one()])?;
        let trivial = Field::with_root(&field.unused_name("theta"), &f)?;
        return CyclicAlgebra::new(&CyclicExtension::with_any_generator(&trivial)?, field.one());
    }
    let compares = cx.reduces() && wanted.degree() <= 8;
    let mut found: Vec<CyclicAlgebra> = on_abelian_fields(cx, field, wanted)
        .take(if compares { 4 } else { 1 })
        .collect::<Result<_>>()?;
    if found.is_empty() {
        found.extend(on_other_fields(cx, field, wanted).next().transpose()?);
    }
    let size = |algebra: &CyclicAlgebra| {
        let (extension, a) = (algebra.extension(), algebra.a());
        let coefficients = extension.polynomial().coefficients().iter();
        let numbers = coefficients.chain([extension.sigma().image(), a]);
        numbers.map(FieldElement::bits).sum::<u64>()
    };
    found.into_iter().min_by_key(size).ok_or_else(|| {
        Error::Inconclusive(format!("no cyclic extension of {field} of degree {} with the local degrees that these invariants need was found", wanted.degree()))
    })
}

/// Cyclic algebras over `field` in one class of degree above 1, on a finite list of small fields.
pub(crate) fn presentations<'a>(
    cx: &'a Context,
    field: &'a Field,
    wanted: &'a Invariants,
) -> impl Iterator<Item = Result<CyclicAlgebra>> + 'a {
    on_abelian_fields(cx, field, wanted).chain(on_other_fields(cx, field, wanted))
}

fn on_abelian_fields<'a>(
    cx: &'a Context,
    field: &'a Field,
    wanted: &'a Invariants,
) -> impl Iterator<Item = Result<CyclicAlgebra>> + 'a {
    let may_split = |chi: &Dirichlet| {
        let mut ramified = wanted.ramified().iter();
        ramified.all(|(place, x)| chi.local_degree(place) as i64 % x.denom() == 0)
    };
    let mut failures = 0;
    characters(wanted.degree())
        .filter(may_split)
        .map(move |chi| match chi.extension(cx, field)? {
            Some(extension) => presentation_on(cx, &extension, wanted),
            None => Ok(None),
        })
        .take_while(move |found| {
            failures += usize::from(matches!(found, Ok(None)));
            failures < MAX_FAILURES
        })
        .filter_map(Result::transpose)
}

/// On members of a family, and then on ray class fields.
fn on_other_fields<'a>(
    cx: &'a Context,
    field: &'a Field,
    wanted: &'a Invariants,
) -> impl Iterator<Item = Result<CyclicAlgebra>> + 'a {
    let attempt = move |skip| match class_fields::splitting_field(cx, field, wanted, skip)? {
        Some(extension) => presentation_on(cx, &extension, wanted),
        None => Ok(None),
    };
    let members = families::extensions(cx, field, wanted).take(MAX_MEMBERS);
    let on_members =
        members.filter_map(|l| l.and_then(|l| presentation_on(cx, &l, wanted)).transpose());
    on_members
        .take(CLASS_FIELDS)
        .chain((0..CLASS_FIELDS).map(attempt).map_while(Result::transpose))
}

/// Cyclic extensions of degree n > 1 that come from abelian fields, by increasing conductor.
pub(crate) fn auxiliary_extensions<'a>(
    cx: &'a Context,
    field: &'a Field,
    n: usize,
) -> impl Iterator<Item = Result<CyclicExtension>> + 'a {
    characters(n).filter_map(move |chi| chi.extension(cx, field).transpose())
}

fn characters(n: usize) -> impl Iterator<Item = Dirichlet> {
    let bound = u32::try_from(CONDUCTOR_PER_DEGREE * n).unwrap_or(u32::MAX);
    (3..bound).flat_map(move |conductor| Dirichlet::all(conductor, n))
}
