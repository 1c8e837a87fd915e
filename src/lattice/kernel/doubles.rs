//! Loops over doubles that the compiler vectorises. Each adds in a fixed order.

/// A matrix, by columns.
pub(super) type Columns = Vec<Vec<f64>>;

pub(super) fn identity(size: usize) -> Columns {
    let unit = |j: usize| (0..size).map(|i| f64::from(i == j)).collect();
    (0..size).map(unit).collect()
}

/// The nearest integer, for |x| < 2⁵¹. `f64::round` is a slow library call on plain x86-64.
pub(crate) fn nearest(x: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    (x + SHIFT) - SHIFT
}

/// 2^`exponent`, within the range of doubles.
pub(super) fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).clamp(0, 2046) as u64) << 52)
}

pub(super) fn largest(x: &[f64]) -> f64 {
    let larger = |most: u64, x: &f64| most.max(x.abs().to_bits());
    f64::from_bits(x.iter().fold(0, larger))
}

/// The inner product of two vectors of one length.
pub(crate) fn dot(x: &[f64], y: &[f64]) -> f64 {
    let ((x, x_rest), (y, y_rest)) = (x.as_chunks::<8>(), y.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (x, y) in x.iter().zip(y) {
        for lane in 0..8 {
            sums[lane] += x[lane] * y[lane];
        }
    }
    let rest: f64 = x_rest.iter().zip(y_rest).map(|(a, b)| a * b).sum();
    sums.iter().sum::<f64>() + rest
}

pub(super) fn subtract(x: &mut [f64], factor: f64, y: &[f64]) {
    x.iter_mut().zip(y).for_each(|(a, b)| *a -= factor * b);
}

/// Adds Σ factorsₖ·columnsₖ to `sum`, which may be shorter than the columns.
pub(super) fn add_combination(sum: &mut [f64], columns: &[Vec<f64>], factors: &[f64]) {
    let (mut held, mut count) = ([(0.0, &[][..]); 4], 0);
    for (column, &factor) in columns.iter().zip(factors) {
        held[count] = (factor, &column[..sum.len()]);
        count += usize::from(factor != 0.0);
        if count == 4 {
            let [(a, w), (b, x), (c, y), (d, z)] = held;
            for ((((sum, w), x), y), z) in sum.iter_mut().zip(w).zip(x).zip(y).zip(z) {
                *sum += (a * w + b * x) + (c * y + d * z);
            }
            count = 0;
        }
    }
    for &(factor, column) in &held[..count] {
        subtract(sum, -factor, column);
    }
}

/// Σ factorsₖ·columnsₖ, for at least one column.
pub(crate) fn combination(columns: &[Vec<f64>], factors: &[f64]) -> Vec<f64> {
    let mut sum = vec![0.0; columns[0].len()];
    add_combination(&mut sum, columns, factors);
    sum
}

/// Makes the columns orthonormal by modified Gram–Schmidt, and returns the triangular factor.
/// A column may be longer than those before it, which count as filled with zeros.
pub(crate) fn orthonormalize(q: &mut Columns) -> Columns {
    let mut r = vec![vec![0.0; q.len()]; q.len()];
    for (j, r) in r.iter_mut().enumerate() {
        let (done, rest) = q.split_at_mut(j);
        let own = &mut rest[0];
        for (earlier, r) in done.iter().zip(r.iter_mut()) {
            *r = dot(earlier, &own[..earlier.len()]);
            subtract(own, *r, earlier);
        }
        r[j] = dot(own, own).sqrt();
        let inverse = 1.0 / r[j];
        own.iter_mut().for_each(|x| *x *= inverse);
    }
    r
}

/// The triangular R with RᵀR = `gram` + `floor`²·I.
pub(crate) fn cholesky(mut gram: Columns, floor: f64) -> Columns {
    for j in 0..gram.len() {
        let (done, rest) = gram.split_at_mut(j);
        let own = &mut rest[0];
        for (i, earlier) in done.iter().enumerate() {
            own[i] = (own[i] - dot(&earlier[..i], &own[..i])) / earlier[i];
        }
        own[j] = ((own[j] - dot(&own[..j], &own[..j])).max(0.0) + floor * floor).sqrt();
        own[j + 1..].fill(0.0);
    }
    gram
}
