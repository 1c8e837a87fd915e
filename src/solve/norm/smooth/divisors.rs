//! The prime ideals that divide a relation.

use std::collections::BTreeMap;

use super::collect::Relation;
use super::frame::{Frame, value_at};
use crate::context::Context;
use crate::field::PrimeAbove;
use crate::linear::Vector;
use crate::pari::PrimeIdeal;
use crate::{BigInt, Error, Result};

/// The conjugates σᵗ(Q) of a prime Q of L.
pub(super) enum Orbit {
    /// Q has degree one and is unramified. It is given by the residues of the integral basis.
    Split { p: u32, residues: Vec<u32> },
    /// Q is small or ramified. With no σ, all primes above the same prime of K count as conjugates.
    Small(Vec<Conjugate>),
}

pub(super) struct Conjugate {
    pub(super) ideal: PrimeIdeal,
    /// The ramification index and the residue degree over K.
    pub(super) e: usize,
    pub(super) f: usize,
    /// The action on J of an integer τ for which τ/p has a simple pole here and no other.
    lowering: Vec<u64>,
}

/// The power σᵗ(Q)ᵛ, for the Q of an orbit.
#[derive(Clone, Copy)]
pub(super) struct Power {
    /// The prime below, and the position of the orbit among those above it.
    pub(super) orbit: (u32, usize),
    pub(super) t: usize,
    pub(super) v: usize,
}

/// An orbit, and a position in it.
pub(super) type Equation = ((u32, usize), usize);

/// What has been found above one prime p.
#[derive(Default)]
struct Above {
    orbits: Vec<Orbit>,
    /// For the primes of split orbits, the linear forms that vanish on their products with J.
    forms: Vec<(Vec<u32>, Power)>,
}

pub(super) struct Divisors<'a> {
    frame: &'a Frame<'a>,
    small: u32,
    primes: BTreeMap<u32, Above>,
}

impl<'a> Divisors<'a> {
    pub(super) fn new(frame: &'a Frame, small: u32) -> Self {
        let primes = BTreeMap::new();
        Self {
            frame,
            small,
            primes,
        }
    }

    pub(super) fn orbit(&self, (p, position): (u32, usize)) -> &Orbit {
        &self.primes[&p].orbits[position]
    }

    /// The factorization of g/J for each relation. `None` if it does not give the norm, which was
    /// only computed in floating point.
    pub(super) fn of(
        &mut self,
        cx: &Context,
        relations: &[&Relation],
    ) -> Result<Vec<Option<Vec<Power>>>> {
        let mut by_prime = BTreeMap::<u32, Vec<(usize, usize)>>::new();
        for (i, relation) in relations.iter().enumerate() {
            for run in relation.factors.chunk_by(|p, q| p == q) {
                by_prime.entry(run[0]).or_default().push((i, run.len()));
            }
        }
        let job = |(p, list)| (p, list, std::sync::Mutex::new(self.primes.remove(&p)));
        let jobs = Vec::from_iter(by_prime.into_iter().map(job));
        let found = cx.in_parallel(&jobs, |(p, list, known)| {
            let mut above = match known.lock().ok().and_then(|mut known| known.take()) {
                Some(above) => above,
                None => self.start(cx, *p)?,
            };
            let mut powers = |&(i, exponent): &(usize, usize)| match self.is_small(*p) {
                true => Ok(above.small_powers(&relations[i].coordinates, *p, exponent)),
                false => above.split_prime(self.frame, &relations[i].coordinates, *p),
            };
            let all: Result<Vec<_>> = list.iter().map(&mut powers).collect();
            Ok((all?, above))
        })?;
        let mut all = vec![Some(Vec::new()); relations.len()];
        for ((p, list, _), (powers, above)) in jobs.iter().zip(found) {
            self.primes.insert(*p, above);
            for (&(i, _), powers) in list.iter().zip(powers) {
                all[i] = all[i].take().zip(powers).map(|(x, y)| [x, y].concat());
            }
        }
        Ok(all)
    }

    /// The nonzero values modulo n of the equations that a product of relations must meet.
    /// In a cyclic field, the norm of the product must be an n-th power.
    /// In any other, the product itself must be one, up to an ideal of K.
    pub(super) fn equations(&self, powers: &[Power]) -> Vec<(Equation, u8)> {
        let (n, mut values) = (self.frame.degree(), Vec::new());
        for run in powers.chunk_by(|x, y| x.orbit == y.orbit) {
            let (orbit, sum) = (run[0].orbit, run.iter().map(|x| x.v).sum::<usize>());
            match self.orbit(orbit) {
                Orbit::Split { .. } => values.push(((orbit, 0), sum)),
                Orbit::Small(all) if self.frame.extension.is_some() => {
                    values.push(((orbit, 0), all[0].f * sum));
                }
                Orbit::Small(all) => {
                    // The valuations must be proportional to the ramification indices.
                    let v = |t| run.iter().find(|x| x.t == t).map_or(0, |x| x.v);
                    let pivot = all.iter().position(|q| q.e % n != 0);
                    let (e, first) = pivot.map_or((1, 0), |t| (all[t].e, v(t)));
                    let minor = |t: usize| ((orbit, t), e * v(t) + (n - 1) * all[t].e * first);
                    values.extend((0..all.len()).map(minor));
                }
            }
        }
        let residues = values.into_iter().map(|(at, v)| (at, (v % n) as u8));
        residues.filter(|(_, v)| *v != 0).collect()
    }

