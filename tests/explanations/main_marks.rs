//! Where the main mark goes when no repair is found.

use whylog::{Engine, Options, Request};

use crate::{FILE, first_cause, main_mark};

const DOUBLE: &str = "double(X, Y) :- Y is X * 3.\n";

#[test]
fn a_wrong_value_is_marked_where_it_was_made() {
    for query in
        ["double(2, Y), Y == 4", "double(2, Y), Y = 4", "double(2, Y), Y =:= 4", "double(2, 4)"]
    {
        assert_eq!(main_mark(&first_cause(DOUBLE, query).marks), (1, "Y is X * 3"), "{query}");
    }
}

#[test]
fn a_clause_that_only_checks_the_program_is_passed_over() {
    for checks in [
        "main :- double(2, Y), Y == 4.",
        "main :- test_double(2).\ntest_double(X) :- double(X, Y), Y =:= X + X.",
        "main :- double(2, Y), same(Y, 4).\nsame(A, B) :- ( A == B -> write(ok) ; fail ).",
        "main :- case(X, Y), double(X, Z), Z = Y.\ncase(2, 4).",
    ] {
        let cause = first_cause(&format!("{DOUBLE}{checks}"), "main");
        assert_eq!(main_mark(&cause.marks).0, 1, "{checks}");
    }
}

#[test]
fn a_test_file_is_passed_over() {
    let mut options = Options::default();
    options.effort = 0;
    let mut engine = Engine::new(options);
    engine.load_text(FILE, DOUBLE).unwrap();
    engine.load_text("double_tests.pl", "doubles(X) :- double(X, Y), Y =:= X + X.").unwrap();
    let report = engine.ask("doubles(2)", &Request::default());
    assert_eq!(main_mark(&report.explanation.causes[0].marks).0, 1);
}

#[test]
fn an_odd_token_on_the_way_takes_the_mark() {
    for (program, query, token) in [
        ("double(X, Result) :- Reslt is 2 * X.", "double(1, Y), Y == 2", "Res"),
        ("likes(ann, tea).\ndrinks(Who) :- likes(who, tea).", "drinks(ann)", "who"),
        ("all([]).\nall([H, T]) :- atom(H), all(T).", "all([a, b, c])", "T"),
        ("totla([], 0).\ntotal([_|T], N) :- total(T, M), N is M + 1.", "total([a], N)", "totla"),
        (
            "sum([], _).\nsum([X|Xs], A, S) :- B is A + X, sum(Xs, B, S).",
            "sum([1], 0, S)",
            "sum([], _)",
        ),
    ] {
        let cause = first_cause(program, query);
        assert!(main_mark(&cause.marks).1.starts_with(token), "{:?}", main_mark(&cause.marks));
    }
}

#[test]
fn a_call_with_swapped_arguments_takes_the_mark_from_the_predicate_that_it_calls() {
    let program = "size([], 0).\nsize([_|T], N) :- size(T, M), N is M + 1.\npair(L) :- size(2, L).";
    assert_eq!(main_mark(&first_cause(program, "pair([a, b])").marks).0, 3);
}

#[test]
fn an_uncalled_neighbour_in_a_series_is_no_misspelling() {
    let program = "step1(X) :- X > 5.\nstep2(X) :- X > 9.";
    assert_eq!(main_mark(&first_cause(program, "step1(1)").marks), (1, "X > 5"));
}

#[test]
fn a_helper_in_a_unit_of_tests_is_passed_over() {
    let unit = ":- begin_tests(double).\ndoubles(X) :- double(X, Y), Y =:= X + X.\n\
        test(two) :- doubles(2).\n:- end_tests(double).";
    let cause = first_cause(&format!("{DOUBLE}{unit}"), "plunit_double:doubles(2)");
    assert_eq!(main_mark(&cause.marks).0, 1);
}
