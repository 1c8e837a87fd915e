//! Resuming a batch from its output.

use crate::support::{ENDLESS, Folder, Run, eventually, records, split_questions, statuses};

const BATCH: [&str; 4] = ["batch", "q.jsonl", "--jobs=1", "--output=r.jsonl"];

fn run(folder: &Folder, algebras: &[&str], options: &[&str]) -> Run {
    folder.write("q.jsonl", split_questions(algebras));
    folder.run(&[&BATCH, options].concat())
}

#[test]
fn a_file_cut_anywhere_is_completed() {
    let (folder, algebras) = (Folder::new(), ["(-1,-1)", "(3,-2)", "(-1,-1)"]);
    run(&folder, &algebras, &[]).exits(0);
    let whole = folder.read("r.jsonl");
    let first = whole.find('\n').unwrap();
    for (cut, kept) in [
        (first, 1),
        (first + 1, 1),
        (first + 4, 1),
        (whole.len() - 9, 2),
        (whole.len(), 3),
    ] {
        folder.write("r.jsonl", &whole.as_bytes()[..cut]);
        run(&folder, &algebras, &[])
            .exits(0)
            .says(&format!("({kept} from earlier runs)"));
        assert_eq!(folder.read("r.jsonl"), whole);
    }
}

#[test]
fn a_killed_batch_keeps_its_results_and_a_running_one_its_file() {
    let folder = Folder::new();
    folder.write("q.jsonl", split_questions(&["(3,-2)", ENDLESS]));
    folder.write("r.jsonl", "");
    let running = folder.start(&BATCH);
    eventually(|| folder.read("r.jsonl").ends_with('\n').then_some(()));
    folder.run(&BATCH).exits(2).says("another batch");
    drop(running);
    run(&folder, &["(3,-2)", "(-1,-1)"], &[])
        .exits(0)
        .says("(1 from earlier runs)");
    assert_eq!(statuses(&folder.read("r.jsonl")), ["yes", "no"]);
}

#[test]
fn results_follow_their_questions_when_the_input_changes() {
    let folder = Folder::new();
    run(&folder, &["(-1,-1)", "(3,-2)", "(0,1)", "(-1,2)"], &[]).exits(2);
    let changed = ["(-1,-3)", "(-1,-1)", "(3,-2)", "(1,1)"];
    run(&folder, &changed, &[])
        .exits(0)
        .says("(2 from earlier runs)")
        .says("r.jsonl.old");
    let fresh = folder.run(&["batch", "q.jsonl"]).stdout;
    assert_eq!(records(&folder.read("r.jsonl")), records(&fresh));
    assert_eq!(statuses(&folder.read("r.jsonl.old")), ["yes"]);
}

#[test]
fn a_changed_file_or_option_is_a_new_question() {
    let folder = Folder::new();
    for (b, options, status) in [
        ("-1", &[][..], "no"),
        ("2", &[], "yes"),
        ("2", &["--decide"], "yes"),
    ] {
        folder.write("a.toml", format!("[quaternion]\na = -1\nb = {b}"));
        assert!(
            !run(&folder, &["a.toml"], options)
                .exits(0)
                .stderr
                .contains("earlier")
        );
        assert_eq!(statuses(&folder.read("r.jsonl")), [status]);
    }
}

#[test]
fn a_timeout_stands_until_it_is_retried_and_a_crash_does_not() {
    let folder = Folder::new();
    let primes = format!("--primes=1{:060},1{:070}", 7, 33);
    run(&folder, &[ENDLESS], &["--timeout=50ms"]).exits(3);
    let timeout = folder.read("r.jsonl");
    run(&folder, &[ENDLESS], &[&primes])
        .exits(3)
        .says("(1 from earlier runs)");
    run(&folder, &[ENDLESS], &[&primes, "--retry"]).exits(0);
    assert_eq!(statuses(&folder.read("r.jsonl")), ["no"]);
    folder.write("r.jsonl", timeout.replace("timeout", "crashed"));
    run(&folder, &[ENDLESS], &[&primes]).exits(0);
    assert_eq!(statuses(&folder.read("r.jsonl")), ["no"]);
}

#[test]
fn shards_can_take_turns_on_one_file() {
    let folder = Folder::new();
    let algebras = ["(-1,-1)", "(-1,-1)", "(3,-2)"];
    for shard in ["--shard=2/2", "--shard=1/2"] {
        run(&folder, &algebras, &[shard]).exits(0);
    }
    assert_eq!(statuses(&folder.read("r.jsonl")), ["no", "no", "yes"]);
}

#[test]
fn a_file_that_is_not_a_batchs_is_left_alone() {
    let folder = Folder::new();
    for text in ["my thesis", "my\nthesis\n"] {
        folder.write("r.jsonl", text);
        run(&folder, &["(3,-2)"], &[])
            .exits(2)
            .says("not a result of a batch");
        assert_eq!(folder.read("r.jsonl"), text);
    }
    folder
        .run(&["batch", "q.jsonl", "--output=q.jsonl"])
        .exits(2)
        .says("overwrite");
}
