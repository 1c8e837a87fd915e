//! The invariants of a ternary lattice over a local ring, and its spinor norms, by Beli's formulas.

use super::squares::{INFINITE, SquareClasses};
use crate::recheck::fault;
use crate::{Element, FieldElement, Matrix, Result};

/// The lattice {2x − trd x} of a quaternion order at a prime, with the form nrd.
pub(crate) struct Ternary {
    pub(crate) at: SquareClasses,
    /// A basis of blocks of rank 1 or 2 that are orthogonal to each other.
    pub(super) basis: Vec<Element>,
    /// The norms a₁, a₂, a₃ of a good basis of norm generators, and their valuations R₁, R₂, R₃.
    pub(super) norms: Vec<FieldElement>,
    pub(super) orders: Vec<i64>,
}

/// The bilinear form on pure quaternions whose value at (x, x) is nrd x.
pub(super) fn pairing(x: &Element, y: &Element) -> Result<FieldElement> {
    let trace = x.mul(y)?.reduced_trace()?;
    trace.div(&trace.field().integer(-2))
}

/// The matrix of the pairings of the first elements with the second.
pub(super) fn pairings(rows: &[Element], columns: &[Element]) -> Result<Matrix> {
    let row = |x| columns.iter().map(|y| pairing(x, y)).collect();
    let entries: Vec<Vec<_>> = rows.iter().map(row).collect::<Result<_>>()?;
    Matrix::from_rows(rows[0].algebra().centre(), &entries)
}

/// 2x − trd x.
pub(super) fn doubled_pure_part(x: &Element) -> Result<Element> {
    x.add(x)?.sub(&x.algebra().scalar(&x.reduced_trace()?)?)
}

/// The nonzero projections of some vectors to the complement of a block.
fn projected(vectors: &[Element], block: &[Element]) -> Result<Vec<Element>> {
    let along = pairings(block, block)?.left_divide(&pairings(block, vectors)?)?;
    let mut found = Vec::new();
    for (x, coefficients) in vectors.iter().zip(along.columns()) {
        found.push(x.sub(&Element::combination(&coefficients, block)?)?);
    }
    found.retain(|x| !x.is_zero());
    Ok(found)
}

/// A Jordan basis of the span of some vectors.
pub(super) fn jordan(at: &SquareClasses, mut vectors: Vec<Element>) -> Result<Vec<Element>> {
    let mut basis = Vec::new();
    while !vectors.is_empty() {
        let mut least = (INFINITE, true, 0, 0);
        for (j, y) in vectors.iter().enumerate() {
            for (i, x) in vectors[..=j].iter().enumerate() {
                least = least.min((at.valuation(&pairing(x, y)?)?, i != j, i, j));
            }
        }
        let (x, y) = (vectors[least.2].clone(), vectors[least.3].clone());
        let block = match (least.1, at.e) {
            (false, _) => vec![x],
            (true, 0) => vec![x.add(&y)?],
            (true, _) => vec![x, y],
        };
        vectors = projected(&vectors, &block)?;
        basis.extend(block);
    }
    Ok(basis)
}

/// Those sums of subsets of a few vectors whose norms have the least valuation.
fn norm_generators(at: &SquareClasses, vectors: &[Element]) -> Result<Vec<Element>> {
    let mut sums = vec![(INFINITE, vectors[0].algebra().zero())];
    for x in vectors {
        for i in 0..sums.len() {
            let sum = sums[i].1.add(x)?;
            sums.push((at.valuation(&pairing(&sum, &sum)?)?, sum));
        }
    }
    let least = sums.iter().map(|sum| sum.0).min();
    let shortest = sums.into_iter().filter(|sum| Some(sum.0) == least);
    Ok(shortest.map(|sum| sum.1).collect())
}

impl Ternary {
    /// For the order that some elements span.
    pub(crate) fn new(at: &SquareClasses, order: &[Element]) -> Result<Self> {
        let vectors: Result<_> = order.iter().map(doubled_pure_part).collect();
        let basis = jordan(at, vectors?)?;
        for first in norm_generators(at, &basis)? {
            let (mut chosen, mut rest) = (vec![first], basis.clone());
            for i in 0..2 {
                rest = projected(&rest, &chosen[i..])?;
                chosen.push(norm_generators(at, &rest)?.swap_remove(0));
            }
            let norms: Vec<_> = (chosen.iter().map(|x| pairing(x, x))).collect::<Result<_>>()?;
            let orders: Vec<_> = (norms.iter().map(|a| at.valuation(a))).collect::<Result<_>>()?;
            if orders[0] <= orders[2] {
                let at = at.clone();
                return Ok(Self {
                    at,
                    basis,
                    norms,
                    orders,
                });
            }
        }
        Err(fault("a lattice has no good basis of norm generators"))
    }

