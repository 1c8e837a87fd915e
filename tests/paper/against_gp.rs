//! `gp/paper.gp` must reach the library's verdicts, and `gp/check.gp` must accept its maps.
//!
//! The generators are called y, x and w, as in the scripts, so values are passed as they print.

use std::fmt::Display;
use std::process::{Command, Stdio};

use cycalg::*;

use crate::support::*;

/// GP expressions, each with the truth value that it should have.
#[derive(Default)]
struct Claims(Vec<(String, bool)>);

impl Claims {
    /// Adds the verdict and, for a yes, the map and a damaged copy of it.
    fn add(&mut self, question: String, answer: Answer<Map>) -> Result<()> {
        self.0.push((format!("{question} != 0"), answer.is_yes()));
        let Some(map) = answer.yes() else {
            return Ok(());
        };
        let mut damaged = map.images().to_vec();
        damaged[0] = damaged[0].add(&map.target().one())?;
        let (source, target) = (in_gp(map.source()), in_gp(map.target()));
        let phi = match map.on_centre() {
            phi if phi.is_identity() => "y".into(),
            phi => phi.image().to_string(),
        };
        for (images, right) in [(map.images(), true), (&damaged, false)] {
            let images = list(
                images
                    .iter()
                    .map(element_in_gp)
                    .collect::<Result<Vec<_>>>()?,
            );
            self.0.push((
                format!("checkmap({source}, {target}, {images}, {phi})"),
                right,
            ));
        }
        Ok(())
    }

    fn assert_in_gp(&self) {
        let mut script = String::from("read(\"gp/paper.gp\"); read(\"gp/check.gp\");\n");
        script.extend(self.0.iter().map(|(claim, _)| format!("print({claim});\n")));
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, script).unwrap();
        let output = Command::new("gp")
            .args(["-q", "-f", "-D", "parisizemax=1G"])
            .arg(file.path())
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .stdin(Stdio::null())
            .output()
            .expect("these tests need gp (Debian: pari-gp)");
        let [values, errors] = [&output.stdout, &output.stderr].map(|b| String::from_utf8_lossy(b));
        assert_eq!(values.lines().count(), self.0.len(), "{errors}");
        for ((claim, expected), value) in self.0.iter().zip(values.lines()) {
            assert_eq!(value, if *expected { "1" } else { "0" }, "{claim}");
        }
    }
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(", "))
}

fn polynomial_in_gp(f: &Polynomial, variable: &str) -> String {
    format!("Polrev({}, {variable})", list(f.coefficients()))
}

fn in_gp(algebra: &Algebra) -> String {
    let k = algebra.centre().polynomial();
    let k = format!(
        "field({})",
        k.map_or(String::new(), |f| polynomial_in_gp(f, "y"))
    );
    let extension = |l: &CyclicExtension, variable| {
        format!(
            "{}, {}",
            polynomial_in_gp(l.polynomial(), variable),
            l.sigma().image()
        )
    };
    if let Some(a) = algebra.as_cyclic() {
        format!("cyclic({k}, {}, {})", extension(a.extension(), "x"), a.a())
    } else if let Some(c) = algebra.as_bicyclic() {
        let (l1, l2) = (
            extension(c.extension().first(), "x"),
            extension(c.extension().second(), "w"),
        );
        format!(
            "bicyclic({k}, {l1}, {l2}, {}, {}, {})",
            c.u(),
            c.b1(),
            c.b2()
        )
    } else {
        format!("matrixalgebra({k}, {})", algebra.degree())
    }
}

fn element_in_gp(x: &Element) -> Result<String> {
    Ok(match x.algebra().as_cyclic() {
        Some(algebra) => list(algebra.coefficients(x)?),
        None => list(x.coordinates().chunks(x.algebra().degree()).map(list)),
    })
}

