//! Each hint, and a near case that must not get it.

use crate::{ask, first_cause, labelled};

/// `wrong` gets a hint that contains `words`, and `near`, which also fails, does not.
#[track_caller]
fn check(words: &str, wrong: (&str, &str), near: (&str, &str)) {
    let hints = first_cause(wrong.0, wrong.1).hints;
    assert!(hints.iter().any(|hint| hint.contains(words)), "no {words:?} in {hints:?}");
    let hints = first_cause(near.0, near.1).hints;
    assert_eq!(hints, [""; 0], "for the near case");
}

#[test]
fn misspelt_atom() {
    let program = |kind| format!("kind(saffron, {kind}).\nshelf(spice, top).");
    let query = "kind(saffron, K), shelf(K, S)";
    let words = "`spcie` appears only here; did you mean `spice`?";
    check(words, (&program("spcie"), query), (&program("herb"), query));
}

#[test]
fn the_awkward_spelling_is_the_suspect() {
    let hints = first_cause("token(open).\nstarts(openh).", "token(T), starts(T)").hints;
    assert_eq!(hints, ["`openh` appears only here; did you mean `open`?"]);
}

#[test]
fn series_short_words_and_word_forms_are_no_misspellings() {
    for (program, query) in [
        ("fault(pump1).", "fault(pump2)"),
        ("tall(tom).", "tall(tim)"),
        ("forms(cat, cats).\nsingular(W) :- forms(W, _).", "forms(_, P), singular(P)"),
    ] {
        assert_eq!(first_cause(program, query).hints, [""; 0], "{query}");
    }
}

#[test]
fn misspelt_atom_away_from_the_clash() {
    let program =
        |name| format!("size(small, 1).\nsize({name}, 3).\nsize(_, 0).\nbox(large).\nbag(large).");
    let query = "box(B), once(size(B, N)), N > 2";
    check("did you mean `large`?", (&program("lagre"), query), (&program("huge"), query));
}

#[test]
fn misspelt_predicate() {
    let program =
        |name| format!("{name}([], 0).\ntotal([_|T], N) :- total(T, M), N is M + 1.\ntotal(x, 0).");
    let words = "defines totla/2, which nothing calls; did you mean total/2?";
    check(words, (&program("totla"), "total([a], N)"), (&program("other"), "total([a], N)"));
}

#[test]
fn wrong_arity() {
    let wrong = "sum([], _).\nsum([X|Xs], A, S) :- B is A + X, sum(Xs, B, S).";
    let wrapper = "sum(L, S) :- sum(L, 0, S).\nsum([X], A, S) :- S is A + X.";
    check("did you mean sum/3?", (wrong, "sum([1], 0, S)"), (wrapper, "sum([], 0, S)"));
    let marks = first_cause(wrong, "sum([1], 0, S)").marks;
    assert_eq!(labelled(&marks, "2 arguments, not 3"), "sum([], _)");
}

#[test]
fn clause_with_another_predicates_name() {
    let wrong =
        "male(tom).\nfemale(sam).\nmale(bob).\nage(1).\nage(2).\nfemale(ann).\nfemale(eve).";
    let records = "male(tom).\nfemale(sam).\nmale(bob).\nfemale(ann).\nmale(al).\nfemale(eve).";
    check("is its name right?", (wrong, "male(sam)"), (records, "male(sam)"));
}

#[test]
fn lower_case_variable() {
    let facts = "likes(ann, tea).\n";
    let wrong = format!("{facts}drinks(Who) :- likes(who, tea).");
    let idiom = format!("{facts}drinks(Who) :- likes(who, Who), likes(Who, _).");
    check("did you mean the variable `Who`?", (&wrong, "drinks(ann)"), (&idiom, "drinks(ann)"));
    let throughout = format!("{facts}drinks(x) :- likes(x, tea).");
    let constant = format!("{facts}drinks(x) :- likes(ann, tea).");
    check("starts with a capital", (&throughout, "drinks(ann)"), (&constant, "drinks(ann)"));
}

