//! The functions with which GP calls the binary.

use crate::support::Folder;

#[test]
fn gp_confirms_what_comes_back_for_its_own_algebras() {
    assert_checks_hold(include_str!("round_trips.gp"));
}

#[test]
fn gp_confirms_what_comes_back_for_its_own_lattices() {
    assert_checks_hold(include_str!("lattices.gp"));
}

fn assert_checks_hold(script: &str) {
    let folder = Folder::new();
    folder.write("round_trips.gp", script);
    let run = folder.shell(
        "unset CYCALG_BINARY; cycalg gp > cycalg.gp
        gp -q -f -s 256M round_trips.gp < /dev/null 2>&1",
    );
    let is_check = |line: &&str| line.starts_with("check(\"") || line.starts_with("refused(\"");
    let checks = script.lines().filter(is_check).count();
    assert_eq!(run.stdout, format!("{checks} checks hold\n"));
}