    fn is_small(&self, p: u32) -> bool {
        p <= self.small || self.frame.integers.ramified.contains(&p.into())
    }

    fn start(&self, cx: &Context, p: u32) -> Result<Above> {
        let mut above = Above::default();
        if !self.is_small(p) {
            return Ok(above);
        }
        let (field, nf) = (self.frame.field, &self.frame.integers.nf);
        let (all, modulus) = (nf.primes_above(&p.into())?, u64::from(p).pow(digits(p)));
        for place in field.base().places_above(&BigInt::from(p), &cx.primes)? {
            let mut primes = field.primes_among(&all, &place, &cx.primes)?;
            if self.frame.extension.is_some() {
                self.sort_by_sigma(&mut primes)?;
            }
            let mut conjugates = Vec::new();
            for PrimeAbove { ideal, e, f } in primes {
                let lowering = self.frame.action(&nf.anti_uniformizer(&ideal)?, modulus)?;
                conjugates.push(Conjugate {
                    ideal,
                    e,
                    f,
                    lowering,
                });
            }
            above.orbits.push(Orbit::Small(conjugates));
        }
        Ok(above)
    }

    /// Puts σ(Q) after each Q.
    fn sort_by_sigma(&self, primes: &mut [PrimeAbove]) -> Result<()> {
        let nf = &self.frame.integers.nf;
        let images = primes
            .iter()
            .map(|q| self.frame.sigma.apply(&q.ideal.generator));
        let mut images: Vec<Vector> = images.collect::<Result<_>>()?;
        // The image of the second generator of Q lies in no prime above p but σ(Q).
        for t in 1..primes.len() - 1 {
            let holds = |j: usize| {
                nf.valuation(&images[t - 1], &primes[j].ideal)
                    .map(|v| (v > 0).then_some(j))
            };
            let next = (t..primes.len())
                .find_map(|j| holds(j).transpose())
                .transpose()?;
            let next = next.ok_or_else(|| Error::internal("a prime has no conjugate"))?;
            primes.swap(t, next);
            images.swap(t, next);
        }
        Ok(())
    }
}

/// To how many places in base p valuations are computed.
fn digits(p: u32) -> u32 {
    (1u64 << 60).ilog(p.into())
}

impl Above {
    fn small_powers(&self, g: &[i32], p: u32, mut exponent: usize) -> Option<Vec<Power>> {
        let mut powers = Vec::new();
        for (position, orbit) in self.orbits.iter().enumerate() {
            let Orbit::Small(conjugates) = orbit else {
                continue;
            };
            for (t, prime) in conjugates.iter().enumerate() {
                let v = prime.valuation(g, p, exponent / prime.ideal.f);
                exponent -= v * prime.ideal.f;
                let orbit = (p, position);
                powers.extend((v > 0).then_some(Power { orbit, t, v }));
            }
        }
        (exponent == 0).then_some(powers)
    }

    fn split_prime(&mut self, frame: &Frame, g: &[i32], p: u32) -> Result<Option<Vec<Power>>> {
        if let Some((_, power)) = self
            .forms
            .iter()
            .find(|(form, _)| value_at(form, g, p) == 0)
        {
            return Ok(Some(vec![*power]));
        }
        let Some(form) = frame.form_of_element(g, p)? else {
            return Ok(None);
        };
        // The conjugate with the least residues stands for the orbit.
        let next = |residues: &Vec<u32>| Some(frame.pulled_back(residues, p));
        let all = std::iter::successors(Some(frame.residues(&form, p)), next);
        let (least, t) = all.zip(0..frame.conjugates()).min().unwrap_or_default();
        let is_own =
            |orbit: &Orbit| matches!(orbit, Orbit::Split { residues, .. } if *residues == least);
        let position = self.orbits.iter().position(is_own).unwrap_or_else(|| {
            self.orbits.push(Orbit::Split { p, residues: least });
            self.orbits.len() - 1
        });
        let orbit = (p, position);
        let power = Power { orbit, t, v: 1 };
        self.forms.push((form, power));
        Ok(Some(vec![power]))
    }
}

impl Conjugate {
    /// The valuation of g/J, up to a limit.
    fn valuation(&self, g: &[i32], p: u32, limit: usize) -> usize {
        let (limit, modulus) = (limit.min(digits(p) as usize), u64::from(p).pow(digits(p)));
        let residue = |&c: &i32| i64::from(c).rem_euclid(modulus as i64) as u64;
        let mut x = Vec::from_iter(g.iter().map(residue));
        for v in 0..limit {
            let mut next = Vec::with_capacity(x.len());
            for k in 0..x.len() {
                let row = self.lowering[k..].iter().step_by(x.len());
                let terms = row.zip(&x).map(|(&a, &b)| u128::from(a) * u128::from(b));
                match (terms.sum::<u128>() % u128::from(modulus)) as u64 {
                    entry if entry % u64::from(p) == 0 => next.push(entry / u64::from(p)),
                    _ => return v,
                }
            }
            x = next;
        }
        limit
    }
}