#[test]
fn misspelt_variable() {
    let wrong = "double(X, Result) :- Reslt is 2 * X.";
    let harmless = "first([X|Xs], X).";
    check("`Reslt`", (wrong, "double(1, Y), Y == 2"), (harmless, "first([1], 2)"));
}

#[test]
fn singleton() {
    let wrong = "p(1, 2).\nq(3).\nr(A) :- p(A, B), q(A).";
    let unused = "p(1, 2).\nq(3).\nr(A) :- p(A, _), q(A).\ns(A) :- p(A, B).";
    check("`B` on line 3 appears only once", (wrong, "r(1)"), (unused, "r(1)"));
    assert_eq!(labelled(&first_cause(wrong, "r(1)").marks, "only here"), "B");
}

#[test]
fn equals_for_is() {
    let program = |operator| format!("next(X, Y) :- Y {operator} X + 1.");
    let query = "next(1, Y), Y == 3";
    check("did you mean `Y is X + 1`?", (&program("="), query), (&program("is"), query));
    let symbolic = ("sum(A, B, S) :- S = A + B.", "sum(x, y, S), S == 3");
    check("work it out with `is`", ("zero(0).\np(N) :- zero(N - 1).", "p(1)"), symbolic);
}

#[test]
fn assigned_twice() {
    let comparing = ("next(X, Y) :- Y is X + 1.", "next(1, 3)");
    check("use a new one, such as N1", ("up(N) :- N is N + 1.", "up(1)"), comparing);
    check("never changes", ("", "X = 1, X = 2"), ("", "X = f(1), X = g(_)"));
}

#[test]
fn comma_for_bar() {
    let wrong = "all([]).\nall([H, T]) :- atom(H), all(T).";
    let pair = "all([H, T]) :- atom(H), length(T, 1).";
    check("did you mean `[H|T]`?", (wrong, "all([a, b, c])"), (pair, "all([a, b, c])"));
}

#[test]
fn bar_for_comma() {
    let query = "pair(P), P = [_, _]";
    check("did you mean `,`?", ("pair([a|b]).", query), ("pair([a]).", query));
}

#[test]
fn list_for_its_element() {
    check("a pair of brackets", ("ok(a).", "ok([a])"), ("ok(a).", "ok([b])"));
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
fn integer_and_float() {
    check("is a float", ("ok(1).", "ok(1.0)"), ("ok(1).", "ok(1.5)"));
}

#[test]
fn missing_base_case() {
    let step = "all([X|Xs]) :- atom(X), all(Xs).";
    let non_empty = format!("all([x]).\n{step}");
    check("such as `all([]).`", (step, "all([a])"), (&non_empty, "all([a])"));
    let count = "down(N) :- N > 0, M is N - 1, down(M).";
    check("needs a base case", (count, "down(2)"), (count, "down(0)"));
}

#[test]
fn negation_or_test_too_early() {
    let program = |body| format!("taken(a).\nseat(a).\nfree(X) :- {body}.");
    let (early, late) = (program("\\+ taken(X), seat(X)"), program("seat(X), \\+ taken(X)"));
    check("move `\\+ taken(X)` after `seat(X)`", (&early, "free(X)"), (&late, "free(X)"));
    let (early, late) = (program("X \\= a, seat(X)"), program("seat(X), X \\= a"));
    check("X has no value yet", (&early, "free(X)"), (&late, "free(X)"));
}

#[test]
fn only_the_first_cause_gives_advice() {
    let causes = ask("ok(\"a\").\nok('a ').\nok([a]).", "ok(a)").explanation.causes;
    assert_eq!(causes.iter().map(|cause| cause.hints.len()).collect::<Vec<_>>(), [1, 0, 0]);
}

#[test]
fn a_letter_among_letters_is_no_variable() {
    let cause = first_cause("term(f(X, X)) :- X = plus(a, x).", "term(f(b, _))");
    assert_eq!(cause.hints, [""; 0]);
}
