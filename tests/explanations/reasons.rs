//! Failures that are followed to the reason behind them.

use crate::{assert_noted, first_cause, labelled, main_mark};

const SEATS: &str = "seat(a1, free).\nseat(a2, taken).\nvacant(S) :- seat(free, S).\n";

#[test]
fn an_empty_findall_tells_why_its_goal_failed() {
    for query in [
        "findall(S, vacant(S), [a1])",
        "findall(S, vacant(S), L), L = [_|_]",
        "findall(S, vacant(S), L), length(L, N), N > 0",
        "findall(S, vacant(S), L), msort(L, M), M == [a1]",
        "aggregate_all(bag(S), vacant(S), L), L == [a1]",
    ] {
        let cause = first_cause(SEATS, query);
        assert_noted(&cause.notes, "finds nothing, because `free` is not `a");
        assert_eq!(main_mark(&cause.marks).0, 3, "{query}");
    }
}

#[test]
fn an_empty_findall_that_does_not_matter_is_not_followed() {
    let cause = first_cause(SEATS, "findall(S, vacant(S), L), f(L, a) == f([], b)");
    assert_eq!(cause.notes, [""; 0]);
}

#[test]
fn a_hole_that_a_comparison_met_is_followed_to_the_clause_that_left_it() {
    let program = "copy([], _).\ncopy([X|Xs], [X|Ys]) :- copy(Xs, Ys).";
    for query in ["copy([a, b], L), L == [a, b]", "copy([a], [_|T]), nonvar(T)"] {
        assert_eq!(main_mark(&first_cause(program, query).marks), (1, "_"), "{query}");
    }
}

#[test]
fn fail_in_a_branch_tells_its_condition() {
    let facts = "adult(ann).\n";
    for (body, message) in [
        ("( adult(P) -> fail ; true )", "because `adult(ann)` holds"),
        ("adult(P), !, write(no), fail", "because `adult(ann)` holds"),
        ("( P == bob -> true ; fail )", "because `ann == bob` is false"),
        ("( adult(f(P)) -> true ; fail )", "because `adult(f(ann))` fails"),
    ] {
        let cause = first_cause(&format!("{facts}enter(P) :- {body}."), "enter(ann)");
        assert_eq!(cause.message, format!("the program reaches `fail`, {message}"));
    }
}

#[test]
fn a_library_predicate_says_what_it_would_have_given() {
    for (query, reason) in [
        ("sum_list([1, 2], 4)", ": it gives `3`, not `4`"),
        ("reverse([a, b], [a, b])", ": it gives `[b, a]`, not `[a, b]`"),
        // With more than one result, or none, there is nothing to say.
        ("permutation([a, b], [c])", ""),
        ("nth1(3, [a, b], a)", ""),
    ] {
        assert_eq!(first_cause("", query).message, format!("`{query}` fails{reason}"));
    }
}

#[test]
fn an_asserted_value_is_blamed_on_the_goal_that_asserted_it() {
    let program = ":- dynamic total/1.\nadd(N) :- assertz(total(N)).";
    assert_eq!(
        main_mark(&first_cause(program, "add(2), total(3)").marks),
        (2, "assertz(total(N))")
    );
}

#[test]
fn a_search_that_ran_off_its_list_is_told_from_the_call_that_began_it() {
    let program = "has(X, [X|_]).\nhas(X, [_|T]) :- has(X, T).\nvowel(L) :- has(L, [a, e]).";
    let cause = first_cause(program, "vowel(z)");
    assert!(cause.message.starts_with("`has(z, [a, e])` runs off the end"), "{}", cause.message);
    assert_eq!(main_mark(&cause.marks).0, 3);
    // A recursion that nothing could have ended is no search.
    let cause = first_cause("walk([_|T]) :- walk(T).", "walk([a])");
    assert_eq!(cause.message, "no clause of walk/1 handles the empty list");
}

#[test]
fn a_grammar_tells_its_furthest_token_and_what_it_looked_for() {
    let grammar = "sum --> value, more.\nmore --> [+], sum.\nmore --> [-], sum.\nmore --> [].\n\
        value --> [N], { integer(N) }.\nvalue --> ['('], sum, [')'].\nyes --> \"yes\".";
    for (query, note) in [
        ("phrase(sum, [1, +, x])", "`x`, token 3 of 3; there it looks for"),
        ("phrase(sum, [1, +, x])", "a token that passes `integer(N)`"),
        ("phrase(sum, [1, +, x])", "`'('`"),
        ("phrase(sum, ['(', 1, -, 2])", "gets to the end of the input"),
        ("phrase(sum, ['(', 1, -, 2])", "`')'`"),
        (
            "phrase(sum, [1, 2, +, 3])",
            "`2`, token 2 of 4; there it looks for `+`, `-` or the end of the input",
        ),
        ("phrase(yes, `yep`)", "`\"p\"`, token 3 of 3; there it looks for `\"s\"`"),
    ] {
        assert_noted(&first_cause(grammar, query).notes, note);
    }
}

#[test]
fn a_grammar_that_stops_far_from_the_end_quotes_the_input_there() {
    let grammar = "items --> [].\nitems --> \"a\", items.\nitems --> \"b\", items.";
    let query = format!("phrase(items, `{}x-yz{}`)", "ab".repeat(100), "a".repeat(500));
    let note = "`\"x\"`, which is followed by `\"-yzaaaaaaaa\"...`; there it looks for";
    let notes = first_cause(grammar, &query).notes;
    assert_noted(&notes, note);
    assert_noted(&notes, "`\"a\"` or `\"b\"`");
}

#[test]
fn a_negated_query_shows_the_clause_that_should_have_refused() {
    let program = "banned(rex).\nenter(P) :- banned(f(P)), !, fail.\nenter(_).";
    let cause = first_cause(program, "\\+ enter(rex)");
    assert_eq!(labelled(&cause.marks, "proves it"), "enter(_)");
    assert_eq!(labelled(&cause.marks, "would refuse it"), "enter(P)");
    assert_noted(&cause.notes, "line 2 does not refuse it, because `f(rex)` is not `rex`");
    assert_eq!(main_mark(&cause.marks).0, 2);
}

#[test]
fn a_negated_query_blames_the_test_that_let_it_through() {
    let program = "age(tim, 9).\nadult(P) :-\n age(P, A),\n A < 18.";
    assert_eq!(main_mark(&first_cause(program, "\\+ adult(tim)").marks), (4, "A < 18"));
}
