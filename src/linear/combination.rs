//! Large sparse systems modulo a small prime power.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_integer::Integer;

use super::howell::earliest_combination;

/// So many dense equations are used together, on so many unknowns at a time.
const PANEL: usize = 24;
const TILE: usize = 512;
/// The most combinations of some of those equations that are listed in one table.
const MAX_TABLE: usize = 128;

/// The positions and values of the nonzero entries, by position.
type Sparse = Vec<(u32, u8)>;

/// Factors for which the vectors add up to (1, 0, 0, …) modulo a prime power n below 128.
///
/// Light positions are eliminated while that keeps the vectors sparse, and the rest densely.
pub(crate) fn sparse_combination(mut vectors: Vec<Sparse>, n: u8) -> Option<Vec<u8>> {
    let steps = eliminate(&mut vectors, n);
    let live = Vec::from_iter((0..vectors.len()).filter(|&i| !vectors[i].is_empty()));
    let length = vectors.iter().flatten().map(|x| x.0 as usize + 1).max()?;
    let mut equations = vec![Vec::new(); length];
    for (k, &i) in live.iter().enumerate() {
        for &(position, x) in &vectors[i] {
            equations[position as usize].resize(live.len() + 1, 0);
            equations[position as usize][k] = x;
        }
    }
    *equations[0].last_mut()? = 1;
    equations.retain(|equation| !equation.is_empty());
    let mut factors = vec![0; vectors.len()];
    for (&i, x) in live.iter().zip(solve_dense(equations, n)?) {
        factors[i] = x;
    }
    for &(changed, pivot, factor) in steps.iter().rev() {
        factors[pivot] = multiply_add(factors[pivot], factors[changed], factor, n);
    }
    Some(factors)
}

/// x + y·z modulo n.
fn multiply_add(x: u8, y: u8, z: u8, n: u8) -> u8 {
    ((u16::from(x) + u16::from(y) * u16::from(z)) % u16::from(n)) as u8
}

/// −x/`unit` modulo n.
fn cancelling(x: u8, unit: u8, n: u8) -> u8 {
    (0..n)
        .find(|&k| multiply_add(x, k, unit, n) == 0)
        .unwrap_or(0)
}

/// Clears positions by pivots, which are then emptied. Each step (i, j, k) added k times vector j to
/// vector i.
fn eliminate(vectors: &mut [Sparse], n: u8) -> Vec<(usize, usize, u8)> {
    let length = vectors.iter().flatten().map(|x| x.0 as usize + 1).max();
    // For each position, how many vectors are nonzero there, and a list that holds all of those.
    let mut users = vec![(0, Vec::new()); length.unwrap_or(0)];
    for (i, vector) in vectors.iter().enumerate() {
        for &(position, _) in vector {
            users[position as usize].0 += 1;
            users[position as usize].1.push(i);
        }
    }
    let weights = users
        .iter()
        .enumerate()
        .skip(1)
        .map(|(at, x)| Reverse((x.0, at)));
    let (mut queue, mut steps) = (BinaryHeap::from_iter(weights), Vec::new());
    while let Some(Reverse((weight, at))) = queue.pop() {
        if users[at].0 > weight {
            queue.push(Reverse((users[at].0, at)));
            continue;
        }
        let entry = |i: usize| {
            let found = vectors[i].binary_search_by_key(&(at as u32), |x| x.0);
            found.ok().map(|k| (i, vectors[i][k].1))
        };
        let mut entries = Vec::from_iter(users[at].1.iter().copied().filter_map(entry));
        entries.sort_unstable();
        entries.dedup();
        let units = entries.iter().copied().filter(|(_, x)| x.gcd(&n) == 1);
        let Some((pivot, unit)) = units.min_by_key(|&(i, _)| vectors[i].len()) else {
            continue;
        };
        // A dense step takes the square of the size, but does many entries at once.
        if 512 * entries.len() * vectors[pivot].len() > queue.len().pow(2) {
            break;
        }
        let own = std::mem::take(&mut vectors[pivot]);
        own.iter().for_each(|x| users[x.0 as usize].0 -= 1);
        for (i, x) in entries.into_iter().filter(|&(i, _)| i != pivot) {
            let factor = cancelling(x, unit, n);
            let mut sum = Vec::with_capacity(vectors[i].len() + own.len());
            let mut old = vectors[i].iter().copied().peekable();
            for &(position, y) in &own {
                sum.extend(std::iter::from_fn(|| old.next_if(|x| x.0 < position)));
                let before = old.next_if(|x| x.0 == position).map_or(0, |x| x.1);
                let after = multiply_add(before, factor, y, n);
                let (count, list) = &mut users[position as usize];
                *count = *count + usize::from(after != 0) - usize::from(before != 0);
                list.extend((before == 0).then_some(i));
                sum.extend((after != 0).then_some((position, after)));
            }
            sum.extend(old);
            vectors[i] = sum;
            steps.push((i, pivot, factor));
        }
    }
    steps
}

