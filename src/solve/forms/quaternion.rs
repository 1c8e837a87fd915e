//! Algebras of degree 2 over Q, by quadratic forms and with no ring of integers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::lattice::flat_matrix;
use super::presentation::square_root;
use super::quadratic::{diagonal, fraction, isotropic_vector, primes_of, squarefree};
use super::{ideal, is_promised, lattice, table};
use crate::algebra::{Algebra, Element, Map, QuaternionAlgebra};
use crate::pari::Gen;
use crate::pari::routines::{arithmetic, matrix, quadratic};
use crate::solve::Context;
use crate::{Error, Result};

/// Whether the methods here are the ones to use.
pub(super) fn applies(cx: &Context, algebra: &Algebra) -> bool {
    is_promised(cx) && algebra.degree() == 2 && algebra.centre().is_rationals()
}

/// Whether these are quaternion or matrix algebras over Q with the same Hilbert symbols.
pub(crate) fn hilbert_symbols_agree(cx: &Context, left: &Algebra, right: &Algebra) -> Result<bool> {
    let has_symbols = |x: &Algebra| {
        applies(cx, x) && (x.as_quaternion().is_some() || x.as_matrix_algebra().is_some())
    };
    if !has_symbols(left) || !has_symbols(right) {
        return Ok(false);
    }
    if left == right {
        return Ok(true);
    }
    cx.step("Hilbert symbols", left.centre())?;
    let mut values = Vec::new();
    for h in [left, right].into_iter().filter_map(Algebra::as_quaternion) {
        if evident_zero_divisor(&[h.i(), h.j()])?.is_none() {
            values.extend([fraction(h.a())?, fraction(h.b())?]);
        }
    }
    // The real place is PARI's 0. By the product formula, the prime 2 need not be looked at.
    for p in primes_of(cx, &values)?.iter().chain([&BigInt::ZERO]) {
        let mut product = 1;
        for pair in values.chunks(2) {
            product *= quadratic::hilbert(&(&pair[0]).into(), &(&pair[1]).into(), &p.into())?;
        }
        if product != 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Two anticommuting elements of trace zero.
fn frame(cx: &Context, algebra: &Algebra) -> Result<[Element; 2]> {
    if let Some(h) = algebra.as_quaternion() {
        return Ok([h.i(), h.j()]);
    }
    match algebra.as_cyclic() {
        Some(cyclic) => Ok([table::traceless(&cyclic.theta())?, cyclic.v()]),
        None => table::anticommuting_pair(cx, algebra),
    }
}

fn square(x: &Element) -> Result<crate::FieldElement> {
    let square = x.mul(x)?.to_scalar()?;
    square.ok_or_else(|| Error::internal("the square of a pure quaternion is not central"))
}

/// A zero divisor that takes no factoring, because i², j² or k² is a square.
fn evident_zero_divisor([i, j]: &[Element; 2]) -> Result<Option<Element>> {
    for x in [i, j, &i.mul(j)?] {
        if let Some(root) = square_root(&square(x)?)? {
            return x.add(&x.algebra().scalar(&root)?).map(Some);
        }
    }
    Ok(None)
}

/// The algebra (a, b) for squarefree integers a and b, with its images of i and j in a given one.
struct Standard {
    algebra: QuaternionAlgebra,
    a: BigInt,
    b: BigInt,
    images: Vec<Element>,
}

impl Standard {
    fn new(cx: &Context, [i, j]: &[Element; 2]) -> Result<Self> {
        let q = i.algebra().centre();
        let values = [fraction(&square(i)?)?, fraction(&square(j)?)?];
        let primes = primes_of(cx, &values)?;
        let [(a, s), (b, t)] = values.map(|x| squarefree(&x, &primes));
        Ok(Self {
            algebra: QuaternionAlgebra::new(q.integer(a.clone()), q.integer(b.clone()))?,
            images: vec![i.scale(&q.rational(&s)?)?, j.scale(&q.rational(&t)?)?],
            a,
            b,
        })
    }

    fn map(&self) -> Result<Map> {
        Map::new(&self.algebra, self.images.clone())
    }

    /// The squares of 1, i, j and k.
    fn squares(&self) -> [BigInt; 4] {
        [1.into(), self.a.clone(), self.b.clone(), -&self.a * &self.b]
    }

    /// The element z + x·i + y·j of the given algebra with a·x² + b·y² = z².
    fn zero_divisor(&self, cx: &Context) -> Result<Element> {
        let form = diagonal(&[(-1).into(), self.a.clone(), self.b.clone()])?;
        let one = self.images[0].algebra().one();
        combination(
            &isotropic_vector(cx, &form)?,
            &[&[one], &self.images[..]].concat(),
        )
    }

    /// The integers x, y, z, t with (x·i + y·j + z·k)² = c·t², as the element and t.
    fn square_root(&self, cx: &Context, c: &BigInt) -> Result<(Element, BigRational)> {
        let mut point = isotropic_vector(cx, &diagonal(&[&self.squares()[1..], &[-c]].concat())?)?;
        Ok((
            combination(&point[..3], &self.algebra.basis()[1..])?,
            point.swap_remove(3),
        ))
    }

    /// An element with the square d that anticommutes with `i`, whose square is an integer.
    ///
    /// It is sought in the right order of O + O·i. That order contains i and has no new primes in
    /// its discriminant, so the denominator of i is never factored.
    fn partner(&self, cx: &Context, i: &Element, d: &BigInt) -> Result<Element> {
        let ideal = self.module(&[self.algebra.one(), i.clone()])?;
        let conjugation = diagonal(&[1, -1, -1, -1].map(BigInt::from))?;
        let mut order = Vec::new();
        for x in arithmetic::mul(&conjugation, &ideal)?.entries() {
            let left = flat_matrix(&Element::new(&self.algebra, x).left_matrix()?)?;
            order.extend(arithmetic::mul(&left, &ideal)?.entries());
        }
        let order = Gen::matrix(order)?;
        let scale = arithmetic::content(&matrix::transpose(&order)?.get(0)?)?;
        let commutator = arithmetic::sub(
            &flat_matrix(&i.left_matrix()?)?,
            &flat_matrix(&i.right_matrix()?)?,
        )?;
        let plane = lattice::reduced(&arithmetic::mul(
            &commutator,
            &arithmetic::div(&order, &scale)?,
        )?)?;
        let gram = gram(&diagonal(&self.squares())?, &plane)?;
        let padded = gram
            .entries()
            .map(|column| Gen::column(column.entries().chain([0.into()])));
        let last = Gen::column([0.into(), 0.into(), (&-d).into()]);
        let point = isotropic_vector(cx, &Gen::matrix(padded.chain([last]))?)?;
        let plane: Vec<_> = plane
            .entries()
            .map(|x| Element::new(&self.algebra, x))
            .collect();
        if point[2].is_zero() {
            return Err(Error::internal(
                "a division algebra has a nilpotent element",
            ));
        }
        combination(&[&point[0] / &point[2], &point[1] / &point[2]], &plane)
    }

    /// A basis of Σ O·x, where O is spanned by 1, i, j and k.
    fn module(&self, generators: &[Element]) -> Result<Gen> {
        let mut columns = Vec::new();
        for x in generators {
            columns.extend(flat_matrix(&x.right_matrix()?)?.entries());
        }
        lattice::reduced(&Gen::matrix(columns)?)
    }

    /// Conjugates the images of i and j by a short element of O·Z\[i, j\], for a norm in which the
    /// generators of both algebras act as similarities.
    fn shrink(&self, source: &Self, i: Element, j: Element) -> Result<Vec<Element>> {
        let images = [self.algebra.one(), i.clone(), j.clone(), i.mul(&j)?];
        let (module, norm) = (
            self.module(&images)?,
            diagonal(&self.squares().map(|c| c.abs()))?,
        );
        let mut form = diagonal(&[0; 4].map(BigInt::from))?;
        for (x, c) in images.iter().zip(source.squares()) {
            let moved = arithmetic::mul(&flat_matrix(&x.right_matrix()?)?, &module)?;
            form = arithmetic::add(
                &form,
                &arithmetic::div(&gram(&norm, &moved)?, &(&c.abs()).into())?,
            )?;
        }
        let short = arithmetic::mul(
            &module,
            &quadratic::lllgramint(&arithmetic::primitive_part(&form)?)?,
        )?;
        let height = |pair: &Vec<Element>| pair.iter().map(Element::height).sum::<u64>();
        let mut best = vec![i.clone(), j.clone()];
        for d in lattice::with_neighbours(&short, 2)? {
            let d = Element::new(&self.algebra, d);
            let inverse = d.inverse()?;
            let found = vec![d.mul(&i)?.mul(&inverse)?, d.mul(&j)?.mul(&inverse)?];
            best = std::cmp::min_by_key(best, found, height);
        }
        Ok(best)
    }

    /// Whether every Hilbert symbol is 1.
    fn is_split(&self, cx: &Context) -> Result<bool> {
        let matrices = crate::MatrixAlgebra::new(self.algebra.centre(), 2)?;
        hilbert_symbols_agree(cx, &self.algebra, &matrices)
    }
}

fn combination(coefficients: &[BigRational], elements: &[Element]) -> Result<Element> {
    let q = elements[0].algebra().centre();
    let coefficients: Result<Vec<_>> = coefficients.iter().map(|c| q.rational(c)).collect();
    Element::combination(&coefficients?, elements)
}

/// The Gram matrix of the columns for a bilinear form.
fn gram(form: &Gen, columns: &Gen) -> Result<Gen> {
    Ok(arithmetic::mul(
        &matrix::transpose(columns)?,
        &arithmetic::mul(form, columns)?,
    )?)
}

/// A zero divisor of an algebra that is known to be split.
pub(super) fn zero_divisor(cx: &Context, algebra: &Algebra) -> Result<Element> {
    cx.step("rational point on a conic", algebra.centre())?;
    let frame = frame(cx, algebra)?;
    match evident_zero_divisor(&frame)? {
        Some(e) => Ok(e),
        None => Standard::new(cx, &frame)?.zero_divisor(cx),
    }
}

/// A map between algebras that are known to be isomorphic.
pub(super) fn isomorphism(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Map> {
    let frames = [frame(cx, source)?, frame(cx, target)?];
    let through_matrices = || {
        let back = ideal::splitting(cx, &zero_divisor(cx, target)?)?.inverse()?;
        ideal::splitting(cx, &zero_divisor(cx, source)?)?.then(&back)
    };
    if evident_zero_divisor(&frames[0])?.is_some() || evident_zero_divisor(&frames[1])?.is_some() {
        return through_matrices();
    }
    let (left, right) = (
        Standard::new(cx, &frames[0])?,
        Standard::new(cx, &frames[1])?,
    );
    if (&left.a, &left.b) == (&right.a, &right.b) {
        return left.map()?.inverse()?.then(&right.map()?);
    }
    if left.is_split(cx)? {
        return through_matrices();
    }
    cx.step("zeros of quadratic forms", source.centre())?;
    let (multiple, t) = right.square_root(cx, &left.a)?;
    let i = multiple.scale(&source.centre().rational(&t)?.inverse()?)?;
    let j = right.partner(cx, &i, &left.b)?;
    let images = if cx.reduces() {
        right.shrink(&left, i, j)?
    } else {
        vec![i, j]
    };
    left.map()?
        .inverse()?
        .then(&Map::new(&left.algebra, images)?)?
        .then(&right.map()?)
}
