//! Repairs of failing unit tests.

use whylog::{Layout, TestReport};

use crate::{FILE, engine};

fn run(program: &str, tests: &str) -> TestReport {
    let mut engine = engine(program);
    engine
        .load_text("program.plt", &format!(":- begin_tests(t).\n{tests}\n:- end_tests(t)."))
        .unwrap();
    engine.run_tests(3).unwrap()
}

const LEAP: &str = "test(a) :- leap(1996).\ntest(b, [fail]) :- leap(1997).\n\
    test(c, [fail]) :- leap(1900).\ntest(d, [fail]) :- leap(2100).\ntest(e, [nondet]) :- leap(2000).";

#[test]
fn passing_tests_choose_among_the_edits_and_the_cause_is_told_once() {
    let report =
        run("leap(Y) :- Y mod 400 =:= 0.\nleap(Y) :- Y mod 4 =:= 0, Y mod 101 =\\= 0.", LEAP);
    let cause = &report.tests[2].explanation.as_ref().unwrap().causes[0];
    assert_eq!(cause.repairs[0].message, "with `100` in place of `101`, all 5 tests pass");
    assert_eq!((cause.marks[0].region.file(), cause.marks[0].region.start().0), (FILE, 2));
    let text = report.text(&Layout::default());
    assert_eq!(text.matches("help: with").count(), 1, "{text}");
    assert!(text.contains("1 more test has the same cause:\n  t:d"), "{text}");
}

#[test]
fn an_unknown_predicate_is_reported_once() {
    let text = run("other(1).", LEAP).text(&Layout::default());
    assert_eq!(text.matches("error:").count(), 1, "{text}");
    assert!(text.contains("4 more tests have the same cause"), "{text}");
}

#[test]
fn a_test_and_its_helpers_are_never_edited() {
    let report = run("two(N) :- N = two.", "expected(thre).\ntest(a) :- expected(E), E == three.");
    assert!(report.tests[0].explanation.as_ref().unwrap().causes[0].repairs.is_empty());
}

#[test]
fn two_slips_each_get_their_repair() {
    let program = "double(X, Y) :- Y = 2 * X.\nfirst([X, _], X).";
    let report = run(program, "test(a) :- double(2, 4).\ntest(b) :- first([a, b, c], a).");
    for test in &report.tests {
        assert!(!test.explanation.as_ref().unwrap().causes[0].repairs.is_empty(), "{}", test.name);
    }
}

#[test]
fn a_missing_goal_is_marked_in_its_clause() {
    let program = "words(Text, Words) :- split_string(Text, \" \", \"\", Words).\n\
        count(Text, N) :-\n    words(Text, Words),\n    sort(Lower, Set),\n    length(Set, N).";
    let report =
        run(&program.replace("sort(Lower", "msort(Lower"), "test(a) :- count(\"a A\", 1).");
    let marks = &report.tests[0].diagnostic.as_ref().unwrap().marks;
    assert!((3..=4).contains(&marks[0].region.start().0), "{:?}", marks[0].region.text());
}
