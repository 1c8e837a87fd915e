//! A script in which GP checks a splitting at one place.

use super::problem::{At, Problem};
use super::solution::{Rows, Solution};
use crate::arithmetic::{Decimal, InfinitePlace, InfiniteSplitting};
use crate::write::Script;
use crate::write::gp::{self, centre, formula, list};
use crate::{Field, FinitePlace, Matrix};

pub(super) fn write(script: &mut Script, problem: &Problem, found: &Solution) {
    let algebra = &problem.algebra;
    script.include(include_str!("splitting.gp"));
    script.comment("A basis of A over its centre, as words in the generators.");
    let word = |x| format!("matid(#G[1]) * ({})", formula("A", x));
    let words = list(algebra.basis().iter().map(word));
    script.function("basis_words", "A", algebra, &words);
    let k = centre("A", algebra.centre());
    script.define("monomials", format!("basis_words({k}, generators_A)"));
    script.comment("The basis of the order, and the chosen elements.");
    script.define("basis", Script::elements("A", &found.basis));
    script.define("chosen", Script::elements("A", &problem.elements));
    match (&problem.at, &found.exact) {
        (At::Infinite(place), Some((map, root))) => {
            exact(script, problem, map, root.is_some());
            decimals(script, problem, found, place, root.as_ref());
        }
        (At::Prime(prime), _) => at_prime(script, problem, found, prime),
        (At::Infinite(_), None) => {}
    }
}

/// A matrix whose entries are written for GP already.
fn matrix(rows: &Rows) -> String {
    let rows = Vec::from_iter(rows.iter().map(|row| row.join(", ")));
    format!("Mat([{}])", rows.join("; "))
}

/// Defines `chi`, and `images(L)` as its linear extension.
fn define_map(script: &mut Script, problem: &Problem, images: String) -> String {
    let (n, k) = (
        problem.algebra.degree(),
        centre("A", problem.algebra.centre()),
    );
    script.comment("The images of the generators, and of any list of elements.");
    script.define("chi", images);
    script.define("monomial_images", format!("basis_words({k}, chi)"));
    script.define("images(L)", "extend(monomials, monomial_images, L)");
    format!("#chi == #generators_A && square(chi, {n})")
}

fn polynomial(field: &Field) -> String {
    field.polynomial().map_or("x0".into(), |f| f.text("x0"))
}

fn at_prime(script: &mut Script, problem: &Problem, found: &Solution, prime: &FinitePlace) {
    let (centre, n, k) = (
        problem.algebra.centre(),
        problem.algebra.degree(),
        problem.precision,
    );
    let matrices = |all: &[Rows]| list(all.iter().map(|rows| formula("A", &matrix(rows))));
    let matrices = |all: &[Rows]| matrices(all).replace("A_Mat(", "one * Mat(");
    let shape = define_map(script, problem, matrices(&found.on_generators));
    let listed = [&found.on_basis[..], &found.on_elements].concat();
    script.define("listed", matrices(&listed));
    let (f, p) = (polynomial(centre), prime.prime());
    let g = gp::scalar("A", &centre.padded(prime.generator().flat()));
    script.define("P", format!("prime_of({f}, {p}, {g})"));
    script.define("B", "images(basis)");
    script.check(
        "the order maps onto the integral matrices modulo the prime",
        format!("{shape} && inside_A(basis) && divisible(P, 0, B) && rank_modulo(P, B) == {n}^2"),
    );
    script.check(
        "the map is multiplicative on the order to the precision",
        format!(
            "divisible(P, {k}, concat(vector(#B, i, images([basis[i] * b | b <- basis]) - [B[i] * b | b <- B])))"
        ),
    );
    script.check(
        "the listed matrices are the images of the basis and the chosen elements",
        format!("divisible(P, {k}, images(concat(basis, chosen)) - listed)"),
    );
    script.unchecked(match problem.order {
        Some(_) => "that the basis spans the given order",
        None => "that the basis spans a maximal order",
    });
}

fn exact(script: &mut Script, problem: &Problem, map: &InfiniteSplitting, has_root: bool) {
    script.comment("The field of the exact map, by a polynomial in x3 over the centre.");
    script.define("x3", "varhigher(\"x3\")");
    match (map.field().polynomial(), map.field().name()) {
        (Some(g), Some(name)) if has_root => {
            let root = formula("A", &name);
            script.define(&root, "x3");
            script.define("g", formula("A", &g.text(name)));
            script.define(&root, "Mod(x3, g)");
        }
        _ => script.define("g", "x3"),
    }
    let image = |m: &Matrix| format!("one * {}", gp::matrix("A", &m.rows()));
    let shape = define_map(script, problem, list(map.exact_images().iter().map(image)));
    let k = centre("A", problem.algebra.centre());
    script.check(
        "the exact images satisfy the relations of A",
        format!("{shape} && relations_A({k}, chi)"),
    );
}

fn decimals(
    script: &mut Script,
    problem: &Problem,
    found: &Solution,
    place: &InfinitePlace,
    root: Option<&Decimal>,
) {
    let (centre, digits) = (problem.algebra.centre(), problem.precision);
    script.comment("The decimals of the generators, the basis and the chosen elements.");
    script.define(
        "exact_entries",
        "concat(Vec(entries(images(concat([generators_A, basis, chosen])))))~",
    );
    let spare = "100 + 2 * #Str(plain([exact_entries, g]))";
    script.define(
        "precise",
        format!("default(realprecision, {digits} + min({spare}, 3000))"),
    );
    let listed = [
        &found.on_generators[..],
        &found.on_basis,
        &found.on_elements,
    ]
    .concat();
    script.define("listed", list(listed.iter().map(matrix)));
    let error = format!("51/100 / 10^{digits}");
    let mut claims = vec![format!(
        "[exact_entries, concat(Vec(entries(listed)))~, {error}]"
    )];
    claims.extend(root.map(|root| format!("[[x3], [{root}], {error}]")));
    if centre.name().is_some() {
        let generators = formula("A", &centre.names().join(", "));
        claims.push(format!("[[{generators}], [{}], 1/10^8]", place.name()));
    }
    let (f, is_real) = (polynomial(centre), u8::from(place.as_real().is_some()));
    script.check(
        "the decimals are the values of the exact images at the place",
        format!("rounded({f}, g, {is_real}, [{}])", claims.join(", ")),
    );
    if !found.basis.is_empty() {
        script.unchecked("that the basis spans the given order");
    }
}
