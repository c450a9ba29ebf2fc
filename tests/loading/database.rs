//! Changing, listing and asking about predicates.

use crate::{output, run, whylog};

#[test]
fn a_variable_goal_is_asserted_as_a_call() {
    let goal = "assertz((p(X) :- X, (a ; X))), clause(p(g), Body), writeq(Body)";
    assert_eq!(output("", goal), "call(g),(a;call(g))");
}

#[test]
fn a_cyclic_clause_is_given_back() {
    assert_eq!(
        output("", "X = f(X), assertz(p(X)), p(Y), X == Y, retract(p(Z)), Z == X, \\+ p(_)"),
        ""
    );
}

#[test]
fn the_innermost_qualifier_counts() {
    let goal = "assertz(m:(n:p(1) :- q)), assertz(m:q), n:p(X), retract((n:p(_) :- B)), write(X-B)";
    assert_eq!(output("", goal), "1-(m:q)");
}

#[test]
fn retractall_removes_rules_and_declares() {
    let goal = "retractall(p(a)), forall(p(X), write(X)), retractall(new(_)), \\+ new(_)";
    assert_eq!(output(":- dynamic p/1. p(a). p(b). p(a) :- true, true.", goal), "b");
}

#[test]
fn static_clauses_can_be_read_but_not_changed() {
    assert_eq!(output("p(1).", "clause(p(X), true), write(X)"), "1");
    run(&[("a.pl", "p(1).")], "assertz(p(2))").says(2, &["p/1 is static"]);
    whylog(&[("a.pl", "p(1).")], &["--iso", "-g", "clause(p(_), _)", "a.pl"])
        .says(2, &["cannot be read"]);
}

#[test]
fn a_library_predicate_may_be_redefined() {
    let goal = "append(X, _, _), write(X), flatten([[a], [b]], L), write(L)";
    assert_eq!(output("append(mine, _, _).", goal), "mine[a,b]");
}

#[test]
fn a_librarys_helpers_stay_hidden() {
    run(&[("a.pl", "")], "G = (true, true), G, call_body(true)")
        .says(2, &["unknown procedure call_body/1"]);
}

#[test]
fn a_library_may_pass_its_helpers_to_meta_predicates() {
    assert_eq!(output("", "with_output_to(atom(A), write(x)), write(A)"), "x");
}

#[test]
fn listing_gives_the_source_back() {
    let program = "\
:- dynamic p/2.

p(Item, [a, \"s\", 'B c'|_]) :-
    (   q(Item, _Unused)
    ->  r,
        !
    ;   \\+ ( r,
             Item=1
           )
    ;   r
    *-> true
    ).
p(1, f(A, A)).

";
    assert_eq!(output(program, "listing(p)"), program);
}

#[test]
fn portray_clause_names_variables() {
    assert_eq!(
        output("", "T = g(X), portray_clause(f(T, T, _, Y, Y))"),
        "f(g(A), g(A), _, B, B).\n"
    );
    assert_eq!(
        output("", "portray_clause(+), portray_clause((a :- b, c))"),
        "+ .\na :-\n    b,\n    c.\n"
    );
}

#[test]
fn help_describes_built_ins_and_libraries() {
    assert!(output("", "help(asserta)").starts_with("asserta(+Clause)\n    Adds Clause"));
    assert!(output("", "help(retractall/1)").contains("Removes every clause"));
    assert!(output("", "help(apend)").contains("Did you mean `append`?"));
    let found = output("", "apropos(clause)");
    assert!(found.contains("portray_clause/1") && !found.contains('$'));
}

#[test]
fn print_message_words_an_error() {
    let goal = "catch(atom_length(_, _), E, print_message(warning, E))";
    run(&[("a.pl", "")], goal).says(0, &["warning: atom_length/2 needs a value"]);
}

#[test]
fn retract_gives_a_clause_that_was_erased_after_it_began() {
    let goal = "forall(retract(insect(I)), (write(I), ignore(retract(insect(bee)))))";
    assert_eq!(output(":- dynamic insect/1.\ninsect(ant).\ninsect(bee).", goal), "antbee");
}

#[test]
fn a_module_may_ask_to_redefine_a_built_in() {
    let module = ":- module(m, [p/1]).\n:- redefine_system_predicate(length(_, _)).
        length(_, own).\np(X) :- length([], X).";
    assert_eq!(output(module, "p(A), length([], B), write(A-B)"), "own-0");
}
