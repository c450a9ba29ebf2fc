//! `whylog unify`, as a user runs it.

use std::process::{Command, Stdio};

use serde_json::{Value, json};

/// The exit status, and standard output followed by standard error.
fn unify(arguments: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_whylog"));
    command.arg("unify").args(arguments).env("NO_COLOR", "1").stdin(Stdio::null());
    let output = command.output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

fn document(arguments: &[&str]) -> (i32, Value) {
    let (status, output) = unify(&[arguments, &["--json"]].concat());
    (status, serde_json::from_str(&output).unwrap())
}

/// Splits a command line in which only single quotes are special.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (index, part) in line.split('\'').enumerate() {
        if index % 2 == 1 { words.push(part) } else { words.extend(part.split_whitespace()) }
    }
    words
}

#[test]
fn the_manual_shows_what_the_command_prints() {
    let manual = include_str!("../../docs/unify.md").replace("\r\n", "\n");
    let transcripts: Vec<&str> = manual.split("```console\n$ whylog unify ").skip(1).collect();
    assert!(transcripts.len() >= 5);
    for transcript in transcripts {
        let (command, rest) = transcript.split_once('\n').unwrap();
        assert_eq!(unify(&words(command)).1, rest.split_once("```").unwrap().0, "{command}");
    }
}

#[test]
fn the_status_tells_solvable_from_unsolvable_from_wrong() {
    assert_eq!(unify(&["a = a."]), (0, "true.\n".into()));
    assert_eq!(unify(&["X = f(X, _, Y), Y = _"]), (0, "X = f(X, _, Y).\n".into()));
    assert_eq!(unify(&["X = Y, Y = g(_)"]), (0, "X = g(_1),\nY = g(_1).\n".into()));
    assert_eq!(unify(&["X = f(X)", "--occurs-check=true"]).0, 1);
    assert_eq!(unify(&["1 = 1.0"]).0, 1);
    assert_eq!(unify(&[]).0, 2);
}

#[test]
fn a_file_may_end_each_equation_with_a_dot() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("types.pl");
    std::fs::write(&path, "% types\r\nX = 'é'.\r\nY = c.\r\n'é' = Z, X = b.\r\n").unwrap();
    let name = path.to_str().unwrap();
    let (status, report) = document(&["--file", name]);
    assert_eq!((status, &report["causes"][0]["equations"][1]["index"]), (1, &json!(4)));
    let span = json!({"file": name, "line": 4, "column": 14, "end_line": 4, "end_column": 15});
    assert_eq!(report["causes"][0]["spans"][1], span);
}

#[test]
fn bad_input_is_named_with_its_place() {
    for (arguments, expected) in [
        (&["X = a, foo"][..], "<query>:1:8: expected an equation `Left = Right`"),
        (&["X = a.\nY = f("], "<query>:2:6: this `(` is never closed"),
        (&["--file", "-"], "<stdin>:1:1: expected a term"),
        (&["--file", "no such file"], "cannot read no such file: "),
        (&["X = a", "--solution", "Y"], "the equations have no vertex `Y`"),
        (&["a = a", "--unifies", "a", "w1"], "`a` occurs more than once"),
        (&["X = f(a)", "--path", "+1 +w1.f_2"], "step 2, `+w1.f_2`, is not an edge"),
        (&["X = f(a)", "--path", "-0"], "step 1, `-0`, is not an edge"),
    ] {
        let (status, report) = document(arguments);
        assert_eq!((status, &report["result"]), (2, &json!("error")));
        assert!(report["message"].as_str().unwrap().starts_with(expected), "{report}");
        let (status, text) = unify(arguments);
        assert!(status == 2 && text.starts_with("error: "), "{text}");
    }
    assert!(unify(&["T = int -> int"]).1.contains("write `X = (A -> B)`"));
}

#[test]
fn a_question_about_a_missing_solution_has_no_answer() {
    let (status, report) = document(&["X = a, X = b", "--solution", "X", "--reaches", "X", "a"]);
    assert_eq!(status, 1);
    assert!(report["questions"].as_array().unwrap().iter().all(|q| q["answer"].is_null()));
    assert_eq!(report["questions"][1]["question"], "reaches");
}

#[test]
fn dot_marks_the_path_and_keeps_text_as_text() {
    let (status, dot) = unify(&[r#"f('"];\\N&lt;', X) = f(b, c)"#, "--dot"]);
    assert_eq!(status, 1);
    assert!(dot.contains(r#"[label="'\"];\\\\N&amp;lt;'", xlabel="w2", color=red"#), "{dot}");
    let marked = |line: &&str| line.contains(" -> ") && line.contains("red");
    let edges: Vec<&str> = dot.lines().filter(marked).map(|line| &line[2..10]).collect();
    assert_eq!(edges, ["v1 -> v3", "v1 -> v2", "v3 -> v4"]);
}

#[test]
fn control_characters_are_never_printed() {
    let request = whylog::unify::Request::default();
    let hostile = "\u{1b}[2J\u{9b}\u{7f}\u{7}";
    let mut outputs = Vec::new();
    for rest in ["= X", "= a", "= (", "= \"\u{1b}\u{9b}\""] {
        match whylog::unify::Equations::parse(hostile, format!("'{hostile}'(b) {rest}")) {
            Err(error) => outputs.extend([error.text(false), error.json(), error.to_string()]),
            Ok(equations) => {
                let report = equations.examine(&request).unwrap();
                outputs.extend([report.text(false), report.json(), report.graph().dot()]);
            }
        }
    }
    for output in outputs {
        assert!(!output.contains(|c: char| c.is_control() && c != '\n'), "{output:?}");
    }
}
