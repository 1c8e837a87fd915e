//! Conjugacy of any local orders at a prime above 2, by orbits and stabilizers.
//!
//! The dual D₀ of the ternary lattice has a chain of radicals D₀ ⊃ D₁ ⊃ … ⊃ Dᵣ, whose end belongs to a
//! hereditary order. Each lattice is a point or a line in the projective plane of the next, and the
//! normalizer of the order is the stabilizer of all these.

use std::collections::HashMap;

use super::hereditary::Hereditary;
use super::span::{Span, conjugate};
use super::tame;
use crate::{Element, Error, FieldElement, Matrix, Place, Result};

/// The longest chain.
const MAX_STEPS: usize = 64;

/// The chain from Dᵣ to D₀.
fn chain<'a>(lattice: &Span<'a>) -> Result<Vec<Span<'a>>> {
    let (at, mut last, mut chain) = (lattice.at, lattice.dual()?, Vec::new());
    while chain.len() <= MAX_STEPS {
        let form = last.form()?;
        let determinant = at.valuation(&form.polar()?.determinant()?)? - at.of_two();
        chain.insert(0, last.clone());
        if determinant - 3 * at.content(&form.0)? <= 1 {
            return Ok(chain);
        }
        last = last.radical()?;
    }
    Err(Error::Unsupported(format!(
        "at the place {}, the order is more than {MAX_STEPS} steps away from a hereditary one",
        Place::Finite(at.place.clone())
    )))
}

/// A basis of the subspace of `lower`/P·`lower` that is π·`upper`; `None` if that is no point or line.
fn position(lower: &Span, upper: &Span) -> Result<Option<Matrix>> {
    let at = lower.at;
    let columns = lower.coordinates(&upper.basis)?.scale(&at.power(1)?)?;
    if at.content(&columns)? != 0 {
        return Ok(None);
    }
    let residues = at.reduce(&columns)?;
    let basis = residues.select(residues.independent_columns()?);
    Ok((basis.width() < 3).then_some(basis))
}

/// The dimension of a subspace of k³, and its homogeneous coordinates.
fn key(subspace: &Matrix) -> Result<(usize, Vec<u8>)> {
    let line = match subspace.width() {
        1 => subspace.clone(),
        _ => subspace.transpose().kernel()?,
    };
    let first = line.columns().concat().into_iter().find(|x| !x.is_zero());
    let first: FieldElement = first.ok_or_else(|| Error::internal("a point is zero"))?;
    let bits = line.scale(&first.inverse()?)?.vector(0).small_integers()?;
    Ok((subspace.width(), bits.iter().map(|&x| x as u8).collect()))
}

/// An element g of a normalizer, with the matrix of x ↦ g·x·g⁻¹ on the algebra.
struct Generator(Element, Matrix);

impl Generator {
    fn new(g: Element) -> Result<Self> {
        let matrix = g.left_matrix()?.mul(&g.inverse()?.right_matrix()?)?;
        Ok(Self(g, matrix))
    }
}

/// The orbit of a subspace under a group with a subnormal series of cyclic factors.
struct Orbit {
    numbers: HashMap<(usize, Vec<u8>), usize>,
    /// The generators that enlarged the orbit, each with the factor by which it did. The number of a
    /// point has its exponents as digits.
    radices: Vec<(Element, usize)>,
}

impl Orbit {
    /// Each generator must normalize the group of the earlier ones. They are replaced by generators
    /// of the stabilizer that do so too.
    fn new(top: &Hereditary, lower: &Span, start: Matrix, group: &mut [Generator]) -> Result<Self> {
        let at = lower.at;
        let mut orbit = Self {
            numbers: HashMap::from([(key(&start)?, 0)]),
            radices: Vec::new(),
        };
        let mut points = vec![start];
        for generator in group {
            let Generator(g, matrix) = &*generator;
            at.cx.step("local normalizer", at.field)?;
            let action = at.reduce(&lower.matrix_of(matrix)?)?;
            let (size, mut power) = (points.len(), g.clone());
            let number = loop {
                let from = points.len() - size;
                if let Some(&number) = orbit.numbers.get(&key(&action.mul(&points[from])?)?) {
                    break number;
                }
                for i in from..from + size {
                    let image = action.mul(&points[i])?;
                    orbit.numbers.insert(key(&image)?, points.len());
                    points.push(image);
                }
                power = top.product(&power, g)?;
            };
            if points.len() > size {
                orbit.radices.push((g.clone(), points.len() / size));
            }
            if points.len() > size || number > 0 {
                let back = conjugate(&orbit.carrier(top, number)?)?;
                *generator = Generator::new(top.product(&back, &power)?)?;
            }
        }
        Ok(orbit)
    }

