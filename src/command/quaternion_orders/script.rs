//! Lattices in a script for GP.

use crate::Algebra;
use crate::arithmetic::Ideal;
use crate::write::Script;

/// Defines `name` as a basis over Z of a lattice in the algebra `label`.
pub(super) fn define(script: &mut Script, name: &str, label: &str, lattice: &Ideal) {
    script.include(include_str!("../order/order.gp"));
    script.include(include_str!("lattices.gp"));
    script.define(name, Script::elements(label, &lattice.basis()));
    script.unchecked(&format!(
        "that `{name}` is a basis of what the input generates"
    ));
}

/// The condition that the elements of one list lie in the span over Z of another.
pub(super) fn within(algebra: &Algebra, part: &str, whole: &str) -> String {
    let (d, n) = (algebra.centre().absolute_degree(), algebra.degree());
    format!("lie_in({part}, {whole}, {d}, {n})")
}

/// The condition that two bases span the same lattice.
pub(super) fn same(algebra: &Algebra, first: &str, second: &str) -> String {
    let [one, other] = [(first, second), (second, first)].map(|(x, y)| within(algebra, x, y));
    format!("{one} && {other}")
}
