//! The command line and the embedding API, as their users meet them.

mod api;
mod commands;
mod debugging;
mod debugging_at_random;
mod pages;
mod reports;
mod scripts;
#[cfg(unix)]
mod terminal;
#[cfg(unix)]
mod transcripts;

use std::io::Write;
use std::process::{Command, Stdio};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const BINARY: &str = env!("CARGO_BIN_EXE_whylog");

/// A command that runs in the repository, whatever the user's settings for colour and history.
fn command(program: &str) -> Command {
    let mut command = Command::new(program);
    command.current_dir(ROOT).env("WHYLOG_HISTORY", "");
    command.env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
    command
}

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    fn of(command: &mut Command, input: &str) -> Run {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        // The program need not read it all.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        Run {
            status: output.status.code().expect("the program ends by itself"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).expect("standard output is one JSON document")
    }
}

fn whylog(arguments: &[&str]) -> Run {
    Run::of(command(BINARY).args(arguments), "")
}

/// Runs whylog in a folder that holds the program `p.pl`.
fn whylog_with(program: &str, arguments: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p.pl"), program).unwrap();
    Run::of(command(BINARY).current_dir(&folder).args(arguments), "")
}
