//! A full disk, a closed pipe, signals, odd destinations and the system's caps.
#![cfg(target_os = "linux")]

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};

use crate::run::{Outcome, binary};

const ENDLESS: [&str; 6] = ["list", "-n", "32", "-k", "3", "--dna"];

fn shell(script: &str, folder: &Path) -> Outcome {
    Outcome::of(Command::new("bash").args(["-c", script, &binary()]).current_dir(folder).output().unwrap())
}

/// A folder with an older output file.
fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "older\n").unwrap();
    folder
}

fn assert_holds(folder: &Path, content: &str) {
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
    assert_eq!(fs::read_to_string(folder.join("out")).unwrap(), content);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = Command::new(binary()).args(ENDLESS).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    assert_eq!(
        Outcome::of(child.wait_with_output().unwrap()),
        Outcome { status: 0, out: String::new(), err: String::new() }
    );
}

#[test]
fn a_failed_write_is_an_error_and_spares_the_older_file() {
    let folder = folder();
    for command in ["count -n 8 -k 2 -s 3", "list -n 32 -k 3 --dna", "index ab", "man", "completions bash"] {
        shell(&format!("\"$0\" {command} > /dev/full"), folder.path())
            .refused("cannot write to standard output: No space left");
    }
    for trap in ["", "trap '' XFSZ;"] {
        shell(&format!("{trap} ulimit -f 8; \"$0\" list -n 32 -k 3 --dna -o out"), folder.path())
            .refused("cannot write to out");
    }
    shell("\"$0\" unrank -n 4 -k 2 -s 2 0 9 -o out", folder.path()).refused("rank 9");
    shell("\"$0\" count -n 4 -k 2 -s 2 -o missing/out", folder.path()).refused("cannot write to missing/out");
    assert_holds(folder.path(), "older\n");
}

