//! How far a computation has come.

use std::fmt;
use std::sync::Arc;

use cycalg::BigInt;

#[derive(Clone, Debug)]
pub struct Step {
    pub name: String,
    /// `None` outside the solver.
    pub field_degree: Option<usize>,
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        match self.field_degree {
            Some(degree) => write!(f, ", in a field of degree {degree}"),
            None => Ok(()),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Reached {
    pub step: Option<Step>,
    pub verdict: Option<bool>,
    pub finished: Vec<Arc<Part>>,
    /// The numbers that are being factored, at most one for each thread.
    pub factoring: Vec<BigInt>,
}

impl Reached {
    /// The step, or the factoring that holds it up.
    pub fn current(&self) -> Option<Step> {
        let Some(n) = self.factoring.first() else {
            return self.step.clone();
        };
        let digits = n.to_string();
        let (count, ends) = (digits.len(), digits.len().min(8));
        let (first, last) = (&digits[..ends], &digits[count - ends..]);
        Some(Step {
            name: format!("factoring {first}...{last} ({count} digits); see --primes"),
            field_degree: None,
        })
    }
}

/// A finished part of the result.
#[derive(Debug)]
pub struct Part {
    pub text: String,
    pub json: String,
}
