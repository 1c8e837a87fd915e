//! Permutation generators for well-known groups.

use cycalg::application::PermutationGroup;

/// Generators as lists of images, with points counted from 0.
#[derive(Clone)]
pub struct Generators(Vec<Vec<usize>>);

impl Generators {
    fn on(points: usize, maps: &[&dyn Fn(usize) -> usize]) -> Self {
        Self(maps.iter().map(|f| (0..points).map(f).collect()).collect())
    }

    pub fn cyclic(n: usize) -> Self {
        Self::on(n, &[&|i| (i + 1) % n])
    }

    pub fn symmetric(n: usize) -> Self {
        Self::on(n, &[&|i| (i + 1) % n, &|i| if i < 2 { 1 - i } else { i }])
    }

    pub fn alternating(n: usize) -> Self {
        let long = |i| {
            if i < 1 - n % 2 {
                i
            } else if i + 1 < n {
                i + 1
            } else {
                1 - n % 2
            }
        };
        Self::on(n, &[&long, &|i| if i < 3 { (i + 1) % 3 } else { i }])
    }

    /// ⟨a, b⟩ with aᵐ = 1, bⁿ = aᵗ and b·a·b⁻¹ = aʳ, acting on itself.
    pub fn metacyclic(m: usize, n: usize, t: usize, r: usize) -> Self {
        let b = |x: usize| match x / m + 1 {
            j if j == n => (x * r + t) % m,
            j => x * r % m + j * m,
        };
        Self::on(m * n, &[&|x| (x + 1) % m + x / m * m, &b])
    }

    /// The generalized quaternion or dicyclic group of this order.
    pub fn dicyclic(order: usize) -> Self {
        Self::metacyclic(order / 2, 2, order / 4, order / 2 - 1)
    }

    /// SL(2, p) on the vectors of the plane.
    pub fn special_linear(p: usize) -> Self {
        let shear = |x: usize| (x + x / p) % p + x / p * p;
        Self::on(p * p, &[&shear, &|x| x / p + (p - x % p) % p * p])
    }

    pub fn times(&self, other: &Self) -> Self {
        let shift = self.0[0].len();
        let moved = |g: &Vec<usize>| (0..shift).chain(g.iter().map(|i| i + shift)).collect();
        Self(
            self.0
                .iter()
                .cloned()
                .chain(other.0.iter().map(moved))
                .collect(),
        )
    }

    pub fn group(&self) -> PermutationGroup {
        let texts: Vec<String> = self.0.iter().map(|images| cycles(images)).collect();
        PermutationGroup::parse(&texts).unwrap()
    }
}

fn cycles(images: &[usize]) -> String {
    let (mut seen, mut text) = (vec![false; images.len()], String::new());
    for mut point in 0..images.len() {
        let mut cycle = Vec::new();
        while !std::mem::replace(&mut seen[point], true) {
            cycle.push((point + 1).to_string());
            point = images[point];
        }
        text += &format!("({})", cycle.join(","));
    }
    text
}
