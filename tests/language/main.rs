//! The language as programs see it, tested through the built binary.
#![cfg(feature = "cli")]

mod differential;
mod iso;
mod streams;
mod system;
mod terms;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

/// How a run of the binary ended.
#[derive(Debug)]
struct Run {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn command(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_whylog"));
    command.current_dir(folder).args(arguments).env("TZ", "UTC");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs the binary in `folder`. The input must fit in a pipe.
fn whylog(folder: &Path, arguments: &[&str], input: &str) -> Run {
    let mut child = command(folder, arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code(), stdout, stderr }
}

/// What a goal, which must succeed, writes when run in `folder`.
fn output_in(folder: &Path, options: &[&str], goal: &str) -> String {
    let run = whylog(folder, &[options, &["-q", "-g", goal, "-t", "halt"]].concat(), "");
    assert_eq!(run.status, Some(0), "{goal}: {run:?}");
    run.stdout
}

/// What a goal, which must succeed, writes when run in an empty folder.
fn output(goal: &str) -> String {
    output_in(tempfile::tempdir().unwrap().path(), &[], goal)
}
