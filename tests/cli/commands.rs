//! Arguments, exit statuses, pipes and JSON.

use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::{BINARY, Run, command, whylog, whylog_with};

#[test]
fn each_outcome_has_its_status() {
    let cases: &[(&[&str], i32)] = &[
        (&["ask", "true"], 0),
        (&["ask", "fail."], 1),
        (&["ask", "throw(up)"], 2),
        (&["ask", "f("], 2),
        (&["ask", "halt(5)"], 5),
        (&["ask", "-1 < 0"], 0),
        (&["ask", "true", "missing.pl"], 2),
        (&["ask", "true", "examples"], 2),
        (&["ask", "--jsno", "true"], 2),
        (&["ask", "--why=Y", "X = 1"], 2),
        (&["ask", "true", "--stack-limit", "much"], 2),
        (&["--occurs-check=true", "ask", "X = f(X)"], 1),
        (&["ask", "X = f(X)", "--occurs-check=error"], 2),
        (&["-g", "true", "-t", "halt"], 0),
        (&["-g", "fail", "-g", "halt(5)"], 1),
        (&["-g", "throw(up)"], 2),
        (&["-f", "none", "-s", "examples/pantry.pl", "-t", "in_stock(_)"], 0),
        (&["-t", "fail"], 1),
        (&["compare", "X = f(Y)"], 0),
        (&["compare", "X = f(X)"], 1),
        (&["compare", "throw(up)"], 2),
        (&["compare", "f("], 2),
        (&["--version"], 0),
    ];
    for &(arguments, status) in cases {
        assert_eq!(whylog(arguments).status, status, "{arguments:?}");
    }
}

#[test]
fn loading_goes_on_after_a_syntax_error_but_the_status_tells() {
    let program = "p(1).\np(2 3).\np(4).\n";
    let run = whylog_with(program, &["ask", "p(X)", "p.pl"]);
    assert_eq!((run.status, &*run.stdout), (2, "X = 1 ;\nX = 4.\n"));
    assert!(run.stderr.contains("p.pl:2:5"));
    assert_eq!(whylog_with(program, &["-g", "p(4)", "-t", "halt", "p.pl"]).status, 2);
    assert_eq!(whylog_with(program, &["p.pl"]).status, 0);
    let document = whylog_with(program, &["ask", "p(X)", "p.pl", "--json"]).json();
    assert_eq!(document["diagnostics"][0]["spans"][0]["line"], 2);
}

#[test]
fn a_failed_goal_is_explained_on_standard_error() {
    let run = whylog(&["-g", "write(a), shelf_for(saffron, _)", "examples/pantry.pl"]);
    assert_eq!((run.status, &*run.stdout), (1, "a"));
    assert!(run.stderr.contains("examples/pantry.pl:4:19"));
}

#[test]
fn a_script_gets_its_arguments() {
    let program = ":- initialization(main, main).\nmain :- current_prolog_flag(argv, A), print(A).";
    let run = whylog_with(program, &["p.pl", "--", "a", "--json"]);
    assert_eq!((run.status, &*run.stdout), (0, "[a,'--json']"));
}

#[test]
fn json_is_all_that_is_printed() {
    let program = ":- write(loading).\n";
    for (query, result, output) in [
        ("write(' a')", "true", "loading a"),
        ("write(' a'), fail", "false", "loading a"),
        ("write(' a'), halt", "error", "loading a"),
        ("write(", "error", "loading"),
    ] {
        let document = whylog_with(program, &["ask", "--json", query, "p.pl"]).json();
        assert_eq!([&document["result"], &document["output"]], [result, output], "{query}");
        assert_eq!(document["error"].is_string(), result == "error");
    }
    for query in ["write(a)", "write(", "halt"] {
        assert_eq!(whylog_with(program, &["compare", "--json", query, "p.pl"]).json()["schema"], 1);
    }
}

