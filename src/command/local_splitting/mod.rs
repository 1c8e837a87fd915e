//! `split --at`: an algebra as matrices at one place of its centre.

mod outcome;
mod problem;
mod recheck;
mod script;
mod solution;

pub(super) use outcome::answer;
pub(super) use problem::is_asked;
pub(super) use recheck::verify;
