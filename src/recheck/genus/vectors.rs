//! The vectors of a given norm in a local ternary lattice: from its Jordan form if the residue field
//! is odd and large, and otherwise by trying all digits.

use super::squares::INFINITE;
use super::ternary::{Ternary, doubled_pure_part, jordan, pairing, pairings};
use crate::context::Context;
use crate::{Element, Error, FieldElement, Result};

/// The largest odd residue field over which the closed formulas have exceptions.
const MAX_EXCEPTIONAL: u32 = 5;
/// The most cells of one search.
const MAX_CELLS: usize = 1 << 18;

/// The vectors whose coordinates agree with those of a centre, each to its own precision.
#[derive(Clone)]
struct Cell {
    centre: Vec<FieldElement>,
    precision: [i64; 3],
}

/// Whether the vectors of a cell are wanted.
enum Wanted {
    All,
    None,
    /// It depends on further digits of this coordinate.
    After(usize),
}

impl Ternary {
    /// Whether the order has an element with the discriminant −`norm` and a suitable trace, which
    /// is whether the lattice has a vector of that norm. It must be `primitive` for an optimal embedding.
    pub(crate) fn represents(
        &self,
        cx: &Context,
        norm: &FieldElement,
        primitive: bool,
    ) -> Result<bool> {
        match self.has_formulas() {
            true => Ok(!self.levels(norm, primitive)?.is_empty()),
            false => self.search(cx, &self.basis, norm, primitive, |_| Ok(Wanted::All)),
        }
    }

    /// For an x in the order, whether a⁻¹·x·a lies in it too for some a whose reduced norm is not a
    /// norm from K_P(x). All spinor norms of the lattice must be norms.
    pub(crate) fn has_other_class(
        &self,
        cx: &Context,
        x: &Element,
        primitive: bool,
    ) -> Result<bool> {
        let (at, z) = (&self.at, doubled_pure_part(x)?);
        let norm = pairing(&z, &z)?;
        if at.defect(&norm.neg())? == INFINITE {
            return Ok(false);
        } else if self.orders == [0, 2 * at.e, 0] {
            // In a matrix ring, the class is the parity of the conductor of an optimal embedding.
            return Ok(!primitive && at.valuation(&norm)? > 0);
        } else if !self.has_formulas() {
            let basis = self.basis_around(&z)?;
            let class = self.class_of_cell(&basis, &z)?;
            return self.search(cx, &basis, &norm, primitive, class);
        }
        let levels = self.levels(&norm, primitive)?;
        Ok(match at.valuation(&norm)? % 2 {
            0 => levels.iter().any(|(m, _)| (m - levels[0].0) % 4 != 0),
            _ => levels.iter().any(|&(_, rank)| rank > 1),
        })
    }

    fn has_formulas(&self) -> bool {
        self.at.e == 0 && self.at.prime.norm() > MAX_EXCEPTIONAL.into()
    }

    /// The least valuations m of a term in the solutions of Σ aᵢ·xᵢ² = `norm`, each with the number
    /// of terms that can have the valuation m.
    fn levels(&self, norm: &FieldElement, primitive: bool) -> Result<Vec<(i64, usize)>> {
        let (at, r, mut found) = (&self.at, &self.orders, Vec::new());
        let is_square = |x: &FieldElement, y| Ok::<_, Error>(at.defect(&x.mul(y)?)? == INFINITE);
        let last = at.valuation(norm)?;
        for m in r[0]..=if primitive { last.min(r[2]) } else { last } {
            let terms = (0..3).filter(|&i| r[i] <= m && (m - r[i]) % 2 == 0);
            let terms: Vec<_> = terms.map(|i| &self.norms[i]).collect();
            let is_solved = match terms[..] {
                [] => false,
                [a] => m == last && is_square(a, norm)?,
                [a, b] => m == last || is_square(&a.neg(), b)?,
                _ => true,
            };
            found.extend(is_solved.then_some((m, terms.len())));
        }
        Ok(found)
    }

    /// The test that the conjugators from z to the vectors y of a cell have norms that are not norms
    /// from K_P(z). One of them is z + y, and another is j·(z − y), for a j that anticommutes with z.
    /// The cells have coordinates on the [basis around](Self::basis_around) z.
    fn class_of_cell(
        &self,
        basis: &[Element],
        z: &Element,
    ) -> Result<impl Fn(&Cell) -> Result<Wanted>> {
        let (at, norm, slope) = (&self.at, pairing(z, z)?, pairing(&basis[0], z)?);
        let (square, order) = (norm.neg(), at.valuation(&slope)?);
        let conductor = 2 * at.e + 1 - at.defect(&square)?;
        // The plane that is orthogonal to z is not isotropic, since K_P(z) is a field.
        let of_j = at.ramifies(&square, &pairing(&basis[1], &basis[1])?)?;
        Ok(move |cell: &Cell| {
            let product = slope.mul(&cell.centre[0])?;
            for (half, shift) in [(norm.add(&product)?, false), (norm.sub(&product)?, of_j)] {
                if at.valuation(&half)? + conductor <= order + cell.precision[0] {
                    let differs = at.ramifies(&square, &half.add(&half)?)? != shift;
                    return Ok(if differs { Wanted::All } else { Wanted::None });
                }
            }
            Ok(Wanted::After(0))
        })
    }

