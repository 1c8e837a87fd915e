//! The cells of a grid whose cofactors are mostly made of given prime ideals.
//!
//! An ideal divides x ± y if its form has the same value at x and ∓y. So the two lists are matched by
//! their values, and each match adds the logarithm of the ideal's norm to the byte of a cell.

use super::grid::{Cell, Grid};
use super::ideals::Ideals;
use super::roots::{Modulus, add_combination};
use crate::lattice::nearest;
use crate::linear::float_product;

/// The values of so many ideals are computed by one product of matrices.
const BATCH: usize = 32;
/// Primes below this are compared with every cell, as bytes.
const TINY: u32 = 64;
/// The cells of a block stay in the cache, and their positions fit 16 bits.
const BLOCK: usize = 1 << 16;
/// So many cells of a row are handled side by side.
const RUN: usize = 64;
/// Coordinates are written in this base, so that single precision holds the values of the forms.
const RADIX: f64 = 16.0;
/// The bytes count so many units for a bit.
const UNITS: f64 = 1.5;
/// The norms of so many cells show which sums are too small to look at.
const SAMPLE: usize = 128;

/// The cells for which the ideals leave about `spare` bits of the cofactor at most. Those above the
/// `excluded` primes are passed over. The least norms come first.
pub(super) fn survivors(grid: &Grid, ideals: &Ideals, excluded: &[u32], spare: f64) -> Vec<Cell> {
    let (m, (rows, columns)) = (grid.rank(), grid.shape());
    let mut sieve = Sieve {
        tiny: Vec::new(),
        medium: Vec::new(),
        large: Large::new(rows, columns, ideals.norms.last().map_or(0, |&p| p)),
    };
    let digits = grid.lists.each_ref().map(|list| Digits::new(list, m));
    let transposed = Vec::from_iter((0..m * m).map(|k| grid.basis[k % m * m + k / m]));
    for (norms, forms) in (ideals.norms.chunks(BATCH)).zip(ideals.forms.chunks(BATCH * m)) {
        let mut own = vec![0.0; forms.len()];
        for ((own, form), &p) in own.chunks_mut(m).zip(forms.chunks(m)).zip(norms) {
            add_combination(own, form, &transposed);
            Modulus::new(p).reduce_all(own);
        }
        let [first, second] = digits.each_ref().map(|digits| digits.values(&own, norms));
        let values = first.chunks(rows).zip(second.chunks(columns / 2));
        for (&p, (first, second)) in norms.iter().zip(values) {
            match p {
                _ if excluded.contains(&p) => {}
                ..TINY => sieve.tiny.push(Tiny::new(p, first, second)),
                _ if 4 * (p as usize) < columns => sieve.medium.push(Medium::new(p, first, second)),
                _ => sieve.large.add(p, first, second),
            }
        }
    }
    let mut found = sieve.scan(grid, spare);
    found.sort_by(|x, y| x.0.total_cmp(&y.0));
    found.into_iter().map(|(_, cell)| cell).collect()
}

/// A list of vectors as a matrix of digits, with a column for each place that some coordinate uses, and at least one.
struct Digits {
    /// The coordinate, and the power of the radix.
    places: Vec<(usize, f64)>,
    columns: Vec<f32>,
}

impl Digits {
    fn new(list: &[f64], m: usize) -> Self {
        let (mut places, mut columns) = (Vec::new(), Vec::new());
        for i in 0..m {
            let (mut rest, mut power) = (Vec::from_iter(list[i..].iter().copied().step_by(m)), 1.0);
            while places.is_empty() || rest.iter().any(|&c| c != 0.0) {
                for c in &mut rest {
                    let higher = nearest(*c / RADIX);
                    columns.push((std::mem::replace(c, higher) - RADIX * higher) as f32);
                }
                places.push((i, power));
                power *= RADIX;
            }
        }
        Self { places, columns }
    }

    /// For each form in turn, integers that are its values modulo its prime.
    fn values(&self, forms: &[f64], norms: &[u32]) -> Vec<f32> {
        let mut factors = Vec::with_capacity(norms.len() * self.places.len());
        for (form, &p) in forms.chunks(forms.len() / norms.len()).zip(norms) {
            let modulus = Modulus::new(p);
            let factor = |&(i, power): &(usize, f64)| modulus.reduce(form[i] * power) as f32;
            factors.extend(self.places.iter().map(factor));
        }
        float_product(&self.columns, &factors, self.places.len())
    }
}