#[test]
fn a_finished_file_takes_the_older_ones_place_and_permissions() {
    let folder = folder();
    fs::set_permissions(folder.path().join("out"), fs::Permissions::from_mode(0o640)).unwrap();
    shell("ln -s out link && \"$0\" absent older -o link && rm link", folder.path()).ok();
    assert_holds(folder.path(), "dd\n");
    assert_eq!(fs::metadata(folder.path().join("out")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_destination_that_cannot_be_a_file_is_refused_before_the_work() {
    let folder = folder();
    let long = "x".repeat(300);
    for (path, why) in [
        ("results/", "names a folder"),
        ("results/.", "names a folder"),
        ("out/", "names a folder"),
        ("out/x", "Not a directory"),
        ("/tmp", "is a folder"),
        (&long, "too long"),
    ] {
        // The listing has no end, so only a refusal at the start ends it.
        shell(&format!("ulimit -f 64; \"$0\" list -n 32 -k 3 --dna -o {path}"), folder.path()).refused(why);
    }
    shell("ln -s a b; ln -s b a; \"$0\" index ab -o a; s=$?; rm a b; exit $s", folder.path()).refused("loop");
    assert_holds(folder.path(), "older\n");
}

#[test]
fn links_and_descriptors_are_written_through() {
    let count = "\"$0\" count -n 8 -k 2 -s 3";
    for (script, expected) in [
        (format!("mkdir d; ln -s ../new d/link; {count} -o d/link; test -L d/link && cat new"), "1800\n"),
        (format!("{count} -o /dev/stderr 2>> out; cat out"), "older\n1800\n"),
        (format!("{count} -o /proc/self/fd/3 3>> out; cat out"), "older\n1800\n"),
        (format!("ln -s /dev/stdout link; (echo a; {count} -o link; echo b) > out; cat out"), "a\n1800\nb\n"),
        (format!("{count} -o x.gz; gzip -dc x.gz"), "1800\n"),
        ("\"$0\" list -n 9 -k 1 -s 3 -o x.GZ; gzip -dc < x.GZ | wc -l".to_owned(), "18150\n"),
        (format!("{count} -o x.zst 2>&1 | grep -c error; ls"), "1\nout\n"),
    ] {
        assert_eq!(shell(&script, folder().path()).ok(), expected, "{script}");
    }
}

#[test]
fn the_older_files_owner_stays() {
    const OTHER: u32 = 54_321;
    let folder = folder();
    let out = folder.path().join("out");
    let owner = || fs::metadata(&out).map(|found| (found.uid(), found.gid())).unwrap();
    // Only root can give a file away. For others the owner that must stay is their own.
    let is_root = std::os::unix::fs::chown(&out, Some(OTHER), Some(OTHER)).is_ok();
    let before = owner();
    shell("\"$0\" count -n 8 -k 2 -s 3 -o out", folder.path()).ok();
    assert_eq!(owner(), before);
    assert_holds(folder.path(), "1800\n");
    if is_root {
        shell("setpriv --bounding-set=-chown \"$0\" count -n 3 -k 1 -s 2 -o out", folder.path()).ok();
        assert_eq!(owner(), before);
        assert_holds(folder.path(), "6\n");
    }
}

/// A command that is writing to `out`, and waits for more input.
fn at_work(folder: &Path, signals: &[&str]) -> (Child, ChildStdin) {
    // A runner may have been started with signals ignored, which its children inherit.
    let mut command = Command::new("env");
    command.arg("--default-signal").args(signals).args([&binary(), "absent", "-a", "ab", "-o", "out"]);
    let mut child = command.current_dir(folder).stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    // More than a pipe holds, so the command is at work when this returns.
    input.write_all("ab\n".repeat(100_000).as_bytes()).unwrap();
    (child, input)
}

#[test]
fn a_signal_removes_the_draft_and_then_kills() {
    for (name, number) in [("HUP", 1), ("INT", 2), ("ALRM", 14), ("TERM", 15)] {
        for nohup in [&[][..], &["--ignore-signal=HUP"]].into_iter().take(if name == "HUP" { 1 } else { 2 }) {
            let folder = folder();
            let (mut child, input) = at_work(folder.path(), nohup);
            shell(&format!("kill -{name} {}", child.id()), folder.path()).ok();
            // As when Ctrl-C ends the program before it in a pipeline.
            drop(input);
            assert_eq!(child.wait().unwrap().signal(), Some(number));
            assert_holds(folder.path(), "older\n");
        }
    }
}

#[test]
fn under_nohup_a_hangup_changes_nothing() {
    let folder = folder();
    let (mut child, input) = at_work(folder.path(), &["--ignore-signal=HUP"]);
    shell(&format!("kill -HUP {}", child.id()), folder.path()).ok();
    drop(input);
    assert!(child.wait().unwrap().success());
    assert_holds(folder.path(), &"aa\n".repeat(100_000));
}

#[test]
fn a_draft_that_cannot_be_moved_is_kept_and_named() {
    let folder = folder();
    let (child, input) = at_work(folder.path(), &[]);
    shell("rm out; mkdir out", folder.path()).ok();
    drop(input);
    let outcome = Outcome::of(child.wait_with_output().unwrap());
    outcome.refused("the complete output is kept in ");
    let draft = outcome.err.trim_end().rsplit_once("kept in ").unwrap().1;
    assert_eq!(fs::read_to_string(draft).unwrap(), "aa\n".repeat(100_000));
}

#[test]
fn a_verdict_covers_the_words_that_nobody_reads() {
    let (good, bad) = ("yes ab | head -n 100000", "yes aa | head -n 100000");
    for (input, command, status) in [
        (bad.to_owned(), "check -k 1", 1),
        ("yes aa".to_owned(), "check -k 1", 1),
        (good.to_owned(), "check -k 1", 0),
        (format!("({good}; echo aa)"), "check -k 1", 1),
        (format!("({good}; echo ax)"), "check -k 1", 2),
        ("true".to_owned(), "check -k 1 -i words", 1),
        (good.to_owned(), "rank -k 1 --strict", 0),
        (format!("({good}; echo aa)"), "rank -k 1 --strict", 2),
        ("yes ab".to_owned(), "rank -k 1 --strict", 2),
    ] {
        let script = format!(
            "({good}; echo aa) > words; ( {input} ) | \"$0\" {command} -a ab | head -n 2; exit ${{PIPESTATUS[1]}}"
        );
        assert_eq!(shell(&script, folder().path()).status, status, "{script}");
    }
}

#[test]
fn the_systems_caps_lower_the_budget() {
    let folder = folder();
    let sample = "\"$0\" sample -n 1500 -k 180 --dna --seed 1 -j 8";
    let expected = shell(&format!("{sample} -c 3"), folder.path()).ok();
    for (flag, cap) in [("-v", "limit on address space"), ("-d", "limit on data")] {
        for budget in ["", "--max-memory 16G"] {
            let forced = format!("ulimit {flag} 2000000; \"$0\" sample -n 4400 -k 530 --dna --method table {budget}");
            shell(&forced, folder.path()).refused(cap);
        }
        // Without the cap this takes a table of 110 MB.
        let capped = shell(&format!("ulimit {flag} 100000; {sample} -v -c 1400 | head -n 3"), folder.path());
        assert!(capped.out == expected && !capped.err.contains("; table:"), "{capped:?}");
    }
}

/// The first line of errors and notes. The job is not left to finish.
fn first_note(arguments: &str) -> String {
    let mut child = Command::new(binary()).args(arguments.split(' ')).stderr(Stdio::piped()).spawn().unwrap();
    let mut line = String::new();
    BufReader::new(child.stderr.take().unwrap()).read_line(&mut line).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    line
}

#[test]
fn a_long_job_says_so_at_its_start() {
    for arguments in [
        "sample -n 2e7 -k 2000000 --dna --method walk",
        "sample -n 100 -k 3 --dna -c 1e12 -o /dev/null",
        "count -n 3e6 -k 10 -s 20000 --max-memory 1T",
        "count -n 3e7 -s 60000 --arches",
    ] {
        let line = first_note(arguments);
        assert!(line.starts_with("note: this job is estimated to take about"), "{arguments}: {line}");
    }
    assert_eq!(shell("\"$0\" sample -n 20000 -k 2400 --dna", folder().path()).err, "");
}

#[test]
fn a_slow_seeded_sample_points_to_a_quick_one() {
    let line = first_note("sample -n 1e6 -k 13000 --protein --seed 1 -o /dev/null");
    assert!(line.starts_with("note: this sample is estimated to take") && line.contains("--quick"), "{line}");
}

#[test]
fn each_answer_comes_before_the_next_line_is_needed() {
    for (arguments, question, answer) in [
        ("rank -k 1 -a ab", "ba\n", "1\n"),
        ("unrank -n 2 -k 1 -a ab", "1\n", "ba\n"),
        ("rank -k 0 -a [,] --sep ,", "[\n", "0\n"),
        ("normalize -k 1 --sep ,", "a,a\n", "a\n"),
    ] {
        let mut child = Command::new(binary())
            .args(arguments.split(' '))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
        input.write_all(question.as_bytes()).unwrap();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        assert_eq!(line, answer);
        drop(input);
        assert!(child.wait().unwrap().success());
    }
}
