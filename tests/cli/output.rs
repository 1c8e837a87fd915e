//! Output files and pipes.

use std::os::unix::fs::symlink;

use crate::support::{ENDLESS, Folder, Run};

#[test]
fn the_extension_chooses_the_format_and_no_draft_is_left() {
    let folder = Folder::new();
    let files = folder.file_count();
    assert_eq!(
        folder
            .run(&["split", "(3,-2)", "-o", "r.json"])
            .exits(0)
            .stdout,
        ""
    );
    let printed = folder.run(&["split", "(3,-2)", "--format=json"]).stdout;
    assert_eq!(folder.read("r.json"), printed);
    assert_eq!(folder.file_count(), files + 1);
}

#[test]
fn a_run_without_a_result_leaves_the_file_as_it_was() {
    let folder = Folder::new();
    folder.write("old.txt", "earlier work");
    let files = folder.file_count();
    for name in ["old.txt", "new.txt"] {
        folder
            .run(&["split", ENDLESS, "--timeout=0.05", "--output", name])
            .exits(3);
    }
    assert_eq!(folder.read("old.txt"), "earlier work");
    assert_eq!(folder.file_count(), files);
}

#[test]
fn a_bad_destination_is_refused_before_the_work() {
    let folder = Folder::new();
    for path in ["absent/r.json", "absent/", "."] {
        folder
            .run(&["split", ENDLESS, "--output", path])
            .exits(2)
            .says("cannot write");
    }
    folder
        .run(&[
            "info",
            "cyclic.toml",
            "--output=./cyclic.toml",
            "--format=text",
        ])
        .exits(2)
        .says("overwrite");
}

#[test]
fn links_and_pipes_are_written_through() {
    let folder = Folder::new();
    let expected = folder.run(&["info", "(-1,-1)"]).exits(0).stdout;
    folder.write("real.txt", "");
    symlink("real.txt", folder.path("link.txt")).unwrap();
    folder
        .run(&["info", "(-1,-1)", "--output=link.txt"])
        .exits(0);
    assert_eq!(folder.read("real.txt"), expected);
    let piped = folder.shell("mkfifo pipe; cycalg info '(-1,-1)' --output=pipe & cat pipe");
    assert_eq!(piped.stdout, expected);
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::new();
    for (arguments, status) in [
        (&["split", "(-1,-1)"][..], 1),
        (&["man"], 0),
        (&["--help"], 0),
        (&["batch", "batch.jsonl"], 3),
    ] {
        let (_, closed) = std::io::pipe().unwrap();
        let run = Run::from(folder.command(arguments).stdout(closed).output().unwrap());
        assert_eq!(run.exits(status).stderr, "");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_not_an_answer() {
    Folder::new()
        .shell("cycalg split '(-1,-1)' > /dev/full")
        .exits(3)
        .says("cannot write");
}