    /// A basis whose last two vectors are orthogonal to z.
    fn basis_around(&self, z: &Element) -> Result<Vec<Element>> {
        let mut all = Vec::new();
        for x in &self.basis {
            let slope = pairing(x, z)?;
            all.push((self.at.valuation(&slope)?, slope, x));
        }
        all.sort_by_key(|entry| entry.0);
        let (_, pivot, first) = all.remove(0);
        let plane = all
            .iter()
            .map(|(_, slope, x)| x.sub(&first.scale(&slope.div(&pivot)?)?));
        Ok([
            vec![first.clone()],
            jordan(&self.at, plane.collect::<Result<_>>()?)?,
        ]
        .concat())
    }

    /// Whether a wanted vector has the given norm. A cell is dropped if the norm is constant and wrong
    /// to some precision, and holds a solution if Hensel's lemma applies to one coordinate.
    fn search(
        &self,
        cx: &Context,
        basis: &[Element],
        norm: &FieldElement,
        primitive: bool,
        wanted: impl Fn(&Cell) -> Result<Wanted>,
    ) -> Result<bool> {
        let (at, gram) = (&self.at, pairings(basis, basis)?.rows());
        let mut quadratic = Vec::new();
        for (i, j) in [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)] {
            let twice = if i == j { 0 } else { at.e };
            quadratic.push((at.valuation(&gram[i][j])? + twice, i, j));
        }
        if at.prime.norm() > MAX_CELLS.into() {
            return Err(too_many());
        }
        let (digits, centre) = (at.residues()?, vec![norm.field().zero(); 3]);
        let precision = [0; 3];
        let mut cells = vec![Cell { centre, precision }];
        for _ in 0..MAX_CELLS {
            let Some(cell) = cells.pop() else {
                return Ok(false);
            };
            cx.step("local roots by the second route", norm.field())?;
            let slopes = gram.iter().map(|row| dot(row, &cell.centre));
            let (n, slopes) = (cell.precision, slopes.collect::<Result<Vec<_>>>()?);
            let error = at.valuation(&dot(&slopes, &cell.centre)?.sub(norm)?)?;
            let (mut spread, mut is_solved) = ((INFINITE, 0), false);
            for &(order, i, j) in &quadratic {
                spread = spread.min((order + n[i] + n[j], if n[i] <= n[j] { i } else { j }));
            }
            for (i, slope) in slopes.iter().enumerate() {
                let linear = at.valuation(slope)? + at.e + n[i];
                is_solved |= linear <= error && linear < quadratic[i].0 + 2 * n[i];
                spread = spread.min((linear, i));
            }
            if error < spread.0 {
                continue;
            }
            let verdict = match primitive {
                true => self.if_primitive(&cell, &wanted)?,
                false => wanted(&cell)?,
            };
            let coordinate = match (verdict, is_solved) {
                (Wanted::None, _) => continue,
                (Wanted::All, true) => return Ok(true),
                (Wanted::After(i), true) => i,
                (_, false) => spread.1,
            };
            let step = at.power(n[coordinate])?;
            for digit in &digits {
                let mut part = cell.clone();
                part.centre[coordinate] = part.centre[coordinate].add(&digit.mul(&step)?)?;
                part.precision[coordinate] += 1;
                cells.push(part);
            }
        }
        Err(too_many())
    }

    /// Wants only the primitive vectors among those that another test wants.
    fn if_primitive(&self, cell: &Cell, rest: impl Fn(&Cell) -> Result<Wanted>) -> Result<Wanted> {
        for x in &cell.centre {
            if self.at.valuation(x)? == 0 {
                return rest(cell);
            }
        }
        let open = cell.precision.iter().position(|&n| n == 0);
        Ok(open.map_or(Wanted::None, Wanted::After))
    }
}

fn dot(x: &[FieldElement], y: &[FieldElement]) -> Result<FieldElement> {
    (x.iter().zip(y)).try_fold(x[0].field().zero(), |sum, (x, y)| sum.add(&x.mul(y)?))
}

fn too_many() -> Error {
    Error::Inconclusive(format!(
        "the second route would try more than {MAX_CELLS} residues of a local root"
    ))
}