#[test]
fn json_has_the_fixed_fields() {
    let ask = |arguments: &[&str]| whylog(&[&["ask", "--json"], arguments].concat()).json();
    let document = ask(&["shelf_for(saffron, Shelf)", "examples/pantry.pl", "--causes=1"]);
    let cause = &document["causes"][0];
    assert_eq!([&document["recording"], &cause["kind"]], ["complete", "clash"]);
    assert_eq!([&cause["count"], &cause["minimal"]], [&json!(1), &json!(true)]);
    assert_eq!(cause["equations"][1], json!({"left": "shelf(Cat,_)", "right": "shelf(spice,_)"}));
    assert_eq!(
        cause["spans"][0],
        json!({"file": "examples/pantry.pl", "line": 4, "column": 19, "end_line": 4, "end_column": 24})
    );
    assert_eq!(ask(&["fail", "--no-explain"])["recording"], "off");
    assert_eq!(
        ask(&["X = 1, Y = 1, Z = f(Z)"])["answers"],
        json!([{"X": "1", "Y": "1", "Z": "f(Z)"}])
    );
    let counts =
        ["10", "3", "all"].map(|answers| ask(&["between(1, 12, X)", "--answers", answers]));
    assert_eq!(counts.map(|document| document["answers"].as_array().unwrap().len()), [10, 3, 12]);
    let document = ask(&["shelf_for(barley, S)", "examples/pantry.pl", "--why", "--why=S"]);
    assert_eq!(document["proof"][0][0]["subject"], "shelf_for(barley, bottom)");
    assert_eq!(document["origin"][0]["spans"][0]["line"], 5);
}

#[test]
fn a_limit_holds_even_if_its_error_is_caught() {
    for (limit, value, resource) in
        [("--inferences", "5000", "inferences"), ("--timeout", "0.05", "time")]
    {
        let run = whylog_with(
            "p :- catch((repeat, fail), _, true), p.",
            &["ask", "--json", "p", "p.pl", limit, value],
        );
        assert_eq!(run.status, 2);
        assert!(
            run.json()["error"].as_str().unwrap().contains(&format!("resource_error({resource})"))
        );
    }
}

#[test]
fn the_toplevel_outlives_each_limit() {
    let mut toplevel = command(BINARY);
    toplevel.args(["--stack-limit=8m", "--inferences=3000000", "tests/cli/transcripts/loops.pl"]);
    let run = Run::of(&mut toplevel, "up(0).\nspin.\n[missing].\nX = ok.\n");
    assert_eq!((run.status, &*run.stdout), (0, "X = ok.\n\n"));
    assert_eq!(run.stderr.matches("error: ").count(), 3);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let cases: [&[&str]; 3] = [
        &["ask", "between(1, inf, X)", "--answers", "all"],
        &["ask", "repeat, catch(writeln(y), _, true), fail"],
        &["-g", "repeat, writeln(y), fail"],
    ];
    for arguments in cases {
        let mut whylog = command(BINARY);
        let mut child =
            whylog.args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]), "{arguments:?}");
    }
}

#[test]
fn compare_tells_its_outcomes_apart() {
    for (query, agreement, cycles) in [
        ("X = f(Y), R is random(1000000000)", "no_cycle", 0),
        ("ignore(\\+ \\+ X = f(X))", "harmless", 1),
        ("X = f(X)", "different", 1),
        ("(\\+ X = f(X) -> write(a) ; write(b))", "different", 1),
        ("(\\+ X = f(X) -> throw(a) ; throw(b))", "different", 1),
        ("X = f(X), repeat, fail", "different", 1),
        ("repeat, fail", "undecided", 0),
        ("assertz(p(1)), findall(X, p(X), [1])", "no_cycle", 0),
    ] {
        let document = whylog(&["compare", "--json", "--inferences=20000", query]).json();
        assert_eq!(document["agreement"], agreement, "{query}");
        assert_eq!(document["same"], agreement != "different");
        assert_eq!(document["causes"].as_array().unwrap().len(), cycles, "{query}");
    }
}

#[test]
fn shells_get_completions() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(whylog(&["completions", shell]).stdout.contains("occurs-check"), "{shell}");
    }
}
