//! plunit and `whylog test`.

use serde_json::Value;

use crate::{run, whylog};

fn unit(name: &str, tests: &str) -> String {
    format!(":- begin_tests({name}).\n{tests}\n:- end_tests({name}).\n")
}

fn tests_of(program: &str, options: &[&str]) -> Vec<Value> {
    let done = whylog(&[("a.pl", program)], &[&["test", "--json", "a.pl"], options].concat());
    let document: Value = serde_json::from_str(&done.output).unwrap();
    assert_eq!(document["diagnostics"], serde_json::json!([]));
    document["tests"].as_array().unwrap().clone()
}

/// Checks that each test is named after its result.
#[track_caller]
fn check_results(program: &str, options: &[&str]) {
    let tests = tests_of(program, options);
    assert_eq!(tests.len(), program.matches("test(").count());
    for test in tests {
        assert_eq!(test["name"], test["result"], "{test:#}");
    }
}

#[test]
fn each_option_passes_and_fails() {
    let tests = "
        test(passed).
        test(passed, nondet) :- member(_, [1, 2]).
        test(failed) :- fail.
        test(error) :- throw(up).
        test(passed, X == 1) :- X = 1.
        test(failed, [true(X =:= 2)]) :- member(X, [1, 2]).
        test(passed, fail) :- fail.
        test(failed, [false]) :- true.
        test(passed, throws(up(_))) :- throw(up(1)).
        test(error, throws(up(1))) :- throw(up(_)).
        test(failed, throws(up)) :- true.
        test(passed, error(type_error(_, _))) :- atom_length(f(x), _).
        test(passed, all(X == [2, 1])) :- member(X, [2, 1]).
        test(failed, all(X == [1, 2])) :- member(X, [2, 1]).
        test(passed, set(X == [2, 1])) :- member(X, [1, 2, 1]).
        test(passed, [forall(member(X-Y, [1-2, 2-3])), Z == Y]) :- succ(X, Z).
        test(failed, forall(member(X, [1, 2]))) :- X < 2.
        test(skipped, condition(fail)) :- fail.
        test(skipped, blocked(later)) :- fail.
        test(failed, [setup((X = 1, assertz(seen(0)))), cleanup(assertz(seen(X)))]) :- X == 2.
        test(passed, all(X == [0, 1])) :- seen(X).
        test(error, setup(fail)).
        test(failed) :- assertion(1 > 2).";
    check_results(&unit("u", tests), &[]);
}

#[test]
fn a_unit_has_options_too() {
    let program = ":- dynamic on/0.
        :- begin_tests(a, [setup(assertz(on)), cleanup(retract(on))]).
        test(passed) :- on.\n:- end_tests(a).
        :- begin_tests(b, [condition(on)]). test(skipped). :- end_tests(b).";
    check_results(program, &[]);
}

#[test]
fn each_test_has_its_own_limits() {
    let tests = "test(error) :- repeat, fail.\ntest(passed) :- numlist(1, 100, _).";
    check_results(&unit("u", tests), &["--inferences", "10000"]);
}

#[test]
fn helpers_belong_to_their_unit() {
    let tests = |name: &str| {
        let text = format!(
            "test(passed, L == [{name}]) :- first(X), maplist(own, [X]), findall(Y, own(Y), L).
             first(X) :- own(X).\nown({name})."
        );
        unit(name, &text)
    };
    check_results(&format!("own(user).\n{}{}", tests("a"), tests("b")), &[]);
}

#[test]
fn a_failed_test_is_explained_from_its_own_run() {
    let tests = "test(one) :- colour(rad).\ntest(two, C == blue) :- colour(C).";
    let tests = tests_of(&format!("colour(red).\n{}", unit("u", tests)), &[]);
    for (test, kind, line) in [(&tests[0], "clash", 3), (&tests[1], "test", 4)] {
        let causes = test["causes"].as_array().unwrap();
        assert_eq!((causes.len(), &causes[0]["kind"]), (1, &kind.into()), "{test:#}");
        let spans = causes[0]["spans"].as_array().unwrap();
        let mut lines: Vec<i64> = spans.iter().map(|span| span["line"].as_i64().unwrap()).collect();
        lines.sort_unstable();
        lines.dedup();
        assert_eq!(lines, [1, line]);
    }
}

