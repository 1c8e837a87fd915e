//! Time, memory, signals and progress.

use std::os::unix::process::ExitStatusExt;

use crate::support::{ENDLESS, Folder, eventually, signal};

#[test]
fn the_time_limit_holds_inside_pari() {
    let run = Folder::new().run(&["split", ENDLESS, "--timeout=1", "--format=json"]);
    let stopped = run
        .exits(3)
        .says("time limit of 1 s")
        .says("step reached")
        .json();
    assert_eq!(stopped["stopped"], "timeout");
    assert!(stopped["step"].is_string() && stopped["verdict"].is_null());
    assert!(stopped.get("answer").is_none());
    let (number, step) = (
        stopped["factoring"].as_str().unwrap(),
        stopped["step"].to_string(),
    );
    assert!(step.contains(&format!(
        "{} ({} digits)",
        &number[number.len() - 8..],
        number.len()
    )));
}

#[test]
fn the_time_limit_holds_while_waiting_for_input() {
    let mut waiting = Folder::new().start(&["info", "-", "--timeout=50ms"]);
    let _open = waiting.0.stdin.take();
    assert_eq!(waiting.0.wait().unwrap().code(), Some(3));
}

#[test]
fn the_memory_limit_holds() {
    let folder = Folder::new();
    let hungry = "3^20000000 * i";
    let run = folder.run(&["eval", "(-1,-1)", hungry, "--memory=16M", "--format=json"]);
    assert_eq!(
        run.exits(3).says("memory limit of 16 MiB").json()["stopped"],
        "memory"
    );
}

#[test]
fn limits_that_are_not_reached_change_nothing() {
    let folder = Folder::new();
    let limited = folder
        .run(&["split", "(3,-2)", "--timeout=1h", "--memory=1G"])
        .exits(0);
    assert_eq!(limited.stdout, folder.run(&["split", "(3,-2)"]).stdout);
}

#[test]
#[cfg(target_os = "linux")]
fn a_starved_process_never_says_no() {
    let sweep = "for kb in $(seq 20000 4000 120000); do
        (ulimit -c 0 -v $kb; timeout 20 cycalg split '(3,-2)' >&2); echo $?; done";
    let statuses = Folder::new().shell(sweep).stdout;
    assert!(statuses.lines().any(|status| status != "0"));
    assert!(statuses.lines().all(|status| status != "1"), "{statuses}");
}

#[test]
#[cfg(target_os = "linux")]
fn an_interrupt_stops_at_once() {
    let folder = Folder::new();
    let mut running = folder.start_interruptible(&["split", ENDLESS, "--timeout=100"]);
    let status = eventually(|| {
        signal("INT", running.0.id());
        running.0.try_wait().unwrap()
    });
    assert_eq!(status.signal(), Some(2));
}

#[test]
#[cfg(target_os = "linux")]
fn progress_is_shown_on_a_terminal_only() {
    let folder = Folder::new();
    let call = format!("cycalg split '{ENDLESS}' --timeout=1");
    let on_terminal = |call| folder.shell(&format!("TERM=xterm script -qec \"{call}\" log"));
    let shown = on_terminal(call.clone()).exits(3).stdout;
    assert!(shown.contains(" digits); see --primes"), "{shown}");
    assert!(
        !on_terminal(format!("{call} --quiet"))
            .exits(3)
            .stdout
            .contains('\x1b')
    );
    assert!(!folder.shell(&call).exits(3).stderr.contains('\x1b'));
}

#[test]
#[cfg(target_os = "linux")]
fn a_limit_on_address_space_leaves_room_beside_the_stack() {
    let sweep = "for kb in $(seq 1050000 4000 1300000); do
        (ulimit -c 0 -v $kb; cycalg split '(3,-2)' >&2) || echo $kb; done";
    assert_eq!(Folder::new().shell(sweep).stdout, "");
}

#[test]
fn a_stop_before_the_solver_names_a_step() {
    let slow = ["eval", "(-1,-1)", "(1+2i)^20000000", "--timeout=200ms"];
    Folder::new().run(&slow).exits(3).says("step reached");
}

#[test]
fn a_failed_gp_check_is_an_exit_status() {
    let script = "cycalg split '(3,-2)' --format=gp | sed 's/^chi = /chi = 2 * /' | gp -q -f";
    Folder::new().shell(script).exits(1);
}

#[test]
fn a_stopped_run_shows_the_factors_that_it_has_finished() {
    // Q times the quaternion algebra (-1, n), for an n that cannot be factored in time.
    let (folder, n) = (Folder::new(), "(10^60 + 7)*(10^70 + 33)");
    let i =
        "[[0, -1, 0, 0, 0], [1, 0, 0, 0, 0], [0, 0, 0, -1, 0], [0, 0, 1, 0, 0], [0, 0, 0, 0, 5]]";
    let j = format!(
        "[[0, 0, '{n}', 0, 0], [0, 0, 0, '-{n}', 0], [1, 0, 0, 0, 0], [0, -1, 0, 0, 0], [0, 0, 0, 0, 0]]"
    );
    folder.write("a.toml", format!("[matrices]\ngenerators = [{i}, {j}]"));
    let run = |format| {
        folder
            .run(&["decompose", "a.toml", "--timeout=1500ms", format])
            .exits(3)
    };
    let finished = &run("--format=json").json()["finished"];
    assert_eq!(finished.as_array().map(Vec::len), Some(1));
    assert_eq!(finished[0]["map"][0]["image"][0][0], "5");
    assert!(run("--format=text").stdout.contains("Factor 1 is Q."));
}
