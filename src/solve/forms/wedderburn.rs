//! Wedderburn's theorem: an algebra of degree 3 has a cyclic maximal subfield.
//!
//! The constructions are rational in their starting elements, so the size of the field depends on
//! those alone. They start from short elements of a maximal order, and go on until a result is
//! easy to factor.

use num_integer::Integer;

use super::known_form::KnownForm;
use crate::context::Context;
use crate::field::{CyclicExtension, Field, Polynomial, coprime_pieces, is_probable_prime};
use crate::lattice::Lattice;
use crate::order::Maximal;
use crate::presentation::{Presentation, Ranked, lattice, square_root, subfield};
use crate::solve::quadratic::{fraction, pair};
use crate::{Algebra, Element, Error, Matrix, Result};

/// How many of the shortest elements are combined in pairs.
const SHORT_ELEMENTS: usize = 9;
/// How many short elements of a subspace a construction starts from.
const STARTS: usize = 4;
/// How often each step is repeated while its results are hard to factor.
const ROUNDS: usize = 12;
/// Composite numbers up to this size are factored at once.
const EASY_BITS: u64 = 100;
/// A field that needs a longer one factored is given up.
const HARD_BITS: u64 = 160;
/// The numbers in the constructions are powers of the order's discriminant. Beyond so many bits for
/// each degree of a small centre, a splitting over a field of small conductor is found sooner.
const DISCRIMINANT_BITS: u64 = 100;
const SMALL_CENTRE: u64 = 4;

/// A zero divisor or a cyclic presentation, from a reduced basis of a maximal order.
pub(super) fn search(cx: &Context, basis: &[Element]) -> Result<KnownForm> {
    let mut search = Search::new(cx, basis)?;
    cx.step("search for a cyclic subfield", search.algebra.centre())?;
    let mut starts = Vec::new();
    for x in lattice::with_neighbours(&search.basis, SHORT_ELEMENTS)? {
        if search.rank_one.is_none() {
            starts.extend(search.examine(&Element::new(&search.algebra, x), None)?);
        }
    }
    let d = search.algebra.centre().absolute_degree() as u64;
    let discriminant = &Maximal::of(cx, &search.algebra)?.order.discriminant;
    if d <= SMALL_CENTRE && discriminant.bits() > d * DISCRIMINANT_BITS {
        return search.finish();
    }
    for u in starts.iter().take(ROUNDS) {
        if !search.is_done() && !search.cube_roots.iter().any(Candidate::is_easy) {
            cx.step("Haile's construction", search.algebra.centre())?;
            search.find_cube_roots(u)?;
        }
    }
    let mut cube_roots = std::mem::take(&mut search.cube_roots);
    cube_roots.sort_by_key(|xi| xi.cost);
    for xi in cube_roots.iter().take(ROUNDS) {
        if !search.is_done() {
            cx.step("Wedderburn's construction", search.algebra.centre())?;
            search.find_cyclic_fields(xi)?;
        }
    }
    search.finish()
}

/// An element that generates a cubic field.
struct Candidate {
    element: Element,
    /// The bits of the largest number that would be hard to factor, then those of the discriminant.
    cost: (u64, u64),
    /// An element that acts on the field as σ, if one is known.
    v: Option<Element>,
}

impl Candidate {
    fn is_easy(&self) -> bool {
        self.cost.0 == 0
    }
}

struct Search<'a> {
    cx: &'a Context<'a>,
    algebra: Algebra,
    /// The flat reduced basis of the order, and its inverse.
    basis: Matrix,
    inverse: Matrix,
    rank_one: Option<Element>,
    /// Elements whose cube is central.
    cube_roots: Vec<Candidate>,
    /// Generators of cyclic subfields.
    cyclic: Vec<Candidate>,
}

impl<'a> Search<'a> {
    fn new(cx: &'a Context, elements: &[Element]) -> Result<Self> {
        let basis = Element::matrix_of(elements).flat();
        Ok(Self {
            cx,
            algebra: elements[0].algebra().clone(),
            inverse: basis.inverted()?,
            basis,
            rank_one: None,
            cube_roots: Vec::new(),
            cyclic: Vec::new(),
        })
    }

    fn is_done(&self) -> bool {
        self.rank_one.is_some() || self.cyclic.iter().any(Candidate::is_easy)
    }

    /// Notes what x is good for. Returns it with its trace removed if it generates a cubic field.
    fn examine(&mut self, x: &Element, v: Option<&Candidate>) -> Result<Option<Element>> {
        let x = pair::traceless(x)?;
        if x.is_zero() {
            return Ok(None);
        }
        let f = x.characteristic_polynomial()?;
        if let Some(z) = Ranked::one(&self.algebra).lowered(&x, &f)? {
            self.rank_one = Some(z.element);
            return Ok(None);
        }
        let discriminant = f.discriminant()?;
        let candidate = || {
            let hard = hard_bits(self.cx, &f)?.max(v.map_or(0, |v| v.cost.0));
            Ok::<_, Error>(Candidate {
                element: x.clone(),
                cost: (hard, discriminant.absolute_norm()?.height()),
                v: v.map(|v| v.element.clone()),
            })
        };
        if f.coefficient(1).is_zero() {
            self.cube_roots.push(candidate()?);
        }
        if square_root(&discriminant)?.is_some() {
            self.cyclic.push(candidate()?);
        }
        Ok(Some(x))
    }

