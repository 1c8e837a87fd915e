//! What the steps of one computation share.

use std::any::Any;
use std::fmt::Display;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::{Assumptions, Event, Method, Observer, Solver};
use crate::field::{Field, Primes};
use crate::{BigInt, Error, Result};

/// The options and the known primes for one question.
pub(crate) struct Context<'a> {
    solver: &'a Solver,
    pub(crate) primes: Primes,
    /// What has been worked out so far. It is kept by type, so no later layer is named here.
    memory: Mutex<Vec<Box<dyn Any + Send>>>,
    /// How many threads are at work. Jobs within jobs get those that are left.
    busy: AtomicUsize,
    threads: OnceLock<usize>,
}

impl Solver {
    /// Runs one computation whose input has been validated, so no error can be the input's fault.
    pub(crate) fn run<T>(&self, work: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        work(&self.context()).map_err(Error::blame_solver)
    }

    /// For a computation that still has premises to check.
    pub(crate) fn context(&self) -> Context<'_> {
        let watcher = self.observer.clone().map(|observer| {
            let tell = move |n: &BigInt, is_done| match is_done {
                false => notify(&*observer, &Event::Factoring(n.clone())),
                true => notify(&*observer, &Event::Factored(n.clone())),
            };
            Box::new(tell) as _
        });
        Context {
            solver: self,
            primes: Primes::new(&self.known_primes, watcher),
            memory: Mutex::default(),
            busy: AtomicUsize::new(1),
            threads: OnceLock::new(),
        }
    }
}

fn notify(observer: &dyn Observer, event: &Event) -> Result<()> {
    match observer.notify(event).is_break() {
        true => Err(Error::Cancelled),
        false => Ok(()),
    }
}