/// The ideals, in three forms that each suit a size of the norm.
struct Sieve {
    tiny: Vec<Tiny>,
    medium: Vec<Medium>,
    large: Large,
}

impl Sieve {
    /// Adds up the logarithms block by block, and compares the large sums with the norms of their cells.
    fn scan(&self, grid: &Grid, spare: f64) -> Vec<(f64, Cell)> {
        let least = (UNITS * (grid.sample(SAMPLE)[1] - spare)) as u8;
        let limit = |sum: u8| (f64::from(sum) / UNITS + spare - grid.unit_bits).exp2();
        let limits: [f64; 256] = std::array::from_fn(|sum| limit(sum as u8));
        let ((rows, columns), width) = (grid.shape(), self.large.width);
        let (mut found, mut block) = (Vec::new(), vec![0; BLOCK.min(rows * width)]);
        for row in 0..rows {
            if (row * width).is_multiple_of(BLOCK) {
                self.large.fill(&mut block, row * width / BLOCK);
                for ideal in &self.medium {
                    let own = block.chunks_mut(width).zip(row..rows);
                    own.for_each(|(sums, row)| ideal.add_to(sums, row));
                }
            }
            let sums = &mut block[row * width % BLOCK..][..width];
            let (threes, rest) = self.tiny.as_chunks::<3>();
            threes.iter().for_each(|x| Tiny::add_all(x, sums, row));
            rest.iter()
                .for_each(|x| Tiny::add_all(std::array::from_ref(x), sums, row));
            for (run, start) in sums.as_chunks().0.iter().zip((0..).step_by(RUN)) {
                for column in at_least(run, least)
                    .map(|k| start + k)
                    .filter(|&k| k < columns)
                {
                    let norm = grid.rough_norm(Cell { row, column });
                    if norm < limits[usize::from(sums[column])] {
                        found.push((norm, Cell { row, column }));
                    }
                }
            }
        }
        found
    }
}

/// An ideal that divides a cell if the bytes of its row and its column are equal.
struct Tiny {
    logarithm: u8,
    rows: Vec<u8>,
    columns: Vec<u8>,
}

impl Tiny {
    fn new(p: u32, first: &[f32], second: &[f32]) -> Self {
        let (modulus, prime) = (Modulus::new(p), p as i32);
        let byte = |x: f32| {
            let residue = modulus.reduce(x.into()) as i32;
            (residue + (residue >> 31 & prime)) as u8
        };
        // The powers of the ideal are allowed for.
        let bits = f64::from(p).log2() * f64::from(p) / f64::from(p - 1);
        Self {
            logarithm: (UNITS * bits).round() as u8,
            rows: first.iter().map(|&x| byte(x)).collect(),
            columns: second.iter().flat_map(|&x| [byte(-x), byte(x)]).collect(),
        }
    }

    #[inline]
    fn add_all<const N: usize>(ideals: &[Self; N], sums: &mut [u8], row: usize) {
        let length = ideals[0].columns.len();
        let own = ideals
            .each_ref()
            .map(|x| (&x.columns[..length], x.rows[row], x.logarithm));
        for (k, sum) in sums[..length].iter_mut().enumerate() {
            for (columns, residue, logarithm) in own {
                *sum = sum.wrapping_add(if columns[k] == residue { logarithm } else { 0 });
            }
        }
    }
}

/// An ideal that divides several cells of a row.
struct Medium {
    logarithm: u8,
    /// For each row, the ends of its run of columns, and the sign of its residue.
    rows: Vec<[u16; 3]>,
    /// The columns that match a positive residue, in the order of those residues.
    columns: Vec<u16>,
}

