//! An embedding of a given field F, from a short element of an order.
//!
//! Any element with the polynomial of a generator of F gives one, so the short elements of the order
//! are compared with all the short integers of F. `docs/applications/subfields.md` has the mathematics.

use super::bases::Bases;
use super::power_sums::PowerSums;
use super::sieve::Sieve;
use super::weights::Weights;
use crate::context::Context;
use crate::field::{Field, FieldElement, Polynomial};
use crate::lattice::{Ball, Lattice, Metric, Point};
use crate::linear::modp::{ModMatrix, Prime};
use crate::linear::{IntegerMatrix, Matrix, Vector};
use crate::{Algebra, Element, Result};
use std::collections::HashMap;

/// About so many integers of F are compared, up to sign and modulo the centre.
const INTEGERS: usize = 1 << 10;
/// The first round has balls of so many vectors, and each later one has `GROWTH` times as many.
const FIRST_BALL: usize = 1 << 10;
const GROWTH: usize = 4;

/// A larger ball is shared out in parts of this size.
const PART: usize = 1 << 19;
/// The length on a table counts a complex place once, and that on F counts it twice.
const MARGIN: f64 = 0.7;

/// The image of the generator of `field` under an embedding in the algebra; `None` if none turns up
/// in balls of at most `vectors` vectors. The degree of the field divides that of the algebra.
pub(crate) fn short_root(
    cx: &Context,
    algebra: &Algebra,
    field: &Field,
    vectors: usize,
) -> Result<Option<Element>> {
    let bases = Bases::of(cx, algebra)?;
    cx.step("lattice reduction", algebra.centre())?;
    let Some(search) = Search::new(cx, &bases, field)? else {
        return Ok(None);
    };
    // The order that the algebra's own basis spans comes first: its short elements can lie behind
    // millions of others in a maximal order, or outside it.
    let space = &bases.space;
    let own = match (algebra.as_cyclic(), &bases.maximal.start) {
        (Some(_), _) => {
            let sums = Lattice::standard(algebra.absolute_dimension());
            Some(space.reduce_modulo(&sums, &space.multiples(&algebra.one())?)?)
        }
        (None, Some(start)) => Some(space.reduce_modulo_centre(start)?),
        (None, None) => None,
    };
    // An element that someone wrote down has few and small coordinates, however long it is.
    let centre = Element::matrix_of(&[algebra.one()]).restricted()?;
    let written = Lattice::standard(algebra.absolute_dimension());
    let written = written.reduce_modulo(&centre, Metric::Coordinates)?;
    let sizes = std::iter::successors(Some(FIRST_BALL), |size| size.checked_mul(GROWTH));
    for size in sizes.take_while(|&size| size <= vectors) {
        for order in own.iter().chain([bases.modulo_centre()?]) {
            let (ball, basis) = order.ball(size)?;
            if ball.squared_radius() >= search.shortest
                && let Some(root) = search.in_ball(&ball, &space.flat(&basis)?, size)?
            {
                return Ok(Some(root));
            }
        }
        let (ball, basis) = written.ball(size)?;
        if let Some(root) = search.in_ball(&ball, &basis, size)? {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

struct Search<'a> {
    cx: &'a Context<'a>,
    bases: &'a Bases,
    field: &'a Field,
    p: u32,
    /// Takes a flat element of the algebra to its matrix modulo p.
    representation: ModMatrix,
    /// Flat elements of F: a reduced basis of its integers modulo the centre, and its generator.
    spanning: Matrix,
    /// The short generators of F, as coordinates on those, by their keys.
    generators: HashMap<u64, Vec<f64>>,
    /// Whether a residue is the trace of the square of one of them.
    is_wanted: Vec<bool>,
    /// A little below the squared length of the shortest. No image of it is shorter.
    shortest: f64,
}

impl<'a> Search<'a> {
    /// `None` if the centre has no small prime of degree 1.
    fn new(cx: &'a Context, bases: &'a Bases, field: &'a Field) -> Result<Option<Self>> {
        let (algebra, k) = (&bases.space.algebra, field.degree());
        let (ball, basis) = short_integers(cx, field)?;
        let powers = field.generator().powers(k)?;
        let spanning = Matrix::beside([&basis, &Matrix::rational([field.generator().flat()])]);
        let matrix = |x: Vector| {
            let x = FieldElement::new(field, x);
            let products: Result<Vec<_>> = powers.iter().map(|y| x.mul(y)).collect();
            field.join(&products?)
        };
        let matrices: Result<Vec<_>> = spanning.vectors().into_iter().map(matrix).collect();
        let matrices = Matrix::rational(&matrices?);
        let avoided = matrices.denominator()? * bases.maximal.order.basis().denominator()?;
        let Some((p, place, representation)) = Sieve::one_representation(&bases.space, avoided)?
        else {
            return Ok(None);
        };
        let prime = Prime::Word(p);
        let at_place = IntegerMatrix::lift(&place)
            .repeated(k * k)
            .reduction(&prime)?;
        let mut sums = PowerSums::new(
            &at_place.mul(&matrices.reduction(&prime)?)?,
            p,
            algebra.degree(),
        );

        let mut points = vec![(
            f64::INFINITY,
            [vec![0.0; basis.width()], vec![1.0]].concat(),
        )];
        ball.find_map((0, 1), |point| {
            points.push((point.square, [point.coordinates, &[0.0]].concat()));
            None::<()>
        });
        let mut search = Self {
            generators: HashMap::new(),
            is_wanted: vec![false; p as usize],
            shortest: f64::INFINITY,
            cx,
            bases,
            field,
            p,
            representation,
            spanning,
        };
        let may_have_subfields = !crate::field::is_prime(k as u64);
        for (square, x) in points {
            let key = sums.key(&x);
            if may_have_subfields && !sums.last_generates()? {
                continue;
            }
            let point = Point {
                coordinates: &x,
                changed: x.len(),
                square,
            };
            search.is_wanted[sums.of_square(&point)] = true;
            search.shortest = search.shortest.min(square);
            let opposite = Vec::from_iter(x.iter().map(|c| -c));
            search.generators.insert(sums.key(&opposite), opposite);
            search.generators.insert(key, x);
        }
        // The ball may hold only elements of subfields, and then every generator lies beyond it.
        search.shortest = search.shortest.min(ball.squared_radius()) * MARGIN;
        Ok(Some(search))
    }

    /// The root from the earliest part of a ball that has one, on any number of threads. The ball's
    /// coordinates refer to the flat `basis`.
    fn in_ball(&self, ball: &Ball, basis: &Matrix, size: usize) -> Result<Option<Element>> {
        let Some(residues) = basis.modulo(self.representation.prime()) else {
            return Ok(None);
        };
        let matrices = self.representation.mul(&residues)?;
        let parts = size.div_ceil(PART);
        self.cx.earliest(0..parts, |part, _| {
            self.cx.step("search for a short root", self.field)?;
            self.in_part(ball, (part, parts), basis, &matrices)
        })
    }

    /// The `matrices` are those of the basis modulo p.
    fn in_part(
        &self,
        ball: &Ball,
        part: (usize, usize),
        basis: &Matrix,
        matrices: &ModMatrix,
    ) -> Result<Option<Element>> {
        let algebra = &self.bases.space.algebra;
        let mut sums = PowerSums::new(matrices, self.p, algebra.degree());
        let combination =
            |columns: &Matrix, x: &[f64]| columns.apply(&Vector::new(x.iter().map(|&c| c as i64)));
        let confirm = |x: &[f64], y: &[f64]| {
            let y = FieldElement::new(self.field, combination(&self.spanning, y)?);
            image_of_generator(&Element::new(algebra, combination(basis, x)?), &y)
        };
        let found = ball.find_map(part, |point| {
            if !self.is_wanted[sums.of_square(&point)] {
                return None;
            }
            let generator = self.generators.get(&sums.key(point.coordinates))?;
            confirm(point.coordinates, generator).transpose()
        });
        found.transpose()
    }
}

/// The short integers of F modulo the centre, with the flat basis for their coordinates. If those are
/// out of reach, it has only the multiples of the generator, and calls them very short.
fn short_integers(cx: &Context, field: &Field) -> Result<(Ball, Matrix)> {
    let d = field.base().absolute_degree();
    if field.has_hard_discriminant(&cx.primes)? {
        let flat = Matrix::rational_identity(field.absolute_degree());
        let lattice = Lattice::with_basis(&flat.select(0..d + 1));
        return lattice
            .reduce_modulo(&flat.select(0..d), Metric::Coordinates)?
            .ball(1);
    }
    let integers = field.integers(&cx.primes)?;
    let weights = Weights::new(field, integers, &[field.one()], 1)?;
    let embedding = |bits| Ok(weights.blocks(bits)?.swap_remove(0));
    let (lattice, centre) = (
        Lattice::standard(field.absolute_degree()),
        integers.inverse().select(0..d),
    );
    let (ball, basis) = lattice
        .reduce_modulo(&centre, Metric::Embedding(&embedding))?
        .ball(INTEGERS)?;
    Ok((ball, integers.basis().mul(&basis)?))
}

/// The image of the generator of F under the embedding that sends y to x plus a scalar, if there is one.
fn image_of_generator(x: &Element, y: &FieldElement) -> Result<Option<Element>> {
    let (algebra, field) = (x.algebra(), y.field());
    let (centre, k, f) = (
        algebra.centre(),
        field.degree(),
        y.characteristic_polynomial()?,
    );
    let mean = x.reduced_trace()?.div(&centre.integer(algebra.degree()))?;
    let shift = mean.add(&f.coefficient(k - 1).div(&centre.integer(k))?)?;
    let x = x.sub(&algebra.scalar(&shift)?)?;
    if !x.substitute_in(&f)?.is_zero() {
        return Ok(None);
    }
    let columns =
        |all: &[FieldElement]| Matrix::from_vectors(centre, k, all.iter().map(FieldElement::flat));
    let Some(generator) = columns(&y.powers(k)?).solve(&columns(&[field.generator()]))? else {
        return Ok(None);
    };
    x.substitute_in(&Polynomial::new(centre, &generator.columns()[0])?)
        .map(Some)
}
