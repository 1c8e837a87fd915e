//! The class groups that decide which S-units hold a solution, if there is any (Simon 2002).

use num_integer::Integer;

use super::primes::critical_primes;
use crate::context::Context;
use crate::field::prime_powers::prime_powers;
use crate::field::{Automorphism, Field, FieldElement, Polynomial, next_prime};
use crate::linear::{HowellForm, Vector};
use crate::solve::norm::character_field::relation;
use crate::{BigInt, Error, Result, ensure};

/// The degree over Q beyond which the class group of a Galois closure is not attempted.
pub(super) const MAX_CLOSURE_DEGREE: usize = 48;
/// Class groups are certified if no Minkowski bound is above this.
const CERTIFIED_BOUND: f64 = (1 << 18) as f64;
const GENERATOR_ATTEMPTS: usize = 200;

/// Fields whose class groups S must generate, at the primes that divide \[L : K\]. The first is L.
pub(super) struct ClassGroups(Vec<Field>);

impl ClassGroups {
    /// L alone, if it is Galois.
    pub(super) fn if_galois(field: &Field) -> Result<Option<Self>> {
        let n = field.degree();
        // In prime degree it would be cyclic, and would not have come here.
        let is_galois =
            prime_powers(n as u64) != [(n as u64, n as u64)] && field.automorphisms()?.len() == n;
        Ok(is_galois.then(|| Self(vec![field.clone()])))
    }

    /// L itself if it is Galois. Otherwise also the Galois closure, and the fixed field of each of
    /// its automorphisms whose order is a power of a prime in \[L : K\]. `None` if that is too large.
    pub(super) fn of(cx: &Context, field: &Field) -> Result<Option<Self>> {
        cx.step("Galois closure", field)?;
        let Some(closure) = closure(field)? else {
            return Ok(None);
        };
        let mut fields = vec![field.clone()];
        if closure.degree() == field.degree() {
            return Ok(Some(Self(fields)));
        }
        let group = closure.automorphisms()?;
        let is_whole = group.len() == closure.degree();
        ensure(is_whole, "a Galois closure lacks automorphisms")?;
        let mut done: Vec<Automorphism> = Vec::new();
        for sigma in &group {
            let order = sigma.order()?;
            let matters = matches!(prime_powers(order as u64)[..],
                [(l, _)] if field.degree().is_multiple_of(l as usize));
            if !matters || done.contains(sigma) {
                continue;
            }
            fields.push(fixed_field(sigma, order)?);
            // Conjugate subgroups fix isomorphic fields.
            let mut power = sigma.clone();
            for k in 1..order {
                for tau in group.iter().filter(|_| k.gcd(&order) == 1) {
                    done.push(tau.inverse()?.then(&power)?.then(tau)?);
                }
                power = power.then(sigma)?;
            }
        }
        fields.push(closure);
        Ok(Some(Self(fields)))
    }

    /// The primes of the value and of the discriminant of L, and the first that generate each group.
    pub(super) fn sufficient_primes(
        &self,
        cx: &Context,
        field: &Field,
        value: &FieldElement,
    ) -> Result<Vec<BigInt>> {
        let mut primes = critical_primes(cx, field, value)?;
        let mut generators = Vec::new();
        for member in &self.0 {
            cx.step("class group", member)?;
            for (l, _) in prime_powers(field.degree() as u64) {
                generators.extend(generating_primes(cx, member, l as i64, &primes)?);
            }
        }
        primes.extend(generators);
        primes.sort();
        primes.dedup();
        Ok(primes)
    }

    /// The fields, and K, whose S-units are used as well.
    fn with_base(&self) -> impl Iterator<Item = &Field> {
        let base = Some(self.0[0].base()).filter(|base| !base.is_rationals());
        self.0.iter().chain(base)
    }

    pub(super) fn are_cheap_to_certify(&self, cx: &Context) -> Result<bool> {
        for field in self.with_base() {
            if field.minkowski_bound(&cx.primes)? > CERTIFIED_BOUND {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Checks that no ideal class is missing under GRH, or else removes the dependence on GRH.
    pub(super) fn confirm(&self, cx: &Context, certify: bool) -> Result<()> {
        for field in self.with_base() {
            cx.step("certifying a class group", field)?;
            field.confirm_class_group(&cx.primes, certify)?;
        }
        Ok(())
    }
}

/// The least primes whose places generate the class group modulo l-th powers, with those of `given`.
fn generating_primes(cx: &Context, field: &Field, l: i64, given: &[BigInt]) -> Result<Vec<BigInt>> {
    let integers = field.integers(&cx.primes)?;
    let bnf = integers.bnf()?;
    let residues = |vector: Vector| vector.modulo(l)?.small_integers();
    let orders = residues(bnf.class_orders()?)?;
    let rank = orders.iter().filter(|&&order| order == 0).count();
    let (mut span, mut given) = (HowellForm::new(l, rank), given.iter());
    let (mut primes, mut last) = (Vec::new(), BigInt::from(1));
    while span.size() < rank {
        let p = match given.next() {
            Some(p) => p.clone(),
            None => {
                last = next_prime(&last)?;
                last.clone()
            }
        };
        let before = span.size();
        for prime in integers.nf.primes_above(&p)? {
            let class = residues(bnf.class_of(&prime)?)?.into_iter().zip(&orders);
            let part = class.filter(|(_, order)| **order == 0).map(|(k, _)| k);
            span.insert(part.collect());
        }
        if span.size() > before {
            primes.push(p);
        }
    }
    Ok(primes)
}

/// The Galois closure, as a simple extension of K; `None` if its degree is beyond the limit.
fn closure(field: &Field) -> Result<Option<Field>> {
    let f = (field.polynomial()).ok_or_else(|| Error::internal("a prime field has no closure"))?;
    let (base, mut closure) = (field.base(), field.clone());
    loop {
        let factors = Polynomial::new(&closure, f.coefficients())?.factors()?;
        let Some((factor, _)) = factors.iter().find(|(factor, _)| factor.degree() > 1) else {
            return Ok(Some(closure));
        };
        if closure.absolute_degree() * factor.degree() > MAX_CLOSURE_DEGREE {
            return Ok(None);
        }
        let larger = Field::quotient(&closure.unused_name("root"), factor)?;
        let (degree, mut x) = (closure.degree() * factor.degree(), larger.generator());
        closure = generated(base, degree, || {
            x = x.add(&closure.generator())?;
            Ok(x.clone())
        })?;
    }
}

/// The field that an automorphism fixes, as a simple extension of K.
fn fixed_field(sigma: &Automorphism, order: usize) -> Result<Field> {
    let (field, mut random) = (sigma.field(), fastrand::Rng::with_seed(0));
    let (mut x, base) = (field.generator(), field.base());
    // For all but finitely many c, the norm of x + c generates it.
    generated(base, field.degree() / order, || {
        x = x.add(&field.integer(random.i64(1..=2)))?;
        (1..order).try_fold(x.clone(), |norm, _| sigma.apply(&norm)?.mul(&x))
    })
}

/// The field of the first candidate that has this degree over `base`. None may have a higher one.
fn generated(
    base: &Field,
    degree: usize,
    mut candidate: impl FnMut() -> Result<FieldElement>,
) -> Result<Field> {
    for _ in 0..GENERATOR_ATTEMPTS {
        if let Some((f, _)) = relation(base, &candidate()?, degree)? {
            return Field::quotient(&base.unused_name("generator"), &f);
        }
    }
    Err(Error::internal("no primitive element was found"))
}
