//! Linear algebra modulo a prime power, one generator at a time.

use num_integer::Integer;

/// The span of vectors in (Z/q)ᵐ, in Howell form. Only the first `rows` entries of a vector are
/// reduced; the rest ride along and record how it was made.
pub(crate) struct HowellForm {
    modulus: i64,
    /// For each row, a vector that starts there, with a divisor of q.
    pivots: Vec<Option<Vec<i64>>>,
}

impl HowellForm {
    pub(crate) fn new(modulus: i64, rows: usize) -> Self {
        Self {
            modulus,
            pivots: vec![None; rows],
        }
    }

    pub(crate) fn insert(&mut self, vector: Vec<i64>) {
        let (q, mut pending) = (self.modulus, vec![vector]);
        while let Some(mut vector) = pending.pop() {
            let Some(row) = self.reduce(&mut vector) else {
                continue;
            };
            let divisor = vector[row].gcd(&q);
            let unit = (vector[row] / divisor).extended_gcd(&q).x;
            vector
                .iter_mut()
                .for_each(|x| *x = (*x * unit).rem_euclid(q));
            pending.push(vector.iter().map(|x| x * (q / divisor) % q).collect());
            pending.extend(self.pivots[row].replace(vector));
        }
    }

    /// The number of vectors in the Howell form, at least the number of generators needed.
    pub(crate) fn size(&self) -> usize {
        self.pivots.iter().flatten().count()
    }

    /// Subtracts elements of the span, and returns the first row that cannot be cleared.
    pub(crate) fn reduce(&self, vector: &mut [i64]) -> Option<usize> {
        for (row, pivot) in self.pivots.iter().enumerate() {
            match pivot {
                _ if vector[row] == 0 => {}
                Some(pivot) if vector[row] % pivot[row] == 0 => {
                    let factor = vector[row] / pivot[row];
                    for (x, p) in vector.iter_mut().zip(pivot).skip(row) {
                        *x = (*x - factor * p).rem_euclid(self.modulus);
                    }
                }
                _ => return Some(row),
            }
        }
        None
    }
}

/// The rank reached modulo n, and how to make the last vector from as few of the first ones as possible.
pub(crate) fn earliest_combination(
    mut vectors: Vec<Vec<i64>>,
    n: i64,
) -> (usize, Option<Vec<i64>>) {
    let mut target = vectors.pop().unwrap_or_default();
    let (rows, width) = (target.len(), target.len() + vectors.len());
    target.resize(width, 0);
    let mut span = HowellForm::new(n, rows);
    for (k, mut vector) in vectors.into_iter().enumerate() {
        if span.reduce(&mut target).is_none() {
            break;
        }
        vector.resize(width, 0);
        vector[rows + k] = n - 1;
        span.insert(vector);
    }
    let is_solved = span.reduce(&mut target).is_none();
    (span.size(), is_solved.then(|| target.split_off(rows)))
}

#[cfg(test)]
mod tests {
    use super::HowellForm;

    #[test]
    fn multiples_that_skip_a_row_are_found() {
        let mut span = HowellForm::new(8, 2);
        span.insert(vec![6, 1, 1]);
        let mut inside = [0, 4, 0];
        assert_eq!((span.reduce(&mut inside), inside[2]), (None, 4));
        assert_eq!(span.reduce(&mut [0, 2, 0]), Some(1));
        assert_eq!(span.reduce(&mut [1, 0, 0]), Some(0));
    }
}