/// A solution in which the last unknowns are 0 if they can be. Each equation ends with its right side.
fn solve_dense(mut equations: Vec<Vec<u8>>, n: u8) -> Option<Vec<u8>> {
    let size = equations[0].len() - 1;
    let is_unit = Vec::from_iter((0..n).map(|x| x.gcd(&n) == 1));
    let (mut pivots, mut rest) = (Vec::new(), Vec::<Vec<u8>>::new());
    while !equations.is_empty() {
        // Each of these has a 1 at its own position, and 0 at those of the others.
        let mut panel = Vec::<(usize, Vec<u8>)>::new();
        while let Some(mut own) = equations.pop_if(|_| panel.len() < PANEL) {
            panel.iter().for_each(|pivot| clear(&mut own, pivot, n));
            let Some(at) = own[..size].iter().position(|&x| is_unit[usize::from(x)]) else {
                rest.push(own);
                continue;
            };
            let mut pivot = (at, vec![0; size + 1]);
            add_multiple(&mut pivot.1, &own, cancelling(n - 1, own[at], n), n);
            panel.iter_mut().for_each(|x| clear(&mut x.1, &pivot, n));
            panel.push(pivot);
        }
        clear_all(equations.iter_mut().chain(&mut rest).collect(), &panel, n);
        pivots.extend(panel);
    }
    // What has no unit among its coefficients is a small system in the other unknowns.
    rest.retain(|equation| equation.iter().any(|&x| x != 0));
    let column = |k: usize| Vec::from_iter(rest.iter().map(|x| i64::from(x[k])));
    let used = Vec::from_iter((0..size).filter(|&k| rest.iter().any(|x| x[k] != 0)));
    let columns = used.iter().copied().chain([size]).map(column).collect();
    let mut solution = vec![0; size];
    for (&k, x) in used.iter().zip(earliest_combination(columns, n.into()).1?) {
        solution[k] = x as u8;
    }
    for (at, equation) in pivots.iter().rev() {
        let terms = equation
            .iter()
            .zip(&solution)
            .map(|(&x, &y)| u32::from(x) * u32::from(y));
        let excess = (terms.sum::<u32>() + u32::from(n - equation[size])) % u32::from(n);
        solution[*at] = cancelling(excess as u8, equation[*at], n);
    }
    Some(solution)
}

/// Makes an equation 0 at the position where another has a 1.
fn clear(equation: &mut [u8], (at, own): &(usize, Vec<u8>), n: u8) {
    add_multiple(equation, own, (n - equation[*at]) % n, n);
}

