use cycalg::application::AutomorphismGroup;
use cycalg::{
    Algebra, Answer, FiniteField, Map, Method, NumberField, QuaternionAlgebra, Result, Solver,
    TableAlgebra,
};

fn quaternions(field: &str, a: &str, b: &str) -> Result<Algebra> {
    let k = NumberField::parse(field)?;
    Ok(QuaternionAlgebra::new(k.parse_element(a)?, k.parse_element(b)?)?.into())
}

/// Checks that the table is right: each product differs from the listed map by an inner one.
fn group_of(solver: &Solver, algebra: &Algebra, structure: &str) -> Result<AutomorphismGroup> {
    let group = solver.automorphisms(algebra)?;
    assert_eq!(group.structure(), structure);
    let (maps, last) = (group.elements(), group.order() - 1);
    for (j, &k) in group.multiplication_table()[last].iter().enumerate() {
        let inner = maps[last].then(maps[j])?.then(&maps[k].inverse()?)?;
        assert_eq!(Map::inner(&inner.conjugating_element()?)?, inner);
    }
    let again = solver.check_automorphisms(algebra, group.answers().to_vec())?;
    assert_eq!(again.to_string(), group.to_string());
    Ok(group)
}

#[test]
fn every_automorphism_extends_to_the_papers_algebra() -> Result<()> {
    let group = group_of(&Solver::new(), &crate::paper()?.0, "C3")?;
    assert_eq!((group.answers().len(), group.generators().len()), (3, 1));
    Ok(())
}

#[test]
fn an_algebra_from_q_has_the_whole_galois_group() -> Result<()> {
    for (field, structure) in [
        ("a^3 - 2", "C1"),
        ("a^4 - 10*a^2 + 1", "C2 x C2"),
        ("a^6 + 3", "S3"),
    ] {
        group_of(&Solver::new(), &quaternions(field, "-1", "-7")?, structure)?;
    }
    Ok(())
}

/// (−1, √2) is ramified at those real places of Q(√2, √3) where √2 is negative.
#[test]
fn the_group_is_the_stabilizer_of_the_invariants() -> Result<()> {
    let algebra = quaternions("a^4 - 10*a^2 + 1", "-1", "(a^3 - 9*a)/2")?;
    let root = algebra.centre().parse_element("a^3 - 9*a")?;
    for solver in [Solver::new(), Solver::new().method(Method::Paper)] {
        for (phi, answer) in group_of(&solver, &algebra, "C2")?.answers() {
            assert_eq!(answer.is_yes(), phi.apply(&root)? == root);
        }
    }
    Ok(())
}

#[test]
fn frobenius_always_extends() -> Result<()> {
    let k = FiniteField::parse(3, "w^4 + w + 2")?;
    let algebra = QuaternionAlgebra::new(k.generator(), k.parse_element("w + 1")?)?;
    assert_eq!(
        group_of(&Solver::new(), &algebra, "C4")?.generators().len(),
        1
    );
    group_of(&Solver::new(), &TableAlgebra::of(&algebra)?.into(), "C4").map(drop)
}

#[test]
fn damaged_lists_are_caught() -> Result<()> {
    let algebra = quaternions("a^4 - 10*a^2 + 1", "-1", "(a^3 - 9*a)/2")?;
    let good = Solver::new().automorphisms(&algebra)?.answers().to_vec();
    let yes = good
        .iter()
        .rposition(|(_, answer)| answer.is_yes())
        .unwrap();
    let no = good
        .iter()
        .position(|(_, answer)| !answer.is_yes())
        .unwrap();
    let replaced = |i: usize, answer: &Answer<Map>| {
        let mut answers = good.clone();
        answers[i].1 = answer.clone();
        answers
    };
    for (answers, fault) in [
        (good[1..].to_vec(), "0 times"),
        ([&good[..], &good[..1]].concat(), "2 times"),
        (replaced(yes, &good[no].1), "is false"),
        (replaced(no, &good[yes].1), "does not extend"),
    ] {
        let error = Solver::new()
            .check_automorphisms(&algebra, answers)
            .unwrap_err();
        assert!(
            error.is_bad_input() && error.to_string().contains(fault),
            "{error}"
        );
    }
    let outer = good[yes].1.clone().yes().unwrap();
    assert!(outer.conjugating_element().unwrap_err().is_bad_input());
    Ok(())
}
