//! PARI's memory: it stays flat, it grows up to its limit, and PARI works after reaching it.
//! This is one test in a process of its own, since both the limit and the measure are global.

#![cfg(target_os = "linux")]

use cycalg::pari::{PariError, set_stack_limit};
use cycalg::*;

fn status(key: &str) -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    status
        .lines()
        .find_map(|line| line.strip_prefix(key))
        .unwrap()
        .trim()
        .to_owned()
}

fn resident_kilobytes() -> i64 {
    status("VmRSS:").trim_end_matches(" kB").parse().unwrap()
}

/// The growth over the last nine tenths of the rounds, in kilobytes.
fn growth(rounds: usize, mut work: impl FnMut()) -> i64 {
    (0..rounds / 10).for_each(|_| work());
    let before = resident_kilobytes();
    (0..rounds - rounds / 10).for_each(|_| work());
    resident_kilobytes() - before
}

#[test]
fn memory_is_flat_and_limited() -> Result<()> {
    std::thread::spawn(|| ()).join().unwrap();
    let handlers = status("SigCgt:");
    let k = NumberField::parse("a^3 + a^2 - 2*a - 1")?;
    let (x, y) = (
        k.parse_element("3/7*a^2 - 5")?,
        k.parse_element("a + 10^30")?,
    );
    assert_eq!(
        status("SigCgt:"),
        handlers,
        "PARI installed a signal handler"
    );

    assert!(
        growth(50_000, || assert_eq!(
            x.mul(&y).unwrap().div(&y).unwrap(),
            x
        )) < 1000
    );
    assert!(
        growth(10_000, || assert!(matches!(
            k.zero().inverse(),
            Err(Error::NotInvertible(_))
        ))) < 1000
    );
    let on_a_new_thread =
        || std::thread::scope(|scope| scope.spawn(|| x.mul(&y).unwrap()).join().unwrap());
    assert!(growth(300, || assert!(!on_a_new_thread().is_zero())) < 4000);
    let with_a_class_group = || {
        let l =
            CyclicExtension::parse(&NumberField::rationals(), "t^3 - 3*t + 1", "t^2 - 2").unwrap();
        assert!(
            Solver::new()
                .method(Method::Paper)
                .solve_norm(&l, &l.base().integer(17))
                .unwrap()
                .is_yes()
        );
    };
    assert!(growth(100, with_a_class_group) < 2000);

    // 2^(10^8) takes 12 MB, more than the stack that a thread starts with.
    let large = || k.integer(2).pow(100_000_000);
    set_stack_limit(4 << 20);
    assert!(
        matches!(large(), Err(Error::Pari(PariError::StackOverflow { limit, .. })) if limit == 4 << 20)
    );
    assert_eq!(x.mul(&y)?.div(&y)?, x);
    set_stack_limit(1 << 30);
    assert_eq!(large()?.to_rational().unwrap().numer().bits(), 100_000_001);
    Ok(())
}
