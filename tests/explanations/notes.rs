//! Each note on a common surprise, and a near case that must not get it.

use crate::{ask, assert_noted, first_cause};

/// `wrong` gets a note that contains `words`, and `near`, which also fails, does not.
#[track_caller]
fn check(words: &str, wrong: (&str, &str), near: (&str, &str)) {
    assert_noted(&first_cause(wrong.0, wrong.1).notes, words);
    let notes = first_cause(near.0, near.1).notes;
    assert!(notes.iter().all(|note| !note.contains(words)), "the near case has {notes:?}");
}

#[test]
fn an_expression_that_was_not_worked_out() {
    let program = |operator| format!("next(X, Y) :- Y {operator} X + 1.");
    let query = "next(1, Y), Y == 3";
    check("`X + 1` stays a term", (&program("="), query), (&program("is"), query));
    let symbolic = ("sum(A, B, S) :- S = A + B.", "sum(x, y, S), S == 3");
    check("stays a term", ("zero(0).\np(N) :- zero(N - 1).", "p(1)"), symbolic);
}

#[test]
fn a_second_assignment() {
    let comparing = ("next(X, Y) :- Y is X + 1.", "next(1, 3)");
    check("N already has a value", ("up(N) :- N is N + 1.", "up(1)"), comparing);
    check("never changes", ("", "X = 1, X = 2"), ("", "X = f(1), X = g(_)"));
}

#[test]
fn a_list_against_its_element() {
    check("is a list that holds `a`", ("ok(a).", "ok([a])"), ("ok(a).", "ok([b])"));
}

#[test]
fn strings_atoms_and_codes() {
    check("is a string", ("ok(\"ping\").", "ok(ping)"), ("ok(\"pong\").", "ok(ping)"));
    check("a list of codes", ("", "atom_codes(ab, C), C = ab"), ("", "atom_codes(ab, C), C = cd"));
    check("the code of", ("", "atom_codes(a, [C]), C = a"), ("", "atom_codes(a, [C]), C = b"));
    check("a number", ("ok('1').", "ok(1)"), ("ok('2').", "ok(1)"));
    check("is a string", ("", "member(a, [\"a\"])"), ("", "member(a, [\"b\"])"));
}

#[test]
fn an_integer_against_a_float() {
    check("is a float", ("ok(1).", "ok(1.0)"), ("ok(1).", "ok(1.5)"));
}

#[test]
fn one_name_with_two_arities() {
    check("f/1 and f/2 differ", ("ok(f(a, b)).", "ok(f(a))"), ("ok(g(a, b)).", "ok(f(a))"));
}

#[test]
fn a_missing_base_case() {
    let step = "all([X|Xs]) :- atom(X), all(Xs).";
    let non_empty = format!("all([x]).\n{step}");
    check("no base case", (step, "all([a])"), (&non_empty, "all([a])"));
    let count = "down(N) :- N > 0, M is N - 1, down(M).";
    check("no base case", (count, "down(2)"), (count, "down(0)"));
}

#[test]
fn a_negation_or_test_of_an_unbound_variable() {
    let program = |body| format!("taken(a).\nseat(a).\nfree(X) :- {body}.");
    let (early, late) = (program("\\+ taken(X), seat(X)"), program("seat(X), \\+ taken(X)"));
    check("X is still unbound when `\\+` runs", (&early, "free(X)"), (&late, "free(X)"));
    let (early, late) = (program("X \\= a, seat(X)"), program("seat(X), X \\= a"));
    check("it unifies with anything", (&early, "free(X)"), (&late, "free(X)"));
}

#[test]
fn input_that_is_left_over() {
    let grammar = "greeting --> [hello], name.\nname --> [world].";
    let (more, other) =
        ("phrase(greeting, [hello, world, again])", "phrase(greeting, [hello, you])");
    check("only if the whole list is read", (grammar, more), (grammar, other));
}

#[test]
fn a_clause_that_replaces_a_library_predicate() {
    let example = ("last([a, b], b).", "last([c], X)");
    check("replace the one in library(lists)", example, ("final([a, b], b).", "final([c], X)"));
    let rewrite = ("member(X, [X|_]).\nmember(X, [_|T]) :- member(X, T).", "member(a, [b])");
    check("replace the one in library(lists)", example, rewrite);
}

#[test]
fn without_a_trial_there_is_no_advice() {
    let causes = ask("ok(\"a\").\nok('a ').\nok([a]).", "ok(a)").explanation.causes;
    assert_eq!(causes.iter().map(|cause| cause.hints.len()).collect::<Vec<_>>(), [0, 0, 0]);
}
