//! Loading files, the database, listing, help and unit tests, through the command line.

#![cfg(feature = "cli")]

mod database;
mod files;
mod modules;
mod rules;
mod tabling;
mod testing;

use std::process::{Command, Stdio};

struct Run {
    status: i32,
    output: String,
    errors: String,
}

/// Runs whylog in a new folder that holds `files`. The file `stdin` is its input.
fn whylog(files: &[(&str, &str)], arguments: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let input = std::fs::File::open(folder.path().join("stdin")).map_or(Stdio::null(), Stdio::from);
    let mut command = Command::new(env!("CARGO_BIN_EXE_whylog"));
    let done = command.current_dir(&folder).args(arguments).stdin(input).output().unwrap();
    let [output, errors] =
        [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: done.status.code().unwrap(), output, errors }
}

/// Loads the first of the files and runs a goal.
fn run(files: &[(&str, &str)], goal: &str) -> Run {
    whylog(files, &["-g", goal, "-t", "halt", files[0].0])
}

/// What a goal writes, with a program that loads without a message.
#[track_caller]
fn output(program: &str, goal: &str) -> String {
    run(&[("a.pl", program)], goal).clean()
}

impl Run {
    #[track_caller]
    fn clean(self) -> String {
        assert_eq!((self.status, self.errors.as_str()), (0, ""));
        self.output
    }

    /// Checks the status, and that the messages have each of the parts.
    #[track_caller]
    fn says(self, status: i32, parts: &[&str]) -> String {
        assert_eq!(self.status, status, "{}", self.errors);
        for part in parts {
            assert!(self.errors.contains(part), "no `{part}` in:\n{}", self.errors);
        }
        self.output
    }
}
