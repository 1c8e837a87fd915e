//! The search that meets in the middle. If x in I and y in O give the same ideal x⁻¹·I = y⁻¹·O, then
//! x·y⁻¹ generates I. That takes about the square root of the covolume of the unit group.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::f64::consts::LN_2;

use super::problem::Problem;
use super::walk::{Columns, Walks};
use crate::lattice::combination;
use crate::linear::{ComplexMatrix, Vector};
use crate::pari::Complex;
use crate::{Element, Error, Matrix, Result};

/// The search gives up when it holds so many keys, which take under half a gigabyte.
const MAX_KEYS: usize = 14_000_000;
/// It also gives up after so many lattices.
const MAX_STEPS: u32 = 1 << 20;
/// It is hopeless if so many lattices give no key.
const BARREN_STEPS: u32 = 256;
const MAX_BATCH: u32 = 256;

/// The walks of I, on the even steps, and of O, on the odd ones.
struct Search<'a> {
    problem: &'a Problem<'a>,
    walks: Walks,
    /// Reduced bases of I and O, as flat columns and in doubles.
    bases: [(Matrix, Columns); 2],
}

pub(super) fn generator(problem: &Problem) -> Result<Element> {
    let (cx, search) = (problem.cx, Search::new(problem)?);
    let (mut seen, mut done) = (HashMap::new(), 0);
    while seen.len() < MAX_KEYS && done < MAX_STEPS && (done < BARREN_STEPS || !seen.is_empty()) {
        cx.step("searching for a generator", problem.order.field())?;
        let steps = Vec::from_iter(done..done + (done / 4).clamp(2, MAX_BATCH));
        done += steps.len() as u32;
        let batch = cx.in_parallel(&steps, |&step| Ok(search.keys(step)))?;
        for (step, keys) in steps.into_iter().zip(batch) {
            for key in keys {
                match seen.entry(key) {
                    Entry::Vacant(entry) => _ = entry.insert(step),
                    Entry::Occupied(entry) if (entry.get() + step) % 2 == 1 => {
                        if let Some(found) = search.meet(key, [entry.remove(), step])? {
                            return Ok(found);
                        }
                    }
                    _ => {}
                }
            }
        }
    }
    Err(Error::Inconclusive(format!(
        "the ideal is principal, but the discriminant is too large for the search for a generator, which stops at {MAX_KEYS} ideals of norms below 2^31 or at {MAX_STEPS} lattices"
    )))
}

impl<'a> Search<'a> {
    fn new(problem: &'a Problem<'a>) -> Result<Self> {
        let Problem { space, order, .. } = problem;
        let one = order.field().one();
        let of_order = space.reduce(order.flat(), &one)?;
        let image = space.image(&of_order, &one)?;
        let dual = doubles(&image.inverse()?.transpose()?)?;
        let mut random = fastrand::Rng::with_seed(0);
        let form = |_| {
            let factors = Vec::from_iter(dual.iter().map(|_| f64::from(random.i8(-3..=3))));
            combination(&dual, &factors)
        };
        let discriminant = order.reduced_discriminant()?.norm().to_integer();
        let of_ideal = doubles(&space.image(&problem.basis, &problem.norm)?)?;
        Ok(Self {
            problem,
            walks: Walks {
                completions: space.completions()?,
                forms: std::array::from_fn(form),
                log_discriminant: discriminant.bits() as f64 * LN_2,
            },
            bases: [
                (problem.basis.clone(), of_ideal),
                (of_order, doubles(&image)?),
            ],
        })
    }

    fn keys(&self, step: u32) -> Vec<u64> {
        let visit = self.walks.visit(&self.bases[step as usize % 2].1, step);
        let samples = visit.samples();
        samples.iter().filter_map(|x| visit.key(x)).collect()
    }

    /// The element that gave a key at some step, which is taken again.
    fn element(&self, key: u64, step: u32) -> Result<Element> {
        let (exact, basis) = &self.bases[step as usize % 2];
        let visit = self.walks.visit(basis, step);
        let samples = visit.samples();
        let found = samples.iter().find(|x| visit.key(x) == Some(key));
        let found = found.ok_or_else(|| Error::internal("a step cannot be repeated"))?;
        let flat = exact.apply(&Vector::new(visit.coordinates(found)))?;
        Ok(Element::new(self.problem.order.algebra(), flat))
    }

    /// The generator, if the two steps have the key for the same ideal.
    fn meet(&self, key: u64, mut steps: [u32; 2]) -> Result<Option<Element>> {
        steps.sort_by_key(|step| step % 2);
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

fn doubles(matrix: &ComplexMatrix) -> Result<Columns> {
    let column = |x: Vec<Complex>| x.iter().map(|c| Ok(c.to_f64()?)).collect();
    matrix.columns().into_iter().map(column).collect()
}
