//! The search that meets in the middle. If x in I and y in O give the same ideal x⁻¹·I = y⁻¹·O, then
//! x·y⁻¹ generates I. That takes about the square root of the covolume of the unit group.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use num_traits::Signed;

use super::problem::Problem;
use super::station::{Station, doubles};
use super::visit::{Keys, Sample, Visit};
use crate::field::log2;
use crate::lattice::combination;
use crate::linear::Vector;
use crate::{Element, Error, Result};

/// The search gives up when it holds so many keys, which take under half a gigabyte.
const MAX_KEYS: usize = 14_000_000;
/// It also gives up after so many stations, divided by \[K:Q\]².
const MAX_STATIONS: u32 = 1 << 17;
/// It is hopeless if so many stations give fewer keys than that.
const BARREN_STATIONS: u32 = 32;
/// It does not start if |disc K|·√N(disc O) has more bits than the first plus \[K:Q\] times the second.
const MAX_BITS: [f64; 2] = [36.0, 6.0];
/// The first stations have fewer visits and smaller balls, since most searches end there.
const MAX_VISITS: u32 = 32;
const MAX_BALL: usize = 512;
const MAX_BATCH: u32 = 16;

/// A visit. The even stations are those of I, and the odd ones those of O.
#[derive(Clone, Copy)]
struct Step {
    station: u32,
    visit: u32,
}

struct Search<'a> {
    problem: &'a Problem<'a>,
    keys: Keys,
    /// The stations of I and O at the base point.
    origins: [Station; 2],
}

pub(super) fn generator(problem: &Problem) -> Result<Element> {
    let (cx, field, search) = (problem.cx, problem.order.field(), Search::new(problem)?);
    let limit = MAX_STATIONS / (field.absolute_degree() as u32).pow(2);
    let (mut seen, mut done) = (HashMap::<u64, Step>::new(), 0);
    while seen.len() < MAX_KEYS && done < limit {
        if done >= BARREN_STATIONS && seen.len() < done as usize {
            return Err(too_large("the norms of short elements are above 2^31"));
        }
        cx.step("searching for a generator", field)?;
        let stations = Vec::from_iter(done..done + (done / 4).clamp(2, MAX_BATCH));
        done += stations.len() as u32;
        for (key, step) in cx.in_parallel(&stations, |&s| search.keys(s))?.concat() {
            match seen.entry(key) {
                Entry::Vacant(entry) => _ = entry.insert(step),
                Entry::Occupied(entry) if (entry.get().station + step.station) % 2 == 1 => {
                    if let Some(found) = search.meet(key, [entry.remove(), step])? {
                        return Ok(found);
                    }
                }
                Entry::Occupied(_) => {}
            }
        }
    }
    Err(too_large(&format!(
        "no two of {} ideals from {done} points agree",
        seen.len()
    )))
}

fn too_large(sign: &str) -> Error {
    Error::Inconclusive(format!(
        "the answer is yes, but the discriminants of the order and its centre are too large for the search for a generator: {sign}"
    ))
}

impl<'a> Search<'a> {
    fn new(problem: &'a Problem<'a>) -> Result<Self> {
        let Problem { space, order, .. } = problem;
        let (field, discriminant) = (order.field(), order.reduced_discriminant()?.norm());
        let of_field = field.integers(&problem.cx.primes)?.nf.discriminant()?;
        let bits = log2(&of_field.abs()) + log2(discriminant.numer()) / 2.0;
        let limit = MAX_BITS[0] + MAX_BITS[1] * field.absolute_degree() as f64;
        if bits > limit {
            return Err(too_large(&format!(
                "|disc K|*sqrt(N(disc O)) is above 2^{limit}"
            )));
        }
        let one = field.one();
        let of_order = Station::origin(space, &space.reduce(order.flat(), &one)?, &one)?;
        let dual = doubles(&of_order.image.inverse()?.transpose()?)?;
        let mut random = fastrand::Rng::with_seed(0);
        let form = |_| {
            let factors = Vec::from_iter(dual.iter().map(|_| f64::from(random.i8(-3..=3))));
            combination(&dual, &factors)
        };
        Ok(Self {
            problem,
            keys: Keys {
                completions: space.completions()?,
                forms: std::array::from_fn(form),
            },
            origins: [
                Station::origin(space, &problem.basis, &problem.norm)?,
                of_order,
            ],
        })
    }

    /// A random station, which is so far out that those before it have room.
    fn station(&self, number: u32) -> Result<Station> {
        let (origin, completions) = (&self.origins[number as usize % 2], &self.keys.completions);
        let distance = origin.skewness().max(f64::from(number).ln_1p() / 2.0 + 1.0);
        let h = completions.translation(distance, &mut fastrand::Rng::with_seed(number.into()));
        origin.moved(completions, &h)
    }

    /// The lattice of a step from its station, with its samples.
    fn visit(&self, station: &Station, step: Step) -> (Visit<'_>, Vec<Sample>) {
        let seed = u64::from(step.visit + 1) << 32 | u64::from(step.station);
        let visit = Visit::near(&self.keys, &station.basis, seed);
        let samples = visit.samples(MAX_BALL.min(64 * (1 + step.station as usize / 2)));
        (visit, samples)
    }

    fn keys(&self, number: u32) -> Result<Vec<(u64, Step)>> {
        let (station, mut keys) = (self.station(number)?, Vec::new());
        for visit in 0..MAX_VISITS.min(1 + number / 2) {
            let step = Step {
                station: number,
                visit,
            };
            let (visit, samples) = self.visit(&station, step);
            keys.extend(samples.iter().filter_map(|x| Some((visit.key(x)?, step))));
        }
        Ok(keys)
    }

    /// The element that gave a key at some step, which is taken again.
    fn element(&self, key: u64, step: Step) -> Result<Element> {
        let station = self.station(step.station)?;
        let (visit, samples) = self.visit(&station, step);
        let found = samples.iter().find(|x| visit.key(x) == Some(key));
        let found = found.ok_or_else(|| Error::internal("a step cannot be repeated"))?;
        let flat = (station.exact).apply(&Vector::new(visit.coordinates(found)))?;
        Ok(Element::new(self.problem.order.algebra(), flat))
    }

    /// The generator, if the two steps have the key for the same ideal.
    fn meet(&self, key: u64, mut steps: [Step; 2]) -> Result<Option<Element>> {
        steps.sort_by_key(|step| step.station % 2);
        let Some(inverse) = self.element(key, steps[1])?.checked_inverse()? else {
            return Ok(None);
        };
        let found = self.element(key, steps[0])?.mul(&inverse)?;
        let size = self.problem.relative_norm(&found)?.rational_norm()?;
        let generates = size.numer().magnitude() == size.denom().magnitude()
            && self.problem.ideal.contains(&found)?;
        Ok(generates.then_some(found))
    }
}
