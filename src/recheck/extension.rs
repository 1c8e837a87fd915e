//! An extension L of the field of some [`Places`], seen from one of them: its local degrees, and
//! which elements are local norms.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_integer::Integer;
use num_traits::Zero;

use super::prime::Prime;
use super::ring::Ring;
use super::{PlaceId, Places, confirm, factors, fault, trace_form};
use crate::{BigInt, Field, FieldElement, Matrix, Result};

/// A field with the places of the field below it.
pub(crate) struct Extension<'a> {
    below: &'a Places<'a>,
    above: Places<'a>,
}

impl<'a> Extension<'a> {
    pub(crate) fn new(below: &'a Places<'a>, field: &Field) -> Self {
        let above = Places::of(field, below.known);
        Self { below, above }
    }

    /// The degrees of the completions above a place.
    pub(crate) fn local_degrees(&self, place: &PlaceId) -> Result<Vec<usize>> {
        Ok(match place {
            PlaceId::Real(index) => {
                let real = self.real_places(*index)?;
                let complex = (self.above.field.degree() - real) / 2;
                [vec![1; real], vec![2; complex]].concat()
            }
            PlaceId::Finite(p, index) => {
                let (v, above) = self.primes(p, *index)?;
                let degree = |w: &Rc<Prime>| (w.e / v.e) as usize * (w.f / v.f);
                above.iter().map(degree).collect()
            }
        })
    }

    /// By Hermite's theorem, their number is the signature of the trace form.
    fn real_places(&self, index: usize) -> Result<usize> {
        let (field, n) = (&self.above.field, self.above.field.degree());
        let powers = field.generator().powers(3 * n - 2)?;
        let powers = Vec::from_iter(powers.iter().map(FieldElement::coefficients));
        let trace =
            |k: usize| (0..n).try_fold(field.base().zero(), |sum, i| sum.add(&powers[k + i][i]));
        let traces: Vec<FieldElement> = (0..2 * n - 1).map(trace).collect::<Result<_>>()?;
        let mut signature = 0;
        for entry in trace_form::diagonal(traces.windows(n).map(<[_]>::to_vec).collect())? {
            signature += self.below.signs(&entry)?[index];
        }
        usize::try_from(signature).map_err(|_| fault("a trace form has a negative signature"))
    }

    fn primes(&self, p: &BigInt, index: usize) -> Result<(Rc<Prime>, Vec<Rc<Prime>>)> {
        let (v, mut above) = (self.below.above([p])?.swap_remove(index).1, Vec::new());
        let field = &self.above.field;
        let all: Vec<Rc<Prime>> = match field.has_hard_discriminant(self.below.known)? {
            true => {
                let ring = Rc::new(Ring::new(field, &field.order_at(p)?)?);
                Prime::all_above(&ring, p)?
                    .into_iter()
                    .map(Rc::new)
                    .collect()
            }
            false => self.above.above([p])?.into_iter().map(|(_, w)| w).collect(),
        };
        for w in all {
            if w.valuation(&v.pole)? < 0 {
                above.push(w);
            }
        }
        let degree: usize = above.iter().map(|w| w.e as usize * w.f).sum();
        let expected = self.above.field.degree() * v.e as usize * v.f;
        confirm(degree == expected, "local degrees do not add up")?;
        Ok((v, above))
    }

    /// The places outside which a nonzero element of the field below is a local norm.
    pub(crate) fn critical_places(&self, value: &FieldElement) -> Result<Vec<PlaceId>> {
        let mut numbers = self.below.ring()?.support(value)?.to_vec();
        numbers.push(self.above.ring()?.discriminant()?);
        let finite = self.below.dividing(&numbers)?.into_iter();
        let real = (0..self.below.roots()?.count()).map(PlaceId::Real);
        Ok(real.chain(finite.map(|(place, _)| place)).collect())
    }

    /// Whether a nonzero element is a product of norms from the completions above a place.
    pub(crate) fn is_local_norm(&self, place: &PlaceId, value: &FieldElement) -> Result<bool> {
        let (p, index) = match place {
            PlaceId::Real(index) => {
                return Ok(self.below.signs(value)?[*index] > 0 || self.real_places(*index)? > 0);
            }
            PlaceId::Finite(p, index) => (p, *index),
        };
        let ((v, above), n) = (self.primes(p, index)?, self.above.field.degree() as i64);
        let f = above.iter().fold(0, |f, w| (w.f / v.f).gcd(&f)) as i64;
        let e = above.iter().fold(0, |e, w| (w.e / v.e).gcd(&e));
        if v.valuation(value)? % f != 0 || e == 1 {
            return Ok(v.valuation(value)? % f == 0);
        }
        let uniformizers = self.uniformizers(&above)?;
        let norms: Vec<_> = uniformizers.iter().map(norm).collect::<Result<_>>()?;

        // Times a power of one norm of least valuation and an n-th power, each element is a unit.
        let (mut least, mut valuation) = (value.field().one(), n);
        for x in &norms {
            let step = v.valuation(x)?;
            let bezout = valuation.extended_gcd(&step);
            least = (least.pow(bezout.x.rem_euclid(n))?).mul(&x.pow(bezout.y.rem_euclid(n))?)?;
            valuation = bezout.gcd;
        }
        let ring = self.below.ring()?;
        let unit = |x: &FieldElement| {
            let denominator = ring.field.integer(ring.lattice.denominator(x.flat())?);
            let x = x.mul(&least.pow((-v.valuation(x)? / f).rem_euclid(n / f))?)?;
            let x = x.mul(&denominator.pow(n)?)?;
            let valuation = v.valuation(&x)?;
            confirm(valuation % n == 0, "a norm has a wrong valuation")?;
            x.mul(&v.pole.pow(valuation)?)
        };
        let value = unit(value)?;
        let units = norms.iter().chain([&least]).map(unit);
        let mut units: Vec<_> = units.collect::<Result<_>>()?;

        // The norms of units have the e-th powers as their residues.
        let size: BigInt = v.norm() - 1;
        let (exponent, mut order) = (&size / size.gcd(&e.into()), 1);
        let order_of = |x: &FieldElement| {
            let root = v.residue(x)?.pow(exponent.clone())?;
            let powers = root.powers(e as usize + 1)?;
            let order = (1..powers.len()).find(|&k| powers[k].is_one());
            order.ok_or_else(|| fault("a power residue is no root of unity"))
        };
        for x in &units {
            order = order_of(x)?.lcm(&order);
        }
        let is_tame_norm = order % order_of(&value)? == 0;
        let Some(p) = (2..=e).find(|&k| e % k == 0 && *p == k.into()) else {
            return Ok(is_tame_norm);
        };

        let level = v.e * (factors::remove(n.into(), &v.p).0 + 1) + 1;
        let mut group = PrincipalUnits::new(ring, &v, level);
        let all = (uniformizers.iter()).try_fold(self.above.field.one(), |x, y| x.mul(y))?;
        let levels = above.iter().map(|w| p * w.e / (p - 1)).max().unwrap_or(0);
        for (w, pi) in above.iter().zip(&uniformizers) {
            for step in &all.pow(2)?.div(pi)?.powers(levels as usize + 1)?[1..] {
                for t in w.primitive.powers(w.f)? {
                    units.push(norm(&step.mul(&t)?.add(&all.field().one())?)?);
                }
            }
        }
        for x in &units {
            group.insert(group.power(x, &size)?)?;
        }
        Ok(is_tame_norm && group.sift(group.power(&value, &size)?)?.is_none())
    }

