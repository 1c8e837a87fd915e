//! A root in A of an irreducible polynomial over the centre. `docs/applications/subfields.md` has
//! the mathematics.

use super::embed_module::{action, defining, root_in_given_subfield, square};
use super::matrix_ring;
use crate::algebra::{Algebra, Element, Form};
use crate::context::{Answer, Assumptions, Context, Invariant, Solver, Witness};
use crate::error::ensure;
use crate::field::{CyclicExtension, Field, Polynomial};
use crate::{Result, local, search};

impl Solver {
    /// Has an irreducible polynomial over the centre a root in the algebra? A yes carries one, which
    /// is an embedding of the polynomial's field.
    ///
    /// ```
    /// use cycalg::{NumberField, Polynomial, QuaternionAlgebra, Solver};
    /// let q = NumberField::rationals();
    /// let h = QuaternionAlgebra::new(q.integer(-1), q.integer(-1))?;
    /// let f = |c| Polynomial::new(&q, &[q.integer(c), q.zero(), q.one()]);
    /// let root = Solver::new().embed(&h, &f(3)?)?.yes().unwrap();
    /// assert_eq!(root.pow(2)?, h.scalar(&q.integer(-3))?);
    /// assert!(!Solver::new().embed(&h, &f(7)?)?.is_yes());
    /// # Ok::<(), cycalg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial is constant, reducible, or not over the centre.
    pub fn embed(&self, algebra: &Algebra, polynomial: &Polynomial) -> Result<Answer<Element>> {
        let field = field_of(algebra, polynomial)?;
        self.run(|cx| decide(cx, algebra, &field)?.try_map(|_| root(cx, algebra, &field)))
    }

    /// [`embed`](Self::embed) without the root. A yes carries what it rests on.
    ///
    /// # Errors
    ///
    /// As for [`embed`](Self::embed).
    pub fn decide_embedding(
        &self,
        algebra: &Algebra,
        polynomial: &Polynomial,
    ) -> Result<Answer<Assumptions>> {
        let field = field_of(algebra, polynomial)?;
        self.run(|cx| decide(cx, algebra, &field))
    }
}

/// A root of an irreducible polynomial, as a step of another question, so no verdict is announced.
pub(crate) fn quiet_root(
    cx: &Context,
    algebra: &Algebra,
    f: &Polynomial,
) -> Result<Answer<Element>> {
    let field = field_of(algebra, f)?;
    verdict(cx, algebra, &field)?.try_map(|_| root(cx, algebra, &field))
}

/// The same without the root.
pub(crate) fn quiet_verdict(
    cx: &Context,
    algebra: &Algebra,
    f: &Polynomial,
) -> Result<Answer<Assumptions>> {
    verdict(cx, algebra, &field_of(algebra, f)?)
}

/// The field of a root, under a name that no subfield of a presentation is likely to have.
pub(crate) fn field_of(algebra: &Algebra, polynomial: &Polynomial) -> Result<Field> {
    let centre = algebra.centre();
    let f = Polynomial::new(centre, polynomial.coefficients())?;
    Field::with_root(&centre.unused_name("root"), &f)
}

fn decide(cx: &Context, algebra: &Algebra, field: &Field) -> Result<Answer<Assumptions>> {
    let answer = verdict(cx, algebra, field)?;
    cx.verdict(answer.is_yes())?;
    Ok(answer)
}

/// A field F of degree k embeds exactly when k times the index of A ⊗ F divides the degree n of A.
fn verdict(cx: &Context, algebra: &Algebra, field: &Field) -> Result<Answer<Assumptions>> {
    let (k, n) = (field.degree(), algebra.degree());
    if !n.is_multiple_of(k) {
        let witness = Witness::SubfieldDegree {
            subfield: k,
            algebra: n,
        };
        return Ok(Answer::because(witness, cx.assumptions_over(field)?));
    }
    if k == 1 {
        return cx.assumptions().map(Answer::Yes);
    }
    for (place, invariant) in local::invariants(cx, algebra)?.ramified() {
        let survives = |d: &usize| !(invariant * Invariant::from((d * n / k) as i64)).is_integer();
        if !survives(&1) {
            continue;
        }
        cx.step("local degrees", field)?;
        let degrees = field.local_degrees(place, &cx.primes)?;
        if let Some(degree) = degrees.into_iter().find(survives) {
            let witness = Witness::LocalDegree {
                place: place.clone(),
                invariant: *invariant,
                degree,
            };
            return Ok(Answer::because(witness, cx.assumptions()?));
        }
    }
    cx.assumptions().map(Answer::Yes)
}

/// A checked image of the generator of a field that is known to embed.
fn root(cx: &Context, algebra: &Algebra, field: &Field) -> Result<Element> {
    let f = defining(field)?;
    let x = match root_in_given_subfield(algebra, f)? {
        Some(x) => x,
        None => match by_search(cx, algebra, field)? {
            Some(x) => x,
            None => by_matrices(cx, algebra, field)?,
        },
    };
    ensure(x.substitute_in(f)?.is_zero(), "an embedding gives no root")?;
    Ok(x)
}

/// A short root, where the other way would be to split an algebra over F.
fn by_search(cx: &Context, algebra: &Algebra, field: &Field) -> Result<Option<Element>> {
    let (k, index) = (field.degree(), local::invariants(cx, algebra)?.index());
    if (algebra.degree() / index).is_multiple_of(k)
        || k == index && CyclicExtension::if_cyclic(field)?.is_some()
    {
        return Ok(None);
    }
    // The search gets a part of the time that the splitting should take. That grows with the norms
    // of short elements in a maximal subfield of A ⊗ F, whose discriminant is about the n-th power of F's.
    let n = algebra.degree() as u64;
    let bits = match field.has_hard_discriminant(&cx.primes)? {
        true => u32::MAX.into(),
        false => field.integers(&cx.primes)?.nf.discriminant()?.bits(),
    };
    let norm_bits = (n * bits / 2).saturating_sub(n * field.absolute_degree() as u64);
    search::short_root(cx, algebra, field, 1 << (8 + norm_bits / 5).clamp(12, 24))
}

/// In Mᵣ(D), the action on a module over D ⊗ F is repeated down the diagonal.
fn by_matrices(cx: &Context, algebra: &Algebra, field: &Field) -> Result<Element> {
    if matches!(algebra.form(), Form::Quaternion(_) | Form::Cyclic(_))
        && local::invariants(cx, algebra)?.is_division_algebra()
    {
        return Ok(action(cx, algebra, field, 1)?.swap_remove(0).swap_remove(0));
    }
    let ring = matrix_ring(cx, algebra)?;
    let block = action(cx, &ring.division, field, ring.size)?;
    let s = block.len();
    let entry = |i: usize, j: usize| match i / s == j / s {
        true => block[i % s][j % s].clone(),
        false => ring.division.zero(),
    };
    ring.preimage(&square(ring.size, |i, j| Ok(entry(i, j)))?)
}
