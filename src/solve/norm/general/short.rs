//! From a solution that is short for a Euclidean length to one with short numbers.

use std::f64::consts::LN_2;

use crate::BigInt;
use crate::field::log2;
use crate::pari::PrimeIdeal;

/// So many of the shortest elements of norm 1 are tried in pairs too.
const PAIRS: usize = 16;

/// An element as an algebraic integer over a positive integer.
pub(super) struct Size {
    /// The logarithm of the numerator's largest conjugate.
    pub(super) numerator_bits: f64,
    pub(super) denominator: BigInt,
}

/// Each image holds the valuations at `places`, grouped by prime, and then the logarithms of the
/// conjugates. Adds the others to the first for as long as that helps, and gives the coefficients.
pub(super) fn shorten(images: &[Vec<f64>], places: &[PrimeIdeal]) -> (Vec<i64>, Size) {
    let groups: Vec<(&[PrimeIdeal], f64)> = (places.chunk_by(|v, w| v.p == w.p))
        .map(|group| (group, log2(&group[0].p)))
        .collect();
    // The power of each prime in the denominator, and the bits of the largest conjugate.
    let measure = |image: &[f64], each: &mut dyn FnMut(usize, f64)| {
        let mut rest = image;
        for (i, (group, _)) in groups.iter().enumerate() {
            let poles = group.iter().zip(rest).map(|(w, v)| -v / w.e as f64);
            each(i, poles.fold(0.0, f64::max).ceil());
            rest = &rest[group.len()..];
        }
        rest.iter().copied().fold(f64::MIN, f64::max) / LN_2
    };
    let cost = |image: &[f64]| {
        let mut denominator = 0.0;
        let largest = measure(image, &mut |i, power| denominator += power * groups[i].1);
        largest + 1.5 * denominator
    };
    let signed = |count: usize| (1..count).flat_map(|i| [(i, 1), (i, -1)]);
    let few = images.len().min(PAIRS + 1);
    let pairs = signed(few).flat_map(|x| signed(x.0).map(move |y| vec![x, y]));
    let moves: Vec<Vec<(usize, i64)>> =
        signed(images.len()).map(|x| vec![x]).chain(pairs).collect();

    let (mut combination, mut image) = (vec![0; images.len()], images[0].clone());
    combination[0] = 1;
    loop {
        let moved = |steps: &[(usize, i64)]| {
            let mut sum = image.clone();
            for &(i, sign) in steps {
                (sum.iter_mut().zip(&images[i])).for_each(|(x, y)| *x += sign as f64 * y);
            }
            sum
        };
        let costs = moves.iter().map(|steps| (cost(&moved(steps)), steps));
        let best = costs.min_by(|x, y| x.0.total_cmp(&y.0));
        let now = cost(&image);
        let Some((_, steps)) = best.filter(|(next, _)| *next < now - 0.01 - 1e-9 * now.abs())
        else {
            break;
        };
        steps.iter().for_each(|&(i, sign)| combination[i] += sign);
        image = moved(steps);
    }
    let mut denominator = BigInt::from(1);
    let largest = measure(&image, &mut |i, power| {
        denominator *= groups[i].0[0].p.pow(power as u32);
    });
    let size = Size {
        numerator_bits: largest + log2(&denominator),
        denominator,
    };
    (combination, size)
}
