//! Norms that a Kummer generator shows. If L = K(u) with uⁿ = α in K, then N(u) = ±α and
//! N(1 − t·u) = 1 − tⁿ·α. Products of these with n-th powers take no class group and no search in L.

use num_integer::Integer;

use crate::context::Context;
use crate::field::prime_powers::power;
use crate::field::{CyclicExtension, Field, FieldElement, cyclotomic, is_prime};
use crate::linear::Matrix;
use crate::linear::earliest_combination;
use crate::linear::modp::{ModMatrix, Prime};
use crate::{Error, Result, search};

/// Above this degree of L over Q, a solution from here is left as it is. It is about as long as the
/// input, and its reduction would take the integers of L.
pub(super) const REDUCED_DEGREE: usize = 20;
/// So many more residue symbols than unknowns are taken, so that a relation is seldom an accident.
const SPARE_SYMBOLS: usize = 24;
/// Above this, few primes divide one of the elements whose symbols are taken.
const LEAST_PRIME: u32 = 1000;
/// The small elements t, as x + y·ζ.
#[rustfmt::skip]
const SMALL: [[i64; 2]; 10] =
    [[1, 0], [2, 0], [3, 0], [1, 1], [1, -1], [4, 0], [5, 0], [2, 1], [2, -1], [6, 0]];

/// A generator u of L with σ(u) = ζᵉ·u, for the [`root_of_unity`] ζ of the centre.
pub(crate) struct Radical {
    pub(crate) root: FieldElement,
    /// uⁿ, in K.
    pub(crate) power: FieldElement,
    /// e, which is prime to n.
    pub(crate) exponent: usize,
    pub(crate) zeta: FieldElement,
}

impl Radical {
    /// A Lagrange resolvent, which is θ itself if that serves. `None` unless the degree n is above 2
    /// and K is a number field with the n-th roots of unity.
    pub(crate) fn of(cx: &Context, l: &CyclicExtension) -> Result<Option<Self>> {
        let n = l.degree();
        let Some(zeta) = root_of_unity(cx, l.base(), n)? else {
            return Ok(None);
        };
        let zetas = zeta.powers(n)?;
        for theta in &l.field().generator().powers(n)?[1..] {
            let conjugates = l.conjugates(theta)?;
            for exponent in units(n) {
                let mut sum = l.field().zero();
                for (i, x) in conjugates.iter().enumerate() {
                    sum = sum.add(&x.mul(&zetas[(n - exponent) * i % n])?)?;
                }
                if !sum.is_zero() {
                    let root = sum.div(&l.base().integer(n))?;
                    return Ok(Some(Self {
                        power: root.pow(n)?.known_in(l.base())?,
                        root,
                        exponent,
                        zeta,
                    }));
                }
            }
        }
        Err(Error::internal("all Lagrange resolvents vanish"))
    }

    /// For each j prime to n, the multiple of uʲ whose n-th power is least, with that power. This
    /// undoes a scaling of u. There are none if α is hard to factor.
    fn reduced(&self, cx: &Context, n: usize) -> Result<Vec<[FieldElement; 2]>> {
        let (k, alpha) = (self.power.field(), &self.power);
        let (integers, mut all) = (k.integers(&cx.primes)?, Vec::new());
        let (nf, column) = (&integers.nf, integers.column(alpha)?);
        if !alpha.has_easy_norm()? {
            return Ok(all);
        }
        let places = k.support(std::slice::from_ref(alpha), &cx.primes)?;
        for j in units(n) {
            let mut ideal = nf.unit_ideal()?;
            for place in &places {
                let valuation = nf.valuation(&column, &place.ideal)? * j as i64;
                ideal =
                    nf.times_prime_power(&ideal, &place.ideal, -valuation.div_euclid(n as i64))?;
            }
            let power = alpha.pow(j)?;
            let s = search::short_factor(integers, &power, &Matrix::of_ideal(&ideal), n)?;
            all.push([self.root.pow(j)?.mul(&s)?, power.mul(&s.pow(n)?)?]);
        }
        Ok(all)
    }
}

fn units(n: usize) -> impl Iterator<Item = usize> {
    (1..n).filter(move |j| j.gcd(&n) == 1)
}

/// One root of unity of order n > 2 for each number field that has any.
fn root_of_unity(cx: &Context, k: &Field, n: usize) -> Result<Option<FieldElement>> {
    #[derive(PartialEq)]
    struct Order(Field, usize);
    if n <= 2 || !k.has_lattices() || !k.absolute_degree().is_multiple_of(cyclotomic::degree(n)) {
        return Ok(None);
    }
    cx.once(Order(k.clone(), n), || {
        match cyclotomic::field(n)?.polynomial() {
            Some(f) => f.shortest_root(k),
            None => Ok(None),
        }
    })
}