    /// An element that carries the first point to the one with this number.
    fn carrier(&self, top: &Hereditary, mut number: usize) -> Result<Element> {
        let mut carrier = top.one();
        for (g, radix) in &self.radices {
            for _ in 0..number % radix {
                carrier = top.product(g, &carrier)?;
            }
            number /= radix;
        }
        Ok(carrier)
    }
}

/// A chain, with the orbit of each lattice under the stabilizer of the earlier ones.
struct Stabilizers<'a> {
    chain: Vec<Span<'a>>,
    top: Hereditary<'a>,
    orbits: Vec<Orbit>,
    /// Generators of the stabilizer of the whole chain, in the solvable group of `top`.
    generators: Vec<Element>,
}

impl<'a> Stabilizers<'a> {
    fn new(chain: Vec<Span<'a>>) -> Result<Self> {
        let depth = (chain.len() as i64).max(2 * chain[0].at.of_two() + 1);
        let top = Hereditary::new(chain[0].gorenstein()?, depth)?;
        let generators = top.generators.iter().cloned().map(Generator::new);
        let (mut generators, mut orbits) = (generators.collect::<Result<Vec<_>>>()?, Vec::new());
        for pair in chain.windows(2) {
            let start = position(&pair[0], &pair[1])?;
            let start = start.ok_or_else(|| Error::internal("a radical is no subspace"))?;
            orbits.push(Orbit::new(&top, &pair[0], start, &mut generators)?);
        }
        Ok(Self {
            chain,
            top,
            orbits,
            generators: generators.into_iter().map(|g| g.0).collect(),
        })
    }

    /// An element of the coset of `coset` that carries this chain to another with the same top.
    fn carrier(&self, coset: &Element, other: &[Span]) -> Result<Option<Element>> {
        let (at, mut g) = (self.chain[0].at, coset.clone());
        at.cx.step("local conjugacy", at.field)?;
        for ((lower, orbit), upper) in self.chain.iter().zip(&self.orbits).zip(&other[1..]) {
            let Some(subspace) = position(lower, &upper.under(&g)?)? else {
                return Ok(None);
            };
            let Some(&number) = orbit.numbers.get(&key(&subspace)?) else {
                return Ok(None);
            };
            g = self.top.product(&g, &orbit.carrier(&self.top, number)?)?;
        }
        Ok(Some(g))
    }
}

/// A g with g·`source`·g⁻¹ = `target`, if there is one.
pub(super) fn conjugator(source: &Span, target: &Span) -> Result<Option<Element>> {
    let (own, other) = (chain(source)?, chain(target)?);
    if own.len() != other.len() {
        return Ok(None);
    }
    let Some(first) = tame::conjugator(&own[0].dual()?, &other[0].dual()?)? else {
        return Ok(None);
    };
    let other: Vec<_> = (other.iter().map(|x| x.under(&first))).collect::<Result<_>>()?;
    let stabilizers = Stabilizers::new(own)?;
    for coset in &stabilizers.top.cosets {
        if let Some(g) = stabilizers.carrier(coset, &other)? {
            return first.mul(&g).map(Some);
        }
    }
    Ok(None)
}

/// Elements of the normalizer whose norms generate all its norms, modulo squares.
pub(super) fn normalizer(lattice: &Span) -> Result<Vec<Element>> {
    let stabilizers = Stabilizers::new(chain(lattice)?)?;
    let mut found = stabilizers.generators.clone();
    for coset in &stabilizers.top.cosets[1..] {
        found.extend(stabilizers.carrier(coset, &stabilizers.chain)?);
    }
    Ok(found)
}
