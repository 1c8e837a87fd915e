//! PARI's `alginit` computes the invariants by code that the library does not use.

use std::io::Write;
use std::process::Command;

use cycalg::{Algebra, CyclicAlgebra, CyclicExtension, NumberField, Place, QuaternionAlgebra};
use fastrand::Rng;

use crate::samples::{EXTENSIONS, constant, extension, field};

/// A call to `checkinvariants` with the library's invariants of the algebra that `in_gp` builds.
pub fn check(algebra: &Algebra, in_gp: &str) -> String {
    let (mut finite, mut real) = (Vec::new(), Vec::new());
    let found = algebra
        .invariants()
        .unwrap_or_else(|error| panic!("{in_gp}: {error}"));
    for (place, x) in found.ramified() {
        match place {
            Place::Finite(p) => finite.push(format!("[{}, {}, {x}]", p.prime(), p.generator())),
            Place::Real(p) => real.push(format!("[{}, {x}]", p.value())),
            _ => unreachable!(),
        }
    }
    format!(
        "checkinvariants({in_gp}, [{}], [{}])",
        finite.join(", "),
        real.join(", ")
    )
}

pub fn check_cyclic(k: &str, algebra: &CyclicAlgebra) -> String {
    let l = algebra.extension();
    let f = l.polynomial().to_string().replace('X', "x");
    let name = l.field().name().unwrap();
    let sigma = l.sigma().image().to_string().replace(name, "x");
    check(
        algebra,
        &format!("cyclic(field({k}), {f}, {sigma}, {})", algebra.a()),
    )
}

/// Asserts that each expression is 1 in GP.
pub fn confirm(checks: &[String]) {
    let mut script = tempfile::NamedTempFile::new().unwrap();
    writeln!(script, "read(\"gp/check.gp\");").unwrap();
    for check in checks {
        writeln!(script, "print(iferr({check}, problem, errname(problem)));").unwrap();
    }
    let output = Command::new("gp")
        .args(["-q", "-f", "-D", "parisizemax=1G"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stdin(script.reopen().unwrap())
        .output()
        .expect("these tests need gp");
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(printed.lines().count(), checks.len(), "{printed}");
    let failed: Vec<_> = checks
        .iter()
        .zip(printed.lines())
        .filter(|(_, line)| *line != "1")
        .collect();
    assert!(failed.is_empty(), "{failed:#?}");
}

#[test]
fn cyclic_algebras() {
    let (random, mut checks) = (&mut Rng::with_seed(1), Vec::new());
    for (k, polynomials) in EXTENSIONS {
        let centre = field(k);
        for polynomial in *polynomials {
            let l = extension(&centre, polynomial, random);
            for _ in 0..4 {
                let algebra = CyclicAlgebra::new(&l, constant(&centre, random)).unwrap();
                checks.push(check_cyclic(k, &algebra));
            }
        }
    }
    confirm(&checks);
}

#[test]
fn quaternion_algebras() {
    let (random, mut checks) = (&mut Rng::with_seed(2), Vec::new());
    for (k, _) in EXTENSIONS {
        let centre = field(k);
        for _ in 0..8 {
            let (a, b) = (constant(&centre, random), constant(&centre, random));
            let in_gp = format!("quaternion(field({k}), {a}, {b})");
            checks.push(check(&QuaternionAlgebra::new(a, b).unwrap(), &in_gp));
        }
    }
    confirm(&checks);
}

#[test]
fn hilbert_symbols_over_a_large_centre_agree_with_the_cyclic_form() {
    let k = NumberField::parse("w^9 - 3*w - 1").unwrap();
    for (a, b) in [
        ("-1", "-1"),
        ("w", "w - 1"),
        ("2*w + 1", "-w/3"),
        ("w^2 - 2", "6"),
    ] {
        let l = CyclicExtension::parse(&k, &format!("t^2 - ({a})"), "-t").unwrap();
        let [a, b] = [a, b].map(|x| k.parse_element(x).unwrap());
        let cyclic = CyclicAlgebra::new(&l, b.clone())
            .unwrap()
            .invariants()
            .unwrap();
        let symbols = QuaternionAlgebra::new(a, b).unwrap().invariants().unwrap();
        assert_eq!(symbols.ramified(), cyclic.ramified());
    }
}
