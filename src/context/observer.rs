//! Progress reports, explanations and cancelling.

use std::ops::ControlFlow;

use crate::BigInt;

/// Something that a solver reports while it works.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A step begins.
    #[non_exhaustive]
    Step {
        /// What it does, such as "class group". The wording may change.
        name: String,
        /// The degree over Q or F_p of the field that it works in.
        field_degree: usize,
    },
    /// The current step has to factor this composite number, which may take long.
    /// [`Solver::known_primes`](crate::Solver::known_primes) takes factors that are known.
    Factoring(BigInt),
    /// That number is factored, and the step goes on.
    Factored(BigInt),
    /// The question is decided; what remains is to construct the map or the solution.
    Verdict(bool),
    /// A step is done. It is sent only if [`Observer::wants_explanations`].
    #[non_exhaustive]
    Explanation {
        /// The step, such as "Algorithm 2, step 1".
        title: String,
        /// Its intermediate values, each with its name.
        values: Vec<(String, String)>,
    },
    /// A part of a command's result, such as a factor, is done and checked, and others are still to
    /// come. It is sent only if [`Observer::wants_finished_parts`].
    #[non_exhaustive]
    Finished {
        /// The part as the text of the result shows it.
        text: String,
        /// The part as the JSON of the result holds it, on one line.
        json: String,
    },
}

/// Receives a solver's [`Event`]s, possibly from several threads. Any suitable closure is one.
///
/// ```
/// use std::ops::ControlFlow;
/// use cycalg::{Error, Event, NumberField, QuaternionAlgebra, Solver};
/// let q = NumberField::rationals();
/// let h = QuaternionAlgebra::new(q.integer(3), q.integer(-2))?;
/// let impatient = Solver::new().observer(|_: &Event| ControlFlow::Break(()));
/// assert!(matches!(impatient.splitting(&h), Err(Error::Cancelled)));
/// # Ok::<(), cycalg::Error>(())
/// ```
pub trait Observer: Send + Sync {
    /// `Break` ends the computation with [`Error::Cancelled`](crate::Error::Cancelled).
    /// A call into PARI cannot be interrupted, so this happens only between steps.
    fn notify(&self, event: &Event) -> ControlFlow<()>;

    /// Whether to send [`Event::Explanation`]s, which take time to write out.
    fn wants_explanations(&self) -> bool {
        false
    }

    /// Whether to send [`Event::Finished`], which takes time to write out.
    fn wants_finished_parts(&self) -> bool {
        false
    }
}

impl<F: Fn(&Event) -> ControlFlow<()> + Send + Sync> Observer for F {
    fn notify(&self, event: &Event) -> ControlFlow<()> {
        self(event)
    }
}