impl Medium {
    fn new(p: u32, first: &[f32], second: &[f32]) -> Self {
        let (mut starts, mut columns) = (vec![0u16; sizes(p)], vec![0; second.len()]);
        let own = Vec::from_iter(keys(second, p));
        own.iter().for_each(|key| starts[*key as usize / 2] += 1);
        (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
        for (j, key) in (0..).zip(own) {
            starts[key as usize / 2] -= 1;
            columns[usize::from(starts[key as usize / 2])] = column(j, key);
        }
        let run = |key: u32| {
            [
                starts[key as usize / 2],
                starts[key as usize / 2 + 1],
                key as u16 & 1,
            ]
        };
        Self {
            logarithm: logarithm(p),
            rows: Vec::from_iter(keys(first, p))
                .into_iter()
                .map(run)
                .collect(),
            columns,
        }
    }

    #[inline]
    fn add_to(&self, sums: &mut [u8], row: usize) {
        let ([start, end, sign], logarithm) = (self.rows[row], self.logarithm);
        for column in &self.columns[start.into()..end.into()] {
            let sum = &mut sums[usize::from(column ^ sign)];
            *sum = sum.wrapping_add(logarithm);
        }
    }
}

/// The cells that the other ideals divide. Such a cell has the position row·`width` + column.
struct Large {
    /// A power of two.
    width: usize,
    /// For each logarithm, the positions within each block.
    cells: Vec<(u8, Vec<Vec<u16>>)>,
    /// For each absolute value of a residue, the last column that has it, plus `start`. Entries below
    /// `start` are left from earlier ideals.
    last: Vec<u16>,
    start: usize,
    /// For each pair of columns, the entry that it has replaced.
    earlier: Vec<u16>,
    keys: Vec<u32>,
    /// The lower half of each is an entry. The upper is twice a row that it matches, plus the sign there.
    matches: Vec<u32>,
}

impl Large {
    /// For fewer than 2¹⁵ rows and columns.
    fn new(rows: usize, columns: usize, bound: u32) -> Self {
        Self {
            width: columns.next_power_of_two().max(RUN),
            cells: Vec::new(),
            last: vec![0; sizes(bound)],
            start: 2,
            earlier: vec![0; columns / 2],
            keys: Vec::new(),
            matches: vec![0; rows],
        }
    }

    /// The ideals must come in the order of their norms. No branch depends on a single value.
    fn add(&mut self, p: u32, first: &[f32], second: &[f32]) {
        let (start, mut count) = self.match_rows(p, first, second);
        let (logarithm, area) = (logarithm(p), first.len() * self.width);
        if self.cells.last().is_none_or(|x| x.0 != logarithm) {
            // By Mertens's theorem, a cell has about 1/x ideals with the logarithm x.
            let expected = BLOCK.min(area) / usize::from(logarithm);
            let lists = (0..area.div_ceil(BLOCK)).map(|_| Vec::with_capacity(expected * 5 / 4));
            self.cells.push((logarithm, lists.collect()));
        }
        let Some((_, lists)) = self.cells.last_mut() else {
            return;
        };
        let (matches, earlier, lists) = (&mut self.matches[..], &self.earlier[..], &mut lists[..]);
        let width = self.width as u32;
        while count > 0 {
            for i in 0..std::mem::take(&mut count) {
                let (upper, column) = (matches[i] >> 16, (matches[i] & 0xffff) - start);
                let position = ((upper / 2 * width) | column) ^ (upper & 1);
                lists[position as usize / BLOCK].push(position as u16);
                let entry = u32::from(earlier[(column / 2) as usize]);
                matches[count] = upper << 16 | entry;
                count += usize::from(entry >= start);
            }
        }
    }

    /// Finds the last match of each row. Returns the start of the entries, and the number of matches.
    fn match_rows(&mut self, p: u32, first: &[f32], second: &[f32]) -> (u32, usize) {
        if self.start + 2 * second.len() > 1 << 16 {
            self.last[..sizes(p)].fill(0);
            self.start = 2;
        }
        let start = self.start as u32;
        self.start += 2 * second.len();
        self.keys.clear();
        self.keys.extend(keys(second, p));
        self.keys.extend(keys(first, p));
        let (second, first) = self.keys.split_at_mut(second.len());
        let (last, matches) = (&mut self.last[..], &mut self.matches[..]);
        for ((earlier, &key), j) in self.earlier.iter_mut().zip(&*second).zip(start / 2..) {
            *earlier = std::mem::replace(&mut last[(key / 2) as usize], column(j, key));
        }
        for key in first.iter_mut() {
            *key = (*key & 1) << 16 | u32::from(last[(*key / 2) as usize]);
        }
        let (mut count, mut row) = (0, 0);
        for &found in &*first {
            matches[count] = row | found;
            count += usize::from(found & 0xffff >= start);
            row += 1 << 17;
        }
        (start, count)
    }

