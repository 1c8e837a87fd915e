//! Power residue symbols of relations, which stand for units and ideal classes.

use num_integer::Integer;

use super::frame::{Frame, inverse, value_at};
use crate::field::prime_powers::power;
use crate::linear::modp::Prime;
use crate::linear::{Matrix, Vector};
use crate::{CyclicExtension, FieldElement, Result};

/// The primes start above those that can divide a relation.
pub(super) const FIRST_PRIME: u32 = 1 << 30;
/// Primes that are not 1 modulo n give weaker symbols, but only they can tell −4 from a fourth
/// power. At most this many are used.
const WEAK_SYMBOLS: usize = 8;

/// A prime of K of degree one, with the residues that the symbol needs.
pub(super) struct Symbol {
    p: u64,
    quantity: Quantity,
    /// The inverse of the residue that the quantity should have, up to an n-th power.
    factor: u64,
    /// The powers of a root of unity whose order is that of the symbol.
    roots: Vec<u64>,
}

/// What the symbol is taken of, for an element g of J.
enum Quantity {
    Norm {
        /// The polynomial of L, from its constant term up.
        polynomial: Vec<u64>,
        /// For each power of θ, its coefficients in the basis of J.
        coefficients: Vec<Vec<u32>>,
    },
    /// The quotient of its residues at two primes of L, which these forms give.
    Ratio([Vec<u32>; 2]),
}

impl Symbol {
    /// The symbol of order n of the quotient of two linear forms modulo p, over its wanted value.
    pub(super) fn of_ratio(p: u32, n: usize, forms: [Vec<u32>; 2], wanted: u64) -> Self {
        Self {
            p: p.into(),
            quantity: Quantity::Ratio(forms),
            factor: inverse(wanted, p.into()),
            roots: roots_of_unity(n as u64, p.into()),
        }
    }

    /// At least so many symbols of N(g)/`value`.
    pub(super) fn of_norms(
        (frame, extension): (&Frame, &CyclicExtension),
        value: &FieldElement,
        count: usize,
    ) -> Result<Vec<Self>> {
        let (base, n, mut elements) = (extension.base(), extension.degree(), vec![value.clone()]);
        elements.extend_from_slice(extension.polynomial().coefficients());
        let flat = frame.integers.basis().mul(&frame.basis)?;
        elements.extend(flat.vectors().iter().flat_map(|x| base.split(x)));
        let columns = elements.iter().map(FieldElement::absolute_coordinates);
        let columns = Matrix::rational(&columns.collect::<Result<Vec<Vector>>>()?);
        let (mut symbols, mut weak, mut start) = (Vec::new(), 0, FIRST_PRIME);
        while symbols.len() < count + weak {
            for (p, root) in base.roots_modulo(start..start + 256)? {
                let (order, modulus) = ((p as usize - 1).gcd(&n), u64::from(p));
                let is_wanted = order == n || order > 1 && n % 4 == 0 && weak < WEAK_SYMBOLS;
                let Some(matrix) = is_wanted.then(|| columns.modulo(&Prime::Word(p))).flatten()
                else {
                    continue;
                };
                let horner = |sum: u64, &c: &u32| (sum * u64::from(root) + u64::from(c)) % modulus;
                let residue = |j: usize| matrix.column(j).iter().rev().fold(0, horner);
                let of_power = |k| {
                    (n + 2 + k..matrix.width())
                        .step_by(n)
                        .map(|j| residue(j) as u32)
                        .collect()
                };
                if residue(0) != 0 {
                    weak += usize::from(order < n);
                    symbols.push(Self {
                        p: modulus,
                        quantity: Quantity::Norm {
                            polynomial: (1..n + 2).map(residue).collect(),
                            coefficients: (0..n).map(of_power).collect(),
                        },
                        factor: inverse(residue(0), modulus),
                        roots: roots_of_unity(order as u64, modulus),
                    });
                }
            }
            start += 256;
        }
        Ok(symbols)
    }

    /// The symbol in Z/n for an element of J; `None` if that is not a unit here.
    pub(super) fn of(&self, g: &[i32]) -> Option<u8> {
        let (p, order) = (self.p, self.roots.len());
        let at = |form: &Vec<u32>| u64::from(value_at(form, g, p as u32));
        let (residue, n) = match &self.quantity {
            Quantity::Norm {
                polynomial,
                coefficients,
            } => {
                let residues = coefficients.iter().map(at).collect();
                (
                    resultant(polynomial.clone(), residues, p),
                    coefficients.len(),
                )
            }
            Quantity::Ratio([top, bottom]) => {
                (at(top) * power(at(bottom), order as u64 - 1, p) % p, order)
            }
        };
        let root = power(residue * self.factor % p, (p - 1) / order as u64, p);
        let logarithm = self.roots.iter().position(|&other| other == root)?;
        Some((logarithm * (n / order)) as u8)
    }
}

/// The resultant modulo p of f, whose leading coefficient is not 0, and a polynomial of lower degree.
fn resultant(mut f: Vec<u64>, mut g: Vec<u64>, p: u64) -> u64 {
    let mut result = 1;
    loop {
        while g.pop_if(|c| *c == 0).is_some() {}
        let Some(&lead) = g.last() else { return 0 };
        let (high, low) = (f.len() - 1, g.len() - 1);
        // Res(f, g) is the product of g over the roots of f, once f is monic.
        if low == 0 {
            return result * power(lead, high as u64, p) % p;
        }
        result = result * power(lead, high as u64, p) % p;
        result = if high * low % 2 == 1 {
            p - result
        } else {
            result
        };
        let scale = inverse(lead, p);
        g.iter_mut().for_each(|c| *c = *c * scale % p);
        for top in (low..=high).rev() {
            let factor = p - f[top];
            (f[top - low..].iter_mut().zip(&g)).for_each(|(x, y)| *x = (*x + factor * y) % p);
        }
        f.truncate(low);
        (f, g) = (g, f);
    }
}

/// 1, ζ, ζ², … for a ζ of this order, which divides `prime` − 1.
fn roots_of_unity(order: u64, prime: u64) -> Vec<u64> {
    let step = (prime - 1) / order;
    let powers = |base| Vec::from_iter((0..order).map(|k| power(base, k * step, prime)));
    let primitive = (2..prime).map(powers).find(|list| !list[1..].contains(&1));
    primitive.unwrap_or_default()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_resultant_is_the_norm() {
        // In Q(∛2), the norm of x + y·t + z·t² is x³ + 2y³ + 4z³ − 6xyz.
        for [x, y, z] in [[3, 5, 7], [3, 5, 0], [3, 0, 0], [0, 0, 1], [0, 0, 0]] {
            let norm = x * x * x + 2 * y * y * y + 4 * z * z * z - 6 * x * y * z;
            assert_eq!(
                super::resultant(vec![10005, 0, 0, 1], vec![x, y, z], 10007),
                norm
            );
        }
    }
}