/// For each of some nonzero elements, its n-th power residue symbols at the same primes of degree 1,
/// as exponents. A product that is an n-th power has the sum 0, and others seldom have.
pub(crate) fn residue_symbols(elements: &[FieldElement], n: usize) -> Result<Vec<Vec<i64>>> {
    let (k, wanted) = (elements[0].field(), elements.len() + SPARE_SYMBOLS);
    let flat = Matrix::rational(elements.iter().map(FieldElement::flat));
    let mut symbols = vec![Vec::new(); elements.len()];
    let mut p = LEAST_PRIME.next_multiple_of(n as u32) + 1;
    while symbols[0].len() < wanted {
        p += n as u32;
        let (prime, q) = (Prime::Word(p), u64::from(p));
        let Some(residues) = is_prime(q).then(|| flat.modulo(&prime)).flatten() else {
            continue;
        };
        let symbol = |x: u64| power(x, (q - 1) / n as u64, q);
        let powers = |x: u64| Vec::from_iter((0..n as u64).map(|e| power(symbol(x), e, q)));
        let roots = (2..q).map(powers).find(|all| !all[1..].contains(&1));
        let roots = roots.ok_or_else(|| Error::internal("a prime has no primitive root"))?;
        for place in k.reductions(p)? {
            let values = ModMatrix::from_words(&prime, 1, place.len(), place).mul(&residues)?;
            let exponent = |j| {
                let symbol = symbol(values.column(j)[0].into());
                roots.iter().position(|&root| root == symbol)
            };
            let row: Option<Vec<usize>> = (0..elements.len()).map(exponent).collect();
            for (own, exponent) in symbols.iter_mut().zip(row.into_iter().flatten()) {
                own.push(exponent as i64);
            }
        }
    }
    Ok(symbols)
}

/// A solution that is a product of the evident elements and one of K.
pub(crate) fn solve(
    cx: &Context,
    l: &CyclicExtension,
    value: &FieldElement,
) -> Result<Option<FieldElement>> {
    let Some(radical) = Radical::of(cx, l)? else {
        return Ok(None);
    };
    cx.step("norms of a Kummer generator", l.field())?;
    let (k, n, u, alpha) = (l.base(), l.degree(), &radical.root, &radical.power);
    let sign = k.integer(if n % 2 == 0 { -1 } else { 1 });
    let mut known = vec![[u.clone(), alpha.mul(&sign)?]];
    if let Some(c) = value.add(alpha)?.root(n)? {
        known.push([u.neg().add(&c)?, value.clone()]);
    }
    // Most often these suffice, and then the solution is the shortest.
    known.push([u.neg().add(&k.one())?, k.one().sub(alpha)?]);
    if let Some(x) = product_with_norm(&known, value, n)? {
        return Ok(Some(x));
    }

    // The other methods are quick in a small field, so it gets few elements t.
    let mut ratios = Vec::new();
    for [x, y] in SMALL.into_iter().take(l.field().absolute_degree() / 3) {
        let t = radical.zeta.mul(&k.integer(y))?.add(&k.integer(x))?;
        ratios.extend([t.inverse()?, t.inverse()?.neg(), t.neg(), t]);
    }
    let mut radicals = vec![[u.clone(), alpha.clone()]];
    radicals.extend(radical.reduced(cx, n)?);
    for t in &ratios {
        for [w, power] in &radicals {
            let norm = k.one().sub(&t.pow(n)?.mul(power)?)?;
            if known.iter().all(|[_, other]| *other != norm) {
                known.push([w.mul(t)?.neg().add(&k.one())?, norm]);
            }
        }
    }
    product_with_norm(&known, value, n)
}

/// An element with this norm, from as few of the first elements as possible. Each comes with its norm.
fn product_with_norm(
    known: &[[FieldElement; 2]],
    value: &FieldElement,
    n: usize,
) -> Result<Option<FieldElement>> {
    let norms = Vec::from_iter(known.iter().map(|x| &x[1]).chain([value]).cloned());
    let Some(exponents) = earliest_combination(residue_symbols(&norms, n)?, n as i64).1 else {
        return Ok(None);
    };
    let (mut x, mut rest) = (known[0][0].field().one(), value.clone());
    for ([element, norm], e) in known.iter().zip(exponents) {
        let e = if 2 * e > n as i64 { e - n as i64 } else { e };
        (x, rest) = (x.mul(&element.pow(e)?)?, rest.div(&norm.pow(e)?)?);
    }
    rest.root(n)?.map(|c| x.mul(&c)).transpose()
}
