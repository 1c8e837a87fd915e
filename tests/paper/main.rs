//! The paper's algorithms: its printed example, planted answers, and a comparison with GP.

mod against_gp;
mod linear;
mod planted;
mod printed;
mod support;
