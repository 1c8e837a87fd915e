//! The prime ideals of degree one above small primes, as linear forms on J.

use std::ops::Range;

use super::frame::Frame;
use super::roots::{Modulus, add_combination};
use crate::{BigInt, Result};

/// So many vectors are tried for one that has a part in the eigenspace of a root.
const TRIES: usize = 8;

/// Prime ideals Q of degree one, in the order of their norms.
#[derive(Default)]
pub(super) struct Ideals {
    pub(super) norms: Vec<u32>,
    /// For each in turn, the linear form modulo its norm that vanishes on J·Q.
    pub(super) forms: Vec<f64>,
    /// The primes at which the field's polynomial has a root. A repeated root gives no ideal here.
    pub(super) primes: Vec<u32>,
}

impl Ideals {
    /// Those with a norm in a range that ends below 2²⁰.
    pub(super) fn new(frame: &Frame, range: Range<u32>) -> Result<Self> {
        let (polynomial, mut found) = (frame.field.absolute_polynomial()?.integers()?, Vec::new());
        for p in primes_in(range) {
            let modulus = Modulus::new(p);
            let f = Vec::from_iter(polynomial.iter().map(|c| modulus.reduce(residue(c, p))));
            let roots = modulus.roots(&f);
            found.extend((!roots.is_empty()).then_some((p, f, roots)));
        }
        let y = frame.integers.column(&frame.field.primitive_element()?)?;
        let (m, mut ideals) = (frame.rank(), Self::default());
        for group in found.chunks(3) {
            let action = frame.action(&y, group.iter().map(|x| u64::from(x.0)).product())?;
            for (p, f, roots) in group {
                let rows = transposed(&action, m, *p);
                ideals.add(*p, f, roots, &rows);
            }
        }
        Ok(ideals)
    }

    /// Adds the eigenvectors of the matrix Y of the primitive element. For a simple root r of its
    /// polynomial f, and q = f/(x − r), any row v·q(Y) is one or is 0.
    fn add(&mut self, p: u32, f: &[f64], roots: &[f64], rows: &[f64]) {
        let (m, modulus) = (f.len() - 1, Modulus::new(p));
        let quotient = |&r: &f64| {
            let mut q = Vec::from_iter(modulus.horner(f, r).take(m));
            q.reverse();
            (modulus.horner(&q, r).last() != Some(0.0)).then_some(q)
        };
        let mut quotients = Vec::from_iter(roots.iter().filter_map(quotient));
        let mut random = fastrand::Rng::with_seed(0);
        self.primes.push(p);
        for _ in 0..TRIES {
            if quotients.is_empty() {
                break;
            }
            let mut images = vec![0.0; m * m];
            images[..m].fill_with(|| random.u32(..p).into());
            for k in 1..m {
                let (before, own) = images[(k - 1) * m..][..2 * m].split_at_mut(m);
                add_combination(own, before, rows);
                modulus.reduce_all(own);
            }
            quotients.retain(|q| {
                let mut form = vec![0.0; m];
                add_combination(&mut form, q, &images);
                modulus.reduce_all(&mut form);
                let is_zero = form.iter().all(|&c| c == 0.0);
                if !is_zero {
                    self.norms.push(p);
                    self.forms.extend(form);
                }
                is_zero
            });
        }
    }

    pub(super) fn extend(&mut self, later: Self) {
        self.norms.extend(later.norms);
        self.forms.extend(later.forms);
        self.primes.extend(later.primes);
    }
}

/// The primes in a range, by the sieve of Eratosthenes.
pub(super) fn primes_in(range: Range<u32>) -> impl Iterator<Item = u32> {
    let range = range.start.max(2)..range.end;
    let mut is_prime = vec![true; range.len()];
    for k in 2..=range.end.isqrt() {
        let multiples = range.start.next_multiple_of(k).max(k * k)..range.end;
        (multiples.step_by(k as usize)).for_each(|x| is_prime[(x - range.start) as usize] = false);
    }
    range.zip(is_prime).filter(|x| x.1).map(|x| x.0)
}

/// The rows modulo p of a matrix that is given by columns, with entries below 2⁶⁰.
fn transposed(columns: &[u64], m: usize, p: u32) -> Vec<f64> {
    let (modulus, shift) = (Modulus::new(p), f64::from((1 << 30) % p));
    let entry = |x: u64| f64::from((x >> 30) as u32) * shift + f64::from(x as u32 % (1 << 30));
    let mut rows = Vec::with_capacity(m * m);
    (0..m).for_each(|i| rows.extend(columns[i..].iter().step_by(m).map(|&x| entry(x))));
    modulus.reduce_all(&mut rows);
    rows
}

/// An integer of small absolute value that is x modulo p.
fn residue(x: &BigInt, p: u32) -> f64 {
    let digits = x.iter_u32_digits().rev();
    let rest = digits.fold(0, |rest, digit| {
        (rest << 32 | u64::from(digit)) % u64::from(p)
    });
    match x.sign() {
        num_bigint::Sign::Minus => -(rest as f64),
        _ => rest as f64,
    }
}