/// The paper's answer, whose verdict the invariants confirm. Its no rests on GRH.
fn answer(source: &Algebra, target: &Algebra) -> Result<Answer<Map>> {
    let answer = paper().isomorphism(source, target)?;
    assert_eq!(answer.is_yes(), source.is_isomorphic(target)?);
    if let Answer::No(why) = &answer {
        assert!(why.assumptions.grh && matches!(why.witness, Witness::NormEquation { .. }));
    }
    Ok(answer)
}

fn assert_both_verdicts(verdicts: &[bool]) {
    assert!(
        verdicts.contains(&true) && verdicts.contains(&false),
        "{verdicts:?}"
    );
}

#[test]
fn isomorphisms_in_the_three_cases() -> Result<()> {
    let (q, k) = (rationals(), number_field("y^2 - 2")?);
    let families = [
        (
            conductor_7(&q)?,
            conductor_7(&q)?.with_generator(2)?,
            ["2", "4"],
        ),
        (quadratic(&k, "-1")?, quadratic(&k, "-3")?, ["-1", "y"]),
        (conductor_7(&q)?, conductor_9(&q)?, ["3", "7"]),
        (quartic(&q, 1)?, quartic(&q, 3)?, ["6", "-3"]),
        (sextic(&q, 1)?, sextic(&q, -1)?, ["5", "3"]),
    ];
    let mut claims = Claims::default();
    for (l1, l2, values) in families {
        let mut verdicts = Vec::new();
        for (a1, a2) in values.into_iter().flat_map(|a1| values.map(|a2| (a1, a2))) {
            let source = CyclicAlgebra::new(&l1, l1.base().parse_element(a1)?)?;
            let target = CyclicAlgebra::new(&l2, l2.base().parse_element(a2)?)?;
            let answer = answer(&source, &target)?;
            verdicts.push(answer.is_yes());
            claims.add(
                format!("isomorphism({}, {})", in_gp(&source), in_gp(&target)),
                answer,
            )?;
        }
        assert_both_verdicts(&verdicts);
    }
    claims.assert_in_gp();
    Ok(())
}

#[test]
fn splittings() -> Result<()> {
    let q = rationals();
    let f = BicyclicExtension::new(
        &conductor_7(&q)?,
        &CyclicExtension::parse(&q, "w^2 + 1", "-w")?,
    )?;
    let c = split_by(
        &f,
        &f.field().parse_element("x + w")?,
        &f.field().parse_element("1 + x*w")?,
    )?;
    let mut algebras: Vec<Algebra> = Vec::new();
    for (m1, m2) in [(1, 1), (7, 5), (2, 1), (1, 3)] {
        let (b1, b2) = (c.b1().mul(&q.integer(m1))?, c.b2().mul(&q.integer(m2))?);
        algebras.push(BicyclicAlgebra::new(&f, c.u().clone(), b1, b2)?.into());
        algebras.push(CyclicAlgebra::new(&quartic(&q, 1)?, q.integer(m1 * m2))?.into());
    }
    let (mut claims, mut verdicts) = (Claims::default(), Vec::new());
    for algebra in algebras {
        let answer = answer(&algebra, &MatrixAlgebra::new(&q, algebra.degree())?.into())?;
        verdicts.push(answer.is_yes());
        claims.add(format!("splitting({})", in_gp(&algebra)), answer)?;
    }
    assert_both_verdicts(&verdicts);
    claims.assert_in_gp();
    Ok(())
}

#[test]
fn extensions() -> Result<()> {
    let k = number_field("y^2 - 2")?;
    let phi = k.automorphism("-y")?;
    let (mut claims, mut verdicts) = (Claims::default(), Vec::new());
    for (d, a) in [
        ("y - 2", "-1"),
        ("y", "-1"),
        ("y - 3", "-3"),
        ("-1", "y + 3"),
    ] {
        let algebra = CyclicAlgebra::new(&quadratic(&k, d)?, k.parse_element(a)?)?;
        let answer = paper().extend(&algebra, &phi)?;
        verdicts.push(answer.is_yes());
        claims.add(format!("extension({}, -y)", in_gp(&algebra)), answer)?;
    }
    assert_both_verdicts(&verdicts);
    claims.assert_in_gp();
    Ok(())
}
