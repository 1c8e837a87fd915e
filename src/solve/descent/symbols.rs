//! Isomorphisms of symbol algebras through a cyclic field that both show.
//!
//! If K has the n-th roots of unity, a cyclic algebra has generators u and v that commute up to one
//! of them. Then each monomial uⁱ·vʲ has its n-th power in K, and may generate a cyclic field.

use num_integer::Integer;

use crate::context::Context;
use crate::field::{Automorphism, CyclicExtension, Field, FieldElement, Polynomial};
use crate::solve::norm::kummer::{self, Radical};
use crate::solve::{norm, paper};
use crate::{CyclicAlgebra, Element, Error, Map, Matrix, Result, local};

/// The exponents (i, j) of uⁱ·vʲ.
type Monomial = [usize; 2];

/// All monomials, with the powers of u and of v first.
fn monomials(n: usize) -> Vec<Monomial> {
    let mut all = Vec::from_iter((1..n * n).map(|k| [k % n, k / n]));
    all.sort_by_key(|&[i, j]| (i * j != 0, i + j));
    all
}

struct Symbol<'a> {
    algebra: &'a CyclicAlgebra,
    u: Radical,
}

impl Symbol<'_> {
    fn element(&self, [i, j]: Monomial) -> Result<Element> {
        let mut coefficients = vec![self.u.root.field().zero(); j];
        coefficients.push(self.u.root.pow(i)?);
        self.algebra.sum(&coefficients)
    }

    /// The exponents of −1, uⁿ and vⁿ in the n-th power of a monomial.
    fn factors(&self, [i, j]: Monomial) -> [usize; 3] {
        [i * j * (self.algebra.degree() - 1) % 2, i, j]
    }

    fn parameters(&self) -> [FieldElement; 3] {
        let a = self.algebra.a();
        [a.field().integer(-1), self.u.power.clone(), a.clone()]
    }

    fn nth_power(&self, x: Monomial) -> Result<FieldElement> {
        let mut pairs = self.parameters().into_iter().zip(self.factors(x));
        pairs.try_fold(self.algebra.centre().one(), |y, (c, e)| y.mul(&c.pow(e)?))
    }

    /// The k with y·x = ζᵏ·x·y.
    fn commutator(&self, [i, j]: Monomial, [p, q]: Monomial) -> usize {
        let n = self.algebra.degree();
        self.u.exponent * (i * q + (n - j) * p) % n
    }

    /// The images of θ and v, from those of two monomials that generate the algebra.
    fn images(&self, pair: [Monomial; 2], images: &[Element; 2]) -> Result<Vec<Element>> {
        let (n, k) = (self.algebra.degree(), self.algebra.centre());
        let own = [self.element(pair[0])?, self.element(pair[1])?];
        let image = |wanted: Monomial| {
            let gives = |&[r, s]: &Monomial| {
                (0..2).all(|c| (r * pair[0][c] + s * pair[1][c]) % n == wanted[c])
            };
            let [r, s] = monomials(n).into_iter().find(gives).ok_or_else(no_pair)?;
            let word = |[x, y]: &[Element; 2]| x.pow(r as i64)?.mul(&y.pow(s as i64)?);
            let multiple = Element::matrix_of(&[word(&own)?]);
            let ratio = multiple.solve(&Element::matrix_of(&[self.element(wanted)?]))?;
            word(images)?.scale(&ratio.ok_or_else(no_pair)?.columns()[0][0])
        };
        let columns =
            |all: &[FieldElement]| Matrix::from_vectors(k, n, all.iter().map(FieldElement::flat));
        let theta = columns(&[self.u.root.field().generator()]);
        let theta = columns(&self.u.root.powers(n)?).left_divide(&theta)?;
        let theta = image([1, 0])?.substitute_in(&Polynomial::new(k, &theta.columns()[0])?)?;
        Ok(vec![theta, image([0, 1])?])
    }
}

fn no_pair() -> Error {
    Error::internal("two monomials do not generate a symbol algebra")
}

