//! Estimates of work, in nodes of a search tree. They choose methods, and never depend on a clock.
//!
//! `docs/methods/orders.md` has the heuristics behind them.

/// What a search gets when another way remains, but its cost is not known.
pub(super) const MODEST_WORK: u64 = 1 << 26;
/// What may be spent on making a result prettier.
pub(super) const SLIGHT_WORK: u64 = 1 << 22;
/// Three quadratic forms over Q.
pub(super) const QUADRATIC_FORMS: u64 = 1 << 17;
/// Longer norms cannot be rounded from the words in which they are computed.
const MAX_SMOOTH_BITS: f64 = 128.0;

/// A norm equation of degree n by smooth norms, in a field of degree m over Q whose discriminant has
/// so many bits. `real` is the share of its embeddings that are real.
pub(super) fn smooth_norms(n: usize, m: usize, bits: f64, real: f64) -> u64 {
    let (n, m) = (n as f64, m as f64);
    // In a high degree, the least norms lie far below the square root of the discriminant.
    let length = bits / 2.0 - (2.1 + 0.65 * real) * m;
    match length < MAX_SMOOTH_BITS {
        true => (3e5 + 1e3 * m.powi(3) + (11.7 + length / 4.7).exp2() / n.powf(1.3)) as u64,
        false => u64::MAX,
    }
}

/// An element of rank one in degree n over a field of degree d, whose discriminant has so many bits.
pub(super) fn short_elements(n: usize, d: usize, bits: f64) -> u64 {
    let rank = ((n * n - 1) * d) as f64;
    // In a high rank, reduction no longer reaches the shortest vectors.
    let excess = (bits / d as f64 - 17f64.log2() + (rank - 64.0).max(0.0) / 22.0).max(0.0);
    let vectors = (excess * rank / (2 * n) as f64).exp2();
    (rank.powi(3) * (10.0 + rank / 10.0) + 4.0 * (vectors - 1.0) * rank) as u64
}

/// The same by smooth norms in the field of a short element, which is done in degrees 3 and 5.
pub(super) fn small_subfield(n: usize, d: usize, bits: f64) -> u64 {
    if n != 3 && n != 5 {
        return u64::MAX;
    }
    // In a lower rank, the elements that can be found are shorter.
    let gain = 6.5 - ((n * n - 1) * d) as f64 / 19.0;
    let relative = (n * (n - 1) / 2) as f64 * (bits - gain * d as f64).max(0.0);
    let relations = smooth_norms(1, n * d, n as f64 * bits + relative, 0.2);
    relations.saturating_add(12 * short_elements(n, d, 0.0))
}

/// How many elements are compared for that, as a share of all its work.
pub(super) fn samples(n: usize, d: usize, work: u64) -> usize {
    (work / (8 * n.pow(3) * d) as u64).clamp(1 << 10, 1 << 21) as usize
}

/// What the search for a cyclic subfield gets in degree n: a part of what it could save, which is a
/// splitting over a field of degree d.
pub(super) fn subfield_search(n: usize, d: usize) -> u64 {
    short_elements(n, d, 0.0) / 16
}