    /// PARI proposes them.
    fn uniformizers(&self, above: &[Rc<Prime>]) -> Result<Vec<FieldElement>> {
        let (field, ring, mut found) = (&self.above.field, &above[0].ring, Vec::new());
        let hints: Vec<_> = above.iter().map(|w| &w.hint).collect();
        // The hints belong to the order that they came from, which may be maximal only here.
        let proposed: Result<Vec<_>> = match &ring.nf {
            Some(nf) => (nf.uniformizers(&hints)?.iter())
                .map(|x| ring.element(x))
                .collect(),
            None => {
                let integers = field.integers(self.above.known)?;
                let columns = integers.nf.uniformizers(&hints)?;
                columns.iter().map(|x| integers.element(field, x)).collect()
            }
        };
        for (i, x) in proposed?.into_iter().enumerate() {
            for (j, w) in above.iter().enumerate() {
                let fits = w.valuation(&x)? == i64::from(i == j);
                confirm(fits, "a uniformizer has a wrong valuation")?;
            }
            found.push(x);
        }
        Ok(found)
    }
}

/// The norm to the field below.
fn norm(x: &FieldElement) -> Result<FieldElement> {
    let (field, n) = (x.field(), x.field().degree());
    let multiples = field.generator().powers(n)?.into_iter().map(|y| y.mul(x));
    let multiples: Vec<FieldElement> = multiples.collect::<Result<_>>()?;
    let matrix = Matrix::from_vectors(field.base(), n, multiples.iter().map(FieldElement::flat));
    let constant = matrix.characteristic_polynomial()?.coefficient(0);
    Ok(if n % 2 == 0 { constant } else { constant.neg() })
}

/// A group of integers that are 1 modulo a prime, taken modulo a power of it. It has at most one
/// generator for each position of the leading digit of x − 1.
struct PrincipalUnits<'a> {
    ring: &'a Ring,
    prime: &'a Prime,
    level: i64,
    modulus: BigInt,
    generators: BTreeMap<Position, FieldElement>,
}

/// A valuation, and the first nonzero coordinate of the residue there.
type Position = (i64, usize);

impl<'a> PrincipalUnits<'a> {
    fn new(ring: &'a Ring, prime: &'a Prime, level: i64) -> Self {
        Self {
            ring,
            prime,
            level,
            modulus: prime.p.pow((level / prime.e + 1) as u32),
            generators: BTreeMap::new(),
        }
    }

    fn product(&self, x: &FieldElement, y: &FieldElement) -> Result<FieldElement> {
        let coordinates = self.ring.coordinates(&x.mul(y)?)?;
        self.ring.element(&coordinates.modulo(&self.modulus)?)
    }

    fn power(&self, x: &FieldElement, exponent: &BigInt) -> Result<FieldElement> {
        let mut power = x.field().one();
        for i in (0..exponent.bits()).rev() {
            power = self.product(&power, &power)?;
            if exponent.bit(i) {
                power = self.product(&power, x)?;
            }
        }
        Ok(power)
    }

    /// Multiplies by generators until the leading digit is that of none; `None` if 1 is left.
    fn sift(&self, mut x: FieldElement) -> Result<Option<(Position, FieldElement)>> {
        while !x.is_one() {
            let (level, residue) = self.prime.leading(&x.sub(&x.field().one())?)?;
            confirm(level > 0, "a principal unit is not 1 modulo its prime")?;
            if level >= self.level {
                break;
            }
            let zeros = residue.flat().entries().take_while(Zero::is_zero);
            let position = (level, zeros.count());
            match self.generators.get(&position) {
                Some(generator) => x = self.product(&x, generator)?,
                None => return Ok(Some((position, x))),
            }
        }
        Ok(None)
    }

    fn insert(&mut self, mut x: FieldElement) -> Result<()> {
        while let Some((position, generator)) = self.sift(x)? {
            x = self.power(&generator, &self.prime.p)?;
            self.generators.insert(position, generator);
        }
        Ok(())
    }
}