impl Context<'_> {
    /// The value of type `T` for `key`, which is computed once for each question.
    pub(crate) fn once<K, T>(&self, key: K, compute: impl FnOnce() -> Result<T>) -> Result<T>
    where
        K: PartialEq + Send + 'static,
        T: Clone + Send + 'static,
    {
        let entries = || self.memory.lock().unwrap_or_else(PoisonError::into_inner);
        for (other, value) in entries().iter().filter_map(|x| x.downcast_ref::<(K, T)>()) {
            if *other == key {
                return Ok(value.clone());
            }
        }
        let value = compute()?;
        entries().push(Box::new((key, value.clone())));
        Ok(value)
    }

    pub(crate) fn method(&self) -> Method {
        self.solver.method
    }

    /// Whether answers are to be made small.
    pub(crate) fn reduces(&self) -> bool {
        self.solver.reduce
    }

    /// Whether answers over this field are to be made small by lattice reduction.
    pub(crate) fn reduces_over(&self, field: &Field) -> bool {
        self.reduces() && field.has_lattices()
    }

    fn notify(&self, event: &Event) -> Result<()> {
        let observer = self.solver.observer.as_deref();
        observer.map_or(Ok(()), |observer| notify(observer, event))
    }

    /// Announces a step that works in `field`, and lets the observer cancel.
    pub(crate) fn step(&self, name: &str, field: &Field) -> Result<()> {
        self.notify(&Event::Step {
            name: name.to_owned(),
            field_degree: field.absolute_degree(),
        })
    }

    /// Announces the answer to the user's own question, not to one asked on the way.
    pub(crate) fn verdict(&self, answer: bool) -> Result<()> {
        self.notify(&Event::Verdict(answer))
    }

    /// Shows a finished step's values. They are written out only if the observer wants them.
    pub(crate) fn explain(&self, title: &str, values: &[(&str, &dyn Display)]) -> Result<()> {
        let observer = self.solver.observer.as_ref();
        if !observer.is_some_and(|observer| observer.wants_explanations()) {
            return Ok(());
        }
        let values = values
            .iter()
            .map(|(name, value)| (name.to_string(), value.to_string()))
            .collect();
        self.notify(&Event::Explanation {
            title: title.to_owned(),
            values,
        })
    }

    /// Hands over the text and the JSON of a finished part of the result, if the observer wants them.
    pub(crate) fn finished(&self, write: impl FnOnce() -> Result<(String, String)>) -> Result<()> {
        match &self.solver.observer {
            Some(observer) if observer.wants_finished_parts() => {
                let (text, json) = write()?;
                self.notify(&Event::Finished { text, json })
            }
            _ => Ok(()),
        }
    }

    /// What a result rests on that uses the factorizations made so far and no class group.
    pub(crate) fn assumptions(&self) -> Result<Assumptions> {
        Ok(Assumptions {
            grh: false,
            pseudoprimes: !self.primes.prove_all()?,
        })
    }

    /// The same for a result that needs the class group or the units of a field. A small field has
    /// them proved here.
    pub(crate) fn class_group_assumptions(&self, field: &Field) -> Result<Assumptions> {
        let certify = field.has_small_minkowski_bound(&self.primes)?;
        if field.absolute_degree() > 1 {
            self.once((field.clone(), "class group"), || {
                self.step("certifying a class group", field)?;
                field.confirm_class_group(&self.primes, certify)
            })?;
        }
        Ok(Assumptions {
            grh: !certify,
            ..self.assumptions()?
        })
    }

    /// As [`assumptions`](Self::assumptions), for a result that also needs `field` to be a field.
    pub(crate) fn assumptions_over(&self, field: &Field) -> Result<Assumptions> {
        self.primes
            .remember(std::slice::from_ref(field.characteristic()));
        self.assumptions()
    }

    /// The first result or error of some jobs, in their order, as one thread would find it. Each job
    /// can ask whether an earlier one has made it needless.
    pub(crate) fn earliest<T: Send>(
        &self,
        jobs: std::ops::Range<usize>,
        work: impl Fn(usize, &dyn Fn() -> bool) -> Result<Option<T>> + Sync,
    ) -> Result<Option<T>> {
        let first = AtomicUsize::new(usize::MAX);
        let all = self.in_parallel(&Vec::from_iter(jobs), |&job| {
            let is_late = || first.load(Ordering::Relaxed) < job;
            let found = (!is_late())
                .then(|| work(job, &is_late).transpose())
                .flatten();
            if found.is_some() {
                first.fetch_min(job, Ordering::Relaxed);
            }
            Ok(found)
        })?;
        all.into_iter().flatten().next().transpose()
    }

    /// Does independent jobs on the allowed number of threads. Results keep the order of the jobs.
    pub(crate) fn in_parallel<J: Sync, T: Send>(
        &self,
        jobs: &[J],
        work: impl Fn(&J) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let next = AtomicUsize::new(0);
        let worker = || {
            let mut done = Vec::new();
            loop {
                let i = next.fetch_add(1, Ordering::Relaxed);
                let Some(job) = jobs.get(i) else { return done };
                let result = work(job);
                if result.is_err() {
                    next.store(jobs.len(), Ordering::Relaxed);
                }
                done.push((i, result));
            }
        };
        let leave = || self.busy.fetch_sub(1, Ordering::Relaxed);
        let helper = || (worker(), leave()).0;
        let mut done = std::thread::scope(|scope| {
            let threads = || *self.threads.get_or_init(|| self.solver.thread_count());
            let claim = |busy| (busy < threads()).then_some(busy + 1);
            let mut helpers = Vec::new();
            while helpers.len() + 1 < jobs.len()
                && (self
                    .busy
                    .fetch_update(Ordering::Relaxed, Ordering::Relaxed, claim))
                .is_ok()
            {
                // A thread that cannot be started only leaves more work for the others.
                match std::thread::Builder::new().spawn_scoped(scope, helper) {
                    Ok(thread) => helpers.push(thread),
                    Err(_) => {
                        leave();
                        break;
                    }
                }
            }
            let mut done = worker();
            if !helpers.is_empty() {
                leave();
                for thread in helpers {
                    done.extend(thread.join().unwrap_or_else(|panic| resume_unwind(panic)));
                }
                self.busy.fetch_add(1, Ordering::Relaxed);
            }
            done
        });
        done.sort_by_key(|(i, _)| *i);
        done.into_iter().map(|(_, result)| result).collect()
    }
}
