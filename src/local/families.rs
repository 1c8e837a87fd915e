//! Cyclic extensions of degree 2 to 6 with given local degrees, from polynomials with parameters in K.
//! They take no class group, and reach the local degrees that no abelian field has.

use fastrand::Rng;

use super::units::short_combination;
use crate::context::{Context, Invariants};
use crate::field::{CyclicExtension, Field, FieldElement, LeadingTerm, Place, Polynomial};
use crate::{Error, Result};

/// The members that fit are sorted by discriminant within each batch of parameters.
const BATCH: usize = 200;
const BATCHES: usize = 100;

/// Extensions of a number field, of the degree of the class, that are likely to split it.
pub(super) fn extensions<'a>(
    cx: &'a Context,
    field: &'a Field,
    wanted: &'a Invariants,
) -> impl Iterator<Item = Result<CyclicExtension>> + 'a {
    let has_family = (2..=6).contains(&wanted.degree()) && !field.is_rationals();
    let members = (0..BATCHES * usize::from(has_family)).flat_map(move |i| {
        match batch(cx, field, wanted, i) {
            Ok(members) => members.into_iter().map(Ok).collect(),
            Err(error) => vec![Err(error)],
        }
    });
    members.filter_map(|member| member.and_then(|member| member.extension()).transpose())
}

fn batch(cx: &Context, field: &Field, wanted: &Invariants, index: usize) -> Result<Vec<Member>> {
    cx.step("cyclic extension from a family", field)?;
    let (basis, d) = (field.integral_basis(&cx.primes)?, field.absolute_degree());
    let (mut random, mut found) = (Rng::with_seed(index as u64), Vec::new());
    for attempt in index * BATCH..(index + 1) * BATCH {
        let mut draw = || basis.element(&short_combination(d, attempt, &mut random));
        let member = Member::new(wanted.degree(), draw()?, draw()?)?;
        if member.may_split(cx, wanted)? {
            let size = member.f.discriminant()?.absolute_norm()?;
            if !size.is_zero() {
                found.push((size.height(), member));
            }
        }
    }
    found.sort_by_key(|(size, _)| *size);
    Ok(found.into_iter().map(|(_, member)| member).collect())
}

/// A polynomial whose Galois group is cyclic.
struct Member {
    f: Polynomial,
    t: FieldElement,
    /// In an even degree, the roots are imaginary where this is negative.
    delta: FieldElement,
}

/// The value at x of a polynomial with these coefficients, constant first.
fn at(x: &FieldElement, coefficients: &[i64]) -> Result<FieldElement> {
    let step = |sum: FieldElement, &c| &sum * x + x.field().integer(c);
    coefficients.iter().rev().try_fold(x.field().zero(), step)
}

impl Member {
    fn new(n: usize, t: FieldElement, mut delta: FieldElement) -> Result<Self> {
        let (field, c) = (t.field(), |coefficients: &[i64]| at(&t, coefficients));
        let twisted = |k: u32, coefficients: &[i64]| &delta.pow(k)? * c(coefficients);
        let lower = match n {
            2 => vec![c(&[0, -1]), c(&[-1])],
            // Shanks's simplest cubic.
            3 => vec![c(&[-1]), c(&[-3, -1]), c(&[0, -1])],
            // θ² = δ·(D + √D), where D = 1 + t².
            4 => vec![
                twisted(2, &[0, 0, 1, 0, 1]),
                c(&[]),
                twisted(1, &[-2, 0, -2]),
                c(&[]),
            ],
            // Emma Lehmer's quintic.
            5 => [
                &[1][..],
                &[10, 10, 4, 1],
                &[5, 15, 11, 5, 1],
                &[-10, -10, -6, -2],
                &[0, 0, 1],
            ]
            .map(c)
            .into(),
            // θ is √δ times a root of the cubic.
            _ => vec![
                twisted(3, &[-1]),
                c(&[]),
                twisted(2, &[9, 4, 1]),
                c(&[]),
                twisted(1, &[-6, -2, -1]),
                c(&[]),
            ],
        };
        let coefficients = lower.into_iter().chain([Ok(field.one())]);
        let f = Polynomial::new(field, &coefficients.collect::<Result<Vec<_>>>()?)?;
        if n == 2 {
            delta = c(&[1, 4])?;
        }
        Ok(Self { f, t, delta })
    }

    /// False if a place is seen to have too small a local degree.
    fn may_split(&self, cx: &Context, wanted: &Invariants) -> Result<bool> {
        let basis = self.f.field().integral_basis(&cx.primes)?;
        let columns = basis.columns(self.f.coefficients())?;
        for (place, invariant) in wanted.ramified() {
            let fits = match place {
                Place::Real(real) => self.delta.signs()?[real.index] < 0,
                Place::Finite(place) => {
                    let at = basis.reduce(&columns, &place.ideal)?;
                    let residues = Vec::from_iter(at.terms.iter().map(LeadingTerm::residue));
                    let factors = Polynomial::new(&at.residue_field, &residues)?.factors()?;
                    let mut degrees = factors.iter().map(|(g, k)| (g.degree() * k) as i64);
                    degrees.all(|degree| degree % invariant.denom() == 0)
                }
            };
            if !fits {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `None` if the polynomial is reducible.
    fn extension(&self) -> Result<Option<CyclicExtension>> {
        let field = match Field::with_root(&self.f.field().unused_name("theta"), &self.f) {
            Err(Error::Reducible(_)) => return Ok(None),
            field => field?,
        };
        let (x, t, delta) = (&field.generator(), &self.t, &self.delta);
        let square = x.mul(x)?;
        let shifted = |coefficients: &[i64]| square.sub(&delta.mul(&at(t, coefficients)?)?);
        let sigma = match field.degree() {
            2 => at(x, &[1, -1]),
            3 => at(x, &[-1, -1])?.inverse(),
            4 => shifted(&[1, 0, 1])?.mul(t)?.div(x),
            5 => {
                let s = at(t, &[2, 1])?;
                (t * x + &s - &square)?.div(&(&s * x + field.one())?)
            }
            _ => {
                let root = (t * &square + delta)?.div(&shifted(&[3, 1])?)?;
                x.div(&at(&root, &[0, 1, 1])?)
            }
        };
        CyclicExtension::new(&field, &sigma?).map(Some)
    }
}