    /// Sets the cells of a block to their sums of logarithms.
    fn fill(&self, sums: &mut [u8], block: usize) {
        sums.fill(0);
        for &(logarithm, ref lists) in &self.cells {
            for &position in &lists[block] {
                let sum = &mut sums[usize::from(position)];
                *sum = sum.wrapping_add(logarithm);
            }
        }
    }
}

/// A bound on the absolute values of residues, with room for a quotient that is rounded wrongly.
fn sizes(p: u32) -> usize {
    (p / 2 + p / 256 + 4) as usize
}

fn logarithm(p: u32) -> u8 {
    (UNITS * f64::from(p).log2()).round() as u8
}

/// The column in which vector j, with this key, cancels a positive residue.
#[inline]
fn column(j: u32, key: u32) -> u16 {
    (2 * j + (!key & 1)) as u16
}

/// For each integer, twice the least absolute value of a residue, plus 1 if that residue is negative.
#[inline]
fn keys(values: &[f32], p: u32) -> impl Iterator<Item = u32> {
    const SHIFT: f32 = (3 << 22) as f32;
    let (p, reciprocal) = (p as f32, 1.0 / p as f32);
    values.iter().map(move |x| {
        let residue = x - p * ((x * reciprocal + SHIFT) - SHIFT);
        let size = (residue.abs() + SHIFT).to_bits() - SHIFT.to_bits();
        2 * size + (residue.to_bits() >> 31)
    })
}

/// The positions of the bytes that reach a bound.
#[inline]
fn at_least(bytes: &[u8; RUN], least: u8) -> impl Iterator<Item = usize> + use<> {
    let mut flags = *bytes;
    flags.iter_mut().for_each(|x| *x = u8::from(*x >= least));
    let gathered =
        |word: &[u8; 8]| u64::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let mut bits =
        (flags.as_chunks().0.iter().rev()).fold(0, |bits, word| bits << 8 | gathered(word));
    std::iter::from_fn(move || {
        let position = (bits != 0).then_some(bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(position)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_of_an_ideal_finds_the_cells_that_it_divides() {
        let (rows, pairs, mut random) = (300, 250, fastrand::Rng::with_seed(0));
        let mut values =
            |count| Vec::from_iter((0..count).map(|_| random.i32(-99999..99999) as f32));
        let (first, second) = (values(rows), values(pairs));
        for p in [2, 61, 251, 20011] {
            let (mut large, medium) = (
                Large::new(rows, 2 * pairs, p),
                Medium::new(p, &first, &second),
            );
            // The entries run out, and start again.
            let (mut blocks, repeats) = (vec![0; 3 * BLOCK], if p > 9999 { 141 } else { 1 });
            (0..repeats).for_each(|_| large.add(p, &first, &second));
            (blocks.chunks_mut(BLOCK).zip(0..)).for_each(|(sums, k)| large.fill(sums, k));
            let (tiny, mut hits) = ([Tiny::new(p, &first, &second)], 0);
            for (row, x) in first.iter().enumerate() {
                let [mut by_bytes, mut by_runs] = [[0; 512]; 2];
                Tiny::add_all(&tiny, &mut by_bytes, row);
                medium.add_to(&mut by_runs, row);
                for (column, sum) in second.iter().flat_map(|y| [x + y, x - y]).enumerate() {
                    let divides = sum as i32 % p as i32 == 0;
                    hits += usize::from(divides);
                    assert!(p > 255 || (by_bytes[column] > 0) == divides);
                    // Where both x + y and x − y are multiples, only one of them is found.
                    if p > 2 && *x as i32 % p as i32 != 0 {
                        assert_eq!(by_runs[column], u8::from(divides) * logarithm(p));
                        assert_eq!(
                            blocks[512 * row + column],
                            by_runs[column].wrapping_mul(repeats)
                        );
                    }
                }
            }
            assert!(hits > 0);
        }
    }
}