    /// A reduced basis of the elements of the order in the span over K of independent elements.
    fn short_in(&self, span: &[Element]) -> Result<Vec<Element>> {
        let columns = Element::matrix_of(span).restricted()?;
        let short = Lattice::saturated(&self.inverse.mul(&columns)?)?.short_basis()?;
        Ok(self.algebra.elements(&self.basis.mul(&short)?))
    }

    /// Short elements orthogonal to K(u) for the trace form: those are the commutators with u.
    fn orthogonal_to(&self, u: &Element) -> Result<Vec<Element>> {
        let commutator = |y: &Element| u.mul(y)?.sub(&y.mul(u)?);
        let all: Result<_> = self.algebra.basis().iter().map(commutator).collect();
        self.short_in(&Element::independent(all?)?)
    }

    /// Haile's step. For w orthogonal to K(u) and k in K(u) with Trd(k·w⁻¹) = 0, both ξ = k·w⁻¹ and
    /// its inverse have trace zero, so ξ³ is central.
    fn find_cube_roots(&mut self, u: &Element) -> Result<()> {
        let (centre, powers) = (self.algebra.centre().clone(), u.powers(3)?);
        for w in self.orthogonal_to(u)?.iter().take(STARTS) {
            if self.examine(w, None)?.is_none() {
                return Ok(());
            }
            let inverse = w.inverse()?;
            let span = powers.iter().map(|k| k.mul(&inverse));
            let span: Vec<_> = span.collect::<Result<_>>()?;
            let traces: Result<Vec<_>> = span.iter().map(Element::reduced_trace).collect();
            let kernel = Matrix::from_rows(&centre, &[traces?])?.kernel()?;
            let plane = Element::matrix_of(&span).mul(&kernel)?;
            let plane = self.algebra.elements(&plane);
            for xi in self.short_in(&plane)?.iter().take(STARTS) {
                self.examine(xi, None)?;
            }
        }
        Ok(())
    }

    /// Wedderburn's step. Let ξ³ be central, w be orthogonal to K(ξ), and m be the projection of w²
    /// to K(ξ). Then θ = (Trd(m)/2 − m)·w commutes with ξ·θ·ξ⁻¹, so K(θ) is cyclic.
    fn find_cyclic_fields(&mut self, root: &Candidate) -> Result<()> {
        let xi = &root.element;
        let (centre, inverse) = (self.algebra.centre().clone(), xi.inverse()?);
        let conjugate = |y: &Element| xi.mul(y)?.mul(&inverse);
        let short = Element::matrix_of(&self.orthogonal_to(xi)?);
        for w in lattice::with_neighbours(&short, STARTS)? {
            let w = Element::new(&self.algebra, w);
            let square = w.mul(&w)?;
            let thrice_m = conjugate(&conjugate(&square)?.add(&square)?)?.add(&square)?;
            let half_trace = thrice_m.reduced_trace()?.div(&centre.integer(2))?;
            let theta = self.algebra.scalar(&half_trace)?.sub(&thrice_m)?.mul(&w)?;
            if !theta.is_zero() {
                self.examine(&self.short_in(&[theta])?[0], Some(root))?;
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<KnownForm> {
        if let Some(e) = self.rank_one {
            return Ok(KnownForm::Split(e));
        }
        let best = self.cyclic.into_iter().min_by_key(|theta| theta.cost);
        let Some(best) = best.filter(|theta| theta.cost.0 <= HARD_BITS) else {
            return Ok(KnownForm::Neither);
        };
        let theta = best.element;
        if let Some(v) = best.v {
            return Presentation::from_generators(theta, v).map(KnownForm::Cyclic);
        }
        let name = self.algebra.centre().unused_name("theta");
        let field = Field::quotient(&name, &theta.characteristic_polynomial()?)?;
        let extension = CyclicExtension::with_any_generator(&field)?;
        subfield::presentation(self.cx, &extension, theta).map(KnownForm::Cyclic)
    }
}

/// The totally ramified primes of X³ + p·X + q divide p and q. This is the length of the largest
/// composite factor that gcds leave there, or 0 if all of them are easy.
fn hard_bits(cx: &Context, f: &Polynomial) -> Result<u64> {
    let norm = |i| fraction(&f.coefficient(i).absolute_norm()?);
    let common = norm(0)?.numer().gcd(norm(1)?.numer());
    let mut hardest = 0;
    for piece in coprime_pieces(&[vec![common.clone()], cx.primes.known()].concat())? {
        if piece.bits() > EASY_BITS && common.is_multiple_of(&piece) && !is_probable_prime(&piece)?
        {
            hardest = hardest.max(piece.bits());
        }
    }
    Ok(hardest)
}
