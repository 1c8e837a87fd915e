//! The vectors in a ball, for a search that tests each in a few nanoseconds.
//!
//! Unlike the stream, a ball is walked once, in the tree's order, and can be shared out in parts.

use std::f64::consts::{E, PI};

use super::beam;
use super::doubles::{Columns, orthonormalize};
use super::tree::Tree;
use super::triangle::Triangle;

/// The squared radius may exceed the Gaussian heuristic by this factor.
const MARGIN: f64 = 1.1;
/// No level has many more children than the root of this for one node.
const SPAN: f64 = 65536.0;

/// Lengths are in the unit for which the fixed vectors span a lattice of covolume 1.
pub(crate) struct Ball {
    r: Columns,
    bounds: Vec<f64>,
    count: usize,
}

/// A vector of a ball.
pub(crate) struct Point<'a> {
    /// They are integers.
    pub(crate) coordinates: &'a [f64],
    /// So many leading coordinates may differ from those of the point before.
    pub(crate) changed: usize,
    pub(crate) square: f64,
}

impl Ball {
    /// About `count` of the shortest vectors, up to sign.
    pub(in super::super) fn new(triangle: &Triangle, count: usize) -> Self {
        let mean = |r: &Columns| {
            let logarithms = r.iter().enumerate().map(|(i, column)| column[i].abs().ln());
            (logarithms.sum::<f64>() / r.len().max(1) as f64).exp()
        };
        let unit = mean(&triangle.block(0..triangle.fixed));
        let mut r = triangle.block(triangle.fixed..triangle.rank());
        r.iter_mut().flatten().for_each(|x| *x /= unit);
        let (tree, n) = (Tree::new(&r), r.len() as f64);
        let volume = 2.0 * count as f64 * (PI * n).sqrt();
        let gaussian = n / (2.0 * PI * E) * volume.powf(2.0 / n) * mean(&r).powi(2);
        let limit = (tree.squares.iter()).fold(MARGIN * gaussian, |x, square| x.min(SPAN * square));
        let bounds = beam::bounds(&tree, count as f64, limit);
        Self { r, bounds, count }
    }

    /// The same for a reduced basis in doubles.
    pub(crate) fn of_columns(mut basis: Columns, count: usize) -> Self {
        Self::new(&Triangle::new(orthonormalize(&mut basis), 0), count)
    }

    /// About `count` short vectors. In a high rank the shortest are out of reach, and a ball of their
    /// radius would stay empty.
    pub(crate) fn widened(self) -> Self {
        let bounds = beam::bounds(&Tree::new(&self.r), self.count as f64, 4.0 * self.bounds[0]);
        Self { bounds, ..self }
    }

    pub(crate) fn squared_radius(&self) -> f64 {
        self.bounds[0]
    }

    /// The first result of `visit` on one of some parts of the ball. A part is cut off at twice its
    /// share of the vectors, or of the nodes that they should take.
    pub(crate) fn find_map<T>(
        &self,
        (part, parts): (usize, usize),
        mut visit: impl FnMut(Point) -> Option<T>,
    ) -> Option<T> {
        let (n, mut tree) = (self.r.len(), Tree::new(&self.r));
        tree.restart(self.bounds.clone());
        let mut left = 2 * self.count / parts;
        let mut work = (2 * n * left) as u64;
        // The subtrees below the top quarter of the levels are dealt out in turn.
        let (top, mut subtrees, mut last) = (n - n.div_ceil(4), 0, vec![f64::NAN; n]);
        while left > 0 && tree.advance(&mut work) {
            let coordinates = tree.coordinates();
            let changed = 1 + (1..n).rfind(|&i| coordinates[i] != last[i]).unwrap_or(0);
            if changed > top {
                subtrees += 1;
                if subtrees % parts != part {
                    tree.leave_for(top);
                    continue;
                }
            }
            last[..changed].copy_from_slice(&coordinates[..changed]);
            left -= 1;
            let square = tree.partial_squares()[0];
            if let found @ Some(_) = visit(Point {
                coordinates,
                changed,
                square,
            }) {
                return found;
            }
        }
        None
    }
}