/// The same for many equations and a panel, with tables of combinations: the method of the four Russians.
fn clear_all(mut equations: Vec<&mut Vec<u8>>, panel: &[(usize, Vec<u8>)], n: u8) {
    let (base, length) = (usize::from(n), equations.first().map_or(0, |x| x.len()));
    let digits = (equations.len() / 4).clamp(base, MAX_TABLE).ilog(base) as usize;
    let groups = Vec::from_iter(panel.chunks(digits));
    let digit = |x: u8| if x == 0 { 0 } else { base - usize::from(x) };
    let mut choices = Vec::new();
    for x in &equations {
        let choice = |group: &&[(usize, _)]| group.iter().rfold(0, |k, y| k * base + digit(x[y.0]));
        choices.extend(groups.iter().map(choice));
    }
    let starts = panel
        .iter()
        .filter_map(|x| x.1.iter().position(|&x| x != 0));
    let mut tables = vec![Vec::new(); groups.len()];
    for start in (starts.min().unwrap_or(length)..length).step_by(TILE) {
        let width = TILE.min(length - start);
        for (table, group) in tables.iter_mut().zip(&groups) {
            combinations(
                table,
                group.iter().map(|x| &x.1[start..][..width]),
                width,
                n,
            );
        }
        for (equation, choices) in equations.iter_mut().zip(choices.chunks(groups.len())) {
            for (table, &k) in tables.iter().zip(choices).filter(|x| *x.1 != 0) {
                add(&mut equation[start..], &table[k * width..][..width], n);
            }
        }
    }
}

/// Lists all combinations of some vectors. Their factors are the digits of the position, the lowest first.
fn combinations<'a>(
    table: &mut Vec<u8>,
    vectors: impl Iterator<Item = &'a [u8]>,
    width: usize,
    n: u8,
) {
    table.clear();
    table.resize(width, 0);
    for vector in vectors {
        for from in (0..table.len() * usize::from(n - 1)).step_by(width) {
            let end = table.len();
            table.extend_from_within(from..from + width);
            add(&mut table[end..], vector, n);
        }
    }
}

fn add_multiple(sums: &mut [u8], terms: &[u8], factor: u8, n: u8) {
    if factor <= 4 {
        return (0..factor).for_each(|_| add(sums, terms, n));
    }
    // With Shoup's quotient, a product is reduced to below 2n.
    let (quotient, factor) = ((u16::from(factor) << 8) / u16::from(n), u16::from(factor));
    let product = |x: u16| (x * factor - ((x * quotient) >> 8) * u16::from(n)) as u8;
    for (sum, &x) in sums.iter_mut().zip(terms) {
        *sum = reduced(*sum + reduced(product(x.into()), n), n);
    }
}

/// The residue of a number below 2n.
#[inline]
fn reduced(x: u8, n: u8) -> u8 {
    x.min(x.wrapping_sub(n))
}

#[inline]
fn add(sums: &mut [u8], terms: &[u8], n: u8) {
    for (sum, &x) in sums.iter_mut().zip(terms) {
        *sum = reduced(sum.wrapping_add(x), n);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn planted_systems_are_solved_and_impossible_ones_are_not() {
        let mut random = fastrand::Rng::with_seed(0);
        for (n, prime, size) in [
            (2, 2, 400),
            (3, 3, 3000),
            (8, 2, 300),
            (9, 3, 40),
            (23, 23, 300),
            (127, 127, 9),
        ] {
            let mut vector = |_| {
                let positions = (0..5).map(|_| 1 + random.u32(..size).min(random.u32(..size)));
                let positions = std::collections::BTreeSet::from_iter(positions.chain([0]));
                // Every fifth position holds no unit.
                let scale = |at: u32| if at % 5 == 4 { prime } else { 1 };
                let entry = |at| (at, multiply_add(0, random.u8(1..n), scale(at), n));
                Vec::from_iter(positions.into_iter().map(entry).filter(|x| x.1 != 0))
            };
            let mut vectors = Vec::from_iter((0..size + 20).map(&mut vector));
            let factors = sparse_combination(vectors.clone(), n).unwrap();
            let mut sums = vec![0; size as usize + 1];
            for (vector, &factor) in vectors.iter().zip(&factors) {
                for &(at, x) in vector {
                    sums[at as usize] = multiply_add(sums[at as usize], x, factor, n);
                }
            }
            assert!(sums[0] == 1 && sums[1..].iter().all(|&x| x == 0), "{n}");
            vectors.iter_mut().for_each(|x| x.push((size + 1, x[0].1)));
            assert_eq!(sparse_combination(vectors, n), None);
        }
    }
}
