//! Automorphism groups, twisted Laurent series and representations, against known mathematics.

mod automorphisms;
mod deprecated;
mod groups;
mod lattices;
mod laurent;
mod modules;
mod names;
mod representations;

use cycalg::format::Input;
use cycalg::{Algebra, Automorphism, Result};

/// The paper's division algebra D and the automorphism σ of its centre.
fn paper() -> Result<(Algebra, Automorphism)> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/inputs/paper.toml");
    let d = Input::read(path)?.algebra()?;
    let sigma = d.centre().automorphism("-alpha^2 - alpha + 1")?;
    Ok((d, sigma))
}
