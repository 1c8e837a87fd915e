//! Invariants at the real places, from signatures of rational quadratic forms.

use super::lattice::FullLattice;
use crate::linear::signature;
use crate::{Error, Invariant, Place, Result};

/// The invariants at the real places, of the algebra that a lattice lies in.
///
/// At a real place τ, the form trd(x²) has signature s_τ = n if the algebra splits and −n if not.
/// For c in K the rational form Tr(c·x²) has signature Σ sign(τ(c))·s_τ, so two c whose signs
/// differ at τ alone give s_τ.
pub(crate) fn invariants(lattice: &FullLattice) -> Result<Vec<(Place, Invariant)>> {
    let algebra = lattice.algebra();
    let (centre, n) = (algebra.centre(), algebra.degree() as i64);
    if n % 2 == 1 {
        return Ok(Vec::new());
    }
    let mut signatures = Vec::new();
    for c in centre.real_separators()? {
        let times_c = c.multiplication_matrix()?.repeated(algebra.dimension());
        signatures.push(signature(&lattice.products()?.trace_form.mul(&times_c)?)?);
    }
    // The first separator is 1, and −1 would come after the last.
    signatures.extend(signatures.first().map(|s| -s));
    let invariant = |(place, pair): (_, &[i64])| match pair[0] - pair[1] {
        s if s.abs() == 2 * n => Ok((Place::Real(place), Invariant::new(i64::from(s < 0), 2))),
        _ => Err(Error::internal("a trace form has an impossible signature")),
    };
    let places = centre.real_places()?.into_iter();
    places.zip(signatures.windows(2)).map(invariant).collect()
}