/// An isomorphism between algebras with the same invariants; `None` if they are no symbol algebras,
/// or if the other methods should do as well.
pub(super) fn isomorphism(
    cx: &Context,
    source: &CyclicAlgebra,
    target: &CyclicAlgebra,
) -> Result<Option<Map>> {
    let symbol = |algebra: &'_ CyclicAlgebra| Radical::of(cx, algebra.extension());
    let (Some(u1), Some(u2)) = (symbol(source)?, symbol(target)?) else {
        return Ok(None);
    };
    let [first, second] = &[(source, u1), (target, u2)].map(|(algebra, u)| Symbol { algebra, u });
    let Some(([x1, x2], scale)) = common_field(first, second)? else {
        return through_matrices(cx, source, target);
    };
    let (n, k) = (source.degree(), source.centre());
    let partner = |symbol: &Symbol, x, fits: &dyn Fn(usize) -> bool| {
        let mut all = monomials(n).into_iter();
        all.find(|&y| fits(symbol.commutator(x, y)))
            .ok_or_else(no_pair)
    };
    let y1 = partner(first, x1, &|e| e.gcd(&n) == 1)?;
    let y2 = partner(second, x2, &|e| e == first.commutator(x1, y1))?;

    // Both algebras are now cyclic on K(x₂), as in the paper's special case 1.
    let f = Polynomial::binomial(&second.nth_power(x2)?, n)?;
    let field = Field::quotient(&k.unused_name("x"), &f)?;
    let l = CyclicExtension::trusted(Automorphism::trusted(
        &field.generator().mul(&second.u.zeta)?,
    )?);
    let value = first.nth_power(y1)?.div(&second.nth_power(y2)?)?;
    let z = match kummer::solve(cx, &l, &value)? {
        Some(z) => z,
        None if x1[1] == 0 && x2[1] == 0 => return Ok(None),
        None => norm::solve(cx, &l, &value)?,
    };
    let (own, x) = (first.element(x1)?, second.element(x2)?);
    let title = "Symbol algebras: a common field";
    cx.explain(title, &[("x1", &own), ("x2", &x), ("z", &z)])?;
    let z = x.substitute_in(&Polynomial::new(k, &z.coefficients())?)?;
    let images = [x.scale(&scale)?, z.mul(&second.element(y2)?)?];
    Map::new(source, first.images([x1, y1], &images)?).map(Some)
}

/// Monomials x₁ and x₂ that generate fields of degree n, and an s in K with x₁ⁿ = (s·x₂)ⁿ.
fn common_field(first: &Symbol, second: &Symbol) -> Result<Option<([Monomial; 2], FieldElement)>> {
    let n = first.algebra.degree();
    let residues = kummer::residue_symbols(&[first.parameters(), second.parameters()].concat(), n)?;
    let classes = |symbol: &Symbol, residues: &[Vec<i64>]| {
        let class = |x| {
            let term = |place: usize| {
                let terms = residues.iter().zip(symbol.factors(x));
                terms.map(|(own, e)| own[place] as usize * e).sum::<usize>() % n
            };
            (x, Vec::from_iter((0..residues[0].len()).map(term)))
        };
        Vec::from_iter(monomials(n).into_iter().map(class))
    };
    let others = classes(second, &residues[3..]);
    for (x1, class) in classes(first, &residues[..3]) {
        // Symbols of order n prove that Xⁿ − x₁ⁿ is irreducible.
        if class.iter().fold(n, |gcd, e| gcd.gcd(e)) == 1
            && let Some(&(x2, _)) = others.iter().find(|other| other.1 == class)
            && let Some(s) = first.nth_power(x1)?.div(&second.nth_power(x2)?)?.root(n)?
        {
            return Ok(Some(([x1, x2], s)));
        }
    }
    Ok(None)
}

/// For two algebras that are split by evident norms.
fn through_matrices(
    cx: &Context,
    source: &CyclicAlgebra,
    target: &CyclicAlgebra,
) -> Result<Option<Map>> {
    let solve = |algebra: &CyclicAlgebra| kummer::solve(cx, algebra.extension(), algebra.a());
    if local::invariants(cx, source)?.is_split()
        && let Some(x1) = solve(source)?
        && let Some(x2) = solve(target)?
    {
        let back = paper::splitting_from_norm(target, &x2)?.inverse()?;
        return paper::splitting_from_norm(source, &x1)?
            .then(&back)
            .map(Some);
    }
    Ok(None)
}