    /// The least valuation of a coordinate of 2x − trd x. It is not negative if an integral x lies
    /// in the order, and is 0 if R\[x\] is then optimally embedded.
    pub(crate) fn depth(&self, x: &Element) -> Result<i64> {
        let values = pairings(&self.basis, &[doubled_pure_part(x)?])?;
        let coordinates = pairings(&self.basis, &self.basis)?.left_divide(&values)?;
        let least = |least: i64, c: &FieldElement| Ok(least.min(self.at.valuation(c)?));
        (coordinates.columns().concat().iter()).try_fold(INFINITE, least)
    }

    /// −aᵢ·aᵢ₊₁, counted from 0.
    fn discriminant(&self, i: usize) -> Result<FieldElement> {
        Ok(self.norms[i].mul(&self.norms[i + 1])?.neg())
    }

    /// The invariants 2α₁ and 2α₂.
    fn alphas(&self) -> Result<[i64; 2]> {
        let (r, defect) = (&self.orders, |i| self.at.defect(&self.discriminant(i)?));
        let d = [defect(0)?, defect(1)?];
        Ok([0, 1].map(|i| {
            let (gap, span) = (r[i + 1] - r[i], r[2] - r[0]);
            (gap + 2 * self.at.e).min(2 * (gap + d[i]).min(span + d[1 - i]))
        }))
    }

    /// Whether two orders of one algebra are conjugate at the prime.
    pub(crate) fn is_isometric(&self, other: &Self) -> Result<bool> {
        let (at, alphas) = (&self.at, self.alphas()?);
        if self.orders != other.orders || alphas != other.alphas()? {
            return Ok(false);
        }
        let first = self.norms[0].mul(&other.norms[0])?;
        let second = self.discriminant(0)?.mul(&other.discriminant(0)?)?;
        Ok(2 * at.defect(&first)? >= alphas[0]
            && 2 * at.defect(&second)? >= alphas[1]
            && (alphas[0] + alphas[1] <= 4 * at.e
                || !at.ramifies(&first, &self.discriminant(0)?)?))
    }

    /// Generators modulo squares of the reduced norms of the order's normalizer.
    pub(crate) fn spinor_norms(&self) -> Result<Vec<FieldElement>> {
        let (at, r) = (&self.at, &self.orders);
        let mut found = [self.binary_norms(0)?, self.binary_norms(1)?].concat();
        if at.e > 0 {
            found.extend(at.units((r[2] - r[0]) / 2)?);
            if r[0] == r[2] && ((r[1] - r[0]) / 2 - at.e) % 2 != 0 {
                found.push(at.uniformizer.clone());
            }
        }
        Ok(found)
    }

    /// Generators of the spinor norms of the binary lattice with the norm generators aᵢ and aᵢ₊₁.
    fn binary_norms(&self, i: usize) -> Result<Vec<FieldElement>> {
        let (at, e, r) = (&self.at, self.at.e, self.orders[i + 1] - self.orders[i]);
        let minus_a = self.discriminant(i)?;
        let (a, d) = (vec![minus_a.neg()], at.defect(&minus_a)?);
        let norms_among = |group: Vec<_>| at.norms_among(&minus_a, &group);
        if e == 0 || r > 4 * e {
            Ok([a, at.units(r)?].concat())
        } else if r > 2 * e && 2 * d <= 4 * e - r {
            Ok([a, norms_among(at.units(r + d - 2 * e)?)?].concat())
        } else if r > 2 * e {
            Ok([a, at.units((r + 1) / 2)?].concat())
        } else if 2 * d <= 2 * e - r {
            norms_among([vec![at.uniformizer.clone()], at.units(0)?].concat())
        } else if 4 * d <= 6 * e - r {
            norms_among(at.units(r / 2 + d - e)?)
        } else {
            norms_among(at.units(e - (2 * e - r) / 4)?)
        }
    }
}
