//! Uncaught errors.

use crate::{error, labelled, marked_lines};

#[test]
fn a_failing_guard_does_not_hide_an_occurs_check_error() {
    for explain in [false, true] {
        let mut options = whylog::Options::default();
        (options.explain, options.occurs_check) = (explain, whylog::OccursCheck::Error);
        let program = "p(N, X, f(X)) :- N < 0.\np(_, _, _).";
        let report = crate::ask_with(options, &Default::default(), program, "p(1, Y, Y)");
        assert!(report.error().is_some_and(|error| error.message.contains("contains it")));
    }
}

#[test]
fn an_unknown_procedure_gets_suggestions() {
    let program = "colour(red).\nword --> [a].";
    for (query, hint) in [
        ("color(X)", "did you mean colour/1?"),
        ("atom_lenght(a, N)", "did you mean atom_length/2?"),
        ("revrese([], L)", "did you mean reverse/2?"),
        ("colour(a, b)", "this call has 2 arguments; did you mean colour/1?"),
        ("word", "word//0 is a grammar rule; call it through phrase/2"),
    ] {
        assert_eq!(error(program, query).hints, [hint]);
    }
    assert_eq!(error(program, "frobnicate(X)").hints, [""; 0]);
}

#[test]
fn an_unknown_procedure_shows_the_calling_line_and_its_callers() {
    let error = error("outer :- inner([]).\ninner(L) :- lenght(L, _).", "outer");
    assert_eq!(labelled(&error.marks, "nothing defines"), "lenght(L, _)");
    assert!(error.notes.contains(&"called from `inner([])` at program.pl:1".to_owned()));
}

#[test]
fn a_type_error_marks_only_the_offending_value() {
    let error = error("wide(3).\nhigh(two).\narea(A) :- wide(W), high(H), A is W * H.", "area(A)");
    assert_eq!(labelled(&error.marks, "comes from here"), "two");
    assert_eq!(marked_lines(&error.marks), [2, 3].into());
}

#[test]
fn an_instantiation_error_marks_the_unbound_variable() {
    let misspelt = error("area(Side, A) :- A is Side * Sdie.", "area(2, A)");
    assert_eq!(labelled(&misspelt.marks, "still unbound"), "Sdie");
    assert_eq!(misspelt.hints, ["`Sdie` appears only here; did you mean `Side`?"]);
    let late = error("", "X is Y + 1, Y = 2");
    assert_eq!(labelled(&late.marks, "too late"), "Y = 2");
}

#[test]
fn runaway_recursion_names_the_loop() {
    let error = error(
        "above(X, Y) :- above(X, Z), on(Z, Y).\nabove(X, Y) :- on(X, Y).\non(a, b).",
        "above(a, _)",
    );
    assert_eq!(labelled(&error.marks, "keeps calling itself"), "above(X, Z)");
    assert!(error.hints[0].contains("before doing anything else"), "{:?}", error.hints);
}
