//! The recheck of a stored decomposition.

use super::factor::premises;
use crate::algebra::Given;
use crate::associative::{AssociativeAlgebra, Homomorphism};
use crate::command::any_element::stored as element;
use crate::command::stored::Stored;
use crate::command::{Request, division};
use crate::context::Context;
use crate::field::{Embedded, Embedding};
use crate::linear::Vector;
use crate::wedderburn::projection::{self, Projection};
use crate::{AnyAlgebra, Assumptions, Result, Solver};

pub(super) fn verify(question: &Request, stored: &Stored, solver: &Solver) -> Result<Assumptions> {
    let (cx, (algebra, embedded)) = (solver.context(), premises(question)?);
    let dimension = stored.get("radical_dimension")?.count()?;
    let read = |x: &Stored| element(x, &algebra);
    let radical = stored.get("radical")?.list(dimension, read)?;
    let mut projections = Vec::new();
    for claim in stored.get("factors")?.items()? {
        projections.push(factor(&cx, &claim, &algebra, embedded.as_ref())?);
    }
    let projections = Vec::from_iter(&projections);
    let blocks = stored.blame(projection::check(&cx, &algebra, &radical, &projections))?;
    let claim = stored.get("central_idempotents")?;
    let central = claim.list(blocks.len(), read)?;
    claim.require(
        blocks.iter().all(|(_, e)| central.contains(e)),
        "these are not the primitive central idempotents",
    )?;
    cx.assumptions()
}

fn factor(
    cx: &Context,
    claim: &Stored,
    algebra: &AnyAlgebra,
    embedded: Option<&Embedded>,
) -> Result<Projection> {
    let (division, size) = (division::stored(cx, claim)?, claim.get("size")?.count()?);
    let (k, centre, ring) = (algebra.field(), division.centre(), &algebra.ring);
    claim.require(
        k.characteristic() == centre.characteristic(),
        "the characteristic is not that of the algebra",
    )?;
    let room = ring.dimension() * k.absolute_degree() / division.absolute_dimension();
    claim.require(
        (1..=room.isqrt()).contains(&size),
        "the algebra has no factor of this size",
    )?;
    let mut root = centre.zero();
    if let Some(f) = k.polynomial() {
        let base = claim.get("base")?;
        root = match k.is_flattened() {
            true => base
                .blame(k.embedding(centre, &base.scalars(centre, k.names().len())?))?
                .apply(&k.generator())?,
            false => base.scalar(centre)?,
        };
        base.require(
            f.evaluate(&root)?.is_zero(),
            "this is no root of the polynomial of `field`",
        )?;
    }
    let scalars = Embedding::over_base(k, &root)?;
    division::require_embedding(claim, &scalars, embedded)?;

    let entry = |x: &Stored| match division.as_matrix_algebra() {
        Some(_) => Ok(x.scalar(centre)?.flat().clone()),
        None => Ok(x.element(&division)?.flat().clone()),
    };
    let matrix = |image: &Stored| {
        let rows = image.list(size, |row| row.list(size, entry))?;
        Ok(Vector::concat(rows.iter().flatten()))
    };
    let mut images = claim
        .get("map")?
        .images(&algebra.generator_names(), matrix)?;
    let idempotent = element(&claim.get("idempotent")?, algebra)?;
    let find = |target: &AssociativeAlgebra| match algebra.given {
        Given::Table => {
            images.extend((!algebra.has_identity()).then(|| target.one().clone()));
            Homomorphism::new(ring, target, scalars, target.columns(&images))
        }
        _ => {
            Homomorphism::on_generators(ring, target, scalars, &algebra.flat_generators(), &images)
        }
    };
    claim.blame(Projection::new((division, size), idempotent, find))
}