#[test]
fn a_failed_assertion_is_explained() {
    let tests = tests_of(&unit("u", "colour(red).\ntest(a) :- assertion(colour(rad))."), &[]);
    assert_eq!(tests[0]["causes"][0]["message"], "`rad` is not `red`");
}

#[test]
fn suites_of_exercise_sites_run() {
    let suite = format!(
        "pending :- current_prolog_flag(argv, ['--all'|_]).\n{}",
        unit(
            "leap",
            "test(a, condition(true)) :- leap(2000).\ntest(b, condition(pending)) :- leap(1996)."
        )
    );
    let files = [("leap.pl", "leap(2000)."), ("leap_tests.plt", suite.as_str())];
    let some = whylog(&files, &["test", "leap.pl", "leap_tests.plt"]).clean();
    assert!(some.ends_with("2 tests: 1 passed, 1 skipped\n"), "{some}");
    let all = whylog(&files, &["test", "leap.pl", "leap_tests.plt", "--", "--all"]).says(1, &[]);
    assert!(all.contains("`1996`") && all.ends_with("2 tests: 1 passed, 1 failed\n"), "{all}");
    let as_swipl =
        ["-f", "leap.pl", "-s", "leap_tests.plt", "-g", "run_tests,halt", "-t", "halt(1)"];
    whylog(&files, &as_swipl).says(0, &["1 passed, 1 skipped"]);
    whylog(&files, &[&as_swipl[..], &["--", "--all"]].concat()).says(1, &["test leap:b", "`1996`"]);
}

#[test]
fn tests_are_found_beside_their_program() {
    let tests = unit("u", "test(good) :- p.\ntest(bad) :- \\+ p.");
    let files = [("a.pl", "p."), ("a.plt", tests.as_str())];
    whylog(&files, &["test", "a.pl"]).says(1, &[]);
    run(&files, "load_test_files([]), run_tests(u:good)").says(0, &["1 test: 1 passed"]);
    assert_eq!(whylog(&files[..1], &["test", "a.pl"]).says(2, &[]), "no tests to run\n");
}

#[test]
fn options_share_bindings_constraints_and_cycles_with_the_body() {
    let tests = "
        test(passed, [setup(dif(X, a)), fail]) :- X = a.
        test(passed, [forall(X = f(X)), true(Y == X)]) :- X = f(Y).
        test(passed, [error(type_error(_, _))]) :- L = [z|L], length(L, _).
        test(passed, [setup(X = f(X)), throws(ball(X))]) :- throw(ball(X)).
        test(passed, [cleanup(assertz(seen(X)))]) :- X = 1.
        test(passed, X == 1) :- seen(X).
        test(passed, all(X =:= [1.0, 2])) :- member(X, [1, 2]).
        test(passed, set(X =:= [2.0, 1])) :- member(X, [1, 2, 1]).
        test(passed, all(X =@= [A, A])) :- member(X, [_, _]).
        test(failed, all(X =:= [1])) :- member(X, [1, 2]).
        test(passed, [sto(finite_trees), fail]) :- X = f(X).
        test(failed) :- catch(assertion(fail), _, true).";
    check_results(&unit("u", tests), &[]);
}

#[test]
fn a_unit_sees_the_private_predicates_of_its_module() {
    let tests = unit("u", "test(passed) :- G = secret(a ~> b), G.");
    check_results(
        &format!(":- module(m, []).\n:- op(700, xfx, ~>).\nsecret(_ ~> _).\n{tests}"),
        &[],
    );
}
